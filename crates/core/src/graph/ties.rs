//! The weights and directions of a graph's edges.

use super::{Adjacency, Node};
use crate::error::{Error, Result};

/// The largest weight. Sums and products of weights up to this stay far from overflow.
const HEAVIEST: f64 = 1e100;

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
        for (record, &(a, b)) in records.iter().enumerate() {
            let ways = if one_way.get(record) == Some(&true) { 1 } else { 2 };
            for edge in [(a, b), (b, a)][..ways].iter().filter_map(|&(a, b)| adjacency.edge(a, b)) {
                if let Some(sums) = &mut ties.weights {
                    let sum = sums[edge] + weights.get(record).copied().unwrap_or(1.0);
                    sums[edge] = sum.min(HEAVIEST);
                }
                if let Some(arcs) = &mut ties.arcs {
                    arcs[edge] = true;
                }
            }
        }
        ties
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
