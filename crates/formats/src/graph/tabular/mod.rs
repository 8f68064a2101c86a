//! Graphs in rows and columns: edge lists, edge tables, adjacency matrices and adjacency lists.

mod edges;
mod extras;
mod guidance;
mod layout;
mod marked_lists;
mod matrix;
mod names;
mod neighbours;
pub mod nodes;
mod preamble;
mod read;
mod several;
mod sif;

pub use guidance::Guidance;
pub use layout::EXPORT_HEADERS;
pub use read::{read, read_records, read_text};
