//! Runs an apalis worker, and starts another whenever it dies.

use std::sync::Arc;
use std::time::Duration;

use apalis::prelude::{BackendExt, BoxDynError, WorkerBuilder, WorkerBuilderExt, WorkerError};
use apalis_postgres::PostgresStorage;
use apalis_sqlite::SqliteStorage;
use futures_util::future::BoxFuture;
use futures_util::stream::{self, BoxStream, StreamExt};
use sqlx::PgPool;
use sqlx::postgres::PgListener;
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;
use uuid::Uuid;

use super::{NAME, Queue, Task};
use crate::store::Store;

/// An idle apalis worker has no timer of its own.
const POLL: Duration = Duration::from_millis(500);
const HEARTBEAT: Duration = Duration::from_secs(1);
const RESTART_DELAY: Duration = Duration::from_secs(1);

/// Does a task, and returns true when it need not be delivered again. Once the token is
/// cancelled it should return soon.
pub type Handler = Arc<dyn Fn(Task, CancellationToken) -> BoxFuture<'static, bool> + Send + Sync>;

impl Queue {
    /// Does up to `concurrency` tasks at a time until `shutdown`. Tasks of a worker that was
    /// silent for `orphan_seconds` are taken over.
    pub async fn work(
        &self,
        concurrency: usize,
        orphan_seconds: u32,
        handler: Handler,
        shutdown: CancellationToken,
    ) {
        while !shutdown.is_cancelled() {
            // A new name each time: apalis refuses one that was seen lately.
            let name = format!("whotold-{}", Uuid::new_v4());
            let (interrupt, running) = (shutdown.child_token(), TaskTracker::new());
            let shift = Shift {
                name: name.clone(),
                concurrency,
                missed_heartbeats: orphan_seconds.max(2) as usize,
                handler: handler.clone(),
                interrupt: interrupt.clone(),
                running: running.clone(),
            };
            // The worker is dropped, not drained: a draining one sends no heartbeats, and
            // may sit on SQLite's write lock while its tasks wait for it.
            let worker = interrupt.clone().run_until_cancelled_owned(shift.run(self));
            match tokio::spawn(worker).await {
                Ok(Some(Err(error))) => tracing::warn!(%error, "the queue worker failed"),
                Err(error) => tracing::error!(%error, "the queue worker panicked"),
                Ok(_) => {}
            }
            interrupt.cancel();
            running.close();
            running.wait().await;
            if let Err(error) = self.release(&name).await {
                tracing::warn!(%error, "unfinished tasks wait to be taken over as orphans");
            }
            shutdown.run_until_cancelled(tokio::time::sleep(RESTART_DELAY)).await;
        }
    }

    /// Yields whenever there may be a new task.
    fn wakeups(&self) -> BoxStream<'static, ()> {
        let local = stream::unfold(self.pushed.clone(), |pushed| async move {
            let _ = tokio::time::timeout(POLL, pushed.notified()).await;
            Some(((), pushed))
        });
        match &self.store {
            Store::Sqlite { .. } => local.boxed(),
            Store::Postgres(pool) => stream::select(local, notifications(pool.clone())).boxed(),
        }
    }
}

/// apalis's own listener spins, and never yields, once its connection is lost for good.
fn notifications(pool: PgPool) -> BoxStream<'static, ()> {
    let next = async |pool: &PgPool, listener: Option<PgListener>| {
        let mut listener = match listener {
            Some(listener) => listener,
            None => {
                let mut listener = PgListener::connect_with(pool).await?;
                listener.listen("apalis::job::insert").await?;
                listener
            }
        };
        listener.recv().await?;
        while listener.next_buffered().is_some() {}
        Ok::<_, sqlx::Error>(listener)
    };
    // In a task of its own, because a busy worker does not poll its wake-ups, and a listener
    // that is not read makes PostgreSQL keep every notification.
    let (sender, receiver) = tokio::sync::mpsc::channel(1);
    tokio::spawn(async move {
        let mut listener = None;
        loop {
            tokio::select! {
                () = sender.closed() => return,
                heard = next(&pool, listener.take()) => listener = heard.ok(),
            }
            match listener {
                Some(_) => drop(sender.try_send(())),
                None => tokio::time::sleep(RESTART_DELAY).await,
            }
        }
    });
    stream::unfold(receiver, |mut receiver| async { Some((receiver.recv().await?, receiver)) })
        .boxed()
}

/// One apalis worker, from its start to its death.
struct Shift {
    name: String,
    concurrency: usize,
    missed_heartbeats: usize,
    handler: Handler,
    interrupt: CancellationToken,
    running: TaskTracker,
}

impl Shift {
    fn run(self, queue: &Queue) -> BoxFuture<'static, Result<(), WorkerError>> {
        let Self { name, concurrency, missed_heartbeats, handler, interrupt, running } = self;
        let serve = move |task: Task| {
            let done = running.spawn(handler(task, interrupt.clone()));
            async move {
                match done.await? {
                    true => Ok::<_, BoxDynError>(()),
                    // Never acknowledged, so `release` or another worker finds it.
                    false => std::future::pending().await,
                }
            }
        };
        // With a batch of one, no task waits in a busy worker, and heartbeats keep going.
        macro_rules! run_on {
            ($storage:expr, $config:ty) => {{
                let config = <$config>::default()
                    .queue(NAME)
                    .batch_size(1)
                    .heartbeat_interval(HEARTBEAT)
                    .missed_heartbeats(missed_heartbeats)
                    .lock_tasks(false);
                let backend = $storage.with_config(config).poll_with_stream(queue.wakeups());
                let worker = WorkerBuilder::new(name).backend(backend).concurrency(concurrency);
                Box::pin(worker.build(serve).run())
            }};
        }
        match &queue.store {
            Store::Sqlite { writer, .. } => {
                run_on!(SqliteStorage::<Task>::new(writer), apalis_sqlite::Config)
            }
            Store::Postgres(pool) => {
                run_on!(PostgresStorage::<Task>::new(pool), apalis_postgres::Config)
            }
        }
    }
}
