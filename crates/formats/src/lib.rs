//! Reads and writes graph files, and reads the lists that an investigator uploads.
//!
//! - [`import`] reads a graph in any of many formats, and [`export`] writes one.
//! - [`read_case`] reads a line list, with its contacts and answers, into one record.
//! - [`read_node_list`] and [`read_answers`] read one list about a graph that is known.
//!
//! Nothing is guessed silently. A file that can be read in two ways is refused with the option
//! that settles the doubt, and whatever was assumed or left out is reported.

#![deny(missing_docs)]

// Each module uses only those above it.
mod problem;

mod options;

mod report;

mod cells;

mod time;

mod table;

mod file;

mod graph;

mod export;

mod lists;

mod case;

pub use case::{
    CaseAnswer, CaseFile, CaseFiles, CaseOptions, CasePerson, CaseRecord, CaseRefusal, CaseReport,
    ColumnReport, ColumnRole, DateReport, FileChoice, FileKind, FileOptions, FileProblem,
    FileReport, GroupOptions, GroupReport, MatchReason, NameMatch, NameMeaning, Others,
    OthersReport, Statement, StatusReport, Teller, read_case,
};
pub use cells::dates::DateOrder;
pub use cells::names::fold as fold_name;
pub use cells::text::csv_cell;
pub use cells::words::PersonState;
pub use export::{ExportFormat, export};
pub use graph::import;
pub use lists::{ListedAnswer, ListedNode, read_answers, read_node_list};
pub use options::{Format, HiddenRows, IdSource, ImportOptions, LinkEnds, NaMeaning, TableOptions};
pub use problem::Placed;
pub use report::{ImportReport, Imported};
pub use time::Time;
