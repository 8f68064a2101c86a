//! The answer to "When did you hear?".

use std::hash::{Hash, Hasher};

use rand::RngExt;
use rand_distr::StandardNormal;

use super::{Oracle, QuestionType, Reply};
use crate::graph::Node;

impl Oracle<'_> {
    /// "When did you hear?" The answer is the time before the snapshot, as a negative number. `None`
    /// once the budget is spent, or if the model has no `time_error` or the truth no ages.
    ///
    /// A truthful answer has a Gaussian error, and one that would fall after the snapshot is
    /// mirrored to before it. Any other answer is uniform over the spread's span.
    pub fn time(&mut self, node: Node) -> Option<f64> {
        let (error, age) = (self.model.time_error?, *self.truth.ages.get(node as usize)?);
        let (honest, mut rng) = self.charge(QuestionType::Time, node)?;
        let said = match honest {
            true => (age + error * rng.sample::<f64, _>(StandardNormal)).abs(),
            false => self.truth.ages[self.truth.source() as usize] * rng.random::<f64>(),
        };
        let time = -said.clamp(f64::MIN_POSITIVE, super::LATEST);
        self.record(node, Reply::Time(ReportedTime::at(time)));
        Some(time)
    }

    /// Whether the node lied about its time in the question with this `number`, counted from 0.
    pub fn time_was_a_lie(&self, node: Node, number: u64) -> bool {
        let mut replay = Oracle { spent: number, limit: u64::MAX, transcript: None, ..*self };
        replay.charge(QuestionType::Time, node).is_some_and(|(honest, _)| !honest)
    }
}

/// A moment or a stretch of time, on a clock that reads 0 at the snapshot.
#[derive(Clone, Copy, Debug)]
pub struct ReportedTime {
    /// Its beginning. Times before the snapshot are negative.
    pub start: f64,
    /// Its length: 0 for a moment, and one day for a date with no time of day.
    pub length: f64,
}

impl ReportedTime {
    /// The moment `time`.
    pub fn at(time: f64) -> Self {
        Self { start: time, length: 0.0 }
    }

    /// How long before the snapshot its middle lies.
    pub(crate) fn age(self) -> f64 {
        -(self.start + self.length / 2.0)
    }

    fn bits(self) -> [u64; 2] {
        [self.start.to_bits(), self.length.to_bits()]
    }
}

impl PartialEq for ReportedTime {
    fn eq(&self, other: &Self) -> bool {
        self.bits() == other.bits()
    }
}

impl Eq for ReportedTime {}

impl Hash for ReportedTime {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.bits().hash(state);
    }
}
