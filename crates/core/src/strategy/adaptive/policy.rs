//! Ranks the questions that could be asked next.

use super::belief::Belief;
use super::candidate::Candidate;
use super::elimination::Elimination;
use super::information::{Pointer, of_identity};
use super::joint::Joint;
use super::relevance::relevance;
use super::tellers::Tellers;
use super::{DEFAULT_CONFIDENCE, Settings};
use crate::error::Result;
use crate::graph::Node;
use crate::inference::posterior::Evidence;
use crate::oracle::{Answer, QuestionType};
use crate::stop::Stop;

/// A question that tells fewer nats than this is not asked.
const LEAST_INFORMATION: f64 = 1e-8;
/// How many more nodes than are wanted get a closer look for a direction question.
const SPARE_ON_TREES: usize = 3;
const SPARE_WITH_CYCLES: usize = 8;
/// At most this many get the costly estimate of what they tell about the source itself.
const MOST_ESTIMATES: usize = 32;
/// On trees and deep snapshots, a bit from an identity answer counts for this much of one from a
/// direction answer. Its yield varies more, and the steadier question runs out of budget less.
const IDENTITY_WEIGHT: f64 = 0.7;
/// What an answer tells about its speaker's parent alone counts for this much while the source
/// is wide open: it pays off in later questions.
const LOOKAHEAD: f64 = 0.5;

pub struct Policy {
    /// By kind and node: what the next answer would tell between two even chances. Zero where
    /// it cannot be asked, and empty for a kind that is not allowed.
    capacity: [Vec<f64>; 2],
    tellers: Tellers,
    settings: Settings,
}

impl Policy {
    pub fn new(belief: &Belief, settings: Settings) -> Self {
        let evidence = &belief.evidence;
        let of_kind = |kind: QuestionType, allowed: bool| {
            if allowed { capacities(evidence, kind) } else { Vec::new() }
        };
        let capacity = [
            of_kind(QuestionType::Identity, settings.identity),
            of_kind(QuestionType::Direction, settings.direction),
        ];
        Self { capacity, tellers: Tellers::default(), settings }
    }

    /// Call this once the belief has learnt these answers.
    pub fn note(&mut self, belief: &Belief, answers: &[Answer]) {
        for &Answer { node, reply } in answers {
            self.capacity[reply.kind() as usize][node as usize] =
                capacity(&belief.evidence, reply.kind(), node);
        }
    }

    /// Up to `count` questions, best first, or none once the source is settled. `batch` of the
    /// `budget` will be spent before the next choice.
    pub fn next(
        &mut self,
        belief: &Belief,
        count: usize,
        (budget, batch): (u64, usize),
        stop: &Stop,
    ) -> Result<Vec<Candidate>> {
        let (Settings { identity, confidence, .. }, verdict) = (self.settings, belief.verdict());
        let elimination = identity.then(|| Elimination::new(belief)).flatten();
        if verdict.probability >= confidence.unwrap_or(DEFAULT_CONFIDENCE) {
            let elimination = elimination.filter(|_| confidence.is_none() && count > 0);
            return Ok(Vec::from_iter(elimination.and_then(|all| all.question(verdict.node))));
        }
        match elimination.filter(|all| all.is_due(budget, batch)) {
            Some(elimination) => Ok(elimination.questions(count)),
            None => self.most_informative(belief, count, stop),
        }
    }

    fn most_informative(
        &mut self,
        belief: &Belief,
        count: usize,
        stop: &Stop,
    ) -> Result<Vec<Candidate>> {
        let mut questions = self.identity_questions(belief, count);
        if !self.capacity[QuestionType::Direction as usize].is_empty() {
            self.tellers.update(belief);
            questions.extend(match belief.is_sampled() {
                true => self.directions_with_cycles(belief, count, stop)?,
                false => self.directions_on_tree(belief, count),
            });
        }
        questions.retain(|question| question.information > LEAST_INFORMATION);
        questions.sort_by(|a, b| b.worth.total_cmp(&a.worth));
        questions.truncate(count);
        Ok(questions)
    }

    fn identity_questions(&self, belief: &Belief, count: usize) -> Vec<Candidate> {
        let (kind, evidence) = (QuestionType::Identity, &belief.evidence);
        let agreed = belief.agreed_sources();
        let weight = if belief.is_sampled() && !belief.is_deep() { 1.0 } else { IDENTITY_WEIGHT };
        let estimates = self.capacity[kind as usize].iter().zip(agreed.iter());
        let estimates = estimates.map(|(capacity, p)| capacity * p * (1.0 - p));
        let question = |node: Node| {
            let information = of_identity(evidence, node, belief.sources[node as usize]);
            let worth = weight * of_identity(evidence, node, agreed[node as usize]);
            Candidate { kind, node, information, worth }
        };
        shortlist(estimates, count.saturating_add(1)).into_iter().map(question).collect()
    }

    fn directions_on_tree(&self, belief: &Belief, count: usize) -> Vec<Candidate> {
        let question = |node: Node| {
            let information = self.about_parent(belief, node);
            Candidate { kind: QuestionType::Direction, node, information, worth: information }
        };
        let nodes = shortlist(self.estimates(belief), count.saturating_add(SPARE_ON_TREES));
        nodes.into_iter().map(question).collect()
    }

    fn directions_with_cycles(
        &self,
        belief: &Belief,
        count: usize,
        stop: &Stop,
    ) -> Result<Vec<Candidate>> {
        let (relevance, joint) =
            (relevance(belief, &self.tellers), Joint::new(belief, &self.tellers));
        let lookahead = LOOKAHEAD * belief.doubt();
        let estimates = self
            .estimates(belief)
            .zip(&relevance)
            .map(|(estimate, relevance_of_node)| estimate * relevance_of_node);
        let mut questions = Vec::new();
        for node in shortlist(estimates, count.saturating_add(SPARE_WITH_CYCLES)) {
            stop.check()?;
            let (local, relevance_of_node) =
                (self.about_parent(belief, node), relevance[node as usize]);
            let information = match questions.len() < MOST_ESTIMATES {
                true => joint.information(node).min(local),
                false => lookahead * relevance_of_node * local,
            };
            let worth = relevance_of_node * (information + lookahead * (local - information));
            questions.push(Candidate { kind: QuestionType::Direction, node, information, worth });
        }
        Ok(questions)
    }

    /// For each node, a guess at [`Policy::about_parent`] that needs no logarithm.
    fn estimates(&self, belief: &Belief) -> impl Iterator<Item = f64> {
        let capacities = self.capacity[QuestionType::Direction as usize].iter();
        let chances = belief.sources.iter().zip(&self.tellers.squares);
        capacities
            .zip(chances)
            .map(|(capacity, (own, squares))| capacity * (1.0 - own * own - squares))
    }

    fn about_parent(&self, belief: &Belief, node: Node) -> f64 {
        let shares = self.tellers.shares(&belief.evidence, node);
        Pointer::new(&belief.evidence, node).about_parent(belief.sources[node as usize], &shares)
    }
}

fn capacities(evidence: &Evidence, kind: QuestionType) -> Vec<f64> {
    let mut capacities = vec![f64::NAN; evidence.snapshot.node_count()];
    evidence.speakers().for_each(|node| capacities[node as usize] = capacity(evidence, kind, node));
    // The others differ only in degree, and on a regular tree not even in that.
    let mut last = (None, 0.0);
    for (node, value) in (0..).zip(&mut capacities).filter(|(_, value)| value.is_nan()) {
        let degree = Some(evidence.snapshot.degree(node));
        if last.0 != degree {
            last = (degree, capacity(evidence, kind, node));
        }
        *value = last.1;
    }
    capacities
}

fn capacity(evidence: &Evidence, kind: QuestionType, node: Node) -> f64 {
    if !evidence.is_open(kind, node) {
        return 0.0;
    }
    match kind {
        QuestionType::Identity => of_identity(evidence, node, 0.5),
        QuestionType::Direction => {
            let named = &evidence.record(node).named;
            let favorite =
                named.iter().max_by_key(|&(_, times)| times).map_or(0, |(&slot, _)| slot);
            let rival = u32::from(favorite == 0);
            Pointer::new(evidence, node).about_parent(0.0, &[(favorite, 0.5), (rival, 0.5)])
        }
    }
}

/// The `count` nodes of the highest estimates, best first, among those that have any.
fn shortlist(estimates: impl Iterator<Item = f64>, count: usize) -> Vec<Node> {
    let mut kept: Vec<(Node, f64)> = Vec::new();
    let mut bar = 0.0;
    let trim = |kept: &mut Vec<(Node, f64)>| {
        kept.sort_by(|a, b| b.1.total_cmp(&a.1));
        kept.truncate(count);
    };
    for (node, estimate) in (0..).zip(estimates) {
        if estimate > bar {
            kept.push((node, estimate));
            if kept.len() / 2 >= count {
                trim(&mut kept);
                bar = kept[count - 1].1;
            }
        }
    }
    trim(&mut kept);
    kept.into_iter().map(|(node, _)| node).collect()
}
