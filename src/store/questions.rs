//! Spends sessions' budgets, many requests to a commit.
//!
//! A commit waits for the disk. Requests that arrive meanwhile go into the next transaction
//! together, so each is still durable before its reply, but the wait is shared.

use std::collections::HashMap;
use std::ops::Range;

use serde_json::Value;
use tokio::sync::{mpsc, oneshot};
use uuid::Uuid;

use super::receipts::Idempotency;
use super::resources::Kind;
use super::sessions::SessionRecord;
use super::{Sql, Store, Tx, codec, now, sql};
use crate::error::{Code, Error, Result};
use crate::oracle::Answer;

/// The most requests in one transaction.
const GROUP: usize = 256;

/// Given how much was spent before, makes the answers and the response that reports them.
pub type Respond = Box<dyn FnOnce(u64) -> Result<(Vec<Answer>, Value)> + Send>;

/// A request to spend `questions` of a session's budget, all or nothing.
pub struct Spending {
    pub session: Uuid,
    pub questions: u64,
    /// Fails with `Busy` unless exactly this much was spent before.
    pub after: Option<u64>,
    pub idempotency: Option<Idempotency>,
    pub respond: Respond,
}

type Waiting = (Spending, oneshot::Sender<Result<Value>>);

#[derive(Clone)]
pub struct QuestionWriter(mpsc::Sender<Waiting>);

impl QuestionWriter {
    /// The writer's task ends when the last handle is dropped.
    pub fn start(store: Store) -> Self {
        let (sender, mut receiver) = mpsc::channel::<Waiting>(4 * GROUP);
        tokio::spawn(async move {
            let mut group = Vec::new();
            while receiver.recv_many(&mut group, GROUP).await > 0 {
                let (spendings, replies): (Vec<_>, Vec<_>) = group.drain(..).unzip();
                let count = replies.len();
                // In its own task, so that the writer would outlive a panic.
                let outcomes = tokio::spawn(commit_group(store.clone(), spendings)).await;
                let outcomes = outcomes.unwrap_or_else(|panic| Err(Error::internal(panic)));
                let outcomes = outcomes.unwrap_or_else(|error| vec![Err(error); count]);
                for (reply, outcome) in replies.into_iter().zip(outcomes) {
                    // A client that has gone needs no reply.
                    let _ = reply.send(outcome);
                }
            }
        });
        Self(sender)
    }

    pub async fn spend(&self, spending: Spending) -> Result<Value> {
        let stopping = || Error::new(Code::Stopped, "the server is stopping");
        let (reply, outcome) = oneshot::channel();
        self.0.send((spending, reply)).await.map_err(|_| stopping())?;
        outcome.await.map_err(|_| stopping())?
    }
}

/// Locks the group's sessions, serves its requests in memory, and writes the result. That is
/// three statements for any number of requests, and one more for each `Idempotency-Key`.
async fn commit_group(store: Store, spendings: Vec<Spending>) -> Result<Vec<Result<Value>>> {
    let mut tx = store.begin().await?;
    let ids = spendings.iter().map(|spending| spending.session).collect();
    let mut ledger = Ledger { sessions: tx.lock_sessions(ids).await?, entries: Vec::new() };
    let mut outcomes = Vec::with_capacity(spendings.len());
    for spending in spendings {
        outcomes.push(ledger.spend(&mut tx, spending).await?);
    }
    ledger.write(&mut tx).await?;
    tx.commit().await?;
    Ok(outcomes)
}

struct Ledger {
    sessions: HashMap<Uuid, SessionRecord>,
    /// Each request's session, the numbers of its answers, and those answers encoded.
    entries: Vec<(Uuid, Range<u64>, Vec<u8>)>,
}

impl Ledger {
    /// The outer error fails the whole group. The inner one refuses this request alone.
    async fn spend(&mut self, tx: &mut Tx, spending: Spending) -> Result<Result<Value>> {
        let Spending { session: id, questions, after, idempotency, respond } = spending;
        let Some(session) = self.sessions.get_mut(&id) else {
            return Ok(Err(Kind::Session.missing(id)));
        };
        let start = session.spent;
        let answered = session.affords(questions).and_then(|()| match after {
            Some(spent) if spent != start => Err(Error::new(
                Code::Busy,
                "other requests are questioning this session; try again",
            )),
            _ => respond(start),
        });
        let (answers, response) = match answered {
            Ok(answered) => answered,
            Err(refusal) => return Ok(Err(refusal)),
        };
        if let Err(duplicate) = tx.try_receipt(idempotency.as_ref(), &response).await? {
            return Ok(Err(duplicate));
        }
        if questions > 0 {
            session.spent += questions;
            self.entries.push((id, start..session.spent, codec::encode_answers(&answers)?));
        }
        Ok(Ok(response))
    }

    async fn write(self, tx: &mut Tx) -> Result<()> {
        if self.entries.is_empty() {
            return Ok(());
        }
        let count = self.entries.len();
        let update = sql(format!(
            "UPDATE sessions SET updated_at = ${}, spent = \
             (SELECT MAX(finish) FROM session_answers WHERE session_id = sessions.id) \
             WHERE id IN ({})",
            count + 1,
            placeholders(0..count)
        ));
        let update = self.entries.iter().fold(update, |update, (id, ..)| update.bind(*id));
        let rows = (0..count).map(|row| format!("({})", placeholders(4 * row..4 * row + 4)));
        let mut insert = sql(format!(
            "INSERT INTO session_answers (session_id, start, finish, data) VALUES {}",
            rows.collect::<Vec<_>>().join(", ")
        ));
        for (id, numbers, data) in self.entries {
            insert = insert.bind(id).bind(numbers.start).bind(numbers.end).bind(data);
        }
        tx.execute(insert).await?;
        tx.execute(update.bind(now())).await.map(drop)
    }
}

impl Tx {
    /// Replicas lock their sessions in one order, so they cannot deadlock.
    async fn lock_sessions(&mut self, ids: Vec<Uuid>) -> Result<HashMap<Uuid, SessionRecord>> {
        // On SQLite the transaction has locked everything already.
        let lock = if matches!(self, Self::Postgres(_)) { "FOR UPDATE" } else { "" };
        let list = placeholders(0..ids.len());
        let select = sql(format!("SELECT * FROM sessions WHERE id IN ({list}) ORDER BY id {lock}"));
        let rows = self.fetch(ids.into_iter().fold(select, Sql::bind)).await?;
        rows.iter().map(|row| Ok((row.id("id")?, SessionRecord::read(row)?))).collect()
    }
}

/// `$1, $2, $3` for `0..3`.
fn placeholders(arguments: Range<usize>) -> String {
    arguments.map(|index| format!("${}", index + 1)).collect::<Vec<_>>().join(", ")
}
