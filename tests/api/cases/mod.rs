//! Investigations of real records: files, times, edits, findings and reports.

mod files;
mod findings;
mod growth;
mod records;
mod saved;

use serde_json::{Value, json};

use crate::support::{Client, Reply, project_file};

const FILES: &str = "/v1/investigations/files";

fn office_files() -> [(&'static str, String); 2] {
    let read = |part| std::fs::read_to_string(project_file(&format!("examples/office/{part}.csv")));
    ["people", "contacts"].map(|part| (part, read(part).unwrap()))
}

/// The path of a new investigation of the office.
pub fn office(client: &Client) -> String {
    client.form(FILES, &office_files()).location()
}

/// A case with dates, on the chain Ada, Ben, Cyr, Dov, Eva.
fn chain() -> Value {
    json!({
        "graph": {"kind": "edges", "edges": [["Ada", "Ben"], ["Ben", "Cyr"], ["Cyr", "Dov"], ["Dov", "Eva"]]},
        "people": [
            {"id": "Ada", "state": "infected", "time": "2026-11-01"},
            {"id": "Ben", "state": "infected", "time": "2026-11-06"},
            {"id": "Cyr", "state": "infected", "time": "2026-11-11"},
            {"id": "Dov", "state": "unknown"}
        ],
        "identity_truth": 0.9
    })
}

fn patch(client: &Client, path: &str, body: Value) -> Reply {
    client.send("PATCH", path, body.to_string())
}

fn say(client: &Client, case: &str, kind: &str, node: &str, answer: Value) -> Reply {
    let answers = json!({"answers": [{"type": kind, "node": node, "answer": answer}]});
    client.post(&format!("{case}/answers"), answers)
}

/// The item of a list that has this id.
#[track_caller]
fn item(list: &Value, id: &str) -> Value {
    let found = list.as_array().unwrap().iter().find(|item| item["id"] == id);
    found.unwrap_or_else(|| panic!("no {id} in {list}")).clone()
}

fn ranking(client: &Client, case: &str) -> Value {
    client.get(&format!("{case}/posterior")).ok()["nodes"].take()
}

fn chance(client: &Client, case: &str, id: &str) -> f64 {
    item(&ranking(client, case), id)["probability"].as_f64().unwrap()
}

/// Each answer's speaker and what they said.
fn sayings(client: &Client, case: &str) -> Value {
    let answers = client.all(&format!("{case}/answers"), 100);
    answers.iter().map(|answer| json!([answer["node"], answer["answer"]])).collect()
}
