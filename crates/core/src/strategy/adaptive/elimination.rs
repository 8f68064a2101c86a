//! Makes sure of the source where "Are you the source?" is answered with certainty.
//!
//! Asking all possible sources but one cannot fail. Questions that tell more are usually quicker,
//! but a run of lies can use up the budget, and a sampled posterior can be too sure of itself.

use super::belief::Belief;
use super::candidate::Candidate;
use super::information::of_identity;
use crate::graph::Node;
use crate::inference::posterior::possible_sources;
use crate::oracle::QuestionType;

pub struct Elimination<'a, 'b> {
    belief: &'a Belief<'b>,
    suspects: Vec<Node>,
}

impl<'a, 'b> Elimination<'a, 'b> {
    /// `None` if identity answers leave doubt, or there is only one suspect.
    pub fn new(belief: &'a Belief<'b>) -> Option<Self> {
        let certain = belief.evidence.candor.identity_is_certain();
        let suspects = certain.then(|| possible_sources(&belief.evidence))?;
        (suspects.len() > 1).then_some(Self { belief, suspects })
    }

    /// Whether `budget` pays for the elimination now, and would not after `others` other questions.
    pub fn is_due(&self, budget: u64, others: usize) -> bool {
        budget
            .checked_sub(self.suspects.len() as u64 - 1)
            .is_some_and(|spare| spare < others as u64)
    }

    /// The `count` likeliest suspects.
    pub fn questions(mut self, count: usize) -> Vec<Candidate> {
        let chance = |node: &Node| self.belief.sources[*node as usize];
        self.suspects.sort_by(|a, b| chance(b).total_cmp(&chance(a)));
        self.suspects.iter().filter_map(|&node| self.question(node)).take(count).collect()
    }

    /// `None` for someone who has declined.
    pub fn question(&self, node: Node) -> Option<Candidate> {
        let (kind, evidence) = (QuestionType::Identity, &self.belief.evidence);
        let information = of_identity(evidence, node, self.belief.sources[node as usize].min(1.0));
        let question = Candidate { kind, node, information, worth: information };
        evidence.is_open(kind, node).then_some(question)
    }
}
