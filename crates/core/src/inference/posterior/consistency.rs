//! Says what is to blame when no node can be the source.

use super::case::Case;
use super::evidence::Evidence;
use super::reach::{possible_sources, unreached};
use crate::error::{Code, Conflict, Error, Result};
use crate::graph::Node;
use crate::oracle::{Answer, QuestionType, Reply};
use crate::stop::Stop;

/// How many nodes, edges and answers the search for a small conflict may visit.
const SEARCH_WORK: usize = 100_000_000;
/// It may always try this many subsets, which finds a pair among the most answers allowed.
const LEAST_TRIES: usize = 80;

/// The possible sources, or an error that blames the people or the answers that leave none.
pub fn sources_or_conflict(case: Case, evidence: &Evidence, stop: &Stop) -> Result<Vec<Node>> {
    let sources = possible_sources(evidence);
    match sources.is_empty() {
        false => Ok(sources),
        true if conflict(case, &[])? => Err(out_of_reach(case)?),
        true => Err(contradiction(case, small_conflict(case, stop)?)?),
    }
}

/// The error for a record that is impossible before anyone has answered.
fn out_of_reach(case: Case) -> Result<Error> {
    let silent = Case { answers: &[], ..case };
    let people = unreached(&Evidence::new(silent)?);
    if !conflict(silent.among(None), &[])? {
        let detail = "none of the suspects can reach everyone who has heard; widen suspects, or \
                      set spread.introductions to true";
        return Ok(Error::invalid(detail));
    }
    let (mut undirected, mut unweighted) = (case.spread, case.spread);
    (undirected.directed, unweighted.weights) = (false, false);
    let mends = |spread| conflict(silent.among(None).under(spread), &[]).map(|still| !still);
    let (cause, remedy) = match (mends(undirected)?, mends(unweighted)?) {
        (true, _) => ("along the edges' directions", "set spread.directed to false"),
        (_, true) => ("along edges that weigh more than 0", "set spread.weights to false"),
        _ => ("through people who may have heard", "add the missing contacts"),
    };
    let detail = format!(
        "no single source can reach both them and the other cases {cause}; set \
         spread.introductions to true, or {remedy}"
    );
    let conflict = Conflict { people, ..Conflict::default() };
    Ok(Error::new(Code::DisconnectedInfected, detail).blaming(conflict))
}

fn contradiction(case: Case, blamed: Vec<usize>) -> Result<Error> {
    let by_themselves = conflict(case.among(None), &blamed)?;
    let subject = match blamed.len() {
        1 => "one answer fits no spread".to_owned(),
        count => format!("{count} answers together fit no spread"),
    };
    let (origin, mut remedy) = match by_themselves {
        true => ("", String::new()),
        false => (" from one of the suspects", ", widen suspects".to_owned()),
    };
    let model = case.model;
    let mut settings = format!(
        "identity_truth is {} and direction_truth is {}",
        serde_json::json!(model.identity).to_string().trim_end_matches(".0"),
        model.direction.mean()
    );
    let replies = || blamed.iter().map(|&index| case.answers[index].reply);
    if replies().any(|reply| reply.kind() == QuestionType::State) {
        settings = format!("state_truth is {}, {settings}", model.state_truth);
    }
    let has_times = replies().any(|reply| reply.kind() == QuestionType::Time);
    if has_times {
        settings = format!(
            "time_error is {}, time_truth is {}, {settings}",
            model.time_error.unwrap_or(0.0),
            model.time_truth
        );
        remedy += ", give a time_error above 0";
    }
    if !case.spread.introductions && (has_times || replies().any(|reply| reply == Reply::Outsider))
    {
        remedy += ", set spread.introductions to true";
    }
    let detail = format!(
        "{subject}{origin} when {settings}; correct or delete an answer{remedy}, or allow for \
         mistakes with a truthfulness between 0 and 1"
    );
    let conflict = Conflict { answers: blamed, ..Conflict::default() };
    Ok(Error::new(Code::ContradictoryAnswers, detail).blaming(conflict))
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
