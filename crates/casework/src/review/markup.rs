//! Writes HTML and SVG in which a user's text stays text.

use std::fmt::{self, Write};

/// Text that is escaped as it is written, for an element's content or a quoted attribute.
pub struct Text<'a>(pub &'a str);

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\'' => f.write_str("&#39;"),
            // XML forbids the first kinds, and the others would reorder the text round a name.
            '\0'..='\x1F'
            | '\u{FFFE}'
            | '\u{FFFF}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2066}'..='\u{2069}' => f.write_char(' '),
            _ => f.write_char(letter),
        })
    }
}

/// `write!` to a `String`, which cannot fail.
macro_rules! put {
    ($out:expr, $($format:tt)*) => {
        $out.push_str(&format!($($format)*))
    };
}
pub(super) use put;
