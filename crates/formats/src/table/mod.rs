//! Text in rows and columns: edge lists, edge tables, adjacency matrices and adjacency lists.

pub mod cells;
mod columns;
mod edges;
mod header;
mod headings;
mod layout;
mod marked_lists;
mod matrix;
mod neighbours;
pub mod nodes;
mod rows;
mod sample;
mod separator;
mod times;

use hashbrown::HashSet;

pub use edges::is_total;
pub use header::named_header;
pub use headings::{is_heading, is_index_heading, is_time_heading};
pub use rows::Row;
pub use sample::{
    NAMED_COLUMNS, TITLE_ROWS, Table, column_names, headings_of, resolve_columns, row_with_headings,
};
pub use separator::{Separator, detect as detect_separator};

use self::edges::Preamble;
use self::layout::{Layout, Start};
use super::detect::unsupported;
use super::draft::Draft;
use super::options::given;
use super::problem::{Placed, ambiguous, unreadable};
use super::{Format, ImportOptions};
use whotold_core::error::{Result, quoted};

/// Reads a text file as a table. Returns the format that it turned out to have.
pub fn read_text(
    text: &str,
    extension: &str,
    options: &ImportOptions,
    draft: &mut Draft,
) -> Result<Format> {
    let asked = Separator::from_option(options.separator.as_deref())?;
    let open = matches!(options.format, None | Some(Format::AdjacencyList));
    if open && asked.is_none() && given(&options.columns).is_none() {
        if marked_lists::has_colons(text) {
            return marked_lists::read_with_colons(text, draft).map(|()| Format::AdjacencyList);
        }
        if extension == "lgl" || marked_lists::is_lgl(text) {
            return marked_lists::read_lgl(text, draft).map(|()| Format::AdjacencyList);
        }
    }
    let separator = asked.map_or_else(|| detect_separator(text), Ok)?;
    draft.report.separator = Some(separator.name());
    let table = Table::new(text, separator, options.comments, draft.stop)?;
    read(&table, extension, options, draft)
}

pub fn read(
    table: &Table,
    extension: &str,
    options: &ImportOptions,
    draft: &mut Draft,
) -> Result<Format> {
    if table.sample.is_empty() {
        let detail = "the file has only comments; if names start with # or %, set comments=false";
        return Err(unreadable(detail).on_line(1));
    }
    let start = find_start(table, options);
    let preamble = Preamble::of(table);
    let asked = options.format.filter(|&format| format != Format::Xlsx);
    let open = asked.is_none() && given(&options.columns).is_none() && !preamble.known;
    let listed = asked == Some(Format::AdjacencyList);
    if (open || listed) && neighbours::is_multiline(table) {
        return neighbours::read_multiline(table, draft).map(|()| Format::AdjacencyList);
    }
    let shape = matrix::Shape::of(table, start.index, options.header);
    let from_networkx = neighbours::is_from_networkx(table);
    let may_be_matrix = open && !from_networkx;
    if asked == Some(Format::AdjacencyMatrix)
        || (may_be_matrix && shape.is_likely(table, start.named)?)
    {
        warn_of_titles(table, start.index, draft);
        return shape.read(table, draft).map(|()| Format::AdjacencyMatrix);
    }
    if open && (extension == "tgf" || neighbours::is_metis(table)) {
        return Err(unsupported(if extension == "tgf" { "TGF" } else { "METIS" }));
    }
    if open && from_networkx {
        neighbours::refuse_split_names(table)?;
    }
    let promised = from_networkx || matches!(extension, "adjlist" | "adj");
    let may_be_lists = open && !start.named && !table.sample[0].texts().any(cells::is_dict);
    if listed || (may_be_lists && (promised || neighbours::is_likely(table))) {
        let line = if options.header == Some(true) { table.sample[0].line + 1 } else { 1 };
        return neighbours::read(table, line, options.na, draft).map(|()| Format::AdjacencyList);
    }
    read_edges(table, start, &preamble, extension, options, draft)
}

fn read_edges(
    table: &Table,
    start: Start,
    preamble: &Preamble,
    extension: &str,
    options: &ImportOptions,
    draft: &mut Draft,
) -> Result<Format> {
    warn_of_titles(table, start.index, draft);
    // An error in the layout waits: uneven rows are the likelier cause, and explain more.
    let layout = Layout::find(table, start, preamble.known, options, draft);
    let headed = draft.report.header == Some(true) || start.named;
    if !headed && given(&options.columns).is_none() && !preamble.known {
        let named =
            options.format.is_some() || matches!(extension, "edges" | "edgelist" | "ncol" | "el");
        layout::refuse_ragged(table, start.index, named)?;
        refuse_other_first_lines(table, start.index, options)?;
    }
    edges::read(table, &layout?, preamble, options.na, draft)?;
    let spaced = table.separator == Separator::Spaces;
    Ok(match spaced || (table.separator == Separator::TAB && !headed) {
        true => Format::EdgeList,
        false => Format::Csv,
    })
}

fn find_start(table: &Table, options: &ImportOptions) -> Start {
    let by_option = given(&options.columns).and_then(|names| row_with_headings(table, names));
    let named = by_option.or_else(|| named_header(table));
    match named.filter(|_| options.header != Some(false)) {
        Some(index) => Start { index, named: true },
        None => Start { index: header::title_rows(table), named: false },
    }
}

fn warn_of_titles(table: &Table, count: usize, draft: &mut Draft) {
    if count > 0 {
        let first = quoted(table.sample[0].filled().next().unwrap_or_default());
        draft.warn(format!("Rows above the table, from {first} on, were skipped: {count}."));
    }
}

/// Refuses a first line that counts the nodes and edges, and lines such as `(1, 2)`.
fn refuse_other_first_lines(table: &Table, start: usize, options: &ImportOptions) -> Result<()> {
    let (first, below) = (&table.sample[start], &table.sample[start + 1..]);
    let (a, b) = (first.get(0), first.get(1));
    if a.starts_with(['(', '[']) && !a.contains([')', ']']) && b.ends_with([')', ']']) {
        let detail = "the pair is in brackets; write the two names without them";
        return Err(unreadable(detail).on_line(first.line));
    }
    let edges = match table.complete {
        true => below.len(),
        false => table.text.trim_end().lines().count().saturating_sub(first.line as usize),
    };
    let nodes = || below.iter().flat_map(|row| row.texts().take(2)).collect::<HashSet<_>>();
    let counts = |stated: usize| match table.complete {
        true => {
            stated == nodes().len()
                || (edges >= 20 && stated >= nodes().len() && !nodes().contains(b))
        }
        false => stated >= nodes().len(),
    };
    if options.header.is_none()
        && edges >= 5
        && b.parse() == Ok(edges)
        && a.parse().is_ok_and(counts)
    {
        let detail = format!(
            "\"{a} {b}\" may count the nodes and edges, or be an edge; set header=true to skip it \
             or header=false to keep it"
        );
        return Err(ambiguous("header", detail).on_line(first.line));
    }
    Ok(())
}
