//! Investigations and their recorded answers.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_casework::{Recorded, Settings, Statement, Summary};
use whotold_core::graph::GraphSpec;
use whotold_core::oracle::Answer;

use super::Head;

/// What an investigation covers and assumes.
#[derive(Clone, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct InvestigationSettings {
    /// The graph that it was started on; null if it was started from files. The investigation has
    /// a copy of its own, so added contacts do not show here.
    #[schema(required)]
    pub graph: Option<GraphSpec>,
    /// What it assumes.
    #[serde(flatten)]
    pub assumed: Settings,
    /// What it covers.
    #[serde(flatten)]
    pub summary: Summary,
}

#[derive(Clone)]
pub struct InvestigationRecord {
    pub head: Head,
    pub settings: InvestigationSettings,
    pub answers: u64,
    /// Rises with every edit.
    pub revision: u64,
    /// Stands for the present roster and its scene, and changes whenever they do.
    pub data_id: Uuid,
}

pub struct AnswerRecord {
    pub id: Uuid,
    /// Rises in the order of recording.
    pub place: u64,
    pub answer: StoredAnswer,
}

pub enum StoredAnswer {
    /// As release 0.1 stored it: by the nodes and slots of the investigation's scene.
    InScene(Answer),
    /// By the nodes of the investigation's own graph.
    InRoster(Statement),
}

/// Which of an investigation's answers to read.
#[derive(Clone, Copy)]
pub enum Selection {
    All,
    /// Up to `limit` answers, from the place `from` on.
    Page {
        from: u64,
        limit: u64,
    },
    One(Uuid),
}

/// What one edit of an investigation changes.
pub struct Revision {
    /// With the new settings and `data_id`, and the `revision` that the edit read.
    pub record: InvestigationRecord,
    /// The encoded roster, if it is a new one.
    pub data: Option<Vec<u8>>,
    /// A changed answer is both removed and added.
    pub removed: Vec<Uuid>,
    /// Each with its place.
    pub added: Vec<(u64, Recorded)>,
}
