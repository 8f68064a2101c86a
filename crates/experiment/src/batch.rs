//! Checks a job or a plan, and cuts it into rounds.

use super::plan::Search;
use super::{JobSpec, JobStrategy, PlanSpec, Round, Tallies, Work};
use whotold_core::diffusion::Outbreak;
use whotold_core::error::{Error, Result};
use whotold_core::graph::Network;
use whotold_core::input::at_least;
use whotold_core::limits::{Limits, within};
use whotold_core::random::given_or_fresh;

/// A plan tries each strategy, and each listed repetition count, at some hundred settings.
const COMBINATIONS_PER_PLANNED: u64 = 40;
/// Where the spreads start on which a plan chooses its repetition counts.
const SCOUTING_OFFSET: u64 = 1 << 63;

/// Checked work, ready to run.
#[derive(Clone, Debug)]
pub struct Batch {
    work: Work,
    outbreak: Outbreak,
    seed: u64,
}

impl Batch {
    /// Checks everything without playing a trial, and chooses a seed if none was given.
    pub fn new(mut work: Work, network: Network, limits: &Limits) -> Result<Self> {
        let name_bytes = work.name().map_or(0, str::len) as u64;
        within("the name's length in bytes", name_bytes, "name_bytes", limits.name_bytes)?;
        at_least("trials", work.trials(), 1)?;
        within("trials", work.trials(), "trials", limits.trials)?;
        let (seed, infected) = (given_or_fresh(work.seed())?, work.infected());
        let source = match &mut work {
            Work::Sweep(job) => {
                job.seed = Some(seed);
                check_sweep(job, limits)?;
                &job.source
            }
            Work::Plan(plan) => {
                plan.seed = Some(seed);
                plan.strategies = Some(plan.strategies_or_default());
                check_plan(plan, limits)?;
                &plan.source
            }
        };
        let outbreak = Outbreak::new(network, infected, source.as_ref(), limits)?;
        Ok(Self { work, outbreak, seed })
    }

    /// The work with its seed and defaults filled in.
    pub fn work(&self) -> &Work {
        &self.work
    }

    /// The round that follows the `finished` ones, or `None` when the work is done.
    pub fn round(&self, finished: &[Tallies]) -> Option<Round> {
        let (combinations, trials, offset) = match &self.work {
            Work::Sweep(job) => finished.is_empty().then(|| (job.combinations(), job.trials, 0))?,
            Work::Plan(plan) => {
                let stage = Search::after(plan, finished).next_stage()?;
                let (trials, offset) =
                    (stage.trials(), SCOUTING_OFFSET * u64::from(stage.scouting));
                (stage.combinations, trials, offset)
            }
        };
        Some(Round {
            outbreak: self.outbreak.clone(),
            seed: self.seed,
            combinations,
            trials,
            offset,
        })
    }
}

fn check_sweep(job: &JobSpec, limits: &Limits) -> Result<()> {
    not_empty("strategies", &job.strategies)?;
    check_budgets(job.budget.values(), limits)?;
    for (field, truths) in
        [("identity_truth", &job.identity_truth), ("direction_truth", &job.direction_truth)]
    {
        not_empty(field, truths.values())?;
        truths.values().iter().try_for_each(|truth| truth.validate(field))?;
    }
    let count = job.combination_count();
    within("the number of combinations", count, "combinations", limits.combinations)?;
    check_each(&job.strategies, |strategy| {
        let (budgets, _) = job.axes(strategy);
        check_budgets(budgets, limits)?;
        check_strategy(strategy, budgets.iter().copied().min().unwrap_or(0), limits)
    })
}

fn check_plan(plan: &PlanSpec, limits: &Limits) -> Result<()> {
    if !(plan.target > 0.0 && plan.target <= 1.0) {
        return Err(Error::invalid(format!(
            "target is {}; it must be a detection rate above 0 and at most 1, such as 0.95",
            plan.target
        )));
    }
    within("max_budget", plan.max_budget, "budget", limits.budget)?;
    plan.identity_truth.validate("identity_truth")?;
    plan.direction_truth.validate("direction_truth")?;
    let strategies = plan.strategies.as_deref().unwrap_or_default();
    not_empty("strategies", strategies)?;
    let planned: usize = strategies.iter().map(|s| s.repetition_choices().len()).sum();
    let what = format!(
        "the number of combinations, at {COMBINATIONS_PER_PLANNED} for each strategy or listed \
         repetition count,"
    );
    within(&what, planned as u64 * COMBINATIONS_PER_PLANNED, "combinations", limits.combinations)?;
    check_each(strategies, |strategy| {
        if strategy.budget.is_some() {
            return Err(Error::invalid(
                "budget does not apply to a plan, which searches for it; set max_budget instead",
            ));
        }
        check_strategy(strategy, plan.max_budget, limits)
    })
}

fn check_each(
    strategies: &[JobStrategy],
    check: impl Fn(&JobStrategy) -> Result<()>,
) -> Result<()> {
    strategies.iter().enumerate().try_for_each(|(index, strategy)| {
        check(strategy).map_err(|error| error.at(format_args!("strategies[{index}]")))
    })
}

fn check_strategy(strategy: &JobStrategy, budget: u64, limits: &Limits) -> Result<()> {
    strategy.trials.map_or(Ok(()), |trials| at_least("trials", trials, 1))?;
    strategy.identity_truth.map_or(Ok(()), |truth| truth.validate("identity_truth"))?;
    let choices = strategy.repetition_choices();
    not_empty("repetitions", &choices)?;
    choices.into_iter().try_for_each(|choice| strategy.with(choice).validate(budget, limits))
}

fn check_budgets(budgets: &[u64], limits: &Limits) -> Result<()> {
    not_empty("budget", budgets)?;
    budgets.iter().try_for_each(|&budget| within("budget", budget, "budget", limits.budget))
}

fn not_empty<T>(field: &str, list: &[T]) -> Result<()> {
    if list.is_empty() {
        return Err(Error::invalid(format!("{field} is an empty list; give at least one value")));
    }
    Ok(())
}
