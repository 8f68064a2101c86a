//! API keys.

use uuid::Uuid;

/// What a key may reach.
#[derive(Clone, Copy, PartialEq, Eq, serde::Serialize, utoipa::ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    /// Reaches every resource, and the metrics.
    Admin,
    /// Reaches their own resources, shared graphs, challenges and leaderboards.
    Member,
}

impl Role {
    /// The word that JSON and the database have for it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Admin => "admin",
            Self::Member => "member",
        }
    }
}

/// An API key, without its secret.
pub struct KeyRecord {
    /// Also the owner of whatever is made with the key.
    pub id: Uuid,
    /// Who or what the key is for.
    pub name: String,
    /// What it may reach.
    pub role: Role,
    /// In milliseconds since 1970.
    pub created_at: i64,
    /// Whether it is no longer accepted.
    pub revoked: bool,
}
