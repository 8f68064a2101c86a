//! whotold finds who started a rumor by questioning people who may lie.
//!
//! The product is the `whotold` binary and its HTTP API. The hidden modules are public only
//! so that the tests and benchmarks can reach them; they may change in any release.

#[doc(hidden)]
pub mod error;
#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod random;
#[doc(hidden)]
pub mod stop;

#[doc(hidden)]
pub mod graph;

#[doc(hidden)]
pub mod diffusion;

#[doc(hidden)]
pub mod oracle;

#[doc(hidden)]
pub mod inference;

#[doc(hidden)]
pub mod strategy;

#[doc(hidden)]
pub mod theory;

#[doc(hidden)]
pub mod experiment;

#[cfg(feature = "server")]
mod config;
#[cfg(feature = "server")]
mod http;
#[cfg(feature = "server")]
mod layout;
#[cfg(feature = "server")]
mod mcp;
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
