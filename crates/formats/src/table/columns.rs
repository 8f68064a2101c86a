//! Chooses the two columns that hold an edge's ends, or says why that cannot be done.

use hashbrown::HashSet;

use super::cells::{among, is_dict, is_missing, is_number, is_time, key, number};
use super::headings::{end_pairs, is_index_heading, is_time_heading, is_weight_heading};
use super::rows::Row;
use super::sample::{NAMED_COLUMNS, column_names};
use super::times::{Triples, counts_up};
use crate::problem::{ambiguous, listed, unreadable};
use whotold_core::error::{Error, Result, quoted};

/// A table's headings, which may be none, and its first rows of data.
pub struct Columns<'t, 'a> {
    pub headings: &'t [String],
    pub rows: &'t [Row<'a>],
    pub width: usize,
}

impl Columns<'_, '_> {
    pub fn choose(&self) -> Result<[usize; 2]> {
        let candidates: Vec<usize> =
            (0..self.width.min(NAMED_COLUMNS)).filter(|&c| self.may_hold_nodes(c)).collect();
        if let Some(named) = self.named(&candidates)? {
            return Ok(named);
        }
        if self.resembles_a_matrix(&candidates) {
            let cause =
                "the table is not square or not all numbers, yet it resembles an adjacency matrix";
            return Err(self.doubt(cause, [0, 1]));
        }
        match candidates[..] {
            [a, b] if self.is_node_table(a, b) => Err(self
                .doubt("this looks like a table of nodes and their labels, not of edges", [a, b])),
            [a, b] => Ok([a, b]),
            [a, b, c, ..] => self.first_two([a, b, c], &candidates),
            _ if self.width < 2 => Err(unreadable(format!(
                "an edge needs two nodes, but the line has only {}; separate them with a space, \
                 tab, comma or semicolon, or set separator",
                quoted(self.rows.first().map_or("", |row| row.get(0)))
            ))),
            _ => Err(self.doubt(
                "the table lacks two columns of nodes: the others hold times, weights or nothing",
                [0, 1],
            )),
        }
    }

    pub fn values(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        let values = self.rows.iter().map(move |row| row.get(column));
        values.filter(|text| !text.is_empty() && !is_missing(text))
    }

    /// Whether a column has values, and nearly all of them pass the test.
    pub fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let values = || self.values(column).take(1000);
        values().filter(|text| test(text)).count() * 10 > values().count() * 9
    }

    fn heading(&self, column: usize) -> Option<&str> {
        self.headings.get(column).map(String::as_str)
    }

    fn may_hold_nodes(&self, column: usize) -> bool {
        let excluded = |text: &str| {
            is_time_heading(text) || (is_weight_heading(text) && self.mostly(column, is_number))
        };
        let is_flag = |text: &str| among(&key(text), "true false directed undirected");
        let is_other = self.heading(column).is_some_and(excluded)
            || (column == 0 && self.starts_with_row_numbers())
            || self.mostly(column, |text| is_time(text) || is_dict(text))
            || self.mostly(column, |text| among(text, "-> -- <-> => --> → <-"))
            || (self.width > 2 && self.mostly(column, is_flag));
        self.values(column).next().is_some() && !is_other
    }

    fn numbers(&self, column: usize) -> Vec<f64> {
        self.values(column).filter_map(number).collect()
    }

    fn starts_with_row_numbers(&self) -> bool {
        let first = self.numbers(0);
        let counts_up = first.len() == self.rows.len() && counts_up(&first);
        let names =
            |column| !self.mostly(column, is_number) && self.values(column).next().is_some();
        self.width > 2
            && match self.heading(0) {
                Some(text) => {
                    is_index_heading(text) || (key(text) == "id" && counts_up && self.width > 3)
                }
                None => counts_up && first.len() > 2 && names(1) && names(2),
            }
    }

    /// Whether a column repeats the headings, or the cells are all but a few zeros and ones.
    fn resembles_a_matrix(&self, candidates: &[usize]) -> bool {
        let headings: HashSet<&str> = self.headings.iter().map(String::as_str).collect();
        let repeats_headings = |column: usize| {
            let names: HashSet<&str> = self.values(column).take(1000).collect();
            let shared = names.iter().filter(|name| headings.contains(*name) && !is_number(name));
            shared.count() * 2 > names.len().max(4)
        };
        let cells = || self.rows.iter().take(200).flat_map(|row| row.texts().skip(1).take(200));
        let binary = cells().filter(|text| matches!(number(text), Some(0.0 | 1.0))).count();
        (0..self.width.min(NAMED_COLUMNS)).any(repeats_headings)
            || (candidates.len() > 3 && self.rows.len() > 2 && binary * 5 > cells().count() * 4)
    }

    fn named(&self, candidates: &[usize]) -> Result<Option<[usize; 2]>> {
        let mut pairs = end_pairs(self.headings);
        pairs.retain(|pair| {
            let is_source = self.heading(pair.columns[0]).is_some_and(|text| key(text) == "source");
            let timed =
                !is_source && pair.columns.iter().any(|&column| self.mostly(column, is_time));
            let leads = candidates.starts_with(&pair.columns);
            !timed && (pair.rank <= 5 || leads && (pair.rank == 6 || candidates.len() == 2))
        });
        match pairs[..] {
            [best, next, ..] if best.rank == next.rank => {
                Err(self.doubt("more than one pair of columns could hold the ends", best.columns))
            }
            _ => Ok(pairs.first().map(|pair| pair.columns)),
        }
    }

    fn is_node_table(&self, a: usize, b: usize) -> bool {
        let is = |column, words| self.heading(column).is_some_and(|text| among(&key(text), words));
        is(a, "id node nodeid vertex name") && is(b, "label name group class type status infected")
    }

    /// The first two of three or more columns, unless the values speak against them.
    fn first_two(&self, [a, b, c]: [usize; 3], all: &[usize]) -> Result<[usize; 2]> {
        let [first, second, third] = [a, b, c].map(|c| self.values(c).collect::<HashSet<_>>());
        let (front, back) = (overlap(&first, &second), overlap(&second, &third));
        let numeric = [a, b, c].map(|column| self.mostly(column, is_number));
        let unclear = "it is unclear which two columns hold the nodes";
        let timed = || {
            let [first, second, third] = [a, b, c].map(|column| self.numbers(column));
            Triples { first, second, third, front, back }.start_with_time()
        };
        let alike = |pair: &&[usize]| {
            let [left, right] = [pair[0], pair[1]].map(|c| self.values(c).collect::<HashSet<_>>());
            front < 0.05 && left.len() > 9 && overlap(&left, &right) > 0.5
        };
        if let Some(pair) = all.windows(2).skip(2).take(4).find(alike) {
            return Err(self.doubt(unclear, [pair[0], pair[1]]));
        }
        let cause = match numeric {
            [true, false, false] => Some((TIME_FIRST, [b, c])),
            [true, true, true] if timed() => Some((TIME_FIRST, [b, c])),
            [true, true, true]
                if front < 0.05 && third.len() > 4 && overlap(&first, &third) > 0.5 =>
            {
                Some((unclear, [a, c]))
            }
            [true, true, true] if all.len() >= 10 => Some((unclear, [a, b])),
            [true, true, _] if !self.headings.is_empty() && front == 0.0 => Some((unclear, [a, b])),
            [false, true, false] | [true, false, true] if overlap(&first, &third) > 0.0 => {
                Some((unclear, [a, c]))
            }
            [false, true, false] => Some((unclear, [a, c])),
            [false, false, false] if front == 0.0 || back + overlap(&first, &third) > 0.0 => {
                Some((WORDS, if back > front { [b, c] } else { [a, b] }))
            }
            _ => None,
        };
        cause.map_or(Ok([a, b]), |(cause, likely)| Err(self.doubt(cause, likely)))
    }

    fn doubt(&self, cause: &str, [a, b]: [usize; 2]) -> Error {
        let names = column_names(self.headings, self.width);
        let name = |column: usize| names.get(column).cloned().unwrap_or_default();
        let first: Vec<&str> = self.rows.iter().take(1).flat_map(Row::texts).take(13).collect();
        let detail = format!(
            "{cause} (the first row is {}); name the two node columns, such as columns={},{}",
            listed(&first),
            name(a),
            name(b)
        );
        ambiguous("columns", detail).with("columns", names)
    }
}

const TIME_FIRST: &str = "the first column looks like a time or a row number, not a node";
const WORDS: &str = "the rows have more than two words, which may be further columns, neighbours \
    (format=adjacency_list) or parts of names that hold the separator, which need quotes or tabs";

/// The share of values that two columns have in common (Jaccard's index).
fn overlap(a: &HashSet<&str>, b: &HashSet<&str>) -> f64 {
    let shared = a.intersection(b).count();
    shared as f64 / (a.len() + b.len() - shared).max(1) as f64
}
