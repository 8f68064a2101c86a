//! The definitions written out with no regard for speed, to check the tuned code against.

use std::collections::VecDeque;

use whotold_core::diffusion::Snapshot;
use whotold_core::graph::Node;
use whotold_core::inference::Prior;

pub struct Search {
    pub order: Vec<Node>,
    pub parents: Vec<Option<Node>>,
    pub hops: Vec<u32>,
}

pub fn search(snapshot: &Snapshot, root: Node) -> Search {
    let count = snapshot.node_count();
    let (mut order, mut parents, mut hops) = (Vec::new(), vec![None; count], vec![0; count]);
    let mut queue = VecDeque::from([root]);
    while let Some(node) = queue.pop_front() {
        order.push(node);
        for &next in snapshot.neighbors(node) {
            if next != root && parents[next as usize].is_none() {
                parents[next as usize] = Some(node);
                hops[next as usize] = hops[node as usize] + 1;
                queue.push_back(next);
            }
        }
    }
    Search { order, parents, hops }
}

impl Search {
    /// The sum of `weight` over each node's subtree.
    pub fn subtrees(&self, weight: impl Fn(Node) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.order.len()];
        for &node in self.order.iter().rev() {
            sums[node as usize] += weight(node);
            if let Some(parent) = self.parents[node as usize] {
                sums[parent as usize] += sums[node as usize];
            }
        }
        sums
    }
}

pub fn score(prior: Prior, snapshot: &Snapshot, root: Node) -> f64 {
    let search = search(snapshot, root);
    let count = snapshot.node_count();
    let ln_orders = (1..=count).map(|k| (k as f64).ln()).sum::<f64>()
        - search.subtrees(|_| 1.0).iter().map(|size| size.ln()).sum::<f64>();
    match prior {
        Prior::RumorCentrality => ln_orders,
        Prior::BfsHeuristic => {
            let (mut degrees, mut value) = (0.0, ln_orders);
            for k in 1..count {
                degrees += f64::from(snapshot.degree(search.order[k - 1]));
                value -= (degrees - 2.0 * (k as f64 - 1.0)).ln();
            }
            value
        }
        Prior::Jordan => -f64::from(*search.hops.iter().max().unwrap()),
        Prior::Distance => -search.hops.iter().map(|&hops| f64::from(hops)).sum::<f64>(),
        _ => unreachable!("{prior:?} has no search"),
    }
}

/// Counts the orders that continue `infected` so that each node has an earlier neighbour.
pub fn count_orders(snapshot: &Snapshot, infected: &mut Vec<Node>) -> u64 {
    if infected.len() == snapshot.node_count() {
        return 1;
    }
    let mut orders = 0;
    for node in snapshot.adjacency().nodes() {
        let exposed = snapshot.neighbors(node).iter().any(|other| infected.contains(other));
        if exposed && !infected.contains(&node) {
            infected.push(node);
            orders += count_orders(snapshot, infected);
            infected.pop();
        }
    }
    orders
}
