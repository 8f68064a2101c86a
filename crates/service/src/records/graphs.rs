//! Stored graphs.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Head;

pub struct GraphRecord {
    pub head: Head,
    pub name: String,
    pub shared: bool,
    pub facts: GraphFacts,
}

/// What was known of a graph when it was stored.
#[derive(Serialize, Deserialize)]
pub struct GraphFacts {
    pub nodes: u64,
    pub edges: u64,
    pub components: u64,
    pub largest_component: u64,
    #[serde(default)]
    pub weighted: bool,
    #[serde(default)]
    pub directed: bool,
    pub warnings: Vec<String>,
    pub origin: Value,
    pub import: Option<Value>,
}
