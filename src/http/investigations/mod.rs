//! `/v1/investigations`

mod files;
mod findings;
mod people;

use axum::http::StatusCode;
use axum::response::Response;
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;
use uuid::Uuid;
use whotold_casework::{Changes, NewAnswer, Piece, RecordedAnswer};
use whotold_core::graph::GraphSpec;
use whotold_core::input::NodeId;
use whotold_core::oracle::{AnswerMode, Truthfulness};
use whotold_formats::TableOptions;
use whotold_service::Encoded;
use whotold_service::investigations::answers::{CorrectedAnswer, NewAnswers, RecordedAnswers};
use whotold_service::investigations::{InfectedNodes, Investigation, NewInvestigation};
use whotold_service::page::{Page, PageQuery};

use super::extract::{Admitted, Ids, Params, Sent, Upload, from_pairs};
use super::refusal::Reply;
use super::reply::{Json, created};
use super::{App, Routes};

const COLLECTION: &str = "/v1/investigations";

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(create_investigation, list_investigations))
        .routes(routes!(import_investigation))
        .routes(routes!(get_investigation, update_investigation, delete_investigation))
        .routes(routes!(add_answers, list_answers))
        .routes(routes!(import_answers))
        .routes(routes!(get_answer, correct_answer, delete_answer))
        .merge(files::routes())
        .merge(people::routes())
        .merge(findings::routes())
}

/// Start an investigation of a real spread
#[utoipa::path(post, path = "/v1/investigations", request_body = NewInvestigation, responses((status = 201, body = Investigation)))]
async fn create_investigation(service: App, sent: Sent<NewInvestigation>) -> Reply<Response> {
    let creating = service.create_investigation(&sent.call, sent.request);
    Ok(created(COLLECTION, service.once(&sent.call, creating).await?))
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct InvestigationQuery {
    /// A stored graph's id.
    graph: Uuid,
    #[param(default = 1.0, minimum = 0, maximum = 1)]
    identity_truth: Option<f64>,
    #[param(default = 0.8, minimum = 0, maximum = 1)]
    direction_truth: Option<f64>,
    #[param(inline)]
    answer_mode: Option<AnswerMode>,
    /// Which piece of the infected nodes to take, where 1 is the largest.
    piece: Option<usize>,
    name: Option<String>,
}

/// Start an investigation from a file that lists the infected
///
/// Takes CSV, text or xlsx: a column of names, perhaps beside one that says yes or no.
#[utoipa::path(post, path = "/v1/investigations/import", params(InvestigationQuery, TableOptions),
    request_body(content = String, content_type = "application/octet-stream"),
    responses((status = 201, body = Investigation)))]
async fn import_investigation(service: App, upload: Upload) -> Reply<Response> {
    let Upload { call, bytes, options, _held } = upload;
    let own = InvestigationQuery::into_params(|| None);
    let is_own = |(name, _): &(String, String)| own.iter().any(|param| param.name == *name);
    let (settings, options): (Vec<_>, Vec<_>) = options.into_iter().partition(is_own);
    let (query, options): (InvestigationQuery, _) = (from_pairs(&settings)?, from_pairs(&options)?);
    let creating = async {
        let list = service.read_node_list(&call.caller, query.graph, bytes, options).await?;
        let request = NewInvestigation {
            graph: GraphSpec::Stored { id: query.graph },
            infected: Some(InfectedNodes::Listed(list.nodes.into_iter().map(NodeId).collect())),
            identity_truth: query.identity_truth.map(Truthfulness::Fixed),
            direction_truth: query.direction_truth.map(Truthfulness::Fixed),
            answer_mode: query.answer_mode,
            piece: query.piece.map(Piece::Number),
            name: query.name,
            ..NewInvestigation::default()
        };
        service.create_investigation(&call, request).await
    };
    Ok(created(COLLECTION, service.once(&call, creating).await?))
}

/// List your investigations
#[utoipa::path(get, path = "/v1/investigations", params(PageQuery), responses((status = 200, body = Page<Investigation>)))]
async fn list_investigations(
    service: App,
    Admitted(caller): Admitted,
    Params(query): Params<PageQuery>,
) -> Reply<Json<Page<Investigation>>> {
    Ok(Json(service.list_investigations(&caller, query).await?))
}

/// Get an investigation's settings
#[utoipa::path(get, path = "/v1/investigations/{id}", responses((status = 200, body = Investigation)))]
async fn get_investigation(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<Json<Investigation>> {
    Ok(Json(service.investigation(&caller, id).await?))
}

/// Change the model, the trust in answers, the suspects or the name
#[utoipa::path(patch, path = "/v1/investigations/{id}", request_body = Changes, responses((status = 200, body = Investigation)))]
async fn update_investigation(
    service: App,
    Ids([id]): Ids<1>,
    sent: Sent<Changes>,
) -> Reply<Json<Investigation>> {
    Ok(Json(service.update_investigation(&sent.call.caller, id, sent.request).await?))
}

/// Delete an investigation and its answers
#[utoipa::path(delete, path = "/v1/investigations/{id}", responses((status = 204)))]
async fn delete_investigation(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<StatusCode> {
    service.delete_investigation(&caller, id).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Record answers, all or nothing
///
/// Answers that cannot all hold under a truthfulness of 0 or 1 are refused with
/// `contradictory_answers`, which names them.
#[utoipa::path(post, path = "/v1/investigations/{id}/answers", request_body = NewAnswers, responses((status = 201, body = RecordedAnswers)))]
async fn add_answers(service: App, Ids([id]): Ids<1>, sent: Sent<NewAnswers>) -> Reply<Response> {
    let answers =
        service.once(&sent.call, service.add_answers(&sent.call, id, sent.request)).await?;
    Ok(recorded(id, answers))
}

/// Record answers from a file
///
/// Takes CSV or xlsx with the columns `type`, `node` and `answer`.
#[utoipa::path(post, path = "/v1/investigations/{id}/answers/import", params(TableOptions),
    request_body(content = String, content_type = "application/octet-stream"),
    responses((status = 201, body = RecordedAnswers)))]
async fn import_answers(service: App, Ids([id]): Ids<1>, upload: Upload) -> Reply<Response> {
    let import =
        service.import_answers(&upload.call, id, upload.bytes, from_pairs(&upload.options)?);
    Ok(recorded(id, service.once(&upload.call, import).await?))
}

fn recorded(id: Uuid, answers: Encoded) -> Response {
    super::reply::located(StatusCode::CREATED, format!("{COLLECTION}/{id}/answers"), answers)
}

/// List the recorded answers, oldest first
#[utoipa::path(get, path = "/v1/investigations/{id}/answers", params(PageQuery), responses((status = 200, body = Page<RecordedAnswer>)))]
async fn list_answers(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(query): Params<PageQuery>,
) -> Reply<Json<Page<RecordedAnswer>>> {
    Ok(Json(service.list_answers(&caller, id, query).await?))
}

/// Get one answer
#[utoipa::path(get, path = "/v1/investigations/{id}/answers/{answer_id}", responses((status = 200, body = RecordedAnswer)))]
async fn get_answer(
    service: App,
    Admitted(caller): Admitted,
    Ids([id, answer]): Ids<2>,
) -> Reply<Json<RecordedAnswer>> {
    Ok(Json(service.answer(&caller, id, answer).await?))
}

/// Correct an answer
#[utoipa::path(put, path = "/v1/investigations/{id}/answers/{answer_id}", request_body = NewAnswer, responses((status = 200, body = CorrectedAnswer)))]
async fn correct_answer(
    service: App,
    Ids([id, answer]): Ids<2>,
    sent: Sent<NewAnswer>,
) -> Reply<Json<CorrectedAnswer>> {
    Ok(Json(service.correct_answer(&sent.call.caller, id, answer, sent.request).await?))
}

/// Delete an answer
#[utoipa::path(delete, path = "/v1/investigations/{id}/answers/{answer_id}", responses((status = 204)))]
async fn delete_answer(
    service: App,
    Admitted(caller): Admitted,
    Ids([id, answer]): Ids<2>,
) -> Reply<StatusCode> {
    service.delete_answer(&caller, id, answer).await?;
    Ok(StatusCode::NO_CONTENT)
}
