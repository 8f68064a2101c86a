//! The edges between infected nodes that did not carry the rumor.
//!
//! Such an edge couples the ages of its ends by exp(−|a − b|), which is the integral of
//! 2·exp(−(a − z))·exp(−(b − z)) over all z below both. So once z is drawn the coupling is gone:
//! to each end, the edge is a healthy neighbour and a lower bound on its age.

use rand::RngExt;
use rand_distr::Exp1;

use super::sweep::Ages;
use crate::diffusion::{Slot, Snapshot};
use crate::graph::Node;
use crate::inference::posterior::tree::Tree;
use crate::random::Rng;

/// Each edge is listed at its younger end, in the order of the tree's links.
#[derive(Clone, Debug, Default)]
pub struct SpareEdges {
    slots: Vec<Slot>,
    /// Where each link's slots end.
    ends: Vec<usize>,
    gathered: usize,
    bounds: Vec<f64>,
}

impl SpareEdges {
    pub fn clear(&mut self) {
        self.ends.clear();
    }

    /// The slots of the next node's older neighbours. Its parent must be removed from them.
    #[inline(always)]
    pub fn gather(&mut self, neighbors: &[Node], ages: &[f64], node: Node) -> &[Slot] {
        let start = self.start();
        self.slots.resize(self.slots.len().max(start + neighbors.len()), 0);
        let (slots, age) = (&mut self.slots[start..], ages[node as usize]);
        let mut found = 0;
        for (slot, &other) in (0..).zip(neighbors) {
            slots[found] = slot;
            found += usize::from(ages[other as usize] > age);
        }
        self.gathered = found;
        &slots[..found]
    }

    /// Takes the parent out of the slots just gathered, by its index among them.
    #[inline(always)]
    pub fn remove(&mut self, index: usize) -> Slot {
        let start = self.start();
        let last = start + self.gathered - 1;
        self.slots.swap(start + index, last);
        self.ends.push(last);
        self.slots[last]
    }

    fn start(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }

    /// Draws every z, and returns each node's lower bound. Those below `lowest` are left out.
    pub fn draw_bounds(
        &mut self,
        snapshot: &Snapshot,
        tree: &Tree,
        ages: &Ages,
        lowest: f64,
        rng: &mut Rng,
    ) -> &[f64] {
        self.bounds.clear();
        self.bounds.extend(snapshot.adjacency().nodes().map(|node| ages.floor(node)));
        // An exponential has no memory. What is left of a draw that falls too low to raise a bound
        // serves the next edge, so most edges of a dense snapshot need none of their own.
        let mut depth = 0.5 * rng.sample::<f64, _>(Exp1);
        let mut start = 0;
        for (link, &end) in tree.links.iter().zip(&self.ends) {
            let (age, neighbors) = (ages.values[link.node as usize], snapshot.neighbors(link.node));
            let mut own = self.bounds[link.node as usize];
            for &slot in &self.slots[start..end] {
                let other = &mut self.bounds[neighbors[slot as usize] as usize];
                let room = (age - own.min(*other).max(lowest)).max(0.0);
                if depth < room {
                    (own, *other) = (own.max(age - depth), other.max(age - depth));
                    depth = 0.5 * rng.sample::<f64, _>(Exp1);
                } else {
                    depth -= room;
                }
            }
            (self.bounds[link.node as usize], start) = (own, end);
        }
        &self.bounds
    }
}
