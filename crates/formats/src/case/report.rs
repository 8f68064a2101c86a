//! What was made of the files of a case, and what stands in the way of reading them.
//!
//! Every sentence here is in plain words, without the syntax of any option.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;
use whotold_core::error::Code;

use super::options::{ColumnRole, FileKind, Others};
use crate::cells::dates::DateOrder;
use crate::cells::words::PersonState;
use crate::options::Format;

/// What was read from the files of a case, and what was assumed. A list of names has at most 1,000
/// entries; a warning then gives the full count.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct CaseReport {
    /// Each file and its columns.
    pub files: Vec<FileReport>,
    /// Each word in the column of statuses, the commonest first.
    pub statuses: Vec<StatusReport>,
    /// How dates such as `03/11/2026` were read; null if there are none.
    pub dates: Option<DateReport>,
    /// The spellings that were taken for someone who is called otherwise.
    pub matches: Vec<NameMatch>,
    /// The people who have heard it and have no contact. They are kept.
    pub without_contacts: Vec<String>,
    /// Each teller and listener who were not in contact by the other files, and now are.
    #[schema(value_type = Vec<Vec<String>>)]
    pub added_contacts: Vec<[String; 2]>,
    /// The people who are not in the line list, but tell or answer. Their state is unknown.
    pub added_people: Vec<String>,
    /// What was assumed of the other people who are not in the line list.
    pub others: Option<OthersReport>,
    /// The weight, in contacts a week, that each word such as `daily` became.
    pub frequency_weights: BTreeMap<String, f64>,
    /// The columns of groups that became contacts.
    pub groups: Vec<GroupReport>,
    /// Columns of the line list that were not used, and could be groups.
    pub suggested_groups: Vec<String>,
    /// A sentence for each other thing that a user may not expect.
    pub warnings: Vec<String>,
}

/// What was detected in one file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct FileReport {
    /// Which of the three it is.
    pub file: FileKind,
    /// Its name.
    pub name: Option<String>,
    /// For contacts, the graph's format.
    pub format: Option<Format>,
    /// The sheet that was read from a workbook.
    pub sheet: Option<String>,
    /// The text encoding.
    pub encoding: Option<String>,
    /// What separates its cells.
    pub separator: Option<String>,
    /// Whether a row was taken for the names of its columns.
    pub header: Option<bool>,
    /// The rows that were read.
    pub rows: u64,
    /// Its first 200 columns. Empty for contacts that are no table.
    pub columns: Vec<ColumnReport>,
    /// The roles that its columns can be given.
    pub roles: Vec<ColumnRole>,
}

/// One column of a file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct ColumnReport {
    /// Its heading, or else its position from 1, as the option `roles` takes it.
    pub name: String,
    /// What it was used for; `none` if it was not used.
    pub role: ColumnRole,
    /// Its first few different values.
    pub samples: Vec<String>,
}

/// One word in the column of statuses.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct StatusReport {
    /// The word as it first occurs. It is empty for blank cells.
    pub word: String,
    /// The rows that have it.
    pub count: u64,
    /// What it became; null if it is not recognised.
    pub state: Option<PersonState>,
}

/// How dates whose numbers could be in two orders were read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct DateReport {
    /// The order.
    pub order: DateOrder,
    /// A sentence that says what settled it.
    pub reason: String,
}

/// A spelling that was taken for someone who is called otherwise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct NameMatch {
    /// The file that has the spelling.
    pub file: FileKind,
    /// The spelling, as the option `names` takes it.
    pub written: String,
    /// The id of the person.
    pub id: String,
    /// Why the two were taken for one.
    pub reason: MatchReason,
}

/// Why a spelling was taken for a person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum MatchReason {
    /// They differ only by case, accents, spaces, a leading `@`, leading zeros or word order.
    Spelling,
    /// One is a part of the other, such as a first name, and fits nobody else.
    Part,
    /// The contact's label is the person's id or name.
    Label,
    /// The name has a remark or a word of doubt with it, as in `probably Maria`.
    Remark,
    /// The options say so.
    Chosen,
}

/// What was assumed of the people who are in the contacts and not in the line list.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct OthersReport {
    /// Their state.
    pub state: Others,
    /// How many they are.
    pub count: u64,
    /// The first of them.
    pub examples: Vec<String>,
    /// A sentence that says why.
    pub reason: String,
}

/// A column of groups that became contacts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct GroupReport {
    /// The column.
    pub column: String,
    /// The groups of two or more.
    pub groups: u64,
    /// The pairs within them.
    pub contacts: u64,
    /// The values that were taken for no group.
    pub except: Vec<String>,
}

/// A fault in a file, or a question about it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct FileProblem {
    /// The file that it is about.
    pub file: FileKind,
    /// `ambiguous_file` for a question; else the kind of fault.
    pub code: Code,
    /// What is wrong, or what is asked.
    pub message: String,
    /// The first lines, from 1, that it concerns.
    pub lines: Vec<u64>,
    /// The option that settles it, such as `date_order` or `people.roles`; null if only a change to
    /// the file does.
    pub option: Option<String>,
    /// If there are any, each of these words needs one of the choices, under itself as a key.
    pub keys: Vec<String>,
    /// The values for the option, the best first. With none, the user must type one.
    pub choices: Vec<FileChoice>,
}

/// One way to settle a problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct FileChoice {
    /// What it means.
    pub label: String,
    /// The option's value. An object adds to the entries that the option has.
    pub value: Value,
}
