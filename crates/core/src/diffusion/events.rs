//! Simulates any spread model, one infection after another.
//!
//! When a node hears, each of its edges draws whether and when it will transmit, and the earliest
//! pending transmission comes next (Kiss, Miller and Simon, 2017, appendix A). The cost is
//! O(edges × log edges) in the edges of the infected nodes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use rand::RngExt;
use rand_distr::{Exp1, Gamma};

use super::ranks::Ranks;
use super::spread::{INSTANT, check_edges};
use super::{Contact, Spread, SpreadFamily, SpreadModel, State};
use crate::error::{Error, Result};
use crate::graph::{Graph, Node};
use crate::limits::{Limits, within};
use crate::random::Rng;

/// When a simulation stops.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Until {
    Size(usize),
    Time(f64),
    /// When nobody more will hear.
    End,
}

pub(super) struct Events {
    model: SpreadModel,
    /// A cascade's delay, or the hidden factor on a rate.
    gamma: Option<Gamma<f64>>,
    until: Until,
    limits: Arc<Limits>,
    /// Pending transmissions: the bits of the time, which sort as it does, a random tie-break, the
    /// teller's rank and the hearer.
    queue: BinaryHeap<Reverse<(u64, u32, u32, Node)>>,
    /// By rank: when each node heard, and when it stops telling.
    times: Vec<(f64, f64)>,
    /// The edges tried, over all spreads.
    pub tried: u64,
}

impl Events {
    /// The model has its defaults filled in.
    pub fn new(model: SpreadModel, until: Until, limits: &Arc<Limits>) -> Result<Self> {
        let delay = model.delay.and_then(|delay| delay.mean.zip(delay.sd));
        // Below this a variation changes nothing that a float could show.
        let uneven =
            model.variation.filter(|&variation| variation > 1e-8).map(|variation| (1.0, variation));
        let gamma =
            delay.or(uneven).map(|(mean, sd)| Gamma::new((mean / sd).powi(2), sd * sd / mean));
        let (gamma, limits) = (gamma.transpose().map_err(Error::internal)?, limits.clone());
        Ok(Self {
            model,
            gamma,
            until,
            limits,
            queue: BinaryHeap::new(),
            times: Vec::new(),
            tried: 0,
        })
    }

    /// Returns whether the spread lived to its end.
    pub fn on_tree(&mut self, spread: &mut Spread, degree: u32, rng: &mut Rng) -> Result<bool> {
        self.begin(spread, 0);
        while let Some((time, parent, _)) = self.next() {
            let rank = self.infect(spread, time, parent, rng)?;
            check_edges(u64::from(rank + 1) * u64::from(degree), &self.limits)?;
            (u32::from(rank > 0)..degree).for_each(|_| self.try_edge(rank, 0, 1.0, rng));
        }
        Ok(self.has_lived())
    }

    /// Returns whether the spread lived to its end.
    pub fn on_graph(
        &mut self,
        spread: &mut Spread,
        graph: &Graph,
        source: Node,
        rng: &mut Rng,
    ) -> Result<bool> {
        self.begin(spread, source);
        spread.ranks.reserve(graph.node_count());
        let mut degree_sum = 0;
        while let Some((time, parent, node)) = self.next() {
            if spread.ranks.get(node) != Ranks::HEALTHY {
                continue;
            }
            let (rank, neighbors) =
                (self.infect(spread, time, parent, rng)?, graph.adjacency().neighbors(node));
            spread.ranks.insert(node, rank);
            spread.infected.push(node);
            degree_sum += neighbors.len() as u64;
            check_edges(degree_sum, &self.limits)?;
            for &other in neighbors {
                match spread.ranks.get(other) {
                    Ranks::HEALTHY if self.model.weights || self.model.directed => {
                        self.try_edge(
                            rank,
                            other,
                            Contact::on(graph, node, other).strength(&self.model),
                            rng,
                        );
                    }
                    Ranks::HEALTHY => self.try_edge(rank, other, 1.0, rng),
                    earlier => spread.edges.push((earlier, rank)),
                }
            }
        }
        Ok(self.has_lived())
    }

    /// Writes the ages and the states, once the spread's nodes are numbered.
    pub fn publish(&self, spread: &mut Spread) {
        let last = self.times.last().map_or(0.0, |times| times.0);
        let end = self.model.duration.unwrap_or(last + (INSTANT * last).max(f64::MIN_POSITIVE));
        let (ages, states) = (&mut spread.truth.ages, &mut spread.snapshot.detail.states);
        ages.resize(self.times.len(), 0.0);
        states.resize(
            if self.model.model == SpreadFamily::Sir { self.times.len() } else { 0 },
            State::Active,
        );
        for (&node, &(time, stop)) in spread.truth.order.iter().zip(&self.times) {
            ages[node as usize] = end - time;
            if stop < end {
                states[node as usize] = State::Recovered;
            }
        }
    }

    fn begin(&mut self, spread: &mut Spread, source: Node) {
        spread.clear();
        self.times.clear();
        self.queue.clear();
        self.queue.push(Reverse((0, 0, 0, source)));
    }

    fn next(&mut self) -> Option<(f64, u32, Node)> {
        let Reverse((time, _, parent, node)) = self.queue.pop()?;
        (self.until != Until::Size(self.times.len())).then_some((
            f64::from_bits(time),
            parent,
            node,
        ))
    }

    fn has_lived(&self) -> bool {
        !matches!(self.until, Until::Size(size) if size > self.times.len())
    }

    /// Returns the new node's rank.
    fn infect(
        &mut self,
        spread: &mut Spread,
        time: f64,
        parent: u32,
        rng: &mut Rng,
    ) -> Result<u32> {
        let period =
            self.model.recovery.map_or(f64::INFINITY, |rate| rng.sample::<f64, _>(Exp1) / rate);
        self.times.push((time, time + period));
        spread.told_by.push(parent);
        let what = "the number of nodes that the spread reached before spread.duration";
        within(what, self.times.len() as u64, "infected", self.limits.infected)?;
        Ok(self.times.len() as u32 - 1)
    }

    fn try_edge(&mut self, rank: u32, to: Node, weight: f64, rng: &mut Rng) {
        self.tried += 1;
        let (wait, drawn) =
            (rng.sample::<f64, _>(Exp1), self.gamma.map_or(1.0, |gamma| rng.sample(gamma)));
        let delay = match self.model.chance {
            Some(chance) if weight > 0.0 && wait < -(-chance).ln_1p() * weight => drawn,
            Some(_) => f64::INFINITY,
            None => wait / (self.model.rate.unwrap_or(1.0) * weight * drawn),
        };
        let (heard, stop) = self.times[rank as usize];
        if heard + delay < stop.min(self.model.duration.unwrap_or(f64::INFINITY)) {
            self.queue.push(Reverse(((heard + delay).to_bits(), rng.random(), rank, to)));
        }
    }
}
