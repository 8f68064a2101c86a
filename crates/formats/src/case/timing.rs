//! Puts a person's time together from the cells that hold it.

use chrono::Month;
use whotold_core::error::quoted;

use super::log::Log;
use super::options::ColumnRole as Role;
use super::roles::Roles;
use crate::cells::text::{clean, is_missing, number, whole_number};
use crate::table::headings::Heading;
use crate::table::{Columns, TableRow};

const DAY: &str = "day dd tag jour dia";
const MONTH: &str = "month mm monat mois mes";
const YEAR: &str = "year yyyy yy jahr annee ano";

/// The columns of a line list that hold the time, and how they do.
#[derive(Default)]
pub struct Timing {
    time: Option<usize>,
    clock: Option<usize>,
    /// Set if `time` holds only the day of the month.
    month: Option<usize>,
    year: Option<usize>,
    /// Whether the numbers count back from the present.
    backwards: bool,
}

/// Whether a heading is that of a month or a year, which is no time without its day.
pub fn is_beside_a_day(columns: &Columns, at: usize) -> bool {
    let fits = |day: usize| [MONTH, YEAR].iter().any(|unit| is_part(columns, day, at, unit));
    (0..columns.typed.len()).any(fits)
}

/// Whether the headings of `day` and `other` differ only in the unit, as `Onset day` and
/// `Onset month` do.
fn is_part(columns: &Columns, day: usize, other: usize, unit: &str) -> bool {
    let rest = |at: usize, words: &str| {
        let heading = whole_heading(columns, at);
        let word = words.split(' ').find(|word| heading.has(word))?;
        Some(heading.key.replacen(word, "", 1))
    };
    rest(other, unit).is_some_and(|it| Some(it) == rest(day, DAY))
}

/// A column's heading with the words in its brackets, as in `Onset (days ago)`.
pub fn whole_heading(columns: &Columns, at: usize) -> Heading {
    Heading::new(&columns.name(at).replace(['(', '['], " "))
}

/// Whether a heading says `days ago` or `days since onset`, and not `days since the first onset`.
fn counts_back(heading: &Heading) -> bool {
    let is_own_event = |(_, event): (&str, &str)| {
        let event = Heading::new(event);
        event.holds("onset hear told symptom infect")
            && !event.holds("first index outbreak epidemic")
    };
    heading.has("ago") || heading.key.split_once("since").is_some_and(is_own_event)
}

impl Timing {
    /// Also gives the columns of a month and a year the role of a detail.
    pub fn of(columns: &Columns, roles: &mut Roles, log: &mut Log) -> Self {
        let Some(time) = roles.first(Role::Time) else { return Self::default() };
        let counts = columns.mostly(time, |text| number(text).is_some());
        let part = |unit: &str| {
            columns.find(|at, _| counts && roles.is_free(at) && is_part(columns, time, at, unit))
        };
        let month = part(MONTH);
        let year = month.and(part(YEAR));
        for at in month.into_iter().chain(year) {
            roles.0[at] = Some(Role::Detail);
        }
        let backwards = counts && counts_back(&whole_heading(columns, time));
        if backwards {
            log.warn(format!(
                "The column {} counts back from now, so its numbers were made negative: 3 became -3.",
                quoted(&columns.name(time))
            ));
        }
        Self { time: Some(time), clock: roles.first(Role::TimeOfDay), month, year, backwards }
    }

    /// The row's time as one text, which is empty if the row has none.
    pub fn text(&self, row: &TableRow) -> String {
        let cell = |at: Option<usize>| {
            at.map(|at| row.get(at)).filter(|text| !is_missing(text)).unwrap_or_default()
        };
        let (time, clock) = (cell(self.time), cell(self.clock));
        let whole = |text: &str| whole_number(text).unwrap_or_else(|| text.to_owned());
        let text = match () {
            () if time.is_empty() => String::new(),
            () if self.month.is_some() => {
                let (month, year) = (whole(cell(self.month)), whole(cell(self.year)));
                let named = month.parse::<u8>().ok().and_then(|it| Month::try_from(it).ok());
                // A day without its month is unreadable, and must not pass for a number.
                let month =
                    if month.is_empty() { "?" } else { named.map_or(&*month, |it| it.name()) };
                format!("{} {month} {year} {clock}", whole(time))
            }
            () if self.backwards && number(time).is_some_and(|it| it > 0.0) => format!("-{time}"),
            () => format!("{time} {clock}"),
        };
        clean(&text).into_owned()
    }
}
