//! Turns the cells of times into dates or numbers, with one order of day and month for all files.

use chrono::Datelike;
use serde_json::json;
use whotold_core::error::quoted;

use super::disguises;
use super::log::{Cases, Log, choice, fault, question};
use super::options::FileKind;
use super::report::DateReport;
use crate::cells::dates::{DateOrder, Spelled};
use crate::cells::text::{is_digits, number};
use crate::cells::words::is_silence;
use crate::time::{Time, hours};

/// A spreadsheet's day 25,569 is the first of 1970.
const SERIAL_OF_1970: f64 = 25_569.0;

/// A year in which every day and month exists, for dates that have none.
const LEAP_YEAR: i32 = 2000;

/// A cell that should hold a time.
pub struct Stamp<'a> {
    pub file: FileKind,
    pub line: u64,
    pub text: &'a str,
}

/// What such a cell holds.
#[derive(Clone, Copy)]
pub(super) enum Cell {
    Blank,
    Number(f64),
    Date(Spelled),
    Unreadable,
}

impl Cell {
    fn of(text: &str) -> Self {
        let lower = text.get(..text.len().min(30)).unwrap_or_default().to_lowercase();
        let counted = ["day", "tag", "jour", "d"]
            .iter()
            .find_map(|word| number(lower.strip_prefix(word)?.trim_start()));
        // 20261103 is a date, as no count of days or seconds comes near it by chance.
        let compact = || {
            (text.len() == 8 && is_digits(text) && matches!(&text[..2], "18" | "19" | "20"))
                .then(|| format!("{}-{}-{}", &text[..4], &text[4..6], &text[6..]))
        };
        if let Some(spelled) = compact()
            .and_then(|iso| Spelled::parse(&iso))
            .filter(|it| it.date(DateOrder::DayFirst, None).is_some())
        {
            return Self::Date(spelled);
        }
        match (number(text).or(counted).filter(|_| !text.ends_with('.')), Spelled::parse(text)) {
            (Some(number), _) => Self::Number(number),
            (_, Some(spelled)) if spelled.has_day() => Self::Date(spelled),
            (_, Some(Spelled { clock: Some(clock), .. })) => Self::Number(hours(clock)),
            _ if is_silence(text) => Self::Blank,
            _ => Self::Unreadable,
        }
    }
}

/// The time in each cell, or `None` where it is blank or a problem was logged.
pub fn read(stamps: &[Stamp], log: &mut Log) -> Vec<Option<Time>> {
    let mut cells: Vec<Cell> = stamps.iter().map(|stamp| Cell::of(stamp.text)).collect();
    disguises::clear_placeholders(stamps, &mut cells, log);
    disguises::find_dates(stamps, &mut cells, log);
    let dates: Vec<(&Stamp, Spelled)> = stamps
        .iter()
        .zip(&cells)
        .filter_map(|(stamp, cell)| match cell {
            Cell::Date(spelled) => Some((stamp, *spelled)),
            _ => None,
        })
        .collect();
    let order = settle_order(&dates, log);
    let anchor = anchor(&dates, order, log);
    let scale = number_scale(&cells, log);
    let mut times: Vec<Option<Time>> = cells
        .iter()
        .map(|cell| match *cell {
            Cell::Number(number) => scale.map_or(Some(Time::Number(number)), |(unit, epoch)| {
                Time::from_days(number / unit - epoch)
            }),
            Cell::Date(spelled) if spelled.lacks_year() => nearest(&spelled, order, anchor),
            Cell::Date(spelled) => Time::of(&spelled, order, None),
            Cell::Blank | Cell::Unreadable => None,
        })
        .collect();
    // Databases write a whole day as its midnight.
    if times.iter().flatten().all(|time| time.is_midnight() || time.span() > 0.0) {
        times.iter_mut().flatten().for_each(|time| *time = time.whole_day());
    }
    check(stamps, &cells, &times, log);
    times
}

/// What numbers are if they stand for dates: so many to a day, from so many days before 1970.
fn number_scale(cells: &[Cell], log: &mut Log) -> Option<(f64, f64)> {
    let numbers = || {
        cells
            .iter()
            .filter_map(|cell| if let Cell::Number(number) = cell { Some(*number) } else { None })
    };
    numbers().next()?;
    // Each range covers about the years 1955 to 2100, or 2001 to 2100.
    let scales = [
        (2e4..7.3e4, (1.0, SERIAL_OF_1970), "a spreadsheet's counts of days"),
        (1e9..4.1e9, (86_400.0, 0.0), "seconds since 1970"),
        (1e12..4.1e12, (86_400_000.0, 0.0), "milliseconds since 1970"),
    ];
    let (_, scale, what) =
        scales.into_iter().find(|(range, ..)| numbers().all(|number| range.contains(&number)))?;
    log.warn(format!("Times such as {} were read as {what}, and became dates.", numbers().next()?));
    Some(scale)
}

fn settle_order(dates: &[(&Stamp, Spelled)], log: &mut Log) -> DateOrder {
    use DateOrder::{DayFirst, MonthFirst, YearFirst};
    let open: Vec<&(&Stamp, Spelled)> =
        dates.iter().filter(|(_, spelled)| spelled.is_open()).collect();
    let Some(&&(first, _)) = open.first() else { return DayFirst };
    let span = |order: DateOrder| {
        let days = open.iter().map(|(_, spelled)| {
            spelled.date(order, Some(LEAP_YEAR)).map(|date| date.num_days_from_ce())
        });
        let days: Vec<i32> = days.collect::<Option<_>>()?;
        Some(days.iter().max()? - days.iter().min()?)
    };
    let own = [DayFirst, MonthFirst].map(|order| {
        open.iter()
            .find(|(_, it)| it.only_order() == Some(order))
            .map(|(stamp, _)| (stamp.file, stamp.text))
    });
    // The same file's other columns count before another file's.
    let elsewhere = |same: bool| {
        [0, 1].map(|order| {
            let mut surveys = log.surveys.iter().filter(|(file, _)| (*file == first.file) == same);
            surveys
                .find_map(|(file, survey)| Some((*file, survey.telling_dates[order].as_deref()?)))
        })
    };
    let evidence = [own, elsewhere(true), elsewhere(false)]
        .into_iter()
        .find(|found| *found != [None; 2])
        .unwrap_or_default();
    // "26/11/03" and "26/11/04" are a day apart with the year first, and else a year.
    let year_first = span(YearFirst).is_some_and(|days| {
        [DayFirst, MonthFirst].into_iter().filter_map(span).all(|other| other > 10 * days.max(30))
    });
    let tells = |(file, text): (FileKind, &str), what: &str| {
        format!("The date {} in {} can only have the {what} first.", quoted(text), file.noun())
    };
    let found = match (log.options.date_order, evidence) {
        (Some(order), _) => Some((order, "It was chosen.".to_owned())),
        _ if year_first => None,
        (_, [Some(date), None]) => Some((DayFirst, tells(date, "day"))),
        (_, [None, Some(date)]) => Some((MonthFirst, tells(date, "month"))),
        (_, [None, None]) if open.iter().all(|(_, it)| it.is_dotted()) => {
            Some((DayFirst, "Dates with dots have the day first.".to_owned()))
        }
        _ if open.iter().all(|(_, it)| {
            it.date(DayFirst, Some(LEAP_YEAR)) == it.date(MonthFirst, Some(LEAP_YEAR))
        }) =>
        {
            Some((DayFirst, "Every date is the same in either order.".to_owned()))
        }
        _ => None,
    };
    if let Some((order, reason)) = found {
        log.report.dates = Some(DateReport { order, reason });
        return order;
    }
    let mut orders: Vec<DateOrder> = [DayFirst, MonthFirst, YearFirst]
        .into_iter()
        .filter(|&order| span(order).is_some() && (order != YearFirst || year_first))
        .collect();
    // An outbreak is short, so the order that puts its dates closest together is the likeliest.
    orders.sort_by_key(|&order| span(order));
    if let (true, [Some(day), Some(month)]) = (orders.is_empty(), evidence) {
        let message = format!(
            "The dates are written in two orders. {} {} Write them all in one.",
            tells(day, "day"),
            tells(month, "month")
        );
        log.add(fault(first.file, message));
        return DayFirst;
    }
    let shown = open
        .iter()
        .find(|(_, it)| it.date(DayFirst, Some(LEAP_YEAR)) != it.date(MonthFirst, Some(LEAP_YEAR)))
        .unwrap_or(&open[0]);
    let label = |order: DateOrder| {
        let date = shown.1.date(order, Some(LEAP_YEAR)).unwrap_or_default();
        let year = if shown.1.lacks_year() { String::new() } else { format!(" {}", date.year()) };
        let month =
            u8::try_from(date.month()).ok().and_then(|month| chrono::Month::try_from(month).ok());
        format!("{} {}{year}", date.day(), month.map_or("", |month| month.name()))
    };
    let choices = orders.iter().map(|&order| choice(label(order), json!(order))).collect();
    let message = format!(
        "Which day is {} in {}? No date in the files settles it.",
        quoted(shown.0.text),
        shown.0.file.noun()
    );
    if !orders.is_empty() {
        log.add(question(shown.0.file, message, "date_order", choices));
    }
    orders.first().copied().unwrap_or(DayFirst)
}

/// The time near which the dates without a year are placed.
fn anchor(dates: &[(&Stamp, Spelled)], order: DateOrder, log: &mut Log) -> Option<Time> {
    let (stamp, yearless) = dates.iter().find(|(_, spelled)| spelled.lacks_year())?;
    let chosen = log.options.year.and_then(|year| Time::of(yearless, order, Some(year)));
    let anchor =
        chosen.or_else(|| dates.iter().find_map(|(_, spelled)| Time::of(spelled, order, None)));
    match anchor {
        Some(near) => log.warn(format!(
            "Dates without a year, such as {}, were placed as near as can be to {near}.",
            quoted(stamp.text)
        )),
        None => {
            let message = format!(
                "The dates in {} have no year. In which year is {}?",
                stamp.file.noun(),
                quoted(stamp.text)
            );
            log.add(question(stamp.file, message, "year", Vec::new()));
        }
    }
    anchor.or_else(|| Time::of(yearless, order, Some(LEAP_YEAR)))
}

fn nearest(spelled: &Spelled, order: DateOrder, anchor: Option<Time>) -> Option<Time> {
    let Time::Date(date) = anchor?.whole_day() else { return None };
    let distance = |time: &Time| (time.value() - Time::Date(date).value()).abs();
    let times = (-1..=1).filter_map(|step| Time::of(spelled, order, Some(date.year() + step)));
    times.min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

fn check(stamps: &[Stamp], cells: &[Cell], times: &[Option<Time>], log: &mut Log) {
    let mut values: Vec<f64> = times.iter().flatten().map(|time| time.value()).collect();
    values.sort_by(f64::total_cmp);
    let dated = times.iter().flatten().filter(|time| time.is_date()).count();
    let quartile =
        |quarter: usize| values.get(values.len() * quarter / 4).copied().unwrap_or_default();
    // A mistyped year puts a date ten months or more from the rest, and may make a first case.
    let reach = (10.0 * (quartile(3) - quartile(1))).clamp(300.0, 3000.0);
    for file in [FileKind::People, FileKind::Answers] {
        let (mut unreadable, mut odd, mut far) =
            (Cases::default(), Cases::default(), Cases::default());
        for ((stamp, cell), time) in
            stamps.iter().zip(cells).zip(times).filter(|((stamp, _), _)| stamp.file == file)
        {
            match time {
                None if matches!(cell, Cell::Blank) => {}
                None => unreadable.add(stamp.line, stamp.text),
                Some(time) if time.is_date() != (dated * 2 >= values.len()) => {
                    odd.add(stamp.line, stamp.text)
                }
                Some(time)
                    if dated == values.len() && (time.value() - quartile(2)).abs() > reach =>
                {
                    far.add(stamp.line, stamp.text)
                }
                Some(_) => {}
            }
        }
        let noun = file.noun();
        log.add_for(&unreadable, fault(file, format!("Some times in {noun} are neither numbers nor dates that exist. Correct them or clear them")));
        log.add_for(&odd, fault(file, format!("The times mix dates with plain numbers, which cannot be compared. In {noun} the odd ones are")));
        log.warn_of(
            &format!("Some dates in {noun} lie far from the others, and may be mistyped"),
            &far,
        );
    }
    warn_of_swaps(stamps, cells, log);
}

/// A spreadsheet that expects the other order converts `03/11` to the wrong date, and leaves `20/10`
/// as text.
fn warn_of_swaps(stamps: &[Stamp], cells: &[Cell], log: &mut Log) {
    let dates = || {
        stamps.iter().zip(cells).filter_map(|(stamp, cell)| {
            if let Cell::Date(it) = cell { Some((stamp, it)) } else { None }
        })
    };
    let could_be_swapped =
        |it: &Spelled| it.date(DateOrder::DayFirst, None).is_some_and(|date| date.day() <= 12);
    let (texts, converted): (Vec<_>, Vec<_>) = dates().partition(|(_, it)| it.is_open());
    if let (Some((text, _)), Some((date, _))) = (texts.first(), converted.first())
        && texts.iter().all(|(_, it)| it.only_order().is_some())
        && converted.iter().all(|(stamp, it)| could_be_swapped(it) && stamp.text.contains('-'))
    {
        log.warn(format!(
            "Some dates are text, such as {}, and others were converted, such as {}. A spreadsheet \
             may have swapped the day and the month of those, so check them.",
            quoted(text.text),
            quoted(date.text)
        ));
    }
}
