//! The posterior as a pool of possible trees, kept up to date as answers come in.

use super::Verdict;
use crate::error::Result;
use crate::graph::Node;
use crate::inference::posterior::{
    Case, Chain, Evidence, Steps, Tree, has_closed_form, ln_rumor_centrality, normalize_logs,
    possible_sources, posterior_on_tree, sample, sources_or_conflict,
};
use crate::oracle::Answer;
use crate::random::{Purpose, stream};
use crate::stop::Stop;

/// The share of a cases-only prior that is uniform. Rumor centrality is only a guess there, and
/// alone it would take hundreds of answers to believe in a source on the rim.
const HEDGE: f64 = 0.05;
/// The sampler's steps for a whole game, and for one piece of advice, at an effort of 1.
const GAME_STEPS: f64 = 700.0;
const ADVICE_STEPS: f64 = 600.0;
/// The nodes in all the pool's trees together, which bounds its memory.
const POOL_NODES: usize = 4_000_000;
/// More answers at once than this are cheaper to take in by starting afresh.
const FEW_ANSWERS: usize = 4;

/// A tree of who told whom, with the law of the source given that tree.
pub struct World {
    pub tree: Tree,
    pub sources: Vec<f64>,
    /// In fresh draws.
    pub weight: f64,
}

/// A snapshot that is a tree has one world, which each answer updates exactly. Any other has a
/// pool: an answer reweights the worlds, and chains that know the answer add fresh ones.
pub struct Belief<'a> {
    pub evidence: Evidence<'a>,
    pub worlds: Vec<World>,
    /// Each node's probability over all worlds.
    pub sources: Vec<f64>,
    chains: Vec<Chain>,
    /// The steps for the whole game, and those not yet taken.
    steps: usize,
    steps_left: usize,
    /// Roughly how many of the latest draws count.
    memory: usize,
    scratch: Vec<f64>,
}

impl<'a> Belief<'a> {
    pub fn for_a_game(
        case: Case<'a>,
        effort: f64,
        budget: u64,
        seed: u64,
        stop: &Stop,
    ) -> Result<Self> {
        let steps = Steps::afforded(case.snapshot, GAME_STEPS, effort).count;
        let first = (steps as f64 / (budget as f64 + 1.0).min(6.0)) as usize;
        Self::new(case, effort, (steps, first, 2), seed, stop)
    }

    pub fn for_one_choice(case: Case<'a>, effort: f64, seed: u64, stop: &Stop) -> Result<Self> {
        let steps = Steps::afforded(case.snapshot, ADVICE_STEPS, effort).count;
        Self::new(case, effort, (steps, steps, if steps < 200 { 2 } else { 4 }), seed, stop)
    }

    fn new(
        case: Case<'a>,
        effort: f64,
        (steps, first, chains): (usize, usize, usize),
        seed: u64,
        stop: &Stop,
    ) -> Result<Self> {
        let snapshot = case.snapshot;
        let mut evidence = Evidence::new(case)?;
        let possible = sources_or_conflict(case, &evidence, stop)?;
        if let Some(ln_prior) = ln_prior(case, effort, seed, stop)? {
            evidence.set_prior(&ln_prior);
        }
        let mut belief = Self {
            evidence,
            worlds: Vec::new(),
            sources: vec![0.0; snapshot.node_count()],
            chains: Vec::new(),
            steps,
            steps_left: steps,
            memory: (first as f64 * 0.5) as usize + 1,
            scratch: vec![0.0; snapshot.node_count()],
        };
        if snapshot.is_tree() {
            belief.solve_tree(possible[0]);
        } else {
            for index in 0..chains {
                let rng = stream(seed, index as u64, Purpose::Posterior);
                belief.chains.push(Chain::new(&belief.evidence, &possible, rng, stop)?);
            }
            belief.draw(first / 5, first - first / 5, stop)?;
        }
        belief.average();
        Ok(belief)
    }

    pub fn is_sampled(&self) -> bool {
        !self.chains.is_empty()
    }

    /// For how many rounds one question at a time is affordable.
    pub fn single_rounds(&self) -> usize {
        if self.is_sampled() {
            return (self.steps / 10).max(2);
        }
        (20_000_000 / self.sources.len()).min(2_000)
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

    /// Takes in new answers, with `remaining` questions still to come.
    pub fn learn(&mut self, answers: &[Answer], remaining: u64, stop: &Stop) -> Result<()> {
        if answers.len() > FEW_ANSWERS {
            self.worlds.clear();
        }
        answers.iter().for_each(|&answer| self.reweight(answer));
        if self.is_sampled() {
            let share = (self.steps_left as f64 / (remaining as f64 + 2.0).min(16.0)) as usize;
            let held: f64 = self.worlds.iter().map(|world| world.weight).sum();
            let lacking = (self.memory as f64 * 0.2 - held).max(0.0) as usize;
            let warm = if share + lacking > 8 { self.chains.len() * 1 } else { 0 };
            self.draw(warm, share.saturating_sub(warm).max(lacking), stop)?;
        } else if self.worlds.is_empty() {
            self.solve_tree(possible_sources(&self.evidence).first().copied().unwrap_or(0));
        }
        self.average();
        Ok(())
    }

    fn solve_tree(&mut self, possible_source: Node) {
        let tree = Tree::breadth_first(&self.evidence, possible_source);
        let sources = posterior_on_tree(&self.evidence, &tree);
        self.worlds = vec![World { tree, sources, weight: 1.0 }];
    }

    /// Adds at least one fresh world from each chain, and lets the older ones fade.
    fn draw(&mut self, warm_ups: usize, steps: usize, stop: &Stop) -> Result<()> {
        let chains = self.chains.len();
        let (warm_ups, steps) = (warm_ups.div_ceil(chains), steps.div_ceil(chains).max(1));
        self.steps_left = self.steps_left.saturating_sub((warm_ups + steps) * chains);
        let fading = (-((steps * chains) as f64) / self.memory as f64).exp();
        self.worlds.iter_mut().for_each(|world| world.weight *= fading);
        let room = (POOL_NODES / self.sources.len()).min(2 * self.memory).max(chains);
        let stride = (steps * chains).div_ceil(room);
        for chain in &mut self.chains {
            for _ in 0..warm_ups {
                chain.warm_up(&self.evidence, stop)?;
            }
            for left in (0..steps).rev() {
                chain.step(&self.evidence, stop)?;
                if left % stride == 0 {
                    let (tree, sources) = (chain.tree.clone(), chain.sources.clone());
                    self.worlds.push(World { tree, sources, weight: stride as f64 });
                }
            }
        }
        self.worlds.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        self.worlds.truncate(room + chains);
        self.worlds.retain(|world| world.weight > 0.05);
        Ok(())
    }

    /// Adds an answer to the evidence, and applies Bayes' rule within and among the worlds.
    fn reweight(&mut self, answer: Answer) {
        let row = self.evidence.snapshot.adjacency().row(answer.node);
        let terms = |evidence: &Evidence| {
            [&evidence.ln_parent[row.clone()], &[evidence.ln_source[answer.node as usize]]].concat()
        };
        let before = terms(&self.evidence);
        self.evidence.add(answer);
        let mut factors = terms(&self.evidence);
        for (after, before) in factors.iter_mut().zip(before).filter(|(after, _)| after.is_finite())
        {
            *after -= before;
        }
        normalize_logs(&mut factors);
        let (mut held, mut kept, mut squares) = (0.0, 0.0, 0.0);
        for world in &mut self.worlds {
            let chance = world.observe(&self.evidence, answer.node, &factors, &mut self.scratch);
            held += world.weight;
            squares += world.weight * chance * chance;
            world.weight *= chance;
            kept += world.weight;
        }
        // Uneven weights are worth fewer draws: the pool shrinks to its effective size.
        let scale = if self.chains.is_empty() { held / kept } else { kept / squares };
        self.worlds.iter_mut().for_each(|world| world.weight *= scale);
        self.worlds.retain(|world| world.weight.is_normal());
    }

    fn average(&mut self) {
        let total: f64 = self.worlds.iter().map(|world| world.weight).sum();
        self.sources.fill(0.0);
        for world in &self.worlds {
            let share = world.weight / total;
            self.sources.iter_mut().zip(&world.sources).for_each(|(sum, p)| *sum += share * p);
        }
    }
}

impl World {
    /// Conditions on an answer by `speaker`, and returns its chance. `factors` holds that chance
    /// for each infected neighbour as the speaker's parent, then for the speaker as the source.
    fn observe(
        &mut self,
        evidence: &Evidence,
        speaker: Node,
        factors: &[f64],
        by_source: &mut [f64],
    ) -> f64 {
        let first = evidence.snapshot.adjacency().row(speaker).start;
        let (as_child, as_source) = factors.split_at(factors.len() - 1);
        if as_child.windows(2).all(|pair| pair[0] == pair[1]) {
            by_source.fill(factors[0]);
        } else {
            let own = self.tree.links.iter().find(|link| link.node == speaker);
            by_source[self.tree.root as usize] =
                own.map_or(0.0, |link| as_child[link.edge as usize - first]);
            for link in &self.tree.links {
                by_source[link.node as usize] = if link.parent == speaker {
                    as_child[evidence.reverse[link.edge as usize] as usize - first]
                } else {
                    by_source[link.parent as usize]
                };
            }
        }
        by_source[speaker as usize] = as_source[0];
        let chance: f64 = self.sources.iter().zip(&*by_source).map(|(p, factor)| p * factor).sum();
        let scale = 1.0 / chance;
        self.sources.iter_mut().zip(by_source).for_each(|(p, factor)| *p *= *factor * scale);
        chance
    }
}

/// The prior that the chains or the single tree need on top of a uniform one.
fn ln_prior(case: Case, effort: f64, seed: u64, stop: &Stop) -> Result<Option<Vec<f64>>> {
    let snapshot = case.snapshot;
    if snapshot.is_cases_only() {
        let mut prior = ln_rumor_centrality(snapshot, stop)?;
        normalize_logs(&mut prior);
        let even = HEDGE / prior.len() as f64;
        return Ok(Some(prior.iter().map(|p| ((1.0 - HEDGE) * p + even).ln()).collect()));
    }
    if has_closed_form(snapshot) {
        return ln_rumor_centrality(snapshot, stop).map(Some);
    }
    if !snapshot.is_tree() {
        return Ok(None);
    }
    let silence = Evidence::new(Case { answers: &[], ..case })?;
    let (prior, _) = sample(&silence, &possible_sources(&silence), effort / 2.0, seed, stop)?;
    Ok(Some(prior.into_iter().map(f64::ln).collect()))
}
