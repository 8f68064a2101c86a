//! Says how well the chains agree.

use serde::Serialize;

/// The effective samples from which the estimate counts as converged.
const ENOUGH_SAMPLES: f64 = 100.0;
/// The misplaced mass up to which it counts as converged all the same.
const SMALL_ERROR: f64 = 0.1;
/// A normal variable's mean absolute deviation, in standard deviations.
const MEAN_DEVIATION: f64 = 0.8;

/// How far the sampled probabilities can be trusted.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[cfg_attr(feature = "schema", schema(as = PosteriorDiagnostic))]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether the chains agree well enough: `effective_samples` is at least 100, or
    /// `misplaced_mass` at most 0.1 after 100 steps or more. Chains that disagree run on, up to a
    /// bound. If this is still false, raise `effort`.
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

/// Half a chain.
pub struct Half {
    pub steps: usize,
    /// The mean law of the source.
    pub means: Vec<f64>,
    /// The mean over the steps of the summed squares of their probabilities.
    pub square: f64,
}

impl Diagnostic {
    /// Also returns how many independent draws of the source would be as precise.
    pub(super) fn of(halves: &[Half], reduced: bool) -> (Self, f64) {
        let (means, variances) = means_and_variances(halves);
        let samples: usize = halves.iter().map(|half| half.steps).sum();
        let square = halves.iter().map(|half| half.square).sum::<f64>() / halves.len() as f64;
        // What varies from step to step, over what is left of that in the mean.
        let (agreement, error) = (
            means.iter().map(|mean| mean * mean).sum::<f64>(),
            variances.iter().sum::<f64>() + 1e-18,
        );
        let effective = ((square - agreement).max(0.0) + 1e-12) / error;
        let effective_samples = effective.min(samples as f64).round();
        let misplaced_mass = MEAN_DEVIATION * variances.iter().map(|v| v.sqrt()).sum::<f64>() / 2.0;
        let found = Self {
            converged: effective_samples >= ENOUGH_SAMPLES
                || (misplaced_mass <= SMALL_ERROR && samples as f64 >= ENOUGH_SAMPLES),
            effective_samples,
            misplaced_mass,
            standard_error: variances.iter().copied().fold(0.0, f64::max).sqrt(),
            chains: halves.len() as u32 / 2,
            samples: samples as u64,
            reduced,
        };
        // The constant keeps a nearly certain source from needing its tiny doubt measured as well.
        (found, (1.02 - agreement) / error)
    }
}

/// For each node, the mean over the halves and the variance of that mean.
fn means_and_variances(halves: &[Half]) -> (Vec<f64>, Vec<f64>) {
    let count = halves.len() as f64;
    let of_node = |node: usize| {
        let mean = halves.iter().map(|half| half.means[node]).sum::<f64>() / count;
        let squares: f64 = halves.iter().map(|half| (half.means[node] - mean).powi(2)).sum();
        (mean, squares / (count * (count - 1.0)))
    };
    (0..halves[0].means.len()).map(of_node).unzip()
}
