//! What a snapshot may know beyond who has heard: states, weights and directions.

use serde::{Deserialize, Serialize};

use super::SpreadModel;
use crate::graph::{Graph, Node};

/// What is known of a person at the time of the snapshot. `infected` has heard, `active` has heard
/// and still spreads it, `recovered` has heard and no longer does, and `healthy` has not heard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema), schema(as = PersonState))]
#[serde(rename_all = "snake_case")]
pub enum State {
    /// Has heard.
    Infected,
    /// Has heard, and still spreads it.
    Active,
    /// Has heard, and no longer spreads it.
    Recovered,
    /// Has not heard.
    Healthy,
    /// May or may not have heard.
    Unknown,
}

impl State {
    /// Whether the person is known to have heard.
    pub fn is_case(self) -> bool {
        !matches!(self, Self::Healthy | Self::Unknown)
    }
}

/// An edge, seen from one of its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contact {
    /// Its weight with directions ignored. In a directed graph that is the sum over both ways.
    pub weight: f64,
    /// The weight of the way from this end to the other, if that way exists.
    pub outward: Option<f64>,
}

impl Contact {
    /// The edge from `from` to its neighbour `to`.
    pub(super) fn on(graph: &Graph, from: Node, to: Node) -> Self {
        let ties = graph.ties();
        let way = |from, to| {
            let edge = graph.adjacency().edge(from, to)?;
            let exists = ties.arcs.as_ref().is_none_or(|arcs| arcs[edge]);
            exists.then(|| ties.weights.as_ref().map_or(1.0, |weights| weights[edge]))
        };
        let outward = way(from, to);
        let back = if graph.is_directed() && graph.is_weighted() { way(to, from) } else { None };
        let weight = match graph.is_weighted() {
            true => outward.unwrap_or(0.0) + back.unwrap_or(0.0),
            false => 1.0,
        };
        Self { weight, outward }
    }

    /// The weight with which this end tells the other under `model`. It is 0 if it cannot.
    pub fn strength(self, model: &SpreadModel) -> f64 {
        match (model.weights, model.directed) {
            (false, false) => 1.0,
            (false, true) => f64::from(self.outward.is_some()),
            (true, false) => self.weight,
            (true, true) => self.outward.unwrap_or(0.0),
        }
    }
}

/// The part of a snapshot that the paper's model has no use for.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Detail {
    /// By node, and never `healthy`. Empty if all nodes are plainly `infected`.
    pub states: Vec<State>,
    /// Each node's slots in turn. Empty if the graph has no weights and no directions.
    pub contacts: Vec<Contact>,
    /// The number of people in the whole graph, any of whom could hear it from outside.
    pub population: u64,
}

impl Detail {
    /// The detail with these fields.
    pub fn new(states: Vec<State>, contacts: Vec<Contact>, population: u64) -> Self {
        Self { states, contacts, population }
    }
}
