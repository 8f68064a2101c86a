//! When something happened: a number in the user's own unit, or a date.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, Timelike};
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use utoipa::openapi::schema::{ObjectBuilder, OneOfBuilder, Type};
use utoipa::openapi::{RefOr, Schema};
use utoipa::{PartialSchema, ToSchema};
use whotold_core::error::{Error, Result, quoted};

use crate::cells::dates::{DateOrder, Spelled};

const SECONDS_A_DAY: f64 = 86_400.0;

/// A point in time. Larger is later.
///
/// In JSON it is a number, or an ISO 8601 date with or without a time of day. A time of day with an
/// offset is converted to UTC, and one without is taken as it stands.
///
/// ```
/// use whotold_formats::Time;
///
/// let day: Time = "2026-11-03".parse()?;
/// let noon: Time = "2026-11-03T13:00+01:00".parse()?;
/// assert_eq!(noon.to_string(), "2026-11-03T12:00:00");
/// assert_eq!((noon.value() - day.value(), day.span(), noon.span()), (0.5, 1.0, 0.0));
/// # Ok::<(), whotold_core::error::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Time {
    /// A finite number in any unit, such as the day of an outbreak.
    Number(f64),
    /// A date, which stands for the whole day.
    Date(NaiveDate),
    /// A date with a time of day.
    Moment(NaiveDateTime),
}

impl Time {
    /// The moment that lies `days` after the start of 1970, to the second. `None` outside the
    /// years 1 to 9999.
    pub fn from_days(days: f64) -> Option<Self> {
        let seconds = (days * SECONDS_A_DAY).round();
        let in_range = (-62_135_596_800.0..=253_402_300_799.0).contains(&seconds);
        let moment = DateTime::from_timestamp(seconds as i64, 0).filter(|_| in_range)?;
        Some(Self::Moment(moment.naive_utc()))
    }

    /// The number itself, or the days from the start of 1970 to the moment or to the day's start.
    pub fn value(self) -> f64 {
        match self {
            Self::Number(number) => number,
            Self::Date(date) => Self::Moment(date.into()).value(),
            Self::Moment(moment) => {
                moment.and_utc().timestamp_millis() as f64 / 1000.0 / SECONDS_A_DAY
            }
        }
    }

    /// How long the time lasts from [`Time::value`] on: 1 for a whole day, and otherwise 0.
    pub fn span(self) -> f64 {
        if matches!(self, Self::Date(_)) { 1.0 } else { 0.0 }
    }

    /// Whether this is a date, with or without a time of day. Dates and numbers do not compare.
    pub fn is_date(self) -> bool {
        !matches!(self, Self::Number(_))
    }

    /// The day that a moment falls on. Any other time stays as it is.
    #[must_use]
    pub fn whole_day(self) -> Self {
        match self {
            Self::Moment(moment) => Self::Date(moment.date()),
            other => other,
        }
    }

    pub(crate) fn is_midnight(self) -> bool {
        matches!(self, Self::Moment(moment) if moment.time() == NaiveTime::MIN)
    }

    /// The time that a cell spells, if there is such a day in that order. `year` serves where the
    /// cell has none.
    pub(crate) fn of(spelled: &Spelled, order: DateOrder, year: Option<i32>) -> Option<Self> {
        let date = spelled.date(order, year)?;
        let Some(clock) = spelled.clock else { return Some(Self::Date(date)) };
        let moment = Self::Moment(date.and_time(clock).checked_sub_signed(spelled.offset)?);
        Self::from_days(moment.value()).and(Some(moment))
    }
}

impl FromStr for Time {
    type Err = Error;

    /// Reads an ISO 8601 date such as `2026-11-03` or `2026-11-03T09:30:00Z`, or a number.
    fn from_str(text: &str) -> Result<Self> {
        let number = text.parse().ok().filter(|number: &f64| number.is_finite());
        number.map_or_else(|| iso(text), |number| Ok(Self::Number(number)))
    }
}

fn iso(text: &str) -> Result<Time> {
    let is_iso = matches!(text.as_bytes(), [_, _, _, _, b'-', b'0'..=b'1', _, b'-', _, _, ..]);
    let spelled = Spelled::parse(text).filter(|_| is_iso);
    spelled.and_then(|spelled| Time::of(&spelled, DateOrder::YearFirst, None)).ok_or_else(|| {
        Error::invalid(format!(
            "the time is {}; it must be a number, or a date such as 2026-11-03 or \
             2026-11-03T09:30:00Z",
            quoted(text)
        ))
    })
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Date(date) => write!(f, "{date}"),
            Self::Moment(moment) => write!(f, "{}T{}", moment.date(), moment.time()),
        }
    }
}

impl Serialize for Time {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Number(number) => serializer.serialize_f64(*number),
            date => serializer.collect_str(date),
        }
    }
}

impl<'de> Deserialize<'de> for Time {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(TimeVisitor)
    }
}

struct TimeVisitor;

impl Visitor<'_> for TimeVisitor {
    type Value = Time;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number, or a date such as 2026-11-03")
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Time, E> {
        let wrong = || E::invalid_value(de::Unexpected::Float(number), &self);
        number.is_finite().then_some(Time::Number(number)).ok_or_else(wrong)
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Time, E> {
        self.visit_f64(number as f64)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Time, E> {
        self.visit_f64(number as f64)
    }

    /// A string is always a date: "20261103" must not pass for a number.
    fn visit_str<E: de::Error>(self, text: &str) -> Result<Time, E> {
        iso(text).map_err(E::custom)
    }
}

impl PartialSchema for Time {
    fn schema() -> RefOr<Schema> {
        let of = |kind: Type| ObjectBuilder::new().schema_type(kind);
        OneOfBuilder::new()
            .item(of(Type::Number))
            .item(of(Type::String).pattern(Some(r"^\d{4}-\d{2}-\d{2}([T ].+)?$")))
            .description(Some(
                "A number, or an ISO 8601 date with or without a time of day. Larger is later. \
                 A date alone stands for the whole day.",
            ))
            .examples(["2026-11-03"])
            .into()
    }
}

impl ToSchema for Time {
    fn name() -> Cow<'static, str> {
        Cow::Borrowed("Time")
    }
}

/// The hours from midnight to a time of day.
pub(crate) fn hours(clock: NaiveTime) -> f64 {
    f64::from(clock.num_seconds_from_midnight()) / 3600.0
}

#[cfg(test)]
mod tests {
    use serde_json::{from_value, json, to_value};

    use super::Time;

    #[test]
    fn json_comes_back_as_it_was_sent() {
        let sent = json!([-2.5, "1861-10-30", "2026-11-03T09:30:00", "2026-11-03T09:30:00.250"]);
        let times: Vec<Time> = from_value(sent.clone()).unwrap();
        assert_eq!(to_value(&times).unwrap(), sent);
        assert_eq!(times[1].value(), -39_509.0);
        assert_eq!(Time::from_days(times[2].value()), Some(times[2]));
    }

    #[test]
    fn only_iso_dates_that_exist_are_taken() {
        let wrong = ["03/11/2026", "2026-02-30", "20261103", "3", "2026-11-03T25:00", "", "NaN"];
        for text in wrong {
            assert!(from_value::<Time>(json!(text)).is_err(), "{text}");
        }
        assert_eq!(Time::from_days(f64::NAN), None);
    }
}
