//! The BFS heuristic of the nodes in the low trees that hang off a snapshot's 2-core.
//!
//! Let u hang from c by a bridge, with a branch of s nodes that is h edges high. The BFS trees of u
//! and c are the same tree, so rumor centrality differs by the factor s / (N − s). Both searches
//! visit the nodes beyond the bridge in the same order, and after those within h + 1 hops of c they
//! have visited the same nodes. So only that beginning of each order has to be searched.

use super::rooted::Product;
use crate::diffusion::Snapshot;
use crate::graph::Node;

/// The highest branch that is worth trying. Around a higher one lies most of a small world.
const HIGHEST: u32 = 4;
/// The two short searches give up at this share of the nodes, where they cost as much as a whole one.
const LARGEST_SHARE: usize = 3;

/// A node's branch, if it has been peeled off the snapshot.
#[derive(Clone, Copy, Debug, Default)]
struct Branch {
    /// The neighbours that are not peeled: their number, and the XOR of their ids.
    left: u32,
    stem: Node,
    height: u32,
    size: u32,
}

#[derive(Debug, Default)]
pub(super) struct Twigs {
    branches: Vec<Branch>,
    queue: Vec<Node>,
    /// The number of the last search that reached each node.
    seen: Vec<u32>,
    searches: u32,
}

impl Twigs {
    /// Peels leaves, and then the nodes that this makes leaves.
    pub fn prepare(&mut self, snapshot: &Snapshot) {
        let (Self { branches, queue, seen, searches }, graph) = (self, snapshot.adjacency());
        let whole = |row: &[Node]| {
            let stem = row.iter().fold(0, |all, node| all ^ node);
            Branch { left: row.len() as u32, stem, height: 0, size: 1 }
        };
        branches.clear();
        branches.extend(graph.nodes().map(|node| whole(graph.neighbors(node))));
        queue.clear();
        queue.extend(graph.nodes().filter(|&node| branches[node as usize].left == 1));
        while let Some(node) = queue.pop() {
            let Branch { stem, height, size, .. } = branches[node as usize];
            let inner = &mut branches[stem as usize];
            // The last edge of a tree stays, so that something is left to search from.
            if inner.left > 1 && height <= HIGHEST {
                (inner.left, inner.stem) = (inner.left - 1, inner.stem ^ node);
                (inner.height, inner.size) = (inner.height.max(height + 1), inner.size + size);
                queue.extend((inner.left == 1).then_some(stem));
                branches[node as usize].left = 0;
            }
        }
        seen.clear();
        seen.resize(graph.len(), 0);
        queue.resize(graph.len() + 1, 0);
        *searches = 0;
    }

    /// The neighbour that the node hangs from, and how much higher the node scores than that. `None`
    /// if it hangs from none, or a whole search would be as quick.
    pub fn gain(&mut self, snapshot: &Snapshot, node: Node) -> Option<(Node, f64)> {
        let (Branch { left: 0, stem, height, size }, count) =
            (self.branches[node as usize], snapshot.node_count())
        else {
            return None;
        };
        let shared = self.search(snapshot, stem, height + 1, count / LARGEST_SHARE + 1);
        if shared > count / LARGEST_SHARE {
            return None;
        }
        let from_stem = self.ln_boundaries(snapshot, shared);
        self.search(snapshot, node, u32::MAX, shared);
        let orders = (f64::from(size) / (count as f64 - f64::from(size))).ln();
        Some((stem, orders + from_stem - self.ln_boundaries(snapshot, shared)))
    }

    /// Searches until it has all nodes within so many `hops`, or `enough` nodes, and counts them.
    fn search(&mut self, snapshot: &Snapshot, root: Node, hops: u32, enough: usize) -> usize {
        self.searches += 1;
        let (queue, seen, mark) = (&mut self.queue[..], &mut self.seen[..], self.searches);
        (queue[0], seen[root as usize]) = (root, mark);
        let (mut expanded, mut found) = (0, 1);
        for _ in 0..hops {
            let level = std::mem::replace(&mut expanded, found)..found;
            for place in level {
                for &other in snapshot.neighbors(queue[place]) {
                    queue[found] = other;
                    found +=
                        usize::from(std::mem::replace(&mut seen[other as usize], mark) != mark);
                }
                if found >= enough {
                    return found;
                }
            }
        }
        found
    }

    /// Σ ln(edges that leave the first k nodes of the last search), for k below `count`.
    fn ln_boundaries(&self, snapshot: &Snapshot, count: usize) -> f64 {
        let (mut product, mut boundary) = (Product::default(), 2);
        for nodes in self.queue[..count - 1].chunks(Product::FACTORS) {
            let leaving = |&node: &Node| {
                boundary = boundary + snapshot.degree(node) - 2;
                f64::from(boundary)
            };
            product.multiply(nodes.iter().map(leaving).product());
        }
        product.ln()
    }
}
