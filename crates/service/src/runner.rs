//! Cuts jobs into chunks, runs them, and counts each exactly once.
//!
//! A job has one chunk open for each worker thread, and one to spare. Counting a chunk opens
//! the next in the same transaction. So a job of a billion trials is a few rows, and a new job
//! waits behind at most one chunk of each other job. Tallies are integers and a trial depends
//! only on its number, so results do not depend on where the cuts fall.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use uuid::Uuid;
use whotold_core::error::{Code, Error, Result};
use whotold_experiment::{Batch, Tallies};

use crate::Service;
use crate::queue::Task;
use crate::records::{Claim, JobState, JobStatus};
use crate::store::{Tx, kept_games};
use crate::worker::Worker;

/// How often a running chunk looks whether its job was cancelled.
const CANCEL_POLL: Duration = Duration::from_millis(400);

/// A chunk is at most this many times the one before, in case that one was luckily quick.
const GROWTH: u64 = 64;

/// A job's chunks go before others until it has had this much processor time.
const HEAD_START: Duration = Duration::from_secs(2);

/// What running a chunk gave.
struct Ran {
    tallies: Tallies,
    /// The encoded games that the job keeps, if the chunk played any.
    games: Option<Vec<u8>>,
    trials: u64,
    elapsed: Duration,
    cpu: Duration,
}

impl Service {
    /// Opens chunks of `size` trials until the job has its share, and ends a job that has no
    /// trials left. The job is new or locked.
    pub(crate) async fn advance(
        &self,
        tx: &mut Tx,
        job: Uuid,
        batch: &Batch,
        mut state: JobState,
        mut size: u64,
    ) -> Result<()> {
        let open = tx.open_chunks(job).await?;
        while open == 0 && state.unassigned.is_empty() {
            let Some(round) = batch.round(&state.rounds) else {
                tx.save_job_state(job, &state).await?;
                return tx.end_job(job, JobStatus::Succeeded, None).await.map(drop);
            };
            state.rounds.push(Tallies::default());
            state.unassigned = 0..round.trials();
            size = 1;
        }
        let share = tx.worker_threads().await?.max(1) + 1;
        let mut tasks = Vec::new();
        while open + (tasks.len() as u64) < share && !state.unassigned.is_empty() {
            // Chunks shrink towards the end, so that all threads finish together.
            let (first, left) =
                (state.unassigned.start, state.unassigned.end - state.unassigned.start);
            let trials = size.min((left / share).max(size / 16)).clamp(1, left);
            tx.insert_chunk(job, state.chunks_made, first..first + trials).await?;
            tasks.push(Task::Chunk { job, number: state.chunks_made });
            state.unassigned.start += trials;
            state.chunks_made += 1;
        }
        self.queue.push(tx, &tasks, Duration::from_micros(state.cpu_micros) < HEAD_START).await?;
        tx.save_job_state(job, &state).await
    }
}

impl Worker {
    /// Returns when the chunk is counted, moot, or has failed its job.
    pub(crate) async fn run_chunk(&self, job: Uuid, number: u64) -> Result<()> {
        let store = &self.service.store;
        let most = u64::from(self.service.config.jobs.chunk_attempts.get());
        loop {
            let Some(claim) = store.claim_chunk(job, number).await? else { return Ok(()) };
            let attempts = claim.attempts;
            let outcome = if attempts > most {
                Err(Error::internal("its worker stopped each time, perhaps for lack of memory"))
            } else {
                self.attempt(job, number, claim).await
            };
            let error = match outcome {
                Ok(()) => return Ok(()),
                Err(error) if error.code.is_transient() => {
                    store.release_chunk(job, number).await?;
                    return Err(error);
                }
                Err(error) if error.code != Code::Internal => error,
                Err(error) if attempts < most => {
                    tracing::warn!(%job, number, attempts, %error, "a chunk failed");
                    continue;
                }
                Err(error) => error.at(format_args!("chunk {number} failed {most} times")),
            };
            tracing::warn!(%job, %error, "a job failed");
            let mut tx = store.begin_on(job).await?;
            tx.end_job(job, JobStatus::Failed, Some(&error)).await?;
            return tx.commit().await;
        }
    }

    async fn attempt(&self, job: Uuid, number: u64, claim: Claim) -> Result<()> {
        let Claim { trials, state, .. } = claim;
        let batch = self.batch(job).await?;
        let running = batch.clone();
        let run = self.pool.run(move |stop| {
            let finished = &state.rounds[..state.rounds.len().saturating_sub(1)];
            let round =
                running.round(finished).ok_or(Error::internal("the job has no round left"))?;
            let (start, cpu_start) = (Instant::now(), cpu_time::ThreadTime::now());
            let (tallies, games) = round.run_keeping(trials.clone(), state.kept_trials, stop)?;
            let games = kept_games::encode(&games)?;
            let (elapsed, cpu) = (start.elapsed(), cpu_start.elapsed());
            Ok(Ran { tallies, games, trials: trials.end - trials.start, elapsed, cpu })
        });
        let ran = tokio::select! {
            ran = run => ran?,
            () = self.until_closed(job, number) => return Ok(()),
        };
        // The work is kept while the database is away, so that it need not be done again.
        self.persist(|| self.count(job, number, &batch, &ran)).await
    }

    async fn count(&self, job: Uuid, number: u64, batch: &Batch, ran: &Ran) -> Result<()> {
        let service = &self.service;
        let mut tx = service.store.begin_on(job).await?;
        let Some(mut state) = tx.lock_job(job).await? else { return Ok(()) };
        if !tx.close_chunk(job, number).await? {
            return Ok(());
        }
        if let Some(round) = state.rounds.last_mut() {
            round.merge(&ran.tallies);
        }
        if let Some(games) = &ran.games {
            tx.keep_games(job, number, games.clone()).await?;
        }
        state.cpu_micros += ran.cpu.as_micros() as u64;
        let per_second = ran.trials as f64 / ran.elapsed.as_secs_f64().max(1e-6);
        let size = (per_second * service.config.jobs.chunk_seconds) as u64;
        service.advance(&mut tx, job, batch, state, size.clamp(1, ran.trials * GROWTH)).await?;
        tx.commit().await?;
        service.trials.fetch_add(ran.trials, Ordering::Relaxed);
        service.queue.wake();
        Ok(())
    }

    /// Returns once the chunk's job has ended, or another worker has counted the chunk.
    async fn until_closed(&self, job: Uuid, number: u64) {
        loop {
            tokio::time::sleep(CANCEL_POLL).await;
            if self.service.store.chunk_is_open(job, number).await == Ok(false) {
                return;
            }
        }
    }

    async fn batch(&self, job: Uuid) -> Result<Arc<Batch>> {
        let load = async {
            let work = self.service.store.job(job).await?.work;
            let network = self.service.granted_network(work.graph()).await?;
            let limits = self.service.limits().clone();
            self.pool.run(move |_| Batch::new(work, network, &limits)).await
        };
        self.batches.get(job, load).await
    }
}
