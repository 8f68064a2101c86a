//! Jobs beyond the paper's world, and what their results add.

use serde_json::{Value, json};
use whotold_core::stop::Stop;
use whotold_experiment::{PlayedGame, Report, report, trials_csv};

use crate::support::{assert_frequency, finish, plan, run, sweep};

fn with_games(job: Value, kept: u64) -> (Report, Vec<PlayedGame>) {
    let batch = sweep(job).unwrap();
    let round = batch.round(&[]).unwrap();
    let (tallies, games) = round.run_keeping(0..round.trials(), kept, &Stop::default()).unwrap();
    (report(batch.work(), &[tallies], true), games)
}

#[test]
fn every_strategy_plays_every_model_and_asking_helps() {
    let names = ["center", "sb_q", "sb_mle", "id_q", "id_mle"];
    let mut strategies = Vec::from(names.map(|name| json!({"name": name})));
    strategies.push(json!({"effort": 0.2, "assumes": {"direction_truth": "unknown"}}));
    for spread in [
        json!({"model": "si", "variation": 1.5}),
        json!({"model": "sir", "rate": 2}),
        json!({"model": "cascade", "chance": 0.7, "delay": {"mean": 3, "sd": 1}}),
    ] {
        let rows = run(json!({
            "graph": {"kind": "erdos_renyi", "nodes": 100}, "spread": spread, "infected": 15,
            "budget": 14, "time_error": 0.1, "trials": 40, "seed": 1, "strategies": strategies
        }))
        .results;
        for row in &rows[1..] {
            assert!(row.detected > rows[0].detected + 8, "{spread}: {row:?}");
        }
    }
}

#[test]
fn redraws_and_sizes_follow_the_model() {
    // The one edge transmits before the source recovers with the chance 1 / (1 + 3).
    let mut job = json!({
        "graph": {"kind": "edges", "edges": [[0, 1]]}, "infected": 2, "trials": 2000, "seed": 1,
        "spread": {"model": "sir", "rate": 1, "recovery": 3}, "strategies": [{"name": "center"}]
    });
    let report = run(job.clone());
    let redraws = report.results[0].redraws;
    assert_frequency("spreads that last", 2000, 2000 + redraws, 0.25);
    assert!(report.warnings[0].contains(&format!("{redraws} died out")));
    job["spread"]["duration"] = json!(100);
    let row = &run(job).results[0];
    let told = ((row.mean_infected.unwrap() - 1.0) * 2000.0).round() as u64;
    assert_frequency("spreads of two", told, 2000, 0.25);
    assert_eq!(row.redraws, 0);
}

#[test]
fn single_games_add_up_to_the_results_and_pair_them() {
    let job = json!({
        "infected": 40, "budget": 6, "trials": 200, "seed": 3, "direction_truth": 0.7,
        "strategies": [{"name": "center"}, {"name": "id_q"}, {"trial_share": 0.25}]
    });
    let (mut report, games) = with_games(job.clone(), 200);
    let of = |row: u32| games.iter().filter(move |game| game.row == row);
    assert_eq!([0, 1, 2].map(|row| of(row).count()), [200, 200, 50]);
    let center = &report.results[0];
    let ranks: Vec<_> = of(0).map(|game| game.rank.unwrap()).collect();
    assert_eq!(ranks.iter().filter(|&&rank| rank == 1).count() as u64, center.detected);
    assert_eq!(
        center.top5_rate,
        Some(ranks.iter().filter(|&&rank| rank <= 5).count() as f64 / 200.0)
    );
    assert_eq!(center.mean_rank, Some(f64::from(ranks.iter().sum::<u32>()) / 200.0));
    assert_eq!(report.results[1].top5_rate, None, "a walk ranks nobody");

    report.compare_with(1, &games);
    let [center, walk, adaptive] = &report.results[..] else { panic!("three rows") };
    let behind = center.difference.unwrap();
    assert!((behind.detection_rate - (center.detection_rate - walk.detection_rate)).abs() < 1e-12);
    assert!(behind.ci95[0] < behind.detection_rate && behind.ci95[1] < 0.0);
    assert_eq!((walk.difference, adaptive.difference.unwrap().trials), (None, 50));

    let mut table = Vec::new();
    trials_csv(&report.results, &games, &mut table).unwrap();
    assert_eq!(String::from_utf8(table).unwrap().lines().count(), 1 + 450);
    let first = with_games(job, 7).1;
    assert!(first.len() == 21 && first.iter().all(|game| game.trial < 7 && games.contains(game)));
}

#[test]
fn a_plan_takes_a_spread_and_quotes_no_theorem_for_it() {
    let settings = json!({
        "spread": {"model": "si", "variation": 2}, "infected": 30, "trials": 100, "seed": 1,
        "target": 0.8, "max_budget": 100, "strategies": [{"name": "id_q"}]
    });
    let row = &finish(&plan(settings).unwrap()).plan.unwrap().strategies[0];
    assert!(row.budget.is_some() && row.theorem_budget.is_none(), "{row:?}");
}

#[test]
fn what_cannot_be_simulated_is_refused_before_any_trial() {
    for (job, cause) in [
        (json!({"spread": {"model": "auto"}}), "simulate si, sir or cascade"),
        (json!({"spread": {"model": "si", "chance": 0.5}}), "spread.chance does not apply"),
        (json!({"direction_truth": [0.5, "unknown"]}), "direction_truth is \"unknown\""),
        (json!({"strategies": [{"identity_truth": "unknown"}]}), "strategies[0]: identity_truth"),
        (json!({"strategies": [{"question_types": ["time"]}]}), "only when time_error is set"),
        (json!({"time_truth": 0.5}), "time_truth needs time_error"),
        (json!({"strategies": [{"trial_share": 0}]}), "trial_share is 0"),
    ] {
        let error = sweep(job).unwrap_err();
        assert!(error.detail.contains(cause), "{error}");
    }
}
