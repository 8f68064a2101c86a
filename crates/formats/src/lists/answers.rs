//! Reads a table of answers about a graph that is known.

use whotold_core::error::{Error, Result, quoted};
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;

use super::list::{Known, List, nothing_listed, with_list};
use super::statements::{Asked, Interview, Statement, Teller, Unclear, yes_no_or_silence};
use super::vocabulary::Topic;
use crate::cells::dates::{DateOrder, Spelled};
use crate::cells::names::{LIST_MARKS, split_names};
use crate::cells::words::{NoName, has_heard, is_silence, no_name, state};
use crate::options::{TableOptions, given};
use crate::problem::unreadable;
use crate::table::headings::Reference;
use crate::time::Time;

/// One answer of a file.
#[derive(Clone, Debug, PartialEq)]
pub struct ListedAnswer {
    /// Its line, from 1.
    pub line: u64,
    /// Who was asked.
    pub node: String,
    /// The question and the answer.
    pub said: Statement,
}

/// Reads the answers in the file's order. Names that `is_node` rejects are returned too.
///
/// In a table of transmissions, `from` told `to`, so it is `to` who answers.
pub fn read_answers(
    bytes: Vec<u8>,
    options: &TableOptions,
    is_node: &dyn Fn(&str) -> bool,
    limits: &Limits,
    stop: &Stop,
) -> Result<Vec<ListedAnswer>> {
    let known = Known { is_node, limits };
    with_list(bytes, options, Topic::Answers, known, stop, |list| {
        let interview = match given(&options.columns) {
            Some(option) => chosen_columns(list, option)?,
            None if list.columns.rows.is_empty() => return Err(nothing_listed("answers")),
            None => Interview::find(list, &|_| true).map_err(|unclear| doubt(list, &unclear))?,
        };
        let mut answers = Vec::new();
        list.each_row(|row| {
            for (asked, text) in interview.in_row(row, list)? {
                within(
                    "the number of answers",
                    answers.len() as u64 + 1,
                    "answers",
                    limits.answers,
                )?;
                let (line, node) = (list.table.own_line(row), known.id(row.get(interview.person))?);
                answers.push(ListedAnswer { line, node, said: said(asked, text, known)? });
            }
            Ok(())
        })?;
        if answers.is_empty() { Err(nothing_listed("answers")) } else { Ok(answers) }
    })
}

fn chosen_columns(list: &List, option: &str) -> Result<Interview> {
    let long = |person, question, answer| Interview {
        person,
        question,
        answer: Some(answer),
        asked: Vec::new(),
    };
    let tells = |at: usize| {
        let headed = list
            .columns
            .typed
            .get(at)
            .is_some_and(|it| it.heading.reference() == Some(Reference::Teller));
        headed
            || list
                .columns
                .mostly(at, |text| list.known.has(text) && yes_no_or_silence(text).is_err())
    };
    match list.columns.resolve_all(option)?[..] {
        [question, person, answer] => Ok(long(person, Some(question), answer)),
        [person, teller] if tells(teller) => Ok(Interview {
            person,
            asked: vec![(teller, Asked::Direction)],
            ..Interview::default()
        }),
        [person, answer] => Ok(long(person, None, answer)),
        _ => Err(Error::invalid(format!(
            "columns is {}; it must name the columns of the type, the node and the answer",
            quoted(option)
        ))),
    }
}

fn doubt(list: &List, unclear: &Unclear) -> Error {
    match *unclear {
        Unclear::Columns => list.doubt(
            "the columns of the type, the node and the answer are not clear",
            "head them type, node and answer, or name them in that order, such as columns=1,2,3",
        ),
        Unclear::Direction(pair) => {
            let [a, b] = pair.map(|at| list.columns.name(at));
            let advice =
                format!("set columns={a},{b} if {b} told {a}, or columns={b},{a} if {a} told {b}");
            list.doubt("two columns name people, and it is not clear who told whom", &advice)
        }
    }
}

fn said(asked: Asked, text: &str, known: Known) -> Result<Statement> {
    let told = |teller| Ok(Statement::Direction(teller));
    match (asked, no_name(text).filter(|_| !known.has(text))) {
        (Asked::Identity, _) => yes_no_or_silence(text).map(Statement::Identity),
        (Asked::State, _) => {
            let heard = state(text).map(has_heard);
            heard.map_or_else(|| yes_no_or_silence(text), Ok).map(Statement::State)
        }
        (Asked::Time, _) => time(text).map(Statement::Time),
        (_, Some(NoName::Blank | NoName::Declined)) => told(Teller::Declined),
        (_, Some(NoName::Nobody)) => told(Teller::Nobody),
        (_, Some(NoName::Outsider)) => told(Teller::Outsider),
        (_, Some(NoName::Myself)) => Ok(Statement::Identity(Some(true))),
        (_, None) => {
            let names = split_names(text, &LIST_MARKS[..LIST_MARKS.len() - 1]);
            if known.has(text) || names.iter().filter(|name| known.has(name)).count() < 2 {
                return told(Teller::Person(known.id(text)?));
            }
            told(Teller::OneOf(names.iter().map(|name| known.id(name)).collect::<Result<_>>()?))
        }
    }
}

/// One cell cannot show whether the day or the month comes first, so a date must leave no doubt.
fn time(text: &str) -> Result<Option<Time>> {
    if is_silence(text) {
        return Ok(None);
    }
    let spelled = || {
        let spelled = Spelled::parse(text)?;
        let order = if spelled.is_open() { spelled.only_order()? } else { DateOrder::DayFirst };
        Time::of(&spelled, order, None)
    };
    text.parse().ok().or_else(spelled).map(Some).ok_or_else(|| {
        unreadable(format!(
            "the time is {}; write a number, or a date that cannot be mistaken, such as 2026-11-03 \
             or 3 Nov 2026",
            quoted(text)
        ))
    })
}
