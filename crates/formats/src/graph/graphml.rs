//! GraphML, with or without its namespace, and with yEd's labels.

use hashbrown::HashMap;
use whotold_core::error::{Result, quoted, shortened};
use whotold_core::graph::Node;

use super::attributes::Attributes;
use super::draft::{Draft, Way};
use crate::file::xml::{self, Step, Tag};
use crate::problem::unreadable;
use crate::table::NAMED_COLUMNS;

const MOST_KEYS: usize = 1000;

/// Where a node's name may stand. The first in this order is its label.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Naming {
    Label,
    Name,
    Drawn,
}

/// What the text being read is.
enum Reading {
    /// `exact` says that its spaces are part of it.
    Label {
        naming: Naming,
        exact: bool,
    },
    /// The open edge's attribute of this name.
    Value(String),
    Default,
}

struct OpenNode {
    node: Node,
    best: Option<Naming>,
}

struct OpenEdge {
    ends: [Node; 2],
    way: Way,
    values: Vec<(String, String)>,
}

#[derive(Default)]
struct Parser {
    /// Each key's name, by its id.
    keys: HashMap<String, String>,
    /// The name of the open key, if it is for edges.
    edge_key: Option<String>,
    /// The values that an edge has unless it gives its own.
    defaults: Vec<(String, String)>,
    /// For each open `<graph>`, which way its edges lead.
    ways: Vec<Way>,
    graphs: usize,
    nodes: Vec<OpenNode>,
    edges: Vec<OpenEdge>,
    reading: Option<Reading>,
    text: String,
    attributes: Attributes,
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
    })?;
    parser.attributes.finish(draft)
}

impl Parser {
    fn open(&mut self, tag: &Tag, draft: &mut Draft) -> Result<()> {
        match (tag.parent, tag.name) {
            ("", "graphml") => {}
            ("graphml", "key") => {
                let id = tag.need("id")?;
                // yEd's keys for its drawings have no name.
                let name = shortened(&tag.get("attr.name")?.unwrap_or_default(), 120);
                self.edge_key = tag.has("for", "edge")?.then(|| name.clone());
                if self.keys.len() < MOST_KEYS
                    && id.len() < 999
                    && (!name.is_empty() || tag.get("yfiles.type")?.is_some())
                {
                    self.keys.insert(id.into_owned(), name);
                }
            }
            ("key", "default") => self.start(Reading::Default),
            ("" | "graphml" | "node" | "edge", "graph") => {
                self.graphs += usize::from(self.ways.is_empty());
                if self.graphs > 1 {
                    return Err(unreadable("a second graph starts here; upload one graph a file"));
                }
                self.ways.push(Way::forward_if(tag.has("edgedefault", "directed")?));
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
                let usual = self.ways.last().copied().unwrap_or_default();
                let way = tag
                    .get("directed")?
                    .map_or(usual, |it| Way::forward_if(it == "true" || it == "1"));
                let ends = [draft.node(&tag.need("source")?)?, draft.node(&tag.need("target")?)?];
                let weight = tag.get("weight")?.map(|weight| ("weight".to_owned(), weight.into()));
                self.edges.push(OpenEdge {
                    ends,
                    way,
                    values: self.defaults.iter().cloned().chain(weight).collect(),
                });
            }
            ("graph", "hyperedge") => {
                return Err(unreadable("a hyperedge is not read; write it as edges between pairs"));
            }
            ("node" | "edge", "data") => self.data(tag)?,
            (_, "NodeLabel") => self.start(Reading::Label { naming: Naming::Drawn, exact: false }),
            _ => {}
        }
        Ok(())
    }

    fn data(&mut self, tag: &Tag) -> Result<()> {
        let key = tag.get("key")?.unwrap_or_default();
        let name = self.keys.get(key.as_ref()).map_or(key.as_ref(), String::as_str);
        let namings = [("label", Naming::Label), ("name", Naming::Name)];
        let naming = namings
            .into_iter()
            .find(|(known, _)| name.eq_ignore_ascii_case(known) || key == *known);
        match (tag.parent, naming) {
            ("edge", _) if !name.is_empty() => self.start(Reading::Value(name.to_owned())),
            ("node", Some((_, naming))) => {
                self.start(Reading::Label { naming, exact: tag.has("space", "preserve")? });
            }
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, reading: Reading) {
        self.reading = Some(reading);
        self.text.clear();
    }

    fn close(&mut self, name: &str, draft: &mut Draft) -> Result<()> {
        match name {
            "graph" => drop(self.ways.pop()),
            "node" => drop(self.nodes.pop()),
            "edge" => {
                if let Some(OpenEdge { ends, way, values }) = self.edges.pop() {
                    self.attributes.edge(ends, way, &values, draft)?;
                }
            }
            "data" | "NodeLabel" | "default" => return self.end_text(draft),
            _ => {}
        }
        Ok(())
    }

    fn end_text(&mut self, draft: &mut Draft) -> Result<()> {
        let value = || shortened(self.text.trim(), 200);
        match (self.reading.take(), self.nodes.last_mut(), self.edges.last_mut()) {
            (Some(Reading::Label { naming, exact }), Some(open), _) => {
                let label = if exact { &self.text } else { self.text.trim() };
                if !label.is_empty() && open.best.is_none_or(|best| naming < best) {
                    open.best = Some(naming);
                    draft.label(open.node, label)?;
                }
            }
            (Some(Reading::Value(name)), _, Some(open)) if open.values.len() < NAMED_COLUMNS => {
                open.values.retain(|(known, _)| *known != name);
                open.values.push((name, value()));
            }
            // Each default is copied to every edge, so only a few are kept.
            (Some(Reading::Default), ..) if self.defaults.len() < 16 => {
                self.defaults.extend(
                    self.edge_key
                        .take()
                        .filter(|name| !name.is_empty())
                        .map(|name| (name, value())),
                );
            }
            _ => {}
        }
        Ok(())
    }
}
