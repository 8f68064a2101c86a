//! The edge list that an export writes. Its first line says how to read it, so that no name is
//! taken for a header, a quote or a missing value.

use std::io::{self, Write};

use super::draft::{Draft, Traits};
use super::export::isolated;
use super::problem::{Placed, cut_off, unreadable};
use whotold_core::error::Result;
use whotold_core::graph::Graph;

const OPENING: &str = "# whotold edge list, separated by ";
const ISOLATED: &str = "# isolated: ";

/// Whether a name survives on a line of its own kind.
pub fn holds(name: &str) -> bool {
    name.trim() == name && !name.starts_with('#') && !name.contains(char::is_control)
}

pub fn write(graph: &Graph, out: &mut impl Write) -> io::Result<()> {
    let mut ids = graph.names().ids().into_iter().flat_map(|ids| ids.iter());
    let spaced = ids.any(|id| id.contains(char::is_whitespace));
    let (word, mark) = if spaced { ("tab", '\t') } else { ("space", ' ') };
    writeln!(out, "{OPENING}{word}")?;
    for node in isolated(graph) {
        writeln!(out, "{ISOLATED}{}", graph.id(node))?;
    }
    let mut edges = graph.adjacency().edges();
    edges.try_for_each(|(a, b)| writeln!(out, "{}{mark}{}", graph.id(a), graph.id(b)))
}

pub fn is_one(text: &str) -> bool {
    text.starts_with(OPENING)
}

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let tabs = text[OPENING.len()..].starts_with("tab");
    let word = if tabs { "tab" } else { "space" };
    draft.report.separator = Some(word.to_owned());
    draft.report.header = Some(false);
    draft.report.columns = vec!["1".to_owned(), "2".to_owned()];
    draft.report.available_columns = draft.report.columns.clone();
    for (number, line) in (1..).zip(text.split_inclusive('\n')) {
        draft.stop.check()?;
        let cells = line.split(|letter: char| letter == '\t' || (!tabs && letter.is_whitespace()));
        let mut cells = cells.map(str::trim).filter(|cell| !cell.is_empty());
        let result = match (line.strip_prefix(ISOLATED), [(); 3].map(|()| cells.next())) {
            (Some(id), _) => draft.node(id.trim()).map(drop),
            (_, [None, ..]) => Ok(()),
            (_, [Some(first), ..]) if first.starts_with('#') => Ok(()),
            (_, [Some(a), Some(b), None]) => draft.edge_between(a, b, Traits::default()),
            _ if !line.ends_with('\n') => Err(cut_off("in the middle of a row")),
            _ => Err(unreadable(format!("an edge must be two names with a {word} between them"))),
        };
        result.on_line(number)?;
    }
    Ok(())
}
