//! Works out how a table of edges is laid out.

use hashbrown::HashSet;
use whotold_core::error::{Error, Result, quoted, shortened};

use super::extras::Extras;
use super::guidance::Guidance;
use super::several::{self, Splitting};
use super::sif::{key_column, key_ends};
use crate::cells::text::{is_digits, is_number, number, whole_number};
use crate::graph::draft::Draft;
use crate::options::given;
use crate::problem::{Placed, advising, ambiguous, listed, unreadable};
use crate::table::ends::{self, Ends};
use crate::table::header::{
    FirstRow, aligned_headings, commented_headings, is_under_header, judge_first_row,
};
use crate::table::headings::{Reference, end_pairs};
use crate::table::{
    Column, Columns, Separator, Survey, Table, TableRow, headings_of, split_columns,
};

/// How an exported table's header starts. Quotes round `target` say that no cell lists several names.
pub const EXPORT_HEADERS: [&str; 2] = ["source,target", "source,\"target\""];

pub struct Layout<'a> {
    pub header: Option<TableRow<'a>>,
    /// The line on which the data starts.
    pub first_line: u64,
    pub ends: Ends,
    /// Whether both ends are in one cell, as in `Ada (told) Ben`.
    pub keyed: bool,
    /// Whether the headings are those of Neo4j, whose edges all lead one way.
    pub directed: bool,
    pub splittings: [Splitting; 2],
    pub extras: Extras,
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
        guidance: &mut Guidance,
        draft: &mut Draft,
    ) -> Result<Self> {
        let top = &table.sample[start.index];
        let has_header = has_header(table, start, draft)?;
        let rows = &table.sample[start.index + usize::from(has_header)..];
        let rows =
            if has_header && rows.first().is_some_and(is_under_header) { &rows[1..] } else { rows };
        let Some(first) = rows.first().or(has_marked_rows(table, top).then_some(top)) else {
            let error = unreadable("the table has a header and no rows");
            return Err(advising(error, "if that is an edge, set header=false").on_line(top.line));
        };
        let chosen = given(&draft.options.columns);
        let widest = rows.iter().map(TableRow::width).max().unwrap_or(0);
        let headings = match has_header {
            true => aligned_headings(top, rows),
            false => commented_headings(table, widest).unwrap_or_default(),
        };
        let named_width = top.cells.len().max(headings.len());
        let width =
            if has_header && chosen.is_none() { named_width } else { widest.max(headings.len()) };
        let columns = Columns::new(headings, rows, width);
        guidance.columns = Survey::of(&columns);
        draft.report.available_columns = columns.names();
        draft.report.header = Some(has_header);

        let resolve = |names: &[String]| {
            names.iter().map(|name| columns.resolve("columns", name)).collect::<Result<Vec<_>>>()
        };
        let unused = resolve(&guidance.unused)?;
        let ends = match (chosen, &resolve(&guidance.from)?[..], &resolve(&guidance.to)?[..]) {
            (Some(option), ..) => chosen_ends(&columns, option)?,
            (None, &[from, ..], to @ [_, ..]) => Ends::chosen(&columns, from, to.to_vec()),
            (None, [], []) if trusted && width >= 2 && !columns.is_headed() => {
                Ends::chosen(&columns, 0, vec![1])
            }
            (None, from, to) => {
                found_ends(&columns, start.named, &unused, from, to).on_line(first.line)?
            }
        };
        refuse_several_outbreaks(&columns, &ends, draft).on_line(first.line)?;
        let keyed = ends.others == [ends.first];
        let exported = EXPORT_HEADERS.map(|header| table.text.starts_with(header));
        let splittings = match keyed || exported[1] {
            true => Default::default(),
            false => several::find(&columns, &ends, exported[0], draft)?,
        };
        warn_of_ends(&columns, &ends, chosen.is_none() && !trusted, draft);
        // The contacts of a case may well be traced from cases that only its line list has.
        if table.complete && !draft.is_part_of_case {
            warn_of_strange_tellers(&columns, &ends, draft);
        }
        let extras = Extras::find(&columns, &ends, &unused, trusted, draft)?;
        guidance.details = extras.other_columns().collect();
        draft.report.columns =
            ends.all().skip(usize::from(keyed)).map(|at| columns.name(at)).collect();
        let by_position = chosen.is_some_and(|text| split_columns(text).into_iter().all(is_digits));
        let whole = ends.all().all(|end| holds_whole_numbers(&columns, end));
        let hashtags = ends.all().any(|end| columns.values(end).any(|text| text.starts_with('#')));
        Ok(Self {
            header: has_header.then(|| top.clone()),
            first_line: match has_header {
                true => table.sample[table.sample.len() - rows.len() - 1].line + 1,
                false if start.index == 0 => 1,
                false => top.line,
            },
            keyed,
            directed: neo4j_ends(&columns) == Some(ends.pair()),
            splittings,
            extras,
            width: if has_header && !by_position { named_width } else { width },
            strict: !by_position && table.grid.is_none() && (has_header || !trusted),
            whole,
            hashtags,
            ends,
        })
    }
}

fn chosen_ends(columns: &Columns, option: &str) -> Result<Ends> {
    match &columns.resolve_all(option)?[..] {
        &[only] if columns.mostly(only, |text| key_ends(text).is_some()) => {
            Ok(Ends::chosen(columns, only, vec![only]))
        }
        [first, others @ ..] if !others.is_empty() => {
            Ok(Ends::chosen(columns, *first, others.to_vec()))
        }
        _ => Err(Error::invalid(format!(
            "columns is {}; it must name two columns, such as source,target or 2,3",
            quoted(option)
        ))),
    }
}

/// The ends by the evidence. The user may have named one of them, in `from` or in `to`.
fn found_ends(
    columns: &Columns,
    named: bool,
    unused: &[usize],
    from: &[usize],
    to: &[usize],
) -> Result<Ends> {
    let open = from.is_empty() && to.is_empty() && unused.is_empty();
    if let Some([start, end]) = neo4j_ends(columns).filter(|_| open) {
        return Ok(Ends::chosen(columns, start, vec![end]));
    }
    if let Some(at) =
        key_column(columns).filter(|_| open && (!named || end_pairs(&columns.headings).is_empty()))
    {
        return Ok(Ends::chosen(columns, at, vec![at]));
    }
    if open && resembles_a_matrix(columns) {
        let cause =
            "the table is not square or not all numbers, yet it resembles an adjacency matrix";
        let advice =
            "mend it, or if two columns do hold an edge's ends, name them with the option columns";
        return Err(ambiguous("columns", cause, advice).with("columns", columns.names()));
    }
    let required: Vec<usize> = from.first().or(to.first()).copied().into_iter().collect();
    let ends = ends::choose(columns, unused, &required)?;
    let [first, second] = ends.pair();
    let other = if required.contains(&first) { second } else { first };
    Ok(match (from, to) {
        ([_, ..], _) if required[0] != first => Ends::chosen(columns, second, vec![first]),
        ([], [_, ..]) => Ends::chosen(columns, other, to.to_vec()),
        _ => ends,
    })
}

/// Case 1 of one outbreak is not case 1 of another.
fn refuse_several_outbreaks(columns: &Columns, ends: &Ends, draft: &Draft) -> Result<()> {
    let open = draft.filters.is_empty() && given(&draft.options.columns).is_none();
    let Some(at) =
        columns.outbreaks(ends.first).filter(|_| open && ends.reference == Some(Reference::Teller))
    else {
        return Ok(());
    };
    let (name, first) = (columns.name(at), columns.values(at).next().unwrap_or_default());
    let cause = format!(
        "the same ids occur under several values of {}, which look like separate outbreaks",
        quoted(&name)
    );
    let tests: Vec<String> =
        columns.different_values(at).iter().map(|value| format!("{name}={value}")).collect();
    Err(ambiguous(
        "keep",
        cause,
        format!("choose one, such as keep={name}={}", shortened(first, 80)),
    )
    .with("tests", tests))
}

/// The columns of Neo4j's export, whose first rows may all be nodes, or of its bulk import.
fn neo4j_ends(columns: &Columns) -> Option<[usize; 2]> {
    let headed = |starts: [&str; 2]| {
        columns.headings.iter().position(|text| text == starts[0] || text.starts_with(starts[1]))
    };
    Some([headed(["_start", ":START_ID"])?, headed(["_end", ":END_ID"])?])
}

/// Whether a column repeats the headings, or the cells are all but a few zeros and ones.
fn resembles_a_matrix(columns: &Columns) -> bool {
    let headings: HashSet<&str> = columns.headings.iter().map(String::as_str).collect();
    let repeats_headings = |at: usize| {
        let names: HashSet<&str> = columns.values(at).take(1000).collect();
        let shared = names.iter().filter(|name| headings.contains(*name) && !is_number(name));
        shared.count() * 2 > names.len().max(4)
    };
    let cells = || columns.rows.iter().take(200).flat_map(|row| row.texts().skip(1).take(200));
    let binary = cells().filter(|text| matches!(number(text), Some(0.0 | 1.0))).count();
    let sure = end_pairs(&columns.headings).iter().any(|pair| pair.is_sure());
    !sure
        && ((0..columns.typed.len()).any(repeats_headings)
            || (columns.width > 3 && columns.rows.len() > 2 && binary * 5 > cells().count() * 4))
}

/// Warns of ends that may be something else. `guessed` says that the user did not name them.
fn warn_of_ends(columns: &Columns, ends: &Ends, guessed: bool, draft: &mut Draft) {
    let [Some(first), Some(second)] = ends.pair().map(|at| columns.typed.get(at)) else { return };
    let hubs = [second, first].into_iter().find(|column| {
        column.is_category() && column.distinct * 2 <= first.distinct.max(second.distinct)
    });
    // One account that everyone retweets makes a true star.
    let is_star =
        |hubs: &&Column| hubs.distinct == 1 && !end_pairs(&[&first.name, &second.name]).is_empty();
    if let Some(hubs) = hubs.filter(|hubs| first.shared(second).next().is_none() && !is_star(hubs))
    {
        let at = ends.pair()[usize::from(std::ptr::eq(hubs, second))];
        let fact = format!(
            "Every edge meets one of a few values of the column {} ({}), so the graph is a star \
             round what may be a category",
            quoted(&hubs.name),
            listed(&columns.different_values(at))
        );
        draft.advise(fact, "if those are no nodes, choose other columns");
    }
    let rows = columns.rows;
    let could_be_a_log = rows.iter().all(|row| is_digits(row.get(2)) && row.get(1) != row.get(2))
        && rows.iter().any(|row| row.get(2) != rows[0].get(2))
        && first.kind.is_numeric()
        && rows.iter().map(|row| number(row.get(0))).is_sorted();
    if guessed && !columns.is_headed() && could_be_a_log {
        draft.advise(
            "Columns 1 and 2 were taken for the nodes",
            "if column 1 is a time, set columns=2,3",
        );
    }
}

/// Reddit, for one, writes the id `c1` as `t1_c1` where it is a parent.
fn warn_of_strange_tellers(columns: &Columns, ends: &Ends, draft: &mut Draft) {
    let [Some(own), Some(tellers)] = ends.pair().map(|at| columns.typed.get(at)) else { return };
    let tells = matches!(ends.reference, Some(Reference::Teller | Reference::Origin));
    if tells && tellers.distinct > 1 && own.shared(tellers).next().is_none() {
        let fact = format!(
            "No name under {} is also under {}, so there is no chain of transmission. The columns \
             may spell their ids differently",
            quoted(&tellers.name),
            quoted(&own.name)
        );
        draft.advise(fact, "correct the ids, or choose other columns");
    }
}

/// Whether a column's numbers are all whole, and words are no more than a stray one.
fn holds_whole_numbers(columns: &Columns, column: usize) -> bool {
    let is_whole = |text: &str| is_digits(text) || whole_number(text).is_some();
    let values = || columns.values(column);
    let is_empty = values().next().is_none();
    is_empty
        || values().any(is_whole)
            && values().take(20).filter(|text| !is_whole(text)).count() <= 1
            && values().all(|text| is_whole(text) || !is_number(text))
}

fn has_header(table: &Table, start: Start, draft: &mut Draft) -> Result<bool> {
    if let Some(header) = draft.options.header.or(start.named.then_some(true)) {
        return Ok(header);
    }
    let top = &table.sample[start.index];
    let has_key = |row: &TableRow| row.texts().any(|text| key_ends(text).is_some());
    let below = &table.sample[start.index + 1..];
    if !below.is_empty() && below.iter().all(has_key) {
        return Ok(!has_key(top));
    }
    let verdict = judge_first_row(table, start.index)?;
    let taken = |what: &str| {
        format!("Line {} ({}) was taken for {what}", top.line, listed(&headings_of(top)))
    };
    match verdict {
        FirstRow::Header if end_pairs(&headings_of(top)).is_empty() => {
            draft.advise(taken("a header"), "if it is an edge, set header=false");
        }
        FirstRow::LonePair if table.separator != Separator::Spaces => {
            draft.advise(taken("an edge"), "if it is a header, set header=true");
        }
        _ => {}
    }
    Ok(verdict == FirstRow::Header)
}

fn has_marked_rows(table: &Table, header: &TableRow) -> bool {
    let below = table.text.lines().skip(header.line as usize);
    table.separator != Separator::Spaces && below.take(100).any(|line| line.starts_with(['#', '%']))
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
    let cause = format!(
        "this line has {} cells and line {} has {}. If names hold the separator, put them in quotes",
        odd.cells.len(),
        rows[0].line,
        rows[0].cells.len()
    );
    let advice = "if each line is a node and its neighbours, set format=adjacency_list, and if its \
        first two cells are an edge, set columns=1,2";
    Err(ambiguous("format", cause, advice).on_line(odd.line))
}
