//! The binary formats of an investigation's roster and answers, by the rules of `codec.rs`.
//!
//! The first variant of each is that of release 0.1, whose content `codec.rs` reads.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use whotold_casework::{Person, Roster, Said, Statement};
use whotold_core::diffusion::{Scene, State};
use whotold_core::error::{Error, Result};
use whotold_core::graph::Graph;
use whotold_core::oracle::QuestionType;
use whotold_formats::Time;

use super::codec::{self, EdgesV1, NamesV1, TiesV1, damaged, decode, encode};
use crate::records::StoredAnswer;

/// An investigation's data.
pub enum StoredCase {
    /// All that release 0.1 kept.
    Scene(Box<Scene>),
    Roster(Roster),
}

#[derive(Serialize, Deserialize)]
enum CaseFormat {
    V1,
    V2(Box<RosterV1>),
}

#[derive(Serialize, Deserialize)]
enum AnswerFormat {
    V1,
    V2(u32, SaidV1),
}

#[derive(Serialize, Deserialize)]
struct RosterV1 {
    edges: EdgesV1,
    names: NamesV1,
    ties: TiesV1,
    /// Each listed node, its state's position in [`STATES`], and its time.
    people: Vec<(u32, u8, Option<TimeV1>)>,
    untraced: BTreeMap<u32, u32>,
    left_out: u64,
    notes: Vec<String>,
    /// JSON.
    import: Option<String>,
}

#[derive(Serialize, Deserialize)]
enum TimeV1 {
    Number(f64),
    /// ISO 8601.
    Date(String),
}

#[derive(Serialize, Deserialize)]
enum SaidV1 {
    Identity(bool),
    Tellers(Vec<u32>),
    Nobody,
    Outsider,
    Time(TimeV1),
    State(bool),
    /// The question's position in [`QUESTIONS`].
    Declined(u8),
}

/// Positions in these lists are stored, so only ever add to their ends.
const STATES: [State; 5] =
    [State::Infected, State::Active, State::Recovered, State::Healthy, State::Unknown];
const QUESTIONS: [QuestionType; 4] =
    [QuestionType::Identity, QuestionType::Direction, QuestionType::Time, QuestionType::State];

fn position<T: PartialEq>(list: &[T], item: T) -> Result<u8> {
    let found = (0..).zip(list).find(|(_, known)| **known == item);
    found.map(|(position, _)| position).ok_or_else(|| Error::internal("a value has no stored form"))
}

fn item<T: Copy>(list: &[T], position: u8) -> Result<T> {
    list.get(usize::from(position)).copied().ok_or_else(|| damaged("a value is out of range"))
}

impl TimeV1 {
    fn of(time: Time) -> Self {
        if time.is_date() { Self::Date(time.to_string()) } else { Self::Number(time.value()) }
    }

    fn restore(self) -> Result<Time> {
        match self {
            Self::Number(number) => Ok(Time::Number(number)),
            Self::Date(text) => text.parse().map_err(damaged),
        }
    }
}

pub fn encode_roster(roster: &Roster) -> Result<Vec<u8>> {
    let person = |it: &Person| Ok((it.node, position(&STATES, it.state)?, it.time.map(TimeV1::of)));
    let import = roster.import.as_ref().map(serde_json::to_string);
    encode(&CaseFormat::V2(Box::new(RosterV1 {
        edges: EdgesV1::of(roster.graph.adjacency()),
        names: NamesV1::of(roster.graph.names()),
        ties: TiesV1::of(roster.graph.ties()),
        people: roster.people.iter().map(person).collect::<Result<_>>()?,
        untraced: roster.untraced.clone(),
        left_out: roster.left_out,
        notes: roster.notes.clone(),
        import: import.transpose().map_err(Error::internal)?,
    })))
}

pub fn decode_case(bytes: &[u8]) -> Result<StoredCase> {
    let CaseFormat::V2(stored) = decode(bytes)? else {
        return codec::decode_scene(bytes).map(Box::new).map(StoredCase::Scene);
    };
    let RosterV1 { edges, names, ties, people, untraced, left_out, notes, import } = *stored;
    let graph = Graph::new(edges.restore(), names.restore());
    let ties = ties.restore(2 * graph.edge_count());
    let person = |(node, state, time): (u32, u8, Option<TimeV1>)| {
        Ok(Person {
            node,
            state: item(&STATES, state)?,
            time: time.map(TimeV1::restore).transpose()?,
        })
    };
    Ok(StoredCase::Roster(Roster {
        graph: Arc::new(graph.with_ties(ties).map_err(damaged)?),
        people: people.into_iter().map(person).collect::<Result<_>>()?,
        untraced,
        left_out,
        notes,
        import: import.map(|json| serde_json::from_str(&json)).transpose().map_err(damaged)?,
    }))
}

pub fn encode_answer(Statement { node, said }: &Statement) -> Result<Vec<u8>> {
    let said = match said {
        &Said::Identity(yes) => SaidV1::Identity(yes),
        Said::Tellers(nodes) => SaidV1::Tellers(nodes.clone()),
        Said::Nobody => SaidV1::Nobody,
        Said::Outsider => SaidV1::Outsider,
        &Said::Time(time) => SaidV1::Time(TimeV1::of(time)),
        &Said::State(yes) => SaidV1::State(yes),
        &Said::Declined(kind) => SaidV1::Declined(position(&QUESTIONS, kind)?),
    };
    encode(&AnswerFormat::V2(*node, said))
}

pub fn decode_answer(bytes: &[u8]) -> Result<StoredAnswer> {
    let AnswerFormat::V2(node, said) = decode(bytes)? else {
        let answer = codec::decode_answers(bytes)?.pop();
        return answer.map(StoredAnswer::InScene).ok_or_else(|| damaged("an answer is empty"));
    };
    let said = match said {
        SaidV1::Identity(yes) => Said::Identity(yes),
        SaidV1::Tellers(nodes) => Said::Tellers(nodes),
        SaidV1::Nobody => Said::Nobody,
        SaidV1::Outsider => Said::Outsider,
        SaidV1::Time(time) => Said::Time(time.restore()?),
        SaidV1::State(yes) => Said::State(yes),
        SaidV1::Declined(kind) => Said::Declined(item(&QUESTIONS, kind)?),
    };
    Ok(StoredAnswer::InRoster(Statement { node, said }))
}
