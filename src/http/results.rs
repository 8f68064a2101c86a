//! A job's tables and figures, under `/v1/jobs/{id}`

use axum::http::header;
use axum::response::{IntoResponse, Response};
use utoipa_axum::routes;
use whotold_experiment::{PlotFormat, PlotOptions, trials_csv};
use whotold_service::results::{TableQuery, Trials};

use super::extract::{Admitted, Ids, Params};
use super::refusal::Reply;
use super::reply::{download, streamed};
use super::{App, Routes};

const CSV: &str = "text/csv; charset=utf-8";

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(get_job_csv))
        .routes(routes!(get_job_trials))
        .routes(routes!(get_job_plot))
        .routes(routes!(get_job_png))
        .routes(routes!(get_job_pdf))
}

/// Download a job's results as CSV
#[utoipa::path(get, path = "/v1/jobs/{id}/results.csv", params(TableQuery),
    responses((status = 200, description = "One row a combination.", body = String, content_type = "text/csv")))]
async fn get_job_csv(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(query): Params<TableQuery>,
) -> Reply<Response> {
    let table = service.job_csv(&caller, id, query).await?;
    Ok(download(CSV, &format!("results-{id}"), "csv", table))
}

/// Download a job's trials as CSV
///
/// It has one line for each row of the results on each of the job's first `kept_trials` trials.
/// Those are all of them, unless that would make more lines than `limits.kept_games`.
#[utoipa::path(get, path = "/v1/jobs/{id}/trials.csv",
    responses((status = 200, description = "One row a game.", body = String, content_type = "text/csv")))]
async fn get_job_trials(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<Response> {
    let Trials { rows, games, only_first } = service.job_trials(&caller, id).await?;
    let part = only_first.map(|kept| format!("first-{kept}-")).unwrap_or_default();
    let table = streamed(&service, move |out| trials_csv(&rows, &games, out)).await?;
    Ok(download(CSV, &format!("{part}trials-{id}"), "csv", table))
}

/// Draw a job's detection rates with their confidence bands
#[utoipa::path(get, path = "/v1/jobs/{id}/plot.svg", params(PlotOptions),
    responses((status = 200, description = "The figure.", body = String, content_type = "image/svg+xml")))]
async fn get_job_plot(
    service: App,
    caller: Admitted,
    id: Ids<1>,
    options: Params<PlotOptions>,
) -> Reply<Response> {
    figure(service, caller, id, options, PlotFormat::Svg).await
}

/// Draw a job's figure as PNG
#[utoipa::path(get, path = "/v1/jobs/{id}/plot.png", params(PlotOptions),
    responses((status = 200, description = "The figure.", content_type = "image/png")))]
async fn get_job_png(
    service: App,
    caller: Admitted,
    id: Ids<1>,
    options: Params<PlotOptions>,
) -> Reply<Response> {
    figure(service, caller, id, options, PlotFormat::Png).await
}

/// Draw a job's figure as PDF, with its font embedded
#[utoipa::path(get, path = "/v1/jobs/{id}/plot.pdf", params(PlotOptions),
    responses((status = 200, description = "The figure.", content_type = "application/pdf")))]
async fn get_job_pdf(
    service: App,
    caller: Admitted,
    id: Ids<1>,
    options: Params<PlotOptions>,
) -> Reply<Response> {
    figure(service, caller, id, options, PlotFormat::Pdf).await
}

async fn figure(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(options): Params<PlotOptions>,
    format: PlotFormat,
) -> Reply<Response> {
    let figure = service.job_plot(&caller, id, options, format).await?;
    Ok(([(header::CONTENT_TYPE, format.content_type())], figure).into_response())
}
