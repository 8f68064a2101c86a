//! Keeps values that never change, by their ids, within a bound on their weight.

use std::any::Any;
use std::sync::Arc;
use std::time::Duration;

use futures_util::future::BoxFuture;
use hashbrown::DefaultHashBuilder;
use moka::policy::EvictionPolicy;
use uuid::Uuid;
use whotold_casework::Study;
use whotold_core::diffusion::Scene;
use whotold_core::error::{Error, Result};
use whotold_core::graph::Graph;

pub(crate) struct Cache<T> {
    entries: Entries,
    weigh: fn(&T) -> usize,
    capacity: u32,
}

impl<T: Send + Sync + 'static> Cache<T> {
    /// Holds values up to a weight of `capacity` in all, each until it has gone unused for `idle`.
    pub fn new(capacity: u32, idle: Duration, weigh: fn(&T) -> usize) -> Self {
        Self { entries: Entries::new(capacity, idle), weigh, capacity }
    }

    /// The cached value, or the one that `load` makes. Concurrent callers share one load.
    pub async fn get(
        &self,
        id: Uuid,
        load: impl Future<Output = Result<T>> + Send,
    ) -> Result<Arc<T>> {
        let load = Box::pin(async { Ok(self.entry(Arc::new(load.await?))) });
        let (value, _) = self.entries.get(id, load).await?;
        value.downcast().map_err(|_| Error::internal("a cached value changed its type"))
    }

    /// The cached value, if there is one.
    pub async fn peek(&self, id: Uuid) -> Option<Arc<T>> {
        self.entries.peek(id).await?.0.downcast().ok()
    }

    pub async fn insert(&self, id: Uuid, value: Arc<T>) {
        self.entries.set(id, Some(self.entry(value))).await;
    }

    pub async fn remove(&self, id: Uuid) {
        self.entries.set(id, None).await;
    }

    /// Frees what has expired, which otherwise happens only as the cache is used.
    pub async fn tidy(&self) {
        self.entries.tidy().await;
    }

    fn entry(&self, value: Arc<T>) -> Entry {
        // An entry heavier than the cache would never be kept, and be loaded at each use.
        let weight = (self.weigh)(&value).min(self.capacity as usize);
        (value, weight as u32)
    }
}

/// A value and its weight.
type Entry = (Arc<dyn Any + Send + Sync>, u32);

/// The part without a type, so that moka, which is large, is compiled once.
struct Entries(moka::future::Cache<Uuid, Entry, DefaultHashBuilder>);

impl Entries {
    fn new(capacity: u32, idle: Duration) -> Self {
        let cache = moka::future::Cache::builder()
            .max_capacity(capacity.into())
            .eviction_policy(EvictionPolicy::lru())
            .weigher(|_, (_, weight): &Entry| *weight)
            .time_to_idle(idle);
        Self(cache.build_with_hasher(DefaultHashBuilder::default()))
    }

    fn get<'a>(
        &'a self,
        id: Uuid,
        load: BoxFuture<'a, Result<Entry>>,
    ) -> BoxFuture<'a, Result<Entry>> {
        Box::pin(async move { self.0.try_get_with(id, load).await.map_err(Arc::unwrap_or_clone) })
    }

    fn peek(&self, id: Uuid) -> BoxFuture<'_, Option<Entry>> {
        Box::pin(async move { self.0.get(&id).await })
    }

    fn set(&self, id: Uuid, entry: Option<Entry>) -> BoxFuture<'_, ()> {
        match entry {
            Some(entry) => Box::pin(self.0.insert(id, entry)),
            None => Box::pin(async move { self.0.invalidate(&id).await }),
        }
    }

    fn tidy(&self) -> BoxFuture<'_, ()> {
        Box::pin(self.0.run_pending_tasks())
    }
}

/// About how much memory a graph takes, in KiB.
pub(crate) fn graph_weight(graph: &Graph) -> usize {
    let names = graph.names().ids().map_or(0, |ids| ids.bytes() + 8 * ids.len());
    // An edge has an entry at each end: a neighbour, and perhaps a weight and a direction.
    let entry = 4 + 8 * usize::from(graph.is_weighted()) + usize::from(graph.is_directed());
    1 + (2 * entry * graph.edge_count() + 12 * graph.node_count() + names) / 1024
}

/// About how much memory a scene takes, in KiB.
pub(crate) fn scene_weight(scene: &Scene) -> usize {
    let names = scene.names().ids().map_or(0, |ids| ids.bytes());
    let edges = 4 * scene.snapshot().degree_sum() as usize
        + size_of_val(&scene.snapshot().detail().contacts[..]);
    1 + (edges + 32 * scene.node_count() + names) / 1024
}

/// About how much memory the results of inference take, in KiB.
pub(crate) fn study_weight(Study { reconstruction, .. }: &Study) -> usize {
    let tellers: usize = reconstruction.nodes.iter().map(|story| story.tellers.len()).sum();
    1 + (100 * reconstruction.nodes.len() + 16 * (tellers + reconstruction.untrue.len())) / 1024
}
