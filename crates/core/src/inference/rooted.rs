//! The scores that take one breadth-first search for each node, in O(edges).

use statrs::function::factorial::ln_factorial;

use super::pruning::scores_all;
use super::searcher::{Reached, Searcher};
use super::twigs::Twigs;
use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::graph::Node;
use crate::stop::Stop;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Measure {
    /// ln R(v) on v's BFS tree.
    RumorCentrality,
    /// The estimator of Shah and Zaman for general graphs: that, plus the log chance that a
    /// spread on a tree follows the BFS order.
    BfsHeuristic,
    /// Minus the hops to the farthest node.
    Jordan,
    /// Minus the sum of the hops to all nodes.
    Distance,
}

#[derive(Debug, Default)]
pub(super) struct Rooted {
    searcher: Searcher,
    twigs: Twigs,
    /// Whether the twigs are prepared. Pruning counts searches, so it does without them.
    has_twigs: bool,
    /// Subtree sizes or depths, by node.
    counts: Vec<u32>,
    leaf_degrees: Vec<u32>,
    /// The edges that would leave the snapshot if it were a tree.
    boundary: u32,
    /// ln (N − 1)! and ln (N − 1).
    ln_orders: f64,
    ln_others: f64,
}

impl Rooted {
    pub fn prepare(&mut self, measure: Measure, snapshot: &Snapshot) {
        self.has_twigs = measure == Measure::BfsHeuristic && scores_all(snapshot.adjacency());
        if self.has_twigs {
            self.twigs.prepare(snapshot);
        }
        self.searcher.prepare(snapshot.adjacency());
        self.counts.resize(snapshot.node_count(), 0);
        self.boundary = (snapshot.degree_sum() + 2 - 2 * snapshot.node_count() as u64) as u32;
        let others = snapshot.node_count() as u64 - 1;
        (self.ln_orders, self.ln_others) = (ln_factorial(others), (others as f64).ln());
    }

    /// Scores `node` by one search. A leaf's tree is its neighbour's, so the search starts there
    /// and scores that neighbour and all its leaves.
    pub fn score(
        &mut self,
        measure: Measure,
        snapshot: &Snapshot,
        node: Node,
        values: &mut [f64],
        stop: &Stop,
    ) -> Result<()> {
        stop.check()?;
        let count = snapshot.node_count();
        let root = match *snapshot.neighbors(node) {
            [only] if count > 2 => only,
            _ => node,
        };
        let (value, leaf_loss) =
            match self.has_twigs.then(|| self.twigs.gain(snapshot, root)).flatten() {
                Some((stem, gain)) => {
                    if values[stem as usize].is_infinite() {
                        self.score(measure, snapshot, stem, values, stop)?;
                    }
                    (values[stem as usize] + gain, self.ln_others)
                }
                None => self.search(measure, snapshot, root),
            };
        values[root as usize] = value;
        let leaves = snapshot.neighbors(root).iter().filter(|&&node| is_leaf(snapshot, node));
        leaves.clone().for_each(|&leaf| values[leaf as usize] = value - leaf_loss);
        if measure == Measure::BfsHeuristic {
            self.leaf_degrees.clear();
            self.leaf_degrees.extend(leaves.map(|&leaf| snapshot.degree(leaf)));
            self.leaf_degrees.sort_unstable();
            self.leaf_degrees.dedup();
            for &degree in &self.leaf_degrees {
                stop.check()?;
                move_leaves_first(snapshot, root, degree, values);
            }
        }
        Ok(())
    }

    /// The root's score, and how much less a leaf beside it has, apart from the leaf's order.
    fn search(&mut self, measure: Measure, snapshot: &Snapshot, root: Node) -> (f64, f64) {
        let count = snapshot.node_count();
        let tree = self.searcher.search(snapshot.adjacency(), root);
        let counts = &mut self.counts[..];
        match measure {
            Measure::RumorCentrality => {
                (self.ln_orders + ln_share(tree, counts, |_| 1), self.ln_others)
            }
            Measure::BfsHeuristic => {
                let mut boundary = self.boundary;
                let boundary_before = |node| {
                    boundary = boundary + 2 - snapshot.degree(node);
                    boundary
                };
                (self.ln_orders + ln_share(tree, counts, boundary_before), self.ln_others)
            }
            Measure::Jordan => (-f64::from(depths(tree, counts).fold(0, u32::max)), 1.0),
            Measure::Distance => {
                (-(depths(tree, counts).map(u64::from).sum::<u64>() as f64), count as f64 - 2.0)
            }
        }
    }
}

fn is_leaf(snapshot: &Snapshot, node: Node) -> bool {
    snapshot.neighbors(node).len() == 1
}

/// −Σ ln(subtree size × `factor`), over the nodes from the last to the second.
fn ln_share(tree: &[Reached], sizes: &mut [u32], mut factor: impl FnMut(Node) -> u32) -> f64 {
    sizes.fill(1);
    let (mut family, mut family_size) = (Node::MAX, 0);
    let mut product = Product::default();
    for links in tree[1..].rchunks(Product::FACTORS) {
        let mut part = 1.0;
        for &Reached { node, parent } in links.iter().rev() {
            let size = sizes[node as usize];
            family_size = size + std::hint::select_unpredictable(parent == family, family_size, 1);
            family = parent;
            sizes[parent as usize] = family_size;
            part *= (i64::from(size) * i64::from(factor(node))) as f64;
        }
        product.multiply(part);
    }
    -product.ln()
}

fn depths<'a>(tree: &'a [Reached], depths: &'a mut [u32]) -> impl Iterator<Item = u32> {
    depths[tree[0].node as usize] = 0;
    tree[1..].iter().map(|&Reached { node, parent }| {
        depths[node as usize] = depths[parent as usize] + 1;
        depths[node as usize]
    })
}

/// A leaf's BFS order is the root's with the leaf moved to the front. This corrects the order's
/// log chance for all of the root's leaves with one `degree`, in one pass.
fn move_leaves_first(snapshot: &Snapshot, root: Node, degree: u32, values: &mut [f64]) {
    let (mut before, mut after) = (Product::default(), Product::default());
    let (mut boundary, mut with_leaf) = (snapshot.degree(root), degree);
    for &node in snapshot.neighbors(root) {
        before.multiply(f64::from(boundary));
        after.multiply(f64::from(with_leaf));
        if snapshot.degree(node) == degree && is_leaf(snapshot, node) {
            values[node as usize] += before.ln() - after.ln();
        }
        // Both can reach 0 only after the last node of all.
        with_leaf = (boundary + degree).saturating_sub(2);
        boundary = (boundary + snapshot.degree(node)).saturating_sub(2);
    }
}

/// The log chance of any one order of `nodes` infections on a tree of one `degree`.
pub(super) fn ln_order_chance(degree: u32, nodes: usize) -> f64 {
    let mut product = Product::default();
    (1..nodes).for_each(|k| product.multiply(2.0 + k as f64 * (f64::from(degree) - 2.0)));
    -product.ln()
}

/// A product of any size, which needs one logarithm at the end and not one for each factor.
pub(super) struct Product {
    /// From 1 to 2.
    mantissa: f64,
    exponent: i64,
}

impl Default for Product {
    fn default() -> Self {
        Self { mantissa: 1.0, exponent: 0 }
    }
}

impl Product {
    /// A float holds the product of this many numbers below 2⁶³.
    pub const FACTORS: usize = 16;
    const MANTISSA_BITS: u32 = f64::MANTISSA_DIGITS - 1;

    /// `factor` is at least 1.
    pub fn multiply(&mut self, factor: f64) {
        let bits = (self.mantissa * factor).to_bits();
        let exponent = (bits - 1.0_f64.to_bits()) >> Self::MANTISSA_BITS;
        self.mantissa = f64::from_bits(bits - (exponent << Self::MANTISSA_BITS));
        self.exponent += exponent as i64;
    }

    pub fn ln(&self) -> f64 {
        self.mantissa.ln() + self.exponent as f64 * std::f64::consts::LN_2
    }
}
