//! The people of a case and their contacts.

use std::collections::BTreeMap;
use std::sync::Arc;

use hashbrown::HashMap;
use serde::Serialize;
use utoipa::ToSchema;
use whotold_core::diffusion::{Scene, State};
use whotold_core::error::Result;
use whotold_core::graph::{Adjacency, Graph, Names, Node, Ties};
use whotold_core::limits::Limits;
use whotold_formats::{CaseReport, Others, Time};

use crate::settings::Settings;

/// A case copies a graph of up to this many nodes and edges together, which is a few megabytes.
/// Of a larger one it copies that much round the spread, so that its cost follows the spread.
const COPIED: usize = 1_000_000;

/// Someone whose state is listed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Person {
    /// Their node in the roster's graph.
    pub node: Node,
    /// Whether they have heard.
    pub state: State,
    /// When they heard. A healthy person has no time.
    pub time: Option<Time>,
}

/// A person of an investigation.
#[derive(Debug, Serialize, ToSchema)]
pub struct ListedPerson {
    /// Their id.
    pub id: String,
    /// Their name, if it differs from the id.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// Whether they have heard.
    pub state: State,
    /// When they heard.
    #[schema(required)]
    pub time: Option<Time>,
}

/// Everyone in a case, with their contacts.
#[derive(Clone, Debug)]
pub struct Roster {
    /// The case's own graph.
    pub graph: Arc<Graph>,
    /// The listed people, in rising order of their nodes.
    pub people: Vec<Person>,
    /// For each person with contacts that the graph lacks: how many those are.
    pub untraced: BTreeMap<Node, u32>,
    /// How many people of the original graph this one lacks.
    pub left_out: u64,
    /// What to keep in mind about where the record came from.
    pub notes: Vec<String>,
    /// How the files were read, if the case came from files.
    pub import: Option<Arc<CaseReport>>,
}

impl Roster {
    /// The roster of a whole graph. `people` may be in any order, and has nobody twice.
    pub fn new(graph: Arc<Graph>, mut people: Vec<Person>) -> Self {
        people.sort_unstable_by_key(|person| person.node);
        let (untraced, notes) = Default::default();
        Self { graph, people, untraced, left_out: 0, notes, import: None }
    }

    /// The roster behind a scene in which everyone is infected or healthy. Without the `original`
    /// graph, the contacts among healthy people are untraced.
    pub fn of_scene(scene: &Scene, original: Option<Arc<Graph>>) -> Self {
        let cases = scene.snapshot().adjacency().nodes();
        let case = |node| Person { node, state: State::Infected, time: None };
        if let Some(graph) = original {
            let people = cases.filter_map(|node| graph.find(&scene.id(node))).map(case).collect();
            return Self::new(graph, people).trimmed(scene);
        }
        let graph = graph_of_scene(scene);
        let lacking = |node| scene.degree(node) - graph.adjacency().neighbors(node).len() as u32;
        let untraced = graph.adjacency().nodes().map(|node| (node, lacking(node)));
        let untraced = untraced.filter(|&(_, count)| count > 0).collect();
        Self { untraced, ..Self::new(Arc::new(graph), cases.map(case).collect()) }
    }

    pub(crate) fn place(&self, node: Node) -> Result<usize, usize> {
        self.people.binary_search_by_key(&node, |person| person.node)
    }

    /// What is known of anyone in the graph, listed or not.
    pub fn person(&self, node: Node, others: Others) -> Person {
        let state = if others == Others::Unknown { State::Unknown } else { State::Healthy };
        self.place(node).map_or(Person { node, state, time: None }, |place| self.people[place])
    }

    /// A person as a response shows them.
    pub fn describe(&self, Person { node, state, time }: Person) -> ListedPerson {
        let label = self.graph.label(node).map(str::to_owned);
        ListedPerson { id: self.graph.id(node).into_owned(), label, state, time }
    }

    /// Lists these people, each in place of any earlier entry for them.
    pub(crate) fn list(&mut self, people: impl IntoIterator<Item = Person>) {
        let all = self.people.drain(..).chain(people).map(|person| (person.node, person));
        self.people = all.collect::<BTreeMap<_, _>>().into_values().collect();
    }

    /// The part of the graph that the spread could have reached.
    pub(crate) fn scene(&self, settings: &Settings, limits: &Limits) -> Result<Scene> {
        let people: Vec<_> = self.people.iter().map(|person| (person.node, person.state)).collect();
        let unknown = settings.others == Others::Unknown;
        // The shuffle only has to be fair, so it need not follow the sampler's seed.
        let scene = Scene::of_record(&self.graph, &people, unknown, &settings.spread, 0, limits)?;
        if self.untraced.is_empty() && self.left_out == 0 {
            return Ok(scene);
        }
        let untraced = |node| self.untraced.get(&self.graph.find(&scene.id(node))?).copied();
        let healthy = scene.snapshot().node_count() as Node..scene.node_count() as Node;
        let degrees =
            healthy.map(|node| scene.degree(node).saturating_add(untraced(node).unwrap_or(0)));
        let mut detail = scene.snapshot().detail().clone();
        detail.population = detail.population.saturating_add(self.left_out);
        let (snapshot, names) = (scene.snapshot().clone(), scene.names().clone());
        Scene::new(snapshot, names, scene.frontier().to_vec(), degrees.collect())
            .with_detail(detail)
    }

    /// Cuts a large graph down to the listed people, the scene, and whoever is nearest to it.
    pub(crate) fn trimmed(self, scene: &Scene) -> Self {
        self.trimmed_to(scene, COPIED)
    }

    fn trimmed_to(self, scene: &Scene, room: usize) -> Self {
        let (graph, adjacency) = (&self.graph, self.graph.adjacency());
        if graph.node_count() + graph.edge_count() <= room {
            return self;
        }
        let snapshot = scene.snapshot().adjacency().nodes();
        let mut kept: Vec<Node> = snapshot.filter_map(|node| graph.find(&scene.id(node))).collect();
        let mut places: HashMap<Node, Node> = kept.iter().map(|&node| (node, 0)).collect();
        let (mut edges, mut next) = (Vec::new(), 0);
        while next < kept.len()
            && (next < scene.snapshot().node_count() || kept.len() + edges.len() / 2 < room)
        {
            let node = kept[next];
            for &other in adjacency.neighbors(node) {
                kept.extend(places.insert(other, 0).is_none().then_some(other));
                edges.push((node, other));
            }
            next += 1;
        }
        kept.extend(self.people.iter().map(|person| person.node));
        // In their old order, so that the scene stays as it is.
        kept.sort_unstable();
        kept.dedup();
        places.extend(kept.iter().copied().zip(0..));
        edges.iter_mut().for_each(|(a, b)| (*a, *b) = (places[a], places[b]));
        let part = subgraph(graph, &kept, &edges);
        let degree = |graph: &Graph, node| graph.adjacency().neighbors(node).len() as u32;
        let lacking = (0..).zip(&kept).map(|(node, &old)| {
            let earlier = self.untraced.get(&old).copied().unwrap_or(0);
            (node, earlier.saturating_add(degree(graph, old) - degree(&part, node)))
        });
        let renumbered = |person: &Person| Person { node: places[&person.node], ..*person };
        Self {
            people: self.people.iter().map(renumbered).collect(),
            untraced: lacking.filter(|&(_, count)| count > 0).collect(),
            left_out: self.left_out.saturating_add((graph.node_count() - kept.len()) as u64),
            graph: Arc::new(part),
            ..self
        }
    }
}

/// The graph on `nodes`, with some of their `edges`, whose ends are places in `nodes`.
fn subgraph(graph: &Graph, nodes: &[Node], edges: &[(Node, Node)]) -> Graph {
    let adjacency = Adjacency::from_edges(nodes.len(), edges);
    let old_edges = || {
        let ends =
            adjacency.nodes().flat_map(|a| adjacency.neighbors(a).iter().map(move |&b| (a, b)));
        ends.filter_map(|(a, b)| graph.adjacency().edge(nodes[a as usize], nodes[b as usize]))
    };
    let ties = Ties {
        weights: graph.ties().weights.as_ref().map(|all| old_edges().map(|at| all[at]).collect()),
        arcs: graph.ties().arcs.as_ref().map(|all| old_edges().map(|at| all[at]).collect()),
    };
    let labels = (0..).zip(nodes).filter_map(|(new, &old)| Some((new, graph.label(old)?.into())));
    let names =
        Names::new(Some(nodes.iter().map(|&old| graph.id(old)).collect()), labels.collect());
    let part = Graph::new(adjacency, names).with_ties(ties);
    part.expect("each edge of the part is an edge of the graph")
}

/// The graph of a scene's nodes, healthy ones included, under the scene's own numbering.
pub fn graph_of_scene(scene: &Scene) -> Graph {
    let inner = scene.snapshot().adjacency();
    let outward = |a| scene.healthy_neighbors(a).iter().map(move |&b| (a, b));
    let edges: Vec<_> = inner.edges().chain(inner.nodes().flat_map(outward)).collect();
    Graph::new(Adjacency::from_edges(scene.node_count(), &edges), scene.names().clone())
}

#[cfg(test)]
mod tests {
    use whotold_core::graph::GraphBuilder;

    use super::*;

    #[test]
    fn a_trimmed_graph_gives_the_same_scene() -> Result<()> {
        let limits = Limits::default();
        let mut builder = GraphBuilder::new(&limits);
        for (a, b) in (0..200).flat_map(|a| [(a, a + 1), (a + 3, a)]) {
            let ends = (builder.node(&format!("n{a}"))?, builder.node(&format!("n{b}"))?);
            builder.tie(ends.0, ends.1, Some(f64::from(a + 2 * b)), true)?;
        }
        let person = |(node, state)| Person { node, state, time: None };
        let people = [(100, State::Infected), (101, State::Active), (5, State::Healthy)];
        let whole = Roster::new(Arc::new(builder.finish().graph), people.map(person).to_vec());
        let scene = whole.scene(&Settings::default(), &limits)?;
        for room in [1, 60] {
            let part = whole.clone().trimmed_to(&scene, room);
            assert!(part.graph.node_count() < 40 && !part.untraced.is_empty());
            assert_eq!(part.graph.id(part.people[0].node), whole.graph.id(5));
            let again = part.scene(&Settings::default(), &limits)?;
            assert_eq!(again.snapshot(), scene.snapshot());
            assert_eq!(again.frontier(), scene.frontier());
            assert_eq!(again.healthy_degrees(), scene.healthy_degrees());
        }
        Ok(())
    }
}
