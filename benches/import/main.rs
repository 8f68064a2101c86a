//! Imports lists of 10 million edges within the default limits, and fails if one takes 1 GB of
//! memory or 10 s of CPU time, or 15 s with weights. Also reads a line list of 100,000 rows, which
//! must take under 5 s. Each runs in a process of its own, so that its peak is its own.

use std::io::Write;
use std::process::{Command, ExitCode};

use cpu_time::ProcessTime;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;
use whotold_formats::{CaseFile, CaseFiles, CaseOptions, ImportOptions, import, read_case};

const EDGES: u64 = 10_000_000;
const NODES: u64 = 1_000_000;
const PEOPLE: usize = 100_000;
const CASES: [&str; 5] = ["small-numbers", "large-numbers", "names-csv", "weights", "line-list"];

fn main() -> ExitCode {
    let passed = match std::env::args().find(|argument| CASES.contains(&argument.as_str())) {
        Some(case) if case == "line-list" => measure_line_list(),
        Some(case) => measure(&case),
        None => {
            let program = std::env::current_exe().expect("the benchmark's own path");
            let run = |case| Command::new(&program).arg(case).status().is_ok_and(|s| s.success());
            CASES.map(run) == [true; CASES.len()]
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
            "weights" => writeln!(bytes, "{a} {b} {}", rng.random_range(1..100)),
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
    seconds < if case == "weights" { 15.0 } else { 10.0 } && peak.is_none_or(|peak| peak < 1000)
}

/// People with names, statuses, day-first dates and tellers, and three contacts each. A tenth of
/// the tellers and contacts are spelt in capitals.
fn line_list() -> CaseFiles {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let word = |number: usize| -> String {
        (0..4).map(|place| char::from(b'a' + (number / 20_usize.pow(place) % 20) as u8)).collect()
    };
    let name = |person: usize| format!("A{} B{}", word(person % 500), word(person));
    let mut other = |below: usize| {
        let name = name(rng.random_range(0..below));
        if rng.random_ratio(1, 10) { name.to_uppercase() } else { name }
    };
    let mut people = String::from("id,name,sex,status,onset,told by\n");
    let mut contacts = String::from("person,contact,how often\n");
    for person in 0..PEOPLE {
        let (own, day, teller) = (name(person), 1 + person * 28 / PEOPLE, other(person.max(1)));
        people += &format!("P{person},{own},f,confirmed,{day}/11/2026,{teller}\n");
        (0..3).for_each(|_| contacts += &format!("{own},{},weekly\n", other(PEOPLE)));
    }
    let file = |text: String| CaseFile { name: None, bytes: text.into() };
    CaseFiles { people: file(people), contacts: Some(file(contacts)), answers: None }
}

fn measure_line_list() -> bool {
    let files = line_list();
    let start = ProcessTime::now();
    let case = read_case(files, &CaseOptions::default(), &Limits::default(), &Stop::default());
    let seconds = start.elapsed().as_secs_f64();
    let case = case.map_err(|refusal| refusal.problems).expect("readable files");
    assert_eq!((case.graph.node_count(), case.answers.len()), (PEOPLE, PEOPLE));
    let shown =
        peak_megabytes().map_or("not measured here".to_owned(), |peak| format!("{peak} MB"));
    println!("line-list: {PEOPLE} people, {seconds:.1} s of CPU time, peak memory {shown}");
    seconds < 5.0
}

/// The process's peak resident memory, the file included. Linux only.
fn peak_megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kibibytes.parse::<u64>().ok()? * 1024 / 1_000_000)
}
