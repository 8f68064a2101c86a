//! Large snapshots and large graphs.

use std::sync::Arc;

use cpu_time::ProcessTime;
use serde_json::json;
use whotold_core::diffusion::{Infected, Outbreak, Spread};
use whotold_core::graph::{GraphSpec, Network};
use whotold_core::inference::{Prior, scores};
use whotold_core::limits::Limits;
use whotold_core::random::{Purpose, stream};
use whotold_core::stop::Stop;

use crate::{Outcome, job, play};

pub fn run() -> Outcome<()> {
    let start = ProcessTime::now();
    let tree = spread(GraphSpec::RegularTree { degree: 3 }, 1_000_000)?;
    scores(Prior::RumorCentrality, &tree.snapshot, 0, &Stop::default())?;
    println!("tree of 1,000,000 nodes, spread and all scores: {:.2?}", start.elapsed());
    centers_with_cycles()?;
    trials_on_stored_graphs()
}

fn spread(graph: GraphSpec, infected: u64) -> Outcome<Spread> {
    let network = graph.network(&Limits::default())?;
    Ok(Outbreak::new(network, Infected::Count(infected), None, &Limits::default())?.spread(1, 0)?)
}

fn centers_with_cycles() -> Outcome<()> {
    let nodes = 250_000;
    let networks = [
        ("er", GraphSpec::ErdosRenyi { nodes, mean_degree: 4.0 }),
        ("sf", GraphSpec::ScaleFree { nodes, edges_per_node: 8.0 }),
        ("grid", GraphSpec::Grid { rows: 500, columns: 500 }),
    ];
    for (name, network) in networks {
        let snapshot = spread(network, 50_000)?.snapshot;
        let start = ProcessTime::now();
        let scored = scores(Prior::BfsHeuristic, &snapshot, 0, &Stop::default())?.candidates;
        println!(
            "{name} snapshot of 50,000 nodes and {} edges, centre: {:.2?} with {} nodes scored",
            snapshot.adjacency().edge_count(),
            start.elapsed(),
            scored.unwrap_or(50_000)
        );
    }
    Ok(())
}

/// The graphs have one mean degree, so their trials have like neighbourhoods.
fn trials_on_stored_graphs() -> Outcome<()> {
    for nodes in [20_000, 2_000_000] {
        let spec = GraphSpec::ErdosRenyi { nodes, mean_degree: 10.0 };
        let Network::Random(family) = spec.network(&Limits::default())? else {
            return Err("the family is not random".into());
        };
        let graph = family.draw(&mut stream(1, 0, Purpose::Graph));
        let edges = graph.edge_count();
        let job = job(&json!({"kind": "stored", "id": uuid::Uuid::nil()}), "bfs_heuristic", 1000)?;
        let seconds = play(job, &Network::Fixed(Arc::new(graph)))?;
        println!("stored graph of {edges} edges: {:.0} µs a trial", seconds * 1e3);
    }
    Ok(())
}
