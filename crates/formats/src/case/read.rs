//! The order in which the files of a case are read and joined.

use hashbrown::HashSet;
use serde_json::json;
use whotold_core::error::{Result, quoted};
use whotold_core::graph::{Graph, Node};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;

use super::calendar::{self, Stamp};
use super::contacts;
use super::directory::{Directory, spelling};
use super::facts::{Facts, Joiner};
use super::interviews::{self, AnswerRow};
use super::log::{Log, MOST_LISTED, choice, fault, question};
use super::matching::Matcher;
use super::network::{self, Links};
use super::options::{CaseOptions, FileKind, Others};
use super::record::{CaseFile, CaseFiles, CasePerson, CaseRecord, CaseRefusal, Statement};
use super::report::{CaseReport, FileProblem, OthersReport};
use super::rows::{self, LineList, table_options};
use crate::cells::text::{among, key};
use crate::cells::words::{PersonState, has_heard};
use crate::file::unpack::{Content, unpack};
use crate::file::xlsx::Book;
use crate::graph::workbook::EDGE_SHEETS;
use crate::lists::list::{Known, with_list};
use crate::lists::statements::Asked;
use crate::lists::vocabulary::Topic;
use crate::options::given;
use crate::problem::listed;

/// The `sheet` that says not to look for the contacts or the answers in the line list's workbook.
const NO_SHEET: &str = "none";

/// Reads a line list, with its contacts and answers if there are any.
///
/// Nothing is inferred. If the files cannot be read as they are, the refusal has every problem
/// that was found, each with the option that settles it, and the report so far.
///
/// ```
/// use whotold_core::{limits::Limits, stop::Stop};
/// use whotold_formats::{CaseFile, CaseFiles, CaseOptions, read_case};
///
/// let list = "id,status,onset,infector\nAda,confirmed,03/11/2026,\nBen,probable,05/11/2026,Ada\n";
/// let files = CaseFiles { people: CaseFile { name: None, bytes: list.into() }, ..Default::default() };
/// let (mut options, limits, stop) = (CaseOptions::default(), Limits::default(), Stop::default());
///
/// let refusal = read_case(files.clone(), &options, &limits, &stop).unwrap_err();
/// let question = &refusal.problems[0];
/// assert_eq!(question.choices[0].label, "3 November 2026");
/// options.settle(question.option.as_ref().unwrap(), None, &question.choices[0].value)?;
///
/// let case = read_case(files, &options, &limits, &stop)?;
/// assert_eq!((case.people.len(), case.graph.edge_count(), case.answers.len()), (2, 1, 1));
/// # Ok::<(), whotold_core::error::Error>(())
/// ```
pub fn read_case(
    files: CaseFiles,
    options: &CaseOptions,
    limits: &Limits,
    stop: &Stop,
) -> Result<CaseRecord, Box<CaseRefusal>> {
    let (report, problems, surveys) = (CaseReport::default(), Vec::new(), Vec::new());
    let mut log = Log { options, limits, stop, report, problems, surveys };
    let read =
        read_all(files, &mut log).inspect_err(|error| log.add_error(FileKind::People, error));
    match read {
        Ok(record) if log.problems.is_empty() => Ok(CaseRecord { report: log.report, ..record }),
        _ => Err(Box::new(CaseRefusal { problems: log.problems, report: log.report })),
    }
}

/// An error is one after which nothing more can be read. The record lacks its report.
fn read_all(files: CaseFiles, log: &mut Log) -> Result<CaseRecord> {
    let CaseFiles { people, contacts, answers } = files;
    let sheets = sheet_names(&people, log);
    // A file of its own comes before a sheet of the line list's workbook.
    let beside = |file: Option<CaseFile>, kind: FileKind, names: &str| {
        let is_own =
            |name: &str| sheets.len() == 1 || given(&log.options.people.sheet) == Some(name);
        let named = sheets.iter().find(|name| among(&key(name), names) && !is_own(name));
        let sheet = given(&log.options.file(kind).sheet).or(named.map(String::as_str));
        let sheet = sheet.filter(|&sheet| sheet != NO_SHEET && !sheets.is_empty());
        file.map(|file| (file, None)).or_else(|| Some((people.clone(), Some(sheet?.to_owned()))))
    };
    let contacts = beside(contacts, FileKind::Contacts, EDGE_SHEETS);
    let answers = beside(answers, FileKind::Answers, Topic::Answers.sheets());
    let taken: Vec<&String> = [&contacts, &answers]
        .into_iter()
        .flatten()
        .filter_map(|(_, sheet)| sheet.as_ref())
        .collect();
    let left: Vec<String> = sheets.iter().filter(|sheet| !taken.contains(sheet)).cloned().collect();

    let found = [(FileKind::Contacts, &contacts), (FileKind::Answers, &answers)];
    let found =
        found.map(|(kind, file)| (kind, file.as_ref().and_then(|(_, sheet)| sheet.clone())));
    let given_contacts = contacts.is_some();
    let contacts = contacts.and_then(|(file, sheet)| contacts::read(file, sheet, log));
    let list = read_people(people, contacts.as_ref(), &left, log);
    let mut matcher = Matcher::default();
    let people = matcher.add_listed(&list.rows, log)?;
    let nodes = contacts.as_ref().map(|graph| matcher.add_contacts(graph, log)).transpose()?;
    let answers = answers
        .map(|(file, sheet)| read_answers(file, sheet, &matcher.directory, log))
        .unwrap_or_default();

    for (kind, sheet) in found {
        sheet.inspect(|sheet| offer_to_leave_out(kind, sheet, log));
    }

    let of_people = list.rows.iter().map(|row| Stamp {
        file: FileKind::People,
        line: row.line,
        text: &row.time,
    });
    let timed = answers.iter().filter(|row| row.asked == Asked::Time);
    let of_answers =
        timed.map(|row| Stamp { file: FileKind::Answers, line: row.line, text: &row.text });
    let times = calendar::read(&of_people.chain(of_answers).collect::<Vec<_>>(), log);
    let (of_people, of_answers) = times.split_at(list.rows.len());

    let mut joiner = Joiner::new(&mut matcher, log);
    joiner.add_rows(&list.rows, &people, of_people)?;
    joiner.add_answers(&answers, of_answers)?;
    let mut facts = joiner.finish();
    matcher.finish(log);
    let (listed, told) = (std::mem::take(&mut facts.contacts), std::mem::take(&mut facts.told));
    let links = Links {
        contacts: contacts.as_ref().zip(nodes.as_deref()),
        list: &list,
        people: &people,
        listed,
        told,
    };
    let graph = network::build(&matcher.directory, &links, log)?;
    if contacts.is_some() || !given_contacts {
        check_contacts(&graph, &facts, log);
    }
    Ok(record(graph, facts, log))
}

/// A sheet that was taken by its name may hold something else, such as a list of contact persons.
fn offer_to_leave_out(kind: FileKind, sheet: &str, log: &mut Log) {
    if given(&log.options.file(kind).sheet).is_none()
        && log.problems.iter().any(|it| it.file == kind)
    {
        let message = format!(
            "The sheet {} was taken for {}, and has problems. Is it that?",
            quoted(sheet),
            kind.noun()
        );
        let choices =
            vec![choice("Yes, read it", json!(sheet)), choice("No, leave it out", json!(NO_SHEET))];
        log.add(question(kind, message, &format!("{}.sheet", kind.key()), choices));
    }
}

/// The sheets of a line list that is a workbook. Any error comes up again when it is read.
fn sheet_names(file: &CaseFile, log: &Log) -> Vec<String> {
    let names = || {
        let unpacked =
            unpack(file.bytes.clone(), given(&log.options.people.member), log.limits, log.stop)
                .ok()?;
        let Content::Workbook(archive) = unpacked.content else { return None };
        Book::open(archive, log.limits, log.stop).ok().map(|book| book.names())
    };
    file.bytes.starts_with(b"PK").then(names).flatten().unwrap_or_default()
}

/// `sheets` is those of its workbook that hold neither the contacts nor the answers.
fn read_people(
    file: CaseFile,
    contacts: Option<&Graph>,
    sheets: &[String],
    log: &mut Log,
) -> LineList {
    let names = contacts.iter().flat_map(|graph| {
        graph
            .adjacency()
            .nodes()
            .flat_map(|node| [Some(graph.id(node)), graph.label(node).map(Into::into)])
    });
    let spellings: HashSet<String> = names.flatten().map(|name| spelling(&name)).collect();
    let known = Known { is_node: &|name| spellings.contains(&spelling(name)), limits: log.limits };
    let only = sheets.first().filter(|_| sheets.len() == 1).cloned();
    let options = table_options(FileKind::People, only, log);
    let read = with_list(file.bytes, &options, Topic::People, known, log.stop, |list| {
        rows::read(list, file.name.as_deref(), log)
    });
    let own = log
        .report
        .files
        .iter()
        .find(|it| it.file == FileKind::People)
        .and_then(|it| it.sheet.as_ref());
    let unread: Vec<&String> =
        sheets.iter().filter(|sheet| own.is_some_and(|own| own != *sheet)).collect();
    if !unread.is_empty() {
        log.warn(format!(
            "Sheets of the line list's workbook that were not read: {}.",
            listed(&unread)
        ));
    }
    read.inspect_err(|error| log.add_error(FileKind::People, error)).unwrap_or_default()
}

fn read_answers(
    file: CaseFile,
    sheet: Option<String>,
    directory: &Directory,
    log: &mut Log,
) -> Vec<AnswerRow> {
    let known = Known { is_node: &|name| !directory.spelled(name).is_empty(), limits: log.limits };
    let options = table_options(FileKind::Answers, sheet, log);
    let read = with_list(file.bytes, &options, Topic::Answers, known, log.stop, |list| {
        interviews::read(list, file.name.as_deref(), log)
    });
    read.inspect_err(|error| log.add_error(FileKind::Answers, error)).unwrap_or_default()
}

fn check_contacts(graph: &Graph, facts: &Facts, log: &mut Log) {
    let is_alone = |node: &Node| graph.adjacency().neighbors(*node).is_empty();
    let cases = (0..).zip(&facts.listed).filter(|(_, (state, _))| has_heard(*state) == Some(true));
    let alone: Vec<Node> = cases.map(|(node, _)| node).filter(is_alone).collect();
    log.report.without_contacts =
        alone.iter().take(MOST_LISTED).map(|&node| graph.id(node).into_owned()).collect();
    if graph.edge_count() == 0 && !alone.is_empty() {
        log.warn(
            "Nobody has a contact, so nothing but the times can tell who came first.".to_owned(),
        );
    } else if !alone.is_empty() {
        let names = listed(&log.report.without_contacts);
        log.warn(format!(
            "People who have it and have no contact, who were kept: {} ({names}).",
            alone.len()
        ));
    }
    if !log.report.suggested_groups.is_empty() {
        let columns = listed(&log.report.suggested_groups);
        log.warn(format!("People who share a value of {columns} could be put in contact, by reading such a column as groups."));
    }
}

fn record(graph: Graph, facts: Facts, log: &mut Log) -> CaseRecord {
    let id = |node: Node| graph.id(node).into_owned();
    let states = || facts.listed.iter().map(|(state, _)| *state);
    let says_yes =
        facts.answers.iter().any(|answer| answer.statement == Statement::State(Some(true)));
    if log.problems.is_empty() && !says_yes && states().all(|state| has_heard(state) != Some(true))
    {
        let message = "Nobody in the line list has it. Check which column is the status, and what its words mean.";
        log.add(FileProblem {
            option: Some("statuses".to_owned()),
            ..fault(FileKind::People, message.to_owned())
        });
    }
    let (state, reason) = match log.options.others {
        Some(others) => (others, "It was chosen."),
        None if states().any(|state| state == PersonState::Healthy) => (
            Others::Unknown,
            "The line list also has people who do not have it, so nothing is known of those it leaves out.",
        ),
        None => (
            Others::Healthy,
            "The line list has nobody who is known not to have it, so it was taken for a list of all who may.",
        ),
    };
    let involved: HashSet<Node> = facts.involved.iter().copied().collect();
    let others = (facts.listed.len() as Node..graph.node_count() as Node)
        .filter(|node| !involved.contains(node));
    let (count, examples) = (others.clone().count() as u64, others.take(12).map(id).collect());
    log.report.others = Some(OthersReport { state, count, examples, reason: reason.to_owned() });
    log.report.added_people =
        facts.involved.iter().take(MOST_LISTED).map(|&node| id(node)).collect();
    if !facts.involved.is_empty() {
        let names = listed(&log.report.added_people);
        log.warn(format!("People who tell or answer and are not in the line list, whose state is unknown: {} ({names}).", facts.involved.len()));
    }
    let listed = (0..).zip(&facts.listed).map(|(node, &(state, time))| CasePerson {
        id: id(node),
        state,
        time,
    });
    let added = facts.involved.iter().map(|&node| CasePerson {
        id: id(node),
        state: PersonState::Unknown,
        time: None,
    });
    let people = listed.chain(added).collect();
    CaseRecord {
        graph,
        people,
        others: state,
        answers: facts.answers,
        report: CaseReport::default(),
    }
}
