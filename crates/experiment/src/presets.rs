//! One job for each results figure of the paper.

use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

use super::{Budgets, JobSpec, JobStrategy, RepetitionChoices, Truthfulnesses};
use whotold_core::graph::GraphSpec;
use whotold_core::oracle::{QuestionType, Truthfulness};
use whotold_core::strategy::Repetitions;
use whotold_core::strategy::StrategyName::{self, Adaptive, Center, IdMle, IdQ, SbMle, SbQ};

const TRIALS: u64 = 2000;
/// For `adaptive` where its posterior is sampled.
const SAMPLED_TRIALS: u64 = 200;
/// The year of the paper.
const SEED: u64 = 2017;

/// A job that redraws one of the paper's figures.
#[derive(Clone, Debug, PartialEq, Serialize, ToSchema)]
pub struct Preset {
    #[schema(example = "tree-batch-by-budget")]
    pub name: String,
    pub title: String,
    /// Whether `job.graph` is a placeholder for the Facebook graph, which you supply: SNAP's
    /// `facebook_combined.txt`.
    pub needs_graph: bool,
    pub job: JobSpec,
}

pub fn presets() -> Vec<Preset> {
    let mut presets = on_the_tree();
    let families = [
        ("er", "an Erdős–Rényi graph", GraphSpec::ErdosRenyi { nodes: 2000, mean_degree: 4.0 }),
        ("sf", "a scale-free graph", GraphSpec::ScaleFree { nodes: 2000, edges_per_node: 1.5 }),
    ];
    for (short, long, graph) in families {
        presets.extend(on_a_random_graph(short, long, graph));
    }
    presets.push(on_facebook());
    presets
}

fn on_the_tree() -> Vec<Preset> {
    let batch = || {
        let (single, multi) = (single(SbMle), [multi(SbQ), multi(SbMle)]);
        [&[JobStrategy::named(Center), single], &multi[..], &[identity_only()]].concat()
    };
    let walks = || {
        let (single, multi) = ([single(IdQ), single(IdMle)], [multi(IdQ), multi(IdMle)]);
        [&[JobStrategy::named(Center)], &single[..], &multi, &[JobStrategy::named(Adaptive)]]
            .concat()
    };
    let by_p = JobSpec {
        budget: Budgets::One(766),
        identity_truth: truths(&[0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1.0]),
        strategies: batch(),
        ..JobSpec::default()
    };
    let batch_by_budget = JobSpec {
        budget: Budgets::Many(vec![25, 50, 100, 200, 300, 500, 750, 1000, 1250, 1500]),
        identity_truth: truths(&[0.6]),
        strategies: batch(),
        ..JobSpec::default()
    };
    let by_q = JobSpec {
        budget: Budgets::One(200),
        direction_truth: truths(&[0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]),
        strategies: walks(),
        ..JobSpec::default()
    };
    let walks_by_budget = JobSpec {
        budget: Budgets::Many(vec![5, 10, 20, 30, 50, 75, 100, 150, 200]),
        direction_truth: truths(&[0.4]),
        strategies: walks(),
        ..JobSpec::default()
    };
    vec![
        preset("tree-batch-by-truth", "Batch querying on the 3-regular tree, by p", by_p),
        preset(
            "tree-batch-by-budget",
            "Batch querying on the 3-regular tree, by K",
            batch_by_budget,
        ),
        preset("tree-walk-by-truth", "Interactive querying on the 3-regular tree, by q", by_q),
        preset(
            "tree-walk-by-budget",
            "Interactive querying on the 3-regular tree, by K",
            walks_by_budget,
        ),
    ]
}

fn on_a_random_graph(short: &str, long: &str, graph: GraphSpec) -> [Preset; 2] {
    let center = JobStrategy::named(Center);
    let batch = JobSpec {
        graph: graph.clone(),
        budget: Budgets::Many(vec![25, 50, 100, 200, 300, 500, 750, 1000]),
        identity_truth: truths(&[0.8]),
        strategies: vec![
            center.clone(),
            single(SbQ),
            multi(SbQ),
            multi(SbMle),
            sampled(identity_only(), &[25, 50, 100, 200, 500, 1000]),
        ],
        ..JobSpec::default()
    };
    let adaptive = sampled(JobStrategy::named(Adaptive), &[5, 10, 15, 20, 30, 50, 100]);
    let walks = JobSpec {
        graph,
        budget: Budgets::Many(vec![5, 10, 15, 20, 30, 40, 50, 75, 100]),
        direction_truth: truths(&[0.7]),
        strategies: vec![center, single(IdQ), multi(IdQ), multi(IdMle), adaptive],
        ..JobSpec::default()
    };
    [
        preset(&format!("{short}-batch-by-budget"), &format!("Batch querying on {long}"), batch),
        preset(
            &format!("{short}-walk-by-budget"),
            &format!("Interactive querying on {long}"),
            walks,
        ),
    ]
}

/// The paper draws both kinds of querying in one figure. Its walks have true identity answers.
fn on_facebook() -> Preset {
    let lying =
        |strategy| JobStrategy { identity_truth: Some(Truthfulness::Fixed(0.8)), ..strategy };
    let job = JobSpec {
        graph: GraphSpec::Stored { id: Uuid::nil() },
        budget: Budgets::Many(vec![10, 20, 35, 50, 75, 100, 150, 200, 300, 500]),
        direction_truth: truths(&[0.6]),
        strategies: vec![
            JobStrategy::named(Center),
            lying(single(SbQ)),
            lying(multi(SbQ)),
            single(IdQ),
            multi(IdQ),
            sampled(JobStrategy::named(Adaptive), &[10, 20, 35, 50, 100, 500]),
        ],
        ..JobSpec::default()
    };
    preset("facebook-by-budget", "Both kinds of querying on the Facebook network", job)
}

fn preset(name: &str, title: &str, job: JobSpec) -> Preset {
    Preset {
        name: name.to_owned(),
        title: title.to_owned(),
        needs_graph: matches!(job.graph, GraphSpec::Stored { .. }),
        job: JobSpec { name: Some(title.to_owned()), trials: TRIALS, seed: Some(SEED), ..job },
    }
}

fn single(name: StrategyName) -> JobStrategy {
    repeated(name, Repetitions::Count(1))
}

fn multi(name: StrategyName) -> JobStrategy {
    repeated(name, Repetitions::AUTO)
}

fn repeated(name: StrategyName, repetitions: Repetitions) -> JobStrategy {
    JobStrategy {
        repetitions: Some(RepetitionChoices::One(repetitions)),
        ..JobStrategy::named(name)
    }
}

fn identity_only() -> JobStrategy {
    let question_types = Some(vec![QuestionType::Identity]);
    JobStrategy { question_types, ..JobStrategy::named(Adaptive) }
}

fn sampled(strategy: JobStrategy, budgets: &[u64]) -> JobStrategy {
    let budget = Some(Budgets::Many(budgets.to_vec()));
    JobStrategy { trials: Some(SAMPLED_TRIALS), budget, ..strategy }
}

fn truths(chances: &[f64]) -> Truthfulnesses {
    match *chances {
        [chance] => Truthfulnesses::One(Truthfulness::Fixed(chance)),
        _ => Truthfulnesses::Many(chances.iter().copied().map(Truthfulness::Fixed).collect()),
    }
}
