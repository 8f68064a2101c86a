//! Graphs: compact adjacency, names, weights and directions, and random families.
//!
//! A [`Graph`] is simple and undirected at heart. Weights and directions are kept beside it as
//! [`Ties`], and count only in a spread that asks for them.

mod adjacency;
mod builder;
mod generators;
mod inline;
mod names;
mod spec;
mod ties;

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::OnceLock;

pub use adjacency::Adjacency;
pub use inline::InlineEdge;
pub use ties::{Edge, Ties, check_weight};

use crate::error::Result;
pub use builder::{Built, GraphBuilder};
pub use names::{Names, Strings};
pub use spec::{GraphSpec, Network, RandomGraph};

/// A node's index in a [`Graph`] or in a snapshot.
pub type Node = u32;

/// A finite graph whose nodes have the ids that its user knows them by.
///
/// ```
/// use whotold_core::graph::Graph;
///
/// let graph = Graph::numbered(4, &[(0, 1), (1, 0), (1, 2)]);
/// assert_eq!((graph.node_count(), graph.edge_count(), graph.component_count()), (4, 2, 2));
/// assert_eq!(graph.adjacency().neighbors(1), [0, 2]);
/// ```
#[derive(Clone, Debug)]
pub struct Graph {
    adjacency: Adjacency,
    names: Names,
    ties: Ties,
    /// The size of each node's component.
    reach: Vec<u32>,
    /// The nodes, those of larger components first.
    by_reach: Vec<Node>,
    components: usize,
    fingerprint: OnceLock<u64>,
}

impl Graph {
    /// An unweighted, undirected graph. `names` must cover its nodes.
    pub fn new(adjacency: Adjacency, names: Names) -> Self {
        let mut components = adjacency.components();
        components.spans.sort_by_key(|span| std::cmp::Reverse(span.len()));
        let mut reach = vec![0; adjacency.len()];
        let mut by_reach = Vec::with_capacity(adjacency.len());
        for members in components.iter() {
            by_reach.extend_from_slice(members);
            for &node in members {
                reach[node as usize] = members.len() as u32;
            }
        }
        let components = components.spans.len();
        Self {
            adjacency,
            names,
            ties: Ties::default(),
            reach,
            by_reach,
            components,
            fingerprint: OnceLock::new(),
        }
    }

    /// The same graph with these weights and directions. Fails if they do not fit its edges.
    pub fn with_ties(self, ties: Ties) -> Result<Self> {
        ties.fit(&self.adjacency)?;
        Ok(Self { ties, fingerprint: OnceLock::new(), ..self })
    }

    /// A hash of the edges, their weights and their directions, for use within this process.
    pub(crate) fn fingerprint(&self) -> u64 {
        *self.fingerprint.get_or_init(|| {
            let mut hasher = DefaultHasher::new();
            (&self.adjacency.offsets, &self.adjacency.targets, &self.ties.arcs).hash(&mut hasher);
            self.ties
                .weights
                .iter()
                .flatten()
                .for_each(|weight| weight.to_bits().hash(&mut hasher));
            hasher.finish()
        })
    }

    /// The weights and directions.
    pub fn ties(&self) -> &Ties {
        &self.ties
    }

    /// Whether the edges have weights.
    pub fn is_weighted(&self) -> bool {
        self.ties.weights.is_some()
    }

    /// Whether the edges have directions.
    pub fn is_directed(&self) -> bool {
        self.ties.arcs.is_some()
    }

    /// Every edge once; in a directed graph, every arc.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        self.ties.edges(&self.adjacency)
    }

    /// A graph on the ids `"0"` to `nodes - 1`. Self-loops and repeated edges are dropped.
    pub fn numbered(nodes: usize, edges: &[(Node, Node)]) -> Self {
        Self::new(Adjacency::from_edges(nodes, edges), Names::numbered())
    }

    /// The simple undirected graph.
    pub fn adjacency(&self) -> &Adjacency {
        &self.adjacency
    }

    /// The ids and labels.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.adjacency.len()
    }

    /// The number of edges in the simple undirected graph.
    pub fn edge_count(&self) -> usize {
        self.adjacency.edge_count()
    }

    /// The number of its connected components.
    pub fn component_count(&self) -> usize {
        self.components
    }

    /// The size of the component that holds `node`.
    pub fn reach(&self, node: Node) -> usize {
        self.reach[node as usize] as usize
    }

    /// The number of nodes in the largest component.
    pub fn largest_component(&self) -> usize {
        self.by_reach.first().map_or(0, |&node| self.reach(node))
    }

    /// The nodes whose component holds at least `size` nodes.
    pub(crate) fn nodes_reaching(&self, size: usize) -> &[Node] {
        &self.by_reach[..self.by_reach.partition_point(|&node| self.reach(node) >= size)]
    }

    /// The node's id.
    pub fn id(&self, node: Node) -> Cow<'_, str> {
        self.names.id(node)
    }

    /// The node's label, if it has one that differs from its id.
    pub fn label(&self, node: Node) -> Option<&str> {
        self.names.label(node)
    }

    /// The node with this id.
    pub fn find(&self, id: &str) -> Option<Node> {
        self.names.find(id).filter(|&node| (node as usize) < self.node_count())
    }

    /// The node with this id or, failing that, the only one with this label.
    pub fn find_named(&self, name: &str) -> Option<Node> {
        self.find(name).or_else(|| self.names.find_label(name))
    }
}
