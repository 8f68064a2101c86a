//! Which nodes can be the source at all: those from which the rumor can reach everyone who has
//! heard, through tellers that the graph and the answers allow.

use std::collections::BinaryHeap;

use super::evidence::Evidence;
use super::testimony::IMPOSSIBLE;
use crate::graph::Node;

/// The nodes and edges that repeated searches may visit, about a second's work. Past that, the
/// sources that are not yet ruled out count as possible.
const VISITS: usize = 200_000_000;

/// The nodes that may be the source, in rising order.
pub fn possible_sources(evidence: &Evidence) -> Vec<Node> {
    let adjacency = evidence.snapshot.adjacency();
    let mut sources: Vec<Node> =
        adjacency.nodes().filter(|&node| evidence.ln_source[node as usize] > IMPOSSIBLE).collect();
    if !evidence.snapshot.is_connected() || evidence.ln_parent.contains(&IMPOSSIBLE) {
        for head in heads(evidence).into_iter().take(searches(evidence)) {
            let mut ancestors = vec![false; adjacency.len()];
            flood(evidence, head, Towards::Parents, &mut ancestors);
            sources.retain(|&node| ancestors[node as usize]);
            if sources.is_empty() {
                break;
            }
        }
    }
    if !keeps_exact_times(evidence, &sources) {
        sources.clear();
    }
    sources
}

/// The people who have heard and whom no introduction can reach, less those whom the best of some
/// likely sources reaches.
pub fn unreached(evidence: &Evidence) -> Vec<Node> {
    let (nodes, introduced) =
        (evidence.snapshot.adjacency().nodes(), reached_from_outside(evidence));
    let missed_by = |source: Node| {
        let mut seen = introduced.clone();
        flood(evidence, source, Towards::Children, &mut seen);
        let missed = |&node: &Node| evidence.has_heard(node) && !seen[node as usize];
        nodes.clone().filter(missed).collect::<Vec<_>>()
    };
    let tried = heads(evidence).into_iter().take(searches(evidence));
    tried.map(missed_by).min_by_key(Vec::len).unwrap_or_default()
}

fn searches(evidence: &Evidence) -> usize {
    (VISITS / (evidence.snapshot.node_count() + evidence.reverse.len())).max(2)
}

#[derive(Clone, Copy, PartialEq)]
enum Towards {
    Children,
    Parents,
}

fn flood(evidence: &Evidence, start: Node, towards: Towards, seen: &mut [bool]) {
    let adjacency = evidence.snapshot.adjacency();
    let mut stack = vec![start];
    seen[start as usize] = true;
    while let Some(node) = stack.pop() {
        for (edge, &other) in adjacency.row(node).zip(adjacency.neighbors(node)) {
            let upward = match towards {
                Towards::Children => evidence.reverse[edge] as usize,
                Towards::Parents => edge,
            };
            if evidence.ln_parent[upward] > IMPOSSIBLE && !seen[other as usize] {
                seen[other as usize] = true;
                stack.push(other);
            }
        }
    }
}

fn reached_from_outside(evidence: &Evidence) -> Vec<bool> {
    let mut seen = vec![false; evidence.snapshot.node_count()];
    for (node, &weight) in (0..).zip(&evidence.outside) {
        if weight > 0.0 && !seen[node as usize] {
            flood(evidence, node, Towards::Children, &mut seen);
        }
    }
    seen
}

/// People who have heard, and from whom all others who need the source can be reached. A source
/// is possible if it reaches each of these.
fn heads(evidence: &Evidence) -> Vec<Node> {
    let introduced = reached_from_outside(evidence);
    let starters = |nodes: &mut dyn Iterator<Item = Node>| {
        let (mut seen, mut starters) = (introduced.clone(), Vec::new());
        for node in nodes {
            if evidence.has_heard(node) && !seen[node as usize] {
                flood(evidence, node, Towards::Children, &mut seen);
                starters.push(node);
            }
        }
        starters
    };
    // A later starter may reach an earlier one, but never the other way round.
    let first = starters(&mut evidence.snapshot.adjacency().nodes());
    starters(&mut first.into_iter().rev())
}

/// Where times are exact and true, whether the rumor can reach each person at the time reported.
fn keeps_exact_times(evidence: &Evidence, sources: &[Node]) -> bool {
    let model = &evidence.model;
    if evidence.times.all().is_empty() || model.time_error > Some(0.0) || model.time_truth < 1.0 {
        return true;
    }
    // The oldest and the youngest age that a node can have.
    let window = |node: Node| {
        let widest = (evidence.spread.duration.unwrap_or(f64::INFINITY), 0.0);
        evidence.times.of(node).iter().fold(widest, |(oldest, youngest): (f64, f64), time| {
            (oldest.min(0.0 - time.start), youngest.max(-(time.start + time.length)))
        })
    };
    let nodes = evidence.snapshot.adjacency().nodes();
    let windows: Vec<_> = nodes.clone().map(window).collect();
    let mut outdone = vec![false; windows.len()];
    let mut sources = sources.to_vec();
    sources.sort_by(|&a, &b| windows[b as usize].0.total_cmp(&windows[a as usize].0));
    let mut tries = searches(evidence) / 10;
    for source in sources {
        if outdone[source as usize] {
            continue;
        }
        let ages = oldest_ages(evidence, source, &windows);
        if tries == 0
            || nodes.clone().all(|node| !evidence.has_heard(node) || ages[node as usize] >= 0.0)
        {
            return true;
        }
        // Whoever this source reaches as early as they can be reached would do no better.
        outdone
            .iter_mut()
            .zip(ages.iter().zip(&windows))
            .for_each(|(o, (age, w))| *o |= *age == w.0);
        tries -= 1;
    }
    false
}

/// The oldest age within its window at which each node can be reached; negative if there is none.
fn oldest_ages(evidence: &Evidence, source: Node, windows: &[(f64, f64)]) -> Vec<f64> {
    let adjacency = evidence.snapshot.adjacency();
    let mut ages = vec![-1.0; windows.len()];
    // The bits of a float that is not negative sort as the float does.
    let entry = |node: Node, at: f64| (at.min(windows[node as usize].0).to_bits(), node);
    let start = windows[source as usize].0;
    let introduced = (0..).zip(&evidence.outside).filter(|(_, weight)| **weight > 0.0);
    let mut queue: BinaryHeap<_> =
        introduced.map(|(node, _)| node).chain([source]).map(|node| entry(node, start)).collect();
    while let Some((age, node)) = queue.pop() {
        let age = f64::from_bits(age);
        if ages[node as usize] >= 0.0 || age < windows[node as usize].1 {
            continue;
        }
        ages[node as usize] = age;
        for (edge, &other) in adjacency.row(node).zip(adjacency.neighbors(node)) {
            if evidence.weights[evidence.reverse[edge] as usize] > 0.0 && ages[other as usize] < 0.0
            {
                queue.push(entry(other, age));
            }
        }
    }
    ages
}
