//! Connects to the database and brings its schema up to date.

use std::str::FromStr;
use std::time::Duration;

use sqlx::migrate::Migrator;
use sqlx::postgres::{PgConnectOptions, PgPoolOptions};
use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqlitePoolOptions, SqliteSynchronous};
use sqlx::{ConnectOptions, Connection};
use whotold_core::error::{Error, Result};

use super::{Store, sql};
use crate::config::Config;

static MIGRATOR: Migrator = sqlx::migrate!();

impl Store {
    /// Refuses a database that a newer release has migrated, before anything is written.
    pub async fn open(config: &Config) -> Result<Self> {
        let url = config.database_url.as_str();
        let store = if url.starts_with("postgres://") || url.starts_with("postgresql://") {
            Self::postgres(url, config.database_connections.get()).await?
        } else if url.starts_with("sqlite:") && !url.contains("memory") {
            Self::sqlite(SqliteConnectOptions::from_str(url).map_err(super::sql::failure)?).await?
        } else if url.is_empty() {
            let directory = &config.data_dir;
            std::fs::create_dir_all(directory).map_err(|error| {
                Error::invalid(format!("cannot create {}: {error}", directory.display()))
            })?;
            Self::sqlite(SqliteConnectOptions::new().filename(directory.join("whotold.db"))).await?
        } else {
            return Err(Error::invalid(
                "database_url must start with postgres://, or with sqlite:// and name a file",
            ));
        };
        store.migrate(&MIGRATOR).await?;
        Ok(store)
    }

    pub async fn migrate(&self, migrator: &Migrator) -> Result<()> {
        // SQLite has no migration lock: of two processes that start together, one fails once.
        let mut tries = 0;
        loop {
            tries += 1;
            let outcome = match self {
                Self::Sqlite { writer, .. } => migrator.run(writer).await,
                Self::Postgres(pool) => migrator.run(pool).await,
            };
            match outcome {
                Err(_) if tries < 4 && matches!(self, Self::Sqlite { .. }) => {
                    tokio::time::sleep(Duration::from_millis(200)).await;
                }
                _ => return outcome.map_err(|error| Error::internal(error).at("cannot migrate")),
            }
        }
    }

    async fn sqlite(options: SqliteConnectOptions) -> Result<Self> {
        let options = options.disable_statement_logging().busy_timeout(Duration::from_secs(10));
        let pool = |size| SqlitePoolOptions::new().max_connections(size).test_before_acquire(false);
        if options.get_filename().exists() {
            let readers = pool(1)
                .connect_with(options.clone().read_only(true))
                .await
                .map_err(super::sql::failure)?;
            let probe = Self::Sqlite { readers: readers.clone(), writer: readers };
            let verdict = probe.refuse_newer().await;
            probe.close().await;
            verdict?;
        }
        let writing = options
            .clone()
            .create_if_missing(true)
            .journal_mode(SqliteJournalMode::Wal)
            .synchronous(SqliteSynchronous::Full)
            .pragma("journal_size_limit", "67108864");
        let writer = pool(1)
            .idle_timeout(None)
            .max_lifetime(None)
            .connect_with(writing)
            .await
            .map_err(super::sql::failure)?;
        Ok(Self::Sqlite {
            readers: pool(4).connect_with(options).await.map_err(super::sql::failure)?,
            writer,
        })
    }

    async fn postgres(url: &str, connections: u32) -> Result<Self> {
        let options = PgConnectOptions::from_str(url)
            .map_err(super::sql::failure)?
            .application_name("whotold")
            .disable_statement_logging();
        // A pool reports only that it timed out; a single connection says why.
        options
            .connect()
            .await
            .map_err(super::sql::failure)?
            .close()
            .await
            .map_err(super::sql::failure)?;
        // One more than asked for, which the queue keeps for LISTEN.
        let pool = PgPoolOptions::new()
            .max_connections(connections + 1)
            .acquire_timeout(Duration::from_secs(3))
            .connect_lazy_with(options);
        let store = Self::Postgres(pool);
        store.refuse_newer().await?;
        Ok(store)
    }

    async fn refuse_newer(&self) -> Result<()> {
        let migrated = match self {
            Self::Sqlite { .. } => "SELECT 1 FROM sqlite_master WHERE name = '_sqlx_migrations'",
            Self::Postgres(_) => "SELECT 1 WHERE to_regclass('_sqlx_migrations') IS NOT NULL",
        };
        if self.first(sql(migrated)).await?.is_none() {
            return Ok(());
        }
        for row in self.fetch(sql("SELECT version FROM _sqlx_migrations")).await? {
            let version = row.get("version")?;
            if !MIGRATOR.version_exists(version) {
                return Err(Error::invalid(format!(
                    "the database has schema version {version}, from a newer release than \
                     whotold {}; it was left untouched. Upgrade whotold, or restore a backup",
                    env!("CARGO_PKG_VERSION")
                )));
            }
        }
        Ok(())
    }
}
