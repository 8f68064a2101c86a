//! Connects to the database and brings its schema up to date.

use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use futures_util::future::BoxFuture;
use sqlx::migrate::{Migration, Migrator};
use sqlx::sqlite::SqliteConnectOptions;
use whotold_core::error::{Error, Result};

use super::failure::{failure, silent};
use super::{Backend, Postgres, SqlRow, Sqlite, Store, sql};
use crate::config::Config;

static MIGRATOR: Migrator = sqlx::migrate!();

/// Migrating may take this many time-outs, since it can rewrite a table, or wait for another
/// process that does.
const MIGRATION_TIMEOUTS: u32 = 12;

impl Store {
    /// Refuses a database that a newer release has migrated, before anything is written.
    pub fn open(config: &Config) -> BoxFuture<'_, Result<Self>> {
        Box::pin(Self::connect(config))
    }

    async fn connect(config: &Config) -> Result<Self> {
        let url = config.database_url.as_str();
        let timeout = Duration::from_secs_f64(config.database_timeout_seconds);
        let on = |backend| Self { backend, timeout, turns: Arc::default() };
        let store = if url.starts_with("postgres://") || url.starts_with("postgresql://") {
            let connections = config.database_connections.get();
            let store = on(Backend::Postgres(Postgres::new(url, connections, timeout)?));
            store.refuse_newer().await?;
            store
        } else {
            let options = sqlite_options(config)?;
            if options.get_filename().exists() {
                let probe = on(Backend::Sqlite(Sqlite::read_only(options.clone(), timeout).await?));
                let verdict = probe.refuse_newer().await;
                probe.close().await;
                verdict?;
            }
            on(Backend::Sqlite(Sqlite::open(options, timeout).await?))
        };
        store.migrate(&MIGRATOR).await?;
        Ok(store)
    }

    /// Takes no lock if there is nothing to do, so that a frozen process holds up no other's start.
    pub fn migrate<'a>(&'a self, migrator: &'a Migrator) -> BoxFuture<'a, Result<()>> {
        Box::pin(self.apply_missing(migrator))
    }

    async fn apply_missing(&self, migrator: &Migrator) -> Result<()> {
        let applied = self.applied(migrator).await?;
        let is_applied = |migration: &Migration| {
            applied.iter().any(|(version, checksum)| {
                *version == migration.version && *checksum == *migration.checksum
            })
        };
        if migrator.iter().all(is_applied) {
            return Ok(());
        }
        let deadline = MIGRATION_TIMEOUTS * self.timeout;
        let run = async {
            match &self.backend {
                Backend::Postgres(postgres) => {
                    let pool = postgres.plain_pool(1, deadline);
                    migrator.run(&pool).await?;
                    pool.close().await;
                    Ok(())
                }
                Backend::Sqlite(sqlite) => {
                    // SQLite has no migration lock: of two processes that start together, one
                    // fails until the other is done.
                    for _ in 0..3 {
                        if migrator.run(&sqlite.writer).await.is_ok() {
                            return Ok(());
                        }
                        tokio::time::sleep(Duration::from_millis(200)).await;
                    }
                    migrator.run(&sqlite.writer).await
                }
            }
        };
        let outcome = tokio::time::timeout(deadline, run).await.map_err(|_| silent(deadline))?;
        outcome.map_err(|error| Error::internal(error).at("cannot migrate"))
    }

    /// The version and the checksum of each of the migrator's migrations that the database has.
    async fn applied(&self, Migrator { table_name, .. }: &Migrator) -> Result<Vec<(i64, Vec<u8>)>> {
        let exists = sql(match self.backend {
            Backend::Sqlite(_) => "SELECT 1 FROM sqlite_master WHERE name = $1",
            Backend::Postgres(_) => "SELECT 1 WHERE to_regclass($1) IS NOT NULL",
        });
        if self.first(exists.bind(&**table_name)).await?.is_none() {
            return Ok(Vec::new());
        }
        let select = sql(format!("SELECT version, checksum FROM {table_name} WHERE success"));
        let read = |row: &SqlRow| Ok((row.get("version")?, row.get("checksum")?));
        self.fetch(select).await?.iter().map(read).collect()
    }

    async fn refuse_newer(&self) -> Result<()> {
        let applied = self.applied(&MIGRATOR).await?;
        match applied.iter().find(|(version, _)| !MIGRATOR.version_exists(*version)) {
            None => Ok(()),
            Some((version, _)) => Err(Error::invalid(format!(
                "the database has schema version {version}, from a newer release than whotold \
                 {}; it was left untouched. Upgrade whotold, or restore a backup",
                env!("CARGO_PKG_VERSION")
            ))),
        }
    }
}

fn sqlite_options(
    Config { database_url: url, data_dir, .. }: &Config,
) -> Result<SqliteConnectOptions> {
    if url.starts_with("sqlite:") && !url.contains("memory") {
        return SqliteConnectOptions::from_str(url).map_err(failure);
    }
    if !url.is_empty() {
        return Err(Error::invalid(
            "database_url must start with postgres://, or with sqlite:// and name a file",
        ));
    }
    std::fs::create_dir_all(data_dir).map_err(|error| {
        Error::invalid(format!("cannot create {}: {error}", data_dir.display()))
    })?;
    Ok(SqliteConnectOptions::new().filename(data_dir.join("whotold.db")))
}
