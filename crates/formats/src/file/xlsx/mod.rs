//! Excel workbooks. A sheet becomes CSV text, a line for each row, and is then read as a table.
//!
//! The parts are read here rather than by a spreadsheet crate, as those allocate by the counts and
//! ranges that a file declares.

mod book;
mod sheet;
mod styles;

pub use book::Book;
