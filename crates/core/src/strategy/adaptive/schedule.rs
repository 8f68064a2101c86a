//! How a game spreads the sampler's steps over its questions.

use super::prior::vagueness;
use crate::diffusion::Snapshot;
use crate::inference::posterior::Allowance;

/// The unit of a game's sampling, in steps at an effort of 1. Time is in proportion to it, and
/// detection gains little from more.
const STEPS: f64 = 500.0;
/// Outside the paper's model it is this many times as large, as each step moves the source less.
const GENERAL_STEPS: f64 = 2.0;
/// A game on the vaguest snapshot takes this many times as many. Its first answers tell so little
/// that a smaller pool would choose among them by noise.
const VAGUE_STEPS: f64 = 5.0;
/// The share of the unit that is taken before the first question. More improves the first few
/// choices only.
const OPENING: f64 = 0.15;
/// The most that is taken after an answer. Less lets the chains lag behind the answers.
const PACE: f64 = 0.03;
/// The effective size that the pool is topped up to, within that pace, and the least that it may
/// have, whatever the pace. Larger pools choose better, and each choice costs more.
const FULL_POOL: f64 = 0.08;
const LEAST_POOL: f64 = 0.012;
/// A particle fades by a factor of e in this share of the unit. A longer memory saves steps, and
/// keeps particles that were drawn before the latest answers were known.
const MEMORY: f64 = 0.2;
/// After this many rounds the pace has halved, and it then falls fast. It bounds the cost of games
/// that no number of answers can settle.
const LONG_GAME: f64 = 55.0;
/// With less doubt than this a game is mostly confirming, and gets less sampling in proportion.
pub const OPEN_DOUBT: f64 = 0.25;

#[derive(Clone, Copy, Debug, Default)]
pub struct Schedule {
    /// The unit, scaled to the effort and the snapshot.
    steps: f64,
    /// The steps before the first question, and the chains that share them.
    pub opening: usize,
    pub chains: usize,
}

impl Schedule {
    /// For a game of `budget` questions. With none, all the work is done at once.
    pub fn new(snapshot: &Snapshot, is_general: bool, effort: f64, budget: u64) -> Self {
        let more = if budget > 0 { (VAGUE_STEPS - 1.0) * vagueness(snapshot) } else { 0.0 };
        let usual = STEPS * if is_general { GENERAL_STEPS.max(1.0 + more) } else { 1.0 + more };
        let allowance = Allowance::of_steps(snapshot, usual, effort);
        let opening = (allowance.steps * OPENING.max(1.0 / (budget as f64 + 1.0))).floor();
        let chains = Allowance { steps: opening, ..allowance }.chains();
        Self { steps: allowance.steps, opening: opening as usize, chains }
    }

    /// What it takes to top up a pool of this effective `size`, within a pace that slows late in
    /// the game and when little doubt is left.
    pub fn due(self, rounds: usize, doubt: f64, size: f64) -> usize {
        let lateness = (rounds as f64 / LONG_GAME).powi(4);
        let pace = self.steps * PACE * (doubt / OPEN_DOUBT).clamp(0.3, 1.0) / (1.0 + lateness);
        let lacking = |share: f64| self.steps * share - size;
        lacking(FULL_POOL).clamp(pace / 4.0, pace).max(lacking(LEAST_POOL)) as usize
    }

    /// What is left of a particle's weight after so many new steps.
    pub fn fading(self, steps: usize) -> f64 {
        (-(steps as f64) / (self.steps * MEMORY)).exp()
    }

    /// For how many rounds one question at a time is affordable.
    pub fn single_rounds(self) -> usize {
        (self.steps as usize / 8).clamp(4, 200)
    }
}
