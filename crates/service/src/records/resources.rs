//! What all kinds of resource have in common: an id, an owner and an age.

use uuid::Uuid;
use whotold_core::error::{Code, Error};

use crate::clock::now;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Graph,
    Session,
    Investigation,
    Job,
    Challenge,
}

impl Kind {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Graph => "graph",
            Self::Session => "session",
            Self::Investigation => "investigation",
            Self::Job => "job",
            Self::Challenge => "challenge",
        }
    }

    /// Also the answer for another owner's resource, whose existence is not told.
    pub fn missing(self, id: Uuid) -> Error {
        Error::new(Code::NotFound, format!("there is no {} with the id {id}", self.noun()))
    }
}

#[derive(Clone)]
pub struct Head {
    pub id: Uuid,
    pub owner: String,
    pub created_at: i64,
}

impl Head {
    /// Version 7 ids sort by age, so an id serves as a page's cursor.
    pub fn new(owner: &str) -> Self {
        Self { id: Uuid::now_v7(), owner: owner.to_owned(), created_at: now() }
    }
}

/// One page of a listing, newest first.
#[derive(Clone, Copy)]
pub struct Listing<'a> {
    /// `None` lists every owner's.
    pub owner: Option<&'a str>,
    pub before: Option<Uuid>,
    pub limit: u64,
}

/// What tells a retry from a new request.
#[derive(Clone)]
pub struct Idempotency {
    /// The caller's id. Each caller has keys of their own.
    pub owner: String,
    /// The key that the caller chose.
    pub key: String,
    /// A hash of the request's route and content.
    pub fingerprint: String,
}
