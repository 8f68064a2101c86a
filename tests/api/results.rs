//! A job's single trials, paired differences, comparisons and figures.

use serde_json::{Value, json};

use crate::support::{App, tail};

fn small_job(name: &str, graph: &Value) -> Value {
    json!({
        "name": name, "graph": graph, "spread": {"model": "sir", "rate": 3}, "infected": 12,
        "trials": 60, "seed": 5, "budget": [3, 9], "strategies": [{"name": "sb_mle"}, {"name": "id_q"}]
    })
}

fn column(table: &str, name: &str) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(table.as_bytes());
    let place = reader.headers().unwrap().iter().position(|title| title == name).unwrap();
    reader.records().map(|record| record.unwrap()[place].to_owned()).collect()
}

#[test]
fn trials_are_kept_up_to_the_limit_and_pair_the_rows() {
    let app = App::with(&[("LIMITS_KEPT_GAMES", "240")]);
    let mut settings = small_job("sir", &json!({"kind": "grid"}));
    let path = app.create("/v1/jobs", settings.clone());
    let job = app.succeeded(&path);
    let trials = app.get(&format!("{path}/trials.csv")).text;
    let (rows, detected) = (column(&trials, "row"), column(&trials, "detected"));
    assert_eq!((&job["kept_trials"], rows.len()), (&json!(60), 240));
    let won = rows.iter().zip(&detected).filter(|(row, won)| *row == "3" && *won == "1");
    assert_eq!(job["results"][3]["detected"], won.count());

    let paired = app.get(&format!("{path}?baseline=0")).ok()["results"].take();
    let rate = |row: usize| paired[row]["detection_rate"].as_f64().unwrap();
    let difference = paired[3]["difference"]["detection_rate"].as_f64().unwrap();
    assert!((difference - (rate(3) - rate(0))).abs() < 1e-12 && paired[0]["difference"].is_null());
    let table = app.get(&format!("{path}/results.csv?baseline=0")).text;
    assert_eq!(column(&table, "difference")[3], difference.to_string());
    app.get(&format!("{path}?baseline=4")).problem(422, "invalid_value", "from 0 to 3");

    settings["trials"] = json!(500);
    let larger = app.create("/v1/jobs", settings);
    assert_eq!(app.succeeded(&larger)["kept_trials"], 60);
    assert_eq!(app.get(&format!("{larger}/trials.csv")).text, trials);
    let plan = app.create("/v1/plans", json!({"trials": 1, "max_budget": 1}));
    app.get(&format!("{plan}/trials.csv")).problem(422, "invalid_value", "a plan keeps none");
}

#[test]
fn jobs_are_compared_in_one_table_and_figure_by_their_owner_only() {
    let app = App::start();
    let [ann, bo] = ["ann", "bo"].map(|name| app.key(&app.database.key(name, "member")));
    let graph = ann.create("/v1/graphs", json!({"name": "Our town", "graph": {"kind": "grid"}}));
    let stored = json!({"kind": "stored", "id": tail(&graph)});
    let [first, second] =
        ["=first", "second"].map(|name| ann.create("/v1/jobs", small_job(name, &stored)));
    for job in [&first, &second] {
        ann.succeeded(job);
    }
    assert_eq!(ann.send("DELETE", &graph, "").status, 204);
    let with = format!("with={}", tail(&second));
    let figure = ann.get(&format!("{first}/plot.svg?{with}")).text;
    assert!(
        ["Our town", "ID-Q (=first)", "ID-Q (second)"].iter().all(|text| figure.contains(text))
    );
    let mut names = column(&ann.get(&format!("{first}/results.csv?{with}")).text, "job_name");
    names.dedup();
    assert_eq!(names, ["'=first", "second"]);

    let own = bo.create("/v1/jobs", small_job("bo's", &json!({"kind": "grid"})));
    bo.get(&format!("{own}/plot.svg?{with}")).problem(404, "not_found", &tail(&second));
    bo.get(&format!("{own}/plot.pdf?with=x")).problem(422, "invalid_value", "not a job's id");
}

#[test]
fn a_forecast_grows_with_the_trials_and_stores_nothing() {
    let app = App::start();
    let seconds = |trials: u64| {
        let job = json!({"trials": trials, "infected": 20, "strategies": [{"name": "id_q"}]});
        app.post("/v1/jobs/forecast", job).ok()["cpu_seconds"].as_f64().unwrap()
    };
    assert!(seconds(1_000_000_000) > 1000.0 * seconds(200));
    app.post("/v1/plans/forecast", json!({"target": 2})).problem(422, "invalid_value", "target");
    assert!(app.all("/v1/jobs", 10).is_empty());
}

#[test]
fn an_empty_leaderboard_shows_the_strategies_to_beat() {
    let app = App::start();
    let rules = json!({"infected": 10, "budget": 10, "games": 1, "direction_truth": 0.5});
    let challenge = app.create("/v1/challenges", rules);
    let board = || app.get(&format!("{challenge}/leaderboard")).ok();
    let marks = board()["to_beat"].take();
    let batch = marks.as_array().unwrap().iter().find(|mark| mark["strategy"] == "sb_q").unwrap();
    assert_eq!(batch["detection_rate"], 1.0, "it can ask everyone, and nobody lies about that");
    app.create(&format!("{challenge}/entries"), json!({"name": "first"}));
    assert!(board()["to_beat"].is_null());
}
