//! An infected list: one column of names, or a table with a name column and perhaps a status.

use super::words::{self, NODE, STATUS, headed};
use super::{List, Names, nothing_listed, with_list};
use crate::TableOptions;
use crate::options::given;
use crate::problem::{Placed, ambiguous, unreadable};
use crate::table::{Row, is_index_heading, is_time_heading};
use whotold_core::error::{Error, Result, quoted};
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListedNode {
    pub line: u64,
    pub id: String,
}

/// Reads the nodes that a file lists as infected. Names that `is_node` rejects are returned too.
pub fn read_node_list(
    bytes: Vec<u8>,
    options: &TableOptions,
    is_node: &dyn Fn(&str) -> bool,
    limits: &Limits,
    stop: &Stop,
) -> Result<Vec<ListedNode>> {
    with_list(bytes, options, Names { is_node, limits }, stop, &[NODE, STATUS], |list| {
        let mut found = Found { list, nodes: Vec::new(), bytes: 0 };
        if given(&options.columns).is_none() && is_run_of_names(list) {
            list.each_row(|row| row.filled().try_for_each(|text| found.push(row, text)))?;
        } else {
            let (name, status) = columns(list, given(&options.columns))?;
            refuse_unknown_header(list, name, options)?;
            found.read_table(name, status)?;
        }
        if found.nodes.is_empty() { Err(nothing_listed("infected nodes")) } else { Ok(found.nodes) }
    })
}

struct Found<'l, 't, 'a> {
    list: &'l List<'t, 'a>,
    nodes: Vec<ListedNode>,
    bytes: u64,
}

impl Found<'_, '_, '_> {
    fn push(&mut self, row: &Row, text: &str) -> Result<()> {
        let limits = self.list.names.limits;
        within("the number of nodes", self.nodes.len() as u64 + 1, "infected", limits.infected)?;
        let id = self.list.names.id(text)?;
        self.bytes += id.len() as u64;
        within("the size of all names", self.bytes, "unpacked_bytes", limits.unpacked_bytes)?;
        self.nodes.push(ListedNode { line: row.line, id });
        Ok(())
    }

    fn read_table(&mut self, name: usize, status: Option<usize>) -> Result<()> {
        let list = self.list;
        // Where only the infected have a mark, a blank is a no. Beside written noes it is a gap.
        let has_noes =
            status.is_some_and(|at| list.values(at).any(|v| words::infected(v) == Some(false)));
        list.each_row(|row| {
            let infected = match status.map(|column| row.get(column)) {
                None => true,
                Some("") if !has_noes || row.get(name).is_empty() => false,
                Some(text) => words::infected(text).ok_or_else(|| {
                    let (who, text) = (quoted(row.get(name)), quoted(text));
                    unreadable(format!("the status of {who} is {text}; it must be yes or no"))
                })?,
            };
            match row.get(name) {
                "" if infected => Err(unreadable("this row has no name")),
                text if infected => self.push(row, text),
                _ => Ok(()),
            }
        })
    }
}

/// Whether the names run along one line, as in `3, 5, 8`.
fn is_run_of_names(list: &List) -> bool {
    let [row] = list.rows else { return false };
    let known = row.filled().take(1000).filter(|text| list.names.known(text).is_some()).count();
    list.headings.len() < 2 && known > 1
}

/// The column of names, and that of the status if there is one.
fn columns(list: &List, option: Option<&str>) -> Result<(usize, Option<usize>)> {
    let Some(option) = option else {
        let name = name_column(list)?;
        return Ok((name, status_column(list, name)?));
    };
    match list.chosen(option)?[..] {
        [name] => Ok((name, None)),
        [name, status] => Ok((name, Some(status))),
        _ => Err(Error::invalid(format!(
            "columns is {}; it must name the column of nodes and, optionally, a yes/no column",
            quoted(option)
        ))),
    }
}

fn is_yes_no(list: &List, column: usize) -> bool {
    let mut values = list.values(column);
    values.clone().next().is_some() && values.all(|text| words::infected(text).is_some())
}

/// Whether a column holds row numbers or times.
fn is_aside(list: &List, column: usize) -> bool {
    list.headings.get(column).is_some_and(|text| is_index_heading(text) || is_time_heading(text))
}

fn name_column(list: &List) -> Result<usize> {
    let aside = |column: usize| is_aside(list, column);
    let mut filled: Vec<usize> =
        (0..list.width).filter(|&at| list.values(at).next().is_some()).collect();
    if filled.iter().any(|&column| !aside(column)) {
        filled.retain(|&column| !aside(column));
    }
    let count = |column: usize| list.names.count(list.rows, column);
    let most = filled.iter().map(|&column| count(column)).max().unwrap_or(0);
    let plausible = |column: usize| filled.contains(&column) && count(column) * 2 >= most;
    if let Some(column) = headed(&list.headings, NODE, plausible) {
        return Ok(column);
    }
    // With numbers for ids, a column of ages names nodes too; only a status is safe to rule out.
    let mut likely: Vec<usize> =
        filled.iter().copied().filter(|&column| plausible(column)).collect();
    if likely.iter().any(|&column| !is_yes_no(list, column)) {
        likely.retain(|&column| !is_yes_no(list, column));
    }
    match likely[..] {
        [] => Ok(0),
        [only] => Ok(only),
        [first, ..] => Err(list.doubt(&format!(
            "more than one column could hold the names; set one, such as columns={}",
            list.column_name(first)
        ))),
    }
}

fn status_column(list: &List, name: usize) -> Result<Option<usize>> {
    let partly = |column: usize| list.values(column).any(|text| words::infected(text).is_some());
    let others = || (0..list.width).filter(|&column| column != name && !is_aside(list, column));
    if let Some(column) = headed(&list.headings, STATUS, |at| at != name && partly(at)) {
        return Ok(Some(column));
    }
    let unclear =
        headed(&list.headings, STATUS, |at| at != name && list.values(at).nth(1).is_some());
    let mostly = |column: usize| {
        let marks = list.values(column).filter(|text| words::infected(text).is_some()).count();
        marks * 3 >= list.values(column).count() * 2 && marks > 0
    };
    let divides =
        |column: usize| list.rows.iter().any(|row| words::infected(row.get(column)) != Some(true));
    let marks: Vec<usize> = others().filter(|&column| mostly(column) && divides(column)).collect();
    let varied =
        |&column: &usize| list.values(column).any(|text| Some(text) != list.values(column).next());
    match (&marks[..], unclear.filter(varied)) {
        ([], None) => Ok(None),
        (&[only], _) if list.headings.is_empty() => Ok(Some(only)),
        (&[column, ..], _) | ([], Some(column)) => {
            let (name, status) = (list.column_name(name), list.column_name(column));
            Err(list.doubt(&format!(
                "the column {} may say who is infected; set columns={name},{status} if its yes \
                 means infected, or columns={name} if everyone listed is",
                quoted(&status)
            )))
        }
    }
}

/// A first name that the graph lacks, above names that it has, is a heading or a mistake.
fn refuse_unknown_header(list: &List, name: usize, options: &TableOptions) -> Result<()> {
    let known = |row: &Row| list.names.known(row.get(name)).is_some();
    let [first, below @ ..] = list.rows else { return Ok(()) };
    if options.header.is_some()
        || !list.headings.is_empty()
        || known(first)
        || !below.iter().any(known)
    {
        return Ok(());
    }
    let detail = format!(
        "{} is not a node of the graph; correct it, or set header=true if it is a heading",
        quoted(first.filled().next().unwrap_or_default())
    );
    Err(ambiguous("header", detail).on_line(first.line))
}
