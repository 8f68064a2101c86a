//! Results as text: CSV, and the short descriptions that tables and legends use.

use super::{Report, ResultRow};
use whotold_core::error::{Error, Result};
use whotold_core::oracle::{HiddenTruthfulness, QuestionType, Truthfulness};
use whotold_core::strategy::StrategySpec;

type Column = (&'static str, fn(&ResultRow) -> String);

/// No cell holds a user's own text, so none can be a spreadsheet formula.
const COLUMNS: [Column; 17] = [
    ("strategy", |row| row.strategy.name.as_str().to_owned()),
    ("repetitions", |row| or_blank(row.strategy.repetitions)),
    ("repetitions_used", |row| or_blank(row.repetitions_used)),
    ("prior", |row| or_blank(row.strategy.prior.map(|prior| prior.as_str()))),
    ("question_types", |row| or_blank(row.strategy.question_types.as_deref().map(question_types))),
    ("confidence", |row| or_blank(row.strategy.confidence)),
    ("effort", |row| or_blank(row.strategy.effort)),
    ("budget", |row| row.budget.to_string()),
    ("identity_truth", |row| describe_truthfulness(row.identity_truth)),
    ("direction_truth", |row| describe_truthfulness(row.direction_truth)),
    ("trials", |row| row.trials.to_string()),
    ("detected", |row| row.detected.to_string()),
    ("detection_rate", |row| row.detection_rate.to_string()),
    ("ci95_low", |row| row.ci95[0].to_string()),
    ("ci95_high", |row| row.ci95[1].to_string()),
    ("mean_spent", |row| row.mean_spent.to_string()),
    ("mean_distance", |row| row.mean_distance.to_string()),
];

/// A header, then one line for each row of the results.
pub fn results_csv(report: &Report) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(COLUMNS.map(|(name, _)| name)).map_err(Error::internal)?;
    for row in &report.results {
        writer.write_record(COLUMNS.map(|(_, cell)| cell(row))).map_err(Error::internal)?;
    }
    writer.into_inner().map_err(Error::internal)
}

/// Such as `id_q, r = 3, jordan`: the name, and the settings that were given.
pub fn describe_strategy(strategy: &StrategySpec) -> String {
    let one_kind = strategy.question_types.as_deref().filter(|kinds| kinds.len() == 1);
    let parts = [
        Some(strategy.name.as_str().to_owned()),
        strategy.repetitions.map(|repetitions| format!("r = {repetitions}")),
        strategy.prior.map(|prior| prior.as_str().to_owned()),
        one_kind.map(|kinds| format!("{} only", question_types(kinds))),
        strategy.confidence.map(|confidence| format!("confidence {confidence}")),
        strategy.effort.map(|effort| format!("effort {effort}")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

pub fn describe_truthfulness(truthfulness: Truthfulness) -> String {
    match truthfulness {
        Truthfulness::Fixed(chance) => chance.to_string(),
        Truthfulness::Hidden(HiddenTruthfulness::Beta { mean, concentration }) => {
            format!("beta(mean={mean} concentration={concentration})")
        }
        Truthfulness::Hidden(HiddenTruthfulness::Liars { share, honest, liar }) => {
            format!("liars(share={share} honest={honest} liar={liar})")
        }
        other => serde_json::json!(other).to_string(),
    }
}

fn question_types(kinds: &[QuestionType]) -> String {
    let names = kinds.iter().map(|kind| kind.as_str());
    names.collect::<Vec<_>>().join(" ")
}

fn or_blank(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
