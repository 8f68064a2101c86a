//! `kill -9` at random moments. `WHOTOLD_TEST_KILLS=50` makes it a soak run.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};
use whotold_core::random::Rng;

use crate::jobs::sweep;
use crate::support::{App, Client};

const SETTINGS: [(&str, &str); 3] =
    [("JOBS_ORPHAN_SECONDS", "2"), ("JOBS_CHUNK_SECONDS", "0.02"), ("JOBS_THREADS", "1")];

/// Sends a request to whichever server is up, with one key, until one acknowledges it.
fn insist(server: &Mutex<Client>, path: &str, body: Value) -> Value {
    let key = uuid::Uuid::new_v4().to_string();
    loop {
        let client = server.lock().unwrap().header("idempotency-key", &key);
        match client.try_send("POST", path, body.to_string().as_bytes()) {
            Ok(reply) if reply.status != 503 => return reply.ok(),
            _ => std::thread::sleep(Duration::from_millis(10)),
        }
    }
}

#[test]
fn nothing_acknowledged_is_lost_to_kills() {
    let kills = std::env::var("WHOTOLD_TEST_KILLS").map_or(4, |count| count.parse().unwrap());
    let mut app = App::with(&SETTINGS);
    let mut worker = app.database.worker(&SETTINGS);
    let mut job = sweep();
    job["trials"] = json!(1000);
    let undisturbed = app.succeeded(&app.create("/v1/jobs", job.clone()))["results"].take();
    let session = app.create("/v1/sessions", json!({"budget": 100_000, "identity_truth": 0.5}));
    let case = app.create(
        "/v1/investigations",
        json!({"graph": {"kind": "grid", "rows": 3, "columns": 3}, "identity_truth": 0.7}),
    );

    let (server, over) = (Mutex::new(app.server.client.clone()), AtomicBool::new(false));
    let (mut graphs, mut answers, mut recorded, mut jobs) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    std::thread::scope(|scope| {
        scope.spawn(|| {
            while !over.load(Ordering::Relaxed) {
                graphs.push(insist(&server, "/v1/graphs", json!({"graph": {"kind": "erdos_renyi", "nodes": 50}})));
                answers.push(insist(&server, &format!("{session}/queries/identity"), json!({"node": 1}))["answers"][0].take());
                let said = json!({"answers": [{"type": "identity", "node": answers.len() % 9, "answer": false}]});
                recorded.push(insist(&server, &format!("{case}/answers"), said)["answers"][0].take());
            }
        });
        let mut rng = Rng::seed_from_u64(8);
        for kill in 0..kills {
            jobs.push(insist(&server, "/v1/jobs", job.clone())["id"].take());
            std::thread::sleep(Duration::from_millis(rng.random_range(0..300)));
            if kill % 2 == 0 {
                app.restart(&SETTINGS);
                *server.lock().unwrap() = app.server.client.clone();
            } else {
                worker.kill();
                worker = app.database.worker(&SETTINGS);
            }
        }
        over.store(true, Ordering::Relaxed);
    });

    for id in &jobs {
        assert_eq!(
            app.succeeded(&format!("/v1/jobs/{}", id.as_str().unwrap()))["results"],
            undisturbed
        );
    }
    assert_eq!(app.all("/v1/jobs", 100).len(), kills + 1);
    let by_id = |mut graphs: Vec<Value>| {
        graphs.sort_by_key(|graph| graph["id"].to_string());
        graphs
    };
    assert!(!graphs.is_empty());
    assert_eq!(by_id(app.all("/v1/graphs", 1000)), by_id(graphs));
    let transcript = app.all(&format!("{session}/queries"), 1000);
    assert_eq!(
        transcript.iter().map(|exchange| exchange["answer"].clone()).collect::<Vec<_>>(),
        answers
    );
    assert_eq!(app.all(&format!("{case}/answers"), 1000), recorded);
}
