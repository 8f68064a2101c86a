//! Reads the cells that name other people: a teller, "A or B", a list of contacts, or nobody.

use hashbrown::HashMap;
use serde_json::json;
use whotold_core::error::Result;
use whotold_core::graph::Node;
use whotold_core::limits::within;

use super::directory::{Entry, Likeness};
use super::log::{Cases, Log, choice, question};
use super::matching::{Matcher, Spelt};
use super::options::{FileKind, NameMeaning};
use super::report::{FileProblem, MatchReason};
use super::rows::tidy;
use crate::cells::names::{LIST_MARKS, split_names};
use crate::cells::text::{among, check_name, is_digits};
use crate::cells::words::{NoName, no_name, word};

/// Words with which people hedge a name.
const HEDGES: &str = "maybe probably possibly perhaps either likely i think";

/// Words that show a phrase to be no name.
const PROSE: &str = "a an the my his her their our someone somebody some in at on from by of not no \
    else other friend friends colleague colleagues family neighbour neighbor boss work meeting \
    email everyone everybody people overheard rumor rumour gossip grapevine group chat slack teams \
    whatsapp telegram phone kitchen canteen cafeteria lunch office school hospital funeral market \
    wedding party church household home hr management several multiple various";

/// More names than this in one cell are a text, or a whole roster.
const MOST_NAMES: usize = 1000;

/// Whom a cell names.
#[derive(Clone, Debug, PartialEq)]
pub enum Named {
    People(Vec<Node>),
    Word(NoName),
}

/// A cell and where it is.
#[derive(Clone, Copy)]
pub struct Mention<'a> {
    pub text: &'a str,
    /// What is put in front of ids in this row's outbreak.
    pub outbreak: &'a str,
    pub file: FileKind,
    pub line: u64,
}

#[derive(Default)]
pub struct Mentions {
    /// What each text has been found to name. `None` is for one that is being asked about.
    known: HashMap<String, Option<Named>>,
    /// By file, the texts that are neither names nor known words.
    unclear: [Cases; 3],
    /// Cells such as `0` that were taken for no teller.
    codes: Cases,
    /// How many people all cells so far have named.
    count: u64,
    style: Style,
}

/// What all the names in the line list have in common. A new name that lacks it, such as `market`
/// among codes or `Lift` among full names, is more likely a place than a person.
#[derive(Default)]
struct Style {
    coded: bool,
    spaced: bool,
    capitalised: bool,
    /// No id has a digit, so a bare number is more likely a row or a count than a person.
    lettered: bool,
}

impl Style {
    fn of(name: &str) -> Self {
        Self {
            coded: name.contains(char::is_numeric),
            spaced: name.contains(' '),
            capitalised: !name.starts_with(char::is_lowercase),
            lettered: false,
        }
    }

    fn shared_by(listed: &[Entry]) -> Self {
        let all = |has: fn(Self) -> bool| {
            let shown = |it: &Entry| if it.name.is_empty() { &it.id } else { &it.name }.clone();
            listed.len() > 1 && listed.iter().all(|it| has(Self::of(&shown(it))))
        };
        Self {
            coded: all(|it| it.coded),
            spaced: all(|it| it.spaced && !it.coded),
            capitalised: all(|it| it.capitalised),
            lettered: listed.len() > 1 && listed.iter().all(|it| !Self::of(&it.id).coded),
        }
    }

    /// Any code but such a number fits, as it may be the id of someone who is not listed.
    fn fits(&self, name: &str) -> bool {
        if self.lettered && is_digits(name) {
            return false;
        }
        let own = Self::of(name);
        own.coded || !self.coded && own.spaced >= self.spaced && own.capitalised >= self.capitalised
    }
}

impl Mentions {
    /// For the cells of a case whose line list the matcher has.
    pub fn new(matcher: &Matcher) -> Self {
        let style = Style::shared_by(&matcher.directory.entries[..matcher.listed]);
        Self { style, ..Self::default() }
    }

    /// Whom a cell names. Someone who is in no file so far is added.
    pub fn read(&mut self, cell: Mention, matcher: &mut Matcher, log: &mut Log) -> Result<Named> {
        log.stop.check()?;
        let key = format!("{}{}", cell.outbreak, cell.text);
        let named = match self.known.get(&key) {
            Some(named) => named.clone(),
            None => {
                let named = self.resolve(cell, matcher, log);
                within(
                    "the number of people",
                    matcher.directory.entries.len() as u64,
                    "infected",
                    log.limits.infected,
                )?;
                self.known.insert(key, named.clone());
                named
            }
        };
        if let Some(Named::People(people)) = &named {
            self.count += people.len() as u64;
            within(
                "the number of names in cells",
                self.count,
                "graph_edges",
                log.limits.graph_edges,
            )?;
        }
        Ok(named.unwrap_or_else(|| {
            self.unclear[cell.file as usize].add(cell.line, &tidy(cell.text));
            Named::Word(NoName::Blank)
        }))
    }

    fn resolve(&mut self, cell: Mention, matcher: &mut Matcher, log: &mut Log) -> Option<Named> {
        let text = tidy(cell.text);
        match log.options.names.get(&text) {
            Some(NameMeaning::Outsider) => return Some(Named::Word(NoName::Outsider)),
            Some(NameMeaning::Nobody) => return Some(Named::Word(NoName::Nobody)),
            Some(NameMeaning::Declined) => return Some(Named::Word(NoName::Declined)),
            _ => {}
        }
        if let Some(node) = spelt(&text, cell, matcher, log) {
            return Some(Named::People(vec![node]));
        }
        if matches!(text.as_str(), "0" | "-1" | "-9" | "-99") {
            self.codes.add(cell.line, &text);
            return Some(Named::Word(NoName::Blank));
        }
        if let Some(word) = no_name(&text) {
            return Some(Named::Word(word));
        }
        // "Garcia, Maria" is one person, whom a comma must not split.
        let bare = without_remarks(&without_brackets_round_or(cell.text));
        let is_whole = matches!(matcher.directory.alike(&bare), Some((Likeness::Reordered, _)))
            || !matcher.directory.spelled(&tidy(&bare)).is_empty();
        let marks: Vec<&str> = LIST_MARKS[..LIST_MARKS.len() - 1]
            .iter()
            .chain(&[" OR ", " oder ", " ou "])
            .copied()
            .collect();
        let mut parts = if is_whole { vec![bare.as_str()] } else { split_names(&bare, &marks) };
        // Codes such as "P1 P2" need no more than a space.
        if parts.len() == 1
            && !is_whole
            && bare.split_whitespace().all(|part| {
                matcher.directory.with_id(part).is_some() && part.contains(char::is_numeric)
            })
        {
            parts = bare.split_whitespace().collect();
        }
        let parts: Vec<String> = parts
            .into_iter()
            .take(MOST_NAMES + 1)
            .map(|part| tidy(&without_remarks(part)))
            .collect();
        let may_be_someone = |part: &String| {
            !matcher.directory.spelled(part).is_empty()
                || log.options.names.contains_key(part)
                || looks_like_a_name(part)
                    && no_name(part).is_none()
                    && (self.style.fits(part) || matcher.directory.alike(part).is_some())
        };
        if parts.is_empty() || parts.len() > MOST_NAMES || !parts.iter().all(may_be_someone) {
            return None;
        }
        let mut nodes = Vec::new();
        for part in &parts {
            let node = spelt(part, cell, matcher, log)
                .unwrap_or_else(|| by_likeness(part, cell, matcher, log));
            nodes.extend(Some(node).filter(|node| !nodes.contains(node)));
        }
        if parts.len() == 1 && parts[0] != text {
            matcher.report(&text, nodes[0], cell.file, MatchReason::Remark, log);
        }
        Some(Named::People(nodes))
    }

    /// Asks one question of all the texts that are no names.
    pub fn finish(self, log: &mut Log) {
        log.warn_of("These numbers are nobody's id, and were taken to name no one", &self.codes);
        for (file, cases) in
            [FileKind::People, FileKind::Contacts, FileKind::Answers].into_iter().zip(self.unclear)
        {
            let meanings = [
                ("They will not or cannot say who", NameMeaning::Declined),
                ("Someone outside the contacts", NameMeaning::Outsider),
                ("Nobody", NameMeaning::Nobody),
                ("A person who is called so", NameMeaning::Separate),
            ];
            let choices = meanings.map(|(label, meaning)| choice(label, json!(meaning))).to_vec();
            let message = format!(
                "Some cells in {} should name a person, and name nobody who is known. Say what each means",
                file.noun()
            );
            log.add_for(
                &cases,
                FileProblem {
                    keys: cases.texts.clone(),
                    ..question(file, message, "names", choices)
                },
            );
        }
    }
}

/// The person who is spelt so, in the row's own outbreak if there are several.
fn spelt(name: &str, cell: Mention, matcher: &mut Matcher, log: &mut Log) -> Option<Node> {
    let scoped = format!("{}{name}", cell.outbreak);
    match matcher.directory.with_id(&scoped).filter(|_| !log.options.names.contains_key(name)) {
        Some(node) => Some(node),
        None => match matcher.spelt(name, cell.file, Some(cell.line), log) {
            Spelt::Person(node) => Some(node),
            Spelt::Separate => Some(
                matcher
                    .directory
                    .with_id(&scoped)
                    .unwrap_or_else(|| matcher.directory.add(&scoped, "")),
            ),
            Spelt::Unknown => None,
        },
    }
}

/// The one person whom a part of a name fits, or the first of those asked about, or a new person.
fn by_likeness(name: &str, cell: Mention, matcher: &mut Matcher, log: &mut Log) -> Node {
    let Some((likeness, candidates)) = matcher.directory.alike(name) else {
        return matcher.directory.add(&format!("{}{name}", cell.outbreak), "");
    };
    match (likeness, &candidates[..]) {
        (Likeness::Reordered, &[only]) => {
            matcher.report(name, only, cell.file, MatchReason::Spelling, log)
        }
        (Likeness::Shorter, &[only]) => {
            matcher.report(name, only, cell.file, MatchReason::Part, log)
        }
        _ => matcher.ask(name, &candidates, cell.file, Some(cell.line), log),
    }
    candidates[0]
}

/// `Ben or Ada` for `Ben (or Ada)`, whose brackets hold a second name and no remark.
fn without_brackets_round_or(text: &str) -> String {
    match text.strip_suffix(')').and_then(|text| text.split_once(" (or ")) {
        Some((first, second)) => format!("{first} or {second}"),
        None => text.to_owned(),
    }
}

/// A cell without a remark in brackets at its end, a question mark, or words such as `probably`.
fn without_remarks(text: &str) -> String {
    let text = text.split_once(" (").filter(|_| text.ends_with(')')).map_or(text, |(name, _)| name);
    let mut words: Vec<&str> = text.trim_end_matches(['?', ' ']).split(' ').collect();
    let hedges =
        words.iter().take_while(|text| among(&word(text), HEDGES) && !text.ends_with('.')).count();
    words.drain(..hedges.min(words.len() - 1));
    words.join(" ")
}

/// Whether a text could be someone's name or id, and is no phrase such as `someone at work`.
fn looks_like_a_name(text: &str) -> bool {
    let words: Vec<&str> = text.split(' ').collect();
    // An initial, as in "A. Lee", is no article.
    let is_prose = |text: &&str| {
        among(&word(text), PROSE) && !text.ends_with('.') && (words.len() > 1 || text.len() > 2)
    };
    let is_code = words.len() == 1 && (is_digits(text) || text.contains(char::is_numeric));
    text.len() <= 100
        && words.len() <= 4
        && check_name(text).is_ok()
        && (is_code || !words.iter().any(is_prose))
}
