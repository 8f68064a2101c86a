//! One node or one edge, under the keys that different tools give its fields.

use std::borrow::Cow;

use whotold_core::error::{Result, quoted};
use whotold_core::stop::Stop;

use crate::cells::text::{key, refuse_rounded, whole_number};
use crate::file::json::Json;
use crate::problem::{advising, unreadable};
use crate::table::NAMED_COLUMNS;

/// The keys of an edge's ends, in the order in which they are tried.
const END_KEYS: [[&str; 2]; 4] =
    [["source", "target"], ["from", "to"], ["src", "dst"], ["_from", "_to"]];

pub struct NodeRecord<'a> {
    pub id: Option<Json<'a>>,
    pub label: Option<Json<'a>>,
    /// The `_id` of MicrobeTrace and Kumu, where the node has another id too.
    pub alias: Option<Json<'a>>,
}

impl<'a> NodeRecord<'a> {
    /// Cytoscape keeps the fields under `data`, and graphology its label under `attributes`.
    pub fn of(node: Json<'a>, stop: &'a Stop) -> Self {
        if !node.is_object() {
            return Self { id: Some(node), label: None, alias: None };
        }
        let [id, own_key, alias, label, name, data, attributes] =
            node.fields(["id", "key", "_id", "label", "name", "data", "attributes"], stop);
        let inner = data.or(attributes).map(|inner| inner.fields(["id", "label", "name"], stop));
        let [inner_id, inner_label, inner_name] = inner.unwrap_or_default();
        let mut labels = [label, name, inner_label, inner_name].into_iter().flatten();
        let label = labels.find(|label| !label.is_object() && !label.is_list());
        let alias = alias.filter(|alias| !alias.is_object());
        Self { id: id.or(own_key).or(inner_id).or(alias), label, alias }
    }
}

pub struct EdgeRecord<'a> {
    pub ends: [Json<'a>; 2],
    /// What holds the edge's other fields: an object, or a bare weight.
    pub rest: Option<Json<'a>>,
    /// The keys that the ends are under.
    keys: [&'a str; 2],
}

impl<'a> EdgeRecord<'a> {
    /// `chosen` is the keys or positions that the user named for the ends.
    pub fn of(edge: Json<'a>, chosen: Option<[&'a str; 2]>, stop: &'a Stop) -> Result<Self> {
        if edge.is_list() && chosen.is_none() {
            let mut items = edge.items(stop);
            return match [(); 4].map(|()| items.next()) {
                [Some(a), Some(b), rest, None] => Ok(Self { ends: [a, b], rest, keys: [""; 2] }),
                _ => Err(unreadable("an edge's list must hold its two ends, and at most a weight")),
            };
        }
        let within = |record: Json<'a>| {
            let mut pairs = chosen.iter().chain(END_KEYS.iter().filter(|_| chosen.is_none()));
            pairs.find_map(|&keys| {
                let [a, b] = keys.map(|key| field(record, key, stop));
                Some(Self { ends: [a?, b?], rest: Some(edge), keys })
            })
        };
        within(edge).or_else(|| within(edge.fields(["data"], stop)[0]?)).ok_or_else(|| {
            let [a, b] = chosen.unwrap_or(END_KEYS[0]).map(quoted);
            let error =
                unreadable(format!("the edge {} needs a {a} and a {b}", quoted(edge.raw())));
            advising(error, "if its ends are under other keys, name them with the option columns")
        })
    }

    /// The edge's fields other than its ends and its id.
    pub fn values(&self, stop: &'a Stop) -> Result<Vec<(Cow<'a, str>, Cow<'a, str>)>> {
        let mut values = self.rest.map_or(Ok(Vec::new()), |rest| values_in(rest, stop))?;
        values.retain(|(name, _)| {
            !self.keys.iter().chain(&["id"]).any(|key| name.eq_ignore_ascii_case(key))
        });
        Ok(values)
    }
}

/// An object's plain fields, with those under `data` or `attributes`; or a bare value as a weight.
pub fn values_in<'a>(
    holder: Json<'a>,
    stop: &'a Stop,
) -> Result<Vec<(Cow<'a, str>, Cow<'a, str>)>> {
    if !holder.is_object() {
        let is_bare = !holder.is_list() && holder.raw() != "null";
        return is_bare.then(|| Ok(("weight".into(), holder.text()?))).into_iter().collect();
    }
    let inner = holder.fields(["data", "attributes"], stop).into_iter().flatten();
    let members = inner.chain([holder]).flat_map(|object| object.members(stop));
    let plain = members.filter(|(_, value)| !value.is_object() && value.raw() != "null");
    plain.take(NAMED_COLUMNS).map(|(name, value)| Ok((name.text()?, value.text()?))).collect()
}

/// The value under a key such as `user.name`, or at a position from 1.
fn field<'a>(record: Json<'a>, path: &str, stop: &'a Stop) -> Option<Json<'a>> {
    if record.is_list() {
        return record.items(stop).nth(path.parse::<usize>().ok()?.checked_sub(1)?);
    }
    let nested = || path.split('.').try_fold(record, |inner, key| inner.fields([key], stop)[0]);
    record.fields([path], stop)[0].or_else(|| path.contains('.').then(nested)?)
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

/// The id that a value stands for. D3 replaces an edge's end by its whole node, and NetworkX writes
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
    refuse_rounded(raw)?;
    Ok(whole_number(raw).map_or(raw.into(), Cow::Owned))
}
