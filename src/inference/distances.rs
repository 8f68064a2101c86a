//! The Jordan centre and the distance centre. Scores are negated, so that higher is better.

use super::BfsTree;
use crate::graph::{Adjacency, Node};

/// Minus the hops from `root` to the farthest node, in O(edges).
pub(super) fn jordan(graph: &Adjacency, root: Node, bfs: &mut BfsTree) -> f64 {
    bfs.grow(graph, root);
    0.0 - f64::from(bfs.with_depths().1[graph.len() - 1])
}

/// Minus the sum of the hops from `root` to all nodes, in O(edges).
pub(super) fn distance(graph: &Adjacency, root: Node, bfs: &mut BfsTree) -> f64 {
    bfs.grow(graph, root);
    0.0 - bfs.with_depths().1.iter().map(|&hops| u64::from(hops)).sum::<u64>() as f64
}

/// [`jordan`] for all nodes of a tree in O(N): every node's farthest is an end of a longest path.
pub(super) fn jordan_on_tree(tree: &Adjacency, bfs: &mut BfsTree, values: &mut [f64]) {
    values.fill(0.0);
    bfs.grow(tree, 0);
    for _ in 0..2 {
        bfs.grow(tree, bfs.order()[tree.len() - 1]);
        let (order, depths) = bfs.with_depths();
        for (&node, &hops) in order.iter().zip(depths) {
            values[node as usize] = values[node as usize].min(0.0 - f64::from(hops));
        }
    }
}

/// [`distance`] for all nodes of a tree in O(N): a step into a subtree of s nodes comes nearer
/// to those and leaves the N − s others.
pub(super) fn distance_on_tree(tree: &Adjacency, bfs: &mut BfsTree, values: &mut [f64]) {
    values[0] = distance(tree, 0, bfs);
    let (order, parents, sizes) = bfs.with_sizes();
    for place in 1..tree.len() {
        let gain = 2.0 * f64::from(sizes[place]) - tree.len() as f64;
        values[order[place] as usize] = values[order[parents[place] as usize] as usize] + gain;
    }
}
