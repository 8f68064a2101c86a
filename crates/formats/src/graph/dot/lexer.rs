//! The tokens of the DOT language.

use std::borrow::Cow;

use crate::problem::{cut_off, unreadable};
use whotold_core::error::{Result, quoted};
use whotold_core::stop::Stop;

/// Longer strings are cut: no name is so long.
const LONGEST_STRING: usize = 1 << 20;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    /// A word or a number, which may be a keyword.
    Word(&'a str),
    Quoted(Cow<'a, str>),
    /// The inside of `<…>`.
    Html(&'a str),
    Edge {
        directed: bool,
    },
    Mark(char),
    End,
}

impl<'a> Token<'a> {
    pub fn is_keyword(&self, keyword: &str) -> bool {
        matches!(self, Self::Word(word) if word.eq_ignore_ascii_case(keyword))
    }

    pub fn into_id(self) -> Result<Cow<'a, str>> {
        match self {
            Self::Word(text) | Self::Html(text) => Ok(Cow::Borrowed(text)),
            Self::Quoted(text) => Ok(text),
            Self::End => Err(cut_off("before its closing \"}\"")),
            Self::Edge { .. } => Err(unreadable("DOT needs a name before this edge")),
            Self::Mark(mark) => Err(unreadable(format!("DOT needs a name here, not {mark:?}"))),
        }
    }
}

pub struct Lexer<'a> {
    rest: &'a str,
    peeked: Option<Token<'a>>,
    stop: &'a Stop,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, stop: &'a Stop) -> Self {
        Self { rest: text, peeked: None, stop }
    }

    /// The bytes that have not been read yet.
    pub fn left(&self) -> usize {
        self.rest.len()
    }

    pub fn next(&mut self) -> Result<Token<'a>> {
        self.peeked.take().map_or_else(|| self.scan(), Ok)
    }

    pub fn peek(&mut self) -> Result<&Token<'a>> {
        let token = self.next()?;
        Ok(self.peeked.insert(token))
    }

    /// Takes the next token if it is this mark.
    pub fn eat(&mut self, mark: char) -> Result<bool> {
        let found = *self.peek()? == Token::Mark(mark);
        self.peeked.take_if(|_| found);
        Ok(found)
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.stop.check()?;
            self.rest = self.rest.trim_start();
            if self.rest.starts_with('#') || self.rest.starts_with("//") {
                self.take(self.rest.find('\n').unwrap_or(self.rest.len()));
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                self.rest =
                    comment.split_once("*/").ok_or_else(|| cut_off("inside this comment"))?.1;
            } else {
                return Ok(());
            }
        }
    }

    fn scan(&mut self) -> Result<Token<'a>> {
        self.skip_blanks()?;
        let in_word = |c: char| {
            c.is_ascii_alphanumeric() || "_.".contains(c) || !(c.is_ascii() || c.is_whitespace())
        };
        let word_length = |text: &str| text.find(|letter| !in_word(letter)).unwrap_or(text.len());
        match self.rest.as_bytes() {
            [] => Ok(Token::End),
            [b'-', b'-' | b'>', ..] => Ok(Token::Edge { directed: self.take(2) == "->" }),
            [b'-', b'0'..=b'9' | b'.', ..] => {
                Ok(Token::Word(self.take(1 + word_length(&self.rest[1..]))))
            }
            [b'"', ..] => self.joined_strings().map(Token::Quoted),
            [b'<', ..] => self.html().map(Token::Html),
            &[mark, ..] if b"{}[];,:=".contains(&mark) => {
                self.take(1);
                Ok(Token::Mark(char::from(mark)))
            }
            _ => match word_length(self.rest) {
                0 => Err(self.stray()),
                length if self.is_hyphenated(length) => Err(self.stray()),
                length => Ok(Token::Word(self.take(length))),
            },
        }
    }

    /// Graphviz reads `node-1` as the two nodes `node` and `-1`, which no writer means.
    fn is_hyphenated(&self, length: usize) -> bool {
        matches!(self.rest.as_bytes()[length..], [b'-', next, ..] if next.is_ascii_alphanumeric())
    }

    fn stray(&self) -> whotold_core::error::Error {
        let word = quoted(self.rest.split_whitespace().next().unwrap_or_default());
        unreadable(format!("{word} is not DOT; a name with such characters needs double quotes"))
    }

    /// `"a" + "b"` is one string.
    fn joined_strings(&mut self) -> Result<Cow<'a, str>> {
        let mut text = self.string()?;
        while let Some(after) = self.rest.trim_start().strip_prefix('+') {
            self.rest = after;
            self.skip_blanks()?;
            if !self.rest.starts_with('"') {
                return Err(unreadable("DOT needs a string after \"+\""));
            }
            let more = self.string()?;
            if text.len() < LONGEST_STRING {
                text.to_mut().push_str(&more);
            }
        }
        Ok(text)
    }

    fn string(&mut self) -> Result<Cow<'a, str>> {
        let mut escaped = false;
        let closes = |byte: u8| {
            let closes = byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped;
            closes
        };
        let length = self.rest.bytes().skip(1).position(closes);
        let length = length.ok_or_else(|| cut_off("inside this string"))?;
        let inner = &self.take(length + 2)[1..=length];
        let inner = &inner[..inner.floor_char_boundary(LONGEST_STRING)];
        Ok(match inner.contains('\\') {
            true => inner.replace("\\\n", "").replace("\\\"", "\"").into(),
            false => inner.into(),
        })
    }

    fn html(&mut self) -> Result<&'a str> {
        let mut depth = 0_i64;
        let closes = |byte: u8| {
            depth += i64::from(byte == b'<') - i64::from(byte == b'>');
            depth == 0
        };
        let end = self.rest.bytes().position(closes).ok_or_else(|| cut_off("inside this <…>"))?;
        Ok(&self.take(end + 1)[1..end])
    }
}
