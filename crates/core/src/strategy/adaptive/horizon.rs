//! Chooses questions on a tree for the games that may run out of budget.
//!
//! Shannon's entropy counts the mean number of questions that remain, but a fixed budget is decided
//! by the games in which an unlikely node is the source. The Tsallis entropy (Σ pᵅ − 1) / (1 − α),
//! with α below 1, gives such nodes more weight. At α = 1/2 it is the sum in Bhattacharyya's bound on the chance of
//! error.

use super::belief::Belief;
use super::information::Pointer;
use crate::diffusion::Slot;
use crate::graph::Node;
use crate::inference::posterior::Testimony;
use crate::oracle::QuestionType;

/// With more questions left than this, the choice hardly changes detection, and Shannon's is quicker.
pub const REACH: u64 = 64;
/// α is 1/2 plus this over the questions that are left, up to `MOST_ALPHA`. An unlikely node can no
/// longer come to lead in the last few, and above 1 the entropy is about the leader alone.
const SHORTENING: f64 = 8.0;
const MOST_ALPHA: f64 = 3.0;
/// Below this a probability counts as 0, which saves most of the powers.
const NEGLIGIBLE: f64 = 1e-12;

/// Some possible sources that would give an answer the same chances: Σ p and Σ pᵅ over them.
type Group = (f64, f64);

/// The law of the source on a tree, summed over each node's branches.
#[derive(Default)]
pub struct Horizon {
    alpha: f64,
    /// By node.
    own: Vec<Group>,
    below: Vec<Group>,
    parents: Vec<Node>,
    all: Group,
}

impl Horizon {
    pub fn update(&mut self, belief: &Belief, budget: u64) {
        // The last term keeps α from being 1, where the entropy is defined only as a limit.
        let alpha = (0.5 + SHORTENING / budget as f64).min(MOST_ALPHA) + 1e-4;
        let tree = &belief.particles[0].history.tree;
        self.alpha = alpha;
        self.own.clear();
        self.own.extend(belief.sources.iter().map(|&p| (p, power(p, alpha))));
        self.below.clone_from(&self.own);
        self.parents.clear();
        self.parents.resize(self.own.len(), tree.root);
        for link in tree.links.iter().rev() {
            let (part, whole) =
                (self.below[link.node as usize], &mut self.below[link.parent as usize]);
            *whole = (whole.0 + part.0, whole.1 + part.1);
            self.parents[link.node as usize] = link.parent;
        }
        self.all = self.below[tree.root as usize];
    }

    /// By how much the answer is expected to lower the entropy.
    pub fn gain(&self, belief: &Belief, kind: QuestionType, node: Node) -> f64 {
        (self.all.1 - self.expected(belief, kind, node)) / (1.0 - self.alpha)
    }

    /// The mean of Σ pᵅ after the answer.
    fn expected(&self, belief: &Belief, kind: QuestionType, node: Node) -> f64 {
        let (evidence, own) = (&belief.evidence, self.own[node as usize]);
        if kind == QuestionType::Identity {
            let (candor, &Testimony { yeses, noes, .. }) =
                (evidence.candor, evidence.testimony(node));
            let admits = candor.source.chance_of_next_truth(yeses, noes);
            let (denies, others) =
                (candor.others.chance_of_next_truth(noes, yeses), self.without(own));
            return self.after([(admits, own), (1.0 - denies, others)])
                + self.after([(1.0 - admits, own), (denies, others)]);
        }
        let (pointer, degree) = (Pointer::new(evidence, node), evidence.snapshot.degree(node));
        let branch = |&other: &Node| match other == self.parents[node as usize] {
            true => self.without(self.below[node as usize]),
            false => self.below[other as usize],
        };
        let branches = (0..).zip(evidence.snapshot.neighbors(node).iter().map(branch));
        let lie = |slot: Slot| (1.0 - pointer.truth(slot)) / f64::from(degree - 1);
        // The sums for an answer that names no branch. Naming one changes only that one's terms.
        let lies = branches.clone().map(|(slot, group)| (lie(slot), group));
        let base = self.sums(lies.chain([(1.0 / f64::from(degree), own)]));
        let named = branches.map(|(slot, group)| {
            let [told, lied] = [pointer.truth(slot), lie(slot)].map(|it| self.sums([(it, group)]));
            self.left((base.0 + told.0 - lied.0, base.1 + told.1 - lied.1))
        });
        let healthy = f64::from(evidence.snapshot.healthy(node));
        named.sum::<f64>() + healthy * self.left(base)
    }

    fn without(&self, part: Group) -> Group {
        ((self.all.0 - part.0).max(0.0), (self.all.1 - part.1).max(0.0))
    }

    /// Σ pᵅ after an answer that has these chances in these groups, times its probability.
    fn after(&self, chances: impl IntoIterator<Item = (f64, Group)>) -> f64 {
        self.left(self.sums(chances))
    }

    /// Σ p and Σ pᵅ after multiplying each group by its chance.
    fn sums(&self, chances: impl IntoIterator<Item = (f64, Group)>) -> Group {
        chances.into_iter().fold((0.0, 0.0), |sums, (chance, group)| {
            (sums.0 + chance * group.0, sums.1 + power(chance, self.alpha) * group.1)
        })
    }

    fn left(&self, (probability, powers): Group) -> f64 {
        power(probability.max(0.0), 1.0 - self.alpha) * powers
    }
}

fn power(x: f64, alpha: f64) -> f64 {
    if x > NEGLIGIBLE { x.powf(alpha) } else { 0.0 }
}
