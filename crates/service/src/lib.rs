//! The use cases of whotold, with their limits, access rules, storage and job queue.
//!
//! [`Service`] has one method for each thing that a user can do. The `whotold` command puts
//! HTTP and MCP in front of it, and this crate knows neither. To use the inference from your own
//! program, depend on `whotold-core` instead.

pub mod access;
pub mod analysis;
pub mod answers;
mod blocking;
pub mod challenges;
mod clock;
mod compute;
pub mod config;
pub mod exchange;
pub mod graphs;
pub mod health;
pub mod investigations;
pub mod jobs;
mod json;
pub mod keys;
mod layout;
pub mod leaderboard;
pub mod page;
pub mod questions;
mod queue;
mod ready_made;
mod records;
mod runner;
pub mod sessions;
mod store;
pub mod views;
mod words;
mod worker;

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::time::{Duration, Instant};

pub use access::{Call, Caller};
pub use clock::timestamp;
use futures_util::future::BoxFuture;
pub use json::{Encoded, to_json};
pub use layout::LayoutKind;
use moka::future::Cache;
pub use records::{
    ChallengeSeat, Idempotency, InvestigationSettings, JobStatus, KeyRecord, Outcome, Role, Rules,
    Workforce,
};
use serde::Serialize;
use tokio_util::sync::CancellationToken;
use uuid::Uuid;
use whotold_core::diffusion::Scene;
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::graph::Graph;
use whotold_core::limits::{Limits, within};

use crate::config::Config;
use crate::queue::Queue;
use crate::records::SessionRecord;
use crate::store::Store;
use crate::store::questions::QuestionWriter;

/// The memory, in KiB, that decoded graphs may keep, and likewise decoded spreads and scenes.
const GRAPH_CACHE: u64 = 768 << 10;
const SCENE_CACHE: u64 = 256 << 10;
const CACHED_SEATS: u64 = 1024;
const CACHE_IDLE: Duration = Duration::from_secs(600);

pub struct Service {
    pub config: Config,
    /// Cancelled when the process is asked to stop.
    pub shutdown: CancellationToken,
    store: Store,
    queue: Queue,
    questions: QuestionWriter,
    gate: access::Gate,
    requests: compute::RequestPool,
    /// Only what never changes is cached, so replicas need not tell each other anything.
    /// Whether a resource still exists is read from the store each time.
    graphs: Cache<Uuid, Arc<Graph>>,
    games: Cache<Uuid, Arc<sessions::Deal>>,
    scenes: Cache<Uuid, Arc<Scene>>,
    seats: Cache<Uuid, Arc<SessionRecord>>,
    /// How many trials this process has run.
    trials: AtomicU64,
    health: std::sync::Mutex<Option<(Instant, Result<()>)>>,
}

impl Service {
    /// `exposed` says that the server listens beyond loopback.
    pub async fn start(config: Config, exposed: bool) -> Result<Arc<Self>> {
        let store = Store::open(&config).await?;
        let service = Arc::new(Self {
            trials: AtomicU64::new(0),
            shutdown: CancellationToken::new(),
            queue: Queue::open(store.clone()).await?,
            questions: QuestionWriter::start(store.clone()),
            gate: access::Gate::new(&config.access, exposed),
            requests: compute::RequestPool::new(config.http.heavy_requests.get())?,
            graphs: cache(GRAPH_CACHE, graph_bytes),
            games: cache(SCENE_CACHE, |game: &sessions::Deal| scene_bytes(&game.scene)),
            scenes: cache(SCENE_CACHE, scene_bytes),
            seats: Cache::new(CACHED_SEATS),
            health: std::sync::Mutex::new(None),
            store,
            config,
        });
        service.add_ready_made_challenges().await?;
        Ok(service)
    }

    pub async fn close(&self) {
        self.store.close().await;
    }

    pub fn limits(&self) -> &Limits {
        &self.config.limits
    }

    /// Runs `action`, unless the call's idempotency key shows that it ran before; then its first
    /// response is returned. The action is a method of the service that was given the same call.
    pub fn once<'a, T: Serialize>(
        &'a self,
        call: &'a Call,
        action: impl Future<Output = Result<T>> + Send + 'a,
    ) -> BoxFuture<'a, Result<Encoded>> {
        self.once_encoded(call, Box::pin(async { Encoded::of(&action.await?) }))
    }

    fn once_encoded<'a>(
        &'a self,
        call: &'a Call,
        action: BoxFuture<'a, Result<Encoded>>,
    ) -> BoxFuture<'a, Result<Encoded>> {
        let Some(request) = call.idempotency() else { return action };
        Box::pin(async move {
            if let Some(response) = self.store.receipt(request).await? {
                return Ok(response);
            }
            match action.await {
                // A twin of this request may have committed meanwhile, and caused the error.
                Err(error) if error.code != Code::StorageUnavailable => {
                    self.store.receipt(request).await?.ok_or(error)
                }
                outcome => outcome,
            }
        })
    }

    /// Checks the name that a user gives a resource.
    fn check_name(&self, name: &str) -> Result<()> {
        within(
            "name's length in bytes",
            name.len() as u64,
            "name_bytes",
            self.limits().name_bytes,
        )?;
        if name.trim().is_empty() || name.contains(char::is_control) {
            return Err(Error::invalid(format!(
                "name is {}; it must be one line of text, and not blank",
                quoted(name)
            )));
        }
        Ok(())
    }
}

fn cache<T: Send + Sync + 'static>(kib: u64, bytes: fn(&T) -> usize) -> Cache<Uuid, Arc<T>> {
    Cache::builder()
        .max_capacity(kib)
        .eviction_policy(moka::policy::EvictionPolicy::lru())
        // An entry heavier than the cache would never be kept, and be decoded at each use.
        .weigher(move |_, value: &Arc<T>| (1 + bytes(value) as u64 / 1024).min(kib) as u32)
        .time_to_idle(CACHE_IDLE)
        .build()
}

fn graph_bytes(graph: &Graph) -> usize {
    let names = graph.names().ids().map_or(0, |ids| ids.bytes() + 8 * ids.len());
    // An edge has an entry at each end: a neighbour, and perhaps a weight and a direction.
    let entry = 4 + 8 * usize::from(graph.is_weighted()) + usize::from(graph.is_directed());
    2 * entry * graph.edge_count() + 12 * graph.node_count() + names
}

fn scene_bytes(scene: &Scene) -> usize {
    let names = scene.names().ids().map_or(0, |ids| ids.bytes());
    4 * scene.snapshot().degree_sum() as usize + 32 * scene.node_count() + names
}

/// The cached value, or the one that `load` makes. Concurrent callers share one load.
async fn cached<T: Send + Sync + 'static>(
    cache: &Cache<Uuid, Arc<T>>,
    id: Uuid,
    load: impl Future<Output = Result<T>>,
) -> Result<Arc<T>> {
    let load = Box::pin(async { load.await.map(Arc::new) });
    cache.try_get_with(id, load).await.map_err(Arc::unwrap_or_clone)
}
