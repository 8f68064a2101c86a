//! A tool's input schema, from the same types as the OpenAPI document's.

use serde_json::{Map, Value};
use utoipa::ToSchema;
use whotold_core::error::{Error, Result};
use whotold_service::to_json;

/// The schema of `T` with every reference written out, which is what all MCP clients take.
pub fn input_schema<T: ToSchema>() -> Result<Map<String, Value>> {
    let mut named = Vec::new();
    T::schemas(&mut named);
    let known = named.into_iter().map(|(name, schema)| Ok((name, to_json(&schema)?)));
    let mut schema = to_json(&T::schema())?;
    inline(&mut schema, &known.collect::<Result<_>>()?)?;
    match schema {
        Value::Object(schema) => Ok(schema),
        _ => Err(Error::internal("a tool's schema is not an object")),
    }
}

fn inline(schema: &mut Value, known: &Map<String, Value>) -> Result<()> {
    match schema {
        Value::Object(fields) => {
            while let Some(Value::String(reference)) = fields.shift_remove("$ref") {
                let name = reference.rsplit('/').next().unwrap_or_default();
                let target = known.get(name).and_then(Value::as_object);
                for (key, value) in target.ok_or_else(|| Error::internal(&reference))? {
                    fields.entry(key).or_insert_with(|| value.clone());
                }
            }
            // OpenAPI's keyword, which strict JSON Schema validators refuse.
            if let Some(example) = fields.shift_remove("example") {
                fields.insert("examples".to_owned(), vec![example].into());
            }
            fields.values_mut().try_for_each(|field| inline(field, known))
        }
        Value::Array(items) => items.iter_mut().try_for_each(|item| inline(item, known)),
        _ => Ok(()),
    }
}
