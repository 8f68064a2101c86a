//! The graph and the report that a reader fills in.

use hashbrown::HashSet;

use super::problem::unreadable;
use super::{IdSource, ImportReport, Imported};
use whotold_core::error::{Result, quoted};
use whotold_core::graph::{GraphBuilder, Node};
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;

const SAMPLE_EDGES: usize = 5;

/// What an edge record holds that a simple undirected graph has no place for.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traits {
    pub directed: bool,
    pub weighted: bool,
}

pub struct Draft<'a> {
    pub limits: &'a Limits,
    pub stop: &'a Stop,
    pub report: ImportReport,
    pub warnings: Vec<String>,
    pub graph: GraphBuilder<'a>,
    samples: Vec<[Node; 2]>,
    /// For formats that list their nodes: whether each node was listed.
    declared: Vec<bool>,
    redeclared: Option<Node>,
}

impl<'a> Draft<'a> {
    pub fn new(limits: &'a Limits, stop: &'a Stop) -> Self {
        Self {
            limits,
            stop,
            report: ImportReport::default(),
            warnings: Vec::new(),
            graph: GraphBuilder::new(limits),
            samples: Vec::new(),
            declared: Vec::new(),
            redeclared: None,
        }
    }

    pub fn warn(&mut self, sentence: impl Into<String>) {
        self.warnings.push(sentence.into());
    }

    #[inline]
    pub fn node(&mut self, id: &str) -> Result<Node> {
        self.stop.check()?;
        if id.is_empty() {
            return Err(unreadable("a node's id is empty"));
        }
        self.graph.node(id)
    }

    /// A node from the file's own list of nodes.
    pub fn declare(&mut self, id: &str) -> Result<Node> {
        let node = self.node(id)?;
        self.declared.resize(self.graph.node_count(), false);
        if std::mem::replace(&mut self.declared[node as usize], true) {
            self.redeclared.get_or_insert(node);
        }
        Ok(node)
    }

    /// Adds `count` nodes whose ids are `prefix` and a number from `first` up.
    pub fn numbered(&mut self, prefix: &str, first: u64, count: u64) -> Result<()> {
        within("the declared node count", count, "graph_nodes", self.limits.graph_nodes)?;
        (first..first + count).try_for_each(|id| self.node(&format!("{prefix}{id}")).map(drop))
    }

    /// Keeps a label. One past the limit on names is cut: some files hold whole texts there.
    pub fn label(&mut self, node: Node, label: &str) -> Result<()> {
        self.graph.label(node, &label[..label.floor_char_boundary(self.limits.name_bytes as usize)])
    }

    #[inline]
    pub fn edge(&mut self, a: Node, b: Node, traits: Traits) -> Result<()> {
        self.stop.check()?;
        self.report.edge_records += 1;
        self.report.directions_ignored += u64::from(traits.directed);
        self.report.weights_ignored += u64::from(traits.weighted);
        if self.samples.len() < SAMPLE_EDGES && a != b {
            self.samples.push([a, b]);
        }
        self.graph.edge(a, b)
    }

    pub fn edge_between(&mut self, a: &str, b: &str, traits: Traits) -> Result<()> {
        let (a, b) = (self.node(a)?, self.node(b)?);
        self.edge(a, b, traits)
    }

    /// The nodes that edges name and the file's list of nodes lacks.
    pub fn undeclared(&self) -> impl Iterator<Item = Node> {
        let listed = |node: &Node| self.declared.get(*node as usize) == Some(&true);
        (0..self.graph.node_count() as Node).filter(move |node| !listed(node))
    }

    pub fn finish(mut self, ids: Option<IdSource>) -> Result<Imported> {
        if self.graph.node_count() == 0 {
            return Err(unreadable("the file has no nodes and no edges").with("line", 1));
        }
        self.warn_of_declarations();
        self.choose_ids(ids)?;
        self.stop.check()?;
        let Self { mut report, mut warnings, graph, samples, .. } = self;
        let built = graph.finish();
        let name = |node| built.graph.id(node).into_owned();
        report.sample_edges = samples.into_iter().map(|ends| ends.map(name)).collect();
        report.duplicates_merged = built.duplicates;
        report.self_loops_dropped = built.self_loops;
        if report.directions_ignored > 0 {
            warnings.push(format!("Edge directions ignored: {}.", report.directions_ignored));
        }
        if report.weights_ignored > 0 {
            warnings.push(format!("Edge weights ignored: {}.", report.weights_ignored));
        }
        if built.graph.edge_count() == 0 {
            warnings.push("The graph has no edges.".to_owned());
        }
        warnings.extend(built.warnings());
        Ok(Imported { built, report, warnings })
    }

    fn warn_of_declarations(&mut self) {
        if let Some(node) = self.redeclared {
            let id = quoted(self.graph.id(node));
            self.warn(format!("Nodes that are listed twice, such as {id}, were merged."));
        }
        let first = self.undeclared().next().filter(|_| !self.declared.is_empty());
        if let Some(node) = first {
            self.warn(format!(
                "Nodes that only edges name, such as {}, were added: {}.",
                quoted(self.graph.id(node)),
                self.undeclared().count()
            ));
        }
    }

    /// NetworkX and igraph number the nodes of a GML or Pajek file afresh, and put the user's own
    /// ids in the labels. Were those kept as labels, the user's "7" would find another node.
    fn choose_ids(&mut self, wanted: Option<IdSource>) -> Result<()> {
        use super::Format::{Gml, Pajek};
        let graph = &self.graph;
        let labels = || graph.labels().values();
        let clash = labels().find(|label| graph.find(label).is_some()).map(|label| quoted(label));
        let renumbered = matches!(self.report.format, Gml | Pajek)
            && (clash.is_some() || labels().all(|label| label.parse::<i64>().is_ok()));
        let promote = wanted.map_or(renumbered, |source| source == IdSource::Labels);
        if graph.labels().is_empty() {
            return Ok(());
        }
        match promote.then(|| self.repeated_name()) {
            Some(None) => {
                self.graph.use_labels_as_ids();
                self.warn("The nodes' labels became their ids; ids=file keeps the file's own.");
            }
            Some(Some(name)) if wanted.is_some() => {
                return Err(unreadable(format!(
                    "ids=labels needs a different label on each node, but two are called {name}"
                )));
            }
            _ => self.warnings.extend(clash.map(|label| {
                format!("{label} is one node's label and another's id. In requests it is the id.")
            })),
        }
        Ok(())
    }

    fn repeated_name(&self) -> Option<String> {
        let labels = self.graph.labels();
        let mut seen = HashSet::with_capacity(labels.len());
        let unlabelled = |name| self.graph.find(name).is_some_and(|id| !labels.contains_key(&id));
        let mut names = labels.values().map(String::as_str);
        names.find(|&name| !seen.insert(name) || unlabelled(name)).map(quoted)
    }
}
