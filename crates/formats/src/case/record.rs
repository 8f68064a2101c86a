//! What goes into the reading of a case, and what comes out.

use serde_json::json;
use whotold_core::error::{Code, Error};
use whotold_core::graph::Graph;

use super::options::{FileKind, Others};
use super::report::{CaseReport, FileProblem};
use crate::cells::words::PersonState;
pub use crate::lists::statements::{Statement, Teller};
use crate::time::Time;

/// An uploaded file.
#[derive(Clone, Debug, Default)]
pub struct CaseFile {
    /// Its name, whose extension helps where the content leaves a doubt.
    pub name: Option<String>,
    /// Its content.
    pub bytes: Vec<u8>,
}

/// The files of a case. A workbook of people may hold the other two as sheets.
#[derive(Clone, Debug, Default)]
pub struct CaseFiles {
    /// The line list.
    pub people: CaseFile,
    /// The contacts, as a table or in any graph format.
    pub contacts: Option<CaseFile>,
    /// The answers.
    pub answers: Option<CaseFile>,
}

/// What the files of a case say. Every id in it is a node of `graph`.
#[derive(Debug)]
pub struct CaseRecord {
    /// Everyone, with their contacts. Names are labels. Each teller is a contact of whom they told.
    pub graph: Graph,
    /// The people of the line list, in its order, and then those who only tell or answer.
    pub people: Vec<CasePerson>,
    /// The state of every other node.
    pub others: Others,
    /// The answers in the line list, and then those in the list of answers.
    pub answers: Vec<CaseAnswer>,
    /// What was used and assumed.
    pub report: CaseReport,
}

/// One person of a case.
#[derive(Clone, Debug, PartialEq)]
pub struct CasePerson {
    /// Their id in the graph.
    pub id: String,
    /// Whether they have heard it.
    pub state: PersonState,
    /// When they heard it. A healthy person has none, and a case's times are all dates or all numbers.
    pub time: Option<Time>,
}

/// One answer. Someone who is listed as healthy has only answers to "Have you heard?".
#[derive(Clone, Debug, PartialEq)]
pub struct CaseAnswer {
    /// The id of who was asked.
    pub person: String,
    /// The question and the answer.
    pub statement: Statement,
    /// The file that has it.
    pub file: FileKind,
    /// Its line there, from 1.
    pub line: u64,
}

/// Why the files of a case cannot be read as they are.
#[derive(Clone, Debug)]
pub struct CaseRefusal {
    /// Every fault and question that was found; at least one.
    pub problems: Vec<FileProblem>,
    /// What was made of the files so far, with the likeliest choice taken for each question.
    pub report: CaseReport,
}

/// The error has the problems under `problems`, and the report under `import`. Its code is
/// `ambiguous_file` if there are only questions, and else that of the first fault.
impl From<Box<CaseRefusal>> for Error {
    fn from(refusal: Box<CaseRefusal>) -> Self {
        let mut codes = refusal.problems.iter().map(|problem| problem.code);
        let code = match codes.clone().any(|code| code == Code::Stopped) {
            true => Code::Stopped,
            false => codes.find(|&code| code != Code::AmbiguousFile).unwrap_or(Code::AmbiguousFile),
        };
        let mut messages: Vec<&str> =
            refusal.problems.iter().map(|it| it.message.as_str()).take(10).collect();
        let more = format!("There are {} more problems.", refusal.problems.len() - messages.len());
        messages.extend((refusal.problems.len() > messages.len()).then_some(more.as_str()));
        let error = Error::new(code, messages.join(" "));
        error.with("problems", json!(refusal.problems)).with("import", json!(refusal.report))
    }
}
