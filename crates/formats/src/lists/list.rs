//! A list's rows and columns, found with the help of the names that are known already.

use hashbrown::HashSet;
use unicode_normalization::UnicodeNormalization;
use whotold_core::error::{Error, Result};
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;

use super::source::{Body, Origin, open};
use super::vocabulary::Topic;
use crate::cells::dates::is_time;
use crate::cells::text::{clean, is_number, whole_number};
use crate::cells::words::{state, yes_or_no};
use crate::options::{TableOptions, given};
use crate::problem::{Placed, ambiguous, listed, unreadable};
use crate::table::header::{aligned_headings, is_under_header};
use crate::table::headings::Heading;
use crate::table::{
    Columns, NAMED_COLUMNS, Separator, TITLE_ROWS, Table, TableRow, detect_separator, first_lines,
    is_total, row_with_headings,
};

/// How many rows the choice of a separator or a column rests on.
const JUDGED_ROWS: usize = 300;

/// The names that are known before a list is read.
#[derive(Clone, Copy)]
pub struct Known<'a> {
    pub is_node: &'a dyn Fn(&str) -> bool,
    pub limits: &'a Limits,
}

impl Known<'_> {
    /// The spelling of a cell that is known, if any.
    pub fn find(&self, text: &str) -> Option<String> {
        if text.is_empty() || text.len() as u64 > 4 * self.limits.name_bytes {
            return None;
        }
        let tidy = clean(text).into_owned();
        let decomposed = (!tidy.is_ascii()).then(|| tidy.nfd().collect());
        let spellings =
            [Some(text.to_owned()), Some(tidy.clone()), whole_number(&tidy), decomposed];
        spellings.into_iter().flatten().find(|name| (self.is_node)(name))
    }

    pub fn has(&self, text: &str) -> bool {
        self.find(text).is_some()
    }

    /// A cell as an id. One that is not known is passed on, for the caller to refuse.
    pub fn id(&self, text: &str) -> Result<String> {
        let name = self.find(text).map_or_else(|| clean(text), Into::into);
        within("a name's length", name.len() as u64, "name_bytes", self.limits.name_bytes)?;
        Ok(name.into_owned())
    }

    /// How many rows name a node.
    fn rows_with_nodes(&self, table: &Table) -> usize {
        let names_one = |row: &&TableRow| row.filled().take(50).any(|text| self.has(text));
        table.sample.iter().take(JUDGED_ROWS).filter(names_one).count()
    }
}

/// A table of people or of answers.
pub struct List<'t, 'a> {
    pub table: &'t Table<'a>,
    pub known: Known<'t>,
    pub columns: Columns<'t, 'a>,
    pub origin: Origin,
    header: Option<&'t TableRow<'a>>,
    first_line: u64,
}

/// Opens the file as a table and hands it to `read`.
pub fn with_list<T>(
    bytes: Vec<u8>,
    options: &TableOptions,
    topic: Topic,
    known: Known,
    stop: &Stop,
    read: impl FnOnce(&List) -> Result<T>,
) -> Result<T> {
    let promise = |table: &Table| {
        let headed =
            table.sample.iter().take(TITLE_ROWS).any(|row| heading_count(row, topic, known) >= 2);
        usize::from(known.rows_with_nodes(table) > 0 || headed)
    };
    let (body, origin) = open(bytes, options, topic, promise, known.limits, stop)?;
    let table = match &body {
        Body::Grid(grid) => grid.table(stop)?,
        Body::Text(text) => split(text, options, topic, known, stop)?,
    };
    let result = read(&List::new(&table, options, topic, known, origin));
    result.map_err(|error| match &body {
        Body::Grid(grid) => grid.place(error),
        Body::Text(_) => error,
    })
}

/// Splits the text in the way that finds the most nodes. A name may hold spaces and commas.
fn split<'a>(
    text: &'a str,
    options: &TableOptions,
    topic: Topic,
    known: Known,
    stop: &'a Stop,
) -> Result<Table<'a>> {
    // Cases may be numbered "#1", "#2", and then such lines are no comments.
    let lines = text.lines().take(JUDGED_ROWS).filter(|line| !line.trim().is_empty());
    let numbered = |line: &&str| {
        line.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
    };
    let comments = (lines.clone().filter(numbered).count() * 2 > lines.count()).then_some(false);
    let table = |separator| Table::new(text, separator, comments, stop);
    if let Some(separator) = Separator::from_option(options.separator.as_deref())? {
        return table(separator);
    }
    // Notes and lists of names are full of commas, so a header knows the separator best.
    let marks = [b'\t', b';', b',', b'|'].map(Separator::Mark);
    let top = first_lines(text).into_iter().take(TITLE_ROWS).collect::<Vec<_>>().join("\n");
    let headings = |separator| {
        let table = Table::new(&top, separator, comments, stop).ok()?;
        table.sample.iter().map(|row| heading_count(row, topic, known)).max()
    };
    let by_header =
        marks.into_iter().map(|mark| (headings(mark), mark)).max_by_key(|(count, _)| *count);
    let detected = match by_header.filter(|(count, _)| *count >= Some(2)) {
        Some((_, mark)) => return table(mark),
        None => detect_separator(text).unwrap_or(Separator::COMMA),
    };
    let is_typed =
        |row: &TableRow| row.texts().skip(1).any(|text| is_measured(text) || is_status(text));
    let spaced = |table: Table| table.sample.len() > 1 && table.sample[1..].iter().all(is_typed);
    let usual = match detected {
        Separator::Spaces if headings(detected) >= Some(2) && table(detected).is_ok_and(spaced) => {
            return table(detected);
        }
        Separator::Spaces => Separator::NONE,
        mark => mark,
    };
    // "Ann Lee" must not become the "Ann" of a graph that has first names.
    let holds_up = |table: &Table| {
        let fits = |row: &TableRow| {
            row.filled().skip(1).all(|text| is_measured(text) || is_status(text) || known.has(text))
        };
        table.separator != Separator::Spaces
            || table.sample.iter().take(JUDGED_ROWS).skip(1).all(fits)
    };
    let score = |separator| {
        table(separator).ok().filter(holds_up).map_or(0, |it| known.rows_with_nodes(&it))
    };
    let mut best = (score(usual), usual);
    for separator in [Separator::NONE, Separator::COMMA, Separator::Mark(b';'), Separator::Spaces] {
        let rows = score(separator);
        if rows > best.0 || (rows > 0 && rows == best.0 && separator == Separator::NONE) {
            best = (rows, separator);
        }
    }
    table(best.1)
}

impl<'t, 'a> List<'t, 'a> {
    fn new(
        table: &'t Table<'a>,
        options: &TableOptions,
        topic: Topic,
        known: Known<'t>,
        origin: Origin,
    ) -> Self {
        let index = find_header(table, options, topic, known);
        let header = index.map(|index| &table.sample[index]);
        let mut start = index.map_or(0, |index| index + 1);
        start +=
            usize::from(header.is_some() && table.sample.get(start).is_some_and(is_under_header));
        let rows = &table.sample[start..];
        let headings = header.map(|header| aligned_headings(header, rows)).unwrap_or_default();
        let width = rows.iter().chain(header).map(TableRow::width).max().unwrap_or(1);
        Self {
            table,
            known,
            columns: Columns::new(headings, rows, width.min(NAMED_COLUMNS)),
            origin,
            header,
            first_line: start.checked_sub(1).map_or(1, |above| table.sample[above].line + 1),
        }
    }

    /// A column's first cells that are not blank. Unlike [`Columns::values`], `unknown` is one.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'t str> + Clone + use<'t, 'a> {
        self.columns.rows.iter().map(move |row| row.get(column)).filter(|text| !text.is_empty())
    }

    /// How many different nodes a column names.
    pub fn known_in(&self, column: usize) -> usize {
        let cells = self.columns.rows.iter().take(JUDGED_ROWS).map(|row| row.get(column));
        cells.filter_map(|text| self.known.find(text)).collect::<HashSet<_>>().len()
    }

    /// Visits each row of data, but not comments, a repeated header or a row of totals.
    pub fn each_row(&self, mut visit: impl FnMut(&TableRow) -> Result<()>) -> Result<()> {
        self.table.each_row(self.first_line, |row, last| {
            let full = self.columns.width > 1
                && self.header.is_some_and(|it| it.cells.len() == row.cells.len());
            let repeated = self.header.is_some_and(|header| header.texts().eq(row.texts()));
            let aside = row.marked && !full || repeated || last && is_total(row);
            if aside && !self.known.has(row.filled().next().unwrap_or_default()) {
                Ok(())
            } else {
                visit(row)
            }
        })
    }

    /// The rows above the header, which were passed over.
    pub fn titles(&self) -> impl Iterator<Item = &TableRow<'a>> {
        self.table
            .sample
            .iter()
            .take_while(|row| self.header.is_some_and(|header| row.line < header.line))
    }

    /// Whether the first row may be a header of unknown words: its name in `column` is not known,
    /// though names below it are.
    pub fn starts_with_a_stranger(&self, column: usize) -> bool {
        let known = |row: &TableRow| self.known.has(row.get(column));
        let [first, below @ ..] = self.columns.rows else { return false };
        let of_records = self.table.grid.is_some_and(|grid| grid.sheet.is_none());
        self.header.is_none() && !of_records && !known(first) && below.iter().any(known)
    }

    /// An error that the `columns` option settles.
    pub fn doubt(&self, cause: &str, advice: &str) -> Error {
        let names = self.columns.names();
        let line = self.columns.rows.first().map_or(self.first_line, |row| row.line);
        let cause = format!("{cause} (the columns are {})", listed(&names));
        ambiguous("columns", cause, advice).with("columns", names).on_line(line)
    }
}

pub fn nothing_listed(what: &str) -> Error {
    unreadable(format!("the file lists no {what}")).on_line(1)
}

fn is_measured(text: &str) -> bool {
    is_number(text) || is_time(text)
}

fn is_status(text: &str) -> bool {
    text.len() < 80 && (state(text).is_some() || yes_or_no(text).is_some())
}

/// How many different headings of such a list a row has.
fn heading_count(row: &TableRow, topic: Topic, known: Known) -> usize {
    let is_heading =
        |text: &&str| text.len() < 80 && topic.is_heading(&Heading::new(text)) && !known.has(text);
    row.filled().take(NAMED_COLUMNS).filter(is_heading).collect::<HashSet<_>>().len()
}

/// The header is above the first row of data, and is made of words for headings.
fn find_header(table: &Table, options: &TableOptions, topic: Topic, known: Known) -> Option<usize> {
    let rows = &table.sample[..table.sample.len().min(TITLE_ROWS)];
    if rows.is_empty() || options.header == Some(false) {
        return None;
    }
    if table.grid.is_some_and(|grid| grid.headed) {
        return Some(0);
    }
    let counts: Vec<usize> = rows.iter().map(|row| heading_count(row, topic, known)).collect();
    // "Exported: 2024" is no row of data, though a node may be called 2024.
    let is_data = |index: &usize| {
        let row = &rows[*index];
        row.filled().take(50).any(|text| known.has(text))
            && counts[*index] < 2
            && !row.get(0).ends_with(':')
    };
    let data = (0..rows.len()).find(is_data);
    let above = 0..data.unwrap_or(rows.len());
    let by_option = given(&options.columns).and_then(|names| row_with_headings(table, names));
    // A title may have such a word too, but it is narrower, and a row of data comes later.
    let rank = |index: usize| {
        (
            counts[index],
            rows[index].filled().count(),
            if data.is_some() && rows[index].width() == 1 { index } else { !index },
        )
    };
    let typed = |text: &str| is_measured(text) || is_status(text);
    // One such word proves little beside a date, or below a row that has one.
    let is_worded = |index: &usize| {
        let is_typed = |row: &TableRow| {
            row.filled().count() >= rows[*index].filled().count() && row.filled().skip(1).any(typed)
        };
        let doubtful =
            rows[*index].filled().any(is_measured) || rows[..*index].iter().any(is_typed);
        counts[*index] > usize::from(doubtful)
    };
    let best = above.clone().filter(is_worded).max_by_key(|&index| rank(index));
    // In "Ada,case" above "Ben,contact", the word is a value like those below it.
    let is_value = |index: usize| {
        let repeats = |(at, text): (usize, &str)| {
            let is_word = at > 0 && is_status(text) && !Heading::new(text).is("infected heard");
            is_word && rows[index + 1..].iter().any(|row| state(row.get(at)).is_some())
        };
        counts[index] == 1 && rows[index].texts().enumerate().any(repeats)
    };
    let worded = best.filter(|&index| !is_value(index));
    let width = data.map_or(0, |index| rows[index].filled().count());
    let loosely = above.clone().rfind(|&index| {
        let row = &rows[index];
        let common =
            row.filled().take(50).any(|text| Heading::new(text).is_common() && !is_status(text));
        row.filled().count() >= width
            && common
            && !row.filled().any(is_measured)
            && (index == 0 || table.gap_after(index - 1))
    });
    // pandas heads an unnamed series with ",0".
    let pandas = rows.len() > 1 && rows[0].texts().eq(["", "0"]) && !rows[1].get(0).is_empty();
    let typed_below =
        |at: usize| rows[1..].iter().filter(|row| typed(row.get(at))).count() * 2 > rows.len();
    let contrasts = !above.is_empty()
        && !rows[0].filled().any(typed)
        && (1..rows[0].width().min(50)).any(|at| !rows[0].get(at).is_empty() && typed_below(at));
    // An answer has a known name or a typed word, so a first row with neither heads the rest.
    let unanswered = topic == Topic::Answers
        && data == Some(1)
        && rows[0].width() == rows[1].width()
        && !rows[0].filled().any(typed);
    let found =
        by_option.or(worded).or(loosely).or((pandas || contrasts || unanswered).then_some(0));
    match options.header {
        Some(true) => found.or(data.map(|data| data.saturating_sub(1))).or(Some(0)),
        _ => found,
    }
}
