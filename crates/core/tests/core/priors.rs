use serde_json::json;
use whotold_core::diffusion::Snapshot;
use whotold_core::error::Code;
use whotold_core::inference::{Prior, Scorer, Scores, scores};
use whotold_core::stop::Stop;

use crate::plain;
use crate::support::{assert_close, outbreak, snapshot};

const SEARCHED: [Prior; 4] =
    [Prior::RumorCentrality, Prior::BfsHeuristic, Prior::Jordan, Prior::Distance];

fn score(prior: Prior, snapshot: &Snapshot) -> Scores {
    scores(prior, snapshot, 1, &Stop::default()).unwrap()
}

fn path(nodes: u32) -> Snapshot {
    snapshot(&(1..nodes).map(|node| (node - 1, node)).collect::<Vec<_>>(), &vec![0; nodes as usize])
}

#[test]
fn rumor_centrality_has_the_textbook_values() {
    let scores =
        score(Prior::RumorCentrality, &snapshot(&[(0, 1), (0, 2), (1, 3), (1, 4)], &[0; 5]));
    assert_close("ln R", &scores.values, &[8.0, 12.0, 2.0, 3.0, 3.0].map(f64::ln), 1e-12);
    assert_eq!(scores.center, [1]);
    assert_eq!(scores.ranking(), [1, 0, 3, 4, 2]);
}

#[test]
fn rumor_centrality_counts_infection_orders() {
    for (degree, size) in [(2, 7), (3, 1), (3, 2), (3, 8), (4, 8), (7, 7)] {
        let trees = outbreak(json!({"kind": "regular_tree", "degree": degree}), size);
        for index in 0..10 {
            let tree = trees.spread(1, index).unwrap().snapshot;
            let count = |root| (plain::count_orders(&tree, &mut vec![root]) as f64).ln();
            let counted: Vec<_> = tree.adjacency().nodes().map(count).collect();
            assert_close("ln R", &score(Prior::RumorCentrality, &tree).values, &counted, 1e-10);
        }
    }
}

/// One scorer serves all sizes and densities in turn, so stale memory would show.
#[test]
fn tuned_priors_agree_with_their_definitions() {
    let graphs = [
        json!({"kind": "regular_tree"}),
        json!({"kind": "erdos_renyi"}),
        json!({"kind": "erdos_renyi", "nodes": 600, "mean_degree": 30}),
        json!({"kind": "scale_free"}),
        json!({"kind": "scale_free", "edges_per_node": 1}),
        json!({"kind": "small_world", "degree": 12}),
        json!({"kind": "grid"}),
    ];
    let (mut scorer, mut tuned) = (Scorer::default(), Scores::default());
    for size in [65, 1, 512, 2, 3, 513, 9] {
        for graph in &graphs {
            let snapshot = outbreak(graph.clone(), size).spread(2, size).unwrap().snapshot;
            for prior in SEARCHED {
                scorer.score(prior, &snapshot, 0, &Stop::default(), &mut tuned).unwrap();
                let sample = || snapshot.adjacency().nodes().step_by(1 + size as usize / 100);
                let plain: Vec<_> = sample().map(|v| plain::score(prior, &snapshot, v)).collect();
                let found: Vec<_> = sample().map(|v| tuned.values[v as usize]).collect();
                assert_close(&format!("{prior:?} of {size} on {graph}"), &found, &plain, 1e-8);
                assert_eq!(tuned.candidates, None);
            }
        }
    }
}

#[test]
fn ties_for_the_center_are_all_returned() {
    let ring = snapshot(&[(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)], &[1; 5]);
    let line = Snapshot::new(path(6).adjacency().clone(), vec![2; 6]);
    for prior in SEARCHED {
        assert_eq!(score(prior, &line).center, [2, 3], "{prior:?}");
        assert_eq!(score(prior, &ring).center, [0, 1, 2, 3, 4], "{prior:?}");
    }
    assert_eq!(score(Prior::Netsleuth, &path(6)).center, [0, 1, 2, 3, 4, 5]);
}

#[test]
fn a_long_path_neither_overflows_nor_recurses() {
    let path = path(200_001);
    for prior in [Prior::RumorCentrality, Prior::Jordan, Prior::Distance] {
        let scores = score(prior, &path);
        assert_eq!(scores.center, [100_000], "{prior:?}");
        assert!(scores.values.iter().all(|value| value.is_finite()));
    }
}

#[test]
fn a_huge_star_takes_one_search() {
    let spokes: Vec<_> = (1..200_000).map(|leaf| (0, leaf)).collect();
    let star = snapshot(&spokes, &Vec::from_iter((0..200_000).map(|node| node % 3)));
    let scores = score(Prior::BfsHeuristic, &star);
    let plain = [0, 1, 199_999].map(|node| plain::score(Prior::BfsHeuristic, &star, node));
    assert_close("scores", &[0, 1, 199_999].map(|node| scores.values[node]), &plain, 1e-5);
    assert_eq!(scores.candidates, None);
}

#[test]
#[ignore = "takes several seconds"]
fn a_large_snapshot_with_cycles_is_pruned_to_its_promising_nodes() {
    let graph = json!({"kind": "grid", "rows": 300, "columns": 300});
    let snapshot = outbreak(graph, 15_000).spread(1, 0).unwrap().snapshot;
    let scores = score(Prior::Distance, &snapshot);
    let ranking = scores.ranking();
    assert!(Some(ranking.len()) == scores.candidates && ranking.len() < 15_000);
    let pruned = (0..).zip(&scores.values).filter(|(_, value)| value.is_infinite());
    assert_eq!(pruned.clone().count(), 15_000 - ranking.len());
    let tenth = scores.values[ranking[9] as usize];
    assert!(
        pruned.step_by(50).all(|(node, _)| plain::score(Prior::Distance, &snapshot, node) < tenth)
    );
}

#[test]
fn netsleuth_is_the_smallest_eigenvector() {
    let line = outbreak(json!({"kind": "regular_tree", "degree": 2}), 30).spread(1, 0).unwrap();
    let mut found = score(Prior::Netsleuth, &line.snapshot);
    assert_eq!(found.center.len(), 2);
    let sine = |k| (2.0 / 31.0_f64).sqrt() * (f64::from(k) * std::f64::consts::PI / 31.0).sin();
    let mut expected: Vec<_> = (1..=30).map(sine).collect();
    expected.sort_by(f64::total_cmp);
    found.values.sort_by(f64::total_cmp);
    assert_close("a line's sine wave", &found.values, &expected, 1e-9);

    // Only the smallest eigenvalue has an eigenvector with no negative entry.
    for kind in ["erdos_renyi", "scale_free", "grid", "regular_tree"] {
        let snapshot = outbreak(json!({"kind": kind}), 400).spread(1, 0).unwrap().snapshot;
        let vector = score(Prior::Netsleuth, &snapshot).values;
        let row = |node| {
            let around: f64 = snapshot.neighbors(node).iter().map(|&v| vector[v as usize]).sum();
            f64::from(snapshot.degree(node)) * vector[node as usize] - around
        };
        let image: Vec<_> = snapshot.adjacency().nodes().map(row).collect();
        let eigenvalue: f64 = image.iter().zip(&vector).map(|(a, b)| a * b).sum();
        let scaled: Vec<_> = vector.iter().map(|entry| eigenvalue * entry).collect();
        assert_close(kind, &image, &scaled, 1e-8);
        assert!(eigenvalue > 0.0 && vector.iter().all(|&entry| entry >= 0.0));
    }
}

#[test]
fn the_posterior_prior_is_normalised_rumor_centrality_on_a_regular_tree() {
    let tree = outbreak(json!({"kind": "regular_tree"}), 50).spread(1, 0).unwrap().snapshot;
    let counts = score(Prior::RumorCentrality, &tree).values;
    let ln_total = counts.iter().map(|value| value.exp()).sum::<f64>().ln();
    let expected: Vec<_> = counts.iter().map(|value| value - ln_total).collect();
    assert_close("ln posterior", &score(Prior::Posterior, &tree).values, &expected, 1e-9);
}

#[test]
fn the_default_prior_follows_the_snapshot() {
    let triangle = [(0, 1), (1, 2), (2, 0)];
    let default = |edges: &[_], healthy| Prior::default_for(&snapshot(edges, healthy));
    assert_eq!(default(&triangle[..2], &[2, 1, 2]), Prior::RumorCentrality);
    assert_eq!(default(&triangle[..2], &[2, 1, 1]), Prior::BfsHeuristic);
    assert_eq!(default(&triangle, &[0, 0, 0]), Prior::RumorCentrality);
    assert_eq!(default(&triangle, &[1, 1, 1]), Prior::BfsHeuristic);
}

#[test]
fn scoring_can_be_stopped() {
    let snapshot = outbreak(json!({"kind": "grid"}), 100).spread(1, 0).unwrap().snapshot;
    let stop = Stop::default();
    stop.request();
    for &prior in Prior::ALL {
        assert_eq!(scores(prior, &snapshot, 1, &stop).unwrap_err().code, Code::Stopped);
    }
}
