//! Phrases that several messages share.

use whotold_core::error::{Error, quoted};
use whotold_core::graph::{Graph, Node};
use whotold_formats::Time;

/// How many items a message lists.
const LISTED: usize = 10;

/// The first few items, and how many more there are.
pub fn some_of(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(LISTED);
    let listed = items.take(LISTED).collect::<Vec<_>>().join(", ");
    if more == 0 { listed } else { format!("{listed} and {more} more") }
}

/// "A, B and C", with a count in place of all but the first `most`.
pub fn joined(items: impl ExactSizeIterator<Item = String>, most: usize, word: &str) -> String {
    let more = items.len().saturating_sub(most);
    let mut items: Vec<String> = items.take(most).collect();
    items.extend((more > 0).then(|| format!("{more} more")));
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {word} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

pub fn count(amount: usize, one: &str, many: &str) -> String {
    format!("{amount} {}", if amount == 1 { one } else { many })
}

pub fn people(amount: usize) -> String {
    count(amount, "person", "people")
}

/// A probability in whole points, rounded as advice rounds it, and never to 0% or 100%.
pub fn percent(probability: f64) -> String {
    match 100.0 * probability {
        points if points < 1.0 => "under 1%".to_owned(),
        points if points > 99.0 => "over 99%".to_owned(),
        points => format!("{points:.0}%"),
    }
}

/// A number to about three digits, and whole from 100 on.
pub fn figure(number: f64) -> String {
    let decimals = (2.0 - number.abs().log10().floor()).clamp(0.0, 12.0) as usize;
    let text = format!("{number:.decimals$}");
    match text.contains('.') {
        true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => text,
    }
}

/// A time as a sentence has it, such as "3 Nov 2026".
pub fn spelled(time: Time) -> String {
    match time {
        Time::Number(number) => number.to_string(),
        Time::Date(date) => date.format("%-d %b %Y").to_string(),
        Time::Moment(moment) => moment.format("%-d %b %Y, %H:%M").to_string(),
    }
}

/// A person in a message: their id in quotes, and their label if they have one.
pub fn named(graph: &Graph, node: Node) -> String {
    match graph.label(node) {
        Some(label) => format!("{} ({})", quoted(&graph.id(node)), quoted(label)),
        None => quoted(&graph.id(node)),
    }
}

/// Adds a wording of the error that names no field or setting, for a page to show.
pub fn plainly(error: Error, sentence: impl Into<String>) -> Error {
    error.with("plain", sentence.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_and_figures_read_well() {
        let names = |count| ["A", "B", "C", "D"].into_iter().take(count).map(str::to_owned);
        let lists = [1, 2, 4].map(|count| joined(names(count), 2, "and"));
        assert_eq!(lists, ["A", "A and B", "A, B and 2 more"]);
        assert_eq!([0.0, 0.012_345, 2.5, 1200.4].map(figure), ["0", "0.0123", "2.5", "1200"]);
    }
}
