//! Settings that are one value or a list to sweep. Each is echoed in the form it was given in.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{Error, IntoDeserializer, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use utoipa::ToSchema;

use whotold_core::oracle::Truthfulness;
use whotold_core::strategy::Repetitions;

macro_rules! one_or_many {
    ($(#[$doc:meta])* $name:ident, $item:ty) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Serialize, ToSchema)]
        #[serde(untagged)]
        pub enum $name {
            One($item),
            Many(Vec<$item>),
        }

        impl $name {
            pub fn values(&self) -> &[$item] {
                match self {
                    Self::One(value) => std::slice::from_ref(value),
                    Self::Many(values) => values,
                }
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                Ok(match from.deserialize_any(OneOrMany(PhantomData))? {
                    Given::One(value) => Self::One(value),
                    Given::Many(values) => Self::Many(values),
                })
            }
        }
    };
}

one_or_many! {
    /// A number of questions, or a list of them.
    Budgets, u64
}

one_or_many! {
    /// A truthfulness, or a list of them.
    Truthfulnesses, Truthfulness
}

one_or_many! {
    /// A repetition count or rule, or a list of them.
    RepetitionChoices, Repetitions
}

enum Given<T> {
    One(T),
    Many(Vec<T>),
}

/// Unlike an untagged enum, this keeps the item's own error message and its place in the list.
struct OneOrMany<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for OneOrMany<T> {
    type Value = Given<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("one value or a list of values")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Given<T>, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(list)).map(Given::Many)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Given<T>, A::Error> {
        T::deserialize(MapAccessDeserializer::new(map)).map(Given::One)
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<Given<T>, E> {
        T::deserialize(value.into_deserializer()).map(Given::One)
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Given<T>, E> {
        T::deserialize(value.into_deserializer()).map(Given::One)
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<Given<T>, E> {
        T::deserialize(value.into_deserializer()).map(Given::One)
    }

    fn visit_str<E: Error>(self, value: &str) -> Result<Given<T>, E> {
        T::deserialize(value.into_deserializer()).map(Given::One)
    }
}
