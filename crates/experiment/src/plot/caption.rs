//! What a figure says of the settings that all rows of a job share.

use whotold_core::diffusion::Infected;
use whotold_core::graph::GraphSpec;
use whotold_core::oracle::AnswerMode;

use crate::Results;
use crate::words::describe_spread;

/// The graph, the spread and its size, and the rules of the answers.
pub(super) fn scenery(results: &Results) -> Vec<String> {
    let world = results.work.world();
    let size = match (world.spread.duration, world.infected) {
        (Some(duration), _) => format!("until time {duration}"),
        (None, Infected::Count(count)) => format!("{count} infected"),
        (None, Infected::All(_)) => "all infected".to_owned(),
    };
    let truth = world.time_truth.filter(|&truth| truth < 1.0);
    let truth = truth.map(|truth| format!(", true with chance {truth}")).unwrap_or_default();
    let facts = [
        Some(results.graph_name.clone().unwrap_or_else(|| describe_graph(world.graph))),
        (!world.spread.is_default()).then(|| describe_spread(&world.spread)),
        Some(size),
        (world.answer_mode == AnswerMode::Persistent).then(|| "persistent answers".to_owned()),
        world.time_error.map(|error| format!("times ± {error}{truth}")),
    ];
    facts.into_iter().flatten().collect()
}

/// What tells each job of a comparison from the others: its name, or else the settings that it does
/// not share with them, or else its place.
pub(super) fn job_names(jobs: &[Results], shared: &[String]) -> Vec<String> {
    let own = |job: &Results| {
        let own = scenery(job).into_iter().filter(|fact| !shared.contains(fact));
        own.collect::<Vec<_>>().join(", ")
    };
    let named = |job: &Results| job.work.name().unwrap_or_default().to_owned();
    let choices: [Vec<String>; 2] =
        [jobs.iter().map(named).collect(), jobs.iter().map(own).collect()];
    let tell_apart = |names: &Vec<String>| {
        let is_own = |(index, name): (usize, &String)| !names[..index].contains(name);
        names.iter().all(|name| !name.is_empty()) && names.iter().enumerate().all(is_own)
    };
    let by_place = |(index, job): (usize, &Results)| match own(job) {
        own if own.is_empty() => format!("job {}", index + 1),
        own => format!("job {}, {own}", index + 1),
    };
    (choices.into_iter().find(tell_apart))
        .unwrap_or_else(|| jobs.iter().enumerate().map(by_place).collect())
}

fn describe_graph(graph: &GraphSpec) -> String {
    match *graph {
        GraphSpec::RegularTree { degree } => format!("{degree}-regular tree"),
        GraphSpec::ErdosRenyi { nodes, mean_degree } => {
            format!("Erdős–Rényi, {nodes} nodes, mean degree {mean_degree}")
        }
        GraphSpec::ScaleFree { nodes, edges_per_node } => {
            format!("scale-free, {nodes} nodes, {edges_per_node} edges each")
        }
        GraphSpec::SmallWorld { nodes, degree, rewire } => {
            format!("small world, {nodes} nodes, degree {degree}, rewire {rewire}")
        }
        GraphSpec::Grid { rows, columns } => format!("{rows} × {columns} grid"),
        _ => "your own graph".to_owned(),
    }
}
