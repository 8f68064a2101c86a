//! Tells the kinds of table apart, and hands each to its reader.

use hashbrown::HashSet;
use whotold_core::error::{Result, quoted};

use super::guidance::Guidance;
use super::layout::{self, Layout, Start};
use super::preamble::Preamble;
use super::{edges, marked_lists, matrix, neighbours, sif};
use crate::cells::text::is_dict;
use crate::graph::draft::Draft;
use crate::options::{Format, ImportOptions, given};
use crate::problem::{Placed, advising, ambiguous, unreadable, unsupported};
use crate::table::header::{is_one_family, named_header, title_rows};
use crate::table::{Separator, Table, detect_separator, first_lines, row_with_headings};

/// Reads a text file as a table. Returns the format that it turned out to have.
pub fn read_text(
    text: &str,
    extension: &str,
    guidance: &mut Guidance,
    draft: &mut Draft,
) -> Result<Format> {
    let options = draft.options;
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
    let separator = match asked.map_or_else(|| detect_separator(text), Ok)? {
        Separator::Spaces if asked.is_none() && sif::are_keys(&first_lines(text)) => {
            Separator::NONE
        }
        separator => separator,
    };
    draft.report.separator = (separator != Separator::NONE).then(|| separator.name());
    let table = Table::new(text, separator, options.comments, draft.stop)?;
    read(&table, extension, guidance, draft)
}

pub fn read(
    table: &Table,
    extension: &str,
    guidance: &mut Guidance,
    draft: &mut Draft,
) -> Result<Format> {
    let options = draft.options;
    if table.sample.is_empty() {
        let advice = "if names start with # or %, set comments=false";
        return Err(advising(unreadable("the file has only comments"), advice).on_line(1));
    }
    let start = find_start(table, options, guidance);
    let preamble = Preamble::of(table);
    let asked = options.format.filter(|&format| format != Format::Xlsx);
    let open = asked.is_none()
        && given(&options.columns).is_none()
        && !guidance.assigns()
        && !preamble.known;
    let listed = asked == Some(Format::AdjacencyList);
    if (open || listed) && neighbours::is_multiline(table) {
        return neighbours::read_multiline(table, draft).map(|()| Format::AdjacencyList);
    }
    let shape = matrix::Shape::of(table, start.index, options.header);
    let from_networkx = neighbours::is_from_networkx(table);
    let numbered = is_one_family(&table.sample[start.index]);
    let may_be_matrix = open && !from_networkx;
    if asked == Some(Format::AdjacencyMatrix)
        || (may_be_matrix && shape.is_likely(table, start.named && !numbered)?)
    {
        warn_of_titles(table, start.index, draft);
        return shape.read(table, draft).map(|()| Format::AdjacencyMatrix);
    }
    if open && (extension == "tgf" || neighbours::is_metis(table)) {
        return Err(unsupported(if extension == "tgf" { "TGF" } else { "METIS" }));
    }
    let headless = open && !start.named && options.header != Some(true);
    if asked == Some(Format::Sif)
        || headless && !from_networkx && sif::is_likely(table, extension == "sif")
    {
        return sif::read(table, draft).map(|()| Format::Sif);
    }
    if open && from_networkx {
        neighbours::refuse_split_names(table)?;
    }
    let promised = from_networkx || matches!(extension, "adjlist" | "adj");
    let may_be_lists = open && !start.named && !table.sample[0].texts().any(is_dict);
    if listed || (may_be_lists && (promised || neighbours::is_likely(table))) {
        let headed = options.header.unwrap_or(start.named);
        draft.report.header = headed.then_some(true);
        let line = if headed {
            table.sample[if start.named { start.index } else { 0 }].line + 1
        } else {
            1
        };
        return neighbours::read(table, line, draft).map(|()| Format::AdjacencyList);
    }
    read_edges(table, start, &preamble, extension, guidance, draft)
}

/// Reads JSON records that were laid out as a table. They can only be edges.
pub fn read_records(table: &Table, guidance: &mut Guidance, draft: &mut Draft) -> Result<()> {
    if table.sample.is_empty() {
        return Err(unreadable("the JSON's records are empty"));
    }
    let start = find_start(table, draft.options, guidance);
    read_edges(table, start, &Preamble::default(), "", guidance, draft).map(drop)
}

fn read_edges(
    table: &Table,
    start: Start,
    preamble: &Preamble,
    extension: &str,
    guidance: &mut Guidance,
    draft: &mut Draft,
) -> Result<Format> {
    let options = draft.options;
    warn_of_titles(table, start.index, draft);
    // An error in the layout waits: uneven rows are the likelier cause, and explain more.
    let layout = Layout::find(table, start, preamble.known, guidance, draft);
    let headed = draft.report.header == Some(true) || start.named;
    if !headed && given(&options.columns).is_none() && !guidance.assigns() && !preamble.known {
        let named =
            options.format.is_some() || matches!(extension, "edges" | "edgelist" | "ncol" | "el");
        layout::refuse_ragged(table, start.index, named)?;
        refuse_other_first_lines(table, start.index, options)?;
    }
    edges::read(table, &layout?, preamble, &guidance.skipped, draft)?;
    let spaced = table.separator == Separator::Spaces;
    Ok(match spaced || (table.separator == Separator::TAB && !headed) {
        true => Format::EdgeList,
        false => Format::Csv,
    })
}

fn find_start(table: &Table, options: &ImportOptions, guidance: &Guidance) -> Start {
    let assigned = [&guidance.from[..], &guidance.to[..]].concat().join(",");
    let chosen =
        given(&options.columns).or(Some(assigned.as_str()).filter(|names| !names.is_empty()));
    let named =
        chosen.and_then(|names| row_with_headings(table, names)).or_else(|| named_header(table));
    match named.filter(|_| options.header != Some(false)) {
        Some(index) => Start { index, named: true },
        None if table.separator == Separator::NONE => Start { index: 0, named: false },
        None => Start { index: title_rows(table), named: false },
    }
}

fn warn_of_titles(table: &Table, count: usize, draft: &mut Draft) {
    if count > 0 {
        let first = quoted(table.sample[0].filled().next().unwrap_or_default());
        draft.warn(format!("Rows above the table, from {first} on, were skipped: {count}"));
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
        let cause = format!("\"{a} {b}\" may count the nodes and edges, or be an edge");
        let advice = "set header=true to skip it or header=false to keep it";
        return Err(ambiguous("header", cause, advice).on_line(first.line));
    }
    Ok(())
}
