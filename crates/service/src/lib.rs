//! The use cases of whotold, with their limits, access rules, storage and job queue.
//!
//! [`Service`] has one method for each thing that a user can do. The `whotold` command puts
//! HTTP and MCP in front of it, and this crate knows neither. To use the inference from your own
//! program, depend on `whotold-core` instead.

#![deny(missing_docs)]

pub mod access;
pub mod analysis;
mod blocking;
mod cache;
pub mod challenges;
mod clock;
mod compute;
pub mod config;
mod deal;
pub mod exchange;
mod first_names;
pub mod graphs;
pub mod health;
pub mod investigations;
pub mod jobs;
mod json;
mod kept_graph;
pub mod keys;
mod knowledge;
mod layout;
pub mod leaderboard;
pub mod page;
pub mod questions;
mod queue;
mod ready_made;
mod records;
pub mod results;
pub mod review;
mod runner;
pub mod sessions;
mod store;
pub mod ties;
pub mod views;
mod worker;

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::time::{Duration, Instant};

pub use access::{Call, Caller};
pub use clock::timestamp;
use futures_util::future::BoxFuture;
pub use json::{Encoded, to_json};
pub use layout::LayoutKind;
pub use records::{
    ChallengeSeat, Idempotency, InvestigationSettings, JobStatus, KeyRecord, Outcome, Role, Rules,
    Workforce,
};
use serde::Serialize;
use tokio_util::sync::CancellationToken;
use whotold_casework::{Finding, Sensitivity, Study};
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::graph::Graph;
use whotold_core::limits::{Limits, within};

use crate::cache::{Cache, graph_weight, scene_weight, study_weight};
use crate::config::Config;
use crate::investigations::Loaded;
use crate::queue::Queue;
use crate::records::SessionRecord;
use crate::store::Store;
use crate::store::questions::QuestionWriter;

/// The memory, in KiB, that decoded graphs may keep, and likewise decoded spreads and cases.
const GRAPH_CACHE: u32 = 768 << 10;
const SCENE_CACHE: u32 = 256 << 10;
/// The memory, in KiB, that results of inference may keep, and how many findings are kept.
const STUDY_CACHE: u32 = 64 << 10;
const CACHED_FINDINGS: u32 = 256;
/// How many sessions' owners and rules are kept.
const CACHED_SEATS: u32 = 1024;
/// How long an unused value is kept: longer than a person's pause between two requests.
const CACHE_IDLE: Duration = Duration::from_secs(600);

/// One process's view of the database, with its caches and its pools of threads.
pub struct Service {
    /// The settings that it was started with.
    pub config: Config,
    /// Cancelled when the process is asked to stop.
    pub shutdown: CancellationToken,
    store: Store,
    queue: Queue,
    questions: QuestionWriter,
    gate: access::Gate,
    requests: compute::RequestPool,
    /// Only what never changes is cached, so replicas need not tell each other anything.
    /// A case is kept under its `data_id`, and its results under its revision; an edit replaces both.
    /// Whether a resource still exists is read from the store each time.
    graphs: Cache<Graph>,
    games: Cache<deal::Deal>,
    cases: Cache<Loaded>,
    studies: Cache<Study>,
    findings: Cache<Finding>,
    sensitivities: Cache<Sensitivity>,
    seats: Cache<SessionRecord>,
    marks: Cache<Vec<leaderboard::Mark>>,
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
            graphs: Cache::new(GRAPH_CACHE, CACHE_IDLE, graph_weight),
            games: Cache::new(SCENE_CACHE, CACHE_IDLE, |game| scene_weight(&game.scene)),
            cases: Cache::new(SCENE_CACHE, CACHE_IDLE, Loaded::weight),
            studies: Cache::new(STUDY_CACHE, CACHE_IDLE, study_weight),
            findings: Cache::new(CACHED_FINDINGS, CACHE_IDLE, |_| 1),
            sensitivities: Cache::new(CACHED_FINDINGS, CACHE_IDLE, |_| 1),
            seats: Cache::new(CACHED_SEATS, CACHE_IDLE, |_| 1),
            marks: Cache::new(CACHED_FINDINGS, CACHE_IDLE, |_| 1),
            health: std::sync::Mutex::new(None),
            store,
            config,
        });
        service.add_ready_made_challenges().await?;
        Ok(service)
    }

    /// Closes the connections to the database.
    pub async fn close(&self) {
        self.store.close().await;
    }

    /// The largest sizes that a request may have.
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
