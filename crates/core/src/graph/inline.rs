//! An edge as a request writes it.

use std::fmt;

use serde::de::{self, IgnoredAny, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::input::NodeId;

/// `["a", "b"]`, or `["a", "b", 2.5]` with a weight.
#[derive(Clone, Debug, PartialEq)]
pub struct InlineEdge {
    /// In a directed graph the first end tells the second.
    pub ends: [NodeId; 2],
    /// A number, 0 or more.
    pub weight: Option<f64>,
}

impl Serialize for InlineEdge {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match (&self.ends, self.weight) {
            ([a, b], Some(weight)) => (a, b, weight).serialize(to),
            (ends, None) => ends.serialize(to),
        }
    }
}

impl<'de> Deserialize<'de> for InlineEdge {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_seq(EdgeVisitor)
    }
}

struct EdgeVisitor;

impl<'de> Visitor<'de> for EdgeVisitor {
    type Value = InlineEdge;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an edge: two node ids and perhaps a weight, such as [\"a\", \"b\", 2.5]")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<InlineEdge, A::Error> {
        let mut end = |given| -> Result<NodeId, A::Error> {
            list.next_element()?.ok_or_else(|| de::Error::invalid_length(given, &self))
        };
        let ends = [end(0)?, end(1)?];
        let weight = list.next_element::<f64>().map_err(|error| {
            de::Error::custom(format_args!("the weight must be a number, 0 or more: {error}"))
        })?;
        match weight.is_some() && list.next_element::<IgnoredAny>()?.is_some() {
            true => Err(de::Error::invalid_length(4, &self)),
            false => Ok(InlineEdge { ends, weight }),
        }
    }
}

#[cfg(feature = "schema")]
impl utoipa::PartialSchema for InlineEdge {
    fn schema() -> utoipa::openapi::RefOr<utoipa::openapi::Schema> {
        use utoipa::openapi::schema::{AnyOfBuilder, ArrayBuilder, ObjectBuilder, Type};
        let item = AnyOfBuilder::new()
            .item(ObjectBuilder::new().schema_type(Type::String))
            .item(ObjectBuilder::new().schema_type(Type::Number));
        ArrayBuilder::new()
            .items(item)
            .min_items(Some(2))
            .max_items(Some(3))
            .description(Some("Two node ids, and perhaps a weight: a number, 0 or more."))
            .into()
    }
}

#[cfg(feature = "schema")]
impl utoipa::ToSchema for InlineEdge {}
