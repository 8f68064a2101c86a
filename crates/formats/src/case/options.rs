//! What a user may say about the files of a case. Every option is detected when it is left out.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;
use whotold_core::error::{Error, Result, quoted};

use crate::cells::dates::DateOrder;
use crate::cells::words::PersonState;
use crate::options::{Format, HiddenRows, IdSource, LinkEnds, NaMeaning};

/// One of the three files of a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum FileKind {
    /// The line list: a row for each person.
    People,
    /// Who is in contact with whom.
    Contacts,
    /// What people said when they were asked.
    Answers,
}

impl FileKind {
    /// The file's key in the options.
    pub(super) fn key(self) -> &'static str {
        ["people", "contacts", "answers"][self as usize]
    }

    /// The file as a sentence names it.
    pub(super) fn noun(self) -> &'static str {
        ["the line list", "the contact list", "the list of answers"][self as usize]
    }

    /// The roles that a column of this file can be given.
    pub fn roles(self) -> &'static [ColumnRole] {
        use ColumnRole::*;
        match self {
            Self::People => &[
                Id, Name, FirstName, LastName, Status, Time, TimeOfDay, Teller, Confession,
                Contact, Group, Outbreak, None,
            ],
            Self::Contacts => &[From, To, Weight, None],
            Self::Answers => &[Id, Question, Answer, Teller, Confession, Time, Status, None],
        }
    }
}

/// What a column is used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum ColumnRole {
    /// The person whom the row is about, or who answers.
    Id,
    /// The person's name, which becomes their label.
    Name,
    /// The first part of the name.
    FirstName,
    /// The last part of the name.
    LastName,
    /// Whether the person has heard it.
    Status,
    /// When they heard it.
    Time,
    /// The time of day that goes with that date.
    TimeOfDay,
    /// Who told them. Several columns may have this role.
    Teller,
    /// Whether they say that they started it.
    Confession,
    /// People whom they are in contact with. Several columns may have this role.
    Contact,
    /// A household, class or team, whose members are all in contact. Several columns may have it.
    Group,
    /// The outbreak that the row belongs to, where ids repeat from one to the next.
    Outbreak,
    /// Which question an answer is to.
    Question,
    /// The answer to that question.
    Answer,
    /// One end of a contact.
    From,
    /// Its other end. Several columns may have this role.
    To,
    /// How strong a contact is, as a number or as a word such as `daily`.
    Weight,
    /// Read for a label, a direction, a filter, a part of a date or a mark of a hidden row. It cannot be assigned.
    Detail,
    /// Not used.
    None,
}

/// What is assumed of people who are in the contacts and not in the line list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Others {
    /// They have not heard it.
    Healthy,
    /// They may have.
    Unknown,
}

/// Whom a spelling stands for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum NameMeaning {
    /// The person with this id.
    SameAs(String),
    /// A person of their own, however like another the name is.
    Separate,
    /// As a teller: someone outside the contacts.
    Outsider,
    /// As a teller: nobody told them.
    Nobody,
    /// As a teller: they will not or cannot say.
    Declined,
}

/// How to read one file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct FileOptions {
    /// The role of any column, by its heading or its position from 1. The others are detected.
    pub roles: BTreeMap<String, ColumnRole>,
    /// Whether the first row names the columns.
    pub header: Option<bool>,
    /// `comma`, `semicolon`, `tab`, `pipe`, `space`, or one punctuation character.
    pub separator: Option<String>,
    /// The text encoding, such as `utf-8` or `windows-1252`.
    pub encoding: Option<String>,
    /// The sheet of a workbook: its name, or its position from 1. With no file of their own, the
    /// contacts and the answers are sought in the line list's workbook, unless this is `none`.
    pub sheet: Option<String>,
    /// The file to read from a zip or tar archive.
    pub member: Option<String>,
    /// Reads only the rows that pass a test, such as `outbreak=A` or `distance<=2`.
    pub keep: Option<String>,
    /// Whether rows that are hidden, or marked as deleted, are left out.
    pub hidden: Option<HiddenRows>,
    /// For contacts: the format.
    pub format: Option<Format>,
    /// For contacts: a column or attribute of weights, `count` or `none`.
    pub weight: Option<String>,
    /// For contacts: whether each leads only from its first end to its second.
    pub directed: Option<bool>,
    /// For contacts: the one relation to read from a Pajek, DL or SIF file.
    pub relation: Option<String>,
    /// For contacts: what separates several names in one cell, or `none`.
    pub split: Option<String>,
    /// For contacts: whether lines that start with `#` or `%` are comments.
    pub comments: Option<bool>,
    /// For contacts: whether `NA` and the like are missing values or names.
    pub na: Option<NaMeaning>,
    /// For contacts: whether the numbers in JSON links are ids or positions.
    pub links: Option<LinkEnds>,
    /// For contacts: whether labels become ids.
    pub ids: Option<IdSource>,
}

/// How a column of groups becomes contacts.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct GroupOptions {
    /// The weight of each contact within a group.
    pub weight: Option<f64>,
    /// The values that stand for no group. By default that is `0`, if it is the commonest value.
    pub except: Option<Vec<String>>,
}

/// How to read the files of a case.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct CaseOptions {
    /// How to read the line list.
    pub people: FileOptions,
    /// How to read the contacts.
    pub contacts: FileOptions,
    /// How to read the answers.
    pub answers: FileOptions,
    /// The state that a status word stands for. The empty word is a blank cell.
    pub statuses: BTreeMap<String, PersonState>,
    /// The weight that a word such as `daily` stands for.
    pub frequencies: BTreeMap<String, f64>,
    /// Whom a spelling stands for. This confirms or refuses a match.
    pub names: BTreeMap<String, NameMeaning>,
    /// Columns of the line list whose equal values put people in contact, such as a household.
    pub groups: BTreeMap<String, GroupOptions>,
    /// The order of the numbers in dates such as `03/11/2026`.
    pub date_order: Option<DateOrder>,
    /// The year of the first date, where dates have none.
    pub year: Option<i32>,
    /// What to assume of contacts who are not in the line list. By default they are healthy if the
    /// list has only cases, and unknown if it lists healthy people too.
    pub others: Option<Others>,
}

impl CaseOptions {
    pub(super) fn file(&self, kind: FileKind) -> &FileOptions {
        [&self.people, &self.contacts, &self.answers][kind as usize]
    }

    /// Takes one of a problem's choices: puts `value` at the problem's `option`, under `key` if the
    /// problem has keys. An object adds to the entries that are there.
    ///
    /// ```
    /// use whotold_formats::{CaseOptions, PersonState};
    ///
    /// let mut options = CaseOptions::default();
    /// options.settle("statuses", Some("cleared"), &"healthy".into())?;
    /// assert_eq!(options.statuses["cleared"], PersonState::Healthy);
    /// # Ok::<(), whotold_core::error::Error>(())
    /// ```
    pub fn settle(&mut self, option: &str, key: Option<&str>, value: &Value) -> Result<()> {
        let mut all = serde_json::to_value(&*self).map_err(Error::internal)?;
        let place = option.split('.').try_fold(&mut all, |inner, name| inner.get_mut(name));
        match (place, key, value) {
            (None, ..) => {
                return Err(Error::invalid(format!("there is no option {}", quoted(option))));
            }
            (Some(Value::Object(entries)), Some(key), _) => {
                drop(entries.insert(key.to_owned(), value.clone()))
            }
            (Some(Value::Object(entries)), None, Value::Object(more)) => {
                entries.extend(more.clone())
            }
            (Some(place), ..) => *place = value.clone(),
        }
        *self = whotold_core::input::deserialize(all)?;
        Ok(())
    }
}
