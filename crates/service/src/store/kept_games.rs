//! The single games that a job keeps, and their binary format. As in `codec.rs`, a released variant
//! is never edited.

use serde::{Deserialize, Serialize};
use uuid::Uuid;
use whotold_core::error::{Error, Result};
use whotold_experiment::PlayedGame;

use super::{Store, Tx, sql};
use crate::records::Kind;

#[derive(Serialize, Deserialize)]
enum StoredGames {
    V1(Vec<GameV1>),
}

#[derive(Serialize, Deserialize)]
struct GameV1 {
    trial: u64,
    row: u32,
    detected: bool,
    rank: Option<u32>,
    spent: u32,
    distance: u32,
    repetitions_used: Option<u32>,
    infected: u32,
    redraws: u32,
}

/// Copies a game's fields into another type that has the same.
macro_rules! as_type {
    ($game:ident, $to:ident) => {
        $to {
            trial: $game.trial,
            row: $game.row,
            detected: $game.detected,
            rank: $game.rank,
            spent: $game.spent,
            distance: $game.distance,
            repetitions_used: $game.repetitions_used,
            infected: $game.infected,
            redraws: $game.redraws,
        }
    };
}

/// One chunk's games, or nothing if it kept none.
pub fn encode(games: &[PlayedGame]) -> Result<Option<Vec<u8>>> {
    let stored = StoredGames::V1(games.iter().map(|game| as_type!(game, GameV1)).collect());
    (!games.is_empty()).then(|| postcard::to_stdvec(&stored)).transpose().map_err(Error::internal)
}

/// The games of all chunks, in no order.
pub fn decode(chunks: &[Vec<u8>]) -> Result<Vec<PlayedGame>> {
    let mut games = Vec::new();
    for chunk in chunks {
        let StoredGames::V1(stored) = postcard::from_bytes(chunk).map_err(Error::internal)?;
        games.extend(stored.into_iter().map(|game| as_type!(game, PlayedGame)));
    }
    Ok(games)
}

impl Store {
    /// A job's encoded games.
    pub async fn kept_games(&self, job: Uuid) -> Result<Vec<Vec<u8>>> {
        let select = sql("SELECT data FROM kept_games WHERE job_id = $1").bind(job);
        let rows = self.fetch(select.moving(self.bytes(Kind::Job, job).await?)).await?;
        rows.iter().map(|row| row.get("data")).collect()
    }
}

impl Tx {
    /// Their bytes count towards the owner's quota.
    pub async fn keep_games(&mut self, job: Uuid, chunk: u64, data: Vec<u8>) -> Result<()> {
        let update = sql("UPDATE job_states SET bytes = bytes + $2 WHERE id = $1");
        self.execute(update.bind(job).bind(data.len() as u64)).await?;
        let insert = sql("INSERT INTO kept_games (job_id, chunk, data) VALUES ($1, $2, $3)");
        self.execute(insert.bind(job).bind(chunk).bind(data)).await.map(drop)
    }
}
