//! Predicts a walk's detection rate. Its distance from the source is a Markov chain of
//! ⌊K/(r + 1)⌋ steps, in which a step is right if the parent wins the vote.

use super::votes::{at_most, between, binomial, condensed, weight};
use super::{Game, Shape};

/// Shares of the spreads, each with a factor on the log odds by which the prior opposes the way to
/// the source: an exponential distribution, and a few sources far out where the prior is tiny.
const HANDICAPS: [(f64, f64); 7] =
    [(0.19, 0.1), (0.19, 0.36), (0.19, 0.69), (0.19, 1.2), (0.19, 2.3), (0.04, 7.0), (0.01, 16.0)];
/// By then a walk has arrived, or it never will.
const MOST_STEPS: f64 = 500.0;
/// A longer way is modelled as this long, with fewer steps in proportion.
const LONGEST_WAY: f64 = 12.0;

pub(super) fn predict(game: &Game, repetitions: u64) -> f64 {
    let sureness = if game.calibrated { 0.55 } else { game.shape.nodes / 19.0 };
    let handicaps: &[_] = match (game.weighs_prior, game.calibrated) {
        (true, true) => &HANDICAPS,
        // This prior's sureness already stands for the far sources.
        (true, false) => &HANDICAPS[..5],
        (false, _) => &[(1.0, 0.0)],
    };
    let steps = (game.budget / (repetitions + 1)) as f64;
    let mut rate = 0.0;
    for (share, chance) in game.kinds() {
        for (spreads, handicap) in handicaps {
            let right = right_step(game, repetitions, chance, sureness * handicap);
            rate += share * spreads * arrival(game, steps, right);
        }
    }
    rate / handicaps.iter().map(|(spreads, _)| spreads).sum::<f64>()
}

/// The chance that the parent wins the vote, if it starts `handicap` log odds behind.
fn right_step(game: &Game, repetitions: u64, chance: f64, handicap: f64) -> f64 {
    let Shape { links, degree, regular, .. } = game.shape;
    // The parent and its serious rivals.
    let runners = if regular { degree.min(4.5) } else { links * 2.0 / 3.0 };
    let guessing = degree.recip();
    let mirrored = game.weighs_prior && chance < guessing;
    let chance = if mirrored { 2.0 * guessing - chance } else { chance };
    let (count, chance) = condensed(repetitions, chance, guessing);
    let behind = handicap / weight(chance, degree - 1.0);
    let wins_with = |votes: usize| {
        let rival = binomial(count - votes, (degree - 1.0).recip());
        between(votes as f64 - behind, |score| {
            let (below, level) = (at_most(&rival, score - 1.0), at_most(&rival, score));
            match level - below {
                tie if tie > 1e-9 => (level.powf(runners) - below.powf(runners)) / (runners * tie),
                _ => level.powf(runners - 1.0),
            }
        })
    };
    let likely = binomial(count, chance).into_iter().enumerate().filter(|&(_, mass)| mass > 1e-9);
    likely.map(|(votes, mass)| mass * wins_with(votes)).sum()
}

/// The chance of being at the source within `steps`, from a Poisson distance. A false yes ends
/// the walk. Where there are many cycles, a wrong step seldom leads farther away.
fn arrival(game: &Game, steps: f64, right: f64) -> f64 {
    let Shape { nodes, links, degree, regular } = game.shape;
    let way = match regular {
        true if degree == 2.0 => 0.4 * nodes.sqrt(),
        true if game.weighs_prior => 3.0,
        true => 2.0,
        false => 0.62 * nodes.ln() + 0.5 * (links / 2.0).ln(),
    };
    let (way, steps) = (way.min(LONGEST_WAY), steps * (LONGEST_WAY / way).min(1.0));
    let farthest = (2.0 * nodes.ln() + if regular { 1.3 * way } else { 0.0 }).max(2.0) as usize;
    let mut at = vec![1.0];
    (1..=farthest).for_each(|hops| at.push(at[hops - 1] * way / hops as f64));
    let total: f64 = at.iter().sum();
    let (nearer, wrong) = (game.identity_truth * right, game.identity_truth * (1.0 - right));
    let farther = wrong * (2.0 / links).powf(if game.weighs_prior { 0.67 } else { 1.5 });
    for _ in 0..steps.min(MOST_STEPS) as usize {
        let mut next = vec![0.0; farthest + 1];
        next[0] = at[0];
        for hops in 1..=farthest {
            next[hops - 1] += at[hops] * nearer;
            next[hops] += at[hops] * (wrong - farther);
            next[if hops < farthest { hops + 1 } else { hops - 1 }] += at[hops] * farther;
        }
        at = next;
    }
    at[0] / total
}
