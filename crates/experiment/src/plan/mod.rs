//! Finds the smallest budget at which each strategy reaches a target detection rate.
//!
//! A scouting round chooses the best repetition count on a ladder of budgets. Later rounds
//! bisect the budget on other spreads, so that the luck of the choice does not flatter the
//! result. They all use the same spreads, which keeps the measured curve nearly monotone.

mod answer;
mod track;

pub use answer::{BudgetInterval, PlanReport, PlanRow, PlanStatus};

use self::track::Track;
use super::round::Combination;
use super::{PlanSpec, ResultRow, Tallies};

/// A typical plan's number of rounds, for the estimate of its progress.
const USUAL_ROUNDS: u64 = 9;
/// How many budgets a typical plan tries for each strategy.
const USUAL_PROBES: u64 = 10;

/// The state of a plan: a pure function of its finished rounds.
pub(super) struct Search<'a> {
    plan: &'a PlanSpec,
    tracks: Vec<Track<'a>>,
    rounds: u64,
    trials: u64,
}

/// What one round plays.
pub(super) struct Stage {
    pub scouting: bool,
    pub combinations: Vec<Combination>,
    /// The track that each combination belongs to.
    owners: Vec<usize>,
}

impl Stage {
    pub fn trials(&self) -> u64 {
        self.combinations.iter().map(|combination| combination.trials).max().unwrap_or(0)
    }
}

impl<'a> Search<'a> {
    /// Replays the rounds up to the first that is not finished.
    pub fn after(plan: &'a PlanSpec, rounds: &[Tallies]) -> Self {
        let strategies = plan.strategies_or_default();
        let tracks = strategies.into_iter().map(|strategy| Track::new(plan, strategy)).collect();
        let mut search = Self { plan, tracks, rounds: 0, trials: 0 };
        for tallies in rounds {
            let Some(stage) = search.next_stage().filter(|stage| stage.trials() <= tallies.trials)
            else {
                break;
            };
            let played = stage.owners.iter().zip(stage.combinations).zip(&tallies.cells);
            for ((&owner, combination), &tally) in played {
                search.tracks[owner].record(stage.scouting, combination, tally);
            }
            search.rounds += 1;
            search.trials += tallies.trials;
        }
        search
    }

    pub fn next_stage(&self) -> Option<Stage> {
        let stage = |scouting: bool| {
            let (owners, combinations): (Vec<_>, Vec<_>) = (self.tracks.iter().enumerate())
                .flat_map(|(owner, track)| {
                    let wanted = if scouting { track.scouts() } else { track.next_probes() };
                    wanted.into_iter().map(move |combination| (owner, combination))
                })
                .unzip();
            (!owners.is_empty()).then_some(Stage { scouting, combinations, owners })
        };
        (self.rounds == 0).then(|| stage(true)).flatten().or_else(|| stage(false))
    }

    /// Every budget that was measured, by strategy.
    pub fn results(&self) -> Vec<ResultRow> {
        let rows = (0..).zip(self.tracks.iter().flat_map(Track::results));
        rows.map(|(row, results)| ResultRow { row, ..results }).collect()
    }

    pub fn report(&self) -> PlanReport {
        let strategies = self.tracks.iter().map(|track| PlanRow::new(self.plan, track)).collect();
        PlanReport { target: self.plan.target, strategies }
    }

    /// Stages that cost about as much as the whole plan, each with how often it counts.
    pub fn typical_stages(&self) -> [(Vec<Combination>, u64); 2] {
        let all = |games: fn(&Track<'a>) -> _| self.tracks.iter().flat_map(games).collect();
        [(all(Track::scouts), 1), (all(Track::next_probes), USUAL_PROBES)]
    }

    pub fn expected_trials(&self) -> u64 {
        let rounds_left = USUAL_ROUNDS.saturating_sub(self.rounds).max(2);
        self.trials + self.next_stage().map_or(0, |stage| rounds_left * stage.trials())
    }
}
