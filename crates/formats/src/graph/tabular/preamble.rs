//! What the comments at the top of a SNAP or KONECT file say.

use crate::table::Table;

#[derive(Default)]
pub struct Preamble {
    /// The comments are those of a collection whose files start with the two ends.
    pub known: bool,
    pub directed: bool,
    /// Each of the two columns numbers its own nodes from 1.
    pub bipartite: bool,
    /// The number of edges that they declare.
    pub edges: Option<u64>,
}

impl Preamble {
    pub fn of(table: &Table) -> Self {
        let mut preamble = Self::default();
        for (index, line) in table.opening_comments().enumerate() {
            let line = line.to_lowercase();
            let words: Vec<&str> = line.split([' ', '\t', ',']).filter(|w| !w.is_empty()).collect();
            match words[..] {
                [kind @ ("sym" | "asym" | "bip" | "bipartite"), _] if index == 0 => {
                    preamble.known = true;
                    preamble.directed = kind == "asym";
                    preamble.bipartite = kind.starts_with("bip");
                }
                ["directed", ..] => preamble.directed = true,
                ["nodes:", _, "edges:", count] => preamble.edges = count.parse().ok(),
                [count, _, _] if index == 1 && preamble.known => {
                    preamble.edges = count.parse().ok()
                }
                _ => {}
            }
        }
        preamble
    }
}
