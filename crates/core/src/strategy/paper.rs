//! Plays the paper's strategies on one snapshot, at a given repetition count.

use rand::SeedableRng;

use super::ranking::Ranking;
use super::repeated::RepeatedAnswers;
use super::walk::Walk;
use super::{StrategyName, batch};
use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::graph::Node;
use crate::oracle::{AnswerModel, Oracle, QuestionType};
use crate::random::Rng;
use crate::stop::Stop;

/// One of the paper's strategies with everything settled.
#[derive(Clone, Copy)]
pub(super) struct Play<'a> {
    pub name: StrategyName,
    pub repetitions: u64,
    /// What it takes the answers' model to be.
    pub believed: &'a AnswerModel,
    pub seed: u64,
}

/// Memory that is kept from play to play.
#[derive(Debug, Default)]
pub(super) struct Scratch {
    votes: Vec<u64>,
    /// By node, from the last play: higher is likelier. Empty if its strategy does not rank.
    pub merits: Vec<f64>,
}

impl Play<'_> {
    /// The node that the strategy names.
    pub fn run(
        self,
        snapshot: &Snapshot,
        ranking: &mut Ranking,
        oracle: &mut Oracle,
        scratch: &mut Scratch,
        stop: &Stop,
    ) -> Result<Node> {
        let (Self { name, repetitions, believed, seed }, Scratch { votes, merits }) =
            (self, scratch);
        merits.clear();
        match name {
            StrategyName::Center | StrategyName::Adaptive => {
                merits.extend_from_slice(ranking.scores());
                Ok(ranking.center())
            }
            StrategyName::SbQ => {
                Ok(batch::by_majority(snapshot, ranking, oracle, (believed, repetitions)))
            }
            StrategyName::SbMle => {
                Ok(batch::by_likelihood(ranking, oracle, (believed, repetitions), merits))
            }
            StrategyName::IdQ | StrategyName::IdMle => {
                let weighed =
                    || RepeatedAnswers::new(believed, QuestionType::Direction, repetitions);
                let (answers, rng) = (
                    (name == StrategyName::IdMle).then(weighed),
                    Rng::seed_from_u64(seed.wrapping_add(1)),
                );
                Walk { snapshot, ranking, votes, rng, repetitions, answers }.run(oracle, stop)
            }
        }
    }
}
