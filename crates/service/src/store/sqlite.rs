//! Connections to SQLite.

use std::time::Duration;

use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqlitePoolOptions, SqliteSynchronous};
use sqlx::{ConnectOptions, SqlitePool};
use whotold_core::error::{Error, Result};

use super::failure::{failure, in_doubt, in_time, silent};
use super::sql::{Output, Sql};

/// SQLite takes one writer at a time, so writers wait in a pool of one connection, in order,
/// and not in SQLite's sleep-and-retry loop.
#[derive(Clone)]
pub struct Sqlite {
    readers: SqlitePool,
    pub writer: SqlitePool,
    /// Twice the time-out, since a call may first wait that long for another process's lock.
    deadline: Duration,
}

/// Rolls back when dropped without a commit.
pub struct SqliteTx {
    pub transaction: sqlx::Transaction<'static, sqlx::Sqlite>,
    /// Grows with the data that the transaction moves, all of which its commit must write.
    pub deadline: Duration,
}

async fn pool(options: SqliteConnectOptions, size: u32, timeout: Duration) -> Result<SqlitePool> {
    SqlitePoolOptions::new()
        .max_connections(size)
        .test_before_acquire(false)
        .idle_timeout(None)
        .max_lifetime(None)
        .acquire_timeout(2 * timeout)
        .connect_with(options.disable_statement_logging().busy_timeout(timeout))
        .await
        .map_err(failure)
}

impl Sqlite {
    pub async fn open(options: SqliteConnectOptions, timeout: Duration) -> Result<Self> {
        let writing = options
            .clone()
            .create_if_missing(true)
            .journal_mode(SqliteJournalMode::Wal)
            .synchronous(SqliteSynchronous::Full)
            .pragma("journal_size_limit", "67108864");
        let writer = pool(writing, 1, timeout).await?;
        Ok(Self { readers: pool(options, 4, timeout).await?, writer, deadline: 2 * timeout })
    }

    /// Leaves the file exactly as it is.
    pub async fn read_only(options: SqliteConnectOptions, timeout: Duration) -> Result<Self> {
        let readers = pool(options.read_only(true), 1, timeout).await?;
        Ok(Self { writer: readers.clone(), readers, deadline: 2 * timeout })
    }

    pub async fn run(&self, sql: Sql, writes: bool) -> Result<Output> {
        let pool = if writes { &self.writer } else { &self.readers };
        let mut connection = pool.acquire().await.map_err(failure)?;
        in_time(self.deadline + sql.allowance(), sql.on_sqlite(&mut connection)).await
    }

    /// Runs statements as one transaction, in one call to SQLite's thread. They write each
    /// argument as `?`.
    pub async fn run_at_once(&self, statements: Vec<Sql>) -> Result<()> {
        let script = Sql::script(statements);
        let deadline = self.deadline + script.allowance();
        let mut connection = self.writer.acquire().await.map_err(failure)?;
        // In a task of its own, so that no dropped caller can skip the rollback.
        let run = tokio::spawn(async move {
            let outcome = script.on_sqlite(&mut connection).await;
            if outcome.is_err() && super::sql("ROLLBACK").on_sqlite(&mut connection).await.is_err()
            {
                connection.close_on_drop();
            }
            outcome.map(drop)
        });
        committed(deadline, run).await?.map_err(Error::internal)?.map_err(failure)
    }

    pub async fn begin(&self) -> Result<SqliteTx> {
        // In a task of its own: a caller that is dropped between BEGIN and its reply would
        // leave the connection in the pool with the transaction open.
        let Self { writer, deadline, .. } = self.clone();
        let begun = tokio::spawn(async move { writer.begin_with("BEGIN IMMEDIATE").await });
        let begun = tokio::time::timeout(deadline, begun).await.map_err(|_| silent(deadline))?;
        Ok(SqliteTx { transaction: begun.map_err(Error::internal)?.map_err(failure)?, deadline })
    }

    pub async fn close(&self) {
        self.readers.close().await;
        self.writer.close().await;
    }
}

impl SqliteTx {
    pub async fn run(&mut self, sql: Sql) -> Result<Output> {
        self.deadline += sql.allowance();
        in_time(self.deadline, sql.on_sqlite(&mut self.transaction)).await
    }

    pub async fn commit(self) -> Result<()> {
        committed(self.deadline, self.transaction.commit()).await?.map_err(failure)
    }
}

/// A commit that is given up on goes on in SQLite's thread, and may yet succeed.
async fn committed<T>(deadline: Duration, commit: impl Future<Output = T>) -> Result<T> {
    tokio::time::timeout(deadline, commit).await.map_err(|_| in_doubt(silent(deadline)))
}
