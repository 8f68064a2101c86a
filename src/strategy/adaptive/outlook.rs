//! What the pool of trees says about who told each node.

use super::belief::{Belief, World};
use super::information::{Pointer, Share};
use crate::diffusion::Slot;
use crate::graph::Node;
use crate::inference::posterior::{Evidence, Link};

/// Branches that hold less than this share of the remaining doubt are left out of [`Joint`].
const NEGLIGIBLE: f64 = 3e-3;
/// Stands in for the slot of a node's parent where the node is the source.
const NOBODY: Slot = Slot::MAX;

#[derive(Default)]
pub struct Outlook {
    /// By directed edge: the probability that its far end told its near end.
    pub parents: Vec<f64>,
    /// By node: the mean of a fixed ratio to the power of its generations from the source.
    /// Empty for a single tree.
    pub closeness: Vec<f64>,
    /// For each world, the links above the branches that may well hold the source.
    cores: Vec<Vec<Link>>,
    below: Vec<f64>,
    near: Vec<f64>,
}

impl Outlook {
    pub fn update(&mut self, belief: &Belief) {
        let evidence = &belief.evidence;
        let total: f64 = belief.worlds.iter().map(|world| world.weight).sum();
        self.parents.clear();
        self.parents.resize(evidence.reverse.len(), 0.0);
        self.closeness.clear();
        self.cores.clear();
        let least = if belief.is_sampled() {
            self.closeness.resize(belief.sources.len(), 0.0);
            NEGLIGIBLE * (1.0 - belief.verdict().probability)
        } else {
            0.0
        };
        for world in &belief.worlds {
            let share = world.weight / total;
            self.below.clone_from(&world.sources);
            for link in world.tree.links.iter().rev() {
                let below = self.below[link.node as usize];
                self.below[link.parent as usize] += below;
                self.parents[link.edge as usize] += share * (1.0 - below);
                self.parents[evidence.reverse[link.edge as usize] as usize] += share * below;
            }
            if belief.is_sampled() {
                let matters = |link: &&Link| self.below[link.node as usize] > least;
                self.cores.push(world.tree.links.iter().filter(matters).copied().collect());
                self.add_closeness(world, share);
            }
        }
    }

    fn add_closeness(&mut self, world: &World, share: f64) {
        let ratio = 0.5;
        let near = &mut self.near;
        near.clone_from(&world.sources);
        for link in world.tree.links.iter().rev() {
            near[link.parent as usize] += ratio * near[link.node as usize];
        }
        for link in &world.tree.links {
            let own = near[link.node as usize];
            near[link.node as usize] += ratio * (near[link.parent as usize] - ratio * own);
        }
        self.closeness.iter_mut().zip(near).for_each(|(sum, near)| *sum += share * *near);
    }

    /// The node's possible parents.
    pub fn shares(&self, evidence: &Evidence, node: Node) -> Vec<Share> {
        let row = &self.parents[evidence.snapshot.adjacency().row(node)];
        (0..).zip(row.iter().copied()).filter(|&(_, mass)| mass > 0.0).collect()
    }

    /// The information about the source itself in a node's direction answer. On a graph with
    /// cycles that is less than the information about the node's parent.
    pub fn about_source(&self, belief: &Belief, node: Node) -> f64 {
        let pointer = Pointer::new(&belief.evidence, node);
        let entropy = |cases: &[Case]| {
            let by_slot = cases.chunk_by(|a, b| a.slot == b.slot);
            let mut shares: Vec<Share> =
                by_slot.map(|same| (same[0].slot, same.iter().map(|c| c.mass).sum())).collect();
            let as_source = shares.pop_if(|share| share.0 == NOBODY).map_or(0.0, |share| share.1);
            pointer.entropy(as_source, &shares)
        };
        let mut cases = self.cases(belief, node);
        cases.sort_unstable_by_key(|case| case.slot);
        let overall = entropy(&cases);
        cases.sort_by_key(|case| case.source);
        overall - cases.chunk_by(|a, b| a.source == b.source).map(entropy).sum::<f64>()
    }

    fn cases(&self, belief: &Belief, speaker: Node) -> Vec<Case> {
        let evidence = &belief.evidence;
        let total: f64 = belief.worlds.iter().map(|world| world.weight).sum();
        let first = evidence.snapshot.adjacency().row(speaker).start as u32;
        let mut slots = vec![NOBODY; belief.sources.len()];
        let mut cases = Vec::new();
        for (World { tree, sources, weight }, core) in belief.worlds.iter().zip(&self.cores) {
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
                let mass = sources[source as usize] * weight / total;
                cases.push(Case { source, slot: slots[source as usize], mass });
            }
        }
        cases
    }
}

/// A source, the slot of the speaker's parent, and the probability of both in one world.
struct Case {
    source: Node,
    slot: Slot,
    mass: f64,
}
