//! The words that people and programs put at the top of columns.

use super::cells::{among, key};

/// Words for an edge's two ends. Any word on the left goes with any on the right of its pair.
const ENDS: [(&str, &str); 12] = [
    ("source src from origin orig", "target tgt trg dst dest destination to sink"),
    ("sender caller from", "receiver recipient callee"),
    ("ego", "alter"),
    ("follower", "followee followed following"),
    ("infector", "infectee infected"),
    ("citing", "cited"),
    ("parent", "child"),
    ("quelle von", "ziel nach"),
    ("origen origem fuente", "destino"),
    ("source", "cible"),
    ("источник", "цель"),
    ("源 起点", "目标 终点"),
];

/// Pairs that name the ends only beside a word for a node, as in `user1` and `start_node`.
const COUNTERS: [(&str, &str); 9] = [
    ("1", "2"),
    ("a", "b"),
    ("i", "j"),
    ("u", "v"),
    ("one", "two"),
    ("first", "second"),
    ("start", "end"),
    ("tail", "head"),
    ("left", "right"),
];

const NODE_WORDS: &str = "node vertex user person actor member account author individual \
    participant character student employee patient case protein gene interactor agent numeric";

const TIME_WORDS: &str = "t ts time times timestamp date datetime day week month year hour when \
    step timestep epoch unixtime createdat sentat timeset period round wave zeit datum fecha";

const WEIGHT_WORDS: &str = "w weight weights value count n freq frequency strength score rating \
    duration distance cost amount capacity gewicht peso poids";

const OTHER_WORDS: &str = "id name label type kind index row key source target from to contact \
    friend neighbor neighbour relation relationship interaction sign note notes comment col \
    column status group sender receiver recipient follower who whom";

/// Two columns whose headings name an edge's ends.
#[derive(Clone, Copy, Debug)]
pub struct EndPair {
    pub columns: [usize; 2],
    /// Lower is better: `source` beats `source_id`, which beats `source_name`.
    pub rank: u8,
    /// The headings could hardly be anything else, such as the names of two nodes.
    pub sure: bool,
}

/// Every pair of headings that may name an edge's ends, the best first.
pub fn end_pairs(headings: &[impl AsRef<str>]) -> Vec<EndPair> {
    let keys: Vec<String> = headings.iter().take(200).map(|text| key(text.as_ref())).collect();
    let mut pairs = Vec::new();
    let words = ENDS.iter().map(|words| (words, true));
    for (&(lefts, rights), telling) in words.chain(COUNTERS.iter().map(|words| (words, false))) {
        for (a, rest) in remainders(&keys, lefts) {
            let partner = remainders(&keys, rights).find(|&(b, other)| b != a && other == rest);
            let (Some((b, _)), Some(rank)) = (partner, rank(rest, telling)) else { continue };
            pairs.push(EndPair { columns: [a, b], rank, sure: telling && rank < 5 });
        }
    }
    pairs.sort_by_key(|pair| (pair.rank, pair.columns));
    pairs.dedup_by_key(|pair| pair.columns);
    pairs
}

/// For each key that starts or ends with one of `words`: its column, and the rest of it.
fn remainders<'a>(keys: &'a [String], words: &'a str) -> impl Iterator<Item = (usize, &'a str)> {
    keys.iter().enumerate().flat_map(move |(column, key)| {
        let rests =
            words.split(' ').flat_map(|word| [key.strip_prefix(word), key.strip_suffix(word)]);
        rests.flatten().map(move |rest| (column, rest))
    })
}

fn rank(rest: &str, telling: bool) -> Option<u8> {
    let of_node = |suffix: &str| {
        rest.strip_suffix(suffix).is_some_and(|stem| stem.is_empty() || among(stem, NODE_WORDS))
    };
    match rest {
        "" if telling => Some(0),
        "" => Some(6),
        _ if of_node("") || of_node("id") => Some(if telling { 1 } else { 2 }),
        _ if of_node("name") || of_node("label") => Some(if telling { 3 } else { 4 }),
        _ if among(rest, TIME_WORDS) => None,
        _ => Some(if telling { 5 } else { 7 }),
    }
}

pub fn is_time_heading(text: &str) -> bool {
    let key = key(text.split(['(', '[']).next().unwrap_or_default());
    let affix = |word| key.starts_with(word) || key.ends_with(word);
    among(&key, TIME_WORDS) || affix("time") || (affix("date") && key != "candidate")
}

pub fn is_weight_heading(text: &str) -> bool {
    let key = key(text.split(['(', '[']).next().unwrap_or_default());
    among(&key, WEIGHT_WORDS) || key.ends_with("weight")
}

/// The heading that R, pandas or a spreadsheet gives a column of row numbers.
pub fn is_index_heading(text: &str) -> bool {
    text == "...1" || among(&key(text), " unnamed0 index row rowid no nr edge edgeid")
}

/// Whether a cell holds a word that is common in headings and rare in names.
pub fn is_heading(text: &str) -> bool {
    let words = text.split(|letter: char| !letter.is_alphabetic()).take(8).map(key);
    words.filter(|word| word.len() > 1).any(|word| {
        let stem = word.strip_suffix("id").filter(|stem| !stem.is_empty()).unwrap_or(&word);
        [NODE_WORDS, TIME_WORDS, WEIGHT_WORDS, OTHER_WORDS].iter().any(|known| among(stem, known))
    })
}
