//! Scores a snapshot by any prior: a centrality, or the posterior without answers.

use super::posterior::{Case, analyze_in_game, as_seen_under};
use super::scores::{Centralities, Prior, Scores};
use crate::diffusion::{Snapshot, SpreadModel};
use crate::error::Result;
use crate::oracle::AnswerModel;
use crate::stop::Stop;

/// Scores every node of a snapshot. [`Prior`] gives each score's definition, cost and source. Only
/// [`Prior::Posterior`] uses the seed.
///
/// Where a search from every node would take more than a few seconds, only the most central nodes
/// are scored, and [`Scores::candidates`] says how many.
///
/// ```
/// use whotold_core::diffusion::Snapshot;
/// use whotold_core::graph::Adjacency;
/// use whotold_core::inference::{Prior, scores};
/// use whotold_core::stop::Stop;
///
/// let path = Adjacency::from_edges(5, &[(0, 1), (1, 2), (2, 3), (3, 4)]);
/// let snapshot = Snapshot::new(path, vec![2; 5]);
/// let found = scores(Prior::Jordan, &snapshot, 0, &Stop::default())?;
/// assert_eq!(found.values, [-4.0, -3.0, -2.0, -3.0, -4.0]);
/// assert_eq!(found.center, [2]);
/// # Ok::<(), whotold_core::error::Error>(())
/// ```
pub fn scores(prior: Prior, snapshot: &Snapshot, seed: u64, stop: &Stop) -> Result<Scores> {
    let mut scores = Scores::default();
    Scorer::default().score(prior, snapshot, seed, stop, &mut scores)?;
    Ok(scores)
}

/// [`scores`] with memory that is kept from one snapshot to the next.
#[derive(Debug, Default)]
pub struct Scorer {
    centralities: Centralities,
    spread: SpreadModel,
}

impl Scorer {
    /// Makes [`Prior::Posterior`] assume this model, and not the paper's.
    pub fn assume(&mut self, spread: SpreadModel) {
        self.spread = spread;
    }

    pub(crate) fn spread(&self) -> &SpreadModel {
        &self.spread
    }

    /// As [`scores`], into the memory of `scores`.
    pub fn score(
        &mut self,
        prior: Prior,
        snapshot: &Snapshot,
        seed: u64,
        stop: &Stop,
        scores: &mut Scores,
    ) -> Result<()> {
        if prior == Prior::Posterior {
            let model = AnswerModel::default();
            let (seen, spread) = as_seen_under(snapshot, self.spread, stop)?;
            let case = Case::new(&seen, &model, &[]).under(spread);
            scores.values =
                analyze_in_game(case, (1.0, false), seed, stop)?.posterior.probabilities;
            // A probability too small for a float counts as the smallest one, to stay finite.
            scores.values.iter_mut().for_each(|value| *value = value.max(f64::MIN_POSITIVE).ln());
        }
        self.centralities.score(prior, snapshot, stop, scores)
    }
}
