//! GML: nested lists of keys and values.

use std::borrow::Cow;

use whotold_core::error::{Result, quoted};

use super::attributes::Attributes;
use super::draft::{Draft, Way};
use crate::file::xml::unescape_loosely;
use crate::problem::{Placed, cut_off, unreadable, within_depth};
use crate::table::NAMED_COLUMNS;

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Open,
    Close,
    Word(&'a str),
    Text(&'a str),
}

/// The plain keys and values of a node or an edge.
struct Item<'a>(Vec<(&'a str, Cow<'a, str>)>);

impl<'a> Item<'a> {
    /// Removes the first value under a key.
    fn take(&mut self, key: &str) -> Option<Cow<'a, str>> {
        let at = self.0.iter().position(|(known, _)| known.eq_ignore_ascii_case(key))?;
        Some(self.0.remove(at).1)
    }
}

struct Parser<'a, 'd, 'l> {
    text: &'a str,
    at: usize,
    draft: &'d mut Draft<'l>,
    attributes: Attributes,
}

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut parser = Parser { text, at: 0, draft, attributes: Attributes::default() };
    let result = parser.document();
    result.at_offset(text, parser.at)?;
    parser.attributes.finish(parser.draft)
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
            self.draft.direct_all();
        }
        Ok(())
    }

    fn node(&mut self) -> Result<()> {
        let mut item = self.item()?;
        let (id, label) = (item.take("id"), item.take("label").or_else(|| item.take("name")));
        let id = id.as_ref().or(label.as_ref());
        let node = self.draft.declare(id.ok_or_else(|| unreadable("this node has no id"))?)?;
        self.draft.label(node, label.as_deref().unwrap_or_default().trim())
    }

    fn edge(&mut self) -> Result<()> {
        let mut item = self.item()?;
        let (Some(source), Some(target)) = (item.take("source"), item.take("target")) else {
            return Err(unreadable("this edge needs both a source and a target"));
        };
        item.take("id");
        let ends = [self.draft.node(&source)?, self.draft.node(&target)?];
        self.attributes.edge(ends, Way::Both, &item.0, self.draft)
    }

    fn item(&mut self) -> Result<Item<'a>> {
        within_depth(2, self.draft.limits)?;
        let mut item = Item(Vec::new());
        while let Some((key, value)) = self.entry()? {
            let needed = ["id", "label", "source", "target"]
                .iter()
                .any(|word| key.eq_ignore_ascii_case(word));
            match value {
                Token::Word(text) | Token::Text(text)
                    if item.0.len() < NAMED_COLUMNS * (1 + usize::from(needed)) =>
                {
                    item.0.push((key, unescape_loosely(text)));
                }
                Token::Open => self.skip_list(3)?,
                _ => {}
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
