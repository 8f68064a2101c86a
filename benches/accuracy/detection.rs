//! `adaptive` at the budgets where it must detect 95% of sources.

use whotold_core::oracle::QuestionType;
use whotold_core::strategy::StrategySpec;

use crate::setting::{Family, Mean, Trial, independent};
use crate::{Options, Result, Table};

/// The graph, p, q (none for identity questions only), the budget, and the milliseconds allowed.
const TARGETS: [(Family, f64, Option<f64>, u64, f64); 7] = [
    (Family::Tree, 0.7, None, 140, 1.0),
    (Family::Tree, 0.7, Some(0.6), 50, 2.0),
    (Family::Tree, 0.7, Some(0.8), 22, 1.0),
    (Family::ErdosRenyi, 1.0, Some(0.7), 22, 100.0),
    (Family::ScaleFree, 1.0, Some(0.7), 24, 100.0),
    (Family::Facebook, 1.0, Some(0.6), 36, 400.0),
    (Family::Facebook, 1.0, Some(0.6), 48, 400.0),
];

pub fn targets(options: &Options) -> Result<bool> {
    let columns = "Graph | p | q | Budget | Trials | Detected | Mean questions | Mean CPU, ms";
    let mut table = Table::new("Detection", columns);
    for (family, p, q, budget, allowed) in TARGETS.into_iter().filter(|row| options.wants(row.0)) {
        let outbreak = family.outbreak(options)?;
        let trials = options.trials(if family == Family::Tree { 10_000 } else { 1_000 });
        let question_types = q.is_none().then(|| vec![QuestionType::Identity]);
        let mut strategy = StrategySpec::default();
        strategy.question_types = question_types;
        let [mut detected, mut spent, mut millis] = <[Mean; 3]>::default();
        for index in 0..trials {
            let trial = Trial::new(&outbreak, options.seed, index)?;
            let game = trial.play(&strategy, independent(p, q.unwrap_or(1.0)), budget)?;
            detected.add(game.detected);
            spent.add(game.answers.len() as f64);
            millis.add(game.millis);
        }
        let cells = format!(
            "{} | {p} | {} | {budget} | {trials} | {} | {:.1} | {:.*}",
            family.name(),
            q.map_or("not asked".to_owned(), |q| q.to_string()),
            detected.share(),
            spent.get(),
            if family == Family::Tree { 2 } else { 0 },
            millis.get(),
        );
        table.row(&cells, detected.get() >= 0.95 && millis.get() <= allowed);
    }
    Ok(table.met)
}
