//! What happens round every request, whatever its route.
//!
//! These steps are one middleware, because axum copies all inner layers for each that a request
//! passes.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use whotold_service::Service;

use super::body::{Buffers, Reading};
use super::guard::check_host_and_origin;
use super::metrics::Metrics;
use super::observe::observe;
use super::refusal::Refusal;

pub struct Door {
    service: Arc<Service>,
    metrics: Arc<Metrics>,
    buffers: Buffers,
}

impl Door {
    pub fn new(service: Arc<Service>) -> Self {
        let buffers = Buffers::new(service.config.http.buffered_bytes);
        Self { service, metrics: Arc::new(Metrics::new()), buffers }
    }
}

pub async fn pass(State(door): State<Arc<Door>>, mut request: Request, next: Next) -> Response {
    let Door { service, metrics, buffers } = &*door;
    let reading = Reading::new(&request, buffers);
    request.extensions_mut().insert(reading.clone());
    request.extensions_mut().insert(metrics.clone());
    let answer = async |request| {
        let mut response = match check_host_and_origin(service, &request) {
            Ok(()) => next.run(request).await,
            Err(error) => Refusal(error).into_response(),
        };
        reading.close_if_unread(&mut response);
        response
    };
    observe(service, metrics, request, answer).await
}
