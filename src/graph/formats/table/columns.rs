//! Chooses the two columns that hold an edge's ends, or says why that cannot be done.

use hashbrown::HashSet;

use super::cells::{among, is_dict, is_missing, is_number, is_time, key, number};
use super::headings::{end_pairs, is_index_heading, is_time_heading, is_weight_heading};
use super::rows::Row;
use super::sample::{NAMED_COLUMNS, column_names};
use crate::error::{Error, Result, quoted};
use crate::graph::formats::problem::{ambiguous, listed, unreadable};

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
        match candidates[..] {
            [a, b] if self.is_node_table(a, b) => Err(self
                .doubt("this looks like a table of nodes and their labels, not of edges", [a, b])),
            [a, b] => Ok([a, b]),
            [a, b, c, ..] => self.first_two([a, b, c], candidates.len()),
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
            let counter = is_index_heading(text) || key(text) == "id";
            is_time_heading(text)
                || (is_weight_heading(text) && self.mostly(column, is_number))
                || (counter && self.width > 2 && self.numbers_the_rows(column))
        };
        self.values(column).next().is_some()
            && !self.heading(column).is_some_and(excluded)
            && !self.mostly(column, |text| is_time(text) || is_dict(text))
            && !self.mostly(column, |text| among(text, "-> -- - <-> => --> → <-"))
    }

    fn numbers_the_rows(&self, column: usize) -> bool {
        let unnamed = self.heading(column).is_some_and(is_index_heading);
        let numbers: Vec<_> = self.values(column).take(1000).map(number).collect();
        let counts_up = numbers.windows(2).all(|pair| pair[0].map(|n| n + 1.0) == pair[1]);
        column == 0 && (unnamed || (counts_up && self.mostly(column, is_number) && self.width > 3))
    }

    fn named(&self, candidates: &[usize]) -> Result<Option<[usize; 2]>> {
        let mut pairs = end_pairs(self.headings);
        pairs.retain(|pair| {
            let timed = pair.columns.iter().any(|&column| self.mostly(column, is_time));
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
    fn first_two(&self, [a, b, c]: [usize; 3], count: usize) -> Result<[usize; 2]> {
        let [first, second, third] = [a, b, c].map(|c| self.values(c).collect::<HashSet<_>>());
        let (front, back) = (overlap(&first, &second), overlap(&second, &third));
        let numeric = [a, b, c].map(|column| self.mostly(column, is_number));
        let unclear = "it is unclear which two columns hold the nodes";
        let cause = match numeric {
            [true, false, false] => Some((TIME_FIRST, [b, c])),
            [true, true, true] if self.starts_with_time([a, b, c], front, back, third.len()) => {
                Some((TIME_FIRST, [b, c]))
            }
            [true, true, true]
                if front < 0.05 && third.len() > 4 && overlap(&first, &third) > 0.5 =>
            {
                Some((unclear, [a, c]))
            }
            [true, true, true] if count >= 10 => Some((unclear, [a, b])),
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

    /// Tells `time node node` from `node node weight`, when all three are numbers. `front` and
    /// `back` are how much the values of the first two columns, and of the last two, overlap.
    fn starts_with_time(
        &self,
        [a, b, c]: [usize; 3],
        front: f64,
        back: f64,
        thirds: usize,
    ) -> bool {
        let [first, second, third] =
            [a, b, c].map(|column| self.values(column).filter_map(number).collect::<Vec<_>>());
        let whole = |values: &[f64]| values.iter().all(|value| value.fract() == 0.0);
        let epoch = |values: &[f64]| values.iter().all(|&value| value >= 1e7);
        let ticks = |values: &[f64]| values.iter().all(|value| value % 5.0 == 0.0);
        if !whole(&third) || third.iter().any(|&value| value < 0.0) {
            return !whole(&first) && whole(&second);
        }
        let rising = first.is_sorted() && first.first() != first.last();
        // Nobody meets themselves, but a weight may well equal the id beside it.
        let coincide = self.rows.len() < 50 && self.rows.iter().any(|row| row.get(b) == row.get(c));
        (!whole(&first) && whole(&second))
            || (epoch(&first) && !epoch(&second) && !epoch(&third) && front == 0.0 && !coincide)
            || (rising && ticks(&first) && !ticks(&second) && front < 0.2 && !coincide)
            || (back >= 0.15 && back > 2.0 * front && thirds > 1 && !coincide)
            || (back > 0.0
                && front == 0.0
                && rising
                && thirds > 1
                && !coincide
                && first.last() > second.iter().max_by(|x, y| x.total_cmp(y)))
            || (back >= 0.8 && thirds >= 10 && first.is_sorted())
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
    (format=adjacency_list) or names with spaces, which need quotes or tabs";

/// The share of values that two columns have in common (Jaccard's index).
fn overlap(a: &HashSet<&str>, b: &HashSet<&str>) -> f64 {
    let shared = a.intersection(b).count();
    shared as f64 / (a.len() + b.len() - shared).max(1) as f64
}
