//! The strategies that question nodes and name a source.

pub mod adaptive;
mod batch;
mod ranking;
mod repeated;
mod repetitions;
mod spec;
mod walk;

use rand::SeedableRng;

pub use spec::{RepetitionRule, Repetitions, StrategyName, StrategySpec, check_effort};

use self::ranking::Ranking;
use self::repetitions::Shape;
use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::graph::Node;
use crate::inference::posterior::Case;
use crate::inference::{Prior, Scorer, scores};
use crate::oracle::{Answer, Oracle, QuestionType};
use crate::random::{Purpose, Rng, derive};
use crate::stop::Stop;

/// The node that a strategy names, and the settings that it resolved on the way.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The node that it takes for the source.
    pub node: Node,
    /// How often it repeated each question, if it has such a count.
    pub repetitions_used: Option<u64>,
    /// The scores that it started from.
    pub prior_used: Option<Prior>,
    /// The strategy's own probability that the node is the source, if it has one.
    pub probability: Option<f64>,
    /// How many nodes the prior scored, if it pruned some.
    pub candidates: Option<usize>,
}

impl Estimate {
    pub(crate) fn of(node: Node) -> Self {
        Self { node, repetitions_used: None, prior_used: None, probability: None, candidates: None }
    }
}

/// Plays a strategy with what remains of the oracle's budget. Only `adaptive` builds on the
/// `earlier` answers; the paper's strategies start afresh.
pub fn estimate(
    spec: &StrategySpec,
    snapshot: &Snapshot,
    oracle: &mut Oracle,
    earlier: &[Answer],
    seed: u64,
    stop: &Stop,
) -> Result<Estimate> {
    let mut querier = Querier::default();
    querier.open(seed);
    querier.estimate(spec, snapshot, oracle, earlier, stop)
}

/// Plays any number of games on one snapshot, then on the next. Each prior is computed once for a
/// snapshot, and no game depends on those before it.
#[derive(Debug, Default)]
pub(crate) struct Querier {
    scorer: Scorer,
    rankings: [Ranking; Prior::ALL.len()],
    counts: Vec<u64>,
    default_prior: Option<Prior>,
    shape: Option<Shape>,
    seed: u64,
}

impl Querier {
    /// Forgets the last snapshot.
    pub fn open(&mut self, seed: u64) {
        self.rankings.iter_mut().for_each(Ranking::forget);
        (self.default_prior, self.shape) = (None, None);
        self.seed = derive(seed, 0, Purpose::Strategy);
    }

    pub fn estimate(
        &mut self,
        spec: &StrategySpec,
        snapshot: &Snapshot,
        oracle: &mut Oracle,
        earlier: &[Answer],
        stop: &Stop,
    ) -> Result<Estimate> {
        if spec.name == StrategyName::Adaptive {
            return self.adaptive(spec, snapshot, oracle, earlier, stop);
        }
        let Self { scorer, rankings, counts, default_prior, .. } = self;
        let usual = || *default_prior.get_or_insert_with(|| Prior::default_for(snapshot));
        let prior = spec.prior.unwrap_or_else(usual);
        let ranking = &mut rankings[prior as usize];
        ranking.prepare(scorer, prior, snapshot, self.seed, stop)?;
        let repetitions_used =
            spec.name.repeats().then(|| match spec.repetitions.unwrap_or(Repetitions::AUTO) {
                Repetitions::Count(count) => count.max(1),
                Repetitions::Rule(rule) => {
                    let shape = *self.shape.get_or_insert_with(|| Shape::of(snapshot));
                    let (model, budget) = (oracle.model(), oracle.remaining());
                    repetitions::choose(rule, spec.name, prior, shape, model, budget)
                }
            });
        let repetitions = repetitions_used.unwrap_or(1);
        let node = match spec.name {
            StrategyName::Center | StrategyName::Adaptive => ranking.center(),
            StrategyName::SbQ => batch::by_majority(snapshot, ranking, oracle, repetitions),
            StrategyName::SbMle => batch::by_likelihood(ranking, oracle, repetitions),
            StrategyName::IdQ | StrategyName::IdMle => {
                let rng = Rng::seed_from_u64(self.seed.wrapping_add(1));
                let weighs_prior = spec.name == StrategyName::IdMle;
                walk::Walk { snapshot, ranking, votes: counts, rng, repetitions, weighs_prior }
                    .run(oracle, stop)?
            }
        };
        let candidates = ranking.candidates();
        Ok(Estimate {
            node,
            repetitions_used,
            prior_used: Some(prior),
            probability: None,
            candidates,
        })
    }

    fn adaptive(
        &self,
        spec: &StrategySpec,
        snapshot: &Snapshot,
        oracle: &mut Oracle,
        earlier: &[Answer],
        stop: &Stop,
    ) -> Result<Estimate> {
        let settings = adaptive::Settings {
            identity: spec.asks(QuestionType::Identity),
            direction: spec.asks(QuestionType::Direction),
            time: spec.asks(QuestionType::Time),
            state: false,
            confidence: spec.confidence,
            effort: spec.effort.unwrap_or(1.0),
        };
        let seed = self.seed;
        let other = spec.prior.filter(|&prior| prior != Prior::Posterior);
        let given = other.map(|prior| scores(prior, snapshot, seed, stop)).transpose()?;
        let ln_prior = given.as_ref().map(|given| given.values.as_slice());
        let model = *oracle.model();
        let case = Case::new(snapshot, &model, earlier);
        let verdict = adaptive::run(case, oracle, ln_prior, settings, seed, stop)?;
        Ok(Estimate {
            node: verdict.node,
            repetitions_used: None,
            prior_used: other.or(Some(Prior::Posterior)),
            probability: Some(verdict.probability),
            candidates: given.and_then(|given| given.candidates),
        })
    }
}
