//! Challenges and their entries. An entry's games are sessions.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Head, Rules};

#[derive(Clone, Serialize, Deserialize)]
pub struct ChallengeSettings {
    pub name: String,
    pub games: u64,
    pub assist: bool,
    pub rules: Rules,
}

pub struct ChallengeRecord {
    pub head: Head,
    pub settings: ChallengeSettings,
    pub entries: u64,
    /// Whether its graph is another owner's, who has unshared or deleted it.
    pub withdrawn: bool,
}

impl ChallengeRecord {
    pub fn new(owner: &str, settings: ChallengeSettings) -> Self {
        Self { head: Head::new(owner), settings, entries: 0, withdrawn: false }
    }
}

pub struct EntryRecord {
    pub head: Head,
    pub name: String,
}

/// The games of one entry that went the same way for it and for the built-in strategies.
pub struct GameGroup {
    pub entry: Uuid,
    /// `None` for unfinished games.
    pub correct: Option<bool>,
    /// `None` until the built-in strategies have played.
    pub baselines: Option<i64>,
    pub games: u64,
    pub spent: u64,
}
