//! Reported times, and how likely they are given when a person really heard.
//!
//! A report is the true time plus a Gaussian error with the chance `time_truth`. Otherwise it is a
//! lie or a slip, and lies anywhere in the spread's span.

use std::f64::consts::{PI, SQRT_2};

use rand::RngExt;
use statrs::function::erf::erfc;

use crate::graph::Node;
use crate::oracle::{AnswerMode, AnswerModel, ReportedTime};
use crate::random::Rng;

/// The density of a false report from before the spread began, as a share of that within it. With
/// none, a mistyped year would force the spread to have begun a year early.
const BEFORE_THE_START: f64 = 0.01;
/// The least error, as a share of the record's span. Exact times are scored with this much, so
/// that two people with the same time can still have told each other.
const LEAST_ERROR: f64 = 1e-4;

/// The reports, by node.
#[derive(Clone, Debug, Default)]
pub struct Times {
    /// Each node's place in `reports`, from 1. Empty until there is a report.
    places: Vec<u32>,
    reports: Vec<(Node, Vec<ReportedTime>)>,
}

impl Times {
    /// A `persistent` answer that is repeated counts once.
    pub(super) fn add(&mut self, nodes: usize, node: Node, time: ReportedTime, persistent: bool) {
        self.places.resize(nodes, 0);
        let place = &mut self.places[node as usize];
        if *place == 0 {
            self.reports.push((node, Vec::new()));
            *place = self.reports.len() as u32;
        }
        let own = &mut self.reports[*place as usize - 1].1;
        if !(persistent && own.contains(&time)) {
            own.push(time);
        }
    }

    #[inline]
    pub fn of(&self, node: Node) -> &[ReportedTime] {
        match self.places.get(node as usize) {
            None | Some(0) => &[],
            Some(&place) => &self.reports[place as usize - 1].1,
        }
    }

    /// The nodes that have a report, with their reports.
    pub fn all(&self) -> &[(Node, Vec<ReportedTime>)] {
        &self.reports
    }

    /// The median of the ages that the node's reports give it.
    pub fn age(&self, node: Node) -> Option<f64> {
        let mut ages: Vec<f64> = self.of(node).iter().map(|time| time.age()).collect();
        ages.sort_by(f64::total_cmp);
        ages.get(ages.len() / 2).copied()
    }
}

/// The law of a report.
#[derive(Clone, Copy, Debug)]
pub struct Reporting {
    /// The standard deviation of a truthful one.
    pub error: f64,
    truth: f64,
    persistent: bool,
}

impl Reporting {
    /// `span` is about how long the spread has lasted.
    pub fn new(model: &AnswerModel, span: f64) -> Self {
        Self {
            error: model.time_error.unwrap_or(0.0).max(LEAST_ERROR * span),
            truth: model.time_truth,
            persistent: model.mode == AnswerMode::Persistent,
        }
    }

    /// Whether the likelihood depends on the spread's duration.
    pub fn allows_lies(self) -> bool {
        self.truth < 1.0
    }

    /// The standard deviation of the true time, given that the report is truthful.
    pub fn spread_of(self, time: ReportedTime) -> f64 {
        (self.error * self.error + time.length * time.length / 12.0).sqrt()
    }

    /// The log density of a truthful report, for a true `age`.
    #[inline]
    pub fn ln_truthful(self, time: ReportedTime, age: f64) -> f64 {
        let off = (age - time.age()).abs();
        // From here on a Gaussian is within 1% of the error convolved with the whole day.
        if self.error >= time.length / 2.0 {
            let variance = self.error * self.error + time.length * time.length / 12.0;
            return -0.5 * (off * off / variance + (2.0 * PI * variance).ln());
        }
        let [near, far] = [-0.5, 0.5].map(|end| (off + end * time.length) / self.error);
        let ln_mass = match near < 20.0 {
            true => (0.5 * (erfc(near / SQRT_2) - erfc(far / SQRT_2))).ln(),
            false => -0.5 * near * near - (near * (2.0 * PI).sqrt()).ln(),
        };
        ln_mass - time.length.ln()
    }

    /// The density of a false report, in a spread of this `duration`.
    #[inline]
    pub fn untruthful(self, time: ReportedTime, duration: f64) -> f64 {
        let is_early = -(time.start + time.length) > duration;
        (if is_early { BEFORE_THE_START } else { 1.0 }) / duration
    }

    /// The log density of all these false reports.
    #[inline]
    pub fn ln_untruthful(self, lies: &[ReportedTime], duration: f64) -> f64 {
        if lies.is_empty() {
            return 0.0;
        }
        let early = lies.iter().filter(|time| -(time.start + time.length) > duration).count();
        early as f64 * BEFORE_THE_START.ln() - lies.len() as f64 * duration.ln()
    }

    /// The log-likelihood of one report, and the chance that it is false. An `age` of 0 stands for
    /// someone who has not heard, and so cannot be truthful.
    #[inline]
    pub fn judge(self, time: ReportedTime, age: f64, duration: f64) -> (f64, f64) {
        if age == 0.0 {
            return (self.untruthful(time, duration).ln(), 1.0);
        }
        if !self.allows_lies() {
            return (self.ln_truthful(time, age), 0.0);
        }
        let lie = (1.0 - self.truth) * self.untruthful(time, duration);
        let total = self.truth * self.ln_truthful(time, age).exp() + lie;
        (total.ln(), lie / total)
    }

    /// The log-likelihood of one person's reports. Of differing persistent ones, one counts and
    /// nobody knows which.
    #[inline]
    pub fn ln_likelihood(self, times: &[ReportedTime], age: f64, duration: f64) -> f64 {
        let each = times.iter().map(|&time| self.judge(time, age, duration).0);
        if times.len() < 2 || !self.persistent {
            return each.sum();
        }
        let top = each.clone().fold(f64::MIN, f64::max);
        top + (each.map(|ln| (ln - top).exp()).sum::<f64>() / times.len() as f64).ln()
    }

    /// Draws which of one person's reports count, and for each of those whether it is false.
    pub fn draw_verdicts(
        self,
        times: &[ReportedTime],
        (age, duration): (f64, f64),
        rng: &mut Rng,
        mut verdict: impl FnMut(ReportedTime, bool),
    ) {
        let mut counted = times;
        if times.len() > 1 && self.persistent {
            let ln_mean = self.ln_likelihood(times, age, duration);
            let mut left = rng.random::<f64>() * times.len() as f64;
            let chosen = times.iter().position(|&time| {
                left -= (self.judge(time, age, duration).0 - ln_mean).exp();
                left < 0.0
            });
            counted = &times[chosen.unwrap_or(0)..][..1];
        }
        for &time in counted {
            verdict(time, rng.random::<f64>() < self.judge(time, age, duration).1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_day_has_a_density_that_sums_to_one_at_any_error() {
        let day = ReportedTime { start: -21.0, length: 1.0 };
        for error in [0.0, 0.05, 0.49, 0.5, 3.0] {
            let reporting =
                Reporting::new(&AnswerModel::default().with_times(Some(error), 1.0), 30.0);
            let density = |step: u32| reporting.ln_truthful(day, f64::from(step) / 1000.0).exp();
            let total = (1..41_000).map(density).sum::<f64>() / 1000.0;
            assert!((total - 1.0).abs() < 1e-3, "{error}: {total}");
            assert!(reporting.ln_truthful(day, 1e6).is_finite());
        }
    }
}
