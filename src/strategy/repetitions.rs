//! Turns `"auto"` and `"paper"` into a repetition count.

use super::{RepetitionRule, Repetitions, StrategyName, StrategySpec};
use crate::diffusion::Snapshot;
use crate::oracle::{AnswerMode, AnswerModel};
use crate::theory::{batch_r_star, interactive_r_star};

#[derive(Debug, Default)]
pub(super) struct Chooser {}

impl Chooser {
    /// `None` for a strategy that has no repetition count.
    pub fn choose(
        &mut self,
        spec: &StrategySpec,
        snapshot: &Snapshot,
        model: &AnswerModel,
        budget: u64,
    ) -> Option<u64> {
        if !spec.name.repeats() {
            return None;
        }
        let rule = match spec.repetitions.unwrap_or(Repetitions::AUTO) {
            Repetitions::Count(count) => return Some(count.max(1)),
            Repetitions::Rule(rule) => rule,
        };
        let batch = matches!(spec.name, StrategyName::SbQ | StrategyName::SbMle);
        let degree = (snapshot.degree_sum() as f64 / snapshot.node_count() as f64).max(3.0);
        let (p, q) = (model.identity.mean(), model.direction.mean());
        let count = match rule {
            RepetitionRule::Paper if batch => batch_r_star(degree, budget, p).unwrap_or(1),
            RepetitionRule::Paper => interactive_r_star(degree, budget, q).unwrap_or(1),
            RepetitionRule::Auto if model.mode == AnswerMode::Persistent => 1,
            RepetitionRule::Auto if batch => {
                let needed = 3.0 / -(2.0 * (p * (1.0 - p)).sqrt()).ln();
                (needed as u64).min(budget / 10) | 1
            }
            RepetitionRule::Auto => budget / 12,
        };
        Some(count.clamp(1, budget.max(1)))
    }
}
