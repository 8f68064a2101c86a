//! Oracle questions over 32 connections, each on its own session.

use std::time::{Duration, Instant};

use serde_json::json;

use crate::support::{App, Client, endless_job, in_parallel};
use crate::timed;

const CONNECTIONS: usize = 32;
const DURATION: Duration = Duration::from_secs(5);

pub fn measure() {
    let app = App::with(&[("JOBS_THREADS", "all"), ("DATABASE_CONNECTIONS", "10")]);
    load(&app, "idle");
    app.progressed(&app.create("/v1/jobs", endless_job()), 100_000);
    load(&app, "beside a job");
}

fn load(app: &App, label: &str) {
    let sessions: Vec<_> =
        (0..CONNECTIONS).map(|_| app.create("/v1/sessions", json!({"budget": 100_000}))).collect();
    let end = Instant::now() + DURATION;
    let ask = |connection: usize| {
        let client = Client::new(app.base.clone());
        let path = format!("{}/queries/direction", sessions[connection]);
        let mut latencies = Vec::new();
        while Instant::now() < end {
            let (reply, seconds) = timed(|| client.send("POST", &path, r#"{"node": 7}"#));
            assert_eq!(reply.status, 200, "{reply:?}");
            latencies.push(seconds * 1000.0);
        }
        latencies
    };
    let (latencies, seconds) = timed(|| in_parallel(CONNECTIONS, ask));
    let mut latencies = latencies.concat();
    latencies.sort_by(f64::total_cmp);
    let percentile = |share: usize| latencies[latencies.len() * share / 100];
    let rate = latencies.len() as f64 / seconds;
    println!(
        "{label}: {rate:.0} a second, median {:.1} ms, p99 {:.1} ms",
        percentile(50),
        percentile(99)
    );
}
