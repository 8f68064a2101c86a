use std::collections::BTreeMap;
use std::sync::Arc;

use serde_json::json;
use whotold_core::diffusion::{Infected, Outbreak, Spread};
use whotold_core::graph::{Adjacency, Graph, Network, Node};
use whotold_core::limits::Limits;

use crate::support::{assert_frequency, outbreak};

/// Each infection in turn, as (node, parent).
type History = Vec<(Node, Node)>;

/// Two triangles that share an edge, a tail, and a pair too small to hold a spread.
const EDGES: [(Node, Node); 8] = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (3, 4), (4, 5), (6, 7)];

fn on(graph: Graph, infected: u64) -> Outbreak {
    let network = Network::Fixed(Arc::new(graph));
    Outbreak::new(network, Infected::Count(infected), None, &Limits::default()).unwrap()
}

fn enumerate(history: &mut History, chance: f64, size: usize, all: &mut BTreeMap<History, f64>) {
    if history.len() == size {
        all.insert(history.clone(), chance);
        return;
    }
    let infected = |node| history.iter().any(|&(known, _)| known == node);
    let arcs = EDGES.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
    let open: Vec<_> = arcs.filter(|&(node, parent)| infected(parent) && !infected(node)).collect();
    for &step in &open {
        history.push(step);
        enumerate(history, chance / open.len() as f64, size, all);
        history.pop();
    }
}

fn history(spread: &Spread) -> History {
    let scene = spread.scene();
    let id = |node| scene.id(node).parse().unwrap();
    spread.truth.order.iter().map(|&v| (id(v), id(spread.truth.parents[v as usize]))).collect()
}

#[test]
fn histories_have_their_exact_probabilities_on_a_graph_with_cycles() {
    let mut exact = BTreeMap::new();
    (0..6).for_each(|source| enumerate(&mut vec![(source, source)], 1.0 / 6.0, 4, &mut exact));
    let (outbreak, trials) = (on(Graph::numbered(8, &EDGES), 4), 60_000);
    let (mut seen, mut spread) = (BTreeMap::new(), Spread::default());
    for index in 0..trials {
        outbreak.spread_into(1, index, &mut spread).unwrap();
        *seen.entry(history(&spread)).or_insert(0) += 1;
    }
    assert!(seen.keys().eq(exact.keys()));
    for (history, chance) in exact {
        assert_frequency(&format!("{history:?}"), seen[&history], trials, chance);
    }
}

#[test]
fn a_regular_tree_grows_along_uniform_boundary_edges() {
    for degree in [2, 3, 5] {
        let outbreak = outbreak(json!({"kind": "regular_tree", "degree": degree}), 4);
        let stars = (0..20_000).filter(|&index| {
            let truth = outbreak.spread(1, index).unwrap().truth;
            truth.parents.iter().all(|&parent| parent == truth.source())
        });
        let d = f64::from(degree);
        let chance = (d - 1.0) / (2.0 * d - 2.0) * (d - 2.0) / (3.0 * d - 4.0);
        assert_frequency("the source tells all three", stars.count() as u64, 20_000, chance);
    }
}

/// The graphs lie on both sides of the size at which the spread changes its bookkeeping.
#[test]
fn the_snapshot_is_the_induced_subgraph_in_fresh_or_reused_memory() {
    let mut reused = Spread::default();
    for (index, side) in (0..).zip([20, 300, 30, 300]) {
        let outbreak = outbreak(json!({"kind": "grid", "rows": side, "columns": side}), 200);
        outbreak.spread_into(1, index, &mut reused).unwrap();
        let fresh = outbreak.spread(1, index).unwrap();
        assert_eq!(
            (&reused.snapshot, &reused.truth.order, &reused.truth.parents),
            (&fresh.snapshot, &fresh.truth.order, &fresh.truth.parents)
        );
        assert_eq!(fresh.scene().snapshot(), &fresh.snapshot);
    }
}

#[test]
fn a_regular_trees_snapshot_has_exactly_the_edges_that_carried_the_rumor() {
    let mut spread = Spread::default();
    for (degree, size) in [2, 3, 7].into_iter().flat_map(|d| (1..40).rev().map(move |n| (d, n))) {
        let outbreak = outbreak(json!({"kind": "regular_tree", "degree": degree}), size);
        for index in 0..10 {
            outbreak.spread_into(1, index, &mut spread).unwrap();
            let edges: Vec<_> = (0..).zip(spread.truth.parents.iter().copied()).collect();
            let plain = Adjacency::from_edges(size as usize, &edges);
            assert_eq!(spread.snapshot.adjacency(), &plain);
        }
    }
}
