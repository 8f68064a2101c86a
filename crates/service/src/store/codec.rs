//! The binary formats of stored graphs, spreads and answers.
//!
//! Each value is one postcard enum whose variant is the format's version. These types are
//! apart from those in memory, so that a change there cannot change what is stored. Never
//! edit a released variant: add one.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use whotold_core::diffusion::{Scene, Snapshot, Truth};
use whotold_core::error::{Error, Result};
use whotold_core::graph::{Adjacency, Graph, Names, Strings, Ties};
use whotold_core::oracle::{Answer, QuestionType, Reply};

#[derive(Serialize, Deserialize)]
enum StoredGraph {
    V1(EdgesV1, NamesV1),
    V2(EdgesV1, NamesV1, TiesV1),
}

#[derive(Serialize, Deserialize)]
enum StoredScene {
    V1(SceneV1),
}

#[derive(Serialize, Deserialize)]
enum StoredSpread {
    V1 { scene: SceneV1, seed: u64, order: Vec<u32>, parents: Vec<u32> },
}

#[derive(Serialize, Deserialize)]
enum StoredAnswers {
    V1(Vec<(u32, ReplyV1)>),
}

/// For each node, how many higher neighbours it has, and the gaps between them.
#[derive(Serialize, Deserialize)]
struct EdgesV1 {
    counts: Vec<u32>,
    gaps: Vec<u32>,
}

/// All ids in one string with their lengths, or `None` for numbered nodes.
#[derive(Serialize, Deserialize)]
struct NamesV1 {
    ids: Option<(String, Vec<u32>)>,
    labels: BTreeMap<u32, String>,
}

/// Weights and directions, with an entry for each neighbour of each node, in rising order.
#[derive(Serialize, Deserialize)]
struct TiesV1 {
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

impl EdgesV1 {
    fn of(adjacency: &Adjacency) -> Self {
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

    fn restore(self) -> Adjacency {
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
    fn of(names: &Names) -> Self {
        let joined =
            |ids: &Strings| (ids.iter().collect(), ids.iter().map(|id| id.len() as u32).collect());
        Self { ids: names.ids().map(joined), labels: names.labels().clone() }
    }

    fn restore(self) -> Names {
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
    fn of(Ties { weights, arcs }: &Ties) -> Self {
        let reversed = |weight: &f64| weight.to_bits().swap_bytes();
        let byte = |arcs: &[bool]| arcs.iter().rfold(0, |byte, &arc| byte << 1 | u8::from(arc));
        Self {
            weights: weights.as_ref().map(|weights| weights.iter().map(reversed).collect()),
            arcs: arcs.as_ref().map(|arcs| arcs.chunks(8).map(byte).collect()),
        }
    }

    fn restore(self, entries: usize) -> Ties {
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

fn encode(value: &impl Serialize) -> Result<Vec<u8>> {
    postcard::to_stdvec(value).map_err(Error::internal)
}

fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T> {
    postcard::from_bytes(bytes).map_err(damaged)
}

fn damaged(cause: impl std::fmt::Display) -> Error {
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

pub fn encode_scene(scene: &Scene) -> Result<Vec<u8>> {
    encode(&StoredScene::V1(SceneV1::of(scene)))
}

pub fn decode_scene(bytes: &[u8]) -> Result<Scene> {
    let StoredScene::V1(scene) = decode(bytes)?;
    Ok(scene.restore())
}

pub fn encode_spread(scene: &Scene, truth: &Truth, seed: u64) -> Result<Vec<u8>> {
    let (order, parents) = (truth.order.clone(), truth.parents.clone());
    encode(&StoredSpread::V1 { scene: SceneV1::of(scene), seed, order, parents })
}

pub fn decode_spread(bytes: &[u8]) -> Result<(Scene, Truth, u64)> {
    let StoredSpread::V1 { scene, seed, order, parents } = decode(bytes)?;
    Ok((scene.restore(), Truth::new(order, parents), seed))
}

pub fn encode_answers(answers: &[Answer]) -> Result<Vec<u8>> {
    let stored = answers.iter().map(|answer| {
        let reply = match answer.reply {
            Reply::Identity(false) => ReplyV1::No,
            Reply::Identity(true) => ReplyV1::Yes,
            Reply::Direction(slot) => ReplyV1::Neighbor(slot),
            Reply::Declined(QuestionType::Identity) => ReplyV1::IdentityDeclined,
            Reply::Declined(QuestionType::Direction) => ReplyV1::DirectionDeclined,
            other => return Err(Error::internal(format!("{other:?} has no stored form"))),
        };
        Ok((answer.node, reply))
    });
    encode(&StoredAnswers::V1(stored.collect::<Result<_>>()?))
}

pub fn decode_answers(bytes: &[u8]) -> Result<Vec<Answer>> {
    let StoredAnswers::V1(stored) = decode(bytes)?;
    let answers = stored.into_iter().map(|(node, reply)| {
        let reply = match reply {
            ReplyV1::No => Reply::Identity(false),
            ReplyV1::Yes => Reply::Identity(true),
            ReplyV1::Neighbor(slot) => Reply::Direction(slot),
            ReplyV1::IdentityDeclined => Reply::Declined(QuestionType::Identity),
            ReplyV1::DirectionDeclined => Reply::Declined(QuestionType::Direction),
        };
        Answer { node, reply }
    });
    Ok(answers.collect())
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
