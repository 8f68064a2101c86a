//! The tools. Their descriptions teach the rules, and their results are short by default.

mod explore;
mod investigate;
mod play;
mod research;

use std::sync::Arc;

use futures_util::future::BoxFuture;
use rmcp::model::ToolAnnotations;
use serde::de::DeserializeOwned;
use serde_json::Value;
use utoipa::ToSchema;
use whotold_core::error::Result;
use whotold_core::input;
use whotold_service::{Call, Service};

use super::schema::input_schema;

type Run = dyn Fn(Arc<Service>, Call, Value) -> BoxFuture<'static, Result<Value>> + Send + Sync;

pub struct Tool {
    pub listing: rmcp::model::Tool,
    pub run: Box<Run>,
}

#[derive(PartialEq)]
enum Effect {
    Reads,
    Adds,
    Deletes,
}

fn tool<A, F>(
    name: &'static str,
    effect: Effect,
    description: &'static str,
    run: fn(Arc<Service>, Call, A) -> F,
) -> Result<Tool>
where
    A: DeserializeOwned + ToSchema + 'static,
    F: Future<Output = Result<Value>> + Send + 'static,
{
    let annotations = ToolAnnotations::new()
        .read_only(effect == Effect::Reads)
        .destructive(effect == Effect::Deletes)
        .open_world(false);
    let listing = rmcp::model::Tool::new(name, description, input_schema::<A>()?);
    Ok(Tool {
        listing: listing.with_annotations(annotations),
        run: Box::new(move |service, call, arguments| {
            Box::pin(async move {
                let arguments = input::from_value(arguments)?;
                run(service, call, arguments).await
            })
        }),
    })
}

pub fn all() -> Result<Vec<Tool>> {
    [play::tools(), explore::tools(), investigate::tools(), research::tools()]
        .into_iter()
        .flatten()
        .collect()
}

/// Drops what an agent has no use for: times, nulls, and the edges that it sent itself.
fn compact(mut result: Value) -> Value {
    if let Some(fields) = result.as_object_mut() {
        fields.retain(|name, value| {
            !value.is_null() && (!name.ends_with("_at") || name == "observed_at")
        });
    }
    if let Some(graph) = result.get_mut("graph").and_then(Value::as_object_mut) {
        graph.shift_remove("edges");
    }
    result
}

/// Rounds every number to four decimals, which is all that sampling gives.
fn rounded(mut result: Value) -> Value {
    match &mut result {
        Value::Array(items) => items.iter_mut().for_each(|item| *item = rounded(item.take())),
        Value::Object(fields) => {
            fields.values_mut().for_each(|field| *field = rounded(field.take()))
        }
        number if number.is_f64() => {
            *number = number.as_f64().map(|it| (it * 1e4).round() / 1e4).into()
        }
        _ => {}
    }
    result
}
