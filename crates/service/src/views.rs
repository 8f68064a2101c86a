//! Ways to look at a snapshot: whole, laid out, in summary, or one node at a time.

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize, Serializer};
use utoipa::{IntoParams, ToSchema};
use whotold_casework::graph_of_scene;
use whotold_core::diffusion::{Scene, State};
use whotold_core::error::{Error, Result};
use whotold_core::graph::Node;
use whotold_core::inference::{self, Prior};

use crate::analysis::Subject;
use crate::layout::{self, LayoutKind};
use crate::sessions::check_assist;
use crate::ties::{Tie, ties};
use crate::{Caller, Service};

/// The most nodes in a layout.
const DRAWN_NODES: usize = 5000;

/// The options of [`Service::snapshot`].
#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct SnapshotQuery {
    /// Adds the healthy neighbours and the edges to them.
    #[serde(default)]
    #[param(required = false)]
    pub frontier: bool,
    /// Adds the weights and directions of the edges, where the graph has any.
    #[serde(default)]
    #[param(required = false)]
    pub ties: bool,
}

/// What the querier may see. Ids and the order of the lists say nothing about the source.
#[derive(Serialize, ToSchema)]
#[schema(as = Snapshot, example = json!({
    "nodes": [{"id": "0", "degree": 3, "infected": true}, {"id": "1", "degree": 3, "infected": true}],
    "edges": [["0", "1"]]
}))]
pub struct SnapshotView {
    #[schema(value_type = Vec<SnapshotNode>)]
    #[serde(serialize_with = "serialize_nodes")]
    nodes: Shown,
    /// Pairs of node ids.
    #[schema(value_type = Vec<Vec<String>>)]
    #[serde(serialize_with = "serialize_edges")]
    edges: Shown,
    /// Present with `ties=true`.
    #[schema(value_type = Option<Vec<Tie>>)]
    #[serde(serialize_with = "serialize_ties", skip_serializing_if = "Option::is_none")]
    ties: Option<Arc<Scene>>,
}

/// A scene, and whether its healthy nodes are shown. It is written out as it is serialized,
/// because a list of ten million edges would be large.
type Shown = (Arc<Scene>, bool);

fn serialize_nodes<S: Serializer>((scene, frontier): &Shown, out: S) -> Result<S::Ok, S::Error> {
    let count = if *frontier { scene.node_count() } else { scene.snapshot().node_count() };
    out.collect_seq((0..count as Node).map(|node| SnapshotNode::new(scene, node)))
}

fn serialize_edges<S: Serializer>((scene, frontier): &Shown, out: S) -> Result<S::Ok, S::Error> {
    let infected = scene.snapshot().adjacency();
    let to_healthy = (infected.nodes().filter(|_| *frontier))
        .flat_map(|a| scene.healthy_neighbors(a).iter().map(move |&b| (a, b)));
    let ids = |(a, b)| -> [Cow<'_, str>; 2] { [scene.id(a), scene.id(b)] };
    out.collect_seq(infected.edges().chain(to_healthy).map(ids))
}

fn serialize_ties<S: Serializer>(scene: &Option<Arc<Scene>>, out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(scene.iter().flat_map(|scene| ties(scene, |_| true)))
}

/// A node as the querier sees it.
#[derive(Serialize, ToSchema)]
pub struct SnapshotNode {
    /// The node's id.
    pub id: String,
    /// The name that the graph's file gave the node, if it differs from the id.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// In the whole graph.
    pub degree: u32,
    /// Whether it is known to have heard the rumor.
    pub infected: bool,
    /// Present if it is `active`, `recovered` or `unknown`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state: Option<State>,
}

impl SnapshotNode {
    fn new(scene: &Scene, node: Node) -> Self {
        let state = state(scene, node);
        Self {
            id: scene.id(node).into_owned(),
            label: scene.label(node).map(str::to_owned),
            degree: scene.degree(node),
            infected: state.is_case(),
            state: (!matches!(state, State::Infected | State::Healthy)).then_some(state),
        }
    }
}

fn state(scene: &Scene, node: Node) -> State {
    if scene.is_infected(node) { scene.snapshot().state(node) } else { State::Healthy }
}

/// How many nodes of the snapshot are known to have heard, and how many are of unknown state.
fn census(scene: &Scene) -> (usize, usize) {
    let states = &scene.snapshot().detail().states;
    let unknown = states.iter().filter(|&&state| state == State::Unknown).count();
    (scene.snapshot().node_count() - unknown, unknown)
}

/// The options of [`Service::neighbors`].
#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct NeighborsQuery {
    /// A node that has heard, or may have.
    #[param(example = "17")]
    pub node: String,
    /// The most neighbours to list; by default all.
    pub top: Option<usize>,
}

/// One node and those next to it.
#[derive(Serialize, ToSchema)]
pub struct Neighborhood {
    /// The node that was asked about.
    pub node: SnapshotNode,
    /// How many of its neighbours are infected.
    pub infected_neighbors: usize,
    /// The infected ones first, and the healthy ones last.
    pub neighbors: Vec<SnapshotNode>,
    /// The edge to each of them, where the graph has weights or directions.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub ties: Vec<Tie>,
}

/// The size and shape of a snapshot.
#[derive(Serialize)]
pub struct SnapshotSummary {
    /// How many nodes are infected.
    pub infected: usize,
    /// How many more may be, if there are any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unknown: Option<usize>,
    /// How many edges join two of all those.
    pub edges: usize,
    /// How many healthy nodes have an infected neighbour.
    pub healthy_neighbors: usize,
    /// Whether the infected nodes form no cycle.
    pub is_tree: bool,
}

/// The options of [`Service::layout`].
#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct LayoutQuery {
    /// The most nodes to place. Of a larger snapshot, the region round the likeliest is placed.
    #[param(default = 5000, minimum = 1, maximum = 5000)]
    pub nodes: Option<usize>,
    /// Also places the healthy neighbours, if `nodes` leaves room for them all.
    #[serde(default)]
    #[param(required = false)]
    pub frontier: bool,
}

/// Positions for drawing those who have heard, or may have. They depend on nothing hidden.
#[derive(Serialize, ToSchema)]
pub struct SnapshotLayout {
    /// How the positions were found.
    pub kind: LayoutKind,
    /// The nodes that are drawn.
    pub nodes: Vec<PlacedNode>,
    /// Pairs of positions in `nodes`.
    #[schema(value_type = Vec<Vec<u32>>)]
    pub edges: Vec<(Node, Node)>,
    /// The infected nodes of the whole snapshot.
    pub infected: usize,
    /// Its nodes of unknown state.
    pub unknown: usize,
    /// Whether `nodes` is only the likely region of the snapshot.
    pub partial: bool,
    /// Edges among `nodes` that were left out, because there are too many to draw.
    pub edges_left_out: usize,
}

/// A node with its position.
#[derive(Serialize, ToSchema)]
pub struct PlacedNode {
    /// Which node.
    #[serde(flatten)]
    pub node: SnapshotNode,
    /// From −1 to 1.
    pub x: f32,
    /// From −1 to 1.
    pub y: f32,
}

impl Service {
    pub(crate) async fn scene_of(&self, caller: &Caller, subject: Subject) -> Result<Arc<Scene>> {
        match subject {
            Subject::Session(id) => {
                self.visible_session(caller, id).await?;
                Ok(self.game(id).await?.scene.clone())
            }
            Subject::Investigation(id) => Ok(self.bare_dossier(caller, id).await?.scene().clone()),
        }
    }

    /// The infected nodes and the edges among them.
    pub async fn snapshot(
        &self,
        caller: &Caller,
        subject: Subject,
        query: SnapshotQuery,
    ) -> Result<SnapshotView> {
        let shown = (self.scene_of(caller, subject).await?, query.frontier);
        Ok(SnapshotView {
            ties: query.ties.then(|| shown.0.clone()),
            nodes: shown.clone(),
            edges: shown,
        })
    }

    /// The size and shape of the snapshot.
    pub async fn summary(&self, caller: &Caller, subject: Subject) -> Result<SnapshotSummary> {
        let scene = self.scene_of(caller, subject).await?;
        let (snapshot, (infected, unknown)) = (scene.snapshot(), census(&scene));
        Ok(SnapshotSummary {
            infected,
            unknown: (unknown > 0).then_some(unknown),
            edges: snapshot.adjacency().edge_count(),
            healthy_neighbors: scene.healthy_degrees().len(),
            is_tree: snapshot.is_tree(),
        })
    }

    /// One infected node's neighbours.
    pub async fn neighbors(
        &self,
        caller: &Caller,
        subject: Subject,
        query: NeighborsQuery,
    ) -> Result<Neighborhood> {
        let scene = self.scene_of(caller, subject).await?;
        self.compute(move |_| {
            let node = scene.find_infected(&query.node)?;
            let (cases, others): (Vec<_>, Vec<_>) =
                scene.neighbors(node).partition(|&other| state(&scene, other).is_case());
            let listed = cases.iter().chain(&others).copied().take(query.top.unwrap_or(usize::MAX));
            let mut own: hashbrown::HashMap<_, _> =
                scene.neighbors(node).zip(ties(&scene, |from| from == node)).collect();
            Ok(Neighborhood {
                node: SnapshotNode::new(&scene, node),
                infected_neighbors: cases.len(),
                ties: listed.clone().filter_map(|other| own.remove(&other)).collect(),
                neighbors: listed.map(|neighbor| SnapshotNode::new(&scene, neighbor)).collect(),
            })
        })
        .await
    }

    /// Positions for drawing the snapshot.
    pub async fn layout(
        &self,
        caller: &Caller,
        subject: Subject,
        query: LayoutQuery,
    ) -> Result<SnapshotLayout> {
        let knowledge = self.knowledge(caller, subject).await?;
        let most = query.nodes.unwrap_or(DRAWN_NODES);
        if !(1..=DRAWN_NODES).contains(&most) {
            let detail = format!("nodes is {most}; it must be from 1 to {DRAWN_NODES}");
            return Err(Error::invalid(detail));
        }
        let partial = knowledge.evidence.scene.snapshot().node_count() > most;
        let law = match partial && check_assist(knowledge.seat, "").is_ok() {
            true => Some(self.source_law(&knowledge, 1.0).await?.probabilities),
            false => None,
        };
        self.compute(move |stop| {
            let (scene, snapshot) =
                (&knowledge.evidence.scene, knowledge.evidence.scene.snapshot());
            let whole =
                (query.frontier && scene.node_count() <= most).then(|| graph_of_scene(scene));
            let graph = whole.as_ref().map_or(snapshot.adjacency(), |graph| graph.adjacency());
            let region = match law {
                Some(law) => layout::likely_region(graph, &law, most),
                None if partial => {
                    let scores =
                        inference::scores(Prior::default_for(snapshot), snapshot, 0, stop)?;
                    layout::likely_region(graph, &scores.values, most)
                }
                None => graph.nodes().collect(),
            };
            let (drawn, (infected, unknown)) =
                (layout::layout(graph, &region, stop)?, census(scene));
            let place = |(&node, [x, y]): (&Node, [f32; 2])| PlacedNode {
                node: SnapshotNode::new(scene, node),
                x,
                y,
            };
            Ok(SnapshotLayout {
                kind: drawn.kind,
                nodes: region.iter().zip(drawn.positions).map(place).collect(),
                edges: drawn.edges,
                infected,
                unknown,
                partial,
                edges_left_out: drawn.edges_left_out,
            })
        })
        .await
    }
}
