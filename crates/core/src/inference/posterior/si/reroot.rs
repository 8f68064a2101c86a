//! Draws the source and all ages at once, given the undirected tree of who told whom.
//!
//! Bounds stand in for the edges off the tree. Each node keeps its phase, its place within a
//! bin of the grid, and draws only the bin; phases settle who is older within one bin. That
//! makes this an exact Gibbs step, at the cost of two passes along the tree.
//!
//! The passes give every node's probability as the source given the tree, the bounds and the
//! phases. Averaging these is far less noisy than counting the sources drawn.

use super::grid::Grid;
use super::sweep::Ages;
use crate::graph::Node;
use crate::inference::posterior::evidence::Evidence;
use crate::inference::posterior::rows::{
    BINS, ByBin, draw, draw_below, exp, power_less_one, row, sum, sums_before,
};
use crate::inference::posterior::testimony::IMPOSSIBLE;
use crate::inference::posterior::tree::{Tree, normalize_logs};
use crate::random::Rng;

/// Stands for zero in a message, so that a product can be divided by it again.
const TRACE: f64 = 1e-200;
/// One step changes no age by more than this, and no node's own factor by more than
/// `LARGEST_FACTOR`. Both are far beyond any likely move, and keep products in range.
const LONGEST_MOVE: f64 = 60.0;
const LARGEST_FACTOR: f64 = 1e130;

/// A node on the grid. Places are in the order of the tree's links, after the root's.
#[derive(Clone, Debug)]
struct Place {
    node: Node,
    parent: usize,
    phase: f64,
    /// exp(present age − age in the bin).
    decay: ByBin,
    /// The weight of the node's subtree, over `decay`.
    below: ByBin,
    /// The weight of the whole tree with this node as the source, over `decay`.
    whole: ByBin,
    /// Its message to its parent.
    sent: ByBin,
}

/// Working memory, kept from step to step.
#[derive(Clone, Debug, Default)]
pub struct Rerooter {
    places: Vec<Place>,
    links_on_grid: Vec<u32>,
    chances: Vec<f64>,
    bins: Vec<Option<usize>>,
}

impl Rerooter {
    /// `tree` must list nodes from old to young. Writes the law of the source, by place, to `sources`
    /// and returns the one drawn; or changes nothing if the grid holds no possible source.
    #[inline(always)]
    pub fn step(
        &mut self,
        evidence: &Evidence,
        (tree, grid, bounds): (&Tree, &Grid, &[f64]),
        ages: &mut Ages,
        sources: &mut [f64],
        rng: &mut Rng,
    ) -> Option<Node> {
        grid.locate(ages.values[tree.root as usize])?;
        let on_grid = |node: Node| ages.values[node as usize] >= grid.starts[0];
        let count = 1 + tree.links.partition_point(|link| on_grid(link.node));
        self.lay_out(evidence, tree, count, (grid, bounds), ages)?;
        self.pass_up();
        self.pass_down(evidence, tree, ages)?;
        sources[..count].copy_from_slice(&self.chances);
        sources[count..].fill(0.0);
        let source = draw(&self.chances, rng);
        self.draw_ages(source, grid, ages, rng);
        Some(self.places[source].node)
    }

    /// Gives each node on the grid its own factor in every bin.
    #[inline(always)]
    fn lay_out(
        &mut self,
        evidence: &Evidence,
        tree: &Tree,
        count: usize,
        (grid, bounds): (&Grid, &[f64]),
        ages: &Ages,
    ) -> Option<()> {
        let blank = [0.0; BINS];
        let blank = Place {
            node: 0,
            parent: 0,
            phase: 0.0,
            decay: blank,
            below: blank,
            whole: blank,
            sent: blank,
        };
        self.places.resize(count, blank);
        self.links_on_grid.clear();
        self.links_on_grid.resize(ages.values.len(), 0);
        for link in &tree.links[..count - 1] {
            self.links_on_grid[link.node as usize] += 1;
            self.links_on_grid[link.parent as usize] += 1;
        }
        let links = tree.links.iter().map(|link| (link.node, link.up));
        for (place, (node, up)) in
            self.places.iter_mut().zip([(tree.root, 0)].into_iter().chain(links))
        {
            let (age, bound) = (ages.values[node as usize], bounds[node as usize]);
            let (_, phase) = grid.locate(age)?;
            place.parent = up as usize;
            (place.node, place.phase) = (node, phase);
            let drops: ByBin = row(|bin| age - grid.age(bin, phase));
            place.decay = row(|bin| exp(drops[bin].clamp(-LONGEST_MOVE, LONGEST_MOVE)));
            let edges =
                evidence.snapshot.neighbors(node).len() as u32 + ages.healthy(evidence, node);
            let own = power_less_one(&place.decay, edges - self.links_on_grid[node as usize]);
            let deepest = (age - bound).min(LONGEST_MOVE);
            place.below = row(|bin| {
                let near = (drops[bin] <= deepest) & (drops[bin] >= -LONGEST_MOVE);
                if near & (own[bin] < LARGEST_FACTOR) { own[bin] * grid.widths[bin] } else { 0.0 }
            });
        }
        Some(())
    }

    #[inline(always)]
    fn pass_up(&mut self) {
        for index in (1..self.places.len()).rev() {
            let up = self.places[index].parent;
            let (before, rest) = self.places.split_at_mut(index);
            let (place, parent) = (&mut rest[0], &mut before[up]);
            place.sent = message(&place.below, place.phase, parent);
            let product = row(|bin| parent.below[bin] * place.sent[bin]);
            let scale = 1.0 / sum(&product);
            parent.below = row(|bin| product[bin] * scale);
        }
    }

    /// Finds each node's chance as the source from its ratio to its parent's.
    #[inline(always)]
    fn pass_down(&mut self, evidence: &Evidence, tree: &Tree, ages: &Ages) -> Option<()> {
        let root = &mut self.places[0];
        let below = root.below;
        root.set_whole(&below);
        self.chances.clear();
        self.chances.push(0.0);
        for (index, link) in (1..self.places.len()).zip(&tree.links) {
            let (before, rest) = self.places.split_at_mut(index);
            let (parent, place) = (&before[rest[0].parent], &mut rest[0]);
            let mut ln_chance = self.chances[place.parent] + link.ln_reversal(evidence);
            if ln_chance > IMPOSSIBLE {
                let message = message(&parent.without(place), parent.phase, place);
                let ratio = place.set_whole(&row(|bin| place.below[bin] * message[bin]));
                let gap = ages.values[link.parent as usize] - ages.values[link.node as usize];
                ln_chance =
                    if ratio.is_normal() { ln_chance + ratio.ln() + 2.0 * gap } else { IMPOSSIBLE };
            }
            self.chances.push(ln_chance);
        }
        for (chance, place) in self.chances.iter_mut().zip(&self.places) {
            *chance += evidence.ln_source[place.node as usize];
        }
        (sum(&self.places[0].whole).is_normal() && normalize_logs(&mut self.chances)).then_some(())
    }

    /// Draws bins outward from the new source: back to the old one, then down the tree.
    #[inline(always)]
    fn draw_ages(&mut self, source: usize, grid: &Grid, ages: &mut Ages, rng: &mut Rng) {
        let places = &self.places;
        self.bins.clear();
        self.bins.resize(places.len(), None);
        let mut index = source;
        let top = &places[source];
        let mut bin = draw(&row(|bin| top.whole[bin] * top.decay[bin]), rng);
        self.bins[source] = Some(bin);
        while index > 0 {
            let (place, parent) = (&places[index], &places[places[index].parent]);
            bin = parent.draw_younger(&parent.without(place), place, bin, rng);
            index = place.parent;
            self.bins[index] = Some(bin);
        }
        for (index, place) in places.iter().enumerate() {
            let above = self.bins[place.parent].unwrap_or(0);
            let bin = match self.bins[index] {
                Some(bin) => bin,
                None => place.draw_younger(&place.below, &places[place.parent], above, rng),
            };
            self.bins[index] = Some(bin);
            ages.values[place.node as usize] = grid.age(bin, place.phase);
        }
    }
}

impl Place {
    /// Draws one of the bins in which the node is younger than its `teller` is in its own `bin`.
    #[inline(always)]
    fn draw_younger(&self, weights: &ByBin, teller: &Self, bin: usize, rng: &mut Rng) -> usize {
        draw_below(weights, bin + usize::from(self.phase < teller.phase), rng)
    }

    /// Stores `weights` scaled to a total of 1 as the source, and returns the total they had.
    #[inline(always)]
    fn set_whole(&mut self, weights: &ByBin) -> f64 {
        let total = sum(&row(|bin| weights[bin] * self.decay[bin]));
        let scale = 1.0 / total;
        self.whole = row(|bin| weights[bin] * scale);
        total
    }

    /// The weight of the tree on this side of the link to `child`.
    #[inline(always)]
    fn without(&self, child: &Self) -> ByBin {
        row(|bin| self.whole[bin] / child.sent[bin])
    }
}

/// For each bin of `teller`, the weight of a branch whose top node it told.
#[inline(always)]
fn message(branch: &ByBin, phase: f64, teller: &Place) -> ByBin {
    let (before, total) = sums_before(branch);
    let (same_bin, trace) = (f64::from(phase < teller.phase), TRACE * total + f64::MIN_POSITIVE);
    row(|bin| (before[bin] + same_bin * branch[bin]) * teller.decay[bin] + trace)
}
