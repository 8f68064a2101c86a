//! Which rows to read: the `keep` option, and the marks with which tools hide a row.

use std::cmp::Ordering;

use whotold_core::error::{Error, Result, quoted};

use crate::cells::text::{among, clean, is_missing, number};
use crate::problem::unreadable;
use crate::time::Time;

const MOST_TESTS: usize = 20;

/// Each comparison, and the orderings of a cell against the value that pass it. Longer signs come
/// first, so that `<=` is not taken for `<`.
const COMPARISONS: [(&str, &[Ordering]); 7] = [
    ("<=", &[Ordering::Less, Ordering::Equal]),
    (">=", &[Ordering::Greater, Ordering::Equal]),
    ("!=", &[Ordering::Less, Ordering::Greater]),
    ("==", &[Ordering::Equal]),
    ("<", &[Ordering::Less]),
    (">", &[Ordering::Greater]),
    ("=", &[Ordering::Equal]),
];

/// One test of a `keep` option, such as `distance<=2` or `type=retweet|reply`.
#[derive(Clone, Debug)]
pub struct Filter {
    /// The column or attribute that is tested.
    pub field: String,
    passing: &'static [Ordering],
    test: Test,
}

#[derive(Clone, Debug)]
enum Test {
    /// Whether the cell is one of these, which are in lower case.
    Among(Vec<String>),
    Against(Time),
}

impl Filter {
    /// The tests of an option, which semicolons separate. A row must pass them all.
    pub fn parse(option: Option<&str>) -> Result<Vec<Self>> {
        let tests = option.into_iter().flat_map(|option| option.splitn(MOST_TESTS, ';'));
        let refuse = |text: &str| {
            let detail = format!(
                "keep is {}; it must compare a column with a value, as in distance<=2 or \
                 type=retweet, and < and > need a number or a date such as 2026-11-03",
                quoted(text)
            );
            Error::invalid(detail).with("option", "keep")
        };
        tests.map(|text| Self::parse_one(text).ok_or_else(|| refuse(text))).collect()
    }

    fn parse_one(text: &str) -> Option<Self> {
        let (field, rest) = text.split_at(text.find(['<', '>', '!', '='])?);
        let &(sign, passing) = COMPARISONS.iter().find(|(sign, _)| rest.starts_with(sign))?;
        let value = rest[sign.len()..].trim();
        let test = match sign.starts_with(['<', '>']) {
            true => Test::Against(quantity(value)?),
            false => Test::Among(
                value.split('|').take(1000).map(|it| clean(it).to_lowercase()).collect(),
            ),
        };
        Some(Self { field: field.trim().to_owned(), passing, test })
            .filter(|it| !it.field.is_empty())
    }

    /// Whether a cell passes. One with no value is neither below nor above anything.
    pub fn passes(&self, cell: &str) -> Result<bool> {
        let ordering = match &self.test {
            Test::Among(values) => {
                let (text, number_in_cell) = (clean(cell).to_lowercase(), number(cell));
                // Long ids differ in digits that a float does not keep.
                let exact = number_in_cell.filter(|value| value.abs() < 1e15);
                let equals =
                    |value: &String| *value == text || exact.is_some() && number(value) == exact;
                if values.iter().any(equals) { Ordering::Equal } else { Ordering::Less }
            }
            Test::Against(_) if cell.is_empty() || is_missing(cell) => return Ok(false),
            Test::Against(bound) => {
                let found = quantity(cell).filter(|found| found.is_date() == bound.is_date());
                let found = found.ok_or_else(|| {
                    let (field, cell) = (quoted(&self.field), quoted(cell));
                    unreadable(format!("{field} is {cell}, which cannot be compared with {bound}"))
                })?;
                let found = if bound.span() > 0.0 { found.whole_day() } else { found };
                (found.value() + 0.0).total_cmp(&(bound.value() + 0.0))
            }
        };
        Ok(self.passing.contains(&ordering))
    }
}

fn quantity(text: &str) -> Option<Time> {
    number(text).map(Time::Number).or_else(|| text.parse().ok())
}

/// Whether a field, by its heading's key, marks its record as hidden, skipped or deleted. `None` if
/// it is no such field. NodeXL writes `Visibility`, MicrobeTrace `visible` and Go.Data `deleted`.
pub fn marks_hidden(key: &str, value: &str) -> Option<bool> {
    let marks = match key {
        "visible" => "false 0 no",
        "visibility" => "skip hide hidden 0",
        "hidden" | "skip" | "deleted" => "true 1 yes x",
        _ => return None,
    };
    Some(value.len() < 8 && among(&value.to_ascii_lowercase(), marks))
}
