//! The task queue, and the only module that names apalis.
//!
//! apalis delivers each task at least once, and that is all that is asked of it. What a task
//! means, how often it was tried and whether it still matters are kept in the store.

mod worker;

use std::sync::Arc;

use apalis::prelude::TaskBuilder;
use apalis_postgres::PostgresStorage;
use apalis_sqlite::SqliteStorage;
use futures_util::TryFutureExt;
use futures_util::future::BoxFuture;
use serde::{Deserialize, Serialize};
use tokio::sync::Notify;
use uuid::Uuid;
use whotold_core::error::{Error, Result};
pub use worker::Handler;

use crate::clock::now;
use crate::store::Backend;
use crate::store::failure::in_time;
use crate::store::{Store, Tx, sql};

const NAME: &str = "whotold";

/// The JSON of a task is stored: add variants, and leave these as they are.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Task {
    /// Run some trials of a job.
    Chunk { job: Uuid, number: u64 },
    /// Have the built-in strategies play one more game of a challenge's entry.
    Baselines { entry: Uuid },
}

#[derive(Clone)]
pub struct Queue {
    store: Store,
    /// Wakes this process's worker. Others hear of a task by NOTIFY or at their next poll.
    pushed: Arc<Notify>,
}

impl Queue {
    pub async fn open(store: Store) -> Result<Self> {
        // Not `setup`: on SQLite it turns `synchronous` off and takes our migrations table.
        let migrator = match &store.backend {
            Backend::Sqlite(_) => {
                let mut migrator = SqliteStorage::migrations();
                migrator.dangerous_set_table_name("apalis_migrations");
                migrator
            }
            Backend::Postgres(_) => PostgresStorage::migrations(),
        };
        store.migrate(&migrator).await.map_err(|error| error.at("the queue's tables"))?;
        Ok(Self { store, pushed: Arc::default() })
    }

    /// Adds tasks that commit with `tx`. Urgent ones go before all others.
    ///
    /// They carry no idempotency key, whose repeat is ignored on SQLite but fails on
    /// PostgreSQL: the transaction already makes each push happen once.
    pub fn push<'a>(
        &self,
        tx: &'a mut Tx,
        tasks: &'a [Task],
        urgent: bool,
    ) -> BoxFuture<'a, Result<()>> {
        Box::pin(Self::insert(tx, tasks, urgent))
    }

    async fn insert(tx: &mut Tx, tasks: &[Task], urgent: bool) -> Result<()> {
        if tasks.is_empty() {
            return Ok(());
        }
        let mut encoded = Vec::new();
        for task in tasks {
            let args = serde_json::to_vec(task).map_err(Error::internal)?;
            // apalis would take this host's clock, and the database waits for a time ahead of its own.
            let task = TaskBuilder::new(args).run_at_timestamp(now() as u64 / 1000);
            encoded.push(task.priority(urgent.into()).build());
        }
        let failed = |error: String| sqlx::Error::Protocol(format!("the queue: {error}"));
        match tx {
            Tx::Sqlite(tx) => {
                let push = apalis_sqlite::queries::push_tasks(&mut *tx.transaction, NAME, &encoded);
                in_time(tx.deadline, push.map_err(|error| failed(error.to_string()))).await
            }
            Tx::Postgres(lease) => {
                lease
                    .call(|connection| {
                        let push = apalis_postgres::queries::push_tasks(connection, NAME, encoded);
                        Box::pin(push.map_err(move |error| failed(error.to_string())))
                    })
                    .await
            }
        }
    }

    /// Call after committing a push.
    pub fn wake(&self) {
        self.pushed.notify_one();
    }

    /// Deletes finished tasks and long-dead workers, which apalis would keep for ever.
    pub async fn sweep(&self) -> Result<()> {
        let (tasks, workers) = self.tables();
        self.store.execute(sql(format!("DELETE FROM {tasks} WHERE status = 'Done'"))).await?;
        let cutoff = match self.store.backend {
            Backend::Sqlite(_) => "$1",
            Backend::Postgres(_) => "to_timestamp($1)",
        };
        let delete = sql(format!(
            "DELETE FROM {workers} WHERE last_seen < {cutoff} \
             AND id NOT IN (SELECT lock_by FROM {tasks} WHERE lock_by IS NOT NULL)"
        ));
        self.store.execute(delete.bind(now() / 1000 - 3600)).await.map(drop)
    }

    /// Returns a stopped worker's tasks to the queue, without the wait for orphans.
    async fn release(&self, worker: &str) -> Result<()> {
        let update = sql(format!(
            "UPDATE {} SET status = 'Pending', lock_by = NULL, lock_at = NULL \
             WHERE lock_by = $1 AND status IN ('Queued', 'Running')",
            self.tables().0
        ));
        self.store.execute(update.bind(worker)).await.map(drop)
    }

    fn tables(&self) -> (&'static str, &'static str) {
        match self.store.backend {
            Backend::Sqlite(_) => ("Jobs", "Workers"),
            Backend::Postgres(_) => ("apalis.jobs", "apalis.workers"),
        }
    }
}
