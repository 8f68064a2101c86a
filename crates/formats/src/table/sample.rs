//! A table and its first rows, on which its layout is judged.

use serde_json::Value;
use whotold_core::error::{Error, Result, quoted, shortened};
use whotold_core::stop::Stop;

use super::rows::{TableRow, TableRows};
use super::separator::Separator;
use crate::cells::text::{clean, key};
use crate::problem::{Placed, fact};

const SAMPLE_ROWS: usize = 20_000;
const SAMPLE_CELLS: usize = 300_000;
const SAMPLE_BYTES: usize = 16 << 20;

const BATCH_ROWS: usize = 32;
const BATCH_BYTES: usize = 1 << 16;

/// How far down a header is looked for.
pub const TITLE_ROWS: usize = 30;
/// How many columns are named in a report and considered for a role.
pub const NAMED_COLUMNS: usize = 200;

/// A sheet or a list of JSON records, written as CSV with a line for each row.
#[derive(Default)]
pub struct Grid {
    pub csv: String,
    /// The name of the sheet.
    pub sheet: Option<String>,
    /// The lines of the rows that the sheet hides, in order.
    pub hidden: Vec<u64>,
    /// For records: the file's own line for each line here.
    pub lines: Vec<u64>,
    /// Whether the first line is known to be a header.
    pub headed: bool,
}

impl Grid {
    /// Adds a cell's text, which has no line end, to CSV.
    pub fn write_cell(csv: &mut String, text: &str) {
        match text.contains([',', '"', '{', '=']) || text.starts_with('(') && !text.contains(')') {
            true => csv.push_str(&format!("\"{}\"", text.replace('"', "\"\""))),
            false => csv.push_str(text),
        }
    }

    pub fn table<'a>(&'a self, stop: &'a Stop) -> Result<Table<'a>> {
        let table = Table::new(&self.csv, Separator::COMMA, Some(false), stop)?;
        Ok(Table { grid: Some(self), ..table })
    }

    /// Makes an error about the CSV text point into the user's own file.
    pub fn place(&self, mut error: Error) -> Error {
        if let Some(line) = fact(&error, "line").and_then(Value::as_u64) {
            let own = self.own_line(line);
            error.detail =
                error.detail.replacen(&format!("line {line}"), &format!("line {own}"), 1);
            error = error.with("line", own);
        }
        match &self.sheet {
            Some(name) => error.at(format_args!("sheet {}", quoted(name))),
            None => error,
        }
    }

    fn own_line(&self, line: u64) -> u64 {
        self.lines.get(line.wrapping_sub(1) as usize).or(self.lines.last()).copied().unwrap_or(line)
    }
}

/// Text that splits into rows of cells.
pub struct Table<'a> {
    pub text: &'a str,
    pub separator: Separator,
    /// The first rows, without those that may be comments.
    pub sample: Vec<TableRow<'a>>,
    /// Whether the sample reaches the end of the text.
    pub complete: bool,
    /// Set if the text was made from a sheet or from records.
    pub grid: Option<&'a Grid>,
    all: TableRows<'a>,
}

impl<'a> Table<'a> {
    pub fn new(
        text: &'a str,
        separator: Separator,
        comments: Option<bool>,
        stop: &'a Stop,
    ) -> Result<Self> {
        let all = TableRows::new(text, separator, comments, stop);
        let (mut rows, mut row) = (all.clone(), TableRow::default());
        let (mut sample, mut cells, mut bytes) = (Vec::new(), 0, 0);
        let mut complete = true;
        while rows.next(&mut row)? {
            let full = sample.len() == SAMPLE_ROWS || cells > SAMPLE_CELLS || bytes > SAMPLE_BYTES;
            if full && sample.len() >= 3 {
                complete = false;
                break;
            }
            // "#" heads a column of row numbers, and only narrower titles stand above it.
            let is_title = |above: &TableRow| {
                separator != Separator::Spaces && above.filled().count() < row.filled().count()
            };
            let heads = || sample.len() < TITLE_ROWS && sample.iter().all(is_title);
            if !row.marked || (row.get(0) == "#" && heads()) {
                cells += row.cells.len();
                bytes += row.texts().map(str::len).sum::<usize>();
                sample.push(row.clone());
            }
        }
        Ok(Self { text, separator, sample, complete, grid: None, all })
    }

    /// Whether the sheet hides this row.
    #[inline]
    pub fn hides(&self, row: &TableRow) -> bool {
        self.grid.is_some_and(|grid| grid.hidden.binary_search(&row.line).is_ok())
    }

    /// The line of the user's own file that a row came from.
    pub fn own_line(&self, row: &TableRow) -> u64 {
        self.grid.map_or(row.line, |grid| grid.own_line(row.line))
    }

    pub fn rows(&self) -> TableRows<'a> {
        self.all.clone()
    }

    /// Calls `visit` on each row from `line` on, and says whether that row ends the text.
    pub fn each_row(
        &self,
        line: u64,
        mut visit: impl FnMut(&mut TableRow<'a>, bool) -> Result<()>,
    ) -> Result<()> {
        self.each_batch(line, |rows, ends_text| {
            let count = rows.len();
            (1..).zip(rows).try_for_each(|(number, row)| {
                visit(row, ends_text && number == count).on_line(row.line)
            })
        })
    }

    /// Calls `visit` on the rows from `line` on, a few at a time, and says whether they end the text.
    pub fn each_batch(
        &self,
        line: u64,
        mut visit: impl FnMut(&mut [TableRow<'a>], bool) -> Result<()>,
    ) -> Result<()> {
        let padding = |letter: char| letter.is_whitespace() || ",;".contains(letter);
        let tail = self.text.len() - self.text.trim_end_matches(padding).len();
        let (mut rows, mut batch) = (self.rows(), vec![TableRow::default(); BATCH_ROWS]);
        while rows.left() > tail {
            let (before, mut count, mut failure) = (rows.left(), 0, Ok(()));
            while count < BATCH_ROWS && before - rows.left() < BATCH_BYTES {
                match rows.next(&mut batch[count]) {
                    Ok(true) => count += usize::from(batch[count].line >= line),
                    other => {
                        failure = other.map(drop);
                        break;
                    }
                }
            }
            visit(&mut batch[..count], rows.left() <= tail).and(failure)?;
            if before - rows.left() >= BATCH_BYTES {
                // Long rows must not leave their memory behind in every place of the batch.
                batch.fill_with(TableRow::default);
            }
        }
        Ok(())
    }

    /// The comment lines at the top, without their marks.
    pub fn opening_comments(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let lines = self.text.lines().take(1000).map(str::trim).filter(|line| !line.is_empty());
        let comments = lines.take(200).map_while(|line| line.strip_prefix(['#', '%']));
        comments.map(|line| line[..line.floor_char_boundary(4096)].trim())
    }

    /// Whether a blank line or a comment follows the sample's row at `index`.
    pub fn gap_after(&self, index: usize) -> bool {
        self.sample.get(index + 1).is_some_and(|next| next.line > self.sample[index].line + 1)
    }
}

/// A header row's cells, cleaned and cut to a readable length.
pub fn headings_of(row: &TableRow) -> Vec<String> {
    row.texts().take(NAMED_COLUMNS).map(|text| shortened(&clean(text), 120)).collect()
}

/// The column with this heading: exactly, or else apart from case, spaces and punctuation.
pub fn find_heading(headings: &[String], name: &str) -> Option<usize> {
    let wanted = key(name);
    let loosely = || headings.iter().position(|text| !wanted.is_empty() && key(text) == wanted);
    headings.iter().position(|text| text == name).or_else(loosely)
}

/// The entries of a `columns` option.
pub fn split_columns(option: &str) -> Vec<&str> {
    option.split(',').map(str::trim).take(NAMED_COLUMNS).collect()
}

/// The first of the top rows that holds every heading that a `columns` option names.
pub fn row_with_headings(table: &Table, option: &str) -> Option<usize> {
    let mut names = split_columns(option);
    names.retain(|name| name.parse::<usize>().is_err());
    let holds = |row: &TableRow| {
        let headings = headings_of(row);
        names.iter().all(|name| find_heading(&headings, name).is_some())
    };
    table.sample.iter().take(TITLE_ROWS).position(holds).filter(|_| !names.is_empty())
}
