//! A real case, from an investigator's files to the report that they hand over.
//!
//! A [`Dossier`] holds the people, their contacts, what they said and what is assumed. It can be
//! edited, exported, and turned into the [`Evidence`] that inference takes. A [`Review`] puts the
//! result into words and pictures. The service and `whotold investigate` both rest on this crate,
//! which knows nothing of storage or HTTP.
//!
//! ```
//! use whotold_casework::{FileSettings, Review, Study, read_files};
//! use whotold_core::{limits::Limits, stop::Stop};
//! use whotold_formats::{CaseFile, CaseFiles};
//!
//! let list = "id,onset,infector\nAda,2026-11-01,\nBen,2026-11-05,Ada\nCyr,2026-11-09,Ben\n";
//! let files = CaseFiles { people: CaseFile { name: None, bytes: list.into() }, ..Default::default() };
//! let stop = Stop::default();
//! let dossier = read_files(files, &FileSettings::default(), &Limits::default(), &stop)?;
//! let evidence = dossier.evidence()?;
//! let study = Study::run(&evidence, 0.2, &stop)?;
//! let finding = Review::new(&dossier, &evidence, &study).finding(1, &stop)?;
//! assert_eq!(finding.suspects[0].id, "Ada");
//! # Ok::<(), whotold_core::error::Error>(())
//! ```

#![deny(missing_docs)]

// Each module uses only those above it.
mod words;

mod settings;

mod roster;

mod statement;

mod clock;

mod evidence;

mod dossier;

mod edit;

mod start;

mod files;

mod study;

mod review;

pub use clock::Clock;
pub use dossier::{CaseSize, Dossier, Summary};
pub use edit::{Additions, Merger, NewPerson};
pub use evidence::Evidence;
pub use files::{Export, FileSettings, OldDownload, Opened, Submission, read_files};
pub use review::{
    Check, Clarity, Finding, Frame, Picture, Review, Sensitivity, Standing, Steps, Suspect, reading,
};
pub use roster::{ListedPerson, Person, Roster, graph_of_scene};
pub use settings::{Changes, Settings, present};
pub use start::{Cast, Piece};
pub use statement::{GivenAnswer, NewAnswer, Recorded, RecordedAnswer, Said, Statement};
pub use study::{AnswerId, CaseReconstruction, Study};
pub use words::percent;
