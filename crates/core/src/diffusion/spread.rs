//! One spread, and the quick simulation of the paper's model.

use std::sync::Arc;

use rand::RngExt;
use rand_distr::Exp1;

use super::ranks::Ranks;
use super::record::contacts;
use super::{Scene, Snapshot, SpreadModel};
use crate::error::Result;
use crate::graph::{Graph, Node};
use crate::limits::{Limits, within};
use crate::random::{Rng, below};

/// The time from the last infection to the snapshot, as a share of the duration. It only keeps
/// every age above 0.
pub(super) const INSTANT: f64 = 1e-9;

/// What stays hidden from the querier. Nodes are the snapshot's.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Truth {
    /// The nodes in the order of their infection.
    pub order: Vec<Node>,
    /// Who told each node. The source's entry is the source.
    pub parents: Vec<Node>,
    /// How long before the snapshot each node heard. Empty if that is not known.
    pub ages: Vec<f64>,
}

impl Truth {
    /// `order` lists the nodes from the source on, and `parents` says who told each.
    pub fn new(order: Vec<Node>, parents: Vec<Node>) -> Self {
        Self { order, parents, ages: Vec::new() }
    }

    /// Sets [`Truth::ages`].
    #[must_use]
    pub fn with_ages(self, ages: Vec<f64>) -> Self {
        Self { ages, ..self }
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

/// One simulated spread. [`Outbreak::spread_into`](super::Outbreak::spread_into) reuses its memory
/// for the next.
#[derive(Debug, Default)]
pub struct Spread {
    /// What a querier may see.
    pub snapshot: Snapshot,
    /// What stays hidden.
    pub truth: Truth,
    /// The model that it followed, which the querier knows.
    pub model: SpreadModel,
    /// How many spreads died out before this one reached its size.
    pub redraws: u64,
    /// The finite graph of the spread, if it is not on a regular tree.
    pub(super) graph: Option<Arc<Graph>>,
    /// The graph's nodes in the order of infection.
    pub(super) infected: Vec<Node>,
    /// Each infected graph node's place in that order.
    pub(super) ranks: Ranks,
    /// The rank of the parent of each rank.
    pub(super) told_by: Vec<u32>,
    /// Edges from a rank to a graph node that was healthy when the edge was added.
    boundary: Vec<(u32, Node)>,
    pub(super) edges: Vec<(Node, Node)>,
    scratch: Vec<u32>,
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
        match &self.graph {
            None => Scene::of_regular_tree(self.snapshot.clone()),
            Some(graph) => Scene::on_graph(graph, &self.origins()).showing(&self.snapshot),
        }
    }

    /// The graph's node for each of the snapshot's.
    fn origins(&self) -> Vec<Node> {
        let mut origins = vec![0; self.infected.len()];
        for (&node, &origin) in self.truth.order.iter().zip(&self.infected) {
            origins[node as usize] = origin;
        }
        origins
    }

    /// Adds the graph's weights and directions to the snapshot, if it lacks them.
    pub(crate) fn show_contacts(&mut self) {
        let has_ties = |graph: &&Arc<Graph>| graph.is_weighted() || graph.is_directed();
        if let Some(graph) = self.graph.as_ref().filter(has_ties)
            && self.snapshot.detail.contacts.is_empty()
        {
            self.snapshot.detail.contacts = contacts(graph, &self.origins(), &self.snapshot);
        }
    }

    /// Adds the times of an SI spread, if it lacks them. Given the order, each wait is exponential,
    /// at the rate of the edges that then lead to healthy nodes.
    pub(crate) fn draw_ages(&mut self, mut rng: Rng) {
        let (snapshot, Truth { order, ages, .. }) = (&self.snapshot, &mut self.truth);
        if !ages.is_empty() {
            return;
        }
        ages.resize(order.len(), -1.0);
        let (mut time, mut last, mut boundary) = (0.0, 0.0, 0);
        for &node in &*order {
            (ages[node as usize], last) = (time, time);
            let heard =
                snapshot.neighbors(node).iter().filter(|&&other| ages[other as usize] >= 0.0);
            boundary = boundary + u64::from(snapshot.degree(node)) - 2 * heard.count() as u64;
            time += rng.sample::<f64, _>(Exp1)
                / (boundary.max(1) as f64 * self.model.rate.unwrap_or(1.0));
        }
        ages.iter_mut().for_each(|age| *age = last - *age + INSTANT * time);
    }

    /// The centre by rumor centrality, if the snapshot is a simulated tree: the centroid, or the lower
    /// numbered of two. It depends on the snapshot alone, but the order of infection gives it in one
    /// pass, since each node comes after its parent.
    pub(crate) fn centroid(&mut self) -> Option<Node> {
        let Self { told_by, scratch: sizes, truth, snapshot, .. } = self;
        let count = told_by.len();
        if count == 0 || !snapshot.is_tree() {
            return None;
        }
        sizes.clear();
        sizes.resize(count, 1);
        let sizes = &mut sizes[..];
        // The last node whose subtree holds half of the tree or more.
        let mut rank = count - 1;
        while 2 * (sizes[rank] as usize) < count {
            sizes[told_by[rank] as usize] += sizes[rank];
            rank -= 1;
        }
        let twin = if 2 * sizes[rank] as usize == count { told_by[rank] as usize } else { rank };
        Some(truth.order[rank].min(truth.order[twin]))
    }

    pub(super) fn clear(&mut self) {
        self.graph = None;
        self.truth.ages.clear();
        self.snapshot.detail.states.clear();
        self.snapshot.detail.contacts.clear();
        self.ranks.remove_all(&self.infected);
        self.infected.clear();
        self.told_by.clear();
        self.boundary.clear();
        self.edges.clear();
    }

    /// A new node takes the place of the edge that it was reached by, and adds `degree − 2` more.
    pub(super) fn grow_tree(&mut self, degree: u32, size: usize, mut rng: Rng) {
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

    pub(super) fn grow_on(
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
        let Truth { order, parents, .. } = &mut self.truth;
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

    pub(super) fn publish_tree(&mut self, shuffle: Rng, degree: u32) {
        self.renumber(shuffle);
        let Self { snapshot, truth, scratch, .. } = self;
        snapshot.degrees.clear();
        snapshot.degrees.resize(truth.order.len(), degree);
        snapshot.adjacency.fill_tree(&truth.parents, truth.source(), scratch);
    }

    pub(super) fn publish_on(&mut self, shuffle: Rng, graph: &Graph) {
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
