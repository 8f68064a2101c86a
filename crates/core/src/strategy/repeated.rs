//! How likely one node's repeated answers are.

use crate::oracle::{AnswerMode, AnswerModel, Honesty, QuestionType};

/// Stands for ln 0. It outweighs any prior, so formulas take their limits, but it stays finite,
/// so that fewer impossible answers still beat more.
const LN_ZERO: f64 = -1e8;

/// The likelihood of the answers to one question that was asked `repetitions` times.
#[derive(Clone, Copy)]
pub(super) struct RepeatedAnswers {
    /// Of anyone but the source, and of the source.
    honesty: [Honesty; 2],
    repetitions: u64,
    persistent: bool,
}

impl RepeatedAnswers {
    pub fn new(model: &AnswerModel, kind: QuestionType, repetitions: u64) -> Self {
        let of_role = |is_source| model.truthfulness(kind).of_role(is_source);
        let honesty = [false, true].map(|is_source| Honesty::new(of_role(is_source), LN_ZERO));
        Self { honesty, repetitions, persistent: model.mode == AnswerMode::Persistent }
    }

    /// ln P(the answers), if `truths` of them are true and each lie was one of `lies` equally
    /// likely ones. A persistent answer counts once.
    pub fn ln_likelihood(self, truths: u64, lies: u32) -> f64 {
        self.ln_likelihood_of(self.honesty[0], truths, lies)
    }

    fn ln_likelihood_of(self, honesty: Honesty, truths: u64, lies: u32) -> f64 {
        let counted = if self.persistent { self.repetitions as f64 } else { 1.0 };
        let (right, wrong) =
            (truths as f64 / counted, (self.repetitions - truths) as f64 / counted);
        let ln_pattern = honesty.ln_chance(right, wrong);
        if lies > 1 { ln_pattern - wrong * f64::from(lies).ln() } else { ln_pattern }
    }

    /// The log odds that so many yeses to the identity question add to a node. For a fixed p
    /// this is (2 × yeses − r) × ln(p / (1 − p)).
    pub fn ln_odds(self, yeses: u64) -> f64 {
        self.ln_likelihood_of(self.honesty[1], yeses, 1)
            - self.ln_likelihood(self.repetitions - yeses, 1)
    }
}
