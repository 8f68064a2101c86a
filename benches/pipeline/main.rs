//! CPU time per Monte Carlo trial beside the Python peers', and the large workloads.
//!
//! `cargo bench --bench pipeline -- --help` lists the options, and `docs/performance.md` holds
//! the results.

mod large;
mod server;

use std::error::Error;
use std::path::PathBuf;
use std::process::Command;
use std::sync::Arc;
use std::time::Instant;

use clap::Parser;
use cpu_time::ProcessTime;
use serde_json::{Value, json};
use whotold_core::graph::{GraphBuilder, Network};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;
use whotold_experiment::{Batch, JobSpec, Work};

use crate::server::Server;

type Outcome<T> = Result<T, Box<dyn Error>>;

#[derive(Parser)]
struct Options {
    /// A Python with EoN, networkx and igraph. Without it the peers are left out
    #[arg(long)]
    python: Option<PathBuf>,
    /// Also time netcenlib's rumor centrality, which takes minutes
    #[arg(long, requires = "python")]
    netcenlib: bool,
    /// SNAP's facebook_combined.txt. Without it that workload is left out
    #[arg(long)]
    facebook: Option<PathBuf>,
    /// Run the trials as jobs on this server, such as http://127.0.0.1:8080
    #[arg(long)]
    server: Option<String>,
    /// CPU seconds for each measurement
    #[arg(long, default_value_t = 2.0)]
    seconds: f64,
    /// The parts to run
    #[arg(value_parser = ["trials", "scaling", "large"], default_values = ["trials", "scaling", "large"])]
    parts: Vec<String>,
    /// Cargo passes this to benchmarks, but not when it runs them as tests
    #[arg(long, hide = true)]
    bench: bool,
}

struct Workload {
    name: &'static str,
    /// The arguments that describe it to `peer.py`.
    peer: Vec<String>,
    /// The graph as a job names it.
    graph: Value,
    network: Network,
}

fn main() -> Outcome<()> {
    if !std::env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let options = Options::parse();
    let server = options.server.as_deref().map(Server::new);
    let workloads = workloads(&options, server.as_ref())?;
    for part in &options.parts {
        match part.as_str() {
            "trials" => compare(&workloads, &options, server.as_ref())?,
            "scaling" => scaling(&workloads[0], options.seconds)?,
            _ => large::run()?,
        }
    }
    Ok(())
}

fn workloads(options: &Options, server: Option<&Server>) -> Outcome<Vec<Workload>> {
    let limits = Limits::default();
    let mut workloads = Vec::new();
    for (name, kind) in [("tree", "regular_tree"), ("er", "erdos_renyi"), ("sf", "scale_free")] {
        let graph = json!({"kind": kind});
        let network = job(&graph, "bfs_heuristic", 1)?.graph.network(&limits)?;
        workloads.push(Workload { name, peer: vec![name.to_owned()], graph, network });
    }
    if let Some(path) = &options.facebook {
        let text = std::fs::read_to_string(path)?;
        let mut builder = GraphBuilder::new(&limits);
        for (a, b) in text.lines().filter_map(|line| line.split_once(' ')) {
            builder.edge_between(a, b)?;
        }
        let id = server.map_or(Ok(json!(uuid::Uuid::nil())), |server| server.import(&text))?;
        workloads.push(Workload {
            name: "facebook",
            peer: vec!["file".to_owned(), format!("--file={}", path.display())],
            graph: json!({"kind": "stored", "id": id}),
            network: Network::Fixed(Arc::new(builder.finish().graph)),
        });
    }
    Ok(workloads)
}

/// One trial spreads to 400 nodes, scores them all, and runs `id_q` from the centre.
fn job(graph: &Value, prior: &str, trials: u64) -> Outcome<JobSpec> {
    let prior = if graph["kind"] == "regular_tree" { "rumor_centrality" } else { prior };
    Ok(serde_json::from_value(json!({
        "graph": graph, "trials": trials, "seed": 1, "budget": 200, "direction_truth": 0.6,
        "strategies": [{"name": "id_q", "repetitions": 3, "prior": prior}]
    }))?)
}

/// The CPU seconds that a job's trials take in this process.
fn play(job: JobSpec, network: &Network) -> Outcome<f64> {
    let batch = Batch::new(Work::Sweep(job), network.clone(), &Limits::default())?;
    let round = batch.round(&[]).ok_or("a sweep has a round")?;
    let start = ProcessTime::now();
    std::hint::black_box(round.run(0..round.trials(), &Stop::default())?);
    Ok(start.elapsed().as_secs_f64())
}

/// How many trials take about `seconds`.
fn trials_for(workload: &Workload, seconds: f64) -> Outcome<u64> {
    let pilot = play(job(&workload.graph, "bfs_heuristic", 200)?, &workload.network)?;
    Ok((200.0 * seconds / pilot).ceil() as u64)
}

fn compare(workloads: &[Workload], options: &Options, server: Option<&Server>) -> Outcome<()> {
    for workload in workloads {
        let trials = trials_for(workload, options.seconds)?;
        let ours = |prior| -> Outcome<f64> {
            let job = job(&workload.graph, prior, trials)?;
            let seconds = match server {
                Some(server) => server.cpu_seconds(&job)?,
                None => play(job, &workload.network)?,
            };
            Ok(seconds / trials as f64)
        };
        let line = |what, ours: f64, theirs: Option<f64>| {
            let ratio =
                theirs.map(|time| format!("; peer {:.1} ms, {:.0} times", time * 1e3, time / ours));
            println!(
                "{}, {what}: {:.1} µs a trial{}",
                workload.name,
                ours * 1e6,
                ratio.unwrap_or_default()
            );
        };
        let peer = peer(workload, options)?;
        line("default prior", ours("bfs_heuristic")?, peer["pipeline"].as_f64());
        if let Some(theirs) = peer["rumor_centrality"].as_f64() {
            line("rumor centrality", ours("rumor_centrality")?, Some(theirs));
        }
    }
    Ok(())
}

fn peer(workload: &Workload, options: &Options) -> Outcome<Value> {
    let Some(python) = &options.python else { return Ok(Value::Null) };
    let output = Command::new(python)
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/pipeline/peer.py"))
        .args(&workload.peer)
        .arg(format!("--seconds={}", options.seconds))
        .args(options.netcenlib.then_some("--rumor-centrality"))
        .output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(serde_json::from_slice(&output.stdout)?)
}

/// Wall time on one thread and on two, so it needs an idle machine.
fn scaling(workload: &Workload, seconds: f64) -> Outcome<()> {
    let trials = trials_for(workload, seconds)?;
    let work = Work::Sweep(job(&workload.graph, "bfs_heuristic", trials)?);
    let batch = Batch::new(work, workload.network.clone(), &Limits::default())?;
    let round = &batch.round(&[]).ok_or("a sweep has a round")?;
    let wall = |threads: u64| {
        let start = Instant::now();
        std::thread::scope(|scope| {
            for part in 0..threads {
                let range = trials * part / threads..trials * (part + 1) / threads;
                scope.spawn(move || round.run(range, &Stop::default()).expect("the trials run"));
            }
        });
        start.elapsed().as_secs_f64()
    };
    println!("{}, two threads: {:.2} times one", workload.name, wall(1) / wall(2));
    Ok(())
}
