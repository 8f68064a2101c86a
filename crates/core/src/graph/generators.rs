//! Edge lists of the random and regular graph families. Callers validate the parameters.

use hashbrown::HashSet;
use rand::RngExt;

use super::Node;
use crate::random::Rng;

pub type Edges = Vec<(Node, Node)>;

/// G(n, p) with p = `mean_degree` / (n − 1): every pair is an edge independently.
///
/// Jumps from edge to edge by geometric gaps (Batagelj and Brandes, 2005), in O(nodes + edges).
pub fn erdos_renyi(nodes: u32, mean_degree: f64, rng: &mut Rng) -> Edges {
    let mut edges = Vec::with_capacity((f64::from(nodes) * mean_degree * 0.52) as usize);
    if nodes < 2 || mean_degree <= 0.0 {
        return edges;
    }
    let ln_miss = (-(mean_degree / f64::from(nodes - 1)).min(1.0)).ln_1p();
    let (mut row, mut column) = (1, 0_u64);
    loop {
        let gap = (1.0 - rng.random::<f64>()).ln() / ln_miss;
        column = column.saturating_add(gap as u64);
        while row < nodes && column >= u64::from(row) {
            column -= u64::from(row);
            row += 1;
        }
        if row == nodes {
            return edges;
        }
        edges.push((column as Node, row));
        column += 1;
    }
}

/// Preferential attachment (Barabási and Albert, 1999), grown from one edge.
///
/// Each new node links to ⌊m⌋ or ⌈m⌉ distinct older nodes, m on average, chosen in proportion
/// to their degrees. It links to all older nodes while there are no more than that.
pub fn scale_free(nodes: u32, edges_per_node: f64, rng: &mut Rng) -> Edges {
    let mut edges = Vec::with_capacity((f64::from(nodes) * edges_per_node * 1.02) as usize);
    let mut linked_by = vec![0; nodes as usize];
    for node in 1..nodes {
        let wanted = edges_per_node as u32 + u32::from(rng.random_bool(edges_per_node.fract()));
        if wanted >= node {
            edges.extend((0..node).map(|older| (older, node)));
            continue;
        }
        let before = edges.len();
        while edges.len() - before < wanted as usize {
            let end = rng.random_range(0..2 * before as u64) as usize;
            let (a, b) = edges[end / 2];
            let older = if end.is_multiple_of(2) { a } else { b };
            if std::mem::replace(&mut linked_by[older as usize], node) != node {
                edges.push((older, node));
            }
        }
    }
    edges
}

/// A ring in which each node links to its `degree` nearest, after which each edge's far end
/// moves to a uniform node with probability `rewire` (Watts and Strogatz, 1998).
pub fn small_world(nodes: u32, degree: u32, rewire: f64, rng: &mut Rng) -> Edges {
    let ordered = |a: Node, b: Node| (a.min(b), a.max(b));
    let mut edges: Edges = (1..=degree / 2)
        .flat_map(|step| (0..nodes).map(move |node| (node, (node + step) % nodes)))
        .collect();
    let mut present: HashSet<_> = edges.iter().map(|&(a, b)| ordered(a, b)).collect();
    let mut degrees = vec![degree; nodes as usize];
    for (near, far) in &mut edges {
        if !rng.random_bool(rewire) || degrees[*near as usize] + 1 >= nodes {
            continue;
        }
        let moved = loop {
            let other = rng.random_range(0..nodes);
            if other != *near && present.insert(ordered(*near, other)) {
                break other;
            }
        };
        present.remove(&ordered(*near, *far));
        degrees[*far as usize] -= 1;
        degrees[moved as usize] += 1;
        *far = moved;
    }
    edges
}

/// A rectangular lattice. The node in row `r` and column `c` is `r * columns + c`.
pub fn grid(rows: u32, columns: u32) -> Edges {
    let mut edges = Vec::with_capacity(2 * (rows * columns) as usize);
    for node in 0..rows * columns {
        if (node + 1) % columns != 0 {
            edges.push((node, node + 1));
        }
        if node + columns < rows * columns {
            edges.push((node, node + columns));
        }
    }
    edges
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Adjacency;
    use crate::random::{Purpose, Rng, stream};
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use crate::testing::assert_frequency;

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
}
