//! One Markov chain over the ages of the infected nodes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::RngExt;
use rand_distr::Exp1;

use super::consistency::possible_sources;
use super::evidence::{Evidence, IMPOSSIBLE};
use super::grid::Grid;
use super::reroot::{Rerooter, draw};
use super::sweep::Ages;
use super::tree::{Link, Tree, normalize_logs};
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::random::Rng;
use crate::stop::Stop;

/// How often a new chain simulates the spread again from the source that it has moved to.
const FRESH_STARTS: usize = 3;

/// After each [`Chain::step`], `tree` is a draw of who told whom and `sources` is the law of
/// the source given that tree. The evidence may grow between steps.
pub struct Chain {
    pub tree: Tree,
    pub sources: Vec<f64>,
    ages: Ages,
    /// The nodes from old to young.
    order: Vec<Node>,
    /// How many edges led to healthy nodes after each infection in that order.
    boundaries: Vec<u32>,
    older: Vec<f64>,
    grid: Grid,
    rerooter: Rerooter,
    rng: Rng,
}

impl Chain {
    /// Starts from a spread out of one of the `possible` sources, of which there must be one.
    pub fn new(evidence: &Evidence, possible: &[Node], mut rng: Rng, stop: &Stop) -> Result<Self> {
        let mut chances: Vec<f64> =
            possible.iter().map(|&node| evidence.ln_source[node as usize]).collect();
        normalize_logs(&mut chances);
        let mut source = possible[draw(&chances, &mut rng)];
        let mut chain = Self {
            tree: Tree::default(),
            sources: vec![0.0; evidence.snapshot.node_count()],
            ages: Ages::new(evidence),
            order: Vec::new(),
            boundaries: Vec::new(),
            older: Vec::new(),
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

    /// A step that also tunes the grid. Its draw is not quite from the posterior.
    pub fn warm_up(&mut self, evidence: &Evidence, stop: &Stop) -> Result<()> {
        self.move_singly(evidence, stop)?;
        self.grid.blend(&self.fitted_grid());
        self.move_together(evidence, stop)
    }

    pub fn step(&mut self, evidence: &Evidence, stop: &Stop) -> Result<()> {
        self.move_singly(evidence, stop)?;
        self.move_together(evidence, stop)
    }

    fn move_singly(&mut self, evidence: &Evidence, stop: &Stop) -> Result<()> {
        if self.ages.tally(evidence) {
            self.ages.sweep(evidence, &self.grid, &mut self.rng, stop);
            stop.check()?;
            let ages = &self.ages.values;
            self.order.sort_unstable_by(|&a, &b| ages[b as usize].total_cmp(&ages[a as usize]));
            if self.draw_parents_and_gaps(evidence) {
                return stop.check();
            }
        }
        self.repair(evidence, stop)
    }

    fn move_together(&mut self, evidence: &Evidence, stop: &Stop) -> Result<()> {
        if self.reroot(evidence).is_none() {
            if evidence.ln_source[self.tree.root as usize] == IMPOSSIBLE {
                self.repair(evidence, stop)?;
            }
            self.sources.fill(0.0);
            self.sources[self.tree.root as usize] = 1.0;
        }
        Ok(())
    }

    fn reroot(&mut self, evidence: &Evidence) -> Option<Node> {
        let Self { rerooter, tree, grid, ages, sources, rng, .. } = self;
        rerooter.step(evidence, (tree, grid), ages, sources, rng)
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
        if self.order.len() == adjacency.len() && self.draw_parents_and_gaps(evidence) {
            return Ok(());
        }
        Err(Error::internal("a possible source does not reach every node"))
    }

    /// Given the order of infection, parents are independent and so are the waits between
    /// infections. Returns false if a node has no possible parent.
    fn draw_parents_and_gaps(&mut self, evidence: &Evidence) -> bool {
        let snapshot = evidence.snapshot;
        let Self { tree, ages, order, boundaries, older, rng, .. } = self;
        tree.root = order[0];
        tree.links.clear();
        boundaries.clear();
        let mut boundary = snapshot.degree(tree.root);
        boundaries.push(boundary);
        for &node in &order[1..] {
            let (row, neighbors) = (snapshot.adjacency().row(node), snapshot.neighbors(node));
            let age = ages.values[node as usize];
            let (mut count, mut total) = (0, 0.0);
            older.clear();
            older.extend(neighbors.iter().zip(&evidence.weights[row.clone()]).map(
                |(&other, weight)| {
                    let is_older = ages.values[other as usize] > age;
                    count += u32::from(is_older);
                    total += weight * f64::from(is_older);
                    total
                },
            ));
            let target = if count > 1 { rng.random::<f64>() * total } else { 0.0 };
            let slot = older.partition_point(|&running| running <= target);
            let Some(&parent) = neighbors.get(slot) else {
                return false;
            };
            tree.links.push(Link { node, parent, edge: (row.start + slot) as u32 });
            boundary = boundary + snapshot.degree(node) - 2 * count;
            boundaries.push(boundary);
        }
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
        true
    }
}
