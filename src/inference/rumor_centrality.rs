//! Rumor centrality: the number of infection orders that start at a node (Shah and Zaman, 2011).

use statrs::function::factorial::ln_factorial;

use crate::graph::{Adjacency, Node};

/// ln R(v) = ln N! − Σ ln(subtree size) for every node of a tree, in O(N).
///
/// The edges 0-1, 0-2, 1-3 and 1-4 give R = 8, 12, 2, 3, 3.
pub fn ln_rumor_centrality_on_tree(tree: &Adjacency) -> Vec<f64> {
    let count = tree.len();
    let mut order: Vec<Node> = vec![0];
    let mut parents = vec![0; count];
    for next in 0..count {
        let node = order[next];
        for &child in tree.neighbors(node) {
            if child != parents[node as usize] {
                parents[child as usize] = node;
                order.push(child);
            }
        }
    }
    let mut sizes = vec![1.0_f64; count];
    for &node in order[1..].iter().rev() {
        sizes[parents[node as usize] as usize] += sizes[node as usize];
    }
    let mut scores = vec![0.0; count];
    scores[0] = ln_factorial(count as u64) - sizes.iter().map(|size| size.ln()).sum::<f64>();
    for &node in &order[1..] {
        let size = sizes[node as usize];
        let step = (size / (count as f64 - size)).ln();
        scores[node as usize] = scores[parents[node as usize] as usize] + step;
    }
    scores
}
