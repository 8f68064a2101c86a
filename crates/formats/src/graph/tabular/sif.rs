//! Cytoscape's interactions: the SIF format, and keys such as `Ada (told) Ben` in its edge tables.

use hashbrown::HashSet;
use whotold_core::error::{Result, quoted};

use super::names::name_in;
use crate::cells::text::{among, is_number};
use crate::graph::draft::{Draft, Way};
use crate::options::NaMeaning;
use crate::problem::unreadable;
use crate::table::{Column, Columns, Separator, Table, TableRow};

/// The relations of Cytoscape's manual, and verbs that are hardly anyone's name.
const RELATIONS: &str = "pp pd pr rc cr gl pm mp interacts told tells knows met follows";

/// The two nodes in a key.
pub fn key_ends(text: &str) -> Option<[&str; 2]> {
    let (source, rest) = text.split_once(" (")?;
    let (relation, target) = rest.split_once(") ")?;
    // NetworkX writes an edge of a grid as "(0, 0) (0, 1) {}".
    let is_word = relation.contains(char::is_alphabetic) && !relation.contains(',');
    (is_word && !source.is_empty() && !target.is_empty() && !target.contains(" = "))
        .then_some([source, target])
}

/// Whether each line, but for a heading, is one key.
pub fn are_keys(lines: &[&str]) -> bool {
    lines.len() > 1 && lines[1..].iter().all(|line| key_ends(line).is_some())
}

/// The column of keys, unless such cells are the names of nodes: `Ann (HR) Lee`.
pub fn key_column(columns: &Columns) -> Option<usize> {
    let keyed = |at: usize| columns.mostly(at, |text| key_ends(text).is_some());
    let at = columns.find(|at, _| keyed(at))?;
    let own = &columns.typed[at];
    let is_other_end = |other: usize, column: &Column| {
        column.cells != own.cells
            && (keyed(other)
                || column
                    .counts
                    .iter()
                    .any(|(value, _)| own.cells[..own.cells.len().min(100)].contains(value)))
    };
    columns.find(is_other_end).is_none().then_some(at)
}

/// Whether each line is a lone node, or a node, a word for a relation and further nodes. `named`
/// says that the file's name ends in `.sif`.
pub fn is_likely(table: &Table, named: bool) -> bool {
    let rows = || table.sample.iter().filter(|row| row.width() > 1);
    let spaced = matches!(table.separator, Separator::Spaces | Separator::TAB);
    if !spaced || rows().any(|row| row.width() == 2) {
        return false;
    }
    let relations: HashSet<&str> = rows().map(|row| row.get(1)).collect();
    let sources: HashSet<&str> = rows().map(|row| row.get(0)).collect();
    let targets = || rows().flat_map(|row: &TableRow| row.filled().skip(2));
    let is_word = |text: &&str| text.contains(char::is_alphabetic) && !is_number(text);
    named
        || !relations.is_empty() && relations.iter().all(|text| among(text, RELATIONS))
        || relations.iter().all(is_word)
            && relations.len() * 2 <= rows().count()
            && relations.is_disjoint(&sources)
            && !targets().any(|name| relations.contains(name))
            && targets().any(|name| sources.contains(name))
}

pub fn read(table: &Table, draft: &mut Draft) -> Result<()> {
    let na = draft.options.na.or(Some(NaMeaning::Name));
    table.each_row(1, |row, _| {
        if row.marked && row.line < table.sample[0].line {
            return Ok(());
        }
        if row.width() == 2 {
            let relation = quoted(row.get(1));
            return Err(unreadable(format!("the relation {relation} needs a node after it")));
        }
        let mut wanted = row.width() < 2 || draft.wants_relation(None, row.get(1))?;
        for filter in &draft.filters {
            wanted &= filter.passes(row.get(1))?;
        }
        let mut source = None;
        for (_, cell) in row.cells.iter().enumerate().filter(|(at, _)| *at != 1) {
            let Some(name) = name_in(&cell.text, cell.quoted, false, na)? else { continue };
            let node = draft.node(&name)?;
            match source {
                Some(source) if wanted => draft.edge([source, node], Way::Both, None)?,
                Some(_) => draft.leave_out(false)?,
                None => source = Some(node),
            }
        }
        Ok(())
    })
}
