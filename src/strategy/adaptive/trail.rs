//! Which nodes lie on the way that the questioning is tracing back to the source.
//!
//! In a dense network no single answer says much about the source: only a whole chain of
//! tellers does. A greedy choice would start many chains and finish none. So direction
//! questions are weighted by the chance that their node is on a chain already begun.

use super::belief::Belief;
use super::outlook::Outlook;
use super::world::World;
use crate::graph::Node;
use crate::inference::posterior::normalize_logs;

/// The weight as a trailhead of a node that has named nobody yet, against one that has.
const FRESH: f64 = 0.001;

/// By node: the probability that the way from a random trailhead to the source includes it,
/// relative to the highest such.
pub fn traffic(belief: &Belief, outlook: &Outlook) -> Vec<f64> {
    let trailheads = trailheads(belief, outlook);
    let mut traffic = belief.sources.clone();
    let mut starts = Vec::new();
    for ((world, share), below) in belief.shares().zip(&outlook.below) {
        starts.clone_from(&trailheads);
        for link in world.tree.links.iter().rev() {
            let (inside, mass) = (starts[link.node as usize], below[link.node as usize]);
            starts[link.parent as usize] += inside;
            traffic[link.node as usize] += share * inside * (1.0 - mass);
            traffic[link.parent as usize] += share * (1.0 - inside) * mass;
        }
    }
    let busiest = traffic.iter().copied().fold(0.0, f64::max);
    traffic.iter().map(|traffic| traffic / busiest).collect()
}

/// Each doubtful link between a node and the source divides its weight by e.
fn trailheads(belief: &Belief, outlook: &Outlook) -> Vec<f64> {
    let evidence = &belief.evidence;
    let weigh = |(node, links): (Node, f64)| {
        let begun = evidence.has_heard(node) && evidence.record(node).namings > 0;
        if begun { -links } else { FRESH.ln() - links }
    };
    let mut weights: Vec<f64> = (0..).zip(doubtful_links(belief, outlook)).map(weigh).collect();
    normalize_logs(&mut weights);
    weights
}

/// By node: the expected number of links on its way to the source, each counted by the chance
/// that it is wrong, less that number for the tree's root.
fn doubtful_links(belief: &Belief, outlook: &Outlook) -> Vec<f64> {
    let reverse = &belief.evidence.reverse;
    let mut means = vec![0.0; belief.sources.len()];
    let mut counts = means.clone();
    for ((World { tree, .. }, share), below) in belief.shares().zip(&outlook.below) {
        counts[tree.root as usize] = 0.0;
        for link in &tree.links {
            let (edge, mass) = (link.edge as usize, below[link.node as usize]);
            let up = (1.0 - mass) * (1.0 - outlook.parents[edge]);
            let down = mass * (1.0 - outlook.parents[reverse[edge] as usize]);
            counts[link.node as usize] = counts[link.parent as usize] + up - down;
        }
        means.iter_mut().zip(&counts).for_each(|(mean, count)| *mean += share * count);
    }
    means
}
