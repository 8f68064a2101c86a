//! `whotold keys`

use clap::{Args, Subcommand, ValueEnum};
use whotold_core::error::Result;
use whotold_service::keys::Keyring;
use whotold_service::{Role, timestamp};

use super::print;
use super::server::{Storage, block_on};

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
        role: RoleFlag,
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

#[derive(Clone, Copy, ValueEnum)]
enum RoleFlag {
    /// Reaches every resource, and the metrics
    Admin,
    /// Reaches their own resources, shared graphs, challenges and leaderboards
    Member,
}

impl Keys {
    pub fn execute(self, earlier: Storage) -> Result<()> {
        let earlier = self.storage.or(earlier);
        let open =
            async |storage: Storage| Keyring::open(&storage.or(earlier).load(Vec::new())?).await;
        block_on(async {
            match self.action {
                Action::Create { name, role, storage } => {
                    create(&open(storage).await?, &name, role).await
                }
                Action::List(storage) => list(&open(storage).await?).await,
                Action::Revoke { key, storage } => {
                    let id = open(storage).await?.revoke(&key).await?;
                    print(&format!("Revoked the key {id}.\n"))
                }
            }
        })
    }
}

async fn create(keys: &Keyring, name: &str, role: RoleFlag) -> Result<()> {
    let role = match role {
        RoleFlag::Admin => Role::Admin,
        RoleFlag::Member => Role::Member,
    };
    let (id, secret) = keys.create(name, role).await?;
    eprintln!("Created the {} key {id}. Keep its secret, which is shown only once:", role.as_str());
    print(&format!("{secret}\n"))
}

async fn list(keys: &Keyring) -> Result<()> {
    print(&format!("{:36}  {:6}  {:7}  {:24}  NAME\n", "ID", "ROLE", "STATE", "CREATED"))?;
    for key in keys.list().await? {
        let (role, created) = (key.role.as_str(), timestamp(key.created_at));
        let state = if key.revoked { "revoked" } else { "active" };
        print(&format!("{}  {role:6}  {state:7}  {created}  {}\n", key.id, key.name))?;
    }
    Ok(())
}
