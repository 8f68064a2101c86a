//! The largest requests, and those just past the default limits, under a memory cap.

use std::io::Write;

use rand::{RngExt, SeedableRng};
use serde_json::json;
use whotold_core::limits::Limits;
use whotold_core::random::Rng;

use crate::support::{App, Database, Process, Reply, wrapped};
use crate::timed;

/// A server that cannot have more than 2 GB of heap and stacks.
fn capped() -> App {
    let database = Database::new();
    let command = wrapped(&["prlimit", "--data=2000000000"], &database.command(&["serve"], &[]));
    App { server: Process::start(command), database }
}

fn peak_megabytes(process: &Process) -> u64 {
    let status = std::fs::read_to_string(format!("/proc/{}/status", process.id())).unwrap();
    let line = status.lines().find(|line| line.starts_with("VmHWM")).unwrap();
    line.split_whitespace().nth(1).unwrap().parse::<u64>().unwrap() / 1024
}

fn lines(count: u64, mut line: impl FnMut(u64) -> (u64, u64)) -> Vec<u8> {
    let mut text = Vec::new();
    for (a, b) in (0..count).map(&mut line) {
        writeln!(text, "{a} {b}").unwrap();
    }
    text
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

pub fn large_import() {
    [1_000_000, 2_000_000].into_iter().for_each(import_on);
}

fn import_on(nodes: u64) {
    let mut rng = Rng::seed_from_u64(1);
    let file = lines(10_000_000, |_| (rng.random_range(0..nodes), rng.random_range(0..nodes)));
    let app = capped();
    let (reply, seconds) = timed(|| app.send("POST", "/v1/graphs/import", &file));
    let graph = reply.ok();
    println!(
        "{} edges on {nodes} nodes stored in {seconds:.1} s, peak {} MB",
        graph["edges"],
        peak_megabytes(&app.server)
    );
    let session = json!({"graph": {"kind": "stored", "id": graph["id"]}});
    println!(
        "a session on it starts in {:.1} ms",
        1000.0 * timed(|| app.create("/v1/sessions", session)).1
    );
}

pub fn refusals() {
    let (app, limits) = (capped(), Limits::default());
    let report = |name: &str, how: &str, request: &dyn Fn() -> Reply| {
        let (reply, seconds) = timed(request);
        reply.problem(413, "limit_exceeded", &format!("limits.{name}"));
        println!("{name} ({how}): {seconds:.3} s, peak so far {} MB", peak_megabytes(&app.server));
    };
    let post = |name: &str, path: &str, body: serde_json::Value| {
        report(name, "declared", &|| app.post(path, body.clone()))
    };
    let upload = |name: &str, how: &str, file: Vec<u8>| {
        report(name, how, &|| app.send("POST", "/v1/graphs/import", &file))
    };
    let random = |nodes: u64, degree: f64| json!({"graph": {"kind": "erdos_renyi", "nodes": nodes, "mean_degree": degree}});

    let session = app.create("/v1/sessions", json!({}));
    post("graph_nodes", "/v1/graphs", random(limits.graph_nodes + 1, 1.0));
    post(
        "graph_edges",
        "/v1/graphs",
        random(1 << 20, (limits.graph_edges + 1) as f64 / f64::from(1 << 19)),
    );
    post(
        "name_bytes",
        "/v1/challenges",
        json!({"name": "n".repeat(limits.name_bytes as usize + 1)}),
    );
    post("infected", "/v1/sessions", json!({"infected": limits.infected + 1}));
    post(
        "snapshot_edges",
        "/v1/sessions",
        json!({"infected": 1, "graph": {"kind": "regular_tree", "degree": limits.snapshot_edges + 1}}),
    );
    post("budget", "/v1/sessions", json!({"budget": limits.budget + 1}));
    post(
        "questions_per_request",
        &format!("{session}/queries/identity"),
        json!({"node": 0, "repeat": limits.questions_per_request + 1}),
    );
    post(
        "effort",
        &format!("{session}/estimates"),
        json!({"strategy": {"name": "adaptive", "effort": limits.effort + 1}}),
    );
    post("trials", "/v1/jobs", json!({"trials": limits.trials + 1}));
    post(
        "combinations",
        "/v1/jobs",
        json!({"budget": (0..=limits.combinations).collect::<Vec<_>>(), "strategies": [{"name": "id_q"}]}),
    );
    post("games", "/v1/challenges", json!({"games": limits.games + 1}));
    let spaces = vec![b' '; limits.body_bytes as usize + 1];
    report("body_bytes", "declared", &|| app.send("POST", "/v1/sessions", &spaces));
    upload("upload_bytes", "declared", vec![b'\n'; limits.upload_bytes as usize + 1]);
    upload(
        "graph_nodes",
        "declared in a file",
        format!("*Vertices {}\n*Edges\n1 2\n", limits.graph_nodes + 1).into(),
    );

    upload(
        "nesting_depth",
        "reached",
        format!("graph [ {}", "a [ ".repeat(limits.nesting_depth as usize)).into(),
    );
    upload("unpacked_bytes", "reached", gzip(&vec![b'\n'; limits.unpacked_bytes as usize + 1]));
    upload(
        "graph_nodes",
        "reached",
        lines(limits.graph_nodes / 2 + 1, |line| (2 * line, 2 * line + 1)),
    );
    upload(
        "graph_edges",
        "reached",
        lines(limits.graph_edges + 1, |line| (line % 997, 1000 + line % 991)),
    );

    let case = app.create("/v1/investigations", json!({"graph": {"kind": "grid"}}));
    let answers = |count: u64| {
        let answers = vec![json!({"type": "identity", "node": 0, "answer": false}); count as usize];
        app.post(&format!("{case}/answers"), json!({"answers": answers}))
    };
    for _ in 0..limits.answers / limits.questions_per_request {
        answers(limits.questions_per_request).ok();
    }
    report("answers", "reached", &|| answers(1));

    let suspects: Vec<_> = (0..=limits.suspects).collect();
    post(
        "suspects",
        "/v1/investigations",
        json!({"graph": {"kind": "grid"}, "suspects": suspects}),
    );

    let challenge = app.create("/v1/challenges", json!({"name": "c", "infected": 2, "games": 1}));
    let enter = || app.post(&format!("{challenge}/entries"), json!({"name": "e"}));
    for _ in 0..limits.entries {
        enter().ok();
    }
    report("entries", "reached", &enter);
}
