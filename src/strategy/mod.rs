//! The strategies that question nodes and name a source.

pub mod adaptive;
mod batch;
mod evidence;
mod outlook;
mod repetitions;
mod spec;
mod walk;

use rand::SeedableRng;

pub use spec::{RepetitionRule, Repetitions, StrategyName, StrategySpec, check_effort};

use self::outlook::Outlook;
use self::repetitions::Shape;
use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::graph::Node;
use crate::inference::{Prior, Scorer, scores};
use crate::oracle::{Answer, Oracle, QuestionType};
use crate::random::{Purpose, Rng, derive};
use crate::stop::Stop;

/// The node that a strategy names, and the settings that it resolved on the way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub node: Node,
    pub repetitions_used: Option<u64>,
    pub prior_used: Option<Prior>,
    /// The strategy's own probability that the node is the source, if it has one.
    pub probability: Option<f64>,
    /// How many nodes the prior scored, if it pruned some.
    pub candidates: Option<usize>,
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
    Workspace::default().open(snapshot, seed).estimate(spec, oracle, earlier, stop)
}

/// Memory that strategies keep from one snapshot to the next.
#[derive(Debug, Default)]
pub struct Workspace {
    scorer: Scorer,
    outlooks: [Outlook; Prior::ALL.len()],
    counts: Vec<u64>,
}

impl Workspace {
    pub fn open<'a>(&'a mut self, snapshot: &'a Snapshot, seed: u64) -> Querier<'a> {
        self.outlooks.iter_mut().for_each(Outlook::forget);
        let seed = derive(seed, 0, Purpose::Strategy);
        Querier {
            workspace: self,
            snapshot,
            default_prior: Prior::default_for(snapshot),
            shape: None,
            seed,
        }
    }
}

/// Plays any number of games on one snapshot. Each prior is computed once for all of them, and
/// no game depends on those before it.
pub struct Querier<'a> {
    workspace: &'a mut Workspace,
    snapshot: &'a Snapshot,
    default_prior: Prior,
    shape: Option<Shape>,
    seed: u64,
}

impl Querier<'_> {
    pub fn estimate(
        &mut self,
        spec: &StrategySpec,
        oracle: &mut Oracle,
        earlier: &[Answer],
        stop: &Stop,
    ) -> Result<Estimate> {
        if spec.name == StrategyName::Adaptive {
            return self.adaptive(spec, oracle, earlier, stop);
        }
        let Workspace { scorer, outlooks, counts } = &mut *self.workspace;
        let snapshot = self.snapshot;
        let prior = spec.prior.unwrap_or(self.default_prior);
        let outlook = &mut outlooks[prior as usize];
        outlook.prepare(scorer, prior, snapshot, self.seed, stop)?;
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
            StrategyName::Center | StrategyName::Adaptive => outlook.center(),
            StrategyName::SbQ => batch::by_majority(snapshot, outlook, oracle, repetitions),
            StrategyName::SbMle => batch::by_likelihood(outlook, oracle, repetitions),
            StrategyName::IdQ | StrategyName::IdMle => {
                let rng = Rng::seed_from_u64(self.seed.wrapping_add(1));
                let weighs_prior = spec.name == StrategyName::IdMle;
                walk::Walk { snapshot, outlook, votes: counts, rng, repetitions, weighs_prior }
                    .run(oracle, stop)?
            }
        };
        let candidates = outlook.candidates();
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
        oracle: &mut Oracle,
        earlier: &[Answer],
        stop: &Stop,
    ) -> Result<Estimate> {
        let settings = adaptive::Settings {
            identity: spec.asks(QuestionType::Identity),
            direction: spec.asks(QuestionType::Direction),
            confidence: spec.confidence,
            effort: spec.effort.unwrap_or(1.0),
        };
        let (snapshot, seed) = (self.snapshot, self.seed);
        let other = spec.prior.filter(|&prior| prior != Prior::Posterior);
        let given = other.map(|prior| scores(prior, snapshot, seed, stop)).transpose()?;
        let ln_prior = given.as_ref().map(|given| given.values.as_slice());
        let verdict = adaptive::run(snapshot, oracle, earlier, ln_prior, settings, seed, stop)?;
        Ok(Estimate {
            node: verdict.node,
            repetitions_used: None,
            prior_used: other.or(Some(Prior::Posterior)),
            probability: Some(verdict.probability),
            candidates: given.and_then(|given| given.candidates),
        })
    }
}
