//! The range of the x axis, and the round numbers that label it.

use super::PlotAxis;
use super::figure::Figure;

pub(super) struct Axis {
    pub low: f64,
    pub high: f64,
    logarithmic: bool,
    /// Whether its values are counts.
    whole: bool,
}

impl Axis {
    /// The data's range with a margin.
    pub fn new(figure: &Figure) -> Self {
        let curves = figure.curves.iter().filter(|curve| !curve.level);
        let xs = || curves.clone().flat_map(|curve| &curve.points).map(|point| point.x);
        let (least, most) =
            (xs().reduce(f64::min).unwrap_or(1.0), xs().reduce(f64::max).unwrap_or(1.0));
        let whole = !matches!(figure.axis, PlotAxis::IdentityTruth | PlotAxis::DirectionTruth);
        let (low, high) = match figure.axis {
            PlotAxis::Strategy => (-0.5, figure.categories.len().max(1) as f64 - 0.5),
            _ if figure.logarithmic && least == most => (least / 2.2, most * 2.2),
            _ if figure.logarithmic => (least / 1.15, most * 1.15),
            _ if whole => (0.0, most.max(1.0) * 1.025),
            // One value says nothing of a scale, so it is shown among all probabilities.
            _ if most - least < 1e-6 => (-0.025, 1.025),
            _ => (least - (most - least) * 0.025, most + (most - least) * 0.025),
        };
        Self { low, high, logarithmic: figure.logarithmic, whole }
    }

    /// How far along the axis a value lies, from 0 to 1.
    pub fn share(&self, x: f64) -> f32 {
        let scaled = |x: f64| if self.logarithmic { x.ln() } else { x };
        ((scaled(x) - scaled(self.low)) / (scaled(self.high) - scaled(self.low))) as f32
    }

    /// The most round numbers that lie at least this share of the axis apart.
    pub fn ticks(&self, gap: f32) -> Vec<f64> {
        let decades = self.low.max(1e-12).log10().floor() as i32..=self.high.log10().ceil() as i32;
        let in_decades = |leading: &[f64], stride: usize| -> Vec<f64> {
            let powers = decades.clone().step_by(stride).map(|decade| 10_f64.powi(decade));
            powers.flat_map(|power| leading.iter().map(move |first| first * power)).collect()
        };
        let mut choices = Vec::new();
        if self.logarithmic {
            let ladders: [&[f64]; 4] = [
                &[1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 7.0],
                &[1.0, 2.0, 3.0, 5.0],
                &[1.0, 2.0, 5.0],
                &[1.0, 3.0],
            ];
            choices.extend(ladders.map(|leading| in_decades(leading, 1)));
            choices.extend([1, 2, 4].map(|stride| in_decades(&[1.0], stride)));
        }
        let unit = 10_f64.powf(((self.high - self.low) / 10.0).log10().floor());
        for step in [1.0, 2.0, 5.0, 10.0, 20.0, 50.0].map(|multiple| multiple * unit) {
            let multiples = (self.low / step).ceil() as i64..=(self.high / step).floor() as i64;
            choices.push(multiples.map(|multiple| multiple as f64 * step).collect());
        }
        for ticks in &mut choices {
            // Rounded, so that 3 × 0.1 is written as 0.3.
            ticks.iter_mut().for_each(|x| *x = (*x * 1e12).round() / 1e12 + 0.0);
            let allowed = |x: f64| if self.whole { x.fract() == 0.0 } else { x <= 1.0 };
            ticks.retain(|&x| (self.low..=self.high).contains(&x) && allowed(x));
        }
        let has_room = |ticks: &Vec<f64>| {
            ticks.windows(2).all(|pair| self.share(pair[1]) - self.share(pair[0]) >= gap)
        };
        // The last of equals wins.
        choices.into_iter().rev().filter(has_room).max_by_key(Vec::len).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::Axis;

    fn ticks(low: f64, high: f64, logarithmic: bool, whole: bool) -> Vec<f64> {
        Axis { low, high, logarithmic, whole }.ticks(0.07)
    }

    #[test]
    fn a_short_logarithmic_axis_has_as_many_labels_as_a_long_one() {
        assert_eq!(ticks(7.0, 37.0, true, true), [10.0, 15.0, 20.0, 25.0, 30.0, 35.0]);
        assert_eq!(
            ticks(0.9, 600.0, true, true),
            [1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 200.0, 500.0]
        );
    }

    #[test]
    fn counts_get_whole_labels_and_probabilities_short_ones() {
        assert_eq!(ticks(0.0, 3.1, false, true), [0.0, 1.0, 2.0, 3.0]);
        assert_eq!(ticks(0.09, 0.41, false, false), [0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4]);
    }
}
