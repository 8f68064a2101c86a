use std::sync::Arc;

use serde_json::Value;
use whotold::diffusion::{Infected, Outbreak, Snapshot};
use whotold::error::Result;
use whotold::experiment::{Batch, Report, Work, report};
use whotold::graph::{Adjacency, GraphBuilder, GraphSpec, Network, Node};
use whotold::input;
use whotold::limits::Limits;
use whotold::stop::Stop;

pub fn network(graph: Value) -> Network {
    input::deserialize::<GraphSpec, _>(graph).unwrap().network(&Limits::default()).unwrap()
}

pub fn outbreak(graph: Value, infected: u64) -> Outbreak {
    Outbreak::new(network(graph), Infected::Count(infected), None, &Limits::default()).unwrap()
}

pub fn facebook() -> Network {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data/graphs/facebook_combined.txt");
    let limits = Limits::default();
    let mut builder = GraphBuilder::new(&limits);
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let (a, b) = line.split_once(' ').unwrap();
        builder.edge_between(a, b).unwrap();
    }
    Network::Fixed(Arc::new(builder.finish().graph))
}

/// The snapshot on `edges` in which node `v` has `healthy[v]` healthy neighbours.
pub fn snapshot(edges: &[(Node, Node)], healthy: &[u32]) -> Snapshot {
    let graph = Adjacency::from_edges(healthy.len(), edges);
    let degrees = (0..).zip(healthy).map(|(node, more)| graph.neighbors(node).len() as u32 + more);
    Snapshot::new(graph.clone(), degrees.collect())
}

pub fn sweep(job: Value) -> Result<Batch> {
    batch(Work::Sweep(input::deserialize(job)?))
}

pub fn plan(plan: Value) -> Result<Batch> {
    batch(Work::Plan(input::deserialize(plan)?))
}

pub fn sweep_on(network: &Network, job: Value) -> Batch {
    let work = Work::Sweep(input::deserialize(job).unwrap());
    Batch::new(work, network.clone(), &Limits::default()).unwrap()
}

fn batch(work: Work) -> Result<Batch> {
    let network = work.graph().network(&Limits::default())?;
    Batch::new(work, network, &Limits::default())
}

pub fn finish(batch: &Batch) -> Report {
    let mut rounds = Vec::new();
    while let Some(round) = batch.round(&rounds) {
        rounds.push(round.run(0..round.trials(), &Stop::default()).unwrap());
    }
    report(batch.work(), &rounds, true)
}

pub fn run(job: Value) -> Report {
    finish(&sweep(job).unwrap())
}

/// Fails if `hits` is more than 4.5 standard deviations from its expectation.
#[track_caller]
pub fn assert_frequency(what: &str, hits: u64, trials: u64, chance: f64) {
    let expected = trials as f64 * chance;
    let allowed = 4.5 * (expected * (1.0 - chance)).sqrt() + 1e-9;
    assert!(
        (hits as f64 - expected).abs() <= allowed,
        "{what}: {hits} of {trials}, not {expected}"
    );
}

#[track_caller]
pub fn assert_close(what: &str, found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len(), "{what}");
    for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!((found - expected).abs() <= tolerance, "{what}[{index}]: {found}, not {expected}");
    }
}
