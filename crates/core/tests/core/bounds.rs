use serde_json::{Value, json};
use whotold_core::error::Result;
use whotold_core::input;
use whotold_core::theory::{BoundStatus, Bounds, bounds};

use crate::support::assert_close;

fn compute(query: Value) -> Result<Bounds> {
    bounds(&input::deserialize(query)?)
}

#[test]
fn the_formulas_give_the_known_values() {
    let batch = compute(json!({"p": 0.7, "r": 21, "k": 766})).unwrap();
    let walk = compute(json!({"q": 0.6, "r": 15, "k": 166})).unwrap();
    let propositions = [&batch.sb_q.detection, &walk.id_q.detection];
    assert_close("propositions", &propositions.map(|b| b.value.unwrap()), &[0.2884, 0.8912], 5e-5);
    assert_eq!(batch.sb_q.sufficient_budget.value.unwrap().ceil(), 7661.0);
    assert_close("Theorem 2", &[walk.id_q.sufficient_budget.value.unwrap()], &[163.1], 0.05);
    assert!(batch.warnings[0].contains("guarantee fails") && batch.warnings[1].contains("6156"));
    assert!(walk.warnings[0].contains("166"));
    assert_eq!(compute(json!({})).unwrap().warnings, [""; 0]);
}

#[test]
fn r_star_is_one_at_the_papers_own_settings() {
    assert_eq!(compute(json!({"p": 0.7, "k": 766})).unwrap().sb_q.r_star, Some(1));
    assert_eq!(compute(json!({"p": 0.6, "k": 1000})).unwrap().sb_q.r_star, Some(1));
    assert_eq!(compute(json!({"q": 0.4, "k": 200})).unwrap().id_q.r_star, Some(1));
    assert_eq!(compute(json!({"p": 0.55, "k": 1000})).unwrap().sb_q.r_star, Some(2));
}

#[test]
fn vacuous_and_undefined_bounds_say_so() {
    let negative = compute(json!({"q": 0.6, "r": 1, "k": 166})).unwrap().id_q.detection;
    assert_eq!(negative.status, BoundStatus::Vacuous);
    assert_close("Proposition 3", &[negative.value.unwrap()], &[-6.99], 0.005);
    for query in [json!({"delta": 0.8}), json!({"p": 0.5}), json!({"d": 2})] {
        let bound = compute(query).unwrap().sb_q.sufficient_budget;
        assert_eq!((bound.status, bound.value), (BoundStatus::Undefined, None));
    }
    assert_eq!(compute(json!({"q": 0.3})).unwrap().id_q.detection.status, BoundStatus::Undefined);
    assert_eq!(compute(json!({"k": 2})).unwrap().id_q.r_star, None);
}

#[test]
fn no_extreme_gives_a_value_that_json_cannot_hold() {
    for truth in [0.0, 0.5, 1.0] {
        for (d, k, delta) in [(2, 0, 0.5), (3, 1, 5e-324), (3, 2, 0.999), (u32::MAX, u64::MAX, 0.1)]
        {
            let found = compute(json!({"p": truth, "q": truth, "d": d, "k": k, "delta": delta}));
            let Bounds { sb_q, id_q, .. } = found.unwrap();
            for bound in
                [sb_q.detection, sb_q.sufficient_budget, id_q.detection, id_q.sufficient_budget]
            {
                assert!(bound.value.map_or(bound.reason.is_some(), f64::is_finite), "{bound:?}");
            }
        }
    }
}

#[test]
fn bad_queries_name_their_field() {
    let cases = [
        (json!({"p": 1.5}), "identity_truth is 1.5"),
        (json!({"delta": 0}), "delta is 0"),
        (json!({"d": 1}), "degree is 1"),
        (json!({"r": 0}), "repetitions is 0"),
        (json!({"r": 9, "k": 8}), "repetitions is 9"),
        (json!({"budgett": 8}), "budgett"),
    ];
    for (query, cause) in cases {
        let detail = compute(query).unwrap_err().detail;
        assert!(detail.contains(cause), "{detail}");
    }
}
