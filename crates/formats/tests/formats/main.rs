//! The file readers and writers.

mod encodings;
mod limits;
mod lists;
mod mutations;
mod packing;
mod public_data;
mod round_trips;
mod structured;
mod support;
mod tables;
mod workbooks;
