//! `/v1/graphs`

use axum::http::StatusCode;
use axum::response::Response;
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;
use whotold_formats::{ExportFormat, ImportOptions, TableOptions};
use whotold_service::graphs::{GraphChanges, NewGraph, NodeList, StoredGraph};
use whotold_service::page::{Page, PageQuery};

use super::extract::{Admitted, Ids, Params, Sent, Upload, from_pairs};
use super::refusal::Reply;
use super::reply::{Json, created, download, streamed};
use super::{App, Routes};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(create_graph, list_graphs))
        .routes(routes!(import_graph))
        .routes(routes!(get_graph, update_graph, delete_graph))
        .routes(routes!(export_graph))
        .routes(routes!(read_node_list))
}

/// Generate a graph, or store your own edges
#[utoipa::path(post, path = "/v1/graphs", request_body = NewGraph, responses((status = 201, body = StoredGraph)))]
async fn create_graph(service: App, sent: Sent<NewGraph>) -> Reply<Response> {
    let graph = service.once(&sent.call, service.create_graph(&sent.call, sent.request)).await?;
    Ok(created("/v1/graphs", graph))
}

/// Import a graph file
///
/// The format is detected from the content: edge lists, CSV and TSV tables, adjacency
/// matrices and lists, Matrix Market, Pajek, GML, GraphML, GEXF, node-link and Cytoscape
/// JSON, DOT and xlsx, each perhaps gzipped or zipped. Where a file is ambiguous, the problem
/// names the option that settles it.
#[utoipa::path(post, path = "/v1/graphs/import", params(ImportOptions),
    request_body(content = String, content_type = "application/octet-stream"),
    responses((status = 201, body = StoredGraph)))]
async fn import_graph(service: App, upload: Upload) -> Reply<Response> {
    let import = service.import_graph(&upload.call, upload.bytes, from_pairs(&upload.options)?);
    Ok(created("/v1/graphs", service.once(&upload.call, import).await?))
}

/// List your graphs and the shared ones
#[utoipa::path(get, path = "/v1/graphs", params(PageQuery), responses((status = 200, body = Page<StoredGraph>)))]
async fn list_graphs(
    service: App,
    Admitted(caller): Admitted,
    Params(query): Params<PageQuery>,
) -> Reply<Json<Page<StoredGraph>>> {
    Ok(Json(service.list_graphs(&caller, query).await?))
}

/// Get a graph's counts and origin
#[utoipa::path(get, path = "/v1/graphs/{id}", responses((status = 200, body = StoredGraph)))]
async fn get_graph(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<Json<StoredGraph>> {
    Ok(Json(service.graph(&caller, id).await?))
}

/// Rename or share a graph
#[utoipa::path(patch, path = "/v1/graphs/{id}", request_body = GraphChanges, responses((status = 200, body = StoredGraph)))]
async fn update_graph(
    service: App,
    Ids([id]): Ids<1>,
    sent: Sent<GraphChanges>,
) -> Reply<Json<StoredGraph>> {
    Ok(Json(service.update_graph(&sent.call.caller, id, sent.request).await?))
}

/// Delete a graph
///
/// Sessions and investigations on it go on. An unfinished job or a challenge on it prevents this.
#[utoipa::path(delete, path = "/v1/graphs/{id}", responses((status = 204)))]
async fn delete_graph(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
) -> Reply<StatusCode> {
    service.delete_graph(&caller, id).await?;
    Ok(StatusCode::NO_CONTENT)
}

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
struct ExportQuery {
    /// By default an edge list.
    #[serde(default)]
    #[param(inline, required = false)]
    format: ExportFormat,
}

/// Download a graph as a file
#[utoipa::path(get, path = "/v1/graphs/{id}/export", params(ExportQuery),
    responses((status = 200, description = "The file.", content(
        (String = "text/plain"), (String = "text/csv"), (String = "application/graphml+xml"),
        (Object = "application/json")))))]
async fn export_graph(
    service: App,
    Admitted(caller): Admitted,
    Ids([id]): Ids<1>,
    Params(ExportQuery { format }): Params<ExportQuery>,
) -> Reply<Response> {
    let name = service.graph(&caller, id).await?.name;
    let graph = service.open_graph(&caller, id).await?;
    let body = streamed(&service, move |out| whotold_formats::export(&graph, format, out)).await?;
    Ok(download(format.content_type(), &name, format.extension(), body))
}

/// Read a list of this graph's nodes from a file
///
/// Takes CSV, text or xlsx, and stores nothing. The ids serve as an investigation's `infected`
/// or `suspects`.
#[utoipa::path(post, path = "/v1/graphs/{id}/node-lists", params(TableOptions),
    request_body(content = String, content_type = "application/octet-stream"),
    responses((status = 200, body = NodeList)))]
async fn read_node_list(service: App, Ids([id]): Ids<1>, upload: Upload) -> Reply<Json<NodeList>> {
    let options = from_pairs(&upload.options)?;
    Ok(Json(service.read_node_list(&upload.call.caller, id, upload.bytes, options).await?))
}
