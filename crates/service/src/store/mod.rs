//! Storage: one schema and one set of SQL statements for SQLite and PostgreSQL.

mod challenges;
pub mod codec;
mod graphs;
mod investigations;
mod jobs;
mod keys;
mod open;
pub mod questions;
mod receipts;
mod resources;
mod sessions;
mod sql;
mod upkeep;

pub use sql::{Sql, SqlRow, Store, Tx, sql};
