//! Everyone in a case, and the ways in which a name can lead to one of them.

use std::cell::Cell;

use hashbrown::HashMap;
use whotold_core::graph::Node;

use crate::cells::names::fold;
use crate::cells::text::is_digits;

/// How many people one name is compared with, and how many comparisons a case may take: about a
/// second's worth. Past that, names match only by their spelling.
const MOST_NAMESAKES: usize = 2000;
const MOST_COMPARISONS: usize = 2_000_000;

pub struct Entry {
    pub id: String,
    /// Empty if they have none but their id.
    pub name: String,
    /// The folded words of their name, unless it is a code.
    words: Vec<String>,
}

impl Entry {
    /// What they are called in a sentence.
    pub fn called(&self) -> String {
        if self.name.is_empty() || self.name == self.id {
            self.id.clone()
        } else {
            format!("{} ({})", self.name, self.id)
        }
    }
}

/// How a name resembles another that is not merely another spelling of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    /// `Garcia, Maria` for `Maria Garcia`.
    Reordered,
    /// `Maria` or `M. Garcia` for `Maria Garcia`.
    Shorter,
    /// `Maria Garcia` for `Maria`.
    Longer,
    /// `Maria Gracia` for `Maria Garcia`.
    Misspelt,
}

/// People are numbered in the order in which they are added, as the graph's nodes will be.
#[derive(Default)]
pub struct Directory {
    pub entries: Vec<Entry>,
    by_id: HashMap<String, Node>,
    /// By the spelling of their id and of their name.
    by_spelling: HashMap<String, Vec<Node>>,
    by_word: HashMap<String, Vec<Node>>,
    comparisons: Cell<usize>,
}

/// What the spellings of one name share. A spreadsheet drops the zeros of `007`.
pub fn spelling(name: &str) -> String {
    match name.trim_start_matches('0') {
        digits if is_digits(digits) => digits.to_owned(),
        _ => fold(name).into_owned(),
    }
}

fn words(name: &str) -> Vec<String> {
    let is_code = name.len() > 60 || name.contains(char::is_numeric);
    let words = name.split([' ', ',', '.', '-', '_']).filter(|word| !word.is_empty() && !is_code);
    words.take(8).map(|word| fold(word).into_owned()).collect()
}

impl Directory {
    pub fn add(&mut self, id: &str, name: &str) -> Node {
        let node = self.entries.len() as Node;
        let words = words(if name.is_empty() { id } else { name });
        let note = |index: &mut HashMap<String, Vec<Node>>, key: &str| {
            let nodes = index.entry_ref(key).or_default();
            nodes.extend(
                Some(node).filter(|_| nodes.last() != Some(&node) && nodes.len() < MOST_NAMESAKES),
            );
        };
        for text in [id, name].into_iter().filter(|text| !text.is_empty()) {
            note(&mut self.by_spelling, &spelling(text));
        }
        words.iter().filter(|word| word.len() > 1).for_each(|word| note(&mut self.by_word, word));
        self.by_id.insert(id.to_owned(), node);
        self.entries.push(Entry { id: id.to_owned(), name: name.to_owned(), words });
        node
    }

    pub fn get(&self, node: Node) -> &Entry {
        &self.entries[node as usize]
    }

    pub fn with_id(&self, id: &str) -> Option<Node> {
        self.by_id.get(id).copied()
    }

    /// The people whose id or name is `text` in any spelling; only those who are called exactly
    /// so, if anyone is.
    pub fn spelled(&self, text: &str) -> Vec<Node> {
        if let Some(node) = self.with_id(text) {
            return vec![node];
        }
        let all = self.by_spelling.get(&spelling(text)).map_or(&[][..], Vec::as_slice);
        let exact: Vec<Node> =
            all.iter().copied().filter(|&node| self.get(node).name == text).collect();
        if exact.is_empty() { all.to_vec() } else { exact }
    }

    /// The people whose names are most like `text`, and in what way.
    pub fn alike(&self, text: &str) -> Option<(Likeness, Vec<Node>)> {
        let words = words(text);
        if words.is_empty() || self.is_exhausted() {
            return None;
        }
        let mut candidates: Vec<Node> =
            words.iter().filter_map(|word| self.by_word.get(word)).flatten().copied().collect();
        // A misspelt single word shares no word with the right one.
        if self.entries.len() <= MOST_NAMESAKES {
            candidates = (0..self.entries.len() as Node).collect();
        }
        self.comparisons.set(self.comparisons.get() + candidates.len());
        candidates.sort_unstable();
        candidates.dedup();
        let found: Vec<_> = candidates
            .into_iter()
            .filter_map(|node| Some((likeness(&words, &self.get(node).words)?, node)))
            .collect();
        let best = found.iter().map(|(likeness, _)| *likeness).min()?;
        Some((
            best,
            found
                .into_iter()
                .filter(|(likeness, _)| *likeness == best)
                .map(|(_, node)| node)
                .collect(),
        ))
    }

    /// Whether some names were not compared, as there were too many.
    pub fn is_exhausted(&self) -> bool {
        self.comparisons.get() > MOST_COMPARISONS
    }
}

fn likeness(words: &[String], known: &[String]) -> Option<Likeness> {
    let letters = |words: &[String]| words.iter().map(String::len).sum::<usize>();
    // Each word of the shorter name is a word of the longer, or its initial; but not only initials.
    let within = |short: &[String], long: &[String]| {
        let fits = |word: &String| {
            long.iter().any(|other| {
                other == word || word.chars().count() == 1 && other.starts_with(word.as_str())
            })
        };
        short.len() <= long.len()
            && short.iter().all(fits)
            && short.iter().any(|word| word.len() > 1 && long.contains(word))
    };
    let (own, other) = (letters(words), letters(known));
    // Short names such as Ben and Bea differ by a letter without being mistakes.
    let allowed = match own.min(other) {
        0..6 => 0,
        6..12 => 1,
        _ => 2,
    };
    match (within(words, known), within(known, words)) {
        (true, true) => Some(Likeness::Reordered),
        (true, false) => Some(Likeness::Shorter),
        (false, true) => Some(Likeness::Longer),
        _ => (allowed > 0
            && own.abs_diff(other) <= allowed
            && strsim::osa_distance(&words.concat(), &known.concat()) <= allowed)
            .then_some(Likeness::Misspelt),
    }
}
