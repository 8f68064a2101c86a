use serde_json::{Value, json};

use crate::support::App;

/// A triangle of infected nodes with a tail, and two healthy contacts.
fn office() -> Value {
    let edges =
        [["ann", "bo"], ["bo", "cy"], ["cy", "ann"], ["cy", "di"], ["di", "ed"], ["ann", "=flo"]];
    json!({"graph": {"kind": "edges", "edges": edges}, "infected": ["ann", "bo", "cy", "di"], "identity_truth": 0.9})
}

fn said(kind: &str, node: &str, answer: Value) -> Value {
    json!({"type": kind, "node": node, "answer": answer})
}

fn probability(app: &App, path: &str, node: &str) -> f64 {
    let posterior = app.get(&format!("{path}/posterior")).ok();
    let entry = posterior["nodes"].as_array().unwrap().iter().find(|entry| entry["id"] == node);
    entry.unwrap()["probability"].as_f64().unwrap()
}

#[test]
fn answers_move_the_ranking_and_can_be_corrected() {
    let mut app = App::start();
    let path = app.create("/v1/investigations", office());
    assert_eq!(app.get(&path).ok()["answer_mode"], "persistent");
    let answers = format!("{path}/answers");
    let before = probability(&app, &path, "di");

    let confession = json!({"answers": [said("identity", "di", json!(true))]});
    let first = app.post(&answers, confession.clone()).ok()["answers"][0]["id"].clone();
    let first = format!("{answers}/{}", first.as_str().unwrap());
    let after = probability(&app, &path, "di");
    assert!(after > 3.0 * before, "{before} to {after}");

    let second = app.post(&answers, confession).ok()["answers"][0]["id"].clone();
    assert_eq!(probability(&app, &path, "di"), after, "a repeated persistent answer counted twice");
    assert_eq!(app.delete(&format!("{answers}/{}", second.as_str().unwrap())).status, 204);

    app.send("PUT", &first, said("identity", "di", json!(false)).to_string()).ok();
    app.restart(&[]);
    assert_eq!(app.get(&first).ok()["answer"], false);
    assert!(probability(&app, &path, "di") < before);
    app.delete(&first);
    app.delete(&first).problem(404, "not_found", "no answer");
    assert_eq!(probability(&app, &path, "di"), before);
}

#[test]
fn a_declined_question_is_no_evidence_and_is_not_advised_again() {
    let app = App::start();
    let path = app.create("/v1/investigations", office());
    let before = probability(&app, &path, "bo");
    let best = app.get(&format!("{path}/advice")).ok()["questions"][0].clone();
    let declined = json!({"type": best["type"], "node": best["node"], "answer": null});
    app.post(&format!("{path}/answers"), json!({"answers": [declined]})).ok();
    assert_eq!(probability(&app, &path, "bo"), before);
    let advice = app.get(&format!("{path}/advice?top=100")).ok();
    let questions = advice["questions"].as_array().unwrap();
    assert!(!questions.is_empty());
    assert!(
        questions
            .iter()
            .all(|next| (&next["type"], &next["node"]) != (&best["type"], &best["node"]))
    );
}

#[test]
fn contradictions_are_named_and_not_recorded() {
    let app = App::start();
    let mut settings = office();
    settings["identity_truth"] = json!(1);
    let path = app.create("/v1/investigations", settings);
    let answers = format!("{path}/answers");
    let first = app.post(&answers, json!({"answers": [said("identity", "ann", json!(true))]})).ok();
    let second = json!({"answers": [said("direction", "di", json!("cy")), said("identity", "bo", json!(true))]});
    let problem = app.post(&answers, second.clone()).problem(
        409,
        "contradictory_answers",
        "\"ann\" claims to be the source, \"bo\" claims",
    );
    assert_eq!(
        problem["answers"],
        json!([first["answers"][0], said("identity", "bo", json!(true))])
    );
    assert_eq!(app.all(&answers, 10).len(), 1);

    app.send("PATCH", &path, r#"{"identity_truth": 0.9}"#).ok();
    app.post(&answers, second).ok();
    app.send("PATCH", &path, r#"{"identity_truth": 1}"#).problem(
        409,
        "contradictory_answers",
        "\"bo\"",
    );
    assert_eq!(app.all(&answers, 2).len(), 3);
}

#[test]
fn bad_answers_are_named() {
    let app = App::start();
    let path = app.create("/v1/investigations", office());
    for (answer, code, words) in [
        (
            said("direction", "di", json!("ann")),
            "invalid_value",
            "The neighbours are: \"cy\", \"ed\"",
        ),
        (said("direction", "di", json!(true)), "invalid_value", "a neighbour's id"),
        (said("identity", "di", json!("yes")), "invalid_value", "true, false or null"),
        (said("identity", "ed", json!(true)), "healthy_node", "answers[0]"),
        (json!({"type": "identity", "node": "di"}), "invalid_value", "`answer`"),
    ] {
        app.post(&format!("{path}/answers"), json!({"answers": [answer]}))
            .problem(422, code, words);
    }
}

#[test]
fn pieces_are_listed_and_one_can_be_chosen() {
    let app = App::start();
    let mut settings = office();
    settings["infected"] = json!(["ann", "bo", "ed"]);
    let problem = app.post("/v1/investigations", settings.clone()).problem(
        422,
        "disconnected_infected",
        "sizes 2, 1",
    );
    assert_eq!(problem["pieces"][1], json!({"piece": 2, "size": 1, "examples": ["ed"]}));
    for (piece, size) in [(json!("largest"), 2), (json!(2), 1)] {
        settings["piece"] = piece;
        assert_eq!(app.post("/v1/investigations", settings.clone()).ok()["infected"], size);
    }
    settings["piece"] = json!(3);
    app.post("/v1/investigations", settings.clone()).problem(422, "invalid_value", "from 1 to 2");
    settings["infected"] = json!(["ann", "gus"]);
    app.post("/v1/investigations", settings).problem(422, "unknown_node", "\"gus\"");
}

#[test]
fn only_suspects_can_be_the_source() {
    let app = App::start();
    let mut settings = office();
    settings["suspects"] = json!(["di", "ann"]);
    let path = app.create("/v1/investigations", settings);
    assert!((probability(&app, &path, "di") + probability(&app, &path, "ann") - 1.0).abs() < 1e-9);
    assert_eq!(app.get(&format!("{path}/scores")).ok()["nodes"].as_array().unwrap().len(), 2);
    app.send("PATCH", &path, r#"{"suspects": null}"#).ok();
    assert!(probability(&app, &path, "bo") > 0.1);
}

#[test]
fn a_cases_only_graph_says_so_and_its_csv_holds_no_formula() {
    let app = App::start();
    let path =
        app.create("/v1/investigations", json!({"graph": office()["graph"], "infected": "all"}));
    assert_eq!(app.get(&path).ok()["cases_only"], true);
    let posterior = app.get(&format!("{path}/posterior")).ok();
    assert_eq!(posterior["exact"], false);
    assert!(posterior["note"].as_str().unwrap().contains("umor centrality"), "{posterior}");
    let table = app.get(&format!("{path}/posterior.csv")).text;
    assert_eq!(table.lines().count(), 7);
    assert!(table.contains(",'=flo,"), "{table}");
}

#[test]
fn the_order_of_the_infected_list_changes_nothing() {
    let app = App::start();
    let mut reversed = office();
    reversed["infected"].as_array_mut().unwrap().reverse();
    let posterior = |settings| {
        app.get(&format!("{}/posterior", app.create("/v1/investigations", settings))).ok()
    };
    assert_eq!(posterior(office()), posterior(reversed));
}

#[test]
fn the_infected_and_their_answers_can_be_uploaded() {
    let app = App::start();
    let graph = app.post("/v1/graphs", json!({"graph": office()["graph"]})).ok()["id"].clone();
    let import =
        format!("/v1/investigations/import?graph={}&identity_truth=0.9", graph.as_str().unwrap());
    let reply = app.send("POST", &import, "Name;Infected\nann;Yes\nbo;y\ncy;TRUE\ndi;no\n");
    assert_eq!((&reply.ok()["infected"], &reply.ok()["identity_truth"]), (&json!(3), &json!(0.9)));
    app.send("POST", &import, "ann\nbo\ngus\n").problem(422, "unknown_node", "line 3");

    let answers = format!("{}/answers", reply.location());
    let table = "type,node,answer\nidentity,ann,No\ndirection,cy,bo\nidentity,bo,\n";
    app.send("POST", &format!("{answers}/import"), table).ok();
    let recorded: Vec<_> =
        app.all(&answers, 10).iter().map(|answer| answer["answer"].clone()).collect();
    assert_eq!(json!(recorded), json!([false, "bo", null]));
    let bad = "type,node,answer\nidentity,ann,no\ndirection,bo,di\n";
    app.send("POST", &format!("{answers}/import"), bad).problem(422, "invalid_value", "line 3");
    assert_eq!(app.all(&answers, 10).len(), 3);
}
