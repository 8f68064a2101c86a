//! Arithmetic on a row of bins, in forms that the compiler vectorises.

use std::array::from_fn;

use rand::RngExt;

use crate::random::Rng;

/// The ages that a node chooses among when all are redrawn together. More bins make each step
/// dearer, and fewer make it too coarse to move the source.
pub const BINS: usize = 16;

/// One value for each bin.
pub type ByBin = [f64; BINS];

/// A row from its values. Unlike `from_fn`, it is sure to be inlined, and so vectorised.
#[inline(always)]
pub fn row(value: impl Fn(usize) -> f64) -> ByBin {
    let mut values = [0.0; BINS];
    for (bin, place) in values.iter_mut().enumerate() {
        *place = value(bin);
    }
    values
}

/// For each bin, the sum of the bins before it; and the sum of all. Each four are summed apart, so
/// that few additions wait for each other.
#[inline(always)]
pub fn sums_before(values: &ByBin) -> (ByBin, f64) {
    let (mut before, mut total) = ([0.0; BINS], 0.0);
    for (sums, &[a, b, c, d]) in before.as_chunks_mut().0.iter_mut().zip(values.as_chunks().0) {
        *sums = [total, total + a, total + (a + b), total + (a + b + c)];
        total += (a + b) + (c + d);
    }
    (before, total)
}

/// As [`draw`] among the first `count` bins, with no branch that depends on the weights.
#[inline(always)]
pub fn draw_below(weights: &ByBin, count: usize, rng: &mut Rng) -> usize {
    let (before, all) = sums_before(weights);
    let point = rng.random::<f64>() * before.get(count).copied().unwrap_or(all);
    let bin = before[1..].iter().map(|&sum| usize::from(sum <= point)).sum();
    match bin < count && weights[bin] > 0.0 {
        true => bin,
        // Rounding has led to a bin without weight, or none has any.
        false => draw(&weights[..count], rng),
    }
}

/// Four running sums, which the processor can add side by side.
#[inline(always)]
pub fn sum(values: &ByBin) -> f64 {
    let mut lanes = [0.0; 4];
    for chunk in values.as_chunks::<4>().0 {
        lanes = from_fn(|lane| lanes[lane] + chunk[lane]);
    }
    (lanes[0] + lanes[1]) + (lanes[2] + lanes[3])
}

/// Each value to the power `exponent` − 1, by repeated squaring.
#[inline(always)]
pub fn power_less_one(values: &ByBin, exponent: u32) -> ByBin {
    let Some(exponent) = exponent.checked_sub(1) else {
        return row(|bin| 1.0 / values[bin]);
    };
    let Some(top_bit) = exponent.checked_ilog2() else {
        return [1.0; BINS];
    };
    let mut result = *values;
    for bit in (0..top_bit).rev() {
        result = row(|bin| result[bin] * result[bin]);
        if exponent >> bit & 1 == 1 {
            result = row(|bin| result[bin] * values[bin]);
        }
    }
    result
}

/// e^x to nine digits for |x| < 700. Unlike the library's, it has no branch and so vectorises.
#[inline(always)]
pub fn exp(x: f64) -> f64 {
    // Adding 1.5 × 2^52 rounds to an integer, and leaves it in the lowest bits.
    const SHIFT: f64 = 6_755_399_441_055_744.0;
    let shifted = x * std::f64::consts::LOG2_E + SHIFT;
    let r = x - (shifted - SHIFT) * std::f64::consts::LN_2;
    let square = r * r;
    let low = (1.0 + r) + square * (0.5 + r * (1.0 / 6.0));
    let middle = (1.0 / 24.0 + r * (1.0 / 120.0)) + square * (1.0 / 720.0 + r * (1.0 / 5040.0));
    let fourth = square * square;
    let series = low + fourth * (middle + fourth * (1.0 / 40320.0));
    series * f64::from_bits(shifted.to_bits().wrapping_add(1023) << 52)
}

/// An index with a chance in proportion to its weight; 0 if there is no weight.
#[inline(always)]
pub fn draw(weights: &[f64], rng: &mut Rng) -> usize {
    let mut left = rng.random::<f64>() * weights.iter().sum::<f64>();
    for (index, &weight) in weights.iter().enumerate() {
        left -= weight;
        if left < 0.0 {
            return index;
        }
    }
    weights.iter().rposition(|&weight| weight > 0.0).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_samplers_exponential_matches_the_library() {
        for step in -6000..=6000 {
            let x = f64::from(step) / 100.0;
            assert!((super::exp(x) / x.exp() - 1.0).abs() < 1e-9, "at {x}");
        }
    }
}
