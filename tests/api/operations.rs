use serde_json::{Value, json};

use crate::jobs::sweep;
use crate::support::{App, Database, Process, endless_job, eventually, project_file};

#[test]
fn flags_beat_variables_which_beat_the_file() {
    let database = Database::new();
    let file = database.directory().join("settings.toml");
    std::fs::write(&file, "listen = \"nowhere\"\n[limits]\nbudget = 5\ninfected = 6\n").unwrap();
    let arguments = ["--config", file.to_str().unwrap(), "--listen", "127.0.0.1:0"];
    let variables =
        [("LISTEN", "nowhere either"), ("LIMITS_BUDGET", "7"), ("PORT", "set by an orchestrator")];
    let server = Process::start(database.command(&arguments, &variables));
    let limit = |settings| server.client.post("/v1/sessions", settings).json()["limit"].take();
    assert_eq!((limit(json!({"budget": 9})), limit(json!({"budget": 1}))), (json!(7), json!(6)));

    for (text, words) in [
        ("[limits]\nbugdet = 5", "bugdet"),
        ("[jobs]\nchunk_seconds = -1", "jobs.chunk_seconds is -1"),
    ] {
        std::fs::write(&file, text).unwrap();
        let output = database.run(&arguments);
        assert!(
            !output.status.success() && String::from_utf8_lossy(&output.stderr).contains(words),
            "{output:?}"
        );
    }
}

#[test]
fn the_default_file_has_the_limits_of_the_offline_commands() {
    let file: toml::Table =
        std::fs::read_to_string(project_file("config/default.toml")).unwrap().parse().unwrap();
    assert_eq!(
        file["limits"],
        toml::Value::try_from(whotold_core::limits::Limits::default()).unwrap()
    );
}

#[test]
fn a_request_id_is_in_the_error_and_the_json_log() {
    let app = App::with(&[("LOG_FORMAT", "json")]);
    let problem =
        app.header("x-request-id", "trace-me").get("/v1/jobs/1").problem(404, "not_found", "UUID");
    assert_eq!(problem["request_id"], "trace-me");
    let line = eventually("it is logged", || {
        app.server.log().lines().find(|line| line.contains("trace-me")).map(str::to_owned)
    });
    let line: Value = serde_json::from_str(&line).unwrap();
    assert_eq!((&line["route"], &line["status"]), (&json!("/v1/jobs/{id}"), &json!(404)));
}

#[test]
fn metrics_count_requests_the_queue_and_trials() {
    let app = App::with(&[("JOBS_CHUNK_SECONDS", "0.1"), ("JOBS_THREADS", "1")]);
    assert_eq!((app.get("/healthz").status, app.get("/readyz").status), (200, 200));
    app.succeeded(&app.create("/v1/jobs", sweep()));
    eventually("the trials are counted", || (app.metric("trials_total") == 600.0).then_some(()));
    assert_eq!(
        app.metric(r#"http_requests_total{method="POST",route="/v1/jobs",status="202"}"#),
        1.0
    );
    app.create("/v1/jobs", endless_job());
    assert_eq!((app.metric("queue_depth"), app.metric("active_jobs")), (2.0, 1.0));
    eventually("a pace is reported", || (app.metric("trials_per_second") > 0.0).then_some(()));
}

#[test]
fn retention_is_off_by_default_and_spares_graphs_and_challenges() {
    let mut app = App::start();
    let graph = app.create("/v1/graphs", json!({"graph": {"kind": "grid"}}));
    let challenge = app.create("/v1/challenges", json!({"games": 1}));
    let entry = app.post(&format!("{challenge}/entries"), json!({"name": "x"})).ok();
    let game = format!("/v1/sessions/{}", entry["sessions"][0].as_str().unwrap());
    let job = app.create("/v1/jobs", sweep());
    app.succeeded(&job);
    let old = [
        app.create("/v1/sessions", json!({})),
        app.create("/v1/investigations", json!({"graph": {"kind": "grid"}})),
        job,
    ];
    app.database.execute("UPDATE sessions SET updated_at = 0; UPDATE investigations SET updated_at = 0; UPDATE job_states SET finished_at = 0");
    let fresh = app.create("/v1/sessions", json!({}));

    // Finished tasks go last in a sweep, so their going shows that one has run.
    let (tasks, _) = app.database.queue_tables();
    let done = format!("SELECT COUNT(*) FROM {tasks} WHERE status = 'Done'");
    assert!(app.database.number(&done) > 0);
    app.restart(&[("JOBS_THREADS", "0")]);
    eventually("a sweep has run", || (app.database.number(&done) == 0).then_some(()));
    assert!(old.iter().all(|path| app.get(path).status == 200));

    app.restart(&[("RETENTION_DAYS", "30")]);
    eventually("the old ones are gone", || {
        old.iter().all(|path| app.get(path).status == 404).then_some(())
    });
    assert!([graph, challenge, game, fresh].iter().all(|path| app.get(path).status == 200));
}

#[test]
fn a_graceful_stop_ends_event_streams_and_exits_cleanly() {
    let mut app = App::start();
    let events = format!("{}/events", app.create("/v1/jobs", endless_job()));
    let client = app.server.client.clone();
    let stream = std::thread::spawn(move || client.get(&events));
    eventually("the stream is open", || app.server.log().contains("/events").then_some(()));
    assert!(app.server.terminate().success());
    assert_eq!(stream.join().unwrap().status, 200);
    eventually("it says so", || app.server.log().contains(" stopped\n").then_some(()));
}
