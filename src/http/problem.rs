//! Errors as HTTP shows them: the table of statuses, and the problem document.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;
use whotold_core::error::{Code, Error, Result};
use whotold_service::to_json;

/// The HTTP status and the title of each code.
pub fn describe(code: Code) -> (u16, &'static str) {
    match code {
        Code::MalformedRequest => (400, "The request is malformed"),
        Code::MalformedJson => (400, "The body is not well-formed JSON"),
        Code::Unauthorized => (401, "An API key is needed"),
        Code::Forbidden => (403, "This is not allowed"),
        Code::AssistDisabled => (403, "This challenge is played without help"),
        Code::NotFound => (404, "There is no such resource"),
        Code::MethodNotAllowed => (405, "The route does not take this method"),
        Code::RequestTimeout => (408, "The request did not arrive in time"),
        Code::BudgetExhausted => (409, "The budget does not cover this"),
        Code::SessionClosed => (409, "The session is closed"),
        Code::SessionOpen => (409, "The session is still open"),
        Code::JobFinished => (409, "The job has already ended"),
        Code::InUse => (409, "The resource is in use"),
        Code::ContradictoryAnswers => (409, "The answers contradict each other"),
        Code::LimitExceeded => (413, "A size is past its limit"),
        Code::InvalidValue => (422, "A value is not acceptable"),
        Code::UnknownField => (422, "The request has an unknown field"),
        Code::UnknownNode => (422, "There is no such node"),
        Code::HealthyNode => (422, "The node is not infected"),
        Code::ComponentTooSmall => (422, "The spread does not fit in the graph"),
        Code::SpreadDiedOut => (422, "The spread keeps dying out"),
        Code::DisconnectedInfected => (422, "The infected nodes are in several pieces"),
        Code::UnreadableFile => (422, "The file cannot be read"),
        Code::AmbiguousFile => (422, "The file can be read in more than one way"),
        Code::IdempotencyKeyReused => (422, "The Idempotency-Key was used for another request"),
        Code::RateLimited => (429, "Too many requests"),
        Code::QuotaExceeded => (429, "A quota is used up"),
        Code::Stopped => (503, "The computation was stopped"),
        Code::Busy => (503, "The server is busy"),
        Code::StorageUnavailable => (503, "The database is unavailable"),
        _ => (500, "The server failed"),
    }
}

/// An error as RFC 9457 describes. Some codes add members, such as a file's `line`.
#[derive(Serialize, ToSchema)]
#[schema(example = json!({
    "type": "urn:whotold:problem:invalid_value", "title": "A value is not acceptable",
    "status": 422, "code": "invalid_value",
    "detail": "identity_truth is 1.5; it must be a probability from 0 to 1"
}))]
pub struct Problem {
    #[serde(rename = "type")]
    pub kind: String,
    pub title: &'static str,
    pub status: u16,
    pub code: Code,
    /// The field, the value and what would be accepted.
    pub detail: String,
    /// Also in the `X-Request-Id` header and the server's log.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub request_id: Option<String>,
    #[serde(flatten)]
    #[schema(ignore)]
    pub extra: Map<String, Value>,
}

impl From<Error> for Problem {
    fn from(Error { code, detail, extra, .. }: Error) -> Self {
        let name = serde_json::to_value(code).unwrap_or_default();
        let (status, title) = describe(code);
        Self {
            kind: format!("urn:whotold:problem:{}", name.as_str().unwrap_or_default()),
            title,
            status,
            code,
            detail,
            request_id: None,
            extra: extra.map(|extra| *extra).unwrap_or_default(),
        }
    }
}

/// The JSON of a job or of its summary, with the job's `error` as a problem.
pub fn job_json(job: &impl Serialize) -> Result<Value> {
    // A job may have thousands of result rows.
    let mut job = tokio::task::block_in_place(|| to_json(job))?;
    let error = Option::<Error>::deserialize(&job["error"]).map_err(Error::internal)?;
    job["error"] = to_json(&error.map(Problem::from))?;
    Ok(job)
}
