//! Each infected node's probability of being the source, given the snapshot and the answers.
//!
//! `docs/posterior.md` derives the method and lists its approximations.

mod chain;
mod consistency;
mod evidence;
mod grid;
mod held_out;
mod reroot;
mod rows;
mod sampler;
mod spare;
mod start;
mod sweep;
mod tree;

use serde::Serialize;

pub(crate) use chain::Chain;
pub(crate) use consistency::{possible_sources, sources_or_conflict};
pub(crate) use evidence::{Evidence, Record};
pub use sampler::Diagnostic;
pub(crate) use sampler::{Steps, sample};
pub(crate) use start::Starts;
pub(crate) use tree::{Link, Tree, normalize_logs, posterior_on_tree};

use super::scores::{Prior, centrality};
use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::graph::Node;
use crate::oracle::{Answer, AnswerModel};
use crate::stop::Stop;

const CASES_ONLY: &str = "No infected node has a healthy neighbour, so the spread itself favours \
    no source. Rumor centrality serves as the prior, and the probabilities are not calibrated.";

/// All that is known about one spread.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Case<'a> {
    /// Who has heard.
    pub snapshot: &'a Snapshot,
    /// How truthful the answers are.
    pub model: &'a AnswerModel,
    /// What people said, in the order in which they said it.
    pub answers: &'a [Answer],
    /// The only nodes that may be the source, if the others are ruled out.
    pub suspects: Option<&'a [Node]>,
}

impl<'a> Case<'a> {
    /// The paper's spread, in which every infected node is a suspect.
    pub fn new(snapshot: &'a Snapshot, model: &'a AnswerModel, answers: &'a [Answer]) -> Self {
        Self { snapshot, model, answers, suspects: None }
    }

    /// The same case with only these suspects, or with everyone.
    #[must_use]
    pub fn among(self, suspects: Option<&'a [Node]>) -> Self {
        Self { suspects, ..self }
    }
}

/// How the probabilities were found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "schema", schema(as = PosteriorMethod))]
#[non_exhaustive]
pub enum Method {
    /// In closed form: the snapshot is a regular tree, or only one node can be the source.
    Exact,
    /// By Markov chain Monte Carlo over the times of infection.
    Sampled,
    /// Rumor centrality times the answers' likelihood, for a snapshot with no healthy neighbour.
    RumorCentrality,
}

/// Each node's probability of being the source.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Posterior {
    /// By snapshot node. A zero means that the node is ruled out, or is below 1e-300.
    pub probabilities: Vec<f64>,
    /// How they were found.
    pub method: Method,
    /// Whether they are the model's own, with no sampling error and no stand-in prior.
    pub exact: bool,
    /// Present whenever the sampler ran.
    pub diagnostic: Option<Diagnostic>,
    /// A caution for the reader.
    pub note: Option<String>,
}

impl Posterior {
    /// All nodes, the most probable first.
    pub fn ranking(&self) -> Vec<Node> {
        let mut nodes: Vec<Node> = (0..self.probabilities.len() as Node).collect();
        nodes.sort_by(|&a, &b| self.of(b).total_cmp(&self.of(a)));
        nodes
    }

    /// The fewest nodes that together hold at least `level`, the most probable first.
    pub fn credible_set(&self, level: f64) -> Vec<Node> {
        let mut nodes = self.ranking();
        // Summing from the far end keeps tiny probabilities, which a level of 1 must include.
        let (mut left_out, spare) = (0.0, (1.0 - level) * (1.0 + 1e-9));
        while let [_, .., last] = nodes[..] {
            left_out += self.of(last);
            if left_out > spare {
                break;
            }
            nodes.pop();
        }
        nodes
    }

    fn of(&self, node: Node) -> f64 {
        self.probabilities[node as usize]
    }
}

/// The posterior of the SI model under a uniform prior over the suspects.
///
/// It takes linear time on regular and cases-only trees. Elsewhere it is sampled, in time
/// proportional to `effort` times the snapshot's nodes and edges.
pub fn posterior(case: Case, effort: f64, seed: u64, stop: &Stop) -> Result<Posterior> {
    let snapshot = case.snapshot;
    let mut evidence = Evidence::new(case)?;
    let possible = sources_or_conflict(case, &evidence, stop)?;
    let cases_only = snapshot.is_cases_only() && snapshot.node_count() > 1;
    let (probabilities, diagnostic) = if let [only] = possible[..] {
        (snapshot.adjacency().nodes().map(|node| f64::from(node == only)).collect(), None)
    } else {
        if cases_only || snapshot.is_regular_tree() {
            evidence.set_prior(&ln_rumor_centrality(snapshot, stop)?);
        }
        if has_closed_form(snapshot) {
            (posterior_on_tree(&evidence, &Tree::breadth_first(&evidence, possible[0])), None)
        } else {
            let (probabilities, diagnostic) = sample(&evidence, &possible, effort, seed, stop)?;
            (probabilities, Some(diagnostic))
        }
    };
    let method = match (cases_only, &diagnostic) {
        (true, _) => Method::RumorCentrality,
        (false, Some(_)) => Method::Sampled,
        (false, None) => Method::Exact,
    };
    let note = cases_only.then(|| CASES_ONLY.to_owned());
    Ok(Posterior { probabilities, method, exact: method == Method::Exact, diagnostic, note })
}

/// Fails with `contradictory_answers` if no source and no spread could give these answers.
///
/// The error's `answers` are indices into `case.answers`: a small set that conflicts by itself.
pub fn check_consistent(case: Case, stop: &Stop) -> Result<()> {
    sources_or_conflict(case, &Evidence::new(case)?, stop).map(drop)
}

/// Whether the posterior is rumor centrality times the answers' likelihood on a tree.
fn has_closed_form(snapshot: &Snapshot) -> bool {
    snapshot.is_regular_tree() || (snapshot.is_tree() && snapshot.is_cases_only())
}

/// Nodes that a large snapshot leaves unscored share the weight of the lowest scored one.
pub(crate) fn ln_rumor_centrality(snapshot: &Snapshot, stop: &Stop) -> Result<Vec<f64>> {
    let mut values = centrality(Prior::RumorCentrality, snapshot, stop)?;
    let lowest = values.iter().copied().filter(|value| value.is_finite()).fold(f64::MAX, f64::min);
    let unscored = lowest - (values.len() as f64).ln();
    values.iter_mut().for_each(|value| *value = value.max(unscored));
    Ok(values)
}
