//! Size limits on what a request may ask for. `config/default.toml` explains each.

use serde::{Deserialize, Serialize};

use crate::error::{Code, Error, Result};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Limits {
    pub body_bytes: u64,
    pub upload_bytes: u64,
    pub unpacked_bytes: u64,
    pub nesting_depth: u64,
    pub name_bytes: u64,
    pub graph_nodes: u64,
    pub graph_edges: u64,
    pub infected: u64,
    pub snapshot_edges: u64,
    pub budget: u64,
    pub questions_per_request: u64,
    pub answers: u64,
    pub suspects: u64,
    pub effort: u64,
    pub trials: u64,
    pub combinations: u64,
    pub games: u64,
    pub entries: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            body_bytes: 16 << 20,
            upload_bytes: 256 << 20,
            unpacked_bytes: 512 << 20,
            nesting_depth: 64,
            name_bytes: 1024,
            graph_nodes: 10_000_000,
            graph_edges: 25_000_000,
            infected: 1_000_000,
            snapshot_edges: 10_000_000,
            budget: 100_000,
            questions_per_request: 10_000,
            answers: 100_000,
            suspects: 10_000,
            effort: 100,
            trials: 10_000_000_000,
            combinations: 2_000,
            games: 1_000,
            entries: 10_000,
        }
    }
}

/// Refuses a `value` above `limit`. `what` names the value and `setting` the limit's field.
pub fn within(what: &str, value: u64, setting: &str, limit: u64) -> Result<()> {
    if value <= limit {
        return Ok(());
    }
    let detail = format!("{what} is {value}, past the limit of {limit} (limits.{setting})");
    Err(Error::new(Code::LimitExceeded, detail).with("limit", limit))
}
