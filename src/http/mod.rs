//! The REST adapter over the service: one module a resource.

mod analysis;
mod body;
mod challenges;
mod door;
mod extract;
mod graphs;
mod guard;
mod investigations;
mod jobs;
mod listen;
mod metrics;
mod observe;
mod open_files;
pub mod openapi;
mod operations;
mod patience;
pub mod problem;
pub mod refusal;
mod reply;
mod results;
mod sessions;
mod swagger;
mod theory;

use std::sync::Arc;

use axum::Router;
use axum::http::{Method, Uri};
use axum::middleware::from_fn_with_state;
use axum::routing::any;
pub use listen::serve;
use utoipa_axum::router::OpenApiRouter;
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_service::Service;

use self::door::Door;
use self::refusal::Refusal;

/// A body longer than this is parsed and hashed off the async runtime.
pub const INLINE_BYTES: usize = 64 << 10;

type App = axum::extract::State<Arc<Service>>;
type Routes = OpenApiRouter<Arc<Service>>;

/// The documented routes that need a key where the server has keys.
fn guarded_routes() -> Routes {
    Routes::new()
        .merge(graphs::routes())
        .merge(sessions::routes())
        .nest("/v1/sessions", analysis::routes())
        .merge(investigations::routes())
        .nest("/v1/investigations", analysis::routes())
        .merge(jobs::routes())
        .merge(results::routes())
        .merge(challenges::routes())
        .merge(theory::routes())
        .merge(operations::guarded_routes())
}

fn router(service: &Arc<Service>) -> Result<Router> {
    let guarded = Router::from(guarded_routes())
        .route("/mcp", any(operations::mcp).layer(axum::Extension(crate::mcp::endpoint(service)?)))
        .route_layer(from_fn_with_state(service.clone(), guard::authenticate));
    let router = guarded
        .merge(Router::from(operations::public_routes()))
        .merge(openapi::routes())
        .merge(swagger::routes())
        .merge(crate::web::routes())
        .method_not_allowed_fallback(wrong_method)
        .fallback(unknown_route)
        .layer(from_fn_with_state(Arc::new(Door::new(service.clone())), door::pass));
    Ok(router.with_state(service.clone()))
}

async fn unknown_route(uri: Uri) -> Refusal {
    Error::new(
        Code::NotFound,
        format!("there is no route {}; /docs lists them", quoted(uri.path())),
    )
    .into()
}

async fn wrong_method(method: Method) -> Refusal {
    let detail =
        format!("this route does not take {}; see the Allow header", quoted(method.as_str()));
    Error::new(Code::MethodNotAllowed, detail).into()
}
