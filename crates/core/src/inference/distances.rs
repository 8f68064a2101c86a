//! The Jordan centre and the distance centre of a tree, in O(N).

use super::BfsTree;
use crate::graph::Adjacency;

/// Minus each node's hops to the farthest node, which is always an end of a longest path.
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

/// Minus each node's sum of hops. A step into a subtree of s nodes comes nearer to those and
/// leaves the N − s others.
pub(super) fn distance_on_tree(tree: &Adjacency, bfs: &mut BfsTree, values: &mut [f64]) {
    bfs.grow(tree, 0);
    values[0] = 0.0 - bfs.with_depths().1.iter().map(|&hops| f64::from(hops)).sum::<f64>();
    let (order, parents, sizes) = bfs.with_sizes();
    for place in 1..tree.len() {
        let gain = 2.0 * f64::from(sizes[place]) - tree.len() as f64;
        values[order[place] as usize] = values[order[parents[place] as usize] as usize] + gain;
    }
}
