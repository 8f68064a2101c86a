//! An owner can take a shared graph back.

use serde_json::{Value, json};

use crate::support::{App, Client};

/// The owner of a shared graph, and two other members.
fn members(app: &App) -> ([Client; 3], String, Value) {
    let members =
        ["owner", "borrower", "entrant"].map(|name| app.key(&app.database.key(name, "member")));
    let edges = json!({"kind": "edges", "edges": [["ann", "bo"], ["bo", "cy"]]});
    let graph = members[0].post("/v1/graphs", json!({"graph": edges, "shared": true}));
    let on_it = json!({"graph": {"kind": "stored", "id": graph.ok()["id"]}, "infected": 2});
    (members, graph.location(), on_it)
}

#[test]
fn unsharing_withdraws_the_challenges_of_others() {
    let app = App::start();
    let ([owner, borrower, entrant], graph, mut rules) = members(&app);
    rules["games"] = json!(1);
    let [own, borrowed] =
        [&owner, &borrower].map(|maker| maker.create("/v1/challenges", rules.clone()));
    let enter = |client: &Client, challenge: &str| {
        client.post(&format!("{challenge}/entries"), json!({"name": "x"}))
    };
    let game = format!(
        "/v1/sessions/{}",
        enter(&entrant, &borrowed).ok()["sessions"][0].as_str().unwrap()
    );
    entrant.post(&format!("{game}/guess"), json!({"node": "bo"})).ok();
    let share =
        |shared: bool| owner.send("PATCH", &graph, json!({"shared": shared}).to_string()).ok();

    share(false);
    assert_eq!(entrant.get(&borrowed).ok()["withdrawn"], true);
    for member in [&borrower, &entrant] {
        enter(member, &borrowed).problem(403, "forbidden", "withdrawn");
    }
    for part in ["", "/snapshot", "/truth", "/queries", "/layout", "/scores"] {
        borrower.get(&format!("{game}{part}")).problem(404, "not_found", "no session");
        entrant.get(&format!("{game}{part}")).ok();
    }
    enter(&entrant, &own).ok();

    share(true);
    enter(&borrower, &borrowed).ok();
    borrower.get(&format!("{game}/snapshot")).ok();
}

#[test]
fn nothing_of_another_members_keeps_a_graph_from_being_deleted() {
    let app = App::with(&[("JOBS_THREADS", "0")]);
    let ([owner, borrower, entrant], graph, on_it) = members(&app);
    let [challenge, job] =
        ["/v1/challenges", "/v1/jobs"].map(|path| borrower.create(path, on_it.clone()));

    // The owner's own challenge does, and the refusal leaves the others' alone.
    let own = owner.create("/v1/challenges", on_it);
    owner.delete(&graph).problem(409, "in_use", "a challenge");
    assert_eq!(borrower.get(&challenge).ok()["withdrawn"], false);
    assert_eq!(borrower.get(&job).ok()["status"], "queued");

    assert_eq!((owner.delete(&own).status, owner.delete(&graph).status), (204, 204));
    assert_eq!(app.database.number("SELECT COUNT(*) FROM graph_data"), 0);
    entrant.post(&format!("{challenge}/entries"), json!({"name": "x"})).problem(
        403,
        "forbidden",
        "withdrawn",
    );
    let (failed, listed) = (borrower.get(&job).ok(), borrower.all("/v1/jobs", 10));
    assert_eq!((&failed["status"], &failed["error"]["status"]), (&json!("failed"), &json!(404)));
    assert_eq!(failed["error"]["type"], "urn:whotold:problem:not_found");
    assert_eq!(listed[0]["error"], failed["error"]);
    assert_eq!(
        borrower.tool("get_job", json!({"id": failed["id"]}))["structuredContent"]["error"],
        failed["error"]
    );
}
