//! How often two people meet, in words, as a number of contacts a week.

use unicode_normalization::UnicodeNormalization;

use super::text::{among, number};

/// A month counts as four weeks, so that the weights are round.
const PERIODS: [(&str, f64); 6] = [
    ("day daily", 7.0),
    ("week weekly", 1.0),
    ("fortnight fortnightly biweekly", 0.5),
    ("month monthly", 0.25),
    ("quarter quarterly", 0.08),
    ("year yearly annually", 0.02),
];

/// Words that name no period. Their numbers keep the words' usual order among the periods.
const VAGUE: [(&str, f64); 7] = [
    ("always constantly hourly", 14.0),
    ("mostdays weekdays workdays almostdaily almosteveryday veryoften", 5.0),
    ("often frequently frequent regularly", 3.0),
    ("sometimes occasionally occasional", 0.5),
    ("rarely rare seldom infrequently lessoften", 0.1),
    ("hardlyever almostnever veryrarely", 0.02),
    ("never", 0.0),
];

const COUNTS: [(&str, f64); 6] = [
    ("once one", 1.0),
    ("twice two couple", 2.0),
    ("three thrice few several multiple", 3.0),
    ("four", 4.0),
    ("five many", 5.0),
    ("six", 6.0),
];

/// The contacts a week that a phrase such as `daily` or `2-3 times a week` stands for. A range
/// counts as its middle, and `5 times` with no period as 5.
pub fn per_week(text: &str) -> Option<f64> {
    if text.len() > 60 || !text.contains(char::is_alphabetic) {
        return None;
    }
    let text = text.nfkc().collect::<String>().to_lowercase().replace(['x', '×'], " times ");
    let words: Vec<&str> =
        text.split(|letter: char| !letter.is_alphanumeric() && letter != '.').collect();
    let words: Vec<&str> = words.into_iter().map(|word| word.trim_end_matches('.')).collect();
    let find = |table: &[(&str, f64)], word: &str| {
        table.iter().find(|(known, _)| among(word, known)).map(|&(_, value)| value)
    };
    if let Some(value) = find(&VAGUE, &words.concat()) {
        return Some(value);
    }
    let (mut counts, mut period, mut every, mut framed) = (Vec::new(), None, false, false);
    for word in words.into_iter().filter(|word| !word.is_empty()) {
        let unit = if word == "everyday" { "daily" } else { word.trim_end_matches('s') };
        match (number(word).or_else(|| find(&COUNTS, word)), find(&PERIODS, unit)) {
            (Some(count), _) => counts.push(count),
            (_, Some(found)) => period = Some(found),
            _ if word == "other" => counts.push(2.0),
            _ if among(word, "every each") => every = counts.is_empty(),
            _ if among(word, "times time a per to or of about at least") => {}
            _ => return None,
        }
        // "3 days" is a duration, and "3 days a week" a frequency.
        framed |= unit.ends_with("ly") || among(word, "every each times a per");
    }
    let count = match counts[..] {
        [] => period.map(|_| 1.0)?,
        [count] => count,
        [low, high] => f64::midpoint(low, high),
        _ => return None,
    };
    let weight = period.unwrap_or(1.0) * if every { count.recip() } else { count };
    Some(weight).filter(|weight| framed && weight.is_finite())
}

#[cfg(test)]
mod tests {
    use super::per_week;

    #[test]
    fn phrases_become_contacts_a_week() {
        let phrases = [
            ("Daily", 7.0),
            ("every day", 7.0),
            ("2-3 times a week", 2.5),
            ("twice a month", 0.5),
            ("3x/week", 3.0),
            ("4 days a week", 4.0),
            ("every 2 weeks", 0.5),
            ("every other day", 3.5),
            ("11-20 Times", 15.5),
            ("Most days", 5.0),
        ];
        for (phrase, weight) in phrases {
            assert_eq!(per_week(phrase), Some(weight), "{phrase}");
        }
        for other in ["3 days", "week", "a", "Finance", "every 0 days", "7", "Max"] {
            assert_eq!(per_week(other), None, "{other}");
        }
    }
}
