//! Decides what each column of a line list holds, from its heading and its values.

use hashbrown::HashSet;
use serde_json::json;
use whotold_core::error::{Result, quoted};

use super::log::{Log, choice, question};
use super::options::{ColumnRole as Role, FileKind};
use super::report::FileChoice;
use super::roles::{Roles, assigning, one_of};
use super::timing::{is_beside_a_day, whole_heading};
use crate::cells::dates::{Spelled, is_time};
use crate::cells::names::fold;
use crate::cells::words::{is_silence, no_name, yes_or_no};
use crate::lists::list::List;
use crate::lists::status::{self, Finding, Meanings};
use crate::lists::vocabulary::{IDENTITY, LISTENERS, PERSON};
use crate::problem::listed;
use crate::table::headings::{Heading, Reference};
use crate::table::{Column, Columns, Kind, TableRow};

const FILE: FileKind = FileKind::People;

const NAMES: &str =
    "name fullname personname patientname casename employeename displayname label nom nombre";
const FIRST_NAMES: &str = "firstname givenname forename personfirstname vorname prenom";
const LAST_NAMES: &str = "lastname surname familyname personlastname nachname apellido";

const GROUPS: &str = "family household house class classroom team department dept ward room school \
    office group workplace unit dorm cabin table shift floor";

/// How many rows are searched for first names. Lists that use them are far shorter.
const JUDGED_ROWS: usize = 1000;

struct Finder<'f, 't, 'a, 'l> {
    list: &'f List<'t, 'a>,
    columns: &'f Columns<'t, 'a>,
    roles: Roles,
    log: &'f mut Log<'l>,
}

/// Gives roles to the columns that the user left open. After a question, the likeliest choice is
/// taken, so that later problems are found too.
pub fn find(list: &List, meanings: &Meanings, log: &mut Log) -> Result<Roles> {
    let columns = &list.columns;
    let mut finder = Finder { list, columns, roles: Roles::given(columns, FILE, log)?, log };
    finder.people();
    finder.references();
    finder.first(Role::Confession, |at, it| {
        it.heading.is(IDENTITY)
            && !it.heading.is("id i")
            && columns.share(at, |text| yes_or_no(text).is_some()) > 0.5
    });
    finder.time();
    finder.status(meanings);
    let Finder { roles, log, .. } = finder;
    let could_group = |at: &usize| {
        let column = &columns.typed[*at];
        roles.is_free(*at)
            && column.heading.has(GROUPS)
            && !column.heading.has("age size blood who node")
            && (2..column.filled).contains(&column.distinct)
    };
    log.report.suggested_groups =
        (0..columns.typed.len()).filter(could_group).map(|at| columns.name(at)).collect();
    Ok(roles)
}

impl Finder<'_, '_, '_, '_> {
    fn free(&self, test: impl Fn(usize, &Column) -> bool) -> Vec<usize> {
        let free = (0..self.columns.typed.len()).filter(|&at| self.roles.is_free(at));
        free.filter(|&at| {
            self.columns.typed[at].kind != Kind::Empty && test(at, &self.columns.typed[at])
        })
        .collect()
    }

    /// Gives a role that no column has yet to the first that passes the test.
    fn first(&mut self, role: Role, test: impl Fn(usize, &Column) -> bool) {
        if let (None, Some(&at)) = (self.roles.first(role), self.free(test).first()) {
            self.roles.0[at] = Some(role);
        }
    }

    fn ask(&mut self, message: String, choices: Vec<FileChoice>) {
        self.log.add(question(FILE, message, "people.roles", choices));
    }

    /// The columns of the id and the name.
    fn people(&mut self) {
        let (list, columns) = (self.list, self.columns);
        self.first(Role::Name, |_, it| it.heading.is(NAMES) && it.kind == Kind::Text);
        self.first(Role::FirstName, |_, it| it.heading.is(FIRST_NAMES));
        self.first(Role::LastName, |_, it| it.heading.is(LAST_NAMES));
        let tellers = self.free(|_, it| it.heading.reference() == Some(Reference::Teller));
        // How many of a column's values the contacts and the tellers use.
        let uses = |at: usize| {
            list.known_in(at)
                + tellers
                    .iter()
                    .map(|&it| columns.typed[it].shared(&columns.typed[at]).count())
                    .sum::<usize>()
        };
        let may_be_id = |it: &Column| {
            let rounded = it.kind == Kind::Fraction && it.heading.is_subject();
            (matches!(it.kind, Kind::Text | Kind::Whole) || rounded)
                && it.heading.reference().is_none()
        };
        let varied =
            |at: usize, it: &Column| it.distinct * 2 > it.filled || columns.outbreaks(at).is_some();
        let name = [Role::Name, Role::FirstName, Role::LastName]
            .into_iter()
            .find_map(|role| self.roles.first(role));
        let mut ids = self.free(|at, it| {
            // A column of row numbers is no id, unless something else refers to it.
            let idle = it.heading.is_index() && uses(at) <= name.map_or(0, uses);
            // Beside the names, a column such as "Infected" may name other people of the list.
            let of_others = name.is_some_and(|name| {
                mentions(columns, at, &[name]).is_some_and(|count| count * 2 > it.filled)
            });
            may_be_id(it)
                && varied(at, it)
                && (it.heading.is_subject() || it.heading.is(PERSON))
                && !idle
                && !of_others
        });
        if ids.is_empty() && name.is_none() {
            ids = self.free(|at, it| {
                it.filled * 10 >= columns.rows.len() * 9
                    && may_be_id(it)
                    && varied(at, it)
                    && !it.heading.is_measure()
                    && !it.heading.is_time()
            });
            // Any column of small numbers fits numeric ids by chance, so only the first may be one.
            let first = ids.first().copied();
            ids.retain(|&at| columns.typed[at].kind == Kind::Text || Some(at) == first);
        }
        let most = ids.iter().map(|&at| uses(at)).max().unwrap_or(0);
        let rank = |at: usize| {
            let column = &columns.typed[at];
            let counts_rows = columns.counts_up(at);
            (
                uses(at) * 2 >= most,
                column.filled == columns.rows.len(),
                column.is_key(),
                !counts_rows || column.heading.has("case"),
                !at,
            )
        };
        let id = ids.iter().copied().max_by_key(|&at| rank(at));
        self.first(Role::Id, |at, _| Some(at) == id);
        match self.roles.first(Role::Id) {
            Some(id) => {
                // Beside a number, "Employee" is the name.
                let is_name = |at: usize| {
                    ids.contains(&at)
                        && columns.share(at, |text| text.contains(char::is_numeric)) < 0.1
                };
                self.first(Role::Name, |at, it| {
                    name.is_none() && it.heading.is_subject() && is_name(at)
                });
                let outbreaks = columns.outbreaks(id);
                self.first(Role::Outbreak, |at, _| Some(at) == outbreaks);
            }
            None if name.is_none() && !columns.rows.is_empty() => {
                let all = self.free(|_, _| true);
                let choices =
                    all.iter().flat_map(|&at| one_of(columns, &[at], Role::Id)).take(30).collect();
                self.ask("Which column of the line list names the people?".to_owned(), choices);
            }
            None => {}
        }
    }

    /// The columns that name other people.
    fn references(&mut self) {
        let columns = self.columns;
        let names: Vec<usize> = [Role::Id, Role::Name, Role::FirstName]
            .into_iter()
            .flat_map(|role| self.roles.all(role))
            .collect();
        let own: Vec<&Column> = names.iter().map(|&at| &columns.typed[at]).collect();
        let has_tellers = self.roles.first(Role::Teller).is_some();
        for at in self.free(|_, it| matches!(it.kind, Kind::Text | Kind::Whole | Kind::Fraction)) {
            let column = &columns.typed[at];
            let shared = own
                .iter()
                .map(|own| own.shared(column).map(|[_, count]| count as usize).sum())
                .chain(mentions(columns, at, &names))
                .max()
                .unwrap_or(0);
            let is_copy = own.iter().any(|own| {
                own.cells.iter().zip(&column.cells).filter(|(a, b)| a == b && **a != 0).count() * 2
                    > column.filled
            });
            let named = columns.values(at).filter(|text| no_name(text).is_none()).count();
            let of_people =
                (shared * 2 > named || self.list.known_in(at) * 2 > column.distinct) && !is_copy;
            // Small numbers fall among the ids by chance, but an infector's column has gaps.
            let telling = of_people
                && (column.kind == Kind::Text
                    || shared >= named
                        && column.filled < columns.rows.len()
                        && !column.is_category());
            let role = match column.heading.reference() {
                Some(Reference::Teller) if has_tellers => None,
                Some(Reference::Teller) => (shared > 0
                    || !column.heading.holds("parent informant ancestor"))
                .then_some(Role::Teller),
                Some(Reference::Origin) => (of_people && !has_tellers).then_some(Role::Teller),
                Some(Reference::Contact) if column.kind == Kind::Text => {
                    (shared > 0 || of_people).then_some(Role::Contact)
                }
                Some(Reference::Contact)
                    if column.heading.has("id") || column.heading.stem() != column.heading.key =>
                {
                    of_people.then_some(Role::Contact)
                }
                _ if telling
                    && !column.heading.is_measure()
                    && !column.heading.is_time()
                    && !column.heading.has(GROUPS) =>
                {
                    self.ask_about_people(at);
                    Some(Role::None)
                }
                _ => None,
            };
            self.roles.0[at] = role;
        }
    }

    fn ask_about_people(&mut self, at: usize) {
        let name = self.columns.name(at);
        let heading = &self.columns.typed[at].heading;
        let told = self.roles.first(Role::Teller).is_some()
            || heading.is(LISTENERS)
            || heading.is("infected")
            || heading.has("tell secondary onward")
            || heading.holds("theytold sourceof");
        let mut meanings = vec![
            ("It says who told each person", Role::Teller),
            ("It names their contacts", Role::Contact),
            ("Leave it out", Role::None),
        ];
        meanings.rotate_left(usize::from(told));
        let choices =
            meanings.into_iter().map(|(label, role)| choice(label, json!({&name: role}))).collect();
        self.ask(
            format!(
                "The column {} names other people of the line list. What does it say of them?",
                quoted(&name)
            ),
            choices,
        );
    }

    fn time(&mut self) {
        let columns = self.columns;
        let is_clock = |at: usize| {
            columns.mostly(at, |text| Spelled::parse(text).is_some_and(|it| !it.has_day()))
        };
        let rank = |at: usize| match &columns.typed[at].heading {
            it if it.is("heard infected") && whole_heading(columns, at).has("ago") => 3,
            it => time_rank(it),
        };
        let timed = |at: usize, it: &Column| match rank(at) {
            0 => false,
            _ if is_beside_a_day(columns, at) => false,
            1 => it.heading.is_time() && it.kind.is_numeric() || columns.share(at, is_time) > 0.5,
            _ => {
                columns.share(at, |text| text.contains(|letter: char| letter.is_ascii_digit()))
                    > 0.3
                    && it.kind != Kind::Flag
                    && !columns
                        .mostly(at, |text| yes_or_no(text).is_some() && !it.heading.is_time())
            }
        };
        let (clocks, days): (Vec<usize>, Vec<usize>) =
            self.free(timed).into_iter().partition(|&at| is_clock(at));
        let mut rivals = if days.is_empty() { clocks.clone() } else { days };
        rivals.sort_by_key(|&at| {
            (std::cmp::Reverse(rank(at)), !columns.typed[at].heading.has("onset"), at)
        });
        if let (None, Some(&best)) = (self.roles.first(Role::Time), rivals.first()) {
            self.roles.0[best] = Some(Role::Time);
            if rivals.get(1).is_some_and(|&next| rank(next) == rank(best)) {
                let mut choices = one_of(columns, &rivals, Role::Time);
                choices.push(choice("None of them", assigning(columns, &rivals, None)));
                self.ask(
                    "Which column of the line list says when each person heard it or fell ill?"
                        .to_owned(),
                    choices,
                );
            } else if rank(best) == 1 {
                let name = quoted(&columns.name(best));
                self.log.warn(format!("The column {name} was taken for when each person heard it or fell ill, as no other says so."));
            }
        }
        if self.roles.first(Role::Time).is_none() {
            let timed = self.free(|at, it| {
                it.kind == Kind::Time
                    || it.heading.is_time()
                    || whole_heading(columns, at).has("since ago")
            });
            let names: Vec<String> = timed.into_iter().map(|at| columns.name(at)).collect();
            if !names.is_empty() {
                self.log.warn(format!(
                    "No column was read as the time at which each person heard it or fell ill. If \
                     one of these says so, choose it: {}.",
                    listed(&names)
                ));
            }
        }
        if let Some(day) = self.roles.first(Role::Time).filter(|&at| !is_clock(at)) {
            let is_plain = |it: &Column| {
                it.heading.is("time hour timeofday") || time_rank(&it.heading) == rank(day)
            };
            self.first(Role::TimeOfDay, |at, it| clocks.contains(&at) && is_plain(it));
        }
    }

    fn status(&mut self, meanings: &Meanings) {
        if self.roles.first(Role::Status).is_some() {
            return;
        }
        let columns = self.columns;
        let everyone = |rivals: &[usize]| {
            choice("None: everyone listed has it", assigning(columns, rivals, None))
        };
        match status::find(self.list, &|at| self.roles.is_free(at), meanings) {
            Finding::None => {}
            Finding::Sure(at) | Finding::Unrecognised(at) => self.roles.0[at] = Some(Role::Status),
            Finding::Rivals(rivals) => {
                self.roles.0[rivals[0]] = Some(Role::Status);
                let message = "Several columns of the line list say who has it, and they disagree. Which one counts?";
                self.ask(message.to_owned(), one_of(columns, &rivals, Role::Status));
            }
            Finding::Doubtful(rivals) => {
                let (likely, traits): (Vec<usize>, Vec<usize>) =
                    rivals.iter().partition(|&&at| self.is_likely_status(at));
                let rivals = [&likely[..], &traits[..]].concat();
                let mut choices = one_of(columns, &rivals, Role::Status);
                let place = if likely.is_empty() { 0 } else { choices.len() };
                choices.insert(place, everyone(&rivals));
                let names: Vec<String> = rivals.iter().map(|&at| columns.name(at)).collect();
                self.ask(
                    format!(
                        "Does a column of the line list say who has it? It could be {}.",
                        listed(&names)
                    ),
                    choices,
                );
            }
        }
    }

    /// Yes and no are mostly symptoms or traits, unless the heading says otherwise, or nobody with a
    /// no has a time or a teller and most others do.
    fn is_likely_status(&self, at: usize) -> bool {
        let (columns, heading) = (self.columns, &self.columns.typed[at].heading);
        let signs: Vec<usize> =
            self.roles.all(Role::Time).chain(self.roles.all(Role::Teller)).collect();
        let signed = |said: bool| {
            let rows = columns.rows.iter().filter(|row| yes_or_no(row.get(at)) == Some(said));
            let has_sign = |row: &TableRow| signs.iter().any(|&it| !is_silence(row.get(it)));
            (rows.clone().filter(|row| has_sign(row)).count(), rows.count())
        };
        let ((of_yes, yeses), (of_no, _)) = (signed(true), signed(false));
        columns.share(at, |text| yes_or_no(text).is_some()) < 0.5
            || status::denies(heading)
            || status::speaks_of_having(heading)
            || of_no == 0 && of_yes * 2 > yeses
    }
}

/// How many cells of a column of text are the name or the first name of someone in one of the
/// columns `names`. `None` if it mostly repeats each row's own, as a column of nicknames does.
fn mentions(columns: &Columns, at: usize, names: &[usize]) -> Option<usize> {
    if columns.typed[at].kind != Kind::Text {
        return None;
    }
    let forms = |name: &str| {
        [name, name.split(' ').next().unwrap_or(name)].map(|form| fold(form).into_owned())
    };
    let rows = || columns.rows.iter().take(JUDGED_ROWS);
    let own = |row: &TableRow| names.iter().flat_map(|&it| forms(row.get(it))).collect::<Vec<_>>();
    let known: HashSet<String> = rows().flat_map(own).filter(|form| form.len() > 1).collect();
    let (mut others, mut copies) = (0, 0);
    for row in rows() {
        // Of several names in a cell, the first stands for all.
        let text =
            fold(row.get(at).split([';', '|']).next().unwrap_or_default().trim()).into_owned();
        if known.contains(&text) {
            *(if own(row).contains(&text) { &mut copies } else { &mut others }) += 1;
        }
    }
    // Scaled to the whole sample, with which the callers compare it.
    (others > copies).then(|| others * columns.rows.len() / rows().count())
}

/// How well a heading fits the time at which a person got it: 3 for that, 2 for any time, 1 for a
/// later event or an unknown word, and 0 for something else.
fn time_rank(heading: &Heading) -> u8 {
    const OTHER: &str = "birth born dob death died outcome recovery recovered resolved discharge created \
        updated modified deleted interview interviewed asked end last exp exposure contact \
        vaccination vaccine hired joined entry followup quarantine isolation age diff since ago \
        delay duration interval approximate days to";
    let is_event = heading.holds("onset heard hear prodrom infect symptom fellill illness learned learnt told gehort erkrank beginn debut inicio");
    match () {
        () if heading.has(OTHER) || heading.reference().is_some() => 0,
        () if is_event && (heading.is_time() || heading.has("when on at start")) => 3,
        // The start of a job or of an exposure, as it is not that of the symptoms.
        () if heading.has("start") => 0,
        () if heading.is("date time datetime timestamp day when t ts datum fecha zeit") => 2,
        () => 1,
    }
}
