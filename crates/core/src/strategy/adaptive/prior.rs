//! What the strategy believes before any answer.

use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::inference::posterior::{
    Allowance, Case, Cores, Engine, Evidence, StandIn, ln_rumor_centrality, normalize_logs,
    possible_sources, sample,
};
use crate::stop::Stop;

/// The share of a doubtful prior that is made uniform. Rumor centrality is only a guess on a
/// cases-only snapshot, and alone it would take hundreds of answers to believe in the rim. A larger
/// share spends more questions where the guess is right.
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
    (2.0 * (1.0 - in_tree)).clamp(0.0, 1.0)
}

/// What the chains, or the `one_tree`, need on top of a uniform prior, in logarithms by node.
pub fn own(
    case: Case,
    one_tree: bool,
    effort: f64,
    seed: u64,
    stop: &Stop,
) -> Result<Option<Vec<f64>>> {
    let snapshot = case.snapshot;
    Ok(Some(match StandIn::for_case(&case) {
        None if !one_tree => return Ok(None),
        None if snapshot.is_regular_tree() && case.fits_the_paper() => {
            ln_rumor_centrality(snapshot, stop)?
        }
        None => {
            let (prior, converged) = sample_unasked(case, effort, seed, stop)?;
            ln_hedged(&prior, if converged { 0.0 } else { HEDGE })
        }
        Some(stand_in) => {
            let mut plain = stand_in.ln_prior(snapshot, stop)?;
            normalize_logs(&mut plain);
            ln_hedged(&plain, HEDGE + (WIDEST_HEDGE - HEDGE) * vagueness(snapshot))
        }
    }))
}

/// What makes a user's prior the belief before any answer. Chains bring the snapshot's own
/// evidence with them, so an estimate of that is divided out.
pub fn given(
    given: &[f64],
    case: Case,
    one_tree: bool,
    effort: f64,
    seed: u64,
    stop: &Stop,
) -> Result<Vec<f64>> {
    let mut prior = given.to_vec();
    normalize_logs(&mut prior);
    let mut ln = ln_hedged(&prior, HEDGE);
    if !one_tree && !case.snapshot.is_cases_only() {
        let own = ln_hedged(&sample_unasked(case, effort, seed, stop)?.0, HEDGE);
        ln.iter_mut().zip(own).for_each(|(given, own)| *given -= own);
    }
    Ok(ln)
}

/// The posterior from the snapshot alone, at half the effort, and whether it converged.
fn sample_unasked(case: Case, effort: f64, seed: u64, stop: &Stop) -> Result<(Vec<f64>, bool)> {
    let case = Case::new(case.snapshot, case.model, &[]).under(case.spread);
    let silence = Evidence::new(case)?;
    let engine = Engine::new(&silence, case.fits_the_paper(), stop)?;
    let work = (
        Allowance { doublings: 0, ..engine.allowance(case.snapshot, effort / 2.0) },
        0.0,
        Cores::Own,
    );
    let found = sample(&silence, &engine, &possible_sources(&silence), work, seed, stop)?;
    Ok((found.probabilities, found.diagnostic.converged))
}

/// The logarithms of `prior` with the share `hedge` of it made uniform.
fn ln_hedged(prior: &[f64], hedge: f64) -> Vec<f64> {
    let even = hedge / prior.len() as f64;
    prior.iter().map(|p| ((1.0 - hedge) * p + even).ln()).collect()
}
