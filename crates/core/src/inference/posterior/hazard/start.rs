//! Where a chain starts: a likely source, and a timeline from it that the record allows.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;
use rand::RngExt;
use rand_distr::Exp1;

use super::model::Course;
use super::setting::Setting;
use crate::diffusion::State;
use crate::error::Result;
use crate::graph::Node;
use crate::inference::posterior::evidence::Evidence;
use crate::inference::posterior::reach::possible_sources;
use crate::inference::posterior::testimony::IMPOSSIBLE;
use crate::inference::posterior::tree::normalize_logs;
use crate::random::Rng;
use crate::stop::Stop;

/// The centre is judged from this many cases: the earliest by date, and then any.
const LANDMARKS: usize = 12;

impl Setting<'_> {
    /// Each node's chance of being a chain's first source. It is a rough guess: near enough for the
    /// chains to arrive, and scattered enough for them to disagree if they have not.
    pub fn starts(&self, evidence: &Evidence, stop: &Stop) -> Result<Vec<f64>> {
        let adjacency = self.snapshot.adjacency();
        let mut cases: Vec<_> =
            adjacency.nodes().filter(|&node| evidence.has_heard(node)).collect();
        let age = |node: Node| evidence.times.age(node).unwrap_or(-1.0).min(2.0 * self.priors.span);
        cases.sort_by_cached_key(|&node| Reverse((age(node) + 1.0).to_bits()));
        let dated = evidence.times.all().len();
        let landmarks = &cases
            [..cases.len().min(if dated < 4 { LANDMARKS } else { LANDMARKS.min(2 + dated / 4) })];
        let mut distances = vec![0.0; adjacency.len()];
        for &landmark in landmarks {
            stop.check()?;
            let hops = adjacency.distances(landmark);
            let beyond =
                hops.iter().filter(|&&hops| hops != u32::MAX).max().map_or(0, |most| most + 2);
            for (mean, hops) in distances.iter_mut().zip(hops) {
                *mean += f64::from(hops.min(beyond)) / landmarks.len() as f64;
            }
        }
        let earliest = landmarks.get(landmarks.len().min(dated) / 4).map_or(0.0, |&node| age(node));
        let mut chances = vec![IMPOSSIBLE; adjacency.len()];
        for node in possible_sources(evidence) {
            let lateness = evidence.times.age(node).map_or(0.0, |own| (earliest - own).max(0.0));
            let (index, lateness) = (node as usize, (6.0 * lateness / self.priors.span).min(6.0));
            chances[index] =
                evidence.ln_source[index] - distances[index].powi(2) - lateness * lateness;
        }
        normalize_logs(&mut chances);
        Ok(chances)
    }

    /// A timeline in which `source` is the first, and everyone known to have heard has a possible
    /// teller; or `None` if there is none. People hear at about the age that `aim` gives them, if
    /// it gives one. Of those who need not have heard, it holds the ones with an aim or on the way.
    pub fn grow(
        &self,
        evidence: &Evidence,
        source: Node,
        (generation, aim): (f64, &dyn Fn(Node) -> Option<f64>),
        rng: &mut Rng,
        stop: &Stop,
    ) -> Result<Option<Vec<(Node, Course)>>> {
        let wanted = |node: Node| evidence.has_heard(node) || aim(node).is_some();
        let wanted: Vec<Node> =
            self.snapshot.adjacency().nodes().filter(|&node| wanted(node)).collect();
        let mut aims: Vec<f64> = wanted.iter().filter_map(|&node| aim(node)).collect();
        aims.sort_by(|a, b| b.total_cmp(a));
        // A date far before all others is more likely a slip than the start.
        let bound = aims.get(aims.len() / 10).map(|usual| 3.0 * usual + self.priors.span);
        let oldest = aims.iter().copied().find(|&age| Some(age) <= bound);
        let start =
            oldest.map(|oldest| self.spread.duration.unwrap_or(oldest.max(0.0) + 0.1 * generation));
        let due = |node: Node| Some((start? - aim(node)?).max(0.0));
        let haste = if start.is_some() { 0.3 } else { 1.0 };

        // Dijkstra's search by the time since the start, whose bits sort as the float does.
        let mut reached: HashMap<Node, Node> = HashMap::new();
        let mut order: Vec<(Node, f64)> = Vec::new();
        let mut queue = BinaryHeap::from([Reverse((0, source, source))]);
        let mut missing = wanted.len();
        let mut outsiders =
            wanted.iter().filter(|&&node| evidence.outside.get(node as usize) > Some(&0.0));
        for &node in outsiders.clone() {
            queue.extend(due(node).map(|due| Reverse(((due + generation).to_bits(), node, node))));
        }
        let mut helpers =
            self.unknowns.iter().filter(|&&node| evidence.outside.get(node as usize) > Some(&0.0));
        while missing > 0 {
            stop.check()?;
            let Some(Reverse((time, node, parent))) = queue.pop() else {
                let lacking = wanted
                    .iter()
                    .any(|node| evidence.has_heard(*node) && !reached.contains_key(node));
                let next = outsiders
                    .by_ref()
                    .chain(&mut helpers)
                    .find(|node| !reached.contains_key(*node));
                let Some(&node) = next.filter(|_| lacking) else { break };
                let time = order[order.len() / 2].1 + generation * rng.random::<f64>();
                queue.push(Reverse((time.to_bits(), node, node)));
                continue;
            };
            if reached.try_insert(node, parent).is_err() {
                continue;
            }
            let time = f64::from_bits(time);
            order.push((node, time));
            missing -= usize::from(wanted.binary_search(&node).is_ok());
            let (ties, first) = self.ties(node);
            for (tie, &upward) in ties.iter().zip(&evidence.reverse[first..]) {
                let fit = evidence.weights[upward as usize];
                if fit > 0.0 && !reached.contains_key(&tie.node) {
                    let ease = (fit * tie.outward).clamp(0.05, 10.0)
                        * self.plausibility(evidence, tie.node);
                    let delay = generation * (0.3 + rng.sample::<f64, _>(Exp1)) / ease;
                    let at = match due(tie.node) {
                        Some(due) => due.max(time + 0.01 * delay) + 0.01 * delay,
                        None => time + haste * delay,
                    };
                    queue.push(Reverse((at.to_bits(), tie.node, node)));
                }
            }
        }
        let mut needed: HashMap<Node, ()> = [(source, ())].into();
        for &node in &wanted {
            let mut next = node;
            match reached.contains_key(&node) {
                true => {
                    while needed.insert(next, ()).is_none() {
                        next = reached[&next];
                    }
                }
                false if evidence.has_heard(node) => return Ok(None),
                false => {}
            }
        }
        order.retain(|(node, _)| needed.contains_key(node));
        order.sort_by(|a, b| a.1.total_cmp(&b.1));
        Ok(Some(self.courses(&order, start, generation)))
    }

    /// How readily a path should lead through the node: less if it may well not have heard.
    fn plausibility(&self, evidence: &Evidence, node: Node) -> f64 {
        if evidence.has_heard(node) {
            return 1.0;
        }
        let cases =
            self.snapshot.neighbors(node).iter().filter(|&&other| evidence.has_heard(other));
        (0.3 * (1.0 + cases.count() as f64) / f64::from(1 + 2 * self.snapshot.healthy(node)))
            .min(1.0)
    }

    /// Turns rising times since the start into falling ages. The snapshot is at `end`, or else when
    /// most have heard; those who come later are squeezed in before it.
    fn courses(
        &self,
        order: &[(Node, f64)],
        end: Option<f64>,
        generation: f64,
    ) -> Vec<(Node, Course)> {
        let natural = order[order.len() * 4 / 5].1 + 0.5 * generation;
        let (end, stretch) = match (end, self.spread.duration) {
            (None, Some(duration)) => (natural, duration / natural),
            _ => (end.unwrap_or(natural), 1.0),
        };
        let (margin, mut last) = (0.1 * generation.min(end), f64::INFINITY);
        let course = |&(node, time): &(Node, f64)| {
            let left = end - time;
            let age = stretch
                * if left > margin { left } else { margin * margin / (2.0 * margin - left) };
            last = match self.spread.duration {
                Some(duration) if last.is_infinite() => duration,
                _ => age.min(last * (1.0 - 1e-12)),
            };
            (node, Course { age: last, ..Course::HEALTHY })
        };
        let mut courses: Vec<_> = order.iter().map(course).collect();
        for (node, course) in &mut courses {
            if self.snapshot.state(*node) == State::Recovered {
                course.period = (course.age - last / 2.0).min(course.age.next_down());
            }
        }
        courses
    }
}
