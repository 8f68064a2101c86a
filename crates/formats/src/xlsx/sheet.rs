//! Writes a sheet as CSV text whose line numbers are its row numbers.

use std::borrow::Cow;

use super::book::Book;
use super::styles::{Style, timestamp};
use crate::archive::within_unpacked;
use crate::problem::unreadable;
use crate::xml::{self, Step, Tag};
use whotold_core::error::{Result, quoted};

/// Excel's own limits.
const LAST_ROW: usize = 1_048_576;
const LAST_COLUMN: usize = 16_384;

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    #[default]
    Number,
    Shared,
    Boolean,
    Text,
}

#[derive(Default)]
struct Writer {
    csv: String,
    /// The row and column, from 1, of the cell being read.
    row: usize,
    column: usize,
    /// The line ends written so far, and the commas on the last line.
    lines: usize,
    commas: usize,
    kind: Kind,
    style: Style,
    value: String,
    reading: bool,
    /// The most commas that a line has had. Later lines get as many, as in a CSV export.
    widest: usize,
}

pub fn to_csv(text: &str, book: &Book) -> Result<String> {
    let mut writer = Writer::default();
    xml::walk(text, book.limits, book.stop, |step| {
        match step {
            Step::Open(tag) => return writer.open(&tag, book),
            Step::Close("c") => return writer.write_cell(book),
            Step::Close(_) => writer.reading = false,
            Step::Text(piece) if writer.reading => xml::append(&mut writer.value, &piece),
            Step::Text(_) => {}
        }
        Ok(())
    })?;
    writer.end_line();
    Ok(writer.csv)
}

impl Writer {
    fn open(&mut self, tag: &Tag, book: &Book) -> Result<()> {
        match (tag.parent, tag.name) {
            ("sheetData", "row") => {
                let row = tag.get("r")?.map_or(Some(self.row + 1), |number| number.parse().ok());
                let row = row.filter(|row| (self.row + 1..=LAST_ROW).contains(row));
                self.row =
                    row.ok_or_else(|| unreadable("a row's number is out of order or range"))?;
                self.column = 0;
            }
            ("row", "c") => {
                let column = tag.get("r")?.map_or(self.column + 1, |name| column_of(&name));
                if !(self.column + 1..=LAST_COLUMN).contains(&column) {
                    return Err(unreadable("a cell's column is out of order or range"));
                }
                self.column = column;
                self.kind = match tag.get("t")?.as_deref() {
                    None | Some("n") => Kind::Number,
                    Some("s") => Kind::Shared,
                    Some("b") => Kind::Boolean,
                    Some(_) => Kind::Text,
                };
                let style = tag.get("s")?.and_then(|index| index.parse::<usize>().ok());
                self.style = style.and_then(|at| book.styles.get(at)).copied().unwrap_or_default();
            }
            ("c", "v") | ("is" | "r", "t") => self.reading = true,
            _ => {}
        }
        Ok(())
    }

    fn write_cell(&mut self, book: &Book) -> Result<()> {
        let value = std::mem::take(&mut self.value).replace(['\n', '\r'], " ");
        let shown = self.shown(value.trim(), book)?;
        if shown.is_empty() {
            return Ok(());
        }
        if self.lines + 1 < self.row {
            self.end_line();
            self.csv.extend(std::iter::repeat_n('\n', self.row - 1 - self.lines));
            self.lines = self.row - 1;
        }
        self.pad(self.column.saturating_sub(1));
        if shown.contains([',', '"', '{', '=']) {
            self.csv.push_str(&format!("\"{}\"", shown.replace('"', "\"\"")));
        } else {
            self.csv.push_str(&shown);
        }
        within_unpacked(book.spent() + self.csv.len() as u64, book.limits)
    }

    fn shown<'v>(&self, value: &'v str, book: &'v Book) -> Result<Cow<'v, str>> {
        let number = || value.parse::<f64>().ok().filter(|number| number.is_finite());
        let whole = || number().filter(|number| number.fract() == 0.0 && number.abs() < 1e15);
        Ok(match (self.kind, self.style) {
            _ if value.is_empty() => value.into(),
            (Kind::Text, _) => on_one_line(value).into(),
            (Kind::Boolean, _) => if value == "0" { "FALSE" } else { "TRUE" }.into(),
            (Kind::Shared, _) => {
                let index =
                    value.parse().ok().filter(|&at: &u32| (at as usize) < book.strings.len());
                let lost =
                    || unreadable(format!("a cell's text, number {}, is lost", quoted(value)));
                book.strings.get(index.ok_or_else(lost)?).into()
            }
            (Kind::Number, Style::Time) => {
                number().map_or(value.into(), |days| timestamp(days, book.from_1904).into())
            }
            (Kind::Number, Style::Padded(digits)) => {
                let digits = usize::from(digits);
                whole().map_or(value.into(), |number| format!("{number:0digits$.0}").into())
            }
            (Kind::Number, Style::Plain) => match number() {
                // Excel keeps 15 digits, so a longer id has lost some. This form says so.
                Some(huge) if huge >= 1e15 && value.contains(['E', 'e']) => {
                    format!("{huge:.5E}").replace('E', "E+").into()
                }
                Some(small) if small < 1e15 => small.to_string().into(),
                _ => value.into(),
            },
        })
    }

    fn pad(&mut self, commas: usize) {
        self.csv.extend(std::iter::repeat_n(',', commas.saturating_sub(self.commas)));
        self.commas = self.commas.max(commas);
    }

    fn end_line(&mut self) {
        self.widest = self.widest.max(self.commas);
        // A note far to the right must not widen every row below it.
        self.pad(self.widest.min(50));
        self.csv.push('\n');
        self.lines += 1;
        self.commas = 0;
    }
}

/// A cell's text without line breaks. Excel stores a carriage return as `_x000D_`.
pub fn on_one_line(text: &str) -> String {
    text.replace("_x000D_", "").replace(['\n', '\r'], " ").trim().to_owned()
}

/// The column, from 1, of a cell's name such as `AB12`.
fn column_of(name: &str) -> usize {
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic).take(4);
    letters.fold(0, |column, letter| column * 26 + usize::from(letter.to_ascii_uppercase() - b'@'))
}
