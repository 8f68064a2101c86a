//! The edge list that an export writes. Its first lines say how to read it, so that no name is
//! taken for a header, a quote or a missing value.

use whotold_core::error::Result;

use super::draft::{Draft, Way};
use crate::problem::{Placed, cut_off, unreadable};

/// The first line, up to the word `space` or `tab`.
pub const OPENING: &str = "# whotold edge list, separated by ";
/// Starts the line of a node with no edge.
pub const ISOLATED: &str = "# isolated: ";
/// The line that says that each edge leads from its first node to its second.
pub const DIRECTED: &str = "# directed";
/// The line that says that each edge ends with its weight.
pub const WEIGHTED: &str = "# weighted";

/// Whether a name survives on a line of its own kind.
pub fn holds(name: &str) -> bool {
    name.trim() == name && !name.starts_with('#') && !name.contains(char::is_control)
}

pub fn is_one(text: &str) -> bool {
    text.starts_with(OPENING)
}

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let tabs = text[OPENING.len()..].starts_with("tab");
    let word = if tabs { "tab" } else { "space" };
    let says = |mark: &str| text.lines().take(3).any(|line| line.trim_end() == mark);
    let (way, weighted) = (Way::forward_if(says(DIRECTED)), says(WEIGHTED));
    draft.report.separator = Some(word.to_owned());
    draft.report.header = Some(false);
    draft.report.columns = vec!["1".to_owned(), "2".to_owned()];
    draft.report.available_columns = draft.report.columns.clone();
    for (number, line) in (1..).zip(text.split_inclusive('\n')) {
        draft.stop.check()?;
        draft.line = number;
        let cells = line.split(|letter: char| letter == '\t' || (!tabs && letter.is_whitespace()));
        let mut cells = cells.map(str::trim).filter(|cell| !cell.is_empty());
        let mut edge = |a, b, weight| {
            let ends = [draft.node(a)?, draft.node(b)?];
            draft.valued(ends, way, weight)
        };
        let result = match (line.strip_prefix(ISOLATED), [(); 4].map(|()| cells.next())) {
            (Some(id), _) => draft.node(id.trim()).map(drop),
            (_, [None, ..]) => Ok(()),
            (_, [Some(first), ..]) if first.starts_with('#') => Ok(()),
            (_, [Some(a), Some(b), weight, None]) if weight.is_some() == weighted => {
                edge(a, b, weight)
            }
            _ if !line.ends_with('\n') => Err(cut_off("in the middle of a row")),
            _ => {
                let weight = if weighted { " and a weight" } else { "" };
                Err(unreadable(format!(
                    "an edge must be two names{weight}, with a {word} between them"
                )))
            }
        };
        result.on_line(number)?;
    }
    Ok(())
}
