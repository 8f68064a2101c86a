//! Estimates how long a round takes, by timing a few of its games.

use std::time::{Duration, Instant};

use whotold_core::error::Result;
use whotold_core::game::Game;
use whotold_core::stop::Stop;
use whotold_core::strategy::Repetitions;

use super::round::{Combination, Round, scattered};

/// Seconds that were measured, and how many times.
#[derive(Clone, Copy, Default)]
struct Timing(f64, u32);

impl Timing {
    fn add<T>(&mut self, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        *self = Self(self.0 + start.elapsed().as_secs_f64(), self.1 + 1);
        result
    }

    fn mean(self) -> Option<f64> {
        (self.1 > 0).then(|| self.0 / f64::from(self.1))
    }
}

impl Round {
    /// The seconds that one thread needs for the whole round. It plays for about `patience`, and
    /// takes a row that it had no time for to cost as much as the others of its strategy.
    pub(super) fn forecast(&self, patience: Duration, stop: &Stop) -> Result<f64> {
        // More trials would hardly make the estimate better.
        const ENOUGH: u64 = 200;
        let (start, rows) = (Instant::now(), self.combinations.len() as u64);
        let (mut deals, mut plays) = (Timing::default(), vec![Timing::default(); rows as usize]);
        'timing: for trial in 0..self.trials.min(ENOUGH) {
            let mut game = deals.add(|| Game::deal(&self.outbreak, self.seed, trial))?;
            for row in (0..rows).map(|turn| scattered(turn, rows) as usize) {
                let Combination { mut strategy, budget, model, .. } =
                    self.combinations[row].clone();
                // The pilot behind `"auto"` runs once, so it must not be timed as part of a trial.
                if strategy.name.repeats()
                    && !matches!(strategy.repetitions, Some(Repetitions::Count(_)))
                {
                    strategy.repetitions = Some(Repetitions::Count(1));
                }
                plays[row].add(|| game.play(&strategy, model, budget, stop))?;
                if start.elapsed() > patience {
                    break 'timing;
                }
            }
        }
        let timed = || self.combinations.iter().zip(&plays);
        let pooled = |belongs: &dyn Fn(&Combination) -> bool| {
            let members = timed().filter(|(row, _)| belongs(row));
            members.fold(Timing::default(), |sum, (_, own)| Timing(sum.0 + own.0, sum.1 + own.1))
        };
        let cost = |(row, own): (&Combination, &Timing)| {
            let alike = || pooled(&|other| other.strategy.name == row.strategy.name).mean();
            let each = own.mean().or_else(alike).or_else(|| pooled(&|_| true).mean());
            each.unwrap_or(0.0) * row.trials as f64
        };
        Ok(deals.mean().unwrap_or(0.0) * self.trials as f64 + timed().map(cost).sum::<f64>())
    }
}
