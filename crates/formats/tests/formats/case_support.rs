use serde_json::{Value, json};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;
use whotold_formats::{
    CaseAnswer, CaseFile, CaseFiles, CaseOptions, CasePerson, CaseRecord, CaseRefusal, ColumnRole,
    FileProblem, Statement, Teller, read_case,
};

pub type Outcome = Result<CaseRecord, Box<CaseRefusal>>;

/// Reads a case, and checks what must hold of every outcome.
pub fn read_files(
    people: Vec<u8>,
    contacts: Option<Vec<u8>>,
    answers: Option<Vec<u8>>,
    options: Value,
) -> Outcome {
    let file = |bytes| CaseFile { name: None, bytes };
    let files = CaseFiles {
        people: file(people),
        contacts: contacts.map(file),
        answers: answers.map(file),
    };
    let options: CaseOptions = serde_json::from_value(options).unwrap();
    let outcome = read_case(files, &options, &Limits::default(), &Stop::default());
    let (report, problems) = match &outcome {
        Ok(case) => (&case.report, &[][..]),
        Err(refusal) => (&refusal.report, &refusal.problems[..]),
    };
    let labels = problems.iter().flat_map(|it| it.choices.iter().map(|choice| &choice.label));
    for sentence in
        report.warnings.iter().chain(problems.iter().map(|it| &it.message)).chain(labels)
    {
        assert!(
            !sentence.contains('=') && !sentence.contains("null"),
            "not in plain words: {sentence}"
        );
    }
    for problem in problems {
        for choice in &problem.choices {
            let (option, key) = (problem.option.as_ref().unwrap(), problem.keys.first());
            options.clone().settle(option, key.map(String::as_str), &choice.value).unwrap();
        }
    }
    outcome
}

/// An empty text stands for no file.
pub fn read(people: &str, contacts: &str, answers: &str, options: Value) -> Outcome {
    let file = |text: &str| (!text.is_empty()).then(|| text.into());
    read_files(people.into(), file(contacts), file(answers), options)
}

pub fn list(people: &str) -> Outcome {
    read(people, "", "", json!({}))
}

/// Takes the first choice of each question, and reads the files again.
pub fn with_first_choices(people: &str, contacts: &str, answers: &str) -> CaseRecord {
    let mut options = CaseOptions::default();
    for problem in read(people, contacts, answers, json!({})).unwrap_err().problems {
        let keys: Vec<_> = problem.keys.iter().map(|key| Some(key.as_str())).collect();
        for key in if keys.is_empty() { vec![None] } else { keys } {
            options
                .settle(problem.option.as_ref().unwrap(), key, &problem.choices[0].value)
                .unwrap();
        }
    }
    read(people, contacts, answers, json!(options)).unwrap()
}

/// Each problem in short: its option and keys, or `fault` and its lines.
pub fn problems(outcome: Outcome) -> String {
    let short = |problem: &FileProblem| match &problem.option {
        Some(option) if problem.keys.is_empty() => option.clone(),
        Some(option) => format!("{option} {}", problem.keys.join(",")),
        None => format!("fault {:?}", problem.lines),
    };
    outcome.err().map_or("none".to_owned(), |it| {
        it.problems.iter().map(short).collect::<Vec<_>>().join(" | ")
    })
}

/// `Ada infected 2026-11-03 | Ben healthy`
pub fn people(case: &CaseRecord) -> String {
    let person = |it: &CasePerson| {
        let time = it.time.map(|time| format!(" {time}")).unwrap_or_default();
        format!("{} {}{time}", it.id, json!(it.state).as_str().unwrap())
    };
    case.people.iter().map(person).collect::<Vec<_>>().join(" | ")
}

/// `Ben<Ada | Cyr<Ada/Ben | Dov<Nobody | Eva Identity(Some(true))`
pub fn answers(case: &CaseRecord) -> String {
    let answer = |it: &CaseAnswer| match &it.statement {
        Statement::Direction(Teller::Person(teller)) => format!("{}<{teller}", it.person),
        Statement::Direction(Teller::OneOf(tellers)) => {
            format!("{}<{}", it.person, tellers.join("/"))
        }
        Statement::Direction(other) => format!("{}<{other:?}", it.person),
        Statement::Time(Some(time)) => format!("{} at {time}", it.person),
        other => format!("{} {other:?}", it.person),
    };
    case.answers.iter().map(answer).collect::<Vec<_>>().join(" | ")
}

/// The columns that were used: `id:id onset:time`.
pub fn roles(case: &CaseRecord) -> String {
    let columns = case
        .report
        .files
        .iter()
        .flat_map(|file| &file.columns)
        .filter(|it| it.role != ColumnRole::None);
    columns
        .map(|it| format!("{}:{}", it.name, json!(it.role).as_str().unwrap()))
        .collect::<Vec<_>>()
        .join(" ")
}

#[track_caller]
pub fn assert_warned(case: &CaseRecord, part: &str) {
    let warnings = &case.report.warnings;
    assert!(warnings.iter().any(|warning| warning.contains(part)), "no {part:?} in {warnings:#?}");
}
