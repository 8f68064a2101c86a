use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use whotold::graph::Adjacency;
use whotold::graph::generators::{Edges, erdos_renyi, grid, scale_free, small_world};
use whotold::random::{Purpose, Rng, stream};

use crate::support::assert_frequency;

fn rng(seed: u64) -> Rng {
    stream(seed, 0, Purpose::Graph)
}

/// Checks that there are no loops or repeats, and that both ways to build the lists agree.
fn simple(nodes: u32, edges: &Edges) -> Adjacency {
    let graph = Adjacency::from_edges(nodes as usize, edges);
    assert_eq!(graph.edge_count(), edges.len());
    let mut quick = Adjacency::default();
    quick.fill_simple(nodes as usize, edges, &mut Vec::new());
    assert_eq!(quick, graph);
    graph
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(100)
    })]

    #[test]
    fn erdos_renyi_graphs_are_simple(nodes in 1..60_u32, density in 0.0..=1.0, seed: u64) {
        simple(nodes, &erdos_renyi(nodes, density * f64::from(nodes - 1), &mut rng(seed)));
        let complete = erdos_renyi(nodes, f64::from(nodes - 1), &mut rng(seed));
        prop_assert_eq!(simple(nodes, &complete).edge_count() as u32, nodes * (nodes - 1) / 2);
    }

    #[test]
    fn scale_free_graphs_are_connected(nodes in 1..80_u32, links in 1.0..9.0_f64, seed: u64) {
        let graph = simple(nodes, &scale_free(nodes, links, &mut rng(seed)));
        prop_assert_eq!(graph.components().spans.len(), 1);
        for node in graph.nodes() {
            let older = graph.neighbors(node).iter().filter(|&&other| other < node).count() as u32;
            prop_assert!([links.floor(), links.ceil()].map(|m| node.min(m as u32)).contains(&older));
        }
    }

    #[test]
    fn rewiring_keeps_the_edge_count(half in 1..6_u32, more in 1..30_u32, rewire in 0.0..=1.0, seed: u64) {
        let nodes = 2 * half + more;
        let graph = simple(nodes, &small_world(nodes, 2 * half, rewire, &mut rng(seed)));
        prop_assert_eq!(graph.edge_count() as u32, nodes * half);
        let ring = simple(nodes, &small_world(nodes, 2 * half, 0.0, &mut rng(seed)));
        prop_assert!(ring.edges().all(|(a, b)| (b - a).min(nodes + a - b) <= half));
    }

    #[test]
    fn hops_on_a_grid_are_manhattan_distances(rows in 1..15_u32, columns in 1..15_u32) {
        let hops = simple(rows * columns, &grid(rows, columns)).distances(0);
        prop_assert!((0..).zip(hops).all(|(node, hops)| hops == node / columns + node % columns));
    }
}

#[test]
fn every_pair_is_an_edge_with_the_same_chance() {
    let (mut rng, mut seen) = (rng(1), [[0; 6]; 6]);
    for (a, b) in (0..10_000).flat_map(|_| erdos_renyi(6, 1.5, &mut rng)) {
        seen[a.min(b) as usize][a.max(b) as usize] += 1;
    }
    for (a, row) in seen.iter().enumerate() {
        row[a + 1..].iter().for_each(|&count| assert_frequency("an edge", count, 10_000, 0.3));
    }
}

#[test]
fn attachment_is_preferential_and_meets_a_fractional_mean() {
    let mut rng = rng(1);
    // Of a path of three, the middle node holds half of the edge ends.
    let stars = (0..10_000).filter(|_| {
        let edges = scale_free(4, 1.0, &mut rng);
        edges[1].0 == edges[2].0
    });
    assert_frequency("stars", stars.count() as u64, 10_000, 0.5);
    let second_edges = scale_free(20_002, 1.3, &mut rng).len() as u64 - 20_001;
    assert_frequency("second edges", second_edges, 20_000, 0.3);
}
