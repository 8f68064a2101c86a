//! Excel workbooks. A sheet becomes CSV text, a line for each row, and is then read as a table.
//!
//! The parts are read here rather than by a spreadsheet crate, as those allocate by the counts and
//! ranges that a file declares.

mod book;
mod sheet;
mod styles;

pub use book::Book;

use super::archive::Archive;
use super::draft::Draft;
use super::options::given;
use super::table::cells::{among, key};
use super::table::{self, Separator, Table};
use super::{Format, ImportOptions};
use whotold_core::error::{Result, quoted};
use whotold_core::stop::Stop;

pub fn read(archive: Archive, options: &ImportOptions, draft: &mut Draft) -> Result<Format> {
    let mut book = Book::open(archive, draft.limits, draft.stop)?;
    let (name, text) = book.choose(given(&options.sheet), promise_of_edges)?;
    let in_sheet = |name: &str| format!("sheet {}", quoted(name));
    table::read(&table_of(&text, draft.stop)?, "", options, draft)
        .map_err(|error| error.at(in_sheet(&name)))?;
    drop(text);
    let is_nodes = |other: &str| other != name && among(&key(other), "nodes vertices nodelist");
    if let Some((other, text)) = book.sheet_where(is_nodes)? {
        table::nodes::read(&table_of(&text, draft.stop)?, &other, draft)
            .map_err(|error| error.at(in_sheet(&other)))?;
    }
    draft.report.encoding = "UTF-8".to_owned();
    draft.report.sheet = Some(name);
    Ok(Format::Xlsx)
}

pub fn table_of<'a>(text: &'a str, stop: &'a Stop) -> Result<Table<'a>> {
    let mut table = Table::new(text, Separator::COMMA, Some(false), stop)?;
    table.from_sheet = true;
    Ok(table)
}

fn promise_of_edges(name: &str, table: &Table) -> usize {
    let rows_of_pairs = table.sample.iter().filter(|row| row.filled().count() >= 2).count();
    match () {
        () if rows_of_pairs == 0 => 0,
        () if among(&key(name), "edges edgelist links") => 4,
        () if table::named_header(table).is_some() => 3,
        () if among(&key(name), "nodes vertices nodelist notes readme info about") => 1,
        () => 2,
    }
}
