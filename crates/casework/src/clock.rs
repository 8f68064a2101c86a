//! Puts a record's dates or numbers on the clock of inference, which reads 0 at the snapshot.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use whotold_core::error::{Error, Result};
use whotold_core::graph::{Graph, Node};
use whotold_core::oracle::ReportedTime;
use whotold_formats::Time;

use crate::settings::Settings;
use crate::words::{named, plainly, spelled};

/// The largest number that can be a time. Nanoseconds since 1970 fit.
const LARGEST: f64 = 4e18;
/// The error of a time with no natural unit, as a share of the range of all times: about what a
/// day is to an outbreak of seven weeks.
const RELATIVE_ERROR: f64 = 0.02;
/// The error, in days, of times of day that all agree.
const AN_HOUR: f64 = 1.0 / 24.0;

/// How an investigation's times are read.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[schema(as = InvestigationClock)]
pub struct Clock {
    /// When the states held: as given, or else the latest time on record.
    pub observed_at: Time,
    /// The standard deviation of a truthful time, in days for dates. Unless it was given, it is 1
    /// for whole days and whole numbers, and otherwise 2% of the range of the times.
    pub time_error: f64,
}

impl Clock {
    /// The clock for these people's times; `None` if there is no time and no `observed_at`.
    pub(crate) fn of(
        times: &[(Node, Time)],
        settings: &Settings,
        graph: &Graph,
    ) -> Result<Option<Self>> {
        let latest = times.iter().map(|it| it.1).max_by(|a, b| end(*a).total_cmp(&end(*b)));
        let Some(observed_at) = settings.observed_at.or(latest) else { return Ok(None) };
        if observed_at.value().abs() > LARGEST {
            return Err(Error::invalid(format!(
                "a time is past {LARGEST:e}, the largest there is"
            )));
        }
        for &(node, time) in times {
            let own = || format!("the time of {} is {time}", named(graph, node));
            if time.is_date() != times[0].1.is_date() {
                let (other, first) = (named(graph, times[0].0), times[0].1);
                return Err(Error::invalid(format!(
                    "{}, and that of {other} is {first}; the times of a case must be all dates or \
                     all numbers",
                    own()
                )));
            }
            if time.value().abs() > LARGEST {
                return Err(Error::invalid(format!("{}; it must be within ±{LARGEST:e}", own())));
            }
        }
        if settings.observed_at.is_some() {
            times
                .iter()
                .try_for_each(|&(node, time)| check_order(time, observed_at, graph, node))?;
        }
        let time_error = settings.time_error.unwrap_or_else(|| usual_error(times, observed_at));
        Ok(Some(Self { observed_at, time_error }))
    }

    /// A time of the record as inference takes it.
    pub(crate) fn relative(self, time: Time) -> ReportedTime {
        let start = (time.value() - end(self.observed_at)).min(0.0);
        ReportedTime { start, length: time.span().min(-start) }
    }

    /// A time of inference in the record's own form: a number, a date, or a date and a time of day.
    pub(crate) fn absolute(self, relative: f64, whole_days: bool) -> Option<Time> {
        let value = self.value(relative);
        if !self.observed_at.is_date() {
            return Some(Time::Number(value));
        }
        // Just short of midnight, so that the snapshot itself falls on the last day.
        let day = || Time::from_days((value - 1e-9).floor()).map(Time::whole_day);
        if whole_days { day() } else { Time::from_days(value) }
    }

    /// A time of inference on the scale of [`Time::value`].
    pub(crate) fn value(self, relative: f64) -> f64 {
        end(self.observed_at) + relative
    }
}

fn end(time: Time) -> f64 {
    time.value() + time.span()
}

fn check_order(time: Time, observed_at: Time, graph: &Graph, node: Node) -> Result<()> {
    let is_later = time.value() > observed_at.value() && time.value() >= end(observed_at);
    let fault = match time.is_date() == observed_at.is_date() {
        true if !is_later => return Ok(()),
        true => "nobody can have heard after the states were recorded",
        false => "both must be dates, or both numbers",
    };
    let who = named(graph, node);
    let detail = format!("the time of {who} is {time}, and observed_at is {observed_at}; {fault}");
    let (time, observed_at) = (spelled(time), spelled(observed_at));
    let plain = format!("{who} heard at {time}, and the states are as of {observed_at}: {fault}.");
    Err(plainly(Error::invalid(detail), plain))
}

fn usual_error(times: &[(Node, Time)], observed_at: Time) -> f64 {
    let values = || times.iter().map(|it| it.1.value());
    let range = values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min);
    let has_unit = match observed_at.is_date() {
        true => times.is_empty() || times.iter().any(|it| it.1.span() > 0.0),
        false => values().all(|value| value.fract() == 0.0),
    };
    match has_unit {
        false if range > 0.0 => RELATIVE_ERROR * range,
        false if observed_at.is_date() => AN_HOUR,
        _ => 1.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn clock(times: &[&str], observed_at: Option<&str>) -> Result<Clock> {
        let times: Vec<_> = (0..).zip(times.iter().map(|time| time.parse().unwrap())).collect();
        let observed_at = observed_at.map(|time| time.parse().unwrap());
        let settings = Settings { observed_at, ..Settings::default() };
        Clock::of(&times, &settings, &Graph::numbered(9, &[])).map(Option::unwrap)
    }

    #[test]
    fn a_date_is_a_whole_day_before_the_end_of_the_last() -> Result<()> {
        let clock = clock(&["2026-11-03", "2026-11-05"], None)?;
        let first = clock.relative("2026-11-03".parse()?);
        assert_eq!((first.start, first.length, clock.time_error), (-3.0, 1.0, 1.0));
        let day = |relative| clock.absolute(relative, true).unwrap().to_string();
        assert_eq!([-2.01, 0.0].map(day), ["2026-11-03", "2026-11-05"]);
        Ok(())
    }

    #[test]
    fn the_error_follows_the_unit() -> Result<()> {
        assert_eq!(clock(&["3", "50"], None)?.time_error, 1.0);
        assert_eq!(clock(&["0.5", "100.5"], None)?.time_error, 2.0);
        assert_eq!(clock(&["2026-11-03T06:00", "2026-11-03T18:00"], None)?.time_error, 0.01);
        Ok(())
    }

    #[test]
    fn a_time_may_fall_on_the_day_of_observation_and_no_later() {
        assert!(clock(&["2026-11-03T23:00", "2026-11-03"], Some("2026-11-03")).is_ok());
        assert!(clock(&["2026-11-03"], Some("2026-11-03T08:00")).is_ok());
        assert!(clock(&["4"], Some("4")).is_ok());
        assert!(clock(&["2026-11-04"], Some("2026-11-03")).is_err());
        assert!(clock(&["4.1"], Some("4")).is_err());
    }
}
