//! How likely a node's run of truths and lies is, with its hidden truthfulness integrated out.

use statrs::function::beta::ln_beta;

use super::{HiddenTruthfulness, Truthfulness};

/// The law of a node's truthfulness θ, with its logarithms taken once.
#[derive(Clone, Copy)]
pub(crate) enum Honesty {
    Known(Coin),
    Beta(f64, f64),
    /// The chance of being a liar, then the coins of liars and of the others.
    Mixed(Coin, Coin, Coin),
}

/// The logarithms of a chance and of its complement.
#[derive(Clone, Copy)]
pub(crate) struct Coin(f64, f64);

impl Coin {
    fn ln_chance(self, heads: f64, tails: f64) -> f64 {
        // No toss has the chance 1, also where a toss has the chance 0.
        let power = |ln: f64, times: f64| if times == 0.0 { 0.0 } else { times * ln };
        power(self.0, heads) + power(self.1, tails)
    }
}

impl Honesty {
    /// `ln_zero` stands for the logarithm of a chance of 0.
    pub fn new(truthfulness: Truthfulness, ln_zero: f64) -> Self {
        let coin = |chance: f64| Coin(chance.ln().max(ln_zero), (1.0 - chance).ln().max(ln_zero));
        match truthfulness {
            // A mean this close to 0 or 1 leaves no spread.
            Truthfulness::Hidden(HiddenTruthfulness::Beta { mean, concentration })
                if mean.min(1.0 - mean) > 1e-12 =>
            {
                Self::Beta(mean * concentration, (1.0 - mean) * concentration)
            }
            Truthfulness::Hidden(HiddenTruthfulness::Liars { share, honest, liar }) => {
                Self::Mixed(coin(share), coin(liar), coin(honest))
            }
            known => Self::Known(coin(known.mean())),
        }
    }

    /// ln E[θ^truths (1 − θ)^lies].
    pub fn ln_chance(self, truths: f64, lies: f64) -> f64 {
        match self {
            Self::Known(coin) => coin.ln_chance(truths, lies),
            Self::Beta(a, b) => ln_beta(a + truths, b + lies) - ln_beta(a, b),
            Self::Mixed(share, liar, honest) => {
                let liar = share.0 + liar.ln_chance(truths, lies);
                let honest = share.1 + honest.ln_chance(truths, lies);
                match liar.max(honest) {
                    f64::NEG_INFINITY => f64::NEG_INFINITY,
                    larger => larger + (-(liar - honest).abs()).exp().ln_1p(),
                }
            }
        }
    }
}

impl Truthfulness {
    /// The logarithm of the chance that one node gives a certain sequence of truths and lies.
    pub(crate) fn ln_chance(self, truths: f64, lies: f64) -> f64 {
        Honesty::new(self, f64::NEG_INFINITY).ln_chance(truths, lies)
    }

    /// The chance that a node's next answer is true, after so many truths and lies.
    pub(crate) fn chance_of_next_truth(self, truths: u32, lies: u32) -> f64 {
        if truths + lies == 0 || matches!(self, Self::Fixed(_)) {
            return self.mean();
        }
        let (truths, lies) = (f64::from(truths), f64::from(lies));
        let (truth, lie) = (self.ln_chance(truths + 1.0, lies), self.ln_chance(truths, lies + 1.0));
        if truth == f64::NEG_INFINITY { 0.0 } else { 1.0 / (1.0 + (lie - truth).exp()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_uniform_truthfulness_follows_the_rule_of_succession() {
        let uniform = HiddenTruthfulness::Beta { mean: 0.5, concentration: 2.0 };
        let next = Truthfulness::Hidden(uniform).chance_of_next_truth(3, 1);
        assert!((next - 4.0 / 6.0).abs() < 1e-12, "{next}");
    }

    #[test]
    fn a_lie_is_impossible_only_for_those_who_never_lie() {
        assert_eq!(Truthfulness::Fixed(1.0).ln_chance(2.0, 0.0), 0.0);
        assert_eq!(Truthfulness::Fixed(1.0).ln_chance(2.0, 1.0), f64::NEG_INFINITY);
        let some_lie = HiddenTruthfulness::Liars { share: 0.25, honest: 1.0, liar: 0.5 };
        let chance = Truthfulness::Hidden(some_lie).ln_chance(2.0, 1.0).exp();
        assert!((chance - 0.25 / 8.0).abs() < 1e-12, "{chance}");
    }
}
