//! Simple undirected graphs: compact adjacency, generators and file formats.

mod adjacency;
mod builder;
pub mod formats;
pub mod generators;
mod names;
mod spec;

use std::borrow::Cow;

pub use adjacency::Adjacency;
pub use builder::{Built, GraphBuilder};
pub use names::{Names, Strings};
pub use spec::{GraphSpec, Network, RandomGraph};

/// A node's index in a [`Graph`] or in a snapshot.
pub type Node = u32;

/// A finite graph whose nodes have the ids that its user knows them by.
#[derive(Clone, Debug)]
pub struct Graph {
    adjacency: Adjacency,
    names: Names,
    /// The size of each node's component.
    reach: Vec<u32>,
    /// The nodes, those of larger components first.
    by_reach: Vec<Node>,
    components: usize,
}

impl Graph {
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
        Self { adjacency, names, reach, by_reach, components: components.spans.len() }
    }

    /// A graph on the ids `"0"` to `nodes - 1`. Self-loops and repeated edges are dropped.
    pub fn numbered(nodes: usize, edges: &[(Node, Node)]) -> Self {
        Self::new(Adjacency::from_edges(nodes, edges), Names::numbered())
    }

    pub fn adjacency(&self) -> &Adjacency {
        &self.adjacency
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    pub fn node_count(&self) -> usize {
        self.adjacency.len()
    }

    pub fn edge_count(&self) -> usize {
        self.adjacency.edge_count()
    }

    pub fn component_count(&self) -> usize {
        self.components
    }

    /// The size of the component that holds `node`.
    pub fn reach(&self, node: Node) -> usize {
        self.reach[node as usize] as usize
    }

    pub fn largest_component(&self) -> usize {
        self.by_reach.first().map_or(0, |&node| self.reach(node))
    }

    /// The nodes whose component holds at least `size` nodes.
    pub fn nodes_reaching(&self, size: usize) -> &[Node] {
        &self.by_reach[..self.by_reach.partition_point(|&node| self.reach(node) >= size)]
    }

    pub fn id(&self, node: Node) -> Cow<'_, str> {
        self.names.id(node)
    }

    /// The node's label, if it has one that differs from its id.
    pub fn label(&self, node: Node) -> Option<&str> {
        self.names.label(node)
    }

    pub fn find(&self, id: &str) -> Option<Node> {
        self.names.find(id).filter(|&node| (node as usize) < self.node_count())
    }

    /// The node with this id or, failing that, the only one with this label.
    pub fn find_named(&self, name: &str) -> Option<Node> {
        self.find(name).or_else(|| self.names.find_label(name))
    }
}
