//! whotold finds who started a rumor by questioning people who may lie.
//!
//! This crate is the `whotold` command: the HTTP service, its web app and its MCP endpoint. To
//! use the inference and the strategies from Rust, depend on `whotold-core`.

#[cfg(feature = "server")]
mod http;
#[cfg(feature = "server")]
mod mcp;
#[cfg(feature = "server")]
mod web;

mod cli;

pub use cli::main;
