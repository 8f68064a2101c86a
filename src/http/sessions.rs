//! `/v1/sessions`

use axum::http::StatusCode;
use axum::response::Response;
use utoipa_axum::routes;
use whotold_core::oracle::QuestionType;
use whotold_service::exchange::Exchange;
use whotold_service::page::{Page, PageQuery};
use whotold_service::questions::{
    Answers, NewEstimate, Questions, RepeatedQuestion, SourceEstimate, Transcript,
};
use whotold_service::review::{SessionBaselines, SessionTruth};
use whotold_service::sessions::{Guess, GuessResult, NewSession, Session};

use super::extract::{Admitted, Ids, Params, Sent};
use super::refusal::Reply;
use super::reply::{Json, created, json};
use super::{App, Routes};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(create_session, list_sessions))
        .routes(routes!(get_session, delete_session))
        .routes(routes!(ask_identity))
        .routes(routes!(ask_direction))
        .routes(routes!(ask_time))
        .routes(routes!(ask_questions, list_questions))
        .routes(routes!(run_strategy))
        .routes(routes!(guess_source))
        .routes(routes!(get_truth))
        .routes(routes!(get_baselines))
}

/// Start a game
///
/// Spreads a rumor from a hidden source. An empty object gives 400 infected nodes on the
/// 3-regular tree, and a budget of 200 questions.
#[utoipa::path(post, path = "/v1/sessions", request_body = NewSession, responses((status = 201, body = Session)))]
async fn create_session(service: App, sent: Sent<NewSession>) -> Reply<Response> {
    let session =
        service.once(&sent.call, service.create_session(&sent.call, sent.request)).await?;
    Ok(created("/v1/sessions", session))
}

/// List your sessions
#[utoipa::path(get, path = "/v1/sessions", params(PageQuery), responses((status = 200, body = Page<Session>)))]
async fn list_sessions(
    service: App,
    Admitted(caller): Admitted,
    Params(query): Params<PageQuery>,
) -> Reply<Json<Page<Session>>> {
    Ok(Json(service.list_sessions(&caller, query).await?))
}

/// Get a session's rules and remaining budget
#[utoipa::path(get, path = "/v1/sessions/{id}", responses((status = 200, body = Session)))]
async fn get_session(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<Json<Session>> {
    Ok(Json(service.session(&caller, id).await?))
}

/// Delete a session
///
/// A challenge's games go only with the challenge.
#[utoipa::path(delete, path = "/v1/sessions/{id}", responses((status = 204)))]
async fn delete_session(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<StatusCode> {
    service.delete_session(&caller, id).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Ask "Are you the source?"
///
/// Each answer is true with probability `identity_truth`.
#[utoipa::path(post, path = "/v1/sessions/{id}/queries/identity", request_body = RepeatedQuestion,
    responses((status = 200, body = Answers)))]
async fn ask_identity(
    service: App,
    Ids([id]): Ids<1>,
    sent: Sent<RepeatedQuestion>,
) -> Reply<Response> {
    Ok(json(service.ask_one(&sent.call, id, QuestionType::Identity, sent.request).await?))
}

/// Ask "Who told you?"
///
/// Each answer is the true teller with probability `direction_truth`, and else another
/// neighbour, perhaps a healthy one. The source names any neighbour.
#[utoipa::path(post, path = "/v1/sessions/{id}/queries/direction", request_body = RepeatedQuestion,
    responses((status = 200, body = Answers, example = json!({"answers": ["4", "9"], "spent": 2, "remaining": 198}))))]
async fn ask_direction(
    service: App,
    Ids([id]): Ids<1>,
    sent: Sent<RepeatedQuestion>,
) -> Reply<Response> {
    Ok(json(service.ask_one(&sent.call, id, QuestionType::Direction, sent.request).await?))
}

/// Ask "When did you hear?"
///
/// It is allowed only in a game with `time_error`. Each answer is a time before the snapshot, as a
/// negative number. With probability `time_truth` it is the true time plus that Gaussian error, and
/// else any time during the spread.
#[utoipa::path(post, path = "/v1/sessions/{id}/queries/time", request_body = RepeatedQuestion,
    responses((status = 200, body = Answers, example = json!({"answers": [-3.2, -2.7], "spent": 2, "remaining": 198}))))]
async fn ask_time(
    service: App,
    Ids([id]): Ids<1>,
    sent: Sent<RepeatedQuestion>,
) -> Reply<Response> {
    Ok(json(service.ask_one(&sent.call, id, QuestionType::Time, sent.request).await?))
}

/// Ask several questions, all or nothing
#[utoipa::path(post, path = "/v1/sessions/{id}/queries", request_body = Questions,
    responses((status = 200, body = Transcript)))]
async fn ask_questions(service: App, Ids([id]): Ids<1>, sent: Sent<Questions>) -> Reply<Response> {
    Ok(json(service.ask_many(&sent.call, id, sent.request).await?))
}

/// List a session's questions and answers, oldest first
#[utoipa::path(get, path = "/v1/sessions/{id}/queries", params(PageQuery), responses((status = 200, body = Page<Exchange>)))]
async fn list_questions(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(query): Params<PageQuery>,
) -> Reply<Json<Page<Exchange>>> {
    Ok(Json(service.transcript(&caller, id, query).await?))
}

/// Have a built-in strategy question the oracle
///
/// Spends the session's budget and leaves the session open. `adaptive` also uses the answers
/// that you got before.
#[utoipa::path(post, path = "/v1/sessions/{id}/estimates", request_body = NewEstimate,
    responses((status = 200, body = SourceEstimate)))]
async fn run_strategy(service: App, Ids([id]): Ids<1>, sent: Sent<NewEstimate>) -> Reply<Response> {
    Ok(json(service.estimate(&sent.call, id, sent.request).await?))
}

/// Name the source, and close the session
#[utoipa::path(post, path = "/v1/sessions/{id}/guess", request_body = Guess, responses((status = 200, body = GuessResult)))]
async fn guess_source(service: App, Ids([id]): Ids<1>, sent: Sent<Guess>) -> Reply<Response> {
    Ok(json(service.once(&sent.call, service.guess(&sent.call, id, sent.request)).await?))
}

/// Get the seed, the spread and the lies of a closed session
#[utoipa::path(get, path = "/v1/sessions/{id}/truth", responses((status = 200, body = SessionTruth)))]
async fn get_truth(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<Json<SessionTruth>> {
    Ok(Json(service.truth(&caller, id).await?))
}

/// See how the built-in strategies do on a closed session's game
///
/// Each plays it from the start, at its defaults and with the whole budget.
#[utoipa::path(get, path = "/v1/sessions/{id}/baselines", responses((status = 200, body = SessionBaselines)))]
async fn get_baselines(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<Json<SessionBaselines>> {
    Ok(Json(service.baselines(&caller, id).await?))
}
