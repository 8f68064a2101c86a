//! Requests that read, check and write, sent at once to two replicas.

use serde_json::{Value, json};

use crate::support::{App, Client, Process, Reply, in_parallel};

/// Each race is run this often. Without a guard, nearly every round of each goes wrong.
const ROUNDS: usize = 10;

struct Replicas(App, Process);

impl Replicas {
    fn with(settings: &[(&str, &str)]) -> Self {
        let app = App::with(settings);
        let second = app.database.serve(settings);
        Self(app, second)
    }

    /// Sends `count` requests at once, to each replica in turn.
    fn race(&self, count: usize, request: impl Fn(&Client, usize) -> Reply + Sync) -> Vec<Reply> {
        let (clients, start) =
            ([&self.0.server.client, &self.1.client], std::sync::Barrier::new(count));
        in_parallel(count, |index| {
            start.wait();
            request(clients[index % 2], index)
        })
    }

    fn investigation(&self, identity_truth: f64) -> String {
        let graph = json!({"kind": "grid", "rows": 10, "columns": 10});
        self.0
            .create("/v1/investigations", json!({"graph": graph, "identity_truth": identity_truth}))
    }
}

fn accepted(replies: &[Reply], refusal: (u16, &str)) -> usize {
    let refused = replies.iter().filter(|reply| reply.status >= 300);
    replies.len() - refused.inspect(|reply| drop(reply.problem(refusal.0, refusal.1, ""))).count()
}

const CONTRADICTION: (u16, &str) = (409, "contradictory_answers");

fn said(node: usize, confesses: bool) -> Value {
    json!({"type": "identity", "node": node, "answer": confesses})
}

#[test]
fn no_change_to_an_investigation_is_lost() {
    let replicas = Replicas::with(&[]);
    let changes = [
        json!({"name": "office"}),
        json!({"identity_truth": 0.5}),
        json!({"direction_truth": 0.25}),
        json!({"suspects": ["7"]}),
    ];
    for _ in 0..ROUNDS {
        let case = replicas.investigation(0.9);
        let replies = replicas.race(8, |client, index| match changes.get(index) {
            Some(change) => client.send("PATCH", &case, change.to_string()),
            None => {
                client.post(&format!("{case}/answers"), json!({"answers": [said(index, false)]}))
            }
        });
        replies.iter().for_each(|reply| drop(reply.ok()));
        let now = replicas.0.get(&case).ok();
        for (field, value) in changes.iter().flat_map(|change| change.as_object().unwrap()) {
            assert_eq!(&now[field], value);
        }
        assert_eq!(now["answers"], 4);
    }
}

#[test]
fn of_changes_that_contradict_each_other_one_is_accepted() {
    let replicas = Replicas::with(&[]);
    let record = |client: &Client, case: &str, answer| {
        client.post(&format!("{case}/answers"), json!({"answers": [answer]}))
    };
    for _ in 0..ROUNDS {
        // Confessions, two of them by correcting a denial.
        let case = replicas.investigation(1.0);
        let denials = [0, 1].map(|node| record(&replicas.0, &case, said(node, false)).ok());
        let replies = replicas.race(4, |client, index| match denials.get(index) {
            Some(denial) => {
                let path =
                    format!("{case}/answers/{}", denial["answers"][0]["id"].as_str().unwrap());
                client.send("PUT", &path, said(index, true).to_string())
            }
            None => record(client, &case, said(index, true)),
        });
        assert_eq!(accepted(&replies, CONTRADICTION), 1);
        assert_eq!(
            replicas.0.get(&format!("{case}/posterior?top=1")).ok()["nodes"][0]["probability"],
            1.0
        );

        // A second confession, against the setting under which it would be impossible.
        let case = replicas.investigation(0.9);
        record(&replicas.0, &case, said(0, true)).ok();
        let replies = replicas.race(2, |client, index| match index {
            0 => client.send("PATCH", &case, r#"{"identity_truth": 1}"#),
            _ => record(client, &case, said(1, true)),
        });
        assert_eq!(accepted(&replies, CONTRADICTION), 1);
    }
}

#[test]
fn a_stored_contradiction_can_be_deleted_answer_by_answer() {
    let app = App::start();
    let case = app.create(
        "/v1/investigations",
        json!({"graph": {"kind": "grid", "rows": 2, "columns": 2}, "identity_truth": 0.75}),
    );
    let answers = json!({"answers": ([0, 1, 2].map(|node| said(node, true)))});
    let answers = app.post(&format!("{case}/answers"), answers).ok()["answers"].take();
    app.database.execute("UPDATE investigations SET settings = REPLACE(settings, '0.75', '1.0')");
    for index in 0..2 {
        app.get(&format!("{case}/posterior")).problem(409, "contradictory_answers", "claims");
        let path = format!("{case}/answers/{}", answers[index]["id"].as_str().unwrap());
        assert_eq!(app.delete(&path).status, 204);
    }
    assert_eq!(app.get(&format!("{case}/posterior")).ok()["credible_set"], json!(["2"]));
}

#[test]
fn a_challenge_takes_no_more_entries_than_its_limit() {
    let replicas = Replicas::with(&[("LIMITS_ENTRIES", "2")]);
    for _ in 0..ROUNDS {
        let challenge = replicas.0.create("/v1/challenges", json!({"games": 1, "infected": 20}));
        let enter =
            |client: &Client, _| client.post(&format!("{challenge}/entries"), json!({"name": "x"}));
        assert_eq!(accepted(&replicas.race(6, enter), (413, "limit_exceeded")), 2);
    }
}

#[test]
fn callers_without_a_key_share_one_quota() {
    let replicas = Replicas::with(&[("ACCESS_OPEN", "true"), ("QUOTAS_RESOURCES", "1")]);
    replicas.0.database.key("so that the others are members", "admin");
    for _ in 0..ROUNDS {
        let replies =
            replicas.race(6, |client, _| client.post("/v1/sessions", json!({"infected": 5})));
        assert_eq!(accepted(&replies, (429, "quota_exceeded")), 1);
        replicas.0.delete(&replies.iter().find(|reply| reply.status == 201).unwrap().location());
    }
}

#[test]
fn large_and_small_requests_get_the_answers_of_their_places() {
    let replicas = Replicas::with(&[]);
    let settings = json!({"budget": 10_000, "identity_truth": 0.5, "seed": 4});
    let [alone, shared] = [(); 2].map(|()| replicas.0.create("/v1/sessions", settings.clone()));
    let ask = |client: &Client, session: &str, repeat: usize| {
        client.post(&format!("{session}/queries/identity"), json!({"node": 0, "repeat": repeat}))
    };
    let expected = ask(&replicas.0, &alone, 4 * 204 * ROUNDS).ok()["answers"].take();
    let expected = expected.as_array().unwrap();
    for _ in 0..ROUNDS {
        for reply in
            replicas.race(8, |client, index| ask(client, &shared, if index < 4 { 200 } else { 4 }))
        {
            let reply = reply.ok();
            let (answers, spent) =
                (reply["answers"].as_array().unwrap(), reply["spent"].as_u64().unwrap() as usize);
            assert_eq!(answers[..], expected[spent - answers.len()..spent]);
        }
    }
    let transcript = |session: &str| replicas.0.all(&format!("{session}/queries"), 1000);
    assert_eq!(transcript(&shared), transcript(&alone));
}
