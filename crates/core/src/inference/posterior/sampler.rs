//! Runs several chains, averages them, and says how well they agree.

use serde::Serialize;

use super::chain::Chain;
use super::evidence::Evidence;
use super::held_out::calibrated;
use super::start::Starts;
use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::graph::Node;
use crate::random::{Purpose, stream};
use crate::stop::Stop;

/// Steps over all chains at an effort of 1, and the most that a small snapshot is given.
const STEPS: f64 = 600.0;
const MOST_STEPS: f64 = 8_000.0;
const LEAST_STEPS: usize = 8;
/// Work is counted in directed edges. A node costs as much as this many.
const NODE_WORK: f64 = 25.0;
/// The least and the most work at an effort of 1, and the most at any effort.
const LEAST_WORK: f64 = 2e6;
const MOST_WORK: f64 = 3e8;
const MOST_WORK_EVER: f64 = 3e9;
/// The effective samples from which the estimate counts as converged.
const ENOUGH_SAMPLES: f64 = 100.0;
/// The misplaced mass up to which it counts as converged all the same.
const SMALL_ERROR: f64 = 0.1;
/// A normal variable's mean absolute deviation, in standard deviations.
const MEAN_DEVIATION: f64 = 0.8;
/// The mass shared by all possible sources, so that none gets a false zero.
const SMOOTHING: f64 = 1e-6;

/// How far the sampled probabilities can be trusted.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[cfg_attr(feature = "schema", schema(as = PosteriorDiagnostic))]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether the chains agree well enough: `effective_samples` is at least 100, or
    /// `misplaced_mass` at most 0.1 after 100 steps or more. If not, raise `effort`.
    pub converged: bool,
    /// How many independent steps would be as precise, judged by the differences between the
    /// halves of all chains.
    pub effective_samples: f64,
    /// The estimated share of probability that sampling noise puts on the wrong nodes: the total
    /// variation distance from an endless run.
    pub misplaced_mass: f64,
    /// The largest standard error of any node's probability.
    pub standard_error: f64,
    /// Independent Markov chains, each from its own start.
    pub chains: u32,
    /// Steps kept after warming up, over all chains.
    pub samples: u64,
    /// Whether the snapshot is so large that fewer steps were taken than `effort` asks for.
    pub reduced: bool,
}

/// How many steps of a chain a snapshot can afford.
#[derive(Clone, Copy)]
pub struct Steps {
    pub count: usize,
    pub reduced: bool,
}

impl Steps {
    /// `usual` times `effort`, or fewer where that would pass the limits on work.
    pub fn afforded(snapshot: &Snapshot, usual: f64, effort: f64) -> Self {
        let most = (MOST_WORK * effort).min(MOST_WORK_EVER) / step_work(snapshot);
        let wanted = usual * effort;
        Self { count: (wanted.min(most) as usize).max(LEAST_STEPS), reduced: most < wanted }
    }

    /// How many chains can share these steps and still warm up.
    pub fn chains(self) -> usize {
        if self.count < 200 { 2 } else { 4 }
    }
}

fn step_work(snapshot: &Snapshot) -> f64 {
    NODE_WORK * snapshot.node_count() as f64 + 2.0 * snapshot.adjacency().edge_count() as f64
}

/// The law of the source, from several chains. There must be a `possible` source.
pub fn sample(
    evidence: &Evidence,
    possible: &[Node],
    effort: f64,
    seed: u64,
    stop: &Stop,
) -> Result<(Vec<f64>, Diagnostic)> {
    let snapshot = evidence.snapshot;
    let usual = (LEAST_WORK / step_work(snapshot)).clamp(STEPS, MOST_STEPS);
    let steps = Steps::afforded(snapshot, usual, effort);
    let chains = steps.chains();
    let half = (steps.count / chains * 3 / 7).max(1);
    let starts = Starts::new(snapshot, stop)?.chances(evidence, stop)?;
    let mut halves = Vec::new();
    for index in 0..chains {
        let rng = stream(seed, index as u64, Purpose::Posterior);
        let mut chain = Chain::new(evidence, &starts, rng, stop)?;
        for _ in 0..steps.count / chains - 2 * half {
            chain.warm_up(evidence, stop)?;
        }
        for _ in 0..2 {
            halves.push(Run::of(&mut chain, evidence, half, stop)?);
        }
    }
    let (means, variances) = means_and_variances(&halves);
    let diagnostic = diagnose(&halves, &means, &variances, steps.reduced);
    let whole = |[first, second]: &[Run; 2]| {
        first.means.iter().zip(&second.means).map(|(a, b)| a.midpoint(*b)).collect()
    };
    let chains: Vec<_> = halves.as_chunks().0.iter().map(whole).collect();
    let mut probabilities = calibrated(&chains, possible);
    probabilities.iter_mut().for_each(|probability| *probability *= 1.0 - SMOOTHING);
    for &node in possible {
        probabilities[node as usize] += SMOOTHING / possible.len() as f64;
    }
    Ok((probabilities, diagnostic))
}

/// Half a chain.
struct Run {
    steps: usize,
    means: Vec<f64>,
    /// The mean over the steps of the summed squares of their probabilities.
    square: f64,
}

impl Run {
    fn of(chain: &mut Chain, evidence: &Evidence, steps: usize, stop: &Stop) -> Result<Self> {
        let mut run = Self { steps, means: vec![0.0; chain.sources.len()], square: 0.0 };
        let share = 1.0 / steps as f64;
        for _ in 0..steps {
            chain.step(evidence, stop)?;
            for (mean, chance) in run.means.iter_mut().zip(&chain.sources) {
                *mean += share * chance;
                run.square += share * chance * chance;
            }
        }
        Ok(run)
    }
}

fn diagnose(halves: &[Run], means: &[f64], variances: &[f64], reduced: bool) -> Diagnostic {
    let samples: usize = halves.iter().map(|half| half.steps).sum();
    let square = halves.iter().map(|half| half.square).sum::<f64>() / halves.len() as f64;
    // What varies from step to step, over what is left of that in the mean.
    let spread = square - means.iter().map(|mean| mean * mean).sum::<f64>();
    let effective = (spread.max(0.0) + 1e-12) / (variances.iter().sum::<f64>() + 1e-18);
    let effective_samples = effective.min(samples as f64).round();
    let misplaced_mass = MEAN_DEVIATION * variances.iter().map(|v| v.sqrt()).sum::<f64>() / 2.0;
    Diagnostic {
        converged: effective_samples >= ENOUGH_SAMPLES
            || (misplaced_mass <= SMALL_ERROR && samples as f64 >= ENOUGH_SAMPLES),
        effective_samples,
        misplaced_mass,
        standard_error: variances.iter().copied().fold(0.0, f64::max).sqrt(),
        chains: halves.len() as u32 / 2,
        samples: samples as u64,
        reduced,
    }
}

/// For each node, the mean over the runs and the variance of that mean.
fn means_and_variances(runs: &[Run]) -> (Vec<f64>, Vec<f64>) {
    let count = runs.len() as f64;
    let of_node = |node: usize| {
        let mean = runs.iter().map(|run| run.means[node]).sum::<f64>() / count;
        let squares: f64 = runs.iter().map(|run| (run.means[node] - mean).powi(2)).sum();
        (mean, squares / (count * (count - 1.0)))
    };
    (0..runs[0].means.len()).map(of_node).unzip()
}
