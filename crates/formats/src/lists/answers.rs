//! Reads a table of answers about a graph that is known.

use whotold_core::error::{Error, Result, quoted};
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;

use super::list::{Known, List, nothing_listed, with_list};
use super::statements::{Asked, Interview, Unclear, yes_no_or_silence};
use super::vocabulary::Topic;
use crate::cells::names::{LIST_MARKS, split_names};
use crate::cells::words::{NoName, no_name};
use crate::options::{TableOptions, given};
use crate::problem::unreadable;
use crate::table::headings::Reference;

/// What someone said. `None` is "won't or can't say".
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Said {
    /// Whether they started it.
    Identity(Option<bool>),
    /// Who told them.
    Direction(Option<String>),
}

/// One answer of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListedAnswer {
    /// Its line, from 1.
    pub line: u64,
    /// Who was asked.
    pub node: String,
    /// The question and the answer.
    pub said: Said,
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
        let mut interview = match given(&options.columns) {
            Some(option) => chosen_columns(list, option)?,
            None if list.columns.rows.is_empty() => return Err(nothing_listed("answers")),
            None => Interview::find(list, &|_| true).map_err(|unclear| doubt(list, &unclear))?,
        };
        interview.asked.retain(|(_, asked)| matches!(asked, Asked::Identity | Asked::Direction));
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

fn said(asked: Asked, text: &str, known: Known) -> Result<Said> {
    let refuse =
        |advice: &str| Err(unreadable(format!("the answer is {}; {advice}", quoted(text))));
    let lists_nodes = || {
        split_names(text, &LIST_MARKS[..LIST_MARKS.len() - 1])
            .iter()
            .filter(|name| known.has(name))
            .count()
            > 1
    };
    match (asked, no_name(text).filter(|_| !known.has(text))) {
        (Asked::Identity, _) => yes_no_or_silence(text).map(Said::Identity),
        (Asked::Time | Asked::State, _) => {
            refuse("only answers of the types identity and direction are read here")
        }
        (_, Some(NoName::Blank | NoName::Declined)) => Ok(Said::Direction(None)),
        (_, Some(NoName::Nobody | NoName::Myself)) => refuse(
            "a direction names a neighbour or is blank. Record a claim to be the source as an \
             identity answer of yes",
        ),
        (_, None) if !known.has(text) && lists_nodes() => {
            refuse("a direction names one neighbour or is blank")
        }
        _ => Ok(Said::Direction(Some(known.id(text)?))),
    }
}
