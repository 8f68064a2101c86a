//! Jobs, their chunks and the workers that run them.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use whotold_core::error::Error;
use whotold_experiment::{Tallies, Work};

use super::Head;

/// How far a job has come.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum JobStatus {
    /// No worker has taken it up yet.
    Queued,
    /// Some of its trials are left.
    Running,
    /// All of its trials are done.
    Succeeded,
    /// It ended with an error.
    Failed,
    /// Its owner stopped it.
    Cancelled,
}

impl JobStatus {
    /// The word that JSON and the database have for it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Queued => "queued",
            Self::Running => "running",
            Self::Succeeded => "succeeded",
            Self::Failed => "failed",
            Self::Cancelled => "cancelled",
        }
    }

    /// Whether it will never change again.
    pub fn has_ended(self) -> bool {
        !matches!(self, Self::Queued | Self::Running)
    }
}

/// How far a job has come.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct JobState {
    /// The tallies of each round so far. The last may be partial.
    pub rounds: Vec<Tallies>,
    /// The current round's trials that no chunk has been given yet.
    pub unassigned: Range<u64>,
    pub chunks_made: u64,
    pub cpu_micros: u64,
    /// How many of the first trials are kept game by game.
    #[serde(default)]
    pub kept_trials: u64,
    /// What a stored graph was called when the job was made. The job may outlive it.
    #[serde(default)]
    pub graph_name: Option<String>,
}

pub struct JobRecord {
    pub head: Head,
    pub status: JobStatus,
    pub started_at: Option<i64>,
    pub finished_at: Option<i64>,
    pub work: Work,
    pub state: JobState,
    pub error: Option<Error>,
}

/// A chunk that a worker has started.
pub struct Claim {
    pub trials: Range<u64>,
    /// How often it was started, this time included.
    pub attempts: u64,
    pub state: JobState,
}

/// The workers that were heard from lately.
pub struct Workforce {
    /// Processes that run jobs.
    pub workers: u64,
    /// Their job threads together.
    pub threads: u64,
    /// Their recent pace together.
    pub trials_per_second: f64,
}
