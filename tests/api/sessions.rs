use serde_json::{Value, json};

use crate::support::{App, project_file};

fn path_graph() -> Value {
    json!({"kind": "edges", "edges": [["a", "b"], ["b", "c"], ["c", "d"], ["d", "e"], ["x", "y"]]})
}

#[test]
fn an_empty_object_starts_the_default_game() {
    let app = App::start();
    let reply = app.send("POST", "/v1/sessions", "{}");
    let (session, path) = (reply.ok(), reply.location());
    assert_eq!(reply.status, 201);
    assert_eq!(session["graph"], json!({"kind": "regular_tree", "degree": 3}));
    let fields = [
        "status",
        "infected",
        "budget",
        "spent",
        "remaining",
        "identity_truth",
        "direction_truth",
        "answer_mode",
    ];
    assert_eq!(
        json!(fields.map(|field| &session[field])),
        json!(["open", 400, 200, 0, 200, 1.0, 0.8, "independent"])
    );
    assert_eq!(app.get(&path).ok(), session);

    let size = |query: &str| {
        let snapshot = app.get(&format!("{path}/snapshot{query}")).ok();
        let nodes = snapshot["nodes"].as_array().unwrap();
        assert!(nodes.iter().all(|node| node["degree"] == 3));
        let healthy = nodes.iter().filter(|node| node["infected"] == false).count();
        (nodes.len(), healthy, snapshot["edges"].as_array().unwrap().len())
    };
    assert_eq!(size(""), (400, 0, 399));
    assert_eq!(size("?frontier=true"), (802, 402, 801));
}

#[test]
fn truthful_answers_lead_to_the_source() {
    let app = App::start();
    let settings =
        json!({"graph": path_graph(), "infected": 4, "source": "a", "direction_truth": 1});
    let path = app.create("/v1/sessions", settings);
    let ask = |kind: &str, body| app.post(&format!("{path}/queries/{kind}"), body).ok();
    assert_eq!(
        ask("direction", json!({"node": "c", "repeat": 2})),
        json!({"answers": ["b", "b"], "spent": 2, "remaining": 198})
    );
    assert_eq!(ask("identity", json!({"node": "b"}))["answers"], json!([false]));
    assert_eq!(ask("identity", json!({"node": "a"}))["answers"], json!([true]));
    ask("direction", json!({"node": "a"}));

    app.get(&format!("{path}/truth")).problem(409, "session_open", "guess");
    let result = app.post(&format!("{path}/guess"), json!({"node": "c"})).ok();
    assert_eq!(
        result,
        json!({"guess": "c", "correct": false, "source": "a", "distance": 2, "spent": 5})
    );
    let truth = app.get(&format!("{path}/truth")).ok();
    assert_eq!(truth["order"], json!(["a", "b", "c", "d"]));
    assert_eq!(truth["parents"], json!({"b": "a", "c": "b", "d": "c"}));
    assert_eq!(truth["lies"], json!([4]), "only the source's naming of a teller is a lie");

    for (route, body) in [
        ("guess", json!({"node": "a"})),
        ("queries/identity", json!({"node": "a"})),
        ("estimates", json!({})),
    ] {
        app.post(&format!("{path}/{route}"), body).problem(409, "session_closed", "closed");
    }
    assert_eq!(app.delete(&path).status, 204);
    app.get(&path).problem(404, "not_found", "no session");
}

#[test]
fn a_seed_replays_however_the_questions_are_grouped() {
    let app = App::start();
    let settings = json!({"graph": {"kind": "erdos_renyi"}, "infected": 60, "identity_truth": 0.6, "direction_truth": 0.5});
    let first = app.create("/v1/sessions", settings.clone());
    let node = app.center(&first);
    let questions = json!([{"type": "identity", "node": node, "repeat": 10}, {"type": "direction", "node": node, "repeat": 10}]);
    app.post(&format!("{first}/queries"), json!({"questions": questions})).ok();
    app.post(&format!("{first}/guess"), json!({"node": node})).ok();
    let truth = app.get(&format!("{first}/truth")).ok();

    let mut settings = settings;
    settings["seed"] = truth["seed"].clone();
    let reply = app.post("/v1/sessions", settings);
    assert_eq!(reply.ok()["seed"], truth["seed"]);
    let second = reply.location();
    for kind in [["identity"; 10], ["direction"; 10]].concat() {
        app.post(&format!("{second}/queries/{kind}"), json!({"node": node})).ok();
    }
    app.post(&format!("{second}/guess"), json!({"node": node})).ok();
    assert_eq!(app.get(&format!("{second}/truth")).ok(), truth);
    let snapshot = |path: &str| app.get(&format!("{path}/snapshot?frontier=true")).text;
    assert_eq!(snapshot(&first), snapshot(&second));
    assert_eq!(
        app.all(&format!("{first}/queries"), 3),
        app.all(&format!("{second}/queries"), 1000)
    );
    assert_eq!(app.all(&format!("{first}/queries"), 7).len(), 20);
}

#[test]
fn a_refused_request_costs_nothing() {
    let app = App::start();
    let path = app.create(
        "/v1/sessions",
        json!({"graph": path_graph(), "infected": 3, "source": "a", "budget": 5}),
    );
    let good = json!({"type": "identity", "node": "a"});
    let with = |second| json!({"questions": [good, second]});
    for (route, body, status, code, words) in [
        (
            "queries",
            with(json!({"type": "identity", "node": "d"})),
            422,
            "healthy_node",
            "questions[1]: node \"d\"",
        ),
        ("queries", with(json!({"type": "identity", "node": "zz"})), 422, "unknown_node", "\"zz\""),
        (
            "queries",
            with(json!({"type": "direction", "node": "b", "repeat": 5})),
            409,
            "budget_exhausted",
            "cost 6",
        ),
        (
            "queries",
            with(json!({"type": "who", "node": "b"})),
            422,
            "invalid_value",
            "questions[1].type",
        ),
        ("queries", json!({"questions": []}), 422, "invalid_value", "empty"),
        (
            "queries/identity",
            json!({"node": "a", "repeat": 0}),
            422,
            "invalid_value",
            "repeat is 0",
        ),
        (
            "queries/identity",
            json!({"node": "a", "repeat": u64::MAX}),
            413,
            "limit_exceeded",
            "questions_per_request",
        ),
        ("queries/identity", json!({}), 422, "invalid_value", "`node`"),
        (
            "estimates",
            json!({"strategy": {"name": "sb_q", "repetitions": 6}}),
            422,
            "invalid_value",
            "repetitions",
        ),
        (
            "estimates",
            json!({"strategy": {"name": "sb_mle", "prior": "jordan"}}),
            422,
            "invalid_value",
            "jordan",
        ),
        ("estimates", json!({"budget": 6}), 409, "budget_exhausted", "cost 6"),
        ("guess", json!({"node": "d"}), 422, "healthy_node", "\"d\""),
    ] {
        app.post(&format!("{path}/{route}"), body).problem(status, code, words);
    }
    let session = app.get(&path).ok();
    assert_eq!((&session["spent"], &session["status"]), (&json!(0), &json!("open")));
}

#[test]
fn bad_settings_are_named() {
    let app = App::start();
    for (body, code, words) in [
        (json!({"identity_truth": 1.5}), "invalid_value", "identity_truth is 1.5"),
        (
            json!({"direction_truth": {"kind": "beta", "mean": 2, "concentration": 4}}),
            "invalid_value",
            "direction_truth.mean is 2",
        ),
        (json!({"budgit": 5}), "unknown_field", "`budgit`, expected one of"),
        (
            json!({"budget": -1}),
            "invalid_value",
            "budget: invalid value: integer `-1`, expected a whole number",
        ),
        (json!({"graph": {"kind": "grid", "nodes": 5}}), "unknown_field", "`nodes`"),
        (json!({"graph": {"kind": "torus"}}), "invalid_value", "graph.kind"),
        (json!({"graph": path_graph(), "infected": 6}), "component_too_small", "only 5 nodes"),
        (
            json!({"graph": path_graph(), "infected": 3, "source": "x"}),
            "component_too_small",
            "only 2 nodes",
        ),
        (json!({"graph": path_graph(), "source": "q"}), "unknown_node", "source \"q\""),
        (json!({"infected": "all"}), "invalid_value", "infinite"),
        (json!({"infected": 0}), "invalid_value", "infected is 0"),
        (json!({"seed": 1_u64 << 53}), "invalid_value", "53 bits"),
        (json!([]), "invalid_value", "JSON object"),
    ] {
        app.post("/v1/sessions", body).problem(422, code, words);
    }
    app.send("POST", "/v1/sessions", "{\"budget\": ").problem(400, "malformed_json", "line 1");
    app.send("POST", "/v1/sessions?budget=5", "{}").problem(422, "unknown_field", "\"budget\"");
    app.get("/v1/sessions/17").problem(404, "not_found", "UUID");
    app.get("/v1/sessions?limit=x").problem(422, "invalid_value", "limit is \"x\"");
    app.get("/v1/nothing").problem(404, "not_found", "/v1/nothing");
    app.send("PUT", "/v1/sessions", "{}").problem(405, "method_not_allowed", "PUT");
    assert_eq!(app.all("/v1/sessions", 10), [] as [Value; 0]);
}

#[test]
fn every_strategy_plays_within_its_budget() {
    let app = App::start();
    for name in ["center", "sb_q", "sb_mle", "id_q", "id_mle", "adaptive"] {
        let settings = json!({"graph": {"kind": "small_world"}, "infected": 40, "seed": 5, "direction_truth": 1});
        let path = app.create("/v1/sessions", settings);
        let run = app
            .post(&format!("{path}/estimates"), json!({"strategy": {"name": name}, "budget": 60}))
            .ok();
        assert_eq!(run["strategy"], json!({"name": name}));
        let spent = run["spent"].as_u64().unwrap();
        assert!(spent <= 60 && run["remaining"] == 200 - spent, "{run}");
        assert_eq!(json!(app.all(&format!("{path}/queries"), 1000)), run["transcript"]);
        let result = app.post(&format!("{path}/guess"), json!({"node": run["estimate"]})).ok();
        assert!(result["correct"] == true || name == "center", "{name} missed with honest answers");
    }
}

#[test]
fn adaptive_starts_from_the_prior_that_it_is_given() {
    let app = App::start();
    let settings = json!({"graph": {"kind": "grid", "rows": 9, "columns": 9}, "infected": 12, "source": 40, "seed": 1});
    let tree = app.create("/v1/sessions", json!({"infected": 12, "seed": 1}));
    let best = app.get(&format!("{tree}/posterior?top=1")).ok()["nodes"][0]["probability"]
        .as_f64()
        .unwrap();
    let unasked =
        json!({"strategy": {"name": "adaptive", "prior": "rumor_centrality"}, "budget": 0});
    let run = app.post(&format!("{tree}/estimates"), unasked).ok();
    // A given prior has 5% spread evenly.
    assert!(
        (run["probability"].as_f64().unwrap() - (0.95 * best + 0.05 / 12.0)).abs() < 1e-6,
        "{run}"
    );

    let path = app.create("/v1/sessions", settings);
    let estimate = |prior: &str, budget: u64| {
        let strategy = json!({"name": "adaptive", "prior": prior});
        app.post(&format!("{path}/estimates"), json!({"strategy": strategy, "budget": budget}))
    };
    let run = estimate("bfs_heuristic", 30).ok();
    assert_eq!(json!([run["estimate"], run["prior_used"]]), json!(["40", "bfs_heuristic"]));
    estimate("jordan", 0).problem(422, "invalid_value", "only ranks");
}

#[test]
fn scores_and_the_posterior_have_known_values() {
    let app = App::start();
    let tree = json!({"kind": "edges", "edges": [[0, 1], [0, 2], [1, 3], [1, 4]]});
    let path = app.create("/v1/sessions", json!({"graph": tree, "infected": "all", "source": 2}));
    let scores = app.get(&format!("{path}/scores?top=3")).ok();
    assert_eq!((&scores["prior"], &scores["center"]), (&json!("rumor_centrality"), &json!(["1"])));
    let counts: Vec<_> = scores["nodes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|node| node["score"].as_f64().unwrap().exp().round())
        .collect();
    assert_eq!(counts, [12.0, 8.0, 3.0]);

    let posterior = app.get(&format!("{path}/posterior?level=0.7")).ok();
    assert_eq!(
        (&posterior["exact"], &posterior["credible_set"]),
        (&json!(false), &json!(["1", "0"]))
    );
    assert!((posterior["nodes"][0]["probability"].as_f64().unwrap() - 12.0 / 28.0).abs() < 1e-9);
    app.post(&format!("{path}/queries/identity"), json!({"node": 2})).ok();
    assert_eq!(
        app.get(&format!("{path}/posterior?top=1")).ok()["nodes"],
        json!([{"id": "2", "probability": 1.0}])
    );
    app.get(&format!("{path}/posterior?level=2")).problem(422, "invalid_value", "level is 2");
    app.get(&format!("{path}/scores?prior=best")).problem(422, "invalid_value", "rumor_centrality");
}

#[test]
fn advice_can_be_limited_to_one_kind() {
    let app = App::start();
    let path = app.create("/v1/sessions", json!({"identity_truth": 0.8, "seed": 1}));
    for kind in ["identity", "direction"] {
        let advice = app.get(&format!("{path}/advice?question_types={kind}&top=3")).ok();
        let questions = advice["questions"].as_array().unwrap();
        assert_eq!(questions.len(), 3);
        assert!(
            questions.iter().all(|question| question["type"] == kind && question["reason"] != "")
        );
    }
}

#[test]
fn layouts_place_every_node_or_the_likely_region() {
    let app = App::start();
    for (graph, kind) in [("regular_tree", "radial"), ("grid", "force")] {
        let path = app.create("/v1/sessions", json!({"graph": {"kind": graph}, "infected": 80}));
        let layout = app.get(&format!("{path}/layout")).ok();
        assert_eq!((&layout["kind"], &layout["partial"]), (&json!(kind), &json!(false)));
        let nodes = layout["nodes"].as_array().unwrap();
        let places: std::collections::HashSet<_> =
            nodes.iter().map(|node| format!("{} {}", node["x"], node["y"])).collect();
        assert_eq!(places.len(), 80);
        assert!(
            nodes.iter().all(|node| ["x", "y"].iter().all(|axis| node[axis]
                .as_f64()
                .unwrap()
                .abs()
                <= 1.0))
        );

        let region = app.get(&format!("{path}/layout?nodes=20")).ok();
        let likeliest = &app.get(&format!("{path}/posterior?top=1")).ok()["nodes"][0]["id"];
        let nodes = region["nodes"].as_array().unwrap();
        assert_eq!((nodes.len(), &region["partial"]), (20, &json!(true)));
        assert!(nodes.iter().any(|node| node["id"] == *likeliest));
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_main_job_runs_on_the_facebook_graph() {
    let app = App::start();
    let file = std::fs::read(project_file("../shared/data/graphs/facebook_combined.txt")).unwrap();
    let stored = app.send("POST", "/v1/graphs/import", file).ok();
    assert_eq!((&stored["nodes"], &stored["edges"]), (&json!(4039), &json!(88234)));
    let graph = json!({"kind": "stored", "id": stored["id"]});
    let strategy = json!({"name": "id_q", "repetitions": 5});

    let path =
        app.create("/v1/sessions", json!({"graph": graph, "direction_truth": 0.6, "seed": 1}));
    let run = app.post(&format!("{path}/estimates"), json!({"strategy": strategy})).ok();
    assert_eq!(
        app.post(&format!("{path}/guess"), json!({"node": run["estimate"]})).ok()["correct"],
        true
    );

    let job = json!({"graph": graph, "direction_truth": 0.6, "trials": 200, "seed": 1, "strategies": [strategy]});
    let job = app.succeeded(&app.create("/v1/jobs", job));
    assert!(job["results"][0]["detection_rate"].as_f64().unwrap() >= 0.97, "{job}");
}
