//! Colours, markers and dashes. Each curve differs from the others in more than its colour.

use whotold_core::strategy::StrategyName;

use super::PlotTheme;
use super::drawing::{At, Color};
use super::figure::Curve;

/// From Okabe and Ito's palette for colour-blind readers: orange, blue, green, purple,
/// vermilion and sky blue.
const COLORS: [Color; 6] =
    [[230, 159, 0], [0, 114, 178], [0, 158, 115], [204, 121, 167], [213, 94, 0], [86, 180, 233]];

/// Outlines around a point, in pixels: square, triangle, diamond, inverted triangle, hexagon.
const MARKERS: [&[At]; 5] = [
    &[(-3.5, -3.5), (3.5, -3.5), (3.5, 3.5), (-3.5, 3.5)],
    &[(0.0, -5.5), (5.0, 3.5), (-5.0, 3.5)],
    &[(0.0, -5.0), (5.0, 0.0), (0.0, 5.0), (-5.0, 0.0)],
    &[(0.0, 5.5), (5.0, -3.5), (-5.0, -3.5)],
    &[(-2.2, -3.8), (2.2, -3.8), (4.4, 0.0), (2.2, 3.8), (-2.2, 3.8), (-4.4, 0.0)],
];

/// One for each job of a comparison.
pub(super) const DASHES: [&[f32]; 8] = [
    &[],
    &[7.0, 4.0],
    &[2.0, 3.0],
    &[9.0, 3.0, 2.0, 3.0],
    &[14.0, 5.0],
    &[2.0, 7.0],
    &[8.0, 3.0, 2.0, 3.0, 2.0, 3.0],
    &[4.0, 8.0],
];

/// No two of this many curves share both colour and marker.
pub(super) const MOST_CURVES: usize = COLORS.len() * MARKERS.len();

#[derive(Clone, Copy)]
pub(super) struct Theme {
    pub paper: Color,
    pub ink: Color,
    pub faint: Color,
    pub grid: Color,
}

impl Theme {
    pub fn new(theme: PlotTheme) -> Self {
        match theme {
            PlotTheme::Light => {
                Self { paper: [255; 3], ink: [26; 3], faint: [96; 3], grid: [228; 3] }
            }
            PlotTheme::Dark => {
                Self { paper: [20, 23, 28], ink: [236; 3], faint: [170; 3], grid: [56; 3] }
            }
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Look {
    pub color: Color,
    pub marker: &'static [At],
    pub dashes: &'static [f32],
}

/// The first no-question line is grey and the first `adaptive` curve is in ink, in every figure.
/// Curves that differ only in their job differ only in their dashes, where they have lines.
pub(super) fn looks(curves: &[Curve], theme: &Theme, has_lines: bool) -> Vec<Look> {
    let mut reserved =
        vec![(StrategyName::Center, theme.faint), (StrategyName::Adaptive, theme.ink)];
    let (mut looks, mut taken) = (Vec::<Look>::new(), 0);
    for curve in curves {
        let twin = curves.iter().zip(&looks).find(|(other, _)| other.label == curve.label);
        let own = reserved.iter().position(|&(name, _)| has_lines && name == curve.strategy);
        let (color, marker) = match (twin, own) {
            (Some((_, look)), _) if has_lines => (look.color, look.marker),
            (_, Some(place)) => (reserved.remove(place).1, MARKERS[MARKERS.len() - 1]),
            _ => {
                taken += 1;
                (COLORS[(taken - 1) % COLORS.len()], MARKERS[(taken - 1) % MARKERS.len()])
            }
        };
        looks.push(Look { color, marker, dashes: DASHES[curve.job % DASHES.len()] });
    }
    looks
}
