//! API keys. Only a key's hash is stored.

use sha2::{Digest, Sha256};
use uuid::Uuid;
use whotold_core::error::{Error, Result};

use super::{SqlRow, Store, Tx, sql};
use crate::clock::now;
use crate::records::{KeyRecord, Role};

impl KeyRecord {
    fn read(row: &SqlRow) -> Result<Self> {
        Ok(Self {
            id: row.id("id")?,
            name: row.get("name")?,
            role: if row.get::<&str>("role")? == "admin" { Role::Admin } else { Role::Member },
            created_at: row.get("created_at")?,
            revoked: row.get::<Option<i64>>("revoked_at")?.is_some(),
        })
    }
}

/// A key is 256 random bits, so a fast hash without salt is as good as a slow one.
fn hash(secret: &str) -> String {
    hex::encode(Sha256::digest(secret))
}

impl Store {
    /// Returns the new key's id and its secret, which cannot be had again.
    pub async fn create_key(&self, name: &str, role: Role) -> Result<(Uuid, String)> {
        let mut tx = self.begin().await?;
        let key = tx.insert_key(name, role).await?;
        tx.commit().await?;
        Ok(key)
    }

    /// Creates an admin key if no key is in force. Of replicas that start together, one does.
    pub async fn create_first_key(&self) -> Result<Option<String>> {
        let mut tx = self.begin().await?;
        tx.lock_name("first key").await?;
        if tx.first(sql("SELECT 1 FROM api_keys WHERE revoked_at IS NULL LIMIT 1")).await?.is_some()
        {
            return Ok(None);
        }
        let (_, secret) = tx.insert_key("first admin", Role::Admin).await?;
        tx.commit().await?;
        Ok(Some(secret))
    }

    pub async fn keys(&self) -> Result<Vec<KeyRecord>> {
        let rows = self.fetch(sql("SELECT * FROM api_keys ORDER BY created_at, id")).await?;
        rows.iter().map(KeyRecord::read).collect()
    }

    /// The unrevoked key with this secret.
    pub async fn key(&self, secret: &str) -> Result<Option<KeyRecord>> {
        let select = sql("SELECT * FROM api_keys WHERE hash = $1 AND revoked_at IS NULL");
        self.first(select.bind(hash(secret))).await?.as_ref().map(KeyRecord::read).transpose()
    }

    /// Revoked keys count: revoking the last key must not open the server.
    pub async fn has_keys(&self) -> Result<bool> {
        Ok(self.first(sql("SELECT 1 FROM api_keys LIMIT 1")).await?.is_some())
    }

    pub async fn revoke_key(&self, id: Uuid) -> Result<()> {
        let update = sql("UPDATE api_keys SET revoked_at = COALESCE(revoked_at, $2) WHERE id = $1");
        self.execute(update.bind(id).bind(now())).await.map(drop)
    }
}

impl Tx {
    async fn insert_key(&mut self, name: &str, role: Role) -> Result<(Uuid, String)> {
        let mut random = [0; 32];
        getrandom::fill(&mut random).map_err(Error::internal)?;
        let (id, secret) = (Uuid::new_v4(), format!("wt_{}", hex::encode(random)));
        let insert = sql("INSERT INTO api_keys (id, name, role, hash, created_at) \
                          VALUES ($1, $2, $3, $4, $5)");
        self.execute(
            insert.bind(id).bind(name).bind(role.as_str()).bind(hash(&secret)).bind(now()),
        )
        .await?;
        Ok((id, secret))
    }
}
