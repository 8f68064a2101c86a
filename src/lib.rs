//! whotold finds who started a rumor by questioning people who may lie.
//!
//! This crate is the `whotold` command: the HTTP service, its web app and its MCP endpoint. To
//! use the inference and the strategies from Rust, depend on `whotold-core`.

#[cfg(feature = "server")]
mod config;
#[cfg(feature = "server")]
mod http;
#[cfg(feature = "server")]
mod layout;
#[cfg(feature = "server")]
mod mcp;
#[cfg(feature = "server")]
mod problem;
#[cfg(feature = "server")]
mod queue;
#[cfg(feature = "server")]
mod service;
#[cfg(feature = "server")]
mod store;
#[cfg(feature = "server")]
mod web;

mod cli;

pub use cli::main;
