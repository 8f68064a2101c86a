//! Ranks the questions that could be asked next.

use super::belief::Belief;
use super::candidate::{Candidate, shortlist};
use super::elimination::Elimination;
use super::horizon::{self, Horizon};
use super::information::{Pointer, of_identity};
use super::joint::Joint;
use super::relevance::relevance;
use super::tellers::Tellers;
use super::{DEFAULT_CONFIDENCE, Settings, timing};
use crate::error::Result;
use crate::graph::Node;
use crate::inference::posterior::Evidence;
use crate::oracle::{Answer, AnswerMode, QuestionType};
use crate::stop::Stop;

/// A question that tells fewer nats than this is not asked. It only stops games in which every
/// answer is noise; a higher bar would also stop those that many weak answers can win.
const LEAST_INFORMATION: f64 = 1e-8;
/// How many more nodes than are wanted get a closer look for a direction question. More find a
/// slightly better question, at a cost in time that is in proportion.
const SPARE_ON_TREES: usize = 3;
const SPARE_WITH_CYCLES: usize = 3;
/// At most this many get the costly estimate of what they tell about the source itself. The rest
/// of a long list of advice is ranked by a cheaper guess.
const MOST_ESTIMATES: usize = 32;
/// On trees and deep snapshots, a bit from an identity answer counts for this much of one from a
/// direction answer. At 1 the mean game is shortest; lower, fewer games run out of budget, because
/// the yield of a direction question varies less.
const IDENTITY_WEIGHT: f64 = 0.7;
/// What an answer tells about its speaker's parent alone counts for this much while the source
/// is wide open, since it pays off in later questions. At 0 the choice is purely greedy, and
/// stalls in dense networks; at 1 it traces tellers who lead nowhere.
const LOOKAHEAD: f64 = 0.5;

/// From this mean degree on, the games that run out are those that ask one unlikely suspect after
/// another, and never finish a trail of tellers.
const DENSE_DEGREE: usize = 10;
/// There the lookahead is this large. An identity answer counts for the first figure plus the second
/// over the questions that are left, since a trail that cannot be finished is worth nothing.
const TRAIL_LOOKAHEAD: f64 = 0.9;
const EARLY_IDENTITY: f64 = 0.5;
const LATE_IDENTITY: f64 = 3.5;

/// With this many particles for each possible parent, an estimate of information is no longer
/// inflated by noise, and counts for at least this share even off the trails. A larger share would
/// start many trails and finish none.
const WELL_SAMPLED: usize = 100;
const OFF_TRAIL: f64 = 0.7;

pub struct Policy {
    /// By kind and node: the channel's capacity, taken as what the next answer would tell between
    /// two even chances. Zero where it cannot be asked, and empty for a kind that is not allowed.
    capacity: [Vec<f64>; 2],
    tellers: Tellers,
    horizon: Horizon,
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
        Self { capacity, tellers: Tellers::default(), horizon: Horizon::default(), settings }
    }

    /// Call this once the belief has learnt these answers.
    pub fn note(&mut self, belief: &Belief, answers: &[Answer]) {
        if belief.infers_truthfulness() {
            *self = Self::new(belief, self.settings);
        }
        for &Answer { node, reply } in answers {
            if let Some(capacities) = self.capacity.get_mut(reply.kind() as usize) {
                capacities[node as usize] = capacity(&belief.evidence, reply.kind(), node);
            }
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
        let (Settings { identity, confidence, .. }, (leader, lead)) =
            (self.settings, belief.leader());
        let elimination = identity.then(|| Elimination::new(belief)).flatten();
        if lead >= confidence.unwrap_or(DEFAULT_CONFIDENCE) {
            let elimination = elimination.filter(|_| confidence.is_none() && count > 0);
            return Ok(Vec::from_iter(elimination.and_then(|all| all.question(leader))));
        }
        match elimination.filter(|all| all.is_due(budget, batch)) {
            Some(elimination) => Ok(elimination.questions(count)),
            None => self.most_informative(belief, count, budget, stop),
        }
    }

    fn most_informative(
        &mut self,
        belief: &Belief,
        count: usize,
        budget: u64,
        stop: &Stop,
    ) -> Result<Vec<Candidate>> {
        let mut questions = self.identity_questions(belief, count, budget);
        if !self.capacity[QuestionType::Direction as usize].is_empty() {
            self.tellers.update(belief);
            questions.extend(match belief.is_sampled() {
                true => self.directions_with_cycles(belief, count, stop)?,
                false => self.directions_on_tree(belief, count),
            });
        }
        for (kind, allowed) in
            [(QuestionType::Time, self.settings.time), (QuestionType::State, self.settings.state)]
        {
            if allowed && belief.has_ages() {
                stop.check()?;
                questions.extend(timing::questions(belief, kind, count.min(MOST_ESTIMATES)));
            }
        }
        questions.retain(|question| question.information > LEAST_INFORMATION);
        if !belief.is_sampled() && budget <= horizon::REACH {
            self.horizon.update(belief, budget);
            for question in &mut questions {
                question.worth = self.horizon.gain(belief, question.kind, question.node);
            }
        }
        questions.sort_by(|a, b| b.worth.total_cmp(&a.worth));
        questions.truncate(count);
        Ok(questions)
    }

    fn identity_questions(&self, belief: &Belief, count: usize, budget: u64) -> Vec<Candidate> {
        let (kind, evidence) = (QuestionType::Identity, &belief.evidence);
        let agreed = belief.agreed_sources();
        let weight = match belief.is_sampled() && !belief.is_deep() {
            true if follows_trails(belief) => EARLY_IDENTITY + LATE_IDENTITY / budget as f64,
            true => 1.0,
            false => IDENTITY_WEIGHT,
        };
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
        let lookahead =
            if follows_trails(belief) { TRAIL_LOOKAHEAD } else { LOOKAHEAD } * belief.doubt();
        let estimates =
            self.estimates(belief).zip(&relevance).map(|(estimate, weight)| estimate * weight);
        let mut questions = Vec::new();
        for node in shortlist(estimates, count.saturating_add(SPARE_WITH_CYCLES)) {
            stop.check()?;
            let (local, weight) = (self.about_parent(belief, node), relevance[node as usize]);
            let information = match questions.len() < MOST_ESTIMATES {
                true => joint.information(node).min(local),
                false => lookahead * weight * local,
            };
            let draws =
                belief.particles.len() / belief.evidence.snapshot.neighbors(node).len().max(1);
            let sure = if draws >= WELL_SAMPLED { OFF_TRAIL * information } else { 0.0 };
            let worth = sure.max(weight * (information + lookahead * (local - information)));
            questions.push(Candidate { kind: QuestionType::Direction, node, information, worth });
        }
        Ok(questions)
    }

    /// For each node, a guess at [`Policy::about_parent`] that needs no logarithm.
    fn estimates(&self, belief: &Belief) -> impl Iterator<Item = f64> {
        let capacities = self.capacity[QuestionType::Direction as usize].iter();
        (0..).zip(capacities.zip(&self.tellers.squares)).map(|(node, (capacity, squares))| {
            capacity
                * (belief.heard(node).powi(2) - self.tellers.untold(belief, node).powi(2) - squares)
        })
    }

    fn about_parent(&self, belief: &Belief, node: Node) -> f64 {
        let shares = self.tellers.shares(&belief.evidence, node);
        Pointer::new(&belief.evidence, node)
            .about_parent(self.tellers.untold(belief, node), &shares)
    }
}

/// Whether the network is dense, and a doubtful link can be asked about again.
fn follows_trails(belief: &Belief) -> bool {
    let Evidence { snapshot, model, .. } = &belief.evidence;
    model.mode == AnswerMode::Independent
        && 2 * snapshot.adjacency().edge_count() >= DENSE_DEGREE * snapshot.node_count()
}

fn capacities(evidence: &Evidence, kind: QuestionType) -> Vec<f64> {
    let mut capacities = vec![f64::NAN; evidence.snapshot.node_count()];
    evidence
        .speakers()
        .iter()
        .for_each(|&node| capacities[node as usize] = capacity(evidence, kind, node));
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
        QuestionType::Time | QuestionType::State => 0.0,
        QuestionType::Direction => {
            let named = &evidence.testimony(node).named;
            let favorite =
                named.iter().max_by_key(|&(_, times)| times).map_or(0, |(&slot, _)| slot);
            let rival = u32::from(favorite == 0);
            Pointer::new(evidence, node).about_parent(0.0, &[(favorite, 0.5), (rival, 0.5)])
        }
    }
}
