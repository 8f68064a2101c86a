//! Builds the graph of a case from its contacts, its groups and who told whom.

use std::collections::BTreeMap;

use hashbrown::HashSet;
use whotold_core::error::{Result, quoted};
use whotold_core::graph::{Graph, GraphBuilder, Node};
use whotold_core::limits::within;

use super::directory::{Directory, spelling};
use super::log::{Log, MOST_LISTED};
use super::options::GroupOptions;
use super::report::GroupReport;
use super::rows::LineList;
use crate::cells::text::{is_missing, key};
use crate::graph::weights::keep_heaviest;

/// Everything that puts people in contact.
pub struct Links<'a> {
    /// The contacts' own graph, and the person for each of its nodes.
    pub contacts: Option<(&'a Graph, &'a [Node])>,
    pub list: &'a LineList,
    /// The person of each row of the list.
    pub people: &'a [Node],
    /// The pairs from the line list's columns of contacts.
    pub listed: Vec<[Node; 2]>,
    /// Each teller with whom they told.
    pub told: Vec<[Node; 2]>,
}

struct Network<'l> {
    builder: GraphBuilder<'l>,
    /// The pairs that need a contact from their first to their second, and have none so far.
    lacking: HashSet<[Node; 2]>,
    /// The weight of a contact that has none of its own, if others have.
    usual: Option<f64>,
}

impl Network<'_> {
    fn add(&mut self, [a, b]: [Node; 2], weight: Option<f64>, one_way: bool) -> Result<()> {
        if !self.lacking.is_empty() {
            self.lacking.remove(&[a, b]);
            if !one_way {
                self.lacking.remove(&[b, a]);
            }
        }
        self.builder.tie(a, b, weight.or(self.usual), one_way)
    }
}

pub fn build(directory: &Directory, links: &Links, log: &mut Log) -> Result<Graph> {
    let mut builder = GraphBuilder::new(log.limits);
    for entry in &directory.entries {
        log.stop.check()?;
        let node = builder.node(&entry.id)?;
        builder.label(node, &entry.name)?;
    }
    let lacking = links.listed.iter().chain(&links.told).copied().collect();
    let mut network = Network { builder, lacking, usual: usual_weight(links, log) };
    let directed = links.contacts.is_some_and(|(graph, _)| graph.is_directed());
    if let Some((graph, people)) = links.contacts {
        for edge in graph.edges() {
            log.stop.check()?;
            network.add(
                [edge.from, edge.to].map(|node| people[node as usize]),
                edge.weight,
                directed,
            )?;
        }
        if !log.report.frequency_weights.is_empty() {
            keep_heaviest(&mut network.builder)?;
        }
    }
    for column in 0..links.list.groups.len() {
        add_groups(column, links, &mut network, log)?;
    }
    let (mut added, mut unweighed) = (0, 0);
    for (index, &pair) in links.listed.iter().chain(&links.told).enumerate() {
        let is_told = index >= links.listed.len();
        if network.lacking.contains(&pair) && pair[0] != pair[1] {
            network.add(pair, None, directed && is_told)?;
            (added, unweighed) = (added + usize::from(is_told), unweighed + 1);
            if is_told && added <= MOST_LISTED {
                log.report.added_contacts.push(pair.map(|node| directory.get(node).id.clone()));
            }
        }
    }
    if added > 0 {
        log.warn(format!(
            "Tellers who were not otherwise in contact with whom they told, and now are: {added}."
        ));
    }
    if let Some(weight) = network.usual.filter(|_| unweighed > 0) {
        log.warn(format!("Contacts with no weight of their own got the middle weight of the others, {weight}: {unweighed}."));
    }
    Ok(network.builder.finish().graph)
}

/// The median of the contacts' weights, or else of the groups'.
fn usual_weight(links: &Links, log: &Log) -> Option<f64> {
    let edges = links.contacts.iter().flat_map(|(graph, _)| graph.edges());
    let mut weights: Vec<f64> =
        edges.filter_map(|edge| edge.weight).filter(|&weight| weight > 0.0).collect();
    if weights.is_empty() {
        weights = log.options.groups.values().filter_map(|group| group.weight).collect();
    }
    let middle = weights.len().checked_sub(1)? / 2;
    Some(*weights.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// Puts everyone with the same value in one column in contact.
fn add_groups(column: usize, links: &Links, network: &mut Network, log: &mut Log) -> Result<()> {
    let name = &links.list.groups[column];
    let asked = log.options.groups.iter().find(|(given, _)| key(given) == key(name));
    let GroupOptions { weight, except } =
        asked.map(|(_, options)| options.clone()).unwrap_or_default();
    let mut groups: BTreeMap<(&str, String), Vec<Node>> = BTreeMap::new();
    for (row, &person) in links.list.rows.iter().zip(links.people) {
        let value = &row.groups[column];
        if !value.is_empty() && !is_missing(value) && !value.eq_ignore_ascii_case("none") {
            groups.entry((&row.outbreak, spelling(value))).or_default().push(person);
        }
    }
    let except = except.unwrap_or_else(|| {
        let largest = groups.iter().max_by_key(|(_, members)| members.len());
        let zero = largest.filter(|((_, value), _)| value == "0" && groups.len() > 1);
        zero.inspect(|(_, members)| {
            log.warn(format!(
                "The {} people with 0 under {} were taken to be in no group.",
                members.len(),
                quoted(name)
            ));
        });
        zero.map(|_| "0".to_owned()).into_iter().collect()
    });
    let excepted: HashSet<String> = except.iter().map(|value| spelling(value)).collect();
    groups.retain(|(_, value), members| {
        members.sort_unstable();
        members.dedup();
        members.len() > 1 && !excepted.contains(value)
    });
    let pairs: u64 =
        groups.values().map(|members| members.len() as u64 * (members.len() as u64 - 1) / 2).sum();
    within(
        &format!("the number of pairs in the groups under {}", quoted(name)),
        pairs,
        "graph_edges",
        log.limits.graph_edges,
    )?;
    for members in groups.values() {
        for (index, &a) in members.iter().enumerate() {
            log.stop.check()?;
            members[index + 1..].iter().try_for_each(|&b| network.add([a, b], weight, false))?;
        }
    }
    log.report.groups.push(GroupReport {
        column: name.clone(),
        groups: groups.len() as u64,
        contacts: pairs,
        except,
    });
    Ok(())
}
