//! Takes the rows of a line list apart, as text. Names and dates are settled later, with the other
//! files at hand.

use hashbrown::{HashMap, HashSet};
use serde_json::json;
use whotold_core::error::{Result, quoted};
use whotold_core::limits::within;

use super::layout;
use super::log::{Cases, Log, MOST_EXAMPLES, MOST_LISTED, choice, fault, question};
use super::options::{ColumnRole as Role, FileKind};
use super::report::{FileProblem, StatusReport};
use super::roles::Roles;
use super::timing::Timing;
use crate::cells::names::fold;
use crate::cells::text::{check_name, clean, is_missing, whole_number};
use crate::cells::words::PersonState;
use crate::lists::list::{List, nothing_listed};
use crate::lists::status::{Meanings, StatusWords};
use crate::options::{HiddenRows, TableOptions, given};
use crate::problem::ambiguous;
use crate::table::{Filter, NAMED_COLUMNS, Separator, Survey, TableRow, marks_hidden};

/// One row of a line list.
pub struct PersonRow {
    pub line: u64,
    /// With its outbreak in front, where the list has several.
    pub id: String,
    /// That prefix, such as `A/`, or nothing.
    pub outbreak: String,
    pub name: String,
    pub state: PersonState,
    pub time: String,
    pub confession: String,
    pub tellers: Vec<String>,
    pub contacts: Vec<String>,
    /// The row's value in each column of groups.
    pub groups: Vec<String>,
}

#[derive(Default)]
pub struct LineList {
    pub rows: Vec<PersonRow>,
    /// The names of the columns of groups.
    pub groups: Vec<String>,
}

/// The options with which one of a case's lists is opened.
pub fn table_options(file: FileKind, sheet: Option<String>, log: &Log) -> TableOptions {
    let asked = log.options.file(file);
    let assigned: Vec<&str> = asked.roles.keys().map(String::as_str).collect();
    TableOptions {
        columns: Some(assigned.join(",")),
        header: asked.header,
        separator: asked.separator.clone(),
        encoding: asked.encoding.clone(),
        sheet: given(&asked.sheet).map(str::to_owned).or(sheet),
        member: asked.member.clone(),
        ..TableOptions::default()
    }
}

/// Visits the rows that the options keep, and adds the file to the report.
pub fn each_kept_row(
    list: &List,
    file: FileKind,
    name: Option<&str>,
    roles: &Roles,
    log: &mut Log,
    mut visit: impl FnMut(&TableRow) -> Result<()>,
) -> Result<()> {
    let (columns, table, asked) = (&list.columns, list.table, log.options.file(file));
    log.report.warnings.extend(
        list.origin.warnings.iter().map(|it| format!("In {}: {}", file.noun(), it.plain())),
    );
    let resolve = |filter: Filter| Ok((columns.resolve("keep", &filter.field)?, filter));
    let filters: Result<Vec<_>> =
        Filter::parse(given(&asked.keep)).and_then(|all| all.into_iter().map(resolve).collect());
    let hiding: Vec<usize> = (0..columns.typed.len())
        .filter(|&at| {
            roles.is_free(at) && marks_hidden(&columns.typed[at].heading.key, "").is_some()
        })
        .collect();
    let is_detail = |at: usize| {
        hiding.contains(&at) || filters.iter().flatten().any(|(tested, _)| *tested == at)
    };
    let entry = log.file(file, name, Survey::of(columns), |at| {
        if roles.is_free(at) && is_detail(at) { Role::Detail } else { roles.get(at) }
    });
    entry.sheet = table.grid.and_then(|grid| grid.sheet.clone());
    entry.encoding = Some(list.origin.encoding.to_owned());
    entry.separator = (table.grid.is_none() && table.separator != Separator::NONE)
        .then(|| table.separator.name());
    entry.header = Some(columns.is_headed());

    let (filters, width) = (filters?, columns.headings.len());
    let (mut hidden, mut long, mut filtered, mut count) =
        (Cases::default(), Cases::default(), 0, 0);
    let read = list.each_row(|row| {
        for (at, filter) in &filters {
            if !filter.passes(row.get(*at))? {
                filtered += 1;
                return Ok(());
            }
        }
        let (line, first) = (table.own_line(row), row.filled().next().unwrap_or_default());
        if table.hides(row)
            || hiding
                .iter()
                .any(|&at| marks_hidden(&columns.typed[at].heading.key, row.get(at)) == Some(true))
        {
            hidden.add(line, first);
            if asked.hidden == Some(HiddenRows::Skip) {
                return Ok(());
            }
        }
        if (1..NAMED_COLUMNS).contains(&width) && row.width() > width && table.grid.is_none() {
            long.add(line, first);
        }
        count += 1;
        visit(row)
    });
    log.report
        .files
        .iter_mut()
        .filter(|entry| entry.file == file)
        .for_each(|entry| entry.rows = count);
    let (noun, mut titles) = (file.noun(), Cases::default());
    list.titles().for_each(|row| titles.add(row.line, row.filled().next().unwrap_or_default()));
    log.warn_of(&format!("Rows above the header of {noun} were passed over"), &titles);
    if filtered > 0 {
        log.warn(format!("Rows of {noun} that the filter left out: {filtered}."));
    }
    if asked.hidden == Some(HiddenRows::Skip) {
        log.warn_of(&format!("Hidden or deleted rows of {noun} were left out"), &hidden);
    } else if asked.hidden.is_none() {
        let mut choices =
            vec![choice("Read them", json!("keep")), choice("Leave them out", json!("skip"))];
        choices.rotate_left(usize::from(!hiding.is_empty()));
        let message = format!(
            "Some rows of {noun} are hidden or marked as deleted. Should they be read? They are"
        );
        log.add_for(&hidden, question(file, message, &format!("{}.hidden", file.key()), choices));
    }
    // A comma in a last column of notes shifts nothing that is read.
    let what = format!(
        "Some rows of {noun} have more cells than it has columns, so a cell that holds the separator needs quotes"
    );
    match width > 0 && roles.get(width.min(roles.0.len()) - 1) == Role::None {
        true => log.warn_of(&what, &long),
        false => log.add_for(&long, fault(file, what)),
    }
    read
}

/// A cell as an id or a name: tidied, and `12` for `12.0`.
pub fn tidy(text: &str) -> String {
    let text = clean(text);
    whole_number(&text).unwrap_or_else(|| text.into_owned())
}

pub fn read(list: &List, name: Option<&str>, log: &mut Log) -> Result<LineList> {
    let meanings =
        Meanings::new(log.options.statuses.iter().map(|(word, state)| (word.as_str(), *state)));
    let mut roles = layout::find(list, &meanings, log).unwrap_or_else(|error| {
        log.add_error(FileKind::People, &error);
        Roles(vec![None; list.columns.typed.len()])
    });
    let timing = Timing::of(&list.columns, &mut roles, log);
    let people = roles.first(Role::Id).or(roles.first(Role::Name));
    if let Some(at) =
        people.filter(|&at| log.options.people.header.is_none() && list.starts_with_a_stranger(at))
    {
        let cause = format!(
            "{} is not among the contacts, and may be a heading",
            quoted(list.columns.rows[0].get(at))
        );
        log.add_error(FileKind::People, &ambiguous("header", cause, "set header"));
    }
    let mut statuses = roles.first(Role::Status).map(|at| Statuses::new(list, at, &meanings));
    let (mut rows, mut nameless, mut broken, mut notes) =
        (Vec::new(), Cases::default(), Cases::default(), Cases::default());
    let (limits, named) = (
        log.limits,
        [Role::Id, Role::Name, Role::FirstName, Role::LastName]
            .iter()
            .any(|&role| roles.first(role).is_some()),
    );
    let mut bytes = 0;
    each_kept_row(list, FileKind::People, name, &roles, log, |row| {
        let (line, first) = (list.table.own_line(row), row.filled().next().unwrap_or_default());
        let is_note = first.contains(": ") || first.split(' ').count() > 6;
        if is_note && list.columns.width > 1 && row.filled().count() == 1 {
            notes.add(line, first);
            return Ok(());
        }
        let mut person = PersonRow::of(row, line, &roles, &timing);
        if person.id.is_empty() {
            nameless.add(line, first);
        } else if check_name(&person.id).is_err()
            || person.id.len().max(person.name.len()) as u64 > limits.name_bytes
        {
            broken.add(line, &person.id);
        } else {
            within("the number of people", rows.len() as u64 + 1, "infected", limits.infected)?;
            // Each cell that is kept costs a string of its own.
            bytes +=
                24 * (person.tellers.len() + person.contacts.len() + person.groups.len()) as u64;
            within("the size of the cells", bytes, "unpacked_bytes", limits.unpacked_bytes)?;
            person.state = statuses.as_mut().map_or(PersonState::Infected, |it| it.read(row, line));
            rows.push(person);
        }
        Ok(())
    })?;
    log.warn_of("These lines of the line list were taken for notes, and not for people", &notes);
    if named {
        log.add_for(
            &nameless,
            fault(FileKind::People, "Some rows of the line list name no person".to_owned()),
        );
    }
    let what = "Some ids in the line list were rounded by a spreadsheet, are too long or hold control characters";
    log.add_for(&broken, fault(FileKind::People, what.to_owned()));
    match statuses {
        Some(statuses) => statuses.report(list, log),
        None if !rows.is_empty() => log.warn(
            "No column was read as a status, so everyone in the line list counts as having it."
                .to_owned(),
        ),
        None => {}
    }
    if rows.is_empty()
        && (named || list.columns.rows.is_empty())
        && nameless.count + broken.count == 0
    {
        return Err(nothing_listed("people"));
    }
    qualify_ids(&mut rows, log);
    Ok(LineList { rows, groups: roles.all(Role::Group).map(|at| list.columns.name(at)).collect() })
}

impl PersonRow {
    fn of(row: &TableRow, line: u64, roles: &Roles, timing: &Timing) -> Self {
        let cells = |role: Role| roles.all(role).map(|at| row.get(at));
        let one =
            |role: Role| cells(role).next().filter(|text| !is_missing(text)).unwrap_or_default();
        let filled =
            |role: Role| cells(role).filter(|text| !text.is_empty()).map(str::to_owned).collect();
        let name = match one(Role::Name) {
            "" => tidy(&format!("{} {}", one(Role::FirstName), one(Role::LastName))),
            name => tidy(name),
        };
        Self {
            line,
            id: Some(tidy(one(Role::Id)))
                .filter(|id| !id.is_empty())
                .unwrap_or_else(|| name.clone()),
            outbreak: tidy(one(Role::Outbreak)),
            name,
            state: PersonState::Unknown,
            time: timing.text(row),
            confession: one(Role::Confession).to_owned(),
            tellers: filled(Role::Teller),
            contacts: filled(Role::Contact),
            groups: cells(Role::Group).map(tidy).collect(),
        }
    }
}

/// Puts each row's outbreak in front of its id, if there are several.
fn qualify_ids(rows: &mut [PersonRow], log: &mut Log) {
    let count = rows.iter().map(|row| &row.outbreak).collect::<HashSet<_>>().len();
    for row in rows.iter_mut() {
        row.outbreak = if count > 1 { format!("{}/", row.outbreak) } else { String::new() };
        row.id.insert_str(0, &row.outbreak);
    }
    if count > 1 {
        log.warn(format!(
            "The line list holds {count} separate outbreaks, so each id got its outbreak in front, as \
             in {}. To find the first case of one, keep only its rows.",
            quoted(&rows[0].id)
        ));
    }
}

/// Reads and counts the words in the column of statuses.
struct Statuses<'m> {
    column: usize,
    words: StatusWords<'m>,
    /// What a blank cell means.
    blank: PersonState,
    counted: Vec<StatusReport>,
    /// Each word's place in `counted`, by its folded spelling.
    places: HashMap<String, usize>,
    unrecognised: Cases,
}

impl<'m> Statuses<'m> {
    fn new(list: &List, column: usize, meanings: &'m Meanings) -> Self {
        // Where those who have it get a tick, the others have none.
        let is_tick = |text: &str| ["x", "X", "✓", "✔", "✅", "☑"].contains(&text);
        let ticked = list.cells(column).next().is_some() && list.cells(column).all(is_tick);
        let words = StatusWords::of(list, column, meanings);
        let unmarked = if ticked { words.of_answer(false) } else { PersonState::Unknown };
        let blank = meanings.get("").unwrap_or(unmarked);
        Self {
            column,
            words,
            blank,
            counted: Vec::new(),
            places: HashMap::new(),
            unrecognised: Cases::default(),
        }
    }

    fn read(&mut self, row: &TableRow, line: u64) -> PersonState {
        let text = clean(row.get(self.column));
        let text = &text[..text.floor_char_boundary(1024)];
        let judge = || if text.is_empty() { Some(self.blank) } else { self.words.state(text) };
        let place = self.places.get(fold(text).as_ref()).copied();
        let state = place.map_or_else(judge, |at| self.counted[at].state);
        match place {
            Some(at) => self.counted[at].count += 1,
            None if self.counted.len() < MOST_LISTED => {
                self.places.insert(fold(text).into_owned(), self.counted.len());
                self.counted.push(StatusReport { word: text.to_owned(), count: 1, state });
            }
            None => {}
        }
        if state.is_none() {
            self.unrecognised.add(
                line,
                self.counted.get(place.unwrap_or(usize::MAX)).map_or(text, |known| &known.word),
            );
        }
        state.unwrap_or(PersonState::Unknown)
    }

    fn report(mut self, list: &List, log: &mut Log) {
        let name = quoted(&list.columns.name(self.column));
        let choices = [
            ("It is not known whether they have it", PersonState::Unknown),
            ("They have it, or have heard it", PersonState::Infected),
            ("They do not have it", PersonState::Healthy),
            ("They have it and still spread it", PersonState::Active),
            ("They had it and no longer spread it", PersonState::Recovered),
        ];
        let choices = choices.map(|(label, state)| choice(label, json!(state))).to_vec();
        let message = format!(
            "Say what these words in the column {name} mean, or leave the column out if it is no status"
        );
        let keys = self.unrecognised.texts.iter().take(MOST_EXAMPLES).cloned().collect();
        log.add_for(
            &self.unrecognised,
            FileProblem { keys, ..question(FileKind::People, message, "statuses", choices) },
        );
        let doubted = |it: &&StatusReport| {
            let word = fold(&it.word);
            (word.contains("suspect") || word.contains("possible"))
                && it.state == Some(PersonState::Infected)
        };
        let suspected: u64 = self.counted.iter().filter(doubted).map(|it| it.count).sum();
        if suspected > 0 {
            log.warn(format!(
                "Suspected or possible cases, which count as having it: {suspected}."
            ));
        }
        self.counted.sort_by_key(|it| std::cmp::Reverse(it.count));
        log.report.statuses = self.counted;
    }
}
