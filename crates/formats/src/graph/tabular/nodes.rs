//! The table of nodes that comes beside a table of edges, in a workbook or an archive.

use hashbrown::HashSet;
use whotold_core::error::{Result, quoted};

use super::names::name_in;
use crate::cells::text::{among, clean, key};
use crate::graph::draft::Draft;
use crate::options::NaMeaning;
use crate::table::{TITLE_ROWS, Table, TableRow, headings_of, is_total, marks_hidden};

const ID_HEADINGS: &str = "id node nodeid vertex name label";

/// Adds the nodes that have no edge, and the labels. `source` names the table for the user.
pub fn read(table: &Table, source: &str, draft: &mut Draft) -> Result<()> {
    let Some((header, id)) = id_column(table, draft) else {
        let source = quoted(source);
        draft.warn(format!("{source} was not read: it has no id column that matches the edges"));
        return Ok(());
    };
    let keys: Vec<String> = headings_of(header).iter().map(|heading| key(heading)).collect();
    let headed = |word| (0..keys.len()).find(|&column| column != id && keys[column] == word);
    let label = headed("label").or_else(|| headed("name"));
    let before = draft.graph.node_count();
    table.each_row(header.line + 1, |row, last| {
        let passed_over = last && is_total(row) || draft.skips_hidden() && is_skipped(row, &keys);
        let cell = row.cells.get(id).filter(|_| !passed_over);
        let name = cell
            .map(|cell| name_in(&cell.text, cell.quoted, false, Some(NaMeaning::Missing)))
            .transpose()?;
        let Some(name) = name.flatten() else { return Ok(()) };
        let node = draft.node(&name)?;
        draft.label(node, &clean(label.map_or("", |column| row.get(column))))
    })?;
    let added = draft.graph.node_count() - before;
    if added > 0 {
        draft.warn(format!("Nodes with no edge that were added from {}: {added}", quoted(source)));
    }
    Ok(())
}

/// The nodes that the table marks as skipped, as NodeXL's column `Visibility` does.
pub fn skipped(table: &Table) -> Result<HashSet<String>> {
    let mut names = HashSet::new();
    for header in table.sample.iter().take(TITLE_ROWS) {
        let keys: Vec<String> = headings_of(header).iter().map(|heading| key(heading)).collect();
        let Some(id) = keys.iter().position(|key| among(key, ID_HEADINGS)) else { continue };
        table.each_row(header.line + 1, |row, _| {
            names.extend(is_skipped(row, &keys).then(|| clean(row.get(id)).into_owned()));
            Ok(())
        })?;
        break;
    }
    Ok(names)
}

fn is_skipped(row: &TableRow, keys: &[String]) -> bool {
    keys.iter().zip(row.texts()).any(|(key, value)| marks_hidden(key, value) == Some(true))
}

/// The header, and the column under it that names the most nodes of the edges.
fn id_column<'t, 'a>(table: &'t Table<'a>, draft: &Draft) -> Option<(&'t TableRow<'a>, usize)> {
    let is_id = |text: &str| among(&key(text), ID_HEADINGS);
    let mut best = None;
    for (index, header) in table.sample.iter().enumerate().take(TITLE_ROWS) {
        for (column, _) in headings_of(header).iter().enumerate().filter(|(_, text)| is_id(text)) {
            let known = |row: &&TableRow| draft.find(&clean(row.get(column))).is_some();
            let count = table.sample[index + 1..].iter().take(1000).filter(known).count();
            if count > best.map_or(0, |(most, _, _)| most) {
                best = Some((count, header, column));
            }
        }
    }
    best.map(|(_, header, column)| (header, column))
}
