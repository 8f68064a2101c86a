//! Sessions: their rules, their budgets and how they ended.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::diffusion::{Infected, Outbreak, Scene, SpreadModel};
use whotold_core::error::{Code, Error, Result};
use whotold_core::graph::{GraphSpec, Network};
use whotold_core::input::NodeId;
use whotold_core::limits::{Limits, within};
use whotold_core::oracle::{AnswerMode, AnswerModel, Truthfulness};

use super::Head;

/// The rules of a game, which the querier knows.
#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub struct Rules {
    /// The network on which the rumor spreads.
    pub graph: GraphSpec,
    /// How the rumor spreads.
    #[serde(default)]
    #[schema(required)]
    pub spread: SpreadModel,
    /// How many nodes the rumor reaches. With `spread.duration` a session gives the number that it
    /// did reach.
    pub infected: Infected,
    /// How many questions may be asked.
    pub budget: u64,
    /// The chance that "Are you the source?" is answered truthfully.
    pub identity_truth: Truthfulness,
    /// The chance that "Who told you?" is answered truthfully.
    pub direction_truth: Truthfulness,
    /// Whether a node that is asked again answers afresh, or repeats itself.
    pub answer_mode: AnswerMode,
    /// Allows "When did you hear?". It is the standard deviation of a truthful answer.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(minimum = 0)]
    pub time_error: Option<f64>,
    /// The chance that a reported time is truthful, by default 1. It needs `time_error`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(minimum = 0, maximum = 1)]
    pub time_truth: Option<f64>,
}

impl Rules {
    /// How answers come about.
    pub fn model(&self) -> AnswerModel {
        AnswerModel::new(self.identity_truth, self.direction_truth, self.answer_mode)
            .with_times(self.time_error, self.time_truth.unwrap_or(1.0))
    }

    /// The same rules, checked and with their defaults filled in.
    pub(crate) fn settled(mut self, limits: &Limits) -> Result<Self> {
        self.model().validate_for_simulation()?;
        within("budget", self.budget, "budget", limits.budget)?;
        self.spread = self.spread.for_game(self.time_error.is_some())?;
        self.time_truth = self.time_error.map(|_| self.model().time_truth);
        Ok(self)
    }

    /// The spreads that these rules stand for, on the network of their graph.
    pub(crate) fn outbreak(
        &self,
        network: Network,
        source: Option<&NodeId>,
        limits: &Limits,
    ) -> Result<Outbreak> {
        Outbreak::under(self.spread, network, self.infected, source, limits)
    }

    /// The rules of the one game that has this scene.
    pub(crate) fn of_game(&self, scene: &Scene) -> Self {
        let reached = Infected::Count(scene.snapshot().node_count() as u64);
        Self { infected: self.spread.duration.map_or(self.infected, |_| reached), ..self.clone() }
    }
}

/// A session's place in a challenge.
#[derive(Clone, Copy, Serialize, Deserialize, ToSchema)]
pub struct ChallengeSeat {
    /// The challenge's id.
    pub id: Uuid,
    /// The entry's id.
    pub entry: Uuid,
    /// Whether `estimates`, `posterior` and `advice` may be used.
    pub assist: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct SessionSettings {
    pub rules: Rules,
    pub challenge: Option<ChallengeSeat>,
    #[serde(default)]
    pub first_names: bool,
}

/// How a game ended.
#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub struct Outcome {
    /// The node that was guessed.
    pub guess: String,
    /// Whether that is the source.
    pub correct: bool,
    /// The node that started the rumor.
    pub source: String,
    /// Hops from the guess to the source, within the snapshot.
    pub distance: u32,
}

#[derive(Clone)]
pub struct SessionRecord {
    pub head: Head,
    pub settings: SessionSettings,
    pub spent: u64,
    pub outcome: Option<Outcome>,
}

impl SessionRecord {
    pub fn remaining(&self) -> u64 {
        self.settings.rules.budget - self.spent
    }

    /// Says why the session cannot take `questions` more, if it cannot.
    pub fn affords(&self, questions: u64) -> Result<()> {
        if self.outcome.is_some() {
            return Err(session_closed());
        }
        let (budget, remaining) = (self.settings.rules.budget, self.remaining());
        if questions <= remaining {
            return Ok(());
        }
        let next = if remaining == 0 { "make a guess" } else { "ask fewer, or make a guess" };
        let detail = format!(
            "this would cost {questions}, but {remaining} of the budget of {budget} remain; {next}"
        );
        Err(Error::new(Code::BudgetExhausted, detail).with("remaining", remaining))
    }
}

pub fn session_closed() -> Error {
    let detail = "the session was closed by a guess; read its truth, or start another";
    Error::new(Code::SessionClosed, detail)
}
