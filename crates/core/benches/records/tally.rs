//! Sums up how posteriors fared against the truth.

use cpu_time::ProcessTime;
use whotold_core::graph::Node;
use whotold_core::inference::posterior::Posterior;

/// The result, and the milliseconds of CPU that it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = ProcessTime::now();
    (work(), start.elapsed().as_secs_f64() * 1e3)
}

#[derive(Default)]
pub struct Tally {
    trials: f64,
    /// Top 1, 5 and 10; what the 90% set claims, holds and counts; the log score; converged;
    /// misplaced mass.
    sums: [f64; 9],
    millis: Vec<f64>,
}

impl Tally {
    pub fn heading(first: &str) {
        println!(
            "| {first} | Trials | Top 1 | Top 5 | Top 10 | 90% set claims | Holds | Size | Log score | Converged | Misplaced mass | Mean, most ms |"
        );
        println!("{}|", "|---".repeat(12));
    }

    /// `source` is `None` if the true source is not among the suspects at all.
    pub fn add(&mut self, posterior: &Posterior, source: Option<Node>, millis: f64) {
        let rank =
            posterior.ranking().iter().position(|&node| Some(node) == source).unwrap_or(usize::MAX);
        let (set, of) =
            (posterior.credible_set(0.9), |node: &Node| posterior.probabilities[*node as usize]);
        let values = [
            f64::from(rank < 1),
            f64::from(rank < 5),
            f64::from(rank < 10),
            set.iter().map(of).sum(),
            f64::from(rank < set.len()),
            set.len() as f64,
            source.as_ref().map_or(0.0, of).max(1e-4).ln(),
            f64::from(posterior.diagnostic.as_ref().is_none_or(|found| found.converged)),
            posterior.diagnostic.as_ref().map_or(0.0, |found| found.misplaced_mass),
        ];
        self.sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += value);
        self.trials += 1.0;
        self.millis.push(millis);
    }

    pub fn print(&mut self, name: &str) {
        let [one, five, ten, claims, holds, size, score, converged, misplaced] =
            self.sums.map(|sum| sum / self.trials);
        println!(
            "| {name} | {} | {one:.3} | {five:.3} | {ten:.3} | {claims:.3} | {holds:.3} | {size:.1} | {score:.2} | {converged:.2} | {misplaced:.3} | {:.0}, {:.0} |",
            self.trials,
            self.millis.iter().sum::<f64>() / self.trials,
            self.millis.iter().copied().fold(0.0, f64::max),
        );
    }
}

/// Stated probabilities against how often the events happened, in ten bins.
#[derive(Default)]
pub struct Reliability([[f64; 3]; 10]);

impl Reliability {
    pub fn add(&mut self, probability: f64, happened: bool) {
        let [count, stated, seen] = &mut self.0[((probability * 10.0) as usize).min(9)];
        (*count, *stated, *seen) =
            (*count + 1.0, *stated + probability, *seen + f64::from(happened));
    }

    /// The mean gap over all statements, then the widest gap in a bin of 400 or more, in points.
    pub fn gaps(&self) -> String {
        let gap = |&[_, stated, seen]: &[f64; 3]| 100.0 * (stated - seen).abs();
        let total: f64 = self.0.iter().map(|bin| bin[0]).sum();
        let widest = self
            .0
            .iter()
            .filter(|bin| bin[0] >= 400.0)
            .map(|bin| gap(bin) / bin[0])
            .fold(0.0, f64::max);
        match total > 0.0 {
            true => format!("{:.1}, {widest:.1}", self.0.iter().map(gap).sum::<f64>() / total),
            false => "none".to_owned(),
        }
    }
}
