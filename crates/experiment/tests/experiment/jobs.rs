use serde_json::json;
use whotold_core::error::Code;
use whotold_core::stop::Stop;
use whotold_experiment::{
    PresetGroup, ResultRow, Results, Tallies, Work, presets, report, results_csv, wilson_interval,
};

use crate::support::{assert_close, finish, run, sweep};

fn mixed_job() -> serde_json::Value {
    json!({
        "graph": {"kind": "scale_free", "nodes": 200}, "infected": 30, "trials": 90, "seed": 7,
        "budget": [10, 60], "identity_truth": [0.8, {"kind": "beta", "mean": 0.8, "concentration": 3}],
        "strategies": [
            {"name": "sb_q", "repetitions": [1, "auto"]},
            {"name": "sb_mle", "prior": "posterior", "trials": 8},
            {"name": "id_q", "prior": "jordan"},
            {"name": "id_mle"},
            {"name": "adaptive", "effort": 0.05, "trials": 4},
        ]
    })
}

#[test]
fn results_do_not_depend_on_ranges_threads_or_storage() {
    let batch = sweep(mixed_job()).unwrap();
    let (round, stop) = (&batch.round(&[]).unwrap(), &Stop::default());
    let whole = round.run(0..90, stop).unwrap();
    let mut merged = Tallies::default();
    std::thread::scope(|scope| {
        let parts = [61..90, 0..1, 17..61, 1..1, 1..17];
        for part in parts.map(|range| scope.spawn(|| round.run(range, stop).unwrap())) {
            merged.merge(&serde_json::from_value(json!(part.join().unwrap())).unwrap());
        }
    });
    assert_eq!(merged, whole);
    assert_eq!(&serde_json::from_value::<Work>(json!(batch.work())).unwrap(), batch.work());
    assert!(batch.round(&[whole]).is_none());
}

#[test]
fn a_combination_gives_the_same_numbers_in_any_company() {
    let together = run(mixed_job()).results;
    assert_eq!(together.len(), 24);
    for row in together.iter().step_by(3) {
        let mut alone = mixed_job();
        alone["strategies"] = json!([row.strategy]);
        alone["budget"] = json!(row.budget);
        alone["identity_truth"] = json!(row.identity_truth);
        alone["trials"] = json!(row.trials);
        assert_eq!(run(alone).results, [ResultRow { row: 0, ..row.clone() }]);
    }
}

#[test]
fn a_fresh_seed_is_echoed_and_replays() {
    let job = json!({"trials": 100, "budget": 4, "strategies": [{"name": "id_q"}]});
    let [first, second] = [(); 2].map(|()| sweep(job.clone()).unwrap());
    assert_ne!(first.work().seed(), second.work().seed());
    assert_eq!(run(json!(first.work())["sweep"].take()), finish(&first));
}

#[test]
fn partial_results_count_only_what_was_played() {
    let batch = sweep(json!({"infected": 20, "seed": 1})).unwrap();
    for rounds in [vec![], vec![Tallies::default()]] {
        let empty = report(batch.work(), &rounds, false);
        assert_eq!((empty.progress.done, empty.progress.total, empty.results.len()), (0, 1000, 0));
    }
    let some = batch.round(&[]).unwrap().run(5..15, &Stop::default()).unwrap();
    let partial = report(batch.work(), &[some], false);
    assert_eq!((partial.progress.done, partial.progress.total), (10, 1000));
    assert_eq!(partial.results.iter().map(|row| row.trials).collect::<Vec<_>>(), [10; 4]);
}

#[test]
fn means_and_csv_describe_a_case_known_by_hand() {
    // The centre of a path of five is two hops from its end, and an honest walk takes five questions.
    for edges in [
        json!([[0, 1], [1, 2], [2, 3], [3, 4]]),
        json!([[0, 1], [1, 2], [2, 3], [3, 4], [2, 5], [3, 5]]),
    ] {
        let batch = sweep(json!({
            "graph": {"kind": "edges", "edges": edges}, "infected": "all", "source": 0, "trials": 4,
            "direction_truth": 1, "budget": 9,
            "strategies": [{"name": "center", "prior": "jordan"}, {"name": "id_q", "repetitions": 1, "prior": "jordan"}]
        })).unwrap();
        let results =
            Results { work: batch.work().clone(), report: finish(&batch), graph_name: None };
        let csv = String::from_utf8(results_csv(&[results]).unwrap()).unwrap();
        let lines: Vec<_> = csv.lines().collect();
        assert!(lines[0].starts_with("strategy,repetitions,repetitions_used,prior,"));
        assert!(lines[0].contains(",ci95_low,ci95_high,mean_spent,mean_distance,top5_rate,"));
        assert!(
            lines[1].starts_with("center,,,jordan,,,,9,1,1,4,0,0,0,0.48")
                && lines[1].contains(",0,2,")
        );
        assert!(
            lines[2].starts_with("id_q,1,1,jordan,,,,9,1,1,4,4,1,0.51")
                && lines[2].contains(",1,5,0,,,")
        );
    }
}

#[test]
fn wilson_intervals_match_published_ones() {
    // Newcombe (1998), table I.
    assert_close("81 of 263", &wilson_interval(81, 263), &[0.2553, 0.3662], 5e-5);
    assert_close("0 of 20", &wilson_interval(0, 20), &[0.0, 0.1611], 5e-5);
    assert_eq!((wilson_interval(7, 7)[1], wilson_interval(0, 0)), (1.0, [0.0, 1.0]));
}

#[test]
fn bad_jobs_are_refused_before_any_trial() {
    let many = Vec::from_iter(0..5000);
    let truths = vec![0.5; 5000];
    let cases = [
        (json!({"trials": 0}), Code::InvalidValue, "trials is 0"),
        (json!({"trials": u64::MAX}), Code::LimitExceeded, "limits.trials"),
        (json!({"seed": u64::MAX}), Code::InvalidValue, "53 bits"),
        (json!({"budget": []}), Code::InvalidValue, "budget is an empty list"),
        (json!({"budget": [5, -1]}), Code::InvalidValue, "budget[1]"),
        (json!({"budget": 1_000_000}), Code::LimitExceeded, "limits.budget"),
        (json!({"identity_truth": [0.5, 1.2]}), Code::InvalidValue, "identity_truth is 1.2"),
        (json!({"strategies": []}), Code::InvalidValue, "strategies is an empty list"),
        (json!({"trails": 5}), Code::UnknownField, "trails"),
        (json!({"name": "n".repeat(2000)}), Code::LimitExceeded, "limits.name_bytes"),
        (json!({"graph": {"kind": "grid"}, "infected": 2501}), Code::ComponentTooSmall, "2500"),
        (
            json!({"budget": [5, 50], "strategies": [{}, {"name": "id_q", "repetitions": [1, 6]}]}),
            Code::InvalidValue,
            "strategies[1]: repetitions is 6, above the budget of 5",
        ),
        (
            json!({"budget": many, "identity_truth": truths, "direction_truth": truths}),
            Code::LimitExceeded,
            "limits.combinations",
        ),
    ];
    for (job, code, cause) in cases {
        let error = sweep(job).unwrap_err();
        assert!(error.code == code && error.detail.contains(cause), "{error:?}");
    }
}

#[test]
fn a_round_can_be_stopped() {
    let round = sweep(json!({"trials": 1_000_000_000})).unwrap().round(&[]).unwrap();
    let stop = Stop::default();
    stop.request();
    assert_eq!(round.run(0..round.trials(), &stop).unwrap_err().code, Code::Stopped);
}

#[test]
fn every_preset_is_a_valid_job_with_the_papers_curves_and_ours() {
    for preset in presets() {
        let mut job = json!(preset.job);
        if preset.needs_graph {
            job["graph"] = json!({"kind": "grid"});
        }
        let curves = job["strategies"].to_string();
        let own = match preset.group {
            PresetGroup::Paper => ["\"repetitions\":1", "\"repetitions\":\"auto\""],
            PresetGroup::Robustness => ["\"model\":\"auto\"", "\"unknown\""],
        };
        assert_eq!(preset.citation.is_some(), preset.group == PresetGroup::Paper);
        for curve in ["center", "adaptive"].into_iter().chain(own) {
            assert!(curves.contains(curve), "{} lacks {curve}", preset.name);
        }
        assert_eq!(sweep(job).unwrap().round(&[]).unwrap().trials(), 2000);
    }
}
