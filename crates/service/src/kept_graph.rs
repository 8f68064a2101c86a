//! The graph that a new session, investigation, job or challenge goes on naming.

use uuid::Uuid;
use whotold_core::error::Result;
use whotold_core::graph::{GraphSpec, InlineEdge};

use crate::graphs::Prepared;
use crate::records::{GraphRecord, Head, Kind};
use crate::store::Tx;
use crate::{Caller, Service};

/// A request's own edge list is repeated in its responses up to this length. A longer one
/// becomes a stored graph, so that listings and polls stay small.
const INLINE_EDGES: usize = 1000;

/// What storing a resource must do about its graph.
pub(crate) enum KeptGraph {
    /// Nothing: the resource holds the description.
    Described,
    /// Make sure that the caller can still see this graph.
    Stored(Uuid),
    /// Store this graph too, so that it exists only if the resource does.
    New(Box<GraphRecord>, Vec<u8>),
}

fn is_long(edges: &[InlineEdge]) -> bool {
    let id_bytes = || edges.iter().flat_map(|edge| &edge.ends).map(|id| id.0.len()).sum::<usize>();
    edges.len() > INLINE_EDGES || id_bytes() > 64 * INLINE_EDGES
}

impl Service {
    /// Prepares a long list of edges to be stored, and puts its id in the place of `spec`.
    pub(crate) async fn graph_to_keep(
        &self,
        caller: &Caller,
        spec: &mut GraphSpec,
    ) -> Result<KeptGraph> {
        match spec {
            GraphSpec::Stored { id } => Ok(KeptGraph::Stored(*id)),
            GraphSpec::Edges { edges, directed } if is_long(edges) => {
                let Prepared { facts, data, .. } =
                    self.prepare_edges(edges.clone(), *directed).await?;
                let (head, name) = (Head::new(&caller.id), "edges".to_owned());
                *spec = GraphSpec::Stored { id: head.id };
                Ok(KeptGraph::New(Box::new(GraphRecord { head, name, shared: false, facts }), data))
            }
            _ => Ok(KeptGraph::Described),
        }
    }

    /// Starts the transaction that stores one resource of `bytes` with its graph.
    pub(crate) async fn begin_creating_on(
        &self,
        caller: &Caller,
        kind: Kind,
        bytes: usize,
        graph: KeptGraph,
    ) -> Result<Tx> {
        if let KeptGraph::New(record, data) = graph {
            let both = [(kind, 1), (Kind::Graph, 1)];
            let mut tx = self.begin_creating(caller, &both, bytes + data.len()).await?;
            tx.insert_graph(&record, data).await?;
            return Ok(tx);
        }
        let mut tx = self.begin_creating(caller, &[(kind, 1)], bytes).await?;
        // Jobs and challenges go on reading the graph. The others have taken their snapshot.
        if let (KeptGraph::Stored(id), Kind::Job | Kind::Challenge) = (graph, kind) {
            caller.see(&tx.hold_graph(id).await?)?;
        }
        Ok(tx)
    }
}
