//! Reads a graph file of any format.
//!
//! A file is unpacked, decoded, recognised and then read into a [`Draft`]. Where it could be read
//! in two ways, it is refused with the option that settles the doubt.

mod attributes;
mod detect;
mod dl;
mod dot;
mod draft;
mod finish;
mod gdf;
mod gexf;
mod gml;
mod graphml;
mod json;
mod matrix_market;
mod pajek;
mod read;
pub mod tabular;
pub mod weights;
pub mod workbook;
pub mod written_list;

pub use draft::Draft;
pub use finish::finish;
pub use read::{import, read};
