//! The answers as likelihoods: one for each role of each node, and one for each possible parent.

use hashbrown::HashMap;

use super::case::Case;
use super::testimony::{Candor, IMPOSSIBLE, Role, SILENCE, Testimony};
use super::times::Times;
use crate::diffusion::{Slot, Snapshot, SpreadModel};
use crate::error::Result;
use crate::graph::{Adjacency, Node};
use crate::oracle::{Answer, AnswerMode, AnswerModel, QuestionType, Reply, Truthfulness};

/// Keeps an unlikely parent's weight from rounding to an impossible one's, even after it is
/// multiplied by a hazard.
const LEAST_LN_WEIGHT: f64 = -500.0;

/// How many of the nodes in the latest direction answers are in focus. The sampler moves those
/// more often; a longer list would spread that work too thin.
const FOCUS: usize = 24;

/// The answers' likelihood is one term for each node: `ln_source` for the source, `ln_parent` for
/// a node that was told, and so on. A node's terms are scaled to make the best parent's zero.
#[derive(Clone)]
pub struct Evidence<'a> {
    pub snapshot: &'a Snapshot,
    pub model: AnswerModel,
    pub spread: SpreadModel,
    pub candor: Candor,
    /// By node, the prior included.
    pub ln_source: Vec<f64>,
    /// By directed edge, from a node to its parent.
    pub ln_parent: Vec<f64>,
    /// The exponential of `ln_parent`.
    pub weights: Vec<f64>,
    /// By node: the weight of having heard it from outside. Empty without introductions.
    pub outside: Vec<f64>,
    /// By node: the term for not having heard. Empty if every state is known.
    ln_healthy: Vec<f64>,
    /// By directed edge: the weight with which its near end tells its far end. Empty if all are 1.
    pub strengths: Vec<f64>,
    /// Each directed edge's opposite.
    pub reverse: Vec<u32>,
    pub times: Times,
    /// The number of answers so far.
    pub count: usize,
    ln_prior: Vec<f64>,
    testimonies: HashMap<Node, Testimony>,
    /// In the order of their first answers.
    speakers: Vec<Node>,
    focus: Vec<Node>,
    spoken: Vec<bool>,
}

impl<'a> Evidence<'a> {
    pub fn new(case: Case<'a>) -> Result<Self> {
        case.validate()?;
        let (snapshot, adjacency) = (case.snapshot, case.snapshot.adjacency());
        let mut ln_prior = vec![0.0; adjacency.len()];
        if let Some(suspects) = case.suspects {
            ln_prior.fill(IMPOSSIBLE);
            suspects.iter().for_each(|&node| ln_prior[node as usize] = 0.0);
        }
        let ln_healthy = |node| if snapshot.state(node).is_case() { IMPOSSIBLE } else { 0.0 };
        let mut evidence = Self {
            snapshot,
            model: *case.model,
            spread: case.spread,
            candor: Candor::of(case.model),
            ln_source: ln_prior.clone(),
            ln_parent: vec![0.0; 2 * adjacency.edge_count()],
            weights: vec![1.0; 2 * adjacency.edge_count()],
            outside: vec![1.0; if case.spread.introductions { adjacency.len() } else { 0 }],
            ln_healthy: match snapshot.has_unknowns() {
                true => adjacency.nodes().map(ln_healthy).collect(),
                false => Vec::new(),
            },
            strengths: strengths(snapshot, &case.spread),
            reverse: reverse_edges(adjacency),
            times: Times::default(),
            count: 0,
            ln_prior,
            testimonies: HashMap::new(),
            speakers: Vec::new(),
            focus: Vec::new(),
            spoken: vec![false; adjacency.len()],
        };
        for (&strength, &upward) in evidence.strengths.iter().zip(&evidence.reverse) {
            if strength == 0.0 {
                evidence.ln_parent[upward as usize] = IMPOSSIBLE;
                evidence.weights[upward as usize] = 0.0;
            }
        }
        evidence.add(case.answers);
        Ok(evidence)
    }

    /// Multiplies the uniform prior over the suspects by another. Call it at most once.
    pub fn set_prior(&mut self, ln_prior: &[f64]) {
        for (node, &ln) in ln_prior.iter().enumerate() {
            self.ln_prior[node] += ln;
            self.ln_source[node] += ln;
        }
    }

    pub fn add(&mut self, answers: &[Answer]) {
        answers.iter().for_each(|&answer| self.note(answer));
        let untold = |answer: &Answer| matches!(answer.reply, Reply::Nobody | Reply::Outsider);
        if !self.candor.untold_on_offer && answers.iter().any(untold) {
            return self.set_candor(Candor { untold_on_offer: true, ..self.candor });
        }
        let mut speakers: Vec<Node> = answers.iter().map(|answer| answer.node).collect();
        speakers.sort_unstable();
        speakers.dedup();
        speakers.into_iter().for_each(|node| self.weigh(node));
    }

    /// Weighs all answers anew.
    pub fn set_candor(&mut self, candor: Candor) {
        self.candor = candor;
        (0..self.speakers.len()).for_each(|index| self.weigh(self.speakers[index]));
    }

    /// The present candor with these values for p and q, where they are `"unknown"`.
    pub fn candor_with(&self, [identity, direction]: [f64; 2]) -> Candor {
        let mut candor = self.candor;
        if self.model.identity == Truthfulness::UNKNOWN {
            candor.others = Truthfulness::Fixed(identity);
        }
        if self.model.direction == Truthfulness::UNKNOWN {
            candor.direction = Truthfulness::Fixed(direction);
        }
        candor
    }

    pub fn testimony(&self, node: Node) -> &Testimony {
        self.testimonies.get(&node).unwrap_or(&SILENCE)
    }

    /// The node's term if it has not heard.
    #[inline]
    pub fn ln_healthy(&self, node: Node) -> f64 {
        self.ln_healthy.get(node as usize).copied().unwrap_or(IMPOSSIBLE)
    }

    /// Whether the node's state, or its answers, leave no doubt that it has heard.
    #[inline]
    pub fn has_heard(&self, node: Node) -> bool {
        self.ln_healthy(node) == IMPOSSIBLE
    }

    /// The nodes that lately gave a direction answer or were named in one.
    pub fn in_focus(&self) -> &[Node] {
        &self.focus
    }

    /// Whether the node has answered anything but a time.
    #[inline]
    pub fn has_spoken(&self, node: Node) -> bool {
        self.spoken[node as usize]
    }

    /// The nodes that have answered or declined.
    pub fn speakers(&self) -> &[Node] {
        &self.speakers
    }

    /// Whether asking could bring a new answer.
    pub fn is_open(&self, kind: QuestionType, node: Node) -> bool {
        let testimony = self.testimony(node);
        let settled = self.model.mode == AnswerMode::Persistent && testimony.answered(kind) > 0;
        let no_choice = match kind {
            QuestionType::Identity | QuestionType::Time => false,
            QuestionType::Direction => self.snapshot.degree(node) < 2,
            QuestionType::State => self.has_heard(node),
        };
        !(settled || no_choice || testimony.declined(kind))
    }

    fn note(&mut self, Answer { node, reply }: Answer) {
        self.count += 1;
        self.spoken[node as usize] |= !matches!(reply, Reply::Declined(_) | Reply::Time(_));
        let testimony = self.testimonies.entry(node).or_insert_with(|| {
            self.speakers.push(node);
            Testimony::default()
        });
        let persistent = self.model.mode == AnswerMode::Persistent;
        match reply {
            Reply::Direction(slot) if !persistent || testimony.times_named(slot) == 0 => {
                for node in self.snapshot.infected_at(node, slot).into_iter().chain([node]) {
                    self.focus.retain(|&other| other != node);
                    self.focus.insert(0, node);
                }
                self.focus.truncate(FOCUS);
            }
            Reply::Time(time) => self.times.add(self.spoken.len(), node, time, persistent),
            _ => {}
        }
        testimony.note(reply);
    }

    fn weigh(&mut self, node: Node) {
        let (testimony, degree) = (&self.testimonies[&node], self.snapshot.degree(node));
        let ln_as = |role| testimony.ln_likelihood(role, degree, &self.candor);
        let row = self.snapshot.adjacency().row(node);
        let parents = &mut self.ln_parent[row.clone()];
        parents.fill(ln_as(Role::Told(0)));
        for (&slot, &times) in testimony.named.range(..parents.len() as Slot) {
            parents[slot as usize] = ln_as(Role::Told(times));
        }
        if !self.strengths.is_empty() {
            let downward =
                self.reverse[row.clone()].iter().map(|&edge| self.strengths[edge as usize]);
            let blocked = parents.iter_mut().zip(downward).filter(|(_, strength)| *strength == 0.0);
            blocked.for_each(|(ln, _)| *ln = IMPOSSIBLE);
        }
        let introduced = if self.outside.is_empty() { IMPOSSIBLE } else { ln_as(Role::Introduced) };
        let best = parents.iter().copied().fold(introduced, f64::max);
        let scale = if best == IMPOSSIBLE { 0.0 } else { best };
        let weight = |ln: f64| if ln == IMPOSSIBLE { 0.0 } else { ln.max(LEAST_LN_WEIGHT).exp() };
        for (ln, slot) in parents.iter_mut().zip(&mut self.weights[row]) {
            *ln -= scale;
            *slot = weight(*ln);
        }
        let index = node as usize;
        self.ln_source[index] = self.ln_prior[index] + ln_as(Role::Source) - scale;
        if let Some(outside) = self.outside.get_mut(index) {
            *outside = weight(introduced - scale);
        }
        if !self.snapshot.state(node).is_case() {
            self.ln_healthy[index] = ln_as(Role::Healthy) - scale;
        }
    }
}

fn strengths(snapshot: &Snapshot, spread: &SpreadModel) -> Vec<f64> {
    let (mut strengths, mut contacts) = (Vec::new(), &snapshot.detail().contacts[..]);
    if (spread.weights || spread.directed) && !contacts.is_empty() {
        for node in snapshot.adjacency().nodes() {
            let inner = &contacts[..snapshot.neighbors(node).len()];
            strengths.extend(inner.iter().map(|contact| contact.strength(spread)));
            contacts = &contacts[snapshot.degree(node) as usize..];
        }
    }
    strengths
}

/// Rows are sorted, so the edges into a node turn up in the order of its own row.
fn reverse_edges(adjacency: &Adjacency) -> Vec<u32> {
    let mut next: Vec<u32> =
        adjacency.nodes().map(|node| adjacency.row(node).start as u32).collect();
    let mut reverse = Vec::with_capacity(2 * adjacency.edge_count());
    for &target in adjacency.nodes().flat_map(|node| adjacency.neighbors(node)) {
        reverse.push(next[target as usize]);
        next[target as usize] += 1;
    }
    reverse
}
