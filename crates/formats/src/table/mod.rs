//! Text in rows and columns, and what its columns hold.
//!
//! A [`Table`] splits text into rows. [`Columns`] types the columns under its header, from their
//! values. [`ends`] weighs those types and the headings to find the two that name people.

mod columns;
pub mod ends;
mod filter;
pub mod header;
pub mod headings;
mod overlap;
mod question;
mod rows;
mod sample;
mod separator;
mod times;

pub use columns::{Column, Columns, Kind, Survey};
pub use filter::{Filter, marks_hidden};
pub use rows::{Cell, TableRow, is_total};
pub use sample::{
    Grid, NAMED_COLUMNS, TITLE_ROWS, Table, headings_of, row_with_headings, split_columns,
};
pub use separator::{Separator, detect as detect_separator, first_lines};
