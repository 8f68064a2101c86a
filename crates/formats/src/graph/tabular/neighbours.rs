//! Adjacency lists: a node and its neighbours on one line, or NetworkX's multiline form.

use hashbrown::HashSet;
use whotold_core::error::{Result, quoted};

use super::names::name_in;
use crate::cells::text::{clean, is_dict, is_digits};
use crate::graph::attributes::{Attributes, dictionary};
use crate::graph::draft::{Draft, Way};
use crate::options::NaMeaning;
use crate::problem::{Placed, ambiguous, cut_off, unreadable};
use crate::table::{Table, TableRow};

/// Whether the rows can hardly be anything but nodes with their neighbours.
pub fn is_likely(table: &Table) -> bool {
    let rows = &table.sample;
    let heads: HashSet<&str> = rows.iter().filter_map(|row| row.filled().next()).collect();
    let widths: HashSet<usize> = rows.iter().map(|row| row.filled().count()).collect();
    let neighbours = || rows.iter().flat_map(|row| row.filled().skip(1));
    if heads.len() < rows.len() || widths.iter().all(|&width| width <= 2) {
        return false;
    }
    let closed = table.complete && neighbours().all(|name| heads.contains(name));
    let pairs = || rows.iter().flat_map(|row| row.filled().skip(1).map(|name| (row.get(0), name)));
    let mutual = || {
        let all: HashSet<_> = pairs().collect();
        all.len() == pairs().count() && all.iter().all(|&(a, b)| a != b && all.contains(&(b, a)))
    };
    let numbered = widths.len() >= 4 && neighbours().all(is_digits);
    numbered || (closed && (widths.contains(&1) || widths.len() >= 3 || mutual()))
}

/// Whether the text opens with the three comment lines of NetworkX's `write_adjlist`.
pub fn is_from_networkx(table: &Table) -> bool {
    table.opening_comments().nth(1).is_some_and(|line| line.starts_with("GMT "))
}

/// NetworkX gives each node one line. Where that seems not to hold, names were split at spaces.
pub fn refuse_split_names(table: &Table) -> Result<()> {
    let heads: HashSet<&str> = table.sample.iter().map(|row| row.get(0)).collect();
    let closed = |row: &TableRow| !table.complete || row.filled().all(|name| heads.contains(name));
    let mut seen = HashSet::new();
    match table.sample.iter().find(|row| !seen.insert(row.get(0)) || !closed(row)) {
        Some(row) => {
            let cause = "not every node has one line of its own, so the file is cut off or its \
                names hold spaces";
            let advice = "write it with delimiter=\"\\t\", or set format=adjacency_list";
            Err(ambiguous("format", cause, advice).on_line(row.line))
        }
        None => Ok(()),
    }
}

/// METIS starts with the numbers of nodes and edges, and leaves each line's own node out.
pub fn is_metis(table: &Table) -> bool {
    let (first, below) = (&table.sample[0], &table.sample[1..]);
    let [nodes, edges] = [0, 1].map(|column| first.get(column).parse::<usize>().unwrap_or(0));
    let ends: usize = below.iter().map(TableRow::width).sum();
    let ragged = below.iter().any(|row| row.width() != 2);
    first.width() <= 3
        && ragged
        && nodes >= below.len()
        && edges > 2
        && Some(ends) == edges.checked_mul(2)
}

/// Whether lines of a node and its degree are each followed by that many neighbours.
pub fn is_multiline(table: &Table) -> bool {
    let mut rows = table.sample.iter();
    let mut dicts = false;
    while let Some(row) = rows.next() {
        let Some(degree) = row.get(1).parse().ok().filter(|_| row.width() == 2) else {
            return false;
        };
        for neighbour in rows.by_ref().take(degree) {
            dicts = true;
            if neighbour.width() != 2 || !is_dict(neighbour.get(1)) {
                return false;
            }
        }
    }
    dicts
}

pub fn read(table: &Table, line: u64, draft: &mut Draft) -> Result<()> {
    let na = draft.options.na.or(Some(NaMeaning::Name));
    let opening = table.sample[0].line;
    let hashtags = table.sample.iter().flat_map(TableRow::texts).any(|text| text.starts_with('#'));
    table.each_row(line, |row, _| {
        if row.marked && (row.line < opening || !hashtags) {
            return Ok(());
        }
        let mut head = None;
        for cell in &row.cells {
            let Some(name) = name_in(&cell.text, cell.quoted, false, na)? else { continue };
            let node = draft.node(&name)?;
            match head {
                Some(_) if table.hides(row) && draft.skips_hidden() => draft.leave_out(true)?,
                Some(head) => draft.valued([head, node], Way::Both, None)?,
                None => head = Some(node),
            }
        }
        Ok(())
    })
}

pub fn read_multiline(table: &Table, draft: &mut Draft) -> Result<()> {
    let (mut head, mut left, mut attributes) = (0, 0_u64, Attributes::default());
    table.each_row(table.sample[0].line, |row, _| {
        let node = draft.node(&clean(row.get(0)))?;
        if left > 0 {
            left -= 1;
            return attributes.edge([head, node], Way::Both, &dictionary(row.get(1)), draft);
        }
        head = node;
        left = row.get(1).parse().map_err(|_| {
            unreadable(format!("{} is not a number of neighbours", quoted(row.get(1))))
        })?;
        Ok(())
    })?;
    if left > 0 {
        let error = cut_off(&format!("with {left} of a node's neighbours to come"));
        return Err(error.at_offset(table.text, table.text.len()));
    }
    attributes.finish(draft)
}
