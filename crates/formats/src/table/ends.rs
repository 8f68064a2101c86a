//! Chooses the columns that hold an edge's ends, or asks.
//!
//! Every pair of columns gets points, roughly the log of its odds, from its headings, its values
//! and its place. The best is read if it is plausible and clearly ahead of any pair that would give
//! another graph.

use whotold_core::error::{Result, quoted};

use super::columns::{Column, Columns, Kind};
use super::headings::{Bond, EXACT, EndPair, NAMED, Reference, end_pairs};
use super::overlap::{Look, Overlap, describes};
use super::question::question;
use super::times::starts_with_time;
use crate::problem::{advising, unreadable};

/// The points from which a pair may be read: two columns of one style with a name in common.
const PLAUSIBLE: f64 = 4.0;
/// The points from which a pair is suggested in a question.
const WORTH_A_TRY: f64 = 3.0;
/// The lead that the best pair needs: odds of about 20 to 1.
const CLEAR_LEAD: f64 = 3.0;
/// The points for being the first two columns of a table with no header, which outweigh all that
/// small numbers in other columns can have in common.
const CUSTOM: f64 = 7.0;
/// How many pairs are compared in full.
const FINALISTS: usize = 24;

/// The columns that hold the ends of edges: a row links each name in `first` to each in `others`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ends {
    pub first: usize,
    pub others: Vec<usize>,
    /// Set where `first` is the row's own person, and the others name their tellers or contacts.
    pub reference: Option<Reference>,
    /// Two more columns that name the same nodes in other words.
    pub twins: Option<[usize; 2]>,
}

impl Ends {
    /// The columns that the user named, with what their headings tell of them.
    pub fn chosen(columns: &Columns, first: usize, others: Vec<usize>) -> Self {
        let refers = |pair: &EndPair| match pair.bond {
            Bond::Refers(reference) if pair.columns == [first, others[0]] => Some(reference),
            _ => None,
        };
        let reference = end_pairs(&columns.headings).iter().find_map(refers);
        Self { first, others, reference, twins: None }
    }

    pub fn all(&self) -> impl Iterator<Item = usize> + Clone {
        std::iter::once(self.first).chain(self.others.iter().copied())
    }

    /// The first two columns.
    pub fn pair(&self) -> [usize; 2] {
        [self.first, self.others[0]]
    }
}

struct Candidate {
    ends: Ends,
    named: Option<EndPair>,
    overlap: Overlap,
    points: f64,
}

impl Candidate {
    /// Whether its headings say more than `col_1` and `col_2` do.
    fn is_named(&self) -> bool {
        self.named.is_some_and(|pair| pair.points >= WORTH_A_TRY)
    }
}

/// Chooses among the columns, without those in `excluded` and with all of those in `required`.
pub fn choose(columns: &Columns, excluded: &[usize], required: &[usize]) -> Result<Ends> {
    if columns.width < 2 {
        let line = quoted(columns.rows.first().map_or("", |row| row.get(0)));
        let error = unreadable(format!("an edge needs two nodes, but the line has only {line}"));
        let advice = "separate them with a space, tab, comma or semicolon, or set separator";
        return Err(advising(error, advice));
    }
    let named = end_pairs(&columns.headings);
    let mut viable: Vec<usize> = (0..columns.typed.len()).collect();
    viable.retain(|at| required.contains(at) || may_hold_nodes(columns, *at, &named));
    viable.retain(|at| !excluded.contains(at));
    let mut candidates = scored(columns, &viable, &named);
    candidates.retain(|it| required.iter().all(|at| it.ends.pair().contains(at)));
    let customary = favour_first_two(columns, &viable, &mut candidates);
    candidates.sort_by(|a, b| b.points.total_cmp(&a.points));
    candidates.truncate(FINALISTS);
    let candidates = distinct_graphs(columns, &viable, candidates);

    let cause = match &candidates[..] {
        [] => "the table lacks two columns of nodes: the others hold times, weights or nothing",
        [only] if viable.len() == 2 && !describes_people(columns, only) => {
            return Ok(only.ends.clone());
        }
        [best, rest @ ..] if best.points >= PLAUSIBLE => {
            let clear = rest.first().is_none_or(|next| best.points - next.points >= CLEAR_LEAD);
            // Without headings, nothing tells the user that other columns were read.
            if clear
                && (columns.is_headed()
                    || customary == Some(best.ends.pair())
                    || !required.is_empty())
            {
                return Ok(best.ends.clone());
            }
            "it is unclear which two columns hold the nodes"
        }
        [best, ..] if best.points >= WORTH_A_TRY => {
            "it is unclear which two columns hold the nodes"
        }
        _ if columns.is_headed() => {
            "no two columns draw on one set of names, so this looks like a table of nodes and their \
             attributes, not of edges"
        }
        _ => {
            "the rows have more than two words, which may be further columns, a node's neighbours, \
             or parts of names that hold the separator and need quotes or tabs"
        }
    };
    let sensible = candidates.iter().take_while(|it| it.points >= WORTH_A_TRY);
    Err(question(columns, cause, &sensible.map(|it| it.ends.all().collect()).collect::<Vec<_>>()))
}

fn may_hold_nodes(columns: &Columns, at: usize, named: &[EndPair]) -> bool {
    let column = &columns.typed[at];
    let pair = named.iter().find(|pair| pair.columns.contains(&at) && pair.points >= NAMED);
    // Nodes under "source" and "target" may be called anything; "from" and "to" may be times.
    if pair.is_some_and(|pair| pair.points == EXACT) && column.heading.is("source target") {
        return true;
    }
    let names = |at: usize| columns.typed.get(at).is_some_and(|it| it.kind == Kind::Text);
    let row_numbers = || match columns.is_headed() {
        true => {
            column.heading.is_index()
                || column.heading.is("id") && columns.width > 3 && columns.counts_up(0)
        }
        false => columns.rows.len() > 2 && names(1) && names(2) && columns.counts_up(0),
    };
    let referred_to = || {
        let is_end = |pair: &&EndPair| pair.columns[0] == 0 && matches!(pair.bond, Bond::Refers(_));
        named.iter().filter(is_end).any(|pair| columns.typed[pair.columns[1]].kind == column.kind)
    };
    match column.kind {
        Kind::Empty => pair.is_some_and(EndPair::is_sure),
        Kind::Time | Kind::Syntax => false,
        Kind::Flag if columns.width > 2 => false,
        _ if at == 0 && columns.width > 2 && row_numbers() && !referred_to() => false,
        kind => !(column.heading.is_time() || kind.is_numeric() && column.heading.is_measure()),
    }
}

fn scored(columns: &Columns, viable: &[usize], named: &[EndPair]) -> Vec<Candidate> {
    let looks: Vec<Look> = (0..columns.typed.len()).map(|at| Look::of(columns, at)).collect();
    let counters: Vec<bool> =
        (0..looks.len()).map(|at| columns.rows.len() > 3 && columns.counts_up(at)).collect();
    let mut named: Vec<EndPair> = named.to_vec();
    named.retain(|pair| pair.columns.iter().all(|at| viable.contains(at)));
    let mut by_columns = hashbrown::HashMap::new();
    for pair in &named {
        let [a, b] = pair.columns;
        by_columns.entry((a.min(b), a.max(b))).or_insert(*pair);
    }
    // Beside `source` and `target`, `source_city` and `target_city` only describe the ends.
    let is_detail = |pair: &EndPair| {
        let better =
            named.iter().take_while(|other| other.points > pair.points && other.points >= NAMED);
        better.take(FINALISTS).any(|other| other.bond == pair.bond)
    };
    let pairs =
        viable.iter().enumerate().flat_map(|(i, &a)| viable[i + 1..].iter().map(move |&b| (a, b)));
    let candidates = pairs.filter_map(|(a, b)| {
        let named = by_columns.get(&(a, b)).copied();
        let overlap = Overlap::of(columns, &looks, [a, b]);
        let apart = overlap.complete == 0.0 && viable.len() > 2;
        if named.map_or(apart, |pair| is_detail(&pair) || apart && pair.points < EXACT) {
            return None;
        }
        let aside = |at: usize| {
            1.5 * f64::from(counters[at])
                + 4.0 * f64::from(columns.typed[at].heading.is_attribute())
        };
        let points = match named {
            Some(pair) if pair.points == EXACT => EXACT + overlap.points.max(0.0),
            Some(pair) => heading_points(columns, pair, &overlap) + overlap.points,
            None => overlap.points - aside(a) - aside(b),
        };
        let [first, other] = named.map_or([a, b], |pair| pair.columns);
        let reference = match named.map(|pair| pair.bond) {
            Some(Bond::Refers(reference)) => Some(reference),
            _ => None,
        };
        let ends = Ends { first, others: vec![other], reference, twins: None };
        // Of two pairs that are otherwise equal, the one with fewer gaps is better.
        Some(Candidate { ends, named, points: points + 0.1 * overlap.complete, overlap })
    });
    candidates.collect()
}

/// A heading such as `infector` counts as far as its values could be the people of the rows.
fn heading_points(columns: &Columns, pair: EndPair, overlap: &Overlap) -> f64 {
    let Bond::Refers(reference) = pair.bond else { return pair.points };
    let is_category = columns.typed[pair.columns[1]].is_category();
    pair.points
        * match reference {
            _ if overlap.telling => 1.0,
            Reference::Teller if overlap.shared > 0 => 1.0,
            // A column of "contacts" may well count them.
            _ if overlap.shared > 0 => {
                if overlap.alike {
                    0.75
                } else {
                    0.0
                }
            }
            Reference::Origin => 0.0,
            _ if !overlap.alike => 0.0,
            _ => {
                if is_category {
                    0.5
                } else {
                    1.0
                }
            }
        }
}

/// Edge lists start with their ends by custom. Returns the pair that the custom points to.
fn favour_first_two(
    columns: &Columns,
    viable: &[usize],
    candidates: &mut [Candidate],
) -> Option<[usize; 2]> {
    let &[a, b, c, ..] = viable else { return viable.try_into().ok() };
    let place = |pair: [usize; 2]| candidates.iter().position(|it| it.ends.pair() == pair);
    let jaccard = |pair| place(pair).map_or(0.0, |at| candidates[at].overlap.jaccard);
    let timed = || {
        starts_with_time([a, b, c].map(|at| columns.numbers(at)), jaccard([a, b]), jaccard([b, c]))
    };
    if columns.is_headed() {
        let at = place([a, b])?;
        candidates[at].points = under_headings(columns, viable, &candidates[at], candidates);
        return None;
    }
    let (pair, points) = match [a, b, c].map(|at| columns.typed[at].kind.is_numeric()) {
        [true, true, true] if timed() => ([b, c], CUSTOM),
        [true, true, true] if viable.len() >= 10 => return None,
        [true, true, _] | [_, _, true] => ([a, b], CUSTOM),
        // Further words may be names too.
        _ => ([a, b], 2.0),
    };
    let favoured = &mut candidates[place(pair)?];
    // Published edge lists have loops and stars, so those count little against the custom.
    let least = if favoured.overlap.shared > 0 { 2.0 } else { 0.0 };
    favoured.points =
        points + if points == CUSTOM { favoured.points.max(least) } else { favoured.points };
    Some([a, b]).filter(|&first_two| first_two == pair)
}

/// The points of the first two columns where there is a header. Any order of columns is then usual,
/// so their place settles only what nothing else contests.
fn under_headings(columns: &Columns, viable: &[usize], own: &Candidate, all: &[Candidate]) -> f64 {
    let numeric = |at: &usize| columns.typed[*at].kind.is_numeric();
    let [first, second] = own.ends.pair().map(|at| &columns.typed[at]);
    let shares = own.overlap.shared > 0;
    let repeats = |column: &Column| column.is_category() && column.distinct > 1;
    let of_attributes = describes_people(columns, own)
        || !shares && repeats(first) && (second.is_key() || repeats(second));
    if numeric(&viable[0]) != numeric(&viable[1]) {
        return own.points;
    }
    let others = || all.iter().filter(|it| it.ends != own.ends);
    let ahead = others().all(|it| it.overlap.points + 0.5 <= own.overlap.points);
    let uncontested = others().all(|it| it.overlap.shared == 0);
    // Two kinds of names, such as users and films, share none. Two columns of keys are one list.
    let two_kinds = !numeric(&viable[0])
        && viable[2..].iter().all(numeric)
        && own.overlap.alike
        && !(first.is_key() && second.is_key());
    match () {
        () if own.is_named() && own.ends.reference.is_none() => own.points.max(CUSTOM),
        () if !shares && second.is_category() && others().any(|it| it.overlap.telling) => {
            own.points
        }
        // Too little to be suggested, but enough to keep chance from winning among small numbers.
        () if of_attributes => own.points.max(WORTH_A_TRY - 0.1),
        () if columns.width <= 3 && shares && own.overlap.alike && ahead => {
            own.points.max(PLAUSIBLE) + 2.5
        }
        () if shares && uncontested || two_kinds => own.points.max(PLAUSIBLE),
        () => own.points.max(WORTH_A_TRY - 0.1),
    }
}

/// Widens pairs to whole families of columns, and drops each pair that only repeats a better one.
fn distinct_graphs(
    columns: &Columns,
    viable: &[usize],
    candidates: Vec<Candidate>,
) -> Vec<Candidate> {
    let mut kept: Vec<Candidate> = Vec::new();
    for mut candidate in candidates {
        widen(columns, viable, &mut candidate);
        let pair @ [a, b] = candidate.ends.pair();
        let is_new = kept.iter_mut().all(|better| {
            let ends = better.ends.pair();
            if pair.iter().all(|at| better.ends.all().any(|end| end == *at)) {
                return false;
            }
            let apart = better.points >= PLAUSIBLE && !ends.contains(&a) && !ends.contains(&b);
            let detail =
                [pair, [b, a]].into_iter().find(|&it| apart && describes(columns, it, ends));
            let Some(twins) = detail.filter(|&it| describes(columns, ends, it)) else {
                return detail.is_none();
            };
            better.ends.twins.get_or_insert(twins);
            // Everyone may have another age as well as another id, and nothing says which is which.
            !better.is_named() && !better.overlap.telling
        });
        if is_new {
            kept.push(candidate);
        }
    }
    // Where `author` with `parent` fits, `author` with another of its spellings is no second reading.
    if let Some(twins) =
        kept.first().filter(|best| best.is_named()).and_then(|best| best.ends.twins)
    {
        let best = kept[0].ends.clone();
        kept.retain(|it| {
            it.ends == best
                || !it.ends.all().all(|at| twins.contains(&at) || best.pair().contains(&at))
        });
    }
    kept
}

/// In a wide table, `Contact 1` stands for `Contact 2` and the rest, and for the columns with no
/// heading that follow it.
fn widen(columns: &Columns, viable: &[usize], candidate: &mut Candidate) {
    let [first, other] = candidate.ends.pair();
    let sibling = |at: usize| columns.typed[at].heading.is_sibling(&columns.typed[other].heading);
    let named = candidate.ends.reference.is_some();
    if sibling(first) || !sibling(other) || !(named || candidate.overlap.telling) {
        return;
    }
    let unheaded = |at: usize| {
        at > other && (other + 1..=at).all(|it| columns.typed[it].heading.key.is_empty())
    };
    let shares = |at: usize| {
        [first, other]
            .iter()
            .any(|&end| columns.typed[at].shared(&columns.typed[end]).next().is_some())
    };
    let fits =
        |at: usize| columns.typed[at].kind == columns.typed[other].kind && (named || shares(at));
    let family = viable
        .iter()
        .filter(|&&at| at == other || at != first && (sibling(at) || unheaded(at)) && fits(at));
    candidate.ends.others = family.copied().collect();
    // The family's members also share names with each other, and must not tie with the whole.
    candidate.points += f64::from(candidate.ends.others.len() > 1);
}

/// Whether a table's only two columns of words are a list of nodes and something about each.
fn describes_people(columns: &Columns, candidate: &Candidate) -> bool {
    let [first, second] = candidate.ends.pair().map(|at| &columns.typed[at]);
    let lists_nodes = first.heading.is("id node nodeid vertex name");
    let labelled = lists_nodes && second.heading.is("label name group class");
    let is_about_each = second.is_category() || lists_nodes && !second.heading.is_subject();
    let grouped = first.is_key() && is_about_each && candidate.overlap.shared == 0;
    let named = candidate.named.is_some_and(|pair| pair.points >= NAMED);
    columns.is_headed()
        && !named
        && (labelled || grouped || first.heading.is_attribute() || second.heading.is_attribute())
}
