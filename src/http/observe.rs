//! What every request gets: an id, a log line, metrics, safety headers, and errors as problems.

use std::time::Instant;

use axum::body::Body;
use axum::extract::{MatchedPath, Request};
use axum::http::{HeaderName, HeaderValue, Method, header};
use axum::response::Response;
use tracing::Instrument;
use uuid::Uuid;
use whotold_core::error::{Code, Error};
use whotold_service::Service;

use super::metrics::Metrics;
use super::problem::Problem;

pub const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");

/// No inline script or style, and nothing from another origin.
const CONTENT_SECURITY_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; \
    img-src 'self' blob:; connect-src 'self'; base-uri 'none'; form-action 'self'; \
    frame-ancestors 'none'";

const METHODS: [Method; 7] = [
    Method::GET,
    Method::POST,
    Method::PUT,
    Method::PATCH,
    Method::DELETE,
    Method::HEAD,
    Method::OPTIONS,
];

pub async fn observe(
    service: &Service,
    metrics: &Metrics,
    request: Request,
    answer: impl AsyncFnOnce(Request) -> Response,
) -> Response {
    let start = Instant::now();
    let id = request_id(&request);
    let method = request.method().clone();
    let method = if METHODS.contains(&method) { method.as_str() } else { "OTHER" };
    // The route's pattern and the resource's id are logged, but no other part of the URL and
    // no header, so a key cannot reach the log wherever a client puts it.
    let route = request.extensions().get::<MatchedPath>().cloned();
    let route = route.as_ref().map_or("unmatched", MatchedPath::as_str);
    let resource = request.uri().path().split('/').find_map(|part| Uuid::try_parse(part).ok());
    let span = tracing::info_span!("request", request_id = id);
    let mut response = answer(request).instrument(span.clone()).await;
    let _entered = span.enter();

    if let Some(error) = response.extensions_mut().remove::<Error>() {
        if error.code == Code::StorageUnavailable && route != "/readyz" {
            service.note_health(Err(error.clone()));
        }
        write_problem(&mut response, error, &id);
    }
    let headers = response.headers_mut();
    headers.extend(HeaderValue::from_str(&id).ok().map(|id| (REQUEST_ID, id)));
    for (name, value) in [
        (header::CONTENT_SECURITY_POLICY, CONTENT_SECURITY_POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "no-referrer"),
        (header::CACHE_CONTROL, "no-store"),
    ] {
        headers.entry(name).or_insert(HeaderValue::from_static(value));
    }

    let (status, took) = (response.status().as_u16(), start.elapsed());
    metrics.count_request(method, route, status, took);
    let resource = resource.map(tracing::field::display);
    tracing::info!(
        method,
        route,
        resource,
        status,
        ms = took.as_micros() as f64 / 1000.0,
        "answered"
    );
    response
}

/// The client's own id if it is plain enough for a log, else a new one.
fn request_id(request: &Request) -> String {
    let is_plain = |id: &&str| {
        (1..=64).contains(&id.len()) && id.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'-')
    };
    let given = request.headers().get(REQUEST_ID).and_then(|id| id.to_str().ok()).filter(is_plain);
    given.map_or_else(|| Uuid::new_v4().to_string(), str::to_owned)
}

fn write_problem(response: &mut Response, error: Error, request_id: &str) {
    if matches!(error.code, Code::Internal | Code::StorageUnavailable) {
        tracing::error!(%error, "a request failed");
    }
    let problem = Problem { request_id: Some(request_id.to_owned()), ..error.into() };
    let headers = response.headers_mut();
    headers.remove(header::CONTENT_LENGTH);
    headers.insert(header::CONTENT_TYPE, HeaderValue::from_static("application/problem+json"));
    match problem.status {
        401 => drop(headers.insert(header::WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"))),
        429 | 503 => {
            let seconds = problem.extra.get("retry_after").and_then(serde_json::Value::as_u64);
            headers.insert(header::RETRY_AFTER, seconds.unwrap_or(1).into());
        }
        _ => {}
    }
    *response.body_mut() = Body::from(serde_json::to_vec(&problem).unwrap_or_default());
}
