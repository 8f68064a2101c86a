//! Sorts result rows into labelled curves.

use whotold_core::oracle::{QuestionType, Truthfulness};
use whotold_core::strategy::{Repetitions, StrategyName};

use super::caption::{job_names, scenery};
use super::style::MOST_CURVES;
use super::{PlotAxis, PlotOptions, PlotScale};
use crate::words::{strategy_title, truthfulness_title};
use crate::{ResultRow, Results};

/// A logarithmic axis leaves out the points below this, which are 0 or next to it.
const LEAST_ON_LOG_AXIS: f64 = 1e-9;

/// The settings that a row has besides its strategy, with the paper's letters for them.
const SETTINGS: [(PlotAxis, &str); 3] =
    [(PlotAxis::Budget, "K"), (PlotAxis::IdentityTruth, "p"), (PlotAxis::DirectionTruth, "q")];

pub(super) struct Figure {
    pub title: String,
    pub subtitle: String,
    pub axis: PlotAxis,
    pub logarithmic: bool,
    /// The strategies along the axis, where that is what it shows. The first is at 0.
    pub categories: Vec<String>,
    pub curves: Vec<Curve>,
    /// How many more curves or categories there are than a figure can tell apart.
    pub left_out: usize,
    /// A plan's target rate.
    pub target: Option<f64>,
    /// How to read the figure.
    pub notes: Vec<String>,
    job_names: Vec<String>,
}

pub(super) struct Curve {
    /// The place of its job in the comparison.
    pub job: usize,
    pub label: String,
    pub strategy: StrategyName,
    /// In rising order of x.
    pub points: Vec<Point>,
    /// Whether the rate does not depend on x, so that it is drawn as a line from edge to edge.
    pub level: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub x: f64,
    pub rate: f64,
    pub interval: [f64; 2],
}

impl Figure {
    pub fn new(jobs: &[Results], options: &PlotOptions) -> Self {
        let rows: Vec<_> = jobs.iter().flat_map(|job| &job.report.results).collect();
        let target = jobs.iter().find_map(|job| job.report.plan.as_ref()).map(|plan| plan.target);
        let axis = options.x.or(target.map(|_| PlotAxis::Budget)).unwrap_or_else(|| busiest(&rows));
        let scale = options.scale.or(target.map(|_| PlotScale::Log));
        let mut facts = jobs.first().map(scenery).unwrap_or_default();
        facts.retain(|fact| jobs.iter().all(|job| scenery(job).contains(fact)));
        let job_names = if jobs.len() > 1 { job_names(jobs, &facts) } else { Vec::new() };
        let mut varying = Vec::new();
        for (setting, letter) in SETTINGS.into_iter().filter(|&(setting, _)| setting != axis) {
            match &distinct(rows.iter().filter_map(|row| text(row, setting)))[..] {
                [] => {}
                [value] => facts.push(format!("{letter} = {value}")),
                _ => varying.push(setting),
            }
        }
        facts.extend(trials_fact(&rows));
        let title = match jobs {
            [job] => job.work.name().unwrap_or("Source detection"),
            _ => "Source detection",
        };
        let mut figure = Self {
            title: options.title.as_deref().unwrap_or(title).to_owned(),
            subtitle: options.subtitle.clone().unwrap_or_else(|| facts.join(" · ")),
            axis,
            logarithmic: scale == Some(PlotScale::Log) && axis != PlotAxis::Strategy,
            categories: Vec::new(),
            curves: Vec::new(),
            left_out: 0,
            target,
            notes: Vec::new(),
            job_names,
        };
        for (job, results) in jobs.iter().enumerate() {
            results.report.results.iter().for_each(|row| figure.add(job, row, &varying));
        }
        figure.tidy();
        let intervals = if figure.has_lines() { "Bands" } else { "Bars" };
        let notes = [
            target.map(|target| format!("Dotted: the target, {target}")),
            rows.is_empty().then(|| "No results yet".to_owned()),
            (options.bands && !rows.is_empty()).then(|| format!("{intervals}: 95% intervals")),
        ];
        figure.notes = notes.into_iter().flatten().collect();
        figure
    }

    fn add(&mut self, job: usize, row: &ResultRow, varying: &[PlotAxis]) {
        let repetitions = row.strategy.repetitions.filter(|_| self.axis != PlotAxis::Repetitions);
        let strategy = strategy_title(&row.strategy.clone().with_repetitions(repetitions));
        let mut parts = settings(row, self.axis, varying);
        let x = if self.has_lines() {
            parts.insert(0, strategy);
            value(row, self.axis)
        } else {
            let known = self.categories.iter().position(|name| *name == strategy);
            let place = known.unwrap_or(self.categories.len());
            self.categories.extend(known.is_none().then_some(strategy));
            Some(place as f64)
        };
        let label = parts.join(", ");
        let known = self.curves.iter().position(|curve| curve.job == job && curve.label == label);
        let place = known.unwrap_or(self.curves.len());
        if known.is_none() {
            let (strategy, level) = (row.strategy.name, x.is_none());
            self.curves.push(Curve { job, label, strategy, points: Vec::new(), level });
        }
        let point = Point { x: x.unwrap_or(0.0), rate: row.detection_rate, interval: row.ci95 };
        self.curves[place].points.push(point);
    }

    /// Orders the points, and drops what cannot be drawn.
    fn tidy(&mut self) {
        let beyond = |count: usize| count.saturating_sub(MOST_CURVES);
        self.left_out = beyond(self.curves.len()) + beyond(self.categories.len());
        self.curves.truncate(MOST_CURVES);
        self.categories.truncate(MOST_CURVES);
        let (has_lines, count) = (self.has_lines(), self.curves.len() as f64);
        for (place, curve) in self.curves.iter_mut().enumerate() {
            curve.points.sort_by(|a, b| a.x.total_cmp(&b.x));
            curve.points.dedup_by(|a, b| a.x == b.x);
            if self.logarithmic && !curve.level {
                curve.points.retain(|point| point.x >= LEAST_ON_LOG_AXIS);
            } else if !has_lines {
                // The points of one strategy stand side by side, in the middle of its slot.
                let shift = 0.6 * ((place as f64 + 0.5) / count - 0.5);
                curve.points.retain(|point| point.x < MOST_CURVES as f64);
                curve.points.iter_mut().for_each(|point| point.x += shift);
            }
        }
    }

    /// Whether the x axis is a number, along which points are joined.
    pub fn has_lines(&self) -> bool {
        self.axis != PlotAxis::Strategy
    }

    /// A curve's entry in the legend.
    pub fn name_of(&self, curve: &Curve) -> String {
        match (curve.label.as_str(), self.job_names.get(curve.job)) {
            ("", Some(job)) => job.clone(),
            ("", None) if self.curves.len() == 1 => "Detection rate".to_owned(),
            ("", None) => "Any setting".to_owned(),
            (label, Some(job)) => format!("{label} ({job})"),
            (label, None) => label.to_owned(),
        }
    }

    pub fn x_title(&self) -> &'static str {
        match self.axis {
            PlotAxis::Budget => "Budget K (questions)",
            PlotAxis::IdentityTruth => "Truthfulness p of identity answers",
            PlotAxis::DirectionTruth => "Truthfulness q of direction answers",
            PlotAxis::Repetitions => "Repetitions r",
            PlotAxis::Strategy => "Strategy",
        }
    }
}

/// The row's settings that neither the axis nor the subtitle shows.
fn settings(row: &ResultRow, axis: PlotAxis, varying: &[PlotAxis]) -> Vec<String> {
    let hidden = |setting| matches!(truthfulness(row, setting), Some(Truthfulness::Hidden(_)));
    let shown = |setting| varying.contains(&setting) || setting == axis && hidden(setting);
    let settings = SETTINGS.into_iter().filter(|&(setting, _)| shown(setting));
    settings.filter_map(|(of, letter)| Some(format!("{letter} = {}", text(row, of)?))).collect()
}

/// The axis along which one curve has the most points.
fn busiest(rows: &[&ResultRow]) -> PlotAxis {
    let count = |axis| match axis {
        PlotAxis::Repetitions => {
            let asked = rows.iter().filter_map(|row| row.strategy.repetitions);
            distinct(asked.filter(|r| matches!(r, Repetitions::Count(_)))).len()
        }
        _ => distinct(rows.iter().filter_map(|row| value(row, axis))).len(),
    };
    // The last of equals wins.
    let axes = [
        PlotAxis::Repetitions,
        PlotAxis::DirectionTruth,
        PlotAxis::IdentityTruth,
        PlotAxis::Budget,
    ];
    let busiest = axes.into_iter().filter(|&axis| count(axis) > 1).max_by_key(|&axis| count(axis));
    busiest.unwrap_or(PlotAxis::Strategy)
}

/// A row's setting, unless its strategy makes no use of it.
fn value(row: &ResultRow, setting: PlotAxis) -> Option<f64> {
    match setting {
        PlotAxis::Budget => {
            row.strategy.name.ne(&StrategyName::Center).then_some(row.budget as f64)
        }
        PlotAxis::Repetitions => row.repetitions_used.map(|count| count as f64),
        _ => truthfulness(row, setting).map(Truthfulness::mean),
    }
}

fn truthfulness(row: &ResultRow, setting: PlotAxis) -> Option<Truthfulness> {
    let (kind, truthfulness) = match setting {
        PlotAxis::IdentityTruth => (QuestionType::Identity, row.identity_truth),
        PlotAxis::DirectionTruth => (QuestionType::Direction, row.direction_truth),
        _ => return None,
    };
    row.strategy.asks(kind).then_some(truthfulness)
}

fn text(row: &ResultRow, setting: PlotAxis) -> Option<String> {
    let described = truthfulness(row, setting).map(truthfulness_title);
    described.or_else(|| value(row, setting).map(|value| value.to_string()))
}

fn distinct<T: PartialEq>(values: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for value in values {
        if !seen.contains(&value) {
            seen.push(value);
        }
    }
    seen
}

fn trials_fact(rows: &[&ResultRow]) -> Option<String> {
    let trials = || rows.iter().map(|row| row.trials);
    Some(match (trials().min()?, trials().max()?) {
        (least, most) if least == most => format!("{most} trials a point"),
        (least, most) => format!("{least} to {most} trials a point"),
    })
}
