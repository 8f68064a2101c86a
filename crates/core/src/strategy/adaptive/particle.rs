//! One sampled history in the strategy's pool, and how an answer reweights it.

use crate::graph::Node;
use crate::inference::posterior::{Evidence, History, Link, Reporting};
use crate::oracle::ReportedTime;

/// A tree of who told whom, with the law of the source given that tree. Keeping that law, and not
/// one drawn source, is Rao–Blackwellisation: it makes a small pool precise.
pub struct Particle {
    pub history: History,
    /// Its importance weight, in fresh draws.
    pub weight: f64,
    /// The importance weight of its drawn source and its ages, relative to `weight`.
    pub tilt: f64,
    /// Which half of the chains drew it.
    pub team: usize,
}

/// The chances of an answer in each role of its speaker, up to a common factor.
pub struct Factors {
    /// As the source, as an introduction, and if it has not heard.
    pub untold: [f64; 3],
    /// With each neighbour in the snapshot as its parent.
    pub told: Vec<f64>,
}

impl Particle {
    pub fn new(history: History, weight: f64, chain: usize) -> Self {
        Self { history, weight, tilt: 1.0, team: chain % 2 }
    }

    /// Conditions on an answer by `speaker`, and returns its chance.
    pub fn observe(
        &mut self,
        evidence: &Evidence,
        speaker: Node,
        factors: &Factors,
        by_source: &mut Vec<f64>,
    ) -> f64 {
        let (History { tree, sources, drawn, .. }, Factors { untold, told }) =
            (&mut self.history, factors);
        let [as_source, as_introduced, as_healthy] = *untold;
        let Some(place) = tree.place_of(speaker) else { return as_healthy };
        let first = evidence.snapshot.adjacency().row(speaker).start;
        let own = match place.checked_sub(1).map(|index| tree.links[index].edge) {
            Some(Link::OUTSIDE) => return as_introduced,
            Some(edge) => told[edge as usize - first],
            None => told.first().copied().unwrap_or(0.0),
        };
        by_source.clear();
        by_source.resize(sources.len(), own);
        if told.windows(2).any(|pair| pair[0] != pair[1]) {
            for (index, link) in tree.links.iter().enumerate().skip(place) {
                by_source[index + 1] = match link.parent == speaker && link.edge != Link::OUTSIDE {
                    true => told[evidence.reverse[link.edge as usize] as usize - first],
                    false => by_source[link.up as usize],
                };
            }
        }
        by_source[place] = as_source;
        let chance: f64 = sources.iter().zip(&*by_source).map(|(p, factor)| p * factor).sum();
        let scale = 1.0 / chance;
        sources.iter_mut().zip(&*by_source).for_each(|(p, factor)| *p *= factor * scale);
        self.tilt *= by_source[*drawn] * scale;
        chance
    }

    /// Conditions on a reported time, and returns its density. Ages belong to the drawn source, so
    /// the particle comes to stand for that source alone.
    pub fn observe_time(&mut self, evidence: &Evidence, speaker: Node, time: ReportedTime) -> f64 {
        let History { tree, sources, ages, drawn, .. } = &mut self.history;
        sources.fill(0.0);
        sources[*drawn] = 1.0;
        let (age, duration) =
            (tree.place_of(speaker).map_or(0.0, |place| ages[place]), ages[*drawn]);
        let density = Reporting::new(&evidence.model, duration).judge(time, age, duration).0.exp();
        density * std::mem::replace(&mut self.tilt, 1.0)
    }
}
