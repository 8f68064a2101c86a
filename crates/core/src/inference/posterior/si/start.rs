//! Where chains start.
//!
//! On a deep snapshot, such as a lattice, the source moves only a few hops in a run. So starts
//! are drawn from a rough guess at the posterior: near enough to arrive, and scattered enough for
//! chains to disagree if they have not.

use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::graph::Node;
use crate::inference::posterior::evidence::Evidence;
use crate::inference::posterior::reach::possible_sources;
use crate::inference::posterior::testimony::IMPOSSIBLE;
use crate::inference::posterior::tree::{Tree, normalize_logs};
use crate::inference::scores::{Prior, centrality};
use crate::stop::Stop;

/// The centre is judged from this many nodes. A snapshot's first nodes are a uniform sample.
const LANDMARKS: usize = 16;
/// A snapshot is deep if its mean distance is more than this times log₂ N.
const DEEP: f64 = 1.2;
/// The chance that the rumor did not reach a speaker from the side of a shortest path.
const DETOUR: f64 = 0.05;

/// A guess at the logarithm of the snapshot's likelihood, by source.
pub struct Starts {
    scores: Vec<f64>,
    /// Whether distances are long for the snapshot's size.
    pub deep: bool,
}

impl Starts {
    pub fn new(snapshot: &Snapshot, stop: &Stop) -> Result<Self> {
        let count = snapshot.node_count();
        let landmarks = snapshot.adjacency().nodes().take(LANDMARKS);
        let share = 1.0 / landmarks.len() as f64;
        let mut distances = vec![0.0; count];
        for landmark in landmarks {
            stop.check()?;
            let hops = snapshot.adjacency().distances(landmark);
            distances
                .iter_mut()
                .zip(hops)
                .for_each(|(mean, hops)| *mean += share * f64::from(hops));
        }
        let depth = distances.iter().sum::<f64>() / count as f64;
        let deep = depth > DEEP * (count as f64).log2();
        let scores = if snapshot.is_cases_only() {
            vec![0.0; count]
        } else if deep {
            // The eigenvector peaks far from the healthy nodes, even where the spread met the
            // edge of the graph. This power narrows the peak to about the root of the depth.
            let heights = centrality(Prior::Netsleuth, snapshot, stop)?;
            heights.iter().map(|height| 2.0 * depth * height.max(f64::MIN_POSITIVE).ln()).collect()
        } else {
            distances.iter().map(|mean| -mean * mean).collect()
        };
        Ok(Self { scores, deep })
    }

    /// Each node's chance of being a chain's first source, given the answers.
    pub fn chances(&self, evidence: &Evidence, stop: &Stop) -> Result<Vec<f64>> {
        let mut scores = self.scores.clone();
        for &speaker in evidence.in_focus().iter().filter(|&&node| evidence.has_spoken(node)) {
            stop.check()?;
            add_pointing(evidence, speaker, &mut scores);
        }
        let mut chances = vec![IMPOSSIBLE; scores.len()];
        for node in possible_sources(evidence).into_iter().map(|node| node as usize) {
            chances[node] = scores[node] + evidence.ln_source[node];
        }
        normalize_logs(&mut chances);
        Ok(chances)
    }
}

/// Favours the sources that lie behind the neighbours whom `speaker` named.
fn add_pointing(evidence: &Evidence, speaker: Node, scores: &mut [f64]) {
    let mut gains = vec![0.0; scores.len()];
    for link in Tree::breadth_first(evidence, speaker).links {
        gains[link.node as usize] = match link.parent == speaker {
            true => (DETOUR + evidence.weights[evidence.reverse[link.edge as usize] as usize]).ln(),
            false => gains[link.parent as usize],
        };
    }
    scores.iter_mut().zip(gains).for_each(|(score, gain)| *score += gain);
}
