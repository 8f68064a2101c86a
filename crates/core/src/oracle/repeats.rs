//! One question asked many times, where only the counts of the answers matter.
//!
//! With a transcript these are plain loops over single questions. Without one, the counts are
//! drawn at once from the same distribution.

use rand::RngExt;
use rand_distr::{Binomial, Distribution};

use super::{AnswerMode, Oracle, QuestionType};
use crate::graph::Node;
use crate::random::Rng;

/// Below this many trials, tossing each coin is quicker than setting up a binomial.
const FEWEST_BINOMIAL: u64 = 48;

impl Oracle<'_> {
    /// Asks the identity question `times` times, or as often as the budget allows.
    pub fn count_yeses(&mut self, node: Node, times: u64) -> u64 {
        let times = times.min(self.remaining());
        if times <= 1 || self.transcript.is_some() {
            return (0..times).filter(|_| self.identity(node) == Some(true)).count() as u64;
        }
        if self.model.mode == AnswerMode::Persistent {
            self.spent += times - 1;
            return times * u64::from(self.identity(node) == Some(true));
        }
        let (chance, mut rng) = self.charge_for(QuestionType::Identity, node, times);
        let honest = successes(times, chance, &mut rng);
        if node == self.truth.source() { honest } else { times - honest }
    }

    /// Asks the direction question `times` times, or as often as the budget allows. `votes`
    /// becomes the count for each infected neighbour; votes for healthy ones are lost.
    pub fn count_votes(&mut self, node: Node, times: u64, votes: &mut Vec<u64>) {
        let degree = self.snapshot.degree(node);
        let times = if degree == 0 { 0 } else { times.min(self.remaining()) };
        votes.clear();
        votes.resize(self.snapshot.neighbors(node).len(), 0);
        let mut vote = |slot: u32, count: u64| {
            if let Some(votes) = votes.get_mut(slot as usize) {
                *votes += count;
            }
        };
        if times <= 1 || self.transcript.is_some() {
            (0..times).filter_map(|_| self.direction(node)).for_each(|slot| vote(slot, 1));
        } else if self.model.mode == AnswerMode::Persistent {
            self.spent += times - 1;
            self.direction(node).into_iter().for_each(|slot| vote(slot, times));
        } else {
            let (chance, mut rng) = self.charge_for(QuestionType::Direction, node, times);
            let Some(parent) = self.parent_slot(node) else {
                return (0..times).for_each(|_| vote(rng.random_range(0..degree), 1));
            };
            let honest = if degree == 1 { times } else { successes(times, chance, &mut rng) };
            vote(parent, honest);
            for _ in honest..times {
                let other = rng.random_range(0..degree - 1);
                vote(other + u32::from(other >= parent), 1);
            }
        }
    }
}

fn successes(trials: u64, chance: f64, rng: &mut Rng) -> u64 {
    if trials >= FEWEST_BINOMIAL
        && let Ok(binomial) = Binomial::new(trials, chance)
    {
        return binomial.sample(rng);
    }
    (0..trials).map(|_| u64::from(rng.random::<f64>() < chance)).sum()
}
