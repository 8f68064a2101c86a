//! Makes, lists and revokes API keys. It needs the database, but no running server.

use uuid::Uuid;
use whotold_core::error::{Error, Result, quoted};

use crate::access::CALLER_MEMORY;
use crate::config::Config;
use crate::records::{KeyRecord, Role};
use crate::store::Store;

/// The keys of one database. A change holds on every replica by the time that its method returns.
pub struct Keyring(Store);

impl Keyring {
    /// Connects to the database, and creates or migrates it if need be.
    pub async fn open(config: &Config) -> Result<Self> {
        Store::open(config).await.map(Self)
    }

    /// Returns the new key's id and its secret, which cannot be had again.
    pub async fn create(&self, name: &str, role: Role) -> Result<(Uuid, String)> {
        if name.is_empty() || name.len() > 200 || name.contains(char::is_control) {
            let name = quoted(name);
            return Err(Error::invalid(format!(
                "--name is {name}; it must be one line of 1 to 200 bytes"
            )));
        }
        let key = self.0.create_key(name, role).await?;
        tokio::time::sleep(CALLER_MEMORY).await;
        Ok(key)
    }

    /// Every key, oldest first.
    pub async fn list(&self) -> Result<Vec<KeyRecord>> {
        self.0.keys().await
    }

    /// Revokes the key with this id or name, and returns its id.
    pub async fn revoke(&self, which: &str) -> Result<Uuid> {
        let mut keys = self.list().await?;
        keys.retain(|key| key.id.to_string() == which || (key.name == which && !key.revoked));
        let refusal = match keys.as_slice() {
            [key] => {
                self.0.revoke_key(key.id).await?;
                tokio::time::sleep(CALLER_MEMORY).await;
                return Ok(key.id);
            }
            [] => "no key has that id or name; `whotold keys list` shows them",
            _ => "several keys have that name; give the id from `whotold keys list`",
        };
        Err(Error::invalid(refusal))
    }
}
