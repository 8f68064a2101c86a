//! Checks JSON once, then walks it in place.
//!
//! Nothing is built, so memory does not grow with the document. Unlike `serde_json`, this takes the
//! `NaN` that Python writes, keeps every digit of a long id, and knows each value's line.

use std::borrow::Cow;

use crate::problem::{Placed, cut_off, unreadable, within_depth};
use whotold_core::error::{Result, quoted};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;

/// A longer string is no name, and is not unescaped.
const LONGEST_STRING: usize = 1 << 20;

/// A value's text within a checked document.
#[derive(Clone, Copy)]
pub struct Json<'a>(&'a str);

#[derive(Clone, Copy, PartialEq)]
enum Expect {
    Value,
    Key,
    Colon,
    Comma,
}

/// Splits the next token off `rest`. Returns an empty one at the end.
fn token<'a>(rest: &mut &'a str) -> &'a str {
    let mut text = rest.trim_ascii_start();
    while let Some(end) = comment_end(text) {
        text =
            text.split_once(end).map_or(&text[text.len()..], |(_, after)| after).trim_ascii_start();
    }
    let bytes = text.as_bytes();
    let ends_word = |byte: &u8| byte.is_ascii_whitespace() || b"{}[],:\"".contains(byte);
    let length = match bytes.first() {
        None => 0,
        Some(b'"') => string_length(bytes).unwrap_or(bytes.len()),
        Some(byte) if ends_word(byte) => 1,
        Some(_) => bytes.iter().position(ends_word).unwrap_or(bytes.len()),
    };
    *rest = &text[length..];
    &text[..length]
}

fn comment_end(text: &str) -> Option<&'static str> {
    match text.as_bytes() {
        [b'/', b'/', ..] | [b'#', ..] => Some("\n"),
        [b'/', b'*', ..] => Some("*/"),
        _ => None,
    }
}

fn string_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += memchr::memchr2(b'"', b'\\', bytes.get(at..)?)?;
        if bytes[at] == b'"' {
            return Some(at + 1);
        }
        at += 2;
    }
}

fn is_scalar(word: &str) -> bool {
    word.starts_with('"')
        || matches!(word, "true" | "false" | "null")
        || word.parse::<f64>().is_ok()
}

/// Checks one value, and leaves `rest` after it. A comma may follow the last item of a list.
fn check_value(rest: &mut &str, limits: &Limits, stop: &Stop) -> Result<()> {
    let (mut closers, mut expect, mut after_colon) = (Vec::new(), Expect::Value, false);
    while expect != Expect::Comma || !closers.is_empty() {
        stop.check()?;
        let word = token(rest);
        if word.is_empty() || (rest.is_empty() && !matches!(word, "}" | "]")) {
            return Err(cut_off("inside its JSON"));
        }
        let closes = closers.last() == Some(&word) && expect != Expect::Colon && !after_colon;
        expect = match (expect, word) {
            _ if closes => {
                closers.pop();
                Expect::Comma
            }
            (Expect::Value, "{" | "[") => {
                closers.push(if word == "{" { "}" } else { "]" });
                within_depth(closers.len(), limits)?;
                if word == "{" { Expect::Key } else { Expect::Value }
            }
            (Expect::Value, _) if is_scalar(word) => Expect::Comma,
            (Expect::Key, _) if word.starts_with('"') => Expect::Colon,
            (Expect::Colon, ":") => Expect::Value,
            (Expect::Comma, ",") if closers.last() == Some(&"}") => Expect::Key,
            (Expect::Comma, ",") => Expect::Value,
            _ => {
                let wanted = ["a value", "a key in double quotes", "a colon", "a comma"];
                let (wanted, word) = (wanted[expect as usize], quoted(word));
                return Err(unreadable(format!("the JSON needs {wanted} here, not {word}")));
            }
        };
        after_colon = word == ":";
    }
    Ok(())
}

/// Splits the next value off checked text, skipping commas and colons. `None` at a closing bracket.
fn next_value<'a>(rest: &mut &'a str, stop: &Stop) -> Option<Json<'a>> {
    let whole = *rest;
    let first = std::iter::repeat_with(|| token(rest)).find(|word| !matches!(*word, "," | ":"))?;
    let start = whole.len() - rest.len() - first.len();
    let mut depth = match first {
        "" | "}" | "]" => return None,
        "{" | "[" => 1,
        _ => 0,
    };
    while depth > 0 {
        stop.check().ok()?;
        match token(rest) {
            "" => return None,
            "{" | "[" => depth += 1,
            "}" | "]" => depth -= 1,
            _ => {}
        }
    }
    Some(Json(&whole[start..whole.len() - rest.len()]))
}

impl<'a> Json<'a> {
    /// Checks a document and returns how many values it has: more than one in JSON Lines.
    pub fn check(text: &str, limits: &Limits, stop: &Stop) -> Result<usize> {
        let (mut rest, mut count) = (text, 0);
        while !token(&mut { rest }).is_empty() {
            let checked = check_value(&mut rest, limits, stop);
            checked.at_offset(text, text.len() - rest.len())?;
            count += 1;
        }
        Ok(count)
    }

    /// The values in checked text. They end early if `stop` is set, so check it afterwards.
    pub fn values(text: &'a str, stop: &'a Stop) -> Values<'a> {
        Values { rest: text, stop }
    }

    /// A list's items; or an object's keys and values in turn.
    pub fn items(self, stop: &'a Stop) -> Values<'a> {
        Self::values(self.0.strip_prefix(['[', '{']).unwrap_or_default(), stop)
    }

    /// An object's keys and values. Anything else has none.
    pub fn members(self, stop: &'a Stop) -> impl Iterator<Item = (Self, Self)> {
        let mut items = Self::values(self.0.strip_prefix('{').unwrap_or_default(), stop);
        std::iter::from_fn(move || items.next().zip(items.next()))
    }

    /// For each of `keys`, the object's value under it in any letter case, unless that is null.
    pub fn fields<const N: usize>(self, keys: [&str; N], stop: &'a Stop) -> [Option<Self>; N] {
        let mut found = [None; N];
        for (key, value) in self.members(stop).filter(|(_, value)| value.0 != "null") {
            let key = key.0.trim_matches('"');
            if let Some(index) = keys.iter().position(|known| key.eq_ignore_ascii_case(known)) {
                found[index] = Some(value);
            }
        }
        found
    }

    pub fn raw(self) -> &'a str {
        self.0
    }

    pub fn is_object(self) -> bool {
        self.0.starts_with('{')
    }

    pub fn is_list(self) -> bool {
        self.0.starts_with('[')
    }

    pub fn is_string(self) -> bool {
        self.0.starts_with('"')
    }

    /// A string's text, or any other value as it is written.
    pub fn text(self) -> Result<Cow<'a, str>> {
        let Some(inner) = self.0.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
            return Ok(Cow::Borrowed(self.0));
        };
        if inner.len() > LONGEST_STRING || !inner.contains('\\') {
            return Ok(Cow::Borrowed(inner));
        }
        let broken = |_| unreadable(format!("the string {} has a broken escape", quoted(inner)));
        serde_json::from_str(self.0).map(Cow::Owned).map_err(broken)
    }

    /// Where the value starts in the document that it is part of.
    pub fn offset_in(self, text: &str) -> usize {
        self.0.as_ptr().addr() - text.as_ptr().addr()
    }
}

#[derive(Clone)]
pub struct Values<'a> {
    rest: &'a str,
    stop: &'a Stop,
}

impl<'a> Iterator for Values<'a> {
    type Item = Json<'a>;

    fn next(&mut self) -> Option<Json<'a>> {
        self.stop.check().ok()?;
        next_value(&mut self.rest, self.stop)
    }
}
