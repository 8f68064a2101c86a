use std::collections::HashMap;

use serde_json::{Value, json};

use crate::challenges::win;
use crate::documents::operations;
use crate::support::{App, Client, Database, Process, endless_job, eventually, tail};

/// One of each resource, by its collection's name or its parameter's.
fn resources(owner: &Client) -> HashMap<&'static str, String> {
    let graph =
        owner.create("/v1/graphs", json!({"graph": {"kind": "grid", "rows": 2, "columns": 2}}));
    let own_graph = json!({"kind": "grid", "rows": 2, "columns": 4});
    let case =
        owner.create("/v1/investigations", json!({"graph": own_graph, "identity_truth": 0.9}));
    let answer = owner.post(
        &format!("{case}/answers"),
        json!({"answers": [{"type": "identity", "node": 0, "answer": false}]}),
    );
    let challenge = owner.create("/v1/challenges", json!({"games": 1, "infected": 5}));
    let tiny =
        json!({"trials": 1, "infected": 2, "strategies": [{"name": "id_q", "repetitions": 1}]});
    let (job, plan) = (owner.create("/v1/jobs", tiny.clone()), owner.create("/v1/plans", tiny));
    owner.ended(&job);
    HashMap::from([
        ("graphs", tail(&graph)),
        ("sessions", tail(&owner.create("/v1/sessions", json!({"infected": 5, "time_error": 1})))),
        ("investigations", tail(&case)),
        ("answer_id", answer.ok()["answers"][0]["id"].as_str().unwrap().to_owned()),
        ("jobs", tail(&job)),
        ("plans", tail(&plan)),
        ("entry_id", tail(&owner.create(&format!("{challenge}/entries"), json!({"name": "x"})))),
        ("challenges", tail(&challenge)),
    ])
}

/// A request that the resource's owner would have accepted, so that a refusal is about access.
fn valid_request(method: &str, route: &str, ids: &HashMap<&str, String>) -> (String, String) {
    let collection = route.split('/').nth(2).unwrap_or_default();
    let mut path = route.replace("{id}", ids.get(collection).map_or("", String::as_str));
    path = path.replace("{answer_id}", &ids["answer_id"]).replace("{entry_id}", &ids["entry_id"]);
    let answer = json!({"type": "identity", "node": 1, "answer": false});
    let stored = json!({"kind": "stored", "id": ids["graphs"]});
    let body = match (method, tail(route).as_str(), collection) {
        (_, "neighbors", _) => return (format!("{path}?node=0"), String::new()),
        (_, "files", _) => return (path, "id\nann\n".to_owned()),
        ("DELETE", "people", _) => return (format!("{path}?node=3"), String::new()),
        ("DELETE", "contacts", _) => return (format!("{path}?from=0&to=1"), String::new()),
        (_, "people", _) => json!({"people": [{"id": 1, "time": 2}]}),
        (_, "contacts", _) => json!({"edges": [[0, 5]]}),
        (_, "merge", _) => json!({"from": 7, "into": 6}),
        (_, "import", "graphs") => return (path, "a b\n".to_owned()),
        (_, "node-lists", _) => return (path, "0\n1\n".to_owned()),
        (_, "import", _) if route.contains("answers") => {
            return (path, "type,node,answer\nidentity,2,no\n".to_owned());
        }
        (_, "import", _) => {
            return (format!("{path}?graph={}", ids["graphs"]), "0\n1\n".to_owned());
        }
        (_, "identity" | "direction" | "time" | "guess", _) => json!({"node": 0}),
        (_, "queries", _) => json!({"questions": [{"type": "identity", "node": 0}]}),
        (_, "answers", _) => json!({"answers": [answer]}),
        ("PUT", _, _) => answer,
        (_, "entries", _) => json!({"name": "y"}),
        (_, "graphs" | "investigations", _) => json!({"graph": stored}),
        (_, "sessions" | "challenges", _) => json!({"graph": stored, "infected": 2}),
        (_, "jobs" | "plans" | "forecast", _) => {
            json!({"graph": stored, "infected": 2, "trials": 1})
        }
        _ => json!({}),
    };
    (path, body.to_string())
}

#[test]
fn every_route_gives_each_role_its_due() {
    let app = App::start();
    let [admin, owner, stranger] = [("root", "admin"), ("ann", "member"), ("bo", "member")]
        .map(|(name, role)| app.key(&app.database.key(name, role)));
    let mut routes = operations(&app);
    assert!(routes.len() > 60);
    // Deletions last and the innermost first; the guess after the questions and before the truth.
    routes.sort_by_key(|(method, route)| match (method.as_str(), tail(route).as_str()) {
        ("DELETE", _) => (3, route.starts_with("/v1/graphs"), -(route.len() as i32)),
        (_, "truth" | "baselines") => (2, false, 0),
        (_, "guess") => (1, false, 0),
        _ => (0, false, 0),
    });
    for (entitled, is_admin) in [(&owner, false), (&admin, true)] {
        let ids = resources(&owner);
        for (method, route) in &routes {
            let (path, body) = valid_request(method, route, &ids);
            let status = |client: &Client| client.send(method, &path, &body).status;
            let is_public = matches!(route.as_str(), "/healthz" | "/readyz");
            assert_eq!(
                status(&app),
                if is_public { 200 } else { 401 },
                "{method} {route} without a key"
            );
            assert_eq!(
                status(&app.key("wt_wrong")),
                if is_public { 200 } else { 401 },
                "{method} {route}"
            );

            let names_a_private_graph = method == "POST"
                && !route.contains('{')
                && route != "/v1/graphs/import"
                && tail(route) != "files";
            let expected = match (method.as_str(), route.as_str()) {
                (_, "/metrics") | ("DELETE", "/v1/challenges/{id}") => 403..404,
                _ if names_a_private_graph => 404..405,
                _ if route.starts_with("/v1/challenges") || !route.contains("{id}") => 200..300,
                _ => 404..405,
            };
            let refused = status(&stranger);
            assert!(expected.contains(&refused), "{method} {route} gave another member {refused}");

            let expected = match (method.as_str(), route.as_str()) {
                (_, "/metrics") if !is_admin => 403..404,
                // Let in, and then told that the job has ended, or that a challenge uses the graph.
                (_, "/v1/jobs/{id}/cancel") | ("DELETE", "/v1/graphs/{id}") => 409..410,
                _ => 200..300,
            };
            let given = status(entitled);
            assert!(expected.contains(&given), "{method} {route} gave {given} (admin: {is_admin})");
        }
    }
    let ids = resources(&owner);
    for collection in ["graphs", "sessions", "investigations", "jobs", "plans"] {
        let lists = |client: &Client| {
            client
                .all(&format!("/v1/{collection}"), 100)
                .iter()
                .any(|item| item["id"] == ids[collection])
        };
        assert_eq!([&admin, &owner, &stranger].map(lists), [true, true, false], "{collection}");
    }
}

#[test]
fn mcp_follows_the_same_rules() {
    let app = App::start();
    let [owner, stranger] = ["ann", "bo"].map(|name| app.key(&app.database.key(name, "member")));
    app.rpc("tools/list", json!({})).problem(401, "unauthorized", "Bearer");
    let ids = resources(&owner);
    let answers = json!([{"type": "identity", "node": 1, "answer": false}]);
    let (game, case) = (&ids["sessions"], &ids["investigations"]);
    let stored = json!({"kind": "stored", "id": ids["graphs"]});
    let mut calls: Vec<(&str, Value)> = vec![
        ("get_job", json!({"id": ids["jobs"]})),
        ("record_answers", json!({"id": case, "answers": answers})),
        ("delete_answer", json!({"id": case, "answer": ids["answer_id"]})),
        ("start_investigation", json!({"graph": stored})),
    ];
    calls.extend(
        ["start_game", "start_job"].map(|name| (name, json!({"graph": stored, "infected": 2}))),
    );
    for id in [game, case] {
        calls.extend(
            ["get_summary", "top_nodes", "get_posterior", "get_advice"]
                .map(|name| (name, json!({"id": id}))),
        );
    }
    calls.extend(
        ["get_neighbors", "ask_identity", "ask_direction", "guess"]
            .map(|name| (name, json!({"id": game, "node": 0}))),
    );
    for (name, arguments) in calls {
        assert_eq!(
            stranger.tool(name, arguments.clone())["structuredContent"]["code"],
            "not_found",
            "{name}"
        );
        assert_eq!(owner.tool(name, arguments)["isError"], false, "{name}");
    }
}

#[test]
fn shared_graphs_and_finished_challenge_games_are_readable_by_all() {
    let app = App::start();
    let [owner, other] = ["ann", "bo"].map(|name| app.key(&app.database.key(name, "member")));
    let graph = owner.create("/v1/graphs", json!({"graph": {"kind": "grid"}}));
    owner.send("PATCH", &graph, r#"{"shared": true}"#).ok();
    other.create("/v1/sessions", json!({"graph": {"kind": "stored", "id": tail(&graph)}}));
    assert_eq!(other.all("/v1/graphs", 10).len(), 1);
    other.delete(&graph).problem(403, "forbidden", "owner");
    other.send("PATCH", &graph, "{}").problem(403, "forbidden", "owner");

    let challenge =
        other.create("/v1/challenges", json!({"games": 1, "infected": 9, "direction_truth": 1}));
    let entry = owner.post(&format!("{challenge}/entries"), json!({"name": "x"})).ok();
    let game = format!("/v1/sessions/{}", entry["sessions"][0].as_str().unwrap());
    other.get(&format!("{game}/snapshot")).problem(404, "not_found", "no session");
    other.post(&format!("{game}/guess"), json!({"node": 0})).problem(
        404,
        "not_found",
        "no session",
    );
    win(&owner, &game);
    other.get(&format!("{game}/truth")).ok();
}

#[test]
fn keys_are_hashed_revocable_and_never_logged() {
    let app = App::with(&[("LOG_LEVEL", "trace")]);
    assert_eq!(app.get("/v1/me").ok()["limited"], false);
    let secret = app.database.key("ann", "member");
    let ann = app.key(&secret);
    assert_eq!(ann.get("/v1/me").ok()["name"], "ann");
    ann.tool("start_game", json!({}));
    app.header("x-request-id", &secret).get(&format!("/v1/sessions/{secret}?key={secret}"));

    let listing = String::from_utf8(app.database.run(&["keys", "list"]).stdout).unwrap();
    assert!(listing.contains("member  active") && !listing.contains(&secret), "{listing}");
    assert_eq!(
        app.database
            .number(&format!("SELECT COUNT(*) FROM api_keys WHERE hash LIKE '%{}%'", &secret[3..])),
        0
    );
    assert!(app.database.run(&["keys", "revoke", "ann"]).status.success());
    ann.get("/v1/me").problem(401, "unauthorized", "revoked");
    app.get("/v1/me").problem(401, "unauthorized", "needs an API key");
    assert!(!app.database.run(&["keys", "revoke", "ann"]).status.success());
    assert!(!app.server.log().contains(&secret[3..]));
}

#[test]
fn listening_beyond_loopback_makes_an_admin_key_once_unless_access_is_open() {
    let start = |database: &Database, more: &[&str]| {
        Process::start(database.command(&[&["--listen", "0.0.0.0:0"], more].concat(), &[]))
    };
    let database = Database::new();
    let open = start(&database, &["--open-access"]);
    assert_eq!(open.client.get("/v1/me").ok()["limited"], true);

    let first = start(&database, &[]);
    let secret = eventually("the key is printed", || {
        first.output().lines().find(|line| line.starts_with("wt_")).map(str::to_owned)
    });
    first.client.get("/v1/sessions").problem(401, "unauthorized", "API key");
    assert_eq!(first.client.key(&secret).get("/v1/me").ok()["role"], "admin");
    let second = start(&database, &[]);
    second.client.key(&secret).get("/v1/me").ok();
    assert_eq!((open.output(), second.output()), (String::new(), String::new()));
    eventually("the open replica sees the key", || {
        (open.client.get("/v1/me").ok()["role"] == "member").then_some(())
    });
}

#[test]
fn other_sites_cannot_drive_the_server() {
    let app = App::with(&[
        ("ACCESS_CORS_ORIGINS", "https://lab.example"),
        ("ACCESS_ALLOWED_HOSTS", "rumors.example"),
    ]);
    let post = |name: &str, value: &str| app.header(name, value).post("/v1/sessions", json!({}));
    post("host", "evil.example").problem(403, "forbidden", "allowed_hosts");
    post("host", "127.0.0.1.evil.example").problem(403, "forbidden", "allowed_hosts");
    for origin in ["https://evil.example", "null", "http://127.0.0.1:1"] {
        post("origin", origin).problem(403, "forbidden", "cors_origins");
    }
    app.header("sec-fetch-site", "cross-site").get("/v1/sessions").problem(
        403,
        "forbidden",
        "another site",
    );
    app.header("origin", "https://evil.example").rpc("tools/list", json!({})).problem(
        403,
        "forbidden",
        "cors_origins",
    );
    assert!(app.all("/v1/sessions", 10).is_empty());

    for (name, value) in [
        ("host", "localhost:1"),
        ("host", "[::1]:1"),
        ("host", "rumors.example"),
        ("origin", &app.base),
    ] {
        assert_eq!(post(name, value).status, 201, "{value}");
    }
    let lab = app.header("origin", "https://lab.example");
    assert_eq!(lab.get("/v1/nothing").header("access-control-allow-origin"), "https://lab.example");
    let preflight = lab
        .header("access-control-request-method", "POST")
        .header("access-control-request-headers", "authorization");
    assert_eq!(
        preflight.send("OPTIONS", "/v1/sessions", []).header("access-control-allow-headers"),
        "authorization"
    );
}

#[test]
fn rates_and_quotas_apply_to_each_key_and_not_to_a_local_user() {
    let app = App::with(&[
        ("ACCESS_REQUESTS_PER_SECOND", "1"),
        ("ACCESS_REQUEST_BURST", "10"),
        ("QUOTAS_RESOURCES", "2"),
        ("QUOTAS_ACTIVE_JOBS", "1"),
        ("QUOTAS_STORED_BYTES", "2000"),
        ("JOBS_THREADS", "0"),
    ]);
    (0..15).for_each(|_| drop(app.create("/v1/sessions", json!({}))));

    let [ann, bo] = ["ann", "bo"].map(|name| app.key(&app.database.key(name, "member")));
    let refused = (0..1000).map(|_| ann.get("/v1/me")).find(|reply| reply.status != 200).unwrap();
    refused.problem(429, "rate_limited", "requests_per_second");
    assert!(refused.header("retry-after").parse::<u32>().unwrap() >= 1);

    bo.post("/v1/sessions", json!({})).problem(429, "quota_exceeded", "quotas.stored_bytes");
    let small = || bo.post("/v1/sessions", json!({"infected": 5}));
    let (first, _) = (small().location(), small().location());
    let refused = small();
    refused.problem(429, "quota_exceeded", "3 sessions");
    assert_eq!(refused.header("retry-after"), "30");
    bo.delete(&first);
    small().location();
    bo.create("/v1/jobs", endless_job());
    bo.post("/v1/jobs", endless_job()).problem(429, "quota_exceeded", "active_jobs");
}

#[test]
fn a_proxy_may_drop_or_spell_out_the_port() {
    let app = App::with(&[("ACCESS_ALLOWED_HOSTS", "rumors.example")]);
    for (host, origin, site, status) in [
        ("rumors.example", "https://rumors.example:8443", Some("same-origin"), 201),
        ("rumors.example", "http://rumors.example:8080", None, 201),
        ("rumors.example:443", "https://rumors.example", Some("same-origin"), 201),
        ("rumors.example", "https://rumors.example:8443", Some("same-site"), 403),
        ("rumors.example:8080", "http://rumors.example:8081", None, 403),
        ("rumors.example:8080", "http://rumors.example", None, 403),
        ("rumors.example", "https://other.example:8443", Some("same-origin"), 403),
    ] {
        let page = app.header("host", host).header("origin", origin);
        let page = site.map_or(page.clone(), |site| page.header("sec-fetch-site", site));
        assert_eq!(page.post("/v1/sessions", json!({})).status, status, "{host} {origin} {site:?}");
    }
}
