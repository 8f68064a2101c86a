//! How long a connection may take over the head of its next request.
//!
//! hyper has one time-out for both an idle connection and a head that trickles in. The first
//! must outlast a load balancer's own, or the balancer would send requests into connections
//! that are just closing, and the second should be short. An HTTP/1 connection uses its timer
//! for that time-out alone, so this timer is where the two are told apart.

use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::task::{Context, Poll, ready};
use std::time::{Duration, Instant};

use hyper::rt::{Sleep, Timer};
use tokio::sync::Semaphore;
use whotold_service::config::Http;

/// The timer of one connection.
#[derive(Clone)]
pub struct Patience {
    /// How many reads have brought bytes.
    reads: Arc<AtomicUsize>,
    /// The places for connections that are free.
    places: Arc<Semaphore>,
    head: Duration,
    idle: Duration,
}

impl Patience {
    pub fn new(http: &Http, places: Arc<Semaphore>) -> Self {
        let idle = Duration::from_secs(http.idle_seconds.get().into());
        Self { reads: Arc::default(), places, head: http.timeout(), idle }
    }

    pub fn note_read(&self, bytes: &[u8]) {
        self.reads.fetch_add(usize::from(!bytes.is_empty()), Ordering::Relaxed);
    }
}

impl Timer for Patience {
    fn sleep(&self, _: Duration) -> Pin<Box<dyn Sleep>> {
        Box::pin(Wait {
            patience: self.clone(),
            idle_since: Some((Instant::now(), self.reads.load(Ordering::Relaxed))),
            alarm: Box::pin(tokio::time::sleep(self.head.min(self.idle))),
        })
    }

    fn sleep_until(&self, _: Instant) -> Pin<Box<dyn Sleep>> {
        self.sleep(Duration::ZERO)
    }
}

/// Ends when the connection should be closed. hyper polls it after each read that leaves the
/// head unfinished.
struct Wait {
    patience: Patience,
    /// When the wait began, and the count of reads then. `None` once the head has begun.
    idle_since: Option<(Instant, usize)>,
    alarm: Pin<Box<tokio::time::Sleep>>,
}

impl Sleep for Wait {}

impl Future for Wait {
    type Output = ();

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<()> {
        let Self { patience: Patience { reads, places, head, idle }, idle_since, alarm } =
            self.get_mut();
        if idle_since.take_if(|(_, before)| *before != reads.load(Ordering::Relaxed)).is_some() {
            alarm.as_mut().reset((Instant::now() + *head).into());
        }
        loop {
            ready!(alarm.as_mut().poll(context));
            let left = idle_since
                .map_or(Duration::ZERO, |(since, _)| idle.saturating_sub(since.elapsed()));
            // On a full server, an idle connection gives up its place to one that waits.
            if left.is_zero() || places.available_permits() == 0 {
                return Poll::Ready(());
            }
            alarm.as_mut().reset((Instant::now() + left.min(*head)).into());
        }
    }
}
