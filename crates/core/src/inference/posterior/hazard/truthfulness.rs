//! Infers p and q where they are `"unknown"`.

use rand::RngExt;
use rand_distr::StandardNormal;

use super::timeline::Timeline;
use crate::inference::posterior::evidence::Evidence;
use crate::inference::posterior::testimony::Role;
use crate::inference::posterior::tree::{Link, Tree};
use crate::random::Rng;

/// Proposals for each truthfulness in a step. They cost little beside the rest of it.
const PROPOSALS: usize = 2;

/// Redraws `truths` given who told whom, by Metropolis steps on their log odds, and weighs the
/// evidence by the result. The tree must list the timeline's members in order.
pub fn redraw(
    evidence: &mut Evidence,
    tree: &Tree,
    timeline: &Timeline,
    truths: &mut [f64; 2],
    rng: &mut Rng,
) {
    let role = |node| match (timeline.age(node) > 0.0).then(|| timeline.index_of(node) as usize) {
        None => Role::Healthy,
        Some(0) => Role::Source,
        Some(place) if tree.links[place - 1].edge == Link::OUTSIDE => Role::Introduced,
        Some(place) => {
            let slot =
                tree.links[place - 1].edge - evidence.snapshot.adjacency().row(node).start as u32;
            Role::Told(evidence.testimony(node).times_named(slot))
        }
    };
    let speakers = evidence.speakers().iter().filter(|&&node| evidence.has_spoken(node));
    let roles: Vec<_> = speakers
        .map(|&node| (evidence.testimony(node), role(node), evidence.snapshot.degree(node)))
        .collect();
    // The prior Beta(2, 1) has the density θ² (1 − θ) in the log odds.
    let ln_density = |truths: [f64; 2]| {
        let candor = evidence.candor_with(truths);
        let answers = roles
            .iter()
            .map(|(testimony, role, degree)| testimony.ln_likelihood(*role, *degree, &candor));
        answers.chain(truths.map(|truth| (truth * truth * (1.0 - truth)).ln())).sum::<f64>()
    };
    let (mut present, before) = (ln_density(*truths), *truths);
    for which in [0, 1].repeat(PROPOSALS) {
        let reach = if rng.random() { 1.5 } else { 4.0 / (4.0 + evidence.count as f64).sqrt() };
        let odds = truths[which] / (1.0 - truths[which])
            * (reach * rng.sample::<f64, _>(StandardNormal)).exp();
        let mut proposed = *truths;
        proposed[which] = odds / (1.0 + odds);
        let density = ln_density(proposed);
        if rng.random::<f64>().ln() < density - present {
            (*truths, present) = (proposed, density);
        }
    }
    if *truths != before {
        evidence.set_candor(evidence.candor_with(*truths));
    }
}
