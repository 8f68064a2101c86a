//! Splits text into rows of cells.
//!
//! The `csv` crate reads an unclosed quote to the end of the file without complaint, and knows
//! neither runs of spaces nor a space before a quote, so the splitting is done here.

use std::borrow::Cow;

use whotold_core::error::{Code, Error, Result};
use whotold_core::stop::Stop;

use super::separator::{Separator, is_comment};
use crate::cells::text::{is_dict, is_digits, is_error_value, is_number, is_total_word};
use crate::problem::{Placed, unreadable};

const MOST_CELLS: usize = 1_000_000;
const LONGEST_ROW: usize = 64 << 20;

#[derive(Clone, Debug)]
pub struct Cell<'a> {
    pub text: Cow<'a, str>,
    pub quoted: bool,
}

#[derive(Clone, Debug, Default)]
pub struct TableRow<'a> {
    pub line: u64,
    pub cells: Vec<Cell<'a>>,
    /// The row starts like `#name`, so it may be a comment or data.
    pub marked: bool,
}

impl TableRow<'_> {
    /// The text in a column; empty past the row's end.
    #[inline]
    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| cell.text.as_ref())
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.texts().filter(|text| !text.is_empty())
    }

    /// The number of cells up to the last that has text.
    #[inline]
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1)
    }
}

/// Yields the rows that have any text and are not plainly comments.
#[derive(Clone)]
pub struct TableRows<'a> {
    rest: &'a str,
    line: u64,
    separator: Separator,
    comments: Option<bool>,
    stop: &'a Stop,
}

/// Whether a table's last row is the sum that a spreadsheet puts there.
pub fn is_total(row: &TableRow) -> bool {
    let mut cells = row.filled();
    cells.next().is_some_and(is_total_word) && cells.all(is_number)
}

impl<'a> TableRows<'a> {
    pub fn new(
        text: &'a str,
        separator: Separator,
        comments: Option<bool>,
        stop: &'a Stop,
    ) -> Self {
        Self { rest: text, line: 0, separator, comments, stop }
    }

    /// The bytes that have not been read yet.
    pub fn left(&self) -> usize {
        self.rest.len()
    }

    /// Reads the next row into `row`. Returns false at the end of the text.
    pub fn next(&mut self, row: &mut TableRow<'a>) -> Result<bool> {
        while !self.rest.is_empty() {
            self.stop.check()?;
            let blank_lines =
                self.rest.bytes().take(1 << 20).take_while(|&byte| byte == b'\n').count();
            self.rest = &self.rest[blank_lines..];
            self.line += blank_lines as u64 + 1;
            let line = first_line(self.rest);
            let start = line.trim_ascii_start();
            let marked = self.comments != Some(false) && start.starts_with(['#', '%']);
            let excel_hint = self.line == 1 && Separator::hinted(line).is_some();
            let skip = excel_hint
                || (marked && self.comments == Some(true))
                || (self.comments != Some(false) && is_comment(start));
            row.line = self.line;
            row.cells.clear();
            let length = match self.separator {
                _ if skip => line.len(),
                _ if line.len() > LONGEST_ROW => return Err(too_long().on_line(row.line)),
                Separator::Spaces => split_at_spaces(line, row).on_line(row.line)?,
                Separator::Mark(mark) => self.split_at_mark(mark, line, row).on_line(row.line)?,
            };
            self.rest = self.rest.get(length + 1..).unwrap_or_default();
            // "#rust #go" joins two hashtags.
            row.marked = marked && !row.get(1).starts_with('#') && !is_error_value(row.get(0));
            if row.width() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Returns the row's length, which is more than `line`'s if a quoted cell has line breaks.
    fn split_at_mark(&mut self, mark: u8, line: &'a str, row: &mut TableRow<'a>) -> Result<usize> {
        let text = &self.rest[..self.rest.floor_char_boundary(LONGEST_ROW + 1)];
        let bytes = text.as_bytes();
        let blank = |byte: u8| byte != mark && matches!(byte, b' ' | b'\t');
        let past_blanks = |at: usize| at + bytes[at..].iter().take_while(|&&b| blank(b)).count();
        let ends_cell =
            |at: usize| bytes.get(past_blanks(at)).is_none_or(|&b| b == mark || b == b'\n');
        let mut at = 0;
        loop {
            at = past_blanks(at);
            let quoted = match bytes.get(at) {
                Some(b'"') => unquote(&text[at..], |length| ends_cell(at + length))?,
                _ => None,
            };
            if let Some((inner, length)) = quoted {
                self.line += inner.bytes().filter(|&byte| byte == b'\n').count() as u64;
                push(row, inner, true)?;
                at = past_blanks(at + length);
            } else {
                let whole = match bytes.get(at) {
                    Some(b'{') if is_last_dict(line, at, row) => line.len() - at,
                    Some(b'(') => {
                        tuple_length(&text[at..]).filter(|n| ends_cell(at + n)).unwrap_or(0)
                    }
                    _ => 0,
                };
                let ends = |&byte: &u8| byte == b'\n' || byte == mark;
                let from = at + whole;
                let end = bytes[from..].iter().position(ends).map_or(bytes.len(), |n| from + n);
                push(row, Cow::Borrowed(text[at..end].trim()), false)?;
                at = end;
            }
            if at > LONGEST_ROW - 4 {
                return Err(too_long());
            }
            if bytes.get(at) != Some(&mark) {
                return Ok(at);
            }
            at += 1;
        }
    }
}

#[inline]
fn first_line(text: &str) -> &str {
    &text[..memchr::memchr(b'\n', text.as_bytes()).unwrap_or(text.len())]
}

/// NetworkX ends a line with a dictionary, which holds separators of its own.
fn is_last_dict(line: &str, at: usize, row: &TableRow) -> bool {
    (1..=4).contains(&row.cells.len())
        && line.get(at..).is_some_and(|rest| is_dict(rest.trim_end()))
}

/// NetworkX writes a grid's nodes as `(0, 1)`.
fn tuple_length(text: &str) -> Option<usize> {
    let line = text.bytes().take(100).take_while(|&byte| byte != b'\n');
    line.zip(1..).find(|&(byte, _)| byte == b')').map(|(_, length)| length)
}

fn split_at_spaces<'a>(line: &'a str, row: &mut TableRow<'a>) -> Result<usize> {
    let mut rest = line.trim_start();
    while let Some(&first) = rest.as_bytes().first() {
        let ends_cell = |at: usize| rest[at..].chars().next().is_none_or(char::is_whitespace);
        if first == b'"'
            && let Some((inner, length)) = unquote(rest, ends_cell)?
        {
            push(row, inner, true)?;
            rest = rest[length..].trim_start();
            continue;
        }
        let word = || word_length(rest);
        let length = match first {
            b'#' if starts_remark(row, word()) => break,
            b'{' if is_last_dict(rest, 0, row) => rest.trim_end().len(),
            b'(' => tuple_length(rest).filter(|&end| ends_cell(end)).unwrap_or_else(word),
            _ => word(),
        };
        push(row, Cow::Borrowed(&rest[..length]), false)?;
        rest = rest[length..].trim_start();
    }
    Ok(line.len())
}

#[inline]
fn word_length(text: &str) -> usize {
    let plain = text.bytes().take_while(u8::is_ascii_graphic).count();
    plain + text[plain..].find(char::is_whitespace).unwrap_or(text.len() - plain)
}

/// A remark after the data starts with a lone `#`, or with any `#` after two numbers.
fn starts_remark(row: &TableRow, word_length: usize) -> bool {
    (word_length == 1 && !row.cells.is_empty()) || (is_digits(row.get(0)) && is_digits(row.get(1)))
}

/// The text and length of the quoted cell that `text` starts with. A quote inside is doubled, or
/// follows a backslash as R writes it. `None` if the quotes are part of a name: `"Big" Joe`.
fn unquote(text: &str, ends_cell: impl Fn(usize) -> bool) -> Result<Option<(Cow<'_, str>, usize)>> {
    let unclosed = || unreadable("a quote opens here and is not closed; is the file cut off?");
    let quotes = || memchr::memchr_iter(b'"', text.as_bytes()).skip(1);
    let mut doubled = quotes();
    let close = loop {
        let at = doubled.next().ok_or_else(unclosed)?;
        if text.as_bytes().get(at + 1) != Some(&b'"') {
            break at;
        }
        doubled.next();
    };
    let (close, escape) = match ends_cell(close + 1) {
        true => (close, "\"\""),
        false => match quotes().find(|&at| !text[..at].ends_with('\\')) {
            Some(at) if at > close && ends_cell(at + 1) => (at, "\\\""),
            _ if text[..close].contains('\n') => return Err(unclosed()),
            _ => return Ok(None),
        },
    };
    let inner = text[1..close].trim_matches([' ', '\t']);
    let inner = if inner.contains('"') { inner.replace(escape, "\"").into() } else { inner.into() };
    Ok(Some((inner, close + 1)))
}

#[inline]
fn push<'a>(row: &mut TableRow<'a>, text: Cow<'a, str>, quoted: bool) -> Result<()> {
    if row.cells.len() == MOST_CELLS {
        let detail = format!("the row has more cells than the limit of {MOST_CELLS}");
        return Err(Error::new(Code::LimitExceeded, detail).with("limit", MOST_CELLS));
    }
    row.cells.push(Cell { text, quoted });
    Ok(())
}

fn too_long() -> Error {
    let detail = format!("the row is longer than the limit of {LONGEST_ROW} bytes");
    Error::new(Code::LimitExceeded, detail).with("limit", LONGEST_ROW)
}
