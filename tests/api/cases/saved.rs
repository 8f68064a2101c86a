use serde_json::{Value, json};

use super::{FILES, chain, item, office, patch, ranking, say, sayings};
use crate::stored::restore;
use crate::support::{App, project_file};

#[test]
fn an_export_is_the_same_case_on_another_server() {
    let (mut here, there) = (App::start(), App::start());
    let mut directed = chain();
    directed["graph"]["directed"] = true.into();
    directed["graph"]["edges"][0] = json!(["Ada", "Ben", 0.1]);
    directed["spread"] =
        json!({"model": "cascade", "delay": {"mean": 5}, "directed": true, "weights": true});
    let cases = [office(&here), here.create("/v1/investigations", directed)];
    here.delete(&format!("{}/contacts?from=Maria%20Garcia&to=Tom%20Becker", cases[0])).ok();
    patch(
        &here,
        &cases[0],
        json!({"suspects": ["Carlos Ruiz", "Ben Adler"], "seed": 7, "name": "x"}),
    )
    .ok();
    patch(
        &here,
        &format!("{}/people", cases[1]),
        json!({"people": [{"id": "Ada", "label": "Zoë"}]}),
    )
    .ok();
    say(&here, &cases[1], "time", "Dov", json!("2026-11-14T09:30:00")).ok();
    say(&here, &cases[1], "direction", "Ada", json!({"kind": "outsider"})).ok();
    here.restart(&[]);
    for case in cases {
        let export = here.get(&format!("{case}/export")).text;
        let copy = there.form(FILES, &[("case", &export)]).location();
        assert_eq!(there.get(&format!("{copy}/export")).text, export);
        assert_eq!(ranking(&there, &copy), ranking(&here, &case));
        assert_eq!(sayings(&there, &copy), sayings(&here, &case));
        assert_eq!(there.send("POST", FILES, &export).status, 201, "a bare body");
    }
}

#[test]
fn a_damaged_export_is_named() {
    let app = App::start();
    let export = app.get(&format!("{}/export", app.create("/v1/investigations", chain()))).ok();
    for (pointer, value, code, words) in [
        ("/version", json!(2), "invalid_value", "version 2"),
        ("/contacts/0/1", json!(99), "invalid_value", "contacts[0]"),
        ("/contacts/0/2", json!(-1), "invalid_value", "weight"),
        ("/people/1/id", json!("Ada"), "invalid_value", "listed twice"),
        ("/people/1/state", json!("healthy"), "invalid_value", "has a time"),
        ("/settings/time_truth", json!(7), "invalid_value", "time_truth"),
        (
            "/answers",
            json!([{"type": "state", "node": "Zed", "answer": true}]),
            "unknown_node",
            "answers[0]",
        ),
    ] {
        let mut damaged = export.clone();
        *damaged.pointer_mut(pointer).unwrap() = value;
        app.form(FILES, &[("case", damaged.to_string())]).problem(422, code, words);
    }
}

#[test]
fn the_first_web_apps_download_opens_as_far_as_it_goes() {
    let (here, there) = (App::start(), App::start());
    let graph = json!({"kind": "stored", "id": here.post("/v1/graphs", json!({"graph": chain()["graph"]})).ok()["id"]});
    let case = here
        .create("/v1/investigations", json!({"graph": graph, "infected": ["Ada", "Ben", "Cyr"]}));
    let answers = say(&here, &case, "direction", "Cyr", json!("Dov")).ok()["answers"].take();
    let investigation = json!({
        "id": "x", "name": null, "graph": graph, "infected": 3, "identity_truth": 1.0, "direction_truth": 0.8,
        "answer_mode": "persistent", "suspects": null, "cases_only": false, "warnings": [], "answers": 1
    });
    let download = json!({"investigation": investigation, "answers": answers, "posterior": {"nodes": ranking(&here, &case)}});
    let parts = [("case", download.to_string())];
    assert_eq!(ranking(&here, &here.form(FILES, &parts).location()), ranking(&here, &case));
    let elsewhere = there.form(FILES, &parts);
    assert!(elsewhere.ok()["warnings"][0].as_str().unwrap().contains("does not hold the contacts"));
    assert_eq!(
        (&elsewhere.ok()["infected"], sayings(&there, &elsewhere.location())),
        (&json!(3), json!([["Cyr", "Dov"]]))
    );
}

/// The stored case is on a triangle of cases, where 3 names the healthy 4. The graph also has a 5.
#[test]
fn a_case_of_the_first_release_can_grow_with_or_without_its_graph() {
    for (keeps_graph, people) in [(true, 5), (false, 4)] {
        let (database, recorded) = restore(&project_file("tests/api/stored/0.1"));
        let server = database.serve(&[("JOBS_THREADS", "0")]);
        let client = server.client.key(recorded["key"].as_str().unwrap());
        let old = client.all("/v1/investigations", 10).remove(0);
        let case = format!("/v1/investigations/{}", old["id"].as_str().unwrap());
        if !keeps_graph {
            assert_eq!(
                client
                    .delete(&format!("/v1/graphs/{}", old["graph"]["id"].as_str().unwrap()))
                    .status,
                204
            );
        }
        let state = || -> (Vec<Value>, Value) {
            (client.all(&format!("{case}/answers"), 10), ranking(&client, &case))
        };
        let before = state();
        assert_eq!(patch(&client, &case, json!({"name": "old"})).ok()["size"]["people"], people);
        assert_eq!(state(), before);
        patch(&client, &format!("{case}/people"), json!({"people": [{"id": 4}]})).ok();
        assert_eq!(state().0, before.0);
        let tellers =
            item(&client.get(&format!("{case}/reconstruction")).ok()["nodes"], "4")["tellers"]
                .take();
        assert_eq!(tellers[0]["id"], "3");
    }
}
