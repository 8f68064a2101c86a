//! What one more answer from a node can tell, in nats.

use crate::diffusion::Slot;
use crate::graph::Node;
use crate::inference::posterior::{Evidence, Testimony};
use crate::oracle::Truthfulness;

/// The information in an identity answer from a node that is the source with this probability.
pub fn of_identity(evidence: &Evidence, node: Node, probability: f64) -> f64 {
    let (candor, &Testimony { yeses, noes, .. }) = (evidence.candor, evidence.testimony(node));
    let yes_if_source = candor.source.chance_of_next_truth(yeses, noes);
    let yes_if_not = 1.0 - candor.others.chance_of_next_truth(noes, yeses);
    let entropy = |yes: f64| surprise(yes) + surprise(1.0 - yes);
    entropy(probability * yes_if_source + (1.0 - probability) * yes_if_not)
        - probability * entropy(yes_if_source)
        - (1.0 - probability) * entropy(yes_if_not)
}

/// How a node's next direction answer depends on who told it. Its degree must be at least 2.
pub struct Pointer<'a> {
    truthfulness: Truthfulness,
    testimony: &'a Testimony,
    degree: f64,
    /// The chance of a true answer if it never named its parent so far.
    unnamed: f64,
}

/// The probability that a node was told by the neighbour in a slot.
pub type Share = (Slot, f64);

impl<'a> Pointer<'a> {
    pub fn new(evidence: &'a Evidence, node: Node) -> Self {
        let (truthfulness, testimony) = (evidence.candor.direction, evidence.testimony(node));
        let unnamed = truthfulness.chance_of_next_truth(0, testimony.namings);
        Self { truthfulness, testimony, degree: evidence.snapshot.degree(node).into(), unnamed }
    }

    /// The information about which neighbour told the node, if any did.
    pub fn about_parent(&self, as_source: f64, parents: &[Share]) -> f64 {
        let noise: f64 = parents.iter().map(|&share| self.entropy(0.0, &[share])).sum();
        self.entropy(as_source, parents) - self.entropy(as_source, &[]) - noise
    }

    /// The entropy of the answer among these cases, times their total probability.
    pub fn entropy(&self, as_source: f64, parents: &[Share]) -> f64 {
        let lie = |truth: f64| (1.0 - truth) / (self.degree - 1.0);
        let (mut total, mut anyone) = (as_source, as_source / self.degree);
        for &(slot, mass) in parents {
            total += mass;
            anyone += mass * lie(self.truth(slot));
        }
        let named = parents.iter().map(|&(slot, mass)| {
            let truth = self.truth(slot);
            surprise(anyone + mass * (truth - lie(truth)))
        });
        named.sum::<f64>() + (self.degree - parents.len() as f64) * surprise(anyone)
            - surprise(total)
    }

    /// The chance of a true answer if the neighbour in this slot is the parent.
    pub fn truth(&self, slot: Slot) -> f64 {
        match self.truthfulness {
            Truthfulness::Fixed(chance) => chance,
            hidden => match self.testimony.times_named(slot) {
                0 => self.unnamed,
                times => hidden.chance_of_next_truth(times, self.testimony.namings - times),
            },
        }
    }
}

pub fn surprise(chance: f64) -> f64 {
    if chance > 0.0 { -chance * chance.ln() } else { 0.0 }
}
