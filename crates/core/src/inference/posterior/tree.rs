//! Who told whom, and the law of the source when only the undirected tree is known.

use super::evidence::Evidence;
use super::rows::draw;
use super::testimony::IMPOSSIBLE;
use crate::diffusion::Truth;
use crate::graph::Node;
use crate::random::Rng;

/// A node with its parent.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub node: Node,
    pub parent: Node,
    /// The directed edge from the node to the parent, or [`Link::OUTSIDE`].
    pub edge: u32,
    /// The parent's place in the tree.
    pub up: u32,
}

/// Who told whom. Moving the source along the tree reverses the links on its way.
///
/// The root has the place 0, and the node of `links[i]` the place `i + 1`.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub root: Node,
    /// One for every other node that has heard, each after its parent's.
    pub links: Vec<Link>,
}

/// One draw from the posterior. It stands for every history that shares its undirected tree.
#[derive(Clone, Debug, Default)]
pub struct History {
    pub tree: Tree,
    /// By place: the law of the source, given the tree.
    pub sources: Vec<f64>,
    /// By place: how long before the snapshot each node heard, if the source is at the place
    /// `drawn`. Empty where the sampler keeps no clock.
    pub ages: Vec<f64>,
    pub drawn: usize,
    /// The p and the q that were drawn, where they are unknown.
    pub truths: [f64; 2],
    /// The model's numbers that were inferred, by name.
    pub numbers: Vec<(&'static str, f64)>,
}

impl History {
    /// By place: the probability that the source is in the node's subtree.
    pub fn sum_below(&self, below: &mut Vec<f64>) {
        below.clone_from(&self.sources);
        for (index, link) in self.tree.links.iter().enumerate().rev() {
            below[link.up as usize] += below[index + 1];
        }
    }

    /// Draws the source from its law, and turns the tree to start there. Everyone must have heard
    /// from a neighbour.
    pub fn draw_truth(&self, rng: &mut Rng) -> Truth {
        let (tree, mut place) = (&self.tree, draw(&self.sources, rng));
        let (mut order, mut parents) =
            (vec![tree.node_at(place)], vec![tree.root; self.sources.len()]);
        tree.links.iter().for_each(|link| parents[link.node as usize] = link.parent);
        parents[order[0] as usize] = order[0];
        let mut turned = vec![false; parents.len()];
        turned[place] = true;
        while let Some(link) = place.checked_sub(1).map(|index| tree.links[index]) {
            order.push(link.parent);
            (parents[link.parent as usize], place) = (link.node, link.up as usize);
            turned[place] = true;
        }
        order.extend(tree.nodes().zip(turned).filter(|(_, turned)| !turned).map(|(node, _)| node));
        Truth::new(order, parents)
    }

    /// The one history of a snapshot that is a tree, given each node's probability.
    pub fn of_tree(tree: Tree, probabilities: &[f64]) -> Self {
        let sources = tree.nodes().map(|node| probabilities[node as usize]).collect();
        Self { tree, sources, ..Self::default() }
    }
}

impl Tree {
    /// The breadth-first tree of the root's piece.
    pub fn breadth_first(evidence: &Evidence, root: Node) -> Self {
        let adjacency = evidence.snapshot.adjacency();
        let mut seen = vec![false; adjacency.len()];
        seen[root as usize] = true;
        let (mut tree, mut up) = (Self { root, links: Vec::with_capacity(adjacency.len()) }, 0);
        while up <= tree.links.len() {
            let parent = tree.node_at(up);
            for (edge, &node) in adjacency.row(parent).zip(adjacency.neighbors(parent)) {
                if !std::mem::replace(&mut seen[node as usize], true) {
                    let (edge, up) = (evidence.reverse[edge], up as u32);
                    tree.links.push(Link { node, parent, edge, up });
                }
            }
            up += 1;
        }
        tree
    }

    /// The nodes by place.
    pub fn nodes(&self) -> impl Iterator<Item = Node> + '_ {
        std::iter::once(self.root).chain(self.links.iter().map(|link| link.node))
    }

    #[inline]
    pub fn node_at(&self, place: usize) -> Node {
        place.checked_sub(1).map_or(self.root, |index| self.links[index].node)
    }

    /// The node's place, if it has heard.
    pub fn place_of(&self, node: Node) -> Option<usize> {
        let linked = || self.links.iter().position(|link| link.node == node).map(|index| index + 1);
        (node == self.root).then_some(0).or_else(linked)
    }

    /// Of the answers, with the root as the source, up to a constant.
    pub fn ln_likelihood(&self, evidence: &Evidence) -> f64 {
        let links = self.links.iter().map(|link| evidence.ln_parent[link.edge as usize]);
        evidence.ln_source[self.root as usize] + links.sum::<f64>()
    }
}

impl Link {
    /// The `edge` of a node that heard it from outside. Its link leads to the root, only to keep
    /// the tree in one piece; no source lies behind it.
    pub const OUTSIDE: u32 = u32::MAX;

    /// What the answers' log-likelihood gains when the link is reversed.
    pub fn ln_reversal(self, evidence: &Evidence) -> f64 {
        // Most nodes were never asked. On a large snapshot, their edges are not worth a cache miss.
        if !evidence.has_spoken(self.node) && !evidence.has_spoken(self.parent) {
            return 0.0;
        }
        let edge = self.edge as usize;
        evidence.ln_parent[evidence.reverse[edge] as usize] - evidence.ln_parent[edge]
    }
}

/// The prior times the answers' likelihood on a snapshot that is a tree, by node, in O(N).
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
