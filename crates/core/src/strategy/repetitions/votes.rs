//! The distribution of the answers to a repeated question.

/// More repetitions than this are modelled as this many, with sharper answers.
const MOST_REPETITIONS: u64 = 63;
/// Keeps the weight of an answer finite, and above zero.
const MARGIN: f64 = 1e-9;

/// A count of at most 63, and a truthfulness that is as many standard errors from `guessing` at
/// that count as `chance` is at `repetitions`.
pub(super) fn condensed(repetitions: u64, chance: f64, guessing: f64) -> (usize, f64) {
    let count = repetitions.min(MOST_REPETITIONS);
    let sharper = guessing + (chance - guessing) * (repetitions as f64 / count as f64).sqrt();
    (count as usize, sharper.clamp(MARGIN, 1.0 - MARGIN))
}

/// The log odds that one answer adds, where a lie is one of `lies`.
pub(super) fn weight(chance: f64, lies: f64) -> f64 {
    (chance * lies / (1.0 - chance)).ln().max(MARGIN)
}

/// The binomial probabilities of 0 to `trials` successes.
pub(super) fn binomial(trials: usize, chance: f64) -> Vec<f64> {
    // Starting from the likelier end avoids underflow.
    let rarer = chance.min(1.0 - chance);
    let mut masses = vec![(1.0 - rarer).powi(trials as i32)];
    for k in 0..trials {
        masses.push(masses[k] * (trials - k) as f64 / (k + 1) as f64 * rarer / (1.0 - rarer));
    }
    if chance > 0.5 {
        masses.reverse();
    }
    masses
}

/// The chance of at most `count`.
pub(super) fn at_most(masses: &[f64], count: f64) -> f64 {
    masses.iter().take((count + 1.0) as usize).sum::<f64>().min(1.0)
}

/// A function of whole numbers, joined by straight lines.
pub(super) fn between(x: f64, function: impl Fn(f64) -> f64) -> f64 {
    let (floor, part) = (x.floor(), x - x.floor());
    (1.0 - part) * function(floor) + part * function(floor + 1.0)
}
