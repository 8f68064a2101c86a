//! The OpenAPI document.
//!
//! The handlers' annotations give what differs between operations. What they have in common
//! (ids in paths, problems, `Idempotency-Key`, `Location`) is added here, once.

use std::sync::Arc;

use axum::Router;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use serde_json::{Map, Value, json};
use tokio::sync::OnceCell;
use utoipa::OpenApi;
use whotold_core::error::{Error, Result};
use whotold_service::{Service, to_json};

use super::App;
use super::problem::Problem;
use super::refusal::Reply;

#[derive(OpenApi)]
#[openapi(
    info(
        title = "whotold",
        description = "Finds who started a rumor by questioning people who may lie.\n\n\
            Requests are JSON whatever their Content-Type, and an unknown field is an error. \
            Errors are RFC 9457 problems with a stable `code`. A server that has API keys \
            takes one as a bearer token.",
    ),
    components(schemas(Problem)),
    tags(
        (name = "sessions", description = "A simulated spread and a lying oracle"),
        (name = "investigations", description = "A real spread and real answers"),
        (name = "graphs", description = "Generated and imported graphs"),
        (name = "jobs", description = "Monte Carlo batches"),
        (name = "plans", description = "The budget that a detection rate needs"),
        (name = "challenges", description = "Agents against the built-in strategies"),
        (name = "paper", description = "The paper's bounds and figures"),
        (name = "server", description = "Health, metrics and identity"),
    )
)]
struct Head;

pub fn routes() -> Router<Arc<Service>> {
    Router::new().route("/openapi.yaml", get(document))
}

/// Built at the first request for it, so that a start does not wait for it.
async fn document(service: App) -> Reply<Response> {
    static DOCUMENT: OnceCell<String> = OnceCell::const_new();
    let text = DOCUMENT.get_or_try_init(|| service.compute(|_| yaml())).await?;
    Ok(([(header::CONTENT_TYPE, "application/yaml")], text.as_str()).into_response())
}

pub fn yaml() -> Result<String> {
    let mut api = Head::openapi();
    api.merge(super::guarded_routes().merge(super::operations::public_routes()).into_openapi());
    let mut document = to_json(&api)?;
    for (path, item) in members(&mut document["paths"]) {
        for (method, operation) in members(item) {
            complete_operation(path, method, operation);
        }
    }
    let components = &mut document["components"];
    components["schemas"]["JobHeader"]["properties"]["error"] = json!({"oneOf": [
        {"$ref": "#/components/schemas/Problem", "description": "Why the job failed, in the shape of a failed request."},
        {"type": "null"}
    ]});
    merge_flattened(&mut components["schemas"]);
    components["securitySchemes"] = json!({"key": {"type": "http", "scheme": "bearer"}});
    components["responses"] = json!({"Problem": {
        "description": "A problem whose `detail` names the cause.",
        "content": {"application/problem+json": {"schema": {"$ref": "#/components/schemas/Problem"}}}
    }});
    document["security"] = json!([{}, {"key": []}]);
    yaml_serde::to_string(&document).map_err(Error::internal)
}

fn members(object: &mut Value) -> impl Iterator<Item = (&String, &mut Value)> {
    object.as_object_mut().into_iter().flatten()
}

fn complete_operation(path: &str, method: &str, operation: &mut Value) {
    let tag = match path.strip_prefix("/v1/").and_then(|rest| rest.split('/').next()) {
        Some("bounds" | "presets") => "paper",
        Some("me") | None => "server",
        Some(collection) => collection,
    };
    operation["tags"] = json!([tag]);
    let id = operation["operationId"].as_str().unwrap_or_default();
    operation["operationId"] = id.replace("subject", tag.trim_end_matches('s')).into();

    let ids = path.split('/').filter_map(|part| part.strip_prefix('{')?.strip_suffix('}'));
    let uuid = json!({"type": "string", "format": "uuid"});
    let mut parameters: Vec<_> = ids
        .map(|name| json!({"name": name, "in": "path", "required": true, "schema": uuid}))
        .collect();
    parameters.extend(operation["parameters"].as_array().into_iter().flatten().cloned());
    if method == "post" {
        parameters.push(json!({
            "name": "Idempotency-Key", "in": "header", "required": false,
            "description": "A retry with the same key within a day gets the first response, and does nothing.",
            "schema": {"type": "string", "minLength": 1, "maxLength": 255}
        }));
    }
    operation["parameters"] = parameters.into();

    if let Some(body) = operation.pointer_mut("/requestBody/content")
        && body.get("application/octet-stream").is_some()
    {
        let file = json!({"type": "string", "format": "binary"});
        *body = json!({
            "application/octet-stream": {"schema": file},
            "multipart/form-data": {"schema": {"type": "object", "properties": {"file": file}, "required": ["file"]}}
        });
    }
    complete_responses(path, method, operation);
}

fn complete_responses(path: &str, method: &str, operation: &mut Value) {
    let has_body = operation.get("requestBody").is_some();
    for (status, response) in members(&mut operation["responses"]) {
        if response["description"].as_str().is_none_or(str::is_empty) {
            let status = StatusCode::from_bytes(status.as_bytes()).unwrap_or_default();
            response["description"] = status.canonical_reason().into();
        }
        if status == "201" || status == "202" {
            response["headers"] = json!({"Location": {"schema": {"type": "string"}}});
        }
    }
    let statuses: &[u16] = match (path, method) {
        ("/healthz", _) => &[],
        ("/readyz", _) => &[503],
        _ if has_body => &[400, 401, 403, 404, 408, 409, 413, 422, 429, 503],
        _ => &[401, 403, 404, 409, 413, 422, 429, 503],
    };
    for status in statuses {
        operation["responses"][status.to_string()] =
            json!({"$ref": "#/components/responses/Problem"});
    }
}

/// Turns each `allOf` that a flattened struct gave into one plain object, which client
/// generators and readers take better, and gives `Job` the fields that it repeats.
fn merge_flattened(schemas: &mut Value) {
    let known = schemas.clone();
    flatten_within(schemas, &known);
    for request in ["JobSpec", "PlanSpec"] {
        for (name, field) in known[request]["properties"].as_object().into_iter().flatten() {
            if let Some(fields) = schemas["Job"]["properties"].as_object_mut() {
                fields.entry(name).or_insert_with(|| field.clone());
            }
        }
    }
}

fn flatten_within(schema: &mut Value, known: &Value) {
    if let Some(Value::Array(parts)) =
        schema.as_object_mut().and_then(|fields| fields.shift_remove("allOf"))
    {
        let (mut properties, mut required) = (Map::new(), Vec::new());
        for part in parts {
            let name = part["$ref"].as_str().and_then(|reference| reference.rsplit('/').next());
            let mut part = name.map_or(&part, |name| &known[name]).clone();
            flatten_within(&mut part, known);
            properties.extend(part["properties"].as_object().cloned().unwrap_or_default());
            required.extend(part["required"].as_array().cloned().unwrap_or_default());
        }
        schema["type"] = "object".into();
        schema["required"] = required.into();
        schema["properties"] = properties.into();
    }
    match schema {
        Value::Object(fields) => fields.values_mut().for_each(|field| flatten_within(field, known)),
        Value::Array(items) => items.iter_mut().for_each(|item| flatten_within(item, known)),
        _ => {}
    }
}
