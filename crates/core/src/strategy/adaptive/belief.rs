//! The posterior as a pool of possible trees, kept up to date as answers come in.

use std::borrow::Cow;

use super::Verdict;
use super::particle::Particle;
use super::prior::{SourcePrior, vagueness};
use crate::error::Result;
use crate::graph::Node;
use crate::inference::posterior::{
    Case, Chain, Evidence, Starts, Steps, Tree, normalize_logs, possible_sources,
    posterior_on_tree, sources_or_conflict,
};
use crate::oracle::Answer;
use crate::random::{Purpose, stream};
use crate::stop::Stop;

/// The sampler's steps for one choice at an effort of 1.
const STEPS: f64 = 500.0;
/// A game on the vaguest snapshot takes this many times as many. Its first answers tell so little
/// that a smaller pool would choose among them by noise.
const VAGUE_STEPS: f64 = 5.0;
/// A game spreads its steps out. As shares of `STEPS`: those before the first question, the most
/// after an answer, the weight that the pool is topped up to, and the least that it may have.
const OPENING: f64 = 0.15;
const PACE: f64 = 0.03;
const FULL_POOL: f64 = 0.08;
const LEAST_POOL: f64 = 0.012;
/// A particle fades by a factor of e in this share of `STEPS`.
const MEMORY: f64 = 0.2;
/// After this many rounds the pace has halved, and it then falls fast.
const LONG_GAME: f64 = 55.0;
/// With less doubt than this a game is mostly confirming, and needs less sampling.
const OPEN_DOUBT: f64 = 0.25;
/// The nodes in all the pool's trees together, which bounds its memory.
const POOL_NODES: usize = 2_000_000;
/// A particle of less weight is dropped.
const FADED: f64 = 0.05;
/// More answers at once than this are cheaper to take in by starting afresh.
const FEW_ANSWERS: usize = 4;
/// The share of a probability that counts even if only one team of chains has seen it.
const TRUST: f64 = 0.2;

/// A snapshot that is a tree has one particle, which each answer updates exactly. Any other has a
/// pool: an answer reweights the particles, and chains that know the answer add fresh ones.
pub struct Belief<'a> {
    pub evidence: Evidence<'a>,
    pub particles: Vec<Particle>,
    /// Each node's probability over all particles.
    pub sources: Vec<f64>,
    ln_unhedging: Option<Vec<f64>>,
    chains: Vec<Chain>,
    /// Kept for a deep snapshot, whose chains are too slow to follow the answers by themselves.
    restarts: Option<Starts>,
    /// `STEPS`, scaled to the effort and the snapshot.
    steps: f64,
    /// The most particles to keep.
    room: usize,
    rounds: usize,
    scratch: Vec<f64>,
}

impl<'a> Belief<'a> {
    /// The belief before a game of `budget` questions. With none, all work is done at once.
    pub fn new(
        case: Case<'a>,
        given: Option<&[f64]>,
        effort: f64,
        budget: u64,
        seed: u64,
        stop: &Stop,
    ) -> Result<Self> {
        let snapshot = case.snapshot;
        let mut evidence = Evidence::new(case)?;
        let possible = sources_or_conflict(case, &evidence, stop)?;
        let prior = match given {
            Some(given) => Some(SourcePrior::given(given, case, effort, seed, stop)?),
            None => SourcePrior::of(case, effort, seed, stop)?,
        };
        if let Some(prior) = &prior {
            evidence.set_prior(&prior.ln);
        }
        let more = if budget > 0 { (VAGUE_STEPS - 1.0) * vagueness(snapshot) } else { 0.0 };
        let steps = Steps::afforded(snapshot, STEPS * (1.0 + more), effort);
        let opening = (steps.count as f64 * OPENING.max(1.0 / (budget as f64 + 1.0))) as usize;
        let chains = Steps { count: opening, ..steps }.chains();
        let mut belief = Self {
            evidence,
            particles: Vec::new(),
            sources: vec![0.0; snapshot.node_count()],
            ln_unhedging: prior.and_then(|prior| prior.ln_unhedging),
            chains: Vec::new(),
            restarts: None,
            steps: steps.count as f64,
            room: opening.min(POOL_NODES / snapshot.node_count()).max(chains),
            rounds: 0,
            scratch: vec![0.0; snapshot.node_count()],
        };
        if snapshot.is_tree() {
            belief.solve_tree(possible[0]);
        } else {
            let starts = Starts::new(snapshot, stop)?;
            let chances = starts.chances(&belief.evidence, stop)?;
            belief.restarts = starts.deep.then_some(starts);
            for index in 0..chains {
                let rng = stream(seed, index as u64, Purpose::Posterior);
                belief.chains.push(Chain::new(&belief.evidence, &chances, rng, stop)?);
            }
            belief.draw(opening / 5, opening - opening / 5, stop)?;
        }
        belief.average();
        Ok(belief)
    }

    pub fn is_sampled(&self) -> bool {
        !self.chains.is_empty()
    }

    /// Whether the snapshot has cycles and long distances, as a lattice does.
    pub fn is_deep(&self) -> bool {
        self.restarts.is_some()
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
        if self.is_sampled() {
            return (self.steps as usize / 8).clamp(4, 200);
        }
        (20_000_000 / self.sources.len()).clamp(4, 2_000)
    }

    pub fn verdict(&self) -> Verdict {
        let mut best = Verdict { node: 0, probability: 0.0 };
        for (node, &probability) in (0..).zip(&self.sources) {
            if probability > best.probability {
                best = Verdict { node, probability };
            }
        }
        Verdict { probability: best.probability.min(1.0), ..best }
    }

    /// The chance that two draws of the source differ.
    pub fn doubt(&self) -> f64 {
        1.0 - self.sources.iter().map(|p| p * p).sum::<f64>()
    }

    pub fn learn(&mut self, answers: &[Answer], stop: &Stop) -> Result<()> {
        self.rounds += 1;
        if answers.len() > FEW_ANSWERS {
            self.particles.clear();
            self.evidence.add(answers);
        } else {
            answers.iter().for_each(|&answer| self.reweight(answer));
        }
        if self.is_sampled() {
            let steps = self.steps_due();
            self.challenge_a_chain(stop)?;
            let warm_ups = if steps > 4 * self.chains.len() { self.chains.len() } else { 0 };
            self.draw(warm_ups, steps - warm_ups, stop)?;
        } else if self.particles.is_empty() {
            self.solve_tree(possible_sources(&self.evidence).first().copied().unwrap_or(0));
        }
        self.average();
        Ok(())
    }

    /// Reweights a cases-only belief to the posterior that users are shown, which has no hedge.
    /// It must learn nothing more after that.
    pub fn drop_hedge(&mut self) {
        let Some(ln_factors) = self.ln_unhedging.take() else { return };
        let mut weights = Vec::new();
        for Particle { sources, weight, .. } in &mut self.particles {
            sources.iter_mut().zip(&ln_factors).for_each(|(chance, ln)| *chance = chance.ln() + ln);
            let top = sources.iter().copied().fold(f64::MIN, f64::max);
            normalize_logs(sources);
            weights.push(weight.ln() + top - sources.iter().copied().fold(0.0, f64::max).ln());
        }
        normalize_logs(&mut weights);
        self.particles
            .iter_mut()
            .zip(weights)
            .for_each(|(particle, weight)| particle.weight = weight);
        self.average();
    }

    fn weight(&self) -> f64 {
        self.particles.iter().map(|particle| particle.weight).sum()
    }

    fn solve_tree(&mut self, possible_source: Node) {
        let tree = Tree::breadth_first(&self.evidence, possible_source);
        let sources = posterior_on_tree(&self.evidence, &tree);
        self.particles = vec![Particle { tree, sources, weight: 1.0, team: 0 }];
    }

    fn challenge_a_chain(&mut self, stop: &Stop) -> Result<()> {
        let Some(starts) = self.restarts.as_ref().filter(|_| self.doubt() > OPEN_DOUBT) else {
            return Ok(());
        };
        let (chances, turn) =
            (starts.chances(&self.evidence, stop)?, self.rounds % self.chains.len());
        self.chains[turn].challenge(&self.evidence, &chances, stop)
    }

    /// What it takes to top the pool up, within a pace that slows late in the game and when
    /// little doubt is left.
    fn steps_due(&self) -> usize {
        let lateness = (self.rounds as f64 / LONG_GAME).powi(4);
        let pace =
            self.steps * PACE * (self.doubt() / OPEN_DOUBT).clamp(0.3, 1.0) / (1.0 + lateness);
        let lacking = |share: f64| self.steps * share - self.weight();
        lacking(FULL_POOL).clamp(pace / 4.0, pace).max(lacking(LEAST_POOL)) as usize
    }

    /// Adds at least one fresh particle from each chain, and lets the older ones fade.
    fn draw(&mut self, warm_ups: usize, steps: usize, stop: &Stop) -> Result<()> {
        let chains = self.chains.len();
        let (warm_ups, steps) = (warm_ups.div_ceil(chains), steps.div_ceil(chains).max(1));
        let fading = (-((steps * chains) as f64) / (self.steps * MEMORY)).exp();
        self.particles.iter_mut().for_each(|particle| particle.weight *= fading);
        let stride = (steps * chains).div_ceil(self.room);
        for (index, chain) in self.chains.iter_mut().enumerate() {
            for _ in 0..warm_ups {
                chain.warm_up(&self.evidence, stop)?;
            }
            for left in (0..steps).rev() {
                chain.step(&self.evidence, stop)?;
                if left % stride == 0 {
                    let (tree, sources) = (chain.tree.clone(), chain.sources.clone());
                    let (weight, team) = (stride as f64, index % 2);
                    self.particles.push(Particle { tree, sources, weight, team });
                }
            }
        }
        self.particles.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        self.particles.truncate(self.room + chains);
        self.particles.retain(|particle| particle.weight > FADED);
        Ok(())
    }

    /// Adds an answer to the evidence, and applies Bayes' rule within and among the particles.
    fn reweight(&mut self, answer: Answer) {
        let factors = self.add_to_evidence(answer);
        let (mut kept, mut squares) = (0.0, 0.0);
        for particle in &mut self.particles {
            let chance = particle.observe(&self.evidence, answer.node, &factors, &mut self.scratch);
            squares += particle.weight * chance * chance;
            particle.weight *= chance;
            kept += particle.weight;
        }
        // Uneven weights are worth fewer draws, so the pool shrinks to its effective size. It
        // may lack the parent that the answer favours: one imagined particle with that parent
        // keeps such a pool from looking sound.
        let favored = factors[..factors.len() - 1].iter().copied().fold(0.0, f64::max);
        let scale = match self.is_sampled() {
            true => (kept + favored) / (squares + favored * favored),
            false => 1.0 / kept,
        };
        self.particles.iter_mut().for_each(|particle| particle.weight *= scale);
        self.particles.retain(|particle| particle.weight.is_normal());
    }

    /// Returns the answer's relative chances, as [`Particle::observe`] takes them.
    fn add_to_evidence(&mut self, answer: Answer) -> Vec<f64> {
        let row = self.evidence.snapshot.adjacency().row(answer.node);
        let terms = |evidence: &Evidence| {
            [&evidence.ln_parent[row.clone()], &[evidence.ln_source[answer.node as usize]]].concat()
        };
        let before = terms(&self.evidence);
        self.evidence.add(&[answer]);
        let mut factors = terms(&self.evidence);
        let possible = factors.iter_mut().zip(before).filter(|(after, _)| after.is_finite());
        possible.for_each(|(after, before)| *after -= before);
        normalize_logs(&mut factors);
        factors
    }

    fn average(&mut self) {
        self.sources.fill(0.0);
        mix(self.particles.iter(), &mut self.sources);
    }
}

/// Adds the weighted mean of the particles' laws of the source to `sums`.
fn mix<'a>(particles: impl Iterator<Item = &'a Particle> + Clone, sums: &mut [f64]) {
    let total: f64 = particles.clone().map(|particle| particle.weight).sum();
    for particle in particles {
        let share = particle.weight / total;
        sums.iter_mut().zip(&particle.sources).for_each(|(sum, p)| *sum += share * p);
    }
}
