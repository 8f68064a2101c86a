//! Storage: one schema and one set of SQL statements for SQLite and PostgreSQL.

pub mod challenges;
pub mod codec;
pub mod graphs;
pub mod investigations;
pub mod jobs;
pub mod keys;
mod open;
pub mod questions;
pub mod receipts;
pub mod resources;
pub mod sessions;
mod sql;
mod upkeep;

use std::time::{SystemTime, UNIX_EPOCH};

pub use sql::{Row, Sql, Store, Tx, sql};

/// Milliseconds since 1970.
pub fn now() -> i64 {
    SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_millis() as i64)
}
