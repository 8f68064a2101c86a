//! Predicts a batch strategy's detection rate. The source must be among the ⌊K/r⌋ nodes asked,
//! and its yeses must beat those of the others, above all of the nodes that the prior prefers.

use std::iter::successors;

use super::votes::{at_most, between, binomial, condensed, weight};
use super::{Game, Shape};

/// The log odds by which the prior prefers the source to a node that it ranks lower.
const ADVANTAGE: f64 = 0.7;

/// The source's rank is `m` or worse with the chance (1 + m / `scale`)^−`power`.
struct RankLaw {
    scale: f64,
    power: f64,
    /// The tree's degree, where nodes are asked ring by ring and in no order within a ring.
    rings: Option<f64>,
}

impl RankLaw {
    fn of(game: &Game) -> Self {
        let Shape { nodes, degree, regular, .. } = game.shape;
        let (scale, power) = match (regular, game.weighs_prior) {
            (true, _) if degree == 2.0 => (4.0 * nodes.sqrt(), 4.0),
            (true, true) => (15.0, 4.0),
            (true, false) => (18.0, 4.0),
            (false, true) => (4.7, 0.55),
            (false, false) => (9.0, 0.5),
        };
        Self {
            scale,
            power,
            rings: (regular && degree > 2.0 && !game.weighs_prior).then_some(degree),
        }
    }

    fn tail(&self, rank: f64) -> f64 {
        let smooth = |rank: f64| (1.0 + rank / self.scale).powf(-self.power);
        let Some(degree) = self.rings.filter(|_| rank > 1.0) else { return smooth(rank) };
        let (mut inside, mut ring) = (1.0, degree);
        while inside + ring < rank {
            (inside, ring) = (inside + ring, ring * (degree - 1.0));
        }
        smooth(inside) + (smooth(inside + ring) - smooth(inside)) * (rank - inside) / ring
    }
}

pub(super) fn predict(game: &Game, repetitions: u64) -> f64 {
    let asked = game.shape.nodes.min((game.budget / repetitions) as f64);
    let (source, yes_weight) = yeses_of_the_source(game, repetitions);
    let other: Vec<f64> = source.iter().rev().copied().collect();
    let law = RankLaw::of(game);
    let half = (source.len() / 2) as f64 - 1.0;
    let by_majority = |rank: f64| {
        let (source_fails, other_fails) = (at_most(&source, half), at_most(&other, half));
        let by_default =
            if rank == 0.0 { source_fails * other_fails.powf(asked - 1.0) } else { 0.0 };
        (1.0 - source_fails) * other_fails.powf(rank) + by_default
    };
    let sureness = if game.calibrated { 1.5 } else { 4.5 * (game.shape.nodes / 400.0).powf(0.4) };
    let by_likelihood = |rank: f64| {
        let handicap = sureness * (rank / law.scale).ln_1p() / yes_weight;
        let beats = |yeses: f64| between(yeses, |count| at_most(&other, count));
        let wins = |yeses: f64| {
            beats(yeses - 1.0 - handicap).powf(rank)
                * beats(yeses + ADVANTAGE / yes_weight).powf(asked - 1.0 - rank)
        };
        let likely = (0..).zip(&source).filter(|&(_, &mass)| mass > 1e-9);
        likely.map(|(yeses, mass)| mass * wins(f64::from(yeses))).sum()
    };
    // Ranks are taken in groups that widen geometrically.
    let end = |start: f64| (1.2 * start + 1.0).floor().min(asked);
    let starts =
        successors(Some(0.0), |&start| Some(end(start))).take_while(|&start| start < asked);
    let found = starts.map(|start| {
        let rank = (start + end(start) - 1.0) / 2.0;
        let wins: f64 = if game.weighs_prior { by_likelihood(rank) } else { by_majority(rank) };
        (law.tail(start) - law.tail(end(start))) * wins
    });
    found.sum::<f64>() / (1.0 - law.tail(game.shape.nodes))
}

/// The distribution of its yeses, flipped if most answers are lies, and the log odds of one more.
fn yeses_of_the_source(game: &Game, repetitions: u64) -> (Vec<f64>, f64) {
    let flip = |chance: f64| if game.identity_truth < 0.5 { 1.0 - chance } else { chance };
    let (count, mean) = condensed(repetitions, flip(game.identity_truth), 0.5);
    let mut masses = vec![0.0; count + 1];
    for (share, chance) in game.kinds() {
        let own = binomial(count, condensed(repetitions, flip(chance), 0.5).1);
        masses.iter_mut().zip(own).for_each(|(mass, own)| *mass += share * own);
    }
    (masses, 2.0 * weight(mean, 1.0))
}
