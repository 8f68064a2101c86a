//! Imports lists of 10 million edges within the default limits, and fails if one takes 10 s of
//! CPU time or 1 GB of memory. Each runs in a process of its own, so that its peak is its own.

use std::io::Write;
use std::process::{Command, ExitCode};

use cpu_time::ProcessTime;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;
use whotold_formats::{ImportOptions, import};

const EDGES: u64 = 10_000_000;
const NODES: u64 = 1_000_000;
const CASES: [&str; 3] = ["small-numbers", "large-numbers", "names-csv"];

fn main() -> ExitCode {
    let passed = match std::env::args().find(|argument| CASES.contains(&argument.as_str())) {
        Some(case) => measure(&case),
        None => {
            let program = std::env::current_exe().expect("the benchmark's own path");
            let run = |case| Command::new(&program).arg(case).status().is_ok_and(|s| s.success());
            CASES.map(run) == [true; 3]
        }
    };
    if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Edges between random nodes in random order, which is the worst case for the caches.
fn file(case: &str) -> Vec<u8> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut bytes = Vec::from(if case == "names-csv" { "source,target\n" } else { "" });
    for _ in 0..EDGES {
        let [a, b] = [(); 2].map(|()| rng.random_range(0..NODES));
        let written = match case {
            "small-numbers" => writeln!(bytes, "{a} {b}"),
            "large-numbers" => {
                writeln!(bytes, "{}\t{}", 900_000_000 + 97 * a, 900_000_000 + 97 * b)
            }
            _ => writeln!(bytes, "user{a},user{b}"),
        };
        written.expect("writing to memory");
    }
    bytes
}

fn measure(case: &str) -> bool {
    let bytes = file(case);
    let size = bytes.len() / 1_000_000;
    let start = ProcessTime::now();
    let imported = import(bytes, &ImportOptions::default(), &Limits::default(), &Stop::default());
    let seconds = start.elapsed().as_secs_f64();
    let imported = imported.expect("a readable file");
    assert_eq!(imported.report.edge_records, EDGES);
    let peak = peak_megabytes();
    let shown = peak.map_or("not measured here".to_owned(), |peak| format!("{peak} MB"));
    let nodes = imported.built.graph.node_count();
    println!("{case}: {size} MB, {nodes} nodes, {seconds:.1} s of CPU time, peak memory {shown}");
    seconds < 10.0 && peak.is_none_or(|peak| peak < 1000)
}

/// The process's peak resident memory, the file included. Linux only.
fn peak_megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kibibytes.parse::<u64>().ok()? * 1024 / 1_000_000)
}
