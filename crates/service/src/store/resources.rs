//! What all kinds of resource have in common: an id, an owner, an age and a size.

use uuid::Uuid;
use whotold_core::error::{Code, Error, Result};

use super::{Sql, SqlRow, Store, Tx, sql};
use crate::records::{Head, Kind, Listing};

impl Kind {
    const ALL: [Self; 5] =
        [Self::Graph, Self::Session, Self::Investigation, Self::Job, Self::Challenge];

    pub(super) fn table(self) -> &'static str {
        match self {
            Self::Graph => "graphs",
            Self::Session => "sessions",
            Self::Investigation => "investigations",
            Self::Job => "job_states",
            Self::Challenge => "challenges",
        }
    }
}

impl Head {
    pub(super) fn read(row: &SqlRow) -> Result<Self> {
        Ok(Self { id: row.id("id")?, owner: row.get("owner")?, created_at: row.get("created_at")? })
    }

    /// Starts a statement whose `$1`, `$2` and `$3` are the id, the owner and the time.
    pub(super) fn insert(&self, text: &'static str) -> Sql {
        sql(text).bind(self.id).bind(self.owner.as_str()).bind(self.created_at)
    }
}

impl Listing<'_> {
    /// `select` ends in a WHERE clause, in which `$1` is the owner.
    pub(super) fn page_of(self, select: &str) -> Sql {
        sql(format!("{select} AND id < $2 ORDER BY id DESC LIMIT $3"))
            .bind(self.owner)
            .bind(self.before.unwrap_or(Uuid::max()))
            .bind(self.limit)
    }
}

impl Store {
    pub(super) async fn row(&self, kind: Kind, id: Uuid) -> Result<SqlRow> {
        let select = sql(format!("SELECT * FROM {} WHERE id = $1", kind.table())).bind(id);
        self.first(select).await?.ok_or_else(|| kind.missing(id))
    }

    /// The size of a resource, or of a challenge's games, which go with it.
    pub async fn bytes(&self, kind: Kind, id: Uuid) -> Result<u64> {
        let select = match kind {
            Kind::Challenge => sql("SELECT CAST(SUM(bytes) AS BIGINT) AS bytes FROM sessions \
                                    JOIN entries ON entries.id = entry_id WHERE challenge_id = $1"),
            _ => sql(format!("SELECT bytes FROM {} WHERE id = $1", kind.table())),
        };
        self.first(select.bind(id)).await?.ok_or_else(|| kind.missing(id))?.count("bytes")
    }

    /// The encoded graph, spread or scene of a resource.
    pub async fn data(&self, kind: Kind, id: Uuid) -> Result<Vec<u8>> {
        let select = sql(format!("SELECT data FROM {}_data WHERE id = $1", kind.noun())).bind(id);
        let select = select.moving(self.bytes(kind, id).await?);
        self.first(select).await?.ok_or_else(|| kind.missing(id))?.get("data")
    }

    pub async fn delete(&self, kind: Kind, id: Uuid) -> Result<()> {
        let bytes = self.bytes(kind, id).await?;
        let mut tx = self.begin_on(id).await?;
        tx.delete(kind, id, bytes).await?;
        tx.commit().await
    }
}

impl Tx {
    pub(super) async fn insert_data(&mut self, kind: Kind, id: Uuid, data: Vec<u8>) -> Result<()> {
        let insert = sql(format!("INSERT INTO {}_data (id, data) VALUES ($1, $2)", kind.noun()));
        self.execute(insert.bind(id).bind(data)).await.map(drop)
    }

    /// Fails with [`Code::InUse`] if another resource refers to this one.
    pub(super) async fn delete(&mut self, kind: Kind, id: Uuid, bytes: u64) -> Result<()> {
        let delete = sql(format!("DELETE FROM {} WHERE id = $1", kind.table())).bind(id);
        match self.execute(delete.moving(bytes)).await {
            Ok(0) => Err(kind.missing(id)),
            Ok(_) => Ok(()),
            // Only a foreign key makes a deletion fail with this code.
            Err(error) if error.code == Code::NotFound => Err(Error::new(
                Code::InUse,
                format!(
                    "{} {id} is used by an unfinished job or a challenge; cancel or delete \
                     that first",
                    kind.noun()
                ),
            )),
            Err(error) => Err(error),
        }
    }

    /// How many resources of each kind an owner has, and their bytes. Locks the owner's name,
    /// so that two replicas cannot both take a quota's last place.
    pub async fn usage(&mut self, owner: &str) -> Result<Vec<(Kind, u64, u64)>> {
        self.lock_name(&format!("quotas of {owner}")).await?;
        let of_kind = |(place, kind): (usize, Kind)| {
            format!(
                "SELECT {place} AS place, COUNT(*) AS n, CAST(SUM(bytes) AS BIGINT) AS bytes \
                 FROM {} WHERE owner = $1",
                kind.table()
            )
        };
        let selects: Vec<_> = Kind::ALL.into_iter().enumerate().map(of_kind).collect();
        let select = sql(selects.join(" UNION ALL ") + " ORDER BY place").bind(owner);
        let read = |(kind, row): (Kind, SqlRow)| Ok((kind, row.count("n")?, row.count("bytes")?));
        Kind::ALL.into_iter().zip(self.fetch(select).await?).map(read).collect()
    }
}
