//! The errors of the file readers.

use whotold_core::error::{Code, Error, Result, quoted, shortened};
use whotold_core::limits::{Limits, within};

pub fn unreadable(detail: impl Into<String>) -> Error {
    Error::new(Code::UnreadableFile, detail)
}

/// `option` is the query parameter that settles the doubt.
pub fn ambiguous(option: &str, detail: impl Into<String>) -> Error {
    Error::new(Code::AmbiguousFile, detail).with("option", option)
}

pub fn cut_off(what: &str) -> Error {
    unreadable(format!("the file ends {what}; it seems to be cut off"))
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
    fn on_line(self, line: u64) -> Self;

    fn at_offset(self, text: &str, offset: usize) -> Self;
}

impl Placed for Error {
    fn on_line(self, line: u64) -> Self {
        let placed = self.extra.as_ref().is_some_and(|extra| extra.contains_key("line"));
        if placed || self.code == Code::Stopped {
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
