//! What the paper gives: `/v1/bounds` and `/v1/presets`

use utoipa_axum::routes;
use whotold_core::theory::{self, Bounds, BoundsQuery};
use whotold_experiment::Preset;
use whotold_service::page::{Page, PageQuery};

use super::Routes;
use super::extract::Params;
use super::refusal::Reply;
use super::reply::Json;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(get_bounds)).routes(routes!(list_presets))
}

/// Evaluate the paper's r*, detection bounds and sufficient budgets
#[utoipa::path(get, path = "/v1/bounds", params(BoundsQuery), responses((status = 200, body = Bounds)))]
async fn get_bounds(Params(query): Params<BoundsQuery>) -> Reply<Json<Bounds>> {
    Ok(Json(theory::bounds(&query)?))
}

/// List the jobs that make the paper's figures, and those that test its assumptions
///
/// Send a preset's `job` to `POST /v1/jobs`. Where `needs_graph` is true, set its `graph` first.
#[utoipa::path(get, path = "/v1/presets", params(PageQuery), responses((status = 200, body = Page<Preset>)))]
async fn list_presets(Params(query): Params<PageQuery>) -> Reply<Json<Page<Preset>>> {
    let rest = (1_usize..).zip(whotold_experiment::presets()).skip(query.cursor()?.unwrap_or(0));
    Ok(Json(query.page(rest.collect(), |(number, _)| *number, |(_, preset)| preset)?))
}
