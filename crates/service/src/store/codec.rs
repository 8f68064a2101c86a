//! The binary formats of stored graphs, spreads and answers.
//!
//! Each value is one postcard enum whose variant is the format's version. These types are
//! apart from those in memory, so that a change there cannot change what is stored. Never
//! edit a released variant: add one.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use whotold_core::diffusion::{Contact, Detail, Scene, Snapshot, State, Truth};
use whotold_core::error::{Error, Result};
use whotold_core::graph::{Adjacency, Graph, Names, Strings, Ties};
use whotold_core::oracle::{Answer, QuestionType, Reply, ReportedTime};

use crate::deal::Deal;

#[derive(Serialize, Deserialize)]
enum StoredGraph {
    V1(EdgesV1, NamesV1),
    V2(EdgesV1, NamesV1, TiesV1),
}

/// An investigation of release 0.1. Its later versions are in `case_codec.rs`.
#[derive(Deserialize)]
enum StoredScene {
    V1(SceneV1),
}

#[derive(Serialize, Deserialize)]
enum StoredSpread {
    V1 { scene: SceneV1, seed: u64, order: Vec<u32>, parents: Vec<u32> },
    V2 { scene: SceneV1, seed: u64, order: Vec<u32>, parents: Vec<u32>, course: CourseV1 },
}

#[derive(Serialize, Deserialize)]
enum StoredAnswers {
    V1(Vec<(u32, ReplyV1)>),
    V2(Vec<(u32, ReplyV2)>),
}

/// For each node, how many higher neighbours it has, and the gaps between them.
#[derive(Serialize, Deserialize)]
pub(super) struct EdgesV1 {
    counts: Vec<u32>,
    gaps: Vec<u32>,
}

/// All ids in one string with their lengths, or `None` for numbered nodes.
#[derive(Serialize, Deserialize)]
pub(super) struct NamesV1 {
    ids: Option<(String, Vec<u32>)>,
    labels: BTreeMap<u32, String>,
}

/// Weights and directions, with an entry for each neighbour of each node, in rising order.
#[derive(Serialize, Deserialize)]
pub(super) struct TiesV1 {
    /// Each weight's bits with their bytes reversed. The trailing zeros of a round number then
    /// lead, and postcard leaves them out: a count takes three bytes instead of eight.
    weights: Option<Vec<u64>>,
    /// Eight entries to a byte, the first in the lowest bit.
    arcs: Option<Vec<u8>>,
}

#[derive(Serialize, Deserialize)]
struct SceneV1 {
    edges: EdgesV1,
    degrees: Vec<u32>,
    names: NamesV1,
    frontier: Vec<u32>,
    healthy_degrees: Vec<u32>,
}

#[derive(Serialize, Deserialize)]
enum ReplyV1 {
    No,
    Yes,
    Neighbor(u32),
    IdentityDeclined,
    DirectionDeclined,
}

#[derive(Serialize, Deserialize)]
enum ReplyV2 {
    Plain(ReplyV1),
    Moment(f64),
}

/// What a game's spread has beyond the paper's model. A list is empty where it does not apply.
#[derive(Default, Serialize, Deserialize)]
struct CourseV1 {
    ages: Vec<f64>,
    /// By node: whether it has recovered, or is still active.
    recovered: Vec<bool>,
    /// By slot: the weight and the outward weight, each written as in [`TiesV1`].
    contacts: Vec<(u64, Option<u64>)>,
    redraws: u64,
    source_was_given: bool,
}

impl EdgesV1 {
    pub(super) fn of(adjacency: &Adjacency) -> Self {
        let mut counts = vec![0; adjacency.len()];
        let mut gaps = Vec::with_capacity(adjacency.edge_count());
        let mut last = 0;
        for (a, b) in adjacency.edges() {
            gaps.push(b - if counts[a as usize] == 0 { a } else { last });
            counts[a as usize] += 1;
            last = b;
        }
        Self { counts, gaps }
    }

    pub(super) fn restore(self) -> Adjacency {
        let mut edges = Vec::with_capacity(self.gaps.len());
        let mut gaps = self.gaps.into_iter();
        for (a, &count) in (0..).zip(&self.counts) {
            let mut b = a;
            for gap in gaps.by_ref().take(count as usize) {
                b += gap;
                edges.push((a, b));
            }
        }
        drop(gaps);
        Adjacency::from_edges(self.counts.len(), &edges)
    }
}

impl NamesV1 {
    pub(super) fn of(names: &Names) -> Self {
        let joined =
            |ids: &Strings| (ids.iter().collect(), ids.iter().map(|id| id.len() as u32).collect());
        Self { ids: names.ids().map(joined), labels: names.labels().clone() }
    }

    pub(super) fn restore(self) -> Names {
        let ids = self.ids.map(|(text, lengths)| {
            let mut rest = text.as_str();
            let split = |&length: &u32| {
                let id;
                (id, rest) = rest.split_at(length as usize);
                Cow::Borrowed(id)
            };
            lengths.iter().map(split).collect()
        });
        Names::new(ids, self.labels)
    }
}

impl TiesV1 {
    pub(super) fn of(Ties { weights, arcs }: &Ties) -> Self {
        let reversed = |weight: &f64| weight.to_bits().swap_bytes();
        let byte = |arcs: &[bool]| arcs.iter().rfold(0, |byte, &arc| byte << 1 | u8::from(arc));
        Self {
            weights: weights.as_ref().map(|weights| weights.iter().map(reversed).collect()),
            arcs: arcs.as_ref().map(|arcs| arcs.chunks(8).map(byte).collect()),
        }
    }

    pub(super) fn restore(self, entries: usize) -> Ties {
        let weight = |reversed: u64| f64::from_bits(reversed.swap_bytes());
        let bits = |byte: u8| (0..8).map(move |bit| byte >> bit & 1 == 1);
        Ties {
            weights: self.weights.map(|weights| weights.into_iter().map(weight).collect()),
            arcs: self.arcs.map(|bytes| bytes.into_iter().flat_map(bits).take(entries).collect()),
        }
    }
}

impl SceneV1 {
    fn of(scene: &Scene) -> Self {
        let snapshot = scene.snapshot();
        Self {
            edges: EdgesV1::of(snapshot.adjacency()),
            degrees: snapshot.adjacency().nodes().map(|node| snapshot.degree(node)).collect(),
            names: NamesV1::of(scene.names()),
            frontier: scene.frontier().to_vec(),
            healthy_degrees: scene.healthy_degrees().to_vec(),
        }
    }

    fn restore(self) -> Scene {
        let snapshot = Snapshot::new(self.edges.restore(), self.degrees);
        Scene::new(snapshot, self.names.restore(), self.frontier, self.healthy_degrees)
    }
}

pub(super) fn encode(value: &impl Serialize) -> Result<Vec<u8>> {
    postcard::to_stdvec(value).map_err(Error::internal)
}

pub(super) fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T> {
    postcard::from_bytes(bytes).map_err(damaged)
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::internal(cause).at("damaged stored data")
}

pub fn encode_graph(graph: &Graph) -> Result<Vec<u8>> {
    let (edges, names) = (EdgesV1::of(graph.adjacency()), NamesV1::of(graph.names()));
    encode(&StoredGraph::V2(edges, names, TiesV1::of(graph.ties())))
}

pub fn decode_graph(bytes: &[u8]) -> Result<Graph> {
    match decode(bytes)? {
        StoredGraph::V1(edges, names) => Ok(Graph::new(edges.restore(), names.restore())),
        StoredGraph::V2(edges, names, ties) => {
            let graph = Graph::new(edges.restore(), names.restore());
            let ties = ties.restore(2 * graph.edge_count());
            graph.with_ties(ties).map_err(damaged)
        }
    }
}

pub(super) fn decode_scene(bytes: &[u8]) -> Result<Scene> {
    let StoredScene::V1(scene) = decode(bytes)?;
    Ok(scene.restore())
}

pub fn encode_deal(deal: &Deal) -> Result<Vec<u8>> {
    let (Truth { order, parents, ages, .. }, detail) =
        (deal.truth.clone(), deal.scene.snapshot().detail());
    let reversed = |weight: f64| weight.to_bits().swap_bytes();
    let contact = |contact: &Contact| (reversed(contact.weight), contact.outward.map(reversed));
    let course = CourseV1 {
        ages,
        recovered: detail.states.iter().map(|&state| state == State::Recovered).collect(),
        contacts: detail.contacts.iter().map(contact).collect(),
        redraws: deal.redraws,
        source_was_given: deal.source_was_given,
    };
    encode(&StoredSpread::V2 {
        scene: SceneV1::of(&deal.scene),
        seed: deal.seed,
        order,
        parents,
        course,
    })
}

pub fn decode_deal(bytes: &[u8]) -> Result<Deal> {
    let (scene, seed, order, parents, course) = match decode(bytes)? {
        StoredSpread::V1 { scene, seed, order, parents } => {
            (scene, seed, order, parents, CourseV1::default())
        }
        StoredSpread::V2 { scene, seed, order, parents, course } => {
            (scene, seed, order, parents, course)
        }
    };
    let CourseV1 { ages, recovered, contacts, redraws, source_was_given } = course;
    let mut scene = scene.restore();
    if !(recovered.is_empty() && contacts.is_empty()) {
        let state = |recovered| if recovered { State::Recovered } else { State::Active };
        let weight = |reversed: u64| f64::from_bits(reversed.swap_bytes());
        let contact = |(both, outward): (u64, Option<u64>)| Contact {
            weight: weight(both),
            outward: outward.map(weight),
        };
        let (states, contacts) =
            (recovered.into_iter().map(state), contacts.into_iter().map(contact));
        scene = scene
            .with_detail(Detail::new(states.collect(), contacts.collect(), 0))
            .map_err(damaged)?;
    }
    let truth = Truth::new(order, parents).with_ages(ages);
    Ok(Deal { scene: scene.into(), truth, seed, redraws, source_was_given })
}

pub fn encode_answers(answers: &[Answer]) -> Result<Vec<u8>> {
    let stored = answers.iter().map(|answer| {
        let reply = match answer.reply {
            Reply::Identity(false) => ReplyV1::No,
            Reply::Identity(true) => ReplyV1::Yes,
            Reply::Direction(slot) => ReplyV1::Neighbor(slot),
            Reply::Declined(QuestionType::Identity) => ReplyV1::IdentityDeclined,
            Reply::Declined(QuestionType::Direction) => ReplyV1::DirectionDeclined,
            Reply::Time(time) if time.length == 0.0 => {
                return Ok((answer.node, ReplyV2::Moment(time.start)));
            }
            other => return Err(Error::internal(format!("{other:?} has no stored form"))),
        };
        Ok((answer.node, ReplyV2::Plain(reply)))
    });
    encode(&StoredAnswers::V2(stored.collect::<Result<_>>()?))
}

pub fn decode_answers(bytes: &[u8]) -> Result<Vec<Answer>> {
    let plain = |reply| match reply {
        ReplyV1::No => Reply::Identity(false),
        ReplyV1::Yes => Reply::Identity(true),
        ReplyV1::Neighbor(slot) => Reply::Direction(slot),
        ReplyV1::IdentityDeclined => Reply::Declined(QuestionType::Identity),
        ReplyV1::DirectionDeclined => Reply::Declined(QuestionType::Direction),
    };
    let any = |reply| match reply {
        ReplyV2::Plain(reply) => plain(reply),
        ReplyV2::Moment(time) => Reply::Time(ReportedTime::at(time)),
    };
    Ok(match decode(bytes)? {
        StoredAnswers::V1(stored) => {
            stored.into_iter().map(|(node, reply)| Answer { node, reply: plain(reply) }).collect()
        }
        StoredAnswers::V2(stored) => {
            stored.into_iter().map(|(node, reply)| Answer { node, reply: any(reply) }).collect()
        }
    })
}

#[cfg(test)]
mod tests {
    use whotold_core::graph::GraphBuilder;
    use whotold_core::limits::Limits;

    use super::*;

    #[test]
    fn a_graph_keeps_its_weights_and_directions() {
        let ties = [("e", "a", 0.1), ("a", "e", 3.0), ("c", "b", 0.0), ("b", "e", 1e100)];
        let ties = [&ties[..], &[("d", "a", 5e-324), ("c", "d", 2.5)]].concat();
        for (weighted, directed) in [(false, false), (true, false), (false, true), (true, true)] {
            let limits = Limits::default();
            let mut builder = GraphBuilder::new(&limits);
            for &(a, b, weight) in &ties {
                let (a, b) = (builder.node(a).unwrap(), builder.node(b).unwrap());
                builder.tie(a, b, weighted.then_some(weight), directed).unwrap();
            }
            let graph = builder.finish().graph;
            let restored = decode_graph(&encode_graph(&graph).unwrap()).unwrap();
            assert_eq!((restored.is_weighted(), restored.is_directed()), (weighted, directed));
            assert_eq!(restored.ties(), graph.ties());
            assert!(restored.edges().eq(graph.edges()));
        }
    }
}
