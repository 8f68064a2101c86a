//! Turns a draft into a graph, and says what may be wrong with it.

use hashbrown::{HashMap, HashSet};
use whotold_core::error::{Error, Result, quoted};
use whotold_core::graph::{Built, Graph, GraphBuilder};

use super::draft::Draft;
use super::weights::Wanted;
use crate::cells::names::fold;
use crate::options::{Format, IdSource, given};
use crate::problem::{Warning, advising, listed, unreadable};
use crate::report::ImportReport;

/// Three people may well all know each other; from four on it is worth a look.
const SUSPECT_CLIQUE: usize = 4;

pub fn finish(mut draft: Draft) -> Result<(Built, ImportReport, Vec<Warning>)> {
    if draft.graph.node_count() == 0 {
        return Err(unreadable("the file has no nodes and no edges").with("line", 1));
    }
    check_selection(&mut draft)?;
    warn_of_declarations(&mut draft);
    settle_ties(&mut draft)?;
    choose_ids(&mut draft)?;
    draft.stop.check()?;
    let built = std::mem::replace(&mut draft.graph, GraphBuilder::new(draft.limits)).finish();
    let name = |node| built.graph.id(node).into_owned();
    draft.report.sample_edges = draft.samples.iter().map(|ends| ends.map(name)).collect();
    draft.report.duplicates_merged = built.duplicates;
    draft.report.self_loops_dropped = built.self_loops;
    warn_of_shape(&built.graph, &mut draft);
    if !draft.is_part_of_case {
        warn_of_look_alikes(&built.graph, &mut draft);
    }
    if !draft.report.unused_columns.is_empty()
        && (!draft.is_part_of_case || draft.report.available_columns.is_empty())
    {
        let unused = listed(&draft.report.unused_columns);
        draft.warn(format!("Columns that were not used: {unused}"));
    }
    Ok((built, draft.report, draft.warnings))
}

/// Accounts for the records that were left out, and refuses options that select nothing.
fn check_selection(draft: &mut Draft) -> Result<()> {
    let ImportReport { records_filtered, records_hidden, edge_records, .. } = draft.report;
    let relations = listed(&draft.report.relations);
    match given(&draft.options.relation) {
        Some(wanted) if !draft.found_relation => {
            let has = match draft.report.relations.is_empty() {
                true => "none. To choose rows by a column, use keep".to_owned(),
                false => relations,
            };
            let error =
                Error::invalid(format!("relation is {}; the file has {has}", quoted(wanted)));
            return Err(error
                .with("option", "relation")
                .with("relations", draft.report.relations.clone()));
        }
        None if draft.report.relations.len() > 1 => {
            let advice = format!("relation={} reads one alone", draft.report.relations[0]);
            draft.advise(
                format!("The file has several relations, which were merged: {relations}"),
                advice,
            );
        }
        _ => {}
    }
    if !draft.filters.is_empty()
        && records_filtered > 0
        && records_filtered + records_hidden == edge_records
    {
        let error = Error::invalid(format!("none of the {edge_records} rows passes the filter"));
        return Err(advising(error.with("option", "keep"), "check the value in keep"));
    }
    if records_filtered > 0 {
        draft.warn(format!(
            "Rows that the filter left out, whose nodes were kept: {records_filtered}"
        ));
    }
    if records_hidden > 0 {
        let fact =
            format!("Rows marked as hidden or skipped, which were left out: {records_hidden}");
        draft.advise(fact, "hidden=keep reads them");
    }
    Ok(())
}

fn warn_of_declarations(draft: &mut Draft) {
    if let Some(node) = draft.redeclared {
        let id = quoted(draft.graph.id(node));
        draft.warn(format!("Nodes that are listed twice, such as {id}, were merged"));
    }
    let first = draft.undeclared().next();
    if let Some(node) = first {
        let (id, count) = (quoted(draft.graph.id(node)), draft.undeclared().count());
        draft.warn(format!("Nodes that only edges name, such as {id}, were added: {count}"));
    }
}

fn settle_ties(draft: &mut Draft) -> Result<()> {
    let unmarked = draft.directions.one_way == 0 && !draft.directions.half_matrix;
    if draft.options.directed == Some(true) && unmarked {
        draft.direct_all();
    }
    let weighted = draft.weights.settle(&mut draft.graph, &mut draft.warnings)?;
    let (wanted, format) = (draft.weights.wanted, draft.report.format);
    // Each row of a table is a meeting of its own, if rows are to be counted.
    let counts_rows = wanted == Wanted::Count && !draft.report.columns.is_empty();
    let summed = !draft.weights.repeats_merged && !counts_rows;
    if weighted && summed && draft.directions.are_mirrored() {
        draft.graph.reweigh(|_, one_way, weight| if one_way { weight } else { weight / 2.0 })?;
        if !draft.weights.one_is_presence && format != Format::AdjacencyList {
            draft.warn("Every edge is listed both ways with one weight, which was counted once");
        }
    }
    draft.report.weights_ignored =
        if weighted && wanted != Wanted::Count { 0 } else { draft.weights.given };
    draft.report.weight = draft.weights.source.take();
    draft.report.frequency_weights = std::mem::take(&mut draft.weights.words);
    Ok(())
}

/// NetworkX and igraph number the nodes of a GML or Pajek file afresh, and put the user's own
/// ids in the labels. Were those kept as labels, the user's "7" would find another node.
fn choose_ids(draft: &mut Draft) -> Result<()> {
    let (graph, wanted) = (&draft.graph, draft.options.ids);
    if graph.labels().is_empty() {
        return Ok(());
    }
    let labels = || graph.labels().values();
    let clash = labels().find(|label| graph.find(label).is_some()).map(|label| quoted(label));
    let renumbered = matches!(draft.report.format, Format::Gml | Format::Pajek)
        && (clash.is_some() || labels().all(|label| label.parse::<i64>().is_ok()));
    // The numbers in a DL file are only the places of its labels.
    let unnumbered = draft.report.format == Format::Dl;
    let promote = wanted.map_or(renumbered || unnumbered, |source| source == IdSource::Labels);
    match promote.then(|| repeated_name(graph)) {
        Some(None) => {
            draft.graph.use_labels_as_ids();
            if !unnumbered {
                draft.advise("The nodes' labels became their ids", "ids=file keeps the file's own");
            }
        }
        Some(Some(name)) if wanted.is_some() => {
            let error = unreadable(format!("two nodes are called {name}"));
            return Err(advising(error, "ids=labels needs a different label on each node"));
        }
        _ => draft.warnings.extend(clash.map(|label| {
            Warning::new(format!(
                "{label} is one node's label and another's id. In requests it is the id"
            ))
        })),
    }
    Ok(())
}

fn repeated_name(graph: &GraphBuilder) -> Option<String> {
    let labels = graph.labels();
    let mut seen = HashSet::with_capacity(labels.len());
    let unlabelled = |name| graph.find(name).is_some_and(|id| !labels.contains_key(&id));
    let mut names = labels.values().map(String::as_str);
    names.find(|&name| !seen.insert(name) || unlabelled(name)).map(quoted)
}

/// Warns of the graphs that a table of something other than contacts gives.
fn warn_of_shape(graph: &Graph, draft: &mut Draft) {
    let nodes = graph.node_count();
    let complete = nodes > 2 && graph.edge_count() == nodes * (nodes - 1) / 2;
    let unfiltered = draft.filters.is_empty();
    match draft.distances.take().filter(|(_, sample)| !sample.is_empty() && unfiltered) {
        Some((name, mut sample)) => {
            sample.sort_by(f64::total_cmp);
            let linked =
                if complete { "every pair is linked" } else { "each pair that has one is linked" };
            let fact = format!(
                "The values under {} are distances, and {linked}, however far apart",
                quoted(&name)
            );
            let near = sample[sample.len() / 3];
            draft.advise(
                fact,
                format!("to link only close pairs, set a bound such as keep={name}<={near}"),
            );
        }
        None if complete && nodes >= SUSPECT_CLIQUE => draft.advise(
            "Every pair of nodes is linked, so the graph is complete. The file may list distances \
             or similarities, not contacts",
            "keep= links only the pairs that pass a test",
        ),
        None => {}
    }
    let binary =
        nodes <= 2 && (0..nodes as u32).all(|node| matches!(graph.id(node).as_ref(), "0" | "1"));
    if binary && draft.report.edge_records > 2 {
        let fact =
            "The only nodes are called 0 and 1, so the file may be a matrix or hold yes and no";
        draft.advise(fact, "set format=adjacency_matrix, or choose other columns");
    }
    if graph.edge_count() == 0 {
        draft.warn("The graph has no edges");
    }
}

fn warn_of_look_alikes(graph: &Graph, draft: &mut Draft) {
    const DIFFER: &str = "Names that differ only by case, accents, spaces or an @";
    if !draft.merged.is_empty() {
        let mut merged: Vec<&String> = draft.merged.iter().collect();
        merged.sort();
        let fact = format!("{DIFFER} were merged into their first spelling: {}", listed(&merged));
        return draft.warn(fact);
    }
    let ids = || graph.names().ids().into_iter().flat_map(|ids| ids.iter());
    // Two names can only look alike if folding changes one of them.
    let mut counts: HashMap<_, u32> = HashMap::new();
    for (id, folded) in ids().map(|id| (id, fold(id))) {
        if folded != id {
            *counts.entry(digest(&folded)).or_default() += 1;
        }
    }
    if counts.is_empty() {
        return;
    }
    for id in ids().filter(|&id| fold(id) == id) {
        counts.entry(digest(id)).and_modify(|count| *count += 1);
    }
    counts.retain(|_, count| *count > 1);
    let mut groups: Vec<(u64, Vec<&str>)> = Vec::new();
    for id in ids().take_while(|_| !counts.is_empty()) {
        let key = digest(&fold(id));
        match groups.iter().position(|(known, _)| *known == key) {
            Some(at) => groups[at].1.push(id),
            None if counts.contains_key(&key) && groups.len() < 10 => groups.push((key, vec![id])),
            None => {}
        }
    }
    if !groups.is_empty() {
        let shown: Vec<String> =
            groups.iter().map(|(_, names)| format!("({})", listed(names))).collect();
        let more = counts.len() - groups.len();
        let more = if more > 0 { format!(" and {more} more") } else { String::new() };
        let fact = format!("{DIFFER} were kept apart: {}{more}", shown.join(", "));
        draft.advise(fact, "merge_names=true merges them");
    }
}

/// Stands in for a name, so that millions of them need not be copied.
fn digest(name: &str) -> u64 {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    BuildHasherDefault::<DefaultHasher>::default().hash_one(name)
}
