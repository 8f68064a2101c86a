//! The layouts of a table of answers: who was asked, which question, and what they said.

use whotold_core::error::{Result, quoted};

use super::list::{Known, List};
use super::vocabulary::{
    ANSWER, DIRECTION, IDENTITY, LISTENERS, PERSON, TYPE, WHEN, WHETHER, headed,
};
use crate::cells::dates::is_time;
use crate::cells::text::{among, key};
use crate::cells::words::{NoName, is_silence, no_name, yes_or_no};
use crate::problem::{cut_off, unreadable};
use crate::table::headings::{Bond, NAMED, Reference, end_pairs};
use crate::table::{Kind, TableRow};
use crate::time::Time;

/// One of the questions that a person can be asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Asked {
    /// "Did you start it?"
    Identity,
    /// "Who told you?"
    Direction,
    /// "When did you hear?"
    Time,
    /// "Have you heard?"
    State,
}

impl Asked {
    fn named(text: &str) -> Option<Self> {
        let word = key(text);
        let all = [
            (IDENTITY, Self::Identity),
            (DIRECTION, Self::Direction),
            (WHEN, Self::Time),
            (WHETHER, Self::State),
        ];
        all.into_iter().find(|(words, _)| among(&word, words)).map(|(_, asked)| asked)
    }
}

/// What someone said. `None` is "won't or can't say".
#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    /// "Did you start it?"
    Identity(Option<bool>),
    /// "Who told you?"
    Direction(Teller),
    /// "When did you hear?"
    Time(Option<Time>),
    /// "Have you heard?"
    State(Option<bool>),
}

/// An answer to "Who told you?".
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Teller {
    /// The person with this id.
    Person(String),
    /// One of two or more people, as in "A or B".
    OneOf(Vec<String>),
    /// Nobody did.
    Nobody,
    /// Someone outside the contacts did.
    Outsider,
    /// They will not or cannot say.
    Declined,
}

/// Where a table has its answers.
#[derive(Clone, Debug, Default)]
pub struct Interview {
    /// The column of the person who answers.
    pub person: usize,
    /// With one answer a row: its column, and that of the question unless the answer shows it.
    pub answer: Option<usize>,
    pub question: Option<usize>,
    /// The columns that each hold the answers to one question, and are blank where it was not asked.
    pub asked: Vec<(usize, Asked)>,
}

/// Why a table's layout is not clear.
pub enum Unclear {
    Columns,
    /// Two columns name people, and nothing says which told which.
    Direction([usize; 2]),
}

impl Interview {
    /// Finds the layout among the columns that are `free`.
    pub fn find(list: &List, free: &dyn Fn(usize) -> bool) -> Result<Self, Unclear> {
        let columns = &list.columns;
        let is_type = |text: &str| Asked::named(text).is_some() && !list.known.has(text);
        let typed = columns.find(|at, _| {
            free(at) && list.cells(at).filter(|text| is_type(text)).count() * 2 > columns.rows.len()
        });
        let answer = headed(columns, ANSWER, free);
        if let Some(wide) = Self::wide(list, free).filter(|_| typed.is_none() && answer.is_none()) {
            return Ok(wide);
        }
        let question = typed.or_else(|| headed(columns, TYPE, free));
        let person = headed(columns, PERSON, |at| free(at) && Some(at) != question);
        let unassigned = |&at: &usize| {
            free(at)
                && ![question, person, answer].contains(&Some(at))
                && list.cells(at).next().is_some()
        };
        let rest: Vec<usize> = (0..columns.typed.len()).filter(unassigned).collect();
        let replies = |at: usize| {
            let is_reply = |text: &str| {
                (yes_or_no(text).is_some() || is_silence(text)) && !list.known.has(text)
            };
            columns.rows.iter().any(|row| is_reply(row.get(at)))
        };
        let [person, found] = match (person, answer, &rest[..]) {
            (Some(person), Some(answer), _)
            | (None, Some(answer), &[person])
            | (Some(person), None, &[answer]) => [person, answer],
            (None, None, &[first, second]) if replies(first) && !replies(second) => [second, first],
            (None, None, &[first, second]) => [first, second],
            _ => return Err(Unclear::Columns),
        };
        let all_names = || columns.share(found, |text| list.known.has(text)) > 0.5;
        if columns.is_headed() && answer.is_none() && question.is_none() && all_names() {
            return Err(Unclear::Direction([person, found]));
        }
        Ok(Self { person, answer: Some(found), question, asked: Vec::new() })
    }

    /// A column for each question; or a table of transmissions, in which `from` told `to`.
    fn wide(list: &List, free: &dyn Fn(usize) -> bool) -> Option<Self> {
        let columns = &list.columns;
        let names = |at: usize| {
            free(at)
                && columns.typed.get(at).is_some_and(|it| it.kind != Kind::Time)
                && list.known_in(at) > 0
        };
        let pairs = end_pairs(&columns.headings);
        let ends = pairs.iter().find(|it| {
            matches!(it.bond, Bond::Ends(_))
                && it.points >= NAMED
                && it.columns.into_iter().all(names)
        });
        let subject = || {
            headed(columns, PERSON, names)
                .or_else(|| columns.find(|at, it| names(at) && it.heading.is_subject()))
        };
        let subject = || subject().or_else(|| headed(columns, PERSON, free));
        let listener = || headed(columns, LISTENERS, names).zip(subject());
        let (person, teller) =
            match ends.map(|pair| (pair.columns[1], pair.columns[0])).or_else(listener) {
                Some((person, teller)) => (person, Some(teller)),
                None => (subject()?, None),
            };
        let asked = columns
            .typed
            .iter()
            .enumerate()
            .filter(|&(at, _)| free(at) && at != person)
            .filter_map(|(at, column)| {
                let heading = &column.heading;
                let tells = match heading.reference() {
                    Some(Reference::Origin) => names(at),
                    reference => reference == Some(Reference::Teller) || heading.is(DIRECTION),
                };
                let asked = match Asked::named(&heading.key) {
                    _ if Some(at) == teller || tells && teller.is_none() => Asked::Direction,
                    Some(Asked::Direction) => return None,
                    // The date of a row may be that of the interview.
                    _ if heading.is("id source time date when") => return None,
                    asked => asked?,
                };
                Some((at, asked))
            });
        let asked: Vec<_> = asked.collect();
        (!asked.is_empty()).then_some(Self { person, asked, ..Self::default() })
    }

    /// The questions that a row answers, each with its answer's text.
    pub fn in_row<'r>(&self, row: &'r TableRow, list: &List) -> Result<Vec<(Asked, &'r str)>> {
        let cells = self.asked.iter().map(|&(at, asked)| (asked, row.get(at)));
        let mut said: Vec<_> = cells
            .filter(|&(_, text)| no_name(text) != Some(NoName::Blank) || list.known.has(text))
            .collect();
        if let Some(answer) = self.answer {
            if row.cells.len() <= answer && !list.table.text.ends_with('\n') {
                return Err(cut_off("in the middle of a row"));
            }
            let asked = match self.question.map(|at| row.get(at)) {
                Some(text) => Asked::named(text).ok_or_else(|| {
                    unreadable(format!(
                        "the type is {}; it must be identity, direction, time or state",
                        quoted(text)
                    ))
                })?,
                None => implied_question(row.get(answer), list.known)?,
            };
            said.push((asked, row.get(answer)));
        }
        if !said.is_empty() && row.get(self.person).is_empty() {
            return Err(unreadable("this row does not say who was asked"));
        }
        Ok(said)
    }
}

fn implied_question(answer: &str, known: Known) -> Result<Asked> {
    match (yes_or_no(answer), known.has(answer)) {
        (Some(_), false) => Ok(Asked::Identity),
        (None, true) => Ok(Asked::Direction),
        (None, false) if is_time(answer) => Ok(Asked::Time),
        (None, false) if matches!(no_name(answer), Some(NoName::Nobody | NoName::Outsider)) => {
            Ok(Asked::Direction)
        }
        _ => Err(unreadable(format!(
            "the answer {} does not show which question was asked; add a column type that says \
             identity or direction",
            quoted(answer)
        ))),
    }
}

/// An answer to a question of yes or no; `None` for "won't or can't say".
pub fn yes_no_or_silence(text: &str) -> Result<Option<bool>> {
    match yes_or_no(text) {
        None if !is_silence(text) => Err(unreadable(format!(
            "the answer is {}; it must be yes, no, or blank for won't say",
            quoted(text)
        ))),
        answer => Ok(answer),
    }
}
