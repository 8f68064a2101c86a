//! The search for one strategy's budget.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::iter::successors;

use crate::round::Combination;
use crate::tallies::Tally;
use crate::{JobStrategy, PlanSpec, ResultRow, wilson_interval};
use whotold_core::oracle::{AnswerMode, AnswerModel};
use whotold_core::strategy::{Repetitions, StrategyName};

/// Where a search starts when no scouting round suggests a budget.
const FIRST_BUDGET: u64 = 16;
/// Bisection ends when the gap is this share of the budget, or a single question.
const BUDGET_TOLERANCE: f64 = 0.02;
const INTERVAL_TOLERANCE: f64 = 0.07;

type Played = (Combination, Tally);

pub(super) struct Track<'a> {
    plan: &'a PlanSpec,
    pub strategy: JobStrategy,
    pub model: AnswerModel,
    /// The best repetition count's game at each scouted budget.
    scouted: BTreeMap<u64, Played>,
    probes: BTreeMap<u64, Played>,
}

/// Where the measured curve first passes a test.
pub(super) struct Crossing {
    pub last_miss: Option<u64>,
    pub first_pass: Option<u64>,
}

impl<'a> Track<'a> {
    pub fn new(plan: &'a PlanSpec, strategy: JobStrategy) -> Self {
        let identity = strategy.identity_truth.unwrap_or(plan.identity_truth);
        let model = plan.world().answers(identity, plan.direction_truth);
        Self { plan, strategy, model, scouted: BTreeMap::new(), probes: BTreeMap::new() }
    }

    pub fn record(&mut self, scouting: bool, combination: Combination, tally: Tally) {
        let merit = |tally: &Tally| (tally.detected, Reverse(tally.spent));
        let book = if scouting { &mut self.scouted } else { &mut self.probes };
        if book.get(&combination.budget).is_none_or(|(_, best)| merit(&tally) > merit(best)) {
            book.insert(combination.budget, (combination, tally));
        }
    }

    /// Every repetition count on a ladder of budgets.
    pub fn scouts(&self) -> Vec<Combination> {
        if !self.strategy.name.repeats() {
            return Vec::new();
        }
        let most = self.plan.max_budget;
        let budgets = successors(Some(self.least_budget()), |&budget| {
            (budget < most).then(|| (budget * 7 / 5).clamp(budget + 1, most))
        });
        let games = |budget| self.choices(budget).into_iter().map(move |r| self.game(budget, r));
        budgets.flat_map(games).collect()
    }

    /// The budgets to measure next; none once the search has ended.
    pub fn next_probes(&self) -> Vec<Combination> {
        let mut budgets = BTreeSet::new();
        if self.probes.is_empty() {
            budgets.insert(self.first_budget());
        } else if self.least_budget() < self.most_budget() {
            let reached = self.reached();
            budgets.extend(self.narrow(&reached, BUDGET_TOLERANCE));
            if reached.first_pass.is_some() {
                budgets.extend(self.narrow(&self.plausible(), INTERVAL_TOLERANCE));
                let trials = self.strategy.trials_within(self.plan.trials);
                if wilson_interval(trials, trials)[0] >= self.plan.target {
                    budgets.extend(self.narrow(&self.certain(), INTERVAL_TOLERANCE));
                }
            }
        }
        budgets.into_iter().map(|budget| self.game(budget, self.best_choice(budget))).collect()
    }

    /// Where the detection rate reaches the target.
    pub fn reached(&self) -> Crossing {
        self.crossing(Tally::rate)
    }

    /// Where the upper end of its interval does.
    pub fn plausible(&self) -> Crossing {
        self.crossing(|tally| tally.interval()[1])
    }

    /// Where the lower end of its interval does.
    pub fn certain(&self) -> Crossing {
        self.crossing(|tally| tally.interval()[0])
    }

    /// The measured budgets in rising order, each under the strategy as it was asked for.
    pub fn results(&self) -> Vec<ResultRow> {
        let row = |(combination, tally): &Played| ResultRow {
            strategy: self.strategy.with(self.only_choice()),
            ..ResultRow::new(0, combination, tally)
        };
        self.probes.values().map(row).collect()
    }

    /// The repetitions that were asked for, unless the plan has to choose.
    pub fn only_choice(&self) -> Option<Repetitions> {
        match self.strategy.repetition_choices()[..] {
            [only] => only,
            _ => None,
        }
    }

    pub fn least_budget(&self) -> u64 {
        self.strategy.repetition_choices().into_iter().map(cost).min().unwrap_or(0)
    }

    fn most_budget(&self) -> u64 {
        let asks = self.strategy.name != StrategyName::Center;
        if asks { self.plan.max_budget } else { 0 }
    }

    fn first_budget(&self) -> u64 {
        let mut scouted = self.scouted.iter();
        match scouted.find(|(_, (_, tally))| tally.rate() >= self.plan.target) {
            Some((&budget, _)) => budget,
            None if self.scouted.is_empty() => FIRST_BUDGET.min(self.most_budget()),
            None => self.most_budget(),
        }
    }

    fn crossing(&self, measure: impl Fn(&Tally) -> f64) -> Crossing {
        let mut last_miss = None;
        for (&budget, (_, tally)) in &self.probes {
            if measure(tally) >= self.plan.target {
                return Crossing { last_miss, first_pass: Some(budget) };
            }
            last_miss = Some(budget);
        }
        Crossing { last_miss, first_pass: None }
    }

    /// Doubles or halves until the crossing is bracketed, then bisects.
    fn narrow(&self, crossing: &Crossing, tolerance: f64) -> Option<u64> {
        let (least, most) = (self.least_budget(), self.most_budget());
        match (crossing.last_miss, crossing.first_pass) {
            (Some(miss), None) => (miss < most).then(|| (2 * miss).clamp(1, most)),
            (None, Some(pass)) => (pass > least).then(|| (pass / 2).max(least)),
            (Some(miss), Some(pass)) => {
                let wide = (pass - miss) as f64 > (tolerance * pass as f64).max(1.0);
                wide.then(|| miss.midpoint(pass))
            }
            (None, None) => None,
        }
    }

    /// The listed counts that `budget` covers, or else a ladder of them. Larger counts are odd,
    /// because an even one can tie.
    fn choices(&self, budget: u64) -> Vec<Option<Repetitions>> {
        if self.strategy.repetitions.is_some() {
            let listed = self.strategy.repetition_choices();
            return listed.into_iter().filter(|&choice| cost(choice) <= budget).collect();
        }
        if budget == 0 || self.model.mode == AnswerMode::Persistent {
            return vec![None];
        }
        let ladder = successors(Some(1), |&r| Some(if r < 5 { r + 1 } else { (r * 4 / 3) | 1 }));
        ladder.take_while(|&r| r <= budget).map(|r| Some(Repetitions::Count(r))).collect()
    }

    /// The best count at the nearest scouted budget whose count `budget` covers.
    fn best_choice(&self, budget: u64) -> Option<Repetitions> {
        let games = self.scouted.values().map(|(game, _)| game);
        let usable = games.filter(|game| cost(game.strategy.repetitions) <= budget);
        usable.min_by_key(|game| game.budget.abs_diff(budget))?.strategy.repetitions
    }

    fn game(&self, budget: u64, repetitions: Option<Repetitions>) -> Combination {
        let trials = self.strategy.trials_within(self.plan.trials);
        Combination { strategy: self.strategy.with(repetitions), budget, model: self.model, trials }
    }
}

/// The least budget that allows these repetitions.
fn cost(repetitions: Option<Repetitions>) -> u64 {
    match repetitions {
        Some(Repetitions::Count(count)) => count,
        _ => 0,
    }
}
