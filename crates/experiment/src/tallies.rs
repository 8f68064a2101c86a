//! Integer counts, which sum to the same totals in any order, and intervals on them.

use serde::{Deserialize, Serialize};

/// The 97.5th percentile of the standard normal distribution.
const Z: f64 = 1.959_963_984_540_054;

/// The counts of some trials of one round. Its JSON is a stored format.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tallies {
    pub(super) trials: u64,
    /// One for each of the round's combinations.
    pub(super) cells: Vec<Tally>,
}

/// Sums over the trials of one combination.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Tally {
    pub trials: u64,
    pub detected: u64,
    pub spent: u64,
    pub distance: u64,
    pub repetitions: u64,
    /// Trials in which the prior scored only some of the nodes.
    pub pruned: u64,
    /// Trials in which the strategy ranked all nodes, and over those the source's places and how
    /// often it was among the first five.
    pub ranked: u64,
    pub rank: u64,
    pub top5: u64,
    /// Trials whose spreads were measured, their sizes, and how many died out before them. Release
    /// 0.1 measured none.
    pub measured: u64,
    pub infected: u64,
    pub redraws: u64,
}

impl Tallies {
    pub fn merge(&mut self, other: &Self) {
        self.trials += other.trials;
        self.cells.resize(self.cells.len().max(other.cells.len()), Tally::default());
        self.cells.iter_mut().zip(&other.cells).for_each(|(cell, other)| cell.add(other));
    }

    pub fn trials(&self) -> u64 {
        self.trials
    }
}

impl Tally {
    pub fn add(&mut self, other: &Self) {
        self.trials += other.trials;
        self.detected += other.detected;
        self.spent += other.spent;
        self.distance += other.distance;
        self.repetitions += other.repetitions;
        self.pruned += other.pruned;
        self.ranked += other.ranked;
        self.rank += other.rank;
        self.top5 += other.top5;
        self.measured += other.measured;
        self.infected += other.infected;
        self.redraws += other.redraws;
    }

    pub fn mean(&self, sum: u64) -> f64 {
        sum as f64 / self.trials.max(1) as f64
    }

    pub fn rate(&self) -> f64 {
        self.mean(self.detected)
    }

    pub fn interval(&self) -> [f64; 2] {
        wilson_interval(self.detected, self.trials)
    }
}

/// Wilson's 95% interval for a proportion. With no trials it is all of 0 to 1.
pub fn wilson_interval(detected: u64, trials: u64) -> [f64; 2] {
    if trials == 0 {
        return [0.0, 1.0];
    }
    let (hits, total) = (detected.min(trials) as f64, trials as f64);
    let middle = (hits + Z * Z / 2.0) / (total + Z * Z);
    let half = Z * (hits * (total - hits) / total + Z * Z / 4.0).sqrt() / (total + Z * Z);
    [
        if detected == 0 { 0.0 } else { middle - half },
        if detected >= trials { 1.0 } else { middle + half },
    ]
}

/// The 95% interval of a difference of paired proportions, from the games that only the first
/// side won and those that only the second did: a Wald interval after adding one game to each
/// of the two (Bonett and Price, 2012). Unlike the plain one it never has zero width.
pub fn paired_interval(only_first: u64, only_second: u64, games: u64) -> [f64; 2] {
    let games = games as f64 + 2.0;
    let (first, second) = ((only_first + 1) as f64 / games, (only_second + 1) as f64 / games);
    let difference = first - second;
    let margin = Z * ((first + second - difference * difference) / games).sqrt();
    [(difference - margin).max(-1.0), (difference + margin).min(1.0)]
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_paired_interval_is_bonett_and_prices() {
        // 0 and 2 discordant games of 4: −1/3 ± 1.96 √((4/6 − 1/9) / 6).
        let [low, high] = super::paired_interval(0, 2, 4);
        assert!((low + 0.9297).abs() < 1e-4 && (high - 0.2631).abs() < 1e-4);
    }
}
