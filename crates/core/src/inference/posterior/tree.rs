//! A spanning tree of the snapshot, and the law of the source when that tree is known.

use super::evidence::{Evidence, IMPOSSIBLE};
use crate::graph::Node;

/// A node with its parent.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub node: Node,
    pub parent: Node,
    /// The directed edge from the node to the parent.
    pub edge: u32,
}

/// Who told whom. Moving the source along the tree reverses the links on its way.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub root: Node,
    /// One for every node but the root, each after its parent's.
    pub links: Vec<Link>,
}

impl Tree {
    pub fn breadth_first(evidence: &Evidence, root: Node) -> Self {
        let adjacency = evidence.snapshot.adjacency();
        let mut seen = vec![false; adjacency.len()];
        seen[root as usize] = true;
        let mut links: Vec<Link> = Vec::with_capacity(adjacency.len());
        for next in 0..adjacency.len() {
            let parent = next.checked_sub(1).map_or(root, |index| links[index].node);
            for (edge, &node) in adjacency.row(parent).zip(adjacency.neighbors(parent)) {
                if !std::mem::replace(&mut seen[node as usize], true) {
                    links.push(Link { node, parent, edge: evidence.reverse[edge] });
                }
            }
        }
        Self { root, links }
    }

    /// Of the answers, with the root as the source, up to a constant.
    pub fn ln_likelihood(&self, evidence: &Evidence) -> f64 {
        let links = self.links.iter().map(|link| evidence.ln_parent[link.edge as usize]);
        evidence.ln_source[self.root as usize] + links.sum::<f64>()
    }
}

impl Link {
    /// What the answers' log-likelihood gains when the link is reversed.
    pub fn ln_reversal(self, evidence: &Evidence) -> f64 {
        // Most nodes were never asked. On a large snapshot, their edges are not worth a cache miss.
        if !evidence.has_heard(self.node) && !evidence.has_heard(self.parent) {
            return 0.0;
        }
        let edge = self.edge as usize;
        evidence.ln_parent[evidence.reverse[edge] as usize] - evidence.ln_parent[edge]
    }
}

/// The prior times the answers' likelihood on a snapshot that is a tree, in O(N).
/// The tree's root must be a possible source.
pub fn posterior_on_tree(evidence: &Evidence, tree: &Tree) -> Vec<f64> {
    let mut scores = vec![0.0; evidence.snapshot.node_count()];
    for link in &tree.links {
        scores[link.node as usize] = scores[link.parent as usize] + link.ln_reversal(evidence);
    }
    scores.iter_mut().zip(&evidence.ln_source).for_each(|(score, ln)| *score += ln);
    normalize_logs(&mut scores);
    scores
}

/// Turns logarithms of weights into probabilities. Returns whether they had a positive sum.
pub fn normalize_logs(values: &mut [f64]) -> bool {
    let top = values.iter().copied().fold(IMPOSSIBLE, f64::max);
    values.iter_mut().for_each(|value| *value = (*value - top).exp());
    let total: f64 = values.iter().sum();
    values.iter_mut().for_each(|value| *value /= total);
    total.is_finite()
}
