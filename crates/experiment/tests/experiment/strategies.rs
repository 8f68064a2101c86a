//! The strategies at the limits of their settings, and without evidence.

use serde_json::json;

use crate::support::{assert_frequency, run};

#[test]
fn certain_truths_and_certain_lies_take_their_limits() {
    let rates = |name: &str, p: f64, q: f64, degree: u32| {
        let report = run(json!({
            "graph": {"kind": "regular_tree", "degree": degree}, "infected": 20, "trials": 200,
            "seed": 1, "budget": 80, "identity_truth": p, "direction_truth": q,
            "strategies": [{"name": name, "repetitions": [1, 2, "auto", "paper"]}]
        }));
        report.results.iter().map(|row| row.detection_rate).collect::<Vec<_>>()
    };
    for name in ["sb_q", "sb_mle"] {
        assert_eq!([rates(name, 0.0, 0.8, 3), rates(name, 1.0, 0.8, 3)], [[1.0; 4]; 2], "{name}");
    }
    assert_eq!([rates("id_q", 1.0, 1.0, 3), rates("id_mle", 1.0, 1.0, 3)], [[1.0; 4]; 2]);
    // On a line, the neighbour that a certain liar does not name is its parent.
    assert_eq!(rates("id_mle", 1.0, 0.0, 2), [1.0; 4]);
}

#[test]
fn tiny_snapshots_and_budgets_never_overspend() {
    let names = ["center", "sb_q", "sb_mle", "id_q", "id_mle", "adaptive"];
    let graphs =
        [json!({"kind": "regular_tree"}), json!({"kind": "grid", "rows": 1, "columns": 2})];
    let alone = (json!({"kind": "grid", "rows": 1, "columns": 1}), 1);
    let worlds = graphs.iter().flat_map(|graph| [(graph.clone(), 1), (graph.clone(), 2)]);
    for (graph, infected) in worlds.chain([alone]) {
        let beta = json!({"kind": "beta", "mean": 0.5, "concentration": 0.001});
        let report = run(json!({
            "graph": graph, "infected": infected, "trials": 5, "seed": 1, "budget": [0, 1, 2, 7],
            "identity_truth": [0, 0.5, 1, beta], "direction_truth": [0, 1, beta],
            "strategies": names.map(|name| json!({"name": name}))
        }));
        for row in report.results {
            assert!(row.mean_spent <= row.budget as f64, "{row:?}");
            assert!(infected > 1 || row.detection_rate == 1.0, "{row:?}");
        }
    }
}

#[test]
fn a_persistent_answer_counts_once_however_often_it_is_repeated() {
    let report = run(json!({
        "infected": 60, "trials": 500, "seed": 1, "identity_truth": 0.7, "answer_mode": "persistent",
        "strategies": [
            {"name": "sb_mle", "budget": 10},
            {"name": "sb_mle", "budget": 90, "repetitions": 9},
        ]
    }));
    assert_eq!(report.results[0].repetitions_used, Some(1));
    assert_eq!(report.results[0].detected, report.results[1].detected);
    assert!(report.warnings[0].contains("persistent"));
}

/// On a complete graph all nodes are alike, and these answers are pure noise.
#[test]
fn no_strategy_or_prior_beats_chance_without_evidence() {
    let priors =
        ["rumor_centrality", "bfs_heuristic", "jordan", "distance", "netsleuth", "posterior"];
    let mut strategies = Vec::from(priors.map(|prior| json!({"name": "center", "prior": prior})));
    strategies.extend(["sb_q", "sb_mle", "id_q", "id_mle"].map(|name| json!({"name": name})));
    strategies.push(json!({"name": "adaptive", "effort": 0.05, "trials": 2000}));
    strategies[5]["trials"] = json!(400);
    let report = run(json!({
        "graph": {"kind": "erdos_renyi", "nodes": 9, "mean_degree": 8}, "infected": 5, "seed": 1,
        "trials": 4000, "budget": 12, "identity_truth": 0.5, "direction_truth": 0.125,
        "strategies": strategies
    }));
    for row in report.results {
        assert_frequency(&format!("{:?}", row.strategy), row.detected, row.trials, 0.2);
    }
}
