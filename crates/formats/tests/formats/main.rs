//! The file readers and writers.

mod any_file;
mod case_columns;
mod case_dates;
mod case_names;
mod case_support;
mod cases;
mod columns;
mod encodings;
mod hidden_edges;
mod limits;
mod lists;
mod mutations;
mod packing;
mod public_data;
mod round_trips;
mod structured;
mod support;
mod tables;
mod ties;
mod tools;
mod workbooks;
