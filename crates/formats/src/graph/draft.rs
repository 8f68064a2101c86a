//! The graph and the report that a reader fills in.

use hashbrown::{HashMap, HashSet};
use whotold_core::error::{Result, quoted};
use whotold_core::graph::{GraphBuilder, Node};
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;

use super::weights::{Wanted, Weights};
use crate::cells::names::fold;
use crate::options::{HiddenRows, ImportOptions, given};
use crate::problem::{Warning, unreadable};
use crate::report::ImportReport;
use crate::table::Filter;

const SAMPLE_EDGES: usize = 5;

/// No file has nearly so many relations, unless their column holds something else.
pub const MOST_RELATIONS: usize = 200;

/// Which way a record leads between its two ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Way {
    #[default]
    Both,
    Forward,
    Backward,
}

impl Way {
    pub fn forward_if(directed: bool) -> Self {
        if directed { Self::Forward } else { Self::Both }
    }
}

/// What the records so far have in common, as far as directions go.
#[derive(Default)]
pub struct Directions {
    /// The records, other than loops, that lead one way and both ways.
    pub one_way: u64,
    pub both_ways: u64,
    /// Each two-way record's hash is added and its mirror image's taken away, so a file that lists
    /// every edge both ways with one weight sums to 0.
    imbalance: u64,
    /// The file holds half of a symmetric matrix, so the order of an edge's ends means nothing.
    pub half_matrix: bool,
}

impl Directions {
    pub fn are_mirrored(&self) -> bool {
        self.both_ways > 0 && self.imbalance == 0
    }
}

pub struct Draft<'a> {
    pub limits: &'a Limits,
    pub stop: &'a Stop,
    pub options: &'a ImportOptions,
    pub report: ImportReport,
    pub warnings: Vec<Warning>,
    pub graph: GraphBuilder<'a>,
    pub weights: Weights<'a>,
    pub directions: Directions,
    pub filters: Vec<Filter>,
    /// The name and first values of a column of distances.
    pub distances: Option<(String, Vec<f64>)>,
    /// Whether the reader came upon the relation that the options name.
    pub found_relation: bool,
    /// The graph is the contacts of a case, whose own report covers names and unused columns.
    pub is_part_of_case: bool,
    /// The line being read, where the reader counts lines; else 0.
    pub line: u64,
    pub samples: Vec<[Node; 2]>,
    /// For formats that list their nodes: whether each node was listed.
    declared: Vec<bool>,
    pub redeclared: Option<Node>,
    /// Where look-alike names are merged: each node by its folded name.
    folded: Option<HashMap<String, Node>>,
    /// The spellings that were merged into another.
    pub merged: HashSet<String>,
}

impl<'a> Draft<'a> {
    pub fn new(options: &'a ImportOptions, limits: &'a Limits, stop: &'a Stop) -> Result<Self> {
        let mut weights = Weights::default();
        weights.wanted = Wanted::of(given(&options.weight));
        Ok(Self {
            limits,
            stop,
            options,
            report: ImportReport::default(),
            warnings: Vec::new(),
            graph: GraphBuilder::new(limits),
            weights,
            directions: Directions::default(),
            filters: Filter::parse(given(&options.keep))?,
            distances: None,
            found_relation: false,
            is_part_of_case: false,
            line: 0,
            samples: Vec::new(),
            declared: Vec::new(),
            redeclared: None,
            folded: (options.merge_names == Some(true)).then(HashMap::new),
            merged: HashSet::new(),
        })
    }

    /// `fact` is a sentence without its full stop.
    pub fn warn(&mut self, fact: impl Into<String>) {
        self.warnings.push(Warning::new(fact));
    }

    /// A warning that goes on to name an option.
    pub fn advise(&mut self, fact: impl Into<String>, advice: impl Into<String>) {
        self.warnings.push(Warning::advising(fact, advice));
    }

    /// The node with this id, or with one that is merged with it.
    pub fn find(&self, id: &str) -> Option<Node> {
        self.graph.find(id).or_else(|| self.folded.as_ref()?.get(fold(id).as_ref()).copied())
    }

    #[inline]
    pub fn node(&mut self, id: &str) -> Result<Node> {
        self.stop.check()?;
        if id.is_empty() {
            return Err(unreadable("a node's id is empty"));
        }
        if self.folded.is_some() { self.merged_node(id) } else { self.graph.node(id) }
    }

    #[cold]
    fn merged_node(&mut self, id: &str) -> Result<Node> {
        if let Some(node) = self.find(id) {
            if self.graph.id(node) != id && self.merged.len() < self.graph.node_count() + 1000 {
                self.merged.insert(id.to_owned());
            }
            return Ok(node);
        }
        let node = self.graph.node(id)?;
        self.folded.get_or_insert_default().insert(fold(id).into_owned(), node);
        Ok(node)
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

    /// The nodes that edges name and the file's list of nodes, if it has one, lacks.
    pub fn undeclared(&self) -> impl Iterator<Item = Node> {
        let count = if self.declared.is_empty() { 0 } else { self.graph.node_count() as Node };
        (0..count).filter(|&node| self.declared.get(node as usize) != Some(&true))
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

    /// Adds a record that has passed the filters. `weight` is its text, if the file has weights.
    #[inline]
    pub fn edge(&mut self, ends: [Node; 2], way: Way, weight: Option<&str>) -> Result<()> {
        self.stop.check()?;
        self.report.edge_records += 1;
        let [a, b] = if way == Way::Backward { [ends[1], ends[0]] } else { ends };
        let place = || match self.line {
            0 => format!("the edge {} to {}", quoted(self.graph.id(a)), quoted(self.graph.id(b))),
            line => format!("line {line}"),
        };
        let weight = match weight {
            Some(text) => self.weights.read(text, place)?,
            None => None,
        };
        let one_way = way != Way::Both && self.options.directed != Some(false);
        self.report.directions_ignored += u64::from(way != Way::Both && !one_way);
        if a != b {
            self.count_direction(a, b, one_way, weight.unwrap_or(1.0));
            if self.samples.len() < SAMPLE_EDGES {
                self.samples.push([a, b]);
            }
        }
        match (weight, one_way) {
            (None, false) => self.graph.edge(a, b),
            _ => self.graph.tie(a, b, weight, one_way),
        }
    }

    #[inline]
    fn count_direction(&mut self, a: Node, b: Node, one_way: bool, weight: f64) {
        let directions = &mut self.directions;
        if one_way {
            directions.one_way += 1;
            return;
        }
        // Two rounds of multiplying and folding, as in SplitMix64.
        let mix = |x: u64| (x ^ x >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let hash =
            mix(mix(mix(u64::from(a.min(b)) << 32 | u64::from(a.max(b))) ^ weight.to_bits()));
        directions.imbalance =
            directions.imbalance.wrapping_add(if a < b { hash } else { hash.wrapping_neg() });
        directions.both_ways += 1;
    }

    /// Adds a record of a format whose edges have one number at most. Filters test that number,
    /// whatever they call it.
    pub fn valued(&mut self, ends: [Node; 2], way: Way, value: Option<&str>) -> Result<()> {
        for filter in &self.filters {
            if !filter.passes(value.unwrap_or_default())? {
                return self.leave_out(false);
            }
        }
        self.edge(ends, way, value)
    }

    /// Counts a record that is hidden, or else filtered out.
    pub fn leave_out(&mut self, hidden: bool) -> Result<()> {
        self.report.edge_records += 1;
        *if hidden {
            &mut self.report.records_hidden
        } else {
            &mut self.report.records_filtered
        } += 1;
        self.stop.check()
    }

    pub fn skips_hidden(&self) -> bool {
        self.options.hidden != Some(HiddenRows::Keep)
    }

    /// Refuses `count` more records at once, where a few bytes can stand for very many.
    pub fn expect_records(&self, count: u64) -> Result<()> {
        let total = self.report.edge_records.saturating_add(count);
        within("the edge count", total, "graph_edges", self.limits.graph_edges)
    }

    /// Says that every record so far leads from its first end to its second.
    pub fn direct_all(&mut self) {
        let records = self.directions.one_way + self.directions.both_ways;
        if self.options.directed == Some(false) {
            self.report.directions_ignored = records;
            return;
        }
        self.graph.set_directed(true);
        self.directions = Directions { one_way: records, ..Directions::default() };
    }

    /// Says that the records so far are the cells of a matrix, whose rows tell its columns.
    pub fn direct_unless_symmetric(&mut self) {
        if !self.directions.are_mirrored() {
            self.direct_all();
        }
    }

    /// Notes a relation of the file, and says whether its edges are to be read.
    pub fn wants_relation(&mut self, number: Option<u64>, name: &str) -> Result<bool> {
        let numeral = number.map(|number| number.to_string()).unwrap_or_default();
        let shown = if name.is_empty() { &numeral } else { name };
        let relations = &mut self.report.relations;
        if relations.len() < MOST_RELATIONS && !relations.iter().any(|known| known == shown) {
            within("a relation's name", shown.len() as u64, "name_bytes", self.limits.name_bytes)?;
            relations.push(shown.to_owned());
        }
        let Some(wanted) = given(&self.options.relation) else { return Ok(true) };
        let found = wanted == numeral || wanted.eq_ignore_ascii_case(name);
        self.found_relation |= found;
        Ok(found)
    }
}
