//! Monte Carlo jobs and budget plans, as their owners see them. `runner.rs` runs them.

use serde::Serialize;
use serde_json::{Map, Value};
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::error::{Code, Error, Result};
use whotold_core::graph::GraphSpec;
use whotold_experiment::{Batch, Progress, Report, Work};

use crate::blocking::aside_if;
use crate::graphs::stored_id;
use crate::page::{Page, PageQuery};
use crate::records::{Head, JobRecord, JobState, JobStatus, Kind};
use crate::results::BaselineQuery;
use crate::{Call, Caller, Service, timestamp, to_json};

/// What a job finds out.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum JobKind {
    /// The detection rate at each combination of settings.
    Sweep,
    /// The smallest budget that reaches a detection rate.
    Plan,
}

/// What a job and its summary both say.
#[derive(Serialize, ToSchema)]
pub struct JobHeader {
    /// The job's id.
    pub id: Uuid,
    /// What it finds out.
    pub kind: JobKind,
    /// How far it has come.
    pub status: JobStatus,
    /// When it was made.
    #[schema(format = DateTime)]
    pub created_at: String,
    /// When a worker first took it up.
    #[schema(format = DateTime)]
    pub started_at: Option<String>,
    /// When it ended, in whatever way.
    #[schema(format = DateTime)]
    pub finished_at: Option<String>,
    /// The processor time of the trials so far.
    pub cpu_seconds: f64,
    /// Why the job failed. An adapter shows it in the shape of its own errors.
    #[schema(ignore)]
    pub error: Option<Error>,
}

/// A job with the settings that it runs and its results, which are partial while it runs.
#[derive(Serialize, ToSchema)]
pub struct Job {
    /// Its id, status and times.
    #[serde(flatten)]
    pub header: JobHeader,
    /// The fields of the request. The OpenAPI document takes them from its schemas.
    #[serde(flatten)]
    #[schema(ignore)]
    settings: Map<String, Value>,
    /// How many of the first trials are kept game by game, for `trials.csv` and `baseline`.
    pub kept_trials: u64,
    /// Its progress and results.
    #[serde(flatten)]
    pub report: Report,
}

/// A job without its results.
#[derive(Serialize, ToSchema)]
pub struct JobSummary {
    /// Its id, status and times.
    #[serde(flatten)]
    pub header: JobHeader,
    /// The name that its request gave it.
    pub name: Option<String>,
    /// The network on which the rumor spreads.
    pub graph: GraphSpec,
    /// How many of its trials are done.
    pub progress: Progress,
}

/// About how long a job or a plan would take.
#[derive(Serialize, ToSchema)]
pub struct Forecast {
    /// The time from start to end, if no other job shares the workers.
    pub seconds: f64,
    /// The processor time of all its trials.
    pub cpu_seconds: f64,
    /// The job threads of the workers that are running now.
    pub threads: u64,
}

impl JobRecord {
    fn header(&self) -> JobHeader {
        JobHeader {
            id: self.head.id,
            kind: if matches!(self.work, Work::Plan(_)) { JobKind::Plan } else { JobKind::Sweep },
            status: self.status,
            created_at: timestamp(self.head.created_at),
            started_at: self.started_at.map(timestamp),
            finished_at: self.finished_at.map(timestamp),
            cpu_seconds: self.state.cpu_micros as f64 / 1e6,
            error: self.error.clone(),
        }
    }

    pub(crate) fn report(&self) -> Report {
        let (work, rounds) = (&self.work, &self.state.rounds);
        whotold_experiment::report(work, rounds, self.status == JobStatus::Succeeded)
    }

    /// The report, made off the async runtime. Thousands of result rows take milliseconds, and
    /// watchers ask several times a second.
    pub(crate) fn quick_report(&self) -> Report {
        aside_if(true, || self.report())
    }

    fn view(&self, report: Report) -> Result<Job> {
        let settings = match &self.work {
            Work::Sweep(spec) => to_json(spec)?,
            Work::Plan(spec) => to_json(spec)?,
        };
        let Value::Object(settings) = settings else {
            return Err(Error::internal("a job's settings are not an object"));
        };
        Ok(Job { header: self.header(), settings, kept_trials: self.state.kept_trials, report })
    }
}

impl Service {
    /// Checks a job or a plan, and queues it.
    pub async fn create_job(&self, call: &Call, work: Work) -> Result<Job> {
        let batch = self.checked(&call.caller, work).await?;
        let mut work = batch.work().clone();
        let state = JobState {
            kept_trials: work.trials_to_keep(self.limits().kept_games),
            graph_name: self.graph_name(&call.caller, &work).await,
            ..JobState::default()
        };
        let graph = match &mut work {
            Work::Sweep(spec) => &mut spec.graph,
            Work::Plan(spec) => &mut spec.graph,
        };
        let kept = self.graph_to_keep(&call.caller, graph).await?;
        let record = JobRecord {
            head: Head::new(&call.caller.id),
            status: JobStatus::Queued,
            started_at: None,
            finished_at: None,
            work,
            state: state.clone(),
            error: None,
        };
        let view = record.view(record.quick_report())?;
        let mut tx = self.begin_creating_on(&call.caller, Kind::Job, 0, kept).await?;
        tx.insert_job(&record, stored_id(record.work.graph())).await?;
        self.advance(&mut tx, record.head.id, &batch, state, 1).await?;
        let job = tx.commit_with(call.idempotency(), view).await?;
        self.queue.wake();
        Ok(job)
    }

    /// Checks a job or a plan, and plays about a second of it to tell how long all of it would take.
    pub async fn forecast(&self, caller: &Caller, work: Work) -> Result<Forecast> {
        let batch = self.checked(caller, work).await?;
        let cpu_seconds = self.compute(move |stop| batch.forecast(stop)).await?;
        let threads = self.store.workforce().await?.threads;
        Ok(Forecast { cpu_seconds, threads, seconds: cpu_seconds / threads.max(1) as f64 })
    }

    async fn checked(&self, caller: &Caller, work: Work) -> Result<Batch> {
        work.name().map(|name| self.check_name(name)).transpose()?;
        let network = self.network(caller, work.graph()).await?;
        let limits = self.limits().clone();
        self.compute(move |_| Batch::new(work, network, &limits)).await
    }

    /// A job or a plan, with its results so far.
    pub async fn job(&self, caller: &Caller, id: Uuid) -> Result<Job> {
        self.job_against(caller, id, BaselineQuery::default()).await
    }

    /// As [`Service::job`], with each row's difference from the baseline, if the query names one.
    pub async fn job_against(
        &self,
        caller: &Caller,
        id: Uuid,
        query: BaselineQuery,
    ) -> Result<Job> {
        let job = self.own_job(caller, id).await?;
        job.view(match query.baseline {
            Some(baseline) => self.compared(&job, baseline).await?,
            None => job.quick_report(),
        })
    }

    /// A job, if it is a plan.
    pub async fn plan(&self, caller: &Caller, id: Uuid) -> Result<Job> {
        let job = self.job(caller, id).await?;
        if job.header.kind != JobKind::Plan {
            let detail = format!("job {id} is not a plan; it is at /v1/jobs/{id}");
            return Err(Error::new(Code::NotFound, detail));
        }
        Ok(job)
    }

    /// The caller's jobs and plans, or only the plans, newest first.
    pub async fn list_jobs(
        &self,
        caller: &Caller,
        query: PageQuery,
        plans_only: bool,
    ) -> Result<Page<JobSummary>> {
        let rows = self.store.jobs(query.listing(caller.scope())?, plans_only).await?;
        let summary = |row: JobRecord| JobSummary {
            header: row.header(),
            name: row.work.name().map(str::to_owned),
            graph: row.work.graph().clone(),
            progress: row.report().progress,
        };
        self.compute(move |_| query.page(rows, |row| row.head.id, summary)).await
    }

    /// The results so far stay. Cancelling twice is no error.
    pub async fn cancel_job(&self, caller: &Caller, id: Uuid) -> Result<Job> {
        self.own_job(caller, id).await?;
        let mut tx = self.store.begin_on(id).await?;
        tx.end_job(id, JobStatus::Cancelled, None).await?;
        tx.commit().await?;
        let job = self.job(caller, id).await?;
        match job.header.status {
            JobStatus::Cancelled => Ok(job),
            status => Err(Error::new(
                Code::JobFinished,
                format!("the job has {}, so there is nothing to cancel", status.as_str()),
            )),
        }
    }

    /// A running job stops, because its workers no longer find their chunks.
    pub async fn delete_job(&self, caller: &Caller, id: Uuid) -> Result<()> {
        self.own_job(caller, id).await?;
        self.store.delete(Kind::Job, id).await
    }

    pub(crate) async fn own_job(&self, caller: &Caller, id: Uuid) -> Result<JobRecord> {
        let job = self.store.job(id).await?;
        caller.reach(Kind::Job, &job.head)?;
        Ok(job)
    }
}
