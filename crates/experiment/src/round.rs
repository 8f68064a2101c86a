//! Plays trials: one spread each, and on it one game for every combination of settings.

use std::ops::Range;

use super::tallies::{Tallies, Tally};
use whotold_core::diffusion::Outbreak;
use whotold_core::error::Result;
use whotold_core::game::{Game, Outcome};
use whotold_core::oracle::AnswerModel;
use whotold_core::stop::Stop;
use whotold_core::strategy::StrategySpec;

/// A prime above any sensible number of trials, so that its multiples permute them.
const SCATTER: u128 = 11_400_714_819_323_198_549;

/// One row of the results.
#[derive(Clone, Debug)]
pub(super) struct Combination {
    pub strategy: StrategySpec,
    pub budget: u64,
    pub model: AnswerModel,
    /// It is played on the spreads `0..trials`.
    pub trials: u64,
}

/// Trials that can be played in any order and on any number of threads.
#[derive(Clone, Debug)]
pub struct Round {
    pub(super) outbreak: Outbreak,
    pub(super) seed: u64,
    pub(super) combinations: Vec<Combination>,
    pub(super) trials: u64,
    /// Added to each spread's number, to set a round's spreads apart from other rounds'.
    pub(super) offset: u64,
}

impl Round {
    pub fn trials(&self) -> u64 {
        self.trials
    }

    /// Plays a part of `0..self.trials()` on this thread, in memory that does not grow with it.
    pub fn run(&self, trials: Range<u64>, stop: &Stop) -> Result<Tallies> {
        let mut tallies =
            Tallies { trials: 0, cells: vec![Tally::default(); self.combinations.len()] };
        let mut game = None;
        // Slow strategies play only the first spreads. Scattering those gives all ranges a
        // similar cost.
        let scattered = self.combinations.iter().any(|played| played.trials < self.trials);
        for trial in trials.start..trials.end.min(self.trials) {
            let number = match scattered {
                true => (u128::from(trial) * SCATTER % u128::from(self.trials)) as u64,
                false => trial,
            };
            self.play(number, &mut game, &mut tallies.cells, stop)?;
            tallies.trials += 1;
        }
        Ok(tallies)
    }

    fn play(
        &self,
        number: u64,
        last: &mut Option<Game>,
        cells: &mut [Tally],
        stop: &Stop,
    ) -> Result<()> {
        stop.check()?;
        let index = self.offset + number;
        let game = match last {
            Some(game) => game.deal_again(&self.outbreak, self.seed, index).map(|()| game)?,
            None => last.insert(Game::deal(&self.outbreak, self.seed, index)?),
        };
        for (combination, cell) in self.combinations.iter().zip(cells) {
            let Combination { ref strategy, budget, model, trials } = *combination;
            if number >= trials {
                continue;
            }
            stop.check()?;
            let Outcome { estimate, detected, spent, distance, .. } =
                game.play(strategy, model, budget, stop)?;
            cell.add(&Tally {
                trials: 1,
                detected: u64::from(detected),
                spent,
                distance,
                repetitions: estimate.repetitions_used.unwrap_or(0),
                pruned: u64::from(estimate.candidates.is_some()),
            });
        }
        Ok(())
    }
}
