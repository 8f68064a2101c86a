//! Reads the contacts of a case, through the readers of graphs.

use whotold_core::error::Result;
use whotold_core::graph::Graph;
use whotold_core::limits::within;

use super::log::Log;
use super::options::{ColumnRole, FileKind};
use super::record::CaseFile;
use crate::cells::text::key;
use crate::graph::tabular::Guidance;
use crate::graph::weights::Wanted;
use crate::graph::{self, Draft};
use crate::options::{ImportOptions, given};
use crate::problem::Warning;
use crate::report::ImportReport;

/// Returns `None` after a problem. `sheet` is the one to read unless the options name another.
pub fn read(file: CaseFile, sheet: Option<String>, log: &mut Log) -> Option<Graph> {
    let (asked, roles) = (&log.options.contacts, log.roles(FileKind::Contacts));
    let named = |wanted: ColumnRole| {
        roles.iter().filter(move |(_, role)| *role == wanted).map(|(name, _)| name.clone())
    };
    let options = ImportOptions {
        filename: file.name.clone(),
        format: asked.format,
        header: asked.header,
        separator: asked.separator.clone(),
        encoding: asked.encoding.clone(),
        sheet: given(&asked.sheet).map(str::to_owned).or(sheet),
        member: asked.member.clone(),
        comments: asked.comments,
        na: asked.na,
        links: asked.links,
        ids: asked.ids,
        weight: asked.weight.clone(),
        directed: asked.directed,
        keep: asked.keep.clone(),
        relation: asked.relation.clone(),
        hidden: asked.hidden,
        split: asked.split.clone(),
        ..ImportOptions::default()
    };
    let mut guidance = Guidance {
        from: named(ColumnRole::From).collect(),
        to: named(ColumnRole::To).collect(),
        unused: named(ColumnRole::None).collect(),
        ..Guidance::default()
    };
    let mut report = ImportReport::default();
    let read = import(file.bytes, &options, &mut guidance, &mut report, log);

    let names: Vec<String> = guidance.columns.iter().map(|column| column.name.clone()).collect();
    let role = |at: usize| match report.columns.iter().position(|name| *name == names[at]) {
        Some(0) => ColumnRole::From,
        Some(_) => ColumnRole::To,
        None if report.weight.as_ref() == Some(&names[at]) => ColumnRole::Weight,
        None if guidance.details.contains(&at) => ColumnRole::Detail,
        None => roles
            .iter()
            .find(|(name, _)| *name == names[at])
            .map_or(ColumnRole::None, |(_, role)| *role),
    };
    let entry = log.file(FileKind::Contacts, file.name.as_deref(), guidance.columns.clone(), role);
    entry.format = read.is_ok().then_some(report.format);
    entry.encoding = Some(report.encoding).filter(|name| !name.is_empty());
    (entry.sheet, entry.separator) = (report.sheet, report.separator);
    (entry.header, entry.rows) = (report.header, report.edge_records);
    log.report.frequency_weights = report.frequency_weights;
    read.inspect_err(|error| log.add_error(FileKind::Contacts, error)).ok()
}

/// Leaves what was detected in `report`, even after an error.
fn import(
    bytes: Vec<u8>,
    options: &ImportOptions,
    guidance: &mut Guidance,
    report: &mut ImportReport,
    log: &mut Log,
) -> Result<Graph> {
    let mut draft = Draft::new(options, log.limits, log.stop)?;
    draft.weights.meanings =
        log.options.frequencies.iter().map(|(word, weight)| (key(word), *weight)).collect();
    if let Some((name, _)) =
        log.options.contacts.roles.iter().find(|(_, role)| **role == ColumnRole::Weight)
    {
        draft.weights.wanted = Wanted::Named(name);
    }
    draft.is_part_of_case = true;
    let read = graph::read(bytes, guidance, &mut draft);
    *report = draft.report.clone();
    read?;
    within(
        "the number of people",
        draft.graph.node_count() as u64,
        "infected",
        log.limits.infected,
    )?;
    let (built, finished, warnings) = graph::finish(draft)?;
    *report = finished;
    log.report
        .warnings
        .extend(warnings.iter().map(Warning::plain).map(|it| format!("In the contact list: {it}")));
    Ok(built.graph)
}
