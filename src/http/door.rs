//! What happens round every request, whatever its route.
//!
//! These steps are one middleware, because axum copies all inner layers for each that a request
//! passes.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::{Method, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use futures_util::FutureExt;
use tower::{Layer, ServiceExt};
use tower_http::cors::CorsLayer;
use whotold_core::error::Error;
use whotold_service::Service;

use super::body::{Buffers, Reading};
use super::guard::{check_host_and_origin, cors};
use super::metrics::Metrics;
use super::observe::observe;
use super::refusal::Refusal;

pub struct Door {
    service: Arc<Service>,
    metrics: Arc<Metrics>,
    buffers: Buffers,
    cors: CorsLayer,
}

impl Door {
    pub fn new(service: Arc<Service>) -> Self {
        let buffers = Buffers::new(service.config.http.buffered_bytes);
        let cors = cors(&service.config.access);
        Self { service, metrics: Arc::new(Metrics::new()), buffers, cors }
    }
}

pub async fn pass(State(door): State<Arc<Door>>, mut request: Request, next: Next) -> Response {
    let Door { service, metrics, buffers, cors } = &*door;
    let reading = Reading::new(&request, buffers);
    request.extensions_mut().insert(reading.clone());
    request.extensions_mut().insert(metrics.clone());
    let answer = async |request| {
        let mut response = match check_host_and_origin(service, &request) {
            Ok(()) => route(cors, request, next).await,
            Err(error) => Refusal(error).into_response(),
        };
        reading.close_if_unread(&mut response);
        response
    };
    observe(service, metrics, request, answer).await
}

async fn route(cors: &CorsLayer, request: Request, next: Next) -> Response {
    let routed = async {
        // Programs send no Origin, and are spared the copying of the CORS layer.
        if !request.headers().contains_key(header::ORIGIN) && request.method() != Method::OPTIONS {
            return next.run(request).await;
        }
        cors.layer(next).oneshot(request).await.into_response()
    };
    let outcome = AssertUnwindSafe(routed).catch_unwind().await;
    outcome.unwrap_or_else(|_| Refusal(Error::internal("a handler panicked")).into_response())
}
