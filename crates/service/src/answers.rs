//! Records and corrects the answers of real people.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::diffusion::Scene;
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::input::NodeId;
use whotold_core::limits::within;
use whotold_core::oracle::{Answer, QuestionType, Reply};
use whotold_formats::{ListedAnswer, Placed, TableOptions};

use crate::analysis::Subject;
use crate::case_file::CaseFile;
use crate::exchange::Exchange;
use crate::page::{Page, PageQuery};
use crate::records::AnswerRecord;
use crate::records::Selection;
use crate::words::some_of;
use crate::{Call, Caller, Service};

/// True or false to an identity question; a contact's id to a direction question.
#[derive(ToSchema)]
#[serde(untagged)]
pub enum GivenAnswer {
    /// Whether the person says that they are the source.
    Identity(bool),
    /// Whom the person names as their teller.
    Direction(NodeId),
}

/// What one person said.
#[derive(Deserialize, ToSchema)]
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

fn given_answer<'de, D: Deserializer<'de>>(from: D) -> Result<Option<GivenAnswer>, D::Error> {
    match Value::deserialize(from)? {
        Value::Null => Ok(None),
        Value::Bool(yes) => Ok(Some(GivenAnswer::Identity(yes))),
        value => match NodeId::deserialize(&value) {
            Ok(id) => Ok(Some(GivenAnswer::Direction(id))),
            Err(_) => Err(D::Error::custom(format_args!(
                "{value} is not true, false, a node's id or null"
            ))),
        },
    }
}

/// Answers to record together.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"answers": [
    {"type": "identity", "node": "bo", "answer": false},
    {"type": "direction", "node": "bo", "answer": "ann"}
]}))]
pub struct NewAnswers {
    /// In the order in which they were given.
    #[schema(min_items = 1)]
    pub answers: Vec<NewAnswer>,
}

/// An answer in an investigation.
#[derive(Serialize, ToSchema)]
pub struct RecordedAnswer {
    /// The id by which it is corrected or deleted.
    pub id: Uuid,
    /// The question and its answer.
    #[serde(flatten)]
    pub exchange: Exchange,
}

/// The answers that one request recorded.
#[derive(Serialize, ToSchema)]
pub struct RecordedAnswers {
    /// The answers of this request, each with the id by which it is corrected or deleted.
    pub answers: Vec<RecordedAnswer>,
}

impl RecordedAnswer {
    fn new(scene: &Scene, id: Uuid, answer: Answer) -> Self {
        Self { id, exchange: Exchange::new(scene, answer) }
    }
}

impl From<ListedAnswer> for NewAnswer {
    fn from(listed: ListedAnswer) -> Self {
        let (kind, answer) = match listed.said {
            whotold_formats::Said::Identity(yes) => {
                (QuestionType::Identity, yes.map(GivenAnswer::Identity))
            }
            whotold_formats::Said::Direction(id) => {
                (QuestionType::Direction, id.map(|id| GivenAnswer::Direction(NodeId(id))))
            }
        };
        Self { kind, node: NodeId(listed.node), answer }
    }
}

impl Service {
    /// Records all of the answers or none.
    pub async fn add_answers(
        &self,
        call: &Call,
        id: Uuid,
        NewAnswers { answers }: NewAnswers,
    ) -> Result<RecordedAnswers> {
        let at = |index, error: Error| error.at(format_args!("answers[{index}]"));
        self.record_answers(call, id, answers, Box::new(at)).await
    }

    /// Records all of the answers in a file, or none.
    pub async fn import_answers(
        &self,
        call: &Call,
        id: Uuid,
        file: Vec<u8>,
        options: TableOptions,
    ) -> Result<RecordedAnswers> {
        let (scene, limits) =
            (self.scene_of(&call.caller, Subject::Investigation(id)).await?, self.limits().clone());
        let read = self.compute_sized(true, move |stop| {
            let is_node = |id: &str| scene.find(id).is_some();
            let listed = whotold_formats::read_answers(file, &options, &is_node, &limits, stop)?;
            Ok(listed.into_iter().map(|listed| (listed.line, NewAnswer::from(listed))).unzip())
        });
        let (lines, answers): (Vec<_>, _) = read.await?;
        let at = move |index: usize, error: Error| error.on_line(lines[index]);
        self.record_answers(call, id, answers, Box::new(at)).await
    }

    /// `at` says where in the input the answer with an index stands.
    async fn record_answers(
        &self,
        call: &Call,
        id: Uuid,
        answers: Vec<NewAnswer>,
        at: Box<dyn Fn(usize, Error) -> Error + Send + Sync>,
    ) -> Result<RecordedAnswers> {
        let most = self.limits().questions_per_request;
        self.edit_investigation(call, id, move |case, _| {
            if answers.is_empty() {
                return Err(Error::invalid("there are no answers; give at least one"));
            }
            within("the number of answers", answers.len() as u64, "questions_per_request", most)?;
            let record = |(index, new)| {
                let answer = resolve(&case.scene, new).map_err(|error| at(index, error))?;
                let id = case.add_answer(answer);
                Ok(RecordedAnswer::new(&case.scene, id, answer))
            };
            let answers = answers.iter().enumerate().map(record).collect::<Result<_>>()?;
            Ok(RecordedAnswers { answers })
        })
        .await
    }

    /// An investigation's answers, oldest first.
    pub async fn list_answers(
        &self,
        caller: &Caller,
        id: Uuid,
        query: PageQuery,
    ) -> Result<Page<RecordedAnswer>> {
        let (from, limit) = (query.cursor()?.unwrap_or(0), query.limit()? + 1);
        let case = self.case_file(caller, id, Selection::Page { from, limit }).await?;
        let item = |row: AnswerRecord| RecordedAnswer::new(&case.scene, row.id, row.answer);
        query.page(case.answers, |row| row.place + 1, item)
    }

    /// One recorded answer.
    pub async fn answer(&self, caller: &Caller, id: Uuid, answer: Uuid) -> Result<RecordedAnswer> {
        let case = self.case_file(caller, id, Selection::One(answer)).await?;
        let row = case.answers[position(&case, answer)?];
        Ok(RecordedAnswer::new(&case.scene, row.id, row.answer))
    }

    /// Replaces an answer, which keeps its id and its place.
    pub async fn correct_answer(
        &self,
        caller: &Caller,
        id: Uuid,
        answer_id: Uuid,
        new: NewAnswer,
    ) -> Result<RecordedAnswer> {
        self.edit_investigation(&Call::by(caller.clone()), id, move |case, _| {
            let index = position(case, answer_id)?;
            let answer = resolve(&case.scene, &new)?;
            case.answers[index].answer = answer;
            Ok(RecordedAnswer::new(&case.scene, answer_id, answer))
        })
        .await
    }

    /// Deletes an answer.
    pub async fn delete_answer(&self, caller: &Caller, id: Uuid, answer: Uuid) -> Result<()> {
        self.edit_investigation(&Call::by(caller.clone()), id, move |case, _| {
            case.answers.remove(position(case, answer)?);
            Ok(())
        })
        .await
    }
}

fn position(case: &CaseFile, answer: Uuid) -> Result<usize> {
    case.answers.iter().position(|row| row.id == answer).ok_or_else(|| {
        Error::new(Code::NotFound, format!("this investigation has no answer with the id {answer}"))
    })
}

fn resolve(scene: &Scene, new: &NewAnswer) -> Result<Answer> {
    let node = scene.find_infected(&new.node.0)?;
    let reply = match (new.kind, &new.answer) {
        (kind, None) => Reply::Declined(kind),
        (QuestionType::Identity, Some(GivenAnswer::Identity(yes))) => Reply::Identity(*yes),
        (QuestionType::Identity, Some(GivenAnswer::Direction(text))) => {
            return Err(Error::invalid(format!(
                "answer is {}; an identity question takes true, false or null",
                quoted(&text.0)
            )));
        }
        (QuestionType::Direction, Some(GivenAnswer::Identity(yes))) => {
            return Err(Error::invalid(format!(
                "answer is {yes}; a direction question takes a neighbour's id or null"
            )));
        }
        (QuestionType::Direction, Some(GivenAnswer::Direction(named))) => {
            let teller = scene.find(&named.0);
            let slot = scene.neighbors(node).position(|neighbor| Some(neighbor) == teller);
            Reply::Direction(slot.ok_or_else(|| {
                let neighbors: Vec<_> = scene.neighbors(node).collect();
                Error::invalid(format!(
                    "answer is {}, who is not a neighbour of {} in the graph. The neighbours \
                     are: {}. Name one, record null, or add the contact to the graph",
                    quoted(&named.0),
                    quoted(&new.node.0),
                    some_of(neighbors.iter().map(|&neighbor| quoted(&scene.id(neighbor))))
                ))
            })? as u32)
        }
        (kind, Some(_)) => {
            return Err(Error::invalid(format!("{} is no question here", kind.as_str())));
        }
    };
    Ok(Answer { node, reply })
}
