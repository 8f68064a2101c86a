//! A database for one test, and the commands that use it.

use std::path::Path;
use std::process::{Command, Output};

use sqlx::{AssertSqlSafe, Connection, PgConnection, SqliteConnection};
use tempfile::TempDir;

use super::Process;

/// The PostgreSQL server on which tests make their databases, if they are to.
pub fn postgres_url() -> Option<String> {
    std::env::var("WHOTOLD_TEST_POSTGRES").ok().filter(|url| !url.is_empty())
}

pub struct Database {
    directory: TempDir,
    /// The server's URL and the database's name; `None` for SQLite.
    postgres: Option<(String, String)>,
}

fn block_on<T>(future: impl Future<Output = T>) -> T {
    tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap().block_on(future)
}

fn run_on_postgres(url: &str, script: &str) -> sqlx::Result<()> {
    block_on(async {
        let mut connection = PgConnection::connect(url).await?;
        sqlx::raw_sql(AssertSqlSafe(script)).execute(&mut connection).await?;
        connection.close().await
    })
}

impl Database {
    pub fn new() -> Self {
        postgres_url().map_or_else(Self::sqlite, Self::postgres)
    }

    pub fn sqlite() -> Self {
        Self { directory: TempDir::new().unwrap(), postgres: None }
    }

    pub fn postgres(server: String) -> Self {
        let name = format!("whotold_test_{}", uuid::Uuid::new_v4().simple());
        run_on_postgres(&server, &format!("CREATE DATABASE {name}")).unwrap();
        Self { directory: TempDir::new().unwrap(), postgres: Some((server, name)) }
    }

    pub fn directory(&self) -> &Path {
        self.directory.path()
    }

    /// `None` for SQLite.
    pub fn url(&self) -> Option<String> {
        let (server, name) = self.postgres.as_ref()?;
        Some(format!("{}/{name}", server.rsplit_once('/').unwrap().0))
    }

    /// The URL of a PostgreSQL database through a relay or a pooler on `port`.
    pub fn url_through(&self, port: u16) -> String {
        format!("postgres://whotold@127.0.0.1:{port}/{}", self.postgres.as_ref().unwrap().1)
    }

    /// Runs `during` while another client has run `statement` in an open transaction.
    pub fn while_locked<T>(&self, statement: &str, during: impl FnOnce() -> T) -> T {
        block_on(async {
            let mut connection = PgConnection::connect(&self.url().unwrap()).await.unwrap();
            let script = AssertSqlSafe(format!("BEGIN; {statement}"));
            sqlx::raw_sql(script).execute(&mut connection).await.unwrap();
            during()
        })
    }

    /// The names of the queue's tables of tasks and of workers.
    pub fn queue_tables(&self) -> (&str, &str) {
        if self.postgres.is_some() {
            ("apalis.jobs", "apalis.workers")
        } else {
            ("Jobs", "Workers")
        }
    }

    /// `whotold` with these arguments and settings, on this database.
    pub fn command(&self, arguments: &[&str], settings: &[(&str, &str)]) -> Command {
        let binary = std::env::var("WHOTOLD_TEST_BINARY");
        let mut command = Command::new(binary.as_deref().unwrap_or(env!("CARGO_BIN_EXE_whotold")));
        command.args(arguments).current_dir(self.directory());
        command.env("WHOTOLD_DATA_DIR", self.directory()).env("WHOTOLD_LISTEN", "127.0.0.1:0");
        command.env("WHOTOLD_DATABASE_URL", self.url().unwrap_or_default());
        // Few threads and connections, because many tests run at once.
        command.env("WHOTOLD_JOBS_THREADS", "2").env("WHOTOLD_DATABASE_CONNECTIONS", "4");
        command.envs(settings.iter().map(|(name, value)| (format!("WHOTOLD_{name}"), value)));
        command
    }

    pub fn serve(&self, settings: &[(&str, &str)]) -> Process {
        Process::start(self.command(&["serve"], settings))
    }

    pub fn worker(&self, settings: &[(&str, &str)]) -> Process {
        Process::start(self.command(&["worker"], settings))
    }

    pub fn run(&self, arguments: &[&str]) -> Output {
        self.command(arguments, &[]).output().unwrap()
    }

    /// The secret of a new key.
    pub fn key(&self, name: &str, role: &str) -> String {
        let output = self.run(&["keys", "create", "--name", name, "--role", role]);
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap().trim().to_owned()
    }

    async fn connect_sqlite(&self) -> SqliteConnection {
        let url = format!("sqlite://{}/whotold.db", self.directory().display());
        SqliteConnection::connect(&url).await.unwrap()
    }

    pub fn execute(&self, script: &str) {
        if let Some(url) = self.url() {
            return run_on_postgres(&url, script).unwrap();
        }
        block_on(async {
            let mut connection = self.connect_sqlite().await;
            sqlx::raw_sql(AssertSqlSafe(script)).execute(&mut connection).await.unwrap();
            connection.close().await.unwrap();
        });
    }

    /// The 64-bit integer that `select` gives.
    pub fn number(&self, select: &str) -> i64 {
        let select = AssertSqlSafe(select);
        block_on(async {
            match self.url() {
                Some(url) => {
                    sqlx::query_scalar(select)
                        .fetch_one(&mut PgConnection::connect(&url).await?)
                        .await
                }
                None => {
                    sqlx::query_scalar(select).fetch_one(&mut self.connect_sqlite().await).await
                }
            }
        })
        .unwrap()
    }
}

impl Drop for Database {
    fn drop(&mut self) {
        if let Some((server, name)) = &self.postgres {
            // The test may have stopped its own server by now.
            let _ = run_on_postgres(server, &format!("DROP DATABASE {name} WITH (FORCE)"));
        }
    }
}
