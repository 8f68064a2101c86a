//! The ways in which apalis could lose, repeat or stall work.

use serde_json::json;

use crate::jobs::sweep;
use crate::support::{App, endless_job, eventually};

/// One trial that takes far longer than any test.
fn one_long_chunk() -> serde_json::Value {
    let budgets: Vec<_> = (1..=200).collect();
    json!({
        "graph": {"kind": "grid", "rows": 200, "columns": 200}, "infected": 20000, "trials": 1,
        "budget": budgets, "identity_truth": [0.6, 0.7, 0.8, 0.9], "strategies": [{"name": "adaptive", "effort": 100}]
    })
}

fn attempts(app: &App) -> i64 {
    app.database.number("SELECT COALESCE(MAX(attempts), 0) FROM chunks")
}

#[test]
fn a_busy_worker_keeps_its_heartbeat_and_takes_no_more_than_it_can_run() {
    let app = App::with(&[("JOBS_THREADS", "1")]);
    app.create("/v1/jobs", one_long_chunk());
    eventually("the chunk runs", || (attempts(&app) == 1).then_some(()));
    app.create("/v1/jobs", sweep());
    let (tasks, workers) = app.database.queue_tables();
    let seconds =
        if app.database.url().is_some() { "EXTRACT(EPOCH FROM last_seen)" } else { "last_seen" };
    let seen =
        || app.database.number(&format!("SELECT CAST(MAX({seconds}) AS BIGINT) FROM {workers}"));
    let before = seen();
    eventually("it was heard from again", || (seen() >= before + 2).then_some(()));
    assert_eq!(
        app.database.number(&format!("SELECT COUNT(*) FROM {tasks} WHERE lock_by IS NOT NULL")),
        1
    );
}

#[test]
fn a_chunk_that_is_delivered_twice_counts_once() {
    let app = App::with(&[("JOBS_THREADS", "0")]);
    let path = app.create("/v1/jobs", sweep());
    let (tasks, _) = app.database.queue_tables();
    // Task ids are ULIDs, whose first character can only be a low digit.
    app.database.execute(&format!(
        "INSERT INTO {tasks} (id, job, job_type, run_at, priority, metadata) \
         SELECT '1' || SUBSTR(id, 2), job, job_type, run_at, priority, metadata FROM {tasks}"
    ));
    let _worker = app.database.worker(&[("JOBS_THREADS", "4")]);
    let job = app.succeeded(&path);
    assert_eq!(job["results"], app.succeeded(&app.create("/v1/jobs", sweep()))["results"]);
    assert_eq!(job["results"][0]["trials"], 600);
}

#[test]
fn a_silent_workers_chunks_are_taken_over() {
    let settings =
        [("JOBS_ORPHAN_SECONDS", "2"), ("JOBS_CHUNK_SECONDS", "0.05"), ("JOBS_THREADS", "1")];
    let app = App::with(&[("JOBS_THREADS", "0")]);
    let path = app.create("/v1/jobs", sweep());
    // As if a worker had fetched the first chunks an hour ago, and never spoken again.
    let (tasks, workers) = app.database.queue_tables();
    let long_ago = if app.database.url().is_some() {
        "NOW() - INTERVAL '1 hour'"
    } else {
        "strftime('%s', 'now') - 3600"
    };
    app.database.execute(&format!(
        "INSERT INTO {workers} (id, worker_type, storage_name, last_seen) VALUES ('gone', 'whotold', '', {long_ago}); \
         UPDATE {tasks} SET status = 'Queued', lock_by = 'gone'"
    ));
    let _worker = app.database.worker(&settings);
    assert_eq!(app.succeeded(&path)["results"][0]["trials"], 600);
}

#[test]
fn a_worker_whose_heartbeat_fails_is_replaced() {
    let app = App::start();
    let (_, workers) = app.database.queue_tables();
    eventually("it has registered", || {
        (app.database.number(&format!("SELECT COUNT(*) FROM {workers}")) > 0).then_some(())
    });
    app.database.execute(&format!("DELETE FROM {workers}"));
    eventually("it has failed", || {
        app.server.log().contains("the queue worker failed").then_some(())
    });
    app.succeeded(&app.create("/v1/jobs", sweep()));
}

#[test]
fn a_chunk_that_keeps_killing_its_worker_fails_its_job() {
    let settings = [("JOBS_CHUNK_ATTEMPTS", "2"), ("JOBS_ORPHAN_SECONDS", "2")];
    let mut app = App::with(&settings);
    let path = app.create("/v1/jobs", one_long_chunk());
    for attempt in 1..=2 {
        eventually("the chunk runs", || (attempts(&app) == attempt).then_some(()));
        app.restart(&settings);
    }
    let job = app.ended(&path);
    assert_eq!(job["status"], "failed");
    assert!(
        job["error"]["detail"].as_str().unwrap().contains("failed 2 times: its worker stopped"),
        "{job}"
    );
}

#[test]
fn a_chunk_that_keeps_failing_fails_its_job() {
    let app = App::with(&[("JOBS_THREADS", "0")]);
    let graph = app.post("/v1/graphs", json!({"graph": {"kind": "grid"}})).ok();
    let path = app.create("/v1/jobs", json!({"graph": {"kind": "stored", "id": graph["id"]}}));
    app.database.execute("UPDATE graph_data SET data = SUBSTR(data, 1, 20)");
    let _worker = app.database.worker(&[]);
    let job = app.ended(&path);
    assert!(
        job["error"]["detail"].as_str().unwrap().contains("failed 8 times: damaged stored data"),
        "{job}"
    );
}

#[test]
fn cancelling_reaches_a_worker_in_another_process() {
    let app = App::with(&[("JOBS_THREADS", "0")]);
    let _worker = app.database.worker(&[("JOBS_THREADS", "1")]);
    let path = app.create("/v1/jobs", one_long_chunk());
    eventually("the chunk runs", || (attempts(&app) == 1).then_some(()));
    app.post(&format!("{path}/cancel"), json!({})).ok();
    app.succeeded(&app.create("/v1/jobs", sweep()));
}

#[test]
fn a_graceful_stop_hands_chunks_back_at_once() {
    // Orphans are never taken over here, so the job goes on only if they were handed back.
    let settings = [("JOBS_ORPHAN_SECONDS", "86400")];
    let mut app = App::with(&settings);
    let path = app.create("/v1/jobs", endless_job());
    let done = app.progressed(&path, 100);
    assert!(app.server.terminate().success());
    assert_eq!(attempts(&app), 0);
    let (tasks, _) = app.database.queue_tables();
    assert_eq!(
        app.database
            .number(&format!("SELECT COUNT(*) FROM {tasks} WHERE status IN ('Queued', 'Running')")),
        0
    );
    app.restart(&settings);
    app.progressed(&path, done);
}
