//! Simple batch querying: ⌊K/r⌋ nodes are each asked the identity question r times.

use super::ranking::Ranking;
use super::repeated::RepeatedAnswers;
use crate::diffusion::Snapshot;
use crate::graph::Node;
use crate::oracle::{AnswerModel, Oracle, QuestionType};

/// `sb_q`, the paper's Algorithm 1. Asks the nodes nearest the centre, and names the one with
/// the best prior among those that say yes at least half of the time, or else the centre.
pub(super) fn by_majority(
    snapshot: &Snapshot,
    ranking: &mut Ranking,
    oracle: &mut Oracle,
    (believed, repetitions): (&AnswerModel, u64),
) -> Node {
    let flipped = believed.identity.mean() < 0.5;
    let (nodes, scores) = ranking.by_hops(snapshot);
    best_of_batch(nodes, oracle, repetitions, |node, yeses| {
        let yeses = if flipped { repetitions - yeses } else { yeses };
        if 2 * yeses >= repetitions { scores[node as usize] } else { f64::NEG_INFINITY }
    })
}

/// `sb_mle`. Asks the nodes with the best priors, and names the likeliest of them. `merits` becomes
/// each node's log probability, up to a constant.
pub(super) fn by_likelihood(
    ranking: &mut Ranking,
    oracle: &mut Oracle,
    (believed, repetitions): (&AnswerModel, u64),
    merits: &mut Vec<f64>,
) -> Node {
    let answers = RepeatedAnswers::new(believed, QuestionType::Identity, repetitions);
    let (nodes, scores) = ranking.by_score();
    merits.extend_from_slice(scores);
    best_of_batch(nodes, oracle, repetitions, |node, yeses| {
        merits[node as usize] += answers.ln_odds(yeses);
        merits[node as usize]
    })
}

/// Asks as many of `nodes` as the budget allows. The earliest wins a tie.
fn best_of_batch(
    nodes: &[Node],
    oracle: &mut Oracle,
    repetitions: u64,
    mut merit: impl FnMut(Node, u64) -> f64,
) -> Node {
    let mut best = (f64::NEG_INFINITY, nodes[0]);
    for &node in nodes.iter().take((oracle.remaining() / repetitions) as usize) {
        let merit = merit(node, oracle.count_yeses(node, repetitions));
        if merit > best.0 {
            best = (merit, node);
        }
    }
    best.1
}
