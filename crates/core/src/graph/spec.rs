//! How a request describes a graph, and the network that the description stands for.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Adjacency, Built, Graph, GraphBuilder, InlineEdge, Names, generators};
use crate::error::{Error, Result};
use crate::input::{at_least, probability};
use crate::limits::{Limits, within};
use crate::random::Rng;

/// A graph: a family with its parameters, a list of edges, or a stored graph.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(tag = "kind", rename_all = "snake_case")]
#[cfg_attr(feature = "schema", schema(example = json!({"kind": "erdos_renyi", "nodes": 2000, "mean_degree": 4})))]
#[non_exhaustive]
pub enum GraphSpec {
    /// The infinite tree in which every node has `degree` neighbours.
    RegularTree {
        /// The neighbours of each node.
        #[cfg_attr(feature = "schema", schema(required = false, default = 3, minimum = 2))]
        degree: u32,
    },
    /// Every pair of nodes is an edge with the same probability.
    ErdosRenyi {
        /// The number of nodes.
        #[cfg_attr(feature = "schema", schema(required = false, default = 2000, minimum = 1))]
        nodes: u64,
        /// The expected number of neighbours.
        #[cfg_attr(feature = "schema", schema(required = false, default = 4.0, minimum = 0))]
        mean_degree: f64,
    },
    /// Preferential attachment. A fractional `edges_per_node` is met on average.
    ScaleFree {
        /// The number of nodes.
        #[cfg_attr(feature = "schema", schema(required = false, default = 2000, minimum = 1))]
        nodes: u64,
        /// The edges that each new node brings.
        #[cfg_attr(feature = "schema", schema(required = false, default = 1.5, minimum = 1))]
        edges_per_node: f64,
    },
    /// A ring of even `degree` whose edges are rewired with probability `rewire`.
    SmallWorld {
        /// The number of nodes.
        #[cfg_attr(feature = "schema", schema(required = false, default = 2000, minimum = 3))]
        nodes: u64,
        /// The neighbours of each node before rewiring.
        #[cfg_attr(feature = "schema", schema(required = false, default = 4, minimum = 2))]
        degree: u32,
        /// The chance that an edge is rewired.
        #[cfg_attr(
            feature = "schema",
            schema(required = false, default = 0.1, minimum = 0, maximum = 1)
        )]
        rewire: f64,
    },
    /// A rectangular lattice. The node in row r and column c has the id r × columns + c.
    Grid {
        /// The number of rows.
        #[cfg_attr(feature = "schema", schema(required = false, default = 50, minimum = 1))]
        rows: u64,
        /// The number of columns.
        #[cfg_attr(feature = "schema", schema(required = false, default = 50, minimum = 1))]
        columns: u64,
    },
    /// Your own edges, each a pair of node ids and perhaps a weight.
    Edges {
        /// Records of the same edge are merged, and their weights are added up.
        #[cfg_attr(feature = "schema", schema(value_type = Vec<InlineEdge>, min_items = 1))]
        edges: Arc<[InlineEdge]>,
        /// Whether each edge leads from its first node to its second.
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        #[cfg_attr(feature = "schema", schema(required = false, default = false))]
        directed: bool,
    },
    /// A graph from `POST /v1/graphs` or `POST /v1/graphs/import`.
    Stored {
        /// The id that the server gave it.
        id: Uuid,
    },
}

impl Default for GraphSpec {
    fn default() -> Self {
        Self::RegularTree { degree: 3 }
    }
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Kind {
    RegularTree,
    ErdosRenyi,
    ScaleFree,
    SmallWorld,
    Grid,
    Edges,
    Stored,
}

/// Every kind's fields in one struct: serde's tagged enums lose the path of a bad value.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a graph, such as {\"kind\": \"regular_tree\"}")]
struct Fields {
    kind: Kind,
    degree: Option<u32>,
    nodes: Option<u64>,
    mean_degree: Option<f64>,
    edges_per_node: Option<f64>,
    rewire: Option<f64>,
    rows: Option<u64>,
    columns: Option<u64>,
    edges: Option<Arc<[InlineEdge]>>,
    directed: Option<bool>,
    id: Option<Uuid>,
}

impl<'de> Deserialize<'de> for GraphSpec {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        use serde::de::Error;
        let given = Fields::deserialize(from)?;
        let present = [
            ("degree", given.degree.is_some()),
            ("nodes", given.nodes.is_some()),
            ("mean_degree", given.mean_degree.is_some()),
            ("edges_per_node", given.edges_per_node.is_some()),
            ("rewire", given.rewire.is_some()),
            ("rows", given.rows.is_some()),
            ("columns", given.columns.is_some()),
            ("edges", given.edges.is_some()),
            ("directed", given.directed.is_some()),
            ("id", given.id.is_some()),
        ];
        let nodes = given.nodes.unwrap_or(2000);
        let (allowed, spec): (&[&str], _) = match given.kind {
            Kind::RegularTree => {
                (&["degree"], Self::RegularTree { degree: given.degree.unwrap_or(3) })
            }
            Kind::ErdosRenyi => (
                &["nodes", "mean_degree"],
                Self::ErdosRenyi { nodes, mean_degree: given.mean_degree.unwrap_or(4.0) },
            ),
            Kind::ScaleFree => (
                &["nodes", "edges_per_node"],
                Self::ScaleFree { nodes, edges_per_node: given.edges_per_node.unwrap_or(1.5) },
            ),
            Kind::SmallWorld => (
                &["nodes", "degree", "rewire"],
                Self::SmallWorld {
                    nodes,
                    degree: given.degree.unwrap_or(4),
                    rewire: given.rewire.unwrap_or(0.1),
                },
            ),
            Kind::Grid => (
                &["rows", "columns"],
                Self::Grid { rows: given.rows.unwrap_or(50), columns: given.columns.unwrap_or(50) },
            ),
            Kind::Edges => {
                let edges = given.edges.ok_or(D::Error::missing_field("edges"))?;
                (
                    &["edges", "directed"],
                    Self::Edges { edges, directed: given.directed.unwrap_or(false) },
                )
            }
            Kind::Stored => {
                (&["id"], Self::Stored { id: given.id.ok_or(D::Error::missing_field("id"))? })
            }
        };
        match present.iter().find(|(name, present)| *present && !allowed.contains(name)) {
            Some((name, _)) => Err(D::Error::unknown_field(name, allowed)),
            None => Ok(spec),
        }
    }
}

/// Where spreads take place.
#[derive(Clone, Debug)]
pub enum Network {
    /// Infinite, and grown on demand.
    RegularTree {
        /// The neighbours of each node.
        degree: u32,
    },
    /// Drawn afresh for each spread.
    Random(RandomGraph),
    /// The same graph for every spread.
    Fixed(Arc<Graph>),
}

/// A family of random graphs with checked parameters, from [`GraphSpec::network`].
///
/// Erdős–Rényi graphs are drawn by geometric jumps (Batagelj and Brandes, 2005), scale-free ones by
/// preferential attachment (Barabási and Albert, 1999), and small worlds by rewiring a ring (Watts
/// and Strogatz, 1998).
#[derive(Clone, Copy, Debug)]
pub struct RandomGraph(Family);

#[derive(Clone, Copy, Debug)]
enum Family {
    ErdosRenyi { nodes: u32, mean_degree: f64 },
    ScaleFree { nodes: u32, edges_per_node: f64 },
    SmallWorld { nodes: u32, degree: u32, rewire: f64 },
}

impl RandomGraph {
    /// The number of nodes in each draw.
    pub fn node_count(self) -> usize {
        let (Family::ErdosRenyi { nodes, .. }
        | Family::ScaleFree { nodes, .. }
        | Family::SmallWorld { nodes, .. }) = self.0;
        nodes as usize
    }

    /// Draws one graph, in time proportional to its nodes and edges.
    pub fn draw(self, rng: &mut Rng) -> Graph {
        let edges = match self.0 {
            Family::ErdosRenyi { nodes, mean_degree } => {
                generators::erdos_renyi(nodes, mean_degree, rng)
            }
            Family::ScaleFree { nodes, edges_per_node } => {
                generators::scale_free(nodes, edges_per_node, rng)
            }
            Family::SmallWorld { nodes, degree, rewire } => {
                generators::small_world(nodes, degree, rewire, rng)
            }
        };
        let mut adjacency = Adjacency::default();
        adjacency.fill_simple(self.node_count(), &edges, &mut Vec::new());
        Graph::new(adjacency, Names::numbered())
    }
}

impl GraphSpec {
    /// Checks the parameters and builds the network. `Stored` is refused: only a server can look it up.
    ///
    /// ```
    /// use whotold_core::graph::{GraphSpec, Network};
    /// use whotold_core::limits::Limits;
    ///
    /// let network = GraphSpec::Grid { rows: 3, columns: 4 }.network(&Limits::default())?;
    /// assert!(matches!(network, Network::Fixed(grid) if grid.edge_count() == 17));
    /// # Ok::<(), whotold_core::error::Error>(())
    /// ```
    pub fn network(&self, limits: &Limits) -> Result<Network> {
        let sized = |nodes: u64, least: u64, edges_per_node: f64| {
            at_least("graph.nodes", nodes, least)?;
            within("the graph's node count", nodes, "graph_nodes", limits.graph_nodes)?;
            let edges = (nodes as f64 * edges_per_node).ceil() as u64;
            within("the graph's edge count", edges, "graph_edges", limits.graph_edges)?;
            Ok::<_, Error>(nodes as u32)
        };
        let between = |field: &str, value: f64, least: f64, nodes: u64| {
            let most = (nodes as f64 - 1.0).max(least);
            if (least..=most).contains(&value) {
                return Ok(());
            }
            Err(Error::invalid(format!(
                "graph.{field} is {value}; with {nodes} nodes it must be from {least} to {most}"
            )))
        };
        Ok(match *self {
            Self::RegularTree { degree } => {
                at_least("graph.degree", degree.into(), 2)?;
                Network::RegularTree { degree }
            }
            Self::ErdosRenyi { nodes, mean_degree } => {
                at_least("graph.nodes", nodes, 1)?;
                between("mean_degree", mean_degree, 0.0, nodes)?;
                let nodes = sized(nodes, 1, mean_degree / 2.0)?;
                Network::Random(RandomGraph(Family::ErdosRenyi { nodes, mean_degree }))
            }
            Self::ScaleFree { nodes, edges_per_node } => {
                between("edges_per_node", edges_per_node, 1.0, nodes)?;
                let nodes = sized(nodes, 1, edges_per_node)?;
                Network::Random(RandomGraph(Family::ScaleFree { nodes, edges_per_node }))
            }
            Self::SmallWorld { nodes, degree, rewire } => {
                probability("graph.rewire", rewire)?;
                between("degree", degree.into(), 2.0, nodes)?;
                if degree % 2 == 1 {
                    return Err(Error::invalid(format!(
                        "graph.degree is {degree}; a small world's degree must be even"
                    )));
                }
                let nodes = sized(nodes, 3, f64::from(degree / 2))?;
                Network::Random(RandomGraph(Family::SmallWorld { nodes, degree, rewire }))
            }
            Self::Grid { rows, columns } => {
                at_least("graph.rows", rows, 1)?;
                at_least("graph.columns", columns, 1)?;
                let nodes = sized(rows.saturating_mul(columns), 1, 2.0)?;
                let edges = generators::grid(rows as u32, columns as u32);
                Network::Fixed(Arc::new(Graph::numbered(nodes as usize, &edges)))
            }
            Self::Edges { ref edges, directed } => {
                Network::Fixed(Arc::new(Self::build(edges, directed, limits)?.graph))
            }
            Self::Stored { id } => {
                return Err(Error::invalid(format!(
                    "graph {id} is stored on a server; give its file or its edges here"
                )));
            }
        })
    }

    /// Builds the graph of an `Edges` description.
    pub fn build(edges: &[InlineEdge], directed: bool, limits: &Limits) -> Result<Built> {
        if edges.is_empty() {
            return Err(Error::invalid("graph.edges is empty; give at least one pair of node ids"));
        }
        let mut builder = GraphBuilder::new(limits);
        let mut add = |InlineEdge { ends: [a, b], weight }: &InlineEdge| {
            let (a, b) = (builder.node(&a.0)?, builder.node(&b.0)?);
            builder.tie(a, b, *weight, directed)
        };
        for (index, edge) in edges.iter().enumerate() {
            add(edge).map_err(|error| error.at(format_args!("graph.edges[{index}]")))?;
        }
        Ok(builder.finish())
    }
}
