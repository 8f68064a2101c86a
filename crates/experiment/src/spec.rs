//! How a request describes a sweep or a plan.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::round::Combination;
use super::{Budgets, RepetitionChoices, Truthfulnesses};
use whotold_core::diffusion::{Infected, SpreadModel};
use whotold_core::error::{Error, Result};
use whotold_core::graph::GraphSpec;
use whotold_core::inference::Prior;
use whotold_core::input::NodeId;
use whotold_core::oracle::{AnswerMode, AnswerModel, QuestionType, Truthfulness};
use whotold_core::strategy::{Assumptions, Repetitions, StrategyName, StrategySpec};

/// A Monte Carlo job. It runs every combination of `strategies`, their `repetitions`, `budget`
/// and the two truths. Each trial draws one graph and one spread, which all combinations share.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
#[schema(example = json!({
    "graph": {"kind": "regular_tree", "degree": 3},
    "trials": 5000,
    "budget": [20, 50, 100],
    "direction_truth": 0.6,
    "strategies": [{"name": "center"}, {"name": "id_q", "repetitions": [1, 3]}]
}))]
pub struct JobSpec {
    /// A title for lists and plots.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub graph: GraphSpec,
    pub spread: SpreadModel,
    /// How many nodes the rumor reaches, unless `spread.duration` is given.
    pub infected: Infected,
    /// The source of every spread. By default each trial draws one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<NodeId>,
    pub answer_mode: AnswerMode,
    /// Allows "When did you hear?". It is the standard deviation of a truthful answer.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(minimum = 0)]
    pub time_error: Option<f64>,
    /// The chance that a reported time is truthful, by default 1. It needs `time_error`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(minimum = 0, maximum = 1)]
    pub time_truth: Option<f64>,
    #[schema(minimum = 1)]
    pub trials: u64,
    /// The same seed gives the same results. By default a fresh one is chosen and echoed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    pub budget: Budgets,
    pub identity_truth: Truthfulnesses,
    pub direction_truth: Truthfulnesses,
    #[schema(min_items = 1)]
    pub strategies: Vec<JobStrategy>,
}

impl Default for JobSpec {
    fn default() -> Self {
        use StrategyName::{Adaptive, Center, IdQ, SbQ};
        let AnswerModel { identity, direction, mode, .. } = AnswerModel::default();
        Self {
            name: None,
            graph: GraphSpec::default(),
            spread: SpreadModel::default(),
            infected: Infected::default(),
            source: None,
            answer_mode: mode,
            time_error: None,
            time_truth: None,
            trials: 1000,
            seed: None,
            budget: Budgets::One(200),
            identity_truth: Truthfulnesses::One(identity),
            direction_truth: Truthfulnesses::One(direction),
            strategies: [Center, SbQ, IdQ, Adaptive].map(JobStrategy::named).into(),
        }
    }
}

/// A search for the smallest budget at which each strategy reaches a detection rate.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
#[schema(example = json!({
    "target": 0.95,
    "direction_truth": 0.6,
    "strategies": [{"name": "sb_mle"}, {"name": "id_q"}]
}))]
pub struct PlanSpec {
    /// A title for lists and plots.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub graph: GraphSpec,
    pub spread: SpreadModel,
    /// How many nodes the rumor reaches, unless `spread.duration` is given.
    pub infected: Infected,
    /// The source of every spread. By default each trial draws one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<NodeId>,
    pub answer_mode: AnswerMode,
    /// Allows "When did you hear?". It is the standard deviation of a truthful answer.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(minimum = 0)]
    pub time_error: Option<f64>,
    /// The chance that a reported time is truthful, by default 1. It needs `time_error`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(minimum = 0, maximum = 1)]
    pub time_truth: Option<f64>,
    /// The trials for each budget that is tried.
    #[schema(minimum = 1)]
    pub trials: u64,
    /// The same seed gives the same results. By default a fresh one is chosen and echoed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// The detection rate to reach.
    #[schema(exclusive_minimum = 0, maximum = 1)]
    pub target: f64,
    /// A target that this budget does not reach is reported as out of reach.
    pub max_budget: u64,
    pub identity_truth: Truthfulness,
    pub direction_truth: Truthfulness,
    /// Where `repetitions` is left out the plan finds the best count; where it is a list, the
    /// best of those. The default is every strategy that asks questions, with `adaptive` held
    /// to 200 trials unless the spread is the paper's, on a regular tree.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(min_items = 1)]
    pub strategies: Option<Vec<JobStrategy>>,
}

impl Default for PlanSpec {
    fn default() -> Self {
        let AnswerModel { identity, direction, mode, .. } = AnswerModel::default();
        Self {
            name: None,
            graph: GraphSpec::default(),
            spread: SpreadModel::default(),
            infected: Infected::default(),
            source: None,
            answer_mode: mode,
            time_error: None,
            time_truth: None,
            trials: 1000,
            seed: None,
            target: 0.95,
            max_budget: 2000,
            identity_truth: identity,
            direction_truth: direction,
            strategies: None,
        }
    }
}

/// A strategy in a job or a plan. `repetitions` may be a list, and the last four fields replace
/// the job's own for this strategy alone.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(default, deny_unknown_fields, expecting = "a strategy, such as {\"name\": \"id_q\"}")]
#[schema(example = json!({"name": "id_q", "repetitions": [1, 3, "auto"]}))]
pub struct JobStrategy {
    pub name: StrategyName,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repetitions: Option<RepetitionChoices>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prior: Option<Prior>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub question_types: Option<Vec<QuestionType>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confidence: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub effort: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub assumes: Option<Assumptions>,
    /// Play only this share of the trials, so that a slow strategy's part follows the job's.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(exclusive_minimum = 0, maximum = 1)]
    pub trial_share: Option<f64>,
    /// Play at most this many of the trials.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(minimum = 1)]
    pub trials: Option<u64>,
    /// Not for plans, which search for the budget.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget: Option<Budgets>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub identity_truth: Option<Truthfulness>,
}

impl JobStrategy {
    pub fn named(name: StrategyName) -> Self {
        Self { name, ..Self::default() }
    }

    pub(super) fn with(&self, repetitions: Option<Repetitions>) -> StrategySpec {
        let mut spec = StrategySpec::named(self.name);
        (spec.repetitions, spec.prior) = (repetitions, self.prior);
        (spec.confidence, spec.effort, spec.assumes) = (self.confidence, self.effort, self.assumes);
        spec.question_types.clone_from(&self.question_types);
        spec
    }

    /// Each of the `repetitions`, or a single `None`.
    pub(super) fn repetition_choices(&self) -> Vec<Option<Repetitions>> {
        match &self.repetitions {
            Some(choices) => choices.values().iter().copied().map(Some).collect(),
            None => vec![None],
        }
    }

    pub(super) fn trials_within(&self, trials: u64) -> u64 {
        let share = self.trial_share.map(|share| ((share * trials as f64).round() as u64).max(1));
        [self.trials, share].into_iter().flatten().fold(trials, u64::min)
    }
}

impl JobSpec {
    /// A strategy's budgets and identity truths: its own, or else the job's.
    pub(super) fn axes<'a>(&'a self, strategy: &'a JobStrategy) -> (&'a [u64], &'a [Truthfulness]) {
        let own_truth = strategy.identity_truth.as_ref().map(std::slice::from_ref);
        let budgets = strategy.budget.as_ref().unwrap_or(&self.budget);
        (budgets.values(), own_truth.unwrap_or(self.identity_truth.values()))
    }

    pub(super) fn combination_count(&self) -> u64 {
        let count = |strategy: &JobStrategy| {
            let (budgets, truths) = self.axes(strategy);
            let repetitions = strategy.repetitions.as_ref().map_or(1, |r| r.values().len());
            [repetitions, budgets.len(), truths.len(), self.direction_truth.values().len()]
                .into_iter()
                .fold(1_u64, |product, length| product.saturating_mul(length as u64))
        };
        self.strategies.iter().map(count).fold(0, u64::saturating_add)
    }

    /// In the order of the results: by strategy, repetitions, budget, p and q.
    pub(super) fn combinations(&self) -> Vec<Combination> {
        let mut combinations = Vec::new();
        for strategy in &self.strategies {
            let (budgets, truths) = self.axes(strategy);
            let trials = strategy.trials_within(self.trials);
            for repetitions in strategy.repetition_choices() {
                for &budget in budgets {
                    for &identity in truths {
                        combinations.extend(self.direction_truth.values().iter().map(
                            |&direction| {
                                let model = self.world().answers(identity, direction);
                                Combination {
                                    strategy: strategy.with(repetitions),
                                    budget,
                                    model,
                                    trials,
                                }
                            },
                        ));
                    }
                }
            }
        }
        combinations
    }
}

impl PlanSpec {
    pub(super) fn strategies_or_default(&self) -> Vec<JobStrategy> {
        use StrategyName::{Adaptive, IdMle, IdQ, SbMle, SbQ};
        self.strategies.clone().unwrap_or_else(|| {
            let sampled =
                !(matches!(self.graph, GraphSpec::RegularTree { .. }) && self.spread.is_default());
            let mut strategies = Vec::from([SbQ, SbMle, IdQ, IdMle].map(JobStrategy::named));
            strategies.push(JobStrategy {
                trials: sampled.then_some(200),
                ..JobStrategy::named(Adaptive)
            });
            strategies
        })
    }
}

/// What all games of a job or a plan share. The specifications spell these fields out, because
/// serde cannot refuse unknown fields beside a flattened struct.
pub(super) struct World<'a> {
    pub graph: &'a GraphSpec,
    pub spread: SpreadModel,
    pub infected: Infected,
    pub source: Option<&'a NodeId>,
    pub answer_mode: AnswerMode,
    pub time_error: Option<f64>,
    pub time_truth: Option<f64>,
}

macro_rules! have_a_world {
    ($($spec:ty),*) => {$(
        impl $spec {
            pub(super) fn world(&self) -> World<'_> {
                let Self { spread, infected, answer_mode, time_error, time_truth, .. } = *self;
                let (graph, source) = (&self.graph, self.source.as_ref());
                World { graph, spread, infected, source, answer_mode, time_error, time_truth }
            }
        }
    )*};
}

have_a_world!(JobSpec, PlanSpec);

impl World<'_> {
    pub fn answers(&self, identity: Truthfulness, direction: Truthfulness) -> AnswerModel {
        AnswerModel::new(identity, direction, self.answer_mode)
            .with_times(self.time_error, self.time_truth.unwrap_or(1.0))
    }
}

/// What a job does. Its JSON is a stored format.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Work {
    Sweep(JobSpec),
    Plan(PlanSpec),
}

impl Work {
    pub fn graph(&self) -> &GraphSpec {
        let (Self::Sweep(JobSpec { graph, .. }) | Self::Plan(PlanSpec { graph, .. })) = self;
        graph
    }

    pub fn name(&self) -> Option<&str> {
        let (Self::Sweep(JobSpec { name, .. }) | Self::Plan(PlanSpec { name, .. })) = self;
        name.as_deref()
    }

    pub fn seed(&self) -> Option<u64> {
        let (Self::Sweep(JobSpec { seed, .. }) | Self::Plan(PlanSpec { seed, .. })) = self;
        *seed
    }

    pub fn trials(&self) -> u64 {
        let (Self::Sweep(JobSpec { trials, .. }) | Self::Plan(PlanSpec { trials, .. })) = self;
        *trials
    }

    pub(super) fn world(&self) -> World<'_> {
        match self {
            Self::Sweep(job) => job.world(),
            Self::Plan(plan) => plan.world(),
        }
    }

    /// Fails unless the results will have a row with this number, to serve as a baseline.
    pub fn check_row(&self, row: u64) -> Result<()> {
        match self {
            Self::Sweep(job) if row >= job.combination_count() => Err(Error::invalid(format!(
                "baseline is {row}, but the job's rows are numbered from 0 to {}",
                job.combination_count().saturating_sub(1)
            ))),
            _ => Ok(()),
        }
    }

    /// How many of the first trials are kept game by game, if `most` games may be. A plan keeps none.
    pub fn trials_to_keep(&self, most: u64) -> u64 {
        match self {
            Self::Sweep(job) => job.trials.min(most / job.combination_count().max(1)),
            Self::Plan(_) => 0,
        }
    }
}
