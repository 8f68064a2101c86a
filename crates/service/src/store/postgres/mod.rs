//! Connections to PostgreSQL that cannot hang.
//!
//! After a failover, a connection may stay open and never answer again. sqlx's own pool pings
//! each connection that comes back to it, without a deadline, so such connections would use it
//! up for good. Here every call has a deadline, and one failure retires all older connections.

mod lease;
mod options;

use std::sync::Mutex;
use std::time::{Duration, Instant};

use deadpool::managed::{
    Manager, Metrics, Pool, PoolError, QueueMode, RecycleError, RecycleResult,
};
use sqlx::postgres::{PgConnectOptions, PgPoolOptions};
use sqlx::{AssertSqlSafe, ConnectOptions, Connection, Executor, PgConnection, PgPool, Row};
use whotold_core::error::{Error, Result};

pub use self::lease::{COMMIT_MEMORY, Lease};
use self::options::session_limits;
use super::failure::{failure, in_time, silent, unavailable};
use crate::clock;

/// A connection that has rested this long is pinged before its next use. A busy one needs no
/// ping, and a restart of the database then fails no request on a quiet server.
const RESTED: Duration = Duration::from_secs(1);
/// Connections are replaced at this age, so that they follow a change of DNS or of certificates.
const LIFETIME: Duration = Duration::from_secs(30 * 60);

#[derive(Clone)]
pub struct Postgres(Pool<Connector>);

struct Connector {
    options: PgConnectOptions,
    timeout: Duration,
    /// When a connection last failed. Those that were open then have probably failed too.
    failed_at: Mutex<Option<Instant>>,
}

struct Pooled {
    connection: PgConnection,
    used_at: Instant,
}

impl Postgres {
    /// Opens no connection until one is needed.
    pub fn new(url: &str, connections: u32, timeout: Duration) -> Result<Self> {
        let options = options::from_url(url)?;
        let pool = Pool::builder(Connector { options, timeout, failed_at: Mutex::default() });
        let pool = pool.max_size(connections as usize).queue_mode(QueueMode::Lifo);
        pool.build().map(Self).map_err(Error::internal)
    }

    fn timeout(&self) -> Duration {
        self.0.manager().timeout
    }

    pub async fn lease(&self) -> Result<Lease> {
        let timeout = self.timeout();
        match tokio::time::timeout(timeout, self.0.get()).await.map_err(|_| silent(timeout))? {
            Ok(pooled) => Ok(Lease::new(self.clone(), pooled)),
            Err(PoolError::Backend(sqlx::Error::Io(error))) => {
                Err(unavailable(format_args!("cannot connect: {error}")))
            }
            Err(PoolError::Backend(error)) => Err(failure(error)),
            Err(error) => Err(unavailable(error)),
        }
    }

    /// A pool of sqlx's own, for the libraries that need one. Whoever uses it must bound its
    /// calls by `deadline`, and drop the whole pool when one runs out.
    pub fn plain_pool(&self, connections: u32, deadline: Duration) -> PgPool {
        PgPoolOptions::new()
            .max_connections(connections)
            .acquire_timeout(self.timeout())
            .test_before_acquire(false)
            .after_connect(move |connection, _| {
                let limits =
                    connection.execute(AssertSqlSafe(session_limits(deadline, Duration::ZERO)));
                Box::pin(async { limits.await.map(drop) })
            })
            .connect_lazy_with(self.0.manager().options.clone())
    }

    pub async fn follow_clock(&self) -> Result<()> {
        self.lease().await?.call(|connection| Box::pin(follow_clock(connection))).await
    }

    /// Says goodbye on the idle connections, so that the server does not log them as lost.
    pub async fn close(&self) {
        let idle = self.0.retain(|_, _| false).removed;
        self.0.close();
        for Pooled { connection, .. } in idle {
            let _ = in_time(self.timeout(), connection.close()).await;
        }
    }
}

async fn follow_clock(connection: &mut PgConnection) -> sqlx::Result<()> {
    let select = "SELECT CAST(FLOOR(EXTRACT(EPOCH FROM clock_timestamp()) * 1000) AS BIGINT)";
    let asked = Instant::now();
    clock::follow(connection.fetch_one(select).await?.try_get(0)?, asked);
    Ok(())
}

impl Connector {
    fn note_failure(&self) {
        if let Ok(mut failed_at) = self.failed_at.lock() {
            *failed_at = Some(Instant::now());
        }
    }
}

impl Manager for Connector {
    type Type = Pooled;
    type Error = sqlx::Error;

    async fn create(&self) -> sqlx::Result<Pooled> {
        let mut connection = self.options.connect().await?;
        connection.execute(AssertSqlSafe(session_limits(self.timeout, Duration::ZERO))).await?;
        follow_clock(&mut connection).await?;
        Ok(Pooled { connection, used_at: Instant::now() })
    }

    async fn recycle(&self, pooled: &mut Pooled, metrics: &Metrics) -> RecycleResult<sqlx::Error> {
        let failed_at = self.failed_at.lock().ok().and_then(|failed_at| *failed_at);
        if failed_at.is_some_and(|failed_at| metrics.created < failed_at)
            || metrics.age() > LIFETIME
        {
            return Err(RecycleError::message("it is too old"));
        }
        // The ping gets a small part of the time, so that the rest is left for connecting anew.
        if pooled.used_at.elapsed() > RESTED
            && in_time(self.timeout / 10, pooled.connection.ping()).await.is_err()
        {
            self.note_failure();
            return Err(RecycleError::message("it does not answer"));
        }
        Ok(())
    }
}
