//! Stored graphs, and the networks that requests name.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::error::{Code, Error, Result, quoted, shortened};
use whotold_core::graph::{Built, Graph, GraphSpec, InlineEdge, Network};
use whotold_core::random::{self, Purpose};
use whotold_formats::{ImportOptions, ImportReport, Placed, TableOptions};

use crate::page::{Page, PageQuery};
use crate::records::{GraphFacts, GraphRecord, Head, Kind};
use crate::store::codec;
use crate::{Call, Caller, Service, timestamp, to_json};

/// Generated graphs of more nodes and edges than this are built one at a time.
const BULKY_GRAPH: f64 = 2e6;

/// A graph to generate, copy or store.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"graph": {"kind": "scale_free", "nodes": 2000}, "seed": 1}))]
pub struct NewGraph {
    /// Any kind but the infinite `regular_tree`.
    pub graph: GraphSpec,
    /// By default the graph's kind.
    pub name: Option<String>,
    /// Fixes a random graph. The server chooses one if it is left out.
    pub seed: Option<u64>,
    /// Lets every member read and use the graph.
    #[serde(default)]
    pub shared: bool,
}

/// The fields to change. The others stay.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"shared": true}))]
pub struct GraphChanges {
    /// The new name.
    pub name: Option<String>,
    /// Whether every member may read and use the graph. Unsharing withdraws their challenges on it.
    pub shared: Option<bool>,
}

/// A stored graph. `nodes`, `edges` and `components` count the simple undirected graph.
#[derive(Serialize, ToSchema)]
pub struct StoredGraph {
    /// The id by which requests name it.
    pub id: Uuid,
    /// Shown in listings.
    pub name: String,
    /// How many nodes it has.
    pub nodes: u64,
    /// How many pairs of nodes are joined.
    pub edges: u64,
    /// How many connected pieces it has.
    pub components: u64,
    /// The most nodes that one spread can reach.
    pub largest_component: u64,
    /// Whether the edges have weights.
    pub weighted: bool,
    /// Whether the edges have directions.
    pub directed: bool,
    /// What was dropped or is unusual, in sentences.
    pub warnings: Vec<String>,
    /// Where it came from.
    #[schema(value_type = GraphOrigin)]
    pub origin: Value,
    /// What was detected in the file and done to it; null unless the graph was imported.
    #[schema(value_type = Option<ImportReport>)]
    pub import: Option<Value>,
    /// Whether every member may read and use it.
    pub shared: bool,
    /// When it was made.
    #[schema(format = DateTime)]
    pub created_at: String,
}

/// Where a graph came from.
#[derive(Serialize, ToSchema)]
pub struct GraphOrigin {
    /// `generated`, `edges`, `copy` or `import`.
    kind: &'static str,
    /// The description that was generated or copied.
    #[serde(skip_serializing_if = "Option::is_none")]
    graph: Option<GraphSpec>,
    /// The seed of a random graph.
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    filename: Option<String>,
}

impl GraphOrigin {
    fn of_kind(kind: &'static str) -> Self {
        Self { kind, graph: None, seed: None, filename: None }
    }
}

/// The nodes that an uploaded list names.
#[derive(Serialize, ToSchema)]
pub struct NodeList {
    /// Their ids, in the order of the file.
    pub nodes: Vec<String>,
}

impl From<GraphRecord> for StoredGraph {
    fn from(GraphRecord { head, name, shared, facts }: GraphRecord) -> Self {
        Self {
            id: head.id,
            name,
            nodes: facts.nodes,
            edges: facts.edges,
            components: facts.components,
            largest_component: facts.largest_component,
            weighted: facts.weighted,
            directed: facts.directed,
            warnings: facts.warnings,
            origin: facts.origin,
            import: facts.import,
            shared,
            created_at: timestamp(head.created_at),
        }
    }
}

/// A graph that is ready to be stored.
pub(crate) struct Prepared {
    graph: Arc<Graph>,
    pub facts: GraphFacts,
    pub data: Vec<u8>,
}

impl Prepared {
    fn new(graph: Arc<Graph>, warnings: Vec<String>, origin: &GraphOrigin) -> Result<Self> {
        let facts = GraphFacts {
            nodes: graph.node_count() as u64,
            edges: graph.edge_count() as u64,
            components: graph.component_count() as u64,
            largest_component: graph.largest_component() as u64,
            weighted: graph.is_weighted(),
            directed: graph.is_directed(),
            warnings,
            origin: to_json(origin)?,
            import: None,
        };
        Ok(Self { data: codec::encode_graph(&graph)?, graph, facts })
    }

    fn of_built(built: Built, origin: &GraphOrigin) -> Result<Self> {
        let warnings = built.warnings();
        Self::new(Arc::new(built.graph), warnings, origin)
    }
}

/// Whether building this graph may take much memory.
pub(crate) fn is_bulky(spec: &GraphSpec) -> bool {
    let size = match *spec {
        GraphSpec::ErdosRenyi { nodes, mean_degree } => nodes as f64 * (1.0 + mean_degree / 2.0),
        GraphSpec::ScaleFree { nodes, edges_per_node } => nodes as f64 * (1.0 + edges_per_node),
        GraphSpec::SmallWorld { nodes, degree, .. } => nodes as f64 * f64::from(1 + degree / 2),
        GraphSpec::Grid { rows, columns } => 3.0 * rows as f64 * columns as f64,
        _ => 0.0,
    };
    size > BULKY_GRAPH
}

pub(crate) fn stored_id(spec: &GraphSpec) -> Option<Uuid> {
    if let GraphSpec::Stored { id } = spec { Some(*id) } else { None }
}

impl Service {
    /// Generates, copies or builds a graph, and stores it.
    pub async fn create_graph(&self, call: &Call, request: NewGraph) -> Result<StoredGraph> {
        let NewGraph { graph: spec, name, seed, shared } = request;
        name.as_deref().map(|name| self.check_name(name)).transpose()?;
        let seed = random::given_or_fresh(seed)?;
        let kind = to_json(&spec)?["kind"].as_str().unwrap_or("graph").replace('_', " ");
        let prepared = if let GraphSpec::Edges { edges, directed } = spec {
            self.prepare_edges(edges, directed).await?
        } else {
            let network = self.network(&call.caller, &spec).await?;
            self.compute_sized(is_bulky(&spec), move |_| prepare(network, spec, seed)).await?
        };
        self.store_graph(call, name.unwrap_or(kind), shared, prepared).await
    }

    pub(crate) async fn prepare_edges(
        &self,
        edges: Arc<[InlineEdge]>,
        directed: bool,
    ) -> Result<Prepared> {
        let (limits, origin) = (self.limits().clone(), GraphOrigin::of_kind("edges"));
        self.compute(move |_| {
            Prepared::of_built(GraphSpec::build(&edges, directed, &limits)?, &origin)
        })
        .await
    }

    /// Reads a graph from a file in any of the formats, and stores it.
    pub async fn import_graph(
        &self,
        call: &Call,
        file: Vec<u8>,
        options: ImportOptions,
    ) -> Result<StoredGraph> {
        options.name.as_deref().map(|name| self.check_name(name)).transpose()?;
        let filename = options.filename.as_deref().map(|name| shortened(name, 200));
        let filename = filename.map(|name| name.replace(char::is_control, " "));
        let name = options.name.clone().or(filename.clone().filter(|name| !name.trim().is_empty()));
        let limits = self.limits().clone();
        // Even a small file may unpack to the limit.
        let prepared = self.compute_sized(true, move |stop| {
            let imported = whotold_formats::import(file, &options, &limits, stop)?;
            let origin = GraphOrigin { filename, ..GraphOrigin::of_kind("import") };
            let mut prepared =
                Prepared::new(Arc::new(imported.built.graph), imported.warnings, &origin)?;
            prepared.facts.import = Some(to_json(&imported.report)?);
            Ok(prepared)
        });
        let prepared = prepared.await?;
        self.store_graph(call, name.unwrap_or("imported graph".into()), false, prepared).await
    }

    async fn store_graph(
        &self,
        call: &Call,
        name: String,
        shared: bool,
        Prepared { graph, facts, data }: Prepared,
    ) -> Result<StoredGraph> {
        let record = GraphRecord { head: Head::new(&call.caller.id), name, shared, facts };
        let mut tx = self.begin_creating(&call.caller, &[(Kind::Graph, 1)], data.len()).await?;
        tx.insert_graph(&record, data).await?;
        let stored = tx.commit_with(call.idempotency(), StoredGraph::from(record)).await?;
        self.graphs.insert(stored.id, graph).await;
        Ok(stored)
    }

    /// A graph's counts and origin.
    pub async fn graph(&self, caller: &Caller, id: Uuid) -> Result<StoredGraph> {
        Ok(self.visible_graph(caller, id).await?.into())
    }

    /// The caller's graphs and the shared ones, newest first.
    pub async fn list_graphs(
        &self,
        caller: &Caller,
        query: PageQuery,
    ) -> Result<Page<StoredGraph>> {
        let rows = self.store.graphs(query.listing(caller.scope())?).await?;
        query.page(rows, |row| row.head.id, StoredGraph::from)
    }

    /// Renames, shares or unshares a graph.
    pub async fn update_graph(
        &self,
        caller: &Caller,
        id: Uuid,
        changes: GraphChanges,
    ) -> Result<StoredGraph> {
        let head = self.visible_graph(caller, id).await?.head;
        caller.may_change(Kind::Graph, &head)?;
        changes.name.as_deref().map(|name| self.check_name(name)).transpose()?;
        Ok(self.store.update_graph(&head, changes.name, changes.shared).await?.into())
    }

    /// Sessions and investigations on the graph keep their own snapshots, and go on. Nothing
    /// of another member's can prevent this: their challenges are withdrawn, and their jobs fail.
    pub async fn delete_graph(&self, caller: &Caller, id: Uuid) -> Result<()> {
        let head = self.visible_graph(caller, id).await?.head;
        caller.may_change(Kind::Graph, &head)?;
        let reason = Error::new(Code::NotFound, format!("the job's graph {id} was deleted"));
        self.store.delete_graph(&head, &caller.id, &reason).await?;
        self.graphs.remove(id).await;
        Ok(())
    }

    /// The graph itself, if the caller may see it.
    pub async fn open_graph(&self, caller: &Caller, id: Uuid) -> Result<Arc<Graph>> {
        self.visible_graph(caller, id).await?;
        self.load_graph(id).await
    }

    /// Reads a file that lists nodes of a graph. It stores nothing.
    pub async fn read_node_list(
        &self,
        caller: &Caller,
        id: Uuid,
        file: Vec<u8>,
        options: TableOptions,
    ) -> Result<NodeList> {
        let graph = self.open_graph(caller, id).await?;
        let limits = self.limits().clone();
        self.compute_sized(true, move |stop| {
            let is_node = |id: &str| graph.find_named(id).is_some();
            let mut nodes = Vec::new();
            for listed in whotold_formats::read_node_list(file, &options, &is_node, &limits, stop)?
            {
                let node = graph.find_named(&listed.id).ok_or_else(|| {
                    let detail = format!("{} is not a node of the graph", quoted(&listed.id));
                    Error::new(Code::UnknownNode, detail).on_line(listed.line)
                })?;
                nodes.push(graph.id(node).into_owned());
            }
            Ok(NodeList { nodes })
        })
        .await
    }

    /// The network that a caller's request describes.
    pub(crate) async fn network(&self, caller: &Caller, spec: &GraphSpec) -> Result<Network> {
        if let Some(id) = stored_id(spec) {
            self.visible_graph(caller, id).await?;
        }
        self.granted_network(spec).await
    }

    /// The network of a job or a challenge, whose maker's access was checked at the time.
    pub(crate) async fn granted_network(&self, spec: &GraphSpec) -> Result<Network> {
        match spec {
            GraphSpec::Stored { id } => Ok(Network::Fixed(self.load_graph(*id).await?)),
            GraphSpec::Edges { .. } | GraphSpec::Grid { .. } => {
                let (bulky, spec, limits) = (is_bulky(spec), spec.clone(), self.limits().clone());
                self.compute_sized(bulky, move |_| spec.network(&limits)).await
            }
            _ => spec.network(self.limits()),
        }
    }

    async fn visible_graph(&self, caller: &Caller, id: Uuid) -> Result<GraphRecord> {
        let graph = self.store.graph(id).await?;
        caller.see(&graph)?;
        Ok(graph)
    }

    async fn load_graph(&self, id: Uuid) -> Result<Arc<Graph>> {
        let load = async {
            self.decode(self.store.data(Kind::Graph, id).await?, codec::decode_graph).await
        };
        self.graphs.get(id, load).await
    }
}

fn prepare(network: Network, spec: GraphSpec, seed: u64) -> Result<Prepared> {
    let kind = if stored_id(&spec).is_some() { "copy" } else { "generated" };
    let origin = GraphOrigin { graph: Some(spec), ..GraphOrigin::of_kind(kind) };
    match network {
        Network::RegularTree { .. } => Err(Error::invalid(
            "graph.kind is regular_tree, which is infinite and cannot be stored; name it \
             directly in a session or a job",
        )),
        Network::Fixed(graph) => Prepared::new(graph, Vec::new(), &origin),
        Network::Random(family) => {
            let graph = family.draw(&mut random::stream(seed, 0, Purpose::Graph));
            let origin = GraphOrigin { seed: Some(seed), ..origin };
            Prepared::of_built(graph.into(), &origin)
        }
    }
}
