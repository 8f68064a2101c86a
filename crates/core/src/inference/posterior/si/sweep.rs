//! Metropolis moves of one node's age at a time, with all parents summed out.

use rand::RngExt;

use super::grid::Grid;
use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::graph::Node;
use crate::inference::posterior::evidence::Evidence;
use crate::inference::posterior::rows::BINS;
use crate::random::Rng;
use crate::stop::Stop;

/// A difference of weights below this may be rounding error, and is summed afresh.
const ROUNDING: f64 = 1e-7;
/// The longest jump along the grid, in bins.
const REACH: f64 = BINS as f64 / 2.0;
/// The share of proposals that ignore the grid, which some ages are not on.
const PLAIN_STEPS: f64 = 0.2;
/// The k-th node in focus gets `FOCUS_SHARE` / k extra moves in a sweep, up to `FOCUS_VISITS`.
const FOCUS_SHARE: usize = 48;
const FOCUS_VISITS: usize = 20;
/// The rounds of reflections in a sweep of a lattice-like snapshot.
const REFLECTIONS: usize = 4;

/// How long before the snapshot each node was infected.
///
/// The posterior density is exp(−Σ |a_u − a_v| − Σ healthy(v)·a_v) times, for every node but
/// the source, its support: the summed weights of its older neighbours as parents.
#[derive(Clone, Debug)]
pub struct Ages {
    pub values: Vec<f64>,
    /// With no healthy neighbour, only differences of ages matter. One node then gets
    /// imaginary ones to hold it near zero, and the others' ages may be negative.
    anchor: Option<Node>,
    support: Vec<f64>,
    /// The slots of the neighbours that a proposal would pass in age, with their new support.
    crossed: Vec<(u32, f64)>,
}

impl Ages {
    pub fn new(evidence: &Evidence) -> Self {
        let snapshot = evidence.snapshot;
        let hub = snapshot.adjacency().nodes().max_by_key(|&node| snapshot.neighbors(node).len());
        Self {
            values: vec![0.0; snapshot.node_count()],
            anchor: hub.filter(|_| snapshot.is_cases_only()),
            support: vec![0.0; snapshot.node_count()],
            crossed: vec![(0, 0.0); hub.map_or(0, |hub| snapshot.neighbors(hub).len())],
        }
    }

    pub fn anchor(&self) -> Option<Node> {
        self.anchor
    }

    /// The least age that a node can have.
    #[inline(always)]
    pub fn floor(&self, node: Node) -> f64 {
        if self.anchor.is_none_or(|anchor| anchor == node) { 0.0 } else { f64::NEG_INFINITY }
    }

    /// A node's healthy neighbours, real or imaginary.
    #[inline(always)]
    pub fn healthy(&self, evidence: &Evidence, node: Node) -> u32 {
        let snapshot = evidence.snapshot;
        if self.anchor == Some(node) { 4 * snapshot.degree(node) } else { snapshot.healthy(node) }
    }

    /// Sums every node's support afresh. Returns whether exactly one node has none.
    #[inline(always)]
    pub fn tally(&mut self, evidence: &Evidence) -> bool {
        for node in evidence.snapshot.adjacency().nodes() {
            self.support[node as usize] = self.support_of(evidence, node);
        }
        self.support.iter().filter(|&&support| support == 0.0).count() == 1
    }

    /// Moves every node, and those that the latest answers are about many times. Needs a fresh
    /// tally.
    #[inline(always)]
    pub fn sweep(
        &mut self,
        evidence: &Evidence,
        grid: &Grid,
        rng: &mut Rng,
        stop: &Stop,
    ) -> Result<()> {
        let nodes = evidence.snapshot.adjacency().nodes();
        for node in nodes.clone() {
            stop.check()?;
            self.nudge(evidence, grid, node, rng);
        }
        for visit in 1..=FOCUS_VISITS {
            for &node in evidence.in_focus().iter().take(FOCUS_SHARE / visit) {
                stop.check()?;
                self.leap(evidence, grid, node, rng);
            }
        }
        if is_lattice_like(evidence.snapshot) {
            for node in std::iter::repeat_n(nodes, REFLECTIONS).flatten() {
                stop.check()?;
                self.reflect(evidence, node, rng);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn nudge(&mut self, evidence: &Evidence, grid: &Grid, node: Node, rng: &mut Rng) {
        let age = self.values[node as usize];
        let (kind, step) = (rng.random::<f64>(), 2.0 * rng.random::<f64>() - 1.0);
        if kind < PLAIN_STEPS {
            let scale = 3.0 / f64::from(evidence.snapshot.degree(node));
            self.try_move(evidence, node, age + step * scale, 1.0, rng);
        } else if let Some((bin, phase)) = grid.locate(age) {
            let place = bin as f64 + phase + step * REACH;
            if (0.0..BINS as f64).contains(&place) {
                let to = place as usize;
                let stretch = grid.widths[to] / grid.widths[bin];
                self.try_move(evidence, node, grid.age(to, place - to as f64), stretch, rng);
            }
        }
    }

    /// Proposes an age anywhere on the grid, as an answer may well call for.
    fn leap(&mut self, evidence: &Evidence, grid: &Grid, node: Node, rng: &mut Rng) {
        if let Some((bin, _)) = grid.locate(self.values[node as usize]) {
            let to = rng.random_range(0..BINS as u32) as usize;
            let stretch = grid.widths[to] / grid.widths[bin];
            self.try_move(evidence, node, grid.age(to, rng.random()), stretch, rng);
        }
    }

    /// Proposes the mirror image of a node's age about its neighbours' mean. Such moves keep
    /// their direction from sweep to sweep, so they tilt a lattice's ages sooner than random ones.
    fn reflect(&mut self, evidence: &Evidence, node: Node, rng: &mut Rng) {
        let neighbors = evidence.snapshot.neighbors(node);
        let total: f64 = neighbors.iter().map(|&other| self.values[other as usize]).sum();
        let middle = total / f64::from(evidence.snapshot.degree(node));
        self.try_move(evidence, node, 2.0 * middle - self.values[node as usize], 1.0, rng);
    }

    #[inline(always)]
    fn support_of(&self, evidence: &Evidence, node: Node) -> f64 {
        let adjacency = evidence.snapshot.adjacency();
        let age = self.values[node as usize];
        let parents = adjacency.neighbors(node).iter().zip(&evidence.weights[adjacency.row(node)]);
        parents.map(|(&other, weight)| weight * f64::from(self.values[other as usize] > age)).sum()
    }

    #[inline(always)]
    fn try_move(&mut self, evidence: &Evidence, node: Node, new: f64, stretch: f64, rng: &mut Rng) {
        if new < self.floor(node) {
            return;
        }
        let adjacency = evidence.snapshot.adjacency();
        let old = std::mem::replace(&mut self.values[node as usize], new);
        let mut ln_ratio = f64::from(self.healthy(evidence, node)) * (old - new);
        let (row, neighbors) = (adjacency.row(node), adjacency.neighbors(node));
        let (mut count, mut own) = (0, 0.0);
        for ((slot, &other), weight) in (0..).zip(neighbors).zip(&evidence.weights[row.clone()]) {
            let age = self.values[other as usize];
            ln_ratio += (old - age).abs() - (new - age).abs();
            own += weight * f64::from(age > new);
            self.crossed[count].0 = slot;
            count += usize::from((age > old) != (age > new));
        }
        let mut change = Change { ratio: stretch, ln_ratio, sources: 0 };
        change.include(evidence, node, self.support[node as usize], own);
        for index in 0..count {
            let slot = self.crossed[index].0 as usize;
            let other = neighbors[slot];
            let weight = match evidence.has_spoken(other) {
                true => evidence.weights[evidence.reverse[row.start + slot] as usize],
                false => 1.0,
            };
            let before = self.support[other as usize];
            let mut after = if new > old { before + weight } else { before - weight };
            if after < ROUNDING && after < before {
                after = self.support_of(evidence, other);
            }
            self.crossed[index].1 = after;
            change.include(evidence, other, before, after);
        }
        if change.is_accepted(rng) {
            self.support[node as usize] = own;
            for &(slot, after) in &self.crossed[..count] {
                self.support[neighbors[slot as usize] as usize] = after;
            }
        } else {
            self.values[node as usize] = old;
        }
    }
}

/// Many cycles, but low degrees.
fn is_lattice_like(snapshot: &Snapshot) -> bool {
    let (nodes, edges) = (snapshot.node_count(), snapshot.adjacency().edge_count());
    2 * edges >= 3 * nodes && edges <= 4 * nodes
}

/// A proposal's density over the present one is `ratio` × exp(`ln_ratio`).
struct Change {
    ratio: f64,
    ln_ratio: f64,
    /// The sources gained. There must stay exactly one.
    sources: i32,
}

impl Change {
    #[inline(always)]
    fn include(&mut self, evidence: &Evidence, node: Node, before: f64, after: f64) {
        if before > 0.0 && after > 0.0 {
            self.ratio *= after / before;
            if !(1e-30..1e30).contains(&self.ratio) {
                self.ln_ratio += std::mem::replace(&mut self.ratio, 1.0).ln();
            }
        } else if before > 0.0 {
            self.ln_ratio += evidence.ln_source[node as usize] - before.ln();
            self.sources += 1;
        } else if after > 0.0 {
            self.ln_ratio += after.ln() - evidence.ln_source[node as usize];
            self.sources -= 1;
        }
    }

    fn is_accepted(&self, rng: &mut Rng) -> bool {
        self.sources == 0 && rng.random::<f64>() < self.ratio * self.ln_ratio.exp()
    }
}
