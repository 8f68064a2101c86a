//! One node or one link, under the keys that different tools give its fields.

use std::borrow::Cow;

use super::scan::Json;
use crate::problem::unreadable;
use crate::table::cells::{key, whole_number};
use whotold_core::error::{Result, quoted};
use whotold_core::stop::Stop;

pub struct NodeRecord<'a> {
    pub id: Option<Json<'a>>,
    pub label: Option<Json<'a>>,
}

impl<'a> NodeRecord<'a> {
    /// Cytoscape keeps the fields under `data`, and graphology its label under `attributes`.
    pub fn of(node: Json<'a>, stop: &'a Stop) -> Self {
        if !node.is_object() {
            return Self { id: Some(node), label: None };
        }
        let [id, own_key, label, name, data, attributes] =
            node.fields(["id", "key", "label", "name", "data", "attributes"], stop);
        let inner = data.or(attributes).map(|inner| inner.fields(["id", "label", "name"], stop));
        let [inner_id, inner_label, inner_name] = inner.unwrap_or_default();
        let mut labels = [label, name, inner_label, inner_name].into_iter().flatten();
        let label = labels.find(|label| !label.is_object() && !label.is_list());
        Self { id: id.or(own_key).or(inner_id), label }
    }
}

pub struct Link<'a> {
    pub ends: [Json<'a>; 2],
    pub weighted: bool,
}

impl<'a> Link<'a> {
    pub fn of(link: Json<'a>, stop: &'a Stop) -> Result<Self> {
        if link.is_list() {
            let mut items = link.items(stop);
            return match [(); 4].map(|()| items.next()) {
                [Some(a), Some(b), extra, None] => {
                    Ok(Self { ends: [a, b], weighted: extra.is_some() })
                }
                _ => Err(unreadable("an edge's list must hold its two ends, and at most a weight")),
            };
        }
        let own = Self::in_object(link, stop);
        own.or_else(|| Self::in_object(link.fields(["data"], stop)[0]?, stop)).ok_or_else(|| {
            unreadable(format!(
                "the edge {} needs a \"source\" and a \"target\"",
                quoted(link.raw())
            ))
        })
    }

    fn in_object(link: Json<'a>, stop: &'a Stop) -> Option<Self> {
        let [source, target, from, to, src, dst, weight, value] =
            link.fields(["source", "target", "from", "to", "src", "dst", "weight", "value"], stop);
        let (a, b) = source.zip(target).or(from.zip(to)).or(src.zip(dst))?;
        Some(Self { ends: [a, b], weighted: weight.or(value).is_some() })
    }
}

pub fn is_cytoscape_node(item: Json, stop: &Stop) -> bool {
    let data = item.fields(["data"], stop)[0];
    let fields = data.map(|data| data.fields(["id", "source", "target"], stop));
    matches!(fields, Some([Some(_), None, _] | [Some(_), _, None]))
        && item.fields(["source"], stop)[0].is_none()
}

/// Whether a list's first item is `["source", "target"]`.
pub fn is_header(item: Json, stop: &Stop) -> bool {
    let words: Vec<String> = item.items(stop).take(2).map(|word| key(word.raw())).collect();
    item.is_list() && (words == ["source", "target"] || words == ["from", "to"])
}

/// Three rows of three zeros and ones would pass for edges with weights.
pub fn is_small_matrix<'a>(rows: impl Iterator<Item = Json<'a>>, stop: &'a Stop) -> bool {
    let is_bit = |cell: &Json| matches!(cell.raw(), "0" | "1" | "0.0" | "1.0");
    rows.take(4).map(|row| row.items(stop).take(4).filter(is_bit).count()).eq([3; 3])
}

/// The id that a value stands for. D3 replaces a link's end by its whole node, and NetworkX writes
/// a tuple as a list, which becomes `(0, 1)` as in its other formats.
pub fn id_text<'a>(value: Json<'a>, stop: &'a Stop) -> Result<Cow<'a, str>> {
    let record = NodeRecord::of(value, stop);
    let id = record.id.or(record.label).unwrap_or(value);
    if id.is_string() {
        return id.text();
    }
    let raw = id.raw();
    if id.is_list() && raw.len() <= 4096 {
        let parts: Vec<&str> = id.items(stop).map(Json::raw).collect();
        return Ok(format!("({})", parts.join(", ")).into());
    }
    if !raw.starts_with(|first: char| first.is_ascii_digit() || first == '-') || raw.ends_with('y')
    {
        return Err(unreadable(format!("{} is no node id: use a string or a number", quoted(raw))));
    }
    Ok(whole_number(raw).map_or(raw.into(), Cow::Owned))
}
