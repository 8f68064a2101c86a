//! Lets the tasks of one process take turns at a resource.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::Duration;

use whotold_core::error::{Code, Error, Result};

type Line = tokio::sync::Mutex<()>;

/// The next task's turn comes when this is dropped.
pub type Turn = tokio::sync::OwnedMutexGuard<()>;

#[derive(Default)]
pub struct Turns(Mutex<HashMap<String, Weak<Line>>>);

impl Turns {
    /// Waits behind those who asked for `resource` before, but no longer than `patience`.
    pub async fn take(&self, resource: String, patience: Duration) -> Result<Turn> {
        let turn = self.line(resource).lock_owned();
        tokio::time::timeout(patience, turn).await.map_err(|_| {
            Error::new(Code::Busy, "other requests are changing the same resource; try again")
        })
    }

    fn line(&self, resource: String) -> Arc<Line> {
        let mut lines = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        lines.get(&resource).and_then(Weak::upgrade).unwrap_or_else(|| {
            let line = Arc::default();
            lines.retain(|_, line| line.strong_count() > 0);
            lines.insert(resource, Arc::downgrade(&line));
            line
        })
    }
}
