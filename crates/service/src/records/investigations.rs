//! Investigations and their recorded answers.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::graph::GraphSpec;
use whotold_core::oracle::{Answer, AnswerMode, AnswerModel, Truthfulness};

use super::Head;

/// What an investigation covers and assumes.
#[derive(Clone, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct InvestigationSettings {
    /// Shown in listings.
    pub name: Option<String>,
    /// The graph that it was started on.
    pub graph: GraphSpec,
    /// How many infected nodes the investigation covers.
    pub infected: u64,
    /// The chance that "Are you the source?" is answered truthfully.
    pub identity_truth: Truthfulness,
    /// The chance that "Who told you?" is answered truthfully.
    pub direction_truth: Truthfulness,
    /// Whether a node that is asked again answers afresh, or repeats itself.
    pub answer_mode: AnswerMode,
    /// The only nodes that can be the source; null if any infected node can.
    pub suspects: Option<Vec<String>>,
    /// Whether no infected node has a healthy neighbour in the graph.
    pub cases_only: bool,
    /// What to keep in mind about it, in sentences.
    pub warnings: Vec<String>,
}

impl InvestigationSettings {
    /// How answers come about.
    pub fn model(&self) -> AnswerModel {
        AnswerModel::new(self.identity_truth, self.direction_truth, self.answer_mode)
    }
}

#[derive(Clone)]
pub struct InvestigationRecord {
    pub head: Head,
    pub settings: InvestigationSettings,
    pub answers: u64,
    /// Rises with every edit.
    pub revision: u64,
    /// Stands for the present scene, and changes whenever that does.
    pub data_id: Uuid,
}

#[derive(Clone, Copy, PartialEq)]
pub struct AnswerRecord {
    pub id: Uuid,
    /// Rises in the order of recording.
    pub place: u64,
    pub answer: Answer,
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
    /// The encoded scene, if it is a new one.
    pub data: Option<Vec<u8>>,
    /// A changed answer is both removed and added.
    pub removed: Vec<Uuid>,
    pub added: Vec<AnswerRecord>,
}
