//! Rumor centrality: the number of infection orders that start at a node (Shah and Zaman, 2011).

use statrs::function::factorial::ln_factorial;

use super::BfsTree;
use crate::graph::Adjacency;

/// ln R(v) = ln N! − Σ ln(subtree size) for every node of a tree, in O(N).
///
/// The edges 0-1, 0-2, 1-3 and 1-4 give R = 8, 12, 2, 3, 3.
pub fn ln_rumor_centrality_on_tree(tree: &Adjacency) -> Vec<f64> {
    let mut values = Vec::new();
    TreeCentrality::default().score(tree, &mut values);
    values
}

/// Reusable memory for [`ln_rumor_centrality_on_tree`].
#[derive(Debug, Default)]
pub(super) struct TreeCentrality {
    bfs: BfsTree,
    /// The logarithm of each whole number.
    logarithms: Vec<f64>,
}

impl TreeCentrality {
    /// Scores one root directly. Moving the root to a child whose subtree has s nodes
    /// multiplies R by s / (N − s).
    pub fn score(&mut self, tree: &Adjacency, values: &mut Vec<f64>) {
        let count = tree.len();
        let ln = &mut self.logarithms;
        ln.extend((ln.len()..=count).map(|number| (number as f64).ln()));
        self.bfs.grow(tree, 0);
        let (order, parents, sizes) = self.bfs.with_sizes();
        values.resize(count, 0.0);
        let ln_sizes: f64 = sizes.iter().map(|&size| ln[size as usize]).sum();
        values[0] = ln_factorial(count as u64) - ln_sizes;
        for place in 1..count {
            let size = sizes[place] as usize;
            let parent = order[parents[place] as usize];
            values[order[place] as usize] = values[parent as usize] + (ln[size] - ln[count - size]);
        }
    }
}
