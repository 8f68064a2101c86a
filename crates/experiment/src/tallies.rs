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
