//! Lays out each connected piece by itself, and packs the pieces in rows.

use whotold_core::error::Result;
use whotold_core::graph::{Adjacency, Node};

/// The room round a piece, where one of n nodes is √n − 1 across.
const GAP: f64 = 1.0;
/// How much wider than high the whole is, as screens are.
const ASPECT: f64 = 1.5;

type Positions = Vec<[f64; 2]>;

/// `lay_out` gives the positions of a connected graph.
pub fn positions(
    graph: &Adjacency,
    lay_out: &mut dyn FnMut(&Adjacency) -> Result<Positions>,
) -> Result<Positions> {
    let mut pieces = pieces(graph);
    if pieces.len() < 2 {
        return lay_out(graph);
    }
    pieces.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
    let side = |piece: &Vec<Node>| (piece.len() as f64).sqrt() - 1.0 + GAP;
    let area: f64 = pieces.iter().map(|piece| side(piece).powi(2)).sum();
    // Columns as high as the largest piece at least, filled from left to right.
    let height = (area / ASPECT).sqrt().max(side(&pieces[0]));
    let (mut all, mut corner, mut column) = (vec![[0.0; 2]; graph.len()], [0.0; 2], 0.0_f64);
    for piece in &pieces {
        let place = |node: &Node| piece.binary_search(node).unwrap_or_default() as Node;
        let ends = |&a: &Node| graph.neighbors(a).iter().map(move |b| (place(&a), place(b)));
        let edges: Vec<_> = piece.iter().flat_map(ends).collect();
        let own = match piece.len() {
            1 => vec![[0.0; 2]],
            nodes => super::fitted(&lay_out(&Adjacency::from_edges(nodes, &edges))?),
        };
        let side = side(piece);
        if corner[1] + side > height + 1e-9 {
            (corner, column) = ([corner[0] + column, 0.0], 0.0);
        }
        for (&node, position) in piece.iter().zip(own) {
            let along = |axis: usize| {
                corner[axis] + (side + f64::from(position[axis]) * (side - GAP)) / 2.0
            };
            all[node as usize] = [along(0), along(1)];
        }
        (corner[1], column) = (corner[1] + side, column.max(side));
    }
    Ok(all)
}

/// Each piece's nodes in rising order.
fn pieces(graph: &Adjacency) -> Vec<Vec<Node>> {
    let (mut pieces, mut met) = (Vec::new(), vec![false; graph.len()]);
    for start in graph.nodes() {
        let mut is_new = |node: &Node| !std::mem::replace(&mut met[*node as usize], true);
        let (mut piece, mut next) = (Vec::from_iter(Some(start).filter(&mut is_new)), 0);
        while let Some(&node) = piece.get(next) {
            piece.extend(graph.neighbors(node).iter().copied().filter(&mut is_new));
            next += 1;
        }
        piece.sort_unstable();
        pieces.extend((!piece.is_empty()).then_some(piece));
    }
    pieces
}
