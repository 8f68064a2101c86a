//! A question that could be asked next.

use crate::graph::Node;
use crate::oracle::QuestionType;

#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub kind: QuestionType,
    pub node: Node,
    /// About the source, in nats.
    pub information: f64,
    /// What questions are ranked by: the information, weighted by what it leads to.
    pub worth: f64,
}
