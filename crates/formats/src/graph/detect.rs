//! Recognises the formats that have a syntax of their own. Whatever is left is a table.

use whotold_core::error::Result;

use crate::cells::text::{among, past_comments, starts_with};
use crate::file::records::is_json;
use crate::options::Format;
use crate::problem::unsupported;

/// The format that the text's opening shows, if any.
pub fn detect(text: &str) -> Result<Option<Format>> {
    let banner = text.trim_start();
    if banner.starts_with('%') && starts_with(banner.trim_start_matches(['%', ' ']), "matrixmarket")
    {
        return Ok(Some(Format::MatrixMarket));
    }
    let body = past_comments(text);
    let head = &body[..body.floor_char_boundary(1 << 16)];
    if is_markup(head) {
        let gexf = head.contains("<gexf") && !head.contains("<graphml");
        return Ok(Some(if gexf { Format::Gexf } else { Format::Graphml }));
    }
    let pajek = ["*vertices", "*network", "*edges", "*arcs"];
    let known = [
        (Format::NodeLink, is_json(head)),
        (Format::Pajek, pajek.iter().any(|word| starts_with(head, word))),
        // Graphviz's own output has a statement `graph [ … ]`, with which GML starts.
        (Format::Dot, is_dot(head)),
        (Format::Gml, is_gml(head)),
        (Format::Dot, banner.starts_with("/*")),
        (Format::Dl, is_dl(head)),
        (Format::Gdf, starts_with(head, "nodedef>") || starts_with(head, "edgedef>")),
    ];
    match known.into_iter().find(|(_, matches)| *matches) {
        Some((format, _)) => Ok(Some(format)),
        None => refuse_unsupported(head).map(|()| None),
    }
}

/// Whether an extension is that of a format with a syntax of its own.
pub fn promises_syntax(extension: &str) -> bool {
    among(extension, "gml graphml graphmlz gexf json cyjs dot gv net paj mtx xlsx xlsm dl gdf")
}

fn is_markup(head: &str) -> bool {
    let openings = ["<?", "<!", "<graph", "<gexf", "<html"];
    openings.iter().any(|opening| starts_with(head, opening))
        || (head.starts_with('<') && (head.contains("</") || head.contains("/>\n")))
}

/// "DL" must be followed by a keyword, as it may also be a node's name.
fn is_dl(head: &str) -> bool {
    let mut words = head.split([' ', '\t', '\n', ',', '=', ':']).filter(|word| !word.is_empty());
    let mut next_is =
        |known: &str| words.next().is_some_and(|word| among(&word.to_lowercase(), known));
    let has_data = || head.len() >= 1 << 15 || head.to_lowercase().contains("data");
    next_is("dl") && next_is("n nr nc nm format labels") && (head.contains('=') || has_data())
}

fn is_gml(head: &str) -> bool {
    let opens_graph = |line_start: usize| {
        let rest = head[line_start..].trim_start_matches([' ', '\t']);
        starts_with(rest, "graph") && rest[5..].trim_start().starts_with('[')
    };
    let later_lines = head.match_indices('\n').map(|(at, _)| at + 1).take(20);
    head.starts_with("Creator \"") || std::iter::once(0).chain(later_lines).any(opens_graph)
}

fn is_dot(head: &str) -> bool {
    let head = if starts_with(head, "strict") { head[6..].trim_start() } else { head };
    let Some(word) = ["graph", "digraph"].into_iter().find(|word| starts_with(head, word)) else {
        return false;
    };
    let Some((name, _)) = head[word.len()..].split_once('{') else { return false };
    let apart = !name.starts_with(|letter: char| letter.is_alphanumeric() || letter == '_');
    let name = past_comments(name).trim();
    let one_word = !name.contains([' ', '\t', '\n', ',', ';', '[']);
    apart
        && !name.starts_with('[')
        && (one_word || name.starts_with('"') || name.contains("//") || name.contains("/*"))
}

/// Formats that would pass for a table and be misread.
fn refuse_unsupported(head: &str) -> Result<()> {
    let openings = [
        ("*node data", "Netdraw VNA"),
        ("leda.graph", "LEDA"),
        ("(tlp ", "Tulip"),
        (">>graph6<<", "graph6"),
    ];
    let problem_line =
        |line: &str| ["p edge ", "p sp ", "p col "].iter().any(|p| line.starts_with(p));
    let dimacs = head.lines().find(|line| !line.starts_with('c')).is_some_and(problem_line);
    let found = openings.iter().find(|(opening, _)| starts_with(head, opening));
    match found.map(|(_, name)| *name).or(dimacs.then_some("DIMACS")) {
        Some(name) => Err(unsupported(name)),
        None => Ok(()),
    }
}
