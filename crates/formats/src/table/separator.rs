//! Finds what separates a table's cells.

use whotold_core::error::{Error, Result, quoted};

use super::headings::{self, Bond};
use crate::cells::text::is_number;
use crate::problem::{Placed, ambiguous};

const NAMES: [(&str, u8); 4] =
    [("tab", b'\t'), ("semicolon", b';'), ("pipe", b'|'), ("comma", b',')];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// Any run of spaces and tabs.
    Spaces,
    Mark(u8),
}

impl Separator {
    pub const COMMA: Self = Self::Mark(b',');
    pub const TAB: Self = Self::Mark(b'\t');
    /// Leaves each line whole: text holds no zero byte.
    pub const NONE: Self = Self::Mark(0);

    /// The separator that the option names, if it is set.
    pub fn from_option(option: Option<&str>) -> Result<Option<Self>> {
        let Some(name) = option.filter(|name| !name.is_empty()) else { return Ok(None) };
        let named = NAMES.iter().find(|(known, _)| name.eq_ignore_ascii_case(known));
        Ok(Some(match (named, name.as_bytes()) {
            (Some(&(_, mark)), _) => Self::Mark(mark),
            (_, b" " | b"space" | b"spaces" | b"whitespace") => Self::Spaces,
            (_, b"\t" | b"\\t") => Self::TAB,
            (_, &[mark]) if mark.is_ascii_punctuation() && !b"\"\\".contains(&mark) => {
                Self::Mark(mark)
            }
            _ => {
                return Err(Error::invalid(format!(
                    "separator is {}; it must be comma, semicolon, tab, pipe, space or one \
                     punctuation character",
                    quoted(name)
                )));
            }
        }))
    }

    pub fn name(self) -> String {
        let Self::Mark(mark) = self else { return "space".to_owned() };
        let named = NAMES.iter().find(|(_, known)| *known == mark);
        named.map_or_else(|| char::from(mark).to_string(), |(name, _)| (*name).to_owned())
    }

    /// The separator in Excel's first line `sep=;`.
    pub fn hinted(line: &str) -> Option<Self> {
        match line.trim_matches(['"', ' ']).strip_prefix("sep=")?.as_bytes() {
            &[mark] if mark == b'\t' || mark.is_ascii_punctuation() => Some(Self::Mark(mark)),
            _ => None,
        }
    }
}

/// Whether a line is a comment beyond doubt: its mark stands apart from the next word.
pub fn is_comment(line: &str) -> bool {
    let Some(rest) = line.strip_prefix(['#', '%']).or_else(|| line.strip_prefix("//")) else {
        return false;
    };
    rest.is_empty() || rest.starts_with([' ', '\u{A0}', '#', '%', '-', '=', '!', '*'])
}

/// The first lines of data, cut to a length that is enough to judge them.
pub fn first_lines(text: &str) -> Vec<&str> {
    let lines = || {
        let lines =
            text.lines().take(100_000).map(|line| line[..line.floor_char_boundary(4096)].trim());
        lines.filter(|line| !line.is_empty() && !is_comment(line)).take(200)
    };
    let unmarked: Vec<_> = lines().filter(|line| !line.starts_with(['#', '%'])).collect();
    if unmarked.len() > 1 { unmarked } else { lines().collect() }
}

pub fn detect(text: &str) -> Result<Separator> {
    if let Some(hinted) = text.lines().next().and_then(Separator::hinted) {
        return Ok(hinted);
    }
    let lines = first_lines(text);
    let marks = || NAMES.iter().map(|&(_, mark)| mark);
    let headers = marks().filter_map(|mark| Some((header_split_by(&lines, mark)?, mark)));
    if let Some((_, mark)) = headers.min_by_key(|&(line, _)| line) {
        return Ok(Separator::Mark(mark));
    }
    let bare: Vec<String> = lines.iter().map(|line| outside_quotes(line)).collect();
    let holding = |mark: u8| bare.iter().filter(|line| line.as_bytes().contains(&mark)).count();
    let most = marks().map(holding).max().unwrap_or(0);
    if most == 0 || (most * 2 < bare.len() && most < holding(b' ')) {
        return Ok(Separator::Spaces);
    }
    let best: Vec<u8> = marks().filter(|&mark| holding(mark) == most).collect();
    if bare.iter().all(|line| starts_with_spaced_pair(line, best[0])) {
        return Ok(Separator::Spaces);
    }
    settle_tie(&bare, &best).map(Separator::Mark)
}

/// The first line that `mark` splits into the headings of an edge's ends.
fn header_split_by(lines: &[&str], mark: u8) -> Option<usize> {
    let is_header = |line: &&str| {
        let cells: Vec<&str> = line.split(char::from(mark)).collect();
        cells.len() > 1
            && headings::end_pairs(&cells)
                .iter()
                .any(|pair| matches!(pair.bond, Bond::Ends(_)) && pair.is_sure())
    };
    let at = lines.iter().take(30).position(is_header);
    at.filter(|&at| lines.get(at + 1).is_none_or(|next| next.as_bytes().contains(&mark)))
}

/// The line with each quoted or bracketed stretch reduced to one letter.
fn outside_quotes(line: &str) -> String {
    let mut bare = String::new();
    let mut rest = line;
    while let Some(at) = rest.find(['"', '{', '(']) {
        let close = match rest.as_bytes()[at] {
            b'"' => rest[at + 1..].find('"'),
            b'{' if rest.ends_with('}') && rest.contains(':') => Some(rest.len() - at - 2),
            b'{' => None,
            _ => rest[at + 1..].find(')'),
        };
        bare.push_str(&rest[..at]);
        bare.push('x');
        rest = &rest[at + 1 + close.map_or(0, |length| length + 1)..];
    }
    bare + rest
}

/// Whether the mark only occurs after two ids with a space between: `1 2<TAB>7`, `a b 0,5`.
fn starts_with_spaced_pair(line: &str, mark: u8) -> bool {
    let words: Vec<&str> = line.split_whitespace().take(3).collect();
    let first_cell = line.split(char::from(mark)).next().unwrap_or_default();
    let [a, b, third] = words[..] else { return false };
    let decimal_comma = mark == b',' && third.contains(',') && is_number(third);
    first_cell.trim().contains(' ')
        && !(a.to_owned() + b).contains(char::from(mark))
        && (decimal_comma || (is_number(a) && is_number(b)))
}

/// Chooses among marks that are on equally many lines.
fn settle_tie(lines: &[String], marks: &[u8]) -> Result<u8> {
    let steady = |&mark: &u8| {
        let counts = lines.iter().map(|line| line.bytes().filter(|&byte| byte == mark).count());
        let mut counts = counts.filter(|&count| count > 0);
        counts.next().is_some_and(|first| counts.all(|count| count == first))
    };
    // The commas of "Lee, Ann;Chan, Bo;0,5" are inside cells.
    let inside_cells = |mark: u8| {
        let mut cells = lines.iter().flat_map(|line| line.split(char::from(mark)));
        cells.all(|cell| is_number(cell.trim()) || !cell.replace(", ", "").contains(','))
    };
    let even: Vec<u8> = marks.iter().copied().filter(steady).collect();
    match (marks[0], &even[..]) {
        (b'\t', _) => Ok(b'\t'),
        (first, []) => Ok(first),
        (_, &[only]) => Ok(only),
        (_, &[first, b',']) if inside_cells(first) => Ok(first),
        (_, &[first, second, ..]) => {
            let [first, second] = [first, second].map(|mark| Separator::Mark(mark).name());
            let cause = format!("the cells could be separated by a {first} or by a {second}");
            let advice = format!("set separator={first} or separator={second}");
            Err(ambiguous("separator", cause, advice)
                .with("separators", vec![first, second])
                .on_line(1))
        }
    }
}
