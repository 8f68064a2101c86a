//! Stored investigations and their recorded answers.

use uuid::Uuid;
use whotold_core::error::{Error, Result};
use whotold_core::oracle::Answer;

use super::{SqlRow, Store, Tx, codec, sql};
use crate::clock::now;
use crate::records::{
    AnswerRecord, Head, InvestigationRecord, InvestigationSettings, Kind, Listing,
};

const SELECT: &str = "SELECT *, (SELECT COUNT(*) FROM investigation_answers a \
                      WHERE a.investigation_id = investigations.id) AS answers FROM investigations";

impl InvestigationRecord {
    fn read(row: &SqlRow) -> Result<Self> {
        let (settings, answers) = (row.json("settings")?, row.count("answers")?);
        Ok(Self { head: Head::read(row)?, settings, answers })
    }
}

impl AnswerRecord {
    fn read(row: &SqlRow) -> Result<Self> {
        let answer = codec::decode_answers(row.get("data")?)?.pop();
        let answer = answer.ok_or_else(|| Error::internal("a stored answer is empty"))?;
        Ok(Self { id: row.id("id")?, place: row.count("place")?, answer })
    }
}

impl Store {
    pub async fn investigation(&self, id: Uuid) -> Result<InvestigationRecord> {
        let row = self.first(sql(format!("{SELECT} WHERE id = $1")).bind(id)).await?;
        InvestigationRecord::read(&row.ok_or_else(|| Kind::Investigation.missing(id))?)
    }

    pub async fn investigations(&self, listing: Listing<'_>) -> Result<Vec<InvestigationRecord>> {
        let select = listing.page_of(&format!("{SELECT} WHERE ($1 IS NULL OR owner = $1)"));
        self.fetch(select).await?.iter().map(InvestigationRecord::read).collect()
    }

    pub async fn update_investigation(
        &self,
        id: Uuid,
        settings: &InvestigationSettings,
    ) -> Result<()> {
        let update = sql("UPDATE investigations SET updated_at = $2, settings = $3 WHERE id = $1");
        self.execute(update.bind(id).bind(now()).bind_json(settings)?).await.map(drop)
    }

    /// Up to `limit` answers from the place `from` on, oldest first.
    pub async fn answers(&self, id: Uuid, from: u64, limit: u64) -> Result<Vec<AnswerRecord>> {
        let select = sql("SELECT * FROM investigation_answers \
                          WHERE investigation_id = $1 AND place >= $2 ORDER BY place LIMIT $3");
        let rows = self.fetch(select.bind(id).bind(from).bind(limit)).await?;
        rows.iter().map(AnswerRecord::read).collect()
    }

    pub async fn answer(&self, id: Uuid, answer: Uuid) -> Result<Option<AnswerRecord>> {
        let select =
            sql("SELECT * FROM investigation_answers WHERE investigation_id = $1 AND id = $2");
        let row = self.first(select.bind(id).bind(answer)).await?;
        row.as_ref().map(AnswerRecord::read).transpose()
    }
}

impl Tx {
    pub async fn insert_investigation(
        &mut self,
        investigation: &InvestigationRecord,
        data: Vec<u8>,
    ) -> Result<()> {
        let insert = investigation.head.insert(
            "INSERT INTO investigations (id, owner, created_at, updated_at, bytes, settings) \
             VALUES ($1, $2, $3, $3, $4, $5)",
        );
        self.execute(insert.bind(data.len() as u64).bind_json(&investigation.settings)?).await?;
        self.insert_data(Kind::Investigation, investigation.head.id, data).await
    }

    /// Locks the investigation and marks it as changed.
    pub async fn touch_investigation(&mut self, id: Uuid) -> Result<()> {
        let update = sql("UPDATE investigations SET updated_at = $2 WHERE id = $1");
        match self.execute(update.bind(id).bind(now())).await? {
            0 => Err(Kind::Investigation.missing(id)),
            _ => Ok(()),
        }
    }

    /// Returns how many answers the investigation then has.
    pub async fn insert_answers(&mut self, id: Uuid, answers: &[(Uuid, Answer)]) -> Result<u64> {
        let of_investigation = "FROM investigation_answers WHERE investigation_id = $1";
        let next = sql(format!("SELECT MAX(place) + 1 AS n {of_investigation}")).bind(id);
        for (place, &(answer_id, answer)) in (self.number(next).await?..).zip(answers) {
            let insert =
                sql("INSERT INTO investigation_answers (investigation_id, id, place, data) \
                              VALUES ($1, $2, $3, $4)");
            let data = codec::encode_answers(&[answer])?;
            self.execute(insert.bind(id).bind(answer_id).bind(place).bind(data)).await?;
        }
        self.number(sql(format!("SELECT COUNT(*) AS n {of_investigation}")).bind(id)).await
    }

    /// Replaces an answer, or deletes it if `answer` is `None`. Returns whether it existed.
    pub async fn change_answer(
        &mut self,
        id: Uuid,
        answer_id: Uuid,
        answer: Option<Answer>,
    ) -> Result<bool> {
        let which = "WHERE investigation_id = $1 AND id = $2";
        let change = match answer {
            Some(answer) => sql(format!("UPDATE investigation_answers SET data = $3 {which}"))
                .bind(id)
                .bind(answer_id)
                .bind(codec::encode_answers(&[answer])?),
            None => {
                sql(format!("DELETE FROM investigation_answers {which}")).bind(id).bind(answer_id)
            }
        };
        Ok(self.execute(change).await? == 1)
    }
}
