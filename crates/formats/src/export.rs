//! Writes a graph so that importing the file gives the same ids, edges, weights, directions and,
//! but for edge lists, labels.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, BufWriter, Write};

use serde::Deserialize;
use utoipa::ToSchema;
use whotold_core::error::{Error, Result, quoted};
use whotold_core::graph::{Edge, Graph, Node};

use crate::cells::names::{LIST_MARKS, is_bracketed, split_names};
use crate::cells::text::{
    check_name, clean, csv_cell, is_digits, is_missing, is_total_word, whole_number,
};
use crate::graph::tabular::EXPORT_HEADERS;
use crate::graph::written_list::{self, DIRECTED, ISOLATED, OPENING, WEIGHTED};

/// A format that a graph can be downloaded in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum ExportFormat {
    /// One edge a line. Isolated nodes are listed in comments, and labels are left out.
    #[default]
    #[serde(alias = "edgelist", alias = "edges", alias = "txt")]
    EdgeList,
    /// The columns `source` and `target`; then their labels, `weight` and `type`, if the graph has
    /// labels, weights or directions.
    Csv,
    /// GraphML, with the keys `label` and `weight`.
    Graphml,
    /// JSON with `nodes`, and the same list under both `links` and `edges`. It can hold any id.
    #[serde(alias = "json", alias = "node-link", alias = "node_link_json")]
    NodeLink,
}

impl ExportFormat {
    /// The media type of such a file.
    pub fn content_type(self) -> &'static str {
        match self {
            Self::EdgeList => "text/plain; charset=utf-8",
            Self::Csv => "text/csv; charset=utf-8",
            Self::Graphml => "application/graphml+xml",
            Self::NodeLink => "application/json",
        }
    }

    /// The usual ending of such a file's name, without the dot.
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
        let labels = graph.names().labels().values().filter(|_| self != Self::EdgeList);
        match ids(graph).chain(labels.map(String::as_str)).find(|name| !holds(name)) {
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
        ExportFormat::EdgeList => write_edge_list(graph, &mut out),
        ExportFormat::Csv => write_csv(graph, &mut out),
        ExportFormat::Graphml => write_graphml(graph, &mut out),
        ExportFormat::NodeLink => write_node_link(graph, &mut out),
    };
    written.and_then(|()| out.flush()).map_err(Error::internal)
}

fn isolated(graph: &Graph) -> impl Iterator<Item = Node> {
    graph.adjacency().nodes().filter(|&node| graph.adjacency().neighbors(node).is_empty())
}

/// A weight in the fewest digits that read back as the same number.
struct Weight(f64);

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 == 0.0 || (1e-5..1e16).contains(&self.0) {
            true => write!(f, "{}", self.0),
            false => write!(f, "{:e}", self.0),
        }
    }
}

fn ids(graph: &Graph) -> impl Iterator<Item = &str> {
    graph.names().ids().into_iter().flat_map(|ids| ids.iter())
}

fn write_edge_list(graph: &Graph, out: &mut impl Write) -> io::Result<()> {
    let spaced = ids(graph).any(|id| id.contains(char::is_whitespace));
    let (word, mark) = if spaced { ("tab", '\t') } else { ("space", ' ') };
    writeln!(out, "{OPENING}{word}")?;
    for (line, applies) in [(DIRECTED, graph.is_directed()), (WEIGHTED, graph.is_weighted())] {
        if applies {
            writeln!(out, "{line}")?;
        }
    }
    for node in isolated(graph) {
        writeln!(out, "{ISOLATED}{}", graph.id(node))?;
    }
    graph.edges().try_for_each(|Edge { from, to, weight }| {
        write!(out, "{}{mark}{}", graph.id(from), graph.id(to))?;
        weight.map_or(Ok(()), |weight| write!(out, "{mark}{}", Weight(weight)))?;
        writeln!(out)
    })
}

/// Whether an import could take an id for a list of other ids, as `a, b` beside a node `a`.
fn passes_for_a_list(id: &str, graph: &Graph) -> bool {
    let cell = csv_cell(id);
    let names_a_node = |part: &&str| graph.find(&clean(part)).is_some();
    let mut marks = LIST_MARKS.iter().filter(|mark| **mark != " " && id.contains(**mark));
    is_bracketed(id) || marks.any(|mark| split_names(&cell, &[mark]).iter().any(names_a_node))
}

fn write_csv(graph: &Graph, out: &mut impl Write) -> io::Result<()> {
    let labelled = !graph.names().labels().is_empty();
    let literal = ids(graph).any(|id| passes_for_a_list(id, graph));
    let optional = |text: &'static str, applies: bool| if applies { text } else { "" };
    writeln!(
        out,
        "{}{}{}{}",
        EXPORT_HEADERS[usize::from(literal)],
        optional(",source_label,target_label", labelled),
        optional(",weight", graph.is_weighted()),
        optional(",type", graph.is_directed())
    )?;
    let edges = graph.edges().map(|edge| ([Some(edge.from), Some(edge.to)], edge.weight));
    for (ends, weight) in edges.chain(isolated(graph).map(|node| ([Some(node), None], None))) {
        let [a, b] = ends.map(|end| end.map(|node| graph.id(node)).unwrap_or_default());
        write!(out, "{},{}", csv_field(&a), csv_field(&b))?;
        if labelled {
            let [a, b] = ends.map(|end| end.and_then(|node| graph.label(node)).unwrap_or_default());
            write!(out, ",{},{}", csv_field(a), csv_field(b))?;
        }
        write!(out, "{}", optional(",", graph.is_weighted()))?;
        weight.map_or(Ok(()), |weight| write!(out, "{}", Weight(weight)))?;
        // Gephi's word for an edge that leads one way.
        let way = if ends[1].is_some() { ",Directed" } else { "," };
        writeln!(out, "{}", optional(way, graph.is_directed()))?;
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
    if graph.is_weighted() {
        writeln!(out, r#"  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>"#)?;
    }
    let kind = if graph.is_directed() { "directed" } else { "undirected" };
    writeln!(out, r#"  <graph edgedefault="{kind}">"#)?;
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
    for Edge { from, to, weight } in graph.edges() {
        let (from, to) = (graph.id(from), graph.id(to));
        write!(out, r#"    <edge source="{}" target="{}""#, xml_text(&from), xml_text(&to))?;
        match weight.map(Weight) {
            Some(weight) => writeln!(out, r#"><data key="weight">{weight}</data></edge>"#)?,
            None => writeln!(out, "/>")?,
        }
    }
    writeln!(out, "  </graph>\n</graphml>")
}

fn write_node_link(graph: &Graph, out: &mut impl Write) -> io::Result<()> {
    let string = |text: &str| serde_json::to_string(text);
    let comma = |index: usize| if index == 0 { "" } else { "," };
    let directed = graph.is_directed();
    write!(out, r#"{{"directed":{directed},"multigraph":false,"graph":{{}},"nodes":["#)?;
    for node in graph.adjacency().nodes() {
        write!(out, "{}\n{{\"id\":{}", comma(node as usize), string(&graph.id(node))?)?;
        if let Some(label) = graph.label(node) {
            write!(out, ",\"label\":{}", string(label)?)?;
        }
        write!(out, "}}")?;
    }
    // D3 and NetworkX up to 3.5 look for "links", and later versions for "edges".
    for key in ["links", "edges"] {
        write!(out, "\n],\"{key}\":[")?;
        for (index, Edge { from, to, weight }) in graph.edges().enumerate() {
            let (from, to) = (string(&graph.id(from))?, string(&graph.id(to))?);
            write!(out, "{}\n{{\"source\":{from},\"target\":{to}", comma(index))?;
            weight.map_or(Ok(()), |weight| write!(out, ",\"weight\":{}", Weight(weight)))?;
            write!(out, "}}")?;
        }
    }
    writeln!(out, "\n]}}")
}
