//! Stored investigations and their recorded answers.

use uuid::Uuid;
use whotold_casework::Recorded;
use whotold_core::error::Result;

use super::Sql;
use super::sql::{placeholder_rows, placeholders};
use super::{SqlRow, Store, Tx, case_codec, sql};
use crate::blocking::{MANY_ROWS, aside_if};
use crate::clock::now;
use crate::records::{AnswerRecord, Head, InvestigationRecord, Kind, Listing};
use crate::records::{Revision, Selection};

/// Answers in one statement. SQLite's time to bind arguments grows with their number squared.
const BATCH: usize = 100;

const COLUMNS: &str = "id, owner, created_at, settings, revision, COALESCE(data_id, id) AS data_id, \
                       (SELECT COUNT(*) FROM investigation_answers \
                       WHERE investigation_id = investigations.id) AS answers";

impl InvestigationRecord {
    fn read(row: &SqlRow) -> Result<Self> {
        let (settings, answers) = (row.json("settings")?, row.count("answers")?);
        let (revision, data_id) = (row.count("revision")?, row.id("data_id")?);
        Ok(Self { head: Head::read(row)?, settings, answers, revision, data_id })
    }
}

impl AnswerRecord {
    fn read(row: &SqlRow) -> Result<Self> {
        let answer = case_codec::decode_answer(row.get("data")?)?;
        Ok(Self { id: row.id("id")?, place: row.count("place")?, answer })
    }
}

impl Store {
    pub async fn investigation(&self, id: Uuid) -> Result<InvestigationRecord> {
        let row = self
            .first(sql(format!("SELECT {COLUMNS} FROM investigations WHERE id = $1")).bind(id))
            .await?;
        InvestigationRecord::read(&row.ok_or_else(|| Kind::Investigation.missing(id))?)
    }

    pub async fn investigations(&self, listing: Listing<'_>) -> Result<Vec<InvestigationRecord>> {
        let select = listing.page_of(&format!(
            "SELECT {COLUMNS} FROM investigations WHERE ($1 IS NULL OR owner = $1)"
        ));
        self.fetch(select).await?.iter().map(InvestigationRecord::read).collect()
    }

    /// An investigation and some of its answers, oldest first. One statement reads both, so
    /// they are of the same revision.
    pub async fn investigation_with(
        &self,
        id: Uuid,
        selection: Selection,
    ) -> Result<(InvestigationRecord, Vec<AnswerRecord>)> {
        let select = |condition: &str| {
            let select = format!(
                "SELECT {COLUMNS}, -1 AS place, NULL AS data FROM investigations WHERE id = $1 \
                 UNION ALL SELECT id, NULL, NULL, NULL, NULL, NULL, NULL, place, data \
                 FROM (SELECT * FROM investigation_answers WHERE investigation_id = $1 {condition}) \
                 AS selected ORDER BY place"
            );
            sql(select).bind(id)
        };
        let select = match selection {
            Selection::All => select(""),
            Selection::Page { from, limit } => {
                select("AND place >= $2 ORDER BY place LIMIT $3").bind(from).bind(limit)
            }
            Selection::One(answer) => select("AND id = $2").bind(answer),
        };
        let rows = self.fetch(select).await?;
        aside_if(rows.len() > MANY_ROWS, move || {
            let (own, answers) =
                rows.split_first().ok_or_else(|| Kind::Investigation.missing(id))?;
            let answers = answers.iter().map(AnswerRecord::read).collect::<Result<_>>()?;
            Ok((InvestigationRecord::read(own)?, answers))
        })
    }
}

impl Tx {
    pub async fn insert_investigation(
        &mut self,
        investigation: &InvestigationRecord,
        data: Vec<u8>,
        answers: &[(u64, Recorded)],
    ) -> Result<()> {
        let insert = investigation.head.insert(
            "INSERT INTO investigations (id, owner, created_at, updated_at, bytes, settings) \
             VALUES ($1, $2, $3, $3, $4, $5)",
        );
        self.execute(insert.bind(data.len() as u64).bind_json(&investigation.settings)?).await?;
        self.insert_data(Kind::Investigation, investigation.head.id, data).await?;
        self.insert_answers(investigation.head.id, answers).await
    }

    /// Writes an edit. Returns false, and writes nothing, if the investigation has been changed
    /// or deleted since the edit read it.
    pub async fn revise_investigation(&mut self, revision: Revision) -> Result<bool> {
        let Revision { record, data, removed, added } = revision;
        let update = sql("UPDATE investigations SET revision = revision + 1, updated_at = $3, \
                          data_id = $4, bytes = COALESCE($5, bytes), settings = $6 \
                          WHERE id = $1 AND revision = $2");
        let (id, bytes) = (record.head.id, data.as_ref().map(|data| data.len() as i64));
        let update = update.bind(id).bind(record.revision).bind(now()).bind(record.data_id);
        if self.execute(update.bind(bytes).bind_json(&record.settings)?).await? == 0 {
            return Ok(false);
        }
        if let Some(data) = data {
            let update = sql("UPDATE investigation_data SET data = $2 WHERE id = $1");
            self.execute(update.bind(id).bind(data)).await?;
        }
        for ids in removed.chunks(BATCH) {
            let list = placeholders(0..ids.len());
            let delete = sql(format!("DELETE FROM investigation_answers WHERE id IN ({list})"));
            self.execute(ids.iter().copied().fold(delete, Sql::bind)).await?;
        }
        self.insert_answers(id, &added).await?;
        Ok(true)
    }

    async fn insert_answers(&mut self, id: Uuid, answers: &[(u64, Recorded)]) -> Result<()> {
        for answers in answers.chunks(BATCH) {
            let mut insert = sql(format!(
                "INSERT INTO investigation_answers (investigation_id, id, place, data) VALUES {}",
                placeholder_rows(answers.len(), 4)
            ));
            for (place, row) in answers {
                let data = case_codec::encode_answer(&row.statement)?;
                insert = insert.bind(id).bind(row.id).bind(*place).bind(data);
            }
            self.execute(insert).await?;
        }
        Ok(())
    }
}
