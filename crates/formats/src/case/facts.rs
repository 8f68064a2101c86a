//! Joins the rows of a case into one state and time for each person, and one list of answers.

use hashbrown::{HashMap, HashSet};
use whotold_core::error::Result;
use whotold_core::graph::Node;
use whotold_core::limits::within;

use super::interviews::AnswerRow;
use super::log::{Cases, Log, fault};
use super::matching::Matcher;
use super::options::FileKind;
use super::record::{CaseAnswer, Statement, Teller};
use super::rows::PersonRow;
use super::tellers::{Mention, Mentions, Named};
use crate::cells::words::{NoName, PersonState};
use crate::lists::statements::{Asked, yes_no_or_silence};
use crate::time::Time;

/// What the files say, by the people's numbers in the directory.
#[derive(Default)]
pub struct Facts {
    /// The state and time of each listed person.
    pub listed: Vec<(PersonState, Option<Time>)>,
    /// The people who are not listed, but tell or answer, in the order in which they came up.
    pub involved: Vec<Node>,
    pub answers: Vec<CaseAnswer>,
    /// The pairs from columns of contacts, and each teller with whom they told.
    pub contacts: Vec<[Node; 2]>,
    pub told: Vec<[Node; 2]>,
}

pub struct Joiner<'j, 'l> {
    matcher: &'j mut Matcher,
    log: &'j mut Log<'l>,
    facts: Facts,
    mentions: Mentions,
    involved: HashSet<Node>,
    /// The tellers of the line list, so that the list of answers does not count them again.
    recorded: HashSet<(Node, Teller)>,
    /// Rows that say something odd, by what the report says of them.
    notes: Vec<(&'static str, Cases)>,
    /// By file, the answers that are not yes or no though they must be.
    unreadable: [Cases; 3],
    /// The answers that do not come from one person.
    askers: Cases,
}

impl<'j, 'l> Joiner<'j, 'l> {
    pub fn new(matcher: &'j mut Matcher, log: &'j mut Log<'l>) -> Self {
        let (facts, involved, recorded, notes, unreadable, askers) = Default::default();
        let mentions = Mentions::new(matcher);
        Self { matcher, log, facts, mentions, involved, recorded, notes, unreadable, askers }
    }

    fn note(&mut self, what: &'static str, line: u64, person: Node) {
        let at =
            self.notes.iter().position(|(known, _)| *known == what).unwrap_or(self.notes.len());
        self.notes.extend((at == self.notes.len()).then(|| (what, Cases::default())));
        self.notes[at].1.add(line, &self.matcher.directory.get(person).id);
    }

    fn is_healthy(&self, person: Node) -> bool {
        self.facts
            .listed
            .get(person as usize)
            .is_some_and(|(state, _)| *state == PersonState::Healthy)
    }

    fn involve(&mut self, person: Node) {
        if person as usize >= self.matcher.listed && self.involved.insert(person) {
            self.facts.involved.push(person);
        }
    }

    /// Takes in the line list: `people` and `times` are by row.
    pub fn add_rows(
        &mut self,
        rows: &[PersonRow],
        people: &[Node],
        times: &[Option<Time>],
    ) -> Result<()> {
        self.add_states(rows, people, times);
        // Someone with a row for each possible teller has one answer with them all.
        let mut tellers: HashMap<Node, Vec<Named>> = HashMap::new();
        for (row, &person) in rows.iter().zip(people) {
            let cell = |text| Mention {
                text,
                outbreak: &row.outbreak,
                file: FileKind::People,
                line: row.line,
            };
            for text in &row.contacts {
                if let Named::People(others) =
                    self.mentions.read(cell(text), self.matcher, self.log)?
                {
                    self.facts.contacts.extend(others.into_iter().map(|other| [person, other]));
                }
            }
            for text in &row.tellers {
                tellers.entry(person).or_default().push(self.mentions.read(
                    cell(text),
                    self.matcher,
                    self.log,
                )?);
            }
            if !row.confession.is_empty() {
                self.yes_or_no(
                    person,
                    &row.confession,
                    Statement::Identity,
                    FileKind::People,
                    row.line,
                )?;
            }
        }
        for (row, &person) in rows.iter().zip(people) {
            let Some(named) = tellers.remove(&person) else { continue };
            let mut seen = HashSet::new();
            let nodes = named
                .iter()
                .flat_map(|it| if let Named::People(nodes) = it { &nodes[..] } else { &[] });
            let nodes: Vec<Node> = nodes.copied().filter(|node| seen.insert(*node)).collect();
            let word = named.into_iter().find(|it| *it != Named::Word(NoName::Blank));
            if let Some(named) = if nodes.is_empty() { word } else { Some(Named::People(nodes)) } {
                self.direction(person, named, FileKind::People, row.line)?;
            }
        }
        Ok(())
    }

    fn add_states(&mut self, rows: &[PersonRow], people: &[Node], times: &[Option<Time>]) {
        let mut listed = vec![None; self.matcher.listed];
        let mut clashes = Cases::default();
        for ((row, &person), &time) in rows.iter().zip(people).zip(times) {
            let Some((state, known)) = listed[person as usize].replace((row.state, time)) else {
                continue;
            };
            let differ = |a: PersonState, b: PersonState| {
                a != b && a != PersonState::Unknown && b != PersonState::Unknown
            };
            let renamed = !row.name.is_empty()
                && row.name != row.id
                && row.name != self.matcher.directory.get(person).name;
            if differ(state, row.state)
                || known.zip(time).is_some_and(|(a, b)| a != b)
                || renamed && !self.log.options.names.contains_key(&row.id)
            {
                clashes.add(row.line, &row.id);
            }
            self.note(
                "These people have several rows in the line list, which were joined",
                row.line,
                person,
            );
            listed[person as usize] = Some((
                if state == PersonState::Unknown { row.state } else { state },
                known.or(time),
            ));
        }
        let what = "Some people are in the line list twice, with another status, time or name. Give each person one row and an id of their own";
        self.log.add_for(&clashes, fault(FileKind::People, what.to_owned()));
        self.facts.listed =
            listed.into_iter().map(|known| known.unwrap_or((PersonState::Unknown, None))).collect();
        for ((row, &person), _) in
            rows.iter().zip(people).zip(times).filter(|(_, time)| time.is_some())
        {
            match self.facts.listed[person as usize].0 {
                PersonState::Healthy => {
                    self.facts.listed[person as usize].1 = None;
                    self.note(
                        "These people are listed as not having it, so their times were not used",
                        row.line,
                        person,
                    );
                }
                PersonState::Unknown => self.note(
                    "These people have a time, which was kept, though their status is unknown",
                    row.line,
                    person,
                ),
                _ => {}
            }
        }
    }

    /// Takes in the list of answers. `times` has an entry for each answer to "When did you hear?".
    pub fn add_answers(&mut self, rows: &[AnswerRow], times: &[Option<Time>]) -> Result<()> {
        const FILE: FileKind = FileKind::Answers;
        let mut times = times.iter().copied();
        for AnswerRow { line, person, asked, text } in rows {
            let cell = |text| Mention { text, outbreak: "", file: FILE, line: *line };
            let time = if *asked == Asked::Time { times.next().flatten() } else { None };
            let person = match self.mentions.read(cell(person), self.matcher, self.log)? {
                Named::People(people) if people.len() == 1 => people[0],
                _ => {
                    self.askers.add(*line, person);
                    continue;
                }
            };
            match asked {
                Asked::Identity => {
                    self.yes_or_no(person, text, Statement::Identity, FILE, *line)?
                }
                Asked::State => self.yes_or_no(person, text, Statement::State, FILE, *line)?,
                Asked::Time => self.answer(person, Statement::Time(time), FILE, *line)?,
                Asked::Direction => match self.mentions.read(cell(text), self.matcher, self.log)? {
                    Named::Word(NoName::Blank) => {
                        self.direction(person, Named::Word(NoName::Declined), FILE, *line)?
                    }
                    named => self.direction(person, named, FILE, *line)?,
                },
            }
        }
        Ok(())
    }

    fn yes_or_no(
        &mut self,
        person: Node,
        text: &str,
        statement: fn(Option<bool>) -> Statement,
        file: FileKind,
        line: u64,
    ) -> Result<()> {
        match yes_no_or_silence(text) {
            Ok(answer) => return self.answer(person, statement(answer), file, line),
            Err(_) => self.unreadable[file as usize].add(line, text),
        }
        Ok(())
    }

    fn direction(&mut self, person: Node, named: Named, file: FileKind, line: u64) -> Result<()> {
        let teller = match named {
            Named::Word(NoName::Blank | NoName::Declined) => Teller::Declined,
            Named::Word(NoName::Nobody) => Teller::Nobody,
            Named::Word(NoName::Outsider) => Teller::Outsider,
            Named::Word(NoName::Myself) => {
                self.note("These people name themselves as their teller, which was recorded as saying that they started it", line, person);
                return self.answer(person, Statement::Identity(Some(true)), file, line);
            }
            Named::People(mut tellers) => {
                tellers.retain(|&teller| teller != person);
                self.facts.told.extend(tellers.iter().map(|&teller| [teller, person]));
                let heard_from = if self.is_healthy(person) { &[] } else { &tellers[..] };
                for &teller in heard_from {
                    self.involve(teller);
                    if self.is_healthy(teller) {
                        self.note("These people are named as tellers, though they are listed as not having it", line, teller);
                    }
                }
                let mut ids: Vec<String> =
                    tellers.iter().map(|&it| self.matcher.directory.get(it).id.clone()).collect();
                match ids.len() {
                    0 => {
                        self.note(
                            "These people are their own teller, which was read as having none",
                            line,
                            person,
                        );
                        Teller::Nobody
                    }
                    1 => Teller::Person(ids.remove(0)),
                    _ => Teller::OneOf(ids),
                }
            }
        };
        match file {
            FileKind::People => drop(self.recorded.insert((person, teller.clone()))),
            _ if self.recorded.remove(&(person, teller.clone())) => {
                self.note(
                    "These answers repeat the line list's teller, and were counted once",
                    line,
                    person,
                );
                return Ok(());
            }
            _ => {}
        }
        self.answer(person, Statement::Direction(teller), file, line)
    }

    fn answer(
        &mut self,
        person: Node,
        statement: Statement,
        file: FileKind,
        line: u64,
    ) -> Result<()> {
        if self.is_healthy(person) && !matches!(statement, Statement::State(_)) {
            let what = match statement {
                Statement::Direction(Teller::Person(_) | Teller::OneOf(_)) => {
                    "These people are listed as not having it, so their tellers became contacts and no answers"
                }
                _ => "These people are listed as not having it, so their answers were not used",
            };
            self.note(what, line, person);
            return Ok(());
        }
        self.involve(person);
        let person = self.matcher.directory.get(person).id.clone();
        self.facts.answers.push(CaseAnswer { person, statement, file, line });
        within(
            "the number of answers",
            self.facts.answers.len() as u64,
            "answers",
            self.log.limits.answers,
        )
    }

    pub fn finish(self) -> Facts {
        let Self { log, facts, mentions, notes, unreadable: [people, _, answers], askers, .. } =
            self;
        mentions.finish(log);
        notes.iter().for_each(|(what, cases)| log.warn_of(what, cases));
        for (file, cases) in [(FileKind::People, people), (FileKind::Answers, answers)] {
            log.add_for(
                &cases,
                fault(
                    file,
                    format!(
                        "Some answers in {} must be yes, no or blank, and are not",
                        file.noun()
                    ),
                ),
            );
        }
        let what =
            "Some rows of the list of answers do not name one person as the one who was asked";
        log.add_for(&askers, fault(FileKind::Answers, what.to_owned()));
        facts
    }
}
