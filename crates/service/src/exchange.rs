//! A question with its answer, as users see it.

use serde::Serialize;
use utoipa::ToSchema;
use whotold_core::diffusion::Scene;
use whotold_core::oracle::{Answer, QuestionType, Reply};

/// Yes or no to an identity question; a neighbour's id to a direction question; a negative
/// number to a time question.
#[derive(Clone, Serialize, ToSchema)]
#[serde(untagged)]
pub enum Said {
    /// Whether the node says that it is the source.
    Identity(bool),
    /// Whom the node names as its teller.
    Direction(String),
    /// When the node says that it heard, on a clock that reads 0 at the snapshot.
    Time(f64),
}

/// A question and its answer.
#[derive(Serialize, ToSchema)]
pub struct Exchange {
    /// What was asked.
    #[serde(rename = "type")]
    pub kind: QuestionType,
    /// Who was asked.
    pub node: String,
    /// Null where a person would not or could not say, which a simulated node never does.
    #[schema(required)]
    pub answer: Option<Said>,
}

impl Exchange {
    pub(crate) fn new(scene: &Scene, Answer { node, reply }: Answer) -> Self {
        let answer = match reply {
            Reply::Identity(yes) => Some(Said::Identity(yes)),
            Reply::Direction(slot) => {
                Some(Said::Direction(scene.id(scene.neighbor_at(node, slot)).into_owned()))
            }
            Reply::Time(time) => Some(Said::Time(time.start)),
            _ => None,
        };
        Self { kind: reply.kind(), node: scene.id(node).into_owned(), answer }
    }

    pub(crate) fn all(scene: &Scene, answers: &[Answer]) -> Vec<Self> {
        answers.iter().map(|&answer| Self::new(scene, answer)).collect()
    }
}
