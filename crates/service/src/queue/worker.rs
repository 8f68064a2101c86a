//! Runs an apalis worker, and starts another whenever it dies or stalls.
//!
//! apalis's own calls to the database have no deadline. It makes them one after another, so any
//! that hangs stops its heartbeat, and the heartbeat is watched in their place. Each worker has
//! an async runtime of its own, whose end closes every connection that the worker opened.

use std::sync::Arc;
use std::time::Duration;

use apalis::prelude::{
    BackendExt, BoxDynError, Event, EventListenerExt, WorkerBuilder, WorkerBuilderExt,
    WorkerContext, WorkerError,
};
use apalis_postgres::PostgresStorage;
use apalis_sqlite::SqliteStorage;
use futures_util::future::BoxFuture;
use futures_util::stream::{self, BoxStream, StreamExt};
use sqlx::PgPool;
use sqlx::postgres::PgListener;
use tokio::runtime::Handle;
use tokio::sync::Notify;
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;
use uuid::Uuid;

use super::{NAME, Queue, Task};
use crate::store::Backend;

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
                runtime: Handle::current(),
            };
            let queue = self.clone();
            match tokio::task::spawn_blocking(move || shift.serve(&queue)).await {
                Ok(Err(error)) => tracing::warn!(%error, "the queue worker failed"),
                Err(error) => tracing::error!(%error, "the queue worker panicked"),
                Ok(Ok(())) => {}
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

    /// Yields whenever this process may have added a task, and at each poll.
    fn wakeups(&self) -> BoxStream<'static, ()> {
        let next = |pushed: Arc<Notify>| async move {
            let _ = tokio::time::timeout(POLL, pushed.notified()).await;
            Some(((), pushed))
        };
        stream::unfold(self.pushed.clone(), next).boxed()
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
    /// Where the tasks run, since they outlive the worker.
    runtime: Handle,
}

impl Shift {
    /// Blocks until the worker fails, stalls or is interrupted.
    fn serve(self, queue: &Queue) -> Result<(), BoxDynError> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        let (interrupt, heartbeat) = (self.interrupt.clone(), Arc::new(Notify::new()));
        let patience = HEARTBEAT + queue.store.timeout;
        let stalled =
            async { while tokio::time::timeout(patience, heartbeat.notified()).await.is_ok() {} };
        // The worker is dropped, not drained: a draining one sends no heartbeats, and may sit
        // on SQLite's write lock while its tasks wait for it.
        let outcome = runtime.block_on(async {
            tokio::select! {
                ended = self.start(queue, heartbeat.clone()) => Ok(ended?),
                () = stalled => Err(format!("it had no heartbeat for {patience:?}").into()),
                () = interrupt.cancelled() => Ok(()),
            }
        });
        runtime.shutdown_background();
        outcome
    }

    fn start(
        self,
        queue: &Queue,
        heartbeat: Arc<Notify>,
    ) -> BoxFuture<'static, Result<(), WorkerError>> {
        let Self { name, concurrency, missed_heartbeats, handler, interrupt, running, runtime } =
            self;
        let on_event = move |_: &WorkerContext, event: &Event| {
            if matches!(event, Event::HeartBeat) {
                heartbeat.notify_one();
            }
        };
        let serve = move |task: Task| {
            let done = running.spawn_on(handler(task, interrupt.clone()), &runtime);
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
            ($storage:expr, $config:ty, $wakeups:expr) => {{
                let config = <$config>::default()
                    .queue(NAME)
                    .batch_size(1)
                    .heartbeat_interval(HEARTBEAT)
                    .missed_heartbeats(missed_heartbeats)
                    .lock_tasks(false);
                let backend = $storage.with_config(config).poll_with_stream($wakeups);
                let worker = WorkerBuilder::new(name).backend(backend).concurrency(concurrency);
                Box::pin(worker.on_event(on_event).build(serve).run())
            }};
        }
        match &queue.store.backend {
            Backend::Sqlite(sqlite) => {
                run_on!(
                    SqliteStorage::<Task>::new(&sqlite.writer),
                    apalis_sqlite::Config,
                    queue.wakeups()
                )
            }
            Backend::Postgres(postgres) => {
                // One connection for apalis, and one to listen on.
                let pool = postgres.plain_pool(2, queue.store.timeout);
                let wakeups = stream::select(queue.wakeups(), notifications(pool.clone())).boxed();
                run_on!(PostgresStorage::<Task>::new(&pool), apalis_postgres::Config, wakeups)
            }
        }
    }
}
