//! Writes a sheet as CSV text whose line numbers are its row numbers.

use std::borrow::Cow;
use std::collections::BTreeMap;

use hashbrown::HashMap;
use whotold_core::error::{Result, quoted};
use whotold_core::graph::Strings;
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;

use super::styles::{Style, timestamp};
use crate::cells::names::CELL_BREAK;
use crate::file::archive::within_unpacked;
use crate::file::xml::{self, Step, Tag};
use crate::problem::unreadable;
use crate::table::Grid;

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

/// The parts of a workbook that its sheets share.
#[derive(Default)]
pub struct Shared {
    pub strings: Strings,
    pub styles: Vec<Style>,
    /// Whether dates count from 1904, as in old Mac workbooks.
    pub from_1904: bool,
}

#[derive(Default)]
struct Writer {
    grid: Grid,
    /// The row and column, from 1, of the cell being read.
    row: usize,
    column: usize,
    /// The line ends written so far.
    lines: usize,
    kind: Kind,
    style: Style,
    value: String,
    reading: bool,
    /// The open row's cells, by column.
    cells: BTreeMap<usize, String>,
    /// The most columns that a line has had. Later lines get as many, as in a CSV export.
    widest: usize,
    /// The last row of each block of merged cells, by its first row and column.
    merges: HashMap<(usize, usize), usize>,
    /// The merged cells that reach into the open row: their last row and text, by column.
    merged: BTreeMap<usize, (usize, String)>,
}

/// `spent` is the number of bytes that the workbook has unpacked to so far.
pub fn to_grid(
    text: &str,
    book: &Shared,
    spent: u64,
    limits: &Limits,
    stop: &Stop,
) -> Result<Grid> {
    let mut writer = Writer { merges: merges(text, limits, stop)?, ..Writer::default() };
    let mut held = 0;
    xml::walk(text, limits, stop, |step| {
        match step {
            Step::Open(tag) => return writer.open(&tag, book),
            Step::Close("c") => held += writer.close_cell(book)?,
            Step::Close("row") => {
                writer.write_row();
                held = 0;
            }
            Step::Close(_) => writer.reading = false,
            Step::Text(piece) if writer.reading => xml::append(&mut writer.value, &piece),
            Step::Text(_) => {}
        }
        within_unpacked(spent + (writer.grid.csv.len() + held) as u64, limits)
    })?;
    Ok(writer.grid)
}

/// The blocks of merged cells that span several rows. They are listed after the rows.
fn merges(text: &str, limits: &Limits, stop: &Stop) -> Result<HashMap<(usize, usize), usize>> {
    let mut merges = HashMap::new();
    if !text.contains("mergeCell") {
        return Ok(merges);
    }
    xml::walk(text, limits, stop, |step| {
        let Step::Open(tag @ Tag { name: "mergeCell", .. }) = step else { return Ok(()) };
        let range = tag.need("ref")?;
        let (first, last) = range.split_once(':').unwrap_or_default();
        let row = |name: &str| name.trim_start_matches(char::is_alphabetic).parse().unwrap_or(0);
        if row(last) > row(first) && merges.len() < LAST_ROW {
            merges.insert((row(first), column_of(first)), row(last));
        }
        Ok(())
    })?;
    Ok(merges)
}

impl Writer {
    fn open(&mut self, tag: &Tag, book: &Shared) -> Result<()> {
        match (tag.parent, tag.name) {
            ("sheetData", "row") => {
                let row = tag.get("r")?.map_or(Some(self.row + 1), |number| number.parse().ok());
                let row = row.filter(|row| (self.row + 1..=LAST_ROW).contains(row));
                self.row =
                    row.ok_or_else(|| unreadable("a row's number is out of order or range"))?;
                self.column = 0;
                if tag.has("hidden", "1")? || tag.has("hidden", "true")? {
                    self.grid.hidden.push(self.row as u64);
                }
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

    /// Returns the length of the cell's text.
    fn close_cell(&mut self, book: &Shared) -> Result<usize> {
        let value = std::mem::take(&mut self.value);
        let shown = self.shown(value.trim(), book)?.replace(['\n', '\r'], " ");
        let length = shown.len();
        if length > 0 && self.column > 0 {
            if let Some(&last) = self.merges.get(&(self.row, self.column)) {
                self.merged.insert(self.column, (last, shown.clone()));
            }
            self.cells.insert(self.column, shown);
        }
        Ok(length)
    }

    /// A merged cell's text is written in each of its rows that has anything else.
    fn write_row(&mut self) {
        let mut cells = std::mem::take(&mut self.cells);
        if cells.is_empty() || self.row <= self.lines {
            return;
        }
        self.merged.retain(|_, (last, _)| *last >= self.row);
        for (&column, (_, text)) in &self.merged {
            cells.entry(column).or_insert_with(|| text.clone());
        }
        let csv = &mut self.grid.csv;
        csv.extend(std::iter::repeat_n('\n', self.row - 1 - self.lines));
        let mut at = 1;
        for (column, text) in cells {
            csv.extend(std::iter::repeat_n(',', column - at));
            Grid::write_cell(csv, &text);
            at = column;
        }
        self.widest = self.widest.max(at);
        // A note far to the right must not widen every row below it.
        csv.extend(std::iter::repeat_n(',', self.widest.min(50).saturating_sub(at)));
        csv.push('\n');
        self.lines = self.row;
    }

    fn shown<'v>(&self, value: &'v str, book: &'v Shared) -> Result<Cow<'v, str>> {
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
}

/// A cell's text without line ends. Excel stores a carriage return as `_x000D_`.
pub fn on_one_line(text: &str) -> String {
    let text = text.replace("_x000D_", "").replace('\r', "");
    text.trim().replace('\n', CELL_BREAK.encode_utf8(&mut [0; 4]))
}

/// The column, from 1, of a cell's name such as `AB12`.
fn column_of(name: &str) -> usize {
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic).take(4);
    letters.fold(0, |column, letter| column * 26 + usize::from(letter.to_ascii_uppercase() - b'@'))
}
