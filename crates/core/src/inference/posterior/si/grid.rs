//! Bins of age, narrow where the early infections are.

use crate::inference::posterior::rows::{BINS, ByBin};

/// The bins up to the oldest age seen. The rest widen quickly, for sources that were slow.
const INNER_BINS: usize = 11;
/// The last bin is this many mean delays of an edge, or inner bins if those are wider.
const LAST_WIDTH: f64 = 4.0;
const LEAST_WIDTH: f64 = 1e-9;
/// Only about this many of the oldest nodes lie on the grid, which bounds its tables' memory.
const MOST_NODES: usize = 50_000;

/// The grid affects how fast a chain mixes, never what it converges to.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    pub starts: ByBin,
    pub widths: ByBin,
}

impl Grid {
    /// Bins that are even in the logarithm of rank, so even in time for exponential growth.
    /// `age_at(0)` is the oldest of `count` ages, and none can be below `floor`.
    pub fn fitted(count: usize, age_at: impl Fn(usize) -> f64, floor: f64) -> Self {
        let held = count.min(MOST_NODES);
        let quantile = |bin: usize| {
            let rank = (held as f64).powf(1.0 - bin as f64 / INNER_BINS as f64) - 1.0;
            let older = (rank as usize).min(held - 1);
            let younger = (older + 1).min(held - 1);
            age_at(older) + (age_at(younger) - age_at(older)) * (rank - older as f64)
        };
        let mut grid = Self::default();
        let mut start = if held == count && floor.is_finite() { floor } else { quantile(0) };
        let top_width = (quantile(INNER_BINS) - quantile(INNER_BINS / 2)) * 2.0 / INNER_BINS as f64;
        let top_width = top_width.max(LEAST_WIDTH);
        let widening = (LAST_WIDTH / top_width).max(LAST_WIDTH);
        for bin in 0..BINS {
            let width = match bin.checked_sub(INNER_BINS) {
                None => (quantile(bin + 1) - start).max(LEAST_WIDTH),
                Some(beyond) => {
                    let progress = beyond as f64 / (BINS - INNER_BINS - 1) as f64;
                    top_width * widening.powf(progress)
                }
            };
            (grid.starts[bin], grid.widths[bin]) = (start, width);
            start += width;
        }
        grid
    }

    /// Moves halfway to another grid, which evens out the noise of a single fit.
    pub fn blend(&mut self, other: &Self) {
        for bin in 0..BINS {
            self.starts[bin] = self.starts[bin].midpoint(other.starts[bin]);
            self.widths[bin] = self.widths[bin].midpoint(other.widths[bin]);
        }
    }

    /// The bin of an age and its place in it, from 0 to 1, unless it is off the grid.
    #[inline(always)]
    pub fn locate(&self, age: f64) -> Option<(usize, f64)> {
        let bin = self.starts.partition_point(|&start| start <= age).checked_sub(1)?;
        let phase = (age - self.starts[bin]) / self.widths[bin];
        (phase < 1.0 || bin + 1 < BINS).then_some((bin, phase))
    }

    #[inline(always)]
    pub fn age(&self, bin: usize, phase: f64) -> f64 {
        self.starts[bin] + phase * self.widths[bin]
    }
}
