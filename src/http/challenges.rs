//! `/v1/challenges`

use axum::http::StatusCode;
use axum::response::Response;
use utoipa_axum::routes;
use whotold_service::challenges::{Challenge, Entry, EntrySummary, NewChallenge, NewEntry};
use whotold_service::leaderboard::Leaderboard;
use whotold_service::page::{Page, PageQuery};

use super::extract::{Admitted, Ids, Params, Sent};
use super::refusal::Reply;
use super::reply::{Json, created};
use super::{App, Routes};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(create_challenge, list_challenges))
        .routes(routes!(get_challenge, delete_challenge))
        .routes(routes!(create_entry, list_entries))
        .routes(routes!(get_entry))
        .routes(routes!(get_leaderboard))
}

/// Make a challenge
#[utoipa::path(post, path = "/v1/challenges", request_body = NewChallenge, responses((status = 201, body = Challenge)))]
async fn create_challenge(service: App, sent: Sent<NewChallenge>) -> Reply<Response> {
    let creating = service.create_challenge(&sent.call, sent.request);
    Ok(created("/v1/challenges", service.once(&sent.call, creating).await?))
}

/// List all challenges
#[utoipa::path(get, path = "/v1/challenges", params(PageQuery), responses((status = 200, body = Page<Challenge>)))]
async fn list_challenges(
    service: App,
    Params(query): Params<PageQuery>,
) -> Reply<Json<Page<Challenge>>> {
    Ok(Json(service.list_challenges(query).await?))
}

/// Get a challenge's rules
#[utoipa::path(get, path = "/v1/challenges/{id}", responses((status = 200, body = Challenge)))]
async fn get_challenge(service: App, Ids([id]): Ids<1>) -> Reply<Json<Challenge>> {
    Ok(Json(service.challenge(id).await?))
}

/// Delete a challenge with its entries and their games
#[utoipa::path(delete, path = "/v1/challenges/{id}", responses((status = 204)))]
async fn delete_challenge(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<StatusCode> {
    service.delete_challenge(&caller, id).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Enter a challenge
///
/// Deals fresh hidden games, each a session. The entry stays on the leaderboard, where games
/// without a guess count as misses.
#[utoipa::path(post, path = "/v1/challenges/{id}/entries", request_body = NewEntry, responses((status = 201, body = Entry)))]
async fn create_entry(service: App, Ids([id]): Ids<1>, sent: Sent<NewEntry>) -> Reply<Response> {
    let entry =
        service.once(&sent.call, service.create_entry(&sent.call, id, sent.request)).await?;
    Ok(created(&format!("/v1/challenges/{id}/entries"), entry))
}

/// List a challenge's entries
#[utoipa::path(get, path = "/v1/challenges/{id}/entries", params(PageQuery), responses((status = 200, body = Page<EntrySummary>)))]
async fn list_entries(
    service: App,
    Ids([id]): Ids<1>,
    Params(query): Params<PageQuery>,
) -> Reply<Json<Page<EntrySummary>>> {
    Ok(Json(service.list_entries(id, query).await?))
}

/// Get an entry's games
///
/// Anyone may read the session of a finished game, to replay it.
#[utoipa::path(get, path = "/v1/challenges/{id}/entries/{entry_id}", responses((status = 200, body = Entry)))]
async fn get_entry(service: App, Ids([id, entry]): Ids<2>) -> Reply<Json<Entry>> {
    Ok(Json(service.entry(id, entry).await?))
}

/// Rank the entries, and compare each with the built-in strategies
#[utoipa::path(get, path = "/v1/challenges/{id}/leaderboard", responses((status = 200, body = Leaderboard)))]
async fn get_leaderboard(service: App, Ids([id]): Ids<1>) -> Reply<Json<Leaderboard>> {
    Ok(Json(service.leaderboard(id).await?))
}
