use serde_json::json;

use crate::support::{App, in_parallel};

#[test]
fn concurrent_retries_on_two_replicas_spend_once() {
    let mut app = App::start();
    let replica = app.database.serve(&[]);
    let session = app.create("/v1/sessions", json!({"budget": 12, "identity_truth": 0.5}));
    let (path, question) = (format!("{session}/queries/identity"), json!({"node": 1, "repeat": 6}));
    // With the second key, a twin that lost the race finds the budget spent.
    for (key, spent) in [("first", 6), ("second", 12)] {
        let replies = in_parallel(8, |thread| {
            let client = if thread % 2 == 0 { &app.server.client } else { &replica.client };
            client.header("idempotency-key", key).post(&path, question.clone()).ok()
        });
        assert!(replies.iter().all(|reply| *reply == replies[0]));
        assert_eq!(app.get(&session).ok()["spent"], spent);
    }
    app.restart(&[]);
    let retry = app.header("idempotency-key", "first");
    assert_eq!(retry.post(&path, question).ok()["spent"], 6);
    retry.post(&path, json!({"node": 2})).problem(422, "idempotency_key_reused", "\"first\"");
}

#[test]
fn every_post_that_changes_something_can_be_retried() {
    let app = App::start();
    let twice = |path: &str, body: String| {
        let client = app.header("idempotency-key", path);
        let (first, second) = (client.send("POST", path, &body), client.send("POST", path, &body));
        assert_eq!((first.status, first.ok()), (second.status, second.ok()), "{path}");
        assert_eq!(first.headers.get("location"), second.headers.get("location"));
        first
    };
    let graph = twice("/v1/graphs/import", "a b\nb c\n".to_owned()).ok();
    twice("/v1/graphs", json!({"graph": {"kind": "grid"}}).to_string());
    let session = twice("/v1/sessions", "{}".to_owned()).location();
    twice(
        &format!("{session}/estimates"),
        json!({"strategy": {"name": "sb_q", "repetitions": 1}, "budget": 9}).to_string(),
    );
    assert_eq!(twice(&format!("{session}/guess"), json!({"node": 0}).to_string()).ok()["spent"], 9);
    let case = twice(
        "/v1/investigations",
        json!({"graph": {"kind": "stored", "id": graph["id"]}}).to_string(),
    )
    .location();
    twice(
        &format!("{case}/answers"),
        json!({"answers": [{"type": "identity", "node": "a", "answer": false}]}).to_string(),
    );
    twice("/v1/jobs", json!({"trials": 1}).to_string());
    let challenge = twice("/v1/challenges", json!({"games": 1}).to_string()).location();
    twice(&format!("{challenge}/entries"), json!({"name": "x"}).to_string());

    let count = |path: &str| app.all(path, 100).len();
    assert_eq!(
        ["/v1/graphs", "/v1/sessions", "/v1/jobs", &format!("{case}/answers")].map(count),
        [2, 2, 1, 1]
    );
}

#[test]
fn a_refusal_does_not_use_up_the_key() {
    let app = App::start();
    let client = app.header("idempotency-key", "k");
    client.post("/v1/sessions", json!({"infected": 0})).problem(422, "invalid_value", "infected");
    assert_eq!(client.post("/v1/sessions", json!({})).status, 201);
    app.header("idempotency-key", &"k".repeat(256)).post("/v1/sessions", json!({})).problem(
        400,
        "malformed_request",
        "255",
    );
}
