//! What a querier may see of a spread.

use crate::graph::{Adjacency, Node};

/// One of a node's neighbours in the whole graph: `0..degree`, the infected ones first, in the
/// order of [`Snapshot::neighbors`], then the healthy ones.
pub type Slot = u32;

/// The infected nodes, the edges among them, and how many healthy neighbours each has.
///
/// A snapshot is connected and has at least one node. Its nodes are numbered by a uniform
/// shuffle that is independent of the truth, and neighbours are listed in rising order. So
/// "the lowest index wins" is a fair tie-break, and a BFS in list order is a shuffled one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Snapshot {
    pub(super) adjacency: Adjacency,
    pub(super) degrees: Vec<u32>,
}

impl Snapshot {
    /// `degrees` counts each node's neighbours in the whole graph.
    pub fn new(adjacency: Adjacency, degrees: Vec<u32>) -> Self {
        Self { adjacency, degrees }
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
        self.adjacency.edge_count() + 1 == self.node_count()
    }

    /// Whether this is a tree in which all nodes have one degree in the whole graph, and some
    /// have healthy neighbours. The SI likelihood is then proportional to rumor centrality.
    pub fn is_regular_tree(&self) -> bool {
        self.is_tree()
            && self.degrees.iter().fold(0, |bits, degree| bits | (degree ^ self.degrees[0])) == 0
            && !self.is_cases_only()
    }

    /// Whether no node has a healthy neighbour, as in most real records.
    pub fn is_cases_only(&self) -> bool {
        self.degree_sum() == 2 * self.adjacency.edge_count() as u64
    }

    /// The sum of the degrees in the whole graph.
    pub fn degree_sum(&self) -> u64 {
        self.degrees.iter().map(|&degree| u64::from(degree)).sum()
    }
}
