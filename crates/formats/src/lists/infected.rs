//! An infected list: names, a table with a name column and perhaps a status, or a mask.

use hashbrown::HashSet;
use whotold_core::error::{Error, Result, quoted, shortened};
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;

use super::list::{Known, List, nothing_listed, with_list};
use super::status::{self, Finding, Meanings, StatusWords};
use super::vocabulary::{PERSON, Topic, headed};
use crate::cells::dates::is_time;
use crate::cells::text::{is_number, number};
use crate::cells::words::{PersonState, has_heard, state, yes_or_no};
use crate::options::{TableOptions, given};
use crate::problem::{Placed, advising, ambiguous, listed, unreadable};
use crate::table::TableRow;

/// A node that a file lists as infected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListedNode {
    /// Its line, from 1.
    pub line: u64,
    /// Its id or label.
    pub id: String,
}

/// Reads the nodes that a file lists as infected. Names that `is_node` rejects are returned too.
///
/// Everyone else counts as healthy, so a status that is unknown or not recognised is refused.
pub fn read_node_list(
    bytes: Vec<u8>,
    options: &TableOptions,
    is_node: &dyn Fn(&str) -> bool,
    limits: &Limits,
    stop: &Stop,
) -> Result<Vec<ListedNode>> {
    let meanings = meanings(given(&options.statuses))?;
    with_list(bytes, options, Topic::People, Known { is_node, limits }, stop, |list| {
        let mut found = Found { list, meanings: &meanings, nodes: Vec::new(), bytes: 0 };
        let chosen = given(&options.columns);
        if chosen.is_none() && is_mask(list) {
            found.read_mask()?;
        } else if chosen.is_none() && is_run_of_names(list) {
            list.each_row(|row| row.filled().try_for_each(|text| found.push(row, text)))?;
        } else {
            let (name, status) = columns(list, chosen, &meanings)?;
            refuse_unknown_header(list, name, options)?;
            found.read_table(name, status)?;
        }
        if found.nodes.is_empty() { Err(nothing_listed("infected nodes")) } else { Ok(found.nodes) }
    })
}

/// Reads a `statuses` option. The word `blank` stands for an empty cell.
fn meanings(option: Option<&str>) -> Result<Meanings> {
    let entries = option.into_iter().flat_map(|option| option.split(',')).map(|entry| {
        let parsed = entry.rsplit_once(':').and_then(|(word, meaning)| {
            let meaning = state(meaning).filter(|&state| state != PersonState::Unknown)?;
            Some((if word.trim() == "blank" { "" } else { word }, meaning))
        });
        parsed.ok_or_else(|| {
            let entry = quoted(entry);
            Error::invalid(format!(
                "statuses has {entry}; each entry must be like word:infected or word:healthy"
            ))
        })
    });
    Ok(Meanings::new(entries.collect::<Result<Vec<_>>>()?))
}

struct Found<'l, 't, 'a> {
    list: &'l List<'t, 'a>,
    meanings: &'l Meanings,
    nodes: Vec<ListedNode>,
    bytes: u64,
}

/// The statuses that say neither yes nor no, and the line of the first.
#[derive(Default)]
struct Undecided {
    words: Vec<String>,
    line: u64,
}

impl Undecided {
    fn add(&mut self, text: &str, row: &TableRow) {
        let text = if text.is_empty() { "blank" } else { text };
        if self.words.is_empty() {
            self.line = row.line;
        }
        if self.words.len() < 50 && !self.words.iter().any(|known| known == text) {
            self.words.push(shortened(text, 80));
        }
    }

    fn refuse(self) -> Result<()> {
        if self.words.is_empty() {
            return Ok(());
        }
        let cause = format!(
            "these statuses do not say whether a person is infected: {}. Here everyone counts as \
             infected or as healthy",
            listed(&self.words)
        );
        let example: Vec<String> =
            self.words.iter().take(3).map(|word| format!("{word}:healthy")).collect();
        let advice =
            format!("correct them, or say which each is, such as statuses={}", example.join(","));
        let error = advising(unreadable(cause), advice).with("option", "statuses");
        Err(error.with("words", self.words).on_line(self.line))
    }
}

impl Found<'_, '_, '_> {
    fn push(&mut self, row: &TableRow, text: &str) -> Result<()> {
        let limits = self.list.known.limits;
        within("the number of nodes", self.nodes.len() as u64 + 1, "infected", limits.infected)?;
        let id = self.list.known.id(text)?;
        self.bytes += id.len() as u64;
        within("the size of all names", self.bytes, "unpacked_bytes", limits.unpacked_bytes)?;
        self.nodes.push(ListedNode { line: self.list.table.own_line(row), id });
        Ok(())
    }

    fn read_table(&mut self, name: usize, status: Option<usize>) -> Result<()> {
        let (list, meanings) = (self.list, self.meanings);
        let status = status.map(|at| (at, StatusWords::of(list, at, meanings)));
        // Where only the infected have a mark, a blank is a no. Beside written noes it is a gap.
        let is_no = |words: &StatusWords, text| words.state(text) == Some(PersonState::Healthy);
        let has_noes = status
            .as_ref()
            .is_some_and(|(at, words)| list.cells(*at).any(|text| is_no(words, text)));
        let mut undecided = Undecided::default();
        list.each_row(|row| {
            let infected = match status.as_ref().map(|(at, words)| (row.get(*at), words)) {
                None => true,
                Some(("", _))
                    if row.get(name).is_empty() || !has_noes && meanings.get("").is_none() =>
                {
                    false
                }
                Some((text, words)) => words.state(text).and_then(has_heard).unwrap_or_else(|| {
                    undecided.add(text, row);
                    false
                }),
            };
            match row.get(name) {
                "" if infected => Err(unreadable("this row has no name")),
                text if infected => self.push(row, text),
                _ => Ok(()),
            }
        })?;
        undecided.refuse()
    }

    /// Each value is the status of the node whose id is its position.
    fn read_mask(&mut self) -> Result<()> {
        let (list, meanings) = (self.list, self.meanings);
        let mut count = 0_u64;
        list.each_row(|row| {
            count += row.filled().count() as u64;
            Ok(())
        })?;
        let has = |id: i64| (list.known.is_node)(&id.to_string());
        let fits = |first: &i64| {
            (first - 1..=first + count as i64)
                .all(|id| has(id) == (*first..first + count as i64).contains(&id))
        };
        let Some(mut id) = [0, 1].into_iter().find(fits) else {
            return Err(list.doubt(
                &format!(
                    "the file looks like a status for each node in turn, but it has {count} values \
                     and the graph's nodes are not numbered to match. List the infected nodes instead"
                ),
                "if the values are the nodes' ids, set columns=1",
            ));
        };
        let (words, mut undecided) = (StatusWords::of(list, 0, meanings), Undecided::default());
        list.each_row(|row| {
            for text in row.filled() {
                let value = number(text).map(|value| value.to_string());
                match words.state(value.as_deref().unwrap_or(text)).and_then(has_heard) {
                    Some(true) => self.push(row, &id.to_string())?,
                    Some(false) => {}
                    None => undecided.add(text, row),
                }
                id += 1;
            }
            Ok(())
        })?;
        undecided.refuse()
    }
}

/// Whether the file is one row or one column in which a few statuses repeat, as in `0 0 1 1 1`.
fn is_mask(list: &List) -> bool {
    let rows = list.columns.rows;
    let cells = || rows.iter().flat_map(TableRow::filled);
    let distinct: HashSet<&str> = cells().collect();
    let is_bit = |text: &&str| matches!(number(text), Some(0.0 | 1.0));
    let is_code = |text: &&str| matches!(number(text), Some(0.0 | 1.0 | 2.0 | 3.0));
    let is_word = |text: &&str| {
        !list.known.has(text)
            && (matches!(*text, "S" | "I" | "R")
                || state(text).is_some()
                || yes_or_no(text).is_some())
    };
    let repeats = match () {
        () if distinct.iter().all(is_bit) || distinct.iter().all(is_word) => {
            cells().count() > distinct.len().max(2)
        }
        () => distinct.iter().all(is_code) && cells().count() >= 2 * distinct.len() + 2,
    };
    (rows.len() == 1 || list.columns.width == 1) && repeats
}

/// Whether the names run along one line, as in `3, 5, 8`.
fn is_run_of_names(list: &List) -> bool {
    let [row] = list.columns.rows else { return false };
    let known = row.filled().take(1000).filter(|text| list.known.has(text)).count();
    let describes = |text: &str| {
        is_number(text) || is_time(text) || state(text).is_some() || yes_or_no(text).is_some()
    };
    let all_names = known == 1 && row.filled().all(|text| list.known.has(text) || !describes(text));
    list.columns.headings.len() < 2 && (known > 1 || all_names)
}

/// The column of names, and that of the status if there is one.
fn columns(
    list: &List,
    option: Option<&str>,
    meanings: &Meanings,
) -> Result<(usize, Option<usize>)> {
    let Some(option) = option else {
        let name = name_column(list)?;
        return Ok((name, status_column(list, name, meanings)?));
    };
    match list.columns.resolve_all(option)?[..] {
        [name] => Ok((name, None)),
        [name, status] => Ok((name, Some(status))),
        _ => Err(Error::invalid(format!(
            "columns is {}; it must name the column of nodes and, optionally, that of their status",
            quoted(option)
        ))),
    }
}

fn name_column(list: &List) -> Result<usize> {
    let columns = &list.columns;
    let is_status =
        |at: usize| list.cells(at).all(|text| state(text).is_some() || yes_or_no(text).is_some());
    let is_aside = |at: usize| {
        let heading = &columns.typed[at].heading;
        columns.is_headed()
            && (heading.is_index() || heading.is_time() || heading.reference().is_some())
    };
    let mut likely: Vec<usize> =
        (0..columns.typed.len()).filter(|&at| list.cells(at).next().is_some()).collect();
    let narrow = |likely: &mut Vec<usize>, test: &dyn Fn(usize) -> bool| {
        if likely.iter().any(|&at| test(at)) {
            likely.retain(|&at| test(at));
        }
    };
    narrow(&mut likely, &|at| !is_aside(at));
    let most = likely.iter().map(|&at| list.known_in(at)).max().unwrap_or(0);
    likely.retain(|&at| list.known_in(at) * 2 >= most);
    let subject = || likely.iter().copied().find(|&at| columns.typed[at].heading.is_subject());
    if let Some(at) = headed(columns, PERSON, |at| likely.contains(&at)).or_else(subject) {
        return Ok(at);
    }
    // With numbers for ids, a column of ages names nodes too; only a status is safe to rule out.
    narrow(&mut likely, &|at| !is_status(at));
    match likely[..] {
        [] => Ok(0),
        [only] => Ok(only),
        [first, ..] => Err(list.doubt(
            "more than one column could hold the names",
            &format!("set one, such as columns={}", columns.name(first)),
        )),
    }
}

fn status_column(list: &List, name: usize, meanings: &Meanings) -> Result<Option<usize>> {
    let candidates = match status::find(list, &|at| at != name, meanings) {
        Finding::None => return Ok(None),
        Finding::Sure(at) => return Ok(Some(at)),
        Finding::Unrecognised(at) => vec![at],
        Finding::Rivals(columns) | Finding::Doubtful(columns) => columns,
    };
    let names: Vec<String> = candidates.iter().map(|&at| list.columns.name(at)).collect();
    let (name, status) = (list.columns.name(name), &names[0]);
    Err(list.doubt(
        &format!("who is infected may be said by {}", listed(&names)),
        &format!("set columns={name},{status} to read that column, or columns={name} if everyone listed is"),
    ))
}

/// A first name that the graph lacks, above names that it has, is a heading or a mistake.
fn refuse_unknown_header(list: &List, name: usize, options: &TableOptions) -> Result<()> {
    let doubtful = options.header.is_none() && list.starts_with_a_stranger(name);
    let Some(first) = list.columns.rows.first().filter(|_| doubtful) else { return Ok(()) };
    let cause =
        format!("{} is not a node of the graph", quoted(first.filled().next().unwrap_or_default()));
    Err(ambiguous("header", cause, "correct it, or set header=true if it is a heading")
        .on_line(first.line))
}
