//! What the service keeps. The use cases work on these types, and the store reads and writes them.

mod challenges;
mod graphs;
mod investigations;
mod jobs;
mod keys;
mod resources;
mod sessions;

pub use challenges::{ChallengeRecord, ChallengeSettings, EntryRecord, GameGroup};
pub use graphs::{GraphFacts, GraphRecord};
pub use investigations::{
    AnswerRecord, InvestigationRecord, InvestigationSettings, Revision, Selection, StoredAnswer,
};
pub use jobs::{Claim, JobRecord, JobState, JobStatus, Workforce};
pub use keys::{KeyRecord, Role};
pub use resources::{Head, Idempotency, Kind, Listing};
pub use sessions::{ChallengeSeat, Outcome, Rules, SessionRecord, SessionSettings, session_closed};
