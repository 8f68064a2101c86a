//! Results and single games as CSV.

use std::io::Write;

use whotold_core::error::{Error, Result};

use super::words::question_types;
use super::{PlayedGame, ResultRow, Results, describe_truthfulness};

type Column<T> = (&'static str, fn(&T) -> String);

/// What a row was asked to play. No cell holds a user's own text, so none can be a formula.
const SETTINGS: [Column<ResultRow>; 10] = [
    ("strategy", |row| row.strategy.name.as_str().to_owned()),
    ("repetitions", |row| or_blank(row.strategy.repetitions)),
    ("repetitions_used", |row| or_blank(row.repetitions_used)),
    ("prior", |row| or_blank(row.strategy.prior.map(|prior| prior.as_str()))),
    ("question_types", |row| {
        or_blank(row.strategy.question_types.as_deref().map(|kinds| question_types(kinds, " ")))
    }),
    ("confidence", |row| or_blank(row.strategy.confidence)),
    ("effort", |row| or_blank(row.strategy.effort)),
    ("budget", |row| row.budget.to_string()),
    ("identity_truth", |row| describe_truthfulness(row.identity_truth)),
    ("direction_truth", |row| describe_truthfulness(row.direction_truth)),
];

const ASSUMES: Column<ResultRow> =
    ("assumes", |row| or_blank(row.strategy.assumes.map(|assumes| serde_json::json!(assumes))));

/// Programs may read the columns by their places, so new ones go at the end.
const MEASURES: [Column<ResultRow>; 13] = [
    ("trials", |row| row.trials.to_string()),
    ("detected", |row| row.detected.to_string()),
    ("detection_rate", |row| row.detection_rate.to_string()),
    ("ci95_low", |row| row.ci95[0].to_string()),
    ("ci95_high", |row| row.ci95[1].to_string()),
    ("mean_spent", |row| row.mean_spent.to_string()),
    ("mean_distance", |row| row.mean_distance.to_string()),
    ("top5_rate", |row| or_blank(row.top5_rate)),
    ("mean_rank", |row| or_blank(row.mean_rank)),
    ("mean_infected", |row| or_blank(row.mean_infected)),
    ("redraws", |row| row.redraws.to_string()),
    ASSUMES,
    ("row", |row| row.row.to_string()),
];

const DIFFERENCE: [Column<ResultRow>; 4] = [
    ("difference", |row| or_blank(row.difference.map(|paired| paired.detection_rate))),
    ("difference_low", |row| or_blank(row.difference.map(|paired| paired.ci95[0]))),
    ("difference_high", |row| or_blank(row.difference.map(|paired| paired.ci95[1]))),
    ("difference_trials", |row| or_blank(row.difference.map(|paired| paired.trials))),
];

const GAME: [Column<PlayedGame>; 9] = [
    ("trial", |game| game.trial.to_string()),
    ("row", |game| game.row.to_string()),
    ("detected", |game| u8::from(game.detected).to_string()),
    ("rank", |game| or_blank(game.rank)),
    ("spent", |game| game.spent.to_string()),
    ("distance", |game| game.distance.to_string()),
    ("repetitions_used", |game| or_blank(game.repetitions_used)),
    ("infected", |game| game.infected.to_string()),
    ("redraws", |game| game.redraws.to_string()),
];

/// A header, then one line for each row of the results. Where there are several jobs, each line ends
/// with its job's place among them, from 1, and its name.
pub fn results_csv(jobs: &[Results]) -> Result<Vec<u8>> {
    let paired =
        jobs.iter().flat_map(|job| &job.report.results).any(|row| row.difference.is_some());
    let columns = [&SETTINGS[..], &MEASURES, if paired { &DIFFERENCE } else { &[] }].concat();
    let extra = if jobs.len() > 1 { 2 } else { 0 };
    let mut writer = csv::Writer::from_writer(Vec::new());
    let header = names(&columns).chain(["job", "job_name"].into_iter().take(extra));
    writer.write_record(header).map_err(Error::internal)?;
    for (place, job) in (1..).zip(jobs) {
        let name = job.work.name().unwrap_or_default();
        // A spreadsheet would run a cell that begins with one of these as a formula.
        let guard = if name.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
        for row in &job.report.results {
            let job = [format!("{place}"), format!("{guard}{name}")].into_iter().take(extra);
            writer.write_record(cells(&columns, row).chain(job)).map_err(Error::internal)?;
        }
    }
    writer.into_inner().map_err(Error::internal)
}

/// A header, then one line for each game, with the settings of its row of the `results`.
pub fn trials_csv(results: &[ResultRow], games: &[PlayedGame], out: impl Write) -> Result<()> {
    let mut columns = [&SETTINGS[..], &[ASSUMES]].concat();
    columns.retain(|column| !GAME.iter().any(|own| own.0 == column.0));
    let settings: Vec<Vec<_>> = results.iter().map(|row| cells(&columns, row).collect()).collect();
    let mut writer = csv::Writer::from_writer(out);
    writer.write_record(names(&GAME).chain(names(&columns))).map_err(Error::internal)?;
    for game in games {
        // A running job may have kept games since its results were read.
        let Ok(place) = results.binary_search_by_key(&game.row, |row| row.row) else { continue };
        let own: Vec<_> = cells(&GAME, game).collect();
        writer.write_record(own.iter().chain(&settings[place])).map_err(Error::internal)?;
    }
    writer.flush().map_err(Error::internal)
}

fn names<T>(columns: &[Column<T>]) -> impl Iterator<Item = &'static str> {
    columns.iter().map(|column| column.0)
}

fn cells<T>(columns: &[Column<T>], of: &T) -> impl Iterator<Item = String> {
    columns.iter().map(move |column| column.1(of))
}

fn or_blank(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
