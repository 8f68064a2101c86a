//! `whotold investigate`.

use std::fmt::Write as _;
use std::path::{Path, PathBuf};

use serde_json::{Map, Value, json};
use whotold_casework::{
    Dossier, FileSettings, Finding, Opened, Review, Sensitivity, Study, Submission, percent,
};
use whotold_core::error::{Error, Result, quoted};
use whotold_core::graph::Network;
use whotold_core::inference::posterior::analyze;
use whotold_core::input;
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;
use whotold_core::strategy::{adaptive, check_effort};
use whotold_formats::{CaseFile, FileProblem};

use super::files::{read, write};
use super::print;

/// How many questions are suggested, and how many people the printed ranking has.
const QUESTIONS: usize = 3;
const RANKED: usize = 10;

#[derive(clap::Args)]
pub struct Investigate {
    /// A line list, and perhaps contacts and answers, in any order; or one exported case
    #[arg(value_name = "FILE", required_unless_present_any = ["people", "case"])]
    files: Vec<PathBuf>,
    /// The line list, if it should not be detected
    #[arg(long, value_name = "FILE")]
    people: Option<PathBuf>,
    /// The contacts, likewise
    #[arg(long, value_name = "FILE")]
    contacts: Option<PathBuf>,
    /// The answers, likewise
    #[arg(long, value_name = "FILE")]
    answers: Option<PathBuf>,
    /// An exported case, likewise
    #[arg(long, value_name = "FILE")]
    case: Option<PathBuf>,
    /// How to read the files and what to assume: JSON, or a file of it
    #[arg(long, value_name = "JSON")]
    settings: Option<String>,
    /// One setting, such as date_order=day_first or spread.model=sir. It may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// Where to write the report
    #[arg(
        long,
        short,
        visible_alias = "report",
        value_name = "FILE",
        default_value = "report.html"
    )]
    out: PathBuf,
    /// Replace the names in the report with codes. The code Pn is the person of rank n
    #[arg(long)]
    codes: bool,
    /// Also write the whole case as one file, which a server can import
    #[arg(long, value_name = "FILE")]
    export: Option<PathBuf>,
    /// Leave out the checks under other models and without single answers, which take the longest
    #[arg(long)]
    no_checks: bool,
    /// How long to sample, as a multiple of the default
    #[arg(long, default_value_t = 1.0)]
    effort: f64,
    /// Print all results as one line of JSON
    #[arg(long)]
    json: bool,
}

impl Investigate {
    pub fn execute(self) -> Result<()> {
        let (limits, stop) = (Limits::default(), Stop::default());
        check_effort(self.effort, &limits)?;
        let dossier = self.open(&limits, &stop).map_err(with_remedies)?;
        let (evidence, summary) = (dossier.evidence()?, dossier.summary()?);
        let import = dossier.roster().import.as_deref();
        if !self.json {
            import
                .iter()
                .flat_map(|import| whotold_casework::reading(import))
                .for_each(|line| eprintln!("{line}"));
            summary.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
        }
        if let Some(path) = &self.export {
            write(path, &serde_json::to_vec(&dossier.export()).map_err(Error::internal)?)?;
        }
        let (case, seed) = (evidence.case(), evidence.seed);
        let analysis = analyze(case, self.effort, seed, &stop)?;
        let name = |node| evidence.label(node).unwrap_or_else(|| evidence.id(node));
        let asking = adaptive::Settings::for_case(&case).with_effort(self.effort);
        let advice = adaptive::advice(&analysis, asking, None, QUESTIONS, &name, seed, &stop)?;
        let study = Study::of(&analysis, self.effort);
        let conclude = |review: &Review| -> Result<(Finding, Option<Sensitivity>)> {
            let checks = (!self.no_checks).then(|| review.sensitivity(&stop)).transpose()?;
            Ok((review.finding(Finding::SUSPECTS, &stop)?, checks))
        };
        let review = Review::new(&dossier, &evidence, &study);
        let (finding, checks) = conclude(&review)?;
        let report = match self.codes {
            false => review.report(&finding, checks.as_ref()),
            true => {
                let review = review.with_codes();
                conclude(&review)
                    .map(|(finding, checks)| review.report(&finding, checks.as_ref()))?
            }
        };
        let chance = |node| study.posterior.probabilities[node as usize];
        let ranking = study.posterior.ranking();
        let text = if self.json {
            let rank = |&node| json!({"id": evidence.id(node), "label": evidence.label(node), "probability": chance(node)});
            let ask = |it: &adaptive::Advice| json!({"type": it.kind, "node": evidence.id(it.node), "reason": it.reason});
            let (nodes, questions): (Value, Value) =
                (ranking.iter().map(rank).collect(), advice.iter().map(ask).collect());
            json!({
                "settings": dossier.settings(), "summary": summary, "import": import, "nodes": nodes,
                "finding": finding, "sensitivity": checks, "questions": questions,
            })
            .to_string()
        } else {
            let rows = ranking.iter().take(RANKED).map(|&node| (name(node), chance(node)));
            in_words(&finding, checks.as_ref(), rows, &advice)
        };
        print::text(&text)?;
        write(&self.out, report.as_bytes())
    }

    fn open(&self, limits: &Limits, stop: &Stop) -> Result<Dossier> {
        let inputs =
            [&self.people, &self.contacts, &self.answers, &self.case].into_iter().flatten();
        for input in inputs.chain(&self.files).filter_map(|path| path.canonicalize().ok()) {
            if self.out.canonicalize().is_ok_and(|out| out == input) {
                return Err(Error::invalid(format!(
                    "the report would replace {}",
                    input.display()
                )));
            }
        }
        let load = |path: &PathBuf| -> Result<CaseFile> {
            let name = path.file_name().map(|name| name.to_string_lossy().into_owned());
            Ok(CaseFile { name, bytes: read(path, "upload_bytes", limits.upload_bytes)? })
        };
        let part = |path: &Option<PathBuf>| path.as_ref().map(load).transpose();
        let files = Submission {
            people: part(&self.people)?,
            contacts: part(&self.contacts)?,
            answers: part(&self.answers)?,
            case: part(&self.case)?,
            unlabelled: self.files.iter().map(load).collect::<Result<_>>()?,
        };
        let settings = self.settings(limits)?;
        match files.open(&settings, limits, stop)? {
            Opened::Case(dossier) => Ok(*dossier),
            Opened::Download(download) => {
                let graph = match download.graph().network(limits) {
                    Ok(Network::Fixed(graph)) => Some(graph),
                    _ => None,
                };
                download.open(graph, &settings.changes, limits, stop)
            }
        }
    }

    fn settings(&self, limits: &Limits) -> Result<FileSettings> {
        let json = match self.settings.as_deref().unwrap_or("{}") {
            text if text.trim_start().starts_with('{') => text.into(),
            path => read(Path::new(path), "body_bytes", limits.body_bytes)?,
        };
        let mut fields = input::from_json(&json).map_err(|error| error.at("--settings"))?;
        for setting in &self.set {
            let Some((name, text)) = setting.split_once('=') else {
                return Err(Error::invalid(format!(
                    "--set is {}; write NAME=VALUE",
                    quoted(setting)
                )));
            };
            let value = serde_json::from_str(text).unwrap_or_else(|_| Value::from(text));
            let nest = |inner, key: &str| Value::Object(Map::from_iter([(key.to_owned(), inner)]));
            merge(&mut fields, name.rsplit('.').fold(value, nest));
        }
        FileSettings::of(input::from_value(fields)?)
    }
}

/// Puts `new` in the place of `old`, but adds to an object.
fn merge(old: &mut Value, new: Value) {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            new.into_iter()
                .for_each(|(key, value)| merge(old.entry(key).or_insert(Value::Null), value));
        }
        (old, new) => *old = new,
    }
}

/// Lists every problem of the files, each with the `--set` that settles it.
fn with_remedies(mut error: Error) -> Error {
    let problems = error.extra.as_ref().and_then(|extra| extra.get("problems")).cloned();
    let Some(problems) =
        problems.and_then(|it| serde_json::from_value::<Vec<FileProblem>>(it).ok())
    else {
        return error;
    };
    error.detail = "the files cannot be read as they are.".to_owned();
    for FileProblem { message, option, keys, choices, .. } in problems {
        error.detail += &format!("\n\n{message}");
        let Some(option) = option else { continue };
        for choice in &choices {
            let for_all = || keys.iter().map(|key| (key.clone(), choice.value.clone())).collect();
            let value = if keys.is_empty() { choice.value.clone() } else { for_all() };
            let is_word = |text: &&str| serde_json::from_str::<Value>(text).is_err();
            let value =
                value.as_str().filter(is_word).map_or_else(|| value.to_string(), str::to_owned);
            let argument = format!("{option}={value}").replace('\'', r"'\''");
            error.detail += &format!("\n  {}: --set '{argument}'", choice.label);
        }
        if choices.is_empty() {
            error.detail += &format!("\n  Answer with --set {option}=VALUE");
        }
    }
    error
}

fn in_words(
    finding: &Finding,
    checks: Option<&Sensitivity>,
    ranking: impl Iterator<Item = (String, f64)>,
    advice: &[adaptive::Advice],
) -> String {
    let mut text = format!("\n{}\n\n", finding.summary);
    for (rank, (name, chance)) in (1..).zip(ranking) {
        let _ = writeln!(
            text,
            "{rank:>3}  {:>8}  {}",
            percent(chance),
            name.replace(char::is_control, " ")
        );
    }
    let notes = checks.map(|it| &it.summary).into_iter().chain(&finding.caveats);
    notes.for_each(|note| text += &format!("\n{note}"));
    text += &format!("\n{}\n", finding.caution);
    if !advice.is_empty() {
        text += "\nAsk next:\n";
        advice.iter().for_each(|question| text += &format!("- {}\n", question.reason));
    }
    text
}
