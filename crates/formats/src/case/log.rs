//! Collects the report and the problems while the files of a case are read.

use serde_json::{Value, json};
use whotold_core::error::{Code, Error, quoted, shortened};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;

use super::options::{CaseOptions, ColumnRole, FileKind};
use super::report::{CaseReport, ColumnReport, FileChoice, FileProblem, FileReport};
use crate::problem::{cause, fact, listed};
use crate::table::Survey;

/// How many names a list in the report has, and how many problems one reply has.
pub const MOST_LISTED: usize = 1000;
const MOST_PROBLEMS: usize = 200;

/// How many lines and words one problem names.
pub const MOST_EXAMPLES: usize = 100;

pub struct Log<'a> {
    pub options: &'a CaseOptions,
    pub limits: &'a Limits,
    pub stop: &'a Stop,
    pub report: CaseReport,
    pub problems: Vec<FileProblem>,
    /// The columns of every file, for what their dates tell.
    pub surveys: Vec<(FileKind, Survey)>,
}

/// Rows that have one thing in common, to be named in one sentence.
#[derive(Default)]
pub struct Cases {
    pub count: usize,
    pub lines: Vec<u64>,
    /// The different values or names.
    pub texts: Vec<String>,
}

impl Cases {
    pub fn add(&mut self, line: u64, text: &str) {
        self.count += 1;
        self.lines.extend(Some(line).filter(|_| self.lines.len() < MOST_EXAMPLES));
        if self.texts.len() < MOST_EXAMPLES && !self.texts.iter().any(|known| known == text) {
            self.texts.push(text[..text.floor_char_boundary(1024)].to_owned());
        }
    }

    /// The values and their lines, such as `"soon", "May" (lines 3, 8)`.
    fn describe(&self) -> String {
        let lines: Vec<String> = self.lines.iter().take(12).map(u64::to_string).collect();
        let more = if self.count > lines.len() {
            format!(" and {} more", self.count - lines.len())
        } else {
            String::new()
        };
        let noun = if self.count == 1 { "line" } else { "lines" };
        format!("{} ({noun} {}{more})", listed(&self.texts), lines.join(", "))
    }
}

pub fn choice(label: impl Into<String>, value: Value) -> FileChoice {
    FileChoice { label: label.into(), value }
}

/// A fault that only a change to the file mends.
pub fn fault(file: FileKind, message: String) -> FileProblem {
    let (lines, keys, choices) = Default::default();
    FileProblem { file, code: Code::UnreadableFile, message, lines, option: None, keys, choices }
}

/// A question that `option` settles.
pub fn question(
    file: FileKind,
    message: String,
    option: &str,
    choices: Vec<FileChoice>,
) -> FileProblem {
    FileProblem {
        code: Code::AmbiguousFile,
        option: Some(option.to_owned()),
        choices,
        ..fault(file, message)
    }
}

impl Log<'_> {
    pub fn warn(&mut self, sentence: String) {
        self.report.warnings.push(sentence);
    }

    /// Warns of some rows, if there are any. `what` is a sentence that leads up to them.
    pub fn warn_of(&mut self, what: &str, cases: &Cases) {
        if cases.count > 0 {
            self.warn(format!("{what}: {}.", cases.describe()));
        }
    }

    pub fn add(&mut self, problem: FileProblem) {
        // A stop must get through, however many problems came before it.
        if self.problems.len() < MOST_PROBLEMS || problem.code == Code::Stopped {
            self.problems.push(problem);
        }
    }

    /// Adds a problem about some rows, if there are any. Its message leads up to them.
    pub fn add_for(&mut self, cases: &Cases, problem: FileProblem) {
        if cases.count > 0 {
            let message = format!("{}: {}.", problem.message, cases.describe());
            self.add(FileProblem { message, lines: cases.lines.clone(), ..problem });
        }
    }

    /// Adds a reader's error, with its advice turned into choices.
    pub fn add_error(&mut self, file: FileKind, error: &Error) {
        let option = fact(error, "option").and_then(Value::as_str);
        let choices = option.map(|option| choices_for(option, file, error)).unwrap_or_default();
        let option = option.map(|option| if option == "columns" { "roles" } else { option });
        self.add(FileProblem {
            file,
            code: error.code,
            message: format!("In {}, {}.", file.noun(), cause(error)),
            lines: fact(error, "line").and_then(Value::as_u64).into_iter().collect(),
            option: option.map(|option| format!("{}.{option}", file.key())),
            keys: Vec::new(),
            choices,
        });
    }

    /// Adds a file to the report, and returns its entry for the caller to complete.
    pub fn file(
        &mut self,
        file: FileKind,
        name: Option<&str>,
        columns: Vec<Survey>,
        role: impl Fn(usize) -> ColumnRole,
    ) -> &mut FileReport {
        let column = |(at, survey): (usize, &Survey)| ColumnReport {
            name: survey.name.clone(),
            role: role(at),
            samples: survey.samples.clone(),
        };
        let entry = FileReport {
            file,
            name: name.map(|name| shortened(name, 200)),
            format: None,
            sheet: None,
            encoding: None,
            separator: None,
            header: None,
            rows: 0,
            columns: columns.iter().enumerate().map(column).collect(),
            roles: file.roles().to_vec(),
        };
        self.surveys.extend(columns.into_iter().map(|survey| (file, survey)));
        let at = self.report.files.partition_point(|other| other.file < file);
        self.report.files.insert(at, entry);
        &mut self.report.files[at]
    }

    /// The roles that the user gave to a file's columns. One that the file cannot have is a problem.
    pub fn roles(&mut self, file: FileKind) -> Vec<(String, ColumnRole)> {
        let given = self.options.file(file).roles.iter().map(|(name, role)| (name.clone(), *role));
        let (fitting, others): (Vec<_>, Vec<_>) =
            given.partition(|(_, role)| file.roles().contains(role));
        for (name, _) in others {
            let message = format!(
                "The column {} was given a role that no column of {} can have.",
                quoted(&name),
                file.noun()
            );
            let choices =
                file.roles().iter().map(|role| choice(describe(*role), json!(role))).collect();
            let problem = question(file, message, &format!("{}.roles", file.key()), choices);
            self.add(FileProblem { code: Code::InvalidValue, keys: vec![name], ..problem });
        }
        fitting
    }
}

/// A role's name in words, such as `first name`.
fn describe(role: ColumnRole) -> String {
    json!(role).as_str().unwrap_or_default().replace('_', " ")
}

fn choices_for(option: &str, file: FileKind, error: &Error) -> Vec<FileChoice> {
    let list = |key: &str| fact(error, key).and_then(Value::as_array).into_iter().flatten();
    let named = |key: &str| {
        list(key).filter_map(Value::as_str).map(|name| choice(name, json!(name))).collect()
    };
    let fixed = |choices: &[(&str, Value)]| {
        choices.iter().map(|(label, value)| choice(*label, value.clone())).collect()
    };
    match option {
        "header" => fixed(&[
            ("The first row names the columns", json!(true)),
            ("The first row is data", json!(false)),
        ]),
        "comments" => fixed(&[
            ("Such lines are comments", json!(true)),
            ("Such lines are data", json!(false)),
        ]),
        "na" => {
            fixed(&[("It is a missing value", json!("missing")), ("It is a name", json!("name"))])
        }
        "links" => {
            fixed(&[("They are positions", json!("positions")), ("They are ids", json!("ids"))])
        }
        "format" => fixed(&[
            ("Each row is one contact", json!("edge_list")),
            ("Each row is a person and their contacts", json!("adjacency_list")),
            ("The table is a matrix", json!("adjacency_matrix")),
        ]),
        "encoding" => fixed(&[
            ("Western European", json!("windows-1252")),
            ("Central European", json!("windows-1250")),
            ("Cyrillic", json!("windows-1251")),
            ("Japanese", json!("shift_jis")),
            ("Simplified Chinese", json!("gbk")),
            ("Korean", json!("euc-kr")),
        ]),
        "separator" => named("separators"),
        "sheet" => named("sheets"),
        "member" => named("members"),
        "relation" => named("relations"),
        "keep" => list("tests")
            .filter_map(Value::as_str)
            .map(|test| choice(test.replacen('=', " ", 1), json!(test)))
            .collect(),
        "columns" if file == FileKind::Contacts => {
            let pairs = list("candidates")
                .filter_map(|candidate| candidate["columns"].as_str()?.split_once(','));
            let pair = |(from, to): (&str, &str)| {
                let roles = to
                    .split(',')
                    .map(|name| (name.to_owned(), json!("to")))
                    .chain([(from.to_owned(), json!("from"))]);
                choice(
                    format!("{} with {}", quoted(from), listed(&to.split(',').collect::<Vec<_>>())),
                    roles.collect(),
                )
            };
            pairs.map(pair).collect()
        }
        _ => Vec::new(),
    }
}
