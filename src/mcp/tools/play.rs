//! Tools to play games and enter challenges.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::error::Result;
use whotold_core::input::NodeId;
use whotold_core::oracle::QuestionType;
use whotold_service::challenges::NewEntry;
use whotold_service::page::PageQuery;
use whotold_service::questions::RepeatedQuestion;
use whotold_service::sessions::{Guess, NewSession};
use whotold_service::{Call, Service, to_json};

use super::explore::overview;
use super::{Effect, Tool, compact, tool};

pub fn tools() -> Vec<Result<Tool>> {
    vec![
        tool(
            "start_game",
            Effect::Adds,
            "Start a game: a rumor spreads from a hidden source until `infected` nodes have heard \
             it. Find the source within `budget` questions, then call guess. All arguments are \
             optional: `spread` chooses another model than the paper's, and `time_error` allows \
             ask_time. Returns the game's id, its rules and a summary of the graph. Call \
             top_nodes next.",
            start_game,
        ),
        tool(
            "ask_identity",
            Effect::Adds,
            "Ask an infected node \"Are you the source?\". Each answer costs 1 and is true with \
             probability identity_truth, else the opposite. Under by_role, the source confesses \
             with probability `source`, and anyone else denies with probability `others`. \
             Repeating helps when answer_mode is independent; when it is persistent, a node only \
             repeats its first answer.",
            |service, call, ask| ask_question(service, call, QuestionType::Identity, ask),
        ),
        tool(
            "ask_direction",
            Effect::Adds,
            "Ask an infected node \"Who told you?\". Each answer costs 1 and is a neighbour's id: \
             the true teller with probability direction_truth, else a random other neighbour. A \
             healthy neighbour is always a lie. The source names a random neighbour. Following \
             true tellers leads to the source. Repeating helps unless answer_mode is persistent.",
            |service, call, ask| ask_question(service, call, QuestionType::Direction, ask),
        ),
        tool(
            "ask_time",
            Effect::Adds,
            "Ask an infected node \"When did you hear?\", in a game whose rules have time_error. \
             Each answer costs 1 and is a negative number, the time before the snapshot. With \
             probability time_truth it is the true time plus a Gaussian error whose standard \
             deviation is time_error, and else any time during the spread. The source heard \
             first, so its true time is the most negative.",
            |service, call, ask| ask_question(service, call, QuestionType::Time, ask),
        ),
        tool(
            "guess",
            Effect::Adds,
            "Name the source. You have one guess, it is free, and it ends the game. Returns \
             whether it was correct, the true source and the distance to it.",
            guess,
        ),
        tool(
            "list_challenges",
            Effect::Reads,
            "List the challenges with their ids and rules. A challenge ranks you against other \
             agents and the built-in strategies over several games.",
            list_challenges,
        ),
        tool(
            "enter_challenge",
            Effect::Adds,
            "Enter a challenge, and get the ids of your own fresh games. Play each with \
             top_nodes, ask_direction, ask_identity, ask_time where the rules have time_error, and \
             guess. A game without a guess counts as a miss, and an entry cannot be withdrawn. \
             get_posterior and get_advice are refused unless the challenge has assist.",
            enter_challenge,
        ),
        tool(
            "get_leaderboard",
            Effect::Reads,
            "Get a challenge's best entries, and your own if you give its id. `difference` is an \
             entry's detection rate minus a built-in strategy's on the same games.",
            get_leaderboard,
        ),
    ]
}

async fn start_game(service: Arc<Service>, call: Call, settings: NewSession) -> Result<Value> {
    let session = service.create_session(&call, settings).await?;
    overview(&service, &call.caller, session.id).await
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Ask {
    /// The game's id.
    id: Uuid,
    /// An infected node.
    node: NodeId,
    /// How many times to ask; by default once.
    repeat: Option<u64>,
}

async fn ask_question(
    service: Arc<Service>,
    call: Call,
    kind: QuestionType,
    ask: Ask,
) -> Result<Value> {
    let question = RepeatedQuestion { node: ask.node, repeat: ask.repeat.unwrap_or(1) };
    service.ask_one(&call, ask.id, kind, question).await?.parse()
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Named {
    /// The game's id.
    id: Uuid,
    /// The infected node that you take for the source.
    node: NodeId,
}

async fn guess(service: Arc<Service>, call: Call, Named { id, node }: Named) -> Result<Value> {
    to_json(&service.guess(&call, id, Guess { node }).await?)
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Cursor {
    /// The `next` of the page before.
    cursor: Option<String>,
}

async fn list_challenges(
    service: Arc<Service>,
    _: Call,
    Cursor { cursor }: Cursor,
) -> Result<Value> {
    let page = service.list_challenges(PageQuery { cursor, limit: Some(20) }).await?;
    let items: Result<Vec<_>> = page.items.iter().map(|item| to_json(item).map(compact)).collect();
    Ok(json!({"items": items?, "next": page.next}))
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Enter {
    /// The challenge's id.
    id: Uuid,
    /// Your name on the leaderboard.
    name: String,
}

async fn enter_challenge(
    service: Arc<Service>,
    call: Call,
    Enter { id, name }: Enter,
) -> Result<Value> {
    let entry = service.create_entry(&call, id, NewEntry { name, first_names: false }).await?;
    let challenge = compact(to_json(&service.challenge(id).await?)?);
    Ok(json!({"entry": entry.summary.id, "games": entry.sessions, "challenge": challenge}))
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Ranking {
    /// The challenge's id.
    id: Uuid,
    /// An entry to list wherever it stands.
    entry: Option<Uuid>,
    /// How many of the best entries to list; by default 5.
    top: Option<usize>,
}

async fn get_leaderboard(service: Arc<Service>, _: Call, ranking: Ranking) -> Result<Value> {
    let entries = service.leaderboard(ranking.id).await?.entries;
    let listed = (0..).zip(&entries).filter(|(place, standing)| {
        *place < ranking.top.unwrap_or(5) || Some(standing.id) == ranking.entry
    });
    let listed: Result<Vec<_>> =
        listed.map(|(_, standing)| to_json(standing).map(compact)).collect();
    Ok(json!({"entries": listed?, "total": entries.len()}))
}
