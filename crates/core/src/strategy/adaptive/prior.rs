//! What the strategy believes before any answer.

use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::inference::posterior::{
    Case, Diagnostic, Evidence, ln_rumor_centrality, normalize_logs, possible_sources, sample,
};
use crate::stop::Stop;

/// The share of a doubtful prior that is made uniform. Rumor centrality is only a guess on a
/// cases-only snapshot, and alone it would take hundreds of answers to believe in the rim.
const HEDGE: f64 = 0.05;
/// That share where the snapshot is full of cycles, which rumor centrality ignores.
const WIDEST_HEDGE: f64 = 0.9;

/// From 0 to 1: how far a cases-only snapshot leaves the source open. It is 0 on a tree, and 1
/// once a spanning tree leaves out half of the edges.
pub fn vagueness(snapshot: &Snapshot) -> f64 {
    if !snapshot.is_cases_only() || snapshot.is_tree() {
        return 0.0;
    }
    let in_tree = (snapshot.node_count() - 1) as f64 / snapshot.adjacency().edge_count() as f64;
    (2.0 * (1.0 - in_tree)).min(1.0)
}

/// What the chains or the single tree need on top of a uniform prior, in logarithms by node.
pub struct SourcePrior {
    pub ln: Vec<f64>,
    /// On a cases-only snapshot: what turns `ln` into the prior of the posterior that users see.
    pub ln_unhedging: Option<Vec<f64>>,
}

impl SourcePrior {
    pub fn of(case: Case, effort: f64, seed: u64, stop: &Stop) -> Result<Option<Self>> {
        let snapshot = case.snapshot;
        let mut ln_unhedging = None;
        let ln = if snapshot.is_regular_tree() {
            ln_rumor_centrality(snapshot, stop)?
        } else if snapshot.is_cases_only() {
            let ln_plain = ln_rumor_centrality(snapshot, stop)?;
            let mut plain = ln_plain.clone();
            normalize_logs(&mut plain);
            let ln = ln_hedged(&plain, HEDGE + (WIDEST_HEDGE - HEDGE) * vagueness(snapshot));
            ln_unhedging = Some(ln_plain.iter().zip(&ln).map(|(plain, ln)| plain - ln).collect());
            ln
        } else if snapshot.is_tree() {
            let (prior, check) = sample_unasked(case, effort, seed, stop)?;
            ln_hedged(&prior, if check.converged { 0.0 } else { HEDGE })
        } else {
            return Ok(None);
        };
        Ok(Some(Self { ln, ln_unhedging }))
    }

    /// What makes a user's prior the belief before any answer. Chains bring the snapshot's own
    /// evidence with them, so an estimate of that is divided out.
    pub fn given(given: &[f64], case: Case, effort: f64, seed: u64, stop: &Stop) -> Result<Self> {
        let mut prior = given.to_vec();
        normalize_logs(&mut prior);
        let mut ln = ln_hedged(&prior, HEDGE);
        if !case.snapshot.is_tree() && !case.snapshot.is_cases_only() {
            let own = ln_hedged(&sample_unasked(case, effort, seed, stop)?.0, HEDGE);
            ln.iter_mut().zip(own).for_each(|(given, own)| *given -= own);
        }
        Ok(Self { ln, ln_unhedging: None })
    }
}

/// The posterior from the snapshot alone.
fn sample_unasked(
    case: Case,
    effort: f64,
    seed: u64,
    stop: &Stop,
) -> Result<(Vec<f64>, Diagnostic)> {
    let silence = Evidence::new(Case { answers: &[], suspects: None, ..case })?;
    sample(&silence, &possible_sources(&silence), effort / 2.0, seed, stop)
}

/// The logarithms of `prior` with the share `hedge` of it made uniform.
fn ln_hedged(prior: &[f64], hedge: f64) -> Vec<f64> {
    let even = hedge / prior.len() as f64;
    prior.iter().map(|p| ((1.0 - hedge) * p + even).ln()).collect()
}
