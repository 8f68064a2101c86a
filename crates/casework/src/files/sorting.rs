//! Tells the line list, the contacts and the answers apart, when files come unlabelled.
//!
//! Each way to cast the files is read, and the one that reads best wins. The import report names
//! each file in its part, so a wrong guess shows.

use whotold_core::error::{Code, Error, Result};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;
use whotold_formats::{
    CaseFile, CaseFiles, CaseOptions, CaseReport, ColumnRole, FileKind, FileProblem, FileReport,
    Statement, read_case,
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

/// The points are small whole numbers, of which only the order matters: a file that cannot be read
/// outweighs a name, and a name outweighs any one column.
fn merit(files: CaseFiles, limits: &Limits, stop: &Stop) -> i32 {
    let all = [Some(&files.people), files.contacts.as_ref(), files.answers.as_ref()];
    let is_hinted = |(file, hints): &(Option<&CaseFile>, &str)| {
        let name = file.and_then(|file| file.name.as_deref()).unwrap_or_default().to_lowercase();
        hints.split(' ').any(|hint| name.contains(hint))
    };
    let hinted = all.into_iter().zip(HINTS).filter(is_hinted).count() as i32;
    let mut says_more_than_names = false;
    let (report, problems, lists_each_once) =
        match read_case(files, &CaseOptions::default(), limits, stop) {
            Ok(record) => {
                says_more_than_names = record.answers.iter().any(|it| {
                    it.file == FileKind::Answers && !matches!(it.statement, Statement::Direction(_))
                });
                let listed = (record.people.len() - record.report.added_people.len()) as u64;
                let rows = file(&record.report, FileKind::People).map_or(0, |file| file.rows);
                (record.report, Vec::new(), listed >= rows)
            }
            Err(refusal) => (refusal.report, refusal.problems, true),
        };
    // A mistyped cell is no sign of a wrong part: its column was understood well enough to fault it.
    let cost = |kind: &FileKind| {
        let is_understood = roles(&report, *kind).len() > 2;
        let of = |problem: &FileProblem| {
            let is_slip = is_understood && !problem.lines.is_empty();
            if is_slip || problem.code == Code::AmbiguousFile { 1 } else { 5 }
        };
        problems.iter().filter(|problem| problem.file == *kind).map(of).max().unwrap_or(0)
    };
    let has = |kind, role| i32::from(roles(&report, kind).contains(&role));
    let told = |kind| i32::from(file(&report, kind).is_some_and(asks_who_told));
    let of_people = 2 * has(FileKind::People, ColumnRole::Status)
        + 2 * has(FileKind::People, ColumnRole::Time)
        + 2 * told(FileKind::People)
        - 2 * has(FileKind::People, ColumnRole::Contact)
        + 2 * i32::from(lists_each_once);
    // A table of pairs reads well both as contacts and as answers, and is more often contacts.
    let shows_answers = says_more_than_names
        || has(FileKind::Answers, ColumnRole::Question) > 0
        || file(&report, FileKind::Answers).is_some_and(|file| file.header == Some(true));
    let of_others = has(FileKind::Contacts, ColumnRole::From)
        // This question comes before the two columns get their roles, and stands in for them.
        + 3 * i32::from(problems.iter().any(|it| it.option.as_deref() == Some("contacts.header")))
        + 2 * has(FileKind::Answers, ColumnRole::Answer) * i32::from(shows_answers)
        + 2 * has(FileKind::Answers, ColumnRole::Confession)
        + 2 * told(FileKind::Answers);
    let used = KINDS.iter().map(|&kind| roles(&report, kind).len() as i32).sum::<i32>();
    4 * hinted + used + of_people + of_others - KINDS.iter().map(cost).sum::<i32>()
}

/// The different roles that a file's columns were given.
fn roles(report: &CaseReport, kind: FileKind) -> Vec<ColumnRole> {
    let mut roles = Vec::new();
    for column in file(report, kind).into_iter().flat_map(|file| &file.columns) {
        if column.role != ColumnRole::None && !roles.contains(&column.role) {
            roles.push(column.role);
        }
    }
    roles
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

#[cfg(test)]
mod tests {
    use super::*;

    const PEOPLE: [[&str; 4]; 6] = [
        ["Ada Obi", "confirmed", "2026-11-02", ""],
        ["Ben Li", "confirmed", "2026-11-03", "Ada Obi"],
        ["Cyr Roy", "probable", "2026-11-05", "Ben Li"],
        ["Dee Fox", "confirmed", "2026-11-09", "Ben Li"],
        ["Eli Ng", "not a case", "", ""],
        ["Fay Wu", "not a case", "", ""],
    ];
    const TREE: &str =
        "Ada Obi,Ben Li\nBen Li,Cyr Roy\nBen Li,Dee Fox\nAda Obi,Eli Ng\nDee Fox,Fay Wu\n";

    /// Line lists with each choice of columns, sound and with each of some slips.
    fn line_lists() -> Vec<String> {
        let slips = [("", ""), ("11-05", "11-31"), ("probable", "cleared"), ("Fay Wu", "Ben Li")];
        let mut lists = Vec::new();
        for columns in [&[0, 1, 2, 3][..], &[0, 1, 2], &[0, 1, 3], &[0, 2, 3], &[0, 1], &[0, 2]] {
            for teller in ["Told by", "Source"] {
                let line = |row: &[&str; 4]| {
                    columns.iter().map(|&at| row[at]).collect::<Vec<_>>().join(",") + "\n"
                };
                let heading = line(&["Name", "Status", "Onset", teller]);
                let sound = heading + &PEOPLE.iter().map(line).collect::<String>();
                lists.extend(slips.map(|(right, wrong)| sound.replacen(right, wrong, 1)));
            }
        }
        lists
    }

    fn sorted(texts: [&str; 2]) -> CaseFiles {
        let files = texts.map(|text| CaseFile { name: None, bytes: text.into() }).to_vec();
        sort_files(Default::default(), files, &Limits::default(), &Stop::default()).unwrap()
    }

    #[test]
    fn answers_are_told_from_contacts_with_or_without_a_header() {
        let list = &line_lists()[0];
        for answers in [
            "Ada Obi,yes\nBen Li,no\nCyr Roy,no\n",
            "direction,Cyr Roy,Ada Obi\ndirection,Dee Fox,Ada Obi\n",
            "name,answer\nCyr Roy,Ada Obi\nDee Fox,Ada Obi\n",
            "name,who told you\nCyr Roy,Ada Obi\nDee Fox,Ada Obi\n",
        ] {
            let found = sorted([answers, list]).answers.map(|file| file.bytes);
            assert_eq!(found, Some(answers.into()), "{answers}");
        }
    }

    #[test]
    fn a_slip_in_the_line_list_does_not_make_it_another_part() {
        let mut wrong = Vec::new();
        for list in line_lists() {
            for heading in ["from,to", "source,target", "Person A,Person B", "a,b", ""] {
                for cycle in ["", "Cyr Roy,Dee Fox\n"] {
                    let contacts = format!("{heading}\n{TREE}{cycle}");
                    // Of equal casts the first wins, so this order is the harder one.
                    let sorted = sorted([&contacts, &list]);
                    if sorted.people.bytes != list.as_bytes() || sorted.contacts.is_none() {
                        wrong.push(format!("{list}{contacts}"));
                    }
                }
            }
        }
        assert!(wrong.is_empty(), "{} were sorted wrongly:\n{}", wrong.len(), wrong.join("\n"));
    }
}
