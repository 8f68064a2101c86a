//! `"auto"` against the best fixed repetition count, on the same spreads.

use serde_json::{Value, json};
use whotold_core::graph::Network;

use crate::reference::{ERDOS_RENYI, FACEBOOK, Reference, SCALE_FREE, TREE};
use crate::support::{facebook, finish, network, run, sweep_on};

const COUNTS: [u64; 19] = [1, 2, 3, 4, 5, 7, 9, 11, 15, 19, 25, 33, 41, 49, 65, 83, 99, 141, 199];

/// Strategy, budget, and the truthfulness of the question that it repeats.
type Setting = (&'static str, u64, Value);

fn settings(rows: &[Reference]) -> Vec<Setting> {
    let asking = rows.iter().filter(|row| row.0 != "center");
    let mut settings: Vec<_> = asking.map(|row| (row.0, row.1, json!(row.2))).collect();
    settings.dedup();
    settings
}

/// Batch settings share the job of the walk that follows them, since a job has one q.
fn check(network: &Network, infected: u64, trials: u64, allowed: f64, settings: &[Setting]) {
    let walks = |setting: &Setting| setting.0.starts_with("id");
    for group in settings.split_inclusive(walks) {
        let strategy = |setting @ (name, budget, truth): &Setting| {
            let counts = COUNTS.iter().filter(|&count| count < budget).map(|count| json!(count));
            let repetitions: Vec<_> = [json!("auto")].into_iter().chain(counts).collect();
            let p = if walks(setting) { &json!(1) } else { truth };
            json!({"name": name, "budget": budget, "identity_truth": p, "repetitions": repetitions})
        };
        let job = json!({
            "infected": infected, "trials": trials, "seed": 2,
            "direction_truth": group[group.len() - 1].2,
            "strategies": group.iter().map(strategy).collect::<Vec<_>>()
        });
        let results = finish(&sweep_on(network, job)).results;
        let sweeps = results.chunk_by(|_, next| json!(next.strategy.repetitions) != "auto");
        for (setting, rows) in group.iter().zip(sweeps) {
            let (auto, best) = (&rows[0], rows[1..].iter().max_by_key(|row| row.detected).unwrap());
            let [chosen, fixed] =
                [auto, best].map(|row| (row.repetitions_used, row.detection_rate));
            println!("{setting:?}: auto {chosen:?}, best {fixed:?}");
            assert!(fixed.1 - chosen.1 <= allowed, "{setting:?}: auto {chosen:?}, best {fixed:?}");
        }
    }
}

#[test]
fn auto_is_within_three_points_at_the_reference_settings_on_the_tree() {
    check(&network(json!({"kind": "regular_tree"})), 400, 1500, 0.03, &settings(&TREE));
}

#[test]
fn auto_is_within_three_points_at_the_reference_settings_on_random_graphs() {
    check(&network(json!({"kind": "erdos_renyi"})), 400, 400, 0.03, &settings(&ERDOS_RENYI));
    check(&network(json!({"kind": "scale_free"})), 400, 400, 0.03, &settings(&SCALE_FREE));
}

#[test]
#[ignore = "needs ../shared"]
fn auto_is_within_three_points_at_the_reference_settings_on_facebook() {
    check(&facebook(), 400, 1000, 0.03, &settings(&FACEBOOK));
}

#[test]
fn auto_is_within_four_points_on_other_graphs_and_with_hidden_truthfulness() {
    let beta = json!({"kind": "beta", "mean": 0.75, "concentration": 8});
    let liars = json!({"kind": "liars", "share": 0.1, "honest": 0.8, "liar": 0.3});
    let settings = [
        ("sb_q", 150, json!(0.75)),
        ("sb_q", 300, beta),
        ("sb_mle", 400, json!(0.35)),
        ("sb_mle", 90, liars),
        ("id_q", 70, json!(0.5)),
        ("id_mle", 70, json!(0.7)),
        ("id_mle", 70, json!(0.95)),
    ];
    check(&network(json!({"kind": "regular_tree", "degree": 4})), 150, 1500, 0.04, &settings);
    check(
        &network(json!({"kind": "erdos_renyi", "nodes": 200, "mean_degree": 6})),
        60,
        1500,
        0.04,
        &settings,
    );
}

#[test]
fn the_rules_give_one_where_repeating_is_useless_or_the_paper_says_so() {
    let used = |p: f64, mode: &str, rule: &str| {
        let strategies =
            ["sb_q", "sb_mle", "id_q"].map(|name| json!({"name": name, "repetitions": rule}));
        let report = run(json!({
            "trials": 2, "budget": 766, "identity_truth": p, "direction_truth": p,
            "answer_mode": mode, "strategies": strategies
        }));
        report.results.iter().map(|row| row.repetitions_used.unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(used(1.0, "independent", "auto"), [1; 3]);
    assert_eq!(used(0.7, "persistent", "auto"), [1; 3]);
    assert_eq!(used(0.7, "independent", "paper"), [1; 3]);
    assert!(used(0.7, "independent", "auto").iter().all(|&count| count > 10));
}
