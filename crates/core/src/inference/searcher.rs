//! Breadth-first searches from many roots of one graph.
//!
//! On a snapshot that fits the cache, a plain search spends most of its time on mispredicted
//! branches. Both methods here avoid them, and find the same tree in the same order as
//! [`BfsTree`](super::BfsTree).

use crate::graph::{Adjacency, Node};

/// Rows are copied in blocks of this many links, whatever their length.
const BLOCK: usize = 8;
/// The words of a bit row. Two vector registers of 256 bits hold one.
const WORDS: usize = 8;
/// From this mean degree on, bit rows beat lists.
const DENSE_DEGREE: usize = 10;

type Bits = [u64; WORDS];

/// A node and the neighbour that it is reached from.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Reached {
    pub node: Node,
    pub parent: Node,
}

#[derive(Debug, Default)]
pub(super) struct Searcher {
    /// The graph's directed edges, row by row, and some padding. A leaf's edge is left out,
    /// because it leads back to where the search came from.
    links: Vec<Reached>,
    /// Where each node's links start, and how many there are.
    rows: Vec<(u32, u32)>,
    /// The links out of the current level.
    level: Vec<Reached>,
    unseen: Vec<u8>,
    /// The adjacency matrix, if the graph is small and dense.
    matrix: Vec<Bits>,
    tree: Vec<Reached>,
}

impl Searcher {
    /// Must come before any search of `graph`.
    pub fn prepare(&mut self, graph: &Adjacency) {
        let (nodes, links) = (graph.len(), 2 * graph.edge_count());
        self.tree.resize(nodes + 1, Reached::default());
        self.matrix.clear();
        if nodes <= 64 * WORDS && links >= DENSE_DEGREE * nodes {
            self.matrix.extend(graph.nodes().map(|node| bits_of(graph.neighbors(node))));
            return;
        }
        self.links.clear();
        self.rows.clear();
        for parent in graph.nodes() {
            let row = Some(graph.neighbors(parent)).filter(|row| row.len() > 1 || nodes == 2);
            let row = row.unwrap_or_default();
            self.rows.push((self.links.len() as u32, row.len() as u32));
            self.links.extend(row.iter().map(|&node| Reached { node, parent }));
        }
        self.links.resize(links + BLOCK, Reached::default());
        self.level.resize(links + BLOCK, Reached::default());
        self.unseen.resize(nodes, 1);
    }

    /// The links in the order of discovery, which keeps siblings together. The first is from the
    /// root to itself. The root is no leaf, unless the graph has only two nodes.
    pub fn search(&mut self, graph: &Adjacency, root: Node) -> &[Reached] {
        self.tree[0] = Reached { node: root, parent: root };
        if self.matrix.is_empty() {
            self.search_lists(root);
        } else {
            search_matrix(&self.matrix, &mut self.tree);
        }
        &self.tree[..graph.len()]
    }

    /// Level by level: gathers all links out of the level, then keeps those to new nodes.
    fn search_lists(&mut self, root: Node) {
        let Self { links, rows, level, unseen, tree, .. } = self;
        unseen.fill(1);
        unseen[root as usize] = 0;
        let (mut expanded, mut found) = (0, 1);
        while found < unseen.len() {
            let gathered = gather(rows, links, &tree[expanded..found], level);
            level[gathered..][..BLOCK].fill(tree[0]);
            expanded = found;
            found += keep_unseen(&level[..gathered + BLOCK - 1], unseen, &mut tree[found..]);
        }
    }
}

/// Copies the rows of the nodes in `frontier` to `level`, and returns their total length.
fn gather(
    rows: &[(u32, u32)],
    links: &[Reached],
    frontier: &[Reached],
    level: &mut [Reached],
) -> usize {
    let mut gathered = 0;
    for link in frontier {
        let (start, length) = rows[link.node as usize];
        let (start, length) = (start as usize, length as usize);
        level[gathered..gathered + BLOCK].copy_from_slice(&links[start..start + BLOCK]);
        if length > BLOCK {
            level[gathered..][..length].copy_from_slice(&links[start..][..length]);
        }
        gathered += length;
    }
    gathered
}

/// Writes every link to the next free place, which moves on only if the link's node is new.
/// A block's loads all come before its writes, whose addresses they would otherwise wait for.
fn keep_unseen(level: &[Reached], unseen: &mut [u8], kept: &mut [Reached]) -> usize {
    let mut count = 0;
    for &block in level.as_chunks::<BLOCK>().0 {
        let fresh = block.map(|link| std::mem::take(&mut unseen[link.node as usize]));
        for (link, fresh) in block.into_iter().zip(fresh) {
            kept[count] = link;
            count += usize::from(fresh);
        }
    }
    count
}

fn bits_of(nodes: &[Node]) -> Bits {
    let mut bits = [0; WORDS];
    nodes.iter().for_each(|&node| bits[node as usize / 64] |= 1 << (node % 64));
    bits
}

fn search_matrix(matrix: &[Bits], tree: &mut [Reached]) {
    let mut unseen = bits_of(&[tree[0].node]).map(|word| !word);
    let (mut expanded, mut found) = (0, 1);
    while found < matrix.len() {
        let parent = tree[expanded].node;
        expanded += 1;
        let row = &matrix[parent as usize];
        let fresh: Bits = std::array::from_fn(|word| row[word] & unseen[word]);
        if fresh.iter().fold(0, |any, word| any | word) == 0 {
            continue;
        }
        unseen = std::array::from_fn(|word| unseen[word] ^ fresh[word]);
        for (base, mut bits) in (0..).step_by(64).zip(fresh) {
            while bits != 0 {
                tree[found] = Reached { node: base + bits.trailing_zeros(), parent };
                found += 1;
                bits &= bits - 1;
            }
        }
    }
}
