//! Statements, rows and transactions that work the same on both databases.

use std::borrow::Cow;

use futures_util::future::BoxFuture;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sqlx::postgres::PgRow;
use sqlx::sqlite::SqliteRow;
use sqlx::{AssertSqlSafe, Decode, PgPool, Postgres, Row as _, Sqlite, SqlitePool, Type};
use uuid::Uuid;
use whotold_core::error::{Code, Error, Result};

#[derive(Clone)]
pub enum Store {
    /// SQLite takes one writer at a time, so writers wait in a pool of one connection, in
    /// order, and not in SQLite's sleep-and-retry loop.
    Sqlite {
        readers: SqlitePool,
        writer: SqlitePool,
    },
    Postgres(PgPool),
}

/// Rolls back when dropped without a commit.
pub enum Tx {
    Sqlite(sqlx::Transaction<'static, Sqlite>),
    Postgres(sqlx::Transaction<'static, Postgres>),
}

pub enum SqlRow {
    Sqlite(SqliteRow),
    Postgres(PgRow),
}

pub enum Arg {
    Int(Option<i64>),
    Text(Option<String>),
    Blob(Vec<u8>),
}

macro_rules! args_from {
    ($($from:ty => |$value:ident| $arg:expr;)*) => {$(
        impl From<$from> for Arg {
            fn from($value: $from) -> Self { $arg }
        }
    )*};
}

args_from! {
    i64 => |value| Self::Int(Some(value));
    u64 => |value| Self::Int(Some(value.try_into().unwrap_or(i64::MAX)));
    bool => |value| Self::Int(Some(value.into()));
    Option<i64> => |value| Self::Int(value);
    &str => |value| Self::Text(Some(value.to_owned()));
    String => |value| Self::Text(Some(value));
    Option<&str> => |value| Self::Text(value.map(str::to_owned));
    Option<String> => |value| Self::Text(value);
    Uuid => |value| Self::Text(Some(value.to_string()));
    Option<Uuid> => |value| Self::Text(value.map(|id| id.to_string()));
    Vec<u8> => |value| Self::Blob(value);
}

/// A statement with its `$1`, `$2`, … arguments.
pub struct Sql {
    text: Cow<'static, str>,
    args: Vec<Arg>,
}

/// `text` is built from constants only. Whatever a user wrote goes through [`Sql::bind`].
pub fn sql(text: impl Into<Cow<'static, str>>) -> Sql {
    Sql { text: text.into(), args: Vec::new() }
}

impl Sql {
    #[must_use]
    pub fn bind(mut self, arg: impl Into<Arg>) -> Self {
        self.args.push(arg.into());
        self
    }

    pub fn bind_json(self, value: &impl Serialize) -> Result<Self> {
        Ok(self.bind(serde_json::to_string(value).map_err(Error::internal)?))
    }

    /// One SQLite transaction. Each `$1` becomes `?`, which takes the script's next argument.
    fn script(statements: Vec<Self>) -> Self {
        let (mut script, mut all) = ("BEGIN IMMEDIATE; ".to_owned(), Vec::new());
        for Self { text, args } in statements {
            let parts = text.split('$').map(|part| part.trim_start_matches(char::is_numeric));
            script += &(parts.collect::<Vec<_>>().join("?") + "; ");
            all.extend(args);
        }
        Self { text: (script + "COMMIT").into(), args: all }
    }
}

/// The sqlx query for a [`Sql`], typed by the executor that it is given to.
macro_rules! query {
    ($sql:expr) => {{
        let Sql { text, args } = $sql;
        let query = sqlx::query(AssertSqlSafe(text.into_owned()));
        args.into_iter().fold(query, |query, arg| match arg {
            Arg::Int(value) => query.bind(value),
            Arg::Text(value) => query.bind(value),
            Arg::Blob(value) => query.bind(value),
        })
    }};
}

// The futures are boxed to keep their callers small, and quick to compile.
impl Store {
    /// Runs a statement that only reads.
    pub fn fetch(&self, sql: Sql) -> BoxFuture<'_, Result<Vec<SqlRow>>> {
        Box::pin(async move {
            Ok(match self {
                Self::Sqlite { readers, .. } => query!(sql)
                    .fetch_all(readers)
                    .await
                    .map_err(failure)?
                    .into_iter()
                    .map(SqlRow::Sqlite)
                    .collect(),
                Self::Postgres(pool) => query!(sql)
                    .fetch_all(pool)
                    .await
                    .map_err(failure)?
                    .into_iter()
                    .map(SqlRow::Postgres)
                    .collect(),
            })
        })
    }

    pub async fn first(&self, sql: Sql) -> Result<Option<SqlRow>> {
        Ok(self.fetch(sql).await?.into_iter().next())
    }

    /// Runs one statement as a transaction of its own. Returns the number of rows changed.
    pub fn execute(&self, sql: Sql) -> BoxFuture<'_, Result<u64>> {
        Box::pin(async move {
            Ok(match self {
                Self::Sqlite { writer, .. } => {
                    query!(sql).execute(writer).await.map_err(failure)?.rows_affected()
                }
                Self::Postgres(pool) => {
                    query!(sql).execute(pool).await.map_err(failure)?.rows_affected()
                }
            })
        })
    }

    /// Runs statements as one transaction, in one call to SQLite's thread. Each must name its
    /// arguments once, and in their order.
    pub fn execute_at_once(&self, statements: Vec<Sql>) -> BoxFuture<'_, Result<()>> {
        let store = self.clone();
        let run = async move {
            let Self::Sqlite { writer, .. } = store else {
                return Err(Error::internal("only SQLite takes several statements with arguments"));
            };
            let mut connection = writer.acquire().await.map_err(failure)?;
            let outcome = query!(Sql::script(statements)).execute(&mut *connection).await;
            if outcome.is_err() && sqlx::query("ROLLBACK").execute(&mut *connection).await.is_err()
            {
                connection.close_on_drop();
            }
            outcome.map(drop).map_err(failure)
        };
        // In a task of its own, so that no dropped caller can skip the rollback.
        Box::pin(async move { tokio::spawn(run).await.map_err(Error::internal)? })
    }

    /// Starts a transaction that writes. To lock a row on both databases, update it.
    pub fn begin(&self) -> BoxFuture<'_, Result<Tx>> {
        // In a task of its own: a caller that is dropped between BEGIN and its reply would
        // leave the connection in the pool with the transaction open.
        let store = self.clone();
        let begun = async move {
            Ok(match store {
                Self::Sqlite { writer, .. } => {
                    Tx::Sqlite(writer.begin_with("BEGIN IMMEDIATE").await.map_err(failure)?)
                }
                Self::Postgres(pool) => Tx::Postgres(pool.begin().await.map_err(failure)?),
            })
        };
        Box::pin(async move { tokio::spawn(begun).await.map_err(Error::internal)? })
    }

    pub async fn close(&self) {
        match self {
            Self::Sqlite { readers, writer } => {
                readers.close().await;
                writer.close().await;
            }
            Self::Postgres(pool) => pool.close().await,
        }
    }
}

impl Tx {
    pub fn fetch(&mut self, sql: Sql) -> BoxFuture<'_, Result<Vec<SqlRow>>> {
        Box::pin(async move {
            Ok(match self {
                Self::Sqlite(tx) => query!(sql)
                    .fetch_all(&mut **tx)
                    .await
                    .map_err(failure)?
                    .into_iter()
                    .map(SqlRow::Sqlite)
                    .collect(),
                Self::Postgres(tx) => query!(sql)
                    .fetch_all(&mut **tx)
                    .await
                    .map_err(failure)?
                    .into_iter()
                    .map(SqlRow::Postgres)
                    .collect(),
            })
        })
    }

    pub async fn first(&mut self, sql: Sql) -> Result<Option<SqlRow>> {
        Ok(self.fetch(sql).await?.into_iter().next())
    }

    /// The single number that a statement selects.
    pub async fn number(&mut self, sql: Sql) -> Result<u64> {
        self.first(sql).await?.map_or(Ok(0), |row| row.count("n"))
    }

    pub fn execute(&mut self, sql: Sql) -> BoxFuture<'_, Result<u64>> {
        Box::pin(async move {
            Ok(match self {
                Self::Sqlite(tx) => {
                    query!(sql).execute(&mut **tx).await.map_err(failure)?.rows_affected()
                }
                Self::Postgres(tx) => {
                    query!(sql).execute(&mut **tx).await.map_err(failure)?.rows_affected()
                }
            })
        })
    }

    pub fn commit(self) -> BoxFuture<'static, Result<()>> {
        Box::pin(async move {
            match self {
                Self::Sqlite(tx) => Ok(tx.commit().await.map_err(failure)?),
                Self::Postgres(tx) => Ok(tx.commit().await.map_err(failure)?),
            }
        })
    }
}

impl SqlRow {
    pub fn get<'r, T>(&'r self, column: &str) -> Result<T>
    where
        T: Decode<'r, Sqlite> + Type<Sqlite> + Decode<'r, Postgres> + Type<Postgres>,
    {
        match self {
            Self::Sqlite(row) => row.try_get(column),
            Self::Postgres(row) => row.try_get(column),
        }
        .map_err(Error::internal)
    }

    /// A count or a sum. The sum of no rows is NULL, and counts as 0.
    pub fn count(&self, column: &str) -> Result<u64> {
        Ok(self.get::<Option<i64>>(column)?.unwrap_or(0) as u64)
    }

    pub fn id(&self, column: &str) -> Result<Uuid> {
        self.get::<&str>(column)?.parse().map_err(Error::internal)
    }

    /// A NULL column reads as JSON's `null`.
    pub fn json<T: DeserializeOwned>(&self, column: &str) -> Result<T> {
        let text = self.get::<Option<&str>>(column)?.unwrap_or("null");
        serde_json::from_str(text).map_err(|error| Error::internal(error).at(column))
    }
}

/// What a failure of the database means to the caller.
pub fn failure(error: sqlx::Error) -> Error {
    use sqlx::error::ErrorKind;
    match error.as_database_error().map(|error| error.kind()) {
        Some(ErrorKind::ForeignKeyViolation) => {
            Error::new(Code::NotFound, "a resource that this request needs was just deleted")
        }
        Some(ErrorKind::Other) | None => {
            Error::new(Code::StorageUnavailable, format!("the database failed: {error}"))
        }
        Some(_) => Error::internal(error),
    }
}
