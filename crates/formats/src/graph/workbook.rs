//! Finds the sheet of edges in a workbook, and the sheet of nodes beside it.

use whotold_core::error::Result;

use super::draft::Draft;
use super::tabular::{self, Guidance, nodes};
use crate::cells::text::{among, key};
use crate::file::archive::Archive;
use crate::file::xlsx::Book;
use crate::options::{Format, given};
use crate::problem::listed;
use crate::table::Table;
use crate::table::header::named_header;

/// What NodeXL, Gephi, Kumu and people call the sheet of edges.
pub const EDGE_SHEETS: &str =
    "edges edgelist links connections contacts contactlist relationships ties";

const NODE_SHEETS: &str = "nodes vertices nodelist elements";

pub fn read(archive: Archive, guidance: &mut Guidance, draft: &mut Draft) -> Result<Format> {
    let mut book = Book::open(archive, draft.limits, draft.stop)?;
    let wanted = given(&draft.options.sheet);
    let edges = book.choose(wanted, promise_of_edges)?;
    let is_nodes =
        |name: &str| Some(name) != edges.sheet.as_deref() && among(&key(name), NODE_SHEETS);
    let node_sheet = book.sheet_where(is_nodes)?;
    draft.report.encoding = "UTF-8".to_owned();
    draft.report.sheet = edges.sheet.clone();
    let node_table = node_sheet.as_ref().map(|grid| grid.table(draft.stop)).transpose()?;
    if let Some(table) = node_table.as_ref().filter(|_| draft.skips_hidden()) {
        guidance.skipped = nodes::skipped(table)?;
    }
    tabular::read(&edges.table(draft.stop)?, "", guidance, draft)
        .map_err(|error| edges.place(error))?;
    let node_sheet_name = node_sheet.as_ref().and_then(|grid| grid.sheet.as_ref());
    if let (Some(grid), Some(table), Some(name)) = (&node_sheet, &node_table, node_sheet_name) {
        nodes::read(table, name, draft).map_err(|error| grid.place(error))?;
    }
    let mut unread = book.names();
    unread.retain(|name| Some(name) != edges.sheet.as_ref() && Some(name) != node_sheet_name);
    if wanted.is_none() && !unread.is_empty() {
        draft.advise(
            format!("Sheets that were not read: {}", listed(&unread)),
            "sheet chooses another",
        );
    }
    Ok(Format::Xlsx)
}

fn promise_of_edges(name: &str, table: &Table) -> usize {
    let (name, named) = (key(name), named_header(table).is_some());
    match () {
        () if !table.sample.iter().any(|row| row.filled().count() >= 2) => 0,
        () if among(&name, "edges edgelist links") => 5,
        () if among(&name, EDGE_SHEETS) && named => 5,
        () if named && !among(&name, NODE_SHEETS) => 4,
        () if among(&name, EDGE_SHEETS) => 3,
        () if among(&name, NODE_SHEETS) || among(&name, "notes readme info about") => 1,
        () => 2,
    }
}
