//! The scene of a real record, in which some states may be unknown.

use hashbrown::HashMap;
use rand::seq::SliceRandom;

use super::spread::check_edges;
use super::{Contact, Detail, Scene, SpreadModel, State};
use crate::error::{Error, Result, quoted};
use crate::graph::{Graph, Node};
use crate::limits::{Limits, within};
use crate::random::{Purpose, stream};

/// How many people an error names before it counts the rest.
const NAMED: usize = 10;

impl Scene {
    /// The scene in which the listed `people` have these states. Everyone else is healthy, or of
    /// unknown state if `others_unknown`. A person who is listed twice has the later state.
    ///
    /// The snapshot holds the listed people who are not healthy, and the unlisted ones whom the
    /// spread could have reached under `model`. The cost follows their number, not the graph's.
    /// With only `infected` people in one piece, the nodes are numbered as by [`Scene::observed`].
    ///
    /// ```
    /// use whotold_core::diffusion::{Scene, SpreadModel, State};
    /// use whotold_core::graph::Graph;
    /// use whotold_core::limits::Limits;
    ///
    /// // On a line, the healthy node 2 shields node 3 from the case at node 0.
    /// let line = Graph::numbered(4, &[(0, 1), (1, 2), (2, 3)]);
    /// let people = [(0, State::Infected), (2, State::Healthy)];
    /// let model = SpreadModel::default();
    /// let scene = Scene::of_record(&line, &people, true, &model, 1, &Limits::default())?;
    /// assert_eq!(scene.snapshot().node_count(), 2);
    /// assert_eq!(scene.snapshot().state(scene.find_infected("1")?), State::Unknown);
    /// # Ok::<(), whotold_core::error::Error>(())
    /// ```
    pub fn of_record(
        graph: &Graph,
        people: &[(Node, State)],
        others_unknown: bool,
        model: &SpreadModel,
        seed: u64,
        limits: &Limits,
    ) -> Result<Self> {
        let mut states: HashMap<Node, State> = people.iter().copied().collect();
        if states.keys().any(|&node| node as usize >= graph.node_count()) {
            return Err(Error::invalid("a listed person is not a node of the graph"));
        }
        if !states.values().any(|state| state.is_case()) {
            return Err(Error::invalid(
                "nobody is known to have heard; list at least one person as infected",
            ));
        }
        let listed = states.iter().filter(|(_, state)| **state != State::Healthy);
        let mut nodes: Vec<Node> = listed.map(|(&node, _)| node).collect();
        let mut add = |node: Node, nodes: &mut Vec<Node>| {
            if states.try_insert(node, State::Unknown).is_ok() {
                nodes.push(node);
            }
            let what = "the number of people who have heard or may have";
            within(what, nodes.len() as u64, "infected", limits.infected)
        };
        if others_unknown && model.introductions {
            graph.adjacency().nodes().try_for_each(|node| add(node, &mut nodes))?;
        }
        let (mut next, mut degrees) = (0, 0);
        while let Some(&node) = nodes.get(next) {
            let neighbors = graph.adjacency().neighbors(node);
            (next, degrees) = (next + 1, degrees + neighbors.len() as u64);
            check_edges(degrees, limits)?;
            if others_unknown {
                neighbors.iter().try_for_each(|&other| add(other, &mut nodes))?;
            }
        }
        within("the infected count", nodes.len() as u64, "infected", limits.infected)?;
        nodes.sort_by_cached_key(|&node| graph.id(node));
        nodes.shuffle(&mut stream(seed, 0, Purpose::Shuffle));
        let mut states: Vec<State> = nodes.iter().map(|node| states[node]).collect();
        if states.iter().all(|&state| state == State::Infected) {
            states.clear();
        }
        let scene = Self::on_graph(graph, &nodes);
        let contacts = contacts(graph, &nodes, scene.snapshot());
        scene.with_detail(Detail::new(states, contacts, graph.node_count() as u64))
    }

    /// Puts the names of the people whom an error blames before its message.
    pub fn name_people(&self, error: Error) -> Error {
        let people = error.conflict().map_or(&[][..], |conflict| &conflict.people);
        if people.is_empty() {
            return error;
        }
        let mut ids: Vec<_> = people.iter().map(|&node| (self.id(node), node)).collect();
        ids.sort_unstable();
        let name = |(id, node): &(std::borrow::Cow<str>, Node)| match self.label(*node) {
            Some(label) => format!("{} ({})", quoted(id), quoted(label)),
            None => quoted(id),
        };
        let mut names = ids.iter().take(NAMED).map(name).collect::<Vec<_>>().join(", ");
        if ids.len() > NAMED {
            names += &format!(" and {} more", ids.len() - NAMED);
        }
        error.at(names)
    }
}

/// The contacts of a snapshot whose node `i` is the graph's node `origins[i]`.
pub(super) fn contacts(
    graph: &Graph,
    origins: &[Node],
    snapshot: &super::Snapshot,
) -> Vec<Contact> {
    let mut contacts = Vec::new();
    if !graph.is_weighted() && !graph.is_directed() {
        return contacts;
    }
    let mut inside = Vec::new();
    for (node, &origin) in (0..).zip(origins) {
        inside.clear();
        inside.extend(snapshot.neighbors(node).iter().map(|&other| origins[other as usize]));
        contacts.extend(inside.iter().map(|&other| Contact::on(graph, origin, other)));
        inside.sort_unstable();
        let neighbors = graph.adjacency().neighbors(origin).iter();
        let healthy = neighbors.filter(|other| inside.binary_search(other).is_err());
        contacts.extend(healthy.map(|&other| Contact::on(graph, origin, other)));
    }
    contacts
}
