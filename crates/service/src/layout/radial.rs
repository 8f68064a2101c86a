//! Rings round the middle of the graph.

use std::f64::consts::TAU;

use whotold_core::graph::{Adjacency, Node};

/// Lays out a BFS tree of a connected graph. A node's ring is its depth, and its subtree gets
/// a wedge in proportion to its leaves. Rings are about 1 apart.
pub fn positions(graph: &Adjacency) -> Vec<[f64; 2]> {
    let root = middle(graph);
    let depths = graph.distances(root);
    let mut order: Vec<Node> = graph.nodes().collect();
    order.sort_by_key(|&node| depths[node as usize]);
    let parent = |node: Node| {
        let is_above = |&&other: &&Node| depths[other as usize] < depths[node as usize];
        graph.neighbors(node).iter().find(is_above).map(|&parent| parent as usize)
    };
    let mut leaves = vec![0.0_f64; graph.len()];
    for &node in order.iter().rev() {
        leaves[node as usize] = leaves[node as usize].max(1.0);
        if let Some(parent) = parent(node) {
            leaves[parent] += leaves[node as usize];
        }
    }
    // Where the unclaimed part of each node's wedge starts, in leaves.
    let mut free = vec![0.0; graph.len()];
    let mut positions = vec![[0.0; 2]; graph.len()];
    let deepest = f64::from(depths.iter().copied().max().unwrap_or(0));
    for &node in &order {
        let Some(parent) = parent(node) else { continue };
        let node = node as usize;
        free[node] = free[parent];
        free[parent] += leaves[node];
        let angle = TAU * (free[node] + leaves[node] / 2.0) / leaves[root as usize];
        // Few nodes reach the last rings, so the inner ones get more of the room.
        let radius = deepest * (f64::from(depths[node]) / deepest).powf(0.8);
        positions[node] = [radius * angle.cos(), radius * angle.sin()];
    }
    positions
}

/// The middle of a long shortest path: on a tree, the node nearest to its farthest node.
fn middle(graph: &Adjacency) -> Node {
    let farthest =
        |hops: &[u32]| graph.nodes().max_by_key(|&node| hops[node as usize]).unwrap_or(0);
    let from_one_end = graph.distances(farthest(&graph.distances(0)));
    let from_other_end = graph.distances(farthest(&from_one_end));
    let reach = |node: Node| from_one_end[node as usize].max(from_other_end[node as usize]);
    graph.nodes().min_by_key(|&node| reach(node)).unwrap_or(0)
}
