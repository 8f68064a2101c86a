//! The posterior's values.

use whotold_core::error::Code;
use whotold_core::graph::GraphSpec;
use whotold_core::inference::posterior::{Case, Method, posterior};
use whotold_core::oracle::{Answer, AnswerModel, QuestionType, Reply};
use whotold_core::stop::Stop;

use crate::enumeration::exact;
use crate::support::*;

const UNIFORM: [f64; 16] = [1.0; 16];

const SMALL_GRAPHS: [GraphSpec; 4] = [
    GraphSpec::ErdosRenyi { nodes: 20, mean_degree: 4.0 },
    GraphSpec::ErdosRenyi { nodes: 30, mean_degree: 15.0 },
    GraphSpec::ScaleFree { nodes: 24, edges_per_node: 1.8 },
    GraphSpec::Grid { rows: 4, columns: 5 },
];

fn models() -> [AnswerModel; 7] {
    [
        independent(0.7, 0.6),
        independent(1.0, 1.0),
        independent(0.0, 0.0),
        persistent(0.8, 0.9),
        persistent(0.3, 1.0),
        hidden(BETA, LIARS),
        hidden(LIARS, BETA),
    ]
}

#[track_caller]
fn assert_near_exact(case: Case, prior: &[f64], effort: f64, tolerance: f64) {
    let (found, truth) = (solve(case, effort).probabilities, exact(case, prior).unwrap());
    let distance = distance(&found, &truth);
    assert!(distance < tolerance, "off by {distance}: {found:?}, not {truth:?}, {:?}", case.model);
    let zeros = |law: &[f64]| law.iter().map(|&p| p == 0.0).collect::<Vec<_>>();
    assert_eq!(zeros(&found), zeros(&truth));
}

#[test]
fn regular_trees_are_exact_under_every_model() {
    for (index, model) in (0..).zip(models()) {
        for degree in [2, 3, 5] {
            let spread = spread(&GraphSpec::RegularTree { degree }, 10, index);
            let answers = random_answers(&spread, model, 12, index);
            let case = case(&spread.snapshot, &model, &answers);
            assert_near_exact(case, &UNIFORM, 1.0, 1e-6);
            let result = solve(case, 1.0);
            assert!(result.exact && result.method == Method::Exact && result.diagnostic.is_none());
        }
    }
}

#[test]
fn the_sampler_matches_enumeration_without_answers() {
    for graph in &SMALL_GRAPHS {
        let (snapshot, model) = (spread(graph, 13, 0).snapshot, AnswerModel::default());
        assert!(!snapshot.is_tree());
        assert_near_exact(case(&snapshot, &model, &[]), &UNIFORM, 2.0, 0.025);
    }
}

#[test]
fn the_sampler_matches_enumeration_with_answers() {
    for (index, model) in (0..).zip(models()) {
        for graph in &SMALL_GRAPHS {
            let spread = spread(graph, 11, index);
            let answers = random_answers(&spread, model, 10, index);
            assert_near_exact(case(&spread.snapshot, &model, &answers), &UNIFORM, 0.5, 0.05);
        }
    }
}

#[test]
fn the_sampler_matches_enumeration_on_an_irregular_tree() {
    let edges = [(0, 1), (1, 2), (2, 3), (2, 4), (2, 5), (5, 6), (6, 7)];
    let (snapshot, model) = (snapshot(&edges, &[0, 3, 40, 0, 1, 0, 6, 2]), independent(0.7, 0.6));
    assert_near_exact(case(&snapshot, &model, &[]), &UNIFORM, 1.0, 0.01);
}

#[test]
fn a_long_run_has_no_bias_and_knows_its_error() {
    let (snapshot, model) = (kite(), independent(0.7, 0.8));
    let answers = [names(&snapshot, 1, 0), names(&snapshot, 3, 2), says(4, true)];
    let case = case(&snapshot, &model, &answers);
    let result = solve(case, 15.0);
    let error = distance(&result.probabilities, &exact(case, &UNIFORM).unwrap());
    let claimed = result.diagnostic.unwrap().misplaced_mass;
    assert!(error < 0.004 && claimed < 0.004 && error < 4.0 * claimed, "{error} {claimed}");
}

#[test]
fn suspects_far_apart_share_all_the_mass() {
    let spread = spread(&GraphSpec::Grid { rows: 2, columns: 20 }, 14, 0);
    let farthest = |from| {
        let hops = spread.snapshot.adjacency().distances(from);
        (0..14).max_by_key(|&node| hops[node as usize]).unwrap()
    };
    let (model, suspects) = (AnswerModel::default(), [farthest(0), farthest(farthest(0))]);
    let case = case(&spread.snapshot, &model, &[]).among(Some(&suspects));
    assert_near_exact(case, &UNIFORM, 2.0, 0.06);
}

#[test]
fn a_ring_of_certain_answers_has_its_source_anywhere_on_it() {
    let (snapshot, model) = (kite(), persistent(0.5, 1.0));
    let answers = [(0, 1), (1, 2), (2, 3), (3, 0)].map(|(a, b)| names(&snapshot, a, b));
    assert_near_exact(case(&snapshot, &model, &answers), &UNIFORM, 1.0, 0.05);
}

#[test]
fn a_cases_only_tree_gets_rumor_centrality_and_says_so() {
    let snapshot = snapshot(&[(0, 1), (0, 2), (1, 3), (1, 4)], &[0; 5]);
    let (model, centrality) = (independent(0.7, 0.6), [8.0, 12.0, 2.0, 3.0, 3.0]);
    let result = solve(case(&snapshot, &model, &[]), 1.0);
    assert!(distance(&result.probabilities, &centrality.map(|r| r / 28.0)) < 1e-12);
    assert_eq!((result.method, result.exact), (Method::RumorCentrality, false));
    assert!(result.note.as_ref().unwrap().contains("Rumor centrality"));
    assert_eq!(result.ranking(), [1, 0, 3, 4, 2]);
    assert_eq!(result.credible_set(0.0), [1]);
    assert_eq!(result.credible_set(20.0 / 28.0), [1, 0]);
    assert_eq!(result.credible_set(0.72), [1, 0, 3]);
    assert_eq!(result.credible_set(1.0).len(), 5);
    let answers = [names(&snapshot, 1, 3), says(0, false)];
    assert_near_exact(case(&snapshot, &model, &answers), &centrality, 1.0, 1e-9);
}

#[test]
fn a_cases_only_graph_with_cycles_weighs_answers_by_the_spread() {
    // On a ring, every node has the same rumor centrality.
    let ring: Vec<_> = (0..7).map(|node| (node, (node + 1) % 7)).collect();
    let (snapshot, model) = (snapshot(&ring, &[0; 7]), independent(0.7, 0.9));
    let answers = [names(&snapshot, 1, 2), names(&snapshot, 5, 4), says(3, false)];
    assert_near_exact(case(&snapshot, &model, &answers), &UNIFORM, 8.0, 0.02);
}

#[test]
fn repeated_persistent_and_declined_answers_add_nothing() {
    let (snapshot, model) = (kite(), persistent(0.8, 0.7));
    let once = [says(0, true), names(&snapshot, 2, 1)];
    let declined = Answer { node: 3, reply: Reply::Declined(QuestionType::Direction) };
    let more = [&once[..], &once, &[declined]].concat();
    let of = |answers| solve(case(&snapshot, &model, answers), 0.02).probabilities;
    assert_eq!(of(&once), of(&more));
    assert_ne!(of(&once), of(&[]));
}

#[test]
fn a_person_who_changes_their_answer_counts_half_for_each() {
    let snapshot = snapshot(&[(0, 1), (0, 2), (0, 3)], &[0, 2, 2, 2]);
    let model = persistent(0.8, 0.7);
    let of = |answers: &[Answer]| solve(case(&snapshot, &model, answers), 1.0).probabilities;
    assert_eq!(of(&[says(1, true), says(1, false), says(1, true)]), of(&[]));
    // The prior is 3 : 1 : 1 : 1, and the likelihoods are 1/3, (0.7 + 0.15) / 2 twice, and 0.15.
    let torn = of(&[names(&snapshot, 0, 1), names(&snapshot, 0, 2)]);
    assert!(distance(&torn, &[0.5, 0.2125, 0.2125, 0.075]) < 1e-12, "{torn:?}");
}

#[test]
fn the_smallest_snapshots_work() {
    let model = independent(0.7, 0.6);
    for healthy in [0, 3] {
        let alone = snapshot(&[], &[healthy]);
        assert_eq!(solve(case(&alone, &model, &[says(0, false)]), 1.0).probabilities, [1.0]);
    }
    for healthy in [[0, 0], [0, 4], [2, 2]] {
        let pair = snapshot(&[(0, 1)], &healthy);
        let answers = [names(&pair, 0, 1), says(1, true)];
        assert_near_exact(case(&pair, &model, &answers), &UNIFORM, 1.0, 0.005);
    }
}

#[test]
fn overwhelming_evidence_stays_finite() {
    let spread = spread(&SPARSE, 20, 0);
    for model in [independent(0.6, 0.6), hidden(BETA, LIARS)] {
        let answers = random_answers(&spread, model, 100_000, 0);
        let result = solve(case(&spread.snapshot, &model, &answers), 0.1);
        assert!((result.probabilities.iter().sum::<f64>() - 1.0).abs() < 1e-9);
        assert_eq!(result.credible_set(0.99), [spread.truth.source()]);
    }
}

#[test]
fn a_hub_with_thousands_of_neighbours_stays_in_range() {
    // A leaf as the source costs nothing, and spares the hub from having to reach it.
    let edges: Vec<_> = (1..=2000).map(|leaf| (0, leaf)).collect();
    let mut healthy = vec![0; 2001];
    healthy[0] = 2000;
    let (snapshot, model) = (snapshot(&edges, &healthy), AnswerModel::default());
    let hub = solve(case(&snapshot, &model, &[]), 0.1).probabilities[0];
    assert!((hub * 4001.0 - 1.0).abs() < 0.1, "{hub}");
}

#[test]
fn the_diagnostic_follows_the_effort() {
    let (snapshot, model) = (spread(&SPARSE, 100, 0).snapshot, AnswerModel::default());
    let [low, high] = [0.01, 4.0].map(|effort| solve(case(&snapshot, &model, &[]), effort));
    assert_eq!((high.method, high.exact), (Method::Sampled, false));
    let [low, high] = [low, high].map(|result| result.diagnostic.unwrap());
    assert!(high.converged && !high.reduced && !low.converged, "{low:?} {high:?}");
    assert!(high.standard_error < low.standard_error / 2.0);
}

#[test]
fn bad_cases_and_stops_are_errors() {
    let (snapshot, model, stop) = (kite(), AnswerModel::default(), Stop::default());
    let code = |case| posterior(case, 1.0, 0, &stop).unwrap_err().code;
    let (stranger, far) = ([says(6, true)], [Answer { node: 5, reply: Reply::Direction(1) }]);
    let plain = case(&snapshot, &model, &[]);
    assert_eq!(code(case(plain.snapshot, plain.model, &stranger)), Code::InvalidValue);
    assert_eq!(code(case(plain.snapshot, plain.model, &far)), Code::InvalidValue);
    assert_eq!(code(plain.among(Some(&[]))), Code::InvalidValue);
    stop.request();
    assert_eq!(code(plain), Code::Stopped);
}

#[test]
fn a_short_run_on_a_dense_graph_claims_no_more_than_it_holds() {
    let (dense, model) =
        (GraphSpec::ErdosRenyi { nodes: 600, mean_degree: 40.0 }, independent(1.0, 1.0));
    let (mut claimed, mut held) = (0.0, 0.0);
    for index in 0..400 {
        let spread = spread(&dense, 60, index);
        let found = solve(case(&spread.snapshot, &model, &[]), 0.02);
        let set = found.credible_set(0.8);
        claimed += set.iter().map(|&node| found.probabilities[node as usize]).sum::<f64>() / 400.0;
        held += f64::from(set.contains(&spread.truth.source())) / 400.0;
    }
    assert!((held - claimed).abs() < 0.06, "{held} of {claimed}");
}
