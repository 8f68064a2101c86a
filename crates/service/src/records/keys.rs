//! API keys.

use uuid::Uuid;

#[derive(Clone, Copy, PartialEq, Eq, serde::Serialize, utoipa::ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    /// Reaches every resource, and the metrics.
    Admin,
    /// Reaches their own resources, shared graphs, challenges and leaderboards.
    Member,
}

impl Role {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Admin => "admin",
            Self::Member => "member",
        }
    }
}

pub struct KeyRecord {
    pub id: Uuid,
    pub name: String,
    pub role: Role,
    pub created_at: i64,
    pub revoked: bool,
}
