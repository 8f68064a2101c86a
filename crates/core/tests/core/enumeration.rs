//! The posterior by summing over every order of infection, straight from the model's rules.

use whotold_core::diffusion::{Slot, Snapshot};
use whotold_core::graph::Node;
use whotold_core::inference::posterior::Case;
use whotold_core::oracle::{AnswerMode, HiddenTruthfulness, QuestionType, Reply, Truthfulness};

/// `None` if the answers are impossible. `prior` weighs the sources.
pub fn exact(case: Case, prior: &[f64]) -> Option<Vec<f64>> {
    let (law, total) = exact_with_total(case, prior);
    (total > 0.0).then_some(law)
}

/// The posterior, and the chance of the snapshot and the answers up to a constant.
pub fn exact_with_total(case: Case, prior: &[f64]) -> (Vec<f64>, f64) {
    let snapshot = case.snapshot;
    let count = snapshot.node_count();
    let likelihoods: Vec<Vec<f64>> = (0..count as Node)
        .map(|node| {
            let slots = 0..snapshot.neighbors(node).len() as Slot;
            slots.map(|slot| likelihood(case, node, Some(slot))).collect()
        })
        .collect();
    // `onward[set]` is the chance of the rest of the spread, and its answers, once `set` is infected.
    let mut onward = vec![1.0; 1 << count];
    for set in (1..(1_usize << count) - 1).rev() {
        let mut total = 0.0;
        for node in (0..count).filter(|node| set >> node & 1 == 0) {
            let parents = snapshot.neighbors(node as Node).iter().zip(&likelihoods[node]);
            let told: f64 = parents.filter(|&(&u, _)| set >> u & 1 == 1).map(|(_, l)| l).sum();
            total += told * onward[set | 1 << node];
        }
        onward[set] = total / boundary(snapshot, set);
    }
    let weight = |node: usize| {
        let suspected = case.suspects.is_none_or(|suspects| suspects.contains(&(node as Node)));
        f64::from(suspected)
            * prior[node]
            * likelihood(case, node as Node, None)
            * onward[1 << node]
    };
    let total: f64 = (0..count).map(weight).sum();
    ((0..count).map(|node| weight(node) / total).collect(), total)
}

fn boundary(snapshot: &Snapshot, set: usize) -> f64 {
    let leaving = |node: Node| {
        let inside = snapshot.neighbors(node).iter().filter(|&&u| set >> u & 1 == 1).count();
        f64::from(snapshot.degree(node)) - inside as f64
    };
    snapshot.adjacency().nodes().filter(|&node| set >> node & 1 == 1).map(leaving).sum()
}

/// The chance of a node's answers given its parent. A persistent node's first answer counts.
fn likelihood(case: Case, node: Node, parent: Option<Slot>) -> f64 {
    let degree = f64::from(case.snapshot.degree(node));
    let chance = |reply: Reply, truth: f64| match (reply, parent) {
        (Reply::Identity(yes), _) if yes == parent.is_none() => truth,
        (Reply::Identity(_), _) => 1.0 - truth,
        _ if parent.is_none() || degree == 1.0 => 1.0 / degree,
        (Reply::Direction(slot), Some(parent)) if slot == parent => truth,
        _ => (1.0 - truth) / (degree - 1.0),
    };
    let of_kind = |kind: QuestionType| {
        let most = if case.model.mode == AnswerMode::Persistent { 1 } else { usize::MAX };
        let own = case.answers.iter().filter(|answer| answer.node == node).map(|a| a.reply);
        let replies: Vec<Reply> = own
            .filter(|&reply| reply.kind() == kind && reply != Reply::Declined(kind))
            .take(most)
            .collect();
        expected(case.model.truthfulness(kind), |truth| {
            replies.iter().map(|&reply| chance(reply, truth)).product()
        })
    };
    of_kind(QuestionType::Identity) * of_kind(QuestionType::Direction)
}

/// A beta distribution is integrated numerically, so its density must be bounded.
fn expected(truthfulness: Truthfulness, function: impl Fn(f64) -> f64) -> f64 {
    match truthfulness {
        Truthfulness::Fixed(truth) => function(truth),
        Truthfulness::Hidden(HiddenTruthfulness::Liars { share, honest, liar }) => {
            share * function(liar) + (1.0 - share) * function(honest)
        }
        Truthfulness::Hidden(HiddenTruthfulness::Beta { mean, concentration }) => {
            let (a, b) = (mean * concentration, (1.0 - mean) * concentration);
            let density = |x: f64| x.powf(a - 1.0) * (1.0 - x).powf(b - 1.0);
            let points = || (0..1000).map(|step| (f64::from(step) + 0.5) / 1000.0);
            points().map(|x| density(x) * function(x)).sum::<f64>()
                / points().map(density).sum::<f64>()
        }
        other => unreachable!("{other:?} is not enumerated"),
    }
}
