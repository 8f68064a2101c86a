//! A table of answers: who was asked, which question, and what they said.

use super::words::{self, ANSWER, DIRECTION, IDENTITY, NOBODY, NODE, TYPE, headed};
use super::{List, Names, nothing_listed, with_list};
use crate::TableOptions;
use crate::options::given;
use crate::problem::{cut_off, unreadable};
use crate::table::Row;
use crate::table::cells::{among, key};
use whotold_core::error::{Error, Result, quoted};
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;

/// `None` is "won't or can't say".
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Said {
    Identity(Option<bool>),
    Direction(Option<String>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListedAnswer {
    pub line: u64,
    pub node: String,
    pub said: Said,
}

#[derive(Clone, Copy)]
enum Question {
    Identity,
    Direction,
}

enum Answers {
    /// One answer a row. Without a column for the type, the answer shows it.
    Long { kind: Option<usize>, answer: usize },
    /// A column for each question, which is blank where it was not asked.
    Wide { identity: Option<usize>, direction: Option<usize> },
}

/// Reads the answers in the file's order. Names that `is_node` rejects are returned too.
pub fn read_answers(
    bytes: Vec<u8>,
    options: &TableOptions,
    is_node: &dyn Fn(&str) -> bool,
    limits: &Limits,
    stop: &Stop,
) -> Result<Vec<ListedAnswer>> {
    let headings = "identity direction issource toldby heardfrom whotoldyou";
    let vocabulary = [NODE, TYPE, ANSWER, headings];
    with_list(bytes, options, Names { is_node, limits }, stop, &vocabulary, |list| {
        let (node, layout) = match given(&options.columns) {
            Some(option) => chosen_columns(list, option)?,
            None if list.rows.is_empty() => return Err(nothing_listed("answers")),
            None => columns(list)?,
        };
        let mut answers = Vec::new();
        list.each_row(|row| {
            for said in said_in(row, &layout, list)?.into_iter().flatten() {
                if row.get(node).is_empty() {
                    return Err(unreadable("this row does not say who was asked"));
                }
                within(
                    "the number of answers",
                    answers.len() as u64 + 1,
                    "answers",
                    limits.answers,
                )?;
                answers.push(ListedAnswer {
                    line: row.line,
                    node: list.names.id(row.get(node))?,
                    said,
                });
            }
            Ok(())
        })?;
        if answers.is_empty() { Err(nothing_listed("answers")) } else { Ok(answers) }
    })
}

fn question(text: &str) -> Option<Question> {
    let word = key(text);
    let direction = among(&word, DIRECTION).then_some(Question::Direction);
    among(&word, IDENTITY).then_some(Question::Identity).or(direction)
}

fn chosen_columns(list: &List, option: &str) -> Result<(usize, Answers)> {
    match list.chosen(option)?[..] {
        [kind, node, answer] => Ok((node, Answers::Long { kind: Some(kind), answer })),
        [node, answer] => Ok((node, Answers::Long { kind: None, answer })),
        _ => Err(Error::invalid(format!(
            "columns is {}; it must name the columns of the type, the node and the answer",
            quoted(option)
        ))),
    }
}

/// The column of the node that was asked, and where the answers are.
fn columns(list: &List) -> Result<(usize, Answers)> {
    let headings = &list.headings;
    let share = |column: usize, test: &dyn Fn(&str) -> bool| {
        list.values(column).filter(|text| test(text)).count() * 2 > list.rows.len()
    };
    let is_kind = |text: &str| question(text).is_some() && list.names.known(text).is_none();
    let typed = (0..list.width).find(|&column| share(column, &is_kind));
    let kind = typed.or_else(|| headed(headings, TYPE, |_| true));
    let answer = headed(headings, ANSWER, |_| true);
    let node = headed(headings, NODE, |column| Some(column) != kind);
    if let (Some(node), None, None) = (node, answer, kind) {
        let free = |column: usize| column != node && key(&headings[column]) != "id";
        let not_source = |column: usize| free(column) && key(&headings[column]) != "source";
        let (identity, direction) =
            (headed(headings, IDENTITY, not_source), headed(headings, DIRECTION, free));
        if identity.or(direction).is_some() {
            return Ok((node, Answers::Wide { identity, direction }));
        }
    }
    let unassigned = |&column: &usize| {
        ![kind, node, answer].contains(&Some(column)) && list.values(column).next().is_some()
    };
    let rest: Vec<usize> = (0..list.width).filter(unassigned).collect();
    let replies = |column: usize| {
        let is_reply = |text: &str| words::yes_or_no(text).is_some() || words::is_silence(text);
        list.rows
            .iter()
            .any(|row| is_reply(row.get(column)) && list.names.known(row.get(column)).is_none())
    };
    let (node, answer) = match (node, answer, &rest[..]) {
        (Some(node), Some(answer), _)
        | (None, Some(answer), &[node])
        | (Some(node), None, &[answer]) => (node, answer),
        (None, None, &[first, second]) if replies(first) && !replies(second) => (second, first),
        (None, None, &[first, second]) => (first, second),
        _ => {
            return Err(list.doubt(
                "the columns of the type, the node and the answer are not clear; head them type, \
                 node and answer, or name them in that order, such as columns=1,2,3",
            ));
        }
    };
    Ok((node, Answers::Long { kind, answer }))
}

fn said_in(row: &Row, layout: &Answers, list: &List) -> Result<[Option<Said>; 2]> {
    match *layout {
        Answers::Long { kind, answer } => {
            if row.cells.len() <= answer && !list.table.text.ends_with('\n') {
                return Err(cut_off("in the middle of a row"));
            }
            let text = row.get(answer);
            let asked = match kind.map(|column| row.get(column)) {
                Some(kind) => question(kind).ok_or_else(|| {
                    unreadable(format!(
                        "the type is {}; it must be identity or direction",
                        quoted(kind)
                    ))
                })?,
                None => implied_question(text, list.names)?,
            };
            Ok([Some(said(asked, text, list.names)?), None])
        }
        Answers::Wide { identity, direction } => {
            let cell = |asked, column: Option<usize>| {
                let text = column.map(|column| row.get(column)).filter(|text| !text.is_empty());
                text.map(|text| said(asked, text, list.names)).transpose()
            };
            Ok([cell(Question::Identity, identity)?, cell(Question::Direction, direction)?])
        }
    }
}

fn implied_question(answer: &str, names: Names) -> Result<Question> {
    match (words::yes_or_no(answer), names.known(answer)) {
        (Some(_), None) => Ok(Question::Identity),
        (None, Some(_)) => Ok(Question::Direction),
        _ => Err(unreadable(format!(
            "the answer {} does not show which question was asked; add a column type that says \
             identity or direction",
            quoted(answer)
        ))),
    }
}

fn said(asked: Question, text: &str, names: Names) -> Result<Said> {
    let refuse =
        |advice: &str| Err(unreadable(format!("the answer is {}; {advice}", quoted(text))));
    match asked {
        Question::Identity => match words::yes_or_no(text) {
            None if !words::is_silence(text) => {
                refuse("it must be yes, no, or blank for won't say")
            }
            answer => Ok(Said::Identity(answer)),
        },
        Question::Direction => match names.known(text) {
            Some(id) => Ok(Said::Direction(Some(id))),
            None if words::is_silence(text) => Ok(Said::Direction(None)),
            None if among(&key(text), NOBODY) => refuse(
                "a direction names a neighbour or is blank. Record a claim to be the source as an \
                 identity answer of yes",
            ),
            None => Ok(Said::Direction(Some(names.id(text)?))),
        },
    }
}
