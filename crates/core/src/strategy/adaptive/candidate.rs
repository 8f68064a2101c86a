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

/// The `count` nodes of the highest estimates, best first, among those that have any.
pub fn shortlist(estimates: impl Iterator<Item = f64>, count: usize) -> Vec<Node> {
    if count == 0 {
        return Vec::new();
    }
    let mut kept: Vec<(Node, f64)> = Vec::new();
    let mut bar = 0.0;
    let trim = |kept: &mut Vec<(Node, f64)>| {
        kept.sort_by(|a, b| b.1.total_cmp(&a.1));
        kept.truncate(count);
    };
    for (node, estimate) in (0..).zip(estimates) {
        if estimate > bar {
            kept.push((node, estimate));
            if kept.len() / 2 >= count {
                trim(&mut kept);
                bar = kept[count - 1].1;
            }
        }
    }
    trim(&mut kept);
    kept.into_iter().map(|(node, _)| node).collect()
}
