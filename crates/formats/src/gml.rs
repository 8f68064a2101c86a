//! GML: nested lists of keys and values.

use std::borrow::Cow;

use super::draft::{Draft, Traits};
use super::problem::{Placed, cut_off, unreadable, within_depth};
use super::xml::unescape_loosely;
use whotold_core::error::{Result, quoted};

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Open,
    Close,
    Word(&'a str),
    Text(&'a str),
}

/// The keys of a node or an edge that matter.
#[derive(Default)]
struct Item<'a> {
    id: Option<Cow<'a, str>>,
    label: Option<Cow<'a, str>>,
    name: Option<Cow<'a, str>>,
    source: Option<Cow<'a, str>>,
    target: Option<Cow<'a, str>>,
    weighted: bool,
}

struct Parser<'a, 'd, 'l> {
    text: &'a str,
    at: usize,
    draft: &'d mut Draft<'l>,
}

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut parser = Parser { text, at: 0, draft };
    let result = parser.document();
    result.at_offset(text, parser.at)
}

impl<'a> Parser<'a, '_, '_> {
    fn document(&mut self) -> Result<()> {
        let mut graphs = 0;
        while let Some(token) = self.token()? {
            let (key, value) = self.pair(token)?;
            if value == Token::Open && key.eq_ignore_ascii_case("graph") {
                graphs += 1;
                if graphs > 1 {
                    return Err(unreadable("a second graph starts here; upload one graph a file"));
                }
                self.graph()?;
            } else if value == Token::Open {
                self.skip_list(1)?;
            }
        }
        if graphs == 0 {
            return Err(cut_off("before its \"graph [\""));
        }
        Ok(())
    }

    fn graph(&mut self) -> Result<()> {
        let mut directed = false;
        while let Some((key, value)) = self.entry()? {
            let is = |word: &str| key.eq_ignore_ascii_case(word);
            match value {
                Token::Open if is("node") => self.node()?,
                Token::Open if is("edge") => self.edge()?,
                Token::Open => self.skip_list(2)?,
                _ if is("directed") => directed = value == Token::Word("1"),
                _ => {}
            }
        }
        if directed {
            self.draft.report.directions_ignored = self.draft.report.edge_records;
        }
        Ok(())
    }

    fn node(&mut self) -> Result<()> {
        let item = self.item()?;
        let label = item.label.or(item.name);
        let id = item.id.as_ref().or(label.as_ref());
        let node = self.draft.declare(id.ok_or_else(|| unreadable("this node has no id"))?)?;
        self.draft.label(node, label.as_deref().unwrap_or_default().trim())
    }

    fn edge(&mut self) -> Result<()> {
        let item = self.item()?;
        let (Some(source), Some(target)) = (item.source, item.target) else {
            return Err(unreadable("this edge needs both a source and a target"));
        };
        let traits = Traits { directed: false, weighted: item.weighted };
        self.draft.edge_between(&source, &target, traits)
    }

    fn item(&mut self) -> Result<Item<'a>> {
        within_depth(2, self.draft.limits)?;
        let mut item = Item::default();
        while let Some((key, value)) = self.entry()? {
            let is = |word: &str| key.eq_ignore_ascii_case(word);
            let (Token::Word(text) | Token::Text(text)) = value else {
                self.skip_list(3)?;
                continue;
            };
            item.weighted |= is("weight") || is("value");
            let slots = [
                ("id", &mut item.id),
                ("label", &mut item.label),
                ("name", &mut item.name),
                ("source", &mut item.source),
                ("target", &mut item.target),
            ];
            if let Some((_, slot)) = slots.into_iter().find(|(word, _)| is(word)) {
                slot.get_or_insert_with(|| unescape_loosely(text));
            }
        }
        Ok(item)
    }

    /// Skips to the end of a list that has just opened at `outer`'s depth.
    fn skip_list(&mut self, outer: usize) -> Result<()> {
        let mut depth = outer;
        while depth >= outer {
            within_depth(depth, self.draft.limits)?;
            match self.inner_token()? {
                Token::Open => depth += 1,
                Token::Close => depth -= 1,
                _ => {}
            }
        }
        Ok(())
    }

    /// The next key and value of the current list, or `None` at its end.
    fn entry(&mut self) -> Result<Option<(&'a str, Token<'a>)>> {
        match self.inner_token()? {
            Token::Close => Ok(None),
            token => self.pair(token).map(Some),
        }
    }

    fn pair(&mut self, key: Token<'a>) -> Result<(&'a str, Token<'a>)> {
        let Token::Word(key) = key else {
            return Err(unreadable("GML needs a key here, such as node, edge or id"));
        };
        match self.inner_token()? {
            Token::Close => Err(unreadable(format!("the key {} has no value", quoted(key)))),
            value => Ok((key, value)),
        }
    }

    fn inner_token(&mut self) -> Result<Token<'a>> {
        self.token()?.ok_or_else(|| cut_off("before its closing \"]\""))
    }

    fn token(&mut self) -> Result<Option<Token<'a>>> {
        loop {
            self.draft.stop.check()?;
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            let (token, length) = match rest.as_bytes().first() {
                None => return Ok(None),
                Some(b'#') => {
                    self.at += rest.find('\n').unwrap_or(rest.len());
                    continue;
                }
                Some(b'[') => (Token::Open, 1),
                Some(b']') => (Token::Close, 1),
                Some(b'"') => {
                    let end = string_end(rest).ok_or_else(|| cut_off("inside this string"))?;
                    (Token::Text(&rest[1..end]), end + 1)
                }
                Some(_) => {
                    let ends = |letter: char| letter.is_whitespace() || "[]\"".contains(letter);
                    let end = rest.find(ends).unwrap_or(rest.len());
                    (Token::Word(&rest[..end]), end)
                }
            };
            self.at += length;
            return Ok(Some(token));
        }
    }
}

/// GML has no `\"`, but some writers use it. A backslash before the last quote of a line is text.
fn string_end(text: &str) -> Option<usize> {
    text.match_indices('"').map(|(at, _)| at).skip(1).find(|&at| {
        let after = text[at + 1..].trim_start_matches([' ', '\t']);
        !text[..at].ends_with('\\') || after.is_empty() || after.starts_with(['\n', ']'])
    })
}
