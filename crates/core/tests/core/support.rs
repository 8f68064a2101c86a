//! Snapshots, models and answers for the tests.

use rand::RngExt;
use serde_json::Value;
use whotold_core::diffusion::{Infected, Outbreak, Snapshot, Spread};
use whotold_core::graph::{Adjacency, GraphSpec, Node};
use whotold_core::inference::posterior::{Case, Posterior, posterior};
use whotold_core::input;
use whotold_core::limits::Limits;
use whotold_core::oracle::{
    Answer, AnswerMode, AnswerModel, HiddenTruthfulness, Oracle, OracleKeys, QuestionType, Reply,
    Truthfulness,
};
use whotold_core::random::{Purpose, stream};
use whotold_core::stop::Stop;

pub const BETA: Truthfulness =
    Truthfulness::Hidden(HiddenTruthfulness::Beta { mean: 0.7, concentration: 10.0 });
pub const LIARS: Truthfulness =
    Truthfulness::Hidden(HiddenTruthfulness::Liars { share: 0.2, honest: 0.95, liar: 0.1 });

pub const TREE: GraphSpec = GraphSpec::RegularTree { degree: 3 };
pub const SPARSE: GraphSpec = GraphSpec::ErdosRenyi { nodes: 200, mean_degree: 4.0 };

pub fn independent(p: f64, q: f64) -> AnswerModel {
    AnswerModel::fixed(p, q, AnswerMode::Independent)
}

pub fn persistent(p: f64, q: f64) -> AnswerModel {
    AnswerModel::fixed(p, q, AnswerMode::Persistent)
}

pub fn hidden(identity: Truthfulness, direction: Truthfulness) -> AnswerModel {
    AnswerModel::new(identity, direction, AnswerMode::Independent)
}

/// `healthy` counts each node's healthy neighbours.
pub fn snapshot(edges: &[(Node, Node)], healthy: &[u32]) -> Snapshot {
    let adjacency = Adjacency::from_edges(healthy.len(), edges);
    let degrees = (0..).zip(healthy).map(|(node, h)| adjacency.neighbors(node).len() as u32 + h);
    let degrees = degrees.collect();
    Snapshot::new(adjacency, degrees)
}

/// A square with a tail at two of its corners: 4-0, 0-1-2-3-0, 2-5.
pub fn kite() -> Snapshot {
    snapshot(&[(0, 1), (1, 2), (2, 3), (3, 0), (0, 4), (2, 5)], &[1, 0, 2, 1, 1, 0])
}

pub fn spread(graph: &GraphSpec, infected: u64, index: u64) -> Spread {
    let limits = Limits::default();
    let network = graph.network(&limits).unwrap();
    let outbreak = Outbreak::new(network, Infected::Count(infected), None, &limits).unwrap();
    outbreak.spread(11, index).unwrap()
}

pub fn oracle(spread: &Spread, model: AnswerModel, budget: u64, index: u64) -> Oracle<'_> {
    Oracle::new(&spread.snapshot, &spread.truth, model, OracleKeys::new(12, index), budget)
        .resumed(0)
}

/// The oracle's answers to questions chosen at random.
pub fn random_answers(spread: &Spread, model: AnswerModel, count: u64, index: u64) -> Vec<Answer> {
    let mut oracle = oracle(spread, model, count, index);
    let mut rng = stream(13, index, Purpose::Strategy);
    for _ in 0..count {
        let kind = if rng.random() { QuestionType::Identity } else { QuestionType::Direction };
        oracle.ask(kind, rng.random_range(spread.snapshot.adjacency().nodes()));
    }
    oracle.into_transcript()
}

pub fn says(node: Node, yes: bool) -> Answer {
    Answer { node, reply: Reply::Identity(yes) }
}

pub fn names(snapshot: &Snapshot, node: Node, teller: Node) -> Answer {
    Answer { node, reply: Reply::Direction(snapshot.slot_of(node, teller).unwrap()) }
}

pub fn names_healthy(snapshot: &Snapshot, node: Node) -> Answer {
    assert!(snapshot.healthy(node) > 0);
    Answer { node, reply: Reply::Direction(snapshot.degree(node) - 1) }
}

pub fn case<'a>(snapshot: &'a Snapshot, model: &'a AnswerModel, answers: &'a [Answer]) -> Case<'a> {
    Case::new(snapshot, model, answers)
}

pub fn solve(case: Case, effort: f64) -> Posterior {
    posterior(case, effort, 14, &Stop::default()).unwrap()
}

/// The total variation distance.
pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).sum::<f64>() / 2.0
}

pub fn outbreak(graph: Value, infected: u64) -> Outbreak {
    let graph: GraphSpec = input::deserialize(graph).unwrap();
    Outbreak::new(
        graph.network(&Limits::default()).unwrap(),
        Infected::Count(infected),
        None,
        &Limits::default(),
    )
    .unwrap()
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
