//! The time of advice, and how time grows with the snapshot.

use whotold_core::inference::posterior::{Case, analyze, posterior};
use whotold_core::oracle::Answer;
use whotold_core::stop::Stop;
use whotold_core::strategy::StrategySpec;
use whotold_core::strategy::adaptive::{Settings, advice};

use crate::setting::{Family, Mean, Trial, independent, timed};
use crate::{Options, Result, Table};

/// The milliseconds that five pieces of advice take at p = q = 0.7.
fn time_advice(trial: &Trial, answers: &[Answer]) -> Result<f64> {
    let (model, name) = (independent(0.7, 0.7), |node| format!("{node}"));
    let case = Case::new(&trial.spread.snapshot, &model, answers);
    let (result, millis) = timed(|| {
        let stop = Stop::default();
        advice(
            &analyze(case, 1.0, trial.seed, &stop)?,
            Settings::default(),
            None,
            5,
            &name,
            trial.seed,
            &stop,
        )
    });
    result?;
    Ok(millis)
}

pub fn advice_time(options: &Options) -> Result<bool> {
    let mut table =
        Table::new("Advice after 0 to 19 answers", "Graph | Mean CPU, ms | Most CPU, ms");
    let quick = StrategySpec::default().with_effort(0.05);
    let goals = [
        (Family::Tree, 300.0),
        (Family::ErdosRenyi, 300.0),
        (Family::ScaleFree, 300.0),
        (Family::Facebook, 1000.0),
    ];
    for (family, allowed) in goals.into_iter().filter(|row| options.wants(row.0)) {
        let (outbreak, mut mean, mut most) = (family.outbreak(options)?, Mean::default(), 0.0_f64);
        for index in 0..options.trials(40) {
            let trial = Trial::new(&outbreak, options.seed, index)?;
            let game = trial.play(&quick, independent(0.7, 0.7), index % 20)?;
            let millis = time_advice(&trial, &game.answers)?;
            mean.add(millis);
            most = most.max(millis);
        }
        let digits = if family == Family::Tree { 2 } else { 0 };
        let cells = format!("{} | {:.digits$} | {most:.digits$}", family.name(), mean.get());
        table.row(&cells, most <= allowed);
    }
    Ok(table.met)
}

/// Mean edges, and milliseconds for a posterior, for advice and for a game.
fn costs(family: Family, infected: u64, options: &Options) -> Result<[f64; 4]> {
    let (outbreak, model) = (family.outbreak_of(infected, options)?, independent(0.7, 0.7));
    let mut means = <[Mean; 4]>::default();
    let spreads = if family == Family::Tree { 400_000 } else { 20_000 } / infected;
    for index in 0..options.trials(spreads) {
        let trial = Trial::new(&outbreak, options.seed, index)?;
        let snapshot = &trial.spread.snapshot;
        let case = Case::new(snapshot, &model, &[]);
        let (result, millis) = timed(|| posterior(case, 1.0, trial.seed, &Stop::default()));
        result?;
        means[0].add(snapshot.adjacency().edge_count() as f64);
        means[1].add(millis);
        means[2].add(time_advice(&trial, &[])?);
        means[3].add(trial.play(&StrategySpec::default(), model, 20)?.millis);
    }
    Ok(means.map(|mean| mean.get()))
}

pub fn scaling(options: &Options) -> Result<bool> {
    let columns = "Graph | Edges | Posterior, ms | Advice, ms | Game of 20, ms | Most growth over \
        that of E ln E";
    let mut table = Table::new("From N = 400 to N = 4,000", columns);
    for family in Family::MAIN.into_iter().filter(|&family| options.wants(family)) {
        let (small, large) = (costs(family, 400, options)?, costs(family, 4_000, options)?);
        let allowed = large[0] * large[0].ln() / (small[0] * small[0].ln());
        let growth = (1..4).map(|cost| large[cost] / small[cost] / allowed).fold(0.0, f64::max);
        let digits = if family == Family::Tree { 2 } else { 0 };
        let times =
            [1, 2, 3].map(|cost| format!("{:.digits$} → {:.digits$}", small[cost], large[cost]));
        let edges = format!("{:.0} → {:.0}", small[0], large[0]);
        let cells = format!("{} | {edges} | {} | {growth:.2}", family.name(), times.join(" | "));
        table.row(&cells, growth <= 1.0);
    }
    Ok(table.met)
}
