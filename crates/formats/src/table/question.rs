//! The question that is asked when no pair of columns clearly holds the ends.

use serde_json::{Value, json};
use whotold_core::error::{Error, quoted, shortened};

use super::columns::Columns;
use crate::problem::{ambiguous, listed};

const SUGGESTIONS: usize = 4;

/// Lists the columns that would give a sensible graph, the best first, each with its first edges.
pub fn question(columns: &Columns, cause: &str, sensible: &[Vec<usize>]) -> Error {
    let (mut shown, mut listed_pairs) = (Vec::new(), Vec::<Value>::new());
    for ends in sensible.iter().take(SUGGESTIONS) {
        let pair = [ends[0], ends[1]];
        let names: Vec<String> = ends.iter().map(|&at| columns.name(at)).collect();
        let filled = |row: &usize| pair.iter().all(|&at| columns.typed[at].cells[*row] != 0);
        let rows = (0..columns.rows.len()).filter(filled).take(3).map(|row| &columns.rows[row]);
        let sample: Vec<_> = rows.map(|row| pair.map(|at| shortened(row.get(at), 40))).collect();
        let edges: Vec<String> = sample.iter().take(2).map(|[a, b]| format!("{a}–{b}")).collect();
        shown.push(format!(
            "{} with {} ({})",
            quoted(&names[0]),
            listed(&names[1..]),
            edges.join(", ")
        ));
        listed_pairs.push(json!({"columns": names.join(","), "sample": sample}));
    }
    let (cause, advice) = match listed_pairs.first().and_then(|best| best["columns"].as_str()) {
        Some(best) => (
            format!("{cause}. The likeliest come first: {}", shown.join("; ")),
            format!("name the node columns, such as columns={best}"),
        ),
        None => {
            let first: Vec<&str> =
                columns.rows.iter().take(1).flat_map(|row| row.texts()).take(13).collect();
            let lists = if columns.is_headed() { "" } else { ", or set format=adjacency_list" };
            (
                format!("{cause} (the first row is {})", listed(&first)),
                format!(
                    "if two columns do hold an edge's ends, name them with the option columns{lists}"
                ),
            )
        }
    };
    ambiguous("columns", cause, advice)
        .with("columns", columns.names())
        .with("candidates", listed_pairs)
}
