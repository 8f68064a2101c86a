//! What a caller knows of a table of edges beyond the import's options, and what it learns back.

use hashbrown::HashSet;

use crate::table::Survey;

#[derive(Default)]
pub struct Guidance {
    /// The columns that the user gave to an edge's first end, to its second, and to nothing.
    pub from: Vec<String>,
    pub to: Vec<String>,
    pub unused: Vec<String>,
    /// The nodes that a sheet of nodes marks as skipped. Their edges are left out too.
    pub skipped: HashSet<String>,
    /// Filled in with the table's columns, even if it cannot be read.
    pub columns: Vec<Survey>,
    /// Likewise, those that were read for labels, directions, filters or marks.
    pub details: Vec<usize>,
}

impl Guidance {
    /// Whether the user has said what any column holds.
    pub fn assigns(&self) -> bool {
        !(self.from.is_empty() && self.to.is_empty() && self.unused.is_empty())
    }
}
