//! What people said: as a case holds it, and as JSON writes it.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::error::{Error, Result, quoted};
use whotold_core::graph::{Graph, Node};
use whotold_core::input::{self, NodeId};
use whotold_core::oracle::QuestionType;
use whotold_formats::{Teller, Time};

use crate::words::{joined, spelled};

/// The most people in "A or B". A longer list says next to nothing.
const MOST_TELLERS: usize = 100;

/// The answer to one question. People are nodes of the roster's graph.
#[derive(Clone, Debug, PartialEq)]
pub enum Said {
    /// Whether they started it.
    Identity(bool),
    /// Their teller is this person, or one of these.
    Tellers(Vec<Node>),
    /// Nobody told them.
    Nobody,
    /// Someone outside the case told them.
    Outsider,
    /// When they heard.
    Time(Time),
    /// Whether they have heard.
    State(bool),
    /// They would not or could not say.
    Declined(QuestionType),
}

/// What one person said.
#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    /// The speaker.
    pub node: Node,
    /// The answer.
    pub said: Said,
}

/// A statement on record.
#[derive(Clone, Debug, PartialEq)]
pub struct Recorded {
    /// The id by which it is corrected or deleted.
    pub id: Uuid,
    /// Who said what.
    pub statement: Statement,
}

/// True or false to `identity` and `state`; a time to `time`; and to `direction` a person's id,
/// `{"kind": "nobody"}`, `{"kind": "outsider"}` or `{"kind": "one_of", "nodes": [ids]}`.
#[derive(Clone, Debug, Serialize, ToSchema)]
#[serde(untagged)]
pub enum GivenAnswer {
    /// Yes or no.
    Flag(bool),
    /// An id or a date.
    Text(String),
    /// A time, or an id of digits.
    #[schema(value_type = f64)]
    Number(serde_json::Number),
    /// A teller who is not one known person.
    Teller(OtherTeller),
}

/// An answer to "Who told you?" that does not name one person.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[serde(tag = "kind", rename_all = "snake_case", deny_unknown_fields)]
pub enum OtherTeller {
    /// Nobody did. That is also what a forgetful person says, so it is no confession.
    Nobody {},
    /// Someone outside the graph did.
    Outsider {},
    /// One of these people did.
    OneOf {
        /// Their ids.
        nodes: Vec<NodeId>,
    },
}

/// What one person said.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"type": "direction", "node": "cy", "answer": "bo"}))]
pub struct NewAnswer {
    /// What was asked.
    #[serde(rename = "type")]
    pub kind: QuestionType,
    /// Who was asked.
    pub node: NodeId,
    /// Null means "won't or can't say".
    #[serde(deserialize_with = "given_answer")]
    #[schema(required)]
    pub answer: Option<GivenAnswer>,
}

/// An answer in an investigation.
#[derive(Debug, Serialize, ToSchema)]
pub struct RecordedAnswer {
    /// The id by which it is corrected or deleted.
    pub id: Uuid,
    /// What was asked.
    #[serde(rename = "type")]
    pub kind: QuestionType,
    /// Who was asked.
    pub node: String,
    /// Null where the person would not or could not say.
    #[schema(required)]
    pub answer: Option<GivenAnswer>,
    /// Why the answer does not count at present. It counts again once that reason is gone.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub set_aside: Option<&'static str>,
}

fn given_answer<'de, D: Deserializer<'de>>(from: D) -> Result<Option<GivenAnswer>, D::Error> {
    Ok(Some(match Value::deserialize(from)? {
        Value::Null => return Ok(None),
        Value::Bool(yes) => GivenAnswer::Flag(yes),
        Value::String(text) => GivenAnswer::Text(text),
        Value::Number(number) => GivenAnswer::Number(number),
        value @ Value::Object(_) => {
            GivenAnswer::Teller(OtherTeller::deserialize(value).map_err(D::Error::custom)?)
        }
        Value::Array(_) => {
            return Err(D::Error::custom(
                "a list is not true, false, a node's id or null; several tellers are written as \
                 {\"kind\": \"one_of\", \"nodes\": [ids]}",
            ));
        }
    }))
}

impl NewAnswer {
    /// The answer, with the node that `teller` gives for each name in it.
    pub(crate) fn said(&self, teller: &mut dyn FnMut(&str) -> Result<Node>) -> Result<Said> {
        use {GivenAnswer as Given, QuestionType as Asked};
        let Some(answer) = &self.answer else { return Ok(Said::Declined(self.kind)) };
        Ok(match (self.kind, answer) {
            (Asked::Identity, &Given::Flag(yes)) => Said::Identity(yes),
            (Asked::State, &Given::Flag(yes)) => Said::State(yes),
            (Asked::Time, Given::Text(_) | Given::Number(_)) => {
                Said::Time(input::deserialize(serde_json::json!(answer))?)
            }
            (Asked::Direction, Given::Text(id)) => Said::Tellers(vec![teller(id)?]),
            (Asked::Direction, Given::Number(id)) if !id.is_f64() => {
                Said::Tellers(vec![teller(&id.to_string())?])
            }
            (Asked::Direction, Given::Teller(OtherTeller::Nobody {})) => Said::Nobody,
            (Asked::Direction, Given::Teller(OtherTeller::Outsider {})) => Said::Outsider,
            (Asked::Direction, Given::Teller(OtherTeller::OneOf { nodes })) => {
                if !(1..=MOST_TELLERS).contains(&nodes.len()) {
                    let detail = format!("one_of takes from 1 to {MOST_TELLERS} nodes");
                    return Err(Error::invalid(detail));
                }
                Said::Tellers(distinct(nodes.iter().map(|id| teller(&id.0)))?)
            }
            _ => return Err(misfit(self.kind, answer)),
        })
    }

    fn of(kind: QuestionType, node: String, answer: Option<GivenAnswer>) -> Self {
        Self { kind, node: NodeId(node), answer }
    }
}

fn distinct(nodes: impl Iterator<Item = Result<Node>>) -> Result<Vec<Node>> {
    let mut found = Vec::new();
    for node in nodes {
        let node = node?;
        found.extend((!found.contains(&node)).then_some(node));
    }
    Ok(found)
}

fn misfit(kind: QuestionType, answer: &GivenAnswer) -> Error {
    let given = match answer {
        GivenAnswer::Text(text) => quoted(text),
        GivenAnswer::Teller(_) => "a teller".to_owned(),
        other => serde_json::json!(other).to_string(),
    };
    let takes = match kind {
        QuestionType::Identity => "an identity question takes true, false or null",
        QuestionType::Direction => {
            "a direction question takes a neighbour's id, {\"kind\": \"nobody\"}, \
             {\"kind\": \"outsider\"} or null"
        }
        QuestionType::Time => "a time question takes a number, a date such as 2026-11-03, or null",
        _ => "a state question takes true, false or null",
    };
    Error::invalid(format!("answer is {given}; {takes}"))
}

impl GivenAnswer {
    fn of_time(time: Time) -> Self {
        let number = serde_json::Number::from_f64(time.value()).filter(|_| !time.is_date());
        number.map_or_else(|| Self::Text(time.to_string()), Self::Number)
    }

    fn of_tellers(mut ids: Vec<String>) -> Self {
        match ids.len() {
            1 => Self::Text(ids.remove(0)),
            _ => Self::Teller(OtherTeller::OneOf { nodes: ids.into_iter().map(NodeId).collect() }),
        }
    }
}

impl NewAnswer {
    /// An answer that was read from a file.
    pub fn of_file(person: String, statement: whotold_formats::Statement) -> Self {
        use whotold_formats::Statement::{Direction, Identity, State, Time};
        let (kind, answer) = match statement {
            Identity(yes) => (QuestionType::Identity, yes.map(GivenAnswer::Flag)),
            State(yes) => (QuestionType::State, yes.map(GivenAnswer::Flag)),
            Time(time) => (QuestionType::Time, time.map(GivenAnswer::of_time)),
            Direction(teller) => (
                QuestionType::Direction,
                match teller {
                    Teller::Person(id) => Some(GivenAnswer::Text(id)),
                    Teller::OneOf(ids) => Some(GivenAnswer::of_tellers(ids)),
                    Teller::Nobody => Some(GivenAnswer::Teller(OtherTeller::Nobody {})),
                    Teller::Outsider => Some(GivenAnswer::Teller(OtherTeller::Outsider {})),
                    Teller::Declined => None,
                },
            ),
        };
        Self::of(kind, person, answer)
    }
}

impl Statement {
    /// The people whom it names as tellers.
    pub fn tellers(&self) -> &[Node] {
        if let Said::Tellers(tellers) = &self.said { tellers } else { &[] }
    }

    /// The statement as JSON writes it.
    pub(crate) fn written(&self, graph: &Graph) -> NewAnswer {
        let id = |&node: &Node| graph.id(node).into_owned();
        let told = |teller| (QuestionType::Direction, Some(teller));
        let (kind, answer) = match &self.said {
            &Said::Identity(yes) => (QuestionType::Identity, Some(GivenAnswer::Flag(yes))),
            &Said::State(yes) => (QuestionType::State, Some(GivenAnswer::Flag(yes))),
            &Said::Time(time) => (QuestionType::Time, Some(GivenAnswer::of_time(time))),
            Said::Tellers(nodes) => told(GivenAnswer::of_tellers(nodes.iter().map(id).collect())),
            Said::Nobody => told(GivenAnswer::Teller(OtherTeller::Nobody {})),
            Said::Outsider => told(GivenAnswer::Teller(OtherTeller::Outsider {})),
            &Said::Declined(kind) => (kind, None),
        };
        NewAnswer::of(kind, id(&self.node), answer)
    }

    /// The statement as a clause, such as "Ben was told by Ada".
    pub(crate) fn in_words(&self, name: &dyn Fn(Node) -> String) -> String {
        let what = match &self.said {
            Said::Identity(true) => "claims to be the source".to_owned(),
            Said::Identity(false) => "denies being the source".to_owned(),
            Said::Tellers(nodes) => {
                format!(
                    "names {} as their teller",
                    joined(nodes.iter().map(|&it| name(it)), 4, "or")
                )
            }
            Said::Nobody => "says that nobody told them".to_owned(),
            Said::Outsider => "says that an outsider told them".to_owned(),
            &Said::Time(time) => {
                format!("heard {} {}", if time.is_date() { "on" } else { "at" }, spelled(time))
            }
            Said::State(true) => "says that they have heard".to_owned(),
            Said::State(false) => "says that they have not heard".to_owned(),
            Said::Declined(kind) => {
                let topic = match kind {
                    QuestionType::Identity => "whether they are the source",
                    QuestionType::Direction => "who told them",
                    QuestionType::Time => "when they heard",
                    _ => "whether they have heard",
                };
                format!("would not or could not say {topic}")
            }
        };
        format!("{} {what}", name(self.node))
    }
}
