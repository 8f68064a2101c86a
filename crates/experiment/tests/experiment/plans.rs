use serde_json::{Value, json};
use whotold_core::stop::Stop;
use whotold_experiment::{PlanRow, PlanStatus, report};

use crate::support::{finish, plan, run};

fn rows(spec: Value) -> Vec<PlanRow> {
    finish(&plan(spec).unwrap()).plan.unwrap().strategies
}

/// An independent implementation needs 11 questions with `sb_mle` and 47 with `id_q`.
#[test]
fn budgets_agree_with_the_reference_and_with_a_plain_job() {
    let found = rows(json!({
        "seed": 1, "trials": 1500, "max_budget": 100, "direction_truth": 0.6,
        "strategies": [{"name": "sb_mle"}, {"name": "id_q"}]
    }));
    for (row, (reference, theorem)) in found.iter().zip([(11, None), (47, Some(164))]) {
        let (budget, interval) = (row.budget.unwrap(), row.budget_ci95.unwrap());
        assert_eq!((row.status, row.theorem_budget), (PlanStatus::Reached, theorem));
        let plausible = interval.low..=interval.high.unwrap();
        assert!(plausible.contains(&budget) && plausible.contains(&reference), "{row:?}");
        let job = run(json!({
            "seed": 1, "trials": 1500, "budget": [budget - 1, budget], "direction_truth": 0.6,
            "strategies": [{"name": row.strategy.name, "repetitions": row.repetitions_used}]
        }));
        assert_eq!(Some(job.results[1].detection_rate), row.detection_rate);
        assert!(job.results[0].detection_rate < 0.95 && job.results[1].detection_rate >= 0.95);
    }
}

#[test]
fn a_target_out_of_reach_is_reported_with_the_best_rate() {
    let found = rows(json!({
        "seed": 1, "trials": 100, "infected": 50, "identity_truth": 0.6, "answer_mode": "persistent",
        "max_budget": 300,
        "strategies": [{"name": "center"}, {"name": "sb_q"}, {"name": "adaptive", "question_types": ["identity"]}]
    }));
    for row in found {
        assert_eq!(
            (row.status, row.budget, row.theorem_budget),
            (PlanStatus::OutOfReach, None, None)
        );
        assert!(
            row.detection_rate < Some(0.6) && row.summary.starts_with("Out of reach"),
            "{row:?}"
        );
    }
}

#[test]
fn an_easy_target_costs_nothing_but_listed_repetitions() {
    let found = rows(json!({
        "seed": 1, "trials": 200, "infected": 30, "target": 0.1, "max_budget": 40,
        "strategies": [{"name": "id_q"}, {"name": "adaptive"}, {"name": "sb_q", "repetitions": [5, 7]}]
    }));
    assert_eq!(found.iter().map(|row| row.budget.unwrap()).collect::<Vec<_>>(), [0, 0, 5]);
}

#[test]
fn a_plan_reports_progress_in_every_round() {
    let batch = plan(json!({"seed": 1, "trials": 40, "infected": 20, "max_budget": 60})).unwrap();
    let mut rounds = Vec::new();
    while let Some(round) = batch.round(&rounds) {
        rounds.push(round.run(20..40, &Stop::default()).unwrap());
        let partial = report(batch.work(), &rounds, false);
        assert!(partial.progress.done < partial.progress.total);
        assert!(
            partial.plan.unwrap().strategies.iter().any(|row| row.status == PlanStatus::Searching)
        );
        rounds.last_mut().unwrap().merge(&round.run(0..20, &Stop::default()).unwrap());
    }
    let done = report(batch.work(), &rounds, true);
    assert_eq!(done.progress.done, done.progress.total);
    assert_eq!(done, finish(&batch));
    // Forty trials cannot show that any budget is sure to reach 95%.
    assert!(
        done.plan.unwrap().strategies.iter().all(|row| row.budget_ci95.unwrap().high.is_none())
    );
}

#[test]
fn bad_plans_name_their_field() {
    let cases = [
        (json!({"target": 95}), "target is 95"),
        (json!({"max_budget": 1_000_000}), "max_budget is 1000000"),
        (json!({"strategies": [{"budget": 5}]}), "set max_budget"),
        (json!({"strategies": vec![json!({}); 51]}), "limits.combinations"),
        (
            json!({"max_budget": 4, "strategies": [{"name": "id_q", "repetitions": 5}]}),
            "repetitions is 5",
        ),
    ];
    for (spec, cause) in cases {
        let detail = plan(spec).unwrap_err().detail;
        assert!(detail.contains(cause), "{detail}");
    }
}
