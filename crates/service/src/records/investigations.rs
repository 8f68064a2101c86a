//! Investigations and their recorded answers.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::graph::GraphSpec;
use whotold_core::oracle::{Answer, AnswerMode, AnswerModel, Truthfulness};

use super::Head;

#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub struct InvestigationSettings {
    pub name: Option<String>,
    pub graph: GraphSpec,
    /// How many infected nodes the investigation covers.
    pub infected: u64,
    pub identity_truth: Truthfulness,
    pub direction_truth: Truthfulness,
    pub answer_mode: AnswerMode,
    /// The only nodes that can be the source; null if any infected node can.
    pub suspects: Option<Vec<String>>,
    /// Whether no infected node has a healthy neighbour in the graph.
    pub cases_only: bool,
    pub warnings: Vec<String>,
}

impl InvestigationSettings {
    pub fn model(&self) -> AnswerModel {
        AnswerModel::new(self.identity_truth, self.direction_truth, self.answer_mode)
    }
}

pub struct InvestigationRecord {
    pub head: Head,
    pub settings: InvestigationSettings,
    pub answers: u64,
}

#[derive(Clone, Copy)]
pub struct AnswerRecord {
    pub id: Uuid,
    /// Rises in the order of recording.
    pub place: u64,
    pub answer: Answer,
}
