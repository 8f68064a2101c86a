//! Number formats, as far as they change what a cell means.

use chrono::{NaiveDate, NaiveDateTime, TimeDelta};
use hashbrown::HashMap;

use crate::file::xml::{self, Step};
use whotold_core::error::Result;
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;

/// Excel allows 65,490.
const MOST_STYLES: usize = 100_000;

#[derive(Clone, Copy, Default)]
pub enum Style {
    #[default]
    Plain,
    /// A date or a time, which is stored as a count of days.
    Time,
    /// Shown with leading zeros up to this many digits, as `007`.
    Padded(u8),
}

/// The styles, in the order in which cells refer to them.
pub fn read(text: &str, limits: &Limits, stop: &Stop) -> Result<Vec<Style>> {
    let (mut custom, mut styles) = (HashMap::new(), Vec::new());
    xml::walk(text, limits, stop, |step| {
        let Step::Open(tag) = step else { return Ok(()) };
        let id =
            || tag.get("numFmtId").map(|id| id.and_then(|id| id.parse().ok()).unwrap_or(0_u16));
        match (tag.parent, tag.name) {
            ("numFmts", "numFmt") => {
                custom.insert(id()?, of_code(&tag.get("formatCode")?.unwrap_or_default()));
            }
            ("cellXfs", "xf") if styles.len() < MOST_STYLES => {
                let id = id()?;
                let timed = matches!(id, 14..=22 | 27..=36 | 45..=47 | 50..=58);
                let built_in = if timed { Style::Time } else { Style::Plain };
                styles.push(custom.get(&id).copied().unwrap_or(built_in));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

fn of_code(code: &str) -> Style {
    if (2..=30).contains(&code.len()) && code.bytes().all(|byte| byte == b'0') {
        return Style::Padded(code.len() as u8);
    }
    let mut letters = code.chars();
    while let Some(letter) = letters.next() {
        match letter.to_ascii_lowercase() {
            '"' => drop(letters.find(|&next| next == '"')),
            '[' => drop(letters.find(|&next| next == ']')),
            '\\' | '_' | '*' => drop(letters.next()),
            'y' | 'm' | 'd' | 'h' | 's' => return Style::Time,
            _ => {}
        }
    }
    Style::Plain
}

/// A count of days since Excel's epoch as `2024-01-31` or `2024-01-31 09:30:00`.
pub fn timestamp(days: f64, from_1904: bool) -> String {
    let seconds = (days.clamp(0.0, 2_900_000.0) * 86_400.0).round() as i64;
    let (year, month, day) = if from_1904 { (1904, 1, 1) } else { (1899, 12, 30) };
    let epoch = NaiveDate::from_ymd_opt(year, month, day).unwrap_or_default();
    let moment = NaiveDateTime::from(epoch) + TimeDelta::seconds(seconds);
    match (seconds / 86_400, seconds % 86_400) {
        (0, _) => moment.time().to_string(),
        (_, 0) => moment.date().to_string(),
        _ => moment.to_string(),
    }
}
