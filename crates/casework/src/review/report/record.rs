//! The part of the report that says what data was used.

use whotold_core::diffusion::State;
use whotold_core::graph::Node;
use whotold_formats::{CaseReport, ColumnRole, FileKind, FileReport};

use super::Page;
use crate::evidence::Origin;
use crate::review::Review;
use crate::words::{count, joined, people, percent, spelled};

/// The most rows of people, and of answers. The export has them all.
const ROWS: usize = 200;
/// The most items in a sentence.
const ITEMS: usize = 30;

fn state_in_words(state: State) -> &'static str {
    match state {
        State::Infected => "Has heard",
        State::Active => "Has heard, and still spreads it",
        State::Recovered => "Has heard, and no longer spreads it",
        State::Healthy => "Has not heard",
        State::Unknown => "Unknown",
    }
}

impl Review<'_> {
    pub(super) fn data_used(&self, page: &mut Page) {
        let (dossier, roster) = (self.dossier, self.dossier.roster());
        page.section("The data used");
        let Ok(summary) = dossier.summary() else { return };
        let unknown = summary.size.map_or(0, |size| size.unknown) as usize;
        let (everyone, heard) = (roster.graph.node_count(), summary.infected as usize);
        page.paragraph(&format!(
            "The record has {}, of whom {heard} have heard, {} have not, and {unknown} may have. It \
             has {}, a time for {}, and {}.",
            people(everyone),
            everyone - heard - unknown,
            count(roster.graph.edge_count(), "contact", "contacts"),
            people(self.times.len()),
            count(dossier.answers.len(), "answer", "answers"),
        ));
        if self.codes.is_none() {
            page.list("To keep in mind", &summary.warnings);
            let sentences = roster.import.as_deref().map(reading).unwrap_or_default();
            page.list("How the files were read, before any later change to the case", &sentences);
        } else if roster.import.is_some() || !summary.warnings.is_empty() {
            page.element("p", "small", "Notes on the record and on how its files were read are left out, since they may name people.");
        }
        self.people_table(page);
        self.answers_table(page);
    }

    fn people_table(&self, page: &mut Page) {
        let scene = &self.evidence.scene;
        let healthy = scene.snapshot().node_count() as Node..scene.node_count() as Node;
        let row = |node: Node| {
            let is_in = scene.is_infected(node);
            let state = if is_in { scene.snapshot().state(node) } else { State::Healthy };
            let mut words = state_in_words(state).to_owned();
            if state == State::Unknown {
                words += &format!(" ({} likely to have heard)", percent(self.story(node).infected));
            }
            let time = self.times.get(&node).copied().map(spelled).unwrap_or_default();
            vec![self.name(node), words, scene.degree(node).to_string(), time]
        };
        page.element("h4", "appendix", "Those who have heard or may have, and their contacts");
        let titles = ["Person", "State", "#Contacts", "Heard, on record"];
        let rows = self.ranking.iter().copied().chain(healthy).take(ROWS).map(row);
        page.table(&titles[..3 + usize::from(!self.times.is_empty())], rows);
        left_out(page, scene.node_count());
    }

    fn answers_table(&self, page: &mut Page) {
        let (answers, untrue) = (&self.dossier.answers, self.study.untrue(self.evidence));
        if answers.is_empty() {
            return;
        }
        let rows = answers.iter().take(ROWS).enumerate().map(|(place, answer)| {
            let doubt = untrue
                .get(&Origin::Recorded(place))
                .map_or("not counted".to_owned(), |&it| percent(it));
            let aside = self.dossier.set_aside(&answer.statement).unwrap_or_default();
            vec![format!("{}. {aside}", self.clause(&answer.statement)), doubt]
        });
        page.element("h4", "appendix", "What people said");
        page.table(&["Answer", "#Chance that it is untrue"], rows);
        left_out(page, answers.len());
    }
}

fn left_out(page: &mut Page, rows: usize) {
    if rows > ROWS {
        page.element(
            "p",
            "small",
            &format!("There are {} more, which the case’s export has.", rows - ROWS),
        );
    }
}

/// How the files of a case were read, in sentences.
pub fn reading(import: &CaseReport) -> Vec<String> {
    let mut sentences: Vec<String> = import.files.iter().map(file_in_words).collect();
    if !import.statuses.is_empty() {
        let words = import.statuses.iter().map(|status| {
            let word = if status.word.is_empty() {
                "a blank".to_owned()
            } else {
                format!("“{}”", status.word)
            };
            format!("{word} as “{}”", status.state.map_or("Unknown", state_in_words).to_lowercase())
        });
        sentences.push(format!("Statuses were read so: {}.", joined(words, ITEMS, "and")));
    }
    sentences.extend(import.dates.iter().map(|dates| dates.reason.clone()));
    if !import.matches.is_empty() {
        let pairs = import.matches.iter().map(|it| format!("“{}” for “{}”", it.written, it.id));
        sentences.push(format!("Names were matched: {}.", joined(pairs, ITEMS, "and")));
    }
    sentences.extend(import.warnings.iter().cloned());
    sentences
}

fn file_in_words(file: &FileReport) -> String {
    let kind = match file.file {
        FileKind::People => "Line list",
        FileKind::Contacts => "Contacts",
        FileKind::Answers => "Answers",
    };
    let name =
        file.name.iter().chain(&file.sheet).map(|name| format!(", “{name}”")).collect::<String>();
    let mut text = format!("{kind}{name}: {}.", count(file.rows as usize, "row", "rows"));
    let (unused, used): (Vec<_>, Vec<_>) =
        file.columns.iter().partition(|it| it.role == ColumnRole::None);
    if !used.is_empty() {
        let role = |role| serde_json::json!(role).as_str().unwrap_or_default().replace('_', " ");
        let used = used.iter().map(|column| format!("“{}” ({})", column.name, role(column.role)));
        text += &format!(" Used: {}.", joined(used, ITEMS, "and"));
    }
    if !unused.is_empty() {
        text += &format!(
            " Not used: {}.",
            joined(unused.iter().map(|it| format!("“{}”", it.name)), ITEMS, "and")
        );
    }
    text
}
