//! How likely one node's repeated answers are.

use statrs::function::beta::ln_beta;

use crate::oracle::{AnswerMode, AnswerModel, HiddenTruthfulness, QuestionType, Truthfulness};

/// Stands for ln 0. It outweighs any prior, so formulas take their limits, but it stays finite,
/// so that fewer impossible answers still beat more.
const LN_ZERO: f64 = -1e8;

/// The likelihood of the answers to one question that was asked `repetitions` times.
#[derive(Clone, Copy)]
pub(super) struct Evidence {
    honesty: Honesty,
    repetitions: u64,
    persistent: bool,
}

#[derive(Clone, Copy)]
enum Honesty {
    Known(Coin),
    Beta(f64, f64),
    /// The chance of being a liar, and the coins of liars and of the others.
    Mixed(Coin, Coin, Coin),
}

/// The logarithms of a chance and of its complement.
#[derive(Clone, Copy)]
struct Coin(f64, f64);

impl Coin {
    fn new(chance: f64) -> Self {
        Self(chance.ln().max(LN_ZERO), (1.0 - chance).ln().max(LN_ZERO))
    }

    fn ln_chance(self, heads: f64, tails: f64) -> f64 {
        heads * self.0 + tails * self.1
    }
}

impl Evidence {
    pub fn new(model: &AnswerModel, kind: QuestionType, repetitions: u64) -> Self {
        let honesty = match model.truthfulness(kind) {
            Truthfulness::Hidden(HiddenTruthfulness::Beta { mean, concentration })
                if mean.min(1.0 - mean) > 1e-12 =>
            {
                Honesty::Beta(mean * concentration, (1.0 - mean) * concentration)
            }
            Truthfulness::Hidden(HiddenTruthfulness::Liars { share, honest, liar }) => {
                Honesty::Mixed(Coin::new(share), Coin::new(liar), Coin::new(honest))
            }
            known => Honesty::Known(Coin::new(known.mean())),
        };
        Self { honesty, repetitions, persistent: model.mode == AnswerMode::Persistent }
    }

    /// ln P(the answers), if `truths` of them are true and each lie was one of `lies` equally
    /// likely ones. A persistent answer counts once.
    pub fn ln_likelihood(self, truths: u64, lies: u32) -> f64 {
        let counted = if self.persistent { self.repetitions as f64 } else { 1.0 };
        let (right, wrong) =
            (truths as f64 / counted, (self.repetitions - truths) as f64 / counted);
        let ln_pattern = match self.honesty {
            Honesty::Known(coin) => coin.ln_chance(right, wrong),
            Honesty::Beta(a, b) => ln_beta(a + right, b + wrong) - ln_beta(a, b),
            Honesty::Mixed(share, liar, honest) => {
                let liar = share.0 + liar.ln_chance(right, wrong);
                let honest = share.1 + honest.ln_chance(right, wrong);
                liar.max(honest) + (-(liar - honest).abs()).exp().ln_1p()
            }
        };
        if lies > 1 { ln_pattern - wrong * f64::from(lies).ln() } else { ln_pattern }
    }

    /// The log odds that so many yeses to the identity question add to a node. For a fixed p
    /// this is (2 × yeses − r) × ln(p / (1 − p)).
    pub fn ln_odds(self, yeses: u64) -> f64 {
        self.ln_likelihood(yeses, 1) - self.ln_likelihood(self.repetitions - yeses, 1)
    }
}
