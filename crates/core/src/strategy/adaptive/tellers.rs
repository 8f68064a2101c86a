//! What the pool of trees says about who told each node.

use super::belief::Belief;
use super::information::Share;
use crate::graph::Node;
use crate::inference::posterior::{Evidence, Link};

#[derive(Default)]
pub struct Tellers {
    /// By directed edge: the probability that its far end told its near end.
    pub parents: Vec<f64>,
    /// By node: the sum of the squares of its parents' probabilities.
    pub squares: Vec<f64>,
    /// By node: the probability that it heard it from outside, after the source did.
    pub outside: Vec<f64>,
    /// By particle and place: the probability that the node's subtree holds the source.
    pub below: Vec<Vec<f64>>,
}

impl Tellers {
    pub fn update(&mut self, belief: &Belief) {
        let reverse = &belief.evidence.reverse;
        for (sums, count) in [
            (&mut self.parents, reverse.len()),
            (&mut self.squares, belief.sources.len()),
            (&mut self.outside, belief.evidence.outside.len()),
        ] {
            sums.clear();
            sums.resize(count, 0.0);
        }
        self.below.resize(belief.particles.len(), Vec::new());
        for ((particle, share), below) in belief.shares().zip(&mut self.below) {
            below.clone_from(&particle.history.sources);
            for (index, link) in particle.history.tree.links.iter().enumerate().rev() {
                let mass = below[index + 1];
                below[link.up as usize] += mass;
                if link.edge == Link::OUTSIDE {
                    self.outside[link.node as usize] += share;
                    continue;
                }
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

    /// The probability that no neighbour told the node, though it has heard.
    pub fn untold(&self, belief: &Belief, node: Node) -> f64 {
        belief.sources[node as usize] + self.outside.get(node as usize).unwrap_or(&0.0)
    }

    /// The node's possible parents.
    pub fn shares(&self, evidence: &Evidence, node: Node) -> Vec<Share> {
        let row = &self.parents[evidence.snapshot.adjacency().row(node)];
        (0..).zip(row.iter().copied()).filter(|&(_, mass)| mass > 0.0).collect()
    }
}
