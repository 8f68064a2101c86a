//! Spends sessions' budgets, many requests to a commit.
//!
//! A commit waits for the disk. Requests that arrive meanwhile go into the next transaction
//! together, so each is still durable before its reply, but the wait is shared.
//!
//! Each statement also waits for SQLite's thread to wake, which takes longer than the disk. So
//! sessions that were served before are not read again, and their group is written in one call.

use std::ops::Range;
use std::panic::AssertUnwindSafe;
use std::time::Instant;

use futures_util::FutureExt;
use hashbrown::HashMap;
use tokio::sync::{mpsc, oneshot};
use uuid::Uuid;
use whotold_core::error::{Code, Error, Result};
use whotold_core::oracle::Answer;

use super::Backend;
use super::failure::silent;
use super::sql::{placeholder_rows, placeholders, unnumbered_rows};
use super::{Sql, Store, Tx, codec, sql};
use crate::clock::now;
use crate::json::Encoded;
use crate::records::{Idempotency, Kind, SessionRecord};

/// The most requests in one transaction.
const GROUP: usize = 256;
/// A transaction takes no further request once it has this many questions, so that a run of
/// large requests does not hold the lock for long.
const GROUP_QUESTIONS: u64 = 50_000;
/// The most sessions whose budgets are remembered.
const REMEMBERED: usize = 10_000;

/// The answers of one request, ready to be stored and to be sent.
#[derive(Clone)]
pub struct Drawn {
    answers: Vec<u8>,
    response: Encoded,
}

impl Drawn {
    pub fn new(answers: &[Answer], response: Encoded) -> Result<Self> {
        Ok(Self { answers: codec::encode_answers(answers)?, response })
    }
}

/// Gives the answers that follow so many earlier ones. It is called on the async runtime, and
/// often under the lock, so it must be quick: many answers are drawn beforehand.
pub type Draw = Box<dyn Fn(u64) -> Result<Drawn> + Send + Sync>;

/// A request to spend `questions` of a session's budget, all or nothing.
pub struct Spending {
    pub session: Uuid,
    pub questions: u64,
    pub idempotency: Option<Idempotency>,
    pub draw: Draw,
}

struct Waiting {
    spending: Spending,
    since: Instant,
    reply: oneshot::Sender<Result<Encoded>>,
}

#[derive(Clone)]
pub struct QuestionWriter(mpsc::Sender<Waiting>);

impl QuestionWriter {
    /// The writer's task ends when the last handle is dropped.
    pub fn start(store: Store) -> Self {
        let (sender, receiver) = mpsc::channel(4 * GROUP);
        tokio::spawn(Writer { store, unspent: HashMap::new() }.run(receiver));
        Self(sender)
    }

    pub async fn spend(&self, spending: Spending) -> Result<Encoded> {
        let stopping = || Error::new(Code::Stopped, "the server is stopping");
        let (reply, outcome) = oneshot::channel();
        let waiting = Waiting { spending, since: Instant::now(), reply };
        self.0.send(waiting).await.map_err(|_| stopping())?;
        outcome.await.map_err(|_| stopping())?
    }
}

struct Writer {
    store: Store,
    /// What was left of each open session's budget when it was last served here. Another
    /// process or a guess may have changed that since, in which case a write based on it fails.
    unspent: HashMap<Uuid, Range<u64>>,
}

impl Writer {
    async fn run(mut self, mut line: mpsc::Receiver<Waiting>) {
        while let Some(first) = line.recv().await {
            let (spendings, replies): (Vec<_>, Vec<_>) =
                self.group(first, &mut line).into_iter().unzip();
            if spendings.is_empty() {
                continue;
            }
            let outcomes = AssertUnwindSafe(self.serve(&spendings)).catch_unwind().await;
            let outcomes = outcomes.unwrap_or_else(|_| Err(Error::internal("a write panicked")));
            let outcomes = outcomes.unwrap_or_else(|error| vec![Err(error); replies.len()]);
            for (reply, outcome) in replies.into_iter().zip(outcomes) {
                // A client that has gone needs no reply.
                let _ = reply.send(outcome);
            }
        }
    }

    /// The requests of the next transaction. It leaves out those whose clients have gone, and
    /// refuses those that have waited past the deadline, as they do behind a silent database.
    fn group(
        &self,
        first: Waiting,
        line: &mut mpsc::Receiver<Waiting>,
    ) -> Vec<(Spending, oneshot::Sender<Result<Encoded>>)> {
        let (mut group, mut questions, timeout) = (Vec::new(), 0, self.store.timeout);
        let waiting = std::iter::once(first).chain(std::iter::from_fn(|| line.try_recv().ok()));
        for Waiting { spending, since, reply } in waiting {
            if since.elapsed() > timeout {
                let _ = reply.send(Err(silent(timeout)));
            } else if !reply.is_closed() {
                questions += spending.questions;
                group.push((spending, reply));
            }
            if group.len() == GROUP || questions >= GROUP_QUESTIONS {
                break;
            }
        }
        group
    }

    async fn serve(&mut self, spendings: &[Spending]) -> Result<Vec<Result<Encoded>>> {
        if let Backend::Sqlite(sqlite) = &self.store.backend
            && let Some((ledger, responses)) = self.foresee(spendings)
        {
            match sqlite.run_at_once(ledger.statements(unnumbered_rows)).await {
                Ok(()) => {
                    for (id, numbers) in ledger.spent {
                        self.unspent.entry(id).and_modify(|unspent| unspent.start = numbers.end);
                    }
                    return Ok(responses.into_iter().map(Ok).collect());
                }
                Err(error) if error.code == Code::StorageUnavailable => return Err(error),
                Err(_outdated) => {}
            }
        }
        self.serve_under_lock(spendings).await
    }

    /// Serves a group from memory, unless it needs more than a plain write: a refusal must rest
    /// on the session as it is now, and so must a receipt.
    fn foresee(&self, spendings: &[Spending]) -> Option<(Ledger, Vec<Encoded>)> {
        let mut ledger = Ledger::default();
        let respond = |spending: &Spending| {
            let Spending { session, questions, idempotency: None, draw } = spending else {
                return None;
            };
            let unspent = self.unspent.get(session)?;
            let start = ledger.spent.get(session).map_or(unspent.start, |numbers| numbers.end);
            if !(1..=unspent.end - start).contains(questions) {
                return None;
            }
            let Drawn { answers, response } = draw(start).ok()?;
            ledger.enter(*session, start..start + questions, answers);
            Some(response)
        };
        let responses = spendings.iter().map(respond).collect::<Option<_>>()?;
        Some((ledger, responses))
    }

    /// Three statements for any number of requests, and one more for each `Idempotency-Key`.
    async fn serve_under_lock(&mut self, spendings: &[Spending]) -> Result<Vec<Result<Encoded>>> {
        let ids: Vec<_> = spendings.iter().map(|spending| spending.session).collect();
        for id in &ids {
            self.unspent.remove(id);
        }
        let mut tx = self.store.begin().await?;
        let mut sessions = tx.lock_sessions(ids).await?;
        let (mut ledger, mut outcomes) = (Ledger::default(), Vec::new());
        for spending in spendings {
            outcomes.push(match sessions.get_mut(&spending.session) {
                Some(session) => spend(&mut tx, session, spending, &mut ledger).await?,
                None => Err(Kind::Session.missing(spending.session)),
            });
        }
        for statement in ledger.statements(placeholder_rows) {
            tx.execute(statement).await?;
        }
        tx.commit().await?;
        self.remember(sessions);
        Ok(outcomes)
    }

    fn remember(&mut self, sessions: HashMap<Uuid, SessionRecord>) {
        // PostgreSQL would lock the rows of a blind write in any order, and replicas could deadlock.
        if matches!(self.store.backend, Backend::Postgres(_)) {
            return;
        }
        if self.unspent.len() >= REMEMBERED {
            self.unspent.clear();
        }
        let open = sessions.into_iter().filter(|(_, session)| session.outcome.is_none());
        self.unspent.extend(open.map(|(id, open)| (id, open.spent..open.settings.rules.budget)));
    }
}

/// The outer error fails the whole group. The inner one refuses this request alone.
async fn spend(
    tx: &mut Tx,
    session: &mut SessionRecord,
    Spending { questions, idempotency, draw, .. }: &Spending,
    ledger: &mut Ledger,
) -> Result<Result<Encoded>> {
    let start = session.spent;
    let Drawn { answers, response } = match session.affords(*questions).and_then(|()| draw(start)) {
        Ok(drawn) => drawn,
        Err(refusal) => return Ok(Err(refusal)),
    };
    if let Err(duplicate) = tx.try_receipt(idempotency.as_ref(), &response).await? {
        return Ok(Err(duplicate));
    }
    if *questions > 0 {
        session.spent += questions;
        ledger.enter(session.head.id, start..session.spent, answers);
    }
    Ok(Ok(response))
}

/// What a group has to write.
#[derive(Default)]
struct Ledger {
    /// Each request's session, the numbers of its answers, and those answers encoded.
    entries: Vec<(Uuid, Range<u64>, Vec<u8>)>,
    /// The numbers of each session's answers, over all its requests.
    spent: HashMap<Uuid, Range<u64>>,
}

impl Ledger {
    fn enter(&mut self, session: Uuid, numbers: Range<u64>, answers: Vec<u8>) {
        self.entries.push((session, numbers.clone(), answers));
        self.spent.entry(session).or_insert(numbers.clone()).end = numbers.end;
    }

    /// They break a constraint if a session is gone (its key), or is closed or has spent
    /// another amount than was thought (`spent` becomes NULL).
    fn statements(&self, rows: fn(usize, usize) -> String) -> Vec<Sql> {
        if self.entries.is_empty() {
            return Vec::new();
        }
        let mut insert = sql(format!(
            "INSERT INTO session_answers (session_id, start, finish, data) VALUES {}",
            rows(self.entries.len(), 4)
        ));
        for (id, numbers, data) in &self.entries {
            insert = insert.bind(*id).bind(numbers.start).bind(numbers.end).bind(data.clone());
        }
        let mut update = sql(format!(
            "UPDATE sessions SET updated_at = turn.column4, \
             spent = CASE WHEN outcome IS NULL AND spent = turn.column2 THEN turn.column3 END \
             FROM (VALUES {}) AS turn WHERE id = turn.column1",
            rows(self.spent.len(), 4)
        ));
        let now = now();
        for (id, numbers) in &self.spent {
            update = update.bind(*id).bind(numbers.start).bind(numbers.end).bind(now);
        }
        vec![insert, update]
    }
}

impl Tx {
    /// Replicas lock their sessions in one order, so they cannot deadlock.
    async fn lock_sessions(&mut self, ids: Vec<Uuid>) -> Result<HashMap<Uuid, SessionRecord>> {
        let lock = self.locking("FOR UPDATE");
        let list = placeholders(0..ids.len());
        let select = sql(format!("SELECT * FROM sessions WHERE id IN ({list}) ORDER BY id {lock}"));
        let rows = self.fetch(ids.into_iter().fold(select, Sql::bind)).await?;
        rows.iter().map(|row| Ok((row.id("id")?, SessionRecord::read(row)?))).collect()
    }
}
