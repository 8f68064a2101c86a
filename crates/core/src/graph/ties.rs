//! The weights and directions of a graph's edges.

use super::{Adjacency, Node};
use crate::error::{Error, Result};

/// The largest weight. Sums and products of weights up to this stay far from overflow.
const HEAVIEST: f64 = 1e100;

/// How many records are looked up together.
const BATCH: usize = 64;

/// What a graph knows of its edges beyond their ends.
///
/// Both lists are by directed edge, in the order of [`Adjacency::row`]: the entry for `b` in the
/// row of `a` is about `a` telling `b`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ties {
    /// `None` for an unweighted graph. A direction that the graph lacks has the weight 0.
    pub weights: Option<Vec<f64>>,
    /// Whether each direction exists. `None` for an undirected graph.
    pub arcs: Option<Vec<bool>>,
}

/// One edge of a graph, or one arc of a directed graph.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    /// The end that tells, or in an undirected graph the lower end.
    pub from: Node,
    /// The other end.
    pub to: Node,
    /// `None` in an unweighted graph.
    pub weight: Option<f64>,
}

/// Checks that `weight` is a number from 0 to 10¹⁰⁰.
pub fn check_weight(weight: f64) -> Result<()> {
    if (0.0..=HEAVIEST).contains(&weight) {
        return Ok(());
    }
    let rule = if weight > HEAVIEST { "at most 1e100" } else { "a number, 0 or more" };
    Err(Error::invalid(format!("the weight is {weight:?}; it must be {rule}")))
}

impl Ties {
    /// Sums the weights of the `records` of each edge, and notes their directions. A list that is
    /// empty stands for no weights, or for no directions.
    pub(super) fn of_records(
        adjacency: &Adjacency,
        records: &[(Node, Node)],
        weights: &[f64],
        one_way: &[bool],
    ) -> Self {
        let entries = 2 * adjacency.edge_count();
        let mut ties = Self {
            weights: (!weights.is_empty()).then(|| vec![0.0; entries]),
            arcs: (!one_way.is_empty()).then(|| vec![false; entries]),
        };
        if ties.weights.is_none() && ties.arcs.is_none() {
            return ties;
        }
        let mut arcs = Vec::with_capacity(2 * BATCH);
        for (first, batch) in (0..).step_by(BATCH).zip(records.chunks(BATCH)) {
            for (record, &(a, b)) in (first..).zip(batch) {
                let weight = weights.get(record).copied().unwrap_or(1.0);
                match (one_way.is_empty(), one_way.get(record)) {
                    (true, _) => arcs.push((a.min(b), a.max(b), weight)),
                    (_, Some(true)) => arcs.push((a, b, weight)),
                    _ => arcs.extend([(a, b, weight), (b, a, weight)]),
                }
            }
            ties.add(adjacency, &arcs);
            arcs.clear();
        }
        if let (Some(sums), None) = (&mut ties.weights, &ties.arcs) {
            // Each row starts with its lower neighbours, in the order in which they come up here.
            let mut next: Vec<usize> = adjacency.nodes().map(|b| adjacency.row(b).start).collect();
            for a in adjacency.nodes() {
                let row = adjacency.row(a).zip(adjacency.neighbors(a));
                for (edge, &b) in row.filter(|&(_, &b)| b > a) {
                    sums[next[b as usize]] = sums[edge];
                    next[b as usize] += 1;
                }
            }
        }
        ties
    }

    /// In a large graph each look-up waits for memory, so all of a batch's are started together.
    fn add(&mut self, adjacency: &Adjacency, arcs: &[(Node, Node, f64)]) {
        let rows = arcs.iter().map(|&(a, ..)| adjacency.neighbors(a));
        std::hint::black_box(rows.fold(0, |sum, row| sum ^ row[0] ^ row[row.len() - 1]));
        let mut found = [None; 2 * BATCH];
        found.iter_mut().zip(arcs).for_each(|(edge, &(a, b, _))| *edge = adjacency.edge(a, b));
        for (edge, &(.., weight)) in found.into_iter().zip(arcs) {
            if let (Some(sums), Some(edge)) = (&mut self.weights, edge) {
                sums[edge] = (sums[edge] + weight).min(HEAVIEST);
            }
            if let (Some(exists), Some(edge)) = (&mut self.arcs, edge) {
                exists[edge] = true;
            }
        }
    }

    pub(super) fn fit(&self, adjacency: &Adjacency) -> Result<()> {
        let lengths = [self.weights.as_ref().map(Vec::len), self.arcs.as_ref().map(Vec::len)];
        if lengths.into_iter().flatten().any(|length| length != 2 * adjacency.edge_count()) {
            return Err(Error::invalid("weights and directions need one entry a directed edge"));
        }
        self.weights.iter().flatten().try_for_each(|&weight| check_weight(weight))
    }

    pub(super) fn edges<'a>(&'a self, adjacency: &'a Adjacency) -> impl Iterator<Item = Edge> + 'a {
        adjacency.nodes().flat_map(move |from| {
            let row = adjacency.row(from).zip(adjacency.neighbors(from));
            row.filter(move |&(edge, &to)| self.arcs.as_ref().map_or(from < to, |arcs| arcs[edge]))
                .map(move |(edge, &to)| Edge {
                    from,
                    to,
                    weight: self.weights.as_ref().map(|weights| weights[edge]),
                })
        })
    }
}
