//! One possible tree of who told whom.

use crate::graph::Node;
use crate::inference::posterior::{Evidence, Tree};

/// A tree, with the law of the source given that tree.
pub struct Particle {
    pub tree: Tree,
    pub sources: Vec<f64>,
    /// In fresh draws.
    pub weight: f64,
    /// Which half of the chains drew it.
    pub team: usize,
}

impl Particle {
    /// Conditions on an answer by `speaker`, and returns its chance. `factors` holds that chance
    /// for each infected neighbour as the speaker's parent, then for the speaker as the source.
    pub fn observe(
        &mut self,
        evidence: &Evidence,
        speaker: Node,
        factors: &[f64],
        by_source: &mut [f64],
    ) -> f64 {
        let first = evidence.snapshot.adjacency().row(speaker).start;
        let (as_child, as_source) = factors.split_at(factors.len() - 1);
        if as_child.windows(2).all(|pair| pair[0] == pair[1]) {
            by_source.fill(factors[0]);
        } else {
            let own = self.tree.links.iter().find(|link| link.node == speaker);
            by_source[self.tree.root as usize] =
                own.map_or(0.0, |link| as_child[link.edge as usize - first]);
            for link in &self.tree.links {
                by_source[link.node as usize] = if link.parent == speaker {
                    as_child[evidence.reverse[link.edge as usize] as usize - first]
                } else {
                    by_source[link.parent as usize]
                };
            }
        }
        by_source[speaker as usize] = as_source[0];
        let chance: f64 = self.sources.iter().zip(&*by_source).map(|(p, factor)| p * factor).sum();
        let scale = 1.0 / chance;
        self.sources.iter_mut().zip(by_source).for_each(|(p, factor)| *p *= *factor * scale);
        chance
    }
}
