//! Graphs in JSON: node-link (NetworkX, D3, vis.js, Sigma, MicrobeTrace), Cytoscape, Kumu, and plain
//! lists of edges or of other records.

mod records;

use std::borrow::Cow;

use hashbrown::HashMap;
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::graph::Node;
use whotold_core::limits::within;
use whotold_core::stop::Stop;

use self::records::{EdgeRecord, NodeRecord, id_text, values_in};
use super::attributes::Attributes;
use super::draft::{Draft, Way};
use super::tabular::{self, Guidance};
use crate::cells::text::is_digits;
use crate::file::json::{Json, Values};
use crate::file::records::{to_grid, wrapped};
use crate::options::{Format, LinkEnds, given};
use crate::problem::{Placed, ambiguous, unreadable};
use crate::table::split_columns;

const SHAPES: &str = "the JSON is not a graph: it needs \"nodes\" with \"links\" or \"edges\", \
    Cytoscape's \"elements\", a list of edges, or each node's list of neighbours";

struct Reader<'a, 'd, 'l> {
    text: &'a str,
    stop: &'a Stop,
    draft: &'d mut Draft<'l>,
    guidance: &'d mut Guidance,
    /// The keys that the user named for an edge's ends.
    keys: Option<[&'a str; 2]>,
    /// The file's list of nodes, and those nodes in its order.
    list: Option<Json<'a>>,
    listed: Vec<Node>,
    /// The listed nodes by their labels and second ids, once an edge has named none by its id.
    /// `None` stands for a name that several have.
    aliases: Option<HashMap<String, Option<Node>>>,
    way: Way,
    /// The file is by NetworkX 1, whose links are positions though its nodes have ids.
    old_networkx: bool,
    attributes: Option<Attributes>,
}

pub fn read(text: &str, guidance: &mut Guidance, draft: &mut Draft) -> Result<Format> {
    let stop = draft.stop;
    let count = Json::check(text, draft.limits, stop)?;
    let mut reader = Reader {
        text,
        stop,
        draft,
        guidance,
        keys: None,
        list: None,
        listed: Vec::new(),
        aliases: None,
        way: Way::Both,
        old_networkx: false,
        attributes: Some(Attributes::default()),
    };
    let values = Json::values(text, stop);
    let result = match values.clone().next() {
        Some(root) if count == 1 && root.is_list() => reader.mixed(root.items(stop)),
        Some(root) if count == 1 => reader.object(root),
        _ => reader.mixed(values),
    };
    stop.check()?;
    let format = result
        .map_err(|error| if error.code == Code::InvalidValue { error } else { error.on_line(1) })?;
    reader.attributes.map_or(Ok(()), |attributes| attributes.finish(reader.draft)).map(|()| format)
}

impl<'a, 'l: 'a> Reader<'a, '_, 'l> {
    fn object(&mut self, mut root: Json<'a>) -> Result<Format> {
        let (mut format, stop) = (Format::NodeLink, self.stop);
        // The lists may be wrapped, as in {"graph": {"nodes": …}}.
        for _ in 0..3 {
            let [nodes, vertices, elements, links, edges, connections, adjacency] = root.fields(
                ["nodes", "vertices", "elements", "links", "edges", "connections", "adjacency"],
                stop,
            );
            let [graph, data, session, directed] =
                root.fields(["graph", "data", "session", "directed"], stop);
            if directed.is_some_and(|value| value.raw() == "true") {
                self.way = Way::Forward;
            }
            let filled = |list: &Json| list.items(stop).next().is_some();
            let (nodes, links) = (nodes.or(vertices), links.filter(filled).or(edges).or(links));
            if links.or(adjacency).or(nodes.filter(|_| format == Format::Cytoscape)).is_some() {
                self.old_networkx = graph.is_some_and(|graph| is_old_networkx(graph, stop));
                return self.lists(nodes, links, adjacency).map(|()| format);
            }
            if connections.is_some_and(|list| {
                list.is_list() && (elements.is_some() || list.items(stop).all(Json::is_object))
            }) {
                return self.lists(elements.or(nodes), connections, None).map(|()| Format::Kumu);
            }
            if nodes.is_some() {
                return Err(unreadable(
                    "the JSON has \"nodes\" but neither \"links\" nor \"edges\"",
                ));
            }
            match (elements, graph.or(data).or(session).filter(|inner| inner.is_object())) {
                (Some(list), _) if list.is_list() => return self.mixed(list.items(stop)),
                (Some(inner), _) => (root, format) = (inner, Format::Cytoscape),
                (None, Some(inner)) => root = inner,
                (None, None) => {
                    return match wrapped(root, stop) {
                        Some(records) => self.mixed(records.items(stop)),
                        None => self.neighbour_lists(root).map(|()| format),
                    };
                }
            }
        }
        Err(unreadable(SHAPES))
    }

    fn lists(
        &mut self,
        nodes: Option<Json<'a>>,
        links: Option<Json<'a>>,
        adjacency: Option<Json<'a>>,
    ) -> Result<()> {
        if [nodes, links].into_iter().flatten().any(|list| !list.is_list() && !list.is_object()) {
            return Err(unreadable(SHAPES));
        }
        if let Some(option) = given(&self.draft.options.columns).filter(|_| links.is_some()) {
            let wrong =
                |_| Error::invalid(format!("columns is {}; it must name two keys", quoted(option)));
            let keys: [&str; 2] = split_columns(option).try_into().map_err(wrong)?;
            (self.keys, self.draft.report.columns) = (Some(keys), keys.map(str::to_owned).to_vec());
        }
        self.list = nodes.filter(|nodes| nodes.is_list());
        let have_ids = nodes.map(|nodes| self.nodes(nodes)).transpose()?;
        let Some(links) = links else {
            return adjacency.map_or(Ok(()), |rows| self.adjacency(rows));
        };
        // In an object of links, every second item is a key.
        let step = usize::from(links.is_object());
        let links = links.items(self.stop).skip(step).step_by(step + 1);
        let positions = match (self.draft.options.links, have_ids) {
            (Some(ends), _) => ends == LinkEnds::Positions,
            (None, Some(have_ids)) => self.are_positions(links.clone(), have_ids)?,
            (None, None) => false,
        };
        self.each(links, |reader, link| reader.link(link, positions))
    }

    /// Adds the listed nodes, and says whether they have ids of their own.
    fn nodes(&mut self, nodes: Json<'a>) -> Result<bool> {
        let stop = self.stop;
        if nodes.is_object() {
            for (key, value) in nodes.members(stop) {
                let record = NodeRecord { id: Some(key), ..NodeRecord::of(value, stop) };
                self.node(record, false).at_offset(self.text, key.offset_in(self.text))?;
            }
            return Ok(true);
        }
        let have_ids = nodes.items(stop).any(|node| NodeRecord::of(node, stop).id.is_some());
        self.each(nodes.items(stop), |reader, node| {
            reader.node(NodeRecord::of(node, stop), !have_ids)
        })?;
        Ok(have_ids)
    }

    /// A node with no id goes by its name, or by its position if it has none or shares it.
    fn node(&mut self, record: NodeRecord, may_lack_id: bool) -> Result<()> {
        let label = record.label.map(Json::text).transpose()?.unwrap_or_default();
        let node = match record.id {
            Some(id) => self.draft.declare(&id_text(id, self.stop)?)?,
            None if !may_lack_id => return Err(unreadable("this node has no id, as others have")),
            None if !label.is_empty() && self.draft.graph.find(&label).is_none() => {
                self.draft.declare(&label)?
            }
            None => {
                let position = self.listed.len().to_string();
                if self.draft.graph.find(&position).is_some() {
                    return Err(unreadable("this node needs an id or a name of its own"));
                }
                self.draft.declare(&position)?
            }
        };
        let (count, limit) = (self.listed.len() as u64 + 1, self.draft.limits.graph_nodes);
        within("the node count", count, "graph_nodes", limit)?;
        self.listed.push(node);
        self.draft.label(node, &label)
    }

    /// Whether the links' ends are positions in the list of nodes rather than ids.
    fn are_positions(&self, links: impl Iterator<Item = Json<'a>>, have_ids: bool) -> Result<bool> {
        let (mut known, mut unknown, mut same, mut beyond) = (false, None, true, false);
        for end in links
            .filter_map(|link| EdgeRecord::of(link, self.keys, self.stop).ok())
            .flat_map(|link| link.ends)
        {
            let Ok(id) = id_text(end, self.stop) else { return Ok(false) };
            let (by_id, by_position) = (self.draft.graph.find(&id), self.at_position(end));
            let named = end.is_string() && (have_ids || by_id.is_some());
            if named || end.is_object() || !is_digits(&id) {
                return Ok(false);
            }
            known |= by_id.is_some() && have_ids;
            same &= by_id == by_position && by_id.is_some();
            beyond |= by_position.is_none();
            unknown = unknown.or(by_id.is_none().then_some(end));
        }
        match unknown {
            _ if same || self.listed.is_empty() || (beyond && known) => Ok(false),
            _ if self.old_networkx || !known => Ok(true),
            None => Ok(false),
            Some(end) => {
                let cause = format!(
                    "no node has the id {}, so the links may hold positions in the list of nodes",
                    end.raw()
                );
                let error = ambiguous("links", cause, "set links=positions or links=ids");
                Err(error.at_offset(self.text, end.offset_in(self.text)))
            }
        }
    }

    fn at_position(&self, end: Json) -> Option<Node> {
        self.listed.get(id_text(end, self.stop).ok()?.parse::<usize>().ok()?).copied()
    }

    fn end(&mut self, end: Json, positions: bool) -> Result<Node> {
        if !positions {
            let id = id_text(end, self.stop)?;
            // An end may differ from its listed node by stray spaces.
            let listed = |id: &str| self.draft.find(id).filter(|_| !self.listed.is_empty());
            let found = listed(&id).or_else(|| listed(id.trim()));
            return found
                .or_else(|| self.alias(&id).filter(|_| end.is_string()))
                .map_or_else(|| self.draft.node(&id), Ok);
        }
        self.at_position(end).ok_or_else(|| {
            let (end, count) = (quoted(end.raw()), self.listed.len());
            unreadable(format!("{end} is not a position, from 0, in the list of {count} nodes"))
        })
    }

    /// Kumu's edges name their ends by label, and MicrobeTrace's by `_id`.
    fn alias(&mut self, name: &str) -> Option<Node> {
        let (list, stop) = (self.list?, self.stop);
        let aliases = self.aliases.get_or_insert_with(|| {
            let mut aliases = HashMap::new();
            for (item, &node) in list.items(stop).zip(&self.listed) {
                let record = NodeRecord::of(item, stop);
                for name in [record.alias, record.label].into_iter().flatten().flat_map(Json::text)
                {
                    let known = aliases.entry(name.into_owned()).or_insert(Some(node));
                    *known = known.filter(|&known| known == node);
                }
            }
            aliases
        });
        *aliases.get(name)?
    }

    fn link(&mut self, link: Json<'a>, positions: bool) -> Result<()> {
        let record = EdgeRecord::of(link, self.keys, self.stop)?;
        let ends = [self.end(record.ends[0], positions)?, self.end(record.ends[1], positions)?];
        self.edge(ends, &record.values(self.stop)?)
    }

    fn edge(&mut self, ends: [Node; 2], values: &[(Cow<str>, Cow<str>)]) -> Result<()> {
        self.attributes.get_or_insert_default().edge(ends, self.way, values, self.draft)
    }

    /// NetworkX's `adjacency_data`: for each listed node, its neighbours.
    fn adjacency(&mut self, rows: Json<'a>) -> Result<()> {
        let stop = self.stop;
        for (index, row) in rows.items(stop).enumerate() {
            let extra = || unreadable("\"adjacency\" must have one list for each of \"nodes\"");
            let from = *self.listed.get(index).filter(|_| row.is_list()).ok_or_else(extra)?;
            self.each(row.items(stop), |reader, neighbour| {
                if !neighbour.is_object() {
                    return Err(unreadable("a neighbour must be an object with an \"id\""));
                }
                let to = reader.end(neighbour, false)?;
                let mut values = values_in(neighbour, stop)?;
                values.retain(|(name, _)| name != "id");
                reader.edge([from, to], &values)
            })?;
        }
        Ok(())
    }

    /// `{"a": ["b", "c"]}` or `{"a": {"b": {}}}`.
    fn neighbour_lists(&mut self, root: Json<'a>) -> Result<()> {
        let stop = self.stop;
        for (key, neighbours) in root.members(stop) {
            let nested = neighbours.members(stop).all(|(_, traits)| traits.is_object());
            let plain = |item: Json| !item.is_object() && !item.is_list();
            let listed = neighbours.is_list() && neighbours.items(stop).all(plain);
            let columns = ["source", "target", "from", "to"].contains(&key.text()?.as_ref());
            if columns || !(listed || (neighbours.is_object() && nested)) {
                return Err(unreadable(SHAPES).at_offset(self.text, key.offset_in(self.text)));
            }
            let from = self.end(key, false)?;
            let mut items = neighbours.items(stop);
            while let Some(to) = items.next() {
                let values = if listed { None } else { items.next() };
                let added = values
                    .map_or(Ok(Vec::new()), |values| values_in(values, stop))
                    .and_then(|values| {
                        let to = self.end(to, false)?;
                        self.edge([from, to], &values)
                    });
                added.at_offset(self.text, to.offset_in(self.text))?;
            }
        }
        Ok(())
    }

    /// A list of edges, Cytoscape's list of nodes and edges together, or a list of other records.
    fn mixed(&mut self, items: Values<'a>) -> Result<Format> {
        let stop = self.stop;
        if records::is_small_matrix(items.clone(), stop) {
            return Err(unreadable("a matrix is not read from JSON; save it as CSV"));
        }
        let is_node = |item: &Json| records::is_cytoscape_node(*item, stop);
        let is_other = |item: Json<'a>| {
            item.is_object() && !is_node(&item) && EdgeRecord::of(item, None, stop).is_err()
        };
        let is_cytoscape = items
            .clone()
            .next()
            .is_some_and(|first| first.fields(["data"], stop)[0].is_some_and(Json::is_object));
        let chosen = given(&self.draft.options.columns).is_some() || self.guidance.assigns();
        if chosen || !is_cytoscape && items.clone().next().is_some_and(is_other) {
            return self.table(items).map(|()| Format::NodeLink);
        }
        let headed = items.clone().next().is_some_and(|first| records::is_header(first, stop));
        let items = items.skip(usize::from(headed));
        self.each(items.clone().filter(is_node), |reader, node| {
            reader.node(NodeRecord::of(node, stop), false)
        })?;
        self.each(items.filter(|item| !is_node(item)), |reader, link| reader.link(link, false))?;
        Ok(if self.listed.is_empty() { Format::NodeLink } else { Format::Cytoscape })
    }

    /// Reads records whose keys may be anything, as the rows of a table.
    fn table(&mut self, records: Values<'a>) -> Result<()> {
        self.attributes = None;
        let grid = to_grid(records, self.text, self.draft.limits, self.stop)?;
        let read = tabular::read_records(&grid.table(self.stop)?, self.guidance, self.draft);
        read.map_err(|error| grid.place(error))
    }

    /// Visits each item, and adds its line to an error.
    fn each(
        &mut self,
        mut items: impl Iterator<Item = Json<'a>>,
        mut visit: impl FnMut(&mut Self, Json<'a>) -> Result<()>,
    ) -> Result<()> {
        items.try_for_each(|item| visit(self, item).at_offset(self.text, item.offset_in(self.text)))
    }
}

/// Up to version 1.9 `graph` was a list, and until 2.0 a graph's name could be `()`.
fn is_old_networkx(graph: Json, stop: &Stop) -> bool {
    graph.is_list() || graph.fields(["name"], stop)[0].is_some_and(|name| name.raw() == "\"()\"")
}
