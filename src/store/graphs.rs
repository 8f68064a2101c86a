//! Stored graphs.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use uuid::Uuid;

use super::resources::{Head, Kind, Listing};
use super::{Row, Store, Tx, sql};
use whotold_core::error::Result;

pub struct GraphRecord {
    pub head: Head,
    pub name: String,
    pub shared: bool,
    pub facts: GraphFacts,
}

/// What was known of a graph when it was stored.
#[derive(Serialize, Deserialize)]
pub struct GraphFacts {
    pub nodes: u64,
    pub edges: u64,
    pub components: u64,
    pub largest_component: u64,
    #[serde(default)]
    pub weighted: bool,
    #[serde(default)]
    pub directed: bool,
    pub warnings: Vec<String>,
    pub origin: Value,
    pub import: Option<Value>,
}

impl GraphRecord {
    fn read(row: &Row) -> Result<Self> {
        Ok(Self {
            head: Head::read(row)?,
            name: row.get("name")?,
            shared: row.count("shared")? == 1,
            facts: row.json("facts")?,
        })
    }
}

impl Store {
    pub async fn graph(&self, id: Uuid) -> Result<GraphRecord> {
        GraphRecord::read(&self.row(Kind::Graph, id).await?)
    }

    /// The owner's graphs and the shared ones.
    pub async fn graphs(&self, listing: Listing<'_>) -> Result<Vec<GraphRecord>> {
        let select = "SELECT * FROM graphs WHERE ($1 IS NULL OR owner = $1 OR shared = 1)";
        self.fetch(listing.page_of(select)).await?.iter().map(GraphRecord::read).collect()
    }

    pub async fn update_graph(
        &self,
        id: Uuid,
        name: Option<String>,
        shared: Option<bool>,
    ) -> Result<()> {
        let update = sql("UPDATE graphs SET name = COALESCE($2, name), \
                          shared = COALESCE($3, shared) WHERE id = $1");
        self.execute(update.bind(id).bind(name).bind(shared.map(i64::from))).await.map(drop)
    }
}

impl Tx {
    pub async fn insert_graph(&mut self, graph: &GraphRecord, data: Vec<u8>) -> Result<()> {
        let insert = graph.head.insert(
            "INSERT INTO graphs (id, owner, created_at, bytes, name, shared, facts) \
             VALUES ($1, $2, $3, $4, $5, $6, $7)",
        );
        let insert = insert.bind(data.len() as u64).bind(graph.name.as_str()).bind(graph.shared);
        self.execute(insert.bind_json(&graph.facts)?).await?;
        self.insert_data(Kind::Graph, graph.head.id, data).await
    }
}
