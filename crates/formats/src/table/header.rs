//! Finds where a table of edges starts, and whether its first row is a header.

use hashbrown::{HashMap, HashSet};
use whotold_core::error::Result;

use super::columns::{Column, Columns};
use super::headings::{Bond, EndPair, Heading, NAMED, end_pairs};
use super::rows::TableRow;
use super::sample::{NAMED_COLUMNS, TITLE_ROWS, Table, headings_of};
use super::separator::Separator;
use crate::cells::dates::is_time;
use crate::cells::text::{clean, is_dict, is_digits, is_missing, is_number, key};
use crate::problem::{Placed, ambiguous, listed};

/// From this many rows on, a first row whose names never recur is more likely a header than not.
const MANY_ROWS: usize = 8;

/// Where names are looked for while it is not known which columns hold them.
const FIRST_COLUMNS: [usize; 8] = [0, 1, 2, 3, 4, 5, 6, 7];

/// The row whose headings name an edge's ends, such as `source` and `target`.
pub fn named_header(table: &Table) -> Option<usize> {
    let rows = &table.sample;
    if table.grid.is_some_and(|grid| grid.headed) {
        return Some(0);
    }
    (0..rows.len().min(TITLE_ROWS)).find(|&index| {
        let (row, below) = (&rows[index], &rows[index + 1..]);
        if row.texts().take(3).filter(|text| is_number(text)).count() > 1 {
            return false;
        }
        let Some(pair) = end_pairs(&headings_of(row)).into_iter().find(|pair| pair.points >= NAMED)
        else {
            return false;
        };
        // A title such as "Calls from May to June" has more words than the table has columns.
        let fits = table.separator != Separator::Spaces
            || below.first().is_none_or(|next| next.width() >= row.width() || row.width() < 4)
                && !(table.gap_after(index) && row.width() > 3);
        let under_titles = index <= 1
            || table.gap_after(index - 1)
            || rows[..index].iter().all(|above| {
                above.get(0).ends_with(':')
                    || above.width() != row.width()
                    || pair.columns.iter().any(|&column| above.get(column).is_empty())
            });
        let names_nodes =
            || pair.columns.iter().any(|&column| has_kin(row, column, &pair.columns, below));
        // Below another pair of words, "patient contact" is an edge too.
        let placed =
            index == 0 || !matches!(pair.bond, Bond::Refers(_)) || rows[index - 1].width() != 2;
        // SORMAS puts the kind of each field, such as "Contact" or "Person", above its heading.
        let repeats =
            row.filled().take(200).collect::<HashSet<_>>().len() < row.filled().take(200).count();
        let is_sure = |next: &TableRow| end_pairs(&headings_of(next)).iter().any(EndPair::is_sure);
        let of_kinds = repeats && !pair.is_sure() && below.first().is_some_and(is_sure);
        fits && placed
            && !of_kinds
            && under_titles
            && (pair.is_sure() && index == 0 || !names_nodes())
    })
}

/// Whether a cell such as `node1` is one of a family of names in some columns of the rows below.
fn has_kin(row: &TableRow, column: usize, among: &[usize], below: &[TableRow]) -> bool {
    let text = row.get(column);
    let stem = text.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let lettered = text.len() > 2 && text.is_char_boundary(text.len() - 1) && stem == text;
    let akin = |other: &str| {
        other == text
            || (stem != text && other.strip_prefix(stem).is_some_and(is_digits))
            || (lettered && other.len() == text.len() && other.starts_with(&text[..text.len() - 1]))
    };
    let mut others = below.iter().take(1000).filter(|other| !other.texts().eq(row.texts()));
    others.any(|other| among.iter().any(|&at| akin(other.get(at))))
}

/// The number of rows above the table: titles and export details.
pub fn title_rows(table: &Table) -> usize {
    let rows = &table.sample;
    let mut counts = HashMap::new();
    for row in rows.iter().take(200) {
        *counts.entry(row.filled().count()).or_insert(0) += 1;
    }
    counts.remove(&1);
    let Some((usual, _)) = counts.into_iter().max_by_key(|&(width, count)| (count, !width)) else {
        return 0;
    };
    let numeric = |row: &TableRow| row.filled().all(is_number);
    let numeric_body = rows.len() > 2 && rows.iter().rev().take(rows.len() / 2).all(numeric);
    let top = rows.len().saturating_sub(1).min(TITLE_ROWS);
    let gap = (0..top).find(|&index| table.gap_after(index));
    let is_title = |index: usize| {
        let (row, filled) = (&rows[index], rows[index].filled().count());
        let words = !row.filled().take(2).all(is_number);
        let above_gap = gap.is_some_and(|gap| index <= gap);
        match table.separator {
            _ if row.get(0).ends_with(':') => true,
            Separator::Spaces if filled == 1 => above_gap || numeric_body && words,
            Separator::Spaces => {
                words && filled > usual + 1 && numeric_body || words && above_gap && filled != usual
            }
            // Above rows with gaps in them, the header is the fuller row.
            Separator::Mark(_) => {
                filled == 1
                    || (words
                        && above_gap
                        && filled != usual
                        && filled != rows[index + 1].cells.len())
            }
        }
    };
    (0..top).take_while(|&index| is_title(index)).count()
}

/// What the first row is, judged by the rows below it.
#[derive(PartialEq)]
pub enum FirstRow {
    Header,
    Data,
    /// Data as far as can be told, though its names occur nowhere else.
    LonePair,
}

/// Judges a first row whose words are not known as headings of an edge's ends.
pub fn judge_first_row(table: &Table, index: usize) -> Result<FirstRow> {
    let (first, below) = (&table.sample[index], &table.sample[index + 1..]);
    if below.is_empty() {
        return Ok(FirstRow::Data);
    }
    let measured = |text: &str| is_number(text) || is_time(text) || is_dict(text);
    let all_measured = |column: usize| {
        let mut values = below.iter().take(200).map(|row| row.get(column));
        values.clone().any(measured) && values.all(|v| measured(v) || v.is_empty() || is_missing(v))
    };
    if is_numbered_header(first, below)
        || is_one_family(first) && !has_kin(first, first.width() - 1, &FIRST_COLUMNS, below)
    {
        return Ok(FirstRow::Header);
    }
    if first.filled().any(measured) || recurs(table, first)? {
        return Ok(FirstRow::Data);
    }
    let word = |column: usize| !first.get(column).is_empty() && !is_missing(first.get(column));
    let contrast = (0..first.width().min(50)).any(|column| word(column) && all_measured(column));
    let kin = (0..2).any(|column| has_kin(first, column, &FIRST_COLUMNS, below));
    let known = first.filled().take(50).filter(|text| is_common(text)).count() >= 2
        || end_pairs(&headings_of(first)).iter().any(|pair| matches!(pair.bond, Bond::Ends(_)))
        || (key(first.get(0)), key(first.get(1))) == ("v1".into(), "v2".into());
    let set_apart = table.gap_after(index) && below.len() > 1 && !table.gap_after(index + 1);
    match () {
        () if contrast && (below.len() > 1 || known || table.separator != Separator::Spaces) => {
            Ok(FirstRow::Header)
        }
        () if first.width() > 2 && stands_apart(first, below) => Ok(FirstRow::Header),
        () if kin => Ok(FirstRow::Data),
        () if known || (set_apart && below.len() >= MANY_ROWS) => Ok(FirstRow::Header),
        () if may_be_header(table, first, below) => {
            let names = listed(&headings_of(first));
            let cause =
                format!("{names} may be a header or an edge, as these names occur nowhere else");
            Err(ambiguous("header", cause, "set header=true or header=false").on_line(first.line))
        }
        () => Ok(FirstRow::LonePair),
    }
}

fn is_common(text: &str) -> bool {
    Heading::new(text).is_common()
}

/// Whether a row ends in three or more cells that count up, as `id1,id2,id3` does.
pub fn is_one_family(row: &TableRow) -> bool {
    let cells: Vec<Heading> = headings_of(row).iter().map(|text| Heading::new(text)).collect();
    let number = |cell: &Heading| {
        cell.key[cell.stem().len()..].parse::<u64>().ok().filter(|_| !cell.stem().is_empty())
    };
    let follows = |pair: &&[Heading]| {
        pair[0].stem() == pair[1].stem()
            && number(&pair[0]).is_some_and(|n| n.checked_add(1) == number(&pair[1]))
    };
    let steps = cells.windows(2).rev().take_while(follows).count();
    steps >= 2 && steps + 2 >= cells.len()
}

/// Whether a column below repeats a few values throughout, and no cell of the first row occurs again.
fn stands_apart(first: &TableRow, below: &[TableRow]) -> bool {
    let rows = &below[..below.len().min(1000)];
    let columns = Columns::new(Vec::new(), rows, first.width());
    let cells: HashSet<&str> = first.filled().take(1000).collect();
    let repeats = |column: &Column| column.is_category() && column.filled >= 3 * column.distinct;
    columns.typed.iter().skip(2).any(repeats)
        && first.filled().count() == first.width()
        && !rows.iter().flat_map(TableRow::texts).any(|text| cells.contains(text))
}

/// pandas heads unnamed columns with 0, 1, 2, after an empty cell if it writes its index too.
fn is_numbered_header(first: &TableRow, below: &[TableRow]) -> bool {
    let indexed = first.get(0).is_empty() && below.iter().all(|row| !row.get(0).is_empty());
    let counts_up = first.filled().zip(0..).all(|(text, number)| text.parse() == Ok(number));
    let named_below =
        below.len() > 1 && below.iter().all(|row| !row.filled().take(2).any(is_number));
    (indexed && first.filled().count() >= 2) || (counts_up && named_below)
}

/// Whether either of the first row's first two names occurs again, anywhere in the file.
fn recurs(table: &Table, first: &TableRow) -> Result<bool> {
    let names: Vec<_> = first.filled().take(2).map(clean).collect();
    let (mut rows, mut row) = (table.rows(), TableRow::default());
    while rows.next(&mut row)? {
        let again =
            row.line > first.line && row.filled().take(3).any(|n| names.contains(&clean(n)));
        if again && !row.texts().eq(first.texts()) {
            return Ok(true);
        }
    }
    Ok(names.first() == names.get(1))
}

fn may_be_header(table: &Table, first: &TableRow, below: &[TableRow]) -> bool {
    let style = |text: &str| {
        let capital = text.starts_with(char::is_uppercase);
        (capital, text.contains(' '), text.contains(|letter: char| letter.is_ascii_digit()))
    };
    let names = || below.iter().take(1000).flat_map(|row| row.filled().take(2));
    let styles: HashSet<_> = names().map(style).collect();
    let tops = || first.filled().take(2);
    let wordlike =
        tops().all(|text| text.chars().all(|c| c.is_alphanumeric() || " _-.".contains(c)));
    let stands_out = tops().all(|text| !styles.contains(&style(text)));
    let others_recur = names().collect::<HashSet<_>>().len() < names().count();
    let coded = !stands_out && tops().all(|text| style(text).2);
    let spreadsheet = !matches!(table.separator, Separator::Spaces | Separator::TAB);
    let likely = (below.len() >= MANY_ROWS && others_recur && !coded)
        || (spreadsheet && stands_out && below.len() > 1)
        || (tops().any(is_common) && !coded)
        || (spreadsheet && first.width() > 2 && below.len() > 2 && others_recur && !coded);
    wordlike && likely
}

/// The headings in a last comment line such as `# time src dst`, if they fit the table.
pub fn commented_headings(table: &Table, width: usize) -> Option<Vec<String>> {
    let line = table.opening_comments().last()?;
    let mut headings: Vec<String> = match table.separator {
        Separator::Mark(mark) if line.contains(char::from(mark)) => {
            line.split(char::from(mark)).map(|text| text.trim().to_owned()).collect()
        }
        _ => line.split_whitespace().map(str::to_owned).collect(),
    };
    let fits = headings.len() == width;
    headings.truncate(NAMED_COLUMNS);
    let known = headings.iter().all(|text| text.len() == 1 || is_common(text));
    let pair = end_pairs(&headings).first().is_some_and(|pair| pair.points >= NAMED || known);
    (fits && pair).then_some(headings)
}

/// A rule of dashes, or a row of units in brackets.
pub fn is_under_header(row: &TableRow) -> bool {
    let rule = |text: &str| text.len() > 2 && text.bytes().all(|byte| b"-=:+".contains(&byte));
    let unit = |text: &str| {
        text.starts_with(['(', '[']) && text.ends_with([')', ']']) && !text.contains(',')
    };
    row.filled().all(|text| rule(text) || unit(text) || text == "-")
        && !row.cells.iter().any(|cell| cell.quoted)
}

/// R's `write.table` puts no heading over its row names, so the others sit one column too far left.
pub fn aligned_headings(header: &TableRow, rows: &[TableRow]) -> Vec<String> {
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
