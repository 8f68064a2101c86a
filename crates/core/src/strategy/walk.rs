//! Interactive querying with direction: a walk from the centre towards the source.

use rand::RngExt;

use super::ranking::Ranking;
use super::repeated::RepeatedAnswers;
use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::graph::Node;
use crate::oracle::Oracle;
use crate::random::Rng;
use crate::stop::Stop;

/// `id_q`, the paper's Algorithm 2, or `id_mle` if it weighs the answers. A visit costs one identity
/// question and `repetitions` direction questions. The walk has no memory.
pub(super) struct Walk<'a> {
    pub snapshot: &'a Snapshot,
    pub ranking: &'a mut Ranking,
    pub votes: &'a mut Vec<u64>,
    pub rng: Rng,
    pub repetitions: u64,
    pub answers: Option<RepeatedAnswers>,
}

impl Walk<'_> {
    /// Returns the node that says yes, or the one reached when the budget runs out.
    pub fn run(mut self, oracle: &mut Oracle, stop: &Stop) -> Result<Node> {
        let mut node = self.ranking.center();
        while oracle.identity(node) == Some(false)
            && oracle.remaining() >= self.repetitions
            && !self.snapshot.neighbors(node).is_empty()
        {
            stop.check()?;
            oracle.count_votes(node, self.repetitions, self.votes);
            let slot = match self.answers {
                None => best_slot(self.votes.iter().map(|&votes| votes as f64), &mut self.rng),
                Some(answers) => self.likeliest_slot(node, answers),
            };
            node = self.snapshot.neighbors(node)[slot];
        }
        Ok(node)
    }

    /// For a fixed q, this maximises ln(branch weight) + votes × ln(q(degree − 1) / (1 − q)).
    fn likeliest_slot(&mut self, node: Node, answers: RepeatedAnswers) -> usize {
        let lies = self.snapshot.degree(node) - 1;
        let unnamed = answers.ln_likelihood(0, lies);
        let branches = self.ranking.branches(self.snapshot, node);
        let merits = branches.iter().zip(&*self.votes).map(|(weight, &votes)| match votes {
            0 => weight.ln(),
            _ => weight.ln() + (answers.ln_likelihood(votes, lies) - unnamed),
        });
        best_slot(merits, &mut self.rng)
    }
}

/// The place of the largest merit, uniform among ties.
fn best_slot(merits: impl Iterator<Item = f64>, rng: &mut Rng) -> usize {
    let (mut best, mut chosen, mut ties) = (f64::NEG_INFINITY, 0, 0_u32);
    for (slot, merit) in merits.enumerate() {
        if merit > best {
            (best, chosen, ties) = (merit, slot, 1);
        } else if merit == best {
            ties += 1;
            if rng.random_range(0..ties) == 0 {
                chosen = slot;
            }
        }
    }
    chosen
}
