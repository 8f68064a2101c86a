//! Stored sessions and their transcripts. `questions.rs` adds to a transcript.

use std::ops::Range;

use uuid::Uuid;
use whotold_core::error::Result;
use whotold_core::oracle::Answer;

use super::{SqlRow, Store, Tx, codec, sql};
use crate::blocking::{MANY_ROWS, aside_if};
use crate::clock::now;
use crate::records::{Head, Kind, Listing, Outcome, SessionRecord, session_closed};

impl SessionRecord {
    pub(super) fn read(row: &SqlRow) -> Result<Self> {
        Ok(Self {
            head: Head::read(row)?,
            settings: row.json("settings")?,
            spent: row.count("spent")?,
            outcome: row.json("outcome")?,
        })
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
        let rows = self.fetch(select.bind(id).bind(numbers.start).bind(numbers.end)).await?;
        aside_if(rows.len() > MANY_ROWS, || {
            let mut answers = Vec::new();
            for row in rows {
                let numbered =
                    (row.count("start")?..).zip(codec::decode_answers(row.get("data")?)?);
                answers.extend(
                    numbered.filter(|(n, _)| numbers.contains(n)).map(|(_, answer)| answer),
                );
            }
            Ok(answers)
        })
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
        Err(if exists.is_some() { session_closed() } else { Kind::Session.missing(id) })
    }
}
