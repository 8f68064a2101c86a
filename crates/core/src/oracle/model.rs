//! How truthfully nodes answer. The querier knows this model.

use rand::RngExt;
use rand_distr::{Beta, Distribution};
use serde::{Deserialize, Serialize};

use super::QuestionType;
use crate::error::{Error, Result};
use crate::input::probability;
use crate::random::Rng;

/// The range of a beta distribution's concentration.
const CONCENTRATIONS: std::ops::RangeInclusive<f64> = 1e-3..=1e6;

/// No time lies further than this from the snapshot. Nanoseconds since 1970 fit.
pub(crate) const LATEST: f64 = 1e19;

/// Whether a node draws each answer afresh, or repeats its first one as people do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum AnswerMode {
    /// Each answer is drawn afresh, as in the paper.
    #[default]
    Independent,
    /// A node repeats its first answer to each question.
    Persistent,
}

/// The chance of a true answer: one number for all nodes, or a distribution from which each
/// node draws its own hidden value. Inference also takes `"unknown"`, and estimates it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(untagged)]
#[cfg_attr(feature = "schema", schema(example = 0.7))]
#[non_exhaustive]
pub enum Truthfulness {
    /// The same chance for every node.
    Fixed(f64),
    /// A chance that differs from node to node.
    Hidden(HiddenTruthfulness),
    /// To be inferred from the record.
    Unknown(Unknown),
}

/// The word `"unknown"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Unknown {
    /// Not known.
    Unknown,
}

/// A distribution of truthfulness over the nodes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(tag = "kind", rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum HiddenTruthfulness {
    /// Beta(mean × concentration, (1 − mean) × concentration).
    Beta {
        /// The mean truthfulness.
        mean: f64,
        /// The larger it is, the more alike the nodes are.
        concentration: f64,
    },
    /// A node is a liar with probability `share`. Liars tell the truth with probability
    /// `liar`, the others with probability `honest`.
    Liars {
        /// The share of liars among the nodes.
        share: f64,
        /// The truthfulness of the others.
        honest: f64,
        /// The truthfulness of a liar.
        liar: f64,
    },
    /// For the identity question: the source and the others lie at different rates.
    ByRole {
        /// The chance that the source confesses.
        source: f64,
        /// The chance that anyone else truthfully denies.
        others: f64,
    },
}

impl<'de> Deserialize<'de> for Truthfulness {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        use serde::de::Error;
        use serde_json::Value;
        match Value::deserialize(from)? {
            value @ Value::Object(_) => {
                HiddenTruthfulness::deserialize(value).map(Self::Hidden).map_err(D::Error::custom)
            }
            value if value == "unknown" => Ok(Self::UNKNOWN),
            value => value.as_f64().map(Self::Fixed).ok_or_else(|| {
                D::Error::custom(format_args!(
                    "{value} is neither a probability from 0 to 1 nor a distribution such as \
                     {{\"kind\": \"beta\", \"mean\": 0.7, \"concentration\": 4}}"
                ))
            }),
        }
    }
}

/// The prior of a truthfulness that is `"unknown"`. It is Beta(2, 1), which rises evenly to 1:
/// people tell the truth more often than not, and nothing more is assumed.
const UNKNOWN_TRUTH: HiddenTruthfulness =
    HiddenTruthfulness::Beta { mean: 2.0 / 3.0, concentration: 3.0 };
/// The prior of the source's chance of confessing, where `identity_truth` is `"unknown"`. Others'
/// denials tell nothing of it. Beta(1, 1/2) favours a frank source, and leaves room for one that
/// hides: n denials divide its odds by only 2n + 1.
const UNKNOWN_CONFESSION: HiddenTruthfulness =
    HiddenTruthfulness::Beta { mean: 2.0 / 3.0, concentration: 1.5 };

impl Truthfulness {
    /// `"unknown"`.
    pub const UNKNOWN: Self = Self::Unknown(Unknown::Unknown);

    /// The truthfulness of the source, or of anyone else, taken by itself.
    pub(crate) fn of_role(self, is_source: bool) -> Self {
        match self {
            Self::Hidden(HiddenTruthfulness::ByRole { source, others }) => {
                Self::Fixed(if is_source { source } else { others })
            }
            Self::Unknown(_) => {
                Self::Hidden(if is_source { UNKNOWN_CONFESSION } else { UNKNOWN_TRUTH })
            }
            same => same,
        }
    }

    /// Checks the ranges. `field` names the setting in the error.
    pub fn validate(self, field: &str) -> Result<()> {
        match self {
            Self::Fixed(chance) => probability(field, chance),
            Self::Hidden(HiddenTruthfulness::Beta { mean, concentration }) => {
                probability(&format!("{field}.mean"), mean)?;
                if CONCENTRATIONS.contains(&concentration) {
                    return Ok(());
                }
                Err(Error::invalid(format!(
                    "{field}.concentration is {concentration}; it must be from {} to {}",
                    CONCENTRATIONS.start(),
                    CONCENTRATIONS.end()
                )))
            }
            Self::Hidden(HiddenTruthfulness::Liars { share, honest, liar }) => {
                probability(&format!("{field}.share"), share)?;
                probability(&format!("{field}.honest"), honest)?;
                probability(&format!("{field}.liar"), liar)
            }
            Self::Hidden(HiddenTruthfulness::ByRole { .. })
                if field.ends_with("direction_truth") =>
            {
                Err(Error::invalid(format!(
                    "{field} is by_role, which is for identity_truth: the source has no teller \
                     to tell the truth about"
                )))
            }
            Self::Hidden(HiddenTruthfulness::ByRole { source, others }) => {
                probability(&format!("{field}.source"), source)?;
                probability(&format!("{field}.others"), others)
            }
            Self::Unknown(_) => Ok(()),
        }
    }

    /// The chance that a random node's first answer is true. For `by_role` it is the mean of the two
    /// roles, so that answers are certain at 0 and 1, and mere noise at 1/2.
    pub fn mean(self) -> f64 {
        match self {
            Self::Fixed(mean) | Self::Hidden(HiddenTruthfulness::Beta { mean, .. }) => mean,
            Self::Hidden(HiddenTruthfulness::Liars { share, honest, liar }) => {
                (honest + share * (liar - honest)).clamp(0.0, 1.0)
            }
            Self::Hidden(HiddenTruthfulness::ByRole { source, others }) => source.midpoint(others),
            Self::Unknown(_) => Self::Hidden(UNKNOWN_TRUTH).mean(),
        }
    }

    /// One node's own chance of a true answer.
    pub(super) fn draw(self, rng: &mut Rng) -> f64 {
        match self {
            // A mean of 0 or 1 leaves no spread, and `Beta` refuses it.
            Self::Hidden(HiddenTruthfulness::Beta { mean, concentration }) => {
                Beta::new(mean * concentration, (1.0 - mean) * concentration)
                    .map_or(mean, |beta| beta.sample(rng))
            }
            Self::Hidden(HiddenTruthfulness::Liars { share, honest, liar }) => {
                if rng.random::<f64>() < share { liar } else { honest }
            }
            alike => alike.mean(),
        }
    }
}

/// Everything that a querier knows about how answers come about.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct AnswerModel {
    /// The paper's p.
    pub identity: Truthfulness,
    /// The paper's q.
    pub direction: Truthfulness,
    /// Whether asking again can bring another answer.
    pub mode: AnswerMode,
    /// The standard deviation of a truthful answer to "When did you hear?". A game allows that
    /// question only if this is set; inference takes `None` for 0.
    pub time_error: Option<f64>,
    /// The chance that a reported time is truthful. Any other lies anywhere in the spread's span.
    pub time_truth: f64,
    /// The chance of a true answer to "Have you heard?". To name a teller or a time says yes too.
    pub state_truth: f64,
}

impl Default for AnswerModel {
    fn default() -> Self {
        Self::fixed(1.0, 0.8, AnswerMode::Independent)
    }
}

impl AnswerModel {
    /// A model with these truthfulnesses for the two questions.
    pub fn new(identity: Truthfulness, direction: Truthfulness, mode: AnswerMode) -> Self {
        Self { identity, direction, mode, time_error: None, time_truth: 1.0, state_truth: 1.0 }
    }

    /// Sets [`AnswerModel::time_error`] and [`AnswerModel::time_truth`].
    #[must_use]
    pub fn with_times(self, time_error: Option<f64>, time_truth: f64) -> Self {
        Self { time_error, time_truth, ..self }
    }

    /// The paper's model: everyone has the same p and the same q.
    pub fn fixed(p: f64, q: f64, mode: AnswerMode) -> Self {
        Self::new(Truthfulness::Fixed(p), Truthfulness::Fixed(q), mode)
    }

    /// Checks the ranges of all settings.
    pub fn validate(&self) -> Result<()> {
        self.identity.validate("identity_truth")?;
        self.direction.validate("direction_truth")?;
        probability("time_truth", self.time_truth)?;
        probability("state_truth", self.state_truth)?;
        match self.time_error.filter(|error| !(0.0..=LATEST).contains(error)) {
            Some(error) => Err(Error::invalid(format!(
                "time_error is {error:?}; it must be 0 or more, and at most {LATEST:e}"
            ))),
            None => Ok(()),
        }
    }

    /// As [`AnswerModel::validate`], for a model whose answers are to be simulated.
    pub fn validate_for_simulation(&self) -> Result<()> {
        let fields = [("identity_truth", self.identity), ("direction_truth", self.direction)];
        if let Some((field, _)) = fields.iter().find(|(_, truth)| *truth == Truthfulness::UNKNOWN) {
            return Err(Error::invalid(format!(
                "{field} is \"unknown\", which is for investigations and for what a strategy \
                 assumes; simulated answers need a probability or a distribution"
            )));
        }
        if self.time_error.is_none() && self.time_truth < 1.0 {
            return Err(Error::invalid(
                "time_truth needs time_error, which allows the time question",
            ));
        }
        self.validate()
    }

    /// How truthfully this kind of question is answered.
    pub fn truthfulness(&self, kind: QuestionType) -> Truthfulness {
        match kind {
            QuestionType::Identity => self.identity,
            QuestionType::Direction => self.direction,
            QuestionType::Time => Truthfulness::Fixed(self.time_truth),
            QuestionType::State => Truthfulness::Fixed(self.state_truth),
        }
    }
}
