//! Detection rates from an independent implementation, at 400 infected nodes.

use serde_json::json;
use whotold_core::graph::Network;

use crate::support::{facebook, finish, network, sweep_on};

/// Strategy, budget, truthfulness, repetitions and the reference rate. The truthfulness is p for
/// the batch strategies, and q for the walks, whose p is 1.
pub type Reference = (&'static str, u64, f64, u64, f64);

pub const TREE: [Reference; 18] = [
    ("center", 0, 1.0, 0, 0.252),
    ("sb_mle", 766, 0.7, 1, 0.386),
    ("sb_mle", 766, 0.7, 21, 0.974),
    ("sb_q", 766, 0.7, 1, 0.380),
    ("sb_q", 766, 0.7, 21, 0.900),
    ("sb_q", 766, 0.7, 35, 0.946),
    ("sb_mle", 1000, 0.6, 99, 0.938),
    ("sb_mle", 1500, 0.6, 1, 0.299),
    ("sb_q", 1000, 0.6, 1, 0.282),
    ("sb_q", 1000, 0.6, 99, 0.836),
    ("id_q", 20, 0.6, 1, 0.847),
    ("id_q", 20, 0.6, 3, 0.831),
    ("id_q", 166, 0.6, 1, 0.999),
    ("id_q", 200, 0.4, 1, 0.781),
    ("id_q", 200, 0.4, 19, 0.800),
    ("id_mle", 200, 0.4, 1, 0.52),
    ("id_mle", 200, 0.4, 19, 0.73),
    ("id_mle", 200, 0.9, 1, 0.89),
];
pub const ERDOS_RENYI: [Reference; 3] =
    [("center", 0, 1.0, 0, 0.11), ("sb_q", 500, 0.8, 7, 0.62), ("id_q", 50, 0.7, 1, 0.97)];
pub const SCALE_FREE: [Reference; 3] =
    [("center", 0, 1.0, 0, 0.03), ("sb_q", 500, 0.8, 7, 0.31), ("id_q", 50, 0.7, 1, 0.96)];
pub const FACEBOOK: [Reference; 4] = [
    ("center", 0, 1.0, 0, 0.014),
    ("sb_q", 500, 0.8, 7, 0.18),
    ("id_q", 200, 0.6, 1, 0.987),
    ("id_q", 200, 0.6, 5, 1.0),
];

/// The standard errors of a difference that are put down to chance. Over all 28 rows, a sound
/// implementation would pass this with about one seed in a hundred.
const STANDARD_ERRORS: f64 = 3.5;

/// How far a rate from our `trials` may lie from one from `theirs`, which is also rounded.
fn tolerance(rate: f64, trials: u64, theirs: u64) -> f64 {
    let has_two_digits = rate < 1.0 && (rate * 100.0 - (rate * 100.0).round()).abs() < 1e-9;
    let rounding: f64 = if has_two_digits { 0.01 } else { 0.001 };
    // A rate of 1.000 is anything from 0.9995 up. A rounding error has the variance step² / 12.
    let variance = rate.min(0.9995) * (1.0 - rate.min(0.9995));
    let sampling = variance * (1.0 / trials as f64 + 1.0 / theirs as f64);
    STANDARD_ERRORS * (sampling + rounding * rounding / 12.0).sqrt()
}

/// `theirs` is the fewest trials behind a reference rate. A job has one list of q, so rows are
/// grouped by it.
fn check(network: &Network, trials: u64, theirs: u64, rows: &[Reference]) {
    let walks = |row: &Reference| row.0.starts_with("id");
    let last_q = rows[rows.len() - 1].2;
    let q_of = |row: &Reference| if walks(row) { row.2 } else { last_q };
    let mut rows = rows.to_vec();
    rows.sort_by(|a, b| q_of(a).total_cmp(&q_of(b)));
    for group in rows.chunk_by(|a, b| q_of(a) == q_of(b)) {
        let strategy = |row @ &(name, budget, truth, r, _): &Reference| {
            let (p, r) = (if walks(row) { 1.0 } else { truth }, (r > 0).then_some(r));
            json!({"name": name, "budget": budget, "identity_truth": p, "repetitions": r})
        };
        let strategies: Vec<_> = group.iter().map(strategy).collect();
        let q = q_of(&group[0]);
        let job =
            json!({"trials": trials, "seed": 1, "direction_truth": q, "strategies": strategies});
        let results = finish(&sweep_on(network, job)).results;
        assert_eq!(results.len(), group.len());
        for (row, result) in group.iter().zip(results) {
            let rate = result.detection_rate;
            println!("{row:?}: {rate}");
            let allowed = tolerance(row.4, trials, theirs);
            assert!(allowed < 0.8 * row.4, "{row:?} would pass with next to no detection");
            assert!((rate - row.4).abs() <= allowed, "{row:?} gave {rate}");
        }
    }
}

#[test]
fn the_regular_tree_matches_within_sampling_error() {
    check(&network(json!({"kind": "regular_tree"})), 10_000, 10_000, &TREE);
}

#[test]
fn erdos_renyi_graphs_match_within_sampling_error() {
    check(&network(json!({"kind": "erdos_renyi"})), 3000, 3000, &ERDOS_RENYI);
}

#[test]
fn scale_free_graphs_match_within_sampling_error() {
    check(&network(json!({"kind": "scale_free"})), 3000, 3000, &SCALE_FREE);
}

#[test]
#[ignore = "needs ../shared"]
fn facebook_matches_within_sampling_error() {
    check(&facebook(), 6000, 3000, &FACEBOOK);
}
