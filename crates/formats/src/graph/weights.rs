//! Turns the text of each record's weight into a number, and accounts for those that are none.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use whotold_core::error::{Result, quoted};
use whotold_core::graph::{GraphBuilder, check_weight};

use crate::cells::frequency::per_week;
use crate::cells::text::{is_digits, key, number};
use crate::problem::{Warning, unreadable};
use crate::table::headings::Heading;

/// A column with more different words than this holds no frequencies that a report could list.
const MOST_WORDS: usize = 200;

/// What the `weight` option asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wanted<'a> {
    /// The file's own weights, if it has any.
    #[default]
    Own,
    None,
    Count,
    Named(&'a str),
}

impl<'a> Wanted<'a> {
    pub fn of(option: Option<&'a str>) -> Self {
        match option {
            None => Self::Own,
            Some("none") => Self::None,
            Some("count") => Self::Count,
            Some(name) => Self::Named(name),
        }
    }
}

#[derive(Default)]
pub struct Weights<'a> {
    pub wanted: Wanted<'a>,
    /// The column or attribute that holds them.
    pub source: Option<String>,
    /// Whether 1 only says that there is an edge, as in a matrix.
    pub one_is_presence: bool,
    /// Whether each edge has been given its heaviest record's weight in place of their sum.
    pub repeats_merged: bool,
    /// The weights that the user gave to words, by the words' keys.
    pub meanings: HashMap<String, f64>,
    /// The words that were found, with their weights.
    pub words: BTreeMap<String, f64>,
    /// The records that have a weight, and those whose cell for it is blank.
    pub given: u64,
    blank: u64,
    /// Why the file's own weights cannot be kept.
    fault: Option<String>,
    differs_from_one: bool,
    /// A value such as `1,250`, unless another shows that the comma marks decimals.
    doubtful_comma: Option<String>,
    decimal_comma: bool,
}

impl Weights<'_> {
    /// A record's weight. `place` names the record for a warning.
    #[inline]
    pub fn read(&mut self, text: &str, place: impl FnOnce() -> String) -> Result<Option<f64>> {
        self.blank += u64::from(text.is_empty());
        self.given += u64::from(!text.is_empty());
        if text.is_empty()
            || self.fault.is_some()
            || matches!(self.wanted, Wanted::None | Wanted::Count)
        {
            return Ok(None);
        }
        // Small whole numbers are by far the commonest, and the quickest to read.
        let plain = text
            .parse::<u32>()
            .map(f64::from)
            .ok()
            .or_else(|| number(text).inspect(|_| self.note_comma(text)));
        let weight = plain.or_else(|| grouped_number(text)).or_else(|| self.word(text));
        if let Some(weight) = weight.filter(|&weight| check_weight(weight).is_ok()) {
            self.differs_from_one |= weight != 1.0;
            // Adding zero turns -0 into 0.
            return Ok(Some(weight + 0.0));
        }
        let (text, rule) = (quoted(text), "a number from 0 to 1e100, or a frequency such as daily");
        if self.wanted != Wanted::Own {
            return Err(unreadable(format!("the weight is {text}; it must be {rule}")));
        }
        self.fault = Some(format!("{} has the weight {text}, which is not {rule}", place()));
        Ok(None)
    }

    fn note_comma(&mut self, text: &str) {
        if let Some((whole, rest)) = text.split_once(',') {
            let grouped =
                whole.len() <= 3 && !whole.starts_with('0') && rest.len() == 3 && is_digits(rest);
            self.decimal_comma |= !grouped;
            self.doubtful_comma.get_or_insert_with(|| text.to_owned());
        }
    }

    fn word(&mut self, text: &str) -> Option<f64> {
        if let Some(&weight) = self.words.get(text) {
            return Some(weight);
        }
        let weight = self.meanings.get(&key(text)).copied().or_else(|| per_week(text));
        let weight = weight.filter(|_| self.words.len() < MOST_WORDS && text.len() < 200)?;
        self.words.insert(text.to_owned(), weight);
        Some(weight)
    }

    /// Leaves the graph with the weights that are to be kept. Returns whether there are any.
    pub fn settle(
        &mut self,
        graph: &mut GraphBuilder,
        warnings: &mut Vec<Warning>,
    ) -> Result<bool> {
        if self.wanted == Wanted::Count {
            graph.count_records();
            self.source = Some("count".to_owned());
            return Ok(true);
        }
        if let (Wanted::Named(name), 0) = (self.wanted, self.given) {
            return Err(unreadable(format!("no edge has a weight under {}", quoted(name))));
        }
        if self.one_is_presence && !self.differs_from_one && self.fault.is_none() {
            self.given = 0;
        }
        if self.wanted == Wanted::None || self.given == 0 || self.fault.is_some() {
            warnings.extend(
                self.fault
                    .take()
                    .map(|fault| Warning::new(format!("The weights were dropped: {fault}"))),
            );
            graph.drop_weights();
            (self.source, self.words) = Default::default();
            return Ok(false);
        }
        self.explain(warnings);
        if !self.words.is_empty() {
            keep_heaviest(graph)?;
            self.repeats_merged = true;
        }
        Ok(true)
    }

    fn explain(&mut self, warnings: &mut Vec<Warning>) {
        let source = self.source.get_or_insert_with(|| "weight".to_owned());
        if !self.words.is_empty() {
            let mut words: Vec<_> = self.words.iter().collect();
            words.sort_by(|a, b| b.1.total_cmp(a.1));
            let words: Vec<String> = words
                .iter()
                .take(20)
                .map(|(word, weight)| format!("{} {weight}", quoted(word)))
                .collect();
            warnings.push(Warning::new(format!(
                "The words in {} became weights, in contacts a week: {}. A pair that is listed \
                 twice keeps the higher",
                quoted(source),
                words.join(", ")
            )));
        } else if self.wanted == Wanted::Own && Heading::new(source).weight_rank() != Some(0) {
            let fact = format!("The column {} was taken for the edges' weights", quoted(source));
            warnings.push(Warning::advising(fact, "weight=none drops them"));
        }
        if let Some(text) = self.doubtful_comma.as_ref().filter(|_| !self.decimal_comma) {
            let fact = format!(
                "The comma in weights such as {} was read as a decimal point",
                quoted(text)
            );
            warnings.push(Warning::new(fact));
        }
        if self.blank > 0 {
            warnings
                .push(Warning::new(format!("Edges with no weight, which weigh 1: {}", self.blank)));
        }
    }
}

/// A number whose thousands are marked beyond doubt: `1,250.5`, `1.250,5`, `1 250` or `1,250,000`.
fn grouped_number(text: &str) -> Option<f64> {
    let mark = text
        .chars()
        .find(|letter| !letter.is_ascii_digit())
        .filter(|mark| ",.' \u{A0}\u{202F}".contains(*mark))?;
    let (whole, _) = text
        .split_once(|letter: char| letter != mark && !letter.is_ascii_digit())
        .unwrap_or((text, ""));
    let mut groups = whole.split(mark);
    let regular = groups.next().is_some_and(|first| (1..=3).contains(&first.len()))
        && groups.all(|group| group.len() == 3);
    number(&text.replace(mark, "")).filter(|_| regular)
}

/// Gives each edge the weight of its heaviest record instead of their sum. Two people who both say
/// that they meet daily do not meet twice a day.
pub fn keep_heaviest(graph: &mut GraphBuilder) -> Result<()> {
    let mut heaviest = HashMap::new();
    let pair = |[a, b]: [u32; 2], one_way: bool| {
        (if one_way { [a, b] } else { [a.min(b), a.max(b)] }, one_way)
    };
    graph.reweigh(|ends, one_way, weight| {
        let most = heaviest.entry(pair(ends, one_way)).or_insert(weight);
        *most = most.max(weight);
        weight
    })?;
    graph.reweigh(|ends, one_way, _| heaviest.remove(&pair(ends, one_way)).unwrap_or(0.0))
}
