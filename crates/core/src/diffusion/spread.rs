//! Simulates the SI spread.

use std::sync::Arc;

use rand::seq::IndexedRandom;
use serde::{Deserialize, Serialize};

use super::ranks::Ranks;
use super::{Scene, Snapshot};
use crate::error::{Code, Error, Result, quoted};
use crate::graph::{Graph, Names, Network, Node};
use crate::input::{All, NodeId, at_least};
use crate::limits::{Limits, within};
use crate::random::{Purpose, Rng, below, stream};

/// How often a random graph is redrawn when no component of it can hold the spread.
const GRAPH_DRAWS: usize = 50;

/// How many nodes the rumor reaches: a count, or `"all"` for the whole largest component
/// (the source's component, where a source is given).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(untagged, expecting = "expected a count of nodes, 1 or more, or \"all\"")]
pub enum Infected {
    /// So many nodes.
    Count(u64),
    /// The whole component.
    All(All),
}

impl Default for Infected {
    fn default() -> Self {
        Self::Count(400)
    }
}

/// What stays hidden from the querier. Nodes are the snapshot's.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Truth {
    /// The nodes in the order of their infection.
    pub order: Vec<Node>,
    /// Who told each node. The source's entry is the source.
    pub parents: Vec<Node>,
}

impl Truth {
    /// `order` lists the nodes from the source on, and `parents` says who told each.
    pub fn new(order: Vec<Node>, parents: Vec<Node>) -> Self {
        Self { order, parents }
    }

    /// The node that started the rumor.
    pub fn source(&self) -> Node {
        self.order[0]
    }

    /// Who told the node, unless it is the source.
    pub fn parent(&self, node: Node) -> Option<Node> {
        Some(self.parents[node as usize]).filter(|&parent| parent != node)
    }
}

/// A checked recipe for spreads: the network, the size and perhaps the source.
///
/// The spread is the SI model: each edge from an infected node to a healthy one transmits after its
/// own exponential delay, and the spread stops at a given number of infected nodes. Unless it is
/// given, the source is uniform among the nodes whose component is large enough.
///
/// ```
/// use whotold_core::diffusion::{Infected, Outbreak};
/// use whotold_core::graph::Network;
/// use whotold_core::limits::Limits;
///
/// let tree = Network::RegularTree { degree: 3 };
/// let spread = Outbreak::new(tree, Infected::Count(10), None, &Limits::default())?.spread(1, 0)?;
/// assert_eq!(spread.snapshot.node_count(), 10);
/// assert_eq!(spread.truth.parent(spread.truth.source()), None);
/// # Ok::<(), whotold_core::error::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Outbreak {
    network: Network,
    infected: Infected,
    source: Option<Node>,
    limits: Limits,
}

/// One simulated spread. [`Outbreak::spread_into`] reuses its memory for the next.
#[derive(Debug, Default)]
pub struct Spread {
    /// What a querier may see.
    pub snapshot: Snapshot,
    /// What stays hidden.
    pub truth: Truth,
    /// The finite graph of the spread, if it is not on a regular tree.
    graph: Option<Arc<Graph>>,
    /// The graph's nodes in the order of infection.
    infected: Vec<Node>,
    /// Each infected graph node's place in that order.
    ranks: Ranks,
    /// The rank of the parent of each rank.
    told_by: Vec<u32>,
    /// Edges from a rank to a graph node that was healthy when the edge was added.
    boundary: Vec<(u32, Node)>,
    edges: Vec<(Node, Node)>,
    scratch: Vec<u32>,
}

impl Outbreak {
    /// Fails if the network cannot hold the spread, or a size is past its limit.
    pub fn new(
        network: Network,
        infected: Infected,
        source: Option<&NodeId>,
        limits: &Limits,
    ) -> Result<Self> {
        if let Infected::Count(count) = infected {
            at_least("infected", count, 1)?;
            within("infected", count, "infected", limits.infected)?;
        }
        let source = source.map(|id| find_source(&network, &id.0)).transpose()?;
        let outbreak = Self { network, infected, source, limits: limits.clone() };
        match (&outbreak.network, infected) {
            (Network::RegularTree { .. }, Infected::All(_)) => {
                return Err(Error::invalid(
                    "infected is \"all\", but a regular tree is infinite; give a count",
                ));
            }
            (&Network::RegularTree { degree }, Infected::Count(count)) => {
                check_edges(count.saturating_mul(degree.into()), limits)?;
            }
            (Network::Random(family), Infected::Count(count)) => {
                if count > family.node_count() as u64 {
                    return Err(too_small(count, "the graph has", family.node_count()));
                }
            }
            (Network::Random(_), Infected::All(_)) => {}
            (Network::Fixed(graph), _) => {
                outbreak.size_on(graph)?;
            }
        }
        Ok(outbreak)
    }

    /// Where the spreads take place.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// Spread number `index` of those that `seed` stands for.
    pub fn spread(&self, seed: u64, index: u64) -> Result<Spread> {
        let mut spread = Spread::default();
        self.spread_into(seed, index, &mut spread)?;
        Ok(spread)
    }

    /// Each step crosses a uniformly chosen edge from an infected node to a healthy one.
    /// The cost follows the degrees of the infected nodes, not the size of a fixed graph.
    pub fn spread_into(&self, seed: u64, index: u64, spread: &mut Spread) -> Result<()> {
        let mut rng = stream(seed, index, Purpose::Spread);
        let shuffle = stream(seed, index, Purpose::Shuffle);
        let (graph, size) = match (&self.network, self.infected) {
            (&Network::RegularTree { degree }, Infected::Count(size)) => {
                spread.grow_tree(degree, size as usize, rng);
                spread.publish_tree(shuffle, degree);
                return Ok(());
            }
            (Network::RegularTree { .. }, Infected::All(_)) => {
                return Err(Error::internal("a regular tree cannot be filled"));
            }
            (Network::Fixed(graph), _) => (graph.clone(), self.size_on(graph)?),
            (Network::Random(family), _) => {
                let rng = &mut stream(seed, index, Purpose::Graph);
                let mut draws = 0;
                loop {
                    draws += 1;
                    let graph = family.draw(rng);
                    match self.size_on(&graph) {
                        Ok(size) => break (Arc::new(graph), size),
                        Err(error) if draws == GRAPH_DRAWS => return Err(error),
                        Err(_) => {}
                    }
                }
            }
        };
        let source = self.source.or_else(|| graph.nodes_reaching(size).choose(&mut rng).copied());
        let source = source.ok_or_else(|| Error::internal("no node can start the spread"))?;
        spread.grow_on(&graph, source, size, rng, &self.limits)?;
        spread.publish_on(shuffle, &graph);
        spread.graph = Some(graph);
        Ok(())
    }

    fn size_on(&self, graph: &Graph) -> Result<usize> {
        let (room, place) = match self.source {
            Some(source) => (graph.reach(source), "the source's component holds"),
            None => (graph.largest_component(), "the graph's largest component holds"),
        };
        match self.infected {
            Infected::Count(count) if count > room as u64 => Err(too_small(count, place, room)),
            Infected::Count(count) => Ok(count as usize),
            Infected::All(_) => {
                within("infected", room as u64, "infected", self.limits.infected)?;
                Ok(room)
            }
        }
    }
}

fn find_source(network: &Network, id: &str) -> Result<Node> {
    let found = match network {
        Network::RegularTree { .. } => {
            return Err(Error::invalid(
                "source cannot be set on a regular tree: all its nodes are alike, and get \
                 their ids after the spread",
            ));
        }
        Network::Random(family) => {
            Names::numbered().find(id).filter(|&node| (node as usize) < family.node_count())
        }
        Network::Fixed(graph) => graph.find(id),
    };
    found.ok_or_else(|| {
        Error::new(Code::UnknownNode, format!("source {} is not a node of the graph", quoted(id)))
    })
}

fn too_small(count: u64, place: &str, room: usize) -> Error {
    let detail = format!("infected is {count}, but {place} only {room} nodes; give at most {room}");
    Error::new(Code::ComponentTooSmall, detail)
}

pub(super) fn check_edges(degree_sum: u64, limits: &Limits) -> Result<()> {
    within("the infected nodes' total degree", degree_sum, "snapshot_edges", limits.snapshot_edges)
}

impl Spread {
    /// A spread that was not simulated here. Its nodes must be numbered in an order that owes
    /// nothing to the truth.
    pub fn recorded(snapshot: Snapshot, truth: Truth) -> Self {
        Self { snapshot, truth, ..Self::default() }
    }

    /// The snapshot with its nodes' names and its healthy neighbours.
    pub fn scene(&self) -> Scene {
        let Some(graph) = &self.graph else {
            return Scene::of_regular_tree(self.snapshot.clone());
        };
        let mut origins = vec![0; self.infected.len()];
        for (&node, &origin) in self.truth.order.iter().zip(&self.infected) {
            origins[node as usize] = origin;
        }
        Scene::on_graph(graph, &origins)
    }

    fn clear(&mut self) {
        self.graph = None;
        self.ranks.remove_all(&self.infected);
        self.infected.clear();
        self.told_by.clear();
        self.boundary.clear();
        self.edges.clear();
    }

    /// A new node takes the place of the edge that it was reached by, and adds `degree − 2` more.
    fn grow_tree(&mut self, degree: u32, size: usize, mut rng: Rng) {
        self.clear();
        let added = degree as usize - 2;
        self.boundary.resize(degree as usize + size * added + 1, (0, 0));
        self.told_by.resize(size, 0);
        let (boundary, mut open) = (&mut self.boundary[..], degree as usize);
        for (rank, parent) in (1..).zip(&mut self.told_by[1..]) {
            let taken = &mut boundary[below(open as u32, &mut rng) as usize];
            *parent = std::mem::replace(&mut taken.0, rank);
            boundary[open].0 = rank;
            for place in 1..added {
                boundary[open + place].0 = rank;
            }
            open += added;
        }
    }

    fn grow_on(
        &mut self,
        graph: &Graph,
        source: Node,
        size: usize,
        mut rng: Rng,
        limits: &Limits,
    ) -> Result<()> {
        self.clear();
        self.ranks.reserve(graph.node_count());
        self.boundary.push((0, source));
        let mut degree_sum = 0;
        while self.infected.len() < size {
            let edge = below(self.boundary.len() as u32, &mut rng) as usize;
            let (parent, node) = self.boundary.swap_remove(edge);
            // An edge whose far end was infected meanwhile is dropped when it is drawn,
            // which leaves the draw uniform over the others.
            let rank = self.infected.len() as u32;
            if self.ranks.get(node) != Ranks::HEALTHY {
                continue;
            }
            self.ranks.insert(node, rank);
            self.infected.push(node);
            self.told_by.push(parent);
            let neighbors = graph.adjacency().neighbors(node);
            degree_sum += neighbors.len() as u64;
            check_edges(degree_sum, limits)?;
            self.add_edges(rank, neighbors);
        }
        Ok(())
    }

    /// Writes each edge to both lists and keeps it in one, which is quicker than a branch.
    fn add_edges(&mut self, rank: u32, neighbors: &[Node]) {
        let (mut inner, mut outer) = (self.edges.len(), self.boundary.len());
        self.edges.resize(inner + neighbors.len(), (0, 0));
        self.boundary.resize(outer + neighbors.len(), (0, 0));
        let (edges, boundary) = (&mut self.edges[..], &mut self.boundary[..]);
        for &neighbor in neighbors {
            let earlier = self.ranks.get(neighbor);
            (edges[inner], boundary[outer]) = ((earlier, rank), (rank, neighbor));
            inner += usize::from(earlier != Ranks::HEALTHY);
            outer += usize::from(earlier == Ranks::HEALTHY);
        }
        self.edges.truncate(inner);
        self.boundary.truncate(outer);
    }

    /// Renumbers the ranks by a uniform shuffle, so that no index tells of the order.
    fn renumber(&mut self, mut shuffle: Rng) {
        let size = self.told_by.len();
        let Truth { order, parents } = &mut self.truth;
        order.resize(size, 0);
        parents.resize(size, 0);
        let (order, parents) = (&mut order[..], &mut parents[..]);
        for rank in 0..size {
            let other = below(rank as u32 + 1, &mut shuffle) as usize;
            order[rank] = order[other];
            order[other] = rank as Node;
        }
        // In blocks, so that no load waits for the address of the store before it.
        let ((blocks, rest), (tellers, others)) =
            (order.as_chunks(), self.told_by.as_chunks::<4>());
        let node_of = |rank: u32| order[rank as usize];
        for (&[a, b, c, d], &[w, x, y, z]) in blocks.iter().zip(tellers) {
            let pairs = [(a, node_of(w)), (b, node_of(x)), (c, node_of(y)), (d, node_of(z))];
            pairs.into_iter().for_each(|(node, parent)| parents[node as usize] = parent);
        }
        rest.iter().zip(others).for_each(|(&node, &rank)| parents[node as usize] = node_of(rank));
    }

    fn publish_tree(&mut self, shuffle: Rng, degree: u32) {
        self.renumber(shuffle);
        let Self { snapshot, truth, scratch, .. } = self;
        snapshot.degrees.clear();
        snapshot.degrees.resize(truth.order.len(), degree);
        snapshot.adjacency.fill_tree(&truth.parents, truth.source(), scratch);
    }

    fn publish_on(&mut self, shuffle: Rng, graph: &Graph) {
        self.renumber(shuffle);
        let Self { snapshot, truth: Truth { order, .. }, infected, edges, scratch, .. } = self;
        snapshot.degrees.resize(order.len(), 0);
        for (&node, &origin) in order.iter().zip(&*infected) {
            snapshot.degrees[node as usize] = graph.adjacency().neighbors(origin).len() as u32;
        }
        for (a, b) in &mut *edges {
            (*a, *b) = (order[*a as usize], order[*b as usize]);
        }
        snapshot.adjacency.fill_simple(order.len(), edges, scratch);
    }
}
