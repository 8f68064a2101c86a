//! Reading specifications, with errors that name the field and what would be accepted.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, DeserializeOwned, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use crate::error::{Code, Error, Result, shortened};

/// Parses a JSON document. An empty one stands for `{}`.
///
/// As in JSON Schema, a number such as `30.0` or `3e1` counts as an integer.
pub fn from_json<T: DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes).trim_ascii();
    let bytes = if bytes.is_empty() { b"{}" } else { bytes };
    serde_json::from_slice::<de::IgnoredAny>(bytes).map_err(|error| {
        Error::new(Code::MalformedJson, format!("the body is not valid JSON: {error}"))
    })?;
    if !bytes.starts_with(b"{") {
        return Err(Error::invalid("the body must be a JSON object, such as {}"));
    }
    parse(bytes)
}

/// Reads a JSON value by the rules of [`from_json`].
pub fn from_value<T: DeserializeOwned>(value: serde_json::Value) -> Result<T> {
    parse(&serde_json::to_vec(&value).map_err(Error::internal)?)
}

fn parse<T: DeserializeOwned>(json: &[u8]) -> Result<T> {
    deserialize(&mut serde_json::Deserializer::from_slice(&with_plain_integers(json)))
}

/// Rewrites each whole number in well-formed `json` without its point or exponent. serde takes
/// an integer for a float, but not the other way round, and this reaches every field of every type.
fn with_plain_integers(json: &[u8]) -> Cow<'_, [u8]> {
    /// From here on, a float may not be the whole number that was written.
    const INEXACT: f64 = (1_u64 << 53) as f64;
    let (mut rewritten, mut copied, mut at) = (Vec::new(), 0, 0);
    while let Some(&byte) = json.get(at) {
        let start = at;
        at += 1;
        if byte == b'"' {
            while let Some(&inside) = json.get(at) {
                at += if inside == b'\\' { 2 } else { 1 };
                if inside == b'"' {
                    break;
                }
            }
        } else if byte == b'-' || byte.is_ascii_digit() {
            at += json[at..].iter().take_while(|byte| b"0123456789.eE+-".contains(byte)).count();
            let text = str::from_utf8(&json[start..at]).ok();
            let float = text.filter(|text| text.contains(['.', 'e', 'E']));
            let number = float.and_then(|text| text.parse::<f64>().ok());
            if let Some(whole) = number.filter(|x| x.fract() == 0.0 && x.abs() < INEXACT) {
                rewritten.extend_from_slice(&json[copied..start]);
                rewritten.extend_from_slice((whole as i64).to_string().as_bytes());
                copied = at;
            }
        }
    }
    if copied == 0 {
        return Cow::Borrowed(json);
    }
    rewritten.extend_from_slice(&json[copied..]);
    Cow::Owned(rewritten)
}

/// Deserializes from any format, and prefixes an error with the path of its field.
pub fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(from: D) -> Result<T> {
    serde_path_to_error::deserialize(from).map_err(|error| {
        let message = plain_words(&error.inner().to_string());
        let code = match message.starts_with("unknown field") {
            true => Code::UnknownField,
            false => Code::InvalidValue,
        };
        let problem = Error::new(code, shortened(&message, 600));
        match error.path().iter().next() {
            Some(_) => problem.at(shortened(&error.path().to_string(), 120)),
            None => problem,
        }
    })
}

/// Replaces Rust's type names in one of serde's messages, and drops its position.
fn plain_words(message: &str) -> String {
    let message = message.rsplit_once(" at line ").map_or(message, |(text, _)| text);
    message
        .replace("expected u64", "expected a whole number, 0 or more")
        .replace("expected usize", "expected a whole number, 0 or more")
        .replace("expected u32", "expected a whole number from 0 to 4294967295")
        .replace("expected f64", "expected a number")
        .replace("expected a sequence", "expected a list")
        .replace("unknown variant", "unknown value")
}

/// Checks that `value` is a probability.
pub fn probability(field: &str, value: f64) -> Result<()> {
    if (0.0..=1.0).contains(&value) {
        return Ok(());
    }
    Err(Error::invalid(format!("{field} is {value}; it must be a probability from 0 to 1")))
}

/// Checks that a count is at least `least`.
pub fn at_least(field: &str, value: u64, least: u64) -> Result<()> {
    if value >= least {
        return Ok(());
    }
    Err(Error::invalid(format!("{field} is {value}; it must be at least {least}")))
}

/// A node's id as a user writes it: a string, or an integer that stands for its digits.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct NodeId(pub String);

impl<'de> Deserialize<'de> for NodeId {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        struct IdVisitor;

        impl Visitor<'_> for IdVisitor {
            type Value = NodeId;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a node id: a string or an integer")
            }

            fn visit_str<E: de::Error>(self, id: &str) -> Result<NodeId, E> {
                Ok(NodeId(id.to_owned()))
            }

            fn visit_u64<E: de::Error>(self, id: u64) -> Result<NodeId, E> {
                Ok(NodeId(id.to_string()))
            }

            fn visit_i64<E: de::Error>(self, id: i64) -> Result<NodeId, E> {
                Ok(NodeId(id.to_string()))
            }
        }

        from.deserialize_any(IdVisitor)
    }
}

#[cfg(feature = "schema")]
impl utoipa::PartialSchema for NodeId {
    fn schema() -> utoipa::openapi::RefOr<utoipa::openapi::Schema> {
        use utoipa::openapi::schema::{ObjectBuilder, OneOfBuilder, Type};
        OneOfBuilder::new()
            .item(ObjectBuilder::new().schema_type(Type::String))
            .item(ObjectBuilder::new().schema_type(Type::Integer))
            .description(Some("A node's id. An integer stands for its digits."))
            .into()
    }
}

#[cfg(feature = "schema")]
impl utoipa::ToSchema for NodeId {}

/// The word `"all"`, where a count or a list may stand instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum All {
    /// Every one.
    All,
}

#[cfg(test)]
mod tests {
    use super::with_plain_integers;

    #[test]
    fn only_whole_numbers_outside_strings_are_rewritten() {
        let rewritten =
            with_plain_integers(br#"{"1.0\\": [30.0, -2E+2, 1.5e1, -0.0], "\"2.0": 7.00}"#);
        assert_eq!(str::from_utf8(&rewritten), Ok(r#"{"1.0\\": [30, -200, 15, 0], "\"2.0": 7}"#));
        let kept = b"[0.5, 1e-3, 1e999, 9007199254740993.0, 18446744073709551615, true, false]";
        assert_eq!(*with_plain_integers(kept), *kept);
    }
}
