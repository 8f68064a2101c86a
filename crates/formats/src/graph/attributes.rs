//! Edges that carry named attributes, as in GML, GraphML, DOT and JSON. The names play the part of
//! a table's headings.

use hashbrown::HashMap;
use whotold_core::error::{Error, Result, quoted, shortened};
use whotold_core::graph::Node;

use super::draft::{Draft, Way};
use super::weights::Wanted;
use crate::cells::text::{among, number};
use crate::problem::listed;
use crate::table::headings::Heading;
use crate::table::{NAMED_COLUMNS, marks_hidden};

/// How many distances a suggested threshold rests on.
pub const SAMPLE_DISTANCES: usize = 5000;

/// The attributes that a file's edges have had so far.
#[derive(Default)]
pub struct Attributes {
    known: Vec<Attribute>,
    by_name: HashMap<String, usize>,
    weight: Option<usize>,
}

struct Attribute {
    name: String,
    key: String,
    /// How surely it holds the weights that are wanted, the surest being 0.
    weight_rank: Option<usize>,
    is_distance: bool,
    /// The filters that test it.
    filters: Vec<usize>,
    used: bool,
}

impl Attributes {
    /// Adds an edge. `way` is the file's own, which an attribute may override.
    pub fn edge(
        &mut self,
        ends: [Node; 2],
        mut way: Way,
        values: &[(impl AsRef<str>, impl AsRef<str>)],
        draft: &mut Draft,
    ) -> Result<()> {
        let (mut hidden, mut weight, mut best, mut distance) = (false, "", None, None);
        let mut tested = vec![""; draft.filters.len()];
        for (name, value) in values {
            let (Some(at), value) = (self.find(name.as_ref(), draft), value.as_ref().trim()) else {
                continue;
            };
            let attribute = &mut self.known[at];
            let (marked, stated) =
                (marks_hidden(&attribute.key, value), way_of(&attribute.key, value));
            hidden |= marked == Some(true);
            way = stated.unwrap_or(way);
            attribute.used |= marked.is_some() || stated.is_some() || !attribute.filters.is_empty();
            attribute.filters.iter().for_each(|&filter| tested[filter] = value);
            let rank =
                attribute.weight_rank.filter(|_| self.weight.is_none_or(|chosen| chosen == at));
            if let Some(rank) = rank.filter(|&rank| best.is_none_or(|(best, _)| rank <= best)) {
                (best, weight) = (Some((rank, at)), value);
            }
            distance = distance.or(attribute.is_distance.then_some((at, value)));
        }
        self.weight = self.weight.or(best.map(|(_, at)| at));
        if hidden && draft.skips_hidden() {
            return draft.leave_out(true);
        }
        if let Some((at, value)) = distance {
            let (_, sample) =
                draft.distances.get_or_insert_with(|| (self.known[at].name.clone(), Vec::new()));
            sample.extend(number(value).filter(|_| sample.len() < SAMPLE_DISTANCES));
        }
        for (filter, value) in draft.filters.iter().zip(tested) {
            if !filter.passes(value)? {
                return draft.leave_out(false);
            }
        }
        draft.edge(ends, way, Some(weight))
    }

    fn find(&mut self, name: &str, draft: &Draft) -> Option<usize> {
        let known = self.by_name.get(name).copied();
        if known.is_some() || self.known.len() == NAMED_COLUMNS || name.len() > 1000 {
            return known;
        }
        let heading = Heading::new(name);
        let is_named = |wanted: &str| wanted == name || Heading::new(wanted).key == heading.key;
        self.known.push(Attribute {
            name: shortened(name, 120),
            weight_rank: match draft.weights.wanted {
                Wanted::Named(wanted) => is_named(wanted).then_some(0),
                _ => heading.weight_rank(),
            },
            is_distance: heading.is_distance(),
            filters: (0..draft.filters.len())
                .filter(|&at| is_named(&draft.filters[at].field))
                .collect(),
            key: heading.key,
            used: false,
        });
        self.by_name.insert(name.to_owned(), self.known.len() - 1);
        Some(self.known.len() - 1)
    }

    /// Reports the attributes that were not used, and refuses an option that names none of them.
    pub fn finish(self, draft: &mut Draft) -> Result<()> {
        let names: Vec<String> =
            self.known.iter().map(|attribute| attribute.name.clone()).collect();
        let unknown = |option: &str, name: &str| {
            let others = if names.is_empty() { "none".to_owned() } else { listed(&names) };
            let detail =
                format!("{option} names {}, which no edge has; they have {others}", quoted(name));
            Err(Error::invalid(detail).with("option", option).with("columns", names.clone()))
        };
        if let (Wanted::Named(name), None) = (draft.weights.wanted, self.weight) {
            return unknown("weight", name);
        }
        let applies =
            |at: &usize| self.known.iter().any(|attribute| attribute.filters.contains(at));
        if let Some(idle) = (0..draft.filters.len()).find(|at| !applies(at)) {
            return unknown("keep", &draft.filters[idle].field);
        }
        draft.weights.source = self.weight.map(|at| names[at].clone());
        let unused = (0..names.len()).filter(|&at| !self.known[at].used && Some(at) != self.weight);
        draft.report.unused_columns.extend(unused.map(|at| names[at].clone()));
        Ok(())
    }
}

/// The direction that a field states, by its heading's key. An arrow needs no heading.
pub fn way_of(key: &str, value: &str) -> Option<Way> {
    let headed = matches!(key, "directed" | "direction" | "dir" | "type" | "edgetype");
    if value.len() > 13 || !headed && !value.starts_with(['-', '<', '=', '→']) {
        return None;
    }
    let value = value.to_ascii_lowercase();
    match () {
        () if among(&value, "directed forward -> --> => →") => Some(Way::Forward),
        () if among(&value, "back backward <-") => Some(Way::Backward),
        () if among(&value, "undirected mutual bidirectional -- <->") => Some(Way::Both),
        () if key == "directed" && among(&value, "true 1 yes") => Some(Way::Forward),
        () if key.starts_with("dir") && among(&value, "false 0 no none both") => Some(Way::Both),
        () => None,
    }
}

/// The entries of a dictionary as Python prints it: `{'weight': 2, 'kind': 'a, b'}`.
pub fn dictionary(text: &str) -> Vec<(&str, &str)> {
    let inner = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or_default();
    let (mut depth, mut quote) = (0_i64, None);
    let entries = inner.split(|letter: char| {
        match (quote, letter) {
            (Some(open), _) => quote = quote.filter(|_| letter != open),
            (None, '\'' | '"') => quote = Some(letter),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            _ => {}
        }
        letter == ',' && depth == 0 && quote.is_none()
    });
    fn bare(text: &str) -> &str {
        // NumPy 2 prints its numbers as `np.float64(2.5)`.
        let number = text
            .trim()
            .strip_prefix("np.")
            .and_then(|rest| rest.strip_suffix(')')?.split_once('('));
        number.map_or(text.trim(), |(_, inner)| inner).trim_matches(['\'', '"'])
    }
    let pairs = entries.filter_map(|entry| entry.split_once(':'));
    pairs.take(NAMED_COLUMNS).map(|(key, value)| (bare(key), bare(value))).collect()
}
