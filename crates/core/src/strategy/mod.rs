//! The strategies that question nodes and name a source.
//!
//! Five are the paper's (Choi et al., INFOCOM 2017), and [`StrategyName`] defines each. They assume
//! the SI model, and cost one [`Prior`] and then constant time for each question. The sixth is
//! [`adaptive`].

pub mod adaptive;
mod batch;
mod paper;
mod querier;
mod ranking;
mod repeated;
mod repetitions;
mod spec;
mod walk;

pub(crate) use querier::Querier;
pub use spec::{
    Assumptions, RepetitionRule, Repetitions, StrategyName, StrategySpec, check_effort,
};

use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::graph::Node;
use crate::inference::Prior;
use crate::oracle::{Answer, Oracle};
use crate::stop::Stop;

/// The node that a strategy names, and the settings that it resolved on the way.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The node that it takes for the source.
    pub node: Node,
    /// How often it repeated each question, if it has such a count.
    pub repetitions_used: Option<u64>,
    /// The scores that it started from.
    pub prior_used: Option<Prior>,
    /// The strategy's own probability that the node is the source, if it has one.
    pub probability: Option<f64>,
    /// How many nodes the prior scored, if it pruned some.
    pub candidates: Option<usize>,
}

impl Estimate {
    pub(crate) fn of(node: Node) -> Self {
        Self { node, repetitions_used: None, prior_used: None, probability: None, candidates: None }
    }
}

/// Plays a strategy with what remains of the oracle's budget. Only `adaptive` builds on the
/// `earlier` answers; the paper's strategies start afresh.
///
/// To play many games, a [`Game`](crate::game::Game) is quicker.
pub fn estimate(
    spec: &StrategySpec,
    snapshot: &Snapshot,
    oracle: &mut Oracle,
    earlier: &[Answer],
    seed: u64,
    stop: &Stop,
) -> Result<Estimate> {
    let mut querier = Querier::default();
    querier.open(seed, None);
    querier.estimate(spec, snapshot, oracle, earlier, stop)
}
