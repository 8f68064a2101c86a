//! The state of jobs and their open chunks, apart from the queue that delivers them.

use std::ops::Range;

use uuid::Uuid;
use whotold_core::error::{Error, Result};
use whotold_experiment::Work;

use super::{SqlRow, Store, Tx, sql};
use crate::clock::now;
use crate::records::{Claim, Head, JobRecord, JobState, JobStatus, Kind, Listing, Workforce};

impl JobRecord {
    fn read(row: &SqlRow) -> Result<Self> {
        let status = serde_json::Value::String(row.get("status")?);
        Ok(Self {
            head: Head::read(row)?,
            status: serde_json::from_value(status).map_err(Error::internal)?,
            started_at: row.get("started_at")?,
            finished_at: row.get("finished_at")?,
            work: row.json("work")?,
            state: row.json("state")?,
            error: row.json("error")?,
        })
    }
}

/// A worker that has not reported for this many milliseconds is not counted.
pub(super) const WORKER_SILENCE: i64 = 10_000;

const ACTIVE: &str = "status IN ('queued', 'running')";

impl Store {
    pub async fn job(&self, id: Uuid) -> Result<JobRecord> {
        JobRecord::read(&self.row(Kind::Job, id).await?)
    }

    pub async fn jobs(&self, listing: Listing<'_>, plans_only: bool) -> Result<Vec<JobRecord>> {
        let kind = if plans_only { "AND kind = 'plan'" } else { "" };
        let select = format!("SELECT * FROM job_states WHERE ($1 IS NULL OR owner = $1) {kind}");
        self.fetch(listing.page_of(&select)).await?.iter().map(JobRecord::read).collect()
    }

    /// Starts a chunk. `None` if it was counted already, or its job has ended.
    pub async fn claim_chunk(&self, job: Uuid, number: u64) -> Result<Option<Claim>> {
        let mut tx = self.begin_on(job).await?;
        let Some(state) = tx.lock_job(job).await? else { return Ok(None) };
        let update = sql("UPDATE chunks SET attempts = attempts + 1 \
                          WHERE job_id = $1 AND number = $2 RETURNING *");
        let Some(row) = tx.first(update.bind(job).bind(number)).await? else { return Ok(None) };
        tx.commit().await?;
        let first = row.count("first_trial")?;
        let trials = first..first + row.count("trials")?;
        Ok(Some(Claim { trials, attempts: row.count("attempts")?, state }))
    }

    /// Takes back the attempt of a chunk that was interrupted through no fault of its own.
    pub async fn release_chunk(&self, job: Uuid, number: u64) -> Result<()> {
        let update = sql("UPDATE chunks SET attempts = attempts - 1 \
                          WHERE job_id = $1 AND number = $2 AND attempts > 0");
        self.execute(update.bind(job).bind(number)).await.map(drop)
    }

    pub async fn chunk_is_open(&self, job: Uuid, number: u64) -> Result<bool> {
        let select = sql("SELECT 1 FROM chunks WHERE job_id = $1 AND number = $2");
        Ok(self.first(select.bind(job).bind(number)).await?.is_some())
    }

    /// The open chunks and the unfinished jobs of all owners.
    pub async fn backlog(&self) -> Result<(u64, u64)> {
        let select = sql(format!(
            "SELECT (SELECT COUNT(*) FROM chunks) AS chunks, \
             (SELECT COUNT(*) FROM job_states WHERE {ACTIVE}) AS jobs"
        ));
        let row = self.first(select).await?;
        row.map_or(Ok((0, 0)), |row| Ok((row.count("chunks")?, row.count("jobs")?)))
    }

    pub async fn report_load(&self, worker: Uuid, threads: u64, per_second: f64) -> Result<()> {
        let upsert = sql("INSERT INTO worker_loads (id, threads, trials_per_hour, seen_at) \
                          VALUES ($1, $2, $3, $4) ON CONFLICT (id) DO UPDATE \
                          SET threads = $2, trials_per_hour = $3, seen_at = $4");
        let upsert = upsert.bind(worker).bind(threads).bind((per_second * 3600.0) as u64);
        self.execute(upsert.bind(now())).await.map(drop)
    }

    pub async fn workforce(&self) -> Result<Workforce> {
        let select = sql("SELECT threads, trials_per_hour FROM worker_loads \
                          WHERE seen_at > $1 AND threads > 0");
        let mut all = Workforce { workers: 0, threads: 0, trials_per_second: 0.0 };
        for row in self.fetch(select.bind(now() - WORKER_SILENCE)).await? {
            all.workers += 1;
            all.threads += row.count("threads")?;
            all.trials_per_second += row.count("trials_per_hour")? as f64 / 3600.0;
        }
        Ok(all)
    }
}

impl Tx {
    pub async fn insert_job(&mut self, job: &JobRecord, graph: Option<Uuid>) -> Result<()> {
        let insert = job.head.insert(
            "INSERT INTO job_states \
             (id, owner, created_at, status, kind, graph_id, bytes, work, state) \
             VALUES ($1, $2, $3, 'queued', $4, $5, $6, $7, $8)",
        );
        let kind = if matches!(job.work, Work::Plan(_)) { "plan" } else { "sweep" };
        let work = serde_json::to_string(&job.work).map_err(Error::internal)?;
        let insert = insert.bind(kind).bind(graph).bind(work.len() as u64).bind(work);
        self.execute(insert.bind_json(&job.state)?).await.map(drop)
    }

    pub async fn active_jobs(&mut self, owner: &str) -> Result<u64> {
        let select = format!("SELECT COUNT(*) AS n FROM job_states WHERE {ACTIVE} AND owner = $1");
        self.number(sql(select).bind(owner)).await
    }

    /// Locks a job and marks it as running. `None` if it has ended. Whoever changes a job's
    /// chunks locks the job first, so that workers cannot deadlock.
    pub async fn lock_job(&mut self, job: Uuid) -> Result<Option<JobState>> {
        let update = sql(format!(
            "UPDATE job_states SET status = 'running', started_at = COALESCE(started_at, $2) \
             WHERE id = $1 AND {ACTIVE} RETURNING state"
        ));
        self.first(update.bind(job).bind(now())).await?.map(|row| row.json("state")).transpose()
    }

    pub async fn save_job_state(&mut self, job: Uuid, state: &JobState) -> Result<()> {
        let update = sql("UPDATE job_states SET state = $2 WHERE id = $1");
        self.execute(update.bind(job).bind_json(state)?).await.map(drop)
    }

    /// Ends a job and drops its open chunks. Returns false if it had ended before.
    pub async fn end_job(
        &mut self,
        job: Uuid,
        status: JobStatus,
        error: Option<&Error>,
    ) -> Result<bool> {
        let update = sql(format!(
            "UPDATE job_states SET status = $2, finished_at = $3, graph_id = NULL, error = $4 \
             WHERE id = $1 AND {ACTIVE}"
        ));
        let update = update.bind(job).bind(status.as_str()).bind(now()).bind_json(&error)?;
        let ended = self.execute(update).await? == 1;
        self.execute(sql("DELETE FROM chunks WHERE job_id = $1").bind(job)).await?;
        Ok(ended)
    }

    pub async fn insert_chunk(&mut self, job: Uuid, number: u64, trials: Range<u64>) -> Result<()> {
        let insert = sql("INSERT INTO chunks (job_id, number, first_trial, trials, attempts) \
                          VALUES ($1, $2, $3, $4, 0)");
        let insert = insert.bind(job).bind(number).bind(trials.start);
        self.execute(insert.bind(trials.end - trials.start)).await.map(drop)
    }

    /// Returns false if the chunk was closed before.
    pub async fn close_chunk(&mut self, job: Uuid, number: u64) -> Result<bool> {
        let delete = sql("DELETE FROM chunks WHERE job_id = $1 AND number = $2");
        Ok(self.execute(delete.bind(job).bind(number)).await? == 1)
    }

    pub async fn open_chunks(&mut self, job: Uuid) -> Result<u64> {
        self.number(sql("SELECT COUNT(*) AS n FROM chunks WHERE job_id = $1").bind(job)).await
    }

    /// The job threads of all live workers together.
    pub async fn worker_threads(&mut self) -> Result<u64> {
        let select =
            sql("SELECT CAST(SUM(threads) AS BIGINT) AS n FROM worker_loads WHERE seen_at > $1");
        self.number(select.bind(now() - WORKER_SILENCE)).await
    }
}
