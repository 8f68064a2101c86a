//! Reads a table with one edge a row.

use std::borrow::Cow;

use hashbrown::HashSet;
use whotold_core::error::{Result, quoted};
use whotold_core::graph::Node;

use super::layout::{EXPORT_HEADERS, Layout};
use super::names::{may_name_nobody, name_in};
use super::preamble::Preamble;
use super::sif::key_ends;
use crate::cells::text::{clean, is_missing, is_number};
use crate::graph::attributes::{Attributes, dictionary, way_of};
use crate::graph::draft::{Draft, Way};
use crate::options::NaMeaning;
use crate::problem::{Placed, advising, ambiguous, cut_off, listed, unreadable};
use crate::table::headings::Reference;
use crate::table::{Cell, Separator, Table, TableRow, is_total, marks_hidden};

struct Reader<'t, 'a> {
    table: &'t Table<'a>,
    layout: &'t Layout<'a>,
    preamble: &'t Preamble,
    /// The nodes that another table marks as skipped.
    skipped: &'t HashSet<String>,
    na: Option<NaMeaning>,
    way: Way,
    /// Whether each row is just two names, and perhaps a weight. Nearly all large files are.
    simple: bool,
    /// The open row's nodes, on each side.
    nodes: [Vec<Node>; 2],
    attributes: Attributes,
    /// The people of the rows who are called as if they were nobody, and the cells that were not.
    odd_subjects: HashSet<String>,
    nobodies: Vec<String>,
    half_rows: u64,
    empty_rows: u64,
    commented_rows: u64,
}

pub fn read(
    table: &Table,
    layout: &Layout,
    preamble: &Preamble,
    skipped: &HashSet<String>,
    draft: &mut Draft,
) -> Result<()> {
    let (ends, extras) = (&layout.ends, &layout.extras);
    let tells = matches!(ends.reference, Some(Reference::Teller | Reference::Origin));
    let mut reader = Reader {
        table,
        layout,
        preamble,
        skipped,
        na: draft.options.na,
        way: match tells && draft.options.directed == Some(true) {
            true => Way::Backward,
            false => Way::forward_if(preamble.directed || layout.directed),
        },
        simple: ends.others.len() == 1
            && ends.reference.is_none()
            && !(layout.keyed || preamble.bipartite)
            && table.grid.is_none()
            && layout.splittings.iter().all(|splitting| !splitting.applies())
            && extras.is_bare(),
        nodes: Default::default(),
        attributes: Attributes::default(),
        odd_subjects: if tells { odd_subjects(table, layout)? } else { HashSet::new() },
        nobodies: Vec::new(),
        half_rows: 0,
        empty_rows: 0,
        commented_rows: 0,
    };
    let pair = ends.pair();
    table.each_batch(layout.first_line, |rows, ends_text| {
        draft.graph.expect(rows.iter().flat_map(|row| pair.map(|column| row.get(column))));
        let count = rows.len();
        (1..).zip(rows).try_for_each(|(number, row)| {
            reader.row(row, ends_text && number == count, draft).on_line(row.line)
        })
    })?;
    if extras.dictionary.is_some() {
        std::mem::take(&mut reader.attributes).finish(draft)?;
    }
    reader.finish(draft).at_offset(table.text, table.text.len())
}

/// A line list may well have a case 0, and name it as an infector above its own row.
fn odd_subjects(table: &Table, layout: &Layout) -> Result<HashSet<String>> {
    let mut found = HashSet::new();
    table.each_row(layout.first_line, |row, _| {
        let name = row.get(layout.ends.first);
        if may_name_nobody(name) && found.len() < 1000 {
            found.insert(name.trim_end_matches(".0").to_owned());
        }
        Ok(())
    })?;
    Ok(found)
}

impl<'a> Reader<'_, 'a> {
    #[inline]
    fn row(&mut self, row: &mut TableRow<'a>, last: bool, draft: &mut Draft) -> Result<()> {
        if row.marked && self.is_comment(row)? {
            self.commented_rows += 1;
            return Ok(());
        }
        // Quotes that the header lacks mark a cell as a name, whatever it says.
        let header = self.layout.header.as_ref();
        if let Some(header) = header.filter(|header| header.cells[0].quoted || !row.cells[0].quoted)
        {
            if repeats(header, row) {
                return Ok(());
            }
            if last && is_total(row) && draft.graph.find(row.get(0)).is_none() {
                draft.warn(format!("Line {} was taken for a row of totals and skipped", row.line));
                return Ok(());
            }
        }
        if row.cells.len() != self.layout.width || last {
            self.check_width(row, last)?;
        }
        draft.line = row.line;
        if !self.simple {
            return self.full_row(row, draft);
        }
        let mut nodes = [None; 2];
        for (node, column) in nodes.iter_mut().zip(self.layout.ends.pair()) {
            if let Some(name) = self.name(&row.cells[column].text, row.cells[column].quoted)? {
                *node = Some(draft.node(&name)?);
            }
        }
        match nodes {
            [Some(a), Some(b)] => {
                return draft.edge(
                    [a, b],
                    self.way,
                    self.layout.extras.weight.map(|at| row.get(at)),
                );
            }
            [None, None] => self.empty_rows += 1,
            _ => self.half_rows += 1,
        }
        Ok(())
    }

    #[inline]
    fn name<'c>(&self, text: &'c str, quoted: bool) -> Result<Option<Cow<'c, str>>> {
        // Where the header is in quotes too, they say nothing of a number.
        let all_quoted =
            || self.layout.header.as_ref().is_some_and(|header| header.cells[0].quoted);
        name_in(text, quoted, self.layout.whole && (!quoted || all_quoted()), self.na)
    }

    fn full_row(&mut self, row: &TableRow, draft: &mut Draft) -> Result<()> {
        let Layout { ends, extras, .. } = self.layout;
        draft.line = self.table.own_line(row);
        let mut hidden = self.table.hides(row)
            || extras.hiding.iter().any(|(at, key)| marks_hidden(key, row.get(*at)) == Some(true));
        self.nodes.iter_mut().for_each(Vec::clear);
        for (index, column) in ends.all().enumerate() {
            let Some(cell) = row.cells.get(column) else { continue };
            hidden |= self.add_nodes(cell, index.min(1), draft)?;
        }
        for (nodes, labels) in self.nodes.iter().zip(&extras.labels) {
            if let [node] = nodes[..] {
                label(node, labels, row, draft)?;
            }
        }
        let counts = [self.nodes[0].len() as u64, self.nodes[1].len() as u64];
        if hidden && draft.skips_hidden() {
            return draft.leave_out(true);
        }
        match (counts, &extras.node_rows) {
            ([0, 0], Some((id, labels))) if !row.get(*id).is_empty() => {
                let node =
                    self.name(row.get(*id), false)?.map(|id| draft.declare(&id)).transpose()?;
                return node.map_or(Ok(()), |node| label(node, labels, row, draft));
            }
            ([0, 0], _) => self.empty_rows += 1,
            ([0, _] | [_, 0], _) => self.half_rows += 1,
            _ => return self.add_edges(row, counts[0] * counts[1], draft),
        }
        Ok(())
    }

    /// Adds the nodes that a cell names to a side. Returns whether it names one that is skipped.
    fn add_nodes(&mut self, cell: &Cell, side: usize, draft: &mut Draft) -> Result<bool> {
        let whole = match self.layout.keyed && !cell.text.is_empty() {
            true => key_ends(&cell.text).map(|ends| ends[side]).ok_or_else(|| {
                unreadable(format!(
                    "{} is not of the form \"source (relation) target\"",
                    quoted(&cell.text)
                ))
            })?,
            false => &cell.text,
        };
        let (several, mut skips) = (self.layout.splittings[side].names(whole), false);
        let quoted = cell.quoted && several.is_none();
        for &text in several.as_deref().unwrap_or(&[whole]) {
            if side == 1 && self.names_nobody(text) {
                continue;
            }
            let Some(name) = self.name(text, quoted)? else { continue };
            if self.skipped.contains(name.as_ref()) {
                skips = true;
            } else if self.preamble.bipartite {
                self.nodes[side].push(draft.node(&format!("{}{name}", ["L", "R"][side]))?);
            } else {
                self.nodes[side].push(draft.node(&name)?);
            }
        }
        Ok(skips)
    }

    /// Whether a cell beside a row's own person says `unknown` or the like in place of a name.
    fn names_nobody(&mut self, text: &str) -> bool {
        let nobody = match self.layout.ends.reference {
            _ if text.is_empty() || self.na == Some(NaMeaning::Name) => false,
            Some(Reference::Contact) => is_missing(text) || text.eq_ignore_ascii_case("none"),
            Some(_) => {
                may_name_nobody(text) && !self.odd_subjects.contains(text.trim_end_matches(".0"))
            }
            None => false,
        };
        if nobody && self.nobodies.len() < 20 && !self.nobodies.iter().any(|known| known == text) {
            self.nobodies.push(text.to_owned());
        }
        nobody
    }

    fn add_edges(&mut self, row: &TableRow, count: u64, draft: &mut Draft) -> Result<()> {
        let extras = &self.layout.extras;
        for (at, filter) in &extras.filters {
            if !filter.passes(row.get(*at))? {
                return draft.leave_out(false);
            }
        }
        if count > 1 {
            draft.expect_records(count)?;
        }
        let stated = extras.direction.as_ref().and_then(|(at, key)| way_of(key, row.get(*at)));
        let (way, weight) = (stated.unwrap_or(self.way), extras.weight.map(|at| row.get(at)));
        let values = extras.dictionary.map(|at| dictionary(row.get(at)));
        for &a in &self.nodes[0] {
            for &b in &self.nodes[1] {
                match &values {
                    Some(values) => self.attributes.edge([a, b], way, values, draft)?,
                    None => draft.edge([a, b], way, weight)?,
                }
            }
        }
        Ok(())
    }

    /// Decides on a row that starts like `#name`.
    fn is_comment(&self, row: &TableRow) -> Result<bool> {
        let layout = self.layout;
        let spaced = self.table.separator == Separator::Spaces;
        if row.cells.len() != layout.width || (layout.whole && layout.ends.all().any(|at| at == 0))
        {
            return Ok(true);
        }
        let above_data = row.line < self.table.sample[0].line;
        let in_data =
            |word| self.table.sample.iter().any(|other| other.texts().any(|text| text == word));
        if above_data && !layout.hashtags && (row.line > 100 || !row.filled().take(8).any(in_data))
        {
            return Ok(true);
        }
        if layout.hashtags || (layout.header.is_some() && !spaced) {
            return Ok(false);
        }
        let cause = format!("{} may start a comment or be a node's name", quoted(row.get(0)));
        Err(ambiguous("comments", cause, "set comments=true or comments=false"))
    }

    fn check_width(&self, row: &mut TableRow<'a>, last: bool) -> Result<()> {
        let layout = self.layout;
        let [first, second] = layout.ends.pair();
        let needed = first.max(second) + 1;
        if self.table.separator == Separator::TAB && row.cells.len() == 1 {
            respace(row);
        }
        let (cells, width) = (row.cells.len(), layout.width);
        // A person with no teller or no contacts may have a short row, as a sheet's or a record's is.
        let may_be_short = !self.simple
            && (layout.ends.reference.is_some()
                || layout.ends.others.len() > 1
                || self.table.grid.is_some());
        if may_be_short && row.width() <= width && self.table.separator != Separator::Spaces {
            return Ok(());
        }
        let unfinished = last && !self.table.text.ends_with('\n');
        let others_full =
            || self.table.sample.iter().rev().skip(1).take(20).all(|r| r.cells.len() >= width);
        let ends_early = cells < needed || (cells == needed && row.get(needed - 1).is_empty());
        if unfinished
            && (ends_early || (cells < width && self.table.sample.len() > 3 && others_full()))
        {
            return Err(cut_off("in the middle of a row"));
        }
        if cells < needed {
            let cause = format!(
                "an edge needs two nodes, but the row ends after {}",
                quoted(row.get(cells - 1))
            );
            let advice = "if a line may hold a lone node, set format=adjacency_list";
            return Err(advising(unreadable(cause), advice));
        }
        // A space in a name, or an empty cell, shifts the words after it.
        let shifted = self.table.separator == Separator::Spaces && cells < width && needed > 2;
        if layout.strict && (row.width() > width || shifted) {
            let cause = format!(
                "the row has {cells} cells and the table has {width} columns. If a name holds the \
                 separator, put it in quotes"
            );
            let advice = format!(
                "otherwise give the node columns by position, such as columns={},{}",
                first + 1,
                second + 1
            );
            return Err(ambiguous("columns", cause, advice));
        }
        Ok(())
    }

    fn finish(self, draft: &mut Draft) -> Result<()> {
        let records = draft.report.edge_records;
        if let Some(declared) = self.preamble.edges.filter(|&declared| records < declared) {
            if !self.table.text.ends_with('\n') {
                return Err(cut_off(&format!(
                    "after {records} of the {declared} edges it declares"
                )));
            }
            draft.warn(format!(
                "The file declares {declared} edges and lists {records}. It may be cut off"
            ));
        }
        // An export of a graph with no edges has only rows with one node.
        let exported = EXPORT_HEADERS.iter().any(|header| self.table.text.starts_with(header));
        if records == 0 && self.half_rows > 0 && !exported {
            return Err(unreadable("no row names two nodes: one of the node columns is empty"));
        }
        if self.preamble.bipartite {
            draft.warn("The graph is bipartite: its two sides became L1, L2, … and R1, R2, …");
        }
        if !self.nobodies.is_empty() {
            let fact = format!("These were taken to name no node: {}", listed(&self.nobodies));
            draft.advise(fact, "na=name makes nodes of them");
        }
        let counts = [
            ("Rows with one node, which was kept without an edge", self.half_rows),
            ("Rows with no node, which were skipped", self.empty_rows),
            ("Lines that start like #name and were taken for comments", self.commented_rows),
        ];
        for (what, count) in counts.into_iter().filter(|(_, count)| *count > 0) {
            draft.warn(format!("{what}: {count}"));
        }
        Ok(())
    }
}

fn label(node: Node, columns: &[usize], row: &TableRow, draft: &mut Draft) -> Result<()> {
    match columns {
        [] => Ok(()),
        &[only] => draft.label(node, &clean(row.get(only))),
        _ => draft.label(
            node,
            &clean(&columns.iter().map(|&at| row.get(at)).collect::<Vec<_>>().join(" ")),
        ),
    }
}

/// Files that were joined end to end repeat their header.
#[inline]
fn repeats(header: &TableRow, row: &TableRow) -> bool {
    header.get(1) == row.get(1) && header.texts().map(clean).eq(row.texts().map(clean))
}

/// Splits a line of numbers that has spaces where the rest of the file has tabs.
fn respace(row: &mut TableRow) {
    let words = || row.get(0).split_whitespace().take(8);
    if words().all(is_number) {
        let cell = |word: &str| Cell { text: Cow::Owned(word.to_owned()), quoted: false };
        let cells: Vec<Cell> = words().map(cell).collect();
        if cells.len() > 1 {
            row.cells = cells;
        }
    }
}
