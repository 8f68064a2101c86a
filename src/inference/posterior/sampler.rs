//! Runs several chains, averages them, and says how well they agree.

use serde::Serialize;
use utoipa::ToSchema;

use super::chain::Chain;
use super::evidence::Evidence;
use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::graph::Node;
use crate::random::{Purpose, stream};
use crate::stop::Stop;

/// Steps over all chains at an effort of 1, and the most that a small snapshot is given.
const STEPS: f64 = 800.0;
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
/// The mass shared by all possible sources, so that none gets a false zero.
const SMOOTHING: f64 = 1e-6;

/// How far the sampled probabilities can be trusted.
#[derive(Clone, Debug, PartialEq, Serialize, ToSchema)]
#[schema(as = PosteriorDiagnostic)]
pub struct Diagnostic {
    /// Whether the chains agree well enough: `effective_samples` is at least 100. If not, raise
    /// `effort`.
    pub converged: bool,
    /// How many independent draws of the source would be as precise, judged by the differences
    /// between the halves of all chains. At most 1,000,000.
    pub effective_samples: f64,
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
}

fn step_work(snapshot: &Snapshot) -> f64 {
    NODE_WORK * snapshot.node_count() as f64 + 2.0 * snapshot.adjacency().edge_count() as f64
}

pub fn sample(
    evidence: &Evidence,
    possible: &[Node],
    effort: f64,
    seed: u64,
    stop: &Stop,
) -> Result<(Vec<f64>, Diagnostic)> {
    let snapshot = evidence.snapshot;
    let usual = (LEAST_WORK / step_work(snapshot)).clamp(STEPS, MOST_STEPS);
    let Steps { count, reduced } = Steps::afforded(snapshot, usual, effort);
    let chains = if count < 200 { 2 } else { 4 };
    let half = (count / chains * 3 / 7).max(1);
    let mut halves = Vec::new();
    for index in 0..chains {
        let rng = stream(seed, index as u64, Purpose::Posterior);
        let mut chain = Chain::new(evidence, possible, rng, stop)?;
        for _ in 0..count / chains - 2 * half {
            chain.warm_up(evidence, stop)?;
        }
        for _ in 0..2 {
            halves.push(average(&mut chain, evidence, half, stop)?);
        }
    }
    let (mut probabilities, variances) = means_and_variances(&halves);
    let spread: f64 = probabilities.iter().map(|p| p * (1.0 - p)).sum();
    // The small terms make a source that is all but certain count as well estimated.
    let effective_samples = ((spread + 1e-6) / (variances.iter().sum::<f64>() + 1e-12)).min(1e6);
    probabilities.iter_mut().for_each(|probability| *probability *= 1.0 - SMOOTHING);
    for &node in possible {
        probabilities[node as usize] += SMOOTHING / possible.len() as f64;
    }
    let diagnostic = Diagnostic {
        converged: effective_samples >= ENOUGH_SAMPLES,
        effective_samples: effective_samples.round(),
        standard_error: variances.into_iter().fold(0.0, f64::max).sqrt(),
        chains: chains as u32,
        samples: (2 * half * chains) as u64,
        reduced,
    };
    Ok((probabilities, diagnostic))
}

fn average(chain: &mut Chain, evidence: &Evidence, steps: usize, stop: &Stop) -> Result<Vec<f64>> {
    let mut means = vec![0.0; chain.sources.len()];
    for _ in 0..steps {
        chain.step(evidence, stop)?;
        means.iter_mut().zip(&chain.sources).for_each(|(sum, chance)| *sum += chance);
    }
    means.iter_mut().for_each(|sum| *sum /= steps as f64);
    Ok(means)
}

/// For each node, the mean of the estimates and the variance of that mean.
fn means_and_variances(estimates: &[Vec<f64>]) -> (Vec<f64>, Vec<f64>) {
    let count = estimates.len() as f64;
    let of_node = |node: usize| {
        let mean = estimates.iter().map(|estimate| estimate[node]).sum::<f64>() / count;
        let squares: f64 = estimates.iter().map(|estimate| (estimate[node] - mean).powi(2)).sum();
        (mean, squares / (count * (count - 1.0)))
    };
    (0..estimates[0].len()).map(of_node).unzip()
}
