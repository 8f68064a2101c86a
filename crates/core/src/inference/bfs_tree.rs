//! The breadth-first tree of a connected graph, in memory that is reused.

use crate::graph::{Adjacency, Node};

/// Nodes are known by their place in the order of discovery; the root's place is 0.
/// Neighbours are discovered in list order, which in a snapshot is a shuffled one.
#[derive(Debug, Default)]
pub struct BfsTree {
    order: Vec<Node>,
    parents: Vec<u32>,
    seen: Vec<bool>,
    sums: Vec<u32>,
}

impl BfsTree {
    pub fn grow(&mut self, graph: &Adjacency, root: Node) {
        let count = graph.len();
        let Self { order, parents, seen, .. } = self;
        // Every neighbour is written to the next free place, and kept only if it is new.
        // That needs one spare place, and no branch that the processor could mispredict.
        order.resize(count + 1, 0);
        parents.resize(count + 1, 0);
        seen.clear();
        seen.resize(count, false);
        (order[0], parents[0], seen[root as usize]) = (root, 0, true);
        let (mut place, mut found) = (0, 1);
        while found < count {
            for &neighbor in graph.neighbors(order[place]) {
                (order[found], parents[found]) = (neighbor, place as u32);
                found += usize::from(!std::mem::replace(&mut seen[neighbor as usize], true));
            }
            place += 1;
        }
        order.truncate(count);
        parents.truncate(count);
    }

    /// The node in each place.
    pub fn order(&self) -> &[Node] {
        &self.order
    }

    /// The place of each place's parent. The root is its own.
    pub fn parents(&self) -> &[u32] {
        &self.parents
    }

    /// The order, the parents, and the size of each place's subtree.
    pub fn with_sizes(&mut self) -> (&[Node], &[u32], &[u32]) {
        self.sums.clear();
        self.sums.resize(self.order.len(), 1);
        for (place, &parent) in self.parents.iter().enumerate().skip(1).rev() {
            self.sums[parent as usize] += self.sums[place];
        }
        (&self.order, &self.parents, &self.sums)
    }

    /// The order, and each place's hops from the root.
    pub fn with_depths(&mut self) -> (&[Node], &[u32]) {
        self.sums.clear();
        self.sums.push(0);
        for &parent in &self.parents[1..] {
            self.sums.push(self.sums[parent as usize] + 1);
        }
        (&self.order, &self.sums)
    }
}
