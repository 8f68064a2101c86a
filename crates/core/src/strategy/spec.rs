//! How a request names a strategy and its settings.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::diffusion::SpreadModel;
use crate::error::{Error, Result};
use crate::inference::Prior;
use crate::input::at_least;
use crate::limits::{Limits, within};
use crate::oracle::{AnswerModel, QuestionType, Truthfulness};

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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StrategyName {
    /// Asks nothing, and names the node with the best prior.
    Center,
    /// Simple batch querying, the paper's Algorithm 1. The ⌊K/r⌋ nodes nearest the centre are each
    /// asked r times whether they are the source. Of those who mostly say yes, the best prior wins.
    SbQ,
    /// As `sb_q`, but it asks the nodes with the best priors, and names the likeliest of them.
    SbMle,
    /// Interactive querying with direction, the paper's Algorithm 2. It walks from the centre to the
    /// neighbour that r answers name most often, until a node confesses.
    IdQ,
    /// As `id_q`, but each step also weighs the prior of each neighbour's branch.
    IdMle,
    /// Keeps the posterior, and asks the question with the most expected information.
    #[default]
    Adaptive,
}

impl StrategyName {
    /// The name in JSON.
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(untagged, expecting = "expected a count of 1 or more, \"auto\" or \"paper\"")]
pub enum Repetitions {
    /// So many times.
    Count(u64),
    /// As often as the rule says.
    Rule(RepetitionRule),
}

/// `auto` takes the count that detects the most in a short pilot simulation. `paper` takes the r* of the
/// paper's Theorems 1 and 2, which is usually 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum RepetitionRule {
    /// The count that is expected to detect the most.
    Auto,
    /// The paper's r*.
    Paper,
}

impl Repetitions {
    /// `"auto"`.
    pub const AUTO: Self = Self::Rule(RepetitionRule::Auto);
    /// `"paper"`.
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
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(default, deny_unknown_fields, expecting = "a strategy, such as {\"name\": \"id_q\"}")]
#[cfg_attr(feature = "schema", schema(example = json!({"name": "id_q", "repetitions": 3})))]
#[non_exhaustive]
pub struct StrategySpec {
    /// Which strategy.
    pub name: StrategyName,
    /// For `sb_q`, `sb_mle`, `id_q` and `id_mle`. The default is `"auto"`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repetitions: Option<Repetitions>,
    /// The default is `rumor_centrality` on regular trees and cases-only snapshots and
    /// `bfs_heuristic` elsewhere, but `posterior` for `adaptive`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prior: Option<Prior>,
    /// For `adaptive`: the kinds of question that it may ask. The default is `identity` and
    /// `direction`, and `time` where the game allows it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "schema", schema(min_items = 1, max_items = 3))]
    pub question_types: Option<Vec<QuestionType>>,
    /// For `adaptive`: stop asking once one node has this probability. The default is 0.9999.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "schema", schema(exclusive_minimum = 0, maximum = 1))]
    pub confidence: Option<f64>,
    /// For `adaptive`: how much to sample where the posterior is not exact. The default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "schema", schema(minimum = 0.01))]
    pub effort: Option<f64>,
    /// What the strategy believes in place of the truth.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub assumes: Option<Assumptions>,
}

/// What a strategy believes. For each field that is left out, it knows the truth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(
    default,
    deny_unknown_fields,
    expecting = "assumptions, such as {\"direction_truth\": 0.6}"
)]
#[non_exhaustive]
pub struct Assumptions {
    /// It may be `auto`, and numbers that are left out are inferred.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spread: Option<SpreadModel>,
    /// It may be `"unknown"`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub identity_truth: Option<Truthfulness>,
    /// It may be `"unknown"`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub direction_truth: Option<Truthfulness>,
}

impl Assumptions {
    /// The answer model that a strategy with these assumptions believes.
    pub(crate) fn about(&self, mut truth: AnswerModel) -> AnswerModel {
        truth.identity = self.identity_truth.unwrap_or(truth.identity);
        truth.direction = self.direction_truth.unwrap_or(truth.direction);
        truth
    }

    fn validate(&self) -> Result<()> {
        self.about(AnswerModel::default()).validate()?;
        match self.spread {
            Some(spread) if spread.introductions => Err(Error::invalid(
                "spread.introductions is for investigations; a game has one source",
            )),
            spread => spread.map_or(Ok(()), |spread| spread.validate()),
        }
    }
}

impl StrategySpec {
    /// The strategy with its default settings.
    pub fn named(name: StrategyName) -> Self {
        Self { name, ..Self::default() }
    }

    /// Sets [`StrategySpec::repetitions`].
    #[must_use]
    pub fn with_repetitions(self, repetitions: Option<Repetitions>) -> Self {
        Self { repetitions, ..self }
    }

    /// Sets [`StrategySpec::effort`].
    #[must_use]
    pub fn with_effort(self, effort: f64) -> Self {
        Self { effort: Some(effort), ..self }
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
        self.check_question_types()?;
        self.assumes
            .map_or(Ok(()), |assumes| assumes.validate().map_err(|error| error.at("assumes")))?;
        if let Some(confidence) = self.confidence.filter(|&level| !(level > 0.0 && level <= 1.0)) {
            return Err(Error::invalid(format!(
                "confidence is {confidence}; it must be above 0 and at most 1"
            )));
        }
        self.effort.map_or(Ok(()), |effort| check_effort(effort, limits))
    }

    /// Checks that a game with these answers allows the questions that the strategy is told to ask.
    pub fn validate_against(&self, model: &AnswerModel) -> Result<()> {
        let named = self.question_types.as_deref().unwrap_or_default();
        if named.contains(&QuestionType::Time) && model.time_error.is_none() {
            return Err(Error::invalid(
                "question_types lists \"time\", which a game allows only when time_error is set",
            ));
        }
        Ok(())
    }

    /// Whether the strategy ever asks this kind of question, where the game allows it.
    pub fn asks(&self, kind: QuestionType) -> bool {
        match self.name {
            StrategyName::Center => false,
            StrategyName::SbQ | StrategyName::SbMle => kind == QuestionType::Identity,
            StrategyName::IdQ | StrategyName::IdMle => {
                matches!(kind, QuestionType::Identity | QuestionType::Direction)
            }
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

    fn check_question_types(&self) -> Result<()> {
        let Some(kinds) = &self.question_types else { return Ok(()) };
        let allowed = [QuestionType::Identity, QuestionType::Direction, QuestionType::Time];
        let distinct = allowed.iter().filter(|kind| kinds.contains(kind)).count();
        if distinct == kinds.len() && distinct > 0 {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "question_types has {} entries; list one or more of \"identity\", \"direction\" and \
             \"time\", once each",
            kinds.len()
        )))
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
