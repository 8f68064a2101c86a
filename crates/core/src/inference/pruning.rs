//! Chooses the nodes to score when a search from every one would take too long.

use std::collections::BinaryHeap;

use super::BfsTree;
use crate::error::Result;
use crate::graph::{Adjacency, Node};
use crate::stop::Stop;

/// The nodes and directed edges that all searches together may visit: a few seconds' work.
/// It is a count and not a time, so that results do not depend on the machine.
const VISITS: usize = 600_000_000;
const FEWEST_SEARCHES: usize = 32;
const MOST_LANDMARKS: usize = 128;

fn searches(graph: &Adjacency) -> usize {
    (VISITS / (graph.len() + 2 * graph.edge_count())).max(FEWEST_SEARCHES)
}

/// Whether the graph is small enough for a search from every node that is no leaf.
pub(super) fn scores_all(graph: &Adjacency) -> bool {
    graph.nodes().filter(|&node| graph.neighbors(node).len() > 1).count() <= searches(graph)
}

/// Fills `values` by calls of `score`, which makes one search and scores at least the node that
/// it is given. If there are too many nodes, returns how many were scored and leaves the others
/// at minus infinity.
pub(super) fn score_nodes(
    graph: &Adjacency,
    values: &mut [f64],
    stop: &Stop,
    mut score: impl FnMut(Node, &mut [f64]) -> Result<()>,
) -> Result<Option<usize>> {
    values.fill(f64::NEG_INFINITY);
    if !scores_all(graph) {
        score_promising(graph, searches(graph), values, stop, score)?;
        return Ok(Some(values.iter().filter(|value| value.is_finite()).count()));
    }
    for node in graph.nodes() {
        if values[node as usize].is_infinite() {
            score(node, values)?;
        }
    }
    Ok(None)
}

/// Spends half of the searches on the most central nodes, and the rest on climbing: the next
/// node is always an unscored neighbour of the best node that still has one.
fn score_promising(
    graph: &Adjacency,
    mut searches: usize,
    values: &mut [f64],
    stop: &Stop,
    mut score: impl FnMut(Node, &mut [f64]) -> Result<()>,
) -> Result<()> {
    let mut waiting = central_nodes(graph, searches / 2, stop)?;
    let mut scored = BinaryHeap::new();
    while searches > 0 {
        match waiting.pop() {
            Some(node) if values[node as usize].is_finite() => {}
            Some(node) => {
                score(node, values)?;
                let root = if let [only] = *graph.neighbors(node) { only } else { node };
                scored.push(((values[root as usize] * 1024.0) as i64, root));
                searches -= 1;
            }
            None => match scored.pop() {
                Some((_, best)) => waiting.extend(graph.neighbors(best)),
                None => break,
            },
        }
    }
    Ok(())
}

/// The `count` nodes with the least distance to some landmarks. A snapshot's first nodes are a
/// uniform sample, so they serve.
fn central_nodes(graph: &Adjacency, count: usize, stop: &Stop) -> Result<Vec<Node>> {
    let mut bfs = BfsTree::default();
    let mut sums = vec![0_u64; graph.len()];
    for landmark in graph.nodes().take(count.min(MOST_LANDMARKS)) {
        stop.check()?;
        bfs.grow(graph, landmark);
        let (order, depths) = bfs.with_depths();
        for (&node, &hops) in order.iter().zip(depths) {
            sums[node as usize] += u64::from(hops);
        }
    }
    let mut nodes: Vec<Node> = graph.nodes().collect();
    nodes.select_nth_unstable_by_key(count, |&node| (sums[node as usize], node));
    nodes.truncate(count);
    Ok(nodes)
}
