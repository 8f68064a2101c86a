//! One connection in use: its deadlines, its transaction, and the fate of its commit.

use std::time::{Duration, Instant};

use deadpool::managed::Object;
use futures_util::future::BoxFuture;
use sqlx::{AssertSqlSafe, Connection, Executor, PgConnection};
use uuid::Uuid;
use whotold_core::error::{Code, Error, Result};

use super::options::session_limits;
use super::{Connector, Postgres};
use crate::clock::now;
use crate::store::failure::{in_doubt, in_time, unavailable};
use crate::store::sql::{Output, Sql, sql};
use crate::store::turns::Turn;

/// How long a transaction's row stays in `commits`.
pub const COMMIT_MEMORY: Duration = Duration::from_secs(10 * 60);
/// The pause between attempts to learn the fate of a commit.
const ASK_AGAIN: Duration = Duration::from_millis(100);

/// When dropped, it rolls back its transaction, and returns the connection if that is sound.
pub struct Lease {
    postgres: Postgres,
    /// `None` once the connection has failed.
    pooled: Option<Object<Connector>>,
    /// What the statements so far have added to the usual time-out.
    allowance: Duration,
    in_call: bool,
    in_transaction: bool,
    turn: Option<Turn>,
}

impl Lease {
    pub(super) fn new(postgres: Postgres, pooled: Object<Connector>) -> Self {
        let (pooled, allowance) = (Some(pooled), Duration::ZERO);
        Self { postgres, pooled, allowance, in_call: false, in_transaction: false, turn: None }
    }

    /// Makes one call within the deadline, and drops the connection if the database fails.
    pub async fn call<T>(
        &mut self,
        call: impl for<'c> FnOnce(&'c mut PgConnection) -> BoxFuture<'c, sqlx::Result<T>>,
    ) -> Result<T> {
        let pooled = self.pooled.as_mut().ok_or_else(|| unavailable("the connection is lost"))?;
        let deadline = self.postgres.timeout() + self.allowance;
        self.in_call = true;
        let outcome = in_time(deadline, call(&mut pooled.connection)).await;
        (self.in_call, pooled.used_at) = (false, Instant::now());
        if outcome.as_ref().is_err_and(|error| error.code == Code::StorageUnavailable) {
            self.postgres.0.manager().note_failure();
            drop(self.pooled.take().map(Object::take));
        }
        outcome
    }

    pub async fn run(&mut self, sql: Sql) -> Result<Output> {
        if !sql.allowance().is_zero() {
            self.allowance += sql.allowance();
            self.script(session_limits(self.postgres.timeout(), self.allowance)).await?;
        }
        self.call(|connection| Box::pin(sql.on_postgres(connection))).await
    }

    /// Runs statements without arguments, in one round trip.
    async fn script(&mut self, script: String) -> Result<()> {
        self.call(|connection| connection.execute(AssertSqlSafe(script))).await.map(drop)
    }

    /// `turn` is held for as long as the transaction may hold or wait for a lock.
    pub async fn begin(mut self, turn: Option<Turn>) -> Result<Self> {
        (self.in_transaction, self.turn) = (true, turn);
        self.script("BEGIN".to_owned()).await?;
        Ok(self)
    }

    /// If the reply to the commit is lost, finds out on another connection whether it took effect.
    pub async fn commit(mut self) -> Result<()> {
        let (id, sent) = (Uuid::now_v7(), Instant::now());
        let script = format!("INSERT INTO commits VALUES ('{id}', {}, 1); COMMIT", now());
        match self.script(script).await {
            Err(error) if error.code == Code::StorageUnavailable => {
                let timeout = self.postgres.timeout();
                match tokio::time::timeout(timeout, self.postgres.took_effect(id)).await {
                    Ok(true) => Ok(()),
                    // A process that was frozen for long may find its row swept away.
                    Ok(false) if sent.elapsed() < COMMIT_MEMORY / 2 => Err(error),
                    _ => Err(in_doubt(error)),
                }
            }
            outcome => outcome.inspect(|()| self.in_transaction = false),
        }
    }
}

impl Postgres {
    /// Whether the transaction that was to insert this row of `commits` did. If it has not, the
    /// row that is inserted here makes sure that it never will.
    async fn took_effect(&self, id: Uuid) -> bool {
        let ask = || async {
            let upsert = sql("INSERT INTO commits VALUES ($1, $2, 0) ON CONFLICT (id) \
                              DO UPDATE SET created_at = $2 RETURNING took_effect");
            let rows = self.lease().await?.run(upsert.bind(id).bind(now())).await?.rows;
            rows.first().ok_or_else(|| Error::internal("no row came back"))?.count("took_effect")
        };
        loop {
            match ask().await {
                Ok(took_effect) => return took_effect == 1,
                Err(_) => tokio::time::sleep(ASK_AGAIN).await,
            }
        }
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        let Some(mut pooled) = self.pooled.take() else { return };
        let timeout = self.postgres.timeout();
        // A connection whose limits were raised is not used again.
        let (is_usual, in_transaction) = (self.allowance.is_zero(), self.in_transaction);
        if is_usual && !in_transaction && !self.in_call {
            return;
        }
        let (true, Ok(runtime)) = (is_usual, tokio::runtime::Handle::try_current()) else {
            return drop(Object::take(pooled));
        };
        // Closing the connection would not end a statement that waits for a lock, and clients
        // that keep leaving would then fill the server with those.
        let turn = self.turn.take();
        runtime.spawn(async move {
            let connection = &mut pooled.connection;
            let tidied = match in_transaction {
                true => in_time(timeout, connection.execute("ROLLBACK")).await.map(drop),
                false => in_time(timeout, connection.ping()).await,
            };
            if tidied.is_err() {
                drop(Object::take(pooled));
            }
            drop(turn);
        });
    }
}
