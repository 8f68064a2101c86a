//! What a plan reports.

use serde::Serialize;
use utoipa::ToSchema;

use super::track::Track;
use crate::{PlanSpec, ResultRow};
use whotold_core::diffusion::SpreadFamily;
use whotold_core::graph::GraphSpec;
use whotold_core::oracle::{AnswerMode, AnswerModel, Truthfulness};
use whotold_core::strategy::{StrategyName, StrategySpec};
use whotold_core::theory::{BoundsQuery, bounds};

/// The smallest budget found for each strategy.
#[derive(Clone, Debug, PartialEq, Serialize, ToSchema)]
pub struct PlanReport {
    pub target: f64,
    pub strategies: Vec<PlanRow>,
}

/// `out_of_reach` means that no budget tried, up to `max_budget`, reached the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum PlanStatus {
    Searching,
    Reached,
    OutOfReach,
}

/// One strategy's answer.
#[derive(Clone, Debug, PartialEq, Serialize, ToSchema)]
pub struct PlanRow {
    pub strategy: StrategySpec,
    pub status: PlanStatus,
    /// The smallest budget found to reach the target, to within 2% or one question.
    pub budget: Option<u64>,
    /// The uncertainty of `budget`.
    pub budget_ci95: Option<BudgetInterval>,
    /// The best repetition count. This and the next two fields are for `budget` or, where there
    /// is none, for the budget that came closest.
    pub repetitions_used: Option<u64>,
    pub detection_rate: Option<f64>,
    #[schema(min_items = 2, max_items = 2)]
    pub ci95: Option<[f64; 2]>,
    /// The budget that the paper's Theorem 1 (`sb_q`) or Theorem 2 (`id_q`) asks for, where its
    /// assumptions hold. Theorem 1's guarantee fails in simulation at the theorem's own r*.
    pub theorem_budget: Option<u64>,
    /// The answer as a sentence.
    pub summary: String,
}

/// The budgets whose 95% interval for the detection rate holds the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
pub struct BudgetInterval {
    /// Smaller budgets were measured to fall short.
    pub low: u64,
    /// This budget was measured to suffice. Null if the trials are too few to be sure of any.
    pub high: Option<u64>,
}

impl PlanRow {
    pub(super) fn new(plan: &PlanSpec, track: &Track) -> Self {
        let budget = track.reached().first_pass;
        let status = match budget {
            _ if !track.next_probes().is_empty() => PlanStatus::Searching,
            Some(_) => PlanStatus::Reached,
            None => PlanStatus::OutOfReach,
        };
        let results = track.results();
        let shown = match budget {
            Some(budget) => results.iter().find(|row| row.budget == budget),
            None => results.iter().max_by_key(|row| row.detected),
        };
        let budget_ci95 = budget.map(|_| BudgetInterval {
            low: track.plausible().last_miss.map_or(track.least_budget(), |miss| miss + 1),
            high: track.certain().first_pass,
        });
        Self {
            strategy: track.strategy.with(track.only_choice()),
            status,
            budget,
            budget_ci95,
            repetitions_used: shown.and_then(|row| row.repetitions_used),
            detection_rate: shown.map(|row| row.detection_rate),
            ci95: shown.map(|row| row.ci95),
            theorem_budget: theorem_budget(plan, track.strategy.name, track.model),
            summary: summary(plan, status, shown),
        }
    }
}

fn summary(plan: &PlanSpec, status: PlanStatus, shown: Option<&ResultRow>) -> String {
    let Some(row) = shown.filter(|_| status != PlanStatus::Searching) else {
        return "Still searching.".to_owned();
    };
    let repetitions = row.repetitions_used.map(|r| format!(" with r = {r}")).unwrap_or_default();
    let measured = format!(
        "a budget of {}{repetitions} found the source in {} of {} trials",
        row.budget, row.detected, row.trials
    );
    match status {
        PlanStatus::Reached => format!("Reached: {measured}."),
        _ => format!("Out of reach within a budget of {}: at best, {measured}.", plan.max_budget),
    }
}

/// The theorems assume the paper's spread on a regular tree, independent answers and one
/// truthfulness for all nodes.
fn theorem_budget(plan: &PlanSpec, name: StrategyName, model: AnswerModel) -> Option<u64> {
    let (&GraphSpec::RegularTree { degree }, AnswerMode::Independent, Truthfulness::Fixed(p)) =
        (&plan.graph, model.mode, model.identity)
    else {
        return None;
    };
    if plan.spread.model != SpreadFamily::Si || plan.spread.variation > Some(0.0) {
        return None;
    }
    let query =
        BoundsQuery { degree, identity_truth: p, delta: 1.0 - plan.target, ..Default::default() };
    let bounds = match (name, model.direction) {
        (StrategyName::SbQ, _) => bounds(&query).ok()?.sb_q,
        (StrategyName::IdQ, Truthfulness::Fixed(direction_truth)) if p == 1.0 => {
            bounds(&BoundsQuery { direction_truth, ..query }).ok()?.id_q
        }
        _ => return None,
    };
    bounds.sufficient_budget.value.filter(|&value| value < 1e15).map(|value| value.ceil() as u64)
}
