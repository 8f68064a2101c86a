//! Works out how a table of edges is laid out.

use hashbrown::HashSet;

use super::cells::{among, is_digits, is_number, key, number, whole_number};
use super::columns::Columns;
use super::header::{FirstRow, commented_headings, judge_first_row};
use super::headings::{end_pairs, is_weight_heading};
use super::rows::Row;
use super::sample::{Table, column_names, headings_of, resolve_columns, split_columns};
use super::separator::Separator;
use crate::ImportOptions;
use crate::draft::Draft;
use crate::options::given;
use crate::problem::{Placed, ambiguous, listed, unreadable};
use whotold_core::error::{Error, Result, quoted};

pub struct Layout<'a> {
    pub header: Option<Row<'a>>,
    /// The line on which the data starts.
    pub first_line: u64,
    pub ends: [usize; 2],
    pub labels: Option<[usize; 2]>,
    pub weight: Option<usize>,
    /// Gephi's column that says "Directed" or "Undirected".
    pub direction: Option<usize>,
    /// The number of cells that a full row has.
    pub width: usize,
    /// Whether a longer row is an error, as it may be a name that was split.
    pub strict: bool,
    /// Whether the ends are whole numbers, so that `12.0` means `12`.
    pub whole: bool,
    /// Whether some names in the node columns start with `#`.
    pub hashtags: bool,
}

/// Where the table starts in the sample, and whether that row is known to be a header.
#[derive(Clone, Copy)]
pub struct Start {
    pub index: usize,
    pub named: bool,
}

impl<'a> Layout<'a> {
    /// `trusted` says that the file is known to have its ends in the first two columns.
    pub fn find(
        table: &Table<'a>,
        start: Start,
        trusted: bool,
        options: &ImportOptions,
        draft: &mut Draft,
    ) -> Result<Self> {
        let top = &table.sample[start.index];
        let has_header = has_header(table, start, options, draft)?;
        let rows = &table.sample[start.index + usize::from(has_header)..];
        let rows =
            if has_header && rows.first().is_some_and(is_under_header) { &rows[1..] } else { rows };
        let Some(first) = rows.first().or(has_marked_rows(table, top).then_some(top)) else {
            let detail = "the table has a header and no rows; if that is an edge, set header=false";
            return Err(unreadable(detail).on_line(top.line));
        };
        let chosen = given(&options.columns);
        let widest = rows.iter().map(Row::width).max().unwrap_or(0);
        let headings = match has_header {
            true => aligned_headings(top, rows),
            false => commented_headings(table, widest).unwrap_or_default(),
        };
        let named_width = top.cells.len().max(headings.len());
        let width =
            if has_header && chosen.is_none() { named_width } else { widest.max(headings.len()) };
        let columns = Columns { headings: &headings, rows, width };
        let ends = match chosen {
            Some(option) => chosen_ends(option, &headings, width)?,
            None if trusted && width >= 2 && headings.is_empty() => [0, 1],
            None => columns.choose().on_line(first.line)?,
        };
        if chosen.is_none() && !trusted && headings.is_empty() && could_be_a_log(&columns) {
            draft.warn("Column 3 was taken for a weight; if column 1 is a time, set columns=2,3.");
        }
        report(&columns, ends, has_header, draft);
        let by_position = chosen.is_some_and(|text| split_columns(text).into_iter().all(is_digits));

        let first_line = match has_header {
            true => table.sample[table.sample.len() - rows.len() - 1].line + 1,
            false if start.index == 0 => 1,
            false => top.line,
        };
        Ok(Self {
            header: has_header.then(|| top.clone()),
            first_line,
            ends,
            labels: label_columns(&headings, ends),
            weight: weight_column(&columns, ends),
            direction: headings.iter().position(|text| among(&key(text), "type directed")),
            width: if has_header && !by_position { named_width } else { width },
            strict: !by_position && !table.from_sheet && (has_header || !trusted),
            whole: ends.iter().all(|&end| holds_whole_numbers(&columns, end)),
            hashtags: ends.iter().any(|&end| columns.values(end).any(|text| text.starts_with('#'))),
        })
    }
}

fn report(columns: &Columns, ends: [usize; 2], has_header: bool, draft: &mut Draft) {
    let names = column_names(columns.headings, columns.width);
    let name = |column: usize| names.get(column).cloned().unwrap_or((column + 1).to_string());
    draft.report.columns = ends.map(name).to_vec();
    draft.report.available_columns = names;
    draft.report.header = Some(has_header);
}

/// Whether nothing speaks against `time node node`, though too little speaks for it to refuse.
fn could_be_a_log(columns: &Columns) -> bool {
    let rows = columns.rows;
    rows.iter().all(|row| is_digits(row.get(2)) && row.get(1) != row.get(2))
        && rows.iter().any(|row| row.get(2) != rows[0].get(2))
        && columns.mostly(0, is_number)
        && rows.iter().map(|row| number(row.get(0))).is_sorted()
}

/// Whether a column's numbers are all whole, and words are no more than a stray one.
fn holds_whole_numbers(columns: &Columns, column: usize) -> bool {
    let is_whole = |text: &str| is_digits(text) || whole_number(text).is_some();
    let values = || columns.values(column);
    values().any(is_whole)
        && values().take(20).filter(|text| !is_whole(text)).count() <= 1
        && values().all(|text| is_whole(text) || !is_number(text))
}

fn has_header(
    table: &Table,
    start: Start,
    options: &ImportOptions,
    draft: &mut Draft,
) -> Result<bool> {
    if let Some(header) = options.header.or(start.named.then_some(true)) {
        return Ok(header);
    }
    let top = &table.sample[start.index];
    let verdict = judge_first_row(table, start.index)?;
    let (line, cells) = (top.line, listed(&headings_of(top)));
    match verdict {
        FirstRow::Header if end_pairs(&headings_of(top)).is_empty() => draft.warn(format!(
            "Line {line} ({cells}) was taken for a header; if it is an edge, set header=false."
        )),
        FirstRow::LonePair if table.separator != Separator::Spaces => draft.warn(format!(
            "Line {line} ({cells}) was taken for an edge; if it is a header, set header=true."
        )),
        _ => {}
    }
    Ok(verdict == FirstRow::Header)
}

/// A rule of dashes, or a row of units in brackets.
fn is_under_header(row: &Row) -> bool {
    let rule = |text: &str| text.len() > 2 && text.bytes().all(|byte| b"-=:+".contains(&byte));
    let unit = |text: &str| {
        text.starts_with(['(', '[']) && text.ends_with([')', ']']) && !text.contains(',')
    };
    row.filled().all(|text| rule(text) || unit(text)) && !row.cells.iter().any(|cell| cell.quoted)
}

fn has_marked_rows(table: &Table, header: &Row) -> bool {
    let below = table.text.lines().skip(header.line as usize);
    table.separator != Separator::Spaces && below.take(100).any(|line| line.starts_with(['#', '%']))
}

/// R's `write.table` puts no heading over its row names, so the others sit one column too far left.
fn aligned_headings(header: &Row, rows: &[Row]) -> Vec<String> {
    let mut headings = headings_of(header);
    let longer = rows.iter().all(|row| row.cells.len() == header.cells.len() + 1)
        && rows.iter().any(|row| row.width() == row.cells.len());
    let distinct = rows.iter().map(|row| row.get(0)).collect::<HashSet<_>>().len() == rows.len();
    let quoted = rows.iter().all(|row| row.cells[0].quoted && is_digits(row.get(0)));
    let counted =
        rows.len() > 1 && rows.iter().zip(1..).all(|(row, n)| row.get(0).parse() == Ok(n));
    let whole_last = rows.iter().all(|row| !row.get(header.cells.len()).contains('.'));
    if longer && distinct && (quoted || (counted && (whole_last || header.cells.len() > 2))) {
        headings.insert(0, String::new());
    }
    headings
}

fn chosen_ends(option: &str, headings: &[String], width: usize) -> Result<[usize; 2]> {
    resolve_columns(option, headings, width)?.try_into().map_err(|_| {
        Error::invalid(format!(
            "columns is {}; it must name two columns, such as source,target or 2,3",
            quoted(option)
        ))
    })
}

/// The columns such as `source_label` and `target_label` that go with the ends.
fn label_columns(headings: &[String], ends: [usize; 2]) -> Option<[usize; 2]> {
    let beside = |end: usize| {
        let own = key(headings.get(end)?);
        let stem = own.strip_suffix("id").unwrap_or(&own);
        headings.iter().position(|other| {
            key(other).strip_prefix(stem).is_some_and(|rest| among(rest, "label name"))
        })
    };
    Some([beside(ends[0])?, beside(ends[1])?]).filter(|[a, b]| a != b)
}

fn weight_column(columns: &Columns, ends: [usize; 2]) -> Option<usize> {
    if !columns.headings.is_empty() {
        let found = columns.headings.iter().position(|text| is_weight_heading(text));
        return found.filter(|column| !ends.contains(column));
    }
    let next = ends[0].max(ends[1]) + 1;
    let weighs = |text: &str| is_number(text) || text.starts_with('{');
    columns.mostly(next, weighs).then_some(next)
}

/// Refuses rows of unequal length whose extra cells could be neighbours or parts of names.
pub fn refuse_ragged(table: &Table, start: usize, named_edge_list: bool) -> Result<()> {
    let rows = &table.sample[start..];
    let Some(odd) = rows.iter().find(|row| row.cells.len() != rows[0].cells.len()) else {
        return Ok(());
    };
    let ids_are_numbers = rows.iter().all(|row| row.texts().take(2).all(is_number));
    let attribute = |text: &str| {
        let number = is_number(text) && (named_edge_list || !ids_are_numbers || !is_digits(text));
        number || text.starts_with('{') || (ids_are_numbers && !is_number(text))
    };
    let heads: HashSet<&str> = rows.iter().map(|row| row.get(0)).collect();
    let optional_weights =
        ids_are_numbers && heads.len() * 2 <= rows.len() && rows.iter().all(|row| row.width() <= 4);
    let short_or_full = rows.iter().all(|row| row.width() < 2 || row.width() == rows[0].width());
    let extras = rows.iter().all(|row| row.filled().skip(2).all(attribute));
    if extras || optional_weights || (short_or_full && rows[0].width() >= 2) {
        return Ok(());
    }
    let detail = format!(
        "this line has {} cells and line {} has {}. If names hold the separator, put them in \
         quotes. If each line is a node and its neighbours, set format=adjacency_list; if its \
         first two cells are an edge, set columns=1,2",
        odd.cells.len(),
        rows[0].line,
        rows[0].cells.len()
    );
    Err(ambiguous("format", detail).on_line(odd.line))
}
