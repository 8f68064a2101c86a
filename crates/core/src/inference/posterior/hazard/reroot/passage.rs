//! The factor of a tree edge, and arithmetic on the weights of a node's bins.

use std::array::from_fn;

use crate::inference::posterior::rows::{BINS, ByBin, exp, sum};

/// Where the duration is known, this bin stands for being the source, at exactly that age.
pub const LAST: usize = BINS - 1;

/// One direction of a tree edge: h × S by the teller's bin and the hearer's.
#[derive(Clone, Debug, Default)]
pub struct Passage {
    /// At `LAST` + the teller's bin − the hearer's.
    pub by_lag: [f64; 2 * BINS],
    /// By the hearer's bin, for a teller at the known duration.
    pub pinned: Option<ByBin>,
}

impl Passage {
    /// For each bin of the teller, the weight of a `branch` whose top node it told.
    #[inline]
    pub fn message(&self, branch: &ByBin) -> ByBin {
        let mut message = [0.0; BINS];
        let hearers = if self.pinned.is_some() { LAST } else { BINS };
        for (bin, &weight) in
            branch[..hearers].iter().enumerate().filter(|(_, weight)| **weight > 0.0)
        {
            let lags = &self.by_lag[LAST - bin..][..BINS];
            message = from_fn(|teller| message[teller] + weight * lags[teller]);
        }
        if let Some(pinned) = &self.pinned {
            message[LAST] = sum(&from_fn(|bin| pinned[bin] * branch[bin]));
        }
        message
    }

    /// The weights of the hearer's bins, given the teller's.
    #[inline]
    pub fn given(&self, teller: usize, branch: &ByBin) -> ByBin {
        let mut weights: ByBin = match &self.pinned {
            Some(pinned) if teller == LAST => from_fn(|bin| pinned[bin] * branch[bin]),
            _ => from_fn(|bin| self.by_lag[LAST + teller - bin] * branch[bin]),
        };
        weights[LAST] *= f64::from(self.pinned.is_none());
        weights
    }
}

/// The row with a sum of 1, or zeros.
#[inline]
pub fn scaled(row: &ByBin) -> ByBin {
    let scale = 1.0 / (sum(row) + f64::MIN_POSITIVE);
    row.map(|weight| weight * scale)
}

/// The largest of the logarithms that have a weight.
#[inline]
pub fn top(weights: &ByBin, ln: &ByBin) -> f64 {
    weights
        .iter()
        .zip(ln)
        .fold(f64::MIN, |top, (&weight, &ln)| if weight > 0.0 && ln > top { ln } else { top })
}

/// The weights times the exponentials, over the largest of those.
#[inline]
pub fn weighted(weights: &ByBin, ln: &ByBin) -> ByBin {
    let top = top(weights, ln);
    from_fn(|bin| {
        weights[bin] * exp((ln[bin] - top).clamp(-200.0, 0.0)) * f64::from(ln[bin] - top > -200.0)
    })
}
