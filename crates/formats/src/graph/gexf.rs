//! GEXF, Gephi's XML format, in any of its versions.

use hashbrown::HashMap;
use whotold_core::error::{Result, quoted};
use whotold_core::graph::Node;

use super::attributes::Attributes;
use super::draft::{Draft, Way};
use crate::file::xml::{self, Step, Tag};
use crate::problem::unreadable;
use crate::table::NAMED_COLUMNS;

#[derive(Default)]
struct Parser {
    /// Set once the graph has opened.
    usual_way: Option<Way>,
    /// The titles of the edges' attributes, by their ids.
    titles: HashMap<String, String>,
    in_edge_attributes: bool,
    edge: Option<[Node; 2]>,
    values: Vec<(String, String)>,
    attributes: Attributes,
}

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut parser = Parser::default();
    xml::walk(text, draft.limits, draft.stop, |step| match step {
        Step::Open(tag) => parser.open(&tag, draft),
        Step::Close("edge") => parser.close_edge(draft),
        _ => Ok(()),
    })?;
    parser.attributes.finish(draft)
}

impl Parser {
    fn open(&mut self, tag: &Tag, draft: &mut Draft) -> Result<()> {
        match (tag.parent, tag.name) {
            ("", root) if root != "gexf" => {
                return Err(unreadable(format!(
                    "the document's root is {}, not gexf",
                    quoted(root)
                )));
            }
            ("gexf", "graph") => {
                let way = Way::forward_if(tag.has("defaultedgetype", "directed")?);
                if self.usual_way.replace(way).is_some() {
                    return Err(unreadable("a second graph starts here; upload one at a time"));
                }
            }
            (_, "attributes") => self.in_edge_attributes = tag.has("class", "edge")?,
            ("attributes", "attribute")
                if self.in_edge_attributes && self.titles.len() < NAMED_COLUMNS =>
            {
                self.titles.extend(
                    tag.get("id")?
                        .zip(tag.get("title")?)
                        .map(|(id, title)| (id.into(), title.into())),
                );
            }
            ("nodes" | "graph" | "node", "node") => {
                let node = draft.declare(&tag.need("id")?)?;
                draft.label(node, tag.get("label")?.unwrap_or_default().trim())?;
            }
            ("edges" | "graph", "edge") => {
                self.close_edge(draft)?;
                self.edge =
                    Some([draft.node(&tag.need("source")?)?, draft.node(&tag.need("target")?)?]);
                self.values = tag.attributes()?;
                self.values
                    .retain(|(name, _)| !matches!(name.as_str(), "id" | "source" | "target"));
            }
            ("attvalues", "attvalue")
                if self.edge.is_some() && self.values.len() < NAMED_COLUMNS =>
            {
                let id = tag.get("for")?.or(tag.get("id")?).unwrap_or_default();
                let name = self.titles.get(id.as_ref()).map_or(id.as_ref(), String::as_str);
                self.values.push((name.to_owned(), tag.get("value")?.unwrap_or_default().into()));
            }
            _ => {}
        }
        Ok(())
    }

    fn close_edge(&mut self, draft: &mut Draft) -> Result<()> {
        let Some(ends) = self.edge.take() else { return Ok(()) };
        self.attributes.edge(ends, self.usual_way.unwrap_or_default(), &self.values, draft)
    }
}
