//! Collects changes to a roster, and builds the new graph once.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use hashbrown::HashMap;
use whotold_core::error::{Error, Result, quoted};
use whotold_core::graph::{Graph, GraphBuilder, Node, check_weight};
use whotold_core::limits::Limits;
use whotold_formats::fold_name;

use crate::dossier::Dossier;
use crate::roster::{Person, Roster};
use crate::words::{named, some_of};

/// How many new names of one edit are compared with everyone else's. Each takes a pass over them.
const COMPARED: usize = 10;

/// Sentences on what an edit added without being asked in so many words.
pub type Additions = Vec<String>;

/// The ends of an edge: in a directed graph its tail and head, and otherwise in rising order.
type Ends = (Node, Node);

/// New people get the next free nodes, so those of the old graph keep theirs until the end.
pub struct Rewiring {
    old: Arc<Roster>,
    /// Whether an edge serves only in its own direction.
    one_way: bool,
    ids: Vec<String>,
    index: HashMap<String, Node>,
    labels: BTreeMap<Node, String>,
    /// `None` removes an edge. A weight is `None` in an unweighted graph.
    edges: BTreeMap<Ends, Option<Option<f64>>>,
    pub people: BTreeMap<Node, Person>,
    /// Someone to remove, with their edges.
    pub gone: Option<Node>,
    usual_weight: OnceCell<Option<f64>>,
}

impl Rewiring {
    pub fn of(dossier: &Dossier) -> Self {
        let old = dossier.roster.clone();
        let one_way = old.graph.is_directed() && dossier.settings.spread.directed;
        let (ids, index, labels, edges, people, usual_weight) = Default::default();
        Self { old, one_way, ids, index, labels, edges, people, gone: None, usual_weight }
    }

    pub fn find(&self, name: &str) -> Option<Node> {
        self.old.graph.find_named(name).or_else(|| self.index.get(name).copied())
    }

    /// The person with this id or label, who is added if there is none.
    pub fn node(&mut self, name: &str) -> Result<Node> {
        if name.trim().is_empty() && self.find(name).is_none() {
            return Err(Error::invalid("a person's id is blank"));
        }
        Ok(self.find(name).unwrap_or_else(|| {
            let node = (self.old.graph.node_count() + self.ids.len()) as Node;
            self.ids.push(name.to_owned());
            self.index.insert(name.to_owned(), node);
            node
        }))
    }

    pub fn is_new(&self, node: Node) -> bool {
        node as usize >= self.old.graph.node_count()
    }

    pub fn label(&mut self, node: Node, label: &str) {
        self.labels.insert(node, label.to_owned());
    }

    fn ends(&self, from: Node, to: Node) -> Ends {
        if self.old.graph.is_directed() { (from, to) } else { (from.min(to), from.max(to)) }
    }

    /// The weight of the edge from `from` to `to`, if there is that edge by now.
    pub fn edge(&self, from: Node, to: Node) -> Option<Option<f64>> {
        self.edges.get(&self.ends(from, to)).copied().unwrap_or_else(|| {
            let graph = Some(&self.old.graph).filter(|_| !self.is_new(from.max(to)))?;
            let (edge, ties) = (graph.adjacency().edge(from, to)?, graph.ties());
            let exists = ties.arcs.as_ref().is_none_or(|arcs| arcs[edge]);
            exists.then(|| ties.weights.as_ref().map(|weights| weights[edge]))
        })
    }

    /// Sets the edge from `from` to `to`, whatever else joins them.
    pub fn set_edge(&mut self, from: Node, to: Node, weight: Option<f64>) {
        self.edges.insert(self.ends(from, to), Some(weight));
    }

    /// Lets `from` tell `to`, and returns whether that is new. Without a weight, an old contact
    /// keeps its own, and a new one gets the median.
    pub fn link(&mut self, from: Node, to: Node, weight: Option<f64>) -> Result<bool> {
        weight.map_or(Ok(()), check_weight)?;
        if from == to {
            return Err(Error::invalid("a person cannot be their own contact"));
        }
        let is_reversed =
            !self.one_way && self.edge(from, to).is_none() && self.edge(to, from).is_some();
        let (from, to) = if is_reversed { (to, from) } else { (from, to) };
        let is_new = self.edge(from, to).is_none();
        if is_new || weight.is_some() {
            self.set_edge(from, to, weight.or_else(|| self.usual_weight()));
        }
        Ok(is_new)
    }

    /// Keeps `from` from telling `to`, and returns whether they could.
    pub fn unlink(&mut self, from: Node, to: Node) -> bool {
        let mut was_linked = false;
        for (a, b) in [(from, to), (to, from)].into_iter().take(if self.one_way { 1 } else { 2 }) {
            was_linked |= self.edge(a, b).is_some();
            self.edges.insert(self.ends(a, b), None);
        }
        was_linked
    }

    fn usual_weight(&self) -> Option<f64> {
        *self.usual_weight.get_or_init(|| {
            let all = self.old.graph.ties().weights.iter().flatten().copied();
            let mut weights: Vec<f64> = all.filter(|&weight| weight > 0.0).collect();
            let middle = weights.len().checked_sub(1)? / 2;
            Some(*weights.select_nth_unstable_by(middle, f64::total_cmp).1)
        })
    }

    /// Someone in the old graph whom a new name may be meant for.
    pub fn look_alike(&self, name: &str) -> Option<Node> {
        let (graph, wanted) = (&self.old.graph, fold_name(name));
        let is_word = !name.contains(|letter: char| letter.is_ascii_digit());
        let fits = |known: &str| {
            let has_part = || known.split_whitespace().any(|part| fold_name(part) == wanted);
            fold_name(known) == wanted || is_word && has_part()
        };
        let mut nodes = graph.adjacency().nodes().filter(|_| self.ids.len() <= COMPARED);
        nodes.find(|&node| fits(&graph.id(node)) || graph.label(node).is_some_and(fits))
    }

    /// Names the newcomers, and says whom they may be meant for.
    pub fn additions(&self) -> Additions {
        let mut sentences = Vec::new();
        if !self.ids.is_empty() {
            let names = some_of(self.ids.iter().map(|id| quoted(id)));
            sentences.push(format!("New to the case: {names}."));
        }
        for id in self.ids.iter().take(COMPARED) {
            sentences.extend(self.look_alike(id).map(|other| {
                let (new, other) = (quoted(id), named(&self.old.graph, other));
                format!("{new} looks like {other}. If they are one person, merge them.")
            }));
        }
        sentences
    }

    /// A node's number in the new graph.
    pub fn renumbered(&self, node: Node) -> Node {
        node - Node::from(self.gone.is_some_and(|gone| node > gone))
    }

    /// Puts the changed roster in the dossier, unless nothing has changed.
    pub fn apply(self, dossier: &mut Dossier, limits: &Limits) -> Result<()> {
        let same_graph = self.ids.is_empty()
            && self.labels.is_empty()
            && self.edges.is_empty()
            && self.gone.is_none();
        if same_graph && self.people.is_empty() {
            return Ok(());
        }
        let mut roster = Roster::clone(&self.old);
        roster.list(self.people.values().copied());
        if !same_graph {
            roster.graph = Arc::new(self.graph(limits)?);
            roster.people.retain(|person| Some(person.node) != self.gone);
            roster.people.iter_mut().for_each(|person| person.node = self.renumbered(person.node));
            // A contact that is added is most likely one of those that were missing.
            let degree = |graph: &Graph, node| graph.adjacency().neighbors(node).len() as u32;
            let staying = self.old.untraced.iter().filter(|it| Some(*it.0) != self.gone);
            let lacking = staying.map(|(&old, &count)| {
                let node = self.renumbered(old);
                let gained =
                    degree(&roster.graph, node).saturating_sub(degree(&self.old.graph, old));
                (node, count.saturating_sub(gained))
            });
            roster.untraced = lacking.filter(|&(_, count)| count > 0).collect();
        }
        dossier.replace_roster(roster, limits)
    }

    fn graph(&self, limits: &Limits) -> Result<Graph> {
        let old = &self.old.graph;
        let mut builder = GraphBuilder::new(limits);
        let ids =
            old.adjacency().nodes().map(|node| old.id(node)).chain(self.ids.iter().map(Into::into));
        for (node, id) in (0..).zip(ids).filter(|(node, _)| Some(*node) != self.gone) {
            let added = builder.node(&id)?;
            let label = self.labels.get(&node).map(String::as_str).or(old.label(node));
            builder.label(added, label.unwrap_or_default())?;
        }
        let kept = old.edges().map(|edge| ((edge.from, edge.to), edge.weight));
        let kept = kept.filter(|(ends, _)| !self.edges.contains_key(ends));
        let changed = self.edges.iter().filter_map(|(&ends, &edge)| Some((ends, edge?)));
        for ((a, b), weight) in kept.chain(changed) {
            if ![Some(a), Some(b)].contains(&self.gone) {
                builder.tie(self.renumbered(a), self.renumbered(b), weight, old.is_directed())?;
            }
        }
        Ok(builder.finish().graph)
    }
}
