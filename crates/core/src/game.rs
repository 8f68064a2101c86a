//! One trial of an experiment: a simulated spread, and games that are played on it.

use crate::diffusion::{Outbreak, Snapshot, Spread};
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::inference::BfsTree;
use crate::oracle::{AnswerModel, Oracle, OracleKeys};
use crate::random::{Purpose, derive, stream};
use crate::stop::Stop;
use crate::strategy::{Estimate, Querier, StrategyName, StrategySpec};

/// A spread on which strategies play. Each play has a fresh budget, and the same keys behind its
/// answers, so strategies are compared on equal terms.
///
/// Game number `index` of a seed is the same as trial number `index` of a job with that seed.
///
/// ```
/// use whotold_core::diffusion::{Infected, Outbreak};
/// use whotold_core::game::Game;
/// use whotold_core::graph::Network;
/// use whotold_core::limits::Limits;
/// use whotold_core::oracle::AnswerModel;
///
/// let tree = Network::RegularTree { degree: 3 };
/// let outbreak = Outbreak::new(tree, Infected::Count(30), None, &Limits::default())?;
/// let mut game = Game::deal(&outbreak, 7, 0)?;
///
/// // By default nobody lies about being the source, so asking everyone cannot fail.
/// let outcome = game.play_with(AnswerModel::default(), 30, |snapshot, oracle| {
///     let mut nodes = snapshot.adjacency().nodes();
///     Ok(nodes.find(|&node| oracle.identity(node) == Some(true)).unwrap_or(0))
/// })?;
/// assert!(outcome.detected);
/// # Ok::<(), whotold_core::error::Error>(())
/// ```
#[derive(Debug)]
pub struct Game {
    spread: Spread,
    /// The seed and the index.
    number: (u64, u64),
    keys: OracleKeys,
    querier: Querier,
    bfs: BfsTree,
    /// From the source to each node; empty until a play needs them.
    hops: Vec<u32>,
}

/// How one play ended.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// What the strategy named.
    pub estimate: Estimate,
    /// Whether that is the source.
    pub detected: bool,
    /// The number of questions asked.
    pub spent: u64,
    /// The hops, within the snapshot, from the named node to the source.
    pub distance: u64,
    /// The place of the source in the strategy's ranking, from 1. Only `center`, `sb_mle` and
    /// `adaptive` rank all nodes.
    pub rank: Option<u64>,
}

impl Game {
    /// Simulates spread number `index` of those that `seed` stands for.
    pub fn deal(outbreak: &Outbreak, seed: u64, index: u64) -> Result<Self> {
        let mut game = Self::on(Spread::default(), seed, index);
        game.deal_again(outbreak, seed, index).map(|()| game)
    }

    /// A game on a spread of your own, such as a recorded one. The seed and the index fix the
    /// answers and the strategies' choices.
    pub fn on(spread: Spread, seed: u64, index: u64) -> Self {
        let mut querier = Querier::default();
        querier.open(derive(seed, index, Purpose::Strategy), None);
        let keys = OracleKeys::new(seed, index);
        Self {
            spread,
            number: (seed, index),
            keys,
            querier,
            bfs: BfsTree::default(),
            hops: Vec::new(),
        }
    }

    /// As [`Game::deal`], in the memory of this game. After an error it must be dealt again.
    pub fn deal_again(&mut self, outbreak: &Outbreak, seed: u64, index: u64) -> Result<()> {
        (self.number, self.keys) = ((seed, index), OracleKeys::new(seed, index));
        self.querier.open(derive(seed, index, Purpose::Strategy), Some(outbreak));
        self.hops.clear();
        outbreak.spread_into(seed, index, &mut self.spread)
    }

    /// The snapshot, and the truth behind it.
    pub fn spread(&self) -> &Spread {
        &self.spread
    }

    /// Lets a built-in strategy ask up to `budget` questions.
    pub fn play(
        &mut self,
        strategy: &StrategySpec,
        model: AnswerModel,
        budget: u64,
        stop: &Stop,
    ) -> Result<Outcome> {
        let assumed = strategy.assumes.as_ref().and_then(|assumes| assumes.spread);
        self.prepare(&model, assumed.is_some_and(|spread| spread.weights || spread.directed))?;
        if strategy.name == StrategyName::IdQ && self.querier.centroid.is_none() {
            self.querier.centroid = self.spread.centroid();
        }
        let Spread { snapshot, truth, model: spread, .. } = &self.spread;
        let mut oracle = Oracle::new(snapshot, truth, model, self.keys, budget).under(*spread);
        let estimate = self.querier.estimate(strategy, snapshot, &mut oracle, &[], stop)?;
        let spent = oracle.spent();
        Ok(Outcome { rank: self.rank_of_source(estimate.node), ..self.judge(estimate, spent) })
    }

    /// Lets your own strategy ask up to `budget` questions, and name a node of the snapshot.
    pub fn play_with(
        &mut self,
        model: AnswerModel,
        budget: u64,
        strategy: impl FnOnce(&Snapshot, &mut Oracle) -> Result<Node>,
    ) -> Result<Outcome> {
        self.prepare(&model, true)?;
        let Spread { snapshot, truth, model: spread, .. } = &self.spread;
        let mut oracle = Oracle::new(snapshot, truth, model, self.keys, budget).under(*spread);
        let (node, spent) = (strategy(snapshot, &mut oracle)?, oracle.spent());
        if node as usize >= snapshot.node_count() {
            return Err(Error::invalid(format!("the strategy named {node}, which is no node")));
        }
        Ok(self.judge(Estimate::of(node), spent))
    }

    /// Adds to the spread what most games have no use for.
    fn prepare(&mut self, model: &AnswerModel, shows_contacts: bool) -> Result<()> {
        if model.time_error.is_some() {
            self.spread.draw_ages(stream(self.number.0, self.number.1, Purpose::Times));
        }
        if shows_contacts {
            self.spread.show_contacts();
        }
        model.validate_for_simulation()
    }

    /// The `named` node comes first, and the snapshot's shuffled order settles other ties.
    fn rank_of_source(&self, named: Node) -> Option<u64> {
        let (merits, source) = (self.querier.merits(), self.spread.truth.source() as usize);
        let own = *merits.get(source)?;
        if named as usize == source {
            return Some(1);
        }
        let ahead = merits[..source].iter().filter(|&&merit| merit >= own).count()
            + merits[source..].iter().filter(|&&merit| merit > own).count();
        let named_is_ahead = merits[named as usize] > own
            || merits[named as usize] == own && (named as usize) < source;
        Some(1 + ahead as u64 + u64::from(!named_is_ahead))
    }

    fn judge(&mut self, estimate: Estimate, spent: u64) -> Outcome {
        let detected = estimate.node == self.spread.truth.source();
        Outcome {
            estimate,
            detected,
            spent,
            distance: self.hops_to_source(estimate.node),
            rank: None,
        }
    }

    fn hops_to_source(&mut self, node: Node) -> u64 {
        let Spread { snapshot, truth, .. } = &self.spread;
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
