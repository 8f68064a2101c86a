//! Chooses the nodes to score when a search from every one would take too long.

use std::collections::BinaryHeap;

use super::BfsTree;
use crate::error::Result;
use crate::graph::{Adjacency, Node};
use crate::stop::Stop;

/// The nodes and directed edges that all searches together may visit: a few seconds' work.
/// It is a count and not a time, so that results do not depend on the machine.
const VISITS: usize = 600_000_000;
const FEWEST_CANDIDATES: usize = 32;
const MOST_LANDMARKS: usize = 128;

/// Fills `values` with each node's `score`, which costs one search. If there are too many nodes,
/// returns how many were scored and leaves the others at minus infinity.
pub(super) fn score_nodes(
    graph: &Adjacency,
    bfs: &mut BfsTree,
    values: &mut [f64],
    stop: &Stop,
    score: impl Fn(Node, &mut BfsTree) -> f64,
) -> Result<Option<usize>> {
    let allowed = (VISITS / (graph.len() + 2 * graph.edge_count())).max(FEWEST_CANDIDATES);
    if allowed < graph.len() {
        score_promising(graph, allowed, bfs, values, stop, score)?;
        return Ok(Some(allowed));
    }
    for node in graph.nodes() {
        stop.check()?;
        values[node as usize] = score(node, bfs);
    }
    Ok(None)
}

/// Spends half of `allowed` on the most central nodes, and the rest on climbing: the next node
/// is always an unscored neighbour of the best node that still has one.
fn score_promising(
    graph: &Adjacency,
    allowed: usize,
    bfs: &mut BfsTree,
    values: &mut [f64],
    stop: &Stop,
    score: impl Fn(Node, &mut BfsTree) -> f64,
) -> Result<()> {
    values.fill(f64::NEG_INFINITY);
    let mut waiting = central_nodes(graph, allowed / 2, bfs, stop)?;
    let mut scored = BinaryHeap::new();
    let mut left = allowed;
    while left > 0 {
        match waiting.pop() {
            Some(node) if values[node as usize].is_finite() => {}
            Some(node) => {
                stop.check()?;
                values[node as usize] = score(node, bfs);
                scored.push(((values[node as usize] * 1024.0) as i64, node));
                left -= 1;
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
fn central_nodes(
    graph: &Adjacency,
    count: usize,
    bfs: &mut BfsTree,
    stop: &Stop,
) -> Result<Vec<Node>> {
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
