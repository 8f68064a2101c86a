//! Games beyond the paper's world: other spreads, a hiding source and times.

use std::collections::HashSet;

use serde_json::{Value, json};

use crate::support::{App, Client};

/// A ring of twelve with chords. Its edges have weights, and lead one way round.
pub fn tied_graph() -> Value {
    let ring = (0..12).map(|node| json!([node, (node + 1) % 12, 2.5]));
    let chords = (0..12).map(|node| json!([node, (node + 4) % 12, 0.5]));
    json!({"kind": "edges", "edges": ring.chain(chords).collect::<Vec<_>>(), "directed": true})
}

/// One of each kind of spread.
pub fn spreads() -> [Value; 6] {
    [
        json!({"model": "si"}),
        json!({"model": "si", "variation": 1.5}),
        json!({"model": "sir", "rate": 1.5}),
        json!({"model": "cascade", "chance": 0.6, "delay": {"mean": 11, "sd": 2}}),
        json!({"model": "si", "weights": true, "directed": true}),
        json!({"model": "sir", "rate": 2, "duration": 0.8, "weights": true}),
    ]
}

fn close(client: &Client, game: &str) -> Value {
    client.post(&format!("{game}/guess"), json!({"node": client.center(game)})).ok();
    client.get(&format!("{game}/truth")).ok()
}

#[test]
fn every_strategy_plays_every_spread_alike_before_and_after_a_restart() {
    let mut app = App::start();
    let hiding = json!({"kind": "by_role", "source": 0.2, "others": 0.99});
    let twins = spreads().map(|spread| {
        let rules = json!({
            "graph": tied_graph(), "spread": spread, "infected": 8, "seed": 3, "budget": 40,
            "identity_truth": hiding, "time_error": 0.1, "time_truth": 0.8
        });
        [(); 2].map(|()| app.create("/v1/sessions", rules.clone()))
    });
    let play = |client: &Client, game: &str| {
        let mut seen = vec![client.get(&format!("{game}/snapshot?ties=true&frontier=true")).ok()];
        let time = json!({"node": client.center(game), "repeat": 2});
        seen.push(client.post(&format!("{game}/queries/time"), time).ok());
        for name in ["center", "sb_q", "sb_mle", "id_q", "id_mle", "adaptive"] {
            let request = json!({"strategy": {"name": name}, "budget": 5});
            seen.push(client.post(&format!("{game}/estimates"), request).ok());
        }
        for route in ["posterior", "advice", "scores?prior=posterior", "layout", "queries"] {
            seen.push(client.get(&format!("{game}/{route}")).ok());
        }
        seen.push(close(client, game));
        seen
    };
    let fresh = twins.each_ref().map(|[game, _]| play(&app, game));
    app.restart(&[]);
    assert_eq!(twins.each_ref().map(|[_, game]| play(&app, game)), fresh);
}

#[test]
fn a_sir_game_shows_who_has_recovered_and_says_how_often_it_died_out() {
    let app = App::start();
    let rules = json!({"spread": {"model": "sir"}, "infected": 40, "seed": 2});
    let created = app.post("/v1/sessions", rules);
    let (game, created) = (created.location(), created.ok());
    assert_eq!(created["spread"], json!({"model": "sir", "rate": 1.0, "recovery": 1.0}));
    let nodes = app.get(&format!("{game}/snapshot?frontier=true")).ok()["nodes"].take();
    let states: HashSet<_> = (nodes.as_array().unwrap().iter())
        .map(|node| (node["infected"] == true, node["state"].as_str()))
        .collect();
    assert_eq!(states, [(true, Some("active")), (true, Some("recovered")), (false, None)].into());
    assert!(created["redraws"].as_u64() > Some(0) && app.get(&game).ok()["redraws"].is_null());
    assert_eq!(close(&app, &game)["redraws"], created["redraws"]);

    let hopeless = json!({"spread": {"model": "sir", "rate": 0.01}});
    for collection in ["/v1/sessions", "/v1/challenges"] {
        app.post(collection, hopeless.clone()).problem(422, "spread_died_out", "raise spread.rate");
    }
}

#[test]
fn with_a_duration_even_a_lone_source_is_a_game() {
    let app = App::start();
    let rules = json!({"spread": {"model": "si", "duration": 1e-9}, "time_error": 0});
    let game = app.create("/v1/sessions", rules);
    assert_eq!(app.get(&game).ok()["infected"], 1);
    assert_eq!(app.get(&format!("{game}/posterior")).ok()["nodes"][0]["probability"], 1.0);
    assert_eq!(close(&app, &game)["times"], json!({"0": -1e-9}));
    let baselines = app.get(&format!("{game}/baselines")).ok()["baselines"].take();
    assert!(baselines.as_array().unwrap().iter().all(|played| played["correct"] == true));
}

#[test]
fn the_posterior_and_the_scores_use_the_games_spread() {
    let app = App::start();
    // Only the head of a one-way street can have reached all of it.
    let graph =
        json!({"kind": "edges", "edges": [["a", "b"], ["b", "c"], ["c", "d"]], "directed": true});
    let rules = json!({"graph": graph, "infected": 4, "spread": {"directed": true}});
    let game = app.create("/v1/sessions", rules);
    let best = |route: &str| app.get(&format!("{game}/{route}")).ok()["nodes"][0].take();
    assert_eq!(best("posterior"), json!({"id": "a", "probability": 1.0}));
    assert_eq!(best("scores?prior=posterior")["id"], "a");
    let ties = app.get(&format!("{game}/neighbors?node=b")).ok()["ties"].take();
    let outward: HashSet<_> =
        ties.as_array().unwrap().iter().map(|tie| json!([tie["to"], tie["outward"]])).collect();
    assert_eq!(outward, [json!(["a", null]), json!(["c", 1.0])].into());
    let snapshot = |query: &str| app.get(&format!("{game}/snapshot{query}")).ok();
    assert_eq!(snapshot("?ties=true")["ties"].as_array().unwrap().len(), 6);
    assert!(snapshot("")["ties"].is_null());

    let misled = json!({"strategy": {"assumes": {"spread": {"model": "si"}}}, "budget": 0});
    assert_ne!(app.post(&format!("{game}/estimates"), misled).ok()["estimate"], "a");
    assert_eq!(app.post(&format!("{game}/estimates"), json!({"budget": 0})).ok()["estimate"], "a");
}

#[test]
fn exact_times_are_the_true_ones_unless_they_are_marked_as_lies() {
    let app = App::start();
    let rules = json!({"infected": 30, "time_error": 0, "time_truth": 0.5, "seed": 1});
    let game = app.create("/v1/sessions", rules);
    let questions: Vec<_> = (0..30).map(|node| json!({"type": "time", "node": node})).collect();
    app.post(&format!("{game}/queries"), json!({"questions": questions})).ok();
    let said = app.tool("ask_time", json!({"id": game.rsplit('/').next(), "node": 0}));
    assert!(said["structuredContent"]["answers"][0].as_f64().unwrap() < 0.0);
    let truth = close(&app, &game);
    for said in truth["transcript"].as_array().unwrap() {
        let true_time = &truth["times"][said["node"].as_str().unwrap()];
        assert_eq!(said["lie"], said["answer"] != *true_time, "{said}");
    }
    assert!((8..=23).contains(&truth["lies"].as_array().unwrap().len()));
}

#[test]
fn advice_and_adaptive_ask_for_times_only_where_they_are_allowed() {
    let app = App::start();
    for time_error in [json!(null), json!(0.05)] {
        let rules = json!({
            "infected": 30, "identity_truth": 0.55, "direction_truth": 0.4, "budget": 8,
            "time_error": time_error, "seed": 1
        });
        let game = app.create("/v1/sessions", rules);
        let advice = app.get(&format!("{game}/advice")).text;
        let played = app.post(&format!("{game}/estimates"), json!({})).text;
        for text in [advice, played] {
            assert_eq!(text.contains(r#""type":"time""#), time_error.is_number(), "{text}");
        }
    }
}

#[test]
fn what_a_game_cannot_have_is_refused_by_name() {
    let app = App::start();
    for (rules, cause) in [
        (json!({"spread": {"model": "auto"}}), "simulate si, sir or cascade"),
        (json!({"spread": {"introductions": true}}), "is for investigations"),
        (json!({"spread": {"model": "si", "recovery": 1}}), "spread.recovery does not apply"),
        (json!({"direction_truth": "unknown"}), "direction_truth is \"unknown\""),
        (json!({"time_truth": 0.9}), "needs time_error"),
        (json!({"time_error": -1}), "time_error is -1"),
    ] {
        for collection in ["/v1/sessions", "/v1/challenges"] {
            app.post(collection, rules.clone()).problem(422, "invalid_value", cause);
        }
    }
    let game = app.create("/v1/sessions", json!({}));
    for (kind, cause) in [("time", "made with time_error"), ("state", "is for investigations")] {
        let questions = json!({"questions": [{"type": kind, "node": 0}]});
        app.post(&format!("{game}/queries"), questions).problem(422, "invalid_value", cause);
        app.get(&format!("{game}/advice?question_types={kind}")).problem(
            422,
            "invalid_value",
            cause,
        );
    }
    assert_eq!(app.get(&game).ok()["spent"], 0);
}

#[test]
fn a_closed_game_deals_itself_again_and_shows_how_the_strategies_do() {
    let app = App::start();
    for source in [json!(null), json!(7)] {
        let rules = json!({
            "graph": {"kind": "grid", "rows": 8, "columns": 8}, "infected": 20, "budget": 9,
            "identity_truth": 0.8, "source": source, "first_names": true
        });
        let game = app.create("/v1/sessions", rules);
        app.get(&format!("{game}/baselines")).problem(409, "session_open", "make a guess");
        let replay = close(&app, &game)["replay"].take();
        let snapshot = |game: &str| app.get(&format!("{game}/snapshot?frontier=true")).ok();
        for played in app.get(&format!("{game}/baselines")).ok()["baselines"].as_array().unwrap() {
            let again = app.create("/v1/sessions", replay.clone());
            assert_eq!(snapshot(&again), snapshot(&game));
            let strategy = json!({"strategy": {"name": played["strategy"]}});
            let named = app.post(&format!("{again}/estimates"), strategy).ok()["estimate"].take();
            let mut result = app.post(&format!("{again}/guess"), json!({"node": named})).ok();
            result["strategy"] = played["strategy"].clone();
            assert_eq!(&result, played);
        }
    }
}

#[test]
fn first_names_are_unique_and_leave_a_graphs_own_names_alone() {
    let app = App::start();
    let labels = |rules: Value| -> HashSet<String> {
        let game = app.create("/v1/sessions", rules);
        let nodes = app.get(&format!("{game}/snapshot?frontier=true")).ok()["nodes"].take();
        let labels = nodes.as_array().unwrap().iter().filter_map(|node| node["label"].as_str());
        labels.map(str::to_owned).collect()
    };
    assert_eq!(labels(json!({"infected": 2000, "first_names": true})).len(), 4002);
    assert!(labels(json!({})).is_empty());
    let graph = json!({"kind": "edges", "edges": [["Ann", 2]]});
    assert!(labels(json!({"graph": graph, "infected": 2, "first_names": true})).is_empty());
}
