//! Statements and rows that work the same on both databases.

use std::borrow::Cow;
use std::ops::Range;
use std::time::Duration;

use futures_util::TryStreamExt;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sqlx::postgres::PgRow;
use sqlx::sqlite::SqliteRow;
use sqlx::{
    AssertSqlSafe, Decode, Either, Executor, PgConnection, Postgres, Row as _, Sqlite,
    SqliteConnection, Type,
};
use uuid::Uuid;
use whotold_core::error::{Error, Result};

use crate::blocking::aside_if;
use crate::json::SHORT_JSON;

/// A statement gets a second more for each this many bytes that it moves. It is a slow link's
/// rate, since a deadline that is too short would make a large graph impossible to store.
const BYTES_A_SECOND: u64 = 2 << 20;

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
    Uuid => |value| Self::from(&*value.hyphenated().encode_lower(&mut Uuid::encode_buffer()));
    Option<Uuid> => |value| Self::Text(value.map(|id| id.to_string()));
    Vec<u8> => |value| Self::Blob(value);
}

/// A statement with its `$1`, `$2`, … arguments.
pub struct Sql {
    text: Cow<'static, str>,
    args: Vec<Arg>,
    /// How much it sends, reads or deletes.
    bytes: u64,
}

/// `text` is built from constants only. Whatever a user wrote goes through [`Sql::bind`].
pub fn sql(text: impl Into<Cow<'static, str>>) -> Sql {
    Sql { text: text.into(), args: Vec::new(), bytes: 0 }
}

impl Sql {
    #[must_use]
    pub fn bind(mut self, arg: impl Into<Arg>) -> Self {
        let arg = arg.into();
        self.bytes += match &arg {
            Arg::Text(Some(text)) => text.len() as u64,
            Arg::Blob(blob) => blob.len() as u64,
            _ => 0,
        };
        self.args.push(arg);
        self
    }

    /// Says that the statement reads or deletes about this much, which extends its deadline.
    #[must_use]
    pub fn moving(self, bytes: u64) -> Self {
        Self { bytes: self.bytes + bytes, ..self }
    }

    /// The time that the statement may take beyond the usual deadline.
    pub(super) fn allowance(&self) -> Duration {
        Duration::from_secs(self.bytes / BYTES_A_SECOND)
    }

    pub fn bind_json(self, value: &impl Serialize) -> Result<Self> {
        Ok(self.bind(serde_json::to_string(value).map_err(Error::internal)?))
    }

    /// One SQLite transaction, of statements that write each argument as `?`.
    pub(super) fn script(statements: Vec<Self>) -> Self {
        let mut script = sql("BEGIN IMMEDIATE; ");
        for Self { text, args, bytes } in statements {
            script.text.to_mut().extend([&*text, "; "]);
            script.args.extend(args);
            script.bytes += bytes;
        }
        script.text += "COMMIT";
        script
    }
}

/// The sqlx query for a [`Sql`], typed by the executor that it is given to.
macro_rules! query {
    ($sql:expr) => {{
        let Sql { text, args, .. } = $sql;
        let query = sqlx::query(AssertSqlSafe(text.into_owned()));
        args.into_iter().fold(query, |query, arg| match arg {
            Arg::Int(value) => query.bind(value),
            Arg::Text(value) => query.bind(value),
            Arg::Blob(value) => query.bind(value),
        })
    }};
}

/// What a statement gave.
#[derive(Default)]
pub struct Output {
    pub rows: Vec<SqlRow>,
    /// The number of rows that it changed.
    pub changed: u64,
}

/// Runs a [`Sql`] on a connection, and gathers its [`Output`].
macro_rules! output {
    ($sql:expr, $connection:expr, $row:path) => {{
        let (mut steps, mut output) = ($connection.fetch_many(query!($sql)), Output::default());
        while let Some(step) = steps.try_next().await? {
            match step {
                Either::Left(done) => output.changed += done.rows_affected(),
                Either::Right(row) => output.rows.push($row(row)),
            }
        }
        Ok(output)
    }};
}

impl Sql {
    pub(super) async fn on_sqlite(self, connection: &mut SqliteConnection) -> sqlx::Result<Output> {
        output!(self, connection, SqlRow::Sqlite)
    }

    pub(super) async fn on_postgres(self, connection: &mut PgConnection) -> sqlx::Result<Output> {
        output!(self, connection, SqlRow::Postgres)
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
        aside_if(text.len() > SHORT_JSON, || serde_json::from_str(text))
            .map_err(|error| Error::internal(error).at(column))
    }
}

/// `$1, $2, $3` for `0..3`.
pub(super) fn placeholders(arguments: Range<usize>) -> String {
    arguments.map(|index| format!("${}", index + 1)).collect::<Vec<_>>().join(", ")
}

/// `($1, $2), ($3, $4)` for two rows of two.
pub(super) fn placeholder_rows(count: usize, width: usize) -> String {
    let row = |row| format!("({})", placeholders(width * row..width * (row + 1)));
    (0..count).map(row).collect::<Vec<_>>().join(", ")
}

/// `(?, ?), (?, ?)` for two rows of two, as [`Sql::script`] takes them.
pub(super) fn unnumbered_rows(count: usize, width: usize) -> String {
    let row = format!("({})", vec!["?"; width].join(", "));
    vec![row.as_str(); count].join(", ")
}
