//! Dates and times of day, as people and programs spell them.
//!
//! A cell is split into numbers and words rather than tried against a list of patterns. Whether
//! `03/11/2026` is in March or November is left open here, for a whole column to settle.

use chrono::{NaiveDate, NaiveTime, TimeDelta};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::names::fold;
use super::text::among;

/// Each month in English, German, French, Spanish, Portuguese, Italian and Dutch, without accents.
/// Three letters or more of a name's start stand for it.
const MONTHS: [&str; 12] = [
    "january januar janner janvier enero janeiro gennaio januari",
    "february februar fevrier febrero fevereiro febbraio februari",
    "march marz maerz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maio maggio mei",
    "june juni juin junio junho giugno",
    "july juli juillet julio julho luglio",
    "august aout agosto augustus",
    "september septembre septiembre setembro settembre",
    "october oktober octobre octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dezembro dicembre",
];

const WEEKDAYS: &str = "mon monday tue tues tuesday wed wednesday thu thur thurs thursday fri \
    friday sat saturday sun sunday";

/// Words that add nothing to a date.
const FILLERS: &str = "t z utc gmt st nd rd th er of the at on de del um uhr 年 月 日 년 월 일";

/// The order of the numbers in a date such as `03/11/26`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum DateOrder {
    /// `03/11/26` is 3 November 2026.
    DayFirst,
    /// `03/11/26` is 11 March 2026.
    MonthFirst,
    /// `03/11/26` is 26 November 2003.
    YearFirst,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Day {
    /// A month and a day whose places are beyond doubt.
    Plain { year: Option<i32>, month: u32, day: u32 },
    /// Two numbers that are a day and a month in some order, then perhaps a year.
    Open { first: u32, second: u32, year: Option<Number>, mark: char },
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Number {
    value: u32,
    digits: usize,
}

#[derive(Clone, Debug, PartialEq)]
enum Token {
    Number(Number),
    Word(String),
    Mark(char),
}

/// A date, a time of day, or both, as one cell has them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spelled {
    day: Option<Day>,
    pub clock: Option<NaiveTime>,
    /// How far the clock is ahead of UTC.
    pub offset: TimeDelta,
}

/// Whether a cell is a date or a time of day, and could hardly be an id such as `1.2.13` or `3-4`.
pub fn is_time(text: &str) -> bool {
    Spelled::parse(text).is_some_and(|spelled| match spelled.day {
        Some(Day::Open { year, mark, .. }) => year.is_some_and(|y| y.digits == 4 || mark == '/'),
        Some(Day::Plain { year, .. }) => year.is_some(),
        None => true,
    })
}

impl Spelled {
    /// The day need not exist: `31/02/2026` is spelled as a date.
    pub fn parse(text: &str) -> Option<Self> {
        if text.len() > 64 || !text.contains(|letter: char| letter.is_ascii_digit()) {
            return None;
        }
        let mut tokens = tokens(text)?;
        let (clock, offset) = take_clock(&mut tokens)?.unzip();
        let (mut numbers, mut month, mut mark) = (Vec::new(), None, ' ');
        for token in tokens {
            match token {
                Token::Number(number) => numbers.push(number),
                Token::Mark(found @ ('/' | '-' | '.')) if !numbers.is_empty() && mark == ' ' => {
                    mark = found;
                }
                Token::Mark('/' | '-' | '.' | ',' | '\'') if month.is_some() || mark != ' ' => {}
                Token::Mark(',' | '.') => {}
                Token::Word(word) if among(&word, FILLERS) || among(&word, WEEKDAYS) => {
                    mark = if word.is_ascii() { mark } else { '/' };
                }
                Token::Word(word) if month.is_none() => month = Some(month_named(&word)?),
                _ => return None,
            }
        }
        let day = match numbers.is_empty() && month.is_none() {
            true => clock.map(|_| None)?,
            false => Some(day_of(&numbers, month, mark)?),
        };
        Some(Self { day, clock, offset: offset.unwrap_or_default() })
    }

    /// The date, if there is such a day in that order. `year` serves where the cell has none.
    pub fn date(&self, order: DateOrder, year: Option<i32>) -> Option<NaiveDate> {
        let (year, month, day) = match (self.day?, order) {
            (Day::Plain { year: own, month, day }, _) => (own.or(year), month, day),
            (Day::Open { first, second, year: last, .. }, DateOrder::YearFirst) => {
                let day = last.filter(|last| last.digits <= 2)?.value;
                (Some(full_year(Number { value: first, digits: 2 })), second, day)
            }
            (Day::Open { first, second, year: own, .. }, order) => {
                let year = own.map(full_year).or(year);
                let day_first = order == DateOrder::DayFirst;
                if day_first { (year, second, first) } else { (year, first, second) }
            }
        };
        NaiveDate::from_ymd_opt(year.filter(|year| (1..=9999).contains(year))?, month, day)
    }

    /// Whether the cell has a day, and not only a time of day.
    pub fn has_day(&self) -> bool {
        self.day.is_some()
    }

    /// Whether the order of the numbers matters.
    pub fn is_open(&self) -> bool {
        matches!(self.day, Some(Day::Open { .. }))
    }

    /// Day first or month first, if the date exists in only one of the two.
    pub fn only_order(&self) -> Option<DateOrder> {
        // A leap year lets 29/02 pass.
        let exists = |order: &DateOrder| self.date(*order, Some(2000)).is_some();
        let mut orders = [DateOrder::DayFirst, DateOrder::MonthFirst].into_iter().filter(exists);
        orders.next().filter(|_| orders.next().is_none())
    }

    /// Whether it is written like `3.11.2026`, which no country does with the month first.
    pub fn is_dotted(&self) -> bool {
        matches!(self.day, Some(Day::Open { mark: '.', .. }))
    }

    /// Whether it has a day and a month only.
    pub fn lacks_year(&self) -> bool {
        matches!(self.day, Some(Day::Plain { year: None, .. } | Day::Open { year: None, .. }))
    }
}

fn tokens(text: &str) -> Option<Vec<Token>> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let run = |test: fn(char) -> bool| rest.find(|next| !test(next)).unwrap_or(rest.len());
        let (token, length) = if first.is_ascii_digit() {
            let digits = run(|letter| letter.is_ascii_digit());
            (Token::Number(Number { value: rest[..digits].parse().ok()?, digits }), digits)
        } else if first.is_alphabetic() {
            let length =
                run(|letter| letter.is_alphabetic() || ('\u{300}'..='\u{36F}').contains(&letter));
            (Token::Word(fold(&rest[..length]).into_owned()), length)
        } else {
            (Token::Mark(first), first.len_utf8())
        };
        tokens.push(token);
        rest = rest[length..].trim_start();
    }
    Some(tokens)
}

/// Removes the time of day and its offset. The outer `None` is for one that cannot be.
fn take_clock(tokens: &mut Vec<Token>) -> Option<Option<(NaiveTime, TimeDelta)>> {
    use Token::{Mark, Number as Num, Word};
    let is_half = |token: &Token| matches!(token, Word(word) if among(word, "am pm"));
    let starts =
        |pair: &[Token]| matches!(pair, [Num(_), next] if *next == Mark(':') || is_half(next));
    let Some(start) = tokens.windows(2).position(starts) else { return Some(None) };
    let [Num(hour), rest @ ..] = &tokens[start..] else { return None };
    let (mut rest, mut parts) = (rest, [hour.value, 0, 0, 0]);
    for (part, mark) in parts[1..].iter_mut().zip([':', ':', '.']) {
        let [Mark(found), Num(number), after @ ..] = rest else { break };
        match mark {
            _ if *found != mark => break,
            '.' => {
                *part = number
                    .value
                    .checked_mul(10_u32.pow(9_usize.checked_sub(number.digits)? as u32))?
            }
            _ => *part = Some(number.value).filter(|_| number.digits == 2)?,
        }
        rest = after;
    }
    if let [half, after @ ..] = rest
        && is_half(half)
    {
        let noon = if *half == Word("pm".into()) { 12 } else { 0 };
        parts[0] = Some(parts[0] % 12 + noon).filter(|_| (1..=12).contains(&parts[0]))?;
        rest = after;
    }
    if let [Word(zone), after @ ..] = rest
        && among(zone, "utc gmt")
    {
        rest = after;
    }
    let mut offset = TimeDelta::zero();
    if let [Mark(sign @ ('+' | '-')), Num(lead), after @ ..] = rest {
        let (hours, minutes, after) = match after {
            [Mark(':'), Num(minutes), after @ ..] => (lead.value, minutes.value, after),
            _ if lead.digits == 4 => (lead.value / 100, lead.value % 100, after),
            _ => (lead.value, 0, after),
        };
        let minutes = i64::from((hours <= 14 && minutes < 60).then(|| hours * 60 + minutes)?);
        offset = TimeDelta::minutes(if *sign == '+' { minutes } else { -minutes });
        rest = after;
    }
    // Milliseconds are kept: a count of days in an `f64` holds little more.
    let clock = NaiveTime::from_hms_milli_opt(parts[0], parts[1], parts[2], parts[3] / 1_000_000)?;
    let end = tokens.len() - rest.len();
    tokens.drain(start..end);
    Some(Some((clock, offset)))
}

fn month_named(word: &str) -> Option<u32> {
    let fits = |names: &str| word.len() >= 3 && names.split(' ').any(|name| name.starts_with(word));
    let mut months = (1..).zip(MONTHS).filter(|(_, names)| fits(names)).map(|(month, _)| month);
    months.next().filter(|_| months.next().is_none())
}

/// `mark` is the first separator between the numbers, or a space if there is none.
fn day_of(numbers: &[Number], month: Option<u32>, mark: char) -> Option<Day> {
    let short = |number: Number| number.digits <= 2;
    let is_year = |number: Number| matches!(number.digits, 2 | 4);
    let plain = |year: Option<Number>, month: u32, day: Number| {
        short(day).then_some(Day::Plain { year: year.map(full_year), month, day: day.value })
    };
    let open = |first: Number, second: Number, year: Option<Number>| {
        let day = Day::Open { first: first.value, second: second.value, year, mark };
        (short(first) && short(second)).then_some(day)
    };
    match (month, numbers) {
        (Some(month), &[day]) => plain(None, month, day),
        (Some(month), &[year, day]) if year.digits == 4 => plain(Some(year), month, day),
        (Some(month), &[day, year]) if is_year(year) => plain(Some(year), month, day),
        (Some(_), _) => None,
        _ if mark == ' ' => None,
        (None, &[year, month, day]) if year.digits == 4 && short(month) => {
            plain(Some(year), month.value, day)
        }
        (None, &[first, second, year]) if is_year(year) => open(first, second, Some(year)),
        (None, &[first, second]) => open(first, second, None),
        _ => None,
    }
}

/// Two digits stand for 1969 to 2068, as in POSIX.
fn full_year(Number { value, digits }: Number) -> i32 {
    let century = match (digits, value) {
        (4, _) => 0,
        (_, 69..) => 1900,
        _ => 2000,
    };
    century + value as i32
}

#[cfg(test)]
mod tests {
    use super::{DateOrder, Spelled, is_time};

    #[test]
    fn the_usual_spellings_give_one_day() {
        let spellings = "2026-11-03|2026/11/3|2026.11.03|03/11/2026|3.11.26|03-11-2026|3. 11. 2026|\
            3 Nov 2026|03-Nov-26|November 3rd, 2026|Tue, 3 Nov 2026|03nov2026|2026-Nov-03|\
            3 de noviembre de 2026|3. November 2026|2026年11月3日|3 Nov|3/11|Nov. 3, '26|\
            Tue Nov 03 20:19:24 +0000 2026|2026-11-03T09:30:00.123456Z|3/11/2026 9:30 PM";
        for text in spellings.split('|') {
            let date = Spelled::parse(text).and_then(|it| it.date(DateOrder::DayFirst, Some(2026)));
            assert_eq!(date.map(|date| date.to_string()).as_deref(), Some("2026-11-03"), "{text}");
        }
    }

    #[test]
    fn clocks_keep_their_half_of_the_day_and_their_offset() {
        let read =
            |text| Spelled::parse(text).map(|it| (it.clock.unwrap(), it.offset.num_minutes()));
        let shown = |text| read(text).map(|(clock, offset)| format!("{clock} {offset}"));
        assert_eq!(shown("12:05 am").as_deref(), Some("00:05:00 0"));
        assert_eq!(shown("3pm").as_deref(), Some("15:00:00 0"));
        assert_eq!(shown("2026-11-03T09:30-05:30").as_deref(), Some("09:30:00 -330"));
        assert_eq!(shown("13:00 pm"), None);
    }

    #[test]
    fn ids_and_measures_are_no_times() {
        for text in
            ["10.0.0.1", "1.2.13", "3-4", "60-69", "2015_21", "May 2026", "Jan 3", "1 2 2026"]
        {
            assert!(!is_time(text), "{text}");
        }
    }
}
