//! DOT, the language of Graphviz. Subgraphs nest on a stack of their own, not by recursion.

mod lexer;

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashSet};
use whotold_core::error::{Result, shortened};
use whotold_core::graph::Node;
use whotold_core::limits::within;

use self::lexer::{Lexer, Token};
use super::attributes::Attributes;
use super::draft::{Draft, Way};
use super::weights::keep_heaviest;
use crate::problem::{Placed, unreadable, within_depth};

/// Graphviz has about 70 attributes for an edge, and a file seldom sets ten.
const MOST_SETTINGS: usize = 40;

/// Defaults are copied to every edge, so they are cut to the length of the longest label.
const LONGEST_SETTING: usize = 1024;

/// Attributes and their values. Markup, and `\N` for the node's name, count as empty.
type Settings<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

/// The body of the graph or of a subgraph, and the statement that is open in it.
#[derive(Default)]
struct Body<'a> {
    /// Where its nodes start among the parser's `mentions`.
    start: usize,
    /// Whether an earlier subgraph has its name, and so nodes that are not among its mentions.
    reopened: bool,
    /// The nodes on the left of an edge whose right side is still to come.
    left: Option<Range<usize>>,
    /// The sides that the open statement has joined, whose attributes are still to come.
    joins: Vec<([Range<usize>; 2], Way)>,
    /// What `edge [ … ]` has set here or in the bodies around.
    edge_defaults: Settings<'a>,
}

struct Parser<'a, 'd, 'l> {
    lexer: Lexer<'a>,
    draft: &'d mut Draft<'l>,
    directed: bool,
    /// The nodes that the open subgraphs and statement have named.
    mentions: Vec<Node>,
    body: Body<'a>,
    outer: Vec<Body<'a>>,
    attributes: Attributes,
    hasher: DefaultHashBuilder,
    subgraph_names: HashSet<u64>,
}

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut parser = Parser {
        lexer: Lexer::new(text, draft.stop),
        draft,
        directed: false,
        mentions: Vec::new(),
        body: Body::default(),
        outer: Vec::new(),
        attributes: Attributes::default(),
        hasher: DefaultHashBuilder::default(),
        subgraph_names: HashSet::new(),
    };
    let result = parser.document();
    result.at_offset(text, text.len() - parser.lexer.left())?;
    parser.attributes.finish(parser.draft)
}

impl<'a> Parser<'a, '_, '_> {
    fn document(&mut self) -> Result<()> {
        let mut kind = self.lexer.next()?;
        let strict = kind.is_keyword("strict");
        if strict {
            kind = self.lexer.next()?;
        }
        if !kind.is_keyword("graph") && !kind.is_keyword("digraph") {
            return Err(unreadable("a DOT file must start with graph or digraph"));
        }
        self.name_and_brace()?;
        while self.step()? {}
        // In a strict graph, a repeated edge is the same edge.
        if strict {
            keep_heaviest(&mut self.draft.graph)?;
            self.draft.weights.repeats_merged = true;
        }
        self.lexer.eat(';')?;
        match self.lexer.next()? {
            Token::End => Ok(()),
            _ => Err(unreadable("more follows the graph's closing \"}\"; upload one graph a file")),
        }
    }

    fn name_and_brace(&mut self) -> Result<Option<Cow<'a, str>>> {
        if self.lexer.eat('{')? {
            return Ok(None);
        }
        let name = self.lexer.next()?.into_id()?;
        match self.lexer.eat('{')? {
            true => Ok(Some(name)),
            false => Err(unreadable("DOT needs \"{\" after a graph's name")),
        }
    }

    /// Reads a statement, or one side of an edge. Returns false at the end of the graph.
    fn step(&mut self) -> Result<bool> {
        let token = self.lexer.next()?;
        let in_edge = self.body.left.is_some();
        match token {
            Token::Mark(';' | ',') if !in_edge => {}
            Token::Mark('}') if !in_edge => return self.close_subgraph(),
            Token::Mark('{') => self.open_subgraph(None)?,
            _ if token.is_keyword("subgraph") => {
                let name = self.name_and_brace()?;
                self.open_subgraph(name)?;
            }
            _ if !in_edge
                && ["graph", "node", "edge"].iter().any(|word| token.is_keyword(word)) =>
            {
                let is_edge = token.is_keyword("edge");
                let defaults = if is_edge { self.body.edge_defaults.clone() } else { Vec::new() };
                let settings = self.settings(defaults)?;
                if is_edge {
                    self.body.edge_defaults = settings;
                }
            }
            _ => self.nodes_or_setting(token.into_id()?)?,
        }
        Ok(true)
    }

    fn open_subgraph(&mut self, name: Option<Cow<str>>) -> Result<()> {
        let limits = self.draft.limits;
        within_depth(self.outer.len() + 2, limits)?;
        let reopened =
            name.is_some_and(|name| !self.subgraph_names.insert(self.hasher.hash_one(name)));
        within(
            "the subgraph count",
            self.subgraph_names.len() as u64,
            "graph_nodes",
            limits.graph_nodes,
        )?;
        let edge_defaults = self.body.edge_defaults.clone();
        let body = Body { start: self.mentions.len(), reopened, edge_defaults, ..Body::default() };
        self.outer.push(std::mem::replace(&mut self.body, body));
        Ok(())
    }

    fn close_subgraph(&mut self) -> Result<bool> {
        let Some(outer) = self.outer.pop() else { return Ok(false) };
        let closed = std::mem::replace(&mut self.body, outer);
        if self.body.left.is_some() || matches!(self.lexer.peek()?, Token::Edge { .. }) {
            if closed.reopened {
                return Err(unreadable(
                    "an edge ends at a reopened subgraph; list its nodes instead",
                ));
            }
            self.drop_repeats(closed.start);
        }
        self.side(closed.start, false).map(|()| true)
    }

    fn drop_repeats(&mut self, start: usize) {
        self.mentions[start..].sort_unstable();
        let mut kept = start;
        for index in start..self.mentions.len() {
            if kept == start || self.mentions[kept - 1] != self.mentions[index] {
                self.mentions[kept] = self.mentions[index];
                kept += 1;
            }
        }
        self.mentions.truncate(kept);
    }

    fn nodes_or_setting(&mut self, mut id: Cow<'a, str>) -> Result<()> {
        if self.body.left.is_none() && self.lexer.eat('=')? {
            return self.lexer.next()?.into_id().map(drop);
        }
        let start = self.mentions.len();
        loop {
            self.mentions.push(self.draft.node(&id)?);
            let (count, limit) = (self.mentions.len() as u64 / 2, self.draft.limits.graph_edges);
            within("the size of the statement", count, "graph_edges", limit)?;
            while self.lexer.eat(':')? {
                self.lexer.next()?.into_id()?;
            }
            if !self.lexer.eat(',')? || matches!(self.lexer.peek()?, Token::Mark(_)) {
                break;
            }
            id = self.lexer.next()?.into_id()?;
        }
        self.drop_repeats(start);
        self.side(start, true)
    }

    /// Ends one side of an edge, or a lone node or subgraph, whose nodes are mentioned from `start`.
    fn side(&mut self, start: usize, plain_nodes: bool) -> Result<()> {
        let right = start..self.mentions.len();
        if let Some(left) = self.body.left.take() {
            self.body.joins.push(([left, right.clone()], Way::forward_if(self.directed)));
            let (length, limit) = (self.body.joins.len() as u64, self.draft.limits.graph_nodes);
            within("the length of the chain", length, "graph_nodes", limit)?;
        }
        if let Token::Edge { directed } = *self.lexer.peek()? {
            self.lexer.next()?;
            self.directed = directed;
            self.body.left = Some(right);
            return Ok(());
        }
        if self.body.joins.is_empty() {
            let settings = self.settings(Vec::new())?;
            self.label(if plain_nodes { right } else { 0..0 }, &settings)?;
        } else {
            self.join()?;
        }
        if self.outer.is_empty() {
            self.mentions.clear();
        }
        Ok(())
    }

    fn label(&mut self, nodes: Range<usize>, settings: &Settings) -> Result<()> {
        let set = |key: &str| settings.iter().find(|(name, text)| name == key && !text.is_empty());
        let Some((_, label)) = set("label").or_else(|| set("name")) else { return Ok(()) };
        let label = label.replace("\\n", " ").replace("\\l", " ").replace("\\r", " ");
        for index in nodes {
            self.draft.stop.check()?;
            self.draft.label(self.mentions[index], label.trim())?;
        }
        Ok(())
    }

    /// Ends a statement of edges: every node on a left side is joined to every node on its right.
    fn join(&mut self) -> Result<()> {
        let mut settings = self.settings(self.body.edge_defaults.clone())?;
        // An invisible edge only steers the drawing.
        if settings.iter().any(|(name, value)| name == "style" && value.contains("invis")) {
            settings.push(("hidden".into(), "true".into()));
        }
        for ([left, right], way) in std::mem::take(&mut self.body.joins) {
            self.draft.expect_records(left.len() as u64 * right.len() as u64)?;
            for &a in &self.mentions[left] {
                for &b in &self.mentions[right.clone()] {
                    self.attributes.edge([a, b], way, &settings, self.draft)?;
                }
            }
        }
        Ok(())
    }

    /// Reads any lists of attributes, over those that are set already.
    fn settings(&mut self, mut settings: Settings<'a>) -> Result<Settings<'a>> {
        while self.lexer.eat('[')? {
            while !self.lexer.eat(']')? {
                if self.lexer.eat(',')? || self.lexer.eat(';')? {
                    continue;
                }
                let key = self.lexer.next()?.into_id()?;
                let value = if self.lexer.eat('=')? { self.lexer.next()? } else { continue };
                let markup = matches!(value, Token::Html(_));
                let text = Some(value.into_id()?).filter(|text| !markup && !text.contains("\\N"));
                settings.retain(|(known, _)| *known != key);
                if settings.len() < MOST_SETTINGS && key.len() < LONGEST_SETTING {
                    let text = text.unwrap_or_default();
                    let long = text.len() > LONGEST_SETTING;
                    settings.push((
                        key,
                        if long { shortened(&text, LONGEST_SETTING).into() } else { text },
                    ));
                }
            }
        }
        Ok(settings)
    }
}
