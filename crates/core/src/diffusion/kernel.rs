//! The transmission kernel: how the hazard along one edge depends on the time since its teller
//! heard.
//!
//! Every spread model is scored through [`Hazard::at`]. It gives the hazard h(τ) and its integral
//! Λ(τ), so that the edge has stayed silent with the chance e^−Λ.

use std::sync::OnceLock;

use statrs::function::gamma::{gamma_lr, gamma_ur};

/// A table covers delays from 2^−12 to 2^12 mean delays. Outside, the hazard is that of its ends.
const OCTAVES: std::ops::Range<i32> = -12..12;
/// The least hazard in a table, per mean delay. With no zero, every history has a finite score,
/// and a chain that starts in an absurd one can leave it.
const LEAST_HAZARD: f64 = 1e-30;
/// An inferred Gamma shape is rounded to 2^(k/4), from 1/4 to 256, so that its table is built
/// once. A step changes the delay's standard deviation by 8%.
const SHAPE_STEPS: f64 = 4.0;
const SHAPES: std::ops::RangeInclusive<i32> = -8..=32;

/// The hazard of an edge.
pub(crate) trait Hazard: Copy {
    /// Whether Λ is in proportion to the weight, so that edges of equal delay can be pooled.
    const PROPORTIONAL: bool;

    /// Λ and h, `delay` after the teller heard.
    fn at(self, delay: f64, weight: f64) -> (f64, f64);

    /// The same for a teller who stops after `period`.
    #[inline(always)]
    fn until(self, delay: f64, weight: f64, period: f64) -> (f64, f64) {
        let telling = delay < period;
        let (cumulative, hazard) = self.at(if telling { delay } else { period }, weight);
        (cumulative, hazard * f64::from(telling))
    }
}

/// h = rate × w.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Constant(pub f64);

impl Hazard for Constant {
    const PROPORTIONAL: bool = true;

    #[inline(always)]
    fn at(self, delay: f64, weight: f64) -> (f64, f64) {
        (self.0 * weight * delay, self.0 * weight)
    }
}

/// A constant hazard with a hidden Gamma factor of this variance, integrated out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lomax {
    pub rate: f64,
    pub variance: f64,
}

impl Hazard for Lomax {
    const PROPORTIONAL: bool = false;

    #[inline(always)]
    fn at(self, delay: f64, weight: f64) -> (f64, f64) {
        let growth = 1.0 + self.variance * self.rate * weight * delay;
        (growth.ln() / self.variance, self.rate * weight / growth)
    }
}

/// h = w × the table's hazard, with time running at `rate`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tabulated<'a> {
    pub table: &'a Table,
    pub rate: f64,
}

impl Hazard for Tabulated<'_> {
    const PROPORTIONAL: bool = true;

    #[inline(always)]
    fn at(self, delay: f64, weight: f64) -> (f64, f64) {
        let (cumulative, hazard) = self.table.at(delay * self.rate);
        (weight * cumulative, weight * hazard * self.rate)
    }
}

/// An edge that never transmits with the chance e^(−strength × w), and else after a `delay`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gated<'a> {
    pub delay: Tabulated<'a>,
    pub strength: f64,
}

impl Hazard for Gated<'_> {
    const PROPORTIONAL: bool = false;

    #[inline(always)]
    fn at(self, delay: f64, weight: f64) -> (f64, f64) {
        let (cumulative, hazard) = self.delay.at(delay, 1.0);
        let closed = if weight > 0.0 { (-self.strength * weight).exp() } else { 1.0 };
        if closed == 0.0 {
            return (cumulative, hazard);
        }
        let pending = (1.0 - closed) * (-cumulative).exp();
        let least = LEAST_HAZARD * self.delay.rate * f64::from(weight > 0.0);
        (-(closed + pending).ln(), (hazard * pending / (closed + pending)).max(least))
    }
}

/// One of the hazards, with what it needs.
#[derive(Clone, Debug)]
pub(crate) enum Kernel {
    Constant(Constant),
    Lomax(Lomax),
    Tabulated { table: Table, rate: f64 },
    Gated { table: Table, rate: f64, strength: f64 },
}

impl Kernel {
    /// About how long a move takes with it, relative to the constant hazard.
    pub fn cost(&self) -> f64 {
        match self {
            Self::Constant(_) => 1.0,
            Self::Tabulated { .. } => 1.15,
            Self::Lomax(_) => 1.8,
            Self::Gated { .. } => 3.2,
        }
    }

    /// The cells of its table, which are the work of making it.
    pub fn size(&self) -> usize {
        match self {
            Self::Constant(_) | Self::Lomax(_) => 0,
            Self::Tabulated { table, .. } | Self::Gated { table, .. } => table.cells.len(),
        }
    }
}

/// Evaluates `$body` with `$hazard` bound to the kernel's own type, so that each inner loop is
/// compiled for one formula.
macro_rules! with_hazard {
    ($kernel:expr, $hazard:ident => $body:expr) => {{
        use $crate::diffusion::kernel::{Gated, Kernel, Tabulated};
        match *$kernel {
            Kernel::Constant($hazard) => $body,
            Kernel::Lomax($hazard) => $body,
            Kernel::Tabulated { ref table, rate } => {
                let $hazard = Tabulated { table, rate };
                $body
            }
            Kernel::Gated { ref table, rate, strength } => {
                let $hazard = Gated { delay: Tabulated { table, rate }, strength };
                $body
            }
        }
    }};
}
pub(crate) use with_hazard;

/// A hazard that is constant within each of many narrow cells, which are even in the logarithm of
/// time. A float's leading bits number its cell, so a look-up needs no logarithm.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// The bits of a float below those that number its cell.
    shift: u32,
    /// The number of the first cell.
    first: i64,
    /// Each cell's Λ at time 0 if its hazard had always held, and that hazard.
    cells: Vec<(f64, f64)>,
}

impl Table {
    /// The Gamma distribution of mean 1 and this shape. Cells are at most a twentieth of its
    /// standard deviation wide.
    pub fn gamma(shape: f64) -> Self {
        Self::gamma_at(shape, 5)
    }

    /// As [`Table::gamma`] for the nearest of the usual shapes, with cells four times as wide.
    pub fn usual_gamma(shape: f64) -> &'static Self {
        static TABLES: [OnceLock<Table>; 41] = [const { OnceLock::new() }; 41];
        let step =
            ((shape.log2() * SHAPE_STEPS).round() as i32).clamp(*SHAPES.start(), *SHAPES.end());
        TABLES[(step - SHAPES.start()) as usize]
            .get_or_init(|| Self::gamma_at((f64::from(step) / SHAPE_STEPS).exp2(), 3))
    }

    fn gamma_at(shape: f64, least_bits: u32) -> Self {
        let bits = least_bits + (shape.log2() / 2.0).ceil().max(0.0) as u32;
        let shift = f64::MANTISSA_DIGITS - 1 - bits;
        let cell = |octave: i32| (f64::from(octave).exp2().to_bits() >> shift) as i64;
        let cumulative = |time: f64| match gamma_lr(shape, shape * time) {
            done if done < 0.5 => -(-done).ln_1p(),
            _ => -gamma_ur(shape, shape * time).ln(),
        };
        let edges = (cell(OCTAVES.start)..=cell(OCTAVES.end)).map(|cell| start_of(cell, shift));
        // Before Λ = 1e-15 nothing happens, and from 70 on the hazard has all but settled.
        let points = edges.map(|time| (time, cumulative(time))).skip_while(|point| point.1 < 1e-15);
        Self::through(shift, points.take_while(|point| point.1 < 70.0))
    }

    /// The table whose Λ passes through these points, which are the starts of successive cells.
    fn through(shift: u32, points: impl Iterator<Item = (f64, f64)>) -> Self {
        let (mut cells, mut first, mut last) = (Vec::new(), 0, (0.0, 0.0));
        for (time, cumulative) in points {
            if cells.is_empty() {
                first = (f64::to_bits(time) >> shift) as i64 - 1;
            }
            let hazard = ((cumulative - last.1) / (time - last.0)).max(LEAST_HAZARD);
            cells.push((last.1 - hazard * last.0, hazard));
            last = (time, cumulative);
        }
        Self { shift, first, cells }
    }

    /// This delay with a hidden Gamma factor of `variance` on its hazard, on an edge that never
    /// transmits with the chance e^−`strength`.
    pub fn mixed(&self, variance: f64, strength: f64) -> Self {
        let closed = (-strength).exp();
        let mix = |time: f64| {
            let plain = self.at(time).0;
            let uneven = if variance > 0.0 { (variance * plain).ln_1p() / variance } else { plain };
            match ((1.0 - closed) * (-uneven).exp_m1(), closed > 0.0) {
                (told, _) if told > -0.5 => (time, -told.ln_1p()),
                (_, true) => (time, -(closed + (1.0 - closed) * (-uneven).exp()).ln()),
                (_, false) => (time, uneven),
            }
        };
        let cells = self.first + 1..=self.first + self.cells.len() as i64;
        let last = start_of(*cells.end(), self.shift);
        let mut table =
            Self::through(self.shift, cells.map(|cell| mix(start_of(cell, self.shift))));
        // A hidden factor leaves a long tail. One last cell follows it for as long again.
        let ((near, before), (far, after)) = (mix(last), mix(2.0 * last));
        let hazard = ((after - before) / (far - near)).max(LEAST_HAZARD);
        table.cells.push((before - hazard * near, hazard));
        table
    }

    /// The time at which Λ reaches `level`.
    pub fn time_of(&self, level: f64) -> f64 {
        let end = |cell: usize| self.at(start_of(self.first + cell as i64 + 1, self.shift)).0;
        let cell = (0..self.cells.len()).find(|&cell| end(cell) >= level);
        let (intercept, hazard) = self.cells[cell.unwrap_or(self.cells.len() - 1)];
        (level - intercept) / hazard
    }

    /// Λ at the end of the table.
    pub fn total(&self) -> f64 {
        self.at(start_of(self.first + self.cells.len() as i64, self.shift)).0
    }

    #[inline(always)]
    fn at(&self, time: f64) -> (f64, f64) {
        let cell = ((time.to_bits() >> self.shift) as i64 - self.first).max(0) as usize;
        let (intercept, hazard) = self.cells[cell.min(self.cells.len() - 1)];
        (intercept + hazard * time, hazard)
    }
}

fn start_of(cell: i64, shift: u32) -> f64 {
    f64::from_bits((cell as u64) << shift)
}

#[cfg(test)]
mod tests {
    use statrs::distribution::{Continuous, ContinuousCDF, Gamma};

    use super::*;

    #[test]
    fn a_table_follows_the_gamma_distribution() {
        for shape in [1.0 / 16.0, 0.5, 1.0, 4.0, 30.25, 10_000.0] {
            let (table, exact) = (Table::gamma(shape), Gamma::new(shape, shape).unwrap());
            for quantile in [0.7, 0.8, 0.9, 0.99] {
                let time = exact.inverse_cdf(quantile);
                let (cumulative, hazard) = table.at(time);
                assert!(((-cumulative).exp() - exact.sf(time)).abs() < 1e-3, "{shape} {time}");
                let density = hazard * (-cumulative).exp();
                assert!((density / exact.pdf(time) - 1.0).abs() < 0.03, "{shape} {time}");
            }
        }
    }

    #[test]
    fn the_mixed_table_agrees_with_the_formulas_that_it_generalises() {
        let plain = Table::gamma(1.0);
        let (uneven, gated) = (plain.mixed(2.25, f64::INFINITY), plain.mixed(0.0, 0.3));
        let delay = Tabulated { table: &plain, rate: 1.0 };
        for time in [0.001, 0.3, 2.0, 40.0] {
            let lomax = Lomax { rate: 1.0, variance: 2.25 }.at(time, 1.0).0;
            assert!((uneven.at(time).0 / lomax - 1.0).abs() < 1e-3, "{time}");
            let direct = Gated { delay, strength: 0.15 }.at(time, 2.0).0;
            assert!((gated.at(time).0 / direct - 1.0).abs() < 1e-3, "{time}");
        }
        assert!((uneven.at(uneven.time_of(0.4)).0 - 0.4).abs() < 1e-12);
    }
}
