//! No route and no tool reveals an open game's source or seed.

use std::collections::{HashMap, HashSet};

use serde_json::{Value, json};

use crate::documents::operations;
use crate::spreads::{spreads, tied_graph};
use crate::support::{App, Client};

/// Every response that anyone can get about an open game without spending its budget.
fn everything_about(client: &Client, game: &str, entry: &str, node: &str) -> Vec<(String, String)> {
    let (game, challenge) = (game.rsplit('/').next().unwrap(), entry.split('/').nth(3).unwrap());
    let mut seen = Vec::new();
    for (method, route) in operations(client) {
        let id = if route.starts_with("/v1/challenges") { challenge } else { game };
        let path = route
            .replace("{id}", id)
            .replace("{entry_id}", entry.rsplit('/').next().unwrap())
            .replace("{answer_id}", id);
        let query = match route.rsplit('/').next().unwrap() {
            "neighbors" => format!("?node={node}"),
            "snapshot" => "?frontier=true&ties=true".to_owned(),
            _ => String::new(),
        };
        if method == "GET" {
            seen.push((route, client.get(&format!("{path}{query}")).text));
        }
    }
    for tool in client.rpc("tools/list", json!({})).ok()["result"]["tools"].as_array().unwrap() {
        let name = tool["name"].as_str().unwrap();
        let arguments = match name {
            "list_challenges" => json!({}),
            "get_leaderboard" => json!({"id": challenge}),
            "get_neighbors" => json!({"id": game, "node": node}),
            _ => json!({"id": game}),
        };
        if tool["annotations"]["readOnlyHint"] == true {
            seen.push((name.to_owned(), client.tool(name, arguments).to_string()));
        }
    }
    seen
}

fn keys_in(value: &Value, keys: &mut Vec<String>) {
    match value {
        // This rule has a field `source`, which is the chance of a confession.
        Value::Object(fields) if fields.get("kind") == Some(&json!("by_role")) => {}
        Value::Object(fields) => fields.iter().for_each(|(key, field)| {
            keys.push(key.clone());
            keys_in(field, keys);
        }),
        Value::Array(items) => items.iter().for_each(|item| keys_in(item, keys)),
        _ => {}
    }
}

#[test]
fn nothing_served_holds_an_open_games_seed_or_truth() {
    let app = App::start();
    serves_no_secret(&app, json!({"infected": 30}));
    for spread in spreads() {
        let rules = json!({
            "graph": tied_graph(), "spread": spread, "infected": 8, "time_error": 0.5,
            "identity_truth": {"kind": "by_role", "source": 0.2, "others": 0.99}
        });
        serves_no_secret(&app, rules);
    }
}

fn serves_no_secret(app: &App, rules: Value) {
    let mut challenge = rules.clone();
    (challenge["games"], challenge["assist"]) = (json!(1), json!(true));
    let challenge = app.create("/v1/challenges", challenge);
    let entry = app.post(&format!("{challenge}/entries"), json!({"name": "x"}));
    let mut plain = app.post("/v1/sessions", rules);
    // Whoever makes a session is told its redraws, once.
    plain.text = plain.text.replace("redraws", "");
    let games =
        [format!("/v1/sessions/{}", entry.ok()["sessions"][0].as_str().unwrap()), plain.location()];
    let mut seen =
        vec![("entry".to_owned(), entry.text.clone()), ("session".to_owned(), plain.text)];
    for game in &games {
        let node = app.center(game);
        seen.extend(everything_about(app, game, &entry.location(), node.as_str().unwrap()));
        for (route, body) in [
            ("queries/direction", json!({"node": node})),
            ("queries/time", json!({"node": node})),
            ("estimates", json!({"budget": 3})),
        ] {
            seen.push((route.to_owned(), app.post(&format!("{game}/{route}"), body).text));
        }
    }
    seen.push(("the log".to_owned(), app.server.log()));
    assert!(seen.len() > 80);
    // This listing also has the closed games of earlier rules, with their outcomes.
    seen.retain(|(route, _)| route != "/v1/sessions");
    seen.push(("the listing".to_owned(), app.get("/v1/sessions?limit=2").text));

    for game in &games {
        app.post(&format!("{game}/guess"), json!({"node": app.center(game)})).ok();
        let seed = app.get(&format!("{game}/truth")).ok()["seed"].to_string();
        for (route, text) in seen.iter().filter(|(route, _)| route != "/v1/presets") {
            assert!(!text.contains(&seed), "{route} holds the seed");
            let mut keys = Vec::new();
            keys_in(&serde_json::from_str(text).unwrap_or_default(), &mut keys);
            let secrets = "seed source parents order times redraws replay lie lies outcome";
            for secret in secrets.split(' ') {
                assert!(
                    !keys.iter().any(|key| key == secret),
                    "{route} has a field {secret}: {text}"
                );
            }
        }
    }
}

/// Two games with one snapshot and different sources must look alike, but for the shuffle.
#[test]
fn games_that_differ_only_in_their_source_look_the_same() {
    let app = App::start();
    let challenge = app.create("/v1/challenges", json!({"games": 1, "infected": 5}));
    let entry = app.create(&format!("{challenge}/entries"), json!({"name": "x"}));
    let graph = json!({"kind": "edges", "edges": [["a", "b"], ["b", "c"], ["c", "d"], ["b", "e"]]});
    let mut first_listed = HashMap::<_, u32>::new();
    let views = ["a", "d"].map(|source| {
        for seed in 0..100 {
            let game = app.create(
                "/v1/sessions",
                json!({"graph": graph, "infected": "all", "source": source, "seed": seed}),
            );
            let first = app.get(&format!("{game}/snapshot")).ok()["nodes"][0]["id"].take();
            *first_listed.entry(first == source).or_default() += 1;
        }
        let game = app
            .create("/v1/sessions", json!({"graph": graph, "infected": "all", "source": source}));
        let of_the_game =
            |route: &str| route.starts_with("/v1/sessions/") || !route.starts_with('/');
        let seen = everything_about(&app, &game, &entry, "b")
            .into_iter()
            .filter(|(route, _)| of_the_game(route));
        seen.map(|(route, text)| (route, serde_json::from_str(&text).ok().map(canonical)))
            .collect::<Vec<_>>()
    });
    for (one, other) in views[0].iter().zip(&views[1]) {
        // These list tied nodes or place nodes by the shuffle, which the count below covers.
        if !["advice", "layout", "get_job"].iter().any(|name| one.0.ends_with(name)) {
            assert_eq!(one, other);
        }
    }
    // One in five, if a list's order owes nothing to the source.
    assert!((20..=60).contains(&first_listed[&true]), "{first_listed:?}");
}

/// On a complete graph that the spread fills, nothing but a leak could tell the source from the others.
#[test]
fn under_no_spread_does_an_id_a_place_or_a_name_point_to_the_source() {
    const GAMES: usize = 100;
    let app = App::start();
    let pairs = (0..5).flat_map(|a| (0..5).filter(move |&b| b != a).map(move |b| json!([a, b, 2])));
    let graph = json!({"kind": "edges", "edges": pairs.collect::<Vec<_>>(), "directed": true});
    for mut spread in spreads() {
        if spread["duration"].is_number() {
            (spread["rate"], spread["recovery"]) = (json!(50), json!(0.5));
        }
        let mut hits = HashMap::<_, usize>::new();
        for seed in 0..GAMES {
            let rules = json!({
                "graph": graph, "spread": spread, "infected": 5, "time_error": 1, "seed": seed,
                "first_names": true
            });
            let game = app.create("/v1/sessions", rules);
            let id = game.rsplit('/').next().unwrap();
            let snapshot = app.get(&format!("{game}/snapshot?ties=true")).ok();
            let top = app.tool("top_nodes", json!({"id": id}))["structuredContent"].take();
            let nodes = snapshot["nodes"].as_array().unwrap();
            let least = |field: &str| {
                &nodes.iter().min_by_key(|node| node[field].to_string()).unwrap()["id"]
            };
            let guesses = [
                ("the first listed", &nodes[0]["id"]),
                ("the last listed", &nodes[nodes.len() - 1]["id"]),
                ("the first tie", &snapshot["ties"][0]["to"]),
                ("the lowest id", least("id")),
                ("the first name", least("label")),
                ("the top node", &top["nodes"][0]["id"]),
            ];
            let source =
                app.post(&format!("{game}/guess"), json!({"node": nodes[0]["id"]})).ok()["source"]
                    .take();
            for (rule, guess) in guesses {
                *hits.entry(rule).or_default() += usize::from(*guess == source);
            }
        }
        // One in five, with a standard deviation of 4.
        assert!(hits.values().all(|hits| (6..=34).contains(hits)), "{spread}: {hits:?}");
    }
}

/// States and times are evidence, as the model has them. The source must not stand out beyond that.
#[test]
fn neither_a_state_nor_a_time_marks_the_source() {
    let app = App::start();
    let (mut states, mut earliest) = (HashSet::new(), 0);
    for seed in 0..60 {
        let rules = json!({
            "spread": {"model": "sir", "rate": 2}, "infected": 5, "time_error": 0.1, "time_truth": 0,
            "seed": seed
        });
        let game = app.create("/v1/sessions", rules);
        let questions: Vec<_> = (0..5).map(|node| json!({"type": "time", "node": node})).collect();
        let said = app.post(&format!("{game}/queries"), json!({"questions": questions})).ok();
        let time = |node: usize| said["transcript"][node]["answer"].as_f64().unwrap();
        let first = (0..5).min_by(|&a, &b| time(a).total_cmp(&time(b)));
        let result = app.post(&format!("{game}/guess"), json!({"node": first})).ok();
        earliest += usize::from(result["correct"] == true);
        let source =
            app.get(&format!("{game}/neighbors?node={}", result["source"].as_str().unwrap()));
        states.insert(source.ok()["node"]["state"].take());
    }
    assert_eq!(states, [json!("active"), json!("recovered")].into());
    // All these times are lies, so the earliest is the source's one time in five.
    assert!((3..=22).contains(&earliest), "{earliest}");
}

/// Drops ids, times and tie-breaks, rounds numbers and sorts lists.
fn canonical(value: Value) -> Value {
    match value {
        Value::Object(fields) => {
            let varies = |key: &str, value: &Value| {
                matches!(key, "created_at" | "request_id" | "content" | "credible_set")
                    || value.as_str().is_some_and(|text| {
                        text.split(' ').any(|word| uuid::Uuid::try_parse(word).is_ok())
                    })
            };
            fields
                .into_iter()
                .filter(|(key, value)| !varies(key, value))
                .map(|(key, value)| (key, canonical(value)))
                .collect()
        }
        Value::Array(items) => {
            let mut items: Vec<_> = items.into_iter().map(canonical).collect();
            items.sort_by_key(Value::to_string);
            items.into()
        }
        Value::Number(number) => format!("{:.6}", number.as_f64().unwrap()).into(),
        other => other,
    }
}
