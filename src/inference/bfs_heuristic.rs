//! Scores on each node's own BFS tree, for snapshots where rumor centrality is not exact.

use statrs::function::factorial::ln_factorial;

use super::BfsTree;
use crate::diffusion::Snapshot;
use crate::graph::Node;

/// ln R(root) on the root's BFS tree, in O(edges).
pub(super) fn ln_rumor_centrality(snapshot: &Snapshot, root: Node, bfs: &mut BfsTree) -> f64 {
    bfs.grow(snapshot.adjacency(), root);
    let (order, _, sizes) = bfs.with_sizes();
    ln_factorial(order.len() as u64) - ln_product(sizes.iter().copied())
}

/// The estimator of Shah and Zaman (2011) for general graphs, in O(edges): rumor centrality on
/// the root's BFS tree, times the chance that a spread on a tree follows the BFS order.
pub(super) fn bfs_heuristic(snapshot: &Snapshot, root: Node, bfs: &mut BfsTree) -> f64 {
    ln_rumor_centrality(snapshot, root, bfs) + ln_order_chance(snapshot, bfs.order())
}

/// −Σ ln(Σ degree − 2(k − 1)) over the first k = 1 to N − 1 nodes of `order`.
pub(super) fn ln_order_chance(snapshot: &Snapshot, order: &[Node]) -> f64 {
    let boundaries = order[..order.len() - 1].iter().scan(2, |boundary, &node| {
        *boundary = *boundary + snapshot.degree(node) - 2;
        Some(*boundary)
    });
    -ln_product(boundaries)
}

/// Takes one logarithm for as many factors as a float can hold.
fn ln_product(factors: impl Iterator<Item = u32>) -> f64 {
    let (mut sum, mut product) = (0.0, 1.0_f64);
    for factor in factors {
        product *= f64::from(factor);
        if product > 1e290 {
            sum += std::mem::replace(&mut product, 1.0).ln();
        }
    }
    sum + product.ln()
}
