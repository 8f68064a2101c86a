//! The scores that take one breadth-first search for each node, in O(edges).

use statrs::function::factorial::ln_factorial;

use super::searcher::{Link, Searcher};
use crate::diffusion::Snapshot;
use crate::graph::Node;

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
    /// Subtree sizes or depths, by node.
    counts: Vec<u32>,
    /// The edges that would leave the snapshot if it were a tree.
    boundary: u32,
    /// ln (N − 1)! and ln (N − 1).
    ln_orders: f64,
    ln_others: f64,
}

impl Rooted {
    pub fn prepare(&mut self, snapshot: &Snapshot) {
        self.searcher.prepare(snapshot.adjacency());
        self.counts.resize(snapshot.node_count(), 0);
        self.boundary = (snapshot.degree_sum() + 2 - 2 * snapshot.node_count() as u64) as u32;
        let others = snapshot.node_count() as u64 - 1;
        (self.ln_orders, self.ln_others) = (ln_factorial(others), (others as f64).ln());
    }

    /// Scores `node` by one search. A leaf's tree is its neighbour's, so the search starts there
    /// and scores that neighbour and all its leaves.
    pub fn score(&mut self, measure: Measure, snapshot: &Snapshot, node: Node, values: &mut [f64]) {
        let count = snapshot.node_count();
        let root = match *snapshot.neighbors(node) {
            [only] if count > 2 => only,
            _ => node,
        };
        let tree = self.searcher.search(snapshot.adjacency(), root);
        let counts = &mut self.counts[..];
        let (value, leaf_loss) = match measure {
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
        };
        values[root as usize] = value;
        for (place, &leaf) in (1..).zip(snapshot.neighbors(root)) {
            if snapshot.neighbors(leaf).len() == 1 {
                values[leaf as usize] = value - leaf_loss;
                if measure == Measure::BfsHeuristic {
                    values[leaf as usize] += ln_gain_from_going_first(snapshot, &tree[..=place]);
                }
            }
        }
    }
}

/// −Σ ln(subtree size × `factor`), over the nodes from the last to the second.
fn ln_share(tree: &[Link], sizes: &mut [u32], mut factor: impl FnMut(Node) -> u32) -> f64 {
    sizes.fill(1);
    let (mut family, mut family_size) = (Node::MAX, 0);
    let mut product = Product::default();
    for links in tree[1..].rchunks(Product::FACTORS) {
        let mut part = 1.0;
        for &Link { node, parent } in links.iter().rev() {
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

fn depths<'a>(tree: &'a [Link], depths: &'a mut [u32]) -> impl Iterator<Item = u32> {
    depths[tree[0].node as usize] = 0;
    tree[1..].iter().map(|&Link { node, parent }| {
        depths[node as usize] = depths[parent as usize] + 1;
        depths[node as usize]
    })
}

/// How the log chance of an order changes when the last node of its `start` moves to the front.
fn ln_gain_from_going_first(snapshot: &Snapshot, start: &[Link]) -> f64 {
    let (others, moved) = (&start[..start.len() - 1], &start[start.len() - 1..]);
    let degree = |link: &Link| snapshot.degree(link.node);
    let reordered = moved.iter().chain(others).take(others.len());
    ln_order_chance(reordered.map(degree)) - ln_order_chance(others.iter().map(degree))
}

/// −Σ ln(Σ degree − 2(k − 1)): the log chance that, after each of the first k nodes, a spread on
/// a tree takes one given edge.
pub(super) fn ln_order_chance(degrees: impl Iterator<Item = u32>) -> f64 {
    let (mut product, mut boundary) = (Product::default(), 2);
    for degree in degrees {
        boundary = boundary + degree - 2;
        product.multiply(f64::from(boundary));
    }
    -product.ln()
}

/// A product of any size, which needs one logarithm at the end and not one for each factor.
struct Product {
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
    const FACTORS: usize = 16;
    const MANTISSA_BITS: u32 = f64::MANTISSA_DIGITS - 1;

    /// `factor` is at least 1.
    fn multiply(&mut self, factor: f64) {
        let bits = (self.mantissa * factor).to_bits();
        let exponent = (bits - 1.0_f64.to_bits()) >> Self::MANTISSA_BITS;
        self.mantissa = f64::from_bits(bits - (exponent << Self::MANTISSA_BITS));
        self.exponent += exponent as i64;
    }

    fn ln(&self) -> f64 {
        self.mantissa.ln() + self.exponent as f64 * std::f64::consts::LN_2
    }
}
