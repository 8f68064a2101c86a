//! Tells `time node node` from `node node weight`, when all three are numbers.

use hashbrown::HashSet;

/// Whether there is a sign that the first of three columns is a time or a row number. `front` is
/// the share of values that the first two have in common, and `back` that of the last two.
pub fn starts_with_time([first, second, third]: [Vec<f64>; 3], front: f64, back: f64) -> bool {
    Triples { first, second, third, front, back }.start_with_time()
}

struct Triples {
    first: Vec<f64>,
    second: Vec<f64>,
    third: Vec<f64>,
    front: f64,
    back: f64,
}

impl Triples {
    fn start_with_time(&self) -> bool {
        let Self { first, second, third, .. } = self;
        if !whole(first) && whole(second) {
            return true;
        }
        if !whole(third) || third.iter().any(|&value| value < 0.0) {
            return false;
        }
        // Nobody meets themselves, but a weight may well equal the id beside it.
        let coincide = first.len() < 50 && second.iter().zip(third).any(|(b, c)| b == c);
        self.is_numbered()
            || self.is_log_of_steps()
            || (self.back >= 0.8 && first.is_sorted() && largest(third) >= 10.0)
            || (!coincide && (self.is_clocked() || self.ends_with_a_pair()))
    }

    /// The first column counts the rows, and is not merely the start of a path.
    fn is_numbered(&self) -> bool {
        let steps = self.first.iter().zip(&self.second).filter(|(a, b)| **a + 1.0 == **b).count();
        self.first.len() >= 5
            && counts_up(&self.first)
            && steps * 2 < self.first.len()
            && varies(&self.third)
    }

    /// Where times are small numbers, they pass for ids. But a log is sorted by them and never has
    /// one id twice in a row, whereas read as edges it has loops and repeats.
    fn is_log_of_steps(&self) -> bool {
        let Self { first, second, third, .. } = self;
        let rows = || first.iter().zip(second).zip(third).map(|((&a, &b), &c)| [a, b, c]);
        if !first.is_sorted()
            || !varies(third)
            || self.back == 0.0
            || rows().any(|[_, b, c]| b == c)
        {
            return false;
        }
        let pairs: HashSet<_> = rows().map(|[a, b, _]| (a.to_bits(), b.to_bits())).collect();
        let odd_as_edges = first.len() - pairs.len() + rows().filter(|[a, b, _]| a == b).count();
        let ordered = |side: usize| rows().all(|row| row[side] < row[side + 1]);
        let same_scale =
            largest(third) * 3.0 >= largest(second) && largest(second) * 3.0 >= largest(third);
        (same_scale || self.back >= 0.15)
            && (odd_as_edges > first.len() / 100 || (first.len() >= 8 && ordered(1) && !ordered(0)))
    }

    /// The first column holds seconds since 1970, or the ticks of a sensor.
    fn is_clocked(&self) -> bool {
        let Self { first, second, third, front, .. } = self;
        let epoch = |values: &[f64]| values.iter().all(|&value| value >= 1e7);
        let ticks = |values: &[f64]| values.iter().all(|value| value % 5.0 == 0.0);
        (epoch(first) && !epoch(second) && !epoch(third) && *front == 0.0)
            || (first.is_sorted()
                && varies(first)
                && ticks(first)
                && !ticks(second)
                && *front < 0.2)
    }

    /// The last two columns are more alike than the first two.
    fn ends_with_a_pair(&self) -> bool {
        let Self { first, second, third, front, back } = self;
        let ids = largest(second).max(largest(third));
        let same_scale = largest(third) * 3.0 >= largest(second);
        let apart = *front == 0.0 && first.is_sorted() && largest(first) > ids;
        let above_first = |values: &[f64]| values.iter().all(|&value| value > largest(first));
        let same_band = above_first(second) && above_first(third) && largest(second) * 3.0 >= ids;
        let alike = same_scale && (apart || (same_band && first.is_sorted()));
        varies(third) && (alike || (*back >= 0.15 && *back > 2.0 * front))
    }
}

fn counts_up(values: &[f64]) -> bool {
    values.windows(2).all(|pair| pair[0] + 1.0 == pair[1])
}

fn whole(values: &[f64]) -> bool {
    values.iter().all(|value| value.fract() == 0.0)
}

fn varies(values: &[f64]) -> bool {
    values.windows(2).any(|pair| pair[0] != pair[1])
}

fn largest(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}
