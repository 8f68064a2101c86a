//! Which nodes lie on the way that the questioning is tracing back to the source.
//!
//! In a dense network no single answer says much about the source: only a whole chain of
//! tellers does. A greedy choice would start many chains and finish none. So direction
//! questions are weighted by the chance that their node is on a chain already begun.

use super::belief::Belief;
use super::particle::Particle;
use super::tellers::Tellers;
use crate::graph::Node;
use crate::inference::posterior::normalize_logs;

/// The weight as the start of a trail of a node that has named nobody yet, against one that has.
const FRESH: f64 = 0.001;

/// By node: the probability that the way from a random start to the source includes it,
/// relative to the highest such.
pub fn relevance(belief: &Belief, tellers: &Tellers) -> Vec<f64> {
    let trail_starts = trail_starts(belief, tellers);
    let mut relevance = belief.sources.clone();
    let mut starts = Vec::new();
    for ((particle, share), below) in belief.shares().zip(&tellers.below) {
        starts.clone_from(&trail_starts);
        for link in particle.tree.links.iter().rev() {
            let (inside, mass) = (starts[link.node as usize], below[link.node as usize]);
            starts[link.parent as usize] += inside;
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
        let begun = evidence.has_heard(node) && evidence.record(node).namings > 0;
        if begun { -links } else { FRESH.ln() - links }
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
    let mut counts = means.clone();
    for ((Particle { tree, .. }, share), below) in belief.shares().zip(&tellers.below) {
        counts[tree.root as usize] = 0.0;
        for link in &tree.links {
            let (edge, mass) = (link.edge as usize, below[link.node as usize]);
            let up = (1.0 - mass) * (1.0 - tellers.parents[edge]);
            let down = mass * (1.0 - tellers.parents[reverse[edge] as usize]);
            counts[link.node as usize] = counts[link.parent as usize] + up - down;
        }
        means.iter_mut().zip(&counts).for_each(|(mean, count)| *mean += share * count);
    }
    means
}
