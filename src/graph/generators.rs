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
