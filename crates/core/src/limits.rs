//! Size limits on what a request may ask for.

use serde::{Deserialize, Serialize};

use crate::error::{Code, Error, Result};

/// The largest sizes that are accepted. Past one, a function fails at once with
/// [`Code::LimitExceeded`]. The defaults keep a process under 2 GB.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Limits {
    /// A JSON request body.
    pub body_bytes: u64,
    /// An uploaded file, as it is sent.
    pub upload_bytes: u64,
    /// An uploaded file once it is unpacked, and all ids and labels of a graph together.
    pub unpacked_bytes: u64,
    /// Levels of nesting in an uploaded file.
    pub nesting_depth: u64,
    /// A node's id or label, or a resource's name.
    pub name_bytes: u64,
    /// Nodes in a graph.
    pub graph_nodes: u64,
    /// Edge records in a graph.
    pub graph_edges: u64,
    /// Nodes in a snapshot.
    pub infected: u64,
    /// The sum of the degrees of a snapshot's nodes.
    pub snapshot_edges: u64,
    /// Questions in one game.
    pub budget: u64,
    /// Questions or answers in one request.
    pub questions_per_request: u64,
    /// Recorded answers in one investigation.
    pub answers: u64,
    /// Listed suspects in one investigation.
    pub suspects: u64,
    /// The sampler's effort, where 1 is the default.
    pub effort: u64,
    /// Trials in one job.
    pub trials: u64,
    /// Result rows in one job.
    pub combinations: u64,
    /// Games of one job that are kept one by one. A larger job keeps those of its first trials.
    pub kept_games: u64,
    /// Games in one entry of a challenge.
    pub games: u64,
    /// Entries in one challenge.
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
            answers: 250_000,
            suspects: 10_000,
            effort: 100,
            trials: 10_000_000_000,
            combinations: 2_000,
            kept_games: 1_000_000,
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
