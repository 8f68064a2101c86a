//! Finds the column that says who has it, and reads its words.
//!
//! To miss such a column makes a suspect of everyone who was cleared. So any column that could be
//! one is either used or asked about.

use hashbrown::HashMap;

use super::list::List;
use super::vocabulary::{CLASSIFICATION, STATUS};
use crate::cells::names::fold;
use crate::cells::text::among;
use crate::cells::words::{PersonState, has_heard, is_silence, state, word, yes_or_no};
use crate::table::headings::Heading;
use crate::table::{Columns, Kind, marks_hidden};

/// Headings under which words such as `case` and `contact` need no second look.
const FITTING: &str = "type category class group role outcome diagnosis test pcr lab result";

/// Words that head something else, though it may be written as 0 and 1 or as true and false.
const NO_STATUS: &str = "sex gender cluster degree generation selected approximate estimated";

/// Words that make a heading such as `Final status` one of a status, whatever its values are.
const STATUS_WORDS: &str = "status classification verdict";

/// Words that make it the status of something else, as in `Marital status`.
const OTHER_STATUS: &str = "marital employment job work account vaccination vaccine immunization \
    pregnancy smoking hiv investigation interview follow followup quarantine isolation outcome \
    vital residence insurance economic socioeconomic id";

/// Words that may clear a person, in a cell such as `Suspected, ruled out` or as a heading.
const CLEARING: &str = "cleared excluded discarded negative undetected uninfected unaware \
    uninformed susceptible healthy";

/// The same in several words, without their spaces.
const CLEARING_PHRASES: &str = "ruledout notacase noncase notdetected notheard notinfected";

/// Whether a text has a word that may clear a person.
fn may_clear(text: &Heading) -> bool {
    text.has(CLEARING) || text.holds(CLEARING_PHRASES)
}

/// Whether a heading has a word for having it, as `Aware of the rumor` and `Not ill` do.
pub fn speaks_of_having(heading: &Heading) -> bool {
    heading.has("hear heard know knows infected case ill sick aware informed positive detected")
}

/// Whether a yes under this heading says that a person does not have it, as under `Never heard`.
pub fn denies(heading: &Heading) -> bool {
    // A later negation offers a choice, as in "Heard or not" and "Positive/negative".
    let starts = "not non never hasnot hasnt hasnever isnot doesnot doesnt didnot didnt";
    match speaks_of_having(heading) {
        true => {
            heading.has("not non never hasn doesn didn")
                && starts.split(' ').any(|it| heading.key.starts_with(it))
                || heading.has("nothing discarded excluded")
        }
        false => may_clear(heading),
    }
}

/// What the user says that words mean.
#[derive(Default)]
pub struct Meanings(HashMap<String, PersonState>);

impl Meanings {
    pub fn new<'w>(words: impl IntoIterator<Item = (&'w str, PersonState)>) -> Self {
        Self(
            words
                .into_iter()
                .map(|(word, state)| (fold(word.trim()).into_owned(), state))
                .collect(),
        )
    }

    pub fn get(&self, text: &str) -> Option<PersonState> {
        self.0.get(fold(text).as_ref()).copied()
    }
}

/// Reads the cells of one column. What a letter or a sign means depends on the others.
pub struct StatusWords<'m> {
    meanings: &'m Meanings,
    /// Beside an R, an I is someone who still spreads it.
    has_removed: bool,
    /// Beside a plus, a minus is a result and not a gap.
    has_plus: bool,
    /// Under a heading such as `Not heard`, a yes clears a person.
    denies: bool,
}

impl<'m> StatusWords<'m> {
    pub fn of(list: &List, column: usize, meanings: &'m Meanings) -> Self {
        let has = |word: &str| list.cells(column).any(|text| text.eq_ignore_ascii_case(word));
        let denies = list.columns.typed.get(column).is_some_and(|it| denies(&it.heading));
        Self { meanings, has_removed: has("r"), has_plus: has("+"), denies }
    }

    /// The state of someone for whom the column says yes, or no.
    pub fn of_answer(&self, yes: bool) -> PersonState {
        if yes != self.denies { PersonState::Infected } else { PersonState::Healthy }
    }

    /// `None` for a word that is not recognised. A blank is unknown.
    pub fn state(&self, text: &str) -> Option<PersonState> {
        use PersonState::{Active, Healthy, Infected, Recovered, Unknown};
        let of_answer = |yes| self.of_answer(yes);
        self.meanings.get(text).or_else(|| match text {
            "S" | "s" => Some(Healthy),
            "I" | "i" => Some(if self.has_removed { Active } else { Infected }),
            "R" | "r" => Some(Recovered),
            "+" | "-" if self.has_plus => Some(of_answer(text == "+")),
            _ => state(text)
                .or(yes_or_no(text).map(of_answer))
                .or(is_silence(text).then_some(Unknown)),
        })
    }
}

/// What a search for the column of statuses found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    None,
    Sure(usize),
    /// Its heading says that it is one, but none of its words is recognised.
    Unrecognised(usize),
    /// Columns that hold statuses and disagree on someone, the likeliest first.
    Rivals(Vec<usize>),
    /// Columns that may hold statuses or something else, the likeliest first.
    Doubtful(Vec<usize>),
}

/// How much one column looks like the statuses, in rising order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    /// Yes and no, under a heading that may be about anything.
    YesAndNo,
    /// Words that are not known, under a heading such as `Final status`, or some that may clear.
    Hint,
    SomeWords,
    /// Yes and no, under a heading such as `Excluded`.
    Denial,
    HeadingOnly,
    Words,
    Heading,
    Classification,
}

pub fn find(list: &List, free: &dyn Fn(usize) -> bool, meanings: &Meanings) -> Finding {
    let judged = |at: usize| Some((likeness(list, at, meanings)?, at));
    let mut found: Vec<_> =
        (0..list.columns.typed.len()).filter(|&at| free(at)).filter_map(judged).collect();
    found.sort_by_key(|&(likeness, at)| (std::cmp::Reverse(likeness), at));
    let Some(&(best, first)) = found.first() else { return Finding::None };
    let states = |at: usize| {
        let words = StatusWords::of(list, at, meanings);
        list.columns
            .rows
            .iter()
            .take(1000)
            .map(move |row| words.state(row.get(at)).and_then(has_heard))
    };
    let disagrees = |at: usize| {
        states(first).zip(states(at)).any(|(a, b)| a.zip(b).is_some_and(|(a, b)| a != b))
    };
    let contends = |likeness| {
        likeness >= Likeness::Words || likeness == Likeness::Denial && best >= Likeness::Words
    };
    let rivals = found
        .iter()
        .filter(|&&(likeness, at)| contends(likeness) && (at == first || disagrees(at)));
    let rivals: Vec<usize> = rivals.map(|&(_, at)| at).collect();
    // A staff list calls everyone "Active" who is still employed.
    let all_active =
        || list.cells(first).all(|text| word(text) == "active" && meanings.get(text).is_none());
    match best {
        _ if found.len() > 1 && all_active() => {
            found.rotate_left(1);
            Finding::Doubtful(found.into_iter().map(|(_, at)| at).collect())
        }
        _ if rivals.len() > 1 => Finding::Rivals(rivals),
        Likeness::Words | Likeness::Heading | Likeness::Classification => Finding::Sure(first),
        Likeness::HeadingOnly => Finding::Unrecognised(first),
        Likeness::YesAndNo if found.len() == 1 && !list.columns.is_headed() => Finding::Sure(first),
        _ => Finding::Doubtful(found.into_iter().map(|(_, at)| at).collect()),
    }
}

fn likeness(list: &List, at: usize, meanings: &Meanings) -> Option<Likeness> {
    let (columns, words) = (&list.columns, StatusWords::of(list, at, meanings));
    let (column, heading) = (&columns.typed[at], &columns.typed[at].heading);
    let is_index = at == 0 && columns.is_headed() && heading.is_index();
    if matches!(column.kind, Kind::Time | Kind::Empty)
        || heading.is_time()
        || is_index
        || heading.has(NO_STATUS)
        || marks_hidden(&heading.key, "").is_some()
    {
        return None;
    }
    let share = |test: &dyn Fn(&str) -> bool| columns.share(at, test);
    let says =
        |heard: bool| share(&|text| words.state(text).and_then(has_heard) == Some(heard)) > 0.0;
    if denies(heading) && share(&|text| yes_or_no(text).is_some()) > 0.5 {
        return says(false).then_some(Likeness::Denial);
    }
    let negated = heading.has("not no non never by from date co since ago");
    if heading.is(STATUS) || heading.is(CLASSIFICATION) || heading.has("heard infected") && !negated
    {
        return match () {
            () if !says(true) && !says(false) => {
                (column.distinct > 1 && !is_place(columns, at)).then_some(Likeness::HeadingOnly)
            }
            () if heading.is(CLASSIFICATION) => Some(Likeness::Classification),
            () => Some(Likeness::Heading),
        };
    }
    let is_hinted = || {
        let headed = heading.has(STATUS_WORDS) && !heading.has(OTHER_STATUS);
        let signed = list.cells(at).all(|text| matches!(text, "+" | "-" | "?"))
            && list.cells(at).any(|text| text == "+");
        headed && column.distinct > 1 && share(&|text| state(text).is_none()) > 0.0
            || signed
            // A few notes among many may speak of anything.
            || share(&|text| may_clear(&Heading::new(text))) >= 0.1
    };
    let hint = || is_hinted().then_some(Likeness::Hint);
    let lettered =
        columns.values(at).all(|text| among(text, "S I R E s i r e")) && column.distinct > 1;
    let telling = share(&|text| lettered || state(text).is_some() || meanings.get(text).is_some());
    // A column of outcomes is about people who all had it.
    let unrecognised = share(&|text| words.state(text).is_none() && word(text) != "alive");
    let is_result =
        share(&|text| among(&word(text), "positive negative pos neg detected notdetected")) > 0.5;
    if telling > 0.0 && (says(false) || unrecognised > 0.0) {
        let fitting = !is_result || heading.has(FITTING) || heading.key.is_empty();
        let sure = telling > 0.5 && unrecognised == 0.0 && says(true) && fitting;
        // One "contact" among many notes means nothing.
        let some =
            telling >= 0.5 || column.distinct <= 8 && (telling >= 0.2 || heading.has(FITTING));
        let likeness = if sure { Likeness::Words } else { Likeness::SomeWords };
        return (sure || some).then_some(likeness).or_else(hint);
    }
    // A count or a code may be 0 or 1 in most rows too, and "f" may be a sex.
    let least = if column.kind.is_numeric() || columns.values(at).all(|text| text.len() == 1) {
        1.0
    } else {
        0.66
    };
    let divides = columns.rows.iter().any(|row| yes_or_no(row.get(at)) != Some(true));
    (share(&|text| yes_or_no(text).is_some()) >= least && divides)
        .then_some(Likeness::YesAndNo)
        .or_else(hint)
}

/// Whether a column called `state` is part of an address.
fn is_place(columns: &Columns, at: usize) -> bool {
    let of_address = "zip zipcode postcode city county country address district latitude";
    columns.typed[at].heading.is("state")
        && columns.find(|_, other| other.heading.has(of_address)).is_some()
}
