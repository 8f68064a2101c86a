//! Reads an investigator's own files: a line list, and perhaps contacts and answers.
//!
//! The result is plain data. Reading goes on past a problem wherever it can, so that one reply
//! holds all of them.

// Each module uses only those above it.
mod options;

mod report;

mod record;

mod log;

mod contacts;

mod roles;

mod timing;

mod layout;

mod rows;

mod interviews;

mod calendar;

mod directory;
mod disguises;

mod matching;

mod tellers;

mod facts;

mod network;

mod read;

pub use options::{
    CaseOptions, ColumnRole, FileKind, FileOptions, GroupOptions, NameMeaning, Others,
};
pub use read::read_case;
pub use record::{
    CaseAnswer, CaseFile, CaseFiles, CasePerson, CaseRecord, CaseRefusal, Statement, Teller,
};
pub use report::{
    CaseReport, ColumnReport, DateReport, FileChoice, FileProblem, FileReport, GroupReport,
    MatchReason, NameMatch, OthersReport, StatusReport,
};
