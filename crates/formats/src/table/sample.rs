//! A table and its first rows, on which its layout is judged.

use super::cells::{clean, key};
use super::rows::{Row, Rows};
use super::separator::Separator;
use crate::problem::{Placed, listed};
use whotold_core::error::{Error, Result, quoted, shortened};
use whotold_core::stop::Stop;

const SAMPLE_ROWS: usize = 20_000;
const SAMPLE_CELLS: usize = 300_000;
const SAMPLE_BYTES: usize = 16 << 20;

const BATCH_ROWS: usize = 32;
const BATCH_BYTES: usize = 1 << 16;

/// How far down a header is looked for.
pub const TITLE_ROWS: usize = 30;
/// How many columns are named in a report and considered for a role.
pub const NAMED_COLUMNS: usize = 200;

pub struct Table<'a> {
    pub text: &'a str,
    pub separator: Separator,
    /// The first rows, without those that may be comments.
    pub sample: Vec<Row<'a>>,
    /// Whether the sample reaches the end of the text.
    pub complete: bool,
    /// Whether the text was made from a sheet of a workbook.
    pub from_sheet: bool,
    all: Rows<'a>,
}

impl<'a> Table<'a> {
    pub fn new(
        text: &'a str,
        separator: Separator,
        comments: Option<bool>,
        stop: &'a Stop,
    ) -> Result<Self> {
        let all = Rows::new(text, separator, comments, stop);
        let (mut rows, mut row) = (all.clone(), Row::default());
        let (mut sample, mut cells, mut bytes) = (Vec::new(), 0, 0);
        let mut complete = true;
        while rows.next(&mut row)? {
            let full = sample.len() == SAMPLE_ROWS || cells > SAMPLE_CELLS || bytes > SAMPLE_BYTES;
            if full && sample.len() >= 3 {
                complete = false;
                break;
            }
            // "#" heads a column of row numbers.
            if !row.marked || (row.get(0) == "#" && sample.is_empty()) {
                cells += row.cells.len();
                bytes += row.texts().map(str::len).sum::<usize>();
                sample.push(row.clone());
            }
        }
        Ok(Self { text, separator, sample, complete, from_sheet: false, all })
    }

    pub fn rows(&self) -> Rows<'a> {
        self.all.clone()
    }

    /// Calls `visit` on each row from `line` on, and says whether that row ends the text.
    pub fn each_row(
        &self,
        line: u64,
        mut visit: impl FnMut(&mut Row<'a>, bool) -> Result<()>,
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
        mut visit: impl FnMut(&mut [Row<'a>], bool) -> Result<()>,
    ) -> Result<()> {
        let padding = |letter: char| letter.is_whitespace() || ",;".contains(letter);
        let tail = self.text.len() - self.text.trim_end_matches(padding).len();
        let (mut rows, mut batch) = (self.rows(), vec![Row::default(); BATCH_ROWS]);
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
                batch.fill_with(Row::default);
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
pub fn headings_of(row: &Row) -> Vec<String> {
    row.texts().take(NAMED_COLUMNS).map(|text| shortened(&clean(text), 120)).collect()
}

/// Each column's name as the `columns` option takes it: its heading, or else its position.
pub fn column_names(headings: &[String], width: usize) -> Vec<String> {
    let name = |column: usize| {
        let usable = |heading: &&String| {
            !heading.is_empty()
                && !heading.contains(',')
                && heading.parse::<usize>().is_err()
                && find_heading(headings, heading) == Some(column)
        };
        headings.get(column).filter(usable).cloned().unwrap_or_else(|| (column + 1).to_string())
    };
    (0..width.min(NAMED_COLUMNS)).map(name).collect()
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

/// The columns that a `columns` option names. A number is a position, from 1.
pub fn resolve_columns(option: &str, headings: &[String], width: usize) -> Result<Vec<usize>> {
    let names = column_names(headings, width);
    let refuse = |detail: String| {
        Error::invalid(detail).with("option", "columns").with("columns", names.clone())
    };
    let mut columns = Vec::new();
    for entry in split_columns(option) {
        let position = entry.parse::<usize>().ok().filter(|number| (1..=width).contains(number));
        let found = position.map(|number| number - 1).or_else(|| find_heading(headings, entry));
        let column = found.ok_or_else(|| {
            refuse(format!(
                "columns names {}, which the table lacks; give a position from 1 to {width} or \
                 one of {}",
                quoted(entry),
                listed(&names)
            ))
        })?;
        if columns.contains(&column) {
            return Err(refuse(format!("columns names {} twice", quoted(entry))));
        }
        columns.push(column);
    }
    Ok(columns)
}

/// The first of the top rows that holds every heading that a `columns` option names.
pub fn row_with_headings(table: &Table, option: &str) -> Option<usize> {
    let mut names = split_columns(option);
    names.retain(|name| name.parse::<usize>().is_err());
    let holds = |row: &Row| {
        let headings = headings_of(row);
        names.iter().all(|name| find_heading(&headings, name).is_some())
    };
    table.sample.iter().take(TITLE_ROWS).position(holds).filter(|_| !names.is_empty())
}
