//! A cell as a node's name.

use std::borrow::Cow;

use whotold_core::error::{Result, quoted};

use crate::cells::text::{check_name, clean, is_missing, whole_number};
use crate::cells::words::no_name;
use crate::options::NaMeaning;
use crate::problem::ambiguous;

/// A cell's text as a node's name; `None` if it is empty. `literal` says that quotes mark it as a
/// name whatever it says, and `whole` turns `12.0` into `12`.
#[inline]
pub fn name_in(
    text: &str,
    literal: bool,
    whole: bool,
    na: Option<NaMeaning>,
) -> Result<Option<Cow<'_, str>>> {
    let plain = |text: &str| text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if !text.is_empty() && plain(text) && !is_missing(text) {
        return Ok(Some(Cow::Borrowed(text)));
    }
    let name = clean(text);
    if !literal && is_missing(&name) && na != Some(NaMeaning::Name) {
        let cause = format!("{} may be a missing value or a node's name", quoted(&name));
        return na.map(|_| None).ok_or_else(|| ambiguous("na", cause, "set na=missing or na=name"));
    }
    check_name(&name)?;
    let digits = whole.then(|| whole_number(&name)).flatten();
    Ok(Some(digits.map_or(name, Cow::Owned)).filter(|name| !name.is_empty()))
}

/// Whether a cell for a teller may say that there is none, as `unknown`, `imported` or `0` do.
pub fn may_name_nobody(text: &str) -> bool {
    let coded = text.contains(|letter: char| letter.is_ascii_digit());
    matches!(text, "0" | "-1" | "0.0" | "-1.0")
        || !coded && text.len() < 30 && no_name(text).is_some()
}
