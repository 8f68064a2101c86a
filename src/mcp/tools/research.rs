//! Tools for Monte Carlo jobs.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::error::Result;
use whotold_experiment::{JobSpec, Work};
use whotold_service::results::BaselineQuery;
use whotold_service::{Call, Service, to_json};

use super::{Effect, Tool, compact, tool};
use crate::http::problem::job_json;

/// The result rows of a job that one call returns.
const ROWS: usize = 40;

pub fn tools() -> Vec<Result<Tool>> {
    vec![
        tool(
            "start_job",
            Effect::Adds,
            "Have built-in strategies play many simulated games, to measure how often each finds \
             the source. budget, identity_truth and direction_truth may be lists. Returns at \
             once; read the results with get_job.",
            start_job,
        ),
        tool(
            "get_job",
            Effect::Reads,
            "Get a job's status and detection rates. Results are partial while the status is \
             queued or running: call again in a few seconds.",
            get_job,
        ),
    ]
}

async fn start_job(service: Arc<Service>, call: Call, spec: JobSpec) -> Result<Value> {
    let job = service.create_job(&call, Work::Sweep(spec)).await?;
    Ok(json!({"id": job.header.id, "status": job.header.status, "progress": job.report.progress}))
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Rows {
    /// The job's id.
    id: Uuid,
    /// How many result rows to skip. Each call returns up to 40.
    skip: Option<usize>,
    /// A row of the results. Each other row then has its paired difference from that one.
    baseline: Option<u64>,
}

async fn get_job(service: Arc<Service>, call: Call, rows: Rows) -> Result<Value> {
    let Rows { id, skip, baseline } = rows;
    let mut job = service.job_against(&call.caller, id, BaselineQuery { baseline }).await?;
    let rows = std::mem::take(&mut job.report.results);
    let listed = rows.iter().skip(skip.unwrap_or(0)).take(ROWS);
    let mut result = compact(job_json(&job)?);
    result["results"] = listed.map(|row| to_json(row).map(compact)).collect::<Result<_>>()?;
    result["result_rows"] = rows.len().into();
    Ok(result)
}
