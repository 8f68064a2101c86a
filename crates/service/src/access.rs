//! Who is calling, what they may reach, and how much they may use.

use std::net::IpAddr;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use governor::clock::Clock;
use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};
use hashbrown::HashMap;
use serde::Serialize;
use utoipa::ToSchema;
use whotold_core::error::{Code, Error, Result};

use crate::Service;
use crate::config::Access;
use crate::records::GraphRecord;
use crate::records::{Head, Idempotency, Kind, Role};
use crate::store::Tx;

/// The owner of whatever is made without a key.
pub(crate) const LOCAL: &str = "local";

/// How long a caller who was let in is remembered. `whotold keys` waits this long after a
/// change, so that the change holds on every replica once the command has returned.
pub(crate) const CALLER_MEMORY: Duration = Duration::from_millis(100);

/// Who the server takes the caller for.
#[derive(Clone, Serialize, ToSchema)]
pub struct Caller {
    /// The key's id, or `local` for a caller without a key.
    pub id: String,
    /// The key's name.
    pub name: Option<String>,
    /// What the caller may reach.
    pub role: Role,
    /// Whether rate limits and quotas apply.
    pub limited: bool,
}

impl Caller {
    /// The owner whose resources the caller may list; `None` for everyone's.
    pub(crate) fn scope(&self) -> Option<&str> {
        (self.role != Role::Admin).then_some(self.id.as_str())
    }

    pub(crate) fn owns(&self, head: &Head) -> bool {
        self.role == Role::Admin || head.owner == self.id
    }

    /// Another owner's resource looks like one that does not exist.
    pub(crate) fn reach(&self, kind: Kind, head: &Head) -> Result<()> {
        if self.owns(head) { Ok(()) } else { Err(kind.missing(head.id)) }
    }

    /// As [`Caller::reach`], for a graph, which may be shared.
    pub(crate) fn see(&self, graph: &GraphRecord) -> Result<()> {
        if graph.shared { Ok(()) } else { self.reach(Kind::Graph, &graph.head) }
    }

    /// For a resource that the caller can see, though it may be another's.
    pub(crate) fn may_change(&self, kind: Kind, head: &Head) -> Result<()> {
        if self.owns(head) {
            return Ok(());
        }
        let detail =
            format!("only its owner or an admin can change or delete this {}", kind.noun());
        Err(Error::new(Code::Forbidden, detail))
    }

    /// Refuses anyone but an admin.
    pub fn require_admin(&self) -> Result<()> {
        match self.role {
            Role::Admin => Ok(()),
            Role::Member => Err(Error::new(Code::Forbidden, "this needs an admin key")),
        }
    }
}

/// One request that changes something.
#[derive(Clone)]
pub struct Call {
    /// Who makes it.
    pub caller: Caller,
    /// Present if the caller gave a key by which a retry is recognised.
    pub idempotency: Option<Idempotency>,
}

impl Call {
    /// A call without an idempotency key.
    pub fn by(caller: Caller) -> Self {
        Self { caller, idempotency: None }
    }

    pub(crate) fn idempotency(&self) -> Option<&Idempotency> {
        self.idempotency.as_ref()
    }
}

pub(crate) struct Gate {
    exposed: bool,
    limiter: DefaultKeyedRateLimiter<String>,
    /// By the secret that they gave, with the time at which its look-up began.
    known: Mutex<HashMap<Option<String>, (Instant, Caller)>>,
}

impl Gate {
    pub fn new(access: &Access, exposed: bool) -> Self {
        let rate =
            access.requests_per_second.min(std::num::NonZeroU32::MIN.saturating_add(999_999));
        let quota = Quota::per_second(rate).allow_burst(access.request_burst);
        Self { exposed, limiter: RateLimiter::keyed(quota), known: Mutex::default() }
    }

    pub fn forget_idle_callers(&self) {
        self.limiter.retain_recent();
    }
}

impl Service {
    /// Whether the server listens beyond loopback.
    pub fn is_exposed(&self) -> bool {
        self.gate.exposed
    }

    /// The secret of a new admin key, if the server would otherwise be unusable or unguarded.
    pub async fn first_key(&self) -> Result<Option<String>> {
        if !self.gate.exposed || self.config.access.open {
            return Ok(None);
        }
        self.store.create_first_key().await
    }

    /// Identifies a caller and counts the request against their rate.
    pub async fn authenticate(&self, secret: Option<&str>, address: IpAddr) -> Result<Caller> {
        let caller = self.identify(secret).await;
        let bucket = match &caller {
            Ok(caller) if !caller.limited => None,
            Ok(caller) if caller.id != LOCAL => Some(caller.id.clone()),
            Err(error) if error.code != Code::Unauthorized => None,
            _ => Some(address.to_string()),
        };
        if let Some(Err(refusal)) = bucket.map(|bucket| self.gate.limiter.check_key(&bucket)) {
            let wait = refusal.wait_time_from(self.gate.limiter.clock().now());
            let rate = self.config.access.requests_per_second;
            let detail = format!(
                "more than {rate} requests a second (access.requests_per_second); slow down"
            );
            return Err(
                Error::new(Code::RateLimited, detail).with("retry_after", wait.as_secs() + 1)
            );
        }
        caller
    }

    /// Identifies a caller by their key's secret, without counting a request.
    pub async fn identify(&self, secret: Option<&str>) -> Result<Caller> {
        let (given, start) = (secret.map(str::to_owned), Instant::now());
        let is_fresh = |since: &Instant| since.elapsed() < CALLER_MEMORY;
        let known = self.gate.known.lock().ok().and_then(|known| known.get(&given).cloned());
        if let Some((_, caller)) = known.filter(|(since, _)| is_fresh(since)) {
            return Ok(caller);
        }
        let caller = self.look_up(secret).await?;
        if let Ok(mut known) = self.gate.known.lock() {
            known.retain(|_, (since, _)| is_fresh(since));
            known.insert(given, (start, caller.clone()));
        }
        Ok(caller)
    }

    async fn look_up(&self, secret: Option<&str>) -> Result<Caller> {
        if let Some(secret) = secret
            && let Some(key) = self.store.key(secret).await?
        {
            let (id, name) = (key.id.to_string(), Some(key.name));
            return Ok(Caller { id, name, role: key.role, limited: true });
        }
        let local = |role, limited| Caller { id: LOCAL.to_owned(), name: None, role, limited };
        let refuse = |detail| Err(Error::new(Code::Unauthorized, detail));
        let (exposed, open) = (self.gate.exposed, self.config.access.open);
        match (self.store.has_keys().await?, secret) {
            (false, _) if open || !exposed => Ok(local(Role::Admin, exposed)),
            (true, None) if open => Ok(local(Role::Member, true)),
            (_, Some(_)) => refuse("the API key is unknown or revoked; ask an admin for a new one"),
            (_, None) => refuse(
                "this server needs an API key: send \"Authorization: Bearer KEY\". An admin \
                 makes one with `whotold keys create`",
            ),
        }
    }

    /// Starts the transaction that stores new resources, so many of each kind and of `bytes` in
    /// all, if the caller's quotas have room for them.
    pub(crate) async fn begin_creating(
        &self,
        caller: &Caller,
        new: &[(Kind, u64)],
        bytes: usize,
    ) -> Result<Tx> {
        if !caller.limited {
            return self.store.begin().await;
        }
        let mut tx = self.store.begin_on(&caller.id).await?;
        let (quotas, mut stored) = (&self.config.quotas, bytes as u64);
        for (kind, held, bytes) in tx.usage(&caller.id).await? {
            stored += bytes;
            let Some((_, count)) = new.iter().find(|(new, _)| *new == kind) else { continue };
            let plural = format!("{}s", kind.noun());
            check_quota(held + count, &plural, "resources", quotas.resources, "delete some")?;
            if kind == Kind::Job {
                let active = tx.active_jobs(&caller.id).await? + count;
                let remedy = "wait for one to end, or cancel one";
                check_quota(active, "unfinished jobs", "active_jobs", quotas.active_jobs, remedy)?;
            }
        }
        let remedy = "delete something";
        check_quota(stored, "stored bytes", "stored_bytes", quotas.stored_bytes, remedy)?;
        Ok(tx)
    }
}

fn check_quota(wanted: u64, what: &str, setting: &str, quota: u64, remedy: &str) -> Result<()> {
    if wanted <= quota {
        return Ok(());
    }
    let detail = format!(
        "this would make {wanted} {what}, past your quota of {quota} (quotas.{setting}); {remedy}"
    );
    Err(Error::new(Code::QuotaExceeded, detail).with("retry_after", 30))
}
