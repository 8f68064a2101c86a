//! What a case assumes, and how a request changes that.

use serde::{Deserialize, Deserializer, Serialize};
use utoipa::ToSchema;
use whotold_core::diffusion::{SpreadFamily, SpreadModel};
use whotold_core::error::Result;
use whotold_core::input::NodeId;
use whotold_core::oracle::{AnswerMode, AnswerModel, HiddenTruthfulness, Truthfulness};
use whotold_core::random::given_or_fresh;
use whotold_formats::{Others, Time};

/// What an investigation assumes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(default)]
#[schema(as = InvestigationAssumptions)]
pub struct Settings {
    /// Shown in listings and in the report.
    #[schema(required)]
    pub name: Option<String>,
    /// The chance that "Are you the source?" is answered truthfully.
    #[schema(required)]
    pub identity_truth: Truthfulness,
    /// The chance that "Who told you?" is answered truthfully.
    #[schema(required)]
    pub direction_truth: Truthfulness,
    /// Whether a node that is asked again answers afresh, or repeats itself.
    #[schema(required)]
    pub answer_mode: AnswerMode,
    /// The only nodes that can be the source; null if anyone who may have heard can.
    pub suspects: Option<Vec<String>>,
    /// How the rumor spreads.
    pub spread: SpreadModel,
    /// The state of everyone who is not listed.
    pub others: Others,
    /// When the states held, if that was given. `clock` has the time that is used.
    pub observed_at: Option<Time>,
    /// The standard deviation of a truthful time, if that was given. `clock` has the one used.
    pub time_error: Option<f64>,
    /// The chance that a time is truthful.
    pub time_truth: f64,
    /// The chance that "Have you heard?" is answered truthfully.
    pub state_truth: f64,
    /// Whether a teller who is not a contact becomes one. Otherwise such an answer is refused.
    pub add_tellers: bool,
    /// The seed of the sampler.
    pub seed: u64,
}

/// The paper's world, with people who stick to their answers.
impl Default for Settings {
    fn default() -> Self {
        let usual = AnswerModel::default();
        Self {
            name: None,
            identity_truth: usual.identity,
            direction_truth: usual.direction,
            answer_mode: AnswerMode::Persistent,
            suspects: None,
            spread: SpreadModel::default(),
            others: Others::Healthy,
            observed_at: None,
            time_error: None,
            time_truth: usual.time_truth,
            state_truth: usual.state_truth,
            add_tellers: false,
            seed: 0,
        }
    }
}

impl Settings {
    /// For a record from real life: an unknown kind of spread that may also come from outside, a
    /// source who rarely confesses, and answers and dates that may be wrong. The figures are
    /// cautious guesses, not measurements: no one statement can then settle a case.
    pub fn real_life() -> Self {
        let mut spread = SpreadModel::of(SpreadFamily::Auto);
        spread.introductions = true;
        let by_role = HiddenTruthfulness::ByRole { source: 0.2, others: 0.99 };
        Self {
            spread,
            identity_truth: Truthfulness::Hidden(by_role),
            time_truth: 0.95,
            state_truth: 0.95,
            add_tellers: true,
            ..Self::default()
        }
    }

    /// How answers come about, given the error of a time.
    pub(crate) fn model(&self, time_error: Option<f64>) -> AnswerModel {
        let model = AnswerModel::new(self.identity_truth, self.direction_truth, self.answer_mode);
        let mut model = model.with_times(time_error, self.time_truth);
        model.state_truth = self.state_truth;
        model
    }

    /// These settings with the changes, once each is checked. Suspects are left to the dossier,
    /// which knows the people.
    pub fn changed(&self, changes: &Changes) -> Result<Self> {
        let settings = Self {
            name: changes.name.clone().or(self.name.clone()),
            identity_truth: changes.identity_truth.unwrap_or(self.identity_truth),
            direction_truth: changes.direction_truth.unwrap_or(self.direction_truth),
            answer_mode: changes.answer_mode.unwrap_or(self.answer_mode),
            suspects: self.suspects.clone(),
            spread: changes.spread.unwrap_or(self.spread),
            others: changes.others.unwrap_or(self.others),
            observed_at: changes.observed_at.unwrap_or(self.observed_at),
            time_error: changes.time_error.unwrap_or(self.time_error),
            time_truth: changes.time_truth.unwrap_or(self.time_truth),
            state_truth: changes.state_truth.unwrap_or(self.state_truth),
            add_tellers: changes.add_tellers.unwrap_or(self.add_tellers),
            seed: given_or_fresh(changes.seed.or(Some(self.seed)))?,
        };
        settings.model(settings.time_error).validate()?;
        settings.spread.validate()?;
        Ok(settings)
    }
}

/// The settings to change. The others, and all answers, stay.
#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(as = InvestigationChanges, example = json!({"identity_truth": 0.9}))]
pub struct Changes {
    /// The new name.
    pub name: Option<String>,
    /// The chance that "Are you the source?" is answered truthfully.
    pub identity_truth: Option<Truthfulness>,
    /// The chance that "Who told you?" is answered truthfully.
    pub direction_truth: Option<Truthfulness>,
    /// Whether a node that is asked again answers afresh, or repeats itself.
    pub answer_mode: Option<AnswerMode>,
    /// The only nodes that can be the source. Null makes everyone a suspect again.
    #[serde(default, deserialize_with = "present")]
    #[schema(value_type = Option<Vec<NodeId>>)]
    pub suspects: Option<Option<Vec<NodeId>>>,
    /// How the rumor spreads. It replaces the whole of the earlier `spread`.
    pub spread: Option<SpreadModel>,
    /// The state of everyone who is not listed.
    pub others: Option<Others>,
    /// When the states held. Null stands for the latest time on record.
    #[serde(default, deserialize_with = "present")]
    #[schema(value_type = Option<Time>)]
    pub observed_at: Option<Option<Time>>,
    /// The standard deviation of a truthful time, in days for dates. Null leaves it to the record.
    #[serde(default, deserialize_with = "present")]
    #[schema(value_type = Option<f64>)]
    pub time_error: Option<Option<f64>>,
    /// The chance that a time is truthful.
    pub time_truth: Option<f64>,
    /// The chance that "Have you heard?" is answered truthfully.
    pub state_truth: Option<f64>,
    /// Whether a teller who is not a contact becomes one.
    pub add_tellers: Option<bool>,
    /// The seed of the sampler.
    pub seed: Option<u64>,
}

/// For serde's `deserialize_with`: tells a null from a field that was left out.
pub fn present<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
    from: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(from).map(Some)
}
