//! Data that a release stored opens in every later one.
//!
//! Each folder of `tests/api/stored` holds a database as a release left it, and the responses
//! that the release then gave. Never change one. After a change of format, add a folder with
//! `WHOTOLD_TEST_RECORD=tests/api/stored/NAME cargo test --test api stored::`, once on each
//! database.

use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use crate::jobs::sweep;
use crate::support::{App, Client, Database, postgres_url, project_file};

const NO_JOBS: [(&str, &str); 1] = [("JOBS_THREADS", "0")];

/// The names of the database's file and of its responses' file.
fn files() -> (&'static str, &'static str) {
    if postgres_url().is_some() {
        ("postgres.sql", "postgres.json")
    } else {
        ("sqlite.db", "sqlite.json")
    }
}

/// Later releases may add fields.
fn holds(actual: &Value, recorded: &Value) -> bool {
    match (actual, recorded) {
        (Value::Object(actual), Value::Object(recorded)) => recorded
            .iter()
            .all(|(key, value)| actual.get(key).is_some_and(|field| holds(field, value))),
        (Value::Array(actual), Value::Array(recorded)) => {
            actual.len() == recorded.len() && actual.iter().zip(recorded).all(|(a, b)| holds(a, b))
        }
        _ => actual == recorded,
    }
}

fn respond(client: &Client, request: &Value) -> Value {
    let path = request["path"].as_str().unwrap();
    if request["body"].is_null() {
        client.get(path)
    } else {
        client.post(path, request["body"].clone())
    }
    .ok()
}

/// The folder's database, and what was recorded of it.
pub fn restore(folder: &Path) -> (Database, Value) {
    let (database, dump) = (Database::new(), folder.join(files().0));
    match database.url() {
        Some(_) => database.execute(&std::fs::read_to_string(dump).unwrap()),
        None => drop(std::fs::copy(dump, database.directory().join("whotold.db")).unwrap()),
    }
    let mut recorded: Value =
        serde_json::from_slice(&std::fs::read(folder.join(files().1)).unwrap()).unwrap();
    // The leaderboard of 0.1 gave away how the baselines did on open games.
    let requests = recorded["requests"].as_array_mut().unwrap().iter_mut();
    for request in requests.filter(|_| folder.ends_with("0.1")) {
        if let Some(Value::Array(baselines)) = request.pointer_mut("/response/entries/0/baselines")
        {
            baselines.fill(json!({"games": 1}));
        }
    }
    (database, recorded)
}

#[test]
fn an_upgrade_withdraws_a_challenge_on_a_graph_that_was_unshared() {
    for (maker, withdrawn) in [("'another member'", true), ("owner", false)] {
        let (database, recorded) = restore(&project_file("tests/api/stored/0.1"));
        database.execute(&format!(
            "UPDATE challenges SET graph_id = (SELECT MIN(id) FROM graphs), owner = {maker} WHERE owner <> 'whotold'"
        ));
        let server = database.serve(&NO_JOBS);
        let challenges =
            server.client.key(recorded["key"].as_str().unwrap()).all("/v1/challenges", 10);
        let flags: Vec<_> =
            challenges.iter().map(|challenge| challenge["withdrawn"] == true).collect();
        assert_eq!(flags, [false, withdrawn, false, false, false]);
        assert_eq!(challenges[0]["name"], "A hiding source, with dates", "the upgrade adds it");
    }
}

#[test]
fn every_released_database_opens_whole() {
    if let Ok(folder) = std::env::var("WHOTOLD_TEST_RECORD") {
        record(&project_file(&folder));
    }
    let folders: Vec<_> = std::fs::read_dir(project_file("tests/api/stored")).unwrap().collect();
    assert!(!folders.is_empty());
    for folder in folders {
        let folder = folder.unwrap().path();
        let (database, recorded) = restore(&folder);
        let server = database.serve(&[]);
        let client = server.client.key(recorded["key"].as_str().unwrap());
        for request in recorded["requests"].as_array().unwrap() {
            let actual = respond(&client, request);
            assert!(holds(&actual, &request["response"]), "{folder:?}: {request} is now {actual}");
        }
        assert_eq!(
            client.succeeded(recorded["unfinished"].as_str().unwrap())["results"][0]["trials"],
            600
        );
    }
}

fn record(folder: &Path) {
    let mut app = App::start();
    let key = app.database.key("fixture", "member");
    let client = app.key(&key);
    let gml = "graph [ node [ id 1 label \"Zoë\" ] node [ id 2 ] node [ id 3 ] node [ id 4 ] node [ id 5 ] \
               edge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 3 target 1 ] edge [ source 3 target 4 ] ]";
    let imported = client.send("POST", "/v1/graphs/import", gml);
    let graph = json!({"kind": "stored", "id": imported.ok()["id"]});
    let generated =
        client.create("/v1/graphs", json!({"graph": {"kind": "grid", "rows": 2, "columns": 3}}));
    let liars = json!({"kind": "liars", "share": 0.5, "honest": 0.9, "liar": 0.1});
    let closed = client.create("/v1/sessions", json!({"infected": 6, "identity_truth": 0.5}));
    let open = client.create("/v1/sessions", json!({"graph": graph, "infected": "all", "identity_truth": liars, "direction_truth": 0.5, "answer_mode": "persistent"}));
    let both = |node| {
        [json!({"type": "identity", "node": node}), json!({"type": "direction", "node": node})]
    };
    let questions = json!({"questions": ([1, 2, 3, 4].map(both).concat())});
    client.post(&format!("{closed}/queries"), questions.clone()).ok();
    client.post(&format!("{closed}/guess"), json!({"node": 1})).ok();
    let case = client.create(
        "/v1/investigations",
        json!({"graph": graph, "infected": [1, 2, 3], "suspects": [1, 2]}),
    );
    let answers = [("identity", json!(false)), ("direction", json!(4)), ("direction", json!(null))]
        .map(|(kind, answer)| json!({"type": kind, "node": 3, "answer": answer}));
    client.post(&format!("{case}/answers"), json!({"answers": answers})).ok();
    let grown = grown_case(&client);
    let timed = json!({"spread": {"model": "sir", "rate": 4}, "infected": 6, "time_error": 0.1});
    let timed = client.create("/v1/sessions", timed);
    client.post(&format!("{timed}/queries/time"), json!({"node": 0})).ok();
    client.post(&format!("{timed}/guess"), json!({"node": 0})).ok();
    let small = json!({"infected": 20, "trials": 40, "strategies": [{"name": "id_q", "repetitions": 1}, {"name": "center"}]});
    let (job, plan) = (client.create("/v1/jobs", small.clone()), client.create("/v1/plans", small));
    client.succeeded(&job);
    client.succeeded(&plan);
    let challenge = client.create("/v1/challenges", json!({"games": 2, "infected": 6}));
    let entry = client.post(&format!("{challenge}/entries"), json!({"name": "x"}));
    client
        .post(
            &format!("/v1/sessions/{}/guess", entry.ok()["sessions"][0].as_str().unwrap()),
            json!({"node": 0}),
        )
        .ok();
    assert!(app.server.terminate().success());
    app.restart(&NO_JOBS);
    let unfinished = app.key(&key).create("/v1/jobs", sweep());
    assert!(app.server.terminate().success());
    save(&app.database, &folder.join(files().0));

    app.restart(&NO_JOBS);
    let mut requests = Vec::new();
    for (path, parts) in [
        (imported.location(), &["", "/export?format=json"][..]),
        (generated, &["", "/export?format=json"]),
        (closed, &["", "/snapshot?frontier=true", "/queries", "/truth"]),
        (open.clone(), &["", "/snapshot"]),
        (case, &["", "/snapshot?frontier=true", "/answers"]),
        (grown, &["", "/people?everyone=true", "/contacts", "/answers", "/export"]),
        (timed, &["", "/snapshot", "/truth"]),
        (job, &["", "?baseline=1"]),
        (plan, &[""]),
        (challenge, &["", "/leaderboard"]),
        (entry.location(), &[""]),
    ] {
        requests.extend(parts.iter().map(|part| json!({"path": format!("{path}{part}")})));
    }
    // An open game must go on giving the answers that it would have given.
    requests.push(json!({"path": format!("{open}/queries"), "body": questions}));
    for request in &mut requests {
        request["response"] = respond(&app.key(&key), request);
    }
    let recorded = json!({"key": key, "unfinished": unfinished, "requests": requests});
    std::fs::write(folder.join(files().1), format!("{recorded}\n")).unwrap();
}

/// An investigation with every kind of state, time, contact and answer.
fn grown_case(client: &Client) -> String {
    let people = "id,name,status,onset,infector\n1,Zoë,recovered,2026-11-01,nobody\n\
                  2,Bo,active,2026-11-03 09:30,1\n3,Cy,confirmed,,1 or 2\n4,Di,unknown,,outsider\n5,Ed,negative,,\n";
    let contacts = "from,to,weight\n1,2,2.5\n2,3,1\n3,5,1\n4,6,0.5\n";
    let settings =
        r#"{"contacts": {"directed": true}, "time_error": 0.5, "observed_at": "2026-11-09"}"#;
    let parts = [("people", people), ("contacts", contacts), ("settings", settings)];
    let case = client.form("/v1/investigations/files", &parts).location();
    let answers = [
        ("identity", json!(false)),
        ("state", json!(true)),
        ("time", json!("2026-11-05")),
        ("time", json!(null)),
    ]
    .map(|(kind, answer)| json!({"type": kind, "node": 4, "answer": answer}));
    client.post(&format!("{case}/answers"), json!({"answers": answers})).ok();
    client.delete(&format!("{case}/contacts?from=1&to=2")).ok();
    case
}

fn save(database: &Database, file: &Path) {
    assert!(!file.exists(), "{file:?} is released");
    std::fs::create_dir_all(file.parent().unwrap()).unwrap();
    let Some(url) = database.url() else {
        return database.execute(&format!("VACUUM INTO '{}'", file.display()));
    };
    let dump = Command::new("pg_dump")
        .args(["--inserts", "--no-owner", "--no-comments", &url])
        .output()
        .unwrap();
    let text = String::from_utf8(dump.stdout).unwrap();
    let statements = text
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with("--") && !line.starts_with('\\'));
    std::fs::write(file, statements.flat_map(|line| [line, "\n"]).collect::<String>()).unwrap();
}

#[test]
fn a_database_from_a_newer_release_is_refused_untouched() {
    let mut app = App::start();
    app.create("/v1/sessions", json!({}));
    assert!(app.server.terminate().success());
    app.database.execute(
        "INSERT INTO _sqlx_migrations (version, description, success, checksum, execution_time) \
         SELECT 9999, 'from the future', success, checksum, 0 FROM _sqlx_migrations WHERE version = 1; \
         DELETE FROM marks",
    );
    let file = || std::fs::read(app.database.directory().join("whotold.db")).ok();
    let before = file();
    for command in [&["serve"][..], &["worker"], &["keys", "create"]] {
        let output = app.database.run(command);
        assert!(!output.status.success());
        assert!(
            String::from_utf8_lossy(&output.stderr).contains("version 9999, from a newer release"),
            "{output:?}"
        );
    }
    assert!(file() == before);
    assert_eq!(app.database.number("SELECT COUNT(*) FROM marks"), 0);
}
