//! How much the values of two columns speak for their being the ends of edges.
//!
//! The two ends draw on one set of names, and nobody meets themselves. Two attributes may draw on
//! one set too, but then they agree in about as many rows as chance has it.

use hashbrown::HashMap;

use super::columns::{Columns, Kind};

/// What a column's values look like.
#[derive(Clone, Copy)]
pub struct Look {
    /// For text: whether most values have a digit, and whether most have a space.
    style: [bool; 2],
    /// For numbers: the largest.
    largest: f64,
    /// For whole numbers: they are so far apart that two columns share one only as an id.
    sparse: bool,
}

impl Look {
    pub fn of(columns: &Columns, at: usize) -> Self {
        let most = |test: fn(char) -> bool| columns.share(at, |text| text.contains(test)) > 0.5;
        let numbers = columns.numbers(at);
        let least = numbers.iter().copied().fold(f64::INFINITY, f64::min);
        let largest = numbers.iter().copied().fold(0.0, f64::max);
        // Numbers of five digits or more that fill under a hundredth of their range.
        let sparse = least >= 1e4 && largest - least > 100.0 * columns.typed[at].distinct as f64;
        Self { style: [most(char::is_numeric), most(char::is_whitespace)], largest, sparse }
    }
}

/// What two columns have in common.
pub struct Overlap {
    /// The number of values that both have.
    pub shared: usize,
    /// That number as a share of all their values (Jaccard's index).
    pub jaccard: f64,
    /// Whether the values are names that two columns would not share by chance.
    pub telling: bool,
    /// Whether they are of one style, or numbers of one size.
    pub alike: bool,
    /// The share of rows that have both.
    pub complete: f64,
    pub points: f64,
}

impl Overlap {
    pub fn of(columns: &Columns, looks: &[Look], [a, b]: [usize; 2]) -> Self {
        let (left, right) = (&columns.typed[a], &columns.typed[b]);
        let (mut shared, mut agreeing_pairs) = (0, 0.0);
        for [here, there] in left.shared(right) {
            shared += 1;
            agreeing_pairs += f64::from(here) * f64::from(there);
        }
        let names = left.counts.len() + right.counts.len() - shared;
        let jaccard = shared as f64 / names.max(1) as f64;
        let rows = || left.cells.iter().zip(&right.cells).filter(|(a, b)| **a != 0 && **b != 0);
        let (both, loops) = (rows().count() as f64, rows().filter(|(a, b)| a == b).count() as f64);

        let numeric = [left.kind, right.kind].map(Kind::is_numeric);
        let [small, large] =
            [f64::min, f64::max].map(|pick| pick(looks[a].largest, looks[b].largest));
        let alike = match numeric {
            [true, true] => left.kind == right.kind && large <= 3.0 * small.max(1.0),
            [false, false] => looks[a].style == looks[b].style,
            _ => false,
        };
        let telling = shared > 0 && (numeric == [false; 2] || looks[a].sparse && looks[b].sparse);
        let fractions = left.kind == Kind::Fraction || right.kind == Kind::Fraction;
        let overlap = match shared {
            0 if numeric[0] != numeric[1] => -3.0,
            0 if !numeric[0] && (left.is_category() || right.is_category()) => -3.0,
            0 => 0.0,
            // Three names in common are hardly chance, unless there are few names in all.
            _ if telling => 2.5 + shared.min(3) as f64 * if names >= 6 { 1.0 } else { 0.5 },
            _ if fractions => 0.0,
            // Any two columns of small numbers have some in common, and two scales have all.
            _ if left.is_category() && right.is_category() && names <= 12 => 2.5 * jaccard,
            _ => 1.5 + 2.5 * jaccard.sqrt(),
        };
        // The log of the odds between two Poisson counts of rows that agree: a tenth of what chance
        // gives, for edges, against all of it. The bounds keep it from deciding alone.
        let by_chance = both * agreeing_pairs / (left.filled * right.filled).max(1) as f64;
        let strangers = (0.9 * by_chance - loops * std::f64::consts::LN_10).clamp(-5.0, 1.0);
        let points = overlap + f64::from(alike) + strangers;
        Self {
            shared,
            jaccard,
            telling,
            alike,
            complete: both / left.cells.len().max(1) as f64,
            points,
        }
    }
}

/// Whether each name in the columns `ends` always has the same value beside it in `details`, as
/// when those hold its label or its department.
pub fn describes(columns: &Columns, details: [usize; 2], ends: [usize; 2]) -> bool {
    let (mut seen, mut confirmed) = (HashMap::new(), 0);
    for side in 0..2 {
        let cells = columns.typed[ends[side]].cells.iter().zip(&columns.typed[details[side]].cells);
        for (name, detail) in cells.filter(|(name, detail)| **name != 0 && **detail != 0) {
            match seen.insert(name, detail) {
                Some(earlier) if earlier != detail => return false,
                earlier => confirmed += usize::from(earlier.is_some()),
            }
        }
    }
    // One or two repeats may agree by chance.
    confirmed >= 3
}
