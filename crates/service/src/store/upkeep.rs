//! Housekeeping: marks, the readiness probe, and the removal of old rows.

use rand::SeedableRng;
use whotold_core::error::Result;

use super::jobs::WORKER_SILENCE;
use super::{Store, Tx, sql};
use crate::clock::now;
use crate::records::Kind;

const DAY: i64 = 86_400_000;

impl Store {
    /// Writes 64 KiB, because a full disk still allows reads, and perhaps one small write.
    pub async fn probe(&self) -> Result<()> {
        let mut filler = vec![0; 64 << 10];
        // SQLite skips the pages that an update leaves as they were.
        rand::Rng::fill_bytes(
            &mut whotold_core::random::Rng::seed_from_u64(now() as u64),
            &mut filler,
        );
        let mut tx = self.begin().await?;
        tx.set_mark("probe", filler).await?;
        tx.commit().await
    }

    /// Deletes expired receipts and, if `retention_days` is not 0, old resources.
    pub async fn sweep(&self, retention_days: f64) -> Result<()> {
        let now = now();
        self.execute(sql("DELETE FROM receipts WHERE created_at < $1").bind(now - DAY)).await?;
        let gone = sql("DELETE FROM worker_loads WHERE seen_at < $1");
        self.execute(gone.bind(now - WORKER_SILENCE)).await?;
        if retention_days == 0.0 {
            return Ok(());
        }
        let cutoff = now - (retention_days * DAY as f64) as i64;
        for (kind, is_old) in [
            (Kind::Session, "entry_id IS NULL AND updated_at < $1"),
            (Kind::Investigation, "updated_at < $1"),
            (Kind::Job, "finished_at < $1"),
        ] {
            // A few rows at a time, so that other writers get their turn.
            let table = kind.table();
            let delete = format!(
                "DELETE FROM {table} WHERE id IN (SELECT id FROM {table} WHERE {is_old} LIMIT 200)"
            );
            while self.execute(sql(delete.clone()).bind(cutoff)).await? > 0 {}
        }
        Ok(())
    }
}

impl Tx {
    /// Writes a mark, and so locks it until the transaction ends.
    pub(super) async fn set_mark(&mut self, name: &str, data: Vec<u8>) -> Result<()> {
        let upsert = sql("INSERT INTO marks (name, data) VALUES ($1, $2) \
                          ON CONFLICT (name) DO UPDATE SET data = excluded.data");
        self.execute(upsert.bind(name).bind(data)).await.map(drop)
    }

    /// True for the first transaction that commits with this name, and for no later one.
    pub async fn first_time(&mut self, name: &str) -> Result<bool> {
        let insert = sql("INSERT INTO marks (name, data) VALUES ($1, $2) ON CONFLICT DO NOTHING");
        Ok(self.execute(insert.bind(name).bind(Vec::new())).await? == 1)
    }
}
