//! Which nodes can be the source at all, and which answers are to blame when none can.

use super::Case;
use super::evidence::{Evidence, IMPOSSIBLE};
use crate::error::{Code, Conflict, Error, Result};
use crate::graph::Node;
use crate::oracle::Answer;
use crate::stop::Stop;

/// How many nodes, edges and answers the search for a small conflict may visit.
const SEARCH_WORK: usize = 100_000_000;
/// It may always try this many subsets, which finds a pair among the most answers allowed.
const LEAST_TRIES: usize = 80;

/// The nodes that may be the source and that all others can reach through possible parents.
pub fn possible_sources(evidence: &Evidence) -> Vec<Node> {
    let adjacency = evidence.snapshot.adjacency();
    let allowed = |&node: &Node| evidence.ln_source[node as usize] > IMPOSSIBLE;
    if !evidence.ln_parent.contains(&IMPOSSIBLE) {
        return adjacency.nodes().filter(allowed).collect();
    }
    let flood = |start: Node, seen: &mut [bool], to_children: bool| {
        let mut stack = vec![start];
        seen[start as usize] = true;
        while let Some(node) = stack.pop() {
            for (edge, &other) in adjacency.row(node).zip(adjacency.neighbors(node)) {
                let upward = if to_children { evidence.reverse[edge] as usize } else { edge };
                if evidence.ln_parent[upward] > IMPOSSIBLE && !seen[other as usize] {
                    seen[other as usize] = true;
                    stack.push(other);
                }
            }
        }
    };
    // If any node can be everyone's ancestor, so can the last to start a flood.
    let mut seen = vec![false; adjacency.len()];
    let mut last = 0;
    for node in adjacency.nodes() {
        if !seen[node as usize] {
            flood(node, &mut seen, true);
            last = node;
        }
    }
    seen.fill(false);
    flood(last, &mut seen, true);
    if seen.contains(&false) {
        return Vec::new();
    }
    seen.fill(false);
    flood(last, &mut seen, false);
    adjacency.nodes().filter(|&node| seen[node as usize]).filter(allowed).collect()
}

/// The possible sources, or an error that lists answers which leave none.
pub fn sources_or_conflict(case: Case, evidence: &Evidence, stop: &Stop) -> Result<Vec<Node>> {
    let sources = possible_sources(evidence);
    if !sources.is_empty() {
        return Ok(sources);
    }
    let blamed = small_conflict(case, stop)?;
    let by_themselves = conflict(Case { suspects: None, ..case }, &blamed)?;
    let subject = match blamed.len() {
        1 => "one answer fits no spread".to_owned(),
        count => format!("{count} answers together fit no spread"),
    };
    let (origin, remedy) =
        if by_themselves { ("", "") } else { (" from one of the suspects", ", widen suspects") };
    let detail = format!(
        "{subject}{origin} when identity_truth is {} and direction_truth is {}; correct or \
         delete an answer{remedy}, or allow for mistakes with a truthfulness between 0 and 1",
        case.model.identity.mean(),
        case.model.direction.mean(),
    );
    let conflict = Conflict { answers: blamed, ..Conflict::default() };
    Err(Error::new(Code::ContradictoryAnswers, detail).blaming(conflict))
}

fn conflict(case: Case, indices: &[usize]) -> Result<bool> {
    let answers: Vec<Answer> = indices.iter().map(|&index| case.answers[index]).collect();
    Ok(possible_sources(&Evidence::new(Case { answers: &answers, ..case })?).is_empty())
}

/// Drops ever shorter runs of answers while the rest still conflict. Unless the work runs out,
/// every answer that is left is needed.
fn small_conflict(case: Case, stop: &Stop) -> Result<Vec<usize>> {
    let adjacency = case.snapshot.adjacency();
    let size = adjacency.len() + 2 * adjacency.edge_count() + 10 * case.answers.len();
    let mut tries = (SEARCH_WORK / size).max(LEAST_TRIES);
    let mut kept: Vec<usize> = (0..case.answers.len()).collect();
    let mut run = kept.len();
    while run > 1 {
        run = run.div_ceil(2);
        let mut start = 0;
        while start < kept.len() && tries > 0 {
            stop.check()?;
            tries -= 1;
            let rest = [&kept[..start], &kept[kept.len().min(start + run)..]].concat();
            if conflict(case, &rest)? {
                kept = rest;
            } else {
                start += run;
            }
        }
    }
    Ok(kept)
}
