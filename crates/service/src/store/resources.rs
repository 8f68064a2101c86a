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

    /// The encoded graph, spread or scene of a resource.
    pub async fn data(&self, kind: Kind, id: Uuid) -> Result<Vec<u8>> {
        let select = sql(format!("SELECT data FROM {}_data WHERE id = $1", kind.noun())).bind(id);
        self.first(select).await?.ok_or_else(|| kind.missing(id))?.get("data")
    }

    pub async fn delete(&self, kind: Kind, id: Uuid) -> Result<()> {
        let delete = sql(format!("DELETE FROM {} WHERE id = $1", kind.table())).bind(id);
        match self.execute(delete).await {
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
}

impl Tx {
    pub(super) async fn insert_data(&mut self, kind: Kind, id: Uuid, data: Vec<u8>) -> Result<()> {
        let insert = sql(format!("INSERT INTO {}_data (id, data) VALUES ($1, $2)", kind.noun()));
        self.execute(insert.bind(id).bind(data)).await.map(drop)
    }

    /// How many resources of `kind` an owner has, and the bytes of all kinds together.
    /// Locks the owner's key, so that two replicas cannot both take a quota's last place.
    pub async fn usage(&mut self, owner: &str, kind: Kind) -> Result<(u64, u64)> {
        self.execute(sql("UPDATE api_keys SET role = role WHERE id = $1").bind(owner)).await?;
        let (mut count, mut bytes) = (0, 0);
        for other in Kind::ALL {
            let select = sql(format!(
                "SELECT COUNT(*) AS n, CAST(SUM(bytes) AS BIGINT) AS bytes FROM {} WHERE owner = $1",
                other.table()
            ));
            for row in self.fetch(select.bind(owner)).await? {
                bytes += row.count("bytes")?;
                count += if other == kind { row.count("n")? } else { 0 };
            }
        }
        Ok((count, bytes))
    }
}
