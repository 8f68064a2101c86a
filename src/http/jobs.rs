//! `/v1/jobs` and `/v1/plans`

use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use axum::http::{HeaderMap, StatusCode};
use axum::response::sse::{Event, KeepAlive, Sse};
use axum::response::{IntoResponse, Response};
use futures_util::stream;
use serde_json::Value;
use tokio::task::block_in_place;
use utoipa_axum::routes;
use uuid::Uuid;
use whotold_core::error::Result;
use whotold_experiment::{JobSpec, PlanSpec, Work};
use whotold_service::Service;
use whotold_service::jobs::{Forecast, Job, JobSummary};
use whotold_service::page::{Page, PageQuery};
use whotold_service::results::BaselineQuery;

use super::extract::{Admitted, Ids, Params, Sent};
use super::problem::{Problem, job_json};
use super::refusal::Reply;
use super::reply::{Json, accepted};
use super::{App, Routes, guard};

const EVENT_POLL: Duration = Duration::from_millis(300);

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(create_job, list_jobs))
        .routes(routes!(get_job, delete_job))
        .routes(routes!(cancel_job))
        .routes(routes!(watch_job))
        .routes(routes!(forecast_job))
        .routes(routes!(forecast_plan))
        .routes(routes!(create_plan, list_plans))
        .routes(routes!(get_plan, delete_plan))
}

/// Start a Monte Carlo job
///
/// `budget`, the two truths and a strategy's `repetitions` may be lists; the job runs every
/// combination on the same spreads. The same seed gives the same results on any number of
/// threads and workers.
#[utoipa::path(post, path = "/v1/jobs", request_body = JobSpec, responses((status = 202, body = Job)))]
async fn create_job(service: App, sent: Sent<JobSpec>) -> Reply<Response> {
    Ok(service
        .once(&sent.call, service.create_job(&sent.call, Work::Sweep(sent.request)))
        .await
        .map(accepted)?)
}

/// List your jobs and plans
#[utoipa::path(get, path = "/v1/jobs", params(PageQuery), responses((status = 200, body = Page<JobSummary>)))]
async fn list_jobs(
    service: App,
    Admitted(caller): Admitted,
    Params(query): Params<PageQuery>,
) -> Reply<Json<Page<Value>>> {
    listed(service.list_jobs(&caller, query, false).await?)
}

fn listed(Page { items, next }: Page<JobSummary>) -> Reply<Json<Page<Value>>> {
    Ok(Json(Page { items: items.iter().map(job_json).collect::<Result<_>>()?, next }))
}

/// Get a job's progress and results
#[utoipa::path(get, path = "/v1/jobs/{id}", params(BaselineQuery), responses((status = 200, body = Job)))]
async fn get_job(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(query): Params<BaselineQuery>,
) -> Reply<Json<Value>> {
    Ok(Json(job_json(&service.job_against(&caller, id, query).await?)?))
}

/// Delete a job, and stop it if it runs
#[utoipa::path(delete, path = "/v1/jobs/{id}", responses((status = 204)))]
async fn delete_job(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<StatusCode> {
    service.delete_job(&caller, id).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Stop a job, and keep its results so far
#[utoipa::path(post, path = "/v1/jobs/{id}/cancel", responses((status = 200, body = Job)))]
async fn cancel_job(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<Json<Value>> {
    Ok(Json(job_json(&service.cancel_job(&caller, id).await?)?))
}

/// Follow a job by server-sent events
///
/// A `progress` event carries the job whenever it has changed. The last event is `done`, with
/// the ended job, or `error`, with a problem.
#[utoipa::path(get, path = "/v1/jobs/{id}/events",
    responses((status = 200, description = "The stream.", content_type = "text/event-stream")))]
async fn watch_job(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    headers: HeaderMap,
) -> Reply<Response> {
    service.job(&caller, id).await?;
    let secret = guard::secret(&headers).map(str::to_owned);
    let watch = Watch { service: service.0, secret, id, last: String::new() };
    let events = stream::unfold(Some(watch), |watch| async {
        let mut watch = watch?;
        let shutdown = watch.service.shutdown.clone();
        let (event, goes_on) =
            shutdown.run_until_cancelled(watch.next()).await?.unwrap_or_else(|error| {
                let problem = serde_json::to_string(&Problem::from(error)).unwrap_or_default();
                (Event::default().event("error").data(problem), false)
            });
        Some((Ok::<_, Infallible>(event), goes_on.then_some(watch)))
    });
    // Unless it is told not to, nginx holds events back until its buffer is full.
    let unbuffered = [("x-accel-buffering", "no")];
    Ok((unbuffered, Sse::new(events).keep_alive(KeepAlive::default())).into_response())
}

struct Watch {
    service: Arc<Service>,
    secret: Option<String>,
    id: Uuid,
    last: String,
}

impl Watch {
    /// The next change, and whether another may follow.
    async fn next(&mut self) -> Result<(Event, bool)> {
        loop {
            if !self.last.is_empty() {
                tokio::time::sleep(EVENT_POLL).await;
            }
            // Identified afresh, so that revoking a key ends its streams.
            let caller = self.service.identify(self.secret.as_deref()).await?;
            let job = self.service.job(&caller, self.id).await?;
            let json = block_in_place(|| job_json(&job).map(|job| job.to_string()))?;
            if json != self.last {
                let ended = job.header.status.has_ended();
                let event =
                    Event::default().event(if ended { "done" } else { "progress" }).data(&json);
                self.last = json;
                return Ok((event, !ended));
            }
        }
    }
}

/// Estimate how long a job would take
///
/// It checks the job and plays about a second of it. Nothing is stored.
#[utoipa::path(post, path = "/v1/jobs/forecast", request_body = JobSpec, responses((status = 200, body = Forecast)))]
async fn forecast_job(service: App, sent: Sent<JobSpec>) -> Reply<Json<Forecast>> {
    Ok(Json(service.forecast(&sent.call.caller, Work::Sweep(sent.request)).await?))
}

/// Estimate how long a plan would take
#[utoipa::path(post, path = "/v1/plans/forecast", request_body = PlanSpec, responses((status = 200, body = Forecast)))]
async fn forecast_plan(service: App, sent: Sent<PlanSpec>) -> Reply<Json<Forecast>> {
    Ok(Json(service.forecast(&sent.call.caller, Work::Plan(sent.request)).await?))
}

/// Find the smallest budget that reaches a detection rate
///
/// A plan is a job: poll, cancel and download it under `/v1/jobs/{id}`.
#[utoipa::path(post, path = "/v1/plans", request_body = PlanSpec, responses((status = 202, body = Job)))]
async fn create_plan(service: App, sent: Sent<PlanSpec>) -> Reply<Response> {
    Ok(service
        .once(&sent.call, service.create_job(&sent.call, Work::Plan(sent.request)))
        .await
        .map(accepted)?)
}

/// List your plans
#[utoipa::path(get, path = "/v1/plans", params(PageQuery), responses((status = 200, body = Page<JobSummary>)))]
async fn list_plans(
    service: App,
    Admitted(caller): Admitted,
    Params(query): Params<PageQuery>,
) -> Reply<Json<Page<Value>>> {
    listed(service.list_jobs(&caller, query, true).await?)
}

/// Get a plan's progress and budgets
#[utoipa::path(get, path = "/v1/plans/{id}", responses((status = 200, body = Job)))]
async fn get_plan(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<Json<Value>> {
    Ok(Json(job_json(&service.plan(&caller, id).await?)?))
}

/// Delete a plan, and stop it if it runs
#[utoipa::path(delete, path = "/v1/plans/{id}", responses((status = 204)))]
async fn delete_plan(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<StatusCode> {
    service.plan(&caller, id).await?;
    service.delete_job(&caller, id).await?;
    Ok(StatusCode::NO_CONTENT)
}
