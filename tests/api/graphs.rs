use serde_json::{Value, json};

use crate::support::{App, endless_job};

fn counts(graph: &Value) -> Value {
    json!([graph["nodes"], graph["edges"], graph["components"]])
}

#[test]
fn every_kind_is_generated_and_a_seed_repeats_it() {
    let app = App::start();
    let make = |graph: Value| app.post("/v1/graphs", json!({"graph": graph, "seed": 3})).ok();
    assert_eq!(counts(&make(json!({"kind": "grid", "rows": 3, "columns": 4}))), json!([12, 17, 1]));
    assert_eq!(
        counts(&make(json!({"kind": "small_world", "nodes": 100, "degree": 6}))),
        json!([100, 300, 1])
    );
    assert_eq!(
        counts(&make(json!({"kind": "scale_free", "nodes": 100, "edges_per_node": 1}))),
        json!([100, 99, 1])
    );
    let own = make(json!({"kind": "edges", "edges": [["a", "b"], ["b", "a"], [7, 7]]}));
    assert_eq!((counts(&own), own["warnings"].as_array().unwrap().len()), (json!([3, 1, 2]), 3));
    assert_eq!(counts(&make(json!({"kind": "stored", "id": own["id"]}))), json!([3, 1, 2]));

    let export = |graph: Value| {
        app.get(&format!("/v1/graphs/{}/export?format=csv", graph["id"].as_str().unwrap())).text
    };
    let random = json!({"kind": "erdos_renyi", "nodes": 200});
    assert_eq!(export(make(random.clone())), export(make(random)));
    app.post("/v1/graphs", json!({"graph": {"kind": "regular_tree"}})).problem(
        422,
        "invalid_value",
        "infinite",
    );

    let listed = app.all("/v1/graphs", 2);
    assert_eq!(listed.len(), 7);
    assert_eq!(listed[6]["name"], "grid", "newest first");
}

#[test]
fn a_file_is_read_raw_or_from_a_form() {
    let app = App::start();
    let table = "\u{feff}Source,Target\r\n007,7\r\nAnn Lee,7\r\n";
    let raw = app.send("POST", "/v1/graphs/import?name=raw", table).ok();
    assert_eq!((counts(&raw), &raw["name"]), (json!([3, 2, 1]), &json!("raw")));
    assert_eq!(raw["import"]["format"], "csv");

    let form = format!(
        "--b\r\nContent-Disposition: form-data; name=\"columns\"\r\n\r\nTarget,Source\r\n\
         --b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"x\\\"y.csv\"\r\n\r\n{table}\r\n--b--\r\n"
    );
    let multipart = app.header("content-type", "multipart/form-data; boundary=b");
    let reply = multipart.send("POST", "/v1/graphs/import", &form);
    assert_eq!(
        (counts(&reply.ok()), &reply.ok()["origin"]["filename"]),
        (json!([3, 2, 1]), &json!("x\"y.csv"))
    );
    let export = app.get(&format!("{}/export?format=csv", reply.location()));
    assert_eq!(export.header("content-disposition"), "attachment; filename=\"x_y.csv\"");
    multipart.send("POST", "/v1/graphs/import", &form[..form.len() - 12]).problem(
        400,
        "malformed_request",
        "multipart",
    );
}

#[test]
fn exports_round_trip_after_a_restart() {
    let mut app = App::start();
    // Large enough to be streamed in several pieces.
    let original = app.post("/v1/graphs", json!({"graph": {"kind": "scale_free", "nodes": 30000}}));
    app.restart(&[]);
    for format in ["edgelist", "csv", "graphml", "json"] {
        let file = app.get(&format!("{}/export?format={format}", original.location()));
        assert_eq!(
            counts(&app.send("POST", "/v1/graphs/import", file.text).ok()),
            counts(&original.ok()),
            "{format}"
        );
    }
}

#[test]
fn an_unreadable_file_stores_nothing() {
    let app = App::start();
    app.send("POST", "/v1/graphs/import", "").problem(422, "unreadable_file", "empty");
    let problem = app
        .send("POST", "/v1/graphs/import", "graph [\n node [ id 1 ]\n edge [ source")
        .problem(422, "unreadable_file", "line 3");
    assert_eq!(problem["line"], 3);
    app.send("POST", "/v1/graphs/import?colums=1,2", "a b").problem(
        422,
        "unknown_field",
        "`colums`",
    );
    app.send("POST", "/v1/graphs/import?name=%00", "a b").problem(422, "invalid_value", "name is");
    assert!(app.all("/v1/graphs", 10).is_empty());
}

#[test]
fn labels_reach_snapshots_and_a_session_outlives_its_graph() {
    let mut app = App::start();
    let gml = "graph [ node [ id 1 label \"Ann\" ] node [ id 2 label \"Bo\" ] edge [ source 1 target 2 ] ]";
    let reply = app.send("POST", "/v1/graphs/import", gml);
    let graph = json!({"kind": "stored", "id": reply.ok()["id"]});
    let session = app.create("/v1/sessions", json!({"graph": graph, "infected": 1, "source": 1}));

    let mut job = endless_job();
    (job["graph"], job["infected"]) = (graph, json!(2));
    let job = app.create("/v1/jobs", job);
    app.delete(&reply.location()).problem(409, "in_use", "unfinished job");
    app.post(&format!("{job}/cancel"), json!({})).ok();
    assert_eq!(app.delete(&reply.location()).status, 204);

    app.restart(&[]);
    let nodes = json!([
        {"id": "1", "label": "Ann", "degree": 1, "infected": true},
        {"id": "2", "label": "Bo", "degree": 1, "infected": false}
    ]);
    assert_eq!(app.get(&format!("{session}/snapshot?frontier=true")).ok()["nodes"], nodes);
    let guess = |node: &str| app.post(&format!("{session}/guess"), json!({"node": node}));
    guess("An").problem(422, "unknown_node", "An");
    guess("Bo").problem(422, "healthy_node", "Bo");
    assert_eq!(guess("Ann").ok()["guess"], "1");
}

#[test]
fn a_long_edge_list_in_a_request_becomes_a_stored_graph() {
    let app = App::start();
    let graph = json!({"kind": "edges", "edges": (0..1001).map(|node| [node, node + 1]).collect::<Vec<_>>()});
    app.post("/v1/sessions", json!({"graph": graph, "infected": 5000})).problem(
        422,
        "component_too_small",
        "1002",
    );
    assert!(app.all("/v1/graphs", 10).is_empty());
    let job = app.succeeded(&app.create(
        "/v1/jobs",
        json!({"graph": graph, "trials": 5, "strategies": [{"name": "center"}]}),
    ));
    assert_eq!(job["graph"], json!({"kind": "stored", "id": app.all("/v1/graphs", 10)[0]["id"]}));
}

#[test]
fn a_stored_graph_keeps_its_weights_and_directions() {
    let mut app = App::start();
    let kinds = |graph: &Value| (graph["weighted"] == true, graph["directed"] == true);
    let mut stored = Vec::new();
    for (weighted, directed) in [(false, false), (true, false), (false, true), (true, true)] {
        let edges = if weighted { json!([["b", "a", 2.5]]) } else { json!([["b", "a"]]) };
        let graph = json!({"kind": "edges", "edges": edges, "directed": directed});
        let graph = app.post("/v1/graphs", json!({"graph": graph})).ok();
        assert_eq!((kinds(&graph), counts(&graph)), ((weighted, directed), json!([2, 1, 1])));
        stored.push(graph);
    }
    // After a restart, a copy is made from the stored bytes.
    app.restart(&[]);
    for graph in stored {
        let copy = app.post("/v1/graphs", json!({"graph": {"kind": "stored", "id": graph["id"]}}));
        assert_eq!(kinds(&copy.ok()), kinds(&graph));
    }
}

#[test]
fn a_request_that_is_refused_for_quota_stores_no_graph() {
    let graph = json!({"kind": "edges", "edges": (0..1500).map(|node| [node, node + 1]).collect::<Vec<_>>()});
    let app = App::with(&[("QUOTAS_RESOURCES", "1"), ("JOBS_THREADS", "0")]);
    let member = app.key(&app.database.key("member", "member"));
    for collection in ["/v1/sessions", "/v1/investigations", "/v1/jobs", "/v1/challenges"] {
        let only = member.create(collection, json!({"graph": {"kind": "grid"}}));
        member.post(collection, json!({"graph": graph})).problem(
            429,
            "quota_exceeded",
            &collection[4..],
        );
        assert_eq!(app.database.number("SELECT COUNT(*) FROM graphs"), 0, "{collection}");
        member.delete(&only);
    }
    // The graph that comes with a request counts against the quota of graphs.
    member.create("/v1/sessions", json!({"graph": graph}));
    member.post("/v1/jobs", json!({"graph": graph})).problem(429, "quota_exceeded", "2 graphs");
    assert!(member.all("/v1/jobs", 10).is_empty());
}
