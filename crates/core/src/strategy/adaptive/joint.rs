//! What a direction answer tells about the source itself, on a snapshot with cycles.
//!
//! That is less than it tells about the speaker's parent: two parents may lead to one source.

use super::belief::Belief;
use super::information::{Pointer, Share};
use super::tellers::Tellers;
use crate::diffusion::Slot;
use crate::graph::Node;
use crate::inference::posterior::{History, Link};

/// Branches that hold less than this share of the remaining doubt are left out. A smaller share
/// costs time in every estimate, and changes few choices.
const NEGLIGIBLE: f64 = 3e-3;
/// Stands in for the slot of a node's parent where the node is the source.
const NOBODY: Slot = Slot::MAX;

/// The joint law of the source and any node's parent.
pub struct Joint<'a, 'b> {
    belief: &'a Belief<'b>,
    /// For each particle, the places of the branches that may well hold the source.
    cores: Vec<Vec<usize>>,
}

/// A source, the slot of the speaker's parent, and the probability of both in one particle.
struct Cell {
    source: Node,
    slot: Slot,
    mass: f64,
}

impl<'a, 'b> Joint<'a, 'b> {
    pub fn new(belief: &'a Belief<'b>, tellers: &Tellers) -> Self {
        let least = NEGLIGIBLE * (1.0 - belief.leader().1);
        let core =
            |below: &Vec<f64>| (1..below.len()).filter(|&place| below[place] > least).collect();
        Self { belief, cores: tellers.below.iter().map(core).collect() }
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
        let (mut cells, slots) =
            (self.cells(speaker), self.belief.evidence.snapshot.neighbors(speaker).len());
        let by_slot = |slot: Slot| (slot as usize).min(slots);
        let mut totals: Vec<_> = (0..slots as Slot)
            .chain([NOBODY])
            .map(|slot| Cell { source: 0, slot, mass: 0.0 })
            .collect();
        cells.iter().for_each(|cell| totals[by_slot(cell.slot)].mass += cell.mass);
        totals.retain(|cell| cell.mass > 0.0);
        let overall = entropy(&totals);
        cells.sort_unstable_by_key(|cell| u64::from(cell.source) << 32 | u64::from(cell.slot));
        overall - cells.chunk_by(|a, b| a.source == b.source).map(entropy).sum::<f64>()
    }

    fn cells(&self, speaker: Node) -> Vec<Cell> {
        let evidence = &self.belief.evidence;
        let first = evidence.snapshot.adjacency().row(speaker).start as u32;
        let (mut slots, mut cells) = (Vec::new(), Vec::new());
        for ((particle, share), core) in self.belief.shares().zip(&self.cores) {
            let History { tree, sources, .. } = &particle.history;
            let own =
                tree.links.iter().find(|link| link.node == speaker && link.edge != Link::OUTSIDE);
            slots.resize(sources.len(), NOBODY);
            slots[0] = own.map_or(NOBODY, |link| link.edge - first);
            for &place in core {
                let link = tree.links[place - 1];
                slots[place] = match link.parent == speaker {
                    true => evidence.reverse[link.edge as usize] - first,
                    false => slots[link.up as usize],
                };
            }
            for &place in core.iter().chain(&[0]).filter(|&&place| sources[place] > 0.0) {
                let source = tree.node_at(place);
                let slot = if source == speaker { NOBODY } else { slots[place] };
                cells.push(Cell { source, slot, mass: share * sources[place] });
            }
        }
        cells
    }
}
