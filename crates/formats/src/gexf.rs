//! GEXF, Gephi's XML format, in any of its versions.

use super::draft::{Draft, Traits};
use super::problem::unreadable;
use super::xml::{self, Step};
use whotold_core::error::{Result, quoted};

pub fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut usually_directed = None;
    xml::walk(text, draft.limits, draft.stop, |step| {
        let Step::Open(tag) = step else { return Ok(()) };
        match (tag.parent, tag.name) {
            ("", root) if root != "gexf" => {
                Err(unreadable(format!("the document's root is {}, not gexf", quoted(root))))
            }
            ("gexf", "graph") => {
                match usually_directed.replace(tag.has("defaultedgetype", "directed")?) {
                    Some(_) => Err(unreadable("a second graph starts here; upload one at a time")),
                    None => Ok(()),
                }
            }
            ("nodes" | "graph" | "node", "node") => {
                let node = draft.declare(&tag.need("id")?)?;
                draft.label(node, tag.get("label")?.unwrap_or_default().trim())
            }
            ("edges" | "graph", "edge") => {
                let usual = usually_directed == Some(true);
                let directed = tag.get("type")?.map_or(usual, |kind| kind == "directed");
                let traits = Traits { directed, weighted: tag.get("weight")?.is_some() };
                draft.edge_between(&tag.need("source")?, &tag.need("target")?, traits)
            }
            _ => Ok(()),
        }
    })
}
