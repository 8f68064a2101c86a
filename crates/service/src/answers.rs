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

use crate::exchange::Exchange;
use crate::page::{Page, PageQuery};
use crate::records::{AnswerRecord, InvestigationRecord};
use crate::words::some_of;
use crate::{Call, Caller, Service};

/// True or false to an identity question; a contact's id to a direction question.
#[derive(ToSchema)]
#[serde(untagged)]
pub enum GivenAnswer {
    Identity(bool),
    Direction(NodeId),
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"type": "direction", "node": "cy", "answer": "bo"}))]
pub struct NewAnswer {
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

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"answers": [
    {"type": "identity", "node": "bo", "answer": false},
    {"type": "direction", "node": "bo", "answer": "ann"}
]}))]
pub struct NewAnswers {
    #[schema(min_items = 1)]
    pub answers: Vec<NewAnswer>,
}

#[derive(Serialize, ToSchema)]
pub struct RecordedAnswer {
    pub id: Uuid,
    #[serde(flatten)]
    pub exchange: Exchange,
}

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
        let investigation = self.own_investigation(&call.caller, id).await?;
        self.check_answer_count(answers.len())?;
        let scene = self.scene(id).await?;
        let resolved = self.compute(move |_| {
            let at = |index, error: Error| error.at(format_args!("answers[{index}]"));
            let resolve = |(index, new)| resolve(&scene, new).map_err(|error| at(index, error));
            answers.iter().enumerate().map(resolve).collect()
        });
        self.record_answers(call, &investigation, resolved.await?).await
    }

    pub async fn import_answers(
        &self,
        call: &Call,
        id: Uuid,
        file: Vec<u8>,
        options: TableOptions,
    ) -> Result<RecordedAnswers> {
        let investigation = self.own_investigation(&call.caller, id).await?;
        let (scene, limits) = (self.scene(id).await?, self.limits().clone());
        let read = self.compute_sized(true, move |stop| {
            let is_node = |id: &str| scene.find(id).is_some();
            let resolve = |listed: ListedAnswer| {
                let line = listed.line;
                resolve(&scene, &listed.into()).on_line(line)
            };
            let listed = whotold_formats::read_answers(file, &options, &is_node, &limits, stop)?;
            listed.into_iter().map(resolve).collect::<Result<Vec<_>>>()
        });
        let answers = read.await?;
        self.check_answer_count(answers.len())?;
        self.record_answers(call, &investigation, answers).await
    }

    fn check_answer_count(&self, count: usize) -> Result<()> {
        if count == 0 {
            return Err(Error::invalid("there are no answers; give at least one"));
        }
        let most = self.limits().questions_per_request;
        within("the number of answers", count as u64, "questions_per_request", most)
    }

    async fn record_answers(
        &self,
        call: &Call,
        investigation: &InvestigationRecord,
        answers: Vec<Answer>,
    ) -> Result<RecordedAnswers> {
        let mut knowledge = self.investigation_knowledge(investigation).await?;
        let scene = knowledge.scene.clone();
        knowledge.answers.extend(&answers);
        self.check_consistent(knowledge).await?;
        let answers: Vec<_> = answers.into_iter().map(|answer| (Uuid::new_v4(), answer)).collect();
        let mut tx = self.store.begin().await?;
        tx.touch_investigation(investigation.head.id).await?;
        let total = tx.insert_answers(investigation.head.id, &answers).await?;
        within("the investigation's answer count", total, "answers", self.limits().answers)?;
        let recorded =
            answers.into_iter().map(|(id, answer)| RecordedAnswer::new(&scene, id, answer));
        tx.commit_with(call.idempotency(), RecordedAnswers { answers: recorded.collect() }).await
    }

    /// Oldest first.
    pub async fn list_answers(
        &self,
        caller: &Caller,
        id: Uuid,
        query: PageQuery,
    ) -> Result<Page<RecordedAnswer>> {
        self.own_investigation(caller, id).await?;
        let rows = self.store.answers(id, query.cursor()?.unwrap_or(0), query.limit()? + 1).await?;
        let scene = self.scene(id).await?;
        let item = |row: AnswerRecord| RecordedAnswer::new(&scene, row.id, row.answer);
        query.page(rows, |row| row.place + 1, item)
    }

    pub async fn answer(&self, caller: &Caller, id: Uuid, answer: Uuid) -> Result<RecordedAnswer> {
        self.own_investigation(caller, id).await?;
        let row = self.store.answer(id, answer).await?.ok_or_else(|| no_answer(answer))?;
        Ok(RecordedAnswer::new(&*self.scene(id).await?, row.id, row.answer))
    }

    pub async fn correct_answer(
        &self,
        caller: &Caller,
        id: Uuid,
        answer_id: Uuid,
        new: NewAnswer,
    ) -> Result<RecordedAnswer> {
        let investigation = self.own_investigation(caller, id).await?;
        let mut knowledge = self.investigation_knowledge(&investigation).await?;
        let index = knowledge.answer_ids.iter().position(|&id| id == answer_id);
        let index = index.ok_or_else(|| no_answer(answer_id))?;
        let answer = resolve(&knowledge.scene, &new)?;
        let corrected = RecordedAnswer::new(&knowledge.scene, answer_id, answer);
        knowledge.answers[index] = answer;
        self.check_consistent(knowledge).await?;
        self.change_answer(id, answer_id, Some(answer)).await?;
        Ok(corrected)
    }

    pub async fn delete_answer(&self, caller: &Caller, id: Uuid, answer: Uuid) -> Result<()> {
        self.own_investigation(caller, id).await?;
        self.change_answer(id, answer, None).await
    }

    async fn change_answer(&self, id: Uuid, answer_id: Uuid, answer: Option<Answer>) -> Result<()> {
        let mut tx = self.store.begin().await?;
        tx.touch_investigation(id).await?;
        if !tx.change_answer(id, answer_id, answer).await? {
            return Err(no_answer(answer_id));
        }
        tx.commit().await
    }
}

fn no_answer(id: Uuid) -> Error {
    Error::new(Code::NotFound, format!("this investigation has no answer with the id {id}"))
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
