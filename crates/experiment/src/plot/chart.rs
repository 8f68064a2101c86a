//! Lays a figure out with plotters, which escapes all text.

use plotters::coord::Shift;
use plotters::coord::ranged1d::{AsRangedCoord, ValueFormatter};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::figure::{Curve, Figure, Point};
use super::style::{Look, MOST_CURVES, Theme, looks};
use super::{PlotAxis, PlotOptions};
use whotold_core::error::{Error, Result, shortened};

const HEADER_HEIGHT: u32 = 62;
const LEGEND_ROW: i32 = 22;
/// The room for a legend's sample line.
const SAMPLE_WIDTH: i32 = 38;
/// A generous mean width of a character, as a share of the font size.
const CHARACTER_WIDTH: f64 = 0.43;
const LABEL_SIZE: u32 = 16;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = std::result::Result<(), DrawingAreaErrorKind<std::io::Error>>;

pub(super) fn draw(figure: &Figure, options: &PlotOptions) -> Result<String> {
    let theme = Theme::new(options.theme);
    let rows = ((options.height - HEADER_HEIGHT) as i32 / LEGEND_ROW - 3) as usize;
    let shown = &figure.curves[..figure.curves.len().min(rows).min(MOST_CURVES)];
    let painter = Painter { figure, shown, looks: looks(shown, &theme), theme };
    let mut svg = String::new();
    let page = SVGBackend::with_string(&mut svg, (options.width, options.height));
    painter.page(page.into_drawing_area()).map_err(Error::internal)?;
    Ok(svg)
}

struct Painter<'a> {
    figure: &'a Figure,
    shown: &'a [Curve],
    looks: Vec<Look>,
    theme: Theme,
}

impl Painter<'_> {
    fn page(&self, page: Area) -> Drawn {
        let Self { figure, theme, .. } = self;
        let width = page.dim_in_pixel().0;
        page.fill(&theme.paper)?;
        write(&page, &figure.title, (16, 22), 23, theme.ink)?;
        write(&page, &figure.subtitle, (16, 46), 15, theme.faint)?;
        let longest = self.shown.iter().map(|curve| curve.label.chars().count()).max().unwrap_or(0);
        let text_width = longest.max(18) as f64 * CHARACTER_WIDTH * f64::from(LABEL_SIZE);
        let legend_width = (text_width as u32 + SAMPLE_WIDTH as u32 + 16).min(width * 9 / 20);
        let (_, body) = page.split_vertically(HEADER_HEIGHT);
        let (plot, legend) = body.split_horizontally(width - legend_width);
        let (low, high) = self.x_span();
        match figure.logarithmic {
            true => self.chart(&plot, (low..high).log_scale(), (low, high))?,
            false => self.chart(&plot, low..high, (low, high))?,
        }
        self.legend(&legend)?;
        page.present()
    }

    /// The data's range with a margin.
    fn x_span(&self) -> (f64, f64) {
        let curves = self.shown.iter().filter(|curve| !curve.level);
        let xs = || curves.clone().flat_map(|curve| &curve.points).map(|point| point.x.max(0.0));
        let (low, high) =
            (xs().reduce(f64::min).unwrap_or(1.0), xs().reduce(f64::max).unwrap_or(1.0));
        if self.figure.logarithmic {
            return (low.max(1e-9) / 1.25, high.max(1e-9) * 1.25);
        }
        match self.figure.axis {
            PlotAxis::Strategy => (0.5, high + 0.5),
            PlotAxis::Budget | PlotAxis::Repetitions => (0.0, high.max(1.0) * 1.025),
            _ => {
                let margin = ((high - low) * 0.025).max(0.01);
                (low - margin, high + margin)
            }
        }
    }

    fn chart<X>(&self, area: &Area, x: X, span: (f64, f64)) -> Drawn
    where
        X: AsRangedCoord<Value = f64>,
        X::CoordDescType: ValueFormatter<f64>,
    {
        let Self { figure, theme, .. } = self;
        let mut chart = ChartBuilder::on(area)
            .margin(8)
            .margin_right(18)
            .x_label_area_size(48)
            .y_label_area_size(58)
            .build_cartesian_2d(x, 0.0..1.02)?;
        let whole = !matches!(figure.axis, PlotAxis::IdentityTruth | PlotAxis::DirectionTruth);
        let tick = |x: &f64| match (x * 1e6).round() / 1e6 {
            x if whole && x.fract() != 0.0 => String::new(),
            x => (x + 0.0).to_string(),
        };
        chart
            .configure_mesh()
            .x_desc(figure.x_title())
            .y_desc("Detection rate")
            .x_labels(if figure.logarithmic { 30 } else { 11 })
            .y_labels(11)
            .x_label_formatter(&|x| {
                if self.is_labelled(*x, span) { tick(x) } else { String::new() }
            })
            .y_label_formatter(&|rate| format!("{rate:.1}"))
            .max_light_lines(0)
            .light_line_style(TRANSPARENT)
            .bold_line_style(theme.grid)
            .axis_style(theme.faint)
            .label_style(font(LABEL_SIZE, theme.ink))
            .axis_desc_style(font(18, theme.ink))
            .draw()?;
        let area = chart.plotting_area();
        if let Some(target) = figure.target {
            let line = [(span.0, target), (span.1, target)];
            chart.draw_series(DashedLineSeries::new(line, 2, 4, theme.ink.into()))?;
            return self.curves(chart.plotting_area(), span);
        }
        self.curves(area, span)
    }

    /// A wide logarithmic axis has room only for labels that start with 1, 2 or 5.
    fn is_labelled(&self, x: f64, (low, high): (f64, f64)) -> bool {
        let leading = (x / 10_f64.powf((x * 1.001).log10().floor())).round();
        !self.figure.logarithmic || high < 8.0 * low || [1.0, 2.0, 5.0].contains(&leading)
    }

    /// All bands first, so that none covers a line.
    fn curves<C>(&self, area: &DrawingArea<SVGBackend, C>, span: (f64, f64)) -> Drawn
    where
        C: CoordTranslate<From = (f64, f64)>,
    {
        let points = |curve: &Curve| match curve.points.first() {
            Some(&point) if curve.level => [span.0, span.1].map(|x| Point { x, ..point }).to_vec(),
            _ => curve.points.clone(),
        };
        for (curve, look) in self.shown.iter().zip(&self.looks) {
            let points = points(curve);
            let edge =
                |side: usize| points.iter().map(move |point| (point.x, point.interval[side]));
            let outline: Vec<_> = edge(0).chain(edge(1).rev()).collect();
            match points.len() {
                0 => {}
                1 => area.draw(&PathElement::new(outline, look.color.mix(0.4).stroke_width(7)))?,
                _ => area.draw(&Polygon::new(outline, look.color.mix(0.18)))?,
            }
        }
        for (curve, look) in self.shown.iter().zip(&self.looks) {
            let line: Vec<_> = points(curve).iter().map(|point| (point.x, point.rate)).collect();
            area.draw(&PathElement::new(line.clone(), look.color.stroke_width(2)))?;
            for point in line.into_iter().filter(|_| !curve.level) {
                area.draw(&(EmptyElement::at(point) + Polygon::new(look.marker, look.color)))?;
            }
        }
        Ok(())
    }

    fn legend(&self, area: &Area) -> Drawn {
        let mut y = 18;
        for (curve, look) in self.shown.iter().zip(&self.looks) {
            area.draw(&PathElement::new([(0, y), (30, y)], look.color.stroke_width(2)))?;
            if !curve.level {
                area.draw(&(EmptyElement::at((15, y)) + Polygon::new(look.marker, look.color)))?;
            }
            write(area, &curve.label, (SAMPLE_WIDTH, y), LABEL_SIZE, self.theme.ink)?;
            y += LEGEND_ROW;
        }
        let left_out = self.figure.curves.len() - self.shown.len();
        let notes = [
            (left_out > 0).then(|| format!("{left_out} more are left out")),
            self.figure.target.map(|target| format!("Dotted: the target, {target}")),
            Some(
                if self.shown.is_empty() { "No results yet" } else { "Bands: 95% intervals" }
                    .into(),
            ),
        ];
        for note in notes.into_iter().flatten() {
            write(area, &note, (0, y + 4), 15, self.theme.faint)?;
            y += LEGEND_ROW;
        }
        Ok(())
    }
}

fn font(size: u32, color: RGBColor) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(&color)
}

/// One line, cut to fit the area and without the characters that XML forbids.
fn write(area: &Area, text: &str, at: (i32, i32), size: u32, color: RGBColor) -> Drawn {
    let room = f64::from(area.dim_in_pixel().0) - f64::from(at.0);
    let fits = (room / (CHARACTER_WIDTH * f64::from(size))) as usize;
    let forbidden = |c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    let style = font(size, color).pos(Pos::new(HPos::Left, VPos::Center));
    area.draw_text(&shortened(text, fits).replace(forbidden, " "), &style, at)
}
