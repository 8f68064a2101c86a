//! Jobs, their chunks and the workers that run them.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use whotold_core::error::Error;
use whotold_experiment::{Tallies, Work};

use super::Head;

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum JobStatus {
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

impl JobStatus {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Queued => "queued",
            Self::Running => "running",
            Self::Succeeded => "succeeded",
            Self::Failed => "failed",
            Self::Cancelled => "cancelled",
        }
    }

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
    pub workers: u64,
    pub threads: u64,
    pub trials_per_second: f64,
}
