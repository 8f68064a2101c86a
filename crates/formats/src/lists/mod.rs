//! The lists that an investigator uploads: who is infected, and what people answered.

mod answers;
mod infected;
mod words;

use hashbrown::HashSet;
use unicode_normalization::UnicodeNormalization;

pub use answers::{ListedAnswer, Said, read_answers};
pub use infected::{ListedNode, read_node_list};

use super::decode::decode;
use super::options::given;
use super::problem::{Placed, ambiguous, listed, unreadable};
use super::table::cells::{among, clean, key, whole_number};
use super::table::{self, NAMED_COLUMNS, Row, Separator, TITLE_ROWS, Table, headings_of};
use super::unpack::{Content, unpack};
use super::{TableOptions, xlsx};
use whotold_core::error::{Error, Result, quoted};
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;

/// How many rows the choice of a separator or a column rests on.
const JUDGED_ROWS: usize = 300;

/// A list's table, and what is known of the graph that it is about.
struct List<'t, 'a> {
    table: &'t Table<'a>,
    names: Names<'t>,
    /// Empty if there is no header.
    headings: Vec<String>,
    /// The first rows of data.
    rows: &'t [Row<'a>],
    first_line: u64,
    width: usize,
}

#[derive(Clone, Copy)]
struct Names<'a> {
    is_node: &'a dyn Fn(&str) -> bool,
    limits: &'a Limits,
}

impl Names<'_> {
    /// The spelling of a cell that the graph knows, if any.
    fn known(&self, text: &str) -> Option<String> {
        if text.is_empty() || text.len() as u64 > 4 * self.limits.name_bytes {
            return None;
        }
        let tidy = clean(text).into_owned();
        let decomposed = (!tidy.is_ascii()).then(|| tidy.nfd().collect());
        let spellings =
            [Some(text.to_owned()), Some(tidy.clone()), whole_number(&tidy), decomposed];
        spellings.into_iter().flatten().find(|name| (self.is_node)(name))
    }

    /// A cell as an id. One that the graph lacks is passed on, for the caller to refuse.
    fn id(&self, text: &str) -> Result<String> {
        let name = self.known(text).map_or_else(|| clean(text), Into::into);
        within("a name's length", name.len() as u64, "name_bytes", self.limits.name_bytes)?;
        Ok(name.into_owned())
    }

    /// How many different nodes a column names.
    fn count(&self, rows: &[Row], column: usize) -> usize {
        let cells = rows.iter().take(JUDGED_ROWS).map(|row| row.get(column));
        cells.filter_map(|text| self.known(text)).collect::<HashSet<_>>().len()
    }

    /// How many rows name a node.
    fn rows_with_nodes(&self, table: &Table) -> usize {
        let names_one = |row: &&Row| row.filled().take(50).any(|text| self.known(text).is_some());
        table.sample.iter().take(JUDGED_ROWS).filter(names_one).count()
    }
}

/// Opens the file as a table and hands it to `read`. `vocabulary` is the words of its headings.
fn with_list<T>(
    bytes: Vec<u8>,
    options: &TableOptions,
    names: Names,
    stop: &Stop,
    vocabulary: &[&str],
    read: impl FnOnce(&List) -> Result<T>,
) -> Result<T> {
    let limits = names.limits;
    let (sheet, text) = match unpack(bytes, given(&options.member), limits, stop)?.content {
        Content::Plain(bytes) => {
            (None, decode(bytes, given(&options.encoding), limits, stop)?.text)
        }
        Content::Workbook(archive) => {
            let score = |name: &str, table: &Table| {
                let titled = vocabulary[1..].iter().any(|words| among(&key(name), words));
                usize::from(names.rows_with_nodes(table) > 0) * (1 + usize::from(titled))
            };
            let mut book = xlsx::Book::open(archive, limits, stop)?;
            book.choose(given(&options.sheet), score).map(|(name, text)| (Some(name), text))?
        }
    };
    let table = match sheet {
        Some(_) => xlsx::table_of(&text, stop)?,
        None => split(&text, options, names, stop)?,
    };
    let result = List::new(&table, options, names, vocabulary).and_then(|list| read(&list));
    result.map_err(|error| match &sheet {
        Some(name) => error.at(format_args!("sheet {}", quoted(name))),
        None => error,
    })
}

/// Splits the text in the way that finds the most nodes. A name may hold spaces and commas.
fn split<'a>(
    text: &'a str,
    options: &TableOptions,
    names: Names,
    stop: &'a Stop,
) -> Result<Table<'a>> {
    let table = |separator| Table::new(text, separator, None, stop);
    if let Some(separator) = Separator::from_option(options.separator.as_deref())? {
        return table(separator);
    }
    let detected = table::detect_separator(text).unwrap_or(Separator::COMMA);
    let usual = if detected == Separator::Spaces { Separator::NONE } else { detected };
    let score = |separator| table(separator).map_or(0, |table| names.rows_with_nodes(&table));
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
        names: Names<'t>,
        vocabulary: &[&str],
    ) -> Result<Self> {
        let header = find_header(table, options, names, vocabulary);
        let rows = &table.sample[header.map_or(0, |index| index + 1)..];
        let header = header.map(|index| &table.sample[index]);
        let width = rows.iter().chain(header).map(Row::width).max().unwrap_or(1);
        Ok(Self {
            table,
            names,
            headings: header.map(headings_of).unwrap_or_default(),
            rows,
            first_line: header.map_or(1, |row| row.line + 1),
            width: width.min(NAMED_COLUMNS),
        })
    }

    fn values(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| row.get(column)).filter(|text| !text.is_empty())
    }

    /// Visits each row of data, but not comments or a row of totals.
    fn each_row(&self, mut visit: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        self.table.each_row(self.first_line, |row, last| {
            let aside = row.marked || (last && table::is_total(row));
            let named = || self.names.known(row.filled().next().unwrap_or_default()).is_some();
            if aside && !named() { Ok(()) } else { visit(row) }
        })
    }

    fn chosen(&self, option: &str) -> Result<Vec<usize>> {
        table::resolve_columns(option, &self.headings, self.width)
    }

    fn column_name(&self, column: usize) -> String {
        table::column_names(&self.headings, self.width).get(column).cloned().unwrap_or_default()
    }

    /// An error that the `columns` option settles.
    fn doubt(&self, detail: &str) -> Error {
        let names = table::column_names(&self.headings, self.width);
        let line = self.rows.first().map_or(self.first_line, |row| row.line);
        let detail = format!("{detail} (the columns are {})", listed(&names));
        ambiguous("columns", detail).with("columns", names).on_line(line)
    }
}

fn nothing_listed(what: &str) -> Error {
    unreadable(format!("the file lists no {what}")).on_line(1)
}

/// The header is above the first row that names a node, and is made of words for headings.
fn find_header(
    table: &Table,
    options: &TableOptions,
    names: Names,
    vocabulary: &[&str],
) -> Option<usize> {
    let rows = &table.sample[..table.sample.len().min(TITLE_ROWS)];
    let known = |text: &str| names.known(text).is_some();
    let words = |row: &Row| {
        let is_word = |text: &&str| vocabulary.iter().any(|words| among(&key(text), words));
        row.filled().take(50).filter(is_word).filter(|text| !known(text)).count()
    };
    // "Exported: 2024" is no row of data, though a node may be called 2024.
    let is_data = |row: &Row| {
        row.filled().take(50).any(known) && words(row) < 2 && !row.get(0).ends_with(':')
    };
    let data = rows.iter().position(is_data);
    let above = &rows[..data.unwrap_or(rows.len())];
    let width = data.map_or(0, |index| rows[index].filled().count());
    let by_option =
        given(&options.columns).and_then(|names| table::row_with_headings(table, names));
    let most = above.iter().map(words).max().filter(|&most| most > 0);
    let worded = above.iter().rposition(|row| Some(words(row)) == most);
    let is_heading =
        |row: &Row| row.filled().count() >= width && row.filled().take(50).any(table::is_heading);
    let loosely = above
        .iter()
        .rposition(is_heading)
        .filter(|&index| index == 0 || table.gap_after(index - 1));
    // pandas heads an unnamed series with ",0".
    let pandas = rows.len() > 1 && rows[0].texts().eq(["", "0"]) && !rows[1].get(0).is_empty();
    let found = by_option.or(worded).or(loosely).or(pandas.then_some(0));
    match options.header {
        _ if rows.is_empty() => None,
        Some(true) => {
            found.or(Some(above.len().saturating_sub(1)).filter(|_| data.is_some())).or(Some(0))
        }
        Some(false) => None,
        None => found,
    }
}
