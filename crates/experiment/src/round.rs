//! Plays trials: one spread each, and on it one game for every combination of settings.

use std::ops::Range;

use super::PlayedGame;
use super::tallies::{Tallies, Tally};
use whotold_core::diffusion::Outbreak;
use whotold_core::error::Result;
use whotold_core::game::{Game, Outcome};
use whotold_core::oracle::AnswerModel;
use whotold_core::stop::Stop;
use whotold_core::strategy::StrategySpec;

/// A prime above any sensible number of trials, so that its multiples permute them.
const SCATTER: u128 = 11_400_714_819_323_198_549;

/// Permutes `0..count`, so that any stretch of indices covers all of it evenly.
pub(super) fn scattered(index: u64, count: u64) -> u64 {
    (u128::from(index) * SCATTER % u128::from(count)) as u64
}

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
        self.run_keeping(trials, 0, stop).map(|(tallies, _)| tallies)
    }

    /// As [`Round::run`]. It also returns its games on the first `kept` spreads.
    pub fn run_keeping(
        &self,
        trials: Range<u64>,
        kept: u64,
        stop: &Stop,
    ) -> Result<(Tallies, Vec<PlayedGame>)> {
        let mut tallies =
            Tallies { trials: 0, cells: vec![Tally::default(); self.combinations.len()] };
        let (mut last, mut games) = (None::<Game>, Vec::new());
        // Slow strategies play only the first spreads. Scattering those gives all ranges a
        // similar cost.
        let uneven = self.combinations.iter().any(|played| played.trials < self.trials);
        for trial in trials.start..trials.end.min(self.trials) {
            stop.check()?;
            let number = if uneven { scattered(trial, self.trials) } else { trial };
            let index = self.offset + number;
            let game = match &mut last {
                Some(game) => game.deal_again(&self.outbreak, self.seed, index).map(|()| game)?,
                None => last.insert(Game::deal(&self.outbreak, self.seed, index)?),
            };
            let rows = (0..).zip(self.combinations.iter().zip(&mut tallies.cells));
            for (row, (combination, cell)) in rows.filter(|(_, (row, _))| number < row.trials) {
                stop.check()?;
                let Combination { ref strategy, budget, model, .. } = *combination;
                let outcome = game.play(strategy, model, budget, stop)?;
                let tally = tally(&outcome, game);
                cell.add(&tally);
                games.extend((number < kept).then(|| PlayedGame {
                    trial: number,
                    row,
                    detected: outcome.detected,
                    rank: outcome.rank.map(|rank| rank as u32),
                    spent: tally.spent as u32,
                    distance: tally.distance as u32,
                    repetitions_used: outcome.estimate.repetitions_used.map(|count| count as u32),
                    infected: tally.infected as u32,
                    redraws: tally.redraws as u32,
                }));
            }
            tallies.trials += 1;
        }
        Ok((tallies, games))
    }
}

fn tally(outcome: &Outcome, game: &Game) -> Tally {
    let Outcome { estimate, detected, spent, distance, rank, .. } = *outcome;
    Tally {
        trials: 1,
        detected: u64::from(detected),
        spent,
        distance,
        repetitions: estimate.repetitions_used.unwrap_or(0),
        pruned: u64::from(estimate.candidates.is_some()),
        ranked: u64::from(rank.is_some()),
        rank: rank.unwrap_or(0),
        top5: u64::from(rank.is_some_and(|rank| rank <= 5)),
        measured: 1,
        infected: game.spread().snapshot.node_count() as u64,
        redraws: game.spread().redraws,
    }
}
