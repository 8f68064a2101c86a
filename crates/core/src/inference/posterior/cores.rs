//! Shares a posterior's chains among the cores that no other posterior is using.
//!
//! Each chain has its own random numbers, so the result does not depend on how they are shared.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::thread;

use crate::error::Result;

static CORES: LazyLock<usize> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, NonZero::get));
/// The threads of this process that are running chains here.
static BUSY: AtomicUsize = AtomicUsize::new(0);

/// Where the chains of a posterior run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cores {
    /// On the caller's thread, as suits a game among many, whose caller keeps all cores busy.
    Own,
    /// Also on any that are idle.
    Idle,
}

/// Some of [`BUSY`], which it gives back when it is dropped.
struct Lease(usize);

impl Lease {
    /// The caller's own thread, and as many of the others that are `wanted` as there are cores for.
    fn take(wanted: usize) -> Self {
        let granted = |busy: usize| CORES.saturating_sub(busy).min(wanted).max(1);
        let add = |busy| Some(busy + granted(busy));
        let (Ok(busy) | Err(busy)) = BUSY.fetch_update(Ordering::Relaxed, Ordering::Relaxed, add);
        Self(granted(busy))
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        BUSY.fetch_sub(self.0, Ordering::Relaxed);
    }
}

impl Cores {
    /// The results of `work` on each item, in their order, or the first of their errors.
    pub fn map<T: Send, U: Send>(
        self,
        items: Vec<T>,
        work: impl Fn(T) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        if self == Self::Own {
            return items.into_iter().map(work).collect();
        }
        let lease = Lease::take(items.len());
        let mut results: Vec<Option<Result<U>>> = items.iter().map(|_| None).collect();
        let waiting = Mutex::new(items.into_iter().zip(&mut results));
        let next = || waiting.lock().unwrap_or_else(PoisonError::into_inner).next();
        let drain = || {
            while let Some((item, result)) = next() {
                *result = Some(work(item));
            }
        };
        thread::scope(|scope| {
            // A helper that the system refuses to start leaves its share to the others.
            (1..lease.0).for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, drain)));
            drain();
        });
        results.into_iter().flatten().collect()
    }
}
