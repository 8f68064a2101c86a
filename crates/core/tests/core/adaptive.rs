//! The strategy, played against the oracle.

use std::collections::HashSet;

use whotold_core::diffusion::Spread;
use whotold_core::graph::GraphSpec;
use whotold_core::oracle::{Answer, AnswerModel, QuestionType};
use whotold_core::stop::Stop;
use whotold_core::strategy::adaptive::{Settings, Verdict, run};

use crate::enumeration::exact;
use crate::support::*;

fn play(
    spread: &Spread,
    model: AnswerModel,
    budget: u64,
    settings: Settings,
    index: u64,
) -> (Verdict, Vec<Answer>) {
    let mut oracle = oracle(spread, model, budget, index);
    let verdict = run(
        case(&spread.snapshot, &model, &[]),
        &mut oracle,
        None,
        settings,
        index,
        &Stop::default(),
    );
    (verdict.unwrap(), oracle.into_transcript())
}

fn quick() -> Settings {
    Settings::default().with_effort(0.2)
}

/// The share of sources found, and the mean probability claimed for them.
fn score(
    graph: &GraphSpec,
    infected: u64,
    model: AnswerModel,
    budget: u64,
    trials: u64,
) -> [f64; 2] {
    let mut sums = [0.0; 2];
    for index in 0..trials {
        let spread = spread(graph, infected, index);
        let (verdict, _) = play(&spread, model, budget, quick(), index);
        sums[0] += f64::from(verdict.node == spread.truth.source());
        sums[1] += verdict.probability;
    }
    sums.map(|sum| sum / trials as f64)
}

#[test]
fn finds_the_source_on_a_tree_despite_lies_of_both_kinds() {
    let [found, claimed] = score(&TREE, 100, independent(0.7, 0.8), 22, 400);
    assert!(found > 0.93 && (found - claimed).abs() < 0.03, "{found} {claimed}");
}

#[test]
fn finds_the_source_on_a_graph_with_cycles() {
    let [found, _] = score(&SPARSE, 40, independent(1.0, 0.7), 20, 40);
    assert!(found >= 0.9, "{found}");
}

#[test]
fn claims_what_it_achieves_under_hidden_and_persistent_truthfulness() {
    for model in [hidden(LIARS, BETA), hidden(BETA, LIARS), persistent(0.7, 0.7)] {
        let [found, claimed] = score(&TREE, 50, model, 20, 400);
        assert!(found > 0.5 && (found - claimed).abs() < 0.06, "{found} {claimed} {model:?}");
    }
}

#[test]
fn certain_answers_find_the_source_whether_true_or_false() {
    for model in [independent(1.0, 1.0), independent(0.0, 0.0), persistent(1.0, 0.0)] {
        for graph in [TREE, SPARSE] {
            assert_eq!(score(&graph, 25, model, 100, 8)[0], 1.0, "{model:?}");
        }
    }
}

#[test]
fn never_fails_with_a_budget_for_a_certain_answer_from_all_but_one() {
    let dense = GraphSpec::ErdosRenyi { nodes: 60, mean_degree: 20.0 };
    for (p, budget) in [(1.0, 29), (0.0, 33)] {
        assert_eq!(score(&dense, 30, persistent(p, 0.5), budget, 40)[0], 1.0, "{p} {budget}");
    }
}

#[test]
fn finds_a_source_on_the_rim_of_a_cases_only_snapshot() {
    for (rows, columns, budget) in [(1, 60, 50), (6, 10, 35)] {
        let grid = GraphSpec::Grid { rows, columns };
        let [found, _] = score(&grid, 60, independent(1.0, 0.8), budget, 40);
        assert!(found >= 0.8, "{rows} rows: {found}");
    }
}

#[test]
fn follows_the_answers_along_a_deep_snapshot() {
    let ring = GraphSpec::SmallWorld { nodes: 300, degree: 4, rewire: 0.0 };
    assert_eq!(score(&ring, 120, independent(1.0, 0.8), 50, 6)[0], 1.0);
}

#[test]
fn its_probability_is_the_posterior_of_its_transcript() {
    let model = independent(0.7, 0.6);
    let irregular_tree = GraphSpec::ScaleFree { nodes: 40, edges_per_node: 1.0 };
    let dense = GraphSpec::ErdosRenyi { nodes: 20, mean_degree: 6.0 };
    for (graph, tolerance) in [(TREE, 1e-9), (irregular_tree, 0.02), (dense, 0.08)] {
        for index in 0..3 {
            let spread = spread(&graph, 12, index);
            let settings = Settings::default().with_effort(8.0);
            let (verdict, answers) = play(&spread, model, 8, settings, index);
            let truth = exact(case(&spread.snapshot, &model, &answers), &[1.0; 12]).unwrap();
            let truth = truth[verdict.node as usize];
            assert!((verdict.probability - truth).abs() < tolerance, "{verdict:?} {truth}");
        }
    }
}

#[test]
fn keeps_to_the_kinds_allowed() {
    let spread = spread(&SPARSE, 30, 0);
    for kind in [QuestionType::Identity, QuestionType::Direction] {
        let settings = quick().asking(&[kind]);
        let (_, answers) = play(&spread, independent(0.8, 0.8), 10, settings, 0);
        assert!(answers.len() > 3 && answers.iter().all(|answer| answer.reply.kind() == kind));
    }
}

#[test]
fn stops_at_the_confidence() {
    let spread = spread(&TREE, 100, 0);
    let [low, high] = [0.6, 0.999].map(|confidence| {
        let settings = quick().with_confidence(Some(confidence));
        let (verdict, answers) = play(&spread, independent(0.7, 0.6), 10_000, settings, 0);
        assert!(verdict.probability >= confidence);
        answers.len()
    });
    assert!(low < high && high < 500, "{low} {high}");
}

#[test]
fn never_repeats_a_persistent_question() {
    for graph in [TREE, SPARSE] {
        let (_, answers) = play(&spread(&graph, 30, 1), persistent(0.6, 0.5), 1000, quick(), 1);
        let distinct: HashSet<_> = answers.iter().map(|a| (a.node, a.reply.kind())).collect();
        assert!(answers.len() > 20 && distinct.len() == answers.len());
    }
}

#[test]
fn asks_nothing_when_answers_are_noise_or_there_is_no_doubt() {
    let (_, answers) = play(&spread(&TREE, 50, 0), independent(0.5, 1.0 / 3.0), 100, quick(), 0);
    assert_eq!(answers, []);
    let lonely = spread(&GraphSpec::Grid { rows: 1, columns: 1 }, 1, 0);
    let (verdict, answers) = play(&lonely, independent(0.7, 0.7), 100, quick(), 0);
    assert_eq!((verdict.node, verdict.probability, answers), (0, 1.0, vec![]));
}

#[test]
fn a_large_budget_overcomes_answers_that_are_nearly_noise() {
    for graph in [TREE, SPARSE] {
        let spread = spread(&graph, 20, 2);
        let settings = quick().asking(&[QuestionType::Identity]);
        let (verdict, answers) = play(&spread, independent(0.51, 0.5), 100_000, settings, 2);
        assert!(verdict.node == spread.truth.source() && answers.len() > 2000, "{}", answers.len());
    }
}

#[test]
fn earlier_answers_count() {
    let (spread, model) = (spread(&SPARSE, 30, 0), independent(1.0, 0.8));
    let mut oracle = oracle(&spread, model, 10, 0);
    let earlier = [says(spread.truth.source(), true)];
    let verdict = run(
        case(&spread.snapshot, &model, &earlier),
        &mut oracle,
        None,
        quick(),
        0,
        &Stop::default(),
    );
    assert_eq!((verdict.unwrap().node, oracle.spent()), (spread.truth.source(), 0));
}

#[test]
fn a_seed_replays_a_game() {
    let spread = spread(&SPARSE, 40, 3);
    let game = || play(&spread, independent(0.7, 0.7), 15, quick(), 3);
    assert_eq!(game(), game());
}
