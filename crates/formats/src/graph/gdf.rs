//! GDF, the format of GUESS: a table of nodes under `nodedef>`, then one of edges under `edgedef>`.

use whotold_core::error::Result;

use super::attributes::Attributes;
use super::draft::{Draft, Way};
use crate::cells::text::starts_with;
use crate::problem::{Placed, cut_off, unreadable};
use crate::table::NAMED_COLUMNS;

/// A column's name, and the value that an empty cell stands for.
struct Column<'a> {
    name: &'a str,
    default: &'a str,
}

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let (mut columns, mut in_edges) = (Vec::new(), false);
    let mut attributes = Attributes::default();
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        draft.stop.check()?;
        draft.line = number;
        if starts_with(line, "nodedef>") || starts_with(line, "edgedef>") {
            in_edges = starts_with(line, "edge");
            columns = line["nodedef>".len()..].split(',').take(NAMED_COLUMNS).map(column).collect();
        } else if !line.is_empty()
            && (!line.starts_with(['#', '%']) || !columns.is_empty() && !line.starts_with("# "))
        {
            let read = cells(line).and_then(|cells| match in_edges {
                _ if columns.is_empty() => Err(unreadable("a GDF file must start with nodedef>")),
                true => edge(&cells, &columns, &mut attributes, draft),
                false => node(&cells, &columns, draft),
            });
            read.on_line(number)?;
        }
    }
    if !in_edges {
        return Err(cut_off("before its edgedef> line").at_offset(text, text.len()));
    }
    attributes.finish(draft)
}

/// Reads a definition such as `weight DOUBLE default 1.0`.
fn column(definition: &str) -> Column<'_> {
    let mut words = definition.split_whitespace().map(|word| word.trim_matches(['\'', '"', ';']));
    let name = words.next().unwrap_or_default();
    let default = words.skip_while(|word| !word.eq_ignore_ascii_case("default")).nth(1);
    Column { name, default: default.unwrap_or_default() }
}

/// A line's cells, which may be in single or double quotes.
fn cells(line: &str) -> Result<Vec<&str>> {
    let (mut cells, mut rest) = (Vec::new(), line);
    while cells.len() < NAMED_COLUMNS {
        rest = rest.trim_start();
        let quote = rest.chars().next().filter(|first| matches!(first, '\'' | '"'));
        // A quote closes a cell only before a comma, as in 'O'Neil'.
        let ends_cell =
            |at: &usize| rest[at + 1..].trim_start().chars().next().is_none_or(|next| next == ',');
        let close =
            quote.map(|quote| rest.match_indices(quote).map(|(at, _)| at).skip(1).find(ends_cell));
        let (cell, after) = match close {
            Some(Some(close)) => (&rest[1..close], rest[close..].split_once(',')),
            Some(None) => return Err(unreadable("a quote opens here and is not closed")),
            None => (rest.split(',').next().unwrap_or_default(), rest.split_once(',')),
        };
        cells.push(cell.trim());
        let Some((_, after)) = after else { break };
        rest = after;
    }
    Ok(cells)
}

fn node(cells: &[&str], columns: &[Column], draft: &mut Draft) -> Result<()> {
    let node = draft.declare(cells[0])?;
    let label =
        columns.iter().zip(cells).find(|(column, _)| column.name.eq_ignore_ascii_case("label"));
    draft.label(node, label.map_or("", |(_, label)| label))
}

fn edge(
    cells: &[&str],
    columns: &[Column],
    attributes: &mut Attributes,
    draft: &mut Draft,
) -> Result<()> {
    let &[a, b, ..] = cells else {
        return Err(unreadable("an edge needs two nodes; is the file cut off?"));
    };
    let value = |at: usize| {
        cells.get(at).copied().filter(|cell| !cell.is_empty()).unwrap_or(columns[at].default)
    };
    let values: Vec<_> = (2..columns.len()).map(|at| (columns[at].name, value(at))).collect();
    attributes.edge([draft.node(a)?, draft.node(b)?], Way::Both, &values, draft)
}
