//! The answers as likelihoods: one for each node as the source, one for each possible parent.

use std::collections::BTreeMap;

use hashbrown::HashMap;

use super::Case;
use crate::diffusion::{Slot, Snapshot};
use crate::error::{Error, Result};
use crate::graph::{Adjacency, Node};
use crate::oracle::{Answer, AnswerMode, AnswerModel, QuestionType, Reply};

pub const IMPOSSIBLE: f64 = f64::NEG_INFINITY;

/// Keeps an unlikely parent's weight from rounding to an impossible one's.
const LEAST_LN_WEIGHT: f64 = -600.0;

/// How many of the nodes in the latest direction answers are in focus.
const FOCUS: usize = 24;

/// All that one node has said.
#[derive(Clone, Debug, Default)]
pub struct Record {
    pub yeses: u32,
    pub noes: u32,
    /// How often it named each neighbour.
    pub named: BTreeMap<Slot, u32>,
    /// The sum of those counts.
    pub namings: u32,
    declined: [bool; 2],
}

static SILENCE: Record =
    Record { yeses: 0, noes: 0, named: BTreeMap::new(), namings: 0, declined: [false; 2] };

impl Record {
    pub fn answered(&self, kind: QuestionType) -> u32 {
        match kind {
            QuestionType::Identity => self.yeses + self.noes,
            QuestionType::Direction => self.namings,
        }
    }

    pub fn times_named(&self, slot: Slot) -> u32 {
        self.named.get(&slot).copied().unwrap_or(0)
    }
}

/// A spread's likelihood is the source's `ln_source` plus every other node's `ln_parent`.
/// Each node gives one term, so its terms are scaled to make the best parent's zero.
pub struct Evidence<'a> {
    pub snapshot: &'a Snapshot,
    pub model: AnswerModel,
    /// By node, the prior included.
    pub ln_source: Vec<f64>,
    /// By directed edge, from a node to its parent.
    pub ln_parent: Vec<f64>,
    /// The exponential of `ln_parent`.
    pub weights: Vec<f64>,
    /// Each directed edge's opposite.
    pub reverse: Vec<u32>,
    ln_prior: Vec<f64>,
    records: HashMap<Node, Record>,
    focus: Vec<Node>,
    heard: Vec<bool>,
}

impl<'a> Evidence<'a> {
    pub fn new(case: Case<'a>) -> Result<Self> {
        check_ranges(case)?;
        let adjacency = case.snapshot.adjacency();
        let mut ln_prior = vec![0.0; adjacency.len()];
        if let Some(suspects) = case.suspects {
            ln_prior.fill(IMPOSSIBLE);
            suspects.iter().for_each(|&node| ln_prior[node as usize] = 0.0);
        }
        let mut evidence = Self {
            snapshot: case.snapshot,
            model: *case.model,
            ln_source: ln_prior.clone(),
            ln_parent: vec![0.0; 2 * adjacency.edge_count()],
            weights: vec![1.0; 2 * adjacency.edge_count()],
            reverse: reverse_edges(adjacency),
            ln_prior,
            records: HashMap::new(),
            focus: Vec::new(),
            heard: vec![false; adjacency.len()],
        };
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
        let mut speakers: Vec<Node> = answers.iter().map(|answer| answer.node).collect();
        speakers.sort_unstable();
        speakers.dedup();
        speakers.into_iter().for_each(|node| self.weigh(node));
    }

    pub fn record(&self, node: Node) -> &Record {
        self.records.get(&node).unwrap_or(&SILENCE)
    }

    /// The nodes that lately gave a direction answer or were named in one.
    pub fn in_focus(&self) -> &[Node] {
        &self.focus
    }

    /// Whether the node has answered anything.
    #[inline]
    pub fn has_heard(&self, node: Node) -> bool {
        self.heard[node as usize]
    }

    /// The nodes that have answered or declined, in no particular order.
    pub fn speakers(&self) -> impl Iterator<Item = Node> {
        self.records.keys().copied()
    }

    /// Whether asking could bring a new answer.
    pub fn is_open(&self, kind: QuestionType, node: Node) -> bool {
        let record = self.record(node);
        let settled = self.model.mode == AnswerMode::Persistent && record.answered(kind) > 0;
        let no_choice = kind == QuestionType::Direction && self.snapshot.degree(node) < 2;
        !(settled || no_choice || record.declined[kind as usize])
    }

    fn note(&mut self, Answer { node, reply }: Answer) {
        self.heard[node as usize] |= !matches!(reply, Reply::Declined(_));
        let record = self.records.entry(node).or_default();
        let repeated = self.model.mode == AnswerMode::Persistent
            && matches!(reply, Reply::Direction(slot) if record.times_named(slot) > 0);
        match reply {
            Reply::Identity(true) => record.yeses += 1,
            Reply::Identity(false) => record.noes += 1,
            Reply::Direction(slot) => {
                *record.named.entry(slot).or_default() += 1;
                record.namings += 1;
            }
            Reply::Declined(kind) => record.declined[kind as usize] = true,
        }
        if let Reply::Direction(slot) = reply
            && !repeated
        {
            for node in self.snapshot.infected_at(node, slot).into_iter().chain([node]) {
                self.focus.retain(|&other| other != node);
                self.focus.insert(0, node);
            }
            self.focus.truncate(FOCUS);
        }
    }

    fn weigh(&mut self, node: Node) {
        let record = &self.records[&node];
        let (as_source, as_other) = ln_identity(&self.model, record);
        let degree = self.snapshot.degree(node);
        let (unprompted, given_parent) = ln_direction(&self.model, record, degree);
        let row = self.snapshot.adjacency().row(node);
        let parents = &mut self.ln_parent[row.clone()];
        parents.fill(as_other + given_parent(0));
        for (&slot, &times) in record.named.range(..parents.len() as Slot) {
            parents[slot as usize] = as_other + given_parent(times);
        }
        let best = parents.iter().copied().fold(IMPOSSIBLE, f64::max);
        let scale = if best == IMPOSSIBLE { 0.0 } else { best };
        for (ln, weight) in parents.iter_mut().zip(&mut self.weights[row]) {
            *ln -= scale;
            *weight = if *ln == IMPOSSIBLE { 0.0 } else { ln.max(LEAST_LN_WEIGHT).exp() };
        }
        self.ln_source[node as usize] =
            self.ln_prior[node as usize] + as_source + unprompted - scale;
    }
}

fn check_ranges(Case { snapshot, answers, suspects, .. }: Case) -> Result<()> {
    let infected = |node: Node| (node as usize) < snapshot.node_count();
    if suspects.is_some_and(|nodes| nodes.is_empty() || !nodes.iter().copied().all(infected)) {
        return Err(Error::invalid("suspects must list at least one node, and only infected ones"));
    }
    let fits = |&Answer { node, reply }: &Answer| match reply {
        Reply::Direction(slot) => infected(node) && slot < snapshot.degree(node),
        _ => infected(node),
    };
    match answers.iter().position(|answer| !fits(answer)) {
        Some(index) => Err(Error::invalid(format!(
            "answers[{index}] must come from an infected node, and name one of its neighbours"
        ))),
        None => Ok(()),
    }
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

/// The log-likelihood of a node's identity answers if it is the source, and if it is not.
///
/// Of a persistent node's differing answers, one counts and nobody knows which: so the
/// likelihood is their mean. Where the model allows no doubt, they are a contradiction.
fn ln_identity(model: &AnswerModel, record: &Record) -> (f64, f64) {
    let (yeses, noes) = match model.mode {
        AnswerMode::Independent => (record.yeses, record.noes),
        AnswerMode::Persistent => (record.yeses.min(1), record.noes.min(1)),
    };
    if model.mode == AnswerMode::Persistent && yeses + noes == 2 {
        let certain = [0.0, 1.0].contains(&model.identity.mean());
        return if certain { (IMPOSSIBLE, IMPOSSIBLE) } else { (0.0, 0.0) };
    }
    (
        model.identity.ln_chance(yeses.into(), noes.into()),
        model.identity.ln_chance(noes.into(), yeses.into()),
    )
}

/// The log-likelihood of a node's direction answers if it is the source, and as a function of
/// how often it named its parent if it is not.
fn ln_direction(model: &AnswerModel, record: &Record, degree: u32) -> (f64, impl Fn(u32) -> f64) {
    let AnswerModel { direction, mode, .. } = *model;
    let (namings, distinct) = (record.namings, record.named.len() as f64);
    let (truth, others) = (direction.mean(), f64::from(degree) - 1.0);
    let silent = namings == 0 || degree < 2;
    let unprompted = match mode {
        _ if silent => 0.0,
        AnswerMode::Independent => -f64::from(namings) * f64::from(degree).ln(),
        AnswerMode::Persistent if truth == 1.0 && distinct > 1.0 => IMPOSSIBLE,
        AnswerMode::Persistent => -f64::from(degree).ln(),
    };
    let given_parent = move |times: u32| match mode {
        _ if silent || unprompted == IMPOSSIBLE => unprompted,
        AnswerMode::Independent => {
            let lies = namings - times;
            direction.ln_chance(times.into(), lies.into()) - f64::from(lies) * others.ln()
        }
        AnswerMode::Persistent => {
            let share = f64::from(times.min(1)) / distinct;
            (share * truth + (1.0 - share) * (1.0 - truth) / others).ln()
        }
    };
    (unprompted, given_parent)
}
