//! Draws the source and the ages of the oldest nodes at once, given the undirected tree.
//!
//! Each of those nodes may move along a lattice of ages that passes through its present one. All
//! lattices have one spacing, so the factor of a tree edge depends only on the difference of two
//! bins, and a message along the edge is a convolution. Every other edge among the nodes is dropped
//! or has one end held still. That leaves a tree, and two passes along it give an exact Gibbs step.
//! `docs/sampler.md` has the derivation.

mod bonds;
mod passage;

use std::array::from_fn;

use rand::RngExt;

use self::bonds::Bond;
use self::passage::{LAST, Passage, scaled, top, weighted};
use super::model::Model;
use super::timeline::Timeline;
use crate::diffusion::kernel::Hazard;
use crate::graph::Node;
use crate::inference::posterior::rows::{BINS, ByBin, draw, exp, sum};
use crate::inference::posterior::testimony::IMPOSSIBLE;
use crate::inference::posterior::tree::{History, Link, normalize_logs};
use crate::oracle::ReportedTime;
use crate::random::Rng;

/// Stands for zero in a message, so that a product can be divided by it again.
const TRACE: f64 = 1e-150;
/// The lattices reach this many times the usual age of the source, for sources that were slow.
const HEADROOM: f64 = 1.5;
const NO_PLACE: u32 = u32::MAX;

/// A node that takes part.
#[derive(Clone, Debug, Default)]
struct Place {
    node: Node,
    /// Its place in the history's tree, and its parent's among these places.
    index: usize,
    parent: usize,
    is_free: bool,
    /// The age of its first bin, and its present bin.
    base: f64,
    bin: usize,
    down: Passage,
    up: Passage,
    /// The weight of its subtree, and what that sends to its parent.
    below: ByBin,
    sent: ByBin,
    /// The weight of the whole tree with this node as its root, and with it as the source.
    whole: ByBin,
    as_source: ByBin,
}

/// Working memory, kept from step to step.
#[derive(Clone, Debug, Default)]
pub struct Rerooter {
    places: Vec<Place>,
    /// By place in the history's tree.
    place_of: Vec<u32>,
    bonds: Vec<Bond>,
    chances: Vec<f64>,
    /// The reports that count as truthful in this step, by node in rising order, and the false ones.
    truths: Vec<(Node, ReportedTime)>,
    lies: Vec<ReportedTime>,
    /// Ages stay above `floor`, and the source's above `rival`, the oldest introduction's.
    floor: f64,
    rival: f64,
    spacing: f64,
}

impl Rerooter {
    /// Moves up to the oldest `count` nodes. The history's tree must list the timeline's members,
    /// from old to young; its law of the source and its drawn source are written here. `reach` is
    /// about how old the source usually is. Changes nothing if no source is possible.
    pub fn step(
        &mut self,
        (hazard, model): (impl Hazard, &Model),
        timeline: &mut Timeline,
        history: &mut History,
        (count, reach): (usize, f64),
        rng: &mut Rng,
    ) {
        self.choose_places(timeline, history, count);
        self.choose_lattices(model, timeline, reach, rng);
        self.draw_bonds(hazard, model, timeline, rng);
        self.judge_reports(model, timeline, rng);
        let mut edges = 0;
        for index in 0..self.places.len() {
            self.places[index].below = self.own(hazard, model, timeline, history, index);
            if index > 0 {
                let [place, parent] = [index, self.places[index].parent].map(|at| &self.places[at]);
                let tie = model.setting.tie(history.tree.links[place.index - 1].edge);
                let down = self.passage(hazard, model, timeline, (parent, place), tie.inward);
                let up = self.passage(hazard, model, timeline, (place, parent), tie.outward);
                (self.places[index].down, self.places[index].up) = (down, up);
            }
            let place = &self.places[index];
            edges += model.setting.ties(place.node).0.len() * if place.is_free { 3 } else { 1 };
        }
        timeline.work += (edges + 40 * self.places.len() + 10 * self.bonds.len()) as f64;
        self.apply_bonds(hazard, model, timeline);
        self.pass_up();
        if self.pass_down(model, history).is_none() {
            return;
        }
        history.sources.fill(0.0);
        for (place, &chance) in self.places.iter().zip(&self.chances) {
            history.sources[place.index] = chance;
        }
        let source = draw(&self.chances, rng);
        history.drawn = self.places[source].index;
        for (place, bin) in self.places.iter().zip(self.draw_bins(source, rng)) {
            if bin != place.bin {
                timeline.courses[place.node as usize].age = self.ages(model, place)[bin];
            }
        }
    }

    /// Takes the source's descendants among the oldest nodes. The step cannot change who they are.
    fn choose_places(&mut self, timeline: &Timeline, history: &History, count: usize) {
        let links = &history.tree.links;
        self.floor = links.get(count - 1).map_or(0.0, |link| timeline.age(link.node));
        let introduced = links.iter().find(|link| link.edge == Link::OUTSIDE);
        self.rival = introduced.map_or(0.0, |link| timeline.age(link.node));
        self.place_of.clear();
        self.place_of.resize(links.len() + 1, NO_PLACE);
        self.places.resize_with(count, Place::default);
        let mut taken = 0;
        for index in 0..count {
            let parent = match index.checked_sub(1).map(|index| links[index]) {
                Some(link) if link.edge == Link::OUTSIDE => NO_PLACE,
                link => link.map_or(0, |link| self.place_of[link.up as usize]),
            };
            if parent != NO_PLACE {
                let place = &mut self.places[taken];
                (place.node, place.index) = (history.tree.node_at(index), index);
                (place.parent, place.is_free) = (parent as usize, true);
                self.place_of[index] = taken as u32;
                taken += 1;
            }
        }
        self.places.truncate(taken);
    }

    #[inline]
    fn place_of(&self, timeline: &Timeline, node: Node) -> Option<usize> {
        let place =
            (timeline.age(node) > 0.0).then(|| self.place_of[timeline.index_of(node) as usize]);
        place.filter(|&place| place != NO_PLACE).map(|place| place as usize)
    }

    /// Ages are cut into stretches of `BINS` steps from the floor up, and each node stays in its own.
    fn choose_lattices(&mut self, model: &Model, timeline: &Timeline, reach: f64, rng: &mut Rng) {
        let (duration, generation) = (model.setting.spread.duration, model.numbers.generation);
        self.spacing = match duration {
            Some(duration) => (duration - self.floor) / LAST as f64,
            None => {
                let spanning = (HEADROOM * reach - self.floor) / BINS as f64;
                spanning.clamp(generation / 16.0, generation.max(reach / 64.0))
                    * (1.5 * rng.random::<f64>() - 0.9).exp2()
            }
        };
        for (index, place) in self.places.iter_mut().enumerate() {
            let age = timeline.age(place.node);
            let steps = ((age - self.floor) / self.spacing) as usize;
            place.bin = if duration.is_some() { steps.min(LAST - 1) } else { steps % BINS };
            place.base = age - place.bin as f64 * self.spacing;
            if duration.is_some() && index == 0 {
                (place.bin, place.base) = (LAST, self.floor + self.spacing * rng.random::<f64>());
            }
        }
    }

    #[inline]
    fn ages(&self, model: &Model, place: &Place) -> ByBin {
        let mut ages: ByBin = from_fn(|bin| place.base + bin as f64 * self.spacing);
        ages[LAST] = model.setting.spread.duration.unwrap_or(ages[LAST]);
        ages
    }

    /// A false report depends on the source's age, and a truthful one on its speaker's. Drawing
    /// which is which leaves each with one node.
    fn judge_reports(&mut self, model: &Model, timeline: &mut Timeline, rng: &mut Rng) {
        self.truths.clear();
        self.lies.clear();
        for (node, times) in model.evidence.times.all() {
            let (ages, takes_part) = (
                (timeline.age(*node), timeline.duration()),
                self.place_of(timeline, *node).is_some(),
            );
            model.reporting.draw_verdicts(times, ages, rng, |time, is_false| match is_false {
                true => self.lies.push(time),
                false if takes_part => self.truths.push((*node, time)),
                false => {}
            });
        }
        self.truths.sort_by_key(|truth| truth.0);
        timeline.work += 4.0 * (model.evidence.times.all().len() + 3 * self.truths.len()) as f64;
    }

    /// All factors of a node but those of its edges to other places.
    fn own<H: Hazard>(
        &self,
        hazard: H,
        model: &Model,
        timeline: &Timeline,
        history: &History,
        index: usize,
    ) -> ByBin {
        let place = &self.places[index];
        if !place.is_free {
            return from_fn(|bin| f64::from(bin == place.bin));
        }
        let (node, ages) = (place.node, self.ages(model, place));
        let period = timeline.courses[node as usize].period;
        let growth =
            model.introduction - if period.is_finite() { 0.0 } else { model.numbers.recovery };
        let mut ln: ByBin = from_fn(|bin| {
            growth * ages[bin] - model.setting.exposure(hazard, node, ages[bin].min(period))
        });
        let least = if period.is_finite() { period.max(self.floor) } else { self.floor };
        let mut weights: ByBin = from_fn(|bin| f64::from(ages[bin] > least));
        for tie in model.setting.ties(node).0 {
            if self.place_of(timeline, tie.node).is_some() {
                continue;
            }
            let other = timeline.courses[tie.node as usize];
            let link = (other.age > 0.0)
                .then(|| timeline.index_of(tie.node) as usize)
                .and_then(|at| at.checked_sub(1));
            let is_child = link
                .map(|at| history.tree.links[at])
                .is_some_and(|link| link.parent == node && link.edge != Link::OUTSIDE);
            for bin in 0..BINS {
                let (strength, period) = if ages[bin] > other.age {
                    (tie.outward, period)
                } else {
                    (tie.inward, other.period)
                };
                let (cumulative, rate) =
                    hazard.until((ages[bin] - other.age).abs(), strength, period);
                ln[bin] -= cumulative;
                weights[bin] *= if is_child { rate } else { 1.0 };
            }
            if is_child {
                weights = scaled(&weights);
            }
        }
        let first = self.truths.partition_point(|truth| truth.0 < node);
        for &(_, time) in self.truths[first..].iter().take_while(|truth| truth.0 == node) {
            ln = from_fn(|bin| ln[bin] + model.reporting.ln_truthful(time, ages[bin]));
        }
        weighted(&weights, &ln)
    }

    fn passage(
        &self,
        hazard: impl Hazard,
        model: &Model,
        timeline: &Timeline,
        (teller, hearer): (&Place, &Place),
        strength: f64,
    ) -> Passage {
        let (period, generation) =
            (timeline.courses[teller.node as usize].period, model.numbers.generation);
        let offset = teller.base - hearer.base - LAST as f64 * self.spacing;
        let first = ((-offset / self.spacing).max(0.0) as usize).min(2 * BINS);
        let density = |delay: f64| {
            let (cumulative, rate) = hazard.until(delay.abs(), strength, period);
            f64::from(delay > 0.0) * rate * generation * exp(-cumulative.min(600.0))
        };
        let mut by_lag = [0.0; 2 * BINS];
        (first..2 * BINS - 1)
            .for_each(|lag| by_lag[lag] = density(offset + lag as f64 * self.spacing));
        let pinned = model
            .setting
            .spread
            .duration
            .map(|duration| self.ages(model, hearer).map(|age| density(duration - age)));
        Passage { by_lag, pinned }
    }

    fn pass_up(&mut self) {
        for index in (1..self.places.len()).rev() {
            let (before, rest) = self.places.split_at_mut(index);
            let (place, parent) = (&mut rest[0], &mut before[..]);
            let parent = &mut parent[place.parent];
            let sent = place.down.message(&place.below);
            let trace = TRACE * sum(&sent) + f64::MIN_POSITIVE;
            place.sent = sent.map(|weight| weight + trace);
            parent.below = scaled(&from_fn(|bin| parent.below[bin] * place.sent[bin]));
        }
    }

    /// Finds each node's weight as the root from its ratio to its parent's, and from that its
    /// chance as the source.
    fn pass_down(&mut self, model: &Model, history: &History) -> Option<()> {
        self.places[0].whole = scaled(&self.places[0].below);
        self.chances.clear();
        self.chances.push(0.0);
        for index in 1..self.places.len() {
            let (before, rest) = self.places.split_at_mut(index);
            let (parent, place) = (&before[rest[0].parent], &mut rest[0]);
            let mut ln = self.chances[place.parent]
                + history.tree.links[place.index - 1].ln_reversal(model.evidence);
            place.whole = [0.0; BINS];
            if ln > IMPOSSIBLE {
                let received = place.up.message(&parent.without(place));
                let whole = from_fn(|bin| place.below[bin] * received[bin]);
                let total = sum(&whole);
                (ln, place.whole) =
                    (if total.is_normal() { ln + total.ln() } else { IMPOSSIBLE }, scaled(&whole));
            }
            self.chances.push(ln);
        }
        for index in 0..self.places.len() {
            let place = &self.places[index];
            let (as_source, ln) = match self.chances[index] > IMPOSSIBLE {
                true => self.as_source(model, place),
                false => ([0.0; BINS], 0.0),
            };
            self.chances[index] +=
                ln + sum(&as_source).ln() + model.evidence.ln_source[place.node as usize];
            self.places[index].as_source = as_source;
        }
        normalize_logs(&mut self.chances).then_some(())
    }

    /// The weights by bin with the node as the source, and the logarithm of their common factor.
    fn as_source(&self, model: &Model, place: &Place) -> (ByBin, f64) {
        if model.setting.spread.duration.is_some() {
            return (from_fn(|bin| place.whole[bin] * f64::from(bin == LAST)), 0.0);
        }
        let (ages, decay) = (self.ages(model, place), model.start_decay());
        let weights: ByBin = from_fn(|bin| place.whole[bin] * f64::from(ages[bin] > self.rival));
        if decay == 0.0 && self.lies.is_empty() {
            return (weights, 0.0);
        }
        let ln = from_fn(|bin| match weights[bin] > 0.0 {
            true => model.reporting.ln_untruthful(&self.lies, ages[bin]) - decay * ages[bin],
            false => 0.0,
        });
        (weighted(&weights, &ln), top(&weights, &ln))
    }

    /// Draws bins outward from the new source: back to the old one, then down the tree.
    fn draw_bins(&self, source: usize, rng: &mut Rng) -> Vec<usize> {
        let (places, mut bins) = (&self.places, vec![BINS; self.places.len()]);
        let mut index = source;
        bins[source] = draw(&places[source].as_source, rng);
        while index > 0 {
            let (place, parent) = (&places[index], places[index].parent);
            bins[parent] = draw(&place.up.given(bins[index], &places[parent].without(place)), rng);
            index = parent;
        }
        for (index, place) in places.iter().enumerate() {
            if bins[index] == BINS {
                bins[index] = draw(&place.down.given(bins[place.parent], &place.below), rng);
            }
        }
        bins
    }
}

impl Place {
    /// The weight of the tree on this side of the link to `child`.
    #[inline]
    fn without(&self, child: &Self) -> ByBin {
        from_fn(|bin| self.whole[bin] / child.sent[bin])
    }
}
