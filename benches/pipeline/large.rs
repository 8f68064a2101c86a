//! Large snapshots and large graphs.

use std::sync::Arc;

use cpu_time::ProcessTime;
use serde_json::json;
use whotold::diffusion::{Infected, Outbreak, Spread};
use whotold::graph::{Graph, Network, RandomGraph, generators};
use whotold::inference::{Prior, scores};
use whotold::limits::Limits;
use whotold::random::{Purpose, stream};
use whotold::stop::Stop;

use crate::{Outcome, job, play};

pub fn run() -> Outcome<()> {
    let start = ProcessTime::now();
    let tree = spread(Network::RegularTree { degree: 3 }, 1_000_000)?;
    scores(Prior::RumorCentrality, &tree.snapshot, 0, &Stop::default())?;
    println!("tree of 1,000,000 nodes, spread and all scores: {:.2?}", start.elapsed());
    centers_with_cycles()?;
    trials_on_stored_graphs()
}

fn spread(network: Network, infected: u64) -> Outcome<Spread> {
    Ok(Outbreak::new(network, Infected::Count(infected), None, &Limits::default())?.spread(1, 0)?)
}

fn centers_with_cycles() -> Outcome<()> {
    let nodes = 250_000;
    let grid = Graph::numbered(nodes as usize, &generators::grid(500, 500));
    let networks = [
        ("er", Network::Random(RandomGraph::ErdosRenyi { nodes, mean_degree: 4.0 })),
        ("sf", Network::Random(RandomGraph::ScaleFree { nodes, edges_per_node: 8.0 })),
        ("grid", Network::Fixed(Arc::new(grid))),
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
        let family = RandomGraph::ErdosRenyi { nodes, mean_degree: 10.0 };
        let graph = family.draw(&mut stream(1, 0, Purpose::Graph));
        let edges = graph.edge_count();
        let job = job(&json!({"kind": "stored", "id": uuid::Uuid::nil()}), "bfs_heuristic", 1000)?;
        let seconds = play(job, &Network::Fixed(Arc::new(graph)))?;
        println!("stored graph of {edges} edges: {:.0} µs a trial", seconds * 1e3);
    }
    Ok(())
}
