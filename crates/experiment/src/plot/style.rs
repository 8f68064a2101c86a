//! Colours and markers. Each curve differs from the others in more than its colour.

use plotters::style::RGBColor;

use super::PlotTheme;
use super::figure::Curve;
use whotold_core::strategy::StrategyName;

/// From Okabe and Ito's palette for colour-blind readers: orange, blue, green, purple,
/// vermilion and sky blue.
const COLORS: [RGBColor; 6] = [
    RGBColor(230, 159, 0),
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(213, 94, 0),
    RGBColor(86, 180, 233),
];

/// Outlines around a point, in pixels: square, triangle, diamond, inverted triangle, octagon.
const MARKERS: [&[(i32, i32)]; 5] = [
    &[(-3, -3), (3, -3), (3, 3), (-3, 3)],
    &[(0, -5), (5, 4), (-5, 4)],
    &[(0, -5), (5, 0), (0, 5), (-5, 0)],
    &[(0, 5), (5, -4), (-5, -4)],
    &[(-2, -4), (2, -4), (4, -2), (4, 2), (2, 4), (-2, 4), (-4, 2), (-4, -2)],
];

/// No two of this many curves share both colour and marker.
pub(super) const MOST_CURVES: usize = COLORS.len() * MARKERS.len();

pub(super) struct Theme {
    pub paper: RGBColor,
    pub ink: RGBColor,
    pub faint: RGBColor,
    pub grid: RGBColor,
}

impl Theme {
    pub fn new(theme: PlotTheme) -> Self {
        let grey = |level| RGBColor(level, level, level);
        match theme {
            PlotTheme::Light => {
                Self { paper: grey(255), ink: grey(26), faint: grey(96), grid: grey(228) }
            }
            PlotTheme::Dark => Self {
                paper: RGBColor(20, 23, 28),
                ink: grey(236),
                faint: grey(170),
                grid: grey(56),
            },
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Look {
    pub color: RGBColor,
    pub marker: &'static [(i32, i32)],
}

/// The first no-question line is grey and the first `adaptive` curve is in ink, in every figure.
pub(super) fn looks(curves: &[Curve], theme: &Theme) -> Vec<Look> {
    let mut reserved =
        vec![(StrategyName::Center, theme.faint), (StrategyName::Adaptive, theme.ink)];
    let mut taken = 0;
    let look = |curve: &Curve| match reserved.iter().position(|&(name, _)| name == curve.strategy) {
        Some(place) => Look { color: reserved.remove(place).1, marker: MARKERS[MARKERS.len() - 1] },
        None => {
            let look = Look {
                color: COLORS[taken % COLORS.len()],
                marker: MARKERS[taken % MARKERS.len()],
            };
            taken += 1;
            look
        }
    };
    curves.iter().map(look).collect()
}
