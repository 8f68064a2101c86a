//! A snapshot as people see it: with names, and with its healthy neighbours spelt out.

use std::borrow::Cow;

use hashbrown::HashMap;
use rand::seq::SliceRandom;

use super::spread::check_edges;
use super::{Detail, Slot, Snapshot};
use crate::error::{Code, Error, Result, quoted};
use crate::graph::{Adjacency, Graph, Names, Node};
use crate::limits::{Limits, within};
use crate::random::{Purpose, stream};

/// Nodes below `snapshot.node_count()` have heard, or may have; the rest are their healthy
/// neighbours.
///
/// A scene needs no graph, so a session outlives the graph that it was started on.
#[derive(Clone, Debug)]
pub struct Scene {
    snapshot: Snapshot,
    names: Names,
    /// The healthy neighbours of each infected node in turn.
    frontier: Vec<Node>,
    /// Where each infected node's part of `frontier` starts.
    starts: Vec<usize>,
    /// The whole-graph degree of each healthy node.
    healthy_degrees: Vec<u32>,
}

impl Scene {
    /// A scene from its parts, as the methods of the same names return them.
    pub fn new(
        snapshot: Snapshot,
        names: Names,
        frontier: Vec<Node>,
        healthy_degrees: Vec<u32>,
    ) -> Self {
        let mut starts = vec![0];
        for node in snapshot.adjacency().nodes() {
            starts.push(starts[node as usize] + snapshot.healthy(node) as usize);
        }
        Self { snapshot, names, frontier, starts, healthy_degrees }
    }

    /// Ids are the shuffled indices, and each healthy node has one infected neighbour.
    pub(super) fn of_regular_tree(snapshot: Snapshot) -> Self {
        let infected = snapshot.node_count() as Node;
        let healthy: u32 = (0..infected).map(|node| snapshot.healthy(node)).sum();
        let degrees = vec![snapshot.degree(0); healthy as usize];
        Self::new(snapshot, Names::numbered(), (infected..infected + healthy).collect(), degrees)
    }

    /// The scene whose infected node `i` is the graph's node `infected[i]`.
    pub(super) fn on_graph(graph: &Graph, infected: &[Node]) -> Self {
        let degree = |&origin: &Node| graph.adjacency().neighbors(origin).len() as u32;
        let mut origins = infected.to_vec();
        let mut places: HashMap<Node, Node> = infected.iter().copied().zip(0..).collect();
        let (mut edges, mut frontier) = (Vec::new(), Vec::new());
        for (node, &origin) in (0..).zip(infected) {
            for &neighbor in graph.adjacency().neighbors(origin) {
                let place = *places.entry(neighbor).or_insert_with(|| {
                    origins.push(neighbor);
                    origins.len() as Node - 1
                });
                if place as usize >= infected.len() {
                    frontier.push(place);
                } else if node < place {
                    edges.push((node, place));
                }
            }
        }
        let labels = (0..)
            .zip(&origins)
            .filter_map(|(node, &origin)| Some((node, graph.label(origin)?.to_owned())));
        let ids = origins.iter().map(|&origin| graph.id(origin)).collect();
        Self::new(
            Snapshot::new(
                Adjacency::from_edges(infected.len(), &edges),
                infected.iter().map(degree).collect(),
            ),
            Names::new(Some(ids), labels.collect()),
            frontier,
            origins[infected.len()..].iter().map(degree).collect(),
        )
    }

    /// The connected pieces of a set of nodes, largest first. Within a piece, and among
    /// pieces of one size, the order is by id, so it owes nothing to the order of the input.
    pub fn pieces(graph: &Graph, nodes: &[Node], limits: &Limits) -> Result<Vec<Vec<Node>>> {
        let mut nodes = nodes.to_vec();
        nodes.sort_unstable();
        nodes.dedup();
        within("the infected count", nodes.len() as u64, "infected", limits.infected)?;
        let degrees = nodes.iter().map(|&node| graph.adjacency().neighbors(node).len() as u64);
        check_edges(degrees.sum(), limits)?;
        nodes.sort_by_cached_key(|&node| graph.id(node));
        let components = Self::on_graph(graph, &nodes).snapshot.adjacency.components();
        let mut pieces: Vec<Vec<Node>> = components.iter().map(<[Node]>::to_vec).collect();
        for piece in &mut pieces {
            piece.sort_unstable();
            piece.iter_mut().for_each(|node| *node = nodes[*node as usize]);
        }
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
        Ok(pieces)
    }

    /// The scene of a real spread over one of the [`Scene::pieces`].
    pub fn observed(graph: &Graph, piece: &[Node], seed: u64) -> Self {
        let mut infected = piece.to_vec();
        infected.shuffle(&mut stream(seed, 0, Purpose::Shuffle));
        Self::on_graph(graph, &infected)
    }

    /// The same scene with states, weights and directions.
    pub fn with_detail(self, detail: Detail) -> Result<Self> {
        Ok(Self { snapshot: self.snapshot.with_detail(detail)?, ..self })
    }

    /// The same scene with the detail of an equal snapshot.
    pub(super) fn showing(mut self, equal: &Snapshot) -> Self {
        self.snapshot.detail.clone_from(&equal.detail);
        self
    }

    /// What strategies see.
    pub fn snapshot(&self) -> &Snapshot {
        &self.snapshot
    }

    /// The ids and labels of the infected nodes, then of the healthy ones.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The healthy neighbours of each infected node in turn.
    pub fn frontier(&self) -> &[Node] {
        &self.frontier
    }

    /// The degree of each healthy node in the whole graph.
    pub fn healthy_degrees(&self) -> &[u32] {
        &self.healthy_degrees
    }

    /// Infected and healthy nodes together.
    pub fn node_count(&self) -> usize {
        self.snapshot.node_count() + self.healthy_degrees.len()
    }

    /// Whether the node is one of the snapshot.
    pub fn is_infected(&self, node: Node) -> bool {
        (node as usize) < self.snapshot.node_count()
    }

    /// The node's degree in the whole graph.
    pub fn degree(&self, node: Node) -> u32 {
        match (node as usize).checked_sub(self.snapshot.node_count()) {
            Some(healthy) => self.healthy_degrees[healthy],
            None => self.snapshot.degree(node),
        }
    }

    /// The node's id.
    pub fn id(&self, node: Node) -> Cow<'_, str> {
        self.names.id(node)
    }

    /// The node's label.
    pub fn label(&self, node: Node) -> Option<&str> {
        self.names.label(node)
    }

    /// The healthy neighbours of an infected node.
    pub fn healthy_neighbors(&self, node: Node) -> &[Node] {
        &self.frontier[self.starts[node as usize]..self.starts[node as usize + 1]]
    }

    /// All neighbours of an infected node, in the order of their slots.
    pub fn neighbors(&self, node: Node) -> impl Iterator<Item = Node> + '_ {
        self.snapshot.neighbors(node).iter().chain(self.healthy_neighbors(node)).copied()
    }

    /// The neighbour in one of an infected node's slots.
    pub fn neighbor_at(&self, node: Node, slot: Slot) -> Node {
        self.snapshot.infected_at(node, slot).unwrap_or_else(|| {
            self.healthy_neighbors(node)[slot as usize - self.snapshot.neighbors(node).len()]
        })
    }

    /// The node with this id or, failing that, the only one with this label.
    pub fn find(&self, id: &str) -> Option<Node> {
        let by_id = self.names.find(id).filter(|&node| (node as usize) < self.node_count());
        by_id.or_else(|| self.names.find_label(id))
    }

    /// The infected node that `id` names, or an error that says why there is none.
    pub fn find_infected(&self, id: &str) -> Result<Node> {
        match self.find(id) {
            Some(node) if self.is_infected(node) => Ok(node),
            Some(_) => Err(Error::new(
                Code::HealthyNode,
                format!("node {} is healthy; choose an infected node of the snapshot", quoted(id)),
            )),
            None => Err(Error::new(
                Code::UnknownNode,
                format!(
                    "node {} is not in the snapshot: it is unknown, or healthy with no infected \
                     neighbour; choose an infected node",
                    quoted(id)
                ),
            )),
        }
    }
}
