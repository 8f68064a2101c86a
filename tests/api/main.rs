//! Drives the real binary over HTTP.
//!
//! The tests use SQLite. With `WHOTOLD_TEST_POSTGRES` set to a server's URL, such as
//! `postgres://root@127.0.0.1/postgres`, each makes a database of its own there instead.

#![cfg(all(feature = "server", unix))]

mod access;
mod challenges;
mod documents;
mod durability;
mod graphs;
mod idempotency;
mod investigations;
mod jobs;
mod limits;
mod mcp;
mod operations;
mod outages;
mod queue;
mod replicas;
mod secrecy;
mod sessions;
mod stored;
mod support;
