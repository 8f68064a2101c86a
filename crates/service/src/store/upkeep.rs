//! Housekeeping: marks, the readiness probe, and the removal of old rows.

use rand::SeedableRng;
use whotold_core::error::Result;

use super::jobs::WORKER_SILENCE;
use super::postgres::COMMIT_MEMORY;
use super::{Backend, Sql, Store, Tx, sql};
use crate::clock::now;
use crate::records::Kind;

const DAY: i64 = 86_400_000;
/// The size that is allowed for in deleting one batch of old resources: a megabyte each.
const SWEPT_BYTES: u64 = 200 << 20;

impl Store {
    /// Writes 64 KiB, because a full disk still allows reads, and perhaps one small write.
    pub async fn probe(&self) -> Result<()> {
        let mut filler = vec![0; 64 << 10];
        // SQLite skips the pages that an update leaves as they were.
        rand::Rng::fill_bytes(
            &mut whotold_core::random::Rng::seed_from_u64(now() as u64),
            &mut filler,
        );
        self.execute(set_mark("probe", filler)).await.map(drop)
    }

    /// Reads the database's clock again, and deletes what has expired. That includes old
    /// resources if `retention_days` is not 0.
    pub async fn sweep(&self, retention_days: f64) -> Result<()> {
        if let Backend::Postgres(postgres) = &self.backend {
            postgres.follow_clock().await?;
        }
        let mut expiries = vec![
            ("receipts", "owner, idempotency_key", "created_at < $1", DAY, 0),
            ("commits", "id", "created_at < $1", COMMIT_MEMORY.as_millis() as i64, 0),
            ("worker_loads", "id", "seen_at < $1", WORKER_SILENCE, 0),
        ];
        if retention_days > 0.0 {
            let age = (retention_days * DAY as f64) as i64;
            let resources = [
                (Kind::Session, "entry_id IS NULL AND updated_at < $1"),
                (Kind::Investigation, "updated_at < $1"),
                (Kind::Job, "finished_at < $1"),
            ];
            expiries.extend(
                resources.map(|(kind, is_old)| (kind.table(), "id", is_old, age, SWEPT_BYTES)),
            );
        }
        for (table, key, is_old, age, bytes) in expiries {
            // A few rows at a time, so that other writers get their turn. PostgreSQL checks the
            // outer condition again on a row that was changed while the statement waited for it.
            let delete = format!(
                "DELETE FROM {table} WHERE {is_old} \
                 AND ({key}) IN (SELECT {key} FROM {table} WHERE {is_old} LIMIT 200)"
            );
            let cutoff = now() - age;
            while self.execute(sql(delete.clone()).bind(cutoff).moving(bytes)).await? > 0 {}
        }
        Ok(())
    }
}

impl Tx {
    /// Makes other transactions that lock this name wait until this one ends.
    pub(super) async fn lock_name(&mut self, name: &str) -> Result<()> {
        self.execute(set_mark(name, Vec::new())).await.map(drop)
    }

    /// True for the first transaction that commits with this name, and for no later one.
    pub async fn first_time(&mut self, name: &str) -> Result<bool> {
        let insert = sql("INSERT INTO marks (name, data) VALUES ($1, $2) ON CONFLICT DO NOTHING");
        Ok(self.execute(insert.bind(name).bind(Vec::new())).await? == 1)
    }
}

fn set_mark(name: &str, data: Vec<u8>) -> Sql {
    let upsert = sql("INSERT INTO marks (name, data) VALUES ($1, $2) \
                      ON CONFLICT (name) DO UPDATE SET data = excluded.data");
    upsert.bind(name).bind(data)
}
