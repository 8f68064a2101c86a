//! Runs CPU work on bounded pools, away from the async runtime.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use futures_util::future::BoxFuture;
use tokio::sync::{OwnedSemaphorePermit, Semaphore, oneshot};
use whotold_core::error::{Code, Error, Result};
use whotold_core::stop::Stop;

use crate::Service;
use crate::blocking::aside_if;
use crate::config::cores;

/// Work and its result without their types, so that the pools' code is compiled once, and not
/// again for each closure.
type Work = Box<dyn FnOnce(&Stop) -> Result<Product> + Send>;
type Product = Box<dyn Any + Send>;

fn erased<T: Send + 'static>(work: impl FnOnce(&Stop) -> Result<T> + Send + 'static) -> Work {
    Box::new(|stop| Ok(Box::new(work(stop)?)))
}

fn typed<T: 'static>(product: Result<Product>) -> Result<T> {
    let product = product?.downcast().map_err(|_| Error::internal("a result changed its type"))?;
    Ok(*product)
}

pub struct Pool(rayon::ThreadPool);

impl Pool {
    /// A `background` pool's threads yield the cores to those that answer requests.
    pub fn new(name: &'static str, threads: usize, background: bool) -> Result<Self> {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .thread_name(move |index| format!("{name}-{index}"))
            .start_handler(move |_| {
                if background {
                    lower_thread_priority();
                }
            })
            .build()
            .map(Self)
            .map_err(Error::internal)
    }

    /// Dropping the future, as a client's disconnection does, stops the work.
    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Stop) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        typed(self.run_erased(erased(work)).await)
    }

    async fn run_erased(&self, work: Work) -> Result<Product> {
        struct StopOnDrop(Stop);

        impl Drop for StopOnDrop {
            fn drop(&mut self) {
                self.0.request();
            }
        }

        let stop = Stop::default();
        let _guard = StopOnDrop(stop.clone());
        let (sender, receiver) = oneshot::channel();
        self.0.spawn_fifo(move || {
            let outcome =
                catch_unwind(AssertUnwindSafe(|| stop.check().and_then(|()| work(&stop))));
            let _ = sender
                .send(outcome.unwrap_or_else(|_| Err(Error::internal("a computation panicked"))));
        });
        receiver.await.map_err(Error::internal)?
    }
}

/// On Linux a nice value belongs to a thread; elsewhere it would slow the whole process.
fn lower_thread_priority() {
    #[cfg(target_os = "linux")]
    if let Err(error) = rustix::process::nice(5) {
        tracing::debug!(%error, "job threads keep the normal priority");
    }
}

/// The threads that compute for requests, and the places in the queue for them.
pub struct RequestPool {
    pool: Pool,
    places: Arc<Semaphore>,
    capacity: u32,
    /// Taken by work that may need a gigabyte, so that such work never overlaps.
    bulk: Arc<Semaphore>,
    /// Taken by work of a few milliseconds, which must not wait behind the pool's.
    brief: Semaphore,
}

impl RequestPool {
    pub fn new(capacity: u32) -> Result<Self> {
        Ok(Self {
            // More threads than cores, so that a few long requests do not hold up short ones.
            pool: Pool::new("request", 2 * cores().max(2), false)?,
            places: Arc::new(Semaphore::new(capacity as usize)),
            capacity,
            bulk: Arc::new(Semaphore::new(1)),
            brief: Semaphore::new(cores()),
        })
    }

    pub fn in_use(&self) -> usize {
        self.capacity as usize - self.places.available_permits()
    }
}

impl Service {
    /// A place among the heavy requests, or a quick refusal.
    pub fn admit(&self) -> Result<OwnedSemaphorePermit> {
        self.requests.places.clone().try_acquire_owned().map_err(|_| {
            let capacity = self.requests.capacity;
            let detail = format!(
                "{capacity} requests are computing or waiting to (http.heavy_requests); try again"
            );
            Error::new(Code::Busy, detail)
        })
    }

    /// Runs `work` on the threads that compute for requests, or refuses at once if too many wait.
    /// Dropping the future stops the work at its next look at the [`Stop`].
    pub async fn compute<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Stop) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        typed(self.compute_erased(false, erased(work)).await)
    }

    /// As [`Service::compute`]. Of the work that is `bulky`, one piece runs at a time.
    pub(crate) async fn compute_sized<T: Send + 'static>(
        &self,
        bulky: bool,
        work: impl FnOnce(&Stop) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        typed(self.compute_erased(bulky, erased(work)).await)
    }

    fn compute_erased(&self, bulky: bool, work: Work) -> BoxFuture<'_, Result<Product>> {
        Box::pin(async move {
            let place = self.admit()?;
            let turn = match bulky {
                true => Some(self.requests.bulk.clone().acquire_owned().await),
                false => None,
            };
            let held = move |stop: &Stop| {
                let _held = (place, turn);
                work(stop)
            };
            self.requests.pool.run_erased(Box::new(held)).await
        })
    }

    /// Runs work of a few milliseconds at most. If it is `slow` for the async runtime, it runs
    /// aside, with one such piece for each core at a time.
    pub async fn briefly<T>(&self, slow: bool, work: impl FnOnce() -> T) -> T {
        let _core = if slow { Some(self.requests.brief.acquire().await) } else { None };
        aside_if(slow, work)
    }

    /// Decodes stored data. It takes no place, because a worker's tasks need it too.
    pub(crate) async fn decode<T: Send + 'static>(
        &self,
        bytes: Vec<u8>,
        decode: fn(&[u8]) -> Result<T>,
    ) -> Result<T> {
        self.requests.pool.run(move |_| decode(&bytes)).await
    }
}
