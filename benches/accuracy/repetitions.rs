//! `repetitions: "auto"` against the best fixed count, along the curves of the paper's figures.

use std::iter::successors;

use whotold_core::diffusion::Infected;
use whotold_core::graph::Network;
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;
use whotold_core::strategy::Repetitions;
use whotold_experiment::{
    Batch, Budgets, JobSpec, JobStrategy, Preset, RepetitionChoices, ResultRow, Work, presets,
    report,
};

use crate::setting::Family;
use crate::{Options, Result, Table};

/// How far `"auto"` may be behind.
const ALLOWED: f64 = 0.03;

pub fn run(options: &Options) -> Result<bool> {
    let columns = "Preset | Graph | Points | Mean loss, points | Most | Where";
    let mut table = Table::new("\"auto\" against the best fixed count", columns);
    for Preset { name, needs_graph, job, citation, .. } in presets() {
        let families = match name.split('-').next() {
            _ if citation.is_none() => &[][..],
            _ if needs_graph => &[Family::Facebook, Family::Jazz, Family::Email],
            Some("er") => &[Family::ErdosRenyi],
            Some("sf") => &[Family::ScaleFree],
            _ => &[Family::Tree],
        };
        for &family in families.iter().filter(|&&family| options.wants(family)) {
            let (trials, seed) = (options.trials(4_000), Some(options.seed));
            let infected = Infected::Count(family.size());
            let job = JobSpec { infected, trials, seed, ..job.clone() };
            let losses = losses(job, family.outbreak(options)?.network())?;
            let mean = losses.iter().map(|loss| loss.0).sum::<f64>() / losses.len() as f64;
            let (most, row) = losses.iter().max_by(|a, b| a.0.total_cmp(&b.0)).ok_or("no rows")?;
            let cells = format!(
                "{name} | {} | {} | {:.1} | {:.1} | {}, K = {}",
                family.name(),
                losses.len(),
                100.0 * mean,
                100.0 * most,
                row.strategy.name.as_str(),
                row.budget
            );
            table.row(&cells, *most <= ALLOWED);
        }
    }
    Ok(table.met)
}

/// For each point at which the job has `"auto"`: its loss to the count that did best on the same
/// spreads, whose luck counts against it.
fn losses(mut job: JobSpec, network: &Network) -> Result<Vec<(f64, ResultRow)>> {
    let auto = Some(RepetitionChoices::One(Repetitions::AUTO));
    let tuned = job.strategies.iter().filter(|strategy| strategy.repetitions == auto);
    let at_budget = |strategy: &JobStrategy, budget: u64| {
        let ladder = successors(Some(1), |&r| Some(if r < 5 { r + 1 } else { (r * 4 / 3) | 1 }));
        let counts = ladder.take_while(|&count| count <= budget).map(Repetitions::Count);
        let repetitions = RepetitionChoices::Many(counts.chain([Repetitions::AUTO]).collect());
        JobStrategy {
            repetitions: Some(repetitions),
            budget: Some(Budgets::One(budget)),
            ..strategy.clone()
        }
    };
    let budgets = job.budget.values();
    job.strategies = tuned.flat_map(|it| budgets.iter().map(move |&k| at_budget(it, k))).collect();
    let batch = Batch::new(Work::Sweep(job), network.clone(), &Limits::default())?;
    let round = batch.round(&[]).ok_or("a sweep has a round")?;
    let tallies = round.run(0..round.trials(), &Stop::default())?;
    let rows = report(batch.work(), &[tallies], true).results;
    let point =
        |row: &ResultRow| (row.strategy.name, row.budget, row.identity_truth, row.direction_truth);
    let (chosen, fixed): (Vec<_>, Vec<_>) =
        rows.into_iter().partition(|row| row.strategy.repetitions == Some(Repetitions::AUTO));
    let loss = |row: ResultRow| {
        let rivals = fixed.iter().filter(|other| point(other) == point(&row));
        (rivals.map(|other| other.detection_rate).fold(0.0, f64::max) - row.detection_rate, row)
    };
    Ok(chosen.into_iter().map(loss).collect())
}
