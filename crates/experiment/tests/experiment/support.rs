use std::sync::Arc;

use serde_json::Value;
use whotold_core::error::Result;
use whotold_core::graph::{GraphBuilder, GraphSpec, Network};
use whotold_core::input;
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;
use whotold_experiment::{Batch, Report, Work, report};

pub fn network(graph: Value) -> Network {
    input::deserialize::<GraphSpec, _>(graph).unwrap().network(&Limits::default()).unwrap()
}

pub fn facebook() -> Network {
    let path =
        concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/data/graphs/facebook_combined.txt");
    let limits = Limits::default();
    let mut builder = GraphBuilder::new(&limits);
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let (a, b) = line.split_once(' ').unwrap();
        builder.edge_between(a, b).unwrap();
    }
    Network::Fixed(Arc::new(builder.finish().graph))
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
