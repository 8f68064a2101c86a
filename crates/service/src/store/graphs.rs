//! Stored graphs.

use uuid::Uuid;
use whotold_core::error::Result;

use super::{SqlRow, Store, Tx, sql};
use crate::records::{GraphRecord, Head, Kind, Listing};

impl GraphRecord {
    fn read(row: &SqlRow) -> Result<Self> {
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
