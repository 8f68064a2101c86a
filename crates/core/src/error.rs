//! The one error type, which every crate of the workspace shares.

use std::fmt;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// A value, or an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The stable, machine-readable cause of an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Code {
    /// The request is malformed.
    MalformedRequest,
    /// The body is not well-formed JSON.
    MalformedJson,
    /// An API key is needed.
    Unauthorized,
    /// This is not allowed.
    Forbidden,
    /// This challenge is played without help.
    AssistDisabled,
    /// There is no such resource.
    NotFound,
    /// The route does not take this method.
    MethodNotAllowed,
    /// The request did not arrive in time.
    RequestTimeout,
    /// The budget does not cover this.
    BudgetExhausted,
    /// The session is closed.
    SessionClosed,
    /// The session is still open.
    SessionOpen,
    /// The job has already ended.
    JobFinished,
    /// The resource is in use.
    InUse,
    /// The answers contradict each other.
    ContradictoryAnswers,
    /// A size is past its limit.
    LimitExceeded,
    /// A value is not acceptable.
    InvalidValue,
    /// The request has an unknown field.
    UnknownField,
    /// There is no such node.
    UnknownNode,
    /// The node is not infected.
    HealthyNode,
    /// The spread does not fit in the graph.
    ComponentTooSmall,
    /// The spread kept dying out before it reached its size.
    SpreadDiedOut,
    /// The infected nodes are in several pieces.
    DisconnectedInfected,
    /// The file cannot be read.
    UnreadableFile,
    /// The file can be read in more than one way.
    AmbiguousFile,
    /// The Idempotency-Key was used for another request.
    IdempotencyKeyReused,
    /// Too many requests.
    RateLimited,
    /// A quota is used up.
    QuotaExceeded,
    /// The server failed.
    Internal,
    /// The computation was stopped.
    Stopped,
    /// The server is busy.
    Busy,
    /// The database is unavailable.
    StorageUnavailable,
}

impl Code {
    /// Whether the same request may succeed later, unchanged.
    pub fn is_transient(self) -> bool {
        matches!(self, Self::Stopped | Self::Busy | Self::StorageUnavailable)
    }
}

/// A failure with a message for the user: the field, the value, and what would be accepted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Error {
    /// The cause, for programs.
    pub code: Code,
    /// The cause, for people.
    pub detail: String,
    /// Further facts to pass on to a client, such as a file's `line`.
    pub extra: Option<Box<Map<String, Value>>>,
    #[serde(skip)]
    conflict: Option<Box<Conflict>>,
}

/// The part of a record that no spread could have produced.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// Indices into the case's answers: a small set that conflicts by itself.
    pub answers: Vec<usize>,
    /// Snapshot nodes that the rumor cannot have reached, or left in their state.
    pub people: Vec<u32>,
}

impl Error {
    /// An error with this cause.
    pub fn new(code: Code, detail: impl Into<String>) -> Self {
        Self { code, detail: detail.into(), extra: None, conflict: None }
    }

    /// An error of [`Code::InvalidValue`].
    pub fn invalid(detail: impl Into<String>) -> Self {
        Self::new(Code::InvalidValue, detail)
    }

    /// An error of [`Code::Internal`]: a fault of the program, not of its input.
    pub fn internal(cause: impl fmt::Display) -> Self {
        Self::new(Code::Internal, cause.to_string())
    }

    /// What is to blame, if the error is about a record that cannot have happened.
    pub fn conflict(&self) -> Option<&Conflict> {
        self.conflict.as_deref()
    }

    pub(crate) fn blaming(self, conflict: Conflict) -> Self {
        Self { conflict: Some(Box::new(conflict)), ..self }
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
