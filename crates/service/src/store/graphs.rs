//! Stored graphs.

use uuid::Uuid;
use whotold_core::error::{Error, Result};

use super::{SqlRow, Store, Tx, sql};
use crate::records::JobStatus;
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

    /// Other owners' challenges on the graph are withdrawn when it is unshared, and open again
    /// when it is shared.
    pub async fn update_graph(
        &self,
        Head { id, owner, .. }: &Head,
        name: Option<String>,
        shared: Option<bool>,
    ) -> Result<GraphRecord> {
        let mut tx = self.begin_on(id).await?;
        let update = sql("UPDATE graphs SET name = COALESCE($2, name), \
                          shared = COALESCE($3, shared) WHERE id = $1 RETURNING *");
        let row = tx.first(update.bind(*id).bind(name).bind(shared.map(i64::from))).await?;
        let graph = GraphRecord::read(&row.ok_or_else(|| Kind::Graph.missing(*id))?)?;
        if let Some(shared) = shared {
            let update =
                sql("UPDATE challenges SET withdrawn = $3 WHERE graph_id = $1 AND owner <> $2");
            tx.execute(update.bind(*id).bind(owner.as_str()).bind(!shared)).await?;
        }
        tx.commit().await?;
        Ok(graph)
    }

    /// Deletes a graph, unless its owner or `deleter` has a challenge or an unfinished job on
    /// it. Anyone else's challenge is withdrawn, and their job fails with `reason`.
    pub async fn delete_graph(
        &self,
        Head { id, owner, .. }: &Head,
        deleter: &str,
        reason: &Error,
    ) -> Result<()> {
        let bytes = self.bytes(Kind::Graph, *id).await?;
        let mut tx = self.begin_on(id).await?;
        tx.lock_graph(*id, "FOR UPDATE").await?;
        let of_others = |statement: &str| {
            let statement =
                sql(format!("{statement} WHERE graph_id = $1 AND owner NOT IN ($2, $3)"));
            statement.bind(*id).bind(owner.as_str()).bind(deleter)
        };
        tx.execute(of_others("UPDATE challenges SET withdrawn = 1, graph_id = NULL")).await?;
        for job in tx.fetch(of_others("SELECT id FROM job_states")).await? {
            tx.end_job(job.id("id")?, JobStatus::Failed, Some(reason)).await?;
        }
        tx.delete(Kind::Graph, *id, bytes).await?;
        tx.commit().await
    }
}

impl Tx {
    /// A graph, which cannot be unshared or deleted until the transaction ends.
    pub async fn hold_graph(&mut self, id: Uuid) -> Result<GraphRecord> {
        self.lock_graph(id, "FOR SHARE").await
    }

    async fn lock_graph(&mut self, id: Uuid, clause: &'static str) -> Result<GraphRecord> {
        let select = sql(format!("SELECT * FROM graphs WHERE id = $1 {}", self.locking(clause)));
        GraphRecord::read(
            &self.first(select.bind(id)).await?.ok_or_else(|| Kind::Graph.missing(id))?,
        )
    }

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
