//! Neighbour lists in two flat arrays (compressed sparse rows).

use std::ops::Range;

use super::Node;

/// A simple undirected graph on the nodes `0..len`. Each node's neighbours are in rising order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Adjacency {
    /// Node `v`'s neighbours are `targets[offsets[v]..offsets[v + 1]]`.
    pub(crate) offsets: Vec<u32>,
    pub(crate) targets: Vec<Node>,
}

/// Connected components, each a span of `members`.
pub(crate) struct Components {
    pub members: Vec<Node>,
    pub spans: Vec<Range<u32>>,
}

impl Components {
    pub fn iter(&self) -> impl Iterator<Item = &[Node]> {
        self.spans.iter().map(|span| &self.members[span.start as usize..span.end as usize])
    }
}

impl Adjacency {
    /// Self-loops and repeated edges are dropped. Every end must be below `nodes`.
    pub fn from_edges(nodes: usize, edges: &[(Node, Node)]) -> Self {
        let mut adjacency = Self::default();
        adjacency.fill(nodes, edges);
        adjacency
    }

    /// [`Adjacency::from_edges`] into the memory that `self` already has.
    pub(crate) fn fill(&mut self, nodes: usize, edges: &[(Node, Node)]) {
        let Self { offsets, targets } = self;
        let proper = || edges.iter().filter(|(a, b)| a != b);
        offsets.clear();
        offsets.resize(nodes + 1, 0);
        for &(a, b) in proper() {
            offsets[a as usize] += 1;
            offsets[b as usize] += 1;
        }
        for node in 0..nodes {
            offsets[node + 1] += offsets[node];
        }
        // Each row fills from its end, which leaves its offset at its start.
        targets.clear();
        targets.resize(offsets[nodes] as usize, 0);
        for &(a, b) in proper() {
            for (from, to) in [(a, b), (b, a)] {
                offsets[from as usize] -= 1;
                targets[offsets[from as usize] as usize] = to;
            }
        }
        let mut kept = 0;
        for node in 0..nodes {
            let row = offsets[node] as usize..offsets[node + 1] as usize;
            targets[row.clone()].sort_unstable();
            offsets[node] = kept as u32;
            let mut last = None;
            for index in row {
                if last != Some(targets[index]) {
                    last = Some(targets[index]);
                    targets[kept] = targets[index];
                    kept += 1;
                }
            }
        }
        offsets[nodes] = kept as u32;
        targets.truncate(kept);
    }

    /// [`Adjacency::fill`] for edges with no loops or repeats. It is several times quicker on
    /// small graphs, as two counting sorts take the place of a sort for each row.
    pub(crate) fn fill_simple(
        &mut self,
        nodes: usize,
        edges: &[(Node, Node)],
        scratch: &mut Vec<u32>,
    ) {
        self.offsets.clear();
        self.offsets.resize(nodes + 1, 0);
        self.targets.resize(2 * edges.len(), 0);
        let (offsets, targets) = (&mut self.offsets[..], &mut self.targets[..]);
        for &(a, b) in edges {
            offsets[a as usize] += 1;
            offsets[b as usize] += 1;
        }
        let mut total = 0;
        for offset in &mut *offsets {
            total += *offset;
            *offset = total;
        }
        scratch.resize(nodes + 1 + 4 * edges.len(), 0);
        let (ends, arcs) = scratch.split_at_mut(nodes + 1);
        let (arcs, _) = arcs.as_chunks_mut();
        ends.copy_from_slice(offsets);
        let (pairs, odd) = edges.as_chunks();
        for &[(a, b), (c, d)] in pairs {
            scatter([(b, [a, b]), (a, [b, a]), (d, [c, d]), (c, [d, c])], ends, arcs);
        }
        odd.iter().for_each(|&(a, b)| scatter([(b, [a, b]), (a, [b, a])], ends, arcs));
        let (rest, blocks) = arcs.as_rchunks();
        for &[d, c, b, a] in blocks.iter().rev() {
            scatter([a, b, c, d].map(Into::into), offsets, targets);
        }
        rest.iter().rev().for_each(|&arc| scatter([arc.into()], offsets, targets));
    }

    /// [`Adjacency::fill`] for a tree, whose root is its own parent. Taken in rising order, a
    /// node's children need no sorting: they only leave a gap where its parent belongs.
    pub(crate) fn fill_tree(&mut self, parents: &[Node], root: Node, scratch: &mut Vec<u32>) {
        let nodes = parents.len();
        scratch.resize(3 * nodes + 2, 0);
        // Each node has two sides, for its children below its parent and for those above.
        let (sides, ends) = scratch.split_at_mut(nodes);
        for (node, (side, &parent)) in sides.iter_mut().zip(parents).enumerate() {
            let is_above = (node as Node > parents[parent as usize]) & (parent != root);
            *side = 2 * parent + u32::from(is_above);
        }
        sides[root as usize] = 2 * nodes as u32;
        ends.fill(0);
        let (blocks, rest) = sides.as_chunks();
        for &[a, b, c, d] in blocks {
            [a, b, c, d].into_iter().for_each(|side| ends[side as usize] += 1);
        }
        rest.iter().for_each(|&side| ends[side as usize] += 1);
        self.offsets.resize(nodes + 1, 0);
        // One place more than the rows need, for what the root would write of itself.
        self.targets.resize(2 * nodes - 1, 0);
        let (targets, mut total) = (&mut self.targets[..], 0);
        let rows = ends.as_chunks_mut().0.iter_mut().zip(&mut self.offsets[..nodes]);
        for (node, ([below, above], offset)) in rows.enumerate() {
            *offset = total;
            *below += total;
            total = *below + *above + u32::from(node as Node != root);
            *above = total;
        }
        let (gaps, mut done) = (ends[..2 * nodes].as_chunks().0, 0);
        for (&[a, _, b, _, c, _, d, _], &[w, x, y, z]) in gaps.iter().zip(parents.as_chunks().0) {
            let pairs = [(a, w), (b, x), (c, y), (d, z)];
            pairs.into_iter().for_each(|(gap, parent)| targets[gap as usize] = parent);
            done += 4;
        }
        (done..nodes).for_each(|node| targets[ends[2 * node] as usize] = parents[node]);
        self.offsets[nodes] = total;
        ends[2 * nodes] = total + 1;
        for node in (4 * blocks.len()..nodes).rev() {
            scatter([(sides[node], node as Node)], ends, targets);
        }
        for (index, &[a, b, c, d]) in blocks.iter().enumerate().rev() {
            let node = 4 * index as Node;
            scatter([(d, node + 3), (c, node + 2), (b, node + 1), (a, node)], ends, targets);
        }
        self.targets.truncate(2 * nodes - 2);
    }

    /// The number of nodes.
    #[inline]
    pub fn len(&self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    /// Whether there is no node.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// All nodes.
    pub fn nodes(&self) -> Range<Node> {
        0..self.len() as Node
    }

    /// The number of undirected edges.
    pub fn edge_count(&self) -> usize {
        self.targets.len() / 2
    }

    /// Where `node`'s neighbours lie among all `2 * edge_count` directed edges.
    #[inline]
    pub fn row(&self, node: Node) -> Range<usize> {
        self.offsets[node as usize] as usize..self.offsets[node as usize + 1] as usize
    }

    /// The node's neighbours, in rising order.
    #[inline]
    pub fn neighbors(&self, node: Node) -> &[Node] {
        &self.targets[self.row(node)]
    }

    /// The index of the directed edge from `a` to `b`, if they are neighbours.
    #[inline]
    pub fn edge(&self, a: Node, b: Node) -> Option<usize> {
        self.neighbors(a).binary_search(&b).ok().map(|slot| self.row(a).start + slot)
    }

    /// Every edge once, lower end first.
    pub fn edges(&self) -> impl Iterator<Item = (Node, Node)> + '_ {
        self.nodes().flat_map(move |a| {
            self.neighbors(a).iter().filter(move |&&b| a < b).map(move |&b| (a, b))
        })
    }

    /// The components, in the order of their lowest nodes.
    pub(crate) fn components(&self) -> Components {
        let mut seen = vec![false; self.len()];
        // Every neighbour is written to the next free place, and kept only if it is new.
        let (mut members, mut found) = (vec![0; self.len() + 1], 0);
        let mut spans = Vec::new();
        for root in self.nodes() {
            if std::mem::replace(&mut seen[root as usize], true) {
                continue;
            }
            let (start, mut next) = (found, found);
            (members[found], found) = (root, found + 1);
            while next < found {
                for &neighbor in self.neighbors(members[next]) {
                    members[found] = neighbor;
                    found += usize::from(!std::mem::replace(&mut seen[neighbor as usize], true));
                }
                next += 1;
            }
            spans.push(start as u32..found as u32);
        }
        members.pop();
        Components { members, spans }
    }

    /// Hops from `root` to every node; `u32::MAX` where there is no path.
    pub fn distances(&self, root: Node) -> Vec<u32> {
        let mut hops = vec![u32::MAX; self.len()];
        hops[root as usize] = 0;
        let mut queue = vec![root];
        let mut next = 0;
        while let Some(&node) = queue.get(next) {
            next += 1;
            for &neighbor in self.neighbors(node) {
                if hops[neighbor as usize] == u32::MAX {
                    hops[neighbor as usize] = hops[node as usize] + 1;
                    queue.push(neighbor);
                }
            }
        }
        hops
    }
}

/// Puts each item before the end of its bucket. All places are found before any is written,
/// because a load waits for the address of every earlier write.
#[inline]
fn scatter<T: Copy, const N: usize>(items: [(Node, T); N], ends: &mut [u32], sorted: &mut [T]) {
    let places = items.map(|(bucket, _)| {
        ends[bucket as usize] -= 1;
        ends[bucket as usize]
    });
    for (place, (_, item)) in places.into_iter().zip(items) {
        sorted[place as usize] = item;
    }
}
