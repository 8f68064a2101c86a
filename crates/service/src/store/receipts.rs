//! The responses to requests with an `Idempotency-Key`, committed with their effects.

use serde::Serialize;
use whotold_core::error::{Code, Error, Result, quoted};

use super::{Store, Tx, sql};
use crate::clock::now;
use crate::json::Encoded;
use crate::records::Idempotency;

impl Idempotency {
    fn reused(&self) -> Error {
        let detail = format!(
            "the Idempotency-Key {} was used for a different request; send a new key",
            quoted(&self.key)
        );
        Error::new(Code::IdempotencyKeyReused, detail)
    }
}

impl Store {
    /// The response that this request got before, if it did.
    pub async fn receipt(&self, request: &Idempotency) -> Result<Option<Encoded>> {
        let select = sql("SELECT fingerprint, response FROM receipts \
                          WHERE owner = $1 AND idempotency_key = $2");
        let select = select.bind(request.owner.as_str()).bind(request.key.as_str());
        match self.first(select).await? {
            None => Ok(None),
            Some(row) if row.get::<&str>("fingerprint")? == request.fingerprint => {
                Ok(Some(row.get::<String>("response")?.into()))
            }
            Some(_) => Err(request.reused()),
        }
    }
}

impl Tx {
    /// Commits with a receipt. Fails and rolls back if a concurrent request took the key.
    pub async fn commit_with<T: Serialize>(
        mut self,
        request: Option<&Idempotency>,
        response: T,
    ) -> Result<T> {
        if request.is_some() {
            let encoded = Encoded::of(&response)?;
            self.try_receipt(request, &encoded).await??;
        }
        self.commit().await?;
        Ok(response)
    }

    /// The inner error says that the key is taken, and leaves the transaction usable.
    pub(super) async fn try_receipt(
        &mut self,
        request: Option<&Idempotency>,
        response: &Encoded,
    ) -> Result<Result<()>> {
        let Some(request) = request else { return Ok(Ok(())) };
        let insert = sql("INSERT INTO receipts \
                          (owner, idempotency_key, fingerprint, created_at, response) \
                          VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING");
        let insert = insert.bind(request.owner.as_str()).bind(request.key.as_str());
        let insert = insert.bind(request.fingerprint.as_str()).bind(now()).bind(response.as_str());
        Ok(if self.execute(insert).await? == 1 { Ok(()) } else { Err(request.reused()) })
    }
}
