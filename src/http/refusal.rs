//! An error on its way to becoming a response.

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use whotold_core::error::Error;

use super::problem::describe;

/// What a handler or an extractor returns.
pub type Reply<T> = Result<T, Refusal>;

/// An [`Error`] that axum can answer with.
pub struct Refusal(pub Error);

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

/// The body is written by `observe`, which knows the request's id.
impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let (status, _) = describe(self.0.code);
        let status = StatusCode::from_u16(status).unwrap_or(StatusCode::BAD_REQUEST);
        (status, axum::Extension(self.0)).into_response()
    }
}
