//! Builds a [`Graph`] from named nodes and edges, within the limits.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::{Adjacency, Graph, Names, Node, Strings};
use crate::error::{Error, Result, quoted};
use crate::limits::{Limits, within};

const UNKNOWN: Node = Node::MAX;

/// What a label costs in memory beyond its text.
const LABEL_OVERHEAD: usize = 80;

/// Nodes are numbered in the order in which they are first named.
pub struct GraphBuilder<'a> {
    limits: &'a Limits,
    ids: Strings,
    hasher: DefaultHashBuilder,
    index: HashTable<Node>,
    /// A short cut past the hash table for ids that are small numbers. It grows with the number
    /// of nodes, never with the size of an id.
    by_number: Vec<Node>,
    labels: BTreeMap<Node, String>,
    label_bytes: usize,
    edges: Vec<(Node, Node)>,
    self_loops: u64,
}

/// A finished graph, and what was dropped to make it simple.
#[derive(Debug)]
pub struct Built {
    pub graph: Graph,
    /// Edge records that repeated or reversed an earlier one.
    pub duplicates: u64,
    pub self_loops: u64,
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
    pub fn new(limits: &'a Limits) -> Self {
        Self {
            limits,
            ids: Strings::default(),
            hasher: DefaultHashBuilder::default(),
            index: HashTable::new(),
            by_number: Vec::new(),
            labels: BTreeMap::new(),
            label_bytes: 0,
            edges: Vec::new(),
            self_loops: 0,
        }
    }

    pub fn node_count(&self) -> usize {
        self.ids.len()
    }

    pub fn find(&self, id: &str) -> Option<Node> {
        self.index.find(self.hasher.hash_one(id), |&node| self.ids.get(node) == id).copied()
    }

    pub fn id(&self, node: Node) -> &str {
        self.ids.get(node)
    }

    pub fn labels(&self) -> &BTreeMap<Node, String> {
        &self.labels
    }

    /// The node with this id, added if it is new.
    #[inline]
    pub fn node(&mut self, id: &str) -> Result<Node> {
        let Some(number) = small_number(id) else { return self.find_or_add(id) };
        if let Some(&node) = self.by_number.get(number).filter(|&&node| node != UNKNOWN) {
            return Ok(node);
        }
        let node = self.find_or_add(id)?;
        if number < 4 * self.ids.len() + 1024 {
            self.by_number.resize(self.by_number.len().max(number + 1), UNKNOWN);
            self.by_number[number] = node;
        }
        Ok(node)
    }

    fn find_or_add(&mut self, id: &str) -> Result<Node> {
        if let Some(node) = self.find(id) {
            return Ok(node);
        }
        if id.is_empty() {
            return Err(Error::invalid("a node id is empty"));
        }
        self.check_name(id)?;
        let node = self.ids.len() as Node;
        within("the node count", u64::from(node) + 1, "graph_nodes", self.limits.graph_nodes)?;
        self.ids.push(id);
        let hash = |node: &Node| self.hasher.hash_one(self.ids.get(*node));
        self.index.insert_unique(hash(&node), node, hash);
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
    pub(crate) fn use_labels_as_ids(&mut self) {
        let labels = std::mem::take(&mut self.labels);
        let name = |(node, id)| labels.get(&node).map_or(id, String::as_str);
        self.ids = (0..).zip(self.ids.iter()).map(name).collect();
    }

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

    pub fn edge_between(&mut self, a: &str, b: &str) -> Result<()> {
        let (a, b) = (self.node(a)?, self.node(b)?);
        self.edge(a, b)
    }

    pub fn finish(self) -> Built {
        let Self { ids, index, by_number, labels, edges, self_loops, .. } = self;
        drop((index, by_number));
        let adjacency = Adjacency::from_edges(ids.len(), &edges);
        let duplicates = (edges.len() - adjacency.edge_count()) as u64;
        drop(edges);
        let graph = Graph::new(adjacency, Names::new(Some(ids), labels));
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

/// The value of an id that is a number of up to eight digits with no leading zero.
#[inline]
fn small_number(id: &str) -> Option<usize> {
    let digits = id.as_bytes();
    if digits.is_empty() || digits.len() > 8 || (digits[0] == b'0' && digits.len() > 1) {
        return None;
    }
    digits.iter().try_fold(0, |value, digit| {
        digit.is_ascii_digit().then(|| value * 10 + usize::from(digit - b'0'))
    })
}
