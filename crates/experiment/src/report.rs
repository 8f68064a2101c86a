//! Turns tallies into results.

use serde::Serialize;
use utoipa::ToSchema;

use super::plan::Search;
use super::round::Combination;
use super::tallies::Tally;
use super::{Difference, PlanReport, Tallies, Work};
use whotold_core::diffusion::{Infected, SpreadFamily};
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

/// A job with what it has found, as tables and figures need it.
#[derive(Clone, Debug)]
pub struct Results {
    pub work: Work,
    pub report: Report,
    /// The name of a stored graph, or of a graph's file.
    pub graph_name: Option<String>,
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
    /// The row's number, from 0, by which `baseline` and the table of trials name it.
    pub row: u32,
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
    /// How often the source was among the first five. This and `mean_rank` are null unless the
    /// strategy ranks all nodes, as `center`, `sb_mle` and `adaptive` do.
    pub top5_rate: Option<f64>,
    /// The mean place of the source in the strategy's ranking, from 1.
    pub mean_rank: Option<f64>,
    /// The mean size of the spreads. Null for a job that release 0.1 ran.
    pub mean_infected: Option<f64>,
    /// How many spreads died out before they reached `infected`, and were drawn again.
    pub redraws: u64,
    /// Only where the request names a `baseline`, and not for that row itself.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub difference: Option<Difference>,
}

impl ResultRow {
    pub(super) fn new(row: u32, combination: &Combination, tally: &Tally) -> Self {
        let repeats = combination.strategy.name.repeats();
        let mean = |sum: u64, count: u64| (count > 0).then(|| sum as f64 / count as f64);
        Self {
            row,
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
            top5_rate: mean(tally.top5, tally.ranked),
            mean_rank: mean(tally.rank, tally.ranked),
            mean_infected: mean(tally.infected, tally.measured),
            redraws: tally.redraws,
            difference: None,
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
            let rows = (0..).zip(combinations.iter().zip(cells));
            let played = rows.filter(|(_, (_, tally))| tally.trials > 0);
            (
                played.map(|(row, (setting, tally))| ResultRow::new(row, setting, tally)).collect(),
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
    let world = work.world();
    let notes = [
        (
            pruned,
            "The snapshots are too large to score every node, so the prior scored only the most \
             promising candidates.",
        ),
        (
            world.answer_mode == AnswerMode::Persistent && results.iter().any(repeats),
            "Answers are persistent, so repetitions above 1 spend budget and add no evidence.",
        ),
        (
            results.iter().any(trusts_a_liar),
            "id_q and id_mle stop at the first yes, so with identity_truth below 1 a larger budget \
             soon stops helping. adaptive handles lies in both kinds of answer.",
        ),
        (
            matches!(world.infected, Infected::All(_))
                && world.spread.model == SpreadFamily::Si
                && world.spread.duration.is_none(),
            "The spread fills its component, so the snapshot is the same for every source; rumor \
             centrality stands in as the prior.",
        ),
    ];
    let fullest = results.iter().max_by_key(|row| row.trials).filter(|row| row.redraws > 0);
    let redrawn = fullest.map(|ResultRow { redraws, trials, .. }| {
        format!(
            "Of {} spreads, {redraws} died out too soon and were drawn again. The results hold for \
             spreads that last.",
            trials + redraws
        )
    });
    notes.iter().filter(|note| note.0).map(|note| note.1.to_owned()).chain(redrawn).collect()
}
