//! Positions for drawing a snapshot. They are a function of the snapshot alone.

mod force;
mod pieces;
mod radial;

use std::collections::BinaryHeap;

use serde::Serialize;
use utoipa::ToSchema;
use whotold_core::error::Result;
use whotold_core::graph::{Adjacency, Node};
use whotold_core::stop::Stop;

/// The most edges in a drawing. A denser one keeps an even sample.
const DRAWN_EDGES: usize = 100_000;

/// How the positions were found.
#[derive(Clone, Copy, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum LayoutKind {
    /// In rings round the middle, for a tree.
    Radial,
    /// By a force simulation, for a graph with cycles.
    Force,
}

/// Nodes are positions in the region that was laid out.
pub struct Layout {
    pub kind: LayoutKind,
    /// Within the square from −1 to 1.
    pub positions: Vec<[f32; 2]>,
    pub edges: Vec<(Node, Node)>,
    pub edges_left_out: usize,
}

/// A set of `size` nodes, grown from the best by always adding the best neighbour. Of equal
/// neighbours the one met first is taken, so a flat score gives a ball. When a piece of the graph
/// is used up, it goes on from the best of the rest.
pub fn likely_region(graph: &Adjacency, scores: &[f64], size: usize) -> Vec<Node> {
    // The bits of a float, flipped so that they sort as the float does.
    let key = |node: Node| {
        let bits = scores[node as usize].to_bits() as i64;
        bits ^ ((bits >> 63) as u64 >> 1) as i64
    };
    let mut met = vec![false; graph.len()];
    let mut waiting = BinaryHeap::new();
    let mut region = Vec::new();
    let mut starts: Vec<Node> = graph.nodes().collect();
    starts.sort_by_key(|&node| std::cmp::Reverse(key(node)));
    let mut starts = starts.into_iter();
    while region.len() < size {
        let next = waiting.pop().map(|(_, _, node)| node);
        let Some(node) = next.or_else(|| starts.find(|&node| !met[node as usize])) else { break };
        met[node as usize] = true;
        region.push(node);
        for &neighbor in graph.neighbors(node) {
            if !std::mem::replace(&mut met[neighbor as usize], true) {
                waiting.push((key(neighbor), -(region.len() as i64), neighbor));
            }
        }
    }
    region.sort_unstable();
    region
}

/// Lays out a `region`, given in rising order. Each piece of it that is a tree is drawn radially.
pub fn layout(graph: &Adjacency, region: &[Node], stop: &Stop) -> Result<Layout> {
    let mut edges = Vec::new();
    for (a, &node) in (0..).zip(region) {
        let higher = graph.neighbors(node).iter().filter(|&&neighbor| node < neighbor);
        let inside = higher.filter_map(|neighbor| region.binary_search(neighbor).ok());
        edges.extend(inside.map(|b| (a, b as Node)));
    }
    let part = Adjacency::from_edges(region.len(), &edges);
    let mut kind = LayoutKind::Radial;
    let positions = pieces::positions(&part, &mut |piece| {
        let rings = radial::positions(piece);
        if piece.edge_count() < piece.len() {
            return Ok(rings);
        }
        kind = LayoutKind::Force;
        force::positions(piece, &rings, stop)
    })?;
    let stride = edges.len().div_ceil(DRAWN_EDGES).max(1);
    let drawn: Vec<_> = edges.iter().copied().step_by(stride).collect();
    let edges_left_out = edges.len() - drawn.len();
    Ok(Layout { kind, positions: fitted(&positions), edges: drawn, edges_left_out })
}

/// Centres and scales positions into the square, and rounds them to keep the JSON short.
fn fitted(positions: &[[f64; 2]]) -> Vec<[f32; 2]> {
    let span = |axis: usize| {
        let values = || positions.iter().map(|position| position[axis]);
        (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max))
    };
    let spans = [span(0), span(1)];
    let radius = spans.iter().map(|(low, high)| (high - low) / 2.0).fold(1e-9, f64::max);
    let fit = |position: &[f64; 2], axis: usize| {
        let middle = f64::midpoint(spans[axis].0, spans[axis].1);
        (((position[axis] - middle) / radius * 1e5).round() / 1e5) as f32
    };
    positions.iter().map(|position| [fit(position, 0), fit(position, 1)]).collect()
}
