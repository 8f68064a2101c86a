//! Finds the times that are not what they seem: codes for a missing time, and dates that look like
//! numbers. Taken at its face, either can make someone the first case.

use chrono::Datelike;
use whotold_core::error::quoted;

use super::calendar::{Cell, Stamp};
use super::log::{Cases, Log};
use crate::cells::dates::{DateOrder, Spelled};
use crate::cells::text::is_digits;

/// What statistics programs and their users write for a missing number.
const CODES: [f64; 8] = [-9999.0, -999.0, -99.0, -88.0, 99.0, 999.0, 9999.0, 99999.0];

/// The first and last days of spreadsheets and databases, which stand for a missing date.
const EPOCHS: [(i32, u32, u32); 8] = [
    (1, 1, 1),
    (1753, 1, 1),
    (1899, 12, 30),
    (1899, 12, 31),
    (1900, 1, 1),
    (1904, 1, 1),
    (1970, 1, 1),
    (9999, 12, 31),
];

/// A code lies this many times the range of the true times away from them. A real day 99 comes
/// after other late days.
const APART: f64 = 3.0;

/// Numbers from here on are a spreadsheet's days or a computer's seconds, among which 0 is a gap.
const LEAST_SERIAL: f64 = 2e4;

/// A cell as a number or a count of days, and whether that is one of the codes.
fn value(cell: &Cell) -> Option<(f64, bool)> {
    match cell {
        Cell::Number(number) => Some((*number, CODES.contains(number))),
        Cell::Date(spelled) => {
            let orders = [DateOrder::DayFirst, DateOrder::MonthFirst];
            let date = orders.into_iter().find_map(|order| spelled.date(order, None))?;
            let is_code = EPOCHS.contains(&(date.year(), date.month(), date.day()));
            Some((f64::from(date.num_days_from_ce()), is_code))
        }
        Cell::Blank | Cell::Unreadable => None,
    }
}

/// Blanks the cells such as `-99` and `1900-01-01` that lie far from all other times.
pub fn clear_placeholders(stamps: &[Stamp], cells: &mut [Cell], log: &mut Log) {
    let real = cells.iter().filter_map(value).filter(|&(value, is_code)| !is_code && value != 0.0);
    let range = real.map(|(value, _)| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    let Some((least, most)) = range else { return };
    // One or two times have hardly any range, so it counts as at least ten units.
    let reach = APART * (most - least).max(10.0);
    let mut cleared = Cases::default();
    for (stamp, cell) in stamps.iter().zip(cells) {
        let Some((value, is_code)) = value(cell) else { continue };
        let is_code = is_code || value == 0.0 && least >= LEAST_SERIAL;
        if is_code && !(least - reach..=most + reach).contains(&value) {
            cleared.add(stamp.line, stamp.text);
            *cell = Cell::Blank;
        }
    }
    log.warn_of("These times were taken for codes that mean no time, and were not used", &cleared);
}

/// Reads the numbers as dates if every one is written as `031126`, `03112026` or `03.11` is. If
/// they are all like `3.11`, they may be either, and it warns.
pub fn find_dates(stamps: &[Stamp], cells: &mut [Cell], log: &mut Log) {
    let numbers: Vec<usize> =
        (0..cells.len()).filter(|&at| matches!(cells[at], Cell::Number(_))).collect();
    let texts = || numbers.iter().map(|&at| stamps[at].text);
    let Some(dates) = texts().map(as_date).collect::<Option<Vec<_>>>() else { return };
    let Some(first) = texts().next().map(quoted) else { return };
    // No fraction starts with a zero, since `0.5` is no date.
    if texts().all(is_digits) || texts().any(|text| text.starts_with('0')) {
        numbers.iter().zip(dates).for_each(|(&at, date)| cells[at] = Cell::Date(date));
        log.warn(format!("Times such as {first} were read as dates, and not as numbers."));
    } else if texts().any(|text| text.split('.').nth(1).is_some_and(|part| part.len() == 2)) {
        log.warn(format!(
            "Times such as {first} were read as numbers. If they are days and months, write them \
             with their year."
        ));
    }
}

/// The date that a number spells, with the day or the month first.
fn as_date(text: &str) -> Option<Spelled> {
    let spelled = match (text.len(), is_digits(text)) {
        // A spreadsheet drops the zero of 03112026.
        (length @ 6..=8, true) => {
            let (rest, year) = text.split_at(length - if length == 6 { 2 } else { 4 });
            let (first, second) = rest.split_at(rest.len() - 2);
            let is_year = year.len() == 2 || matches!(&year[..2], "18" | "19" | "20");
            Spelled::parse(&format!("{first}/{second}/{year}")).filter(|_| is_year)?
        }
        _ => Spelled::parse(text).filter(Spelled::is_dotted)?,
    };
    // A leap year lets 29.02 pass.
    let exists = |order| spelled.date(order, Some(2000)).is_some();
    [DateOrder::DayFirst, DateOrder::MonthFirst].into_iter().any(exists).then_some(spelled)
}
