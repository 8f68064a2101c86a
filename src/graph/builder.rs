//! Builds a [`Graph`] from named nodes and edges, within the limits.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::{Adjacency, Graph, Names, Node, Strings};
use crate::error::{Error, Result, quoted};
use crate::limits::{Limits, within};

/// Nodes are numbered in the order in which they are first named.
pub struct GraphBuilder<'a> {
    limits: &'a Limits,
    ids: Strings,
    hasher: DefaultHashBuilder,
    index: HashTable<Node>,
    labels: BTreeMap<Node, String>,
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
            labels: BTreeMap::new(),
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

    /// The node with this id, added if it is new.
    pub fn node(&mut self, id: &str) -> Result<Node> {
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
            self.labels.insert(node, label.to_owned());
        }
        Ok(())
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
        let Self { ids, index, labels, edges, self_loops, .. } = self;
        drop(index);
        let adjacency = Adjacency::from_edges(ids.len(), &edges);
        let duplicates = (edges.len() - adjacency.edge_count()) as u64;
        drop(edges);
        let graph = Graph::new(adjacency, Names::new(Some(ids), labels));
        Built { graph, duplicates, self_loops }
    }

    fn check_name(&self, name: &str) -> Result<()> {
        within("its length in bytes", name.len() as u64, "name_bytes", self.limits.name_bytes)
            .map_err(|error| error.at(format_args!("the name {}", quoted(name))))
    }
}
