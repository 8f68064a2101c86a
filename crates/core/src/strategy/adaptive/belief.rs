//! The posterior as a pool of particles, kept up to date as answers come in.

use std::borrow::Cow;

use super::information::surprise;
use super::particle::{Factors, Particle};
use super::schedule::{OPEN_DOUBT, Schedule};
use super::{Settings, prior};
use crate::error::Result;
use crate::graph::Node;
use crate::inference::posterior::{
    Analysis, Case, Chain, Engine, Evidence, History, Tree, normalize_logs, possible_sources,
    posterior_on_tree, sources_or_conflict,
};
use crate::oracle::{Answer, Reply, Truthfulness};
use crate::random::{Purpose, stream};
use crate::stop::Stop;

/// The nodes in all the pool's trees together, which bounds its memory.
const POOL_NODES: usize = 2_000_000;
/// The particles that advice takes from an analysis. More would sharpen its estimates of
/// information a little, and each of them costs time for every question that is weighed.
const ADVICE_POOL: usize = 800;
/// A small snapshot can afford more, up to this many nodes in all.
const ADVICE_NODES: usize = 30_000;
/// A particle of less weight is dropped. Keeping it would cost as much as a fresh one.
const FADED: f64 = 0.05;
/// More answers at once than this are cheaper to take in by starting afresh.
const FEW_ANSWERS: usize = 4;
/// The share of a probability that counts even if only one team of chains has seen it. At 1,
/// questions go to nodes that were merely lucky; at 0, a node that one team missed is never asked.
const TRUST: f64 = 0.2;
/// Where the model leaves the unit of time open, the chains start afresh when so many people have
/// given a time: the first report gives the clock, and a few give its scale.
const RECLOCKINGS: [usize; 2] = [1, 4];

/// A snapshot that is a tree has one particle, which each answer updates exactly. Any other has a
/// pool, as in a particle filter: an answer reweights the particles, and chains that know the
/// answer add fresh ones.
pub struct Belief<'a> {
    pub evidence: Evidence<'a>,
    pub particles: Vec<Particle>,
    /// Each node's probability over all particles.
    pub sources: Vec<f64>,
    /// Each node's probability of having heard. Empty if every state is known.
    heard: Vec<f64>,
    is_sampled: bool,
    is_deep: bool,
    engine: Option<Engine<'a>>,
    chains: Vec<Box<dyn Chain<'a> + 'a>>,
    schedule: Schedule,
    rounds: usize,
    seed: u64,
    scratch: Vec<f64>,
}

impl<'a> Belief<'a> {
    /// The belief before a game of `budget` questions. With none, all work is done at once.
    pub fn new(
        case: Case<'a>,
        given: Option<&[f64]>,
        settings: Settings,
        budget: u64,
        seed: u64,
        stop: &Stop,
    ) -> Result<Self> {
        let (snapshot, effort) = (case.snapshot, settings.effort);
        let mut belief = Self::empty(Evidence::new(case)?);
        let possible = sources_or_conflict(case, &belief.evidence, stop)?;
        // Given its source, a tree leaves no doubt about who told whom, under any model.
        let one_tree = snapshot.is_tree()
            && !(settings.time || snapshot.has_unknowns() || case.spread.introductions)
            && belief.evidence.times.all().is_empty()
            && !belief.infers_truthfulness();
        let prior = match given {
            _ if possible.len() == 1 => None,
            Some(given) => Some(prior::given(given, case, one_tree, effort, seed, stop)?),
            None => prior::own(case, one_tree, effort, seed, stop)?,
        };
        prior.inspect(|ln| belief.evidence.set_prior(ln));
        if one_tree {
            belief.solve_tree(&possible);
        } else {
            let is_general = settings.time || !case.fits_the_paper();
            (belief.schedule, belief.seed) =
                (Schedule::new(snapshot, is_general, effort, budget), seed);
            belief.start_chains(is_general, stop)?;
        }
        belief.average();
        Ok(belief)
    }

    /// The belief that an analysis has already sampled. It can learn nothing more.
    pub fn of(analysis: &Analysis<'a>) -> Self {
        let mut belief = Self::empty(analysis.evidence.clone());
        let histories = analysis.histories.iter().step_by(
            analysis.histories.len().div_ceil(ADVICE_POOL.max(ADVICE_NODES / belief.sources.len())),
        );
        belief.particles =
            histories.map(|(history, chain)| Particle::new(history.clone(), 1.0, *chain)).collect();
        (belief.is_sampled, belief.is_deep) = (belief.particles.len() > 1, analysis.is_deep);
        belief.average();
        belief.sources.clone_from(&analysis.posterior.probabilities);
        belief
    }

    fn empty(evidence: Evidence<'a>) -> Self {
        let nodes = evidence.snapshot.node_count();
        Self {
            particles: Vec::new(),
            sources: vec![0.0; nodes],
            heard: vec![0.0; if evidence.snapshot.has_unknowns() { nodes } else { 0 }],
            is_sampled: false,
            is_deep: false,
            engine: None,
            chains: Vec::new(),
            schedule: Schedule::default(),
            rounds: 0,
            seed: 0,
            scratch: Vec::new(),
            evidence,
        }
    }

    fn start_chains(&mut self, is_general: bool, stop: &Stop) -> Result<()> {
        let engine = Engine::new(&self.evidence, !is_general, stop)?;
        let starts = engine.starts(&self.evidence, stop)?;
        self.particles.clear();
        self.chains.clear();
        for index in 0..self.schedule.chains {
            let rng = stream(self.seed, index as u64, Purpose::Posterior);
            self.chains.push(engine.chain(&self.evidence, &starts, rng, stop)?);
        }
        (self.is_sampled, self.is_deep, self.engine) = (true, engine.is_deep(), Some(engine));
        let opening = self.schedule.opening_due();
        let warm_ups = opening / if is_general { 3 } else { 5 };
        self.draw(warm_ups, opening - warm_ups, stop)
    }

    /// Fits the sampling to the `budget` that is left, given the next question's `information`. Returns
    /// whether it has sampled more at once, so that the question should be chosen again.
    pub fn look_ahead(&mut self, information: f64, budget: u64, stop: &Stop) -> Result<bool> {
        if !self.is_sampled {
            return Ok(false);
        }
        let (done, entropy) =
            (self.schedule.opening_due(), self.sources.iter().map(|&p| surprise(p)));
        self.schedule.look_ahead(entropy.sum(), information, budget);
        let more = self.schedule.opening_due().saturating_sub(done);
        if self.rounds > 0 || more == 0 {
            return Ok(false);
        }
        self.draw(more / 5, more - more / 5, stop)?;
        self.average();
        Ok(true)
    }

    pub fn is_sampled(&self) -> bool {
        self.is_sampled
    }

    /// Whether the snapshot has cycles and long distances, as a lattice does.
    pub fn is_deep(&self) -> bool {
        self.is_deep
    }

    /// Whether the particles say when each node heard.
    pub fn has_ages(&self) -> bool {
        self.particles.first().is_some_and(|particle| !particle.history.ages.is_empty())
    }

    /// Whether those ages are in the unit of the reports.
    pub fn has_unit(&self) -> bool {
        self.evidence.spread.has_unit() || !self.evidence.times.all().is_empty()
    }

    pub fn infers_truthfulness(&self) -> bool {
        [self.evidence.model.identity, self.evidence.model.direction]
            .contains(&Truthfulness::UNKNOWN)
    }

    /// The probability that the node has heard.
    #[inline]
    pub fn heard(&self, node: Node) -> f64 {
        self.heard.get(node as usize).copied().unwrap_or(1.0)
    }

    /// Each particle with its probability.
    pub fn shares(&self) -> impl Iterator<Item = (&Particle, f64)> {
        let total = self.weight();
        self.particles.iter().map(move |particle| (particle, particle.weight / total))
    }

    /// Each node's probability as far as both teams of chains bear it out. The highest of many
    /// noisy estimates is mostly noise, and would draw questions to nodes that were merely lucky.
    pub fn agreed_sources(&self) -> Cow<'_, [f64]> {
        if !self.is_sampled() {
            return Cow::Borrowed(&self.sources);
        }
        let [ours, theirs] = [0, 1].map(|team| {
            let mut sums = vec![0.0; self.sources.len()];
            mix(self.particles.iter().filter(|particle| particle.team == team), &mut sums);
            sums
        });
        let agreed = |((a, b), &all): ((f64, f64), &f64)| {
            let agreed = (1.0 - TRUST) * a.min(b) + TRUST * all;
            // Near certainty, a lower figure would make a question look better and not worse.
            if agreed > 1.0 - all { all } else { agreed }
        };
        ours.into_iter().zip(theirs).zip(&self.sources).map(agreed).collect()
    }

    /// For how many rounds one question at a time is affordable.
    pub fn single_rounds(&self) -> usize {
        match self.is_sampled {
            true => self.schedule.single_rounds(),
            // A round on a tree takes time in proportion to its nodes.
            false => (20_000_000 / self.sources.len()).clamp(4, 2_000),
        }
    }

    /// The most probable source, with its probability.
    pub fn leader(&self) -> (Node, f64) {
        let best = (0..)
            .zip(&self.sources)
            .fold((0, 0.0), |best, (node, &p)| if p > best.1 { (node, p) } else { best });
        (best.0, best.1.min(1.0))
    }

    /// The chance that two draws of the source differ.
    pub fn doubt(&self) -> f64 {
        1.0 - self.sources.iter().map(|p| p * p).sum::<f64>()
    }

    /// Takes in the answers. Returns `false` if there
    /// is no more to learn: after a confession that cannot be a lie, or if the answers leave no
    /// possible source. That happens only under a wrong model, and the probabilities then stay.
    pub fn learn(&mut self, answers: &[Answer], stop: &Stop) -> Result<bool> {
        self.rounds += 1;
        if let Some(source) = self.confessor(answers) {
            self.sources.fill(0.0);
            self.sources[source as usize] = 1.0;
            return Ok(false);
        }
        let dated = self.evidence.times.all().len();
        if answers.len() > FEW_ANSWERS {
            self.particles.clear();
            self.evidence.add(answers);
        } else {
            answers.iter().for_each(|&answer| self.reweight(answer));
        }
        if self.particles.is_empty() {
            let possible = possible_sources(&self.evidence);
            if possible.is_empty() {
                return Ok(false);
            }
            if !self.is_sampled {
                self.solve_tree(&possible);
            }
        }
        let reaches = |count: &usize| (dated + 1..=self.evidence.times.all().len()).contains(count);
        if !self.evidence.spread.has_unit() && RECLOCKINGS.iter().any(reaches) {
            self.start_chains(true, stop)?;
        } else if self.is_sampled {
            let steps = self.schedule.due(self.rounds, self.doubt(), self.weight());
            self.challenge_a_chain(stop)?;
            let warm_ups = if steps > 4 * self.chains.len() { self.chains.len() } else { 0 };
            self.draw(warm_ups, steps - warm_ups, stop)?;
        }
        self.average();
        Ok(true)
    }

    /// Whoever has just proved to be the source.
    fn confessor(&self, answers: &[Answer]) -> Option<Node> {
        let candor = self.evidence.candor;
        let proof = Reply::Identity(candor.source.mean() == 1.0);
        let last =
            answers.last().filter(|last| last.reply == proof && candor.identity_is_certain());
        last.map(|answer| answer.node)
    }

    fn weight(&self) -> f64 {
        self.particles.iter().map(|particle| particle.weight).sum()
    }

    fn solve_tree(&mut self, possible: &[Node]) {
        let tree = Tree::breadth_first(&self.evidence, possible[0]);
        let mut sources = posterior_on_tree(&self.evidence, &tree);
        if !self.evidence.strengths.is_empty() {
            // The closed form knows nothing of edges that lead one way.
            let ln =
                |(node, p): (Node, &f64)| possible.binary_search(&node).map_or(0.0, |_| *p).ln();
            sources = (0..).zip(&sources).map(ln).collect();
            normalize_logs(&mut sources);
        }
        self.particles = vec![Particle::new(History::of_tree(tree, &sources), 1.0, 0)];
    }

    /// On a deep snapshot, chains are too slow to follow the answers by themselves.
    fn challenge_a_chain(&mut self, stop: &Stop) -> Result<()> {
        let Some(engine) =
            self.engine.as_ref().filter(|_| self.is_deep && self.doubt() > OPEN_DOUBT)
        else {
            return Ok(());
        };
        let (starts, turn) =
            (engine.starts(&self.evidence, stop)?, self.rounds % self.chains.len());
        self.chains[turn].challenge(&self.evidence, &starts, stop)
    }

    /// Adds at least one fresh particle from each chain, and lets the older ones fade.
    fn draw(&mut self, warm_ups: usize, steps: usize, stop: &Stop) -> Result<()> {
        let chains = self.chains.len();
        let room = self.schedule.opening.min(POOL_NODES / self.sources.len()).max(chains);
        let (warm_ups, steps) = (warm_ups.div_ceil(chains), steps.div_ceil(chains).max(1));
        let fading = self.schedule.fading(steps * chains);
        self.particles.iter_mut().for_each(|particle| particle.weight *= fading);
        let stride = (steps * chains).div_ceil(room);
        for (index, chain) in self.chains.iter_mut().enumerate() {
            for _ in 0..warm_ups {
                chain.warm_up(&self.evidence, stop)?;
            }
            for left in (0..steps).rev() {
                chain.step(&self.evidence, stop)?;
                if left % stride == 0 {
                    self.particles.push(Particle::new(
                        chain.history().clone(),
                        stride as f64,
                        index,
                    ));
                }
            }
        }
        self.particles.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        self.particles.truncate(room + chains);
        self.particles.retain(|particle| particle.weight > FADED);
        Ok(())
    }

    /// Adds an answer to the evidence, and applies Bayes' rule within and among the particles.
    fn reweight(&mut self, answer: Answer) {
        let factors = self.add_to_evidence(answer);
        let (mut kept, mut squares) = (0.0, 0.0);
        let mut favored = factors.told.iter().copied().fold(0.0, f64::max);
        if matches!(answer.reply, Reply::Time(_)) {
            favored = 0.0;
        }
        for particle in &mut self.particles {
            let chance = match answer.reply {
                Reply::Time(time) => particle.observe_time(&self.evidence, answer.node, time),
                _ => particle.observe(&self.evidence, answer.node, &factors, &mut self.scratch),
            };
            squares += particle.weight * chance * chance;
            particle.weight *= chance;
            kept += particle.weight;
        }
        // Uneven weights are worth fewer draws, so the pool shrinks to its effective size. It
        // may lack the parent that the answer favours: one imagined particle with that parent
        // keeps such a pool from looking sound.
        let scale = match self.is_sampled {
            true => (kept + favored) / (squares + favored * favored),
            false => 1.0 / kept,
        };
        self.particles.iter_mut().for_each(|particle| particle.weight *= scale);
        self.particles.retain(|particle| particle.weight.is_normal());
    }

    fn add_to_evidence(&mut self, answer: Answer) -> Factors {
        let (node, row) = (answer.node, self.evidence.snapshot.adjacency().row(answer.node));
        let terms = |evidence: &Evidence| {
            let introduced =
                evidence.outside.get(node as usize).map_or(f64::NEG_INFINITY, |weight| weight.ln());
            let untold = [evidence.ln_source[node as usize], introduced, evidence.ln_healthy(node)];
            [&evidence.ln_parent[row.clone()], &untold].concat()
        };
        let before = terms(&self.evidence);
        self.evidence.add(&[answer]);
        let mut told = terms(&self.evidence);
        let possible = told.iter_mut().zip(before).filter(|(after, _)| after.is_finite());
        possible.for_each(|(after, before)| *after -= before);
        normalize_logs(&mut told);
        let untold = std::array::from_fn(|role| told[row.len() + role]);
        told.truncate(row.len());
        Factors { untold, told }
    }

    /// Brings the means over the pool up to date. Where a truthfulness is unknown, its mean is the
    /// value by which the next question is chosen.
    fn average(&mut self) {
        self.sources.fill(0.0);
        mix(self.particles.iter(), &mut self.sources);
        let (mut heard, mut truths) = (std::mem::take(&mut self.heard), [0.0; 2]);
        heard.fill(0.0);
        for (Particle { history, .. }, share) in self.shares() {
            if !heard.is_empty() {
                history.tree.nodes().for_each(|node| heard[node as usize] += share);
            }
            truths = std::array::from_fn(|which| truths[which] + share * history.truths[which]);
        }
        self.heard = heard;
        if self.infers_truthfulness() {
            self.evidence.set_candor(self.evidence.candor_with(truths));
        }
    }
}

/// Adds the weighted mean of the particles' laws of the source to `sums`.
fn mix<'a>(particles: impl Iterator<Item = &'a Particle> + Clone, sums: &mut [f64]) {
    let total: f64 = particles.clone().map(|particle| particle.weight).sum();
    for Particle { history: History { tree, sources, .. }, weight, .. } in particles {
        let share = weight / total;
        sums[tree.root as usize] += share * sources[0];
        tree.links
            .iter()
            .zip(&sources[1..])
            .for_each(|(link, p)| sums[link.node as usize] += share * p);
    }
}
