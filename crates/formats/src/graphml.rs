//! GraphML, with or without its namespace, and with yEd's labels.

use hashbrown::HashMap;

use super::draft::{Draft, Traits};
use super::problem::unreadable;
use super::xml::{self, Step, Tag};
use whotold_core::error::{Result, quoted};
use whotold_core::graph::Node;

const MOST_KEYS: usize = 1000;

/// What a `<data>` element holds. Of a node's names, the first in this order is its label.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Meaning {
    Label,
    Name,
    Drawn,
    Weight,
}

struct OpenNode {
    node: Node,
    best: Option<Meaning>,
}

#[derive(Default)]
struct Parser {
    keys: HashMap<String, Meaning>,
    /// For each open `<graph>`, whether its edges are directed.
    directed: Vec<bool>,
    graphs: usize,
    nodes: Vec<OpenNode>,
    /// The label being read, and whether its spaces are part of it.
    reading: Option<(Meaning, bool)>,
    text: String,
}

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut parser = Parser::default();
    xml::walk(text, draft.limits, draft.stop, |step| match step {
        Step::Open(tag) => parser.open(&tag, draft),
        Step::Close(name) => parser.close(name, draft),
        Step::Text(text) => {
            if parser.reading.is_some() {
                xml::append(&mut parser.text, &text);
            }
            Ok(())
        }
    })
}

fn meaning(name: &str) -> Option<Meaning> {
    let names = [("label", Meaning::Label), ("name", Meaning::Name), ("weight", Meaning::Weight)];
    let name = if name == "value" { "weight" } else { name };
    names.into_iter().find(|(known, _)| name.eq_ignore_ascii_case(known)).map(|found| found.1)
}

impl Parser {
    fn open(&mut self, tag: &Tag, draft: &mut Draft) -> Result<()> {
        match (tag.parent, tag.name) {
            ("", "graphml") => {}
            ("graphml", "key") => {
                let id = tag.need("id")?;
                let found = meaning(&tag.get("attr.name")?.unwrap_or_default());
                if let Some(found) = found.filter(|_| self.keys.len() < MOST_KEYS && id.len() < 999)
                {
                    self.keys.insert(id.into_owned(), found);
                }
            }
            ("" | "graphml" | "node" | "edge", "graph") => {
                self.graphs += usize::from(self.directed.is_empty());
                if self.graphs > 1 {
                    return Err(unreadable("a second graph starts here; upload one graph a file"));
                }
                self.directed.push(tag.has("edgedefault", "directed")?);
            }
            ("", other) => {
                return Err(unreadable(format!(
                    "the document's root is {}; of XML, only GraphML and GEXF are read",
                    quoted(other)
                )));
            }
            ("graph" | "graphml", "node") => {
                let node = draft.declare(&tag.need("id")?)?;
                let label = tag.get("label")?.or(tag.get("name")?);
                draft.label(node, label.unwrap_or_default().trim())?;
                self.nodes.push(OpenNode { node, best: None });
            }
            ("graph" | "graphml", "edge") => {
                let usual = self.directed.last() == Some(&true);
                let directed = tag.get("directed")?.map_or(usual, |value| value == "true");
                let traits = Traits { directed, weighted: false };
                draft.edge_between(&tag.need("source")?, &tag.need("target")?, traits)?;
            }
            ("graph", "hyperedge") => {
                return Err(unreadable("a hyperedge is not read; write it as edges between pairs"));
            }
            ("node" | "edge", "data") => self.data(tag, draft)?,
            (_, "NodeLabel") => self.start_label(Meaning::Drawn, false),
            _ => {}
        }
        Ok(())
    }

    fn data(&mut self, tag: &Tag, draft: &mut Draft) -> Result<()> {
        let key = tag.get("key")?.unwrap_or_default();
        match (tag.parent, self.keys.get(key.as_ref()).copied().or_else(|| meaning(&key))) {
            ("edge", Some(Meaning::Weight)) => draft.report.weights_ignored += 1,
            ("node", Some(found @ (Meaning::Label | Meaning::Name))) => {
                self.start_label(found, tag.has("space", "preserve")?);
            }
            _ => {}
        }
        Ok(())
    }

    fn start_label(&mut self, meaning: Meaning, exact: bool) {
        self.reading = Some((meaning, exact));
        self.text.clear();
    }

    fn close(&mut self, name: &str, draft: &mut Draft) -> Result<()> {
        match name {
            "graph" => drop(self.directed.pop()),
            "node" => drop(self.nodes.pop()),
            "data" | "NodeLabel" => {
                let (Some((meaning, exact)), Some(open)) =
                    (self.reading.take(), self.nodes.last_mut())
                else {
                    return Ok(());
                };
                let label = if exact { &self.text } else { self.text.trim() };
                if !label.is_empty() && open.best.is_none_or(|best| meaning < best) {
                    open.best = Some(meaning);
                    draft.label(open.node, label)?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}
