//! What the pool of trees says about who told each node.

use super::belief::Belief;
use super::information::Share;
use crate::graph::Node;
use crate::inference::posterior::Evidence;

#[derive(Default)]
pub struct Tellers {
    /// By directed edge: the probability that its far end told its near end.
    pub parents: Vec<f64>,
    /// By node: the sum of the squares of its parents' probabilities.
    pub squares: Vec<f64>,
    /// By particle and node: the probability that the node's subtree holds the source.
    pub below: Vec<Vec<f64>>,
}

impl Tellers {
    pub fn update(&mut self, belief: &Belief) {
        let reverse = &belief.evidence.reverse;
        self.parents.clear();
        self.parents.resize(reverse.len(), 0.0);
        self.squares.clear();
        self.squares.resize(belief.sources.len(), 0.0);
        self.below.resize(belief.particles.len(), Vec::new());
        for ((particle, share), below) in belief.shares().zip(&mut self.below) {
            below.clone_from(&particle.sources);
            for link in particle.tree.links.iter().rev() {
                let mass = below[link.node as usize];
                below[link.parent as usize] += mass;
                let mut add = |node: Node, edge: u32, more: f64| {
                    let sum = &mut self.parents[edge as usize];
                    self.squares[node as usize] += more * (2.0 * *sum + more);
                    *sum += more;
                };
                add(link.node, link.edge, share * (1.0 - mass));
                add(link.parent, reverse[link.edge as usize], share * mass);
            }
        }
    }

    /// The node's possible parents.
    pub fn shares(&self, evidence: &Evidence, node: Node) -> Vec<Share> {
        let row = &self.parents[evidence.snapshot.adjacency().row(node)];
        (0..).zip(row.iter().copied()).filter(|&(_, mass)| mass > 0.0).collect()
    }
}
