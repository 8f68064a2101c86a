//! A recipe for spreads: the network, the model, the size and perhaps the source.

use std::sync::Arc;

use rand::seq::IndexedRandom;
use serde::{Deserialize, Serialize};

use super::events::{Events, Until};
use super::spread::check_edges;
use super::{Spread, SpreadFamily, SpreadModel};
use crate::error::{Code, Error, Result, quoted};
use crate::graph::{Graph, Names, Network, Node};
use crate::input::{All, NodeId, at_least};
use crate::limits::{Limits, within};
use crate::random::{Purpose, Rng, stream};

/// How often a spread that dies out is drawn again, and how many edges those that died may have
/// tried in all: a few seconds' work. A spread that lives once in a thousand times still gets by.
const REDRAWS: u64 = 20_000;
const WASTED_EDGES: u64 = 50_000_000;
/// How often a random graph is redrawn when no component of it can hold the spread.
const GRAPH_DRAWS: usize = 50;

/// How many nodes the rumor reaches: a count, or `"all"` for the whole largest component
/// (the source's component, where a source is given). A spread that can die out runs to its end
/// under `"all"`, whatever its size.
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

/// A checked recipe for spreads: the network, the size and perhaps the source.
///
/// By default the spread is the SI model: each edge from an infected node to a healthy one
/// transmits after its own exponential delay. Any spread stops at a given number of infected nodes,
/// or at the model's `duration`. Unless it is given, the source is uniform among the nodes whose
/// component is large enough. A spread that dies out too soon is drawn again, source and all.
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
    model: SpreadModel,
    limits: Arc<Limits>,
}

impl Outbreak {
    /// Fails if the network cannot hold the spread, or a size is past its limit.
    pub fn new(
        network: Network,
        infected: Infected,
        source: Option<&NodeId>,
        limits: &Limits,
    ) -> Result<Self> {
        Self::under(SpreadModel::default(), network, infected, source, limits)
    }

    /// As [`Outbreak::new`] for any model that can be simulated. With a `duration`, `infected` is
    /// not used.
    ///
    /// ```
    /// use whotold_core::diffusion::{Infected, Outbreak, SpreadFamily, SpreadModel, State};
    /// use whotold_core::graph::Network;
    /// use whotold_core::limits::Limits;
    ///
    /// let (sir, tree) = (SpreadModel::of(SpreadFamily::Sir), Network::RegularTree { degree: 4 });
    /// let outbreak = Outbreak::under(sir, tree, Infected::Count(50), None, &Limits::default())?;
    /// let spread = outbreak.spread(1, 0)?;
    /// assert!(spread.snapshot.detail().states.contains(&State::Recovered));
    /// # Ok::<(), whotold_core::error::Error>(())
    /// ```
    pub fn under(
        model: SpreadModel,
        network: Network,
        infected: Infected,
        source: Option<&NodeId>,
        limits: &Limits,
    ) -> Result<Self> {
        let model = model.for_simulation()?;
        let infected = if model.duration.is_some() { Infected::Count(1) } else { infected };
        if let Infected::Count(count) = infected {
            at_least("infected", count, 1)?;
            within("infected", count, "infected", limits.infected)?;
        }
        let source = source.map(|id| find_source(&network, &id.0)).transpose()?;
        let outbreak = Self { network, infected, source, model, limits: Arc::new(limits.clone()) };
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

    /// The model, with its defaults filled in.
    pub fn model(&self) -> &SpreadModel {
        &self.model
    }

    /// A like outbreak to practise on, which tells nothing of this one's spreads: it has no fixed
    /// source, at most `size` nodes, and one graph of a random family.
    pub(crate) fn rehearsal(
        &self,
        model: Option<SpreadModel>,
        size: u64,
        rng: &mut Rng,
    ) -> Result<Self> {
        let network = match &self.network {
            Network::Random(family) => Network::Fixed(Arc::new(family.draw(rng))),
            same => same.clone(),
        };
        let room = match &network {
            Network::Fixed(graph) => size.min(graph.largest_component() as u64),
            _ => size,
        };
        let infected = match self.infected {
            Infected::Count(count) if self.model.duration.is_none() => count.min(room),
            _ => room,
        };
        let model = model.and_then(|model| model.for_simulation().ok()).unwrap_or(self.model);
        Self::under(model, network, Infected::Count(infected), None, &self.limits)
    }

    /// Text that two outbreaks share only if they have the same rehearsals.
    pub(crate) fn fingerprint(&self) -> String {
        let network = match &self.network {
            Network::Fixed(graph) => graph.fingerprint().to_string(),
            described => format!("{described:?}"),
        };
        format!("{network} {:?} {:?}", self.infected, self.model)
    }

    /// Whether the other is this very outbreak, or a clone of it. It takes constant time.
    pub(crate) fn is_clone_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.limits, &other.limits)
    }

    /// Spread number `index` of those that `seed` stands for.
    pub fn spread(&self, seed: u64, index: u64) -> Result<Spread> {
        let mut spread = Spread::default();
        self.spread_into(seed, index, &mut spread)?;
        spread.show_contacts();
        spread.draw_ages(stream(seed, index, Purpose::Times));
        Ok(spread)
    }

    /// As [`Outbreak::spread`], in the memory of an earlier spread. It leaves out the times, the
    /// weights and the directions where the model did not need them.
    ///
    /// The cost follows the degrees of the infected nodes, not the size of a fixed graph.
    pub fn spread_into(&self, seed: u64, index: u64, spread: &mut Spread) -> Result<()> {
        let mut rng = stream(seed, index, Purpose::Spread);
        let shuffle = stream(seed, index, Purpose::Shuffle);
        (spread.model, spread.redraws) = (self.model, 0);
        let (graph, size) = match (&self.network, self.infected) {
            (&Network::RegularTree { degree }, Infected::Count(size))
                if !self.model.is_markov_si() =>
            {
                let events =
                    self.live(spread, size as usize, &mut rng, |events, spread, rng| {
                        events.on_tree(spread, degree, rng)
                    })?;
                spread.publish_tree(shuffle, degree);
                events.publish(spread);
                return Ok(());
            }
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
        let source = |rng: &mut Rng| {
            let source = self.source.or_else(|| graph.nodes_reaching(size).choose(rng).copied());
            source.ok_or_else(|| Error::internal("no node can start the spread"))
        };
        let SpreadModel { weights, directed, .. } = self.model;
        let has_ties = weights && graph.is_weighted() || directed && graph.is_directed();
        if self.model.is_markov_si() && !has_ties {
            spread.grow_on(&graph, source(&mut rng)?, size, rng, &self.limits)?;
            spread.publish_on(shuffle, &graph);
            spread.graph = Some(graph);
            return Ok(());
        }
        let events = self.live(spread, size, &mut rng, |events, spread, rng| {
            events.on_graph(spread, &graph, source(rng)?, rng)
        })?;
        spread.publish_on(shuffle, &graph);
        events.publish(spread);
        spread.graph = Some(graph);
        if has_ties {
            spread.show_contacts();
        }
        Ok(())
    }

    /// Simulates until a spread lives to its end.
    fn live(
        &self,
        spread: &mut Spread,
        size: usize,
        rng: &mut Rng,
        mut simulate: impl FnMut(&mut Events, &mut Spread, &mut Rng) -> Result<bool>,
    ) -> Result<Events> {
        let until = match (self.model.duration, self.infected) {
            (Some(duration), _) => Until::Time(duration),
            (None, Infected::All(_)) => Until::End,
            (None, Infected::Count(_)) => Until::Size(size),
        };
        let (mut events, mut largest) = (Events::new(self.model, until, &self.limits)?, 0);
        while !simulate(&mut events, spread, rng)? {
            (spread.redraws, largest) = (spread.redraws + 1, largest.max(spread.told_by.len()));
            if spread.redraws == REDRAWS || events.tried > WASTED_EDGES {
                let remedy = match self.model.model {
                    SpreadFamily::Sir => "raise spread.rate",
                    SpreadFamily::Cascade => "raise spread.chance",
                    _ => "set spread.directed and spread.weights to false",
                };
                let detail = format!(
                    "the spread died out {} times before it reached {size} nodes, and the largest \
                     had {largest}; lower infected, {remedy}, or give spread.duration",
                    spread.redraws
                );
                return Err(Error::new(Code::SpreadDiedOut, detail));
            }
        }
        Ok(events)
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
