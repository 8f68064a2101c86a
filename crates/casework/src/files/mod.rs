//! Starts a case from files: an investigator's own, or one that whotold wrote.

mod download;
mod export;
mod sorting;

use std::sync::Arc;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::{Map, Value, json};
use whotold_core::diffusion::State;
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::input;
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;
use whotold_formats::{CaseFile, CaseFiles, CaseOptions, CaseRecord, Statement, read_case};

pub use download::OldDownload;
pub use export::Export;
use sorting::sort_files;

use crate::dossier::Dossier;
use crate::roster::{Person, Roster};
use crate::settings::{Changes, Settings};
use crate::statement::NewAnswer;

/// How to read the files of a case, and what to assume of it.
#[derive(Clone, Debug, Default)]
pub struct FileSettings {
    /// How to read the files.
    pub options: CaseOptions,
    /// What to assume in place of [`Settings::real_life`], or of what an export assumes.
    pub changes: Changes,
}

impl FileSettings {
    /// Reads one JSON object that has the fields of both parts. `others` belongs to both.
    pub fn of(fields: Map<String, Value>) -> Result<Self> {
        let known = json!(CaseOptions::default());
        let (options, mut changes): (Map<_, _>, Map<_, _>) =
            fields.into_iter().partition(|(name, _)| known.get(name).is_some());
        changes.extend(options.get("others").map(|others| ("others".to_owned(), others.clone())));
        let changes = input::from_value(changes.into()).map_err(|mut error: Error| {
            if error.code == Code::UnknownField && error.detail.contains("`add_tellers`") {
                let names = known.as_object().into_iter().flat_map(Map::keys);
                error.detail.extend(names.map(|name| format!(", `{name}`")));
            }
            error
        })?;
        Ok(Self { options: input::from_value(options.into())?, changes })
    }
}

/// Reads a line list, with its contacts and answers if there are any, into a case that a spread
/// could have produced. A refusal has the `import` report so far, and any `problems` of the files.
pub fn read_files(
    files: CaseFiles,
    settings: &FileSettings,
    limits: &Limits,
    stop: &Stop,
) -> Result<Dossier> {
    let record = read_case(files, &settings.options, limits, stop)?;
    let report = record.report.clone();
    of_record(record, settings, limits, stop).map_err(|error| error.with("import", json!(report)))
}

fn of_record(
    CaseRecord { graph, people, others, answers, report }: CaseRecord,
    FileSettings { options, changes }: &FileSettings,
    limits: &Limits,
    stop: &Stop,
) -> Result<Dossier> {
    let mut usual = Settings { others, ..Settings::real_life() };
    usual.spread.weights = graph.is_weighted();
    // A file's arrows may mean "follows" or "wrote to", so they count only on request.
    usual.spread.directed = graph.is_directed() && options.contacts.directed == Some(true);
    // Inference needs one known case. If the list has none, those who say so are taken at their word.
    let has_case = people.iter().any(|person| person.state.is_case());
    let claims =
        answers.iter().filter(|it| !has_case && it.statement == Statement::State(Some(true)));
    let claimants: hashbrown::HashSet<_> = claims.map(|answer| answer.person.clone()).collect();
    let people = people.iter().filter_map(|person| {
        let state = if claimants.contains(&*person.id) { State::Infected } else { person.state };
        Some(Person { node: graph.find(&person.id)?, state, time: person.time })
    });
    let people = people.collect();
    let roster = Roster { import: Some(Arc::new(report)), ..Roster::new(Arc::new(graph), people) };
    let answers: Vec<_> =
        answers.into_iter().map(|it| NewAnswer::of_file(it.person, it.statement)).collect();
    assemble(roster, usual, changes, &answers, limits, stop)
}

fn assemble(
    roster: Roster,
    usual: Settings,
    changes: &Changes,
    answers: &[NewAnswer],
    limits: &Limits,
    stop: &Stop,
) -> Result<Dossier> {
    let mut dossier = Dossier::new(roster, usual.changed(changes)?, limits)?;
    dossier.adopt(answers, limits)?;
    dossier.name_suspects(changes, limits)?;
    dossier.check(0, stop).map(|()| dossier)
}

/// The files that a user hands in.
#[derive(Clone, Debug, Default)]
pub struct Submission {
    /// The line list.
    pub people: Option<CaseFile>,
    /// The contacts.
    pub contacts: Option<CaseFile>,
    /// The answers.
    pub answers: Option<CaseFile>,
    /// A case that whotold saved, in place of all other files.
    pub case: Option<CaseFile>,
    /// Files whose parts are to be detected.
    pub unlabelled: Vec<CaseFile>,
}

/// What a [`Submission`] turned out to be.
pub enum Opened {
    /// A whole case.
    Case(Box<Dossier>),
    /// A file that names its graph, which the caller may be able to supply.
    Download(Box<OldDownload>),
}

impl Submission {
    /// Reads the files, whichever kind they are.
    pub fn open(self, settings: &FileSettings, limits: &Limits, stop: &Stop) -> Result<Opened> {
        let Self { people, contacts, answers, case, unlabelled } = self;
        let given = [people, contacts, answers];
        let mut others = given.iter().flatten().chain(&unlabelled);
        let count = others.clone().count() + usize::from(case.is_some());
        match case.as_ref().or_else(|| others.find(|file| Marks::of(&file.bytes).is_some())) {
            Some(_) if count > 1 => {
                Err(Error::invalid("a saved case is opened by itself, with no other file"))
            }
            Some(saved) => open_saved(&saved.bytes, &settings.changes, limits, stop),
            None => {
                let files = sort_files(given, unlabelled, limits, stop)?;
                read_files(files, settings, limits, stop).map(Box::new).map(Opened::Case)
            }
        }
    }
}

/// The members by which the two kinds are known.
#[derive(Deserialize)]
struct Marks {
    format: Option<Value>,
    investigation: Option<IgnoredAny>,
    posterior: Option<IgnoredAny>,
}

impl Marks {
    fn of(bytes: &[u8]) -> Option<Self> {
        let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes).trim_ascii_start();
        let marks: Self = serde_json::from_slice(bytes).ok().filter(|_| bytes.starts_with(b"{"))?;
        (marks.is_export() || marks.investigation.and(marks.posterior).is_some()).then_some(marks)
    }

    fn is_export(&self) -> bool {
        self.format.as_ref().is_some_and(|format| format == export::FORMAT)
    }
}

fn open_saved(bytes: &[u8], changes: &Changes, limits: &Limits, stop: &Stop) -> Result<Opened> {
    // Each takes some tens of bytes of memory, so they are counted before any is built.
    let marks = |mark: u8| bytes.iter().filter(|&&byte| byte == mark).count() as u64;
    within("the number of its objects", marks(b'{'), "graph_nodes", limits.graph_nodes)?;
    within("the number of its lists", marks(b'['), "graph_edges", limits.graph_edges)?;
    match Marks::of(bytes) {
        Some(marks) if marks.is_export() => {
            let export: Export = input::from_json(bytes)?;
            export.open(changes, limits, stop).map(Box::new).map(Opened::Case)
        }
        Some(_) => input::from_json(bytes).map(Opened::Download),
        None => {
            let format = quoted(export::FORMAT);
            let detail = format!(
                "the file is no saved case, or is cut off; an export is JSON whose format is {format}"
            );
            Err(Error::new(Code::UnreadableFile, detail))
        }
    }
}
