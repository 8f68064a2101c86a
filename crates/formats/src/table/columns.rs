//! A table's columns, each typed by its first values.

use std::hash::{DefaultHasher, Hash, Hasher};

use hashbrown::HashSet;
use whotold_core::error::{Error, Result, quoted, shortened};

use super::headings::Heading;
use super::rows::TableRow;
use super::sample::{NAMED_COLUMNS, find_heading, split_columns};
use crate::cells::dates::{DateOrder, Spelled, is_time};
use crate::cells::names::{LIST_MARKS, fold, split_names};
use crate::cells::text::{
    among, clean, is_dict, is_digits, is_missing, is_number, key, number, whole_number,
};
use crate::problem::listed;

/// How many values a column's kind is judged on.
const JUDGED_VALUES: usize = 1000;

const OUTBREAKS: &str =
    "tree outbreak cluster cascade chain study dataset simulation run rumor rumour";

/// How many of a column's values a preview shows, and how many a question offers.
const SAMPLE_VALUES: usize = 4;
const SHOWN_VALUES: usize = 100;

/// A column with more different values than this is no category, however long it is.
const MOST_CATEGORIES: usize = 30;

/// What nearly all of a column's values are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Empty,
    /// Dates or times of day.
    Time,
    /// True or false, or directed or not.
    Flag,
    /// Arrows, or NetworkX's dictionaries.
    Syntax,
    Whole,
    Fraction,
    Text,
}

impl Kind {
    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Whole | Self::Fraction)
    }
}

/// One column of the sample.
pub struct Column {
    /// As an option names it: its heading, or else its position from 1.
    pub name: String,
    pub heading: Heading,
    pub kind: Kind,
    /// A hash of each row's value, alike for its spellings; 0 where there is none.
    pub cells: Vec<u64>,
    /// The different values, and the names listed inside them, with their counts, in order of hash.
    pub counts: Vec<(u64, u32)>,
    /// How many rows have a value, and how many different values they have.
    pub filled: usize,
    pub distinct: usize,
}

impl Column {
    /// Whether a few values repeat throughout, as in a column of sexes or cities.
    pub fn is_category(&self) -> bool {
        self.distinct <= MOST_CATEGORIES && self.filled >= 2 * self.distinct.max(2)
    }

    /// Whether every row has a value of its own.
    pub fn is_key(&self) -> bool {
        self.distinct == self.cells.len()
    }

    /// For each value that both columns have, its two counts.
    pub fn shared<'c>(&'c self, other: &'c Self) -> impl Iterator<Item = [u32; 2]> + 'c {
        let mut theirs = other.counts.iter().peekable();
        self.counts.iter().filter_map(move |&(value, count)| {
            while theirs.next_if(|(their, _)| *their < value).is_some() {}
            theirs.next_if(|(their, _)| *their == value).map(|&(_, theirs)| [count, theirs])
        })
    }
}

/// What a preview shows of a column, and what its dates tell of their order.
#[derive(Clone, Debug)]
pub struct Survey {
    pub name: String,
    /// Its first few different values.
    pub samples: Vec<String>,
    /// A date that exists only with the day first, and one that exists only with the month first.
    pub telling_dates: [Option<String>; 2],
}

impl Survey {
    pub fn of(columns: &Columns) -> Vec<Self> {
        let survey = |(at, column): (usize, &Column)| {
            let mut samples = columns.different_values(at);
            samples.truncate(SAMPLE_VALUES);
            let dated = columns.share(at, is_time) > 0.5;
            let only = |order| {
                let tells = |text: &&str| {
                    Spelled::parse(text).is_some_and(|it| it.only_order() == Some(order))
                };
                columns.values(at).take_while(|_| dated).find(tells).map(str::to_owned)
            };
            let telling_dates = [DateOrder::DayFirst, DateOrder::MonthFirst].map(only);
            Self { name: column.name.clone(), samples, telling_dates }
        };
        columns.typed.iter().enumerate().map(survey).collect()
    }
}

/// A table's headings, which may be none, and its first rows of data.
pub struct Columns<'t, 'a> {
    pub headings: Vec<String>,
    pub rows: &'t [TableRow<'a>],
    pub width: usize,
    /// The first [`NAMED_COLUMNS`] columns.
    pub typed: Vec<Column>,
}

impl<'t, 'a> Columns<'t, 'a> {
    pub fn new(headings: Vec<String>, rows: &'t [TableRow<'a>], width: usize) -> Self {
        let mut columns = Self { headings, rows, width, typed: Vec::new() };
        columns.typed = (0..width.min(NAMED_COLUMNS)).map(|at| columns.column(at)).collect();
        columns
    }

    pub fn is_headed(&self) -> bool {
        !self.headings.is_empty()
    }

    /// A column's values, without blanks and missing values.
    pub fn values(&self, column: usize) -> impl Iterator<Item = &'t str> + Clone + use<'t, 'a> {
        let values = self.rows.iter().map(move |row| row.get(column));
        values.filter(|text| !text.is_empty() && !is_missing(text))
    }

    /// A column's first different values, tidied and cut for showing.
    pub fn different_values(&self, column: usize) -> Vec<String> {
        let mut seen = HashSet::new();
        let values = self.values(column).filter(|text| seen.insert(*text)).take(SHOWN_VALUES);
        values.map(|text| shortened(&clean(text), 80)).collect()
    }

    /// The share of a column's first values that pass the test; 0 if it has none.
    pub fn share(&self, column: usize, test: impl Fn(&str) -> bool) -> f64 {
        let values = self.values(column).take(JUDGED_VALUES);
        values.clone().filter(|text| test(text)).count() as f64 / values.count().max(1) as f64
    }

    /// Whether a column has values, and nearly all of them pass the test.
    pub fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        self.share(column, test) > 0.9
    }

    pub fn numbers(&self, column: usize) -> Vec<f64> {
        self.values(column).filter_map(number).collect()
    }

    /// Whether a column counts the rows.
    pub fn counts_up(&self, column: usize) -> bool {
        let mut numbers = self.rows.iter().map(|row| number(row.get(column)));
        let first = numbers.next().flatten();
        first.is_some_and(|first| {
            numbers.zip(1..).all(|(n, step)| n == Some(first + f64::from(step)))
        })
    }

    /// The column that tells several outbreaks in one table apart, where ids repeat in `ids` but
    /// not within one outbreak.
    pub fn outbreaks(&self, ids: usize) -> Option<usize> {
        let ids = self.typed.get(ids).filter(|ids| ids.distinct < ids.filled)?;
        self.find(|_, column| {
            let pairs = || column.cells.iter().zip(&ids.cells).collect::<HashSet<_>>().len();
            column.heading.has(OUTBREAKS) && pairs() == self.rows.len()
        })
    }

    /// The first column that passes the test.
    pub fn find(&self, test: impl Fn(usize, &Column) -> bool) -> Option<usize> {
        self.typed.iter().enumerate().position(|(at, column)| test(at, column))
    }

    pub fn name(&self, column: usize) -> String {
        self.typed.get(column).map_or_else(|| (column + 1).to_string(), |typed| typed.name.clone())
    }

    pub fn names(&self) -> Vec<String> {
        self.typed.iter().map(|column| column.name.clone()).collect()
    }

    /// The column that `option` names by its heading, or by its position from 1.
    pub fn resolve(&self, option: &str, entry: &str) -> Result<usize> {
        let position = entry.parse::<usize>().ok().filter(|at| (1..=self.width).contains(at));
        position.map(|at| at - 1).or_else(|| find_heading(&self.headings, entry)).ok_or_else(|| {
            let detail = format!(
                "{option} names {}, which the table lacks; give a position from 1 to {} or one of {}",
                quoted(entry),
                self.width,
                listed(&self.names())
            );
            Error::invalid(detail).with("option", option).with("columns", self.names())
        })
    }

    /// The columns that a `columns` option names.
    pub fn resolve_all(&self, option: &str) -> Result<Vec<usize>> {
        let mut columns = Vec::new();
        for entry in split_columns(option) {
            let column = self.resolve("columns", entry)?;
            if columns.contains(&column) {
                let error = Error::invalid(format!("columns names {} twice", quoted(entry)));
                return Err(error.with("option", "columns").with("columns", self.names()));
            }
            columns.push(column);
        }
        Ok(columns)
    }

    fn column(&self, at: usize) -> Column {
        let usable = |heading: &&String| {
            !heading.is_empty()
                && !heading.contains(',')
                && heading.parse::<usize>().is_err()
                && find_heading(&self.headings, heading) == Some(at)
        };
        let heading = self.headings.get(at);
        let kind = self.kind(at);
        let cells: Vec<u64> = self.rows.iter().map(|row| identity(row.get(at))).collect();
        let mut values: Vec<u64> = cells.iter().copied().filter(|&value| value != 0).collect();
        let (filled, distinct) = (values.len(), tally(&mut values).len());
        // A decimal comma or the slashes of a date separate no names.
        if matches!(kind, Kind::Text | Kind::Whole) {
            let lists = self.values(at).filter(|text| text.len() < 1000 && !is_digits(text));
            let parts = lists.map(|text| split_names(text, &LIST_MARKS[..LIST_MARKS.len() - 1]));
            let names = parts.filter(|parts| parts.len() > 1).flatten();
            values.extend(names.take(3 * self.rows.len()).map(identity));
            values.retain(|&value| value != 0);
        }
        Column {
            name: heading.filter(usable).cloned().unwrap_or_else(|| (at + 1).to_string()),
            heading: heading.map(|text| Heading::new(text)).unwrap_or_default(),
            kind,
            counts: tally(&mut values),
            cells,
            filled,
            distinct,
        }
    }

    fn kind(&self, at: usize) -> Kind {
        let is_whole =
            |text: &str| is_digits(text.trim_start_matches('-')) || whole_number(text).is_some();
        let is_flag = |text: &str| {
            text.len() < 12 && among(&key(text), "true false yes no directed undirected")
        };
        match () {
            () if self.values(at).next().is_none() => Kind::Empty,
            () if self.mostly(at, is_whole) => Kind::Whole,
            () if self.mostly(at, is_number) => Kind::Fraction,
            () if self.mostly(at, is_time) => Kind::Time,
            () if self.mostly(at, is_flag) => Kind::Flag,
            () if self.mostly(at, |text| is_dict(text) || among(text, "-> -- <-> => --> → <-")) => {
                Kind::Syntax
            }
            () => Kind::Text,
        }
    }
}

/// The same number for `12` and `12.0`, or `Ada` and `@ada`. A chance collision only sways a guess.
fn identity(text: &str) -> u64 {
    if text.is_empty() || is_missing(text) {
        return 0;
    }
    let mut hasher = DefaultHasher::new();
    whole_number(text).map_or_else(|| fold(text), Into::into).hash(&mut hasher);
    hasher.finish() | 1
}

fn tally(values: &mut [u64]) -> Vec<(u64, u32)> {
    values.sort_unstable();
    values.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32)).collect()
}
