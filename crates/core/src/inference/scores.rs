//! The priors: a score for every infected node from the snapshot alone.

use serde::{Deserialize, Serialize};

use super::BfsTree;
use super::distances::{distance_on_tree, jordan_on_tree};
use super::netsleuth::netsleuth;
use super::pruning::score_nodes;
use super::rooted::{Measure, Rooted, ln_order_chance};
use super::rumor_centrality::TreeCentrality;
use crate::diffusion::Snapshot;
use crate::error::{Code, Error, Result};
use crate::graph::Node;
use crate::stop::Stop;

/// How nodes are scored from the snapshot alone; higher is better.
///
/// `rumor_centrality` is the logarithm of the number of infection orders that start at the node.
/// `bfs_heuristic` is the paper's estimator for graphs with cycles. `posterior` is the logarithm
/// of the node's probability. `jordan` (minus the eccentricity), `distance` (minus the distance
/// sum) and `netsleuth` (an eigenvector's entry) only rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Prior {
    /// ln N! − Σ ln(subtree size), on the node's breadth-first tree (Shah and Zaman, 2011). It is the
    /// SI likelihood on a regular tree. O(N) on a tree, else O(N × edges).
    RumorCentrality,
    /// Rumor centrality times the chance that a spread follows the breadth-first order (Shah and
    /// Zaman, 2011). It ignores the edges off that tree, and is overconfident. O(N × edges).
    BfsHeuristic,
    /// Minus the hops to the farthest infected node (Zhu and Ying, 2013). O(N) on a tree, else
    /// O(N × edges).
    Jordan,
    /// Minus the sum of the hops to all infected nodes. O(N) on a tree, else O(N × edges).
    Distance,
    /// The smallest eigenvector of the whole graph's Laplacian, restricted to the infected nodes
    /// (Prakash, Vreeken and Faloutsos, 2012). O(edges) for each iteration.
    Netsleuth,
    /// The probability of being the source, under the SI model. It is sampled off regular trees.
    Posterior,
}

impl Prior {
    /// Every prior.
    pub const ALL: &[Self] = &[
        Self::RumorCentrality,
        Self::BfsHeuristic,
        Self::Jordan,
        Self::Distance,
        Self::Netsleuth,
        Self::Posterior,
    ];

    /// Rumor centrality on regular trees and cases-only snapshots, the BFS heuristic elsewhere.
    pub fn default_for(snapshot: &Snapshot) -> Self {
        match snapshot.is_regular_tree() || snapshot.is_cases_only() {
            true => Self::RumorCentrality,
            false => Self::BfsHeuristic,
        }
    }

    /// Whether the scores are no logarithms of weights, so that only their order has a meaning.
    pub fn only_ranks(self) -> bool {
        matches!(self, Self::Jordan | Self::Distance | Self::Netsleuth)
    }

    /// The name in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::RumorCentrality => "rumor_centrality",
            Self::BfsHeuristic => "bfs_heuristic",
            Self::Jordan => "jordan",
            Self::Distance => "distance",
            Self::Netsleuth => "netsleuth",
            Self::Posterior => "posterior",
        }
    }
}

/// One prior's scores of one snapshot.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Scores {
    /// By node; higher is better. Minus infinity where a node was pruned, finite otherwise.
    pub values: Vec<f64>,
    /// All nodes that tie for the best score, in rising order.
    pub center: Vec<Node>,
    /// How many nodes were scored, if some were pruned.
    pub candidates: Option<usize>,
}

impl Scores {
    /// The scored nodes, best first. Ties are in the snapshot's shuffled order.
    pub fn ranking(&self) -> Vec<Node> {
        let mut nodes = Vec::new();
        self.rank_into(&mut nodes);
        nodes.truncate(self.candidates.unwrap_or(nodes.len()));
        nodes
    }

    /// All nodes, best first, and so the pruned ones last.
    pub(crate) fn rank_into(&self, nodes: &mut Vec<Node>) {
        nodes.clear();
        nodes.extend(0..self.values.len() as Node);
        let value = |node: Node| self.values[node as usize];
        nodes.sort_unstable_by(|&a, &b| value(b).total_cmp(&value(a)).then(a.cmp(&b)));
    }

    /// Scores that differ from the best by rounding alone become equal to it.
    fn find_center(&mut self) {
        // Eight at a time, which the processor compares side by side.
        let larger = |a: f64, b: f64| if b > a { b } else { a };
        let (blocks, rest) = self.values.as_chunks::<8>();
        let lanes = blocks.iter().fold([f64::NEG_INFINITY; 8], |lanes, block| {
            std::array::from_fn(|lane| larger(lanes[lane], block[lane]))
        });
        let best = lanes.iter().chain(rest).copied().fold(f64::NEG_INFINITY, larger);
        let least = best - (1e-10 + 1e-14 * best.abs());
        self.center.clear();
        for (node, value) in (0..).zip(&mut self.values) {
            if *value >= least {
                std::hint::cold_path();
                *value = best;
                self.center.push(node);
            }
        }
    }
}

/// Computes the centralities, with memory that is kept from one snapshot to the next.
#[derive(Debug, Default)]
pub(crate) struct Centralities {
    bfs: BfsTree,
    tree: TreeCentrality,
    rooted: Rooted,
}

impl Centralities {
    /// Scores by any prior but [`Prior::Posterior`], for which the scores stay as they were given.
    pub fn score(
        &mut self,
        prior: Prior,
        snapshot: &Snapshot,
        stop: &Stop,
        scores: &mut Scores,
    ) -> Result<()> {
        let Self { bfs, tree, rooted } = self;
        let Scores { values, candidates, .. } = scores;
        let graph = snapshot.adjacency();
        if prior != Prior::Posterior && !snapshot.is_connected() {
            let detail = format!("{} scores one piece, and there are several", prior.as_str());
            return Err(Error::new(Code::DisconnectedInfected, detail));
        }
        values.resize(graph.len(), 0.0);
        *candidates = None;
        let mut search = |measure, values: &mut [f64]| {
            rooted.prepare(measure, snapshot);
            let score =
                |node, values: &mut [f64]| rooted.score(measure, snapshot, node, values, stop);
            score_nodes(graph, values, stop, score).map(|scored| *candidates = scored)
        };
        match prior {
            Prior::RumorCentrality if snapshot.is_tree() => tree.score(graph, values),
            Prior::RumorCentrality => search(Measure::RumorCentrality, values)?,
            // All orders are equally likely on a regular tree.
            Prior::BfsHeuristic if snapshot.is_regular_tree() => {
                tree.score(graph, values);
                let ln_chance = ln_order_chance(snapshot.degree(0), graph.len());
                values.iter_mut().for_each(|value| *value += ln_chance);
            }
            Prior::BfsHeuristic => search(Measure::BfsHeuristic, values)?,
            Prior::Jordan if snapshot.is_tree() => jordan_on_tree(graph, bfs, values),
            Prior::Jordan => search(Measure::Jordan, values)?,
            Prior::Distance if snapshot.is_tree() => distance_on_tree(graph, bfs, values),
            Prior::Distance => search(Measure::Distance, values)?,
            Prior::Netsleuth => netsleuth(snapshot, values, stop)?,
            Prior::Posterior => {}
        }
        scores.find_center();
        Ok(())
    }
}

/// The values of one centrality.
pub(super) fn centrality(prior: Prior, snapshot: &Snapshot, stop: &Stop) -> Result<Vec<f64>> {
    let mut scores = Scores::default();
    Centralities::default().score(prior, snapshot, stop, &mut scores)?;
    Ok(scores.values)
}
