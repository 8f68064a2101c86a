use serde_json::{Value, json};

use super::{chain, chance, item, patch, ranking, say};
use crate::support::App;

const NEW: &str = "/v1/investigations";

fn with(mut case: Value, changes: Value) -> Value {
    case.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    case
}

#[test]
fn dates_decide_and_come_back_as_dates() {
    let app = App::start();
    let case = app.create(NEW, chain());
    assert!(chance(&app, &case, "Ada") > 0.95);
    say(&app, &case, "direction", "Ben", json!("Cyr")).ok();
    let found = app.get(&format!("{case}/reconstruction")).ok();
    let (ben, dov) = (item(&found["nodes"], "Ben"), item(&found["nodes"], "Dov"));
    assert_eq!((&ben["tellers"][0]["id"], &ben["infected"]), (&json!("Ada"), &json!(1.0)));
    assert!(("2026-11-05"..="2026-11-07").contains(&ben["time"].as_str().unwrap()), "{ben}");
    assert!((0.001..0.9).contains(&dov["infected"].as_f64().unwrap()), "{dov}");
    assert!(found["answers"][0]["untrue"].as_f64().unwrap() > 0.9, "{found}");
    let rate = ["low", "median", "high"].map(|end| found["spread"]["rate"][end].as_f64().unwrap());
    assert!(rate.is_sorted() && (0.02..1.0).contains(&rate[1]), "{rate:?}");
}

#[test]
fn day_numbers_give_what_dates_give() {
    let app = App::start();
    let mut numbered = chain();
    for (person, day) in [1, 6, 11].into_iter().enumerate() {
        numbered["people"][person]["time"] = day.into();
    }
    let case = app.create(NEW, with(numbered, json!({"observed_at": 11.5})));
    assert!(
        (chance(&app, &case, "Ada") - chance(&app, &app.create(NEW, chain()), "Ada")).abs() < 0.02
    );
    let ben = item(&app.get(&format!("{case}/reconstruction")).ok()["nodes"], "Ben");
    assert!((ben["time"].as_f64().unwrap() - 6.0).abs() < 1.0, "{ben}");
}

#[test]
fn bad_records_are_named() {
    let app = App::start();
    let people = |second: Value| json!({"people": [{"id": "Ada", "time": "2026-11-01"}, second]});
    for (changes, code, words) in [
        (people(json!({"id": "Ben", "time": 3})), "invalid_value", "all dates or all numbers"),
        (
            people(json!({"id": "Ben", "state": "healthy", "time": "2026-11-02"})),
            "invalid_value",
            "\"Ben\" is healthy",
        ),
        (people(json!({"id": "Ben", "time": "02/11/2026"})), "invalid_value", "people[1].time"),
        (people(json!({"id": "Ada"})), "invalid_value", "listed twice"),
        (people(json!({"id": "Bem"})), "unknown_node", "\"Bem\""),
        (people(json!({"id": "Eva"})), "disconnected_infected", "spread.introductions"),
        (
            people(json!({"id": "Ben", "state": "recovered"})),
            "invalid_value",
            "\"Ben\": listed as recovered",
        ),
        (json!({"people": [{"id": "Ada", "time": 1e300}]}), "invalid_value", "4e18"),
        (
            json!({"people": [{"id": "Ada", "state": "unknown"}]}),
            "invalid_value",
            "nobody is known",
        ),
        (json!({"people": []}), "invalid_value", "people is empty"),
        (
            json!({"observed_at": "2026-11-10"}),
            "invalid_value",
            "\"Cyr\" is 2026-11-11, and observed_at",
        ),
        (json!({"observed_at": 20}), "invalid_value", "both must be dates"),
        (json!({"time_error": -1}), "invalid_value", "time_error is -1"),
        (json!({"infected": "all"}), "invalid_value", "one or the other"),
        (json!({"spread": {"model": "si", "chance": 0.5}}), "invalid_value", "it is for cascade"),
        (
            json!({"graph": {"kind": "edges", "edges": [["Ada", "Ben", -1]]}}),
            "invalid_value",
            "weight is -1",
        ),
        (
            json!({"graph": {"kind": "edges", "edges": [["Ada", "Ben", "x"]]}}),
            "invalid_value",
            "must be a number",
        ),
    ] {
        app.post(NEW, with(chain(), changes)).problem(422, code, words);
    }
    let case = app.create(NEW, chain());
    for (kind, node, answer, code, words) in [
        ("time", "Ben", json!(4), "invalid_value", "all dates or all numbers"),
        ("time", "Ben", json!(true), "invalid_value", "a time question takes"),
        ("time", "Eva", json!("2026-11-02"), "healthy_node", "\"Eva\""),
        ("state", "Dov", json!("yes"), "invalid_value", "true, false or null"),
        ("direction", "Ben", json!({"kind": "ghost"}), "invalid_value", "`nobody`"),
        ("direction", "Ben", json!({"kind": "one_of", "nodes": []}), "invalid_value", "from 1 to"),
        ("direction", "Ben", json!("Ben"), "invalid_value", "names themselves"),
        ("direction", "Ben", json!("ada"), "unknown_node", "Write \"Ada\""),
    ] {
        say(&app, &case, kind, node, answer).problem(422, code, words);
    }
}

#[test]
fn a_conflict_of_listed_times_names_the_people() {
    let app = App::start();
    let case = app.create(NEW, with(chain(), json!({"time_error": 0})));
    let people = json!({"people": [{"id": "Ben", "time": "2026-11-20"}]});
    let problem = patch(&app, &format!("{case}/people"), people).problem(
        409,
        "contradictory_answers",
        "\"Ben\" heard on 20 Nov 2026",
    );
    assert_eq!(problem["answers"][0]["listed"], true);
    assert!(!problem["plain"].as_str().unwrap().contains('_'), "{problem}");
}

#[test]
fn unknown_people_and_pieces_are_shown_as_what_they_are() {
    let app = App::start();
    let people = json!([{"id": "Ada"}, {"id": "Ben"}, {"id": "Cyr", "state": "unknown"}, {"id": "Dov", "state": "healthy"}, {"id": "Zed"}]);
    let spread = json!({"model": "auto", "introductions": true});
    let case = app.create(NEW, with(chain(), json!({"people": people, "spread": spread})));
    let get = |part: &str| app.get(&format!("{case}/{part}")).ok();
    assert_eq!(app.get(&case).ok()["warnings"], json!(["New to the case: \"Zed\"."]));
    for view in ["snapshot", "layout", "layout?frontier=true"] {
        let cyr = item(&get(view)["nodes"], "Cyr");
        assert_eq!((&cyr["infected"], &cyr["state"]), (&json!(false), &json!("unknown")), "{view}");
    }
    let layout = get("layout?frontier=true");
    let places = layout["nodes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|node| format!("{} {}", node["x"], node["y"]));
    assert_eq!(places.collect::<std::collections::HashSet<_>>().len(), 5);
    assert_eq!(get("layout?nodes=2")["nodes"].as_array().unwrap().len(), 2);
    assert_eq!(get("neighbors?node=Ben")["infected_neighbors"], 1);
    let scores = get("scores");
    assert!(
        scores["note"].is_string() && scores["nodes"].as_array().unwrap().len() == 2,
        "{scores}"
    );
    let kinds: Vec<_> = get("advice?top=50")["questions"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["type"].clone())
        .collect();
    assert!(kinds.contains(&json!("state")) && !kinds.contains(&json!("time")), "{kinds:?}");
    assert_eq!(get("advice?question_types=time")["questions"][0]["type"], "time");

    say(&app, &case, "state", "Cyr", json!(false)).ok();
    assert_eq!(item(&get("reconstruction")["nodes"], "Cyr")["infected"], 0.0);
}

#[test]
fn a_source_who_denies_it_is_still_found_by_role() {
    let app = App::start();
    let by_role = json!({"kind": "by_role", "source": 0.2, "others": 0.99});
    let case = app.create(
        NEW,
        with(chain(), json!({"identity_truth": by_role, "direction_truth": "unknown"})),
    );
    say(&app, &case, "identity", "Ada", json!(false)).ok();
    say(&app, &case, "direction", "Cyr", json!("Ben")).ok();
    assert_eq!(ranking(&app, &case)[0]["id"], "Ada");
    assert!(
        app.get(&format!("{case}/reconstruction")).ok()["spread"]["direction_truth"]["low"]
            .is_f64()
    );
}

#[test]
fn a_session_has_a_reconstruction_unless_its_challenge_forbids_help() {
    let app = App::start();
    let game = app.create("/v1/sessions", json!({"infected": 12, "direction_truth": 1}));
    app.post(&format!("{game}/queries/identity"), json!({"node": 3})).ok();
    let found = app.get(&format!("{game}/reconstruction")).ok();
    assert_eq!(
        (found["nodes"].as_array().unwrap().len(), &found["answers"]),
        (12, &json!([{"id": 0, "untrue": 0.0}]))
    );
    app.get(&format!("{game}/advice?question_types=time")).problem(
        422,
        "invalid_value",
        "time_error",
    );
    let challenge = app.create("/v1/challenges", json!({"games": 1, "infected": 5}));
    let entry = app.post(&format!("{challenge}/entries"), json!({"name": "x"})).ok();
    let path = format!("/v1/sessions/{}/reconstruction", entry["sessions"][0].as_str().unwrap());
    app.get(&path).problem(403, "assist_disabled", "");
}
