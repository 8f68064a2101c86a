//! Two servers on one database.

use serde_json::json;

use crate::support::{App, Client, in_parallel};

#[test]
fn two_replicas_never_overspend_a_budget() {
    let app = App::start();
    let replica = app.database.serve(&[]);
    let path = app.create("/v1/sessions", json!({"infected": 30, "budget": 100}));
    let answered = in_parallel(12, |thread| {
        let client = if thread % 2 == 0 { &app.server.client } else { &replica.client };
        let mut answered = 0;
        loop {
            let reply = match thread {
                0 | 1 => client.post(
                    &format!("{path}/estimates"),
                    json!({"strategy": {"name": "sb_q"}, "budget": 4}),
                ),
                _ => client.post(
                    &format!("{path}/queries/identity"),
                    json!({"node": 3, "repeat": 1 + thread % 3}),
                ),
            };
            if reply.status != 200 {
                reply.problem(409, "budget_exhausted", "of the budget of 100 remain");
                return answered;
            }
            let reply = reply.json();
            answered +=
                reply["answers"].as_array().or(reply["transcript"].as_array()).unwrap().len();
        }
    });
    assert_eq!(answered.iter().sum::<usize>(), 100);
    assert_eq!(app.get(&path).ok()["spent"], 100);
    assert_eq!(app.all(&format!("{path}/queries"), 1000).len(), 100);
}

#[test]
fn a_replica_sees_at_once_what_another_did_to_a_session() {
    let app = App::start();
    let replica = app.database.serve(&[]);
    let (here, there) = (&app.server.client, &replica.client);
    let ask = |client: &Client, session: &str, repeat: u64| {
        client.post(&format!("{session}/queries/direction"), json!({"node": 3, "repeat": repeat}))
    };
    let [alone, shared] = [(); 2].map(|()| app.create("/v1/sessions", json!({"seed": 5})));
    let turns = [(here, 1), (here, 1), (there, 1), (here, 1), (there, 3), (here, 1), (here, 2)];
    for (client, repeat) in turns {
        assert_eq!(ask(client, &shared, repeat).ok(), ask(here, &alone, repeat).ok());
    }
    let transcript = |session: &str| app.all(&format!("{session}/queries"), 1000);
    assert_eq!(transcript(&shared), transcript(&alone));

    there.post(&format!("{shared}/guess"), json!({"node": 0})).ok();
    ask(here, &shared, 1).problem(409, "session_closed", "closed by a guess");
    assert_eq!(transcript(&shared).len(), 10);
    assert_eq!(there.delete(&alone).status, 204);
    ask(here, &alone, 1).problem(404, "not_found", "session");
}
