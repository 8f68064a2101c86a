//! The errors and warnings of the file readers.
//!
//! Each says what was found, and may go on to advise an option in the API's syntax. The two parts
//! are kept apart, so that a page can show the first and offer the second as a control.

use std::fmt::Display;

use serde_json::Value;
use whotold_core::error::{Code, Error, Result, quoted, shortened};
use whotold_core::limits::{Limits, within};

/// Something that a user may not expect of a file that was read.
#[derive(Clone, Debug)]
pub struct Warning {
    /// A sentence without its full stop.
    fact: String,
    advice: Option<String>,
}

impl Warning {
    pub fn new(fact: impl Into<String>) -> Self {
        Self { fact: fact.into(), advice: None }
    }

    pub fn advising(fact: impl Into<String>, advice: impl Into<String>) -> Self {
        Self { fact: fact.into(), advice: Some(advice.into()) }
    }

    /// The sentence with its advice.
    pub fn full(&self) -> String {
        match &self.advice {
            Some(advice) => format!("{}; {advice}.", self.fact),
            None => self.plain(),
        }
    }

    /// The sentence without any option's syntax.
    pub fn plain(&self) -> String {
        format!("{}.", self.fact)
    }
}

pub fn unreadable(detail: impl Into<String>) -> Error {
    Error::new(Code::UnreadableFile, detail)
}

/// A file that can be read in two ways. `option` is the query parameter that settles the doubt.
pub fn ambiguous(option: &str, cause: impl Into<String>, advice: impl Display) -> Error {
    advising(Error::new(Code::AmbiguousFile, cause).with("option", option), advice)
}

/// Ends an error's message with advice that names an option.
pub fn advising(mut error: Error, advice: impl Display) -> Error {
    error.detail = format!("{}; {advice}", error.detail);
    error.with("advice", advice.to_string())
}

/// One of the facts that an error carries for programs.
pub fn fact<'e>(error: &'e Error, key: &str) -> Option<&'e Value> {
    error.extra.as_ref()?.get(key)
}

/// An error's message without the advice, and without the name of a limit's setting.
pub fn cause(error: &Error) -> &str {
    let advice = fact(error, "advice").and_then(Value::as_str);
    let cause = advice.and_then(|advice| error.detail.strip_suffix(advice)?.strip_suffix("; "));
    let limited =
        error.detail.rsplit_once(" (limits.").filter(|_| error.code == Code::LimitExceeded);
    cause.or(limited.map(|(cause, _)| cause)).unwrap_or(&error.detail)
}

pub fn cut_off(what: &str) -> Error {
    unreadable(format!("the file ends {what}; it seems to be cut off"))
}

pub fn unsupported(name: &str) -> Error {
    let detail = "format, which is not read; export it as an edge list, CSV, GraphML or GML";
    unreadable(format!("the file is in the {name} {detail}")).on_line(1)
}

pub fn within_depth(depth: usize, limits: &Limits) -> Result<()> {
    within("the nesting depth", depth as u64, "nesting_depth", limits.nesting_depth)
}

/// The first few names, quoted, for a message.
pub fn listed(names: &[impl AsRef<str>]) -> String {
    let shown = names.iter().take(12).map(|name| quoted(&shortened(name.as_ref(), 40)));
    let more = if names.len() > 12 { ", …" } else { "" };
    shown.collect::<Vec<_>>().join(", ") + more
}

/// The number, from 1, of the line that holds the byte at `offset`.
pub fn line_at(text: impl AsRef<[u8]>, offset: usize) -> u64 {
    let bytes = text.as_ref();
    memchr::memchr_iter(b'\n', &bytes[..offset.min(bytes.len())]).count() as u64 + 1
}

/// Adds the place in the file to an error that has none yet.
pub trait Placed: Sized {
    /// Places the error on a line, counted from 1.
    fn on_line(self, line: u64) -> Self;

    /// Places the error on the line of `text` that holds the byte at `offset`.
    fn at_offset(self, text: &str, offset: usize) -> Self;
}

impl Placed for Error {
    fn on_line(self, line: u64) -> Self {
        if fact(&self, "line").is_some() || self.code == Code::Stopped {
            return self;
        }
        self.at(format_args!("line {line}")).with("line", line)
    }

    fn at_offset(self, text: &str, offset: usize) -> Self {
        self.on_line(line_at(text, offset.min(text.trim_end().len())))
    }
}

impl<T> Placed for Result<T> {
    #[inline]
    fn on_line(self, line: u64) -> Self {
        self.map_err(|error| error.on_line(line))
    }

    #[inline]
    fn at_offset(self, text: &str, offset: usize) -> Self {
        self.map_err(|error| error.at_offset(text, offset))
    }
}
