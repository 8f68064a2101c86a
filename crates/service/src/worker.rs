//! What a process does in the background: tasks from the queue, and housekeeping.

use std::sync::Arc;
use std::time::{Duration, Instant};

use futures_util::future::BoxFuture;
use tokio_util::sync::CancellationToken;
use uuid::Uuid;
use whotold_core::error::Result;
use whotold_experiment::Batch;

use crate::Service;
use crate::cache::Cache;
use crate::compute::Pool;
use crate::queue::{Handler, Task};

const RETRY_DELAY: Duration = Duration::from_secs(1);
const REPORT_INTERVAL: Duration = Duration::from_secs(3);
const SWEEP_INTERVAL: Duration = Duration::from_secs(60);

pub struct Worker {
    pub(crate) service: Arc<Service>,
    pub(crate) pool: Pool,
    /// A batch holds on to its graph, so few are kept, and not for long.
    pub(crate) batches: Cache<Batch>,
    id: Uuid,
    threads: usize,
}

impl Service {
    /// Starts the background work. The returned future runs it until the shutdown.
    pub async fn background(self: &Arc<Self>) -> Result<BoxFuture<'static, ()>> {
        let threads = self.config.jobs.threads.0;
        let mut worker = None;
        if threads > 0 {
            let batches = Cache::new(16, Duration::from_secs(30), |_| 1);
            let (pool, id) = (Pool::new("job", threads, true)?, Uuid::new_v4());
            // Before the first job, whose share of chunks depends on it.
            self.store.report_load(id, threads as u64, 0.0).await?;
            worker = Some(Arc::new(Worker { service: self.clone(), pool, batches, id, threads }));
        }
        Ok(self.clone().until_shutdown(worker))
    }

    fn until_shutdown(self: Arc<Self>, worker: Option<Arc<Worker>>) -> BoxFuture<'static, ()> {
        Box::pin(async move {
            let working = async {
                if let Some(worker) = worker {
                    worker.run().await;
                }
            };
            tokio::join!(working, self.shutdown.run_until_cancelled(self.keep_house()));
        })
    }

    async fn keep_house(&self) {
        loop {
            let swept = self.store.sweep(self.config.retention_days).await;
            if let Err(error) = swept.and(self.queue.sweep().await) {
                tracing::warn!(%error, "housekeeping failed");
            }
            self.gate.forget_idle_callers();
            self.graphs.tidy().await;
            self.games.tidy().await;
            self.cases.tidy().await;
            self.studies.tidy().await;
            self.findings.tidy().await;
            self.sensitivities.tidy().await;
            tokio::time::sleep(SWEEP_INTERVAL).await;
        }
    }
}

impl Worker {
    async fn run(self: Arc<Self>) {
        let Service { queue, config, shutdown, store, .. } = &*self.service;
        let worker = self.clone();
        let handler: Handler =
            Arc::new(move |task, interrupt| Box::pin(worker.clone().handle(task, interrupt)));
        let orphan_seconds = config.jobs.orphan_seconds.get();
        let working = queue.work(self.threads, orphan_seconds, handler, shutdown.clone());
        tokio::join!(working, shutdown.run_until_cancelled(self.report_load()));
        if let Err(error) = store.report_load(self.id, 0, 0.0).await {
            tracing::debug!(%error, "this worker will be counted for a few more seconds");
        }
    }

    /// Returns false if the task was interrupted, and must be delivered again.
    async fn handle(self: Arc<Self>, task: Task, interrupt: CancellationToken) -> bool {
        let work = self.persist(|| async {
            match task {
                Task::Chunk { job, number } => self.run_chunk(job, number).await,
                Task::Baselines { entry } => self.play_baselines(entry).await,
            }
        });
        match interrupt.run_until_cancelled(work).await {
            Some(Ok(())) => {}
            Some(Err(error)) => tracing::error!(?task, %error, "a task failed"),
            None => {
                if let Task::Chunk { job, number } = task
                    && let Err(error) = self.service.store.release_chunk(job, number).await
                {
                    tracing::debug!(%error, "an interrupted chunk keeps its attempt");
                }
                return false;
            }
        }
        true
    }

    /// Repeats `action` for as long as it fails for a reason that will pass.
    pub(crate) async fn persist<F: Future<Output = Result<()>>>(
        &self,
        action: impl Fn() -> F,
    ) -> Result<()> {
        loop {
            match action().await {
                Err(error) if error.code.is_transient() => {
                    tracing::warn!(%error, "a task waits to be tried again");
                    tokio::time::sleep(RETRY_DELAY).await;
                }
                outcome => return outcome,
            }
        }
    }

    async fn report_load(&self) {
        let trials = || self.service.trials_run();
        loop {
            let (since, before) = (Instant::now(), trials());
            tokio::time::sleep(REPORT_INTERVAL).await;
            let per_second = (trials() - before) as f64 / since.elapsed().as_secs_f64();
            let report = self.service.store.report_load(self.id, self.threads as u64, per_second);
            if let Err(error) = report.await {
                tracing::debug!(%error, "this worker's load went unreported");
            }
            self.batches.tidy().await;
        }
    }
}
