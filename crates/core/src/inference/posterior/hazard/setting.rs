//! What stays fixed while a chain runs: the edges' weights, and the scales of the case.

use super::numbers::Priors;
use crate::diffusion::kernel::Hazard;
use crate::diffusion::{Snapshot, SpreadModel, State};
use crate::graph::Node;
use crate::inference::posterior::evidence::Evidence;
use crate::inference::posterior::times::Times;

/// Weights count up to this factor from the typical one, which keeps hazards in range.
const WEIGHT_RANGE: f64 = 1e12;
/// The work of moving one node, besides its edges.
pub const NODE_WORK: f64 = 12.0;

/// A neighbour, with the weights of telling it and of being told by it.
#[derive(Clone, Copy, Debug)]
pub struct Tie {
    pub node: Node,
    pub outward: f64,
    pub inward: f64,
}

pub struct Setting<'a> {
    pub snapshot: &'a Snapshot,
    pub spread: SpreadModel,
    pub priors: Priors,
    /// By directed edge. Weights are relative to the typical one among the cases.
    ties: Vec<Tie>,
    /// Each node's healthy neighbours as weights with their counts, and where each node's begin.
    healthy: Vec<(f64, f64)>,
    starts: Vec<usize>,
    /// By node: the total weight of its healthy neighbours.
    exposure: Vec<f64>,
    /// The nodes of unknown state.
    pub unknowns: Vec<Node>,
    /// Everyone who could hear it from outside.
    pub population: f64,
    /// About how many have heard, and their mean number of neighbours in the snapshot.
    pub size: f64,
    pub links: f64,
}

impl<'a> Setting<'a> {
    pub fn new(evidence: &Evidence<'a>) -> Self {
        let (snapshot, spread) = (evidence.snapshot, evidence.spread);
        let adjacency = snapshot.adjacency();
        let census = Census::of(snapshot, &spread);
        let relative = |weight: f64| match weight > 0.0 {
            true => (weight / census.weight).clamp(1.0 / WEIGHT_RANGE, WEIGHT_RANGE),
            false => 0.0,
        };
        let strength = |edge: usize| evidence.strengths.get(edge).map_or(1.0, |&w| relative(w));
        let targets = adjacency.nodes().flat_map(|node| adjacency.neighbors(node));
        let ties = targets.zip(&evidence.reverse).enumerate().map(|(edge, (&node, &back))| Tie {
            node,
            outward: strength(edge),
            inward: strength(back as usize),
        });
        let (mut healthy, mut starts, mut exposure) = (Vec::new(), vec![0], Vec::new());
        for (node, weights) in strengths_by_node(snapshot, &spread) {
            let mut weights: Vec<f64> =
                weights.skip(snapshot.neighbors(node).len()).map(relative).collect();
            weights.sort_by(f64::total_cmp);
            healthy
                .extend(weights.chunk_by(|a, b| a == b).map(|same| (same[0], same.len() as f64)));
            starts.push(healthy.len());
            exposure.push(weights.iter().sum());
        }
        let stopped = [State::Active, State::Recovered];
        let shows_recovery = snapshot.detail().states.iter().any(|state| stopped.contains(state));
        let span = spread.duration.or_else(|| span_of(&evidence.times, evidence.model.time_error));
        let has_times = !evidence.times.all().is_empty();
        Self {
            snapshot,
            spread,
            priors: Priors::new(
                spread,
                (span, has_times),
                shows_recovery,
                census.weight,
                census.branching,
            ),
            ties: ties.collect(),
            healthy,
            starts,
            exposure,
            unknowns: adjacency.nodes().filter(|&node| !snapshot.state(node).is_case()).collect(),
            population: snapshot.detail().population.max(adjacency.len() as u64) as f64,
            size: census.size,
            links: census.links,
        }
    }

    /// The node's neighbours in the snapshot, and the index of its first directed edge.
    #[inline]
    pub fn ties(&self, node: Node) -> (&[Tie], usize) {
        let row = self.snapshot.adjacency().row(node);
        (&self.ties[row.clone()], row.start)
    }

    #[inline]
    pub fn tie(&self, edge: u32) -> Tie {
        self.ties[edge as usize]
    }

    /// The summed Λ of the node's edges to healthy people, if it has told for `time`.
    #[inline]
    pub fn exposure<H: Hazard>(&self, hazard: H, node: Node, time: f64) -> f64 {
        let node = node as usize;
        if H::PROPORTIONAL {
            return hazard.at(time, self.exposure[node]).0;
        }
        let groups = self.healthy[self.starts[node]..self.starts[node + 1]].iter();
        groups.map(|&(weight, count)| count * hazard.at(time, weight).0).sum()
    }

    /// A guess at the work of one step.
    pub fn step_work(&self) -> f64 {
        4.0 * self.size * (NODE_WORK + self.links)
    }
}

/// The weight with which each node tells each of its slots.
fn strengths_by_node<'s>(
    snapshot: &'s Snapshot,
    spread: &'s SpreadModel,
) -> impl Iterator<Item = (Node, impl Iterator<Item = f64> + 's)> {
    let (contacts, mut end) = (&snapshot.detail().contacts, 0);
    snapshot.adjacency().nodes().map(move |node| {
        let start = end;
        end += snapshot.degree(node) as usize;
        (node, (start..end).map(|slot| contacts.get(slot).map_or(1.0, |c| c.strength(spread))))
    })
}

/// Averages over the known cases.
struct Census {
    /// The geometric mean of their edges' weights.
    weight: f64,
    /// The mean number of further contacts that a contact of theirs has.
    branching: f64,
    size: f64,
    links: f64,
}

impl Census {
    fn of(snapshot: &Snapshot, spread: &SpreadModel) -> Self {
        let [mut cases, mut edges, mut pairs, mut ln_weights] = [0.0; 4];
        let [mut links, mut slots, mut unknown] = [0.0; 3];
        for (node, weights) in strengths_by_node(snapshot, spread) {
            if snapshot.state(node).is_case() {
                let open = weights.filter(|&weight| weight > 0.0);
                let (count, sum) =
                    open.fold((0.0, 0.0), |(count, sum), w| (count + 1.0, sum + w.ln()));
                (cases, edges, ln_weights) = (cases + 1.0, edges + count, ln_weights + sum);
                pairs += count * (count - 1.0);
                let neighbors = snapshot.neighbors(node).iter();
                links += neighbors.len() as f64;
                slots += f64::from(snapshot.degree(node));
                unknown +=
                    neighbors.filter(|&&other| !snapshot.state(other).is_case()).count() as f64;
            }
        }
        let known_share = (slots - unknown + 1.0) / (slots + 1.0);
        Self {
            weight: (ln_weights / f64::max(edges, 1.0)).exp(),
            branching: (pairs / f64::max(edges, 1.0)).max(1.0),
            size: (cases / known_share).min(snapshot.node_count() as f64),
            links: links / cases,
        }
    }
}

/// About how long ago the spread began, by its reports. The oldest tenth are left out, since one
/// mistyped year would distort it.
fn span_of(times: &Times, error: Option<f64>) -> Option<f64> {
    let mut ages: Vec<f64> = times.all().iter().filter_map(|&(node, _)| times.age(node)).collect();
    ages.sort_by(|a, b| b.total_cmp(a));
    let candidates = [*ages.get(ages.len() / 10)?, ages[0] / 100.0, 2.0 * error.unwrap_or(0.0)];
    Some(candidates.into_iter().reduce(f64::max).filter(|&span| span > 1e-30).unwrap_or(1.0))
}
