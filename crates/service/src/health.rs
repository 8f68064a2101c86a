//! Whether the service can work, and how much work it has.

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use whotold_core::error::{Code, Error, Result};

use crate::{Service, Workforce};

/// [`Service::ready`] repeats a probe's verdict for this long, and fails this long after any request
/// found the database failing.
const PROBE_LIFE: Duration = Duration::from_secs(1);

/// The work of all processes that share the database.
pub struct Backlog {
    /// Chunks that are queued or running.
    pub chunks: u64,
    /// Jobs that are queued or running.
    pub jobs: u64,
    /// Those who run them.
    pub workforce: Workforce,
}

impl Service {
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

    /// Notes what was just learnt of the database.
    pub fn note_health(&self, verdict: Result<()>) {
        if let Ok(mut known) = self.health.lock() {
            *known = Some((Instant::now(), verdict));
        }
    }

    /// How many trials this process has run.
    pub fn trials_run(&self) -> u64 {
        self.trials.load(Ordering::Relaxed)
    }

    /// How many requests compute in this process, or wait to.
    pub fn heavy_requests(&self) -> usize {
        self.requests.in_use()
    }

    /// The work of all processes.
    pub async fn backlog(&self) -> Result<Backlog> {
        let ((chunks, jobs), workforce) =
            tokio::try_join!(self.store.backlog(), self.store.workforce())?;
        Ok(Backlog { chunks, jobs, workforce })
    }
}
