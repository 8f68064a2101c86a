//! Resolves a strategy's settings, and plays it.

use super::paper::{Play, Scratch};
use super::ranking::Ranking;
use super::repetitions::{Chooser, Contest};
use super::{Estimate, Repetitions, StrategyName, StrategySpec, adaptive};
use crate::diffusion::{Outbreak, Snapshot, SpreadFamily};
use crate::error::Result;
use crate::graph::Node;
use crate::inference::posterior::{Case, as_seen_under};
use crate::inference::{Prior, Scorer, scores};
use crate::oracle::{Answer, Oracle, QuestionType};
use crate::random::{Purpose, derive};
use crate::stop::Stop;

/// Plays any number of games on one snapshot, then on the next. Each prior is computed once for a
/// snapshot, and no game depends on those before it.
#[derive(Debug, Default)]
pub(crate) struct Querier {
    /// The snapshot's centre by rumor centrality, if that is known without scoring it.
    pub centroid: Option<Node>,
    scorer: Scorer,
    rankings: [Ranking; Prior::ALL.len()],
    scratch: Scratch,
    default_prior: Option<Prior>,
    chooser: Chooser,
    seed: u64,
}

impl Querier {
    /// Forgets the last snapshot. The `outbreak` that the next one comes from serves only to
    /// practise on, with other seeds and other sources.
    pub fn open(&mut self, seed: u64, outbreak: Option<&Outbreak>) {
        self.rankings.iter_mut().for_each(Ranking::forget);
        self.chooser.open(outbreak);
        self.centroid = None;
        (self.default_prior, self.seed) = (None, derive(seed, 0, Purpose::Strategy));
    }

    /// By node, from the last game: higher is likelier. Empty if its strategy does not rank.
    pub fn merits(&self) -> &[f64] {
        &self.scratch.merits
    }

    pub fn estimate(
        &mut self,
        spec: &StrategySpec,
        snapshot: &Snapshot,
        oracle: &mut Oracle,
        earlier: &[Answer],
        stop: &Stop,
    ) -> Result<Estimate> {
        spec.validate_against(oracle.model())?;
        if spec.name == StrategyName::Adaptive {
            return self.adaptive(spec, snapshot, oracle, earlier, stop);
        }
        let Self { centroid, scorer, rankings, scratch, default_prior, chooser, seed } = self;
        let assumed = spec.assumes.as_ref().and_then(|assumes| assumes.spread);
        let believed = &spec
            .assumes
            .as_ref()
            .map_or(*oracle.model(), |assumes| assumes.about(*oracle.model()));
        let usual = || *default_prior.get_or_insert_with(|| Prior::default_for(snapshot));
        let prior = spec.prior.unwrap_or_else(usual);
        let (ranking, name) = (&mut rankings[prior as usize], spec.name);
        scorer.assume(assumed.unwrap_or(*oracle.spread()));
        match centroid.filter(|_| name == StrategyName::IdQ && prior == Prior::RumorCentrality) {
            Some(center) => ranking.prepare_center(center),
            None => ranking.prepare(scorer, prior, snapshot, *seed, stop)?,
        }
        let repetitions_used = match spec.repetitions.unwrap_or(Repetitions::AUTO) {
            _ if !name.repeats() => None,
            Repetitions::Count(count) => Some(count.max(1)),
            Repetitions::Rule(rule) => {
                let contest = Contest {
                    name,
                    prior: spec.prior,
                    believed: *believed,
                    spread: *scorer.spread(),
                    budget: oracle.remaining(),
                };
                Some(chooser.choose(rule, &contest, snapshot, stop)?)
            }
        };
        let play = Play { name, repetitions: repetitions_used.unwrap_or(1), believed, seed: *seed };
        let node = play.run(snapshot, ranking, oracle, scratch, stop)?;
        Ok(Estimate {
            repetitions_used,
            prior_used: Some(prior),
            candidates: ranking.candidates(),
            ..Estimate::of(node)
        })
    }

    fn adaptive(
        &mut self,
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
        let (assumes, mut truth) = (spec.assumes.unwrap_or_default(), *oracle.spread());
        if truth.model == SpreadFamily::Si {
            truth.rate.get_or_insert(1.0);
        }
        let (seen, spread) = as_seen_under(snapshot, assumes.spread.unwrap_or(truth), stop)?;
        let other = spec.prior.filter(|&prior| prior != Prior::Posterior);
        let given = other.map(|prior| scores(prior, snapshot, self.seed, stop)).transpose()?;
        let ln_prior = given.as_ref().map(|given| given.values.as_slice());
        let believed = assumes.about(*oracle.model());
        let case = Case::new(&seen, &believed, earlier).under(spread);
        let verdict = adaptive::run(case, oracle, ln_prior, settings, self.seed, stop)?;
        self.scratch.merits = verdict.probabilities;
        Ok(Estimate {
            prior_used: other.or(Some(Prior::Posterior)),
            probability: Some(verdict.probability),
            candidates: given.and_then(|given| given.candidates),
            ..Estimate::of(verdict.node)
        })
    }
}
