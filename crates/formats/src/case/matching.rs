//! Decides which names in the files of a case stand for the same person.
//!
//! A match that is all but certain is made and reported. One that is merely likely is asked about.

use hashbrown::{HashMap, HashSet};
use serde_json::json;
use whotold_core::error::{Code, Result, quoted};
use whotold_core::graph::{Graph, Node};

use super::directory::{Directory, Likeness, spelling};
use super::log::{Cases, Log, MOST_LISTED, choice, fault, question};
use super::options::{FileKind, NameMeaning};
use super::report::{FileChoice, FileProblem, MatchReason, NameMatch};
use super::rows::PersonRow;
use crate::cells::text::clean;
use crate::problem::listed;

/// Everyone so far, and the spellings that have been reported or asked about.
#[derive(Default)]
pub struct Matcher {
    pub directory: Directory,
    /// The people of the line list are the first so many.
    pub listed: usize,
    handled: HashSet<String>,
    matched: usize,
}

/// What a name's spelling, or the user's word on it, says of who is meant.
pub enum Spelt {
    Person(Node),
    /// The user says that it is nobody known so far.
    Separate,
    Unknown,
}

impl Matcher {
    /// Adds the people of the line list, and returns each row's.
    pub fn add_listed(&mut self, rows: &[PersonRow], log: &mut Log) -> Result<Vec<Node>> {
        let is_alias = |row: &PersonRow| matches!(log.options.names.get(&row.id), Some(NameMeaning::SameAs(id)) if *id != row.id);
        let (aliases, own): (Vec<usize>, Vec<usize>) =
            (0..rows.len()).partition(|&at| is_alias(&rows[at]));
        let mut nodes = vec![0; rows.len()];
        for at in own.into_iter().chain(aliases) {
            log.stop.check()?;
            let PersonRow { id, name, .. } = &rows[at];
            let meaning = log.options.names.get(id);
            let other = if let Some(NameMeaning::SameAs(other)) = meaning { other } else { id };
            nodes[at] = self.directory.with_id(other).unwrap_or_else(|| {
                let mut twins = self.directory.spelled(id);
                twins.retain(|&node| spelling(&self.directory.get(node).id) == spelling(id));
                if meaning.is_none() && !twins.is_empty() {
                    self.ask(id, &twins, FileKind::People, Some(rows[at].line), log);
                }
                self.directory.add(other, name)
            });
            if other != id {
                self.report(id, nodes[at], FileKind::People, MatchReason::Chosen, log);
            }
        }
        self.listed = self.directory.entries.len();
        Ok(nodes)
    }

    /// Looks a name up by the user's word and by its spelling. If several people are spelt so, it
    /// asks, and goes on with the first.
    pub fn spelt(&mut self, text: &str, file: FileKind, line: Option<u64>, log: &mut Log) -> Spelt {
        match log.options.names.get(text) {
            Some(NameMeaning::SameAs(id)) => {
                let node = self
                    .directory
                    .with_id(id)
                    .or_else(|| self.directory.spelled(id).first().copied());
                let node = node.unwrap_or_else(|| self.directory.add(id, ""));
                self.report(text, node, file, MatchReason::Chosen, log);
                return Spelt::Person(node);
            }
            Some(_) => return self.directory.with_id(text).map_or(Spelt::Separate, Spelt::Person),
            None => {}
        }
        let found = self.directory.spelled(text);
        match found[..] {
            [] => return Spelt::Unknown,
            [only] => self.report(text, only, file, MatchReason::Spelling, log),
            _ => self.ask(text, &found, file, line, log),
        }
        Spelt::Person(found[0])
    }

    /// Reports a match once, unless the person is called exactly so.
    pub fn report(
        &mut self,
        written: &str,
        node: Node,
        file: FileKind,
        reason: MatchReason,
        log: &mut Log,
    ) {
        let entry = self.directory.get(node);
        if written != entry.id && written != entry.name && self.handled.insert(written.to_owned()) {
            self.matched += 1;
            if log.report.matches.len() < MOST_LISTED {
                log.report.matches.push(NameMatch {
                    file,
                    written: written.to_owned(),
                    id: entry.id.clone(),
                    reason,
                });
            }
        }
    }

    /// Asks once whether a name is one of `candidates`.
    pub fn ask(
        &mut self,
        written: &str,
        candidates: &[Node],
        file: FileKind,
        line: Option<u64>,
        log: &mut Log,
    ) {
        if !self.handled.insert(written.to_owned()) {
            return;
        }
        let entries = || candidates.iter().take(20).map(|&node| self.directory.get(node));
        let mut choices: Vec<FileChoice> = entries()
            .map(|it| choice(it.called(), json!(NameMeaning::SameAs(it.id.clone()))))
            .collect();
        choices.push(choice("Someone else", json!(NameMeaning::Separate)));
        let called: Vec<String> = entries().map(|it| it.called()).collect();
        let which = if called.len() > 1 { "one of " } else { "" };
        let message = format!(
            "Is {} in {} the same person as {which}{}?",
            quoted(written),
            file.noun(),
            listed(&called)
        );
        let problem = question(file, message, "names", choices);
        log.add(FileProblem {
            keys: vec![written.to_owned()],
            lines: line.into_iter().collect(),
            ..problem
        });
    }

    /// Finds the person for each node of the contacts, adding those who are not listed.
    pub fn add_contacts(&mut self, graph: &Graph, log: &mut Log) -> Result<Vec<Node>> {
        const FILE: FileKind = FileKind::Contacts;
        let names: Vec<String> =
            graph.adjacency().nodes().map(|node| clean(&graph.id(node)).into_owned()).collect();
        let (mut people, mut open) = (vec![None; names.len()], Vec::new());
        let mut renamed = Cases::default();
        for (at, name) in names.iter().enumerate() {
            log.stop.check()?;
            match self.spelt(name, FILE, None, log) {
                Spelt::Person(node) => people[at] = Some(node),
                Spelt::Separate => {}
                Spelt::Unknown => open.push(at),
            }
            let by_label = graph
                .label(at as Node)
                .map(|label| self.directory.spelled(label))
                .unwrap_or_default();
            if people[at].is_some_and(|node| !by_label.is_empty() && !by_label.contains(&node)) {
                renamed.add(0, name);
            }
        }
        if renamed.count > 0 {
            log.warn(format!("These ids have one name in the contact list and another in the line list: {}. The ids were trusted.", listed(&renamed.texts)));
        }
        let present: HashSet<Node> = people.iter().flatten().copied().collect();
        let proposals = self.propose(graph, &names, &open, &present, log)?;
        for (person, claims) in proposals {
            for &(at, reason) in &claims {
                match reason.filter(|_| claims.len() == 1) {
                    Some(reason) => self.report(&names[at], person, FILE, reason, log),
                    None => self.ask(&names[at], &[person], FILE, None, log),
                }
                people[at] = Some(person);
            }
        }
        if self.listed > 0 && people.iter().flatten().all(|&node| node as usize >= self.listed) {
            self.refuse_strangers(&names, log);
        }
        let mut nodes = Vec::with_capacity(names.len());
        for (at, name) in names.iter().enumerate() {
            log.stop.check()?;
            // Spellings of someone who is not listed are one person too.
            let twin = || {
                self.directory
                    .spelled(name)
                    .first()
                    .copied()
                    .filter(|_| !log.options.names.contains_key(name))
            };
            let twin = people[at]
                .is_none()
                .then(twin)
                .flatten()
                .filter(|&node| node as usize >= self.listed);
            twin.inspect(|&node| self.report(name, node, FILE, MatchReason::Spelling, log));
            let known = people[at].or(twin).or_else(|| self.directory.with_id(name));
            nodes.push(known.unwrap_or_else(|| {
                self.directory.add(name, graph.label(at as Node).unwrap_or_default())
            }));
        }
        Ok(nodes)
    }

    /// For each listed person, the `open` nodes that may be them. A node has a reason if that alone
    /// would do for a match. `present` is the listed people whom the contacts name already.
    fn propose(
        &mut self,
        graph: &Graph,
        names: &[String],
        open: &[usize],
        present: &HashSet<Node>,
        log: &mut Log,
    ) -> Result<Vec<(Node, Claims)>> {
        let mut proposals: HashMap<Node, Claims> = HashMap::new();
        let mut near = Vec::new();
        for &at in open {
            log.stop.check()?;
            let label = graph.label(at as Node).map(clean);
            let by_label =
                label.as_ref().map(|label| self.directory.spelled(label)).unwrap_or_default();
            let found = match by_label.is_empty() {
                true => self
                    .directory
                    .alike(label.as_deref().unwrap_or(&names[at]))
                    .map(|(likeness, nodes)| (Some(likeness), nodes)),
                false => Some((None, by_label)),
            };
            let Some((likeness, candidates)) = found else { continue };
            let absent = candidates.iter().any(|node| !present.contains(node));
            let reason = match likeness {
                // "Maria Lopez" is not the "Maria" whom the contacts have too.
                Some(Likeness::Longer) if !absent => continue,
                Some(Likeness::Misspelt) if !absent => {
                    near.push(format!(
                        "{} and {}",
                        names[at],
                        self.directory.get(candidates[0]).called()
                    ));
                    continue;
                }
                Some(Likeness::Reordered) => Some(MatchReason::Spelling),
                Some(Likeness::Misspelt) => None,
                Some(_) => absent.then_some(MatchReason::Part),
                None => absent.then_some(MatchReason::Label),
            };
            match candidates[..] {
                [only] => proposals.entry(only).or_default().push((at, reason)),
                _ => self.ask(&names[at], &candidates, FileKind::Contacts, None, log),
            }
        }
        if !near.is_empty() {
            log.warn(format!(
                "These names in the contact list are nearly the same, and were kept apart: {}.",
                listed(&near)
            ));
        }
        let mut proposals: Vec<_> = proposals.into_iter().collect();
        proposals.sort_by_key(|(person, _)| *person);
        Ok(proposals)
    }

    fn refuse_strangers(&self, names: &[String], log: &mut Log) {
        let ids: Vec<&str> =
            self.directory.entries.iter().take(3).map(|entry| entry.id.as_str()).collect();
        let message = format!(
            "Nobody in the line list is in the contact list. The first has {}, and the second {}. \
             Check which columns name the people.",
            listed(&ids),
            listed(&names[..names.len().min(3)])
        );
        log.add(FileProblem {
            code: Code::UnknownNode,
            option: Some("people.roles".to_owned()),
            ..fault(FileKind::Contacts, message)
        });
    }

    /// Warns of what the report's list of matches leaves out.
    pub fn finish(&self, log: &mut Log) {
        if self.matched > MOST_LISTED {
            log.warn(format!(
                "{} spellings were matched to people, of which the first {MOST_LISTED} are listed.",
                self.matched
            ));
        }
        if self.directory.is_exhausted() {
            log.warn("There were too many names to compare them all, so some were matched only by their spelling.".to_owned());
        }
    }
}

/// Nodes of the contacts, each with the reason that would match it to a listed person.
type Claims = Vec<(usize, Option<MatchReason>)>;
