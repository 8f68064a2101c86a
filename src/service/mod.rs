//! The use cases, with their limits and access rules. HTTP and MCP are adapters over this.

pub mod access;
pub mod analysis;
pub mod answers;
pub mod challenges;
mod compute;
pub mod graphs;
pub mod investigations;
pub mod jobs;
pub mod leaderboard;
pub mod metrics;
pub mod page;
pub mod questions;
mod ready_made;
mod runner;
pub mod sessions;
pub mod views;
mod worker;

use std::sync::Arc;
use std::time::{Duration, Instant};

use moka::future::Cache;
use serde::Serialize;
use serde_json::Value;
use tokio_util::sync::CancellationToken;
use uuid::Uuid;

pub use access::{Call, Caller};

use crate::config::Config;
use crate::queue::Queue;
use crate::store::Store;
use crate::store::questions::QuestionWriter;
use crate::store::sessions::SessionRecord;
use whotold_core::diffusion::Scene;
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::graph::Graph;
use whotold_core::limits::{Limits, within};

/// The memory, in KiB, that decoded graphs may keep, and likewise decoded spreads and scenes.
const GRAPH_CACHE: u64 = 768 << 10;
const SCENE_CACHE: u64 = 256 << 10;
const CACHED_SEATS: u64 = 1024;
const CACHE_IDLE: Duration = Duration::from_secs(600);

/// `/readyz` repeats a probe's verdict for this long, and fails this long after any request
/// found the database failing.
const PROBE_LIFE: Duration = Duration::from_secs(1);

pub struct Service {
    pub config: Config,
    pub metrics: metrics::Metrics,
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
    games: Cache<Uuid, Arc<sessions::Game>>,
    scenes: Cache<Uuid, Arc<Scene>>,
    seats: Cache<Uuid, Arc<SessionRecord>>,
    health: std::sync::Mutex<Option<(Instant, Result<()>)>>,
}

impl Service {
    /// `exposed` says that the server listens beyond loopback.
    pub async fn start(config: Config, exposed: bool) -> Result<Arc<Self>> {
        let store = Store::open(&config).await?;
        let service = Arc::new(Self {
            metrics: metrics::Metrics::new(),
            shutdown: CancellationToken::new(),
            queue: Queue::open(store.clone()).await?,
            questions: QuestionWriter::start(store.clone()),
            gate: access::Gate::new(&config.access, exposed),
            requests: compute::RequestPool::new(config.http.heavy_requests.get())?,
            graphs: cache(GRAPH_CACHE, graph_bytes),
            games: cache(SCENE_CACHE, |game: &sessions::Game| scene_bytes(&game.scene)),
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

    /// Whether the database takes writes.
    pub async fn ready(&self) -> Result<()> {
        if self.shutdown.is_cancelled() {
            return Err(Error::new(Code::Stopped, "the server is stopping"));
        }
        let known = self.health.lock().ok().and_then(|known| known.clone());
        if let Some((_, verdict)) = known.filter(|(when, _)| when.elapsed() < PROBE_LIFE) {
            return verdict;
        }
        let verdict = self.store.probe().await;
        self.note_health(verdict.clone());
        verdict
    }

    pub fn note_health(&self, verdict: Result<()>) {
        if let Ok(mut known) = self.health.lock() {
            *known = Some((Instant::now(), verdict));
        }
    }

    /// Runs `action`, unless the call's `Idempotency-Key` shows that it ran before; then its
    /// first response is returned. The action commits with `call.idempotency()`.
    pub async fn once<T: Serialize>(
        &self,
        call: &Call,
        action: impl Future<Output = Result<T>>,
    ) -> Result<Value> {
        let Some(request) = call.idempotency() else { return to_json(&action.await?) };
        if let Some(response) = self.store.receipt(request).await? {
            return Ok(response);
        }
        match action.await {
            Ok(response) => to_json(&response),
            // A twin of this request may have committed meanwhile, and caused the error.
            Err(error) => self.store.receipt(request).await?.ok_or(error),
        }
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

pub fn to_json(value: &impl Serialize) -> Result<Value> {
    serde_json::to_value(value).map_err(Error::internal)
}

/// A stored time in RFC 3339.
pub fn timestamp(millis: i64) -> String {
    let time = chrono::DateTime::from_timestamp_millis(millis).unwrap_or_default();
    time.to_rfc3339_opts(chrono::SecondsFormat::Millis, true)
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
