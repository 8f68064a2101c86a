//! Storage: one schema and one set of SQL statements for SQLite and PostgreSQL.
//!
//! Every call has a deadline. The futures are boxed to keep their callers quick to compile.

pub mod case_codec;
mod challenges;
pub mod codec;
pub mod failure;
mod graphs;
mod investigations;
mod jobs;
pub mod kept_games;
mod keys;
mod open;
mod postgres;
pub mod questions;
mod receipts;
mod resources;
mod sessions;
mod sql;
mod sqlite;
mod turns;
mod upkeep;

use std::sync::Arc;
use std::time::Duration;

use futures_util::future::BoxFuture;
use whotold_core::error::Result;

use self::postgres::{Lease, Postgres};
use self::sql::Output;
pub use self::sql::{Sql, SqlRow, sql};
use self::sqlite::{Sqlite, SqliteTx};
use self::turns::{Turn, Turns};

#[derive(Clone)]
pub struct Store {
    pub backend: Backend,
    /// `database_timeout_seconds`
    pub timeout: Duration,
    turns: Arc<Turns>,
}

#[derive(Clone)]
pub enum Backend {
    Sqlite(Sqlite),
    Postgres(Postgres),
}

/// A transaction that writes. It rolls back when dropped without a commit. To lock a row on
/// both databases, update it. Do no long work while one is open: PostgreSQL ends an idle one.
pub enum Tx {
    Sqlite(SqliteTx),
    Postgres(Lease),
}

impl Store {
    fn run(&self, sql: Sql, writes: bool) -> BoxFuture<'_, Result<Output>> {
        Box::pin(async move {
            match &self.backend {
                Backend::Sqlite(sqlite) => sqlite.run(sql, writes).await,
                Backend::Postgres(postgres) => postgres.lease().await?.run(sql).await,
            }
        })
    }

    /// Runs a statement that only reads.
    pub async fn fetch(&self, sql: Sql) -> Result<Vec<SqlRow>> {
        Ok(self.run(sql, false).await?.rows)
    }

    pub async fn first(&self, sql: Sql) -> Result<Option<SqlRow>> {
        Ok(self.fetch(sql).await?.into_iter().next())
    }

    /// Runs one statement as a transaction of its own, and returns the number of rows changed.
    /// After an error it may have taken effect, so it must be one that is safe to repeat.
    pub async fn execute(&self, sql: Sql) -> Result<u64> {
        Ok(self.run(sql, true).await?.changed)
    }

    /// Waits for this process's other tasks that asked for a turn at `resource`.
    pub async fn turn(&self, resource: impl ToString) -> Result<Turn> {
        self.turns.take(resource.to_string(), self.timeout).await
    }

    pub fn begin(&self) -> BoxFuture<'_, Result<Tx>> {
        self.begin_in_turn(None)
    }

    /// Starts a transaction that will lock `resource`. Such transactions wait their turn before
    /// they take a connection, so a lock that is held elsewhere ties up one, and not the pool.
    pub fn begin_on(&self, resource: impl ToString) -> BoxFuture<'_, Result<Tx>> {
        self.begin_in_turn(Some(resource.to_string()))
    }

    fn begin_in_turn(&self, resource: Option<String>) -> BoxFuture<'_, Result<Tx>> {
        Box::pin(async move {
            match &self.backend {
                Backend::Sqlite(sqlite) => sqlite.begin().await.map(Tx::Sqlite),
                Backend::Postgres(postgres) => {
                    let turn = match resource {
                        Some(resource) => Some(self.turn(resource).await?),
                        None => None,
                    };
                    postgres.lease().await?.begin(turn).await.map(Tx::Postgres)
                }
            }
        })
    }

    pub fn close(&self) -> BoxFuture<'_, ()> {
        match &self.backend {
            Backend::Sqlite(sqlite) => Box::pin(sqlite.close()),
            Backend::Postgres(postgres) => Box::pin(postgres.close()),
        }
    }
}

impl Tx {
    fn run(&mut self, sql: Sql) -> BoxFuture<'_, Result<Output>> {
        match self {
            Self::Sqlite(tx) => Box::pin(tx.run(sql)),
            Self::Postgres(lease) => Box::pin(lease.run(sql)),
        }
    }

    pub async fn fetch(&mut self, sql: Sql) -> Result<Vec<SqlRow>> {
        Ok(self.run(sql).await?.rows)
    }

    pub async fn first(&mut self, sql: Sql) -> Result<Option<SqlRow>> {
        Ok(self.fetch(sql).await?.into_iter().next())
    }

    /// The single number that a statement selects as `n`.
    pub async fn number(&mut self, sql: Sql) -> Result<u64> {
        self.first(sql).await?.map_or(Ok(0), |row| row.count("n"))
    }

    /// Returns the number of rows changed.
    pub async fn execute(&mut self, sql: Sql) -> Result<u64> {
        Ok(self.run(sql).await?.changed)
    }

    /// The end of a SELECT that locks its rows. On SQLite the transaction has locked them all.
    fn locking(&self, clause: &'static str) -> &'static str {
        if matches!(self, Self::Postgres(_)) { clause } else { "" }
    }

    /// After an error nothing was written, unless the error has the member `outcome`.
    pub fn commit(self) -> BoxFuture<'static, Result<()>> {
        match self {
            Self::Sqlite(tx) => Box::pin(tx.commit()),
            Self::Postgres(lease) => Box::pin(lease.commit()),
        }
    }
}
