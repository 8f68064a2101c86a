use std::collections::HashSet;

use serde_json::{Value, json};

use crate::support::{App, Client, eventually};

fn games(entry: &Value) -> Vec<String> {
    let ids = entry["sessions"].as_array().unwrap();
    ids.iter().map(|id| format!("/v1/sessions/{}", id.as_str().unwrap())).collect()
}

/// Follows truthful answers to the source, and guesses it.
pub fn win(client: &Client, game: &str) {
    let mut node = client.center(game);
    let ask = |kind: &str, node: &Value| {
        client.post(&format!("{game}/queries/{kind}"), json!({"node": node})).ok()["answers"][0]
            .take()
    };
    while ask("identity", &node) == false {
        node = ask("direction", &node);
    }
    assert_eq!(client.post(&format!("{game}/guess"), json!({"node": node})).ok()["correct"], true);
}

#[test]
fn a_new_server_has_four_challenges_once() {
    let mut app = App::start();
    let challenges = app.all("/v1/challenges", 2);
    let names: Vec<_> =
        challenges.iter().map(|challenge| challenge["name"].as_str().unwrap()).collect();
    assert_eq!(
        names,
        ["Easy", "The paper's", "Hard: persistent liars", "A hiding source, with dates"]
    );
    assert_eq!(challenges[2]["answer_mode"], "persistent");
    app.delete(&format!("/v1/challenges/{}", challenges[0]["id"].as_str().unwrap()));
    app.restart(&[]);
    assert_eq!(app.all("/v1/challenges", 10).len(), 3);
}

#[test]
fn the_leaderboard_counts_unfinished_games_as_misses() {
    let app = App::start();
    let path = app.create(
        "/v1/challenges",
        json!({"name": "honest", "games": 4, "infected": 30, "direction_truth": 1}),
    );
    let enter = |name: &str| app.post(&format!("{path}/entries"), json!({"name": name}));
    let (idle, half, full) = (enter("idle"), enter("half"), enter("full"));
    games(&half.ok())[..2].iter().for_each(|game| win(&app, game));
    games(&full.ok()).iter().for_each(|game| win(&app, game));

    let entries = app.get(&format!("{path}/leaderboard")).ok()["entries"].take();
    let column = |field: &str| {
        json!(entries.as_array().unwrap().iter().map(|entry| &entry[field]).collect::<Vec<_>>())
    };
    assert_eq!(column("name"), json!(["full", "half", "idle"]));
    assert_eq!(column("rank"), json!([1, 2, 3]));
    assert_eq!(column("games"), json!([4, 4, 4]));
    assert_eq!(column("detection_rate"), json!([1.0, 0.5, 0.0]));
    // With honest answers and this budget, every built-in strategy wins every game.
    for (baseline, name) in
        entries[1]["baselines"].as_array().unwrap().iter().zip(["sb_q", "id_q", "adaptive"])
    {
        assert_eq!(
            json!([
                baseline["strategy"],
                baseline["games"],
                baseline["detection_rate"],
                baseline["difference"]
            ]),
            json!([name, 2, 1.0, 0.0])
        );
        // No discordant game among the 2 finished: 0 ± 1.96 √((2/4) / 4).
        let end = |index: usize| baseline["ci95"][index].as_f64().unwrap();
        assert!((end(0) + 0.6930).abs() < 1e-4 && (end(1) - 0.6930).abs() < 1e-4, "{baseline}");
    }

    let detail = app.get(&half.location()).ok();
    assert_eq!(detail["sessions"], half.ok()["sessions"]);
    assert_eq!(
        (&detail["games"][1]["correct"], &detail["games"][2]["baselines"]),
        (&json!(true), &json!([]))
    );
    let game = &games(&idle.ok())[0];
    app.delete(game).problem(409, "in_use", "only with it");
    app.delete(&idle.location()).problem(405, "method_not_allowed", "DELETE");
    assert_eq!(app.delete(&path).status, 204);
    app.get(game).problem(404, "not_found", "no session");
}

#[test]
fn nothing_that_is_shown_depends_on_an_open_games_truth() {
    let app = App::start();
    let path = app.create("/v1/challenges", json!({"games": 1, "infected": 3, "budget": 0}));
    let entry = app.post(&format!("{path}/entries"), json!({"name": "x"}));
    let shown_if_they_won = |bits: u8| {
        app.database.execute(&format!("UPDATE sessions SET baselines = {bits}"));
        [format!("{path}/leaderboard"), entry.location()].map(|path| app.get(&path).ok())
    };
    assert_eq!(shown_if_they_won(0), shown_if_they_won(7));
    app.post(&format!("{}/guess", games(&entry.ok())[0]), json!({"node": 0})).ok();
    assert_ne!(shown_if_they_won(0)[0], shown_if_they_won(7)[0]);
}

#[test]
fn the_baselines_play_the_entrys_own_games() {
    let app = App::start();
    let rules = json!({"infected": 50, "budget": 6, "identity_truth": 0.8, "direction_truth": 0.6});
    let mut challenge = rules.clone();
    challenge["games"] = json!(12);
    let entry = app.post(
        &format!("{}/entries", app.create("/v1/challenges", challenge)),
        json!({"name": "x"}),
    );
    let mut seeds = HashSet::new();
    for (index, game) in games(&entry.ok()).iter().enumerate() {
        app.post(&format!("{game}/guess"), json!({"node": 0})).ok();
        let mut replay = rules.clone();
        replay["seed"] = app.get(&format!("{game}/truth")).ok()["seed"].take();
        assert!(seeds.insert(replay["seed"].as_u64().unwrap()));
        for baseline in
            app.get(&entry.location()).ok()["games"][index]["baselines"].as_array().unwrap()
        {
            let session = app.create("/v1/sessions", replay.clone());
            let run = app
                .post(
                    &format!("{session}/estimates"),
                    json!({"strategy": {"name": baseline["strategy"]}}),
                )
                .ok();
            let result =
                app.post(&format!("{session}/guess"), json!({"node": run["estimate"]})).ok();
            assert_eq!(result["correct"], baseline["correct"]);
        }
    }
}

#[test]
fn baselines_that_take_long_are_played_by_a_worker() {
    let app = App::with(&[("JOBS_THREADS", "0")]);
    let path = app.create("/v1/challenges", json!({"games": 3, "infected": 30}));
    let entry = app.post(&format!("{path}/entries"), json!({"name": "x"})).ok();
    for game in games(&entry) {
        app.post(&format!("{game}/guess"), json!({"node": 0})).ok();
    }
    let board = || app.get(&format!("{path}/leaderboard")).ok();
    let complete = board();
    assert_eq!(complete["entries"][0]["baselines"][0]["games"], 3);
    // Puts the entry in the state of one whose time for baselines ran out.
    let (tasks, _) = app.database.queue_tables();
    let task = json!({"baselines": {"entry": entry["id"]}});
    let (bytes, metadata) =
        if app.database.url().is_some() { ("BYTEA", "''") } else { ("BLOB", "'{}'") };
    app.database.execute(&format!(
        "UPDATE sessions SET baselines = NULL; INSERT INTO {tasks} (id, job, job_type, metadata) \
         VALUES ('01ARZ3NDEKTSV4RRFFQ69G5FAV', CAST('{task}' AS {bytes}), 'whotold', {metadata})"
    ));
    assert_eq!(board()["entries"][0]["baselines"][0]["games"], 0);
    let _worker = app.database.worker(&[]);
    eventually("the baselines are complete", || (board() == complete).then_some(()));
}

#[test]
fn help_is_refused_unless_the_challenge_has_assist() {
    let app = App::start();
    for assist in [false, true] {
        let path =
            app.create("/v1/challenges", json!({"games": 1, "infected": 20, "assist": assist}));
        let game = &games(&app.post(&format!("{path}/entries"), json!({"name": "x"})).ok())[0];
        app.get(&format!("{game}/scores")).ok();
        let gets = ["posterior", "posterior.csv", "advice", "scores?prior=posterior"];
        let mut replies = Vec::from(gets.map(|route| app.get(&format!("{game}/{route}"))));
        replies
            .push(app.post(&format!("{game}/estimates"), json!({"strategy": {"name": "center"}})));
        for reply in replies {
            if assist {
                assert_eq!(reply.status, 200, "{reply:?}");
            } else {
                reply.problem(403, "assist_disabled", "without assist");
            }
        }
    }
    app.post("/v1/challenges", json!({"seed": 1})).problem(422, "unknown_field", "`seed`");
    app.post("/v1/challenges", json!({"graph": {"kind": "grid", "rows": 2}})).problem(
        422,
        "component_too_small",
        "100",
    );
}
