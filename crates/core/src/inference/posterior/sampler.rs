//! Runs several chains until they agree, and averages them.

use hashbrown::HashMap;

use super::chain::Chain;
use super::cores::Cores;
use super::diagnostic::{Diagnostic, Half};
use super::engine::{Allowance, Engine};
use super::evidence::Evidence;
use super::held_out::calibrated;
use super::tree::History;
use crate::error::Result;
use crate::graph::Node;
use crate::random::{Purpose, stream};
use crate::stop::Stop;

/// A chain's first round is cut into this many blocks. At any length, a seventh is warm-up.
const BLOCKS: usize = 7;
/// The mass shared by all possible sources, so that none gets a false zero.
const SMOOTHING: f64 = 1e-6;
/// The most histories kept at an effort of 1, which leaves a teller's probability a standard error
/// of 1%, and the most nodes in all of them, which is about 100 MB.
const POOL: f64 = 3_000.0;
const POOL_NODES: f64 = 2_500_000.0;

/// What the chains found.
pub struct Sample {
    /// The law of the source, by node.
    pub probabilities: Vec<f64>,
    pub diagnostic: Diagnostic,
    /// Evenly spaced draws, each with the number of its chain.
    pub histories: Vec<(History, usize)>,
}

/// Samples the posterior. There must be a `possible` source. Histories are kept at the effort
/// `pooled`, which may be 0, and has no effect on the rest.
pub fn sample<'a>(
    evidence: &Evidence<'a>,
    engine: &Engine<'a>,
    possible: &[Node],
    (allowance, pooled, cores): (Allowance, f64, Cores),
    seed: u64,
    stop: &Stop,
) -> Result<Sample> {
    let (count, starts) = (allowance.chains(), engine.starts(evidence, stop)?);
    let mut blocks = (allowance.steps as usize / count).clamp(3, BLOCKS);
    let work = allowance.work / (count * blocks) as f64;
    let mut runs = cores.map((0..count as u64).collect(), |index| {
        let chain =
            engine.chain(evidence, &starts, stream(seed, index, Purpose::Posterior), stop)?;
        Ok(Run::new(chain, pooled / count as f64, count))
    })?;
    let mut doublings = 0;
    let (halves, diagnostic) = loop {
        cores.map(runs.iter_mut().collect(), |run| run.extend(evidence, blocks, work, stop))?;
        let halves: Vec<Half> = runs.iter().flat_map(|run| run.halves(possible)).collect();
        let (diagnostic, draws) = Diagnostic::of(&halves, allowance.reduced);
        if doublings == allowance.doublings || diagnostic.converged && draws >= allowance.aim {
            break (halves, diagnostic);
        }
        (blocks, doublings) = (2 * blocks, doublings + 1);
    };
    let whole = |[first, second]: &[Half; 2]| {
        first.means.iter().zip(&second.means).map(|(a, b)| a.midpoint(*b)).collect()
    };
    let chains: Vec<_> = halves.as_chunks().0.iter().map(whole).collect();
    let mut probabilities = vec![0.0; evidence.snapshot.node_count()];
    for (&node, chance) in possible.iter().zip(calibrated(&chains)) {
        probabilities[node as usize] =
            chance * (1.0 - SMOOTHING) + SMOOTHING / possible.len() as f64;
    }
    let histories = runs.into_iter().enumerate().flat_map(|(chain, run)| {
        let first = run.first_kept();
        run.pool.into_iter().filter(move |kept| kept.0 >= first).map(move |kept| (kept.1, chain))
    });
    Ok(Sample { probabilities, diagnostic, histories: histories.collect() })
}

/// One chain and what it has drawn.
struct Run<'a> {
    chain: Box<dyn Chain<'a> + 'a>,
    blocks: Vec<Block>,
    /// Every `stride`-th history, with the number of its block.
    pool: Vec<(usize, History)>,
    stride: usize,
    steps: usize,
    /// The room in the pool, in histories and in nodes, and the nodes that it holds.
    room: (f64, f64),
    nodes: usize,
    /// The work that the chain should have done by now.
    due: f64,
}

/// Sums over some successive steps.
#[derive(Default)]
struct Block {
    steps: usize,
    sums: Vec<(Node, f64)>,
    /// Of the squares of each step's probabilities.
    squares: f64,
}

impl<'a> Run<'a> {
    fn new(chain: Box<dyn Chain<'a> + 'a>, share: f64, chains: usize) -> Self {
        let (room, due) = ((POOL * share, POOL_NODES / chains as f64), chain.work());
        Self {
            chain,
            blocks: Vec::new(),
            pool: Vec::new(),
            stride: 1,
            steps: 0,
            room,
            nodes: 0,
            due,
        }
    }

    /// Runs on until there are so many `blocks`, each of about this much `work`.
    fn extend(
        &mut self,
        evidence: &Evidence<'a>,
        blocks: usize,
        work: f64,
        stop: &Stop,
    ) -> Result<()> {
        let mut sums = vec![0.0; evidence.snapshot.node_count()];
        while self.blocks.len() < blocks {
            let mut block = Block::default();
            self.due += work;
            while block.steps == 0 || self.chain.work() < self.due {
                block.steps += 1;
                if self.blocks.is_empty() {
                    self.chain.warm_up(evidence, stop)?;
                    continue;
                }
                self.chain.step(evidence, stop)?;
                self.chain.law(&mut |node, chance| {
                    sums[node as usize] += chance;
                    block.squares += chance * chance;
                });
                self.keep();
            }
            let drawn = (0..).zip(&mut sums).filter(|(_, sum)| **sum > 0.0);
            block.sums.extend(drawn.map(|(node, sum)| (node, std::mem::take(sum))));
            self.blocks.push(block);
        }
        Ok(())
    }

    /// Adds the latest history to the pool if its turn has come. A full pool drops every other.
    fn keep(&mut self) {
        self.steps += 1;
        if self.room.0 == 0.0 || !(self.steps - 1).is_multiple_of(self.stride) {
            return;
        }
        self.pool.push((self.blocks.len(), self.chain.history().clone()));
        self.nodes += self.chain.history().sources.len();
        let is_full = self.pool.len() as f64 > self.room.0 || self.nodes as f64 > self.room.1;
        if is_full && self.pool.len() > 3 {
            let mut turns = [true, false].into_iter().cycle();
            self.pool.retain(|_| turns.next() == Some(true));
            self.nodes = self.pool.iter().map(|kept| kept.1.sources.len()).sum();
            self.stride *= 2;
        }
    }

    fn first_kept(&self) -> usize {
        (self.blocks.len() / BLOCKS).max(1)
    }

    /// The two halves of what follows the warm-up, over the `possible` nodes.
    fn halves(&self, possible: &[Node]) -> [Half; 2] {
        let kept = &self.blocks[self.first_kept()..];
        let (first, second) = kept.split_at(kept.len() / 2);
        [first, second].map(|blocks| {
            let steps: usize = blocks.iter().map(|block| block.steps).sum();
            let mut sums: HashMap<Node, f64> = HashMap::new();
            for &(node, sum) in blocks.iter().flat_map(|block| &block.sums) {
                *sums.entry(node).or_default() += sum / steps as f64;
            }
            Half {
                steps,
                means: possible.iter().map(|node| sums.get(node).copied().unwrap_or(0.0)).collect(),
                square: blocks.iter().map(|block| block.squares).sum::<f64>() / steps as f64,
            }
        })
    }
}
