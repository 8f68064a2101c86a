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
/// The least share of all this sampling that a game gets. With budget to spare, noisier choices cost
/// a question or so and no detection. Lower, the extra questions take back the time that is saved.
const LEAST_URGENCY: f64 = 0.3;
/// A game gets all of it once the questions that it is expected to need are this share of those that
/// are left. Lower, it takes longer; higher, the slowest games run out.
const TIGHT: f64 = 0.5;
/// The urgency also rises by this times the square of the share of the budget that is spent, up to
/// `MOST_URGENCY`. Few games last that long, so this costs little, and they decide the detection rate.
const LATE_URGENCY: f64 = 6.0;
const MOST_URGENCY: f64 = 2.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Schedule {
    /// The unit, scaled to the effort and the snapshot.
    steps: f64,
    /// The most steps before the first question, and the chains that share them.
    pub opening: usize,
    pub chains: usize,
    /// The share of the sampling that the game gets now, and whether that may change.
    urgency: f64,
    adapts: bool,
    /// The expected information of the questions so far, in nats, and their number.
    yields: (f64, f64),
}

impl Schedule {
    /// For a game of `budget` questions. With none, all the work is done at once.
    pub fn new(snapshot: &Snapshot, is_general: bool, effort: f64, budget: u64) -> Self {
        let more = if budget > 0 { (VAGUE_STEPS - 1.0) * vagueness(snapshot) } else { 0.0 };
        let usual = STEPS * if is_general { GENERAL_STEPS.max(1.0 + more) } else { 1.0 + more };
        let allowance = Allowance::of_steps(snapshot, usual, effort);
        let opening = (allowance.steps * OPENING.max(1.0 / (budget as f64 + 1.0))).floor();
        let chains = Allowance { steps: opening, ..allowance }.chains();
        // Chains that mix slowly have no sampling to spare.
        let adapts = budget > 0 && !is_general && more == 0.0 && !allowance.reduced;
        let urgency = if adapts { LEAST_URGENCY } else { 1.0 };
        Self {
            steps: allowance.steps,
            opening: opening as usize,
            chains,
            urgency,
            adapts,
            yields: (0.0, 0.0),
        }
    }

    /// The steps before the first question, as far as the game is known to need them.
    pub fn opening_due(self) -> usize {
        (self.opening as f64 * self.urgency.min(1.0)).ceil() as usize
    }

    /// Sets the urgency from the entropy of the source, the `information` of the next question, and the
    /// `budget` that is left.
    pub fn look_ahead(&mut self, entropy: f64, information: f64, budget: u64) {
        if !self.adapts {
            return;
        }
        let spent = self.yields.1 / (self.yields.1 + budget as f64);
        self.yields = (self.yields.0 + information, self.yields.1 + 1.0);
        let needed = entropy * self.yields.1 / self.yields.0.max(f64::MIN_POSITIVE);
        let tightness = needed / (TIGHT * budget as f64);
        let late = (LEAST_URGENCY + LATE_URGENCY * spent * spent).min(MOST_URGENCY);
        self.urgency = (tightness * tightness).min(1.0).max(late);
    }

    /// What it takes to top up a pool of this effective `size`, within a pace that slows late in
    /// the game and when little doubt is left.
    pub fn due(self, rounds: usize, doubt: f64, size: f64) -> usize {
        let lateness = (rounds as f64 / LONG_GAME).powi(4);
        let pace = self.steps * PACE * self.urgency * (doubt / OPEN_DOUBT).clamp(0.3, 1.0)
            / (1.0 + lateness);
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
