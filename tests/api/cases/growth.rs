use serde_json::{Value, json};

use super::{chain, chance, item, office, patch, ranking, say, sayings};
use crate::support::App;

#[test]
fn answers_survive_every_edit_on_every_replica() {
    let app = App::start();
    let other = app.database.serve(&[]);
    let case = office(&app);
    let (people, contacts) = (format!("{case}/people"), format!("{case}/contacts"));
    let answers = || other.client.all(&format!("{case}/answers"), 100);
    let (before, first) = (answers(), ranking(&other.client, &case));

    let newcomer = json!({"id": "Eve Lund", "time": "2026-10-25", "contacts": ["Carlos Ruiz"]});
    let changes = json!({"people": [newcomer, {"id": "Omar Haddad", "state": "healthy"}]});
    let changed = patch(&app, &people, changes).ok();
    assert_eq!(
        changed["items"][0],
        json!({"id": "Eve Lund", "state": "infected", "time": "2026-10-25"})
    );
    assert_eq!(ranking(&other.client, &case)[0]["id"], "Eve Lund");
    app.post(&contacts, json!({"edges": [["Eve Lund", "Li Wei", 3]]})).ok();
    assert_eq!(app.get(&format!("{contacts}?node=Eve%20Lund")).ok()["items"][0]["weight"], 3.0);
    app.delete(&format!("{contacts}?from=Eve%20Lund&to=Li%20Wei")).ok();
    app.delete(&format!("{contacts}?from=Eve%20Lund&to=Li%20Wei")).problem(
        404,
        "not_found",
        "no contact",
    );
    app.delete(&format!("{people}?node=Eve%20Lund")).ok();
    app.delete(&format!("{people}?node=Li%20Wei")).problem(409, "in_use", "2 answers");
    patch(&app, &people, json!({"people": [{"id": "Omar Haddad", "state": "unknown"}]})).ok();
    assert_eq!((answers(), ranking(&other.client, &case)), (before, first));
}

#[test]
fn an_answer_that_cannot_count_is_kept_until_it_can() {
    let app = App::start();
    let case = office(&app);
    let aside = || -> Vec<Value> {
        let answers = app.all(&format!("{case}/answers"), 100).into_iter();
        answers.filter(|it| it["set_aside"].is_string()).map(|it| it["node"].clone()).collect()
    };
    let jack = |state| {
        patch(
            &app,
            &format!("{case}/people"),
            json!({"people": [{"id": "Jack Turner", "state": state}]}),
        )
        .ok()
    };
    assert_eq!(jack("healthy")["items"][0]["time"], Value::Null);
    let cut = app.delete(&format!("{case}/contacts?from=Maria%20Garcia&to=Tom%20Becker")).ok();
    assert!(cut["warnings"][0].as_str().unwrap().starts_with("2 answers are kept"), "{cut}");
    assert_eq!(aside(), ["Tom Becker", "Jack Turner"]);
    assert!(app.get(&format!("{case}/reconstruction")).ok()["answers"][0]["untrue"].is_null());
    jack("infected");
    app.post(&format!("{case}/contacts"), json!({"edges": [["Tom Becker", "Maria Garcia"]]})).ok();
    assert!(aside().is_empty());
}

#[test]
fn a_new_teller_becomes_a_contact_and_is_reported() {
    let app = App::start();
    let case = app.create("/v1/investigations", chain());
    let warnings =
        |node, teller| say(&app, &case, "direction", node, json!(teller)).ok()["warnings"].take();
    assert_eq!(warnings("Ben", "Ada"), Value::Null);
    assert_eq!(warnings("Cyr", "Ada"), json!(["Now in contact: \"Ada\" with \"Cyr\"."]));
    assert_eq!(warnings("Ada", "Xan")[0], "New to the case: \"Xan\".");
    assert_eq!(item(&app.get(&format!("{case}/people")).ok()["items"], "Xan")["state"], "unknown");
    assert!(chance(&app, &case, "Xan") > 0.2);
}

#[test]
fn merging_keeps_contacts_answers_times_and_suspects() {
    let app = App::start();
    let case = app.create("/v1/investigations", chain());
    let twin =
        json!({"people": [{"id": "ben ", "time": "2026-11-07", "contacts": ["Eva", "Cyr"]}]});
    let added = patch(&app, &format!("{case}/people"), twin).ok();
    assert!(added["warnings"][1].as_str().unwrap().contains("looks like \"Ben\""), "{added}");
    say(&app, &case, "identity", "ben ", json!(false)).ok();
    say(&app, &case, "direction", "Cyr", json!({"kind": "one_of", "nodes": ["Ben", "ben "]})).ok();
    patch(&app, &case, json!({"suspects": ["Ada", "Ben"]})).ok();

    let merge =
        |from, into| app.post(&format!("{case}/people/merge"), json!({"from": from, "into": into}));
    assert_eq!(merge("Ben", "ben ").ok()["suspects"], json!(["Ada", "ben "]));
    assert_eq!(
        sayings(&app, &case),
        json!([["ben ", false], ["Cyr", "ben "], ["ben ", "2026-11-06"]])
    );
    assert_eq!(app.get(&format!("{case}/neighbors?node=ben%20")).ok()["node"]["degree"], 3);
    merge("Ben", "Ada").problem(422, "unknown_node", "\"Ben\"");
    merge("Ada", "Ada").problem(422, "invalid_value", "one person already");
    patch(&app, &format!("{case}/people"), json!({"people": [{"id": "Eva", "state": "healthy"}]}))
        .ok();
    merge("Eva", "Ada").problem(422, "invalid_value", "one has heard and one has not");
}

#[test]
fn a_case_outlives_its_graph_and_refuses_an_edit_that_splits_it() {
    let app = App::start();
    let graph = app.post("/v1/graphs", json!({"graph": chain()["graph"]}));
    let stored = json!({"kind": "stored", "id": graph.ok()["id"]});
    let case =
        app.create("/v1/investigations", json!({"graph": stored, "infected": ["Ada", "Ben"]}));
    assert_eq!(app.delete(&graph.location()).status, 204);
    let infect = |id| patch(&app, &format!("{case}/people"), json!({"people": [{"id": id}]}));
    assert_eq!(
        infect("Eva").problem(422, "disconnected_infected", "Nothing was changed")["people"],
        json!(["Eva"])
    );
    infect("Cyr").ok();
    assert_eq!(app.get(&format!("{case}/neighbors?node=Cyr")).ok()["neighbors"][1]["id"], "Dov");
    patch(&app, &case, json!({"others": "unknown"})).ok();
    say(&app, &case, "state", "Eva", json!(true)).ok();
    let between = item(&app.get(&format!("{case}/reconstruction")).ok()["nodes"], "Dov");
    assert!(between["infected"].as_f64() > Some(0.999), "{between}");
}

#[test]
fn a_one_way_contact_is_edited_one_way_only_where_the_spread_follows_it() {
    let app = App::start();
    let graph = json!({"kind": "edges", "edges": [["a", "b", 2], ["b", "c", 4]], "directed": true});
    let case = app.create("/v1/investigations", json!({"graph": graph, "infected": ["a", "b"]}));
    let add = |edge| {
        app.post(&format!("{case}/contacts"), json!({"edges": [edge]})).ok();
        let contacts = app.all(&format!("{case}/contacts"), 2);
        contacts.iter().map(|it| json!([it["from"], it["to"], it["weight"]])).collect::<Value>()
    };
    assert_eq!(add(json!(["b", "a", 7])), json!([["a", "b", 7.0], ["b", "c", 4.0]]));
    patch(&app, &case, json!({"spread": {"directed": true}})).ok();
    assert_eq!(chance(&app, &case, "a"), 1.0);
    assert_eq!(add(json!(["b", "a"])), json!([["a", "b", 7.0], ["b", "a", 4.0], ["b", "c", 4.0]]));
    app.delete(&format!("{case}/contacts?from=a&to=b")).ok();
    assert_eq!(chance(&app, &case, "b"), 1.0);
}

#[test]
fn an_agent_grows_a_case_over_mcp() {
    let app = App::start();
    let call = |name, arguments| {
        let mut result = app.tool(name, arguments);
        assert_eq!(result["isError"], false, "{result}");
        result["structuredContent"].take()
    };
    let people = "id,onset,infector\nAda,2026-11-01,\nBen,2026-11-05,Ada\nB.,2026-11-05,\n";
    let id = call("investigate_tables", json!({"people": people, "settings": {"name": "x"}}))["id"]
        .take();
    call("merge_people", json!({"id": id, "from": "B.", "into": "Ben"}));
    call("update_people", json!({"id": id, "people": [{"id": "Cyr", "time": "2026-10-20"}]}));
    call("add_contacts", json!({"id": id, "edges": [["Cyr", "Ada"], ["Cyr", "Ben"]]}));
    call("remove_contact", json!({"id": id, "from": "Cyr", "to": "Ben"}));
    let nobody = json!([{"type": "direction", "node": "Cyr", "answer": {"kind": "nobody"}}]);
    call("record_answers", json!({"id": id, "answers": nobody}));
    assert_eq!(call("update_investigation", json!({"id": id, "changes": {"seed": 4}}))["seed"], 4);
    assert_eq!(call("list_people", json!({"id": id}))["items"].as_array().unwrap().len(), 3);
    assert_eq!(call("list_answers", json!({"id": id}))["items"][0]["answer"], "Ada");
    assert_eq!(
        call("get_finding", json!({"id": id, "checks": true}))["sensitivity"]["leader"]["id"],
        "Cyr"
    );
    assert_eq!(
        item(&call("get_reconstruction", json!({"id": id}))["nodes"], "Ben")["tellers"][0]["id"],
        "Ada"
    );
}
