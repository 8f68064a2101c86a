//! One job for each results figure of the paper, and one for each of its assumptions.

use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

use super::{Budgets, JobSpec, JobStrategy, RepetitionChoices, Truthfulnesses};
use whotold_core::diffusion::{Infected, SpreadFamily, SpreadModel};
use whotold_core::graph::GraphSpec;
use whotold_core::oracle::{HiddenTruthfulness, QuestionType, Truthfulness};
use whotold_core::strategy::StrategyName::{self, Adaptive, Center, IdMle, IdQ, SbMle, SbQ};
use whotold_core::strategy::{Assumptions, Repetitions};

const TRIALS: u64 = 2000;
/// The share of them that `adaptive` plays where its posterior is sampled: as many as keep all the
/// paper's figures within three minutes on two cores.
const SAMPLED_SHARE: f64 = 0.15;
/// The same for the small spreads that test the assumptions. It leaves a standard error of 2 points.
const ROBUSTNESS_SHARE: f64 = 0.25;
/// The year of the paper.
const SEED: u64 = 2017;

const CITATION: &str = "Choi, Moon, Woo, Son, Shin and Yi, \"Rumor Source Detection under Querying \
    with Untruthful Answers\", IEEE INFOCOM 2017";

/// `paper` redraws one of the paper's figures. `robustness` breaks one of its assumptions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum PresetGroup {
    Paper,
    Robustness,
}

/// A job that is ready to run.
#[derive(Clone, Debug, PartialEq, Serialize, ToSchema)]
pub struct Preset {
    #[schema(example = "tree-batch-by-budget")]
    pub name: String,
    pub title: String,
    pub group: PresetGroup,
    /// The paper, with the number of the figure that this redraws.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub citation: Option<String>,
    /// Whether `job.graph` is a placeholder for the Facebook graph, which you supply: SNAP's
    /// `facebook_combined.txt`.
    pub needs_graph: bool,
    pub job: JobSpec,
}

/// The paper's figures in its order, and then the tests of its assumptions.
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
    presets.extend(beyond_the_paper());
    presets
}

fn on_the_tree() -> Vec<Preset> {
    let batch = || {
        let (single, multi) = (single(SbMle), [multi(SbQ), multi(SbMle)]);
        [&[center(), single], &multi[..], &[identity_only()]].concat()
    };
    let walks = || {
        let (single, multi) = ([single(IdQ), single(IdMle)], [multi(IdQ), multi(IdMle)]);
        [&[center()], &single[..], &multi, &[JobStrategy::named(Adaptive)]].concat()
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
        preset("tree-batch-by-truth", "Batch querying on the 3-regular tree, by p", "2a", by_p),
        preset(
            "tree-batch-by-budget",
            "Batch querying on the 3-regular tree, by K",
            "2b",
            batch_by_budget,
        ),
        preset(
            "tree-walk-by-truth",
            "Interactive querying on the 3-regular tree, by q",
            "2c",
            by_q,
        ),
        preset(
            "tree-walk-by-budget",
            "Interactive querying on the 3-regular tree, by K",
            "2d",
            walks_by_budget,
        ),
    ]
}

fn on_a_random_graph(short: &str, long: &str, graph: GraphSpec) -> [Preset; 2] {
    let batch = JobSpec {
        graph: graph.clone(),
        budget: Budgets::Many(vec![25, 50, 100, 200, 300, 500, 750, 1000]),
        identity_truth: truths(&[0.8]),
        strategies: vec![
            center(),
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
        strategies: vec![center(), single(IdQ), multi(IdQ), multi(IdMle), adaptive],
        ..JobSpec::default()
    };
    [
        preset(
            &format!("{short}-batch-by-budget"),
            &format!("Batch querying on {long}"),
            "3a",
            batch,
        ),
        preset(
            &format!("{short}-walk-by-budget"),
            &format!("Interactive querying on {long}"),
            "3b",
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
            center(),
            lying(single(SbQ)),
            lying(multi(SbQ)),
            single(IdQ),
            multi(IdQ),
            sampled(JobStrategy::named(Adaptive), &[10, 20, 35, 50, 500]),
        ],
        ..JobSpec::default()
    };
    preset("facebook-by-budget", "Both kinds of querying on the Facebook network", "4b", job)
}

/// Each breaks one assumption of a small spread on a random graph. The paper's strategies go on
/// believing the paper. `adaptive` plays twice: as they do, and inferring what it is not sure of.
fn beyond_the_paper() -> [Preset; 4] {
    let (p, q) = (0.95, 0.6);
    let assuming = |spread, identity_truth, direction_truth| {
        let mut assumes = Assumptions::default();
        assumes.spread = spread;
        (assumes.identity_truth, assumes.direction_truth) = (identity_truth, direction_truth);
        assumes
    };
    let unknown = Some(Truthfulness::UNKNOWN);
    let unsure = assuming(Some(SpreadModel::of(SpreadFamily::Auto)), unknown, unknown);
    let job = |wrongly: Assumptions| {
        let believer = |name| JobStrategy { assumes: Some(wrongly), ..JobStrategy::named(name) };
        let inferring = JobStrategy { assumes: Some(unsure), ..JobStrategy::named(Adaptive) };
        let slow = |strategy| JobStrategy { trial_share: Some(ROBUSTNESS_SHARE), ..strategy };
        let theirs = [SbQ, SbMle, IdQ, IdMle].map(believer);
        JobSpec {
            graph: GraphSpec::ErdosRenyi { nodes: 1000, mean_degree: 4.0 },
            infected: Infected::Count(60),
            budget: Budgets::Many(vec![5, 10, 20, 40]),
            identity_truth: truths(&[p]),
            direction_truth: truths(&[q]),
            strategies: [&[center()], &theirs[..], &[believer(Adaptive), inferring].map(slow)]
                .concat(),
            ..JobSpec::default()
        }
    };
    let of_spread =
        |spread| JobSpec { spread, ..job(assuming(Some(SpreadModel::default()), None, None)) };
    let (mut sir, mut uneven) = (SpreadModel::of(SpreadFamily::Sir), SpreadModel::default());
    // An edge then transmits half of the time, so that a case infects two others.
    (sir.rate, sir.recovery, uneven.variation) = (Some(1.0), Some(1.0), Some(1.5));
    let hiding = Truthfulness::Hidden(HiddenTruthfulness::ByRole { source: 0.2, others: p });
    let hiding = JobSpec {
        identity_truth: Truthfulnesses::One(hiding),
        ..job(assuming(None, Some(Truthfulness::Fixed(p)), None))
    };
    let misjudged = job(assuming(None, None, Some(Truthfulness::Fixed(0.8))));
    [
        ("sir", "When people stop telling", of_spread(sir)),
        ("uneven-rates", "When rates are uneven", of_spread(uneven)),
        ("hiding-source", "When the source hides", hiding),
        ("misjudged-q", "When q is misjudged by 0.2", misjudged),
    ]
    .map(|(name, title, job)| Preset::new(name, title, PresetGroup::Robustness, job))
}

fn preset(name: &str, title: &str, figure: &str, job: JobSpec) -> Preset {
    let title = format!("{title} (after Choi et al. 2017, Fig. {figure})");
    let citation = Some(format!("{CITATION}, Figure {figure}"));
    Preset { citation, ..Preset::new(name, &title, PresetGroup::Paper, job) }
}

impl Preset {
    fn new(name: &str, title: &str, group: PresetGroup, job: JobSpec) -> Self {
        Self {
            name: name.to_owned(),
            title: title.to_owned(),
            group,
            citation: None,
            needs_graph: matches!(job.graph, GraphSpec::Stored { .. }),
            job: JobSpec { name: Some(title.to_owned()), trials: TRIALS, seed: Some(SEED), ..job },
        }
    }
}

/// It asks nothing, so one budget is enough.
fn center() -> JobStrategy {
    JobStrategy { budget: Some(Budgets::One(0)), ..JobStrategy::named(Center) }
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
    JobStrategy { trial_share: Some(SAMPLED_SHARE), budget, ..strategy }
}

fn truths(chances: &[f64]) -> Truthfulnesses {
    match *chances {
        [chance] => Truthfulnesses::One(Truthfulness::Fixed(chance)),
        _ => Truthfulnesses::Many(chances.iter().copied().map(Truthfulness::Fixed).collect()),
    }
}
