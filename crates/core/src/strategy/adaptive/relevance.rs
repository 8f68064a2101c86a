//! Which nodes lie on the way that the questioning is tracing back to the source.
//!
//! In a dense network no single answer says much about the source: only a whole chain of
//! tellers does. A greedy choice would start many chains and finish none. So direction
//! questions are weighted by the chance that their node is on a chain already begun.

use super::belief::Belief;
use super::tellers::Tellers;
use crate::graph::Node;
use crate::inference::posterior::{Link, normalize_logs};

/// The weight as the start of a trail of a node that has named nobody yet, against one that
/// has. Higher, the strategy starts many trails; lower, it keeps to one that has gone cold.
const FRESH: f64 = 0.001;

/// By node: the probability that the way from a random start to the source includes it,
/// relative to the highest such.
pub fn relevance(belief: &Belief, tellers: &Tellers) -> Vec<f64> {
    let trail_starts = trail_starts(belief, tellers);
    let mut relevance = belief.sources.clone();
    let mut starts = Vec::new();
    for ((particle, share), below) in belief.shares().zip(&tellers.below) {
        let tree = &particle.history.tree;
        starts.clear();
        starts.extend(tree.nodes().map(|node| trail_starts[node as usize]));
        for (index, link) in tree.links.iter().enumerate().rev() {
            let (inside, mass) = (starts[index + 1], below[index + 1]);
            starts[link.up as usize] += inside;
            relevance[link.node as usize] += share * inside * (1.0 - mass);
            relevance[link.parent as usize] += share * (1.0 - inside) * mass;
        }
    }
    let highest = relevance.iter().copied().fold(0.0, f64::max);
    relevance.iter().map(|relevance| relevance / highest).collect()
}

/// Each doubtful link between a node and the source divides its weight by e.
fn trail_starts(belief: &Belief, tellers: &Tellers) -> Vec<f64> {
    let evidence = &belief.evidence;
    let weigh = |(node, links): (Node, f64)| {
        let begun = evidence.has_spoken(node) && evidence.testimony(node).namings > 0;
        belief.heard(node).ln() - links + if begun { 0.0 } else { FRESH.ln() }
    };
    let mut weights: Vec<f64> = (0..).zip(doubtful_links(belief, tellers)).map(weigh).collect();
    normalize_logs(&mut weights);
    weights
}

/// By node: the expected number of links on its way to the source, each counted by the chance
/// that it is wrong, less that number for the tree's root.
fn doubtful_links(belief: &Belief, tellers: &Tellers) -> Vec<f64> {
    let reverse = &belief.evidence.reverse;
    let mut means = vec![0.0; belief.sources.len()];
    let mut counts = Vec::new();
    for ((particle, share), below) in belief.shares().zip(&tellers.below) {
        counts.clear();
        counts.push(0.0);
        for (link, &mass) in particle.history.tree.links.iter().zip(&below[1..]) {
            let doubt = |edge: u32| 1.0 - tellers.parents[edge as usize];
            let own = match link.edge {
                // A trail that ends at an introduction does not lead to the source.
                Link::OUTSIDE => 1.0,
                edge => (1.0 - mass) * doubt(edge) - mass * doubt(reverse[edge as usize]),
            };
            counts.push(counts[link.up as usize] + own);
            means[link.node as usize] += share * counts[counts.len() - 1];
        }
    }
    if belief.evidence.snapshot.has_unknowns() {
        (0..).zip(&mut means).for_each(|(node, mean)| *mean /= belief.heard(node).max(1e-9));
    }
    means
}
