//! Drives the real binary over HTTP.
//!
//! The tests use SQLite. With `WHOTOLD_TEST_POSTGRES` set to a server's URL, such as
//! `postgres://root@127.0.0.1/postgres`, each makes a database of its own there instead.
//! `WHOTOLD_TEST_BINARY` names another build to test, such as a release that a test should fail on.

#![cfg(all(feature = "server", unix))]

mod access;
mod cases;
mod challenges;
mod connections;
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
mod platforms;
mod queue;
mod races;
mod replicas;
mod results;
mod secrecy;
mod sessions;
mod sharing;
mod silence;
mod soak;
mod spreads;
mod stored;
mod support;
