//! The terms of the score that involve no edge.

use super::numbers::Numbers;
use super::setting::Setting;
use crate::diffusion::State;
use crate::graph::Node;
use crate::inference::posterior::evidence::Evidence;
use crate::inference::posterior::testimony::IMPOSSIBLE;
use crate::inference::posterior::times::Reporting;

/// With a clock, the prior of the start is flat but for a factor e in this many spans. That keeps
/// it proper where the record sets no bound.
const LONGEST: f64 = 50.0;
/// Without one, the wait from the last infection to the snapshot is even in its logarithm between
/// these numbers of generations: a spread may be caught as it grows, or long after it has ended.
const WAITS: [f64; 2] = [1e-3, 100.0];

/// One person's part of a timeline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Course {
    /// How long before the snapshot they heard, or 0 if they have not.
    pub age: f64,
    /// How long they told for; infinite if they have not stopped.
    pub period: f64,
}

impl Course {
    pub const HEALTHY: Self = Self { age: 0.0, period: f64::INFINITY };
}

/// Everything that the score depends on, besides the timeline.
#[derive(Clone, Copy)]
pub struct Model<'m> {
    pub setting: &'m Setting<'m>,
    pub evidence: &'m Evidence<'m>,
    pub numbers: &'m Numbers,
    pub reporting: Reporting,
    /// The rate at which each person hears it from outside.
    pub introduction: f64,
}

impl<'m> Model<'m> {
    pub fn new(
        setting: &'m Setting,
        evidence: &'m Evidence,
        numbers: &'m Numbers,
        introduction: f64,
    ) -> Self {
        let reporting = Reporting::new(&evidence.model, setting.priors.span);
        Self { setting, evidence, numbers, reporting, introduction }
    }

    /// The terms that depend on the source and its age, on the `wait` since the last infection, and
    /// on the number who have heard. Without a clock, that number's prior is even in its logarithm.
    #[inline]
    pub fn ln_whole(&self, (source, duration): (Node, f64), wait: f64, count: usize) -> f64 {
        let ln = self.evidence.ln_source[source as usize] - self.start_decay() * duration;
        if self.setting.priors.has_clock {
            return ln;
        }
        let (generation, [shortest, longest]) = (self.numbers.generation, WAITS);
        let wait = wait / generation;
        ln - ((wait + shortest) * (wait + longest) * generation * count as f64).ln()
    }

    /// The part of the node's support that comes from outside.
    #[inline]
    pub fn outside(&self, node: Node) -> f64 {
        self.evidence.outside.get(node as usize).map_or(0.0, |weight| weight * self.introduction)
    }

    /// The log density falls by this for each unit of the source's age.
    pub fn start_decay(&self) -> f64 {
        let priors = &self.setting.priors;
        f64::from(priors.has_clock) / (LONGEST * priors.span)
            + self.introduction * self.setting.population
    }

    /// The terms of one node that involve no edge.
    #[inline]
    pub fn ln_own(&self, node: Node, Course { age, period }: Course, duration: f64) -> f64 {
        let mut ln = self.introduction * age;
        if age == 0.0 {
            ln = self.evidence.ln_healthy(node);
        } else if self.numbers.recovery > 0.0 {
            let (recovery, state) = (self.numbers.recovery, self.setting.snapshot.state(node));
            ln += match period.is_finite() {
                true if period < age && state != State::Active => {
                    self.numbers.ln_recovery - recovery * period
                }
                false if state != State::Recovered => -recovery * age,
                _ => IMPOSSIBLE,
            };
        }
        match self.evidence.times.of(node) {
            [] => ln,
            times => ln + self.reporting.ln_likelihood(times, age, duration),
        }
    }
}
