//! Health, metrics, the caller's identity, and the door to MCP.

use std::sync::Arc;

use axum::Extension;
use axum::extract::Request;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use utoipa::ToSchema;
use utoipa_axum::routes;
use whotold_service::Caller;

use super::extract::Admitted;
use super::metrics::Metrics;
use super::refusal::Reply;
use super::reply::Json;
use super::{App, Routes, body};
use crate::mcp::Endpoint;

pub fn public_routes() -> Routes {
    Routes::new().routes(routes!(get_health)).routes(routes!(get_readiness))
}

pub fn guarded_routes() -> Routes {
    Routes::new().routes(routes!(get_caller)).routes(routes!(get_metrics))
}

#[derive(Serialize, ToSchema)]
struct Health {
    #[schema(example = "ok")]
    status: &'static str,
    version: &'static str,
}

const WELL: Json<Health> = Json(Health { status: "ok", version: env!("CARGO_PKG_VERSION") });

/// Tell whether the process is alive
#[utoipa::path(get, path = "/healthz", responses((status = 200, body = Health)))]
async fn get_health() -> Json<Health> {
    WELL
}

/// Tell whether the database takes writes
#[utoipa::path(get, path = "/readyz", responses((status = 200, body = Health)))]
async fn get_readiness(service: App) -> Reply<Json<Health>> {
    Ok(service.ready().await.map(|()| WELL)?)
}

/// Tell who the server takes you for
#[utoipa::path(get, path = "/v1/me", responses((status = 200, body = Caller)))]
async fn get_caller(Admitted(caller): Admitted) -> Json<Caller> {
    Json(caller)
}

/// Get Prometheus metrics
///
/// Needs an admin key where the server has keys.
#[utoipa::path(get, path = "/metrics",
    responses((status = 200, description = "OpenMetrics text.", body = String, content_type = "application/openmetrics-text")))]
async fn get_metrics(
    service: App,
    Admitted(caller): Admitted,
    Extension(metrics): Extension<Arc<Metrics>>,
) -> Reply<Response> {
    caller.require_admin()?;
    let kind = "application/openmetrics-text; version=1.0.0; charset=utf-8";
    Ok(([(header::CONTENT_TYPE, kind)], metrics.render(&service).await?).into_response())
}

/// Reads the body here, so that MCP has the same limits as REST.
pub async fn mcp(
    service: App,
    Extension(endpoint): Extension<Endpoint>,
    request: Request,
) -> Reply<Response> {
    let (parts, body) = request.into_parts();
    let limit = service.limits().body_bytes;
    let (bytes, _held) = body::read(&service, &parts, body, "body_bytes", limit).await?;
    Ok(endpoint.answer(Request::from_parts(parts, bytes.into())).await)
}
