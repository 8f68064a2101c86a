use serde_json::{Value, json};

use crate::support::{App, Client, eventually};

fn result(client: &Client, name: &str, arguments: Value) -> Value {
    let mut result = client.tool(name, arguments);
    assert_eq!(result["isError"], false, "{result}");
    result["structuredContent"].take()
}

fn refusal(client: &Client, name: &str, arguments: Value) -> String {
    let result = client.tool(name, arguments);
    assert_eq!(result["isError"], true, "{result}");
    result["content"][0]["text"].as_str().unwrap().to_owned()
}

#[test]
fn the_handshake_teaches_the_rules_and_schemas_are_self_contained() {
    let app = App::start();
    let hello = json!({"protocolVersion": "2025-06-18", "capabilities": {}, "clientInfo": {"name": "test", "version": "1"}});
    let reply = app.rpc("initialize", hello);
    assert!(reply.ok()["result"]["instructions"].as_str().unwrap().contains("ask_direction"));
    assert!(reply.headers.get("mcp-session-id").is_none(), "any replica must be able to go on");
    let tools = app.rpc("tools/list", json!({}));
    assert!(!tools.text.contains("$ref"));
    assert!(
        tools.ok()["result"]["tools"]
            .as_array()
            .unwrap()
            .iter()
            .all(|tool| tool["inputSchema"]["type"] == "object")
    );
}

#[test]
fn an_agent_plays_a_challenge_from_short_results() {
    let app = App::start();
    app.create("/v1/challenges", json!({"games": 1, "direction_truth": 1}));
    let challenge = result(&app, "list_challenges", json!({}))["items"][0]["id"].take();
    let entry = result(&app, "enter_challenge", json!({"id": challenge, "name": "agent"}));
    let id = &entry["games"][0];
    assert!(refusal(&app, "get_advice", json!({"id": id})).contains("Call top_nodes"));

    let summary = result(&app, "get_summary", json!({"id": id}));
    assert_eq!(
        summary["snapshot"],
        json!({"infected": 400, "edges": 399, "healthy_neighbors": 402, "is_tree": true})
    );
    let top = result(&app, "top_nodes", json!({"id": id}));
    let mut node = top["nodes"][0]["id"].clone();
    let around = result(&app, "get_neighbors", json!({"id": id, "node": node}));
    assert_eq!(around["neighbors"].as_array().unwrap().len(), 3);
    assert!([summary, top, around].iter().all(|result| result.to_string().len() < 700));

    while result(&app, "ask_identity", json!({"id": id, "node": node}))["answers"][0] == false {
        node = result(&app, "ask_direction", json!({"id": id, "node": node}))["answers"][0].take();
    }
    assert_eq!(result(&app, "guess", json!({"id": id, "node": node}))["correct"], true);
    assert_eq!(
        result(&app, "get_leaderboard", json!({"id": challenge}))["entries"][0]["detected"],
        1
    );
}

#[test]
fn errors_say_what_to_do_instead() {
    let app = App::start();
    let id = result(&app, "start_game", json!({"budget": 2}))["id"].take();
    assert!(
        refusal(&app, "ask_identity", json!({"id": id, "node": 1, "repeat": 3}))
            .contains("call guess")
    );
    assert!(
        refusal(&app, "ask_identity", json!({"id": id, "node": "nobody"})).contains("top_nodes")
    );
    assert!(refusal(&app, "start_game", json!({"budjet": 2})).contains("`budget`"));
    let unknown = app.rpc("tools/call", json!({"name": "cheat"}));
    assert!(unknown.json()["error"]["message"].as_str().unwrap().contains("start_game"));
}

#[test]
fn an_agent_investigates_and_runs_a_job() {
    let app = App::start();
    let graph = json!({"kind": "edges", "edges": [["a", "b"], ["b", "c"], ["c", "d"]]});
    let id = result(
        &app,
        "start_investigation",
        json!({"graph": graph, "infected": ["a", "b", "c"]}),
    )["id"]
        .take();
    assert_ne!(result(&app, "get_advice", json!({"id": id}))["questions"], json!([]));
    let answers = json!([{"type": "identity", "node": "c", "answer": true}]);
    let answer = result(&app, "record_answers", json!({"id": id, "answers": answers}))["answers"]
        [0]["id"]
        .take();
    let likeliest = || result(&app, "get_posterior", json!({"id": id}))["nodes"][0].take();
    assert_eq!(likeliest(), json!({"id": "c", "probability": 1.0}));
    result(&app, "delete_answer", json!({"id": id, "answer": answer}));
    assert_ne!(likeliest()["id"], "c");

    let id =
        result(&app, "start_job", json!({"trials": 50, "strategies": [{"name": "id_q"}]}))["id"]
            .take();
    let job = eventually("the job ends", || {
        Some(result(&app, "get_job", json!({"id": id}))).filter(|job| job["status"] == "succeeded")
    });
    assert_eq!(job["results"][0]["trials"], 50);
}

#[test]
fn a_whole_number_may_have_a_point_over_mcp_and_rest() {
    let app = App::start();
    let settings =
        json!({"budget": 30.0, "infected": 20.0, "graph": {"kind": "regular_tree", "degree": 4.0}});
    let game = app.tool("start_game", settings.clone())["structuredContent"].take();
    for game in [&game, &app.post("/v1/sessions", settings).ok()] {
        assert_eq!(
            json!([game["budget"], game["infected"], game["graph"]["degree"]]),
            json!([30, 20, 4])
        );
    }
    let asked = app.tool("ask_identity", json!({"id": game["id"], "node": 3.0, "repeat": 2.0}));
    assert_eq!(asked["structuredContent"]["spent"], 2);
    app.post("/v1/sessions", json!({"budget": 30.5})).problem(
        422,
        "invalid_value",
        "a whole number",
    );
}
