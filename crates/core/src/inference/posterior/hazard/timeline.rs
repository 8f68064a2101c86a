//! When everyone heard, and the one score by which every move is judged.
//!
//! With parents summed out, a timeline's density is a product over the nodes. One who has heard
//! contributes the survival of each edge into it, times its *support*: the summed hazards of its
//! older neighbours, each weighted by how well that teller fits its answers, plus the rate of
//! hearing from outside. The source has its own term in place of the support. One who has not
//! heard contributes the survival of its edges up to the snapshot.

use std::hint::select_unpredictable as select;

use rand::RngExt;

use super::model::{Course, Model};
use super::setting::{NODE_WORK, Setting};
use crate::diffusion::kernel::{Hazard, with_hazard};
use crate::graph::Node;
use crate::inference::posterior::testimony::IMPOSSIBLE;
use crate::random::Rng;

/// A support that a subtraction leaves below this share may be rounding error, and is summed anew.
const ROUNDING: f64 = 1e-7;

#[derive(Clone, Debug)]
pub struct Timeline {
    pub courses: Vec<Course>,
    /// By node that has heard: its support from neighbours.
    support: Vec<f64>,
    /// The nodes that have heard, and each one's index among them.
    pub members: Vec<Node>,
    indices: Vec<u32>,
    /// A bit for each node that has heard or may have a neighbour who has.
    pub near: Vec<u64>,
    pub source: Node,
    pub youngest: Node,
    /// The work done so far. Each kind of step adds what it was measured to cost, in edges.
    pub work: f64,
    /// The supports that the move under way has changed, as they were.
    undo: Vec<(Node, f64)>,
    /// The slots of the neighbours whose support a move changes, with the change of hazard.
    changes: Vec<(u32, f64)>,
}

/// A product of factors, some of which may be 0.
#[derive(Clone, Copy)]
struct Product {
    ratio: f64,
    ln: f64,
    zeros: i32,
}

impl Product {
    const ONE: Self = Self { ratio: 1.0, ln: 0.0, zeros: 0 };

    /// Multiplies by `after` / `before`.
    #[inline]
    fn replace(&mut self, before: f64, after: f64) {
        self.zeros += i32::from(after <= 0.0) - i32::from(before <= 0.0);
        let (before, after) = (select(before > 0.0, before, 1.0), select(after > 0.0, after, 1.0));
        let ratio = self.ratio * (after / before);
        if (1e-100..1e100).contains(&ratio) {
            self.ratio = ratio;
        } else {
            self.ln += after.ln() - before.ln();
        }
    }
}

impl Timeline {
    pub fn new(setting: &Setting) -> Self {
        let (snapshot, nodes) = (setting.snapshot, setting.snapshot.node_count());
        let widest = snapshot.adjacency().nodes().map(|node| snapshot.neighbors(node).len()).max();
        Self {
            courses: vec![Course::HEALTHY; nodes],
            support: vec![0.0; nodes],
            members: Vec::new(),
            indices: vec![0; nodes],
            near: vec![0; nodes.div_ceil(64)],
            source: 0,
            youngest: 0,
            work: 0.0,
            undo: Vec::new(),
            changes: vec![(0, 0.0); widest.unwrap_or(0) + 1],
        }
    }

    #[inline]
    pub fn age(&self, node: Node) -> f64 {
        self.courses[node as usize].age
    }

    pub fn duration(&self) -> f64 {
        self.age(self.source)
    }

    /// Makes these the only people who have heard. [`Timeline::score`] must follow.
    pub fn reset(&mut self, setting: &Setting, courses: &[(Node, Course)]) {
        for node in self.members.drain(..) {
            self.courses[node as usize] = Course::HEALTHY;
        }
        for &(node, course) in courses {
            self.courses[node as usize] = course;
            self.admit(setting, node);
        }
    }

    /// Puts the members in order, from old to young.
    pub fn sort(&mut self) {
        let courses = &self.courses;
        self.members.sort_unstable_by_key(|&node| !courses[node as usize].age.to_bits());
        (0..).zip(&self.members).for_each(|(index, &node)| self.indices[node as usize] = index);
        self.work += 2.0 * self.members.len() as f64;
    }

    /// The index among the members of a node that has heard.
    #[inline]
    pub fn index_of(&self, node: Node) -> u32 {
        self.indices[node as usize]
    }

    /// The log density, from scratch. It also brings the supports, the source and the youngest up
    /// to date, and so must follow any change but [`Timeline::attempt`].
    pub fn score(&mut self, model: &Model) -> f64 {
        with_hazard!(&model.numbers.kernel, hazard => self.score_with(hazard, model))
    }

    fn score_with(&mut self, hazard: impl Hazard, model: &Model) -> f64 {
        self.find_ends(&[]);
        let (mut product, duration, mut edges) = (Product::ONE, self.duration(), 0);
        for &node in &self.members {
            let own = self.courses[node as usize];
            let (ties, first) = model.setting.ties(node);
            let mut silence = model.setting.exposure(hazard, node, own.age.min(own.period));
            let mut support = 0.0;
            for (tie, weight) in ties.iter().zip(&model.evidence.weights[first..]) {
                // An edge counts at its younger end, or here if that end has not heard.
                let other = self.courses[tie.node as usize];
                let inward = other.age > own.age;
                let (strength, period) =
                    select(inward, (tie.inward, other.period), (tie.outward, own.period));
                let (cumulative, rate) =
                    hazard.until((other.age - own.age).abs(), strength, period);
                silence += cumulative * f64::from(inward | (other.age == 0.0));
                support += rate * weight * f64::from(inward);
            }
            self.support[node as usize] = support;
            product.replace(1.0, support + model.outside(node));
            product.ln += model.ln_own(node, own, duration) - silence;
            edges += ties.len();
        }
        for &node in model.evidence.speakers().iter().filter(|&&node| self.age(node) == 0.0) {
            product.ln += model.ln_own(node, Course::HEALTHY, duration);
        }
        product.replace(model.outside(self.source), 1.0);
        self.work += 0.4 * (edges as f64 + NODE_WORK * self.members.len() as f64);
        match product.zeros {
            0 => product.ln + product.ratio.ln() + self.ln_whole(model, self.members.len()),
            _ => IMPOSSIBLE,
        }
    }

    /// The terms that depend on the source, on the youngest, and on the number who have heard.
    fn ln_whole(&self, model: &Model, count: usize) -> f64 {
        model.ln_whole((self.source, self.duration()), self.age(self.youngest), count)
    }

    fn find_ends(&mut self, newcomers: &[(Node, Course)]) {
        let (mut oldest, mut youngest) = ((0.0, 0), (f64::INFINITY, 0));
        for node in self.members.iter().copied().chain(newcomers.iter().map(|edit| edit.0)) {
            let age = self.age(node);
            oldest = if age > oldest.0 { (age, node) } else { oldest };
            youngest = if age < youngest.0 && age > 0.0 { (age, node) } else { youngest };
        }
        (self.source, self.youngest) = (oldest.1, youngest.1);
    }

    /// Makes the edits, or leaves all as it is, by the Metropolis–Hastings rule. `odds` is the
    /// density of proposing the way back over that of proposing these edits.
    #[inline]
    pub fn attempt<H: Hazard, const N: usize>(
        &mut self,
        (hazard, model): (H, &Model),
        edits: [(Node, Course); N],
        odds: f64,
        rng: &mut Rng,
    ) -> bool {
        let before = edits.map(|(node, _)| self.courses[node as usize]);
        let (source, youngest, duration) = (self.source, self.youngest, self.duration());
        let (mut count, least, mut moves_an_end) = (self.members.len(), self.age(youngest), false);
        for (&(node, new), old) in edits.iter().zip(before) {
            count = count + usize::from(new.age > 0.0) - usize::from(old.age > 0.0);
            moves_an_end |= node == source || node == youngest || new.age >= duration;
            moves_an_end |= new.age > 0.0 && new.age < least;
        }
        let mut change = Product { ratio: odds, ..Product::ONE };
        let is_global = moves_an_end || count != self.members.len();
        let whole = if is_global { self.ln_whole(model, self.members.len()) } else { 0.0 };
        self.undo.clear();
        for (node, course) in edits {
            self.apply(hazard, model, (node, course), duration, &mut change);
        }
        if moves_an_end && change.zeros <= 1 {
            self.follow_ends(&edits, (duration, least));
            change.replace(1.0, model.outside(source));
            change.replace(model.outside(self.source), 1.0);
        }
        if is_global && change.zeros == 0 {
            change.ln += self.ln_whole(model, count) - whole;
        }
        let keeps_duration = model.setting.spread.duration.is_none() || self.duration() == duration;
        if change.zeros == 0
            && keeps_duration
            && self.passes(model, &edits, (change, duration), rng)
        {
            for ((node, new), old) in edits.into_iter().zip(before) {
                match (old.age > 0.0, new.age > 0.0) {
                    (false, true) => self.admit(model.setting, node),
                    (true, false) => self.dismiss(node),
                    _ => {}
                }
            }
            return true;
        }
        self.restore(0);
        edits.iter().zip(before).for_each(|(&(node, _), old)| self.courses[node as usize] = old);
        (self.source, self.youngest) = (source, youngest);
        false
    }

    /// Adds to `ln` the log density, up to a constant, with each of the `heirs` as the source and
    /// the present source on its `ordinary` course otherwise. Changes nothing.
    pub fn weigh_heirs<H: Hazard>(
        &mut self,
        (hazard, model): (H, &Model),
        ordinary: Course,
        heirs: &[(Node, Course)],
        ln: &mut [f64],
    ) {
        let (source, youngest, duration) = (self.source, self.youngest, self.duration());
        let (present, mut vacancy) = (self.courses[source as usize], Product::ONE);
        self.undo.clear();
        self.apply(hazard, model, (source, ordinary), duration, &mut vacancy);
        vacancy.replace(1.0, model.outside(source));
        self.find_ends(&[]);
        let (mark, last) = (self.undo.len(), self.youngest);
        for (&(heir, course), ln) in heirs.iter().zip(ln) {
            let (own, mut change) = (self.courses[heir as usize], vacancy);
            self.apply(hazard, model, (heir, course), duration, &mut change);
            change.replace(model.outside(heir), 1.0);
            (self.source, self.youngest) = (heir, last);
            if heir == last {
                self.find_ends(&[]);
            }
            let count =
                self.members.len() + usize::from(own.age == 0.0) - usize::from(ordinary.age == 0.0);
            *ln += if change.zeros == 0 {
                change.ln + change.ratio.ln() + self.ln_whole(model, count)
            } else {
                IMPOSSIBLE
            };
            self.restore(mark);
            self.courses[heir as usize] = own;
        }
        self.restore(0);
        (self.courses[source as usize], self.source, self.youngest) = (present, source, youngest);
        self.work += 0.3 * self.members.len() as f64;
    }

    /// Takes back the changes of support after the first `mark`.
    #[inline]
    fn restore(&mut self, mark: usize) {
        self.undo
            .drain(mark..)
            .rev()
            .for_each(|(node, support)| self.support[node as usize] = support);
    }

    /// Finds the source and the youngest after some edits, given their ages before. Only an end that
    /// has moved inwards takes a search.
    fn follow_ends(&mut self, edits: &[(Node, Course)], (duration, least): (f64, f64)) {
        let ages = || edits.iter().map(|&(node, course)| (node, course.age));
        let by_age = |a: &(Node, f64), b: &(Node, f64)| a.1.total_cmp(&b.1);
        let end = |beyond: Option<(Node, f64)>, present: Node| {
            beyond.map(|edit| edit.0).or(ages().all(|edit| edit.0 != present).then_some(present))
        };
        let oldest = ages().filter(|edit| edit.1 >= duration).max_by(by_age);
        let youngest = ages().filter(|edit| edit.1 > 0.0 && edit.1 <= least).min_by(by_age);
        match end(oldest, self.source).zip(end(youngest, self.youngest)) {
            Some(ends) => (self.source, self.youngest) = ends,
            None => {
                self.find_ends(edits);
                self.work += 0.1 * self.members.len() as f64;
            }
        }
    }

    /// Whether edits are accepted. Their `change` scores every report at the duration `before`, on
    /// which a false one depends.
    ///
    /// A fixed share of all proposals changes the duration, so going through the reports for each
    /// would make a sweep quadratic. The other people's reports are therefore a second test, which
    /// few proposals reach. This is delayed acceptance (Christen and Fox, 2005).
    #[inline]
    fn passes(
        &mut self,
        model: &Model,
        edits: &[(Node, Course)],
        (change, before): (Product, f64),
        rng: &mut Rng,
    ) -> bool {
        let (coin, duration, times) = (rng.random::<f64>(), self.duration(), &model.evidence.times);
        if duration == before
            || !(model.reporting.allows_lies() || model.evidence.candor.state < 1.0)
        {
            return coin < change.ratio * change.ln.exp();
        }
        let gain = |node: Node| {
            let age = self.courses[node as usize].age;
            let ln = |duration| model.reporting.ln_likelihood(times.of(node), age, duration);
            ln(duration) - ln(before)
        };
        let own: f64 = edits.iter().map(|edit| gain(edit.0)).sum();
        let first = change.ratio * (change.ln + own).exp();
        coin < first && {
            self.work += 6.0 * times.all().len() as f64;
            let all: f64 = times.all().iter().map(|report| gain(report.0)).sum();
            coin < first.min(1.0) * (all - own).exp()
        }
    }

    /// Gives one node a new course, and multiplies `change` by what that does to the density if
    /// the source is scored like any other node.
    #[inline]
    fn apply(
        &mut self,
        hazard: impl Hazard,
        model: &Model,
        (node, new): (Node, Course),
        duration: f64,
        change: &mut Product,
    ) {
        let (setting, evidence) = (model.setting, model.evidence);
        let old = std::mem::replace(&mut self.courses[node as usize], new);
        let exposure =
            |course: Course| setting.exposure(hazard, node, course.age.min(course.period));
        let (ties, first) = setting.ties(node);
        let (mut silence, mut support, mut changed) = (exposure(new) - exposure(old), 0.0, 0);
        for ((slot, tie), weight) in (0..).zip(ties).zip(&evidence.weights[first..]) {
            let other = self.courses[tie.node as usize];
            let edge = |own: Course| {
                let outward = own.age > other.age;
                let (strength, period) =
                    select(outward, (tie.outward, own.period), (tie.inward, other.period));
                let (cumulative, rate) =
                    hazard.until((own.age - other.age).abs(), strength, period);
                (cumulative, rate * f64::from(outward), rate * f64::from(other.age > own.age))
            };
            let ((before, told, _), (after, tells, hears)) = (edge(old), edge(new));
            silence += after - before;
            support += hears * weight;
            self.changes[changed] = (slot, tells - told);
            changed += usize::from((tells != told) & (other.age > 0.0));
        }
        self.work += NODE_WORK + ties.len() as f64;
        change.ln +=
            model.ln_own(node, new, duration) - model.ln_own(node, old, duration) - silence;
        let factor = |course: Course, support: f64| {
            if course.age > 0.0 { support + model.outside(node) } else { 1.0 }
        };
        let before = std::mem::replace(&mut self.support[node as usize], support);
        self.undo.push((node, before));
        change.replace(factor(old, before), factor(new, support));
        for index in 0..changed {
            let (slot, gain) = self.changes[index];
            let other = ties[slot as usize].node;
            let weight = match evidence.has_spoken(other) {
                true => evidence.weights[evidence.reverse[first + slot as usize] as usize],
                false => 1.0,
            };
            let before = self.support[other as usize];
            let mut after = before + gain * weight;
            if after < ROUNDING * before {
                after = self.tellers(hazard, model, other).sum();
            }
            self.support[other as usize] = after;
            self.undo.push((other, before));
            change.replace(before + model.outside(other), after + model.outside(other));
        }
    }

    /// Each neighbour's part of the node's support.
    #[inline]
    pub fn tellers<'t>(
        &'t self,
        hazard: impl Hazard + 't,
        model: &'t Model,
        node: Node,
    ) -> impl Iterator<Item = f64> + 't {
        let ((ties, first), age) = (model.setting.ties(node), self.age(node));
        ties.iter().zip(&model.evidence.weights[first..]).map(move |(tie, weight)| {
            let other = self.courses[tie.node as usize];
            let rate = hazard.until((other.age - age).abs(), tie.inward, other.period).1;
            rate * weight * f64::from(other.age > age)
        })
    }

    fn admit(&mut self, setting: &Setting, node: Node) {
        self.indices[node as usize] = self.members.len() as u32;
        self.members.push(node);
        for &near in setting.snapshot.neighbors(node).iter().chain([&node]) {
            self.near[near as usize / 64] |= 1 << (near % 64);
        }
    }

    fn dismiss(&mut self, node: Node) {
        let index = self.indices[node as usize];
        self.members.swap_remove(index as usize);
        if let Some(&moved) = self.members.get(index as usize) {
            self.indices[moved as usize] = index;
        }
    }
}
