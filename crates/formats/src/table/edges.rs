//! Reads a table with one edge a row.

use std::borrow::Cow;

use super::cells::{self, clean, is_missing, is_number};

use super::layout::Layout;
use super::rows::{Cell, Row};
use super::sample::Table;
use super::separator::Separator;
use crate::NaMeaning;
use crate::draft::{Draft, Traits};
use crate::export::CSV_HEADERS;
use crate::problem::{Placed, ambiguous, cut_off, unreadable};
use whotold_core::error::{Result, quoted};

/// What the comments at the top of a SNAP or KONECT file say.
#[derive(Default)]
pub struct Preamble {
    /// The comments are those of a collection whose files start with the two ends.
    pub known: bool,
    directed: bool,
    /// Each of the two columns numbers its own nodes from 1.
    bipartite: bool,
    edges: Option<u64>,
}

impl Preamble {
    pub fn of(table: &Table) -> Self {
        let mut preamble = Self::default();
        for (index, line) in table.opening_comments().enumerate() {
            let line = line.to_lowercase();
            let words: Vec<&str> = line.split([' ', '\t', ',']).filter(|w| !w.is_empty()).collect();
            match words[..] {
                [kind @ ("sym" | "asym" | "bip" | "bipartite"), _] if index == 0 => {
                    preamble.known = true;
                    preamble.directed = kind == "asym";
                    preamble.bipartite = kind.starts_with("bip");
                }
                ["directed", ..] => preamble.directed = true,
                ["nodes:", _, "edges:", count] => preamble.edges = count.parse().ok(),
                [count, _, _] if index == 1 && preamble.known => {
                    preamble.edges = count.parse().ok()
                }
                _ => {}
            }
        }
        preamble
    }
}

struct Reader<'t, 'a> {
    table: &'t Table<'a>,
    layout: &'t Layout<'a>,
    preamble: &'t Preamble,
    na: Option<NaMeaning>,
    half_rows: u64,
    empty_rows: u64,
    commented_rows: u64,
}

pub fn read(
    table: &Table,
    layout: &Layout,
    preamble: &Preamble,
    na: Option<NaMeaning>,
    draft: &mut Draft,
) -> Result<()> {
    let mut reader =
        Reader { table, layout, preamble, na, half_rows: 0, empty_rows: 0, commented_rows: 0 };
    table.each_batch(layout.first_line, |rows, ends_text| {
        draft.graph.expect(rows.iter().flat_map(|row| layout.ends.map(|column| row.get(column))));
        let count = rows.len();
        (1..).zip(rows).try_for_each(|(number, row)| {
            reader.row(row, ends_text && number == count, draft).on_line(row.line)
        })
    })?;
    reader.finish(draft).at_offset(table.text, table.text.len())
}

/// A cell's text as a node's name; `None` if it is empty. `whole` turns `12.0` into `12`.
#[inline]
pub fn name_in<'c>(
    cell: &'c Cell,
    whole: bool,
    na: Option<NaMeaning>,
) -> Result<Option<Cow<'c, str>>> {
    let plain = |text: &str| text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if !cell.text.is_empty() && plain(&cell.text) && !is_missing(&cell.text) {
        return Ok(Some(Cow::Borrowed(&cell.text)));
    }
    let name = clean(&cell.text);
    if !cell.quoted && is_missing(&name) && na != Some(NaMeaning::Name) {
        let detail = "may be a missing value or a node's name; set na=missing or na=name";
        return na
            .map(|_| None)
            .ok_or_else(|| ambiguous("na", format!("{} {detail}", quoted(&name))));
    }
    cells::check_name(&name)?;
    let digits = (whole && !cell.quoted).then(|| cells::whole_number(&name)).flatten();
    Ok(Some(digits.map_or(name, Cow::Owned)).filter(|name| !name.is_empty()))
}

/// Whether a table's last row is the sum that a spreadsheet puts there.
pub fn is_total(row: &Row) -> bool {
    let mut cells = row.filled();
    cells.next().is_some_and(cells::is_total_word) && cells.all(is_number)
}

impl<'a> Reader<'_, 'a> {
    #[inline]
    fn row(&mut self, row: &mut Row<'a>, last: bool, draft: &mut Draft) -> Result<()> {
        let Layout { ends: [a, b], whole, .. } = *self.layout;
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
                draft.warn(format!("Line {} was taken for a row of totals and skipped.", row.line));
                return Ok(());
            }
        }
        if row.cells.len() != self.layout.width || last {
            self.check_width(row, last)?;
        }
        let mut nodes = [None; 2];
        for (side, column) in [a, b].into_iter().enumerate() {
            let Some(name) = name_in(&row.cells[column], whole, self.na)? else { continue };
            let node = match self.preamble.bipartite {
                true => draft.node(&format!("{}{name}", ["L", "R"][side]))?,
                false => draft.node(&name)?,
            };
            if let Some(labels) = self.layout.labels {
                draft.label(node, &clean(row.get(labels[side])))?;
            }
            nodes[side] = Some(node);
        }
        match nodes {
            [Some(a), Some(b)] => return draft.edge(a, b, self.traits(row)),
            [None, None] => self.empty_rows += 1,
            _ => self.half_rows += 1,
        }
        Ok(())
    }

    #[inline]
    fn traits(&self, row: &Row) -> Traits {
        let cell = |column: Option<usize>| column.map_or("", |column| row.get(column));
        let weight = cell(self.layout.weight);
        Traits {
            directed: self.preamble.directed
                || cell(self.layout.direction).eq_ignore_ascii_case("directed"),
            weighted: !weight.is_empty() && (!weight.starts_with('{') || weight.contains("weight")),
        }
    }

    /// Decides on a row that starts like `#name`.
    fn is_comment(&self, row: &Row) -> Result<bool> {
        let layout = self.layout;
        let spaced = self.table.separator == Separator::Spaces;
        if row.cells.len() != layout.width || (layout.whole && layout.ends.contains(&0)) {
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
        let detail = "may start a comment or be a node's name; set comments=true or comments=false";
        Err(ambiguous("comments", format!("{} {detail}", quoted(row.get(0)))))
    }

    fn check_width(&self, row: &mut Row<'a>, last: bool) -> Result<()> {
        let layout = self.layout;
        let needed = layout.ends[0].max(layout.ends[1]) + 1;
        if self.table.separator == Separator::TAB && row.cells.len() == 1 {
            respace(row);
        }
        let (cells, width) = (row.cells.len(), layout.width);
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
            return Err(unreadable(format!(
                "an edge needs two nodes, but the row ends after {}. If a line may hold a lone \
                 node, set format=adjacency_list",
                quoted(row.get(cells - 1))
            )));
        }
        // A space in a name, or an empty cell, shifts the words after it.
        let shifted = self.table.separator == Separator::Spaces && cells < width && needed > 2;
        if layout.strict && (row.width() > width || shifted) {
            let detail = format!(
                "the row has {cells} cells and the table has {width} columns. If a name holds the \
                 separator, put it in quotes; otherwise give the node columns by position, such \
                 as columns={},{}",
                layout.ends[0] + 1,
                layout.ends[1] + 1
            );
            return Err(ambiguous("columns", detail));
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
                "The file declares {declared} edges and lists {records}. It may be cut off."
            ));
        }
        // An export of a graph with no edges has only rows with one node.
        let exported = CSV_HEADERS.iter().any(|header| self.table.text.starts_with(header));
        if records == 0 && self.half_rows > 0 && !exported {
            return Err(unreadable("no row names two nodes: one of the node columns is empty"));
        }
        if self.preamble.bipartite {
            draft.warn("The graph is bipartite: its two sides became L1, L2, … and R1, R2, ….");
        }
        let counts = [
            ("Rows with one node, which was kept without an edge", self.half_rows),
            ("Rows with no node, which were skipped", self.empty_rows),
            ("Lines that start like #name and were taken for comments", self.commented_rows),
        ];
        for (what, count) in counts.into_iter().filter(|(_, count)| *count > 0) {
            draft.warn(format!("{what}: {count}."));
        }
        Ok(())
    }
}

/// Files that were joined end to end repeat their header.
#[inline]
fn repeats(header: &Row, row: &Row) -> bool {
    header.get(1) == row.get(1) && header.texts().map(clean).eq(row.texts().map(clean))
}

/// Splits a line of numbers that has spaces where the rest of the file has tabs.
fn respace(row: &mut Row) {
    let words = || row.get(0).split_whitespace().take(8);
    if words().all(is_number) {
        let cell = |word: &str| Cell { text: Cow::Owned(word.to_owned()), quoted: false };
        let cells: Vec<Cell> = words().map(cell).collect();
        if cells.len() > 1 {
            row.cells = cells;
        }
    }
}
