//! Cells that hold several names, as `P1, P2` and `Ben|Cyr` do and `Lee, Ann` does not.

use hashbrown::HashSet;
use whotold_core::error::{Error, Result, quoted};

use crate::cells::names::{LIST_MARKS, is_bracketed, split_names};
use crate::graph::draft::Draft;
use crate::options::given;
use crate::table::Columns;
use crate::table::ends::Ends;

/// How the cells on one side of the edges are split.
#[derive(Default)]
pub struct Splitting {
    marks: Vec<&'static str>,
    /// Cells with such a mark that stand on the other side as one name.
    whole: HashSet<String>,
}

impl Splitting {
    /// Whether any cell is split.
    pub fn applies(&self) -> bool {
        !self.marks.is_empty()
    }

    /// The names in a cell, if it holds a list.
    #[inline]
    pub fn names<'t>(&self, text: &'t str) -> Option<Vec<&'t str>> {
        let listed = self.applies()
            && (is_bracketed(text) || self.marks.iter().any(|mark| text.contains(mark)))
            && !self.whole.contains(text);
        listed.then(|| split_names(text, &self.marks))
    }
}

/// Decides for each side, from the names that stand alone in other cells. `exported` says that
/// quotes in this file protect names, so that a mark alone proves nothing.
pub fn find(
    columns: &Columns,
    ends: &Ends,
    exported: bool,
    draft: &mut Draft,
) -> Result<[Splitting; 2]> {
    if let Some(option) = given(&draft.options.split) {
        let marks = marks_named(option)?;
        return Ok([(); 2].map(|()| Splitting { marks: marks.clone(), whole: HashSet::new() }));
    }
    let values =
        |at: &[usize]| at.iter().flat_map(|&at| columns.values(at)).collect::<HashSet<&str>>();
    let sides = [values(&[ends.first]), values(&ends.others)];
    let mut splittings = [(); 2].map(|()| Splitting::default());
    let splits = |side: usize, mark: &str| {
        let quoted_only = |mark: &str| {
            let cells = columns.rows.iter().flat_map(|row| &row.cells);
            exported && cells.filter(|cell| cell.text.contains(mark)).all(|cell| cell.quoted)
        };
        let of_others = side == 1 && ends.reference.is_some();
        separates(mark, &sides[side], &sides[1 - side], of_others, || quoted_only(mark))
    };
    // The column of the rows' own people holds one each.
    for side in usize::from(ends.reference.is_some())..2 {
        let (own, other) = (&sides[side], &sides[1 - side]);
        // A bar that parts names on one side is in no name on the other.
        let parts = |mark: &&str| splits(side, mark) || *mark == "|" && splits(1 - side, mark);
        let marks: Vec<&str> = LIST_MARKS.into_iter().filter(parts).collect();
        let marked = |text: &&str| marks.iter().any(|mark| text.contains(mark));
        let whole = other.iter().copied().filter(marked).filter(|text| {
            !split_names(text, &marks).iter().any(|part| own.contains(part) || other.contains(part))
        });
        splittings[side] = Splitting { whole: whole.map(str::to_owned).collect(), marks };
        let listed = own.iter().filter(|text| splittings[side].names(text).is_some()).min();
        let doubtful = || {
            own.iter()
                .filter(|text| text.contains(", "))
                .min()
                .filter(|_| !exported && !other.iter().any(|text| text.contains(',')))
        };
        if let Some(text) = listed {
            draft.advise(
                format!("Cells such as {} were read as several names", quoted(text)),
                "split=none keeps them whole",
            );
        } else if let Some(text) = doubtful() {
            draft.advise(
                format!("Cells such as {} were read as one name", quoted(text)),
                "split=comma makes several of them",
            );
        }
    }
    Ok(splittings)
}

fn marks_named(option: &str) -> Result<Vec<&'static str>> {
    let names = [
        "pipe",
        "semicolon",
        "comma",
        "newline",
        "newline",
        "slash",
        "&",
        "+",
        "and",
        "or",
        "space",
    ];
    let marks =
        LIST_MARKS.into_iter().zip(names).filter(|(mark, name)| option == *mark || option == *name);
    let marks: Vec<&str> = marks.map(|(mark, _)| mark).collect();
    if marks.is_empty() && option != "none" {
        return Err(Error::invalid(format!(
            "split is {}; it must be none, comma, semicolon, pipe, slash, newline, space, and, or, & or +",
            quoted(option)
        )));
    }
    Ok(marks)
}

/// Whether a mark parts the names in the cells of one side. `of_others` says that its heading, such
/// as `Contacts`, may well stand over lists.
fn separates(
    mark: &str,
    own: &HashSet<&str>,
    other: &HashSet<&str>,
    of_others: bool,
    protected: impl Fn() -> bool,
) -> bool {
    let cells: Vec<&str> =
        own.iter().copied().filter(|text| text.contains(mark) && text.len() < 1 << 16).collect();
    let elsewhere = || other.iter().any(|text| text.contains(mark));
    if mark == ","
        && own.iter().all(|text| is_bracketed(text))
        && !other.iter().any(|text| is_bracketed(text))
    {
        return true;
    }
    if cells.is_empty() {
        return false;
    }
    let known = |part: &&str| own.contains(part) || other.contains(part);
    let count = |test: &dyn Fn(&[&str]) -> bool| {
        cells.iter().filter(|text| test(&split_names(text, &[mark]))).count()
    };
    let all_known = || count(&|parts| parts.len() > 1 && parts.iter().all(known));
    let some_known = || count(&|parts| parts.len() > 1 && parts.iter().any(known));
    let whole = cells.iter().filter(|text| other.contains(*text)).count();
    let words = |text: &str| text.split_whitespace().count();
    let like_names = || {
        let most = other.iter().map(|text| words(text)).max().unwrap_or(0);
        count(&|parts| {
            parts.iter().all(|part| words(part) <= most && !part.contains(['/', ':', '=']))
        }) == cells.len()
    };
    // Beside `Ada Lee`, `Day, Ben` is one name and `Ben Day, Cyr Wu` is two.
    let like_others = || {
        let lengths: HashSet<usize> = other.iter().map(|text| words(text)).collect();
        count(&|parts| parts.iter().all(|part| lengths.contains(&words(part)))) == cells.len()
    };
    match mark {
        // Of words with spaces between them, only handles are a list.
        " " => {
            count(&|parts| parts.iter().all(|part| part.starts_with('@'))) == cells.len()
                && !protected()
        }
        "|" | ";" if !elsewhere() => some_known() > 0 || like_names() && !protected(),
        "|" | ";" => some_known() > whole && cells.len() < own.len(),
        "," | "\n" | "\u{2028}" if !elsewhere() => some_known() > 0 || of_others && like_others(),
        _ => all_known() > whole && all_known() * 2 >= cells.len(),
    }
}
