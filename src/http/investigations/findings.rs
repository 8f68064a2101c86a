//! An investigation's result in words, in pictures, and as a report.

use std::sync::Arc;

use axum::http::header;
use axum::response::{IntoResponse, Response};
use utoipa_axum::routes;
use whotold_casework::{Finding, Picture, Sensitivity};
use whotold_service::analysis::EffortQuery;
use whotold_service::investigations::findings::{FindingQuery, PictureQuery, ReportQuery};

use crate::http::extract::{Admitted, Ids, Params};
use crate::http::refusal::Reply;
use crate::http::reply::Json;
use crate::http::{App, Routes};

/// The report carries its own style sheet, and may load or run nothing.
const REPORT_POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; frame-ancestors 'none'";

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(get_finding))
        .routes(routes!(get_sensitivity))
        .routes(routes!(get_tree))
        .routes(routes!(get_timeline))
        .routes(routes!(get_report))
}

/// Get the result in plain words, with the evidence for and against each leading suspect
#[utoipa::path(get, path = "/v1/investigations/{id}/finding", params(FindingQuery), responses((status = 200, body = Finding)))]
async fn get_finding(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(query): Params<FindingQuery>,
) -> Reply<Json<Arc<Finding>>> {
    Ok(Json(service.finding(&caller, id, query).await?))
}

/// Check whether the leader changes under other models, or without the most influential answer
#[utoipa::path(get, path = "/v1/investigations/{id}/sensitivity", params(EffortQuery), responses((status = 200, body = Sensitivity)))]
async fn get_sensitivity(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(query): Params<EffortQuery>,
) -> Reply<Json<Arc<Sensitivity>>> {
    Ok(Json(service.sensitivity(&caller, id, query).await?))
}

/// Draw the likely tree of who told whom
#[utoipa::path(get, path = "/v1/investigations/{id}/tree.svg", params(PictureQuery),
    responses((status = 200, body = String, content_type = "image/svg+xml")))]
async fn get_tree(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(query): Params<PictureQuery>,
) -> Reply<Response> {
    Ok(svg(service.picture(&caller, id, Picture::Tree, query).await?))
}

/// Draw when each person heard
#[utoipa::path(get, path = "/v1/investigations/{id}/timeline.svg", params(PictureQuery),
    responses((status = 200, body = String, content_type = "image/svg+xml")))]
async fn get_timeline(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(query): Params<PictureQuery>,
) -> Reply<Response> {
    Ok(svg(service.picture(&caller, id, Picture::Timeline, query).await?))
}

fn svg(picture: String) -> Response {
    ([(header::CONTENT_TYPE, "image/svg+xml")], picture).into_response()
}

/// Get the report to hand over: one printable file that needs nothing else
#[utoipa::path(get, path = "/v1/investigations/{id}/report.html", params(ReportQuery),
    responses((status = 200, body = String, content_type = "text/html")))]
async fn get_report(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(query): Params<ReportQuery>,
) -> Reply<Response> {
    let headers = [
        (header::CONTENT_TYPE, "text/html; charset=utf-8"),
        (header::CONTENT_SECURITY_POLICY, REPORT_POLICY),
    ];
    Ok((headers, service.report(&caller, id, query).await?).into_response())
}
