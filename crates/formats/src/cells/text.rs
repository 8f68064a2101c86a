//! What a cell's text is: a name, a number or a missing value.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::problem::unreadable;
use whotold_core::error::{Result, quoted};

/// Longer text is no name, and is left as it is.
const LONGEST_NAME: usize = 1 << 16;

/// 2⁵³, up to which a 64-bit float holds every whole number.
const EXACT_INTEGERS: f64 = 9_007_199_254_740_992.0;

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
    if text.is_ascii() {
        let letters = text.chars().take(200).filter(char::is_ascii_alphanumeric);
        return letters.map(|letter| letter.to_ascii_lowercase()).collect();
    }
    let letters = text.chars().take(200).nfkc().filter(|letter| letter.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

/// Whether `word` is one of the space-separated `words`.
pub fn among(word: &str, words: &str) -> bool {
    // The search for a part is much the quicker, and nearly always ends the matter.
    words.contains(word) && words.split(' ').any(|known| known == word)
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
    (value.fract() == 0.0 && value.abs() < EXACT_INTEGERS).then(|| format!("{value:.0}"))
}

/// Refuses names that cannot be what their writer meant.
pub fn check_name(name: &str) -> Result<()> {
    if name.contains(char::is_control) {
        return Err(unreadable(format!("the name {} holds a control character", quoted(name))));
    }
    refuse_rounded(name)
}

/// Refuses a long id that has been through a floating-point number, so that different ids became
/// one or one became two. Excel keeps six digits of it, and pandas about sixteen.
pub fn refuse_rounded(name: &str) -> Result<()> {
    let exponent = name.contains("E+") || name.contains("e+");
    let least = match () {
        () if exponent && name.len() <= 11 && name.contains('E') => 1e11,
        () if exponent || name.ends_with(".0") => EXACT_INTEGERS,
        () => return Ok(()),
    };
    if number(name) >= Some(least) {
        return Err(unreadable(format!(
            "the id {} was rounded by a spreadsheet or by pandas; make the column text and export \
             it again",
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

/// Whether `text` starts with `word`, in any letter case.
pub fn starts_with(text: &str, word: &str) -> bool {
    text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

/// The text after any comments that open it, in the styles of shells, TeX and C.
pub fn past_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = if text.starts_with(['#', '%']) || text.starts_with("//") {
            "\n"
        } else if text.starts_with("/*") {
            "*/"
        } else {
            return text;
        };
        text = text.split_once(end).map_or("", |(_, rest)| rest);
    }
}
