//! Plays trials: one spread each, and on it one game for every combination of settings.

use std::ops::Range;

use super::tallies::{Tallies, Tally};
use crate::diffusion::{Outbreak, Spread};
use crate::error::Result;
use crate::graph::Node;
use crate::inference::BfsTree;
use crate::oracle::{AnswerModel, Oracle, OracleKeys};
use crate::random::{Purpose, derive};
use crate::stop::Stop;
use crate::strategy::{StrategySpec, Workspace};

/// A prime above any sensible number of trials, so that its multiples permute them.
const SCATTER: u128 = 11_400_714_819_323_198_549;

/// One row of the results.
#[derive(Clone, Debug)]
pub(super) struct Combination {
    pub strategy: StrategySpec,
    pub budget: u64,
    pub model: AnswerModel,
    /// It is played on the spreads `0..trials`.
    pub trials: u64,
}

/// Trials that can be played in any order and on any number of threads.
#[derive(Clone, Debug)]
pub struct Round {
    pub(super) outbreak: Outbreak,
    pub(super) seed: u64,
    pub(super) combinations: Vec<Combination>,
    pub(super) trials: u64,
    /// Added to each spread's number, to set a round's spreads apart from other rounds'.
    pub(super) offset: u64,
}

impl Round {
    pub fn trials(&self) -> u64 {
        self.trials
    }

    /// Plays a part of `0..self.trials()` on this thread, in memory that does not grow with it.
    pub fn run(&self, trials: Range<u64>, stop: &Stop) -> Result<Tallies> {
        let mut tallies =
            Tallies { trials: 0, cells: vec![Tally::default(); self.combinations.len()] };
        let mut table = Table::default();
        // Slow strategies play only the first spreads. Scattering those gives all ranges a
        // similar cost.
        let scattered = self.combinations.iter().any(|played| played.trials < self.trials);
        for trial in trials.start..trials.end.min(self.trials) {
            let number = match scattered {
                true => (u128::from(trial) * SCATTER % u128::from(self.trials)) as u64,
                false => trial,
            };
            self.play(number, &mut table, &mut tallies.cells, stop)?;
            tallies.trials += 1;
        }
        Ok(tallies)
    }

    fn play(&self, number: u64, table: &mut Table, cells: &mut [Tally], stop: &Stop) -> Result<()> {
        let Table { spread, workspace, ruler } = table;
        let index = self.offset + number;
        stop.check()?;
        self.outbreak.spread_into(self.seed, index, spread)?;
        ruler.hops.clear();
        let keys = OracleKeys::new(self.seed, index);
        let mut querier =
            workspace.open(&spread.snapshot, derive(self.seed, index, Purpose::Strategy));
        for (combination, cell) in self.combinations.iter().zip(cells) {
            let Combination { ref strategy, budget, model, trials } = *combination;
            if number >= trials {
                continue;
            }
            stop.check()?;
            let mut oracle = Oracle::new(&spread.snapshot, &spread.truth, model, keys, budget);
            let estimate = querier.estimate(strategy, &mut oracle, &[], stop)?;
            cell.add(&Tally {
                trials: 1,
                detected: u64::from(estimate.node == spread.truth.source()),
                spent: oracle.spent(),
                distance: ruler.hops_to_source(spread, estimate.node),
                repetitions: estimate.repetitions_used.unwrap_or(0),
                pruned: u64::from(estimate.candidates.is_some()),
            });
        }
        Ok(())
    }
}

/// The memory of one trial, which the next reuses.
#[derive(Default)]
struct Table {
    spread: Spread,
    workspace: Workspace,
    ruler: Ruler,
}

/// Measures distances within the snapshot.
#[derive(Default)]
struct Ruler {
    bfs: BfsTree,
    /// From the source to each node; empty until a trial needs them.
    hops: Vec<u32>,
}

impl Ruler {
    fn hops_to_source(&mut self, spread: &Spread, node: Node) -> u64 {
        let Spread { snapshot, truth, .. } = spread;
        if snapshot.is_tree() || node == truth.source() {
            return std::iter::successors(truth.parent(node), |&up| truth.parent(up)).count()
                as u64;
        }
        if self.hops.is_empty() {
            self.hops.resize(snapshot.node_count(), 0);
            self.bfs.grow(snapshot.adjacency(), truth.source());
            let (order, depths) = self.bfs.with_depths();
            order.iter().zip(depths).for_each(|(&node, &hops)| self.hops[node as usize] = hops);
        }
        self.hops[node as usize].into()
    }
}
