//! Each limit takes a request at its value, and refuses one just past it.

use std::io::{Read, Write};
use std::net::TcpStream;

use serde_json::json;

use crate::support::{App, Reply, eventually};

/// Sends the start of a request, and leaves the connection open.
fn begin(app: &App, request: &str) -> TcpStream {
    let mut stream = TcpStream::connect(app.base.trim_start_matches("http://")).unwrap();
    stream.write_all(request.replace('\n', "\r\n").as_bytes()).unwrap();
    stream
}

fn response(mut stream: TcpStream) -> String {
    let mut text = String::new();
    stream.read_to_string(&mut text).unwrap();
    text
}

#[test]
fn sizes_are_refused_just_past_their_limits() {
    let settings = [
        ("LIMITS_BODY_BYTES", "300"),
        ("LIMITS_UPLOAD_BYTES", "1000"),
        ("LIMITS_NAME_BYTES", "8"),
        ("LIMITS_GRAPH_NODES", "30"),
        ("LIMITS_GRAPH_EDGES", "60"),
        ("LIMITS_INFECTED", "10"),
        ("LIMITS_SNAPSHOT_EDGES", "40"),
        ("LIMITS_BUDGET", "200"),
        ("LIMITS_QUESTIONS_PER_REQUEST", "4"),
        ("LIMITS_ANSWERS", "2"),
        ("LIMITS_EFFORT", "2"),
        ("LIMITS_TRIALS", "7"),
        ("LIMITS_COMBINATIONS", "3"),
        ("LIMITS_GAMES", "2"),
        ("LIMITS_SUSPECTS", "2"),
        ("LIMITS_ENTRIES", "1"),
    ];
    let app = App::with(&settings);
    let session = app.create("/v1/sessions", json!({"infected": 5}));
    let graph = |graph| app.post("/v1/graphs", json!({"graph": graph}));
    let job = |trials: usize, budgets: usize| {
        let budgets: Vec<_> = (1..=budgets).collect();
        app.post("/v1/jobs", json!({"infected": 5, "trials": trials, "budget": budgets, "strategies": [{"name": "center"}]}))
    };
    let square = json!({"kind": "grid", "rows": 2, "columns": 2});
    let challenge = app.create("/v1/challenges", json!({"name": "c", "infected": 5, "games": 1}));
    let answer = json!({"type": "identity", "node": 0, "answer": false});
    let requests: [(&str, &dyn Fn(usize) -> Reply); 16] = [
        ("body_bytes", &|n| {
            app.send("POST", "/v1/sessions", format!("{:n$}", r#"{"infected": 5}"#))
        }),
        ("upload_bytes", &|n| app.send("POST", "/v1/graphs/import", format!("{:\n<n$}", "a b"))),
        ("name_bytes", &|n| graph(json!({"kind": "edges", "edges": [["a", "b".repeat(n)]]}))),
        ("graph_nodes", &|n| graph(json!({"kind": "erdos_renyi", "nodes": n, "mean_degree": 1}))),
        ("graph_edges", &|n| {
            graph(json!({"kind": "erdos_renyi", "nodes": 16, "mean_degree": n as f64 / 8.0}))
        }),
        ("infected", &|n| app.post("/v1/sessions", json!({"infected": n}))),
        ("snapshot_edges", &|n| {
            app.post(
                "/v1/sessions",
                json!({"infected": 1, "graph": {"kind": "regular_tree", "degree": n}}),
            )
        }),
        ("budget", &|n| app.post("/v1/sessions", json!({"infected": 5, "budget": n}))),
        ("questions_per_request", &|n| {
            app.post(&format!("{session}/queries/identity"), json!({"node": 0, "repeat": n}))
        }),
        ("answers", &|n| {
            let case = app.create("/v1/investigations", json!({"graph": square}));
            app.post(&format!("{case}/answers"), json!({"answers": vec![&answer; n]}))
        }),
        ("effort", &|n| app.get(&format!("{session}/posterior?effort={n}"))),
        ("trials", &|n| job(n, 1)),
        ("combinations", &|n| job(1, n)),
        ("games", &|n| app.post("/v1/challenges", json!({"name": "c", "infected": 5, "games": n}))),
        ("suspects", &|n| {
            app.post(
                "/v1/investigations",
                json!({"graph": square, "suspects": (0..n).collect::<Vec<_>>()}),
            )
        }),
        ("entries", &|_| app.post(&format!("{challenge}/entries"), json!({"name": "x"}))),
    ];
    for ((name, request), (_, limit)) in requests.into_iter().zip(settings) {
        let limit = limit.parse().unwrap();
        request(limit).ok();
        assert_eq!(
            request(limit + 1).problem(413, "limit_exceeded", &format!("limits.{name}"))["limit"],
            limit
        );
    }
}

#[test]
fn a_large_body_is_refused_before_it_has_all_come() {
    let app = App::with(&[("LIMITS_BODY_BYTES", "100")]);
    let head = "POST /v1/sessions HTTP/1.1\nHost: localhost\nConnection: close\n";
    let declared = begin(&app, &format!("{head}Content-Length: 99999999999\n\n"));
    assert!(response(declared).starts_with("HTTP/1.1 413"));
    let endless =
        begin(&app, &format!("{head}Transfer-Encoding: chunked\n\n80\n{}\n", " ".repeat(128)));
    assert!(response(endless).starts_with("HTTP/1.1 413"));
    // A client that sends everything before it reads still gets the refusal.
    app.send("POST", "/v1/sessions", vec![b' '; 20 << 20]).problem(
        413,
        "limit_exceeded",
        "body_bytes",
    );
    app.send("POST", "/v1/sessions", "[".repeat(99)).problem(400, "malformed_json", "JSON");
}

#[test]
fn stalled_requests_time_out() {
    let app = App::with(&[("HTTP_TIMEOUT_SECONDS", "1")]);
    let headless = begin(&app, "GET /healthz HTTP/1.1\n");
    let bodiless =
        begin(&app, "POST /v1/sessions HTTP/1.1\nHost: localhost\nContent-Length: 9\n\n{");
    assert!(response(bodiless).starts_with("HTTP/1.1 408"));
    assert!(!response(headless).contains("200 OK"));
}

#[test]
fn bodies_in_memory_are_bounded_together() {
    let app = App::with(&[
        ("LIMITS_BODY_BYTES", "9000"),
        ("LIMITS_UPLOAD_BYTES", "9000"),
        ("HTTP_BUFFERED_BYTES", "10240"),
    ]);
    let request = || app.send("POST", "/v1/graphs/import", format!("{:\n<8000}", "a b"));
    let head = "POST /v1/graphs/import HTTP/1.1\nHost: localhost\nContent-Length: 9000\n\n";
    // If the probe is first, it is the stalled request that is refused: then both go again.
    let (stalled, refused) = eventually("the buffers are full", || {
        let stalled = begin(&app, &format!("{head}{}", " ".repeat(8000)));
        app.get("/healthz");
        Some((stalled, request())).filter(|(_, reply)| reply.status != 201)
    });
    refused.problem(503, "busy", "buffered_bytes");
    drop(stalled);
    eventually("they are free again", || (request().status == 201).then_some(()));
}

#[test]
fn heavy_requests_are_bounded_and_stop_when_their_client_leaves() {
    let app = App::with(&[("HTTP_HEAVY_REQUESTS", "1"), ("LIMITS_EFFORT", "100000")]);
    let session = app.create("/v1/sessions", json!({"graph": {"kind": "grid"}, "infected": 2000}));
    let heavy = || app.metric("heavy_requests");
    let slow = begin(
        &app,
        &format!("GET {session}/posterior?effort=100000 HTTP/1.1\nHost: localhost\n\n"),
    );
    eventually("it computes", || (heavy() == 1.0).then_some(()));
    let refused = app.get(&format!("{session}/scores"));
    refused.problem(503, "busy", "heavy_requests");
    assert_eq!(refused.header("retry-after"), "1");
    app.get(&session).ok();
    drop(slow);
    eventually("it has stopped", || (heavy() == 0.0).then_some(()));
    app.get(&format!("{session}/scores")).ok();
}
