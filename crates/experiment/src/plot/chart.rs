//! Lays a figure out: the heading, the axes, the curves and the legend.

use super::PlotOptions;
use super::axis::Axis;
use super::drawing::{At, Color, Drawing, Shape, Text, text_width, wrapped};
use super::figure::{Curve, Figure, Point};
use super::legend::Legend;
use super::style::{Look, Theme, looks};

/// Font sizes in pixels. At the default width across two columns of print, the least is 7 points.
pub(super) const SMALL: f32 = 13.0;
const AXIS_TITLE: f32 = 14.0;
const TITLE: f32 = 18.0;
/// The distance between two lines of text, as a share of its size, and for small text.
const LEADING: f32 = 1.3;
pub(super) const LINE: f32 = LEADING * SMALL;
const MARGIN: f32 = 14.0;
/// The room for the y axis' title and labels.
const Y_AXIS: f32 = 48.0;
/// A narrower figure has its legend below the plot, and a wider one beside it.
const WIDE: f32 = 700.0;
const USUAL_HEIGHT: f32 = 520.0;
/// The longest name of a strategy that is set upright under the axis.
const UPRIGHT_NAME: f32 = 130.0;

/// The rectangle that the axes enclose.
#[derive(Clone, Copy)]
struct Frame {
    left: f32,
    right: f32,
    top: f32,
    bottom: f32,
}

pub(super) struct Painter<'a> {
    pub figure: &'a Figure,
    pub theme: Theme,
    /// One for each curve.
    pub looks: Vec<Look>,
    axis: Axis,
    shapes: Vec<Shape>,
}

pub(super) fn draw(figure: &Figure, options: &PlotOptions) -> Drawing {
    let theme = Theme::new(options.theme);
    let looks = looks(&figure.curves, &theme, figure.has_lines());
    let mut painter = Painter { figure, theme, looks, axis: Axis::new(figure), shapes: Vec::new() };
    let (width, given) = (options.width as f32, options.height.map(|height| height as f32));
    let (room, left) = (width - 2.0 * MARGIN, MARGIN + Y_AXIS);
    let top = painter.heading(room, given.is_some_and(|height| height < 400.0));
    let (legend, corner, mut frame, height);
    if width >= WIDE {
        let side = Legend::natural_width(figure).min(0.33 * room);
        legend = Legend::new(figure, side, given.map_or(f32::MAX, |height| height - top - MARGIN));
        height = given.unwrap_or(USUAL_HEIGHT.max(top + legend.height() + MARGIN)).ceil();
        corner = (width - MARGIN - side, top);
        frame = Frame { left, right: corner.0 - 22.0, top, bottom: height - MARGIN };
    } else {
        legend = Legend::new(figure, room, given.map_or(f32::MAX, |height| 0.4 * (height - top)));
        // The plot is a little wider than high, but never too low for its labels.
        let natural = top + (0.7 * room).max(320.0) + 2.0 * MARGIN + legend.height();
        height = given.unwrap_or(natural).ceil();
        corner = (MARGIN, height - MARGIN - legend.height());
        frame = Frame { left, right: width - MARGIN - 6.0, top, bottom: corner.1 - MARGIN };
    }
    painter.x_axis(&mut frame);
    painter.y_axis(frame);
    painter.curves(frame, legend.len(), options.bands);
    legend.draw(&mut painter, corner);
    let title = if figure.title.is_empty() { "Detection rates" } else { &figure.title }.to_owned();
    Drawing { width, height, paper: painter.theme.paper, title, shapes: painter.shapes }
}

impl Painter<'_> {
    pub fn add(&mut self, shape: Shape) {
        self.shapes.push(shape);
    }

    pub fn mark(&mut self, look: Look, (x, y): At) {
        let outline = look.marker.iter().map(|(dx, dy)| (x + dx, y + dy)).collect();
        self.add(Shape::Area { outline, color: look.color, opacity: 1.0 });
    }

    /// Sets lines of text from a top edge downwards, and returns the bottom edge.
    pub fn paragraph(
        &mut self,
        lines: &[String],
        (x, mut top): At,
        anchor: f32,
        size: f32,
        color: Color,
    ) -> f32 {
        for content in lines.iter().cloned() {
            let at = (x, top + 0.88 * size);
            self.add(Shape::Text(Text { content, at, anchor, size, color, upward: false }));
            top += LEADING * size;
        }
        top
    }

    fn upright(&mut self, content: String, at: At, anchor: f32, size: f32) {
        let color = self.theme.ink;
        self.add(Shape::Text(Text { content, at, anchor, size, color, upward: true }));
    }

    fn rule(&mut self, from: At, to: At, color: Color) {
        self.add(Shape::Line { points: vec![from, to], color, width: 1.0, dashes: &[] });
    }

    /// Returns where the plot may begin.
    fn heading(&mut self, room: f32, cramped: bool) -> f32 {
        let (Figure { title, subtitle, .. }, Theme { ink, faint, .. }) = (self.figure, &self.theme);
        let parts = [(title, TITLE, *ink, 2), (subtitle, SMALL, *faint, 4)];
        let mut top = MARGIN;
        for (text, size, color, most) in parts {
            let lines = wrapped(text, size, room, if cramped { most / 2 } else { most });
            top = self.paragraph(&lines, (MARGIN, top), 0.0, size, color);
        }
        if top > MARGIN { top + 14.0 } else { top }
    }

    /// Takes the room for the axis' title and labels from the bottom of the frame.
    fn x_axis(&mut self, frame: &mut Frame) {
        let (Theme { ink, grid, .. }, width) = (self.theme, frame.right - frame.left);
        if !self.figure.has_lines() {
            return self.categories(frame);
        }
        let title = wrapped(self.figure.x_title(), AXIS_TITLE, width, 2);
        frame.bottom -= LEADING * AXIS_TITLE * title.len() as f32;
        self.paragraph(&title, (frame.left + width / 2.0, frame.bottom), 0.5, AXIS_TITLE, ink);
        frame.bottom -= LINE + 12.0;
        let label = text_width(&format!("{:.0}", self.axis.high.max(1000.0)), SMALL);
        for tick in self.axis.ticks((label + 10.0) / width) {
            let x = frame.left + width * self.axis.share(tick);
            self.rule((x, frame.top), (x, frame.bottom + 4.0), grid);
            self.paragraph(&[tick.to_string()], (x, frame.bottom + 7.0), 0.5, SMALL, ink);
        }
    }

    /// The strategies' names, side by side where they fit and upright otherwise.
    fn categories(&mut self, frame: &mut Frame) {
        let (names, ink) = (&self.figure.categories, self.theme.ink);
        let slot = (frame.right - frame.left) / names.len().max(1) as f32;
        let level: Vec<_> = names.iter().map(|name| wrapped(name, SMALL, slot - 4.0, 5)).collect();
        let fit = level.iter().flatten().all(|line| !line.ends_with('…'));
        let upright = UPRIGHT_NAME.min(0.45 * (frame.bottom - frame.top));
        let lines = level.iter().map(Vec::len).max().unwrap_or(0);
        frame.bottom -= 7.0 + if fit { LINE * lines as f32 } else { upright };
        for (index, (name, lines)) in names.iter().zip(level).enumerate() {
            let (x, top) = (frame.left + slot * (index as f32 + 0.5), frame.bottom + 7.0);
            if fit {
                self.paragraph(&lines, (x, top), 0.5, SMALL, ink);
                continue;
            }
            let lines = wrapped(name, SMALL, upright, ((slot / LINE) as usize).clamp(1, 3));
            let first = x + 0.35 * SMALL - LINE * (lines.len() as f32 - 1.0) / 2.0;
            for (row, line) in lines.into_iter().enumerate() {
                self.upright(line, (first + LINE * row as f32, top), 1.0, SMALL);
            }
        }
    }

    fn y_axis(&mut self, frame: Frame) {
        let (Theme { ink, faint, grid, .. }, Frame { left, right, top, bottom }) =
            (self.theme, frame);
        let steps = [10, 5, 2].into_iter().find(|&steps| bottom - top >= 26.0 * steps as f32);
        let steps = steps.unwrap_or(1);
        for rate in (0..=steps).map(|step| f64::from(step) / f64::from(steps)) {
            let y = frame.y(rate);
            self.rule((left - 4.0, y), (right, y), grid);
            self.paragraph(&[format!("{rate:.1}")], (left - 7.0, y - 7.0), 1.0, SMALL, ink);
        }
        self.rule((left, top), (left, bottom), faint);
        self.rule((left, bottom), (right, bottom), faint);
        let middle = (MARGIN + 11.0, top.midpoint(bottom));
        self.upright("Detection rate".to_owned(), middle, 0.5, AXIS_TITLE);
        if let Some(y) = self.figure.target.map(|target| frame.y(target)) {
            let points = vec![(left, y), (right, y)];
            self.add(Shape::Line { points, color: ink, width: 1.0, dashes: &[2.0, 4.0] });
        }
    }

    /// Draws the first `shown` curves. All bands come first, so that none covers a line.
    fn curves(&mut self, frame: Frame, shown: usize, bands: bool) {
        let (curves, has_lines) = (&self.figure.curves[..shown], self.figure.has_lines());
        let placed: Vec<_> = curves.iter().map(|curve| self.place(curve, frame)).collect();
        for (points, look) in placed.iter().zip(self.looks.clone()).filter(|_| bands) {
            let edge = |side: usize| points.iter().map(move |&(x, at)| (x, at.interval[side]));
            let outline = edge(0).chain(edge(1).rev()).map(|(x, rate)| (x, frame.y(rate)));
            if has_lines && points.len() > 1 {
                let outline = outline.collect();
                self.add(Shape::Area { outline, color: look.color, opacity: 0.18 });
                continue;
            }
            for &(x, point) in points {
                let points = point.interval.map(|rate| (x, frame.y(rate))).to_vec();
                self.add(Shape::Line { points, color: look.color, width: 1.5, dashes: &[] });
            }
        }
        for ((points, look), curve) in placed.iter().zip(self.looks.clone()).zip(curves) {
            let line: Vec<_> = points.iter().map(|&(x, point)| (x, frame.y(point.rate))).collect();
            if has_lines && line.len() > 1 {
                let (points, Look { color, dashes, .. }) = (line.clone(), look);
                self.add(Shape::Line { points, color, width: 2.0, dashes });
            }
            line.into_iter().filter(|_| !curve.level).for_each(|at| self.mark(look, at));
        }
    }

    /// The curve's points, each with its distance from the left edge.
    fn place(&self, curve: &Curve, Frame { left, right, .. }: Frame) -> Vec<(f32, Point)> {
        let place = |&point: &Point| (left + (right - left) * self.axis.share(point.x), point);
        match curve.points.first() {
            Some(&point) if curve.level => vec![(left, point), (right, point)],
            _ => curve.points.iter().map(place).collect(),
        }
    }
}

impl Frame {
    /// The top leaves room for a marker at a rate of 1.
    fn y(self, rate: f64) -> f32 {
        self.bottom - (self.bottom - self.top - 6.0) * rate as f32
    }
}
