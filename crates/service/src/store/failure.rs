//! What a failure of the database means to the caller.

use std::time::Duration;

use sqlx::error::ErrorKind;
use whotold_core::error::{Code, Error, Result};

/// PostgreSQL's codes for a cancelled statement, a lock that was not had, and a deadlock.
const CONTENTION: [&str; 3] = ["57014", "55P03", "40P01"];
/// Its codes for a prepared statement that exists already, or does not exist.
const FOREIGN_SESSION: [&str; 2] = ["42P05", "26000"];

pub fn failure(error: sqlx::Error) -> Error {
    let Some(refusal) = error.as_database_error() else { return unavailable(error) };
    let is_among = |codes: &[&str]| refusal.code().is_some_and(|code| codes.contains(&&*code));
    match refusal.kind() {
        ErrorKind::ForeignKeyViolation => {
            Error::new(Code::NotFound, "a resource that this request needs was just deleted")
        }
        ErrorKind::Other if is_among(&CONTENTION) => Error::new(
            Code::Busy,
            format!("the database is busy ({}); try again", refusal.message()),
        ),
        ErrorKind::Other if is_among(&FOREIGN_SESSION) => unavailable(format_args!(
            "{}. If a pooler such as PgBouncer is in front of it, set its pool_mode to session",
            refusal.message()
        )),
        ErrorKind::Other => unavailable(refusal.message()),
        _ => Error::internal(error),
    }
}

pub fn unavailable(cause: impl std::fmt::Display) -> Error {
    Error::new(Code::StorageUnavailable, format!("the database failed: {cause}"))
}

/// The result of a call to the database, unless it takes longer than `deadline`.
pub async fn in_time<T>(
    deadline: Duration,
    call: impl Future<Output = sqlx::Result<T>>,
) -> Result<T> {
    tokio::time::timeout(deadline, call).await.map_err(|_| silent(deadline))?.map_err(failure)
}

pub fn silent(deadline: Duration) -> Error {
    unavailable(format_args!("it gave no answer within {deadline:?} (database_timeout_seconds)"))
}

/// Marks the failure of a commit that may have taken effect all the same.
pub fn in_doubt(mut error: Error) -> Error {
    error.detail += ". The change may have been made: look before you repeat it, or repeat it \
                     with the same Idempotency-Key if it had one";
    error.with("outcome", "unknown")
}
