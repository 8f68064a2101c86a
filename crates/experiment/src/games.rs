//! Single games, and the paired comparison of rows that they allow.

use std::collections::HashMap;

use serde::Serialize;
use utoipa::ToSchema;

use super::{Report, paired_interval};

/// How one row's strategy did on one spread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlayedGame {
    /// The number of the spread, from 0.
    pub trial: u64,
    /// The `row` of the results that it counts towards.
    pub row: u32,
    /// Whether the strategy named the source.
    pub detected: bool,
    /// The place of the source in the strategy's ranking, if it has one.
    pub rank: Option<u32>,
    /// The questions asked.
    pub spent: u32,
    /// The hops from the named node to the source.
    pub distance: u32,
    /// The repetition count, if the strategy has one.
    pub repetitions_used: Option<u32>,
    /// The size of the spread.
    pub infected: u32,
    /// How many spreads died out before it.
    pub redraws: u32,
}

/// A row's detection rate minus the baseline row's, on the kept trials that both played.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, ToSchema)]
pub struct Difference {
    /// The difference.
    pub detection_rate: f64,
    /// Its 95% interval, after Bonett and Price.
    #[schema(min_items = 2, max_items = 2)]
    pub ci95: [f64; 2],
    /// How many trials it rests on.
    pub trials: u64,
}

impl Report {
    /// Gives each other row its [`Difference`] from the row numbered `baseline`.
    pub fn compare_with(&mut self, baseline: u64, games: &[PlayedGame]) {
        let of_baseline = games.iter().filter(|game| u64::from(game.row) == baseline);
        let won: HashMap<_, _> = of_baseline.map(|game| (game.trial, game.detected)).collect();
        // For each row: the trials in common, those that only it won, and those that only it lost.
        let mut counts = HashMap::<u32, [u64; 3]>::new();
        for game in games.iter().filter(|game| u64::from(game.row) != baseline) {
            let Some(&other) = won.get(&game.trial) else { continue };
            let [trials, ahead, behind] = counts.entry(game.row).or_default();
            *trials += 1;
            *ahead += u64::from(game.detected && !other);
            *behind += u64::from(!game.detected && other);
        }
        for row in &mut self.results {
            row.difference = counts.get(&row.row).map(|&[trials, ahead, behind]| Difference {
                detection_rate: (ahead as f64 - behind as f64) / trials as f64,
                ci95: paired_interval(ahead, behind, trials),
                trials,
            });
        }
    }
}
