//! What the paper's strategies derive from one prior on one snapshot, each part on first use.

use crate::diffusion::{Snapshot, SpreadModel};
use crate::error::Result;
use crate::graph::Node;
use crate::inference::{BfsTree, Prior, Scorer, Scores};
use crate::stop::Stop;

/// The least logarithm of a weight relative to the centre's. Its exponential is still above 0.
const LEAST_LN_WEIGHT: f64 = -700.0;

#[derive(Debug, Default)]
pub(super) struct Ranking {
    ready: bool,
    /// The spread model that the scores assume, if they depend on one.
    model: Option<SpreadModel>,
    scores: Scores,
    by_score: Vec<Node>,
    by_hops: Vec<Node>,
    /// Each node's prior weight; the centre's is 1.
    weights: Vec<f64>,
    /// By directed edge: the weight of that neighbour's branch, or 0 until it is known.
    branches: Vec<f64>,
    bfs: BfsTree,
    sums: Vec<f64>,
}

impl Ranking {
    pub fn forget(&mut self) {
        self.ready = false;
    }

    pub fn prepare(
        &mut self,
        scorer: &mut Scorer,
        prior: Prior,
        snapshot: &Snapshot,
        seed: u64,
        stop: &Stop,
    ) -> Result<()> {
        let model = (prior == Prior::Posterior).then_some(*scorer.spread());
        if self.ready && self.model == model {
            return Ok(());
        }
        scorer.score(prior, snapshot, seed, stop, &mut self.scores)?;
        self.by_score.clear();
        self.by_hops.clear();
        self.weights.clear();
        if self.scores.candidates.is_some() {
            // A pruned node stays possible: it counts as a little worse than the worst scored.
            let values = &mut self.scores.values;
            let worst = values.iter().copied().filter(|v| v.is_finite()).fold(f64::MAX, f64::min);
            values.iter_mut().for_each(|value| *value = value.max(worst - 1.0));
        }
        (self.ready, self.model) = (true, model);
        Ok(())
    }

    /// Enough for a strategy that needs only [`Ranking::center`].
    pub fn prepare_center(&mut self, center: Node) {
        if !self.ready {
            self.scores.center.clear();
            self.scores.center.push(center);
            self.scores.candidates = None;
        }
    }

    pub fn center(&self) -> Node {
        self.scores.center[0]
    }

    /// By node.
    pub fn scores(&self) -> &[f64] {
        &self.scores.values
    }

    pub fn candidates(&self) -> Option<usize> {
        self.scores.candidates
    }

    /// All nodes, best first, and the scores by node.
    pub fn by_score(&mut self) -> (&[Node], &[f64]) {
        if self.by_score.is_empty() {
            self.scores.rank_into(&mut self.by_score);
        }
        (&self.by_score, &self.scores.values)
    }

    /// All nodes, nearest to the centre first and shuffled within each ring, and the scores.
    pub fn by_hops(&mut self, snapshot: &Snapshot) -> (&[Node], &[f64]) {
        if self.by_hops.is_empty() {
            self.bfs.grow(snapshot.adjacency(), self.center());
            let (order, depths) = self.bfs.with_depths();
            for ring in depths.chunk_by(|a, b| a == b) {
                let start = self.by_hops.len();
                self.by_hops.extend(&order[start..start + ring.len()]);
                self.by_hops[start..].sort_unstable();
            }
        }
        (&self.by_hops, &self.scores.values)
    }

    /// For each infected neighbour, the prior weight in its branch of the node's BFS tree.
    pub fn branches(&mut self, snapshot: &Snapshot, node: Node) -> &[f64] {
        if self.weights.is_empty() {
            let best = self.scores.values[self.center() as usize];
            let weight = |value: &f64| (value - best).max(LEAST_LN_WEIGHT).exp();
            self.weights.extend(self.scores.values.iter().map(weight));
            self.branches.clear();
            self.branches.resize(2 * snapshot.adjacency().edge_count(), 0.0);
            if snapshot.is_tree() {
                self.weigh_all_branches(snapshot);
            }
        }
        let row = snapshot.adjacency().row(node);
        if self.branches[row.clone()].first() == Some(&0.0) {
            self.sum_subtrees(snapshot, node);
            self.branches[row.clone()].copy_from_slice(&self.sums[1..=row.len()]);
        }
        &self.branches[row]
    }

    /// On a tree one search serves all nodes. It starts at the centre, so the branch above a
    /// node always holds the largest weight, and the subtraction loses no precision.
    fn weigh_all_branches(&mut self, snapshot: &Snapshot) {
        self.sum_subtrees(snapshot, self.center());
        let (order, parents) = (self.bfs.order(), self.bfs.parents());
        for place in 1..order.len() {
            let (child, parent) = (order[place], order[parents[place] as usize]);
            let below = self.sums[place];
            for (from, to, weight) in
                [(parent, child, below), (child, parent, self.sums[0] - below)]
            {
                if let Some(slot) = snapshot.slot_of(from, to) {
                    self.branches[snapshot.adjacency().row(from).start + slot as usize] = weight;
                }
            }
        }
    }

    fn sum_subtrees(&mut self, snapshot: &Snapshot, root: Node) {
        self.bfs.grow(snapshot.adjacency(), root);
        self.sums.clear();
        self.sums.extend(self.bfs.order().iter().map(|&node| self.weights[node as usize]));
        for (place, &parent) in self.bfs.parents().iter().enumerate().skip(1).rev() {
            self.sums[parent as usize] += self.sums[place];
        }
    }
}
