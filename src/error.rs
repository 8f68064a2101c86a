//! The one error type, and the table that maps its codes to HTTP statuses.

use std::fmt;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;

pub type Result<T, E = Error> = std::result::Result<T, E>;

macro_rules! codes {
    ($($name:ident => $status:literal, $title:literal;)*) => {
        /// The stable, machine-readable cause of an error.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
        #[serde(rename_all = "snake_case")]
        pub enum Code { $($name,)* }

        impl Code {
            pub fn status(self) -> u16 {
                match self { $(Self::$name => $status,)* }
            }

            pub fn title(self) -> &'static str {
                match self { $(Self::$name => $title,)* }
            }
        }
    };
}

codes! {
    MalformedRequest => 400, "The request is malformed";
    MalformedJson => 400, "The body is not well-formed JSON";
    Unauthorized => 401, "An API key is needed";
    Forbidden => 403, "This is not allowed";
    AssistDisabled => 403, "This challenge is played without help";
    NotFound => 404, "There is no such resource";
    MethodNotAllowed => 405, "The route does not take this method";
    RequestTimeout => 408, "The request did not arrive in time";
    BudgetExhausted => 409, "The budget does not cover this";
    SessionClosed => 409, "The session is closed";
    SessionOpen => 409, "The session is still open";
    JobFinished => 409, "The job has already ended";
    InUse => 409, "The resource is in use";
    ContradictoryAnswers => 409, "The answers contradict each other";
    LimitExceeded => 413, "A size is past its limit";
    InvalidValue => 422, "A value is not acceptable";
    UnknownField => 422, "The request has an unknown field";
    UnknownNode => 422, "There is no such node";
    HealthyNode => 422, "The node is not infected";
    ComponentTooSmall => 422, "The spread does not fit in the graph";
    DisconnectedInfected => 422, "The infected nodes are in several pieces";
    UnreadableFile => 422, "The file cannot be read";
    AmbiguousFile => 422, "The file can be read in more than one way";
    IdempotencyKeyReused => 422, "The Idempotency-Key was used for another request";
    RateLimited => 429, "Too many requests";
    QuotaExceeded => 429, "A quota is used up";
    Internal => 500, "The server failed";
    Stopped => 503, "The computation was stopped";
    Busy => 503, "The server is busy";
    StorageUnavailable => 503, "The database is unavailable";
}

impl Code {
    /// Whether the same request may succeed later, unchanged.
    pub fn is_transient(self) -> bool {
        self.status() == 503
    }
}

/// A failure with a message for the user: the field, the value, and what would be accepted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Error {
    pub code: Code,
    pub detail: String,
    /// Facts for programs, served as extension members of the problem document.
    pub extra: Option<Box<Map<String, Value>>>,
}

impl Error {
    pub fn new(code: Code, detail: impl Into<String>) -> Self {
        Self { code, detail: detail.into(), extra: None }
    }

    pub fn invalid(detail: impl Into<String>) -> Self {
        Self::new(Code::InvalidValue, detail)
    }

    pub fn internal(cause: impl fmt::Display) -> Self {
        Self::new(Code::Internal, cause.to_string())
    }

    /// Adds a fact for programs, such as a file's `line`.
    #[must_use]
    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.extra.get_or_insert_default().insert(key.to_owned(), value.into());
        self
    }

    /// Prefixes the message with the place in the input that it is about.
    #[must_use]
    pub fn at(mut self, place: impl fmt::Display) -> Self {
        self.detail = format!("{place}: {}", self.detail);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.detail)
    }
}

impl std::error::Error for Error {}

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
    fn from(Error { code, detail, extra }: Error) -> Self {
        let name = serde_json::to_value(code).unwrap_or_default();
        Self {
            kind: format!("urn:whotold:problem:{}", name.as_str().unwrap_or_default()),
            title: code.title(),
            status: code.status(),
            code,
            detail,
            request_id: None,
            extra: extra.map(|extra| *extra).unwrap_or_default(),
        }
    }
}

/// Quotes a user's text for a message, cut to a readable length.
pub fn quoted(text: &str) -> String {
    format!("{:?}", shortened(text, 80))
}

/// The first `most` characters of `text`, with an ellipsis if there were more.
pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
