//! Each infected node's place in the order of infection.

use hashbrown::HashMap;

use crate::graph::Node;

/// Graphs up to this size get an array, and larger ones a hash map. An array for a huge graph would
/// make a small spread cost by the graph's size.
const ARRAY_NODES: usize = 1 << 16;

#[derive(Debug, Default)]
pub(super) struct Ranks {
    array: Vec<u32>,
    map: HashMap<Node, u32>,
}

impl Ranks {
    /// What a node has in place of a rank until it is infected.
    pub const HEALTHY: u32 = u32::MAX;

    /// Prepares empty ranks for a graph of so many nodes.
    pub fn reserve(&mut self, nodes: usize) {
        self.array.resize(if nodes <= ARRAY_NODES { nodes } else { 0 }, Self::HEALTHY);
    }

    #[inline]
    pub fn get(&self, node: Node) -> u32 {
        let rank = self.array.get(node as usize).or_else(|| self.map.get(&node));
        rank.copied().unwrap_or(Self::HEALTHY)
    }

    pub fn insert(&mut self, node: Node, rank: u32) {
        match self.array.get_mut(node as usize) {
            Some(slot) => *slot = rank,
            None => drop(self.map.insert(node, rank)),
        }
    }

    /// Empties the ranks, given all nodes that have one.
    pub fn remove_all(&mut self, nodes: &[Node]) {
        if self.map.is_empty() {
            nodes.iter().for_each(|&node| self.insert(node, Self::HEALTHY));
        }
        self.map.clear();
    }
}
