//! Checks a job or a plan, and cuts it into rounds.

use std::time::Duration;

use super::plan::Search;
use super::round::Combination;
use super::spec::World;
use super::{JobSpec, JobStrategy, PlanSpec, Round, Tallies, Work};
use whotold_core::diffusion::Outbreak;
use whotold_core::error::{Error, Result};
use whotold_core::graph::Network;
use whotold_core::input::at_least;
use whotold_core::limits::{Limits, within};
use whotold_core::oracle::{AnswerModel, Truthfulness};
use whotold_core::random::given_or_fresh;
use whotold_core::stop::Stop;

/// A plan tries each strategy, and each listed repetition count, at some hundred settings.
const COMBINATIONS_PER_PLANNED: u64 = 40;
/// Where the spreads start on which a plan chooses its repetition counts.
const SCOUTING_OFFSET: u64 = 1 << 63;

/// How long a forecast plays. A form can wait for that, and it covers a few slow games.
const FORECAST_TIME: Duration = Duration::from_secs(1);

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
        let seed = given_or_fresh(work.seed())?;
        let spread = work.world().spread.for_game(work.world().time_error.is_some())?;
        match &mut work {
            Work::Sweep(job) => {
                (job.seed, job.spread) = (Some(seed), spread);
                check_sweep(job, limits)?;
            }
            Work::Plan(plan) => {
                (plan.seed, plan.spread) = (Some(seed), spread);
                plan.strategies = Some(plan.strategies_or_default());
                check_plan(plan, limits)?;
            }
        }
        let World { infected, source, .. } = work.world();
        let outbreak = Outbreak::under(spread, network, infected, source, limits)?;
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
        Some(self.round_of(combinations, trials, offset))
    }

    /// About how many seconds one thread needs for all the work, from a second or so of its games.
    pub fn forecast(&self, stop: &Stop) -> Result<f64> {
        let (stages, trials) = match &self.work {
            Work::Sweep(job) => (vec![(job.combinations(), 1)], job.trials),
            Work::Plan(plan) => (Search::after(plan, &[]).typical_stages().into(), plan.trials),
        };
        let patience = FORECAST_TIME / stages.len() as u32;
        let stages = stages.into_iter().filter(|(combinations, _)| !combinations.is_empty());
        let cost = |(combinations, times): (_, u64)| {
            Ok(times as f64 * self.round_of(combinations, trials, 0).forecast(patience, stop)?)
        };
        stages.map(cost).sum()
    }

    fn round_of(&self, combinations: Vec<Combination>, trials: u64, offset: u64) -> Round {
        Round { outbreak: self.outbreak.clone(), seed: self.seed, combinations, trials, offset }
    }
}

fn check_sweep(job: &JobSpec, limits: &Limits) -> Result<()> {
    not_empty("strategies", &job.strategies)?;
    check_budgets(job.budget.values(), limits)?;
    let (world, sure) = (job.world(), Truthfulness::Fixed(1.0));
    let (identity, direction) = (job.identity_truth.values(), job.direction_truth.values());
    not_empty("identity_truth", identity)?;
    not_empty("direction_truth", direction)?;
    identity.iter().try_for_each(|&p| world.answers(p, sure).validate_for_simulation())?;
    direction.iter().try_for_each(|&q| world.answers(sure, q).validate_for_simulation())?;
    let count = job.combination_count();
    within("the number of combinations", count, "combinations", limits.combinations)?;
    check_each(&job.strategies, |strategy| {
        let (budgets, _) = job.axes(strategy);
        check_budgets(budgets, limits)?;
        let least = budgets.iter().copied().min().unwrap_or(0);
        check_strategy(strategy, least, world.answers(sure, sure), limits)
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
    let answers = plan.world().answers(plan.identity_truth, plan.direction_truth);
    answers.validate_for_simulation()?;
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
        check_strategy(strategy, plan.max_budget, answers, limits)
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

fn check_strategy(
    strategy: &JobStrategy,
    budget: u64,
    mut answers: AnswerModel,
    limits: &Limits,
) -> Result<()> {
    strategy.trials.map_or(Ok(()), |trials| at_least("trials", trials, 1))?;
    if let Some(share) = strategy.trial_share.filter(|&share| !(share > 0.0 && share <= 1.0)) {
        let detail = format!("trial_share is {share}; it must be above 0 and at most 1");
        return Err(Error::invalid(detail));
    }
    answers.identity = strategy.identity_truth.unwrap_or(answers.identity);
    answers.validate_for_simulation()?;
    strategy.with(None).validate_against(&answers)?;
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
