//! DOT, the language of Graphviz. Subgraphs nest on a stack of their own, not by recursion.

mod lexer;

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashSet};

use self::lexer::{Lexer, Token};
use super::draft::{Draft, Traits};
use super::problem::{Placed, unreadable, within_depth};
use whotold_core::error::Result;
use whotold_core::graph::Node;
use whotold_core::limits::within;

/// The body of the graph or of a subgraph, and the statement that is open in it.
#[derive(Default)]
struct Body {
    /// Where its nodes start among the parser's `mentions`.
    start: usize,
    /// Whether an earlier subgraph has its name, and so nodes that are not among its mentions.
    reopened: bool,
    /// The nodes on the left of an edge whose right side is still to come.
    left: Option<Range<usize>>,
    /// The edges of the open statement.
    edges: u64,
}

struct Parser<'a, 'd, 'l> {
    lexer: Lexer<'a>,
    draft: &'d mut Draft<'l>,
    directed: bool,
    /// The nodes that the open subgraphs and statement have named.
    mentions: Vec<Node>,
    body: Body,
    outer: Vec<Body>,
    hasher: DefaultHashBuilder,
    subgraph_names: HashSet<u64>,
}

#[derive(Default)]
struct Attributes<'a> {
    label: Option<Cow<'a, str>>,
    name: Option<Cow<'a, str>>,
    weighted: bool,
}

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut parser = Parser {
        lexer: Lexer::new(text, draft.stop),
        draft,
        directed: false,
        mentions: Vec::new(),
        body: Body::default(),
        outer: Vec::new(),
        hasher: DefaultHashBuilder::default(),
        subgraph_names: HashSet::new(),
    };
    let result = parser.document();
    result.at_offset(text, text.len() - parser.lexer.left())
}

impl<'a> Parser<'a, '_, '_> {
    fn document(&mut self) -> Result<()> {
        let mut kind = self.lexer.next()?;
        if kind.is_keyword("strict") {
            kind = self.lexer.next()?;
        }
        if !kind.is_keyword("graph") && !kind.is_keyword("digraph") {
            return Err(unreadable("a DOT file must start with graph or digraph"));
        }
        self.name_and_brace()?;
        while self.step()? {}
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
                self.attributes()?;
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
        let body = Body { start: self.mentions.len(), reopened, ..Body::default() };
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
        let left = self.body.left.take();
        if let Some(left) = left.clone() {
            self.join(left, right.clone())?;
        }
        if let Token::Edge { directed } = *self.lexer.peek()? {
            self.lexer.next()?;
            self.directed = directed;
            self.body.left = Some(right);
            return Ok(());
        }
        let attributes = self.attributes()?;
        let edges = std::mem::take(&mut self.body.edges);
        self.draft.report.weights_ignored += if attributes.weighted { edges } else { 0 };
        if let Some(label) =
            attributes.label.or(attributes.name).filter(|_| plain_nodes && left.is_none())
        {
            let label = label.replace("\\n", " ").replace("\\l", " ").replace("\\r", " ");
            for index in right {
                self.draft.stop.check()?;
                self.draft.label(self.mentions[index], label.trim())?;
            }
        }
        if self.outer.is_empty() {
            self.mentions.clear();
        }
        Ok(())
    }

    /// Joins every node on the left to every node on the right.
    fn join(&mut self, left: Range<usize>, right: Range<usize>) -> Result<()> {
        let count = left.len() as u64 * right.len() as u64;
        let total = self.draft.report.edge_records + count;
        within("the edge count", total, "graph_edges", self.draft.limits.graph_edges)?;
        self.body.edges += count;
        let traits = Traits { directed: self.directed, weighted: false };
        for &a in &self.mentions[left] {
            self.mentions[right.clone()].iter().try_for_each(|&b| self.draft.edge(a, b, traits))?;
        }
        Ok(())
    }

    fn attributes(&mut self) -> Result<Attributes<'a>> {
        let mut found = Attributes::default();
        while self.lexer.eat('[')? {
            while !self.lexer.eat(']')? {
                if self.lexer.eat(',')? || self.lexer.eat(';')? {
                    continue;
                }
                let key = self.lexer.next()?.into_id()?;
                let value = if self.lexer.eat('=')? { self.lexer.next()? } else { continue };
                let markup = matches!(value, Token::Html(_));
                let text = Some(value.into_id()?).filter(|text| !markup && !text.contains("\\N"));
                match key.as_ref() {
                    "label" => found.label = text,
                    "name" => found.name = text,
                    "weight" => found.weighted = true,
                    _ => {}
                }
            }
        }
        Ok(found)
    }
}
