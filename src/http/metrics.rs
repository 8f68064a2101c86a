//! Prometheus metrics.

use std::sync::atomic::AtomicU64;
use std::sync::{PoisonError, RwLock};
use std::time::Duration;

use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::Gauge;
use prometheus_client::metrics::histogram::{Histogram, exponential_buckets};
use prometheus_client::registry::Registry;
use whotold_core::error::{Error, Result};
use whotold_service::Service;
use whotold_service::health::Backlog;

type Labels = Vec<(&'static str, String)>;

pub struct Metrics {
    requests: Family<Labels, Counter>,
    durations: Family<Labels, Histogram>,
    /// The families' members that requests have used. Finding one here is quicker than building
    /// and hashing its labels, since a server sees a few dozen.
    used: RwLock<Vec<Series>>,
}

struct Series {
    method: String,
    route: String,
    status: u16,
    requests: Counter,
    durations: Histogram,
}

impl Metrics {
    pub fn new() -> Self {
        Self {
            used: RwLock::default(),
            requests: Family::default(),
            durations: Family::new_with_constructor(|| {
                Histogram::new(exponential_buckets(0.0005, 3.0, 11))
            }),
        }
    }

    /// `method` and `route` come from a fixed set, so that no client can add labels.
    pub fn count_request(&self, method: &str, route: &str, status: u16, took: Duration) {
        let count = |series: &Series| {
            series.requests.inc();
            series.durations.observe(took.as_secs_f64());
        };
        let is_it = |series: &&Series| {
            series.status == status && series.route == route && series.method == method
        };
        if let Some(series) =
            self.used.read().unwrap_or_else(PoisonError::into_inner).iter().find(is_it)
        {
            return count(series);
        }
        let (method, route) = (method.to_owned(), route.to_owned());
        let mut labels = vec![("method", method.clone()), ("route", route.clone())];
        let durations = self.durations.get_or_create_owned(&labels);
        labels.push(("status", status.to_string()));
        let requests = self.requests.get_or_create_owned(&labels);
        let series = Series { method, route, status, requests, durations };
        count(&series);
        self.used.write().unwrap_or_else(PoisonError::into_inner).push(series);
    }

    /// The metrics in the OpenMetrics text format. Those that the database holds are left
    /// out while it is away.
    pub async fn render(&self, service: &Service) -> Result<String> {
        let (Self { requests, durations, .. }, trials) = (self, Counter::<u64>::default());
        trials.inc_by(service.trials_run());
        let mut registry = Registry::with_prefix("whotold");
        registry.register("http_requests", "Requests that this process answered", requests.clone());
        registry.register(
            "http_request_duration_seconds",
            "Time to the response",
            durations.clone(),
        );
        registry.register("trials", "Trials that this process ran", trials);
        let mut gauge = |name, help, value: f64| {
            let gauge = Gauge::<f64, AtomicU64>::default();
            gauge.set(value);
            registry.register(name, help, gauge);
        };
        gauge(
            "heavy_requests",
            "Requests computing or waiting to",
            service.heavy_requests() as f64,
        );
        let shared = service.backlog().await;
        gauge("database_up", "Whether the database answers", u8::from(shared.is_ok()).into());
        if let Ok(Backlog { chunks, jobs, workforce }) = shared {
            gauge("queue_depth", "Chunks that are queued or running", chunks as f64);
            gauge("active_jobs", "Jobs that are queued or running", jobs as f64);
            gauge("workers", "Processes that run jobs", workforce.workers as f64);
            gauge("worker_threads", "Job threads of all workers", workforce.threads as f64);
            gauge("trials_per_second", "Recent pace of all workers", workforce.trials_per_second);
        }
        let mut text = String::new();
        prometheus_client::encoding::text::encode(&mut text, &registry).map_err(Error::internal)?;
        Ok(text)
    }
}
