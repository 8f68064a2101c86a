//! Spends sessions' budgets, many requests to a commit.
//!
//! A commit waits for the disk. Requests that arrive meanwhile go into the next transaction
//! together, so each is still durable before its reply, but the wait is shared.

use serde_json::Value;
use tokio::sync::{mpsc, oneshot};
use uuid::Uuid;

use super::receipts::Idempotency;
use super::{Store, Tx, codec, now, sql};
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
                // Replicas lock their sessions in one order, so they cannot deadlock.
                group.sort_by_key(|(spending, _)| spending.session);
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

async fn commit_group(store: Store, spendings: Vec<Spending>) -> Result<Vec<Result<Value>>> {
    let mut tx = store.begin().await?;
    let mut outcomes = Vec::with_capacity(spendings.len());
    for spending in spendings {
        outcomes.push(tx.spend(spending).await?);
    }
    tx.commit().await?;
    Ok(outcomes)
}

impl Tx {
    /// The outer error fails the whole group. The inner one refuses this request alone, and
    /// leaves the database as it was.
    async fn spend(&mut self, spending: Spending) -> Result<Result<Value>> {
        let Spending { session, questions, after, idempotency, respond } = spending;
        let charge = sql("UPDATE sessions SET spent = spent + $2, updated_at = $3 \
                          WHERE id = $1 AND outcome IS NULL AND spent + $2 <= budget \
                          AND spent = COALESCE($4, spent) RETURNING spent");
        let charge = charge.bind(session).bind(questions).bind(now());
        let Some(row) = self.first(charge.bind(after.map(|spent| spent as i64))).await? else {
            return Ok(Err(self.refusal(session, questions).await?));
        };
        let finish = row.count("spent")?;
        let start = finish - questions;
        let refusal = match respond(start) {
            Ok((answers, response)) => {
                match self.try_receipt(idempotency.as_ref(), &response).await? {
                    Ok(()) => {
                        self.append_answers(session, start, &answers).await?;
                        return Ok(Ok(response));
                    }
                    Err(duplicate) => duplicate,
                }
            }
            Err(error) => error,
        };
        let refund = sql("UPDATE sessions SET spent = $2 WHERE id = $1");
        self.execute(refund.bind(session).bind(start)).await?;
        Ok(Err(refusal))
    }

    async fn append_answers(
        &mut self,
        session: Uuid,
        start: u64,
        answers: &[Answer],
    ) -> Result<()> {
        if answers.is_empty() {
            return Ok(());
        }
        let insert = sql("INSERT INTO session_answers (session_id, start, finish, data) \
                          VALUES ($1, $2, $3, $4)");
        let insert = insert.bind(session).bind(start).bind(start + answers.len() as u64);
        self.execute(insert.bind(codec::encode_answers(answers)?)).await.map(drop)
    }
}
