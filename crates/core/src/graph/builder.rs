//! Builds a [`Graph`] from named nodes and edges, within the limits.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;

use super::{Adjacency, Graph, Names, Node, Strings, Ties, check_weight};
use crate::error::{Error, Result, quoted};
use crate::limits::{Limits, within};

/// What a label costs in memory beyond its text.
const LABEL_OVERHEAD: usize = 80;

/// Nodes are numbered in the order in which they are first named.
///
/// Records of the same edge are merged, and their weights are added up.
///
/// ```
/// use whotold_core::graph::GraphBuilder;
/// use whotold_core::limits::Limits;
///
/// let limits = Limits::default();
/// let mut builder = GraphBuilder::new(&limits);
/// let (ada, ben) = (builder.node("Ada")?, builder.node("Ben")?);
/// builder.tie(ada, ben, Some(2.0), true)?;
/// builder.tie(ada, ben, Some(0.5), true)?;
/// let graph = builder.finish().graph;
/// let arcs: Vec<_> = graph.edges().map(|edge| (edge.from, edge.to, edge.weight)).collect();
/// assert_eq!(arcs, [(ada, ben, Some(2.5))]);
/// # Ok::<(), whotold_core::error::Error>(())
/// ```
pub struct GraphBuilder<'a> {
    limits: &'a Limits,
    ids: Strings,
    index: Index,
    labels: BTreeMap<Node, String>,
    label_bytes: usize,
    edges: Vec<(Node, Node)>,
    /// By record. Each list ends at the last record that needs it: the rest weigh 1, and go both
    /// ways.
    weights: Vec<f64>,
    one_way: Vec<bool>,
    self_loops: u64,
}

/// A finished graph, and what was dropped to make it simple.
#[derive(Debug)]
#[non_exhaustive]
pub struct Built {
    /// The graph.
    pub graph: Graph,
    /// Edge records that repeated or reversed an earlier one.
    pub duplicates: u64,
    /// Edge records from a node to itself.
    pub self_loops: u64,
}

impl From<Graph> for Built {
    fn from(graph: Graph) -> Self {
        Self { graph, duplicates: 0, self_loops: 0 }
    }
}

impl Built {
    /// A sentence for each thing that a user may not expect of the graph.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.duplicates > 0 {
            warnings.push(format!("Repeated or reversed edges merged: {}.", self.duplicates));
        }
        if self.self_loops > 0 {
            warnings.push(format!("Self-loops dropped: {}.", self.self_loops));
        }
        if self.graph.component_count() > 1 {
            warnings.push(format!(
                "The graph has {} components. A spread stays in one; the largest has {} nodes.",
                self.graph.component_count(),
                self.graph.largest_component()
            ));
        }
        warnings
    }
}

impl<'a> GraphBuilder<'a> {
    /// An empty graph that may grow up to the limits.
    pub fn new(limits: &'a Limits) -> Self {
        Self {
            limits,
            ids: Strings::default(),
            index: Index::new(),
            labels: BTreeMap::new(),
            label_bytes: 0,
            edges: Vec::new(),
            weights: Vec::new(),
            one_way: Vec::new(),
            self_loops: 0,
        }
    }

    /// The number of nodes so far.
    pub fn node_count(&self) -> usize {
        self.ids.len()
    }

    /// The node with this id, if it was added.
    pub fn find(&self, id: &str) -> Option<Node> {
        self.index.find(self.index.key(id), |node| self.ids.get(node) == id)
    }

    /// Starts to fetch what looking these ids up will need. In a large graph each look-up waits for
    /// memory, and a batch of fetches takes little longer than one.
    pub fn expect<'i>(&self, ids: impl Iterator<Item = &'i str>) {
        self.index.fetch(ids);
    }

    /// The node's id.
    pub fn id(&self, node: Node) -> &str {
        self.ids.get(node)
    }

    /// The labels so far.
    pub fn labels(&self) -> &BTreeMap<Node, String> {
        &self.labels
    }

    /// The node with this id, added if it is new.
    #[inline]
    pub fn node(&mut self, id: &str) -> Result<Node> {
        let key = self.index.key(id);
        match self.index.find(key, |node| self.ids.get(node) == id) {
            Some(node) => Ok(node),
            None => self.add(id, key),
        }
    }

    fn add(&mut self, id: &str, key: Key) -> Result<Node> {
        if id.is_empty() {
            return Err(Error::invalid("a node id is empty"));
        }
        self.check_name(id)?;
        let node = self.ids.len() as Node;
        within("the node count", u64::from(node) + 1, "graph_nodes", self.limits.graph_nodes)?;
        self.ids.push(id);
        self.index.insert(key, node);
        Ok(node)
    }

    /// Keeps `label` if it differs from the node's id.
    pub fn label(&mut self, node: Node, label: &str) -> Result<()> {
        if !label.is_empty() && label != self.ids.get(node) {
            self.check_name(label)?;
            let cost = |label: &str| label.len() + LABEL_OVERHEAD;
            self.label_bytes += cost(label);
            self.label_bytes -=
                self.labels.insert(node, label.to_owned()).map_or(0, |old| cost(&old));
        }
        Ok(())
    }

    /// Makes each label its node's id. The names that result must be distinct, and no node may be
    /// looked up or added afterwards.
    pub fn use_labels_as_ids(&mut self) {
        let labels = std::mem::take(&mut self.labels);
        let name = |(node, id)| labels.get(&node).map_or(id, String::as_str);
        self.ids = (0..).zip(self.ids.iter()).map(name).collect();
    }

    /// Adds an undirected edge. A self-loop is counted and dropped.
    pub fn edge(&mut self, a: Node, b: Node) -> Result<()> {
        if a == b {
            self.self_loops += 1;
            return Ok(());
        }
        let records = self.edges.len() as u64 + 1;
        within("the edge count", records, "graph_edges", self.limits.graph_edges)?;
        self.edges.push((a, b));
        Ok(())
    }

    /// Adds an edge with a weight, or one that leads only from `a` to `b`, or both. One such
    /// edge makes the graph weighted or directed; the others then weigh 1, or go both ways.
    pub fn tie(&mut self, a: Node, b: Node, weight: Option<f64>, one_way: bool) -> Result<()> {
        weight.map_or(Ok(()), check_weight)?;
        let record = self.edges.len();
        self.edge(a, b)?;
        if let Some(weight) = weight.filter(|_| a != b) {
            self.weights.resize(record, 1.0);
            self.weights.push(weight);
        }
        if one_way && a != b {
            self.one_way.resize(record, false);
            self.one_way.push(true);
        }
        Ok(())
    }

    /// Forgets the weights of the edges so far.
    pub fn drop_weights(&mut self) {
        self.weights = Vec::new();
    }

    /// Weighs each of the edges so far by the number of its records.
    pub fn count_records(&mut self) {
        self.weights = vec![1.0];
    }

    /// Replaces the weight of each record so far, in order. `change` gets its ends, whether it leads
    /// one way, and its weight. Edges that have no weights stay so.
    pub fn reweigh(&mut self, mut change: impl FnMut([Node; 2], bool, f64) -> f64) -> Result<()> {
        if !self.weights.is_empty() {
            self.weights.resize(self.edges.len(), 1.0);
        }
        for (record, (weight, &(a, b))) in self.weights.iter_mut().zip(&self.edges).enumerate() {
            let changed = change([a, b], self.one_way.get(record) == Some(&true), *weight);
            check_weight(changed)?;
            *weight = changed;
        }
        Ok(())
    }

    /// Makes all edges so far lead from their first end to their second, or makes none do so.
    pub fn set_directed(&mut self, directed: bool) {
        self.one_way = vec![true; if directed { self.edges.len() } else { 0 }];
    }

    /// Adds an undirected edge between two ids, and its ends if they are new.
    pub fn edge_between(&mut self, a: &str, b: &str) -> Result<()> {
        let (a, b) = (self.node(a)?, self.node(b)?);
        self.edge(a, b)
    }

    /// Merges repeated edges and builds the graph.
    pub fn finish(self) -> Built {
        let Self { ids, index, labels, edges, weights, one_way, self_loops, .. } = self;
        drop(index);
        let adjacency = Adjacency::from_edges(ids.len(), &edges);
        let duplicates = (edges.len() - adjacency.edge_count()) as u64;
        let ties = Ties::of_records(&adjacency, &edges, &weights, &one_way);
        drop((edges, weights, one_way));
        let graph = Graph { ties, ..Graph::new(adjacency, Names::new(Some(ids), labels)) };
        Built { graph, duplicates, self_loops }
    }

    fn check_name(&self, name: &str) -> Result<()> {
        within("its length in bytes", name.len() as u64, "name_bytes", self.limits.name_bytes)
            .map_err(|error| error.at(format_args!("the name {}", quoted(name))))?;
        let total = (self.ids.bytes() + self.label_bytes + name.len()) as u64;
        within(
            "the size of all ids and labels",
            total,
            "unpacked_bytes",
            self.limits.unpacked_bytes,
        )
    }
}

/// An id of up to 11 bytes with its length, a number of up to 19 digits, or the hash of any other
/// id. The last byte tells which. All zeros is no id.
type Key = [u32; 3];

const NUMBER: u32 = 0x80 << 24;
const HASHED: u32 = 0xFF << 24;

/// A hash table from ids to nodes, by linear probing. Most ids fit in their slots, so a look-up
/// touches one cache line, where a table of node numbers into the ids' text touches four.
struct Index {
    hasher: DefaultHashBuilder,
    slots: Vec<(Key, Node)>,
    filled: usize,
}

impl Index {
    fn new() -> Self {
        Self { hasher: DefaultHashBuilder::default(), slots: vec![([0; 3], 0); 16], filled: 0 }
    }

    #[inline]
    fn key(&self, id: &str) -> Key {
        let tagged = |value: u64, tag: u32| [value as u32, (value >> 32) as u32, tag];
        if id.len() <= 11 {
            let packed = id.bytes().fold(0_u128, |packed, byte| packed << 8 | u128::from(byte));
            return tagged(packed as u64, (packed >> 64) as u32 | (id.len() as u32) << 24);
        }
        let plain = id.len() <= 19 && id.starts_with(|first| matches!(first, '1'..='9'));
        match plain.then(|| id.parse().ok()).flatten() {
            Some(number) => tagged(number, NUMBER),
            None => tagged(self.hasher.hash_one(id), HASHED),
        }
    }

    /// The slot at which the search for a key starts.
    #[inline]
    fn home(&self, [low, high, tag]: Key) -> usize {
        let hash = self.hasher.hash_one((u64::from(high) << 32 | u64::from(low), tag));
        // The multiplication spreads ids that count up, which would otherwise form long runs.
        (hash.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - self.slots.len().ilog2())) as usize
    }

    /// `confirm` settles whether a node whose id has the same hash has the same id.
    #[inline]
    fn find(&self, key: Key, confirm: impl Fn(Node) -> bool) -> Option<Node> {
        let mut at = self.home(key);
        loop {
            match self.slots[at] {
                ([_, _, 0], _) => return None,
                (found, node) if found == key && (key[2] != HASHED || confirm(node)) => {
                    return Some(node);
                }
                _ => at = (at + 1) & (self.slots.len() - 1),
            }
        }
    }

    fn fetch<'i>(&self, ids: impl Iterator<Item = &'i str>) {
        let mut homes = [0; 64];
        homes.iter_mut().zip(ids).for_each(|(home, id)| *home = self.home(self.key(id)));
        std::hint::black_box(homes.iter().fold(0, |sum, &home| sum ^ self.slots[home].1));
    }

    fn insert(&mut self, key: Key, node: Node) {
        self.filled += 1;
        if self.filled * 8 > self.slots.len() * 5 {
            let doubled = vec![([0; 3], 0); self.slots.len() * 2];
            let old = std::mem::replace(&mut self.slots, doubled);
            old.into_iter().filter(|(key, _)| key[2] != 0).for_each(|slot| self.place(slot));
        }
        self.place((key, node));
    }

    fn place(&mut self, slot: (Key, Node)) {
        let mut at = self.home(slot.0);
        while self.slots[at].0[2] != 0 {
            at = (at + 1) & (self.slots.len() - 1);
        }
        self.slots[at] = slot;
    }
}
