//! Writes a graph so that importing the file gives the same ids, edges and, but for edge lists,
//! labels.

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

use serde::Deserialize;
use utoipa::ToSchema;

use super::table::cells::{
    check_name, clean, csv_cell, is_digits, is_missing, is_total_word, whole_number,
};
use super::written_list;
use whotold_core::error::{Error, Result, quoted};
use whotold_core::graph::{Graph, Node};

/// Without labels, and with them.
pub const CSV_HEADERS: [&str; 2] = ["source,target\n", "source,target,source_label,target_label\n"];

/// A format that a graph can be downloaded in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum ExportFormat {
    /// One edge a line. Isolated nodes are listed in comments, and labels are left out.
    #[default]
    #[serde(alias = "edgelist", alias = "edges", alias = "txt")]
    EdgeList,
    /// The columns `source` and `target`, and their labels if there are any.
    Csv,
    Graphml,
    /// JSON with `nodes` and `links`. It can hold any id.
    #[serde(alias = "json", alias = "node-link", alias = "node_link_json")]
    NodeLink,
}

impl ExportFormat {
    pub fn content_type(self) -> &'static str {
        match self {
            Self::EdgeList => "text/plain; charset=utf-8",
            Self::Csv => "text/csv; charset=utf-8",
            Self::Graphml => "application/graphml+xml",
            Self::NodeLink => "application/json",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::EdgeList => "edges",
            Self::Csv => "csv",
            Self::Graphml => "graphml",
            Self::NodeLink => "json",
        }
    }

    /// Refuses a graph with a name that would not come back from this format as it is.
    pub fn check(self, graph: &Graph) -> Result<()> {
        let (name, holds): (_, fn(&str) -> bool) = match self {
            Self::EdgeList => ("an edge list", written_list::holds),
            Self::Csv => ("CSV", |name| clean(&csv_cell(name)) == name && check_name(name).is_ok()),
            Self::Graphml => ("GraphML", |name| name.chars().all(is_xml_letter)),
            Self::NodeLink => return Ok(()),
        };
        let ids = graph.names().ids().into_iter().flat_map(|ids| ids.iter());
        let labels = graph.names().labels().values().filter(|_| self != Self::EdgeList);
        match ids.chain(labels.map(String::as_str)).find(|name| !holds(name)) {
            Some(odd) => Err(Error::invalid(format!(
                "{name} cannot hold the name {} exactly; use format=node_link",
                quoted(odd)
            ))),
            None => Ok(()),
        }
    }
}

/// Streams the graph to `out`. A refusal comes before the first byte.
pub fn export(graph: &Graph, format: ExportFormat, out: &mut dyn Write) -> Result<()> {
    format.check(graph)?;
    let mut out = BufWriter::with_capacity(1 << 16, out);
    let written = match format {
        ExportFormat::EdgeList => written_list::write(graph, &mut out),
        ExportFormat::Csv => write_csv(graph, &mut out),
        ExportFormat::Graphml => write_graphml(graph, &mut out),
        ExportFormat::NodeLink => write_node_link(graph, &mut out),
    };
    written.and_then(|()| out.flush()).map_err(Error::internal)
}

pub fn isolated(graph: &Graph) -> impl Iterator<Item = Node> {
    graph.adjacency().nodes().filter(|&node| graph.adjacency().neighbors(node).is_empty())
}

fn write_csv(graph: &Graph, out: &mut impl Write) -> io::Result<()> {
    let labelled = !graph.names().labels().is_empty();
    out.write_all(CSV_HEADERS[usize::from(labelled)].as_bytes())?;
    let edges = graph.adjacency().edges().map(|(a, b)| [Some(a), Some(b)]);
    for ends in edges.chain(isolated(graph).map(|node| [Some(node), None])) {
        let [a, b] = ends.map(|end| end.map(|node| graph.id(node)).unwrap_or_default());
        write!(out, "{},{}", csv_field(&a), csv_field(&b))?;
        if labelled {
            let [a, b] = ends.map(|end| end.and_then(|node| graph.label(node)).unwrap_or_default());
            write!(out, ",{},{}", csv_field(a), csv_field(b))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// Quotes also mark a name that the reader would take for a comment, a gap, a float or a total.
fn csv_field(name: &str) -> Cow<'_, str> {
    if is_digits(name) {
        return Cow::Borrowed(name);
    }
    let special = name
        .contains(|letter: char| !letter.is_alphanumeric() && !" _.".contains(letter))
        || name == "source"
        || is_total_word(name)
        || is_missing(name)
        || whole_number(name).is_some();
    match csv_cell(name) {
        cell if special => Cow::Owned(format!("\"{}\"", cell.replace('"', "\"\""))),
        cell => cell,
    }
}

fn is_xml_letter(letter: char) -> bool {
    matches!(letter, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

fn xml_text(text: &str) -> Cow<'_, str> {
    let escaped = quick_xml::escape::escape(text);
    match escaped.contains(['\t', '\n', '\r']) {
        true => escaped.replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;").into(),
        false => escaped,
    }
}

fn write_graphml(graph: &Graph, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    writeln!(out, r#"  <key id="label" for="node" attr.name="label" attr.type="string"/>"#)?;
    writeln!(out, r#"  <graph edgedefault="undirected">"#)?;
    for node in graph.adjacency().nodes() {
        write!(out, r#"    <node id="{}""#, xml_text(&graph.id(node)))?;
        match graph.label(node) {
            Some(label) => {
                let space = if label.trim() == label { "" } else { r#" xml:space="preserve""# };
                writeln!(out, r#"><data key="label"{space}>{}</data></node>"#, xml_text(label))?;
            }
            None => writeln!(out, "/>")?,
        }
    }
    for (a, b) in graph.adjacency().edges() {
        let (a, b) = (graph.id(a), graph.id(b));
        writeln!(out, r#"    <edge source="{}" target="{}"/>"#, xml_text(&a), xml_text(&b))?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

fn write_node_link(graph: &Graph, out: &mut impl Write) -> io::Result<()> {
    let string = |text: &str| serde_json::to_string(text);
    let comma = |index: usize| if index == 0 { "" } else { "," };
    write!(out, r#"{{"directed":false,"multigraph":false,"graph":{{}},"nodes":["#)?;
    for node in graph.adjacency().nodes() {
        write!(out, "{}\n{{\"id\":{}", comma(node as usize), string(&graph.id(node))?)?;
        if let Some(label) = graph.label(node) {
            write!(out, ",\"label\":{}", string(label)?)?;
        }
        write!(out, "}}")?;
    }
    write!(out, "\n],\"links\":[")?;
    for (index, (a, b)) in graph.adjacency().edges().enumerate() {
        let (a, b) = (string(&graph.id(a))?, string(&graph.id(b))?);
        write!(out, "{}\n{{\"source\":{a},\"target\":{b}}}", comma(index))?;
    }
    writeln!(out, "\n]}}")
}
