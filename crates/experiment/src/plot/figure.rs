//! Sorts result rows into labelled curves.

use super::{PlotAxis, PlotOptions, PlotScale};
use crate::{Report, ResultRow, Work, describe_strategy, describe_truthfulness};
use whotold_core::diffusion::Infected;
use whotold_core::graph::GraphSpec;
use whotold_core::oracle::{AnswerMode, QuestionType, Truthfulness};
use whotold_core::strategy::StrategyName;

/// The settings that a row has besides its strategy, with the paper's letters for them.
const SETTINGS: [(PlotAxis, &str); 3] =
    [(PlotAxis::Budget, "K"), (PlotAxis::IdentityTruth, "p"), (PlotAxis::DirectionTruth, "q")];

pub(super) struct Figure {
    pub title: String,
    pub subtitle: String,
    pub axis: PlotAxis,
    pub logarithmic: bool,
    pub curves: Vec<Curve>,
    /// A plan's target rate.
    pub target: Option<f64>,
}

pub(super) struct Curve {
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
    pub fn new(work: &Work, report: &Report, options: &PlotOptions) -> Self {
        let rows = &report.results;
        let target = report.plan.as_ref().map(|plan| plan.target);
        let axis = options.x.or(target.map(|_| PlotAxis::Budget)).unwrap_or_else(|| busiest(rows));
        let scale = options.scale.or(target.map(|_| PlotScale::Log));
        let logarithmic = scale == Some(PlotScale::Log) && axis != PlotAxis::Strategy;
        let mut varying = Vec::new();
        let mut facts = scenery(work);
        for (setting, letter) in SETTINGS.into_iter().filter(|&(setting, _)| setting != axis) {
            match &distinct(rows.iter().filter_map(|row| text(row, setting)))[..] {
                [] => {}
                [value] => facts.push(format!("{letter} = {value}")),
                _ => varying.push((setting, letter)),
            }
        }
        facts.extend(trials_fact(rows));
        let mut curves = curves(rows, axis, &varying);
        for curve in curves.iter_mut().filter(|curve| logarithmic && !curve.level) {
            curve.points.retain(|point| point.x > 0.0);
        }
        let title = work.name().unwrap_or("Source detection").to_owned();
        Self { title, subtitle: facts.join(" · "), axis, logarithmic, curves, target }
    }

    pub fn x_title(&self) -> &'static str {
        match self.axis {
            PlotAxis::Budget => "Budget K (questions)",
            PlotAxis::IdentityTruth => "Truthfulness p of identity answers",
            PlotAxis::DirectionTruth => "Truthfulness q of direction answers",
            PlotAxis::Repetitions => "Repetitions r",
            PlotAxis::Strategy => "Strategy, in the order of the legend",
        }
    }
}

fn curves(rows: &[ResultRow], axis: PlotAxis, varying: &[(PlotAxis, &str)]) -> Vec<Curve> {
    let mut curves: Vec<Curve> = Vec::new();
    for row in rows {
        let label = label(row, axis, varying);
        let place = curves.iter().position(|curve| curve.label == label).unwrap_or(curves.len());
        let x =
            if axis == PlotAxis::Strategy { Some(place as f64 + 1.0) } else { value(row, axis) };
        let level = x.is_none();
        if place == curves.len() {
            curves.push(Curve { label, strategy: row.strategy.name, points: Vec::new(), level });
        }
        let point = Point { x: x.unwrap_or(0.0), rate: row.detection_rate, interval: row.ci95 };
        curves[place].points.push(point);
    }
    for curve in &mut curves {
        curve.points.sort_by(|a, b| a.x.total_cmp(&b.x));
        curve.points.dedup_by(|a, b| a.x == b.x);
    }
    curves
}

fn label(row: &ResultRow, axis: PlotAxis, varying: &[(PlotAxis, &str)]) -> String {
    let repetitions = row.strategy.repetitions.filter(|_| axis != PlotAxis::Repetitions);
    let mut label = describe_strategy(&row.strategy.clone().with_repetitions(repetitions));
    if row.strategy.name == StrategyName::Center {
        label += " (no questions)";
    }
    let hidden = |setting| matches!(truthfulness(row, setting), Some(Truthfulness::Hidden(_)));
    for (setting, letter) in SETTINGS {
        if (varying.contains(&(setting, letter)) || setting == axis && hidden(setting))
            && let Some(value) = text(row, setting)
        {
            label += &format!(", {letter} = {value}");
        }
    }
    label
}

/// The axis along which one curve has the most points.
fn busiest(rows: &[ResultRow]) -> PlotAxis {
    let count = |axis| match axis {
        PlotAxis::Repetitions => {
            let asked = rows.iter().filter_map(|row| row.strategy.repetitions);
            distinct(asked.filter(|r| matches!(r, whotold_core::strategy::Repetitions::Count(_))))
                .len()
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
    let described = truthfulness(row, setting).map(describe_truthfulness);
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

/// What all rows share: the graph, the size of the spread, and persistence.
fn scenery(work: &Work) -> Vec<String> {
    let graph = match *work.graph() {
        GraphSpec::RegularTree { degree } => Some(format!("{degree}-regular tree")),
        GraphSpec::ErdosRenyi { nodes, mean_degree } => {
            Some(format!("Erdős–Rényi, {nodes} nodes, mean degree {mean_degree}"))
        }
        GraphSpec::ScaleFree { nodes, edges_per_node } => {
            Some(format!("scale-free, {nodes} nodes, {edges_per_node} edges each"))
        }
        GraphSpec::SmallWorld { nodes, degree, rewire } => {
            Some(format!("small world, {nodes} nodes, degree {degree}, rewire {rewire}"))
        }
        GraphSpec::Grid { rows, columns } => Some(format!("{rows} × {columns} grid")),
        _ => None,
    };
    let infected = match work.infected() {
        Infected::Count(count) => format!("{count} infected"),
        Infected::All(_) => "all infected".to_owned(),
    };
    let persistent = work.answer_mode() == AnswerMode::Persistent;
    [graph, Some(infected), persistent.then(|| "persistent answers".to_owned())]
        .into_iter()
        .flatten()
        .collect()
}

fn trials_fact(rows: &[ResultRow]) -> Option<String> {
    let trials = || rows.iter().map(|row| row.trials);
    Some(match (trials().min()?, trials().max()?) {
        (least, most) if least == most => format!("{most} trials a point"),
        (least, most) => format!("{least} to {most} trials a point"),
    })
}
