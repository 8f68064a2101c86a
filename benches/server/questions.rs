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
    health_beside_large_requests(&app);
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

/// How long `/healthz` takes while each connection asks 10,000 questions at a time.
fn health_beside_large_requests(app: &App) {
    let questions = json!({"questions": [{"type": "direction", "node": 7, "repeat": 10_000}]});
    let ask = |_| {
        let client = Client::new(app.base.clone());
        let path = format!("{}/queries", client.create("/v1/sessions", json!({"budget": 100_000})));
        (0..10).for_each(|_| assert_eq!(client.post(&path, questions.clone()).status, 200));
    };
    let (slowest, seconds) = timed(|| {
        std::thread::scope(|scope| {
            let (asking, mut slowest) = (scope.spawn(|| in_parallel(CONNECTIONS, ask)), 0.0_f64);
            while !asking.is_finished() {
                slowest = slowest.max(1000.0 * timed(|| app.get("/healthz")).1);
                std::thread::sleep(Duration::from_millis(5));
            }
            slowest
        })
    });
    let requests = 10 * CONNECTIONS;
    println!(
        "{requests} requests of 10,000 in {seconds:.1} s: /healthz took {slowest:.0} ms at most"
    );
}
