//! The sampler for the paper's model: a Markov chain over the ages of the infected nodes.
//!
//! Equal exponential delays allow moves that the general sampler cannot make: all waits between
//! infections are drawn at once, and no edge off the tree holds a node in place.

mod grid;
mod reroot;
mod spare;
mod start;
mod sweep;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::{RngExt, SeedableRng};
use rand_distr::Exp1;

use self::grid::Grid;
use self::reroot::Rerooter;
use self::spare::SpareEdges;
pub use self::start::Starts;
use self::sweep::Ages;
use super::chain::Chain;
use super::rows::draw;
use super::tree::{History, Link};
use crate::diffusion::{Slot, Snapshot};
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::inference::posterior::evidence::Evidence;
use crate::inference::posterior::reach::possible_sources;
use crate::inference::posterior::testimony::IMPOSSIBLE;
use crate::random::Rng;
use crate::simd::with_wide_vectors;
use crate::stop::Stop;

/// How often a new chain simulates the spread again from the source that it has moved to.
const FRESH_STARTS: usize = 2;
/// The gain in log-likelihood for which a chain gives way to a rival.
const CLEAR_GAIN: f64 = 1.5;

/// A node costs a step as much as this many directed edges do.
const NODE_WORK: f64 = 25.0;

/// The work of one step.
pub fn step_work(snapshot: &Snapshot) -> f64 {
    NODE_WORK * snapshot.node_count() as f64 + 2.0 * snapshot.adjacency().edge_count() as f64
}

pub struct SiChain {
    history: History,
    work: f64,
    /// Each node's place in the order.
    places: Vec<u32>,
    ages: Ages,
    /// The nodes from old to young.
    order: Vec<Node>,
    keys: Vec<u64>,
    /// How many edges led to healthy nodes after each infection in that order.
    boundaries: Vec<u32>,
    spare: SpareEdges,
    grid: Grid,
    rerooter: Rerooter,
    rng: Rng,
}

impl SiChain {
    /// Starts from a simulated spread that the answers allow. `starts` weighs its source.
    pub fn new(evidence: &Evidence, starts: &[f64], mut rng: Rng, stop: &Stop) -> Result<Self> {
        let mut source = draw(starts, &mut rng) as Node;
        let mut chain = Self {
            history: History {
                sources: vec![0.0; evidence.snapshot.node_count()],
                ..History::default()
            },
            work: 0.0,
            places: vec![0; evidence.snapshot.node_count()],
            ages: Ages::new(evidence),
            order: Vec::new(),
            keys: Vec::new(),
            boundaries: Vec::new(),
            spare: SpareEdges::default(),
            grid: Grid::default(),
            rerooter: Rerooter::default(),
            rng,
        };
        for _ in 0..FRESH_STARTS {
            chain.grow(evidence, source, stop, |time, _, weight, rng| {
                time + rng.sample::<f64, _>(Exp1) / weight
            })?;
            chain.grid = chain.fitted_grid();
            source = chain.reroot(evidence).unwrap_or(source);
        }
        Ok(chain)
    }

    /// Sweeps over the nodes, then draws the tree from the order that they end up in.
    fn move_singly(&mut self, evidence: &Evidence, stop: &Stop) -> Result<()> {
        self.work += step_work(evidence.snapshot);
        if self.ages.tally(evidence) {
            with_wide_vectors(
                #[inline(always)]
                || self.ages.sweep(evidence, &self.grid, &mut self.rng, stop),
            )?;
            self.sort_by_age();
            stop.check()?;
            if self.draw_parents(evidence) {
                self.draw_gaps(evidence);
                return stop.check();
            }
        }
        self.repair(evidence, stop)
    }

    /// Redraws the source and all ages. Where the grid cannot, the present source stands.
    fn move_together(&mut self, evidence: &Evidence, stop: &Stop) -> Result<()> {
        if self.reroot(evidence).is_none() {
            if evidence.ln_source[self.history.tree.root as usize] == IMPOSSIBLE {
                self.repair(evidence, stop)?;
            }
            self.history.sources.fill(0.0);
            self.history.sources[0] = 1.0;
        }
        Ok(())
    }

    fn reroot(&mut self, evidence: &Evidence) -> Option<Node> {
        let Self {
            rerooter, history: History { tree, sources, .. }, spare, grid, ages, rng, ..
        } = self;
        let bounds = spare.draw_bounds(evidence.snapshot, tree, ages, grid.starts[0], rng);
        with_wide_vectors(
            #[inline(always)]
            || rerooter.step(evidence, (tree, grid, bounds), ages, sources, rng),
        )
    }

    /// Sorts integers that hold a node under the leading bits of its age, which is several times as
    /// quick as looking the ages up. Ages that share those bits are rare, and get the plain sort.
    fn sort_by_age(&mut self) {
        let (ages, nodes) = (&self.ages.values, self.order.len().next_power_of_two() as u64 - 1);
        let youngest = ages.iter().copied().fold(0.0, f64::min);
        let key = |(node, age): (u64, &f64)| !(age - youngest).to_bits() & !nodes | node;
        self.keys.clear();
        self.keys.extend((0..).zip(ages).map(key));
        self.keys.sort_unstable();
        self.order.iter_mut().zip(&self.keys).for_each(|(node, key)| *node = (key & nodes) as Node);
        if self.keys.windows(2).any(|pair| pair[0] ^ pair[1] <= nodes) {
            self.order.sort_by(|&a, &b| ages[b as usize].total_cmp(&ages[a as usize]));
        }
    }

    fn fitted_grid(&self) -> Grid {
        let floor = if self.ages.anchor().is_some() { f64::NEG_INFINITY } else { 0.0 };
        Grid::fitted(self.order.len(), |rank| self.ages.values[self.order[rank] as usize], floor)
    }

    /// Returns to a possible spread, close to the present one, after an answer ruled that out.
    fn repair(&mut self, evidence: &Evidence, stop: &Stop) -> Result<()> {
        let ages = self.ages.values.clone();
        let source = possible_sources(evidence)
            .into_iter()
            .max_by(|&a, &b| ages[a as usize].total_cmp(&ages[b as usize]))
            .ok_or_else(|| Error::internal("the answers leave no possible source"))?;
        let oldest = ages.iter().copied().fold(f64::MIN, f64::max);
        self.grow(evidence, source, stop, |_, node, _, _| oldest - ages[node as usize])
    }

    /// Infects the snapshot from `source` through possible parents. `arrival` takes the time of
    /// the parent, the node and the parent's weight, and gives a time that is not negative.
    fn grow(
        &mut self,
        evidence: &Evidence,
        source: Node,
        stop: &Stop,
        arrival: impl Fn(f64, Node, f64, &mut Rng) -> f64,
    ) -> Result<()> {
        let adjacency = evidence.snapshot.adjacency();
        // The bits of a float that is not negative sort as the float does.
        let mut earliest = vec![u64::MAX; adjacency.len()];
        let mut infected = vec![false; adjacency.len()];
        let mut queue = BinaryHeap::from([Reverse((0, source))]);
        self.order.clear();
        while let Some(Reverse((time, node))) = queue.pop() {
            if std::mem::replace(&mut infected[node as usize], true) {
                continue;
            }
            stop.check()?;
            self.ages.values[node as usize] = -(self.order.len() as f64);
            self.order.push(node);
            for (edge, &other) in adjacency.row(node).zip(adjacency.neighbors(node)) {
                let weight = evidence.weights[evidence.reverse[edge] as usize];
                if weight > 0.0 && !infected[other as usize] {
                    let at = arrival(f64::from_bits(time), other, weight, &mut self.rng).to_bits();
                    if at < earliest[other as usize] {
                        earliest[other as usize] = at;
                        queue.push(Reverse((at, other)));
                    }
                }
            }
        }
        if self.order.len() == adjacency.len() && self.draw_parents(evidence) {
            self.draw_gaps(evidence);
            return Ok(());
        }
        Err(Error::internal("a possible source does not reach every node"))
    }

    /// Given the order of infection, parents are independent. Fails if a node can have none.
    fn draw_parents(&mut self, evidence: &Evidence) -> bool {
        let snapshot = evidence.snapshot;
        let Self {
            history: History { tree, .. }, ages, order, places, boundaries, spare, rng, ..
        } = self;
        (0..).zip(&*order).for_each(|(place, &node)| places[node as usize] = place);
        tree.root = order[0];
        tree.links.clear();
        spare.clear();
        boundaries.clear();
        let mut boundary = snapshot.degree(tree.root);
        boundaries.push(boundary);
        for &node in &order[1..] {
            let first = snapshot.adjacency().row(node).start;
            let older = spare.gather(snapshot.neighbors(node), &ages.values, node);
            let weight = |&slot: &Slot| evidence.weights[first + slot as usize];
            let Some(chosen) = choose(older, weight, evidence.has_spoken(node), rng) else {
                return false;
            };
            boundary = boundary + snapshot.degree(node) - 2 * older.len() as u32;
            boundaries.push(boundary);
            let slot = spare.remove(chosen) as usize;
            let parent = snapshot.neighbors(node)[slot];
            tree.links.push(Link {
                node,
                parent,
                edge: (first + slot) as u32,
                up: places[parent as usize],
            });
        }
        true
    }

    /// Given the order, the waits between infections are independent exponentials.
    fn draw_gaps(&mut self, evidence: &Evidence) {
        let Self { ages, order, boundaries, rng, .. } = self;
        let mut age = 0.0_f64;
        for (&node, &boundary) in order.iter().zip(boundaries.iter()).rev() {
            age = (age + rng.sample::<f64, _>(Exp1) / f64::from(boundary.max(1))).next_up();
            ages.values[node as usize] = age;
        }
        if let Some(anchor) = ages.anchor() {
            let wanted = rng.sample::<f64, _>(Exp1) / f64::from(ages.healthy(evidence, anchor));
            let present = ages.values[anchor as usize];
            ages.values.iter_mut().for_each(|age| *age = *age - present + wanted);
        }
    }
}

impl Chain<'_> for SiChain {
    fn challenge(&mut self, evidence: &Evidence, starts: &[f64], stop: &Stop) -> Result<()> {
        let mut rival = Self::new(evidence, starts, Rng::from_rng(&mut self.rng), stop)?;
        rival.warm_up(evidence, stop)?;
        let gain =
            rival.history.tree.ln_likelihood(evidence) - self.history.tree.ln_likelihood(evidence);
        if gain > CLEAR_GAIN {
            *self = rival;
        }
        Ok(())
    }

    fn warm_up(&mut self, evidence: &Evidence, stop: &Stop) -> Result<()> {
        self.move_singly(evidence, stop)?;
        self.grid.blend(&self.fitted_grid());
        self.move_together(evidence, stop)
    }

    fn step(&mut self, evidence: &Evidence, stop: &Stop) -> Result<()> {
        self.move_singly(evidence, stop)?;
        self.move_together(evidence, stop)
    }

    fn history(&self) -> &History {
        &self.history
    }

    fn work(&self) -> f64 {
        self.work
    }
}

/// The index of a parent among the `older` neighbours, unless none of them is possible.
fn choose(
    older: &[Slot],
    weight: impl Fn(&Slot) -> f64,
    uneven: bool,
    rng: &mut Rng,
) -> Option<usize> {
    if !uneven {
        return (!older.is_empty()).then(|| rng.random_range(0..older.len() as u32) as usize);
    }
    let weights: Vec<f64> = older.iter().map(weight).collect();
    weights.iter().any(|&weight| weight > 0.0).then(|| draw(&weights, rng))
}
