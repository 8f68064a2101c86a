//! Tells the line list, the contacts and the answers apart, when files come unlabelled.
//!
//! Each way to cast the files is read, and the one that reads best wins. The import report names
//! each file in its part, so a wrong guess shows.

use whotold_core::error::{Code, Error, Result};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;
use whotold_formats::{
    CaseFile, CaseFiles, CaseOptions, CaseReport, ColumnRole, FileKind, FileReport, read_case,
};

const KINDS: [FileKind; 3] = [FileKind::People, FileKind::Contacts, FileKind::Answers];

/// Parts of a file's name that speak for each kind.
const HINTS: [&str; 3] = [
    "people person case line patient staff heard node infected roster",
    "contact edge link network graph relation ties",
    "answer interview said statement transmission response",
];

/// Gives each of the `unlabelled` files one of the parts that are still free. `given` is the line
/// list, the contacts and the answers, in that order.
pub fn sort_files(
    mut given: [Option<CaseFile>; 3],
    unlabelled: Vec<CaseFile>,
    limits: &Limits,
    stop: &Stop,
) -> Result<CaseFiles> {
    let free: Vec<usize> = (0..3).filter(|&part| given[part].is_none()).collect();
    let mut casts = vec![Vec::new()];
    for _ in unlabelled.iter().take(4) {
        let longer = |cast: &Vec<usize>| -> Vec<Vec<usize>> {
            let open = free.iter().filter(|part| !cast.contains(part));
            open.map(|&part| [&cast[..], &[part]].concat()).collect()
        };
        casts = casts.iter().flat_map(longer).collect();
    }
    if casts.is_empty() {
        let detail = "a case takes at most three files: a line list, contacts and answers";
        return Err(Error::invalid(detail));
    }
    casts.retain(|cast| given[0].is_some() || cast.contains(&0));
    let mut best = (i32::MIN, casts.first().ok_or_else(no_line_list)?);
    for cast in casts.iter().filter(|_| casts.len() > 1) {
        let mut trial = given.clone();
        cast.iter().zip(&unlabelled).for_each(|(&part, file)| trial[part] = Some(file.clone()));
        let merit = merit(files(trial)?, limits, stop);
        stop.check()?;
        best = if merit > best.0 { (merit, cast) } else { best };
    }
    best.1.iter().zip(unlabelled).for_each(|(&part, file)| given[part] = Some(file));
    files(given)
}

fn no_line_list() -> Error {
    Error::invalid("there is no line list; a case needs a file with a row for each person")
}

fn files([people, contacts, answers]: [Option<CaseFile>; 3]) -> Result<CaseFiles> {
    Ok(CaseFiles { people: people.ok_or_else(no_line_list)?, contacts, answers })
}

/// The points are small whole numbers, of which only the order matters: a fault outweighs a name,
/// and a name outweighs any one column.
fn merit(files: CaseFiles, limits: &Limits, stop: &Stop) -> i32 {
    let all = [Some(&files.people), files.contacts.as_ref(), files.answers.as_ref()];
    let is_hinted = |(file, hints): &(Option<&CaseFile>, &str)| {
        let name = file.and_then(|file| file.name.as_deref()).unwrap_or_default().to_lowercase();
        hints.split(' ').any(|hint| name.contains(hint))
    };
    let hinted = all.into_iter().zip(HINTS).filter(is_hinted).count() as i32;
    let (report, problems, lists_each_once) =
        match read_case(files, &CaseOptions::default(), limits, stop) {
            Ok(record) => {
                let listed = (record.people.len() - record.report.added_people.len()) as u64;
                let rows = file(&record.report, FileKind::People).map_or(0, |file| file.rows);
                (record.report, Vec::new(), listed >= rows)
            }
            Err(refusal) => (refusal.report, refusal.problems, true),
        };
    let cost = |kind: &FileKind| {
        let own = problems.iter().filter(|problem| problem.file == *kind);
        own.map(|problem| if problem.code == Code::AmbiguousFile { 1 } else { 5 })
            .max()
            .unwrap_or(0)
    };
    let has = |kind, role| {
        let columns = file(&report, kind).into_iter().flat_map(|file| &file.columns);
        i32::from(columns.into_iter().any(|column| column.role == role))
    };
    let of_people = 2 * has(FileKind::People, ColumnRole::Status)
        + has(FileKind::People, ColumnRole::Time)
        + has(FileKind::People, ColumnRole::Teller)
        - has(FileKind::People, ColumnRole::Contact)
        + 2 * i32::from(lists_each_once);
    // A table of pairs reads well both as contacts and as answers, and is more often contacts.
    let of_others = has(FileKind::Contacts, ColumnRole::From)
        + 2 * has(FileKind::Answers, ColumnRole::Answer)
        + 2 * has(FileKind::Answers, ColumnRole::Confession)
        + 2 * i32::from(file(&report, FileKind::Answers).is_some_and(asks_who_told));
    3 * hinted + of_people + of_others - KINDS.iter().map(cost).sum::<i32>()
}

fn file(report: &CaseReport, kind: FileKind) -> Option<&FileReport> {
    report.files.iter().find(|file| file.file == kind)
}

/// Whether a column of tellers is headed as one, and not merely as an end of an edge.
fn asks_who_told(file: &FileReport) -> bool {
    let tellers = file.columns.iter().filter(|column| column.role == ColumnRole::Teller);
    tellers
        .map(|column| column.name.to_lowercase())
        .any(|name| name.contains("told") || name.contains("infect"))
}
