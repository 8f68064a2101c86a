//! Ranks the questions that could be asked next.

use super::Settings;
use super::belief::Belief;
use super::information::{Pointer, of_identity};
use super::outlook::Outlook;
use crate::error::Result;
use crate::graph::Node;
use crate::inference::posterior::Evidence;
use crate::oracle::{Answer, QuestionType};
use crate::stop::Stop;

/// A question that tells fewer nats than this is not asked.
const LEAST_INFORMATION: f64 = 1e-8;
/// How many more nodes than are wanted get a closer look, for each kind of question.
const SPARE: usize = 3;
const SPARE_WITH_CYCLES: usize = 8;
/// At most this many get the costly estimate of what they tell about the source itself.
const MOST_ESTIMATES: usize = 32;

#[derive(Clone, Copy, Debug)]
pub struct Question {
    pub kind: QuestionType,
    pub node: Node,
    /// About the source, in nats.
    pub information: f64,
    /// What questions are ranked by. On a tree it is the information.
    pub worth: f64,
}

pub struct Policy {
    /// By kind and node: what the next answer would tell between two even chances. Zero where
    /// it cannot be asked, and empty for a kind that is not allowed.
    clarity: [Vec<f64>; 2],
    outlook: Outlook,
}

impl Policy {
    pub fn new(belief: &Belief, settings: Settings) -> Self {
        let evidence = &belief.evidence;
        let of_kind = |kind: QuestionType, allowed: bool| {
            let nodes = evidence.snapshot.adjacency().nodes().filter(|_| allowed);
            // Nodes that have said nothing differ only in degree.
            let mut last = (None, 0.0);
            let of_node = |node: Node| {
                if evidence.has_heard(node) {
                    return clarity(evidence, kind, node);
                }
                let degree = Some(evidence.snapshot.degree(node));
                if last.0 != degree {
                    last = (degree, clarity(evidence, kind, node));
                }
                last.1
            };
            nodes.map(of_node).collect()
        };
        let clarity = [
            of_kind(QuestionType::Identity, settings.identity),
            of_kind(QuestionType::Direction, settings.direction),
        ];
        Self { clarity, outlook: Outlook::default() }
    }

    /// As of the last [`Policy::best`] that considered direction questions.
    pub fn outlook(&self) -> &Outlook {
        &self.outlook
    }

    /// Call this once the belief has learnt these answers.
    pub fn note(&mut self, belief: &Belief, answers: &[Answer]) {
        for &Answer { node, reply } in answers {
            self.clarity[reply.kind() as usize][node as usize] =
                clarity(&belief.evidence, reply.kind(), node);
        }
    }

    /// Up to `count` informative questions, best first.
    pub fn best(&mut self, belief: &Belief, count: usize, stop: &Stop) -> Result<Vec<Question>> {
        let mut questions = self.identity_questions(belief, count);
        if !self.clarity[QuestionType::Direction as usize].is_empty() {
            self.outlook.update(belief);
            questions.extend(self.direction_questions(belief, count, stop)?);
        }
        questions.retain(|question| question.information > LEAST_INFORMATION);
        questions.sort_by(|a, b| b.worth.total_cmp(&a.worth));
        questions.truncate(count);
        Ok(questions)
    }

    fn identity_questions(&self, belief: &Belief, count: usize) -> Vec<Question> {
        let kind = QuestionType::Identity;
        let promises = self.clarity[kind as usize].iter().zip(&belief.sources);
        let promises = promises.map(|(clarity, p)| clarity * p * (1.0 - p));
        let question = |node: Node| {
            let information = of_identity(&belief.evidence, node, belief.sources[node as usize]);
            Question { kind, node, information, worth: information }
        };
        shortlist(promises, count.saturating_add(1)).into_iter().map(question).collect()
    }

    fn direction_questions(
        &self,
        belief: &Belief,
        count: usize,
        stop: &Stop,
    ) -> Result<Vec<Question>> {
        let (kind, evidence, outlook) = (QuestionType::Direction, &belief.evidence, &self.outlook);
        let closeness = |node: Node| outlook.closeness.get(node as usize).copied().unwrap_or(1.0);
        let promises = (0..).zip(&self.clarity[kind as usize]).map(|(node, clarity)| {
            let parents = &outlook.parents[evidence.snapshot.adjacency().row(node)];
            let own = belief.sources[node as usize];
            let agreement = parents.iter().fold(own * own, |sum, mass| sum + mass * mass);
            clarity * (1.0 - agreement) * closeness(node)
        });
        let spare = if belief.is_sampled() { SPARE_WITH_CYCLES } else { SPARE };
        let mut questions = Vec::new();
        for node in shortlist(promises, count.saturating_add(spare)) {
            stop.check()?;
            let local = Pointer::new(evidence, node)
                .about_parent(belief.sources[node as usize], &outlook.shares(evidence, node));
            let information = if belief.is_sampled() && questions.len() < MOST_ESTIMATES {
                outlook.about_source(belief, node).min(local)
            } else {
                local * closeness(node)
            };
            let mut worth = information;
            if belief.is_sampled() {
                let top = outlook.closeness.iter().copied().fold(0.0, f64::max);
                worth = information * (closeness(node) / top).powf(0.5);
            }
            questions.push(Question { kind, node, information, worth });
        }
        Ok(questions)
    }
}

fn clarity(evidence: &Evidence, kind: QuestionType, node: Node) -> f64 {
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

/// The `count` nodes of most promise, best first, among those that have any.
fn shortlist(promises: impl Iterator<Item = f64>, count: usize) -> Vec<Node> {
    let mut kept: Vec<(Node, f64)> = Vec::new();
    let mut bar = 0.0;
    let trim = |kept: &mut Vec<(Node, f64)>| {
        kept.sort_by(|a, b| b.1.total_cmp(&a.1));
        kept.truncate(count);
    };
    for (node, promise) in (0..).zip(promises) {
        if promise > bar {
            kept.push((node, promise));
            if kept.len() / 2 >= count {
                trim(&mut kept);
                bar = kept[count - 1].1;
            }
        }
    }
    trim(&mut kept);
    kept.into_iter().map(|(node, _)| node).collect()
}
