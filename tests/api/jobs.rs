use serde_json::{Value, json};

use crate::support::{App, Database, endless_job, eventually};

pub fn sweep() -> Value {
    json!({
        "graph": {"kind": "scale_free", "nodes": 300}, "infected": 40, "trials": 600, "seed": 7,
        "budget": [10, 40], "direction_truth": [0.6, 0.9],
        "strategies": [{"name": "id_q", "repetitions": [1, 3]}, {"name": "sb_q"}]
    })
}

#[test]
fn a_sweep_runs_every_combination() {
    let app = App::start();
    let reply = app.post("/v1/jobs", sweep());
    assert_eq!(
        (reply.status, &reply.ok()["status"], &reply.ok()["seed"]),
        (202, &json!("queued"), &json!(7))
    );
    let path = reply.location();
    let job = app.succeeded(&path);
    assert_eq!(job["progress"], json!({"done": 600, "total": 600}));
    let rows = job["results"].as_array().unwrap();
    assert_eq!(rows.len(), 12);
    for row in rows {
        let number = |value: &Value| value.as_f64().unwrap();
        let rate = number(&row["detection_rate"]);
        assert_eq!(rate, number(&row["detected"]) / 600.0);
        assert!(number(&row["ci95"][0]) <= rate && rate <= number(&row["ci95"][1]), "{row}");
        assert!(number(&row["mean_spent"]) <= number(&row["budget"]), "{row}");
    }
    assert_eq!(app.get(&format!("{path}/results.csv")).text.lines().count(), 13);
    let plot = app.get(&format!("{path}/plot.svg"));
    assert_eq!(plot.header("content-type"), "image/svg+xml");
    assert!(plot.text.contains("<svg"));
    app.post(&format!("{path}/cancel"), json!({})).problem(409, "job_finished", "succeeded");
    assert_eq!(app.all("/v1/jobs", 5)[0]["progress"], job["progress"]);
}

#[test]
fn results_do_not_depend_on_threads_chunks_workers_or_the_database() {
    let lone = Database::sqlite();
    let reference = lone.serve(&[("JOBS_THREADS", "1")]);
    let expected =
        reference.client.succeeded(&reference.client.create("/v1/jobs", sweep()))["results"].take();

    let app = App::with(&[("JOBS_THREADS", "0")]);
    let mut workers = Vec::new();
    for (count, threads) in [(1, "4"), (3, "1")] {
        workers.clear();
        workers.extend((0..count).map(|_| {
            app.database.worker(&[("JOBS_THREADS", threads), ("JOBS_CHUNK_SECONDS", "0.002")])
        }));
        assert_eq!(
            app.succeeded(&app.create("/v1/jobs", sweep()))["results"],
            expected,
            "{count} workers"
        );
        workers.iter_mut().for_each(|worker| assert!(worker.terminate().success()));
    }
}

#[test]
fn cancelling_keeps_partial_results_and_frees_the_threads() {
    let app = App::with(&[("JOBS_THREADS", "1"), ("JOBS_CHUNK_SECONDS", "3600")]);
    let path = app.create("/v1/jobs", endless_job());
    app.progressed(&path, 4000);
    let job = app.post(&format!("{path}/cancel"), json!({})).ok();
    assert_eq!(job["status"], "cancelled");
    assert_eq!(job["results"][0]["trials"], job["progress"]["done"]);
    // The only thread was in ever longer chunks, so this ends only if they were stopped.
    app.succeeded(&app.create("/v1/jobs", sweep()));
    assert_eq!(app.post(&format!("{path}/cancel"), json!({})).ok(), job);
    assert_eq!(app.metric("queue_depth"), 0.0);
}

#[test]
fn a_small_job_passes_a_huge_one_that_is_only_a_few_rows() {
    let app = App::with(&[("JOBS_CHUNK_SECONDS", "0.2")]);
    let huge = app.create("/v1/jobs", endless_job());
    app.progressed(&huge, 0);
    assert!(app.database.number("SELECT COUNT(*) FROM chunks") <= 3);
    app.succeeded(&app.create("/v1/jobs", sweep()));
    assert_eq!(app.get(&huge).ok()["status"], "running");
    assert_eq!(app.delete(&huge).status, 204);
    eventually("the queue is empty", || (app.metric("queue_depth") == 0.0).then_some(()));
}

#[test]
fn events_follow_a_job_to_its_end() {
    let app = App::with(&[("JOBS_THREADS", "0")]);
    let path = app.create("/v1/jobs", sweep());
    let stream = std::thread::scope(|scope| {
        let listener = scope.spawn(|| app.get(&format!("{path}/events")));
        eventually("the stream is open", || app.server.log().contains("/events").then_some(()));
        let _worker = app.database.worker(&[]);
        listener.join().unwrap()
    });
    assert_eq!(stream.header("content-type"), "text/event-stream");
    let field = |name| stream.text.lines().filter_map(move |line| line.strip_prefix(name));
    let names: Vec<_> = field("event: ").collect();
    assert_eq!((names[0], names[names.len() - 1]), ("progress", "done"));
    assert_eq!(
        serde_json::from_str::<Value>(field("data: ").next_back().unwrap()).unwrap(),
        app.get(&path).ok()
    );
}

#[test]
fn bad_jobs_are_refused_or_fail_with_a_problem() {
    let app = App::start();
    for (body, code, words) in [
        (
            json!({"budget": [50, 2], "strategies": [{"name": "sb_q", "repetitions": 3}]}),
            "invalid_value",
            "repetitions",
        ),
        (json!({"identity_truth": [0.5, -1]}), "invalid_value", "-1"),
        (json!({"trials": 0}), "invalid_value", "trials is 0"),
        (json!({"strategies": []}), "invalid_value", "strategies"),
        (json!({"trails": 5}), "unknown_field", "`trails`"),
    ] {
        app.post("/v1/jobs", body).problem(422, code, words);
    }
    // Only drawing the graph shows that no component is large enough.
    let sparse = json!({"graph": {"kind": "erdos_renyi", "nodes": 500, "mean_degree": 0.2}});
    let job = app.ended(&app.create("/v1/jobs", sparse));
    assert_eq!(
        json!([job["status"], job["error"]["code"], job["error"]["status"]]),
        json!(["failed", "component_too_small", 422])
    );
}

#[test]
fn a_plan_finds_a_budget_that_a_job_confirms() {
    let app = App::start();
    let mut settings = json!({"infected": 60, "direction_truth": 0.8, "trials": 1000, "seed": 2, "strategies": [{"name": "id_q", "repetitions": 1}]});
    let path = app.create("/v1/plans", settings.clone());
    let plan = app.succeeded(&path);
    assert_eq!(app.get(&path.replace("jobs", "plans")).ok(), plan);
    let budget = plan["plan"]["strategies"][0]["budget"].as_u64().unwrap();

    settings["budget"] = json!([budget - 2, budget]);
    let path = app.create("/v1/jobs", settings);
    let job = app.succeeded(&path);
    let rate = |row: usize| job["results"][row]["detection_rate"].as_f64().unwrap();
    assert!(rate(0) < 0.95 && rate(1) >= 0.95, "{job}");
    assert_eq!(app.all("/v1/plans", 10).len(), 1);
    app.get(&path.replace("jobs", "plans")).problem(404, "not_found", "not a plan");
}

#[test]
fn every_preset_is_a_valid_job() {
    let app = App::with(&[("JOBS_THREADS", "0")]);
    let presets = app.all("/v1/presets", 3);
    assert!(presets.len() >= 7);
    for preset in presets {
        let mut job = preset["job"].clone();
        if preset["needs_graph"] == true {
            job["graph"] = json!({"kind": "grid"});
        }
        app.create("/v1/jobs", job);
    }
}

#[test]
fn bounds_are_served() {
    let app = App::start();
    let bounds = app.get("/v1/bounds?identity_truth=0.7&budget=766&repetitions=21").ok();
    assert!(bounds["sb_q"].to_string().contains("0.288"), "{bounds}");
    assert_ne!(bounds["warnings"], json!([]));
    app.get("/v1/bounds?p=2").problem(422, "invalid_value", "is 2");
}
