//! Many connections, idle ones, and requests that must not hold up the others.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::{Duration, Instant};

use serde_json::json;

use crate::support::{App, Database, Process, project_file, wrapped};

fn connect(server: &Process) -> TcpStream {
    let stream = TcpStream::connect(server.client.base.trim_start_matches("http://")).unwrap();
    stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    stream
}

/// Whether a request that reads the database succeeds on this connection, which stays open.
fn is_served(mut stream: &TcpStream) -> bool {
    let (mut response, mut byte) = (Vec::new(), [0]);
    let _ = stream.write_all(b"GET /v1/graphs HTTP/1.1\r\nHost: localhost\r\n\r\n");
    while !response.ends_with(b"}") && stream.read_exact(&mut byte).is_ok() {
        response.extend(byte);
    }
    response.starts_with(b"HTTP/1.1 200")
}

fn is_closed(mut stream: &TcpStream) -> bool {
    stream.read_to_end(&mut Vec::new()).is_ok()
}

fn with_file_limit(database: &Database, flag: &str) -> Process {
    let script = format!("ulimit {flag} 100 && exec \"$@\"");
    Process::start(wrapped(&["sh", "-c", &script, "sh"], &database.command(&["serve"], &[])))
}

#[test]
fn a_low_soft_limit_on_open_files_is_raised() {
    let database = Database::new();
    let server = with_file_limit(&database, "-Sn");
    let streams: Vec<_> = (0..120).map(|_| connect(&server)).collect();
    assert!(streams.iter().rev().all(is_served));
    assert!(streams.iter().all(is_served));
}

#[test]
fn connections_stay_below_a_hard_limit_on_open_files() {
    let database = Database::new();
    let server = with_file_limit(&database, "-n");
    let streams: Vec<_> = (0..120).map(|_| connect(&server)).collect();
    // Each is closed once it was served, which lets one that waits in.
    assert!(streams.into_iter().all(|stream| is_served(&stream)));
    let log = server.log();
    assert!(log.contains("leaves room for 32 connections") && !log.contains("Too many"), "{log}");
}

#[test]
fn an_idle_connection_outlasts_the_time_for_a_requests_head() {
    let defaults: toml::Table =
        std::fs::read_to_string(project_file("config/default.toml")).unwrap().parse().unwrap();
    assert!(defaults["http"]["idle_seconds"].as_integer() > Some(60));

    let app = App::with(&[("HTTP_TIMEOUT_SECONDS", "1"), ("HTTP_IDLE_SECONDS", "3600")]);
    let (mut used, unused) = (connect(&app.server), connect(&app.server));
    assert!(is_served(&used));
    std::thread::sleep(Duration::from_millis(2500));
    assert!(is_served(&used) && is_served(&unused));
    used.write_all(b"GET /heal").unwrap();
    assert!(is_closed(&used));
}

#[test]
fn an_idle_connection_is_closed_in_the_end_or_to_make_room() {
    let brief = App::with(&[("HTTP_TIMEOUT_SECONDS", "3600"), ("HTTP_IDLE_SECONDS", "1")]);
    let idle = connect(&brief.server);
    assert!(is_served(&idle) && is_closed(&idle));

    let full = App::with(&[
        ("HTTP_TIMEOUT_SECONDS", "1"),
        ("HTTP_IDLE_SECONDS", "3600"),
        ("HTTP_CONNECTIONS", "1"),
    ]);
    let (idle, waiting) = (connect(&full.server), connect(&full.server));
    assert!(is_served(&waiting) && is_closed(&idle));
}

/// The runtime has one thread here, so a health check would wait for most of the large request
/// if that ran on it. The two are compared with each other, and not with a clock.
#[test]
fn many_questions_do_not_hold_up_other_requests() {
    let database = Database::new();
    let limits = [("LIMITS_BUDGET", "400000"), ("LIMITS_QUESTIONS_PER_REQUEST", "400000")];
    let mut command = database.command(&["serve"], &limits);
    command.env("TOKIO_WORKER_THREADS", "1");
    let server = Process::start(command);
    let client = &server.client;
    let session = client.create("/v1/sessions", json!({"budget": 400_000}));
    let questions = json!({"questions": [{"type": "direction", "node": 0, "repeat": 400_000}]});
    let (start, mut longest) = (Instant::now(), Duration::ZERO);
    std::thread::scope(|scope| {
        let large = scope.spawn(|| client.post(&format!("{session}/queries"), questions).status);
        while !large.is_finished() {
            let asked = Instant::now();
            assert_eq!(client.get("/healthz").status, 200);
            longest = longest.max(asked.elapsed());
            std::thread::sleep(Duration::from_millis(5));
        }
        assert_eq!(large.join().unwrap(), 200);
    });
    assert!(longest < start.elapsed() / 3, "{longest:?} of {:?}", start.elapsed());
}
