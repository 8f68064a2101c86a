//! Takes the rows of a list of answers apart, as text.

use serde_json::json;
use whotold_core::error::{Result, quoted};
use whotold_core::limits::within;

use super::log::{Cases, Log, choice, fault, question};
use super::options::{ColumnRole as Role, FileKind};
use super::roles::Roles;
use super::rows::{each_kept_row, tidy};
use crate::lists::list::{List, nothing_listed};
use crate::lists::statements::{Asked, Interview, Unclear};

const FILE: FileKind = FileKind::Answers;

/// The role of a column that holds the answers to one question.
const QUESTIONS: [(Role, Asked); 4] = [
    (Role::Confession, Asked::Identity),
    (Role::Teller, Asked::Direction),
    (Role::Time, Asked::Time),
    (Role::Status, Asked::State),
];

/// One answer, as it is written.
pub struct AnswerRow {
    pub line: u64,
    pub person: String,
    pub asked: Asked,
    pub text: String,
}

pub fn read(list: &List, name: Option<&str>, log: &mut Log) -> Result<Vec<AnswerRow>> {
    let mut roles = Roles::given(&list.columns, FILE, log).unwrap_or_else(|error| {
        log.add_error(FILE, &error);
        Roles(vec![None; list.columns.typed.len()])
    });
    let interview = (!list.columns.rows.is_empty()).then(|| find(list, &mut roles, log)).flatten();
    let (mut answers, limits) = (Vec::new(), log.limits);
    // The rows that cannot be read, by what is wrong with them.
    let mut faults: Vec<(String, Cases)> = Vec::new();
    each_kept_row(list, FILE, name, &roles, log, |row| {
        let Some(interview) = &interview else { return Ok(()) };
        let (line, person) = (list.table.own_line(row), tidy(row.get(interview.person)));
        match interview.in_row(row, list) {
            Ok(said) => answers.extend(said.into_iter().map(|(asked, text)| AnswerRow {
                line,
                person: person.clone(),
                asked,
                text: text.to_owned(),
            })),
            Err(error) => {
                let at = faults
                    .iter()
                    .position(|(detail, _)| *detail == error.detail)
                    .unwrap_or(faults.len());
                faults.extend(
                    (at == faults.len() && at < 20).then(|| (error.detail, Cases::default())),
                );
                faults.iter_mut().skip(at).take(1).for_each(|(_, cases)| cases.add(line, &person));
            }
        }
        within("the number of answers", answers.len() as u64, "answers", limits.answers)
    })?;
    for (detail, cases) in &faults {
        log.add_for(
            cases,
            fault(FILE, format!("In the list of answers, {detail}. See the rows of")),
        );
    }
    if answers.is_empty()
        && faults.is_empty()
        && (interview.is_some() || list.columns.rows.is_empty())
    {
        return Err(nothing_listed("answers"));
    }
    Ok(answers)
}

/// Completes the roles that the user gave. Returns `None` after a question.
fn find(list: &List, roles: &mut Roles, log: &mut Log) -> Option<Interview> {
    let detected =
        Interview::find(list, &|at| roles.0.get(at).is_some_and(|role| *role != Some(Role::None)));
    if let Ok(found) = &detected {
        let role_of = |asked| QUESTIONS.iter().find(|it| it.1 == asked).map(|it| it.0);
        let asked = found.asked.iter().map(|&(at, asked)| (Some(at), role_of(asked)));
        let long = [
            (Some(found.person), Role::Id),
            (found.question, Role::Question),
            (found.answer, Role::Answer),
        ];
        for (at, role) in
            long.into_iter().map(|(at, role)| (at, Some(role))).chain(asked).collect::<Vec<_>>()
        {
            if let (Some(at), Some(role)) = (at.filter(|&at| roles.is_free(at)), role) {
                roles.0[at] = Some(role).filter(|&role| roles.first(role).is_none());
            }
        }
    }
    let asked =
        QUESTIONS.into_iter().flat_map(|(role, asked)| roles.all(role).map(move |at| (at, asked)));
    let (asked, answer): (Vec<_>, _) = (asked.collect(), roles.first(Role::Answer));
    if let Some(person) = roles.first(Role::Id).filter(|_| answer.is_some() || !asked.is_empty()) {
        return Some(Interview { person, answer, question: roles.first(Role::Question), asked });
    }
    let (message, choices) = match detected {
        Err(Unclear::Direction([a, b])) => {
            let told = |teller: usize, person: usize| {
                let [teller, person] = [teller, person].map(|at| list.columns.name(at));
                choice(
                    format!("{} told {}", quoted(&teller), quoted(&person)),
                    json!({teller: Role::Teller, person: Role::Id}),
                )
            };
            (
                "Two columns of the list of answers name people. Who told whom?",
                vec![told(a, b), told(b, a)],
            )
        }
        _ => (
            "Which column of the list of answers names who was asked, and which holds their answer?",
            Vec::new(),
        ),
    };
    log.add(question(FILE, message.to_owned(), "answers.roles", choices));
    None
}
