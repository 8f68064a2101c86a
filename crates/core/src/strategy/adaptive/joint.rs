//! What a direction answer tells about the source itself, on a snapshot with cycles.
//!
//! That is less than it tells about the speaker's parent: two parents may lead to one source.

use super::belief::Belief;
use super::information::{Pointer, Share};
use super::particle::Particle;
use super::tellers::Tellers;
use crate::diffusion::Slot;
use crate::graph::Node;
use crate::inference::posterior::Link;

/// Branches that hold less than this share of the remaining doubt are left out.
const NEGLIGIBLE: f64 = 3e-3;
/// Stands in for the slot of a node's parent where the node is the source.
const NOBODY: Slot = Slot::MAX;

/// The joint law of the source and any node's parent.
pub struct Joint<'a> {
    belief: &'a Belief<'a>,
    /// For each particle, the links above the branches that may well hold the source.
    cores: Vec<Vec<Link>>,
}

/// A source, the slot of the speaker's parent, and the probability of both in one particle.
struct Cell {
    source: Node,
    slot: Slot,
    mass: f64,
}

impl<'a> Joint<'a> {
    pub fn new(belief: &'a Belief<'a>, tellers: &Tellers) -> Self {
        let least = NEGLIGIBLE * (1.0 - belief.verdict().probability);
        let core = |(particle, below): (&Particle, &Vec<f64>)| {
            let matters = |link: &&Link| below[link.node as usize] > least;
            particle.tree.links.iter().filter(matters).copied().collect()
        };
        Self { belief, cores: belief.particles.iter().zip(&tellers.below).map(core).collect() }
    }

    /// The mutual information between the source and the speaker's next answer, in nats.
    pub fn information(&self, speaker: Node) -> f64 {
        let pointer = Pointer::new(&self.belief.evidence, speaker);
        let mut shares: Vec<Share> = Vec::new();
        let mut entropy = |cells: &[Cell]| {
            let total = |same: &[Cell]| (same[0].slot, same.iter().map(|cell| cell.mass).sum());
            shares.clear();
            shares.extend(cells.chunk_by(|a, b| a.slot == b.slot).map(total));
            let as_source = shares.pop_if(|share| share.0 == NOBODY).map_or(0.0, |share| share.1);
            pointer.entropy(as_source, &shares)
        };
        let mut cells = self.cells(speaker);
        cells.sort_by_key(|cell| cell.slot);
        let overall = entropy(&cells);
        cells.sort_by_key(|cell| cell.source);
        overall - cells.chunk_by(|a, b| a.source == b.source).map(entropy).sum::<f64>()
    }

    fn cells(&self, speaker: Node) -> Vec<Cell> {
        let evidence = &self.belief.evidence;
        let first = evidence.snapshot.adjacency().row(speaker).start as u32;
        let mut slots = vec![NOBODY; self.belief.sources.len()];
        let mut cells = Vec::new();
        for ((Particle { tree, sources, .. }, share), core) in self.belief.shares().zip(&self.cores)
        {
            let own = tree.links.iter().find(|link| link.node == speaker);
            slots[tree.root as usize] = own.map_or(NOBODY, |link| link.edge - first);
            for link in core {
                slots[link.node as usize] = if link.parent == speaker {
                    evidence.reverse[link.edge as usize] - first
                } else {
                    slots[link.parent as usize]
                };
            }
            slots[speaker as usize] = NOBODY;
            for source in core.iter().map(|link| link.node).chain([tree.root]) {
                let mass = share * sources[source as usize];
                cells.push(Cell { source, slot: slots[source as usize], mass });
            }
        }
        cells
    }
}
