//! Turns tallies into results.

use serde::Serialize;
use utoipa::ToSchema;

use super::plan::Search;
use super::round::Combination;
use super::tallies::Tally;
use super::{PlanReport, Tallies, Work};
use whotold_core::diffusion::Infected;
use whotold_core::oracle::{AnswerMode, Truthfulness};
use whotold_core::strategy::{StrategyName, StrategySpec};

/// What a job has found so far.
#[derive(Clone, Debug, PartialEq, Serialize, ToSchema)]
pub struct Report {
    pub progress: Progress,
    /// One row for each combination that has been played, or for each budget that a plan tried.
    pub results: Vec<ResultRow>,
    /// Only for plans.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plan: Option<PlanReport>,
    pub warnings: Vec<String>,
}

/// Progress in trials. A plan's total is an estimate until it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
pub struct Progress {
    pub done: u64,
    pub total: u64,
}

/// The results of one combination of settings.
#[derive(Clone, Debug, PartialEq, Serialize, ToSchema)]
pub struct ResultRow {
    /// The strategy as it was asked for.
    pub strategy: StrategySpec,
    /// The repetition count; the rounded mean where a rule chose it for each snapshot. Null for
    /// strategies that have none.
    pub repetitions_used: Option<u64>,
    pub budget: u64,
    pub identity_truth: Truthfulness,
    pub direction_truth: Truthfulness,
    pub trials: u64,
    /// The trials in which the strategy named the source.
    pub detected: u64,
    pub detection_rate: f64,
    /// Wilson's 95% interval for the detection rate.
    #[schema(min_items = 2, max_items = 2)]
    pub ci95: [f64; 2],
    /// The mean number of questions asked.
    pub mean_spent: f64,
    /// The mean hops, within the snapshot, from the named node to the source.
    pub mean_distance: f64,
}

impl ResultRow {
    pub(super) fn new(combination: &Combination, tally: &Tally) -> Self {
        let repeats = combination.strategy.name.repeats();
        Self {
            strategy: combination.strategy.clone(),
            repetitions_used: repeats.then(|| tally.mean(tally.repetitions).round() as u64),
            budget: combination.budget,
            identity_truth: combination.model.identity,
            direction_truth: combination.model.direction,
            trials: tally.trials,
            detected: tally.detected,
            detection_rate: tally.rate(),
            ci95: tally.interval(),
            mean_spent: tally.mean(tally.spent),
            mean_distance: tally.mean(tally.distance),
        }
    }
}

/// The results of `work`, which must have passed [`Batch::new`](super::Batch::new). The last
/// of the `rounds` may be partial or empty.
pub fn report(work: &Work, rounds: &[Tallies], complete: bool) -> Report {
    let done: u64 = rounds.iter().map(Tallies::trials).sum();
    let (results, plan, total) = match work {
        Work::Sweep(job) => {
            let cells = rounds.first().map_or(&[][..], |tallies| &tallies.cells);
            let combinations = job.combinations();
            let played = combinations.iter().zip(cells).filter(|(_, tally)| tally.trials > 0);
            (
                played.map(|(setting, tally)| ResultRow::new(setting, tally)).collect(),
                None,
                job.trials,
            )
        }
        Work::Plan(plan) => {
            let search = Search::after(plan, rounds);
            (search.results(), Some(search.report()), search.expected_trials())
        }
    };
    let progress = Progress { done, total: if complete { done } else { total.max(done) } };
    let pruned = rounds.iter().flat_map(|tallies| &tallies.cells).any(|tally| tally.pruned > 0);
    Report { warnings: warnings(work, &results, pruned), progress, results, plan }
}

fn warnings(work: &Work, results: &[ResultRow], pruned: bool) -> Vec<String> {
    let repeats = |row: &ResultRow| row.repetitions_used > Some(1);
    let trusts_a_liar = |row: &ResultRow| {
        matches!(row.strategy.name, StrategyName::IdQ | StrategyName::IdMle)
            && row.identity_truth.mean() < 1.0
    };
    let notes = [
        (
            pruned,
            "The snapshots are too large to score every node, so the prior scored only the most \
             promising candidates.",
        ),
        (
            work.answer_mode() == AnswerMode::Persistent && results.iter().any(repeats),
            "Answers are persistent, so repetitions above 1 spend budget and add no evidence.",
        ),
        (
            results.iter().any(trusts_a_liar),
            "id_q and id_mle stop at the first yes, so with identity_truth below 1 a larger budget \
             soon stops helping. adaptive handles lies in both kinds of answer.",
        ),
        (
            matches!(work.infected(), Infected::All(_)),
            "The spread fills its component, so the snapshot is the same for every source; rumor \
             centrality stands in as the prior.",
        ),
    ];
    notes.iter().filter(|note| note.0).map(|note| note.1.to_owned()).collect()
}
