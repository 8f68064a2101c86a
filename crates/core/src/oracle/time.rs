//! The answer to "When did you hear?".

use std::hash::{Hash, Hasher};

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
