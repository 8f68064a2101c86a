//! A plain simulator of every spread model, which shares no code with the library's.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::RngExt;
use rand_distr::{Exp1, Gamma, StandardNormal};
use whotold_core::graph::{Graph, Node};
use whotold_core::random::Rng;

/// How long an edge takes to transmit.
#[derive(Clone, Copy, Debug)]
pub enum Law {
    Rate(f64),
    /// A rate with a hidden Gamma factor of this standard deviation.
    GammaRates(f64, f64),
    /// A hidden log-normal rate, which both directions of an edge share.
    LogNormalRates(f64),
    Cascade {
        chance: f64,
        mean: f64,
        sd: f64,
    },
    /// The independent cascade in rounds, each of which takes its turns in a random order.
    Rounds(f64),
}

#[derive(Clone, Copy, Debug)]
pub struct World {
    pub law: Law,
    pub recovery: f64,
    /// The rate at which each person hears it from outside.
    pub introductions: f64,
    pub weights: bool,
    pub directed: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Until {
    Size(usize),
    Time(f64),
}

/// What happened. The source heard at time 0.
#[derive(Clone, Debug)]
pub struct Events {
    /// Those who heard, in order.
    pub order: Vec<Node>,
    /// By node: when it heard, or infinity; who told it; and when it stops telling.
    pub times: Vec<f64>,
    pub parents: Vec<Option<Node>>,
    pub stops: Vec<f64>,
    pub end: f64,
}

impl World {
    pub fn of(law: Law) -> Self {
        Self { law, recovery: 0.0, introductions: 0.0, weights: false, directed: false }
    }

    /// A spread from a uniform source, or `None` if it dies out before its size.
    pub fn simulate(&self, graph: &Graph, until: Until, rng: &mut Rng) -> Option<Events> {
        let count = graph.node_count();
        let (times, parents) = (vec![f64::INFINITY; count], vec![None; count]);
        let mut events =
            Events { order: Vec::new(), stops: times.clone(), times, parents, end: 0.0 };
        let entry =
            |time: f64, node: Node, parent: Option<Node>| Reverse((time.to_bits(), node, parent));
        let mut queue = BinaryHeap::from([entry(0.0, rng.random_range(0..count as Node), None)]);
        if self.introductions > 0.0 {
            queue.extend(
                (0..count as Node)
                    .map(|node| entry(exponential(self.introductions, rng), node, None)),
            );
        }
        while let Some(Reverse((time, node, parent))) = queue.pop() {
            let (time, index) = (f64::from_bits(time), node as usize);
            if matches!(until, Until::Time(end) if time > end) {
                break;
            }
            if events.times[index].is_finite() {
                continue;
            }
            let period = exponential(self.recovery, rng);
            (events.times[index], events.parents[index], events.stops[index]) =
                (time, parent, time + period);
            events.order.push(node);
            if matches!(until, Until::Size(size) if size == events.order.len()) {
                return Some(Events { end: time + 1e-9, ..events });
            }
            for &other in graph.adjacency().neighbors(node) {
                let delay = self.delay(time, self.weight(graph, node, other), rng);
                if delay < period && events.times[other as usize].is_infinite() {
                    queue.push(entry(time + delay, other, Some(node)));
                }
            }
        }
        match until {
            Until::Time(end) => Some(Events { end, ..events }),
            Until::Size(_) => None,
        }
    }

    fn weight(&self, graph: &Graph, from: Node, to: Node) -> f64 {
        let ties = graph.ties();
        let way = |from, to| {
            let edge = graph.adjacency().edge(from, to).unwrap();
            let weight =
                ties.weights.as_ref().filter(|_| self.weights).map_or(1.0, |all| all[edge]);
            if ties.arcs.as_ref().is_none_or(|arcs| arcs[edge]) { weight } else { 0.0 }
        };
        match (self.directed || !graph.is_directed(), self.weights) {
            (true, _) => way(from, to),
            (false, true) => way(from, to) + way(to, from),
            (false, false) => 1.0,
        }
    }

    /// An edge is tried from one end at most, so a rate that both share can be drawn here.
    fn delay(&self, now: f64, weight: f64, rng: &mut Rng) -> f64 {
        let gamma = |mean: f64, sd: f64| Gamma::new((mean / sd).powi(2), sd * sd / mean).unwrap();
        let opens = |chance: f64, rng: &mut Rng| rng.random::<f64>() >= (1.0 - chance).powf(weight);
        match self.law {
            Law::Rate(rate) => exponential(rate * weight, rng),
            Law::GammaRates(rate, sd) => {
                exponential(rate * weight * rng.sample(gamma(1.0, sd)), rng)
            }
            Law::LogNormalRates(sigma) => {
                exponential(weight * (sigma * rng.sample::<f64, _>(StandardNormal)).exp(), rng)
            }
            Law::Cascade { chance, mean, sd } if opens(chance, rng) => rng.sample(gamma(mean, sd)),
            Law::Rounds(chance) if opens(chance, rng) => {
                now.floor() + 1.0 + 0.01 * rng.random::<f64>() - now
            }
            Law::Cascade { .. } | Law::Rounds(_) => f64::INFINITY,
        }
    }
}

fn exponential(rate: f64, rng: &mut Rng) -> f64 {
    rng.sample::<f64, _>(Exp1) / rate
}
