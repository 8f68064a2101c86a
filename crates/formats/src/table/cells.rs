//! What a cell's text is: a name, a number, a time or a missing value.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::problem::unreadable;
use whotold_core::error::{Result, quoted};

/// Longer text is no name, and is left as it is.
const LONGEST_NAME: usize = 1 << 16;

/// Puts an apostrophe before text that a spreadsheet would run as a formula. Importing the cell
/// takes it off again. Quoting the cell for CSV is left to the caller.
pub fn csv_cell(text: &str) -> Cow<'_, str> {
    match needs_guard(text) {
        true => Cow::Owned(format!("'{text}")),
        false => Cow::Borrowed(text),
    }
}

/// Text that already looks guarded gets a second apostrophe, so that one can always be removed.
fn needs_guard(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    let starts = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    let formula = bare.starts_with(['\t', '\r', '\n']) || bare.trim_start().starts_with(starts);
    formula && !(bare.starts_with('-') && !bare.contains(',') && is_number(bare))
}

/// A name as its writer meant it: single plain spaces, composed accents, no invisible marks at
/// its ends, and no formula guard.
#[inline]
pub fn clean(text: &str) -> Cow<'_, str> {
    let plain = text.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\'');
    if plain || text.len() > LONGEST_NAME {
        return Cow::Borrowed(text);
    }
    let invisible = |letter| {
        matches!(
            letter,
            '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}'
        )
    };
    let text = text.trim_matches(|letter: char| letter.is_whitespace() || invisible(letter));
    let text = text.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(text);
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) && !text.contains("  ") {
        return Cow::Borrowed(text.trim());
    }
    Cow::Owned(text.split_whitespace().collect::<Vec<_>>().join(" ").nfc().collect())
}

/// A header's or keyword's letters and digits in lower case, with full-width forms made plain.
pub fn key(text: &str) -> String {
    let letters = text.chars().take(200).nfkc().filter(|letter| letter.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

/// Whether `word` is one of the space-separated `words`.
pub fn among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// A finite number, with a decimal point or comma.
pub fn number(text: &str) -> Option<f64> {
    if text.len() > 400 || !text.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c)) {
        return None;
    }
    let parsed = text.parse().or_else(|_| text.replacen(',', ".", 1).parse());
    parsed.ok().filter(|value: &f64| value.is_finite())
}

pub fn is_number(text: &str) -> bool {
    number(text).is_some()
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The digits of a whole number that was written as a float: `12.0`, `1e+05`, `1.2000e+01`.
pub fn whole_number(text: &str) -> Option<String> {
    if text.len() <= 400
        && let Some((digits, zeros)) = text.split_once('.')
        && is_digits(digits)
        && !zeros.is_empty()
        && zeros.bytes().all(|byte| byte == b'0')
    {
        return Some(digits.to_owned());
    }
    let value = number(text).filter(|_| text.contains("e+") || text.contains("E+"))?;
    (value.fract() == 0.0 && value.abs() < 9e15).then(|| format!("{value:.0}"))
}

/// Refuses names that cannot be what their writer meant.
pub fn check_name(name: &str) -> Result<()> {
    if name.contains(char::is_control) {
        return Err(unreadable(format!("the name {} holds a control character", quoted(name))));
    }
    // Excel saves a long number with six digits, so different ids become one.
    let rounded = name.len() <= 11 && name.contains("E+") && number(name) >= Some(1e11);
    if rounded {
        return Err(unreadable(format!(
            "the id {} was rounded by a spreadsheet; format the column as text and export it again",
            quoted(name)
        )));
    }
    Ok(())
}

/// What people, R, pandas, databases and spreadsheets write for a missing value.
pub fn is_missing(text: &str) -> bool {
    matches!(
        text,
        "?" | "-"
            | "unknown"
            | "Unknown"
            | "NA"
            | "N/A"
            | "n/a"
            | "<NA>"
            | "NaN"
            | "nan"
            | "NULL"
            | "null"
            | "None"
            | "\\N"
    ) || is_error_value(text)
}

pub fn is_error_value(text: &str) -> bool {
    text.starts_with('#') && among(text, "#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL!")
}

/// Whether a cell heads the sums that a spreadsheet puts below or beside a table.
pub fn is_total_word(text: &str) -> bool {
    among(&key(text), "total totals sum grandtotal summe gesamt")
}

/// NetworkX's attributes of an edge.
pub fn is_dict(text: &str) -> bool {
    text.starts_with('{') && text.ends_with('}') && (text == "{}" || text.contains(':'))
}

/// A date or a time of day, in digits or with a month's name.
pub fn is_time(text: &str) -> bool {
    if text.len() > 40 {
        return false;
    }
    let first = text.split([' ', 'T']).next().unwrap_or_default().trim_end_matches(',');
    is_date(first) || is_clock(first) || names_a_month(text)
}

fn is_date(text: &str) -> bool {
    ['-', '/', '.'].into_iter().any(|mark| {
        let parts = text.split(mark).map(|part| if is_digits(part) { part.len() } else { 0 });
        match parts.collect::<Vec<_>>()[..] {
            [4, 1..=2, 1..=2] | [1..=2, 1..=2, 4] => true,
            [1..=2, 1..=2, 2] => mark == '/',
            _ => false,
        }
    })
}

fn is_clock(text: &str) -> bool {
    let text = text.split(['.', '+', 'Z']).next().unwrap_or_default();
    let parts = text.split(':').map(|part| if is_digits(part) { part.len() } else { 0 });
    matches!(parts.collect::<Vec<_>>()[..], [1..=2, 2] | [1..=2, 2, 2])
}

fn names_a_month(text: &str) -> bool {
    const MONTHS: &str = "jan feb mar apr may jun jul aug sep sept oct nov dec january february \
        march april june july august september october november december";
    let words = || text.split([' ', '-', ',', '/']);
    words().filter(|word| is_digits(word)).count() >= 2
        && words().any(|word| among(&word.to_lowercase(), MONTHS))
}
