//! Tools to look at a game or an investigation without loading its whole snapshot.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::Value;
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::error::{Code, Error, Result};
use whotold_core::inference::Prior;
use whotold_core::input::NodeId;
use whotold_service::analysis::{
    AdviceQuery, PosteriorQuery, ReconstructionQuery, ScoresQuery, Subject,
};
use whotold_service::views::NeighborsQuery;
use whotold_service::{Call, Caller, Service, to_json};

use super::{Effect, Tool, compact, rounded, tool};

const TOP: usize = 10;
const NEIGHBORS: usize = 40;
const TELLERS: usize = 3;

pub fn tools() -> Vec<Result<Tool>> {
    vec![
        tool(
            "get_summary",
            Effect::Reads,
            "Get the rules, the remaining budget and the size of the graph of a game or an \
             investigation. Free.",
            get_summary,
        ),
        tool(
            "top_nodes",
            Effect::Reads,
            "Rank the infected nodes by how central they are in the spread, best first. Free. It \
             ignores answers. The source is usually near the top node but seldom is it, so start \
             your questions there.",
            top_nodes,
        ),
        tool(
            "get_neighbors",
            Effect::Reads,
            "List an infected node's neighbours, the infected ones first. Free. Only an infected \
             neighbour can have told it the rumor.",
            get_neighbors,
        ),
        tool(
            "get_posterior",
            Effect::Reads,
            "Get the likeliest sources with their probabilities, given the graph and all answers \
             so far. Free, but refused in a challenge without assist.",
            get_posterior,
        ),
        tool(
            "get_reconstruction",
            Effect::Reads,
            "Get, for the likeliest sources, who probably told them and when, and the answers that \
             are most probably untrue. Free, but refused in a challenge without assist.",
            get_reconstruction,
        ),
        tool(
            "get_advice",
            Effect::Reads,
            "Get the most informative next questions, each with its reason. Free, but refused in \
             a challenge without assist.",
            get_advice,
        ),
    ]
}

/// The game or the investigation with this id, and its settings.
async fn find(service: &Service, caller: &Caller, id: Uuid) -> Result<(Subject, Value)> {
    match service.session(caller, id).await {
        Ok(session) => return Ok((Subject::Session(id), to_json(&session)?)),
        Err(error) if error.code != Code::NotFound => return Err(error),
        Err(_) => {}
    }
    match service.investigation(caller, id).await {
        Ok(investigation) => Ok((Subject::Investigation(id), to_json(&investigation)?)),
        Err(error) if error.code != Code::NotFound => Err(error),
        Err(_) => Err(Error::new(
            Code::NotFound,
            format!("there is no game or investigation with the id {id}"),
        )),
    }
}

pub async fn overview(service: &Service, caller: &Caller, id: Uuid) -> Result<Value> {
    let (subject, settings) = find(service, caller, id).await?;
    let mut overview = compact(settings);
    overview["snapshot"] = to_json(&service.summary(caller, subject).await?)?;
    Ok(overview)
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Which {
    /// The id of a game or an investigation.
    id: Uuid,
}

async fn get_summary(service: Arc<Service>, call: Call, Which { id }: Which) -> Result<Value> {
    overview(&service, &call.caller, id).await
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Ranked {
    /// The id of a game or an investigation.
    id: Uuid,
    /// How many nodes to list; by default 10.
    top: Option<usize>,
    /// Leave it out for the one that suits the graph.
    prior: Option<Prior>,
}

async fn top_nodes(
    service: Arc<Service>,
    call: Call,
    Ranked { id, top, prior }: Ranked,
) -> Result<Value> {
    let (subject, _) = find(&service, &call.caller, id).await?;
    let top = top.unwrap_or(TOP);
    let mut scores =
        service.scores(&call.caller, subject, ScoresQuery { prior, top: Some(top) }).await?;
    scores.center.truncate(top);
    to_json(&scores).map(rounded)
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Around {
    /// The id of a game or an investigation.
    id: Uuid,
    /// An infected node.
    node: NodeId,
    /// The most neighbours to list; by default 40.
    top: Option<usize>,
}

async fn get_neighbors(service: Arc<Service>, call: Call, around: Around) -> Result<Value> {
    let (subject, _) = find(&service, &call.caller, around.id).await?;
    let query = NeighborsQuery { node: around.node.0, top: around.top.or(Some(NEIGHBORS)) };
    to_json(&service.neighbors(&call.caller, subject, query).await?)
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Best {
    /// The id of a game or an investigation.
    id: Uuid,
    /// How many to list.
    top: Option<usize>,
}

async fn get_posterior(service: Arc<Service>, call: Call, Best { id, top }: Best) -> Result<Value> {
    let (subject, _) = find(&service, &call.caller, id).await?;
    let query = PosteriorQuery { top: top.or(Some(TOP)), ..PosteriorQuery::default() };
    let posterior = service.posterior(&call.caller, subject, query).await?;
    Ok(compact(serde_json::json!({
        "nodes": rounded(to_json(&posterior.nodes)?),
        "exact": posterior.exact,
        "level": posterior.level,
        "credible_set_size": posterior.credible_set.len(),
        "note": posterior.note,
    })))
}

async fn get_advice(service: Arc<Service>, call: Call, Best { id, top }: Best) -> Result<Value> {
    let (subject, _) = find(&service, &call.caller, id).await?;
    let query = AdviceQuery { top: top.or(Some(3)), ..AdviceQuery::default() };
    to_json(&service.advice(&call.caller, subject, query).await?).map(compact)
}

async fn get_reconstruction(
    service: Arc<Service>,
    call: Call,
    Best { id, top }: Best,
) -> Result<Value> {
    let ((subject, _), top) = (find(&service, &call.caller, id).await?, top.unwrap_or(TOP));
    let query = ReconstructionQuery { top: Some(top), effort: None };
    let mut found = service.reconstruction(&call.caller, subject, query).await?;
    found.nodes.iter_mut().for_each(|node| node.tellers.truncate(TELLERS));
    found.answers.sort_by(|a, b| b.untrue.unwrap_or(0.0).total_cmp(&a.untrue.unwrap_or(0.0)));
    found.answers.truncate(top);
    let (nodes, answers) = (rounded(to_json(&found.nodes)?), rounded(to_json(&found.answers)?));
    Ok(serde_json::json!({"nodes": nodes, "answers": answers, "spread": found.spread}))
}
