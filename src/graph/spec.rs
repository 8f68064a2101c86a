//! How a request describes a graph, and the network that the description stands for.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::{Adjacency, Built, Graph, GraphBuilder, Names, generators};
use crate::error::{Error, Result};
use crate::input::{NodeId, at_least, probability};
use crate::limits::{Limits, within};
use crate::random::Rng;

/// A graph: a family with its parameters, a list of edges, or a stored graph.
#[derive(Clone, Debug, PartialEq, Serialize, ToSchema)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[schema(example = json!({"kind": "erdos_renyi", "nodes": 2000, "mean_degree": 4}))]
pub enum GraphSpec {
    /// The infinite tree in which every node has `degree` neighbours.
    RegularTree {
        #[schema(required = false, default = 3, minimum = 2)]
        degree: u32,
    },
    /// Every pair of nodes is an edge with the same probability.
    ErdosRenyi {
        #[schema(required = false, default = 2000, minimum = 1)]
        nodes: u64,
        #[schema(required = false, default = 4.0, minimum = 0)]
        mean_degree: f64,
    },
    /// Preferential attachment. A fractional `edges_per_node` is met on average.
    ScaleFree {
        #[schema(required = false, default = 2000, minimum = 1)]
        nodes: u64,
        #[schema(required = false, default = 1.5, minimum = 1)]
        edges_per_node: f64,
    },
    /// A ring of even `degree` whose edges are rewired with probability `rewire`.
    SmallWorld {
        #[schema(required = false, default = 2000, minimum = 3)]
        nodes: u64,
        #[schema(required = false, default = 4, minimum = 2)]
        degree: u32,
        #[schema(required = false, default = 0.1, minimum = 0, maximum = 1)]
        rewire: f64,
    },
    /// A rectangular lattice. The node in row r and column c has the id r × columns + c.
    Grid {
        #[schema(required = false, default = 50, minimum = 1)]
        rows: u64,
        #[schema(required = false, default = 50, minimum = 1)]
        columns: u64,
    },
    /// Your own edges, each a pair of node ids.
    Edges {
        #[schema(value_type = Vec<Vec<NodeId>>, min_items = 1)]
        edges: Arc<[[NodeId; 2]]>,
    },
    /// A graph from `POST /v1/graphs` or `POST /v1/graphs/import`.
    Stored { id: Uuid },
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
    edges: Option<Arc<[[NodeId; 2]]>>,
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
                (&["edges"], Self::Edges { edges })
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
        degree: u32,
    },
    /// Drawn afresh for each spread.
    Random(RandomGraph),
    Fixed(Arc<Graph>),
}

/// A family of random graphs with checked parameters.
#[derive(Clone, Copy, Debug)]
pub enum RandomGraph {
    ErdosRenyi { nodes: u32, mean_degree: f64 },
    ScaleFree { nodes: u32, edges_per_node: f64 },
    SmallWorld { nodes: u32, degree: u32, rewire: f64 },
}

impl RandomGraph {
    pub fn node_count(self) -> usize {
        let (Self::ErdosRenyi { nodes, .. }
        | Self::ScaleFree { nodes, .. }
        | Self::SmallWorld { nodes, .. }) = self;
        nodes as usize
    }

    pub fn draw(self, rng: &mut Rng) -> Graph {
        let edges = match self {
            Self::ErdosRenyi { nodes, mean_degree } => {
                generators::erdos_renyi(nodes, mean_degree, rng)
            }
            Self::ScaleFree { nodes, edges_per_node } => {
                generators::scale_free(nodes, edges_per_node, rng)
            }
            Self::SmallWorld { nodes, degree, rewire } => {
                generators::small_world(nodes, degree, rewire, rng)
            }
        };
        let mut adjacency = Adjacency::default();
        adjacency.fill_simple(self.node_count(), &edges, &mut Vec::new());
        Graph::new(adjacency, Names::numbered())
    }
}

impl GraphSpec {
    /// Checks the parameters and builds the network. The service looks `Stored` up itself.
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
                Network::Random(RandomGraph::ErdosRenyi { nodes, mean_degree })
            }
            Self::ScaleFree { nodes, edges_per_node } => {
                between("edges_per_node", edges_per_node, 1.0, nodes)?;
                let nodes = sized(nodes, 1, edges_per_node)?;
                Network::Random(RandomGraph::ScaleFree { nodes, edges_per_node })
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
                Network::Random(RandomGraph::SmallWorld { nodes, degree, rewire })
            }
            Self::Grid { rows, columns } => {
                at_least("graph.rows", rows, 1)?;
                at_least("graph.columns", columns, 1)?;
                let nodes = sized(rows.saturating_mul(columns), 1, 2.0)?;
                let edges = generators::grid(rows as u32, columns as u32);
                Network::Fixed(Arc::new(Graph::numbered(nodes as usize, &edges)))
            }
            Self::Edges { ref edges } => {
                Network::Fixed(Arc::new(Self::build(edges, limits)?.graph))
            }
            Self::Stored { id } => {
                return Err(Error::invalid(format!(
                    "graph {id} is stored on a server; give its file or its edges here"
                )));
            }
        })
    }

    /// Builds the graph of an `Edges` description.
    pub fn build(edges: &[[NodeId; 2]], limits: &Limits) -> Result<Built> {
        if edges.is_empty() {
            return Err(Error::invalid("graph.edges is empty; give at least one pair of node ids"));
        }
        let mut builder = GraphBuilder::new(limits);
        for (index, [a, b]) in edges.iter().enumerate() {
            builder
                .edge_between(&a.0, &b.0)
                .map_err(|error| error.at(format_args!("graph.edges[{index}]")))?;
        }
        Ok(builder.finish())
    }
}
