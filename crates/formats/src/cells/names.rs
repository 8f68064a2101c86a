//! Names that look alike, and cells that hold several names.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// What a line break inside a sheet's cell becomes, so that each row stays on one line.
pub const CELL_BREAK: char = '\u{2028}';

/// Longer text is no name, and is left as it is.
const LONGEST_NAME: usize = 4096;

/// A longer cell is not split, and so is refused as too long for a name.
const LONGEST_LIST: usize = 1 << 20;

/// What a name has in common with its other spellings: no case, accents, spaces or leading `@`.
pub fn fold(name: &str) -> Cow<'_, str> {
    let folded = |byte: u8| byte.is_ascii_graphic() && !byte.is_ascii_uppercase() && byte != b'@';
    if name.bytes().all(folded) || name.len() > LONGEST_NAME {
        return Cow::Borrowed(name);
    }
    let name = name.trim();
    let name = name.strip_prefix('@').filter(|rest| !rest.is_empty()).unwrap_or(name);
    let (mut plain, mut gap) = (String::with_capacity(name.len()), false);
    let push = |letter: char| {
        // "1 23" and "12 3" are different ids.
        if gap && letter.is_ascii_digit() && plain.ends_with(|last: char| last.is_ascii_digit()) {
            plain.push(' ');
        }
        gap = letter.is_whitespace();
        match letter {
            '\u{300}'..='\u{36F}' | '\u{200B}' | '\u{FEFF}' => {}
            _ if gap => {}
            'ß' => plain.push_str("ss"),
            'æ' => plain.push_str("ae"),
            'ø' => plain.push('o'),
            'ł' => plain.push('l'),
            'đ' => plain.push('d'),
            'ı' => plain.push('i'),
            '’' | '‘' | '`' => plain.push('\''),
            _ => plain.push(letter),
        }
    };
    match name.is_ascii() {
        true => name.chars().map(|letter| letter.to_ascii_lowercase()).for_each(push),
        false => name.nfkd().flat_map(char::to_lowercase).for_each(push),
    }
    Cow::Owned(if plain.is_ascii() { plain } else { plain.nfc().collect() })
}

/// What people put between the names in one cell. The first two are hardly ever part of a name.
pub const LIST_MARKS: [&str; 11] =
    ["|", ";", ",", "\n", "\u{2028}", "/", "&", "+", " and ", " or ", " "];

/// Whether a cell is a list as Python or JSON writes it: `['a', 'b']`.
pub fn is_bracketed(text: &str) -> bool {
    text.starts_with('[') && text.ends_with(']')
}

/// The names in a cell, split at each of `marks`, without the brackets and quotes of a list.
pub fn split_names<'t>(text: &'t str, marks: &[&str]) -> Vec<&'t str> {
    if text.len() > LONGEST_LIST {
        return vec![text];
    }
    let listed = is_bracketed(text);
    let mut parts = vec![if listed { &text[1..text.len() - 1] } else { text }];
    for mark in marks {
        parts = parts.into_iter().flat_map(|part| part.split(mark)).collect();
    }
    let bare =
        |part: &'t str| if listed { part.trim().trim_matches(['\'', '"']) } else { part.trim() };
    parts.into_iter().map(bare).filter(|part| !part.is_empty()).collect()
}

#[cfg(test)]
mod tests {
    use super::fold;

    #[test]
    fn only_case_accents_spaces_and_an_at_sign_are_folded() {
        for (a, b) in [("@Ada", "ada"), ("Zoë\nMüller", "zoe muller"), ("O’Neil", "o'neil")] {
            assert_eq!(fold(a), fold(b));
        }
        for (a, b) in [("C++", "C"), ("-5", "5"), ("1 23", "12 3"), ("a@b", "ab"), ("か", "が")] {
            assert_ne!(fold(a), fold(b));
        }
    }
}
