//! The part of a session that never changes: its spread, with the hidden truth.

use std::sync::Arc;

use whotold_core::diffusion::{Outbreak, Scene, Truth};
use whotold_core::error::Result;
use whotold_core::graph::Node;
use whotold_core::oracle::{Answer, AnswerModel, Oracle, OracleKeys, Reply};
use whotold_core::random::{self, Purpose};
use whotold_core::stop::Stop;
use whotold_core::strategy::{self, Estimate, StrategySpec};

use crate::first_names::with_first_names;
use crate::records::{Outcome, Rules};

pub struct Deal {
    pub scene: Arc<Scene>,
    pub truth: Truth,
    pub seed: u64,
    /// How many spreads died out before this one. It stays hidden with the truth: a source that was
    /// given dies out more often if it has few contacts.
    pub redraws: u64,
    /// Whether the request named the source, which it must then do again to get the same spread.
    pub source_was_given: bool,
}

impl Deal {
    /// Simulates the game that `seed` stands for. The outbreak follows the rules.
    pub fn new(outbreak: &Outbreak, rules: &Rules, seed: u64, first_names: bool) -> Result<Self> {
        let mut spread = outbreak.spread(seed, 0)?;
        if rules.spread.is_default() {
            // Nothing in such a game has a clock, and the ages would double its size.
            spread.truth.ages = Vec::new();
        }
        let scene = match first_names {
            true => with_first_names(spread.scene(), querier_seed(seed)),
            false => spread.scene(),
        };
        Ok(Self {
            scene: Arc::new(scene),
            truth: spread.truth,
            seed,
            redraws: spread.redraws,
            source_was_given: false,
        })
    }

    /// An oracle for `budget` more questions, after `spent` earlier ones.
    pub fn oracle(&self, model: AnswerModel, spent: u64, budget: u64) -> Oracle<'_> {
        let keys = OracleKeys::new(self.seed, 0);
        Oracle::new(self.scene.snapshot(), &self.truth, model, keys, budget).resumed(spent)
    }

    /// Lets a strategy ask up to `budget` questions after the `earlier` ones. Returns whom it names,
    /// and the answers that it got.
    pub fn play(
        &self,
        rules: &Rules,
        strategy: &StrategySpec,
        earlier: &[Answer],
        budget: u64,
        stop: &Stop,
    ) -> Result<(Estimate, Vec<Answer>)> {
        let mut oracle =
            self.oracle(rules.model(), earlier.len() as u64, budget).under(rules.spread);
        let (snapshot, seed) = (self.scene.snapshot(), self.querier_seed());
        let found = strategy::estimate(strategy, snapshot, &mut oracle, earlier, seed, stop)?;
        Ok((found, oracle.into_transcript()))
    }

    /// Whether the answer to the question with this `number`, counted from 0, was untrue.
    pub fn is_lie(&self, model: AnswerModel, number: u64, answer: Answer) -> bool {
        match answer.reply {
            Reply::Time(_) => self.oracle(model, 0, 0).time_was_a_lie(answer.node, number),
            _ => answer.is_lie(self.scene.snapshot(), &self.truth),
        }
    }

    pub fn querier_seed(&self) -> u64 {
        querier_seed(self.seed)
    }

    pub fn source(&self) -> Node {
        self.truth.source()
    }

    /// How the game ends for one who names this node.
    pub fn judge(&self, node: Node) -> Outcome {
        let (scene, source) = (&self.scene, self.source());
        Outcome {
            guess: scene.id(node).into_owned(),
            correct: node == source,
            source: scene.id(source).into_owned(),
            distance: scene.snapshot().adjacency().distances(source)[node as usize],
        }
    }
}

/// The seed of the querier's own randomness, which tells nothing of the game's.
fn querier_seed(seed: u64) -> u64 {
    random::derive(seed, 0, Purpose::Strategy)
}
