//! The database, or a process that holds its locks, stops answering without going away.

use serde_json::{Value, json};

use crate::jobs::sweep;
use crate::support::{Client, Fate, Reply, Site, endless_job, eventually, in_parallel};

const QUICK: &[(&str, &str)] = &[
    ("DATABASE_TIMEOUT_SECONDS", "2"),
    ("JOBS_ORPHAN_SECONDS", "2"),
    ("JOBS_CHUNK_SECONDS", "0.05"),
];

fn ask(client: &Client, session: &str) -> Reply {
    client.post(&format!("{session}/queries/identity"), json!({"node": 0}))
}

fn results(client: &Client, job: &str) -> Value {
    let results = client.succeeded(job)["results"].take();
    assert_eq!(results[0]["trials"], 600);
    results
}

#[test]
#[ignore = "needs PostgreSQL's programs"]
fn silent_connections_give_503_and_are_replaced() {
    let site = Site::with(QUICK);
    let (server, worker) = (site.start("serve", "0"), site.start("worker", "2"));
    let client = &server.client;
    let undisturbed = results(client, &client.create("/v1/jobs", sweep()));
    let session = client.create("/v1/sessions", json!({}));

    // More times than the pool has connections, so that losing one each time would show.
    for round in 1..=5 {
        let relay = site.relay.clone();
        site.relay.trap(session[13..].to_owned().leak(), move || {
            relay.silence();
            Fate::Lost
        });
        ask(client, &session).problem(503, "storage_unavailable", "no answer within 2s");
        assert_eq!(ask(client, &session).ok()["spent"], round);
    }
    assert_eq!(results(client, &client.create("/v1/jobs", sweep())), undisturbed);
    assert!(worker.log().contains("it had no heartbeat"));

    site.relay.silence_new_ones(true);
    site.relay.silence();
    eventually("it is unready", || (client.get("/readyz").status == 503).then_some(()));
    assert_eq!(client.get("/healthz").status, 200);
    site.relay.silence_new_ones(false);
    eventually("it is ready", || (client.get("/readyz").status == 200).then_some(()));
}

#[test]
#[ignore = "needs PostgreSQL's programs"]
fn a_start_on_a_silent_database_fails() {
    let site = Site::with(QUICK);
    site.relay.silence_new_ones(true);
    let output = site.command("serve", "0").output().unwrap();
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("no answer within 2s"), "{output:?}");
}

#[test]
#[ignore = "needs PostgreSQL's programs"]
fn a_commit_without_a_reply_is_reported_as_it_turned_out() {
    let site = Site::with(QUICK);
    let server = site.start("serve", "0");
    let client = &server.client;
    let session = client.create("/v1/sessions", json!({}));

    site.relay.trap("COMMIT", || Fate::Unanswered);
    assert_eq!(ask(client, &session).ok()["spent"], 1);
    assert!(!site.relay.is_trap_set());

    site.relay.trap("COMMIT", || Fate::Lost);
    let problem = ask(client, &session).problem(503, "storage_unavailable", "no answer");
    assert_eq!(
        (&problem["outcome"], &client.get(&session).ok()["spent"]),
        (&Value::Null, &json!(1))
    );

    // With no way to ask, the response says so, and a retry with the key spends nothing more.
    let (relay, keyed) = (site.relay.clone(), client.header("idempotency-key", "second"));
    site.relay.trap("COMMIT", move || {
        relay.silence_new_ones(true);
        Fate::Unanswered
    });
    let problem = ask(&keyed, &session).problem(503, "storage_unavailable", "may have been made");
    assert_eq!(problem["outcome"], "unknown");
    site.relay.silence_new_ones(false);
    assert_eq!(ask(&keyed, &session).ok()["spent"], 2);
    assert_eq!(client.get(&session).ok()["spent"], 2);
}

#[test]
#[ignore = "needs PostgreSQL's programs"]
fn a_worker_that_freezes_in_a_transaction_holds_up_no_job() {
    let site = Site::with(QUICK);
    let server = site.start("serve", "0");
    let client = &server.client;
    let frozen = site.start("worker", "2");
    let job = site.freeze_in_transaction(&frozen, || client.create("/v1/jobs", sweep()));

    let mut other = site.start("worker", "1");
    let undisturbed = results(client, &client.create("/v1/jobs", sweep()));
    assert_eq!(results(client, &job), undisturbed);

    // It wakes, changes nothing of what was done without it, and works again.
    other.kill();
    frozen.signal("CONT");
    assert_eq!(results(client, &client.create("/v1/jobs", sweep())), undisturbed);
    assert_eq!(results(client, &job), undisturbed);
}

#[test]
#[ignore = "needs PostgreSQL's programs"]
fn waiting_for_a_lock_is_bounded_and_leaves_the_pool_to_others() {
    let site = Site::with(QUICK);
    let server = site.start("serve", "0");
    let client = &server.client;
    let cancel = format!("{}/cancel", client.create("/v1/jobs", endless_job()));
    let session = client.create("/v1/sessions", json!({}));
    site.database.while_locked("SELECT * FROM job_states FOR UPDATE", || {
        in_parallel(30, |thread| {
            if thread > 0 {
                return drop(client.post(&cancel, json!({})).problem(503, "busy", "try again"));
            }
            for spent in 1..=50 {
                assert_eq!(ask(client, &session).ok()["spent"], spent);
                assert_eq!(client.get("/readyz").status, 200);
            }
        });
    });
    assert_eq!(client.post(&cancel, json!({})).ok()["status"], "cancelled");
}

#[test]
#[ignore = "needs PostgreSQL's programs"]
fn a_statement_that_moves_much_data_gets_longer() {
    let site = Site::with(QUICK);
    let server = site.start("serve", "0");
    // As over a slow link: the statement takes twice the time-out to arrive.
    site.relay.trap("INSERT INTO graph_data", || {
        std::thread::sleep(std::time::Duration::from_secs(4));
        Fate::Delivered
    });
    let edges: String = (0..12_000).map(|node| format!("hub {node:a>1000}\n")).collect();
    server.client.send("POST", "/v1/graphs/import?format=edgelist", edges).ok();
    assert!(!site.relay.is_trap_set());
}
