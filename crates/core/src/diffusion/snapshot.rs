//! What a querier may see of a spread.

use super::{Detail, SpreadModel, State};
use crate::error::{Error, Result};
use crate::graph::{Adjacency, Node};

/// One of a node's neighbours in the whole graph: `0..degree`, the infected ones first, in the
/// order of [`Snapshot::neighbors`], then the healthy ones.
pub type Slot = u32;

/// The infected nodes, the edges among them, and how many healthy neighbours each has.
///
/// A snapshot with a [`Detail`] may also hold people of unknown state, who are then among its
/// nodes, and may lie in several pieces. Any other is connected.
///
/// A snapshot has at least one node. Its nodes are numbered by a uniform
/// shuffle that is independent of the truth, and neighbours are listed in rising order. So
/// "the lowest index wins" is a fair tie-break, and a BFS in list order is a shuffled one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Snapshot {
    pub(super) adjacency: Adjacency,
    pub(super) degrees: Vec<u32>,
    pub(super) detail: Detail,
    pub(super) in_pieces: bool,
}

impl Snapshot {
    /// `degrees` counts each node's neighbours in the whole graph.
    pub fn new(adjacency: Adjacency, degrees: Vec<u32>) -> Self {
        Self { adjacency, degrees, detail: Detail::default(), in_pieces: false }
    }

    /// The same snapshot with states, weights and directions. Fails if they do not fit it.
    pub fn with_detail(self, detail: Detail) -> Result<Self> {
        let Detail { states, contacts, .. } = &detail;
        if ![0, self.node_count()].contains(&states.len())
            || ![0, self.degree_sum() as usize].contains(&contacts.len())
            || states.contains(&State::Healthy)
        {
            return Err(Error::invalid(
                "a snapshot's detail needs a state, not healthy, for each node, and a contact for \
                 each slot",
            ));
        }
        let in_pieces = self.adjacency.components().spans.len() > 1;
        Ok(Self { detail, in_pieces, ..self })
    }

    /// States, weights and directions.
    pub fn detail(&self) -> &Detail {
        &self.detail
    }

    /// What is known of the node.
    #[inline]
    pub fn state(&self, node: Node) -> State {
        self.detail.states.get(node as usize).copied().unwrap_or(State::Infected)
    }

    /// Whether some node's state is unknown.
    pub fn has_unknowns(&self) -> bool {
        self.detail.states.contains(&State::Unknown)
    }

    /// The same snapshot as one sees it who cannot tell who has recovered.
    pub(crate) fn without_recoveries(&self) -> Self {
        let mut plain = self.clone();
        let cases = plain.detail.states.iter_mut().filter(|state| state.is_case());
        cases.for_each(|state| *state = State::Infected);
        plain
    }

    /// Whether some node is known to have recovered.
    pub fn has_recovered(&self) -> bool {
        self.detail.states.contains(&State::Recovered)
    }

    /// Whether a path within the snapshot joins any two of its nodes.
    pub fn is_connected(&self) -> bool {
        !self.in_pieces
    }

    /// Whether the snapshot and the model together are the paper's world: one connected spread of
    /// the SI model, with every state known and every edge alike.
    pub(crate) fn fits_the_paper(&self, model: &SpreadModel) -> bool {
        let mut strengths = self.detail.contacts.iter().map(|contact| contact.strength(model));
        model.is_markov_si()
            && self.is_connected()
            && !self.has_unknowns()
            && (!(model.weights || model.directed) || strengths.all(|strength| strength == 1.0))
    }

    /// The subgraph on the infected nodes.
    #[inline]
    pub fn adjacency(&self) -> &Adjacency {
        &self.adjacency
    }

    /// The number of infected nodes.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.degrees.len()
    }

    /// The infected neighbours.
    #[inline]
    pub fn neighbors(&self, node: Node) -> &[Node] {
        self.adjacency.neighbors(node)
    }

    /// The degree in the whole graph.
    #[inline]
    pub fn degree(&self, node: Node) -> u32 {
        self.degrees[node as usize]
    }

    /// The number of healthy neighbours.
    #[inline]
    pub fn healthy(&self, node: Node) -> u32 {
        self.degree(node) - self.neighbors(node).len() as u32
    }

    /// The infected neighbour in `slot`, or `None` if a healthy one is there.
    #[inline]
    pub fn infected_at(&self, node: Node, slot: Slot) -> Option<Node> {
        self.neighbors(node).get(slot as usize).copied()
    }

    /// The slot of `node`'s infected neighbour `neighbor`.
    #[inline]
    pub fn slot_of(&self, node: Node, neighbor: Node) -> Option<Slot> {
        self.neighbors(node).binary_search(&neighbor).ok().map(|slot| slot as Slot)
    }

    /// Whether the edges among the infected nodes form no cycle.
    pub fn is_tree(&self) -> bool {
        self.adjacency.edge_count() + 1 == self.node_count() && self.is_connected()
    }

    /// Whether this is a tree in which all nodes have one degree in the whole graph, and some
    /// have healthy neighbours. The SI likelihood is then proportional to rumor centrality.
    pub fn is_regular_tree(&self) -> bool {
        self.is_tree()
            && self.degrees.iter().fold(0, |bits, degree| bits | (degree ^ self.degrees[0])) == 0
            && !self.is_cases_only()
    }

    /// Whether everyone has heard, and no node has a healthy neighbour, as in most real records.
    pub fn is_cases_only(&self) -> bool {
        self.degree_sum() == 2 * self.adjacency.edge_count() as u64 && !self.has_unknowns()
    }

    /// The sum of the degrees in the whole graph.
    pub fn degree_sum(&self) -> u64 {
        self.degrees.iter().map(|&degree| u64::from(degree)).sum()
    }
}
