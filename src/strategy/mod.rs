//! The strategies that question nodes and name a source.

pub mod adaptive;
