//! Stored challenges and their entries. An entry's games are sessions.

use uuid::Uuid;
use whotold_core::error::{Error, Result};

use super::{SqlRow, Store, Tx, sql};
use crate::blocking::{MANY_ROWS, aside_if};
use crate::records::{ChallengeRecord, EntryRecord, GameGroup, Head, Kind, Listing, SessionRecord};

const SELECT: &str = "SELECT *, (SELECT COUNT(*) FROM entries \
                      WHERE entries.challenge_id = challenges.id) AS entries FROM challenges";

impl ChallengeRecord {
    fn read(row: &SqlRow) -> Result<Self> {
        let (settings, entries) = (row.json("settings")?, row.count("entries")?);
        Ok(Self {
            head: Head::read(row)?,
            settings,
            entries,
            withdrawn: row.count("withdrawn")? == 1,
        })
    }
}

impl EntryRecord {
    fn read(row: &SqlRow) -> Result<Self> {
        Ok(Self { head: Head::read(row)?, name: row.get("name")? })
    }
}

impl Store {
    pub async fn challenge(&self, id: Uuid) -> Result<ChallengeRecord> {
        let row = self.first(sql(format!("{SELECT} WHERE id = $1")).bind(id)).await?;
        ChallengeRecord::read(&row.ok_or_else(|| Kind::Challenge.missing(id))?)
    }

    pub async fn challenges(&self, listing: Listing<'_>) -> Result<Vec<ChallengeRecord>> {
        let select = listing.page_of(&format!("{SELECT} WHERE ($1 IS NULL OR owner = $1)"));
        self.fetch(select).await?.iter().map(ChallengeRecord::read).collect()
    }

    pub async fn entry(&self, challenge: Uuid, id: Uuid) -> Result<Option<EntryRecord>> {
        let select = sql("SELECT * FROM entries WHERE challenge_id = $1 AND id = $2");
        let row = self.first(select.bind(challenge).bind(id)).await?;
        row.as_ref().map(EntryRecord::read).transpose()
    }

    pub async fn entries(&self, challenge: Uuid, listing: Listing<'_>) -> Result<Vec<EntryRecord>> {
        let select = "SELECT * FROM entries WHERE ($1 IS NULL OR owner = $1) AND challenge_id = $4";
        let rows = self.fetch(listing.page_of(select).bind(challenge)).await?;
        aside_if(rows.len() > MANY_ROWS, || rows.iter().map(EntryRecord::read).collect())
    }

    /// An entry's games in their order, each with its baselines.
    pub async fn games(&self, entry: Uuid) -> Result<Vec<(SessionRecord, Option<i64>)>> {
        let select = sql("SELECT * FROM sessions WHERE entry_id = $1 ORDER BY id").bind(entry);
        let read = |row| Ok((SessionRecord::read(row)?, row.get("baselines")?));
        self.fetch(select).await?.iter().map(read).collect()
    }

    /// A game of this entry that the built-in strategies have not played yet.
    pub async fn game_without_baselines(&self, entry: Uuid) -> Result<Option<SessionRecord>> {
        let select = sql("SELECT * FROM sessions WHERE entry_id = $1 AND baselines IS NULL \
                          ORDER BY id LIMIT 1");
        self.first(select.bind(entry)).await?.as_ref().map(SessionRecord::read).transpose()
    }

    pub async fn game_groups(&self, challenge: Uuid) -> Result<Vec<GameGroup>> {
        let select = sql("SELECT entry_id, correct, baselines, COUNT(*) AS games, \
                          CAST(SUM(spent) AS BIGINT) AS spent \
                          FROM sessions JOIN entries ON entries.id = entry_id \
                          WHERE challenge_id = $1 GROUP BY entry_id, correct, baselines");
        let read = |row: &SqlRow| {
            Ok(GameGroup {
                entry: row.id("entry_id")?,
                correct: row.get::<Option<i64>>("correct")?.map(|correct| correct == 1),
                baselines: row.get("baselines")?,
                games: row.count("games")?,
                spent: row.count("spent")?,
            })
        };
        let rows = self.fetch(select.bind(challenge)).await?;
        aside_if(rows.len() > MANY_ROWS, || rows.iter().map(read).collect())
    }
}

impl Tx {
    pub async fn insert_challenge(
        &mut self,
        challenge: &ChallengeRecord,
        graph: Option<Uuid>,
    ) -> Result<()> {
        let insert = challenge.head.insert(
            "INSERT INTO challenges (id, owner, created_at, graph_id, bytes, settings) \
             VALUES ($1, $2, $3, $4, $5, $6)",
        );
        let settings = serde_json::to_string(&challenge.settings).map_err(Error::internal)?;
        self.execute(insert.bind(graph).bind(settings.len() as u64).bind(settings)).await.map(drop)
    }

    pub async fn insert_entry(&mut self, challenge: Uuid, entry: &EntryRecord) -> Result<()> {
        let insert = entry.head.insert(
            "INSERT INTO entries (id, owner, created_at, challenge_id, name) \
             VALUES ($1, $2, $3, $4, $5)",
        );
        self.execute(insert.bind(challenge).bind(entry.name.as_str())).await.map(drop)
    }

    /// A challenge, which stays as it is and gets no other entry until the transaction ends.
    pub async fn lock_challenge(&mut self, id: Uuid) -> Result<ChallengeRecord> {
        // Apart, because a statement that has waited for a lock still counts the entries of before.
        self.execute(sql("UPDATE challenges SET withdrawn = withdrawn WHERE id = $1").bind(id))
            .await?;
        let row = self.first(sql(format!("{SELECT} WHERE id = $1")).bind(id)).await?;
        ChallengeRecord::read(&row.ok_or_else(|| Kind::Challenge.missing(id))?)
    }

    /// Returns false if they were set before.
    pub async fn set_baselines(&mut self, game: Uuid, baselines: i64) -> Result<bool> {
        let update = sql("UPDATE sessions SET baselines = $2 WHERE id = $1 AND baselines IS NULL");
        Ok(self.execute(update.bind(game).bind(baselines)).await? == 1)
    }
}
