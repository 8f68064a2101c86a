//! Adjacency matrices, with or without names along their sides.

use hashbrown::HashSet;
use whotold_core::error::{Result, quoted};
use whotold_core::graph::Node;

use crate::cells::text::{check_name, clean, is_missing, is_number, is_total_word, key, number};
use crate::graph::draft::{Draft, Way};
use crate::graph::weights::Wanted;
use crate::problem::{Placed, ambiguous, cut_off, unreadable};
use crate::table::headings::Heading;
use crate::table::{Separator, Table, TableRow, is_total};

/// How many nodes a matrix's likeness to distances is judged on. The cost is its cube.
const JUDGED_NODES: usize = 60;

/// Where a matrix's names and cells are.
pub struct Shape {
    /// The index in the sample of the matrix's first row, which may be its header.
    top: usize,
    header: bool,
    row_names: bool,
    /// The number of empty columns on the left.
    margin: usize,
    size: usize,
}

/// A cell's value. Spreadsheets leave zeros out, and mark links with an x.
fn value(text: &str) -> Option<f64> {
    match text {
        "0" | "" | "-" | "." | "FALSE" | "False" | "false" => Some(0.0),
        "1" | "x" | "X" | "TRUE" | "True" | "true" => Some(1.0),
        _ => number(text).or(is_missing(text).then_some(0.0)),
    }
}

/// Whether a heading is a row's name, perhaps as R rewrites it: `X7` for `7`, `A.B` for `A B`.
fn same_name(heading: &str, name: &str) -> bool {
    let (heading, name) = (key(heading), key(name));
    heading == name || heading.strip_prefix(['x', 'v']) == Some(&name)
}

impl Shape {
    /// The shape that the table has if it is a matrix.
    pub fn of(table: &Table, top: usize, header: Option<bool>) -> Self {
        let rows = &table.sample[top..];
        let (first, below) = (&rows[0], &rows[1..]);
        let indent = |row: &TableRow| row.texts().take_while(|text| text.is_empty()).count();
        let margin = rows.iter().map(indent).min().unwrap_or(0);
        let width = rows.iter().map(TableRow::width).max().unwrap_or(0) - margin;
        let is_name = |text: &str| value(text).is_none();
        let names_rows = |skip: usize| {
            let headings = first.texts().skip(margin + skip);
            below.len() > 1
                && headings.zip(below).all(|(h, row)| same_name(h, row.get(margin)))
                && below.iter().map(|row| row.get(margin)).collect::<HashSet<_>>().len()
                    == below.len()
        };
        let cornerless = first.width() - margin + 1 == width;
        let cornered = first.get(margin).is_empty() && first.filled().count() + 1 == width;
        let framed = (cornerless && names_rows(0))
            || (cornered
                && below.iter().all(|row| !row.get(margin).is_empty())
                && width > 2
                && first.filled().collect::<HashSet<_>>().len() + 1 == width)
            || (is_name(first.get(margin)) && names_rows(1));
        let counted = rows.len() == width + 1
            && width > 2
            && first.filled().zip(0..).all(|(text, n)| text.parse() == Ok(n));
        let header =
            header.unwrap_or(framed || counted || first.texts().skip(margin + 1).any(is_name));
        let heads = || rows.iter().map(|row| row.get(margin)).collect::<HashSet<_>>().len();
        let numbered_rows =
            !header && width > 3 && width == rows.len() + 1 && heads() == rows.len();
        let row_names =
            (header && framed) || numbered_rows || below.iter().any(|row| is_name(row.get(margin)));
        Self { top, header, row_names, margin, size: width - usize::from(row_names) }
    }

    fn body<'t, 'a>(&self, table: &'t Table<'a>) -> &'t [TableRow<'a>] {
        &table.sample[self.top + usize::from(self.header)..]
    }

    fn first_cell(&self) -> usize {
        self.margin + usize::from(self.row_names)
    }

    fn headings<'r>(&self, row: &'r TableRow) -> impl Iterator<Item = &'r str> {
        row.texts().take(row.width()).skip(row.width().saturating_sub(self.size))
    }

    /// Whether the rows have the names of the columns.
    fn is_framed(&self, table: &Table) -> bool {
        let (top, body) = (&table.sample[self.top], self.body(table));
        let body = body
            .split_last()
            .filter(|(last, _)| is_total(last) && body.len() > self.size)
            .map_or(body, |(_, rest)| rest);
        if !self.header || !self.row_names || body.len() > self.size || body.len() < 2 {
            return false;
        }
        let headings: HashSet<String> = self.headings(top).map(key).collect();
        let names = || body.iter().map(|row| row.get(self.margin));
        let alike = names().all(|name| headings.contains(&key(name)))
            || self.headings(top).zip(names()).all(|(heading, name)| same_name(heading, name));
        let distinct = names().collect::<HashSet<_>>().len() == body.len();
        alike && distinct && (body.len() == self.size || self.size > 3)
    }

    /// Whether the table is a matrix rather than a list of edges. `named` says that its header
    /// could be that of a list of edges.
    pub fn is_likely(&self, table: &Table, named: bool) -> Result<bool> {
        let (body, size) = (self.body(table), self.size);
        if size < 2 || body.is_empty() {
            return Ok(false);
        }
        let cells = || body.iter().flat_map(|row| row.texts().skip(self.first_cell()));
        let at = |row: usize, column: usize| value(body[row].get(self.first_cell() + column));
        let known = body.len().min(size).min(500);
        let numeric = cells().all(|text| value(text).is_some());
        let binary = cells().all(|text| matches!(value(text), Some(0.0 | 1.0)));
        let hollow = (0..known).all(|index| at(index, index) == Some(0.0));
        let symmetric = (0..known).all(|row| (0..row).all(|col| at(row, col) == at(col, row)));
        if self.is_framed(table) {
            // R and pandas number both the rows and the columns of a short list of edges, too.
            let worded = !body.iter().all(|row| is_number(row.get(self.margin)));
            return Ok(binary
                || hollow
                || (numeric && symmetric && size > 2)
                || (!named && (worded || size > 4)));
        }
        let full = |row: &TableRow| row.cells.len() >= self.first_cell() + size;
        let uneven = table.separator == Separator::Spaces && !body.iter().rev().skip(1).all(full);
        if named || !numeric || uneven || size == 2 {
            return Ok(false);
        }
        let square = if table.complete { body.len() == size } else { body.len() < size };
        let two_sided = self.header && self.row_names;
        if square && !two_sided && (binary || (size > 3 && (hollow || symmetric || size > 7))) {
            return Ok(true);
        }
        let wide = size > 3 || (body.len() > 3 && !self.row_names);
        let doubt = if square && hollow && symmetric {
            "may be a matrix or a list of edges"
        } else if binary && wide && body.len() > 1 && cells().any(is_number) {
            "holds only 0 and 1, but its rows do not match its columns, so it may be cut off"
        } else {
            return Ok(false);
        };
        let cause = format!("the table of {} rows and {size} columns {doubt}", body.len());
        let advice = "set format=adjacency_matrix or format=edge_list";
        Err(ambiguous("format", cause, advice).on_line(table.sample[self.top].line))
    }

    /// The first nodes' distances, if that is what the cells are. Then 0 is the closest, where in
    /// a matrix of weights it is no contact at all.
    ///
    /// Distances are symmetric, nearly all above 0, and no longer than any detour. Weights break
    /// the last rule as soon as two people with a common contact have none themselves.
    fn distances(&self, table: &Table, draft: &Draft) -> Option<Vec<f64>> {
        let body = self.body(table);
        let size = body.len().min(self.size).min(JUDGED_NODES);
        let cell = |a: usize, b: usize| number(body[a].get(self.first_cell() + b));
        let rows: Vec<Vec<f64>> = (0..size)
            .map(|a| {
                (0..size).map(|b| cell(a, b).or(cell(b, a)).or((a == b).then_some(0.0))).collect()
            })
            .collect::<Option<_>>()?;
        let pairs = || (0..size).flat_map(|a| (0..a).map(move |b| (a, b)));
        let values: Vec<f64> = pairs().map(|(a, b)| rows[a][b]).collect();
        let apart = || values.iter().filter(|&&value| value > 0.0);
        let shaped = (0..size).all(|a| rows[a][a] == 0.0)
            && pairs().all(|(a, b)| rows[a][b] == rows[b][a] && rows[a][b] >= 0.0)
            && apart().count() * 3 >= values.len() * 2;
        // Genetic distances are estimates, so a tenth is allowed on each, and one detour in fifty.
        let shortcuts = |(a, b): (usize, usize)| {
            (0..size).filter(|&via| rows[a][b] > 1.1 * (rows[a][via] + rows[via][b])).count()
        };
        let varied = apart().any(|value| Some(value) != apart().next());
        let metric =
            size > 3 && varied && pairs().map(shortcuts).sum::<usize>() * 50 <= values.len() * size;
        let corner = table.sample[self.top].get(self.margin);
        let mut names = draft.filters.iter().map(|filter| filter.field.as_str()).chain([corner]);
        let called_so =
            names.any(|name| Heading::new(name).is_distance() || name.starts_with("snp-dists"));
        (shaped && (metric || called_so)).then_some(values)
    }

    pub fn read(&self, table: &Table, draft: &mut Draft) -> Result<()> {
        let top = &table.sample[self.top];
        draft.report.header = Some(self.header);
        let by_name = self.add_nodes(table, draft).on_line(top.line)?;
        let distances = self.distances(table, draft);
        let keeps_zeros = distances.is_some();
        draft.weights.one_is_presence = true;
        if keeps_zeros && draft.weights.wanted == Wanted::Own {
            draft.weights.wanted = Wanted::None;
        }
        draft.distances = distances.map(|values| ("distance".to_owned(), values));
        // Whether any cell is filled in below the diagonal, and above it.
        let (mut count, mut halves) = (0, [false; 2]);
        table.each_row(top.line + u64::from(self.header), |row, last| {
            let sums = last && is_total(row) && draft.graph.find(row.get(self.margin)).is_none();
            if sums || (row.marked && !self.row_names) {
                return Ok(());
            }
            let from = self.row_node(row, count, by_name, draft)?;
            count += 1;
            draft.line = row.line;
            self.check_width(row, table)?;
            for (to, text) in (0..).zip(row.texts().skip(self.first_cell())) {
                let found = value(text);
                let found =
                    found.ok_or_else(|| unreadable(format!("{} is not a number", quoted(text))))?;
                halves[usize::from(to > from)] |= to != from && !text.is_empty();
                if found != 0.0 || keeps_zeros && to != from && is_number(text) {
                    draft.valued(
                        [from, to],
                        Way::Both,
                        Some(if is_number(text) { text } else { "1" }),
                    )?;
                }
            }
            Ok(())
        })?;
        let two_mode = by_name && draft.graph.node_count() == self.size + count;
        if !two_mode && draft.graph.node_count() > self.size {
            let name = quoted(draft.graph.id(self.size as Node));
            return Err(
                unreadable(format!("the row {name} has no column of that name")).on_line(top.line)
            );
        }
        if count < self.size && !two_mode {
            let error = cut_off(&format!("after {count} of the matrix's {} rows", self.size));
            return Err(error.at_offset(table.text, table.text.len()));
        }
        draft.directions.half_matrix = halves != [true; 2];
        if !two_mode && !draft.directions.half_matrix {
            draft.direct_unless_symmetric();
        }
        Ok(())
    }

    /// Adds a node for each column. Returns whether rows find their nodes by name.
    fn add_nodes(&self, table: &Table, draft: &mut Draft) -> Result<bool> {
        let (top, body) = (&table.sample[self.top], self.body(table));
        if !self.header {
            match self.row_names {
                true => self.name_from_rows(table, draft)?,
                false => draft.numbered("", 0, self.size as u64)?,
            }
            return Ok(false);
        }
        if self.headings(top).last().is_some_and(is_total_word) {
            return Err(unreadable("the matrix's last column holds totals; remove it"));
        }
        let pairs = || self.headings(top).zip(body.iter().map(|row| row.get(self.margin)));
        if self.row_names
            && pairs().all(|(h, name)| same_name(h, name))
            && pairs().any(|(h, name)| h != name)
        {
            return self.name_from_rows(table, draft).map(|()| false);
        }
        self.headings(top).try_for_each(|heading| add_new(heading, draft))?;
        if draft.graph.node_count() != self.size {
            return Err(unreadable(format!("the header must name all {} columns", self.size)));
        }
        Ok(self.row_names)
    }

    fn name_from_rows(&self, table: &Table, draft: &mut Draft) -> Result<()> {
        let line = table.sample[self.top].line + u64::from(self.header);
        table.each_row(line, |row, _| add_new(row.get(self.margin), draft))?;
        let rows = draft.graph.node_count();
        if rows != self.size {
            let detail = format!("the matrix has {rows} rows and {} columns", self.size);
            return Err(unreadable(detail + "; is it cut off?"));
        }
        Ok(())
    }

    fn row_node(
        &self,
        row: &TableRow,
        index: usize,
        by_name: bool,
        draft: &mut Draft,
    ) -> Result<Node> {
        if by_name {
            return draft.node(&clean(row.get(self.margin)));
        }
        if index >= self.size {
            return Err(unreadable(format!(
                "the matrix has more rows than its {} columns",
                self.size
            )));
        }
        Ok(index as Node)
    }

    fn check_width(&self, row: &TableRow, table: &Table) -> Result<()> {
        let full = self.first_cell() + self.size;
        // A sheet does not store the empty cells at the end of a row.
        let short = row.cells.len() < full && table.grid.is_none();
        if short || row.width() > full {
            let cells = row.cells.len().saturating_sub(self.first_cell());
            return Err(unreadable(format!("the row has {cells} values, not {}", self.size)));
        }
        Ok(())
    }
}

fn add_new(text: &str, draft: &mut Draft) -> Result<()> {
    let name = clean(text);
    check_name(&name)?;
    if draft.find(&name).is_some() {
        return Err(unreadable(format!("the matrix names {} twice", quoted(&name))));
    }
    draft.node(&name).map(drop)
}
