//! CPU time per Monte Carlo trial beside the Python peers', and the large workloads.
//!
//! `cargo bench --bench pipeline -- --help` lists the options, and `docs/performance.md` holds
//! the results.

mod large;
mod server;
mod simulators;

use std::error::Error;
use std::path::{Path, PathBuf};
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

const PARTS: [&str; 4] = ["trials", "scaling", "large", "simulators"];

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
    /// How often each trial is measured, in turn with its peer. The medians are printed
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// The parts to run
    #[arg(value_parser = PARTS, default_values = PARTS)]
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
            "simulators" => options.python.as_deref().map_or(Ok(()), simulators::run)?,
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

/// `adaptive` at a budget that finds the source nineteen times in twenty, or more.
fn adaptive_job(workload: &Workload) -> Outcome<JobSpec> {
    let (budget, q) = if workload.name == "facebook" { (48, 0.6) } else { (22, 0.7) };
    Ok(serde_json::from_value(json!({
        "graph": workload.graph, "budget": budget, "direction_truth": q, "strategies": [{}]
    }))?)
}

/// How many of the job's trials take about `seconds`.
fn trials_for(job: &JobSpec, network: &Network, seconds: f64) -> Outcome<u64> {
    for trials in std::iter::successors(Some(4), |trials| Some(4 * trials)) {
        let taken = play(JobSpec { trials, ..job.clone() }, network)?;
        if taken > seconds / 20.0 {
            return Ok((trials as f64 * seconds / taken).ceil() as u64);
        }
    }
    Err("the trials take no time".into())
}

fn compare(workloads: &[Workload], options: &Options, server: Option<&Server>) -> Outcome<()> {
    for workload in workloads {
        let mut rows = vec![
            ("the paper's trial", "pipeline", job(&workload.graph, "bfs_heuristic", 1)?),
            ("adaptive", "pipeline", adaptive_job(workload)?),
        ];
        if options.netcenlib {
            let job = job(&workload.graph, "rumor_centrality", 1)?;
            rows.push(("rumor centrality", "rumor_centrality", job));
        }
        for (_, _, job) in &mut rows {
            job.trials = trials_for(job, &workload.network, options.seconds)?;
        }
        let mut times = vec![Vec::new(); rows.len()];
        for round in 0..options.rounds {
            let peer = peer(workload, options)?;
            for ((_, rival, job), times) in rows.iter().zip(&mut times) {
                let job = JobSpec { seed: Some(round.into()), ..job.clone() };
                let (trials, theirs) = (job.trials as f64, peer[rival].as_f64());
                let seconds = match server {
                    Some(server) => server.cpu_seconds(&job)?,
                    None => play(job, &workload.network)?,
                };
                times.push((seconds / trials, theirs));
            }
        }
        for ((what, ..), times) in rows.iter().zip(times) {
            let ours = median(times.iter().map(|time| time.0)).unwrap_or_default();
            let theirs = median(times.iter().filter_map(|time| time.1));
            let ratio = median(times.iter().filter_map(|&(ours, theirs)| Some(theirs? / ours)));
            let peer = theirs.zip(ratio).map(|(time, ratio)| {
                format!("; peer {:.1} ms, {ratio:.2} times as long", time * 1e3)
            });
            println!("{}, {what}: {:.4} ms{}", workload.name, ours * 1e3, peer.unwrap_or_default());
        }
    }
    Ok(())
}

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

fn peer(workload: &Workload, options: &Options) -> Outcome<Value> {
    let Some(python) = &options.python else { return Ok(Value::Null) };
    let mut arguments = workload.peer.clone();
    arguments.push(format!("--seconds={}", options.seconds));
    arguments.extend(options.netcenlib.then(|| "--rumor-centrality".to_owned()));
    script(python, "peer.py", arguments)
}

/// The JSON that a script of this benchmark prints.
fn script(
    python: &Path,
    name: &str,
    arguments: impl IntoIterator<Item = String>,
) -> Outcome<Value> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/pipeline").join(name);
    let output = Command::new(python).arg(path).args(arguments).output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(serde_json::from_slice(&output.stdout)?)
}

/// Wall time on one thread and on two, so it needs an idle machine.
fn scaling(workload: &Workload, seconds: f64) -> Outcome<()> {
    let job = job(&workload.graph, "bfs_heuristic", 1)?;
    let trials = trials_for(&job, &workload.network, seconds)?;
    let work = Work::Sweep(JobSpec { trials, ..job });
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
