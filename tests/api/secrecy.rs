//! No route and no tool reveals an open game's source or seed.

use serde_json::{Value, json};

use crate::documents::operations;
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
            "snapshot" => "?frontier=true".to_owned(),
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
    let challenge =
        app.create("/v1/challenges", json!({"games": 1, "infected": 30, "assist": true}));
    let entry = app.post(&format!("{challenge}/entries"), json!({"name": "x"}));
    let plain = app.post("/v1/sessions", json!({"infected": 30}));
    let games =
        [format!("/v1/sessions/{}", entry.ok()["sessions"][0].as_str().unwrap()), plain.location()];
    let mut seen =
        vec![("entry".to_owned(), entry.text.clone()), ("session".to_owned(), plain.text)];
    for game in &games {
        seen.extend(everything_about(&app, game, &entry.location(), "0"));
        for (route, body) in
            [("queries/direction", json!({"node": 0})), ("estimates", json!({"budget": 3}))]
        {
            seen.push((route.to_owned(), app.post(&format!("{game}/{route}"), body).text));
        }
    }
    seen.push(("the log".to_owned(), app.server.log()));
    assert!(seen.len() > 80);

    for game in &games {
        app.post(&format!("{game}/guess"), json!({"node": 0})).ok();
        let seed = app.get(&format!("{game}/truth")).ok()["seed"].to_string();
        for (route, text) in seen.iter().filter(|(route, _)| route != "/v1/presets") {
            assert!(!text.contains(&seed), "{route} holds the seed");
            let mut keys = Vec::new();
            keys_in(&serde_json::from_str(text).unwrap_or_default(), &mut keys);
            for secret in ["seed", "source", "parents", "order", "lie", "lies", "outcome"] {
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
    let mut first_listed = std::collections::HashMap::<_, u32>::new();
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
