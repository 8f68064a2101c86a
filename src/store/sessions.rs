//! Stored sessions and their transcripts. `questions.rs` adds to a transcript.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::resources::{Head, Kind, Listing};
use super::{Row, Store, Tx, codec, now, sql};
use whotold_core::diffusion::Infected;
use whotold_core::error::{Code, Error, Result};
use whotold_core::graph::GraphSpec;
use whotold_core::oracle::{Answer, AnswerMode, AnswerModel, Truthfulness};

/// The rules of a game, which the querier knows.
#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub struct Rules {
    pub graph: GraphSpec,
    pub infected: Infected,
    /// How many questions may be asked.
    pub budget: u64,
    pub identity_truth: Truthfulness,
    pub direction_truth: Truthfulness,
    pub answer_mode: AnswerMode,
}

impl Rules {
    pub fn model(&self) -> AnswerModel {
        AnswerModel::new(self.identity_truth, self.direction_truth, self.answer_mode)
    }
}

/// A session's place in a challenge.
#[derive(Clone, Copy, Serialize, Deserialize, ToSchema)]
pub struct ChallengeSeat {
    /// The challenge's id.
    pub id: Uuid,
    /// The entry's id.
    pub entry: Uuid,
    /// Whether `estimates`, `posterior` and `advice` may be used.
    pub assist: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct SessionSettings {
    pub rules: Rules,
    pub challenge: Option<ChallengeSeat>,
}

/// How a game ended.
#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub struct Outcome {
    /// The node that was guessed.
    pub guess: String,
    pub correct: bool,
    pub source: String,
    /// Hops from the guess to the source, within the snapshot.
    pub distance: u32,
}

#[derive(Clone)]
pub struct SessionRecord {
    pub head: Head,
    pub settings: SessionSettings,
    pub spent: u64,
    pub outcome: Option<Outcome>,
}

impl SessionRecord {
    pub(super) fn read(row: &Row) -> Result<Self> {
        Ok(Self {
            head: Head::read(row)?,
            settings: row.json("settings")?,
            spent: row.count("spent")?,
            outcome: row.json("outcome")?,
        })
    }

    pub fn remaining(&self) -> u64 {
        self.settings.rules.budget - self.spent
    }

    /// Says why the session cannot take `questions` more, if it cannot.
    pub fn affords(&self, questions: u64) -> Result<()> {
        if self.outcome.is_some() {
            return Err(closed());
        }
        let (budget, remaining) = (self.settings.rules.budget, self.remaining());
        if questions <= remaining {
            return Ok(());
        }
        let next = if remaining == 0 { "make a guess" } else { "ask fewer, or make a guess" };
        let detail = format!(
            "this would cost {questions}, but {remaining} of the budget of {budget} remain; {next}"
        );
        Err(Error::new(Code::BudgetExhausted, detail).with("remaining", remaining))
    }
}

impl Store {
    pub async fn session(&self, id: Uuid) -> Result<SessionRecord> {
        SessionRecord::read(&self.row(Kind::Session, id).await?)
    }

    pub async fn sessions(&self, listing: Listing<'_>) -> Result<Vec<SessionRecord>> {
        let select = "SELECT * FROM sessions WHERE ($1 IS NULL OR owner = $1)";
        self.fetch(listing.page_of(select)).await?.iter().map(SessionRecord::read).collect()
    }

    /// The answers with these numbers, counted from 0.
    pub async fn transcript(&self, id: Uuid, numbers: Range<u64>) -> Result<Vec<Answer>> {
        let select = sql("SELECT start, data FROM session_answers \
                          WHERE session_id = $1 AND finish > $2 AND start < $3 ORDER BY finish");
        let mut answers = Vec::new();
        for row in self.fetch(select.bind(id).bind(numbers.start).bind(numbers.end)).await? {
            let numbered = (row.count("start")?..).zip(codec::decode_answers(row.get("data")?)?);
            answers.extend(numbered.filter(|(n, _)| numbers.contains(n)).map(|(_, answer)| answer));
        }
        Ok(answers)
    }
}

impl Tx {
    pub async fn insert_session(
        &mut self,
        session: &SessionRecord,
        data: Vec<u8>,
        baselines: Option<i64>,
    ) -> Result<()> {
        let insert = session.head.insert(
            "INSERT INTO sessions \
             (id, owner, created_at, updated_at, bytes, budget, spent, entry_id, baselines, settings) \
             VALUES ($1, $2, $3, $3, $4, $5, 0, $6, $7, $8)",
        );
        let settings = &session.settings;
        let insert = insert.bind(data.len() as u64).bind(settings.rules.budget);
        let insert = insert.bind(settings.challenge.map(|seat| seat.entry)).bind(baselines);
        self.execute(insert.bind_json(settings)?).await?;
        self.insert_data(Kind::Session, session.head.id, data).await
    }

    /// Closes an open session, and returns what it spent.
    pub async fn close_session(&mut self, id: Uuid, outcome: &Outcome) -> Result<u64> {
        let update = sql("UPDATE sessions SET updated_at = $2, correct = $3, outcome = $4 \
                          WHERE id = $1 AND outcome IS NULL RETURNING spent");
        let update = update.bind(id).bind(now()).bind(outcome.correct).bind_json(outcome)?;
        if let Some(row) = self.first(update).await? {
            return row.count("spent");
        }
        let exists = self.first(sql("SELECT 1 FROM sessions WHERE id = $1").bind(id)).await?;
        Err(if exists.is_some() { closed() } else { Kind::Session.missing(id) })
    }
}

fn closed() -> Error {
    let detail = "the session was closed by a guess; read its truth, or start another";
    Error::new(Code::SessionClosed, detail)
}
