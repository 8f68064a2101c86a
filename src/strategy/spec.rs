//! How a request names a strategy and its settings.

use std::fmt;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::error::{Error, Result};
use crate::inference::Prior;
use crate::input::at_least;
use crate::limits::{Limits, within};
use crate::oracle::QuestionType;

const LEAST_EFFORT: f64 = 0.01;

/// Checks how long a sampler is asked to work.
pub fn check_effort(effort: f64, limits: &Limits) -> Result<()> {
    if effort.is_nan() || effort < LEAST_EFFORT {
        let detail = format!("effort is {effort}; it must be at least {LEAST_EFFORT}");
        return Err(Error::invalid(detail));
    }
    within("effort", effort.ceil() as u64, "effort", limits.effort)
}

/// `center` asks nothing. `sb_q` and `sb_mle` put the identity question to a batch of nodes.
/// `id_q` and `id_mle` walk from the centre along the direction answers. `adaptive` keeps a
/// posterior and chooses each question by it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum StrategyName {
    Center,
    SbQ,
    SbMle,
    IdQ,
    IdMle,
    #[default]
    Adaptive,
}

impl StrategyName {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Center => "center",
            Self::SbQ => "sb_q",
            Self::SbMle => "sb_mle",
            Self::IdQ => "id_q",
            Self::IdMle => "id_mle",
            Self::Adaptive => "adaptive",
        }
    }

    /// Whether the strategy has a repetition count.
    pub fn repeats(self) -> bool {
        !matches!(self, Self::Center | Self::Adaptive)
    }
}

/// How often each question is repeated (the paper's r): a count, or a rule that chooses one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(untagged, expecting = "expected a count of 1 or more, \"auto\" or \"paper\"")]
pub enum Repetitions {
    Count(u64),
    Rule(RepetitionRule),
}

/// `auto` takes the count with the best predicted detection rate. `paper` takes the r* of the
/// paper's Theorems 1 and 2, which is usually 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum RepetitionRule {
    Auto,
    Paper,
}

impl Repetitions {
    pub const AUTO: Self = Self::Rule(RepetitionRule::Auto);
    pub const PAPER: Self = Self::Rule(RepetitionRule::Paper);
}

impl fmt::Display for Repetitions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Count(count) => count.fmt(f),
            Self::Rule(RepetitionRule::Auto) => f.pad("auto"),
            Self::Rule(RepetitionRule::Paper) => f.pad("paper"),
        }
    }
}

/// A strategy and its settings. A setting that the strategy does not have is refused.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(default, deny_unknown_fields, expecting = "a strategy, such as {\"name\": \"id_q\"}")]
#[schema(example = json!({"name": "id_q", "repetitions": 3}))]
pub struct StrategySpec {
    pub name: StrategyName,
    /// For `sb_q`, `sb_mle`, `id_q` and `id_mle`. The default is `"auto"`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repetitions: Option<Repetitions>,
    /// The default is `rumor_centrality` on regular trees and cases-only snapshots and
    /// `bfs_heuristic` elsewhere, but `posterior` for `adaptive`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prior: Option<Prior>,
    /// For `adaptive`: the kinds of question that it may ask. The default is both.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(min_items = 1, max_items = 2)]
    pub question_types: Option<Vec<QuestionType>>,
    /// For `adaptive`: stop asking once one node has this probability. The default is 0.9999.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(exclusive_minimum = 0, maximum = 1)]
    pub confidence: Option<f64>,
    /// For `adaptive`: how much to sample where the posterior is not exact. The default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(minimum = 0.01)]
    pub effort: Option<f64>,
}

impl StrategySpec {
    pub fn named(name: StrategyName) -> Self {
        Self { name, ..Self::default() }
    }

    /// Checks the settings for a game of `budget` questions.
    pub fn validate(&self, budget: u64, limits: &Limits) -> Result<()> {
        self.refuse_foreign_settings()?;
        self.check_prior()?;
        if let Some(Repetitions::Count(count)) = self.repetitions {
            at_least("repetitions", count, 1)?;
            if count > budget {
                return Err(Error::invalid(format!(
                    "repetitions is {count}, above the budget of {budget}; give a count within \
                     the budget, or \"auto\""
                )));
            }
        }
        if let Some(kinds) = &self.question_types
            && !matches!(kinds[..], [_])
            && !matches!(kinds[..], [first, second] if first != second)
        {
            return Err(Error::invalid(format!(
                "question_types has {} entries; list \"identity\", \"direction\" or both, once each",
                kinds.len()
            )));
        }
        if let Some(confidence) = self.confidence.filter(|&level| !(level > 0.0 && level <= 1.0)) {
            return Err(Error::invalid(format!(
                "confidence is {confidence}; it must be above 0 and at most 1"
            )));
        }
        self.effort.map_or(Ok(()), |effort| check_effort(effort, limits))
    }

    /// Whether the strategy ever asks this kind of question.
    pub fn asks(&self, kind: QuestionType) -> bool {
        match self.name {
            StrategyName::Center => false,
            StrategyName::SbQ | StrategyName::SbMle => kind == QuestionType::Identity,
            StrategyName::IdQ | StrategyName::IdMle => true,
            StrategyName::Adaptive => {
                self.question_types.as_ref().is_none_or(|kinds| kinds.contains(&kind))
            }
        }
    }

    fn refuse_foreign_settings(&self) -> Result<()> {
        let adaptive = self.name == StrategyName::Adaptive;
        let settings = [
            (
                "repetitions",
                self.repetitions.is_some(),
                self.name.repeats(),
                "sb_q, sb_mle, id_q and id_mle",
            ),
            ("question_types", self.question_types.is_some(), adaptive, "adaptive"),
            ("confidence", self.confidence.is_some(), adaptive, "adaptive"),
            ("effort", self.effort.is_some(), adaptive, "adaptive"),
        ];
        match settings.iter().find(|(_, given, applies, _)| *given && !applies) {
            Some((field, _, _, owners)) => Err(Error::invalid(format!(
                "{field} does not apply to the strategy {}; it is for {owners}",
                self.name.as_str()
            ))),
            None => Ok(()),
        }
    }

    fn check_prior(&self) -> Result<()> {
        let Some(prior) = self.prior else { return Ok(()) };
        let (name, given) = (self.name.as_str(), prior.as_str());
        match self.name {
            StrategyName::SbMle | StrategyName::IdMle | StrategyName::Adaptive
                if prior.only_ranks() =>
            {
                Err(Error::invalid(format!(
                    "prior is {given}, which only ranks nodes, but {name} needs probabilities; \
                     use rumor_centrality, bfs_heuristic or posterior"
                )))
            }
            _ => Ok(()),
        }
    }
}
