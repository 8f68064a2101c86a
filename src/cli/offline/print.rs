//! Prints results as a table or as JSON.

use std::io::{ErrorKind, Write};

use serde::Serialize;
use whotold_core::error::{Error, Result};
use whotold_core::strategy::StrategyName;
use whotold_experiment::{
    BudgetInterval, Difference, PlanReport, PlanRow, PlanStatus, Report, ResultRow, Work,
    describe_strategy, describe_truthfulness,
};

#[derive(Serialize)]
struct Outcome<'a> {
    name: Option<&'a str>,
    seed: Option<u64>,
    #[serde(flatten)]
    report: &'a Report,
}

/// Results go to standard output and warnings to standard error. JSON takes one line.
pub fn outcome(work: &Work, report: &Report, json: bool) -> Result<()> {
    let (name, seed) = (work.name(), work.seed());
    let text = if json {
        serde_json::to_string(&Outcome { name, seed, report }).map_err(Error::internal)?
    } else {
        let table = report.plan.as_ref().map_or_else(|| results_table(&report.results), plan_table);
        format!("{} (seed {})\n{table}", name.unwrap_or("Results"), seed.unwrap_or(0))
    };
    self::text(&text)?;
    report.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    Ok(())
}

/// Prints a line. A reader that has left is no failure.
pub fn text(text: &str) -> Result<()> {
    match writeln!(std::io::stdout(), "{text}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Error::internal(error)),
        _ => Ok(()),
    }
}

/// `center` uses none of the settings, so only its first row is shown.
fn results_table(results: &[ResultRow]) -> String {
    let header = [
        "strategy",
        "r",
        "K",
        "p",
        "q",
        "trials",
        "detection",
        "95% interval",
        "spent",
        "hops",
        "top 5",
        "rank",
        "row",
        "difference",
    ];
    let cells = |row: &ResultRow| {
        let used = |setting: String| or_dash((!is_center(row)).then_some(setting));
        let difference = |Difference { detection_rate, ci95: [low, high], .. }| {
            format!("{detection_rate:+.3} ({low:+.3} to {high:+.3})")
        };
        [
            describe_strategy(&row.strategy),
            or_dash(row.repetitions_used),
            used(row.budget.to_string()),
            used(describe_truthfulness(row.identity_truth)),
            used(describe_truthfulness(row.direction_truth)),
            row.trials.to_string(),
            format!("{:.3}", row.detection_rate),
            format!("{:.3} to {:.3}", row.ci95[0], row.ci95[1]),
            format!("{:.1}", row.mean_spent),
            format!("{:.2}", row.mean_distance),
            or_dash(row.top5_rate.map(|rate| format!("{rate:.3}"))),
            or_dash(row.mean_rank.map(|rank| format!("{rank:.1}"))),
            row.row.to_string(),
            row.difference.map(difference).unwrap_or_default(),
        ]
    };
    let mut shown: Vec<_> = results.iter().collect();
    shown.dedup_by(|next, row| is_center(row) && row.strategy == next.strategy);
    table(header, shown.into_iter().map(cells))
}

fn is_center(row: &ResultRow) -> bool {
    row.strategy.name == StrategyName::Center
}

fn plan_table(plan: &PlanReport) -> String {
    let header = ["strategy", "budget", "95% interval", "best r", "detection", "theorem's budget"];
    let interval = |BudgetInterval { low, high }| match high {
        Some(high) => format!("{low} to {high}"),
        None => format!("{low} or more"),
    };
    let cells = |row: &PlanRow| {
        [
            describe_strategy(&row.strategy),
            row.budget.map_or("out of reach".to_owned(), |budget| budget.to_string()),
            or_dash(row.budget_ci95.map(interval)),
            or_dash(row.repetitions_used),
            or_dash(row.detection_rate.map(|rate| format!("{rate:.3}"))),
            or_dash(row.theorem_budget),
        ]
    };
    let mut text = format!("Questions needed for a detection rate of {}\n", plan.target);
    text += &table(header, plan.strategies.iter().map(cells));
    for row in plan.strategies.iter().filter(|row| row.status == PlanStatus::OutOfReach) {
        text += &format!("{}. {}\n", describe_strategy(&row.strategy), row.summary);
    }
    text
}

/// The first column is flush left and the others flush right. An empty column is left out.
fn table<const N: usize>(header: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let rows: Vec<_> = std::iter::once(header.map(str::to_owned)).chain(rows).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let widths: [usize; N] = std::array::from_fn(width);
    let mut text = String::new();
    for row in &rows {
        text += &format!("{:<1$}", row[0], widths[0]);
        for column in (1..N).filter(|&column| rows[1..].iter().any(|row| !row[column].is_empty())) {
            text += &format!("  {:>1$}", row[column], widths[column]);
        }
        text.push('\n');
    }
    text
}

fn or_dash(value: Option<impl ToString>) -> String {
    value.map_or("-".to_owned(), |value| value.to_string())
}
