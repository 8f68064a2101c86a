//! The routes under both `/v1/sessions/{id}` and `/v1/investigations/{id}`. In the OpenAPI
//! document, "subject" in an operation's id becomes the resource's name.

use axum::http::header;
use axum::response::{IntoResponse, Response};
use utoipa_axum::routes;
use whotold_casework::CaseReconstruction;
use whotold_core::error::Error;
use whotold_formats::csv_cell;
use whotold_service::analysis::{
    AdviceQuery, NextQuestions, NodeScores, PosteriorQuery, ReconstructionQuery, ScoresQuery,
    SourcePosterior,
};
use whotold_service::views::{
    LayoutQuery, Neighborhood, NeighborsQuery, SnapshotLayout, SnapshotQuery, SnapshotView,
};

use super::extract::{About, Admitted, Params};
use super::refusal::Reply;
use super::reply::{Json, download, streamed};
use super::{App, Routes};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(get_subject_snapshot))
        .routes(routes!(get_subject_neighbors))
        .routes(routes!(get_subject_layout))
        .routes(routes!(get_subject_scores))
        .routes(routes!(get_subject_posterior))
        .routes(routes!(get_subject_posterior_csv))
        .routes(routes!(get_subject_reconstruction))
        .routes(routes!(get_subject_advice))
}

/// Get the infected nodes and the edges among them
#[utoipa::path(get, path = "/{id}/snapshot", params(SnapshotQuery), responses((status = 200, body = SnapshotView)))]
async fn get_subject_snapshot(
    service: App,
    Admitted(caller): Admitted,
    About(subject): About,
    Params(query): Params<SnapshotQuery>,
) -> Reply<Response> {
    let snapshot = service.snapshot(&caller, subject, query).await?;
    let body = streamed(&service, move |out| {
        serde_json::to_writer(out, &snapshot).map_err(Error::internal)
    });
    Ok(([(header::CONTENT_TYPE, "application/json")], body.await?).into_response())
}

/// Get one node's neighbours
#[utoipa::path(get, path = "/{id}/neighbors", params(NeighborsQuery), responses((status = 200, body = Neighborhood)))]
async fn get_subject_neighbors(
    service: App,
    Admitted(caller): Admitted,
    About(subject): About,
    Params(query): Params<NeighborsQuery>,
) -> Reply<Json<Neighborhood>> {
    Ok(Json(service.neighbors(&caller, subject, query).await?))
}

/// Get positions for drawing the snapshot
#[utoipa::path(get, path = "/{id}/layout", params(LayoutQuery), responses((status = 200, body = SnapshotLayout)))]
async fn get_subject_layout(
    service: App,
    Admitted(caller): Admitted,
    About(subject): About,
    Params(query): Params<LayoutQuery>,
) -> Reply<Json<SnapshotLayout>> {
    Ok(Json(service.layout(&caller, subject, query).await?))
}

/// Rank the nodes from the snapshot alone
#[utoipa::path(get, path = "/{id}/scores", params(ScoresQuery), responses((status = 200, body = NodeScores)))]
async fn get_subject_scores(
    service: App,
    Admitted(caller): Admitted,
    About(subject): About,
    Params(query): Params<ScoresQuery>,
) -> Reply<Json<NodeScores>> {
    Ok(Json(service.scores(&caller, subject, query).await?))
}

/// Get each node's probability of being the source
///
/// Uses the snapshot and all answers so far. It is exact on regular trees and sampled elsewhere.
#[utoipa::path(get, path = "/{id}/posterior", params(PosteriorQuery), responses((status = 200, body = SourcePosterior)))]
async fn get_subject_posterior(
    service: App,
    Admitted(caller): Admitted,
    About(subject): About,
    Params(query): Params<PosteriorQuery>,
) -> Reply<Json<SourcePosterior>> {
    Ok(Json(service.posterior(&caller, subject, query).await?))
}

/// Download the posterior as CSV
#[utoipa::path(get, path = "/{id}/posterior.csv", params(PosteriorQuery),
    responses((status = 200, description = "One row a node, likeliest first.", body = String, content_type = "text/csv")))]
async fn get_subject_posterior_csv(
    service: App,
    Admitted(caller): Admitted,
    About(subject): About,
    Params(query): Params<PosteriorQuery>,
) -> Reply<Response> {
    let posterior = service.posterior(&caller, subject, query).await?;
    let body = streamed(&service, move |out| write_csv(&posterior, out).map_err(Error::internal));
    Ok(download("text/csv; charset=utf-8", "suspects", "csv", body.await?))
}

fn write_csv(posterior: &SourcePosterior, out: &mut dyn std::io::Write) -> csv::Result<()> {
    let mut table = csv::Writer::from_writer(out);
    table.write_record(["rank", "id", "label", "probability", "in_credible_set"])?;
    for (node, rank) in posterior.nodes.iter().zip(1..) {
        let (id, label) = (csv_cell(&node.id), csv_cell(node.label.as_deref().unwrap_or_default()));
        table.serialize((
            rank,
            id,
            label,
            node.probability,
            rank <= posterior.credible_set.len(),
        ))?;
    }
    Ok(table.flush()?)
}

/// Get who told whom, who else has heard, and which answers are untrue
///
/// Each comes with its probability, from the same run as the posterior.
#[utoipa::path(get, path = "/{id}/reconstruction", params(ReconstructionQuery), responses((status = 200, body = CaseReconstruction)))]
async fn get_subject_reconstruction(
    service: App,
    Admitted(caller): Admitted,
    About(subject): About,
    Params(query): Params<ReconstructionQuery>,
) -> Reply<Json<CaseReconstruction>> {
    Ok(Json(service.reconstruction(&caller, subject, query).await?))
}

/// Get the best next questions, each with its reason
#[utoipa::path(get, path = "/{id}/advice", params(AdviceQuery), responses((status = 200, body = NextQuestions)))]
async fn get_subject_advice(
    service: App,
    Admitted(caller): Admitted,
    About(subject): About,
    Params(query): Params<AdviceQuery>,
) -> Reply<Json<NextQuestions>> {
    Ok(Json(service.advice(&caller, subject, query).await?))
}
