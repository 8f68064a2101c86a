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
use whotold_core::graph::{Adjacency, Graph, Names, Strings};
use whotold_core::oracle::{Answer, QuestionType, Reply};

#[derive(Serialize, Deserialize)]
enum StoredGraph {
    V1(EdgesV1, NamesV1),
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
    postcard::from_bytes(bytes).map_err(|error| Error::internal(error).at("damaged stored data"))
}

pub fn encode_graph(graph: &Graph) -> Result<Vec<u8>> {
    encode(&StoredGraph::V1(EdgesV1::of(graph.adjacency()), NamesV1::of(graph.names())))
}

pub fn decode_graph(bytes: &[u8]) -> Result<Graph> {
    let StoredGraph::V1(edges, names) = decode(bytes)?;
    Ok(Graph::new(edges.restore(), names.restore()))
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
