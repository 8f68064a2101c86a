//! `whotold keys`

use clap::{Args, Subcommand};

use super::print;
use super::server::{Storage, block_on};
use crate::service::access::CALLER_MEMORY;
use crate::service::timestamp;
use crate::store::Store;
use crate::store::keys::Role;
use whotold_core::error::{Error, Result, quoted};

#[derive(Args)]
pub struct Keys {
    #[command(subcommand)]
    action: Action,
    #[command(flatten)]
    storage: Storage,
}

#[derive(Subcommand)]
enum Action {
    /// Create a key and print it, this once. From the first key on, the server asks for one
    Create {
        /// Who or what the key is for
        #[arg(long, default_value = "unnamed")]
        name: String,
        #[arg(long, value_enum, default_value = "member")]
        role: Role,
        #[command(flatten)]
        storage: Storage,
    },
    /// List the keys, without their secrets
    List(Storage),
    /// Revoke a key at once. What it made stays, and admins can reach it
    Revoke {
        /// The key's id or name
        key: String,
        #[command(flatten)]
        storage: Storage,
    },
}

impl Keys {
    pub fn execute(self, earlier: Storage) -> Result<()> {
        let earlier = self.storage.or(earlier);
        let open =
            async |storage: Storage| Store::open(&storage.or(earlier).load(Vec::new())?).await;
        block_on(async {
            match self.action {
                Action::Create { name, role, storage } => {
                    create(&open(storage).await?, &name, role).await
                }
                Action::List(storage) => list(&open(storage).await?).await,
                Action::Revoke { key, storage } => revoke(&open(storage).await?, &key).await,
            }
        })
    }
}

async fn create(store: &Store, name: &str, role: Role) -> Result<()> {
    if name.is_empty() || name.len() > 200 || name.contains(char::is_control) {
        let detail = format!("--name is {}; it must be one line of 1 to 200 bytes", quoted(name));
        return Err(Error::invalid(detail));
    }
    let (id, secret) = store.create_key(name, role).await?;
    tokio::time::sleep(CALLER_MEMORY).await;
    eprintln!("Created the {} key {id}. Keep its secret, which is shown only once:", role.as_str());
    print(&format!("{secret}\n"))
}

async fn list(store: &Store) -> Result<()> {
    print(&format!("{:36}  {:6}  {:7}  {:24}  NAME\n", "ID", "ROLE", "STATE", "CREATED"))?;
    for key in store.keys().await? {
        let (role, created) = (key.role.as_str(), timestamp(key.created_at));
        let state = if key.revoked { "revoked" } else { "active" };
        print(&format!("{}  {role:6}  {state:7}  {created}  {}\n", key.id, key.name))?;
    }
    Ok(())
}

async fn revoke(store: &Store, which: &str) -> Result<()> {
    let mut keys = store.keys().await?;
    keys.retain(|key| key.id.to_string() == which || (key.name == which && !key.revoked));
    match keys.as_slice() {
        [key] => {
            store.revoke_key(key.id).await?;
            tokio::time::sleep(CALLER_MEMORY).await;
            print(&format!("Revoked the key {}.\n", key.id))
        }
        [] => Err(Error::invalid("no key has that id or name; `whotold keys list` shows them")),
        _ => {
            Err(Error::invalid("several keys have that name; give the id from `whotold keys list`"))
        }
    }
}
