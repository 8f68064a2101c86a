//! Matrix Market: a banner, a size line, and a sparse or dense matrix.

use whotold_core::error::{Result, quoted};
use whotold_core::graph::Node;
use whotold_core::limits::within;

use super::draft::{Draft, Way};
use crate::cells::text::starts_with;
use crate::problem::{Placed, cut_off, unreadable};

struct Matrix {
    dense: bool,
    symmetric: bool,
    /// A skew-symmetric dense matrix leaves its diagonal out.
    skew: bool,
    pattern: bool,
    complex: bool,
    rows: u64,
    columns: u64,
    entries: u64,
    /// The row and column of a dense matrix's next value.
    next: (u64, u64),
}

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut lines = data_lines(text);
    let (number, size) = lines.next().ok_or_else(|| cut_off("before its size line").on_line(1))?;
    let mut matrix = Matrix::new(text, size).on_line(number)?;
    matrix.add_nodes(draft).on_line(number)?;
    draft.weights.one_is_presence = true;
    draft.directions.half_matrix = matrix.symmetric;
    let mut read = 0;
    for (number, line) in lines {
        read += 1;
        draft.line = number;
        if read > matrix.entries {
            let detail = format!("the size line declares only {} entries", matrix.entries);
            return Err(unreadable(detail).on_line(number));
        }
        matrix.entry(line, draft).on_line(number)?;
    }
    if read < matrix.entries {
        let error = cut_off(&format!("after {read} of its {} entries", matrix.entries));
        return Err(error.at_offset(text, text.len()));
    }
    if !matrix.symmetric && matrix.rows == matrix.columns {
        draft.direct_unless_symmetric();
    }
    Ok(())
}

/// Whether text without a banner opens with a size line that counts the lines below it.
/// `named` says that the file's name ends in `.mtx`; without that, a short file proves little.
pub fn has_size_line(text: &str, named: bool) -> bool {
    let mut lines = data_lines(text);
    let Some([rows, columns, entries]) = lines.next().and_then(|(_, line)| sizes(line)) else {
        return false;
    };
    let pairs = || data_lines(text).nth(1).is_some_and(|(_, line)| words(line).count() == 2);
    let counted = || lines.count() as u64 == entries;
    match named {
        true => rows == columns && rows > 1 && entries > 1 || counted(),
        false => rows == columns && rows > 1 && (entries >= 10 || pairs()) && counted(),
    }
}

fn data_lines(text: &str) -> impl Iterator<Item = (u64, &str)> {
    let lines = (1..).zip(text.lines().map(str::trim));
    lines.filter(|(_, line)| !line.is_empty() && !line.starts_with(['%', '#']))
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|letter: char| letter.is_whitespace() || letter == ',').filter(|w| !w.is_empty())
}

fn sizes<const N: usize>(line: &str) -> Option<[u64; N]> {
    let numbers = words(line).take(N + 1).map(|word| word.parse().ok());
    numbers.collect::<Option<Vec<u64>>>()?.try_into().ok()
}

impl Matrix {
    fn new(text: &str, size: &str) -> Result<Self> {
        let banner = text.trim_start().lines().next().filter(|line| line.starts_with('%'));
        let says = |word| words(banner.unwrap_or("")).take(6).any(|found| starts_with(found, word));
        let (dense, skew) = (says("array"), says("skew"));
        let symmetric = says("symmetric") || says("hermitian") || skew;
        let found = match dense {
            true => sizes(size).map(|[rows, columns]| {
                let entries = match symmetric {
                    true if skew => rows.saturating_mul(rows.saturating_sub(1)) / 2,
                    true => rows.saturating_mul(rows.saturating_add(1)) / 2,
                    false => rows.saturating_mul(columns),
                };
                [rows, columns, entries]
            }),
            false => sizes(size),
        };
        let [rows, columns, entries] = found.ok_or_else(|| {
            let expected = if dense { "rows and columns" } else { "rows, columns and entries" };
            unreadable(format!("the size line is {}; it must count {expected}", quoted(size)))
        })?;
        if symmetric && rows != columns {
            return Err(unreadable(format!("a symmetric matrix cannot be {rows} × {columns}")));
        }
        let next = (u64::from(skew), 0);
        let (pattern, complex) = (says("pattern"), says("complex"));
        Ok(Self { dense, symmetric, skew, pattern, complex, rows, columns, entries, next })
    }

    fn add_nodes(&self, draft: &mut Draft) -> Result<()> {
        let limits = draft.limits;
        if !self.dense {
            within("the declared entry count", self.entries, "graph_edges", limits.graph_edges)?;
        }
        if self.rows == self.columns {
            return draft.numbered("", 1, self.rows);
        }
        let nodes = self.rows.saturating_add(self.columns);
        within("the declared node count", nodes, "graph_nodes", limits.graph_nodes)?;
        draft.warn("The matrix is not square: its rows became L1, L2, … and its columns R1, R2, …");
        draft.numbered("L", 1, self.rows)?;
        draft.numbered("R", 1, self.columns)
    }

    fn entry(&mut self, line: &str, draft: &mut Draft) -> Result<()> {
        draft.stop.check()?;
        let mut words = words(line);
        let (row, column) = match self.dense {
            true => self.advance(),
            false => (index(words.next(), self.rows)?, index(words.next(), self.columns)?),
        };
        let (mut value, mut zero) = (None, true);
        for word in words.take(2) {
            let parsed = word.parse::<f64>();
            zero &=
                parsed.map_err(|_| unreadable(format!("{} is not a number", quoted(word))))? == 0.0;
            // A complex number is no weight, and the whole line says why.
            value =
                Some(if value.is_some() && self.complex { line } else { value.unwrap_or(word) });
        }
        if value.is_some() && zero && !self.pattern {
            return Ok(());
        }
        let column = if self.rows == self.columns { column } else { self.rows + column };
        draft.valued([row as Node, column as Node], Way::Both, value)
    }

    /// Dense values run down the columns; a symmetric matrix has only its lower triangle.
    fn advance(&mut self) -> (u64, u64) {
        let (row, column) = self.next;
        self.next = match row + 1 < self.rows {
            true => (row + 1, column),
            false if self.symmetric => (column + 1 + u64::from(self.skew), column + 1),
            false => (0, column + 1),
        };
        (row, column)
    }
}

fn index(word: Option<&str>, size: u64) -> Result<u64> {
    let word =
        word.ok_or_else(|| unreadable("an entry needs a row and a column; is it cut off?"))?;
    match word.parse::<u64>() {
        Ok(number) if (1..=size).contains(&number) => Ok(number - 1),
        _ => Err(unreadable(format!("{} is not an index from 1 to {size}", quoted(word)))),
    }
}
