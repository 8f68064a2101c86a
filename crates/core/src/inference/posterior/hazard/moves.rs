//! Proposals that change one or two people. [`Timeline::attempt`] judges them all.
//!
//! Which kind of move a node gets, and its scale, never depend on the node's own course. Each kind
//! is therefore a Metropolis–Hastings step by itself.

use rand::{Rng as _, RngExt};
use rand_distr::StandardNormal;

use super::model::{Course, Model};
use super::setting::Tie;
use super::succession::Succession;
use super::timeline::Timeline;
use crate::diffusion::State;
use crate::diffusion::kernel::Hazard;
use crate::error::Result;
use crate::graph::Node;
use crate::random::{Rng, below};
use crate::stop::Stop;

/// The share of anchored proposals that make a node older than its anchor. Few people are told by
/// someone whom they could have told, but the source moves by such steps.
const OLDER: f64 = 0.15;
/// The k-th node in focus gets `FOCUS_SHARE` / k extra moves in a sweep, up to `FOCUS_VISITS`, so
/// that a chain follows a new answer within a step or two.
const FOCUS_SHARE: usize = 24;
const FOCUS_VISITS: usize = 6;
/// The attempts in a sweep to give the source's age to another node, and to add or remove someone
/// who heard it from outside.
const EXCHANGES: usize = 3;
const INTRODUCTIONS: usize = 4;
/// The draws of a successor in a sweep. Each costs a move for every neighbour of one node.
const SUCCESSIONS: usize = 2;

pub struct Mover<'m, H> {
    pub hazard: H,
    pub model: &'m Model<'m>,
    pub timeline: &'m mut Timeline,
    pub rng: &'m mut Rng,
}

impl<H: Hazard> Mover<'_, H> {
    /// Moves everyone who has heard or is next to someone who has.
    pub fn sweep(&mut self, succession: &mut Succession, stop: &Stop) -> Result<()> {
        for word in 0..self.timeline.near.len() {
            // A move may set later bits of this word, so it is read again each time.
            let mut done = 0;
            while self.timeline.near[word] & !done != 0 {
                stop.check()?;
                let bit = (self.timeline.near[word] & !done).trailing_zeros();
                done = u64::MAX >> (63 - bit);
                self.visit(64 * word as Node + bit);
            }
        }
        self.timeline.work += 0.1 * self.timeline.near.len() as f64;
        for visit in 1..=FOCUS_VISITS {
            for &node in self.model.evidence.in_focus().iter().take(FOCUS_SHARE / visit) {
                stop.check()?;
                self.visit(node);
            }
        }
        for _ in 0..EXCHANGES {
            self.exchange();
        }
        for _ in 0..SUCCESSIONS {
            self.draw_successor(succession);
        }
        if self.model.setting.spread.introductions && !self.model.setting.unknowns.is_empty() {
            (0..INTRODUCTIONS).for_each(|_| self.introduce());
        }
        Ok(())
    }

    /// One proposal of a random kind for the node's age, and perhaps one for its period. The kinds'
    /// shares and scales affect only the speed of mixing; they span the delays that occur.
    fn visit(&mut self, node: Node) {
        let (dice, old) = (self.rng.next_u64(), self.timeline.courses[node as usize]);
        let (kind, dice) = (dice % 16, dice / 16);
        let times = self.model.evidence.times.of(node);
        let anchored = if self.model.evidence.has_heard(node) { 8 } else { 12 };
        let proposal = match kind {
            0..6 if !times.is_empty() => self.by_report(node, old.age),
            _ if kind < anchored + 2 * u64::from(!times.is_empty()) => {
                self.anchored(node, old.age, dice)
            }
            _ if old.age == 0.0 => None,
            15 => {
                let factor = (4.0 * self.rng.random::<f64>() - 2.0).exp();
                Some((old.age * factor, factor))
            }
            _ => {
                let reach = self.model.numbers.generation * 4.0 / f64::from(1 << (dice % 7));
                let age = old.age + reach * (2.0 * self.rng.random::<f64>() - 1.0);
                (age > 0.0).then_some((age, 1.0))
            }
        };
        let recovers = self.model.numbers.recovery > 0.0;
        if let Some((age, odds)) = proposal.filter(|&(age, _)| age != old.age && self.allows(age)) {
            // Who starts or stops having heard needs a period drawn, or gives one up.
            let (course, more) = match recovers && (dice >> 20 & 1 == 0 || age.min(old.age) == 0.0)
            {
                true => self.with_fresh_period(node, age),
                false => (Course { age, ..old }, 1.0),
            };
            self.attempt([(node, course)], odds * more);
        }
        let age = self.timeline.age(node);
        if recovers && age > 0.0 && dice >> 21 & 1 == 0 && self.state(node) != State::Active {
            let (course, odds) = self.with_fresh_period(node, age);
            self.attempt([(node, course)], odds);
        }
    }

    fn state(&self, node: Node) -> State {
        self.model.setting.snapshot.state(node)
    }

    fn allows(&self, age: f64) -> bool {
        age < self.model.setting.spread.duration.unwrap_or(f64::INFINITY)
    }

    #[inline]
    pub fn attempt<const N: usize>(&mut self, edits: [(Node, Course); N], odds: f64) -> bool {
        self.timeline.attempt((self.hazard, self.model), edits, odds, self.rng)
    }

    /// An age near one of the node's reports.
    fn by_report(&mut self, node: Node, old: f64) -> Option<(f64, f64)> {
        let times = self.model.evidence.times.of(node);
        let time = times[below(times.len() as u32, self.rng) as usize];
        // The law is Student's with two degrees of freedom. With lighter tails, a node that is far
        // from its report could never be brought back.
        let spread = self.model.reporting.spread_of(time);
        let density = |age: f64| (2.0 + ((age - time.age()) / spread).powi(2)).powf(-1.5);
        let (normal, chi): (f64, f64) =
            (self.rng.sample(StandardNormal), self.rng.sample(rand_distr::Exp1));
        let age = time.age() + spread * normal / chi.sqrt();
        (old > 0.0 && age > 0.0 && age.is_finite()).then(|| (age, density(old) / density(age)))
    }

    /// An age a random delay from that of a neighbour who has heard, or perhaps none at all.
    fn anchored(&mut self, node: Node, old: f64, dice: u64) -> Option<(f64, f64)> {
        let ties = self.model.setting.ties(node).0;
        let pull =
            |tie: &Tie| (tie.inward + tie.outward) * f64::from(self.timeline.age(tie.node) > 0.0);
        let total: f64 = ties.iter().map(pull).sum();
        self.timeline.work += 2.0 + 0.2 * ties.len() as f64;
        if total == 0.0 {
            if old == 0.0 {
                self.timeline.near[node as usize / 64] &= !(1 << (node % 64));
            }
            let age = old + self.model.setting.priors.span * (self.rng.random::<f64>() - 0.5);
            return (old > 0.0 && age > 0.0).then_some((age, 1.0));
        }
        let mut left = total * self.rng.random::<f64>();
        let tie = ties.iter().find(|tie| {
            left -= (tie.inward + tie.outward) * f64::from(self.timeline.age(tie.node) > 0.0);
            left < 0.0
        })?;
        let (anchor, generation) = (self.timeline.age(tie.node), self.model.numbers.generation);
        let weight = if dice & 1 == 0 { 1.0 } else { tie.inward.max(tie.outward) };
        let scale = generation * [0.2, 0.7, 0.7, 3.0][dice as usize / 2 % 4] / weight;
        let heard = match self.model.evidence.has_heard(node) {
            true => 1.0,
            false => {
                let exposure = self.model.setting.priors.level * tie.inward * anchor / generation;
                0.1 + 0.7 * exposure / (1.0 + exposure)
            }
        };
        // Delays have the density scale / (delay + scale)², cut off so that ages stay above 0.
        let within = anchor / (anchor + scale);
        let density = |age: f64| {
            let side = if age > anchor { OLDER } else { (1.0 - OLDER) / within };
            let delay = (age - anchor).abs() + scale;
            if age == 0.0 { 1.0 - heard } else { heard * side * scale / (delay * delay) }
        };
        let delay = |quantile: f64| scale * quantile / (1.0 - quantile);
        let age = match self.rng.random::<f64>() / heard {
            coin if coin < OLDER => anchor + delay(coin / OLDER),
            coin if coin < 1.0 => anchor - delay(within * (coin - OLDER) / (1.0 - OLDER)),
            _ => return Some((0.0, density(old) / density(0.0))),
        };
        (age > 0.0 && age != anchor).then(|| (age, density(old) / density(age)))
    }

    /// A course of this age with a new period, and the odds of proposing the node's present period
    /// over this one.
    #[inline]
    fn with_fresh_period(&mut self, node: Node, age: f64) -> (Course, f64) {
        let (course, old) = (self.draw_period(node, age), self.timeline.courses[node as usize]);
        (course, self.period_density(node, old) / self.period_density(node, course))
    }

    /// Periods are proposed with the survival function 1 / (1 + recovery × period), which is near
    /// enough to their exponential prior and needs no logarithm.
    #[inline]
    pub fn draw_period(&mut self, node: Node, age: f64) -> Course {
        let (recovery, state) = (self.model.numbers.recovery, self.state(node));
        if recovery == 0.0 || state == State::Active {
            return Course { age, ..Course::HEALTHY };
        }
        let room =
            if state == State::Recovered { recovery * age / (1.0 + recovery * age) } else { 1.0 };
        let quantile = room * self.rng.random::<f64>();
        let period = quantile / (1.0 - quantile) / recovery;
        Course { age, period: if period < age { period } else { f64::INFINITY } }
    }

    #[inline]
    pub fn period_density(&self, node: Node, Course { age, period }: Course) -> f64 {
        let (recovery, state) = (self.model.numbers.recovery, self.state(node));
        match state {
            _ if recovery == 0.0 => 1.0,
            State::Active => 1.0,
            State::Recovered => (1.0 + recovery * age) / (age * (1.0 + recovery * period).powi(2)),
            _ if period.is_finite() => recovery / (1.0 + recovery * period).powi(2),
            _ => 1.0 / (1.0 + recovery * age),
        }
    }

    /// The source and another node trade ages. This moves the source where the duration is fixed,
    /// and past a neighbour who is ruled out.
    fn exchange(&mut self) {
        let (snapshot, source) = (self.model.setting.snapshot, self.timeline.source);
        let (mut other, mut odds) = (source, 1.0);
        match below(8, self.rng) {
            0 => {
                other = self.timeline.members
                    [below(self.timeline.members.len() as u32, self.rng) as usize]
            }
            _ if snapshot.neighbors(source).is_empty() => return,
            kind => {
                for _ in 0..[1, 1, 1, 1, 2, 2, 2, 3][kind as usize] {
                    let neighbors = snapshot.neighbors(other);
                    other = neighbors[below(neighbors.len() as u32, self.rng) as usize];
                }
                odds = snapshot.neighbors(source).len() as f64
                    / snapshot.neighbors(other).len() as f64;
            }
        }
        let [first, second] = [source, other].map(|node| self.timeline.courses[node as usize]);
        if other == source || second.age == 0.0 && self.model.evidence.has_heard(source) {
            return;
        }
        if self.state(source) == self.state(other) && self.rng.random() {
            self.attempt([(other, first), (source, second)], odds);
        } else {
            let (heir, more) = self.with_fresh_period(other, first.age);
            let (former, most) = self.with_fresh_period(source, second.age);
            self.attempt([(other, heir), (source, former)], odds * more * most);
        }
    }

    /// Someone of unknown state, anywhere in the graph, starts or stops having heard.
    fn introduce(&mut self) {
        let (setting, heard) = (self.model.setting, self.timeline.members.len());
        let range = setting.spread.duration.unwrap_or(1.5 * setting.priors.span);
        let volume = setting.unknowns.len() as f64 * range;
        let (node, age, odds) = match self.rng.random() {
            true => {
                let node =
                    setting.unknowns[below(setting.unknowns.len() as u32, self.rng) as usize];
                (node, range * self.rng.random::<f64>(), volume / (heard + 1) as f64)
            }
            false => (
                self.timeline.members[below(heard as u32, self.rng) as usize],
                0.0,
                heard as f64 / volume,
            ),
        };
        let old = self.timeline.age(node);
        if (old == 0.0) != (age == 0.0) && old < range && !self.model.evidence.has_heard(node) {
            let (course, more) = self.with_fresh_period(node, age);
            self.attempt([(node, course)], odds * more);
        }
    }
}
