//! A whole case as one JSON file, which another server reads back to the same case.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use utoipa::ToSchema;
use whotold_core::diffusion::State;
use whotold_core::error::{Error, Result, quoted, shortened};
use whotold_core::graph::{GraphBuilder, Node};
use whotold_core::input;
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;
use whotold_formats::{CaseReport, Time};

use super::assemble;
use crate::dossier::Dossier;
use crate::roster::{Person, Roster};
use crate::settings::{Changes, Settings};
use crate::statement::NewAnswer;

pub const FORMAT: &str = "whotold-case";
/// Raise this with any change that an earlier release would misread, and go on reading the old.
const VERSION: u64 = 1;
/// Notes appear in every listing, so a file may bring only about as much as a case writes itself.
const MOST_NOTES: usize = 20;
const LONGEST_NOTE: usize = 1000;

/// A whole case.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[schema(as = CaseExport)]
pub struct Export {
    /// Always `whotold-case`.
    format: String,
    /// The version of this layout, which is 1.
    version: u64,
    /// What is assumed, as in the investigation.
    #[schema(value_type = Object)]
    settings: Value,
    /// Everyone, listed or not.
    people: Vec<ExportedPerson>,
    /// Each contact: the positions of its ends in `people`, from 0, and its weight or null.
    #[schema(value_type = Vec<Vec<Option<f64>>>)]
    contacts: Vec<(Node, Node, Option<f64>)>,
    /// Whether each contact leads from its first end to its second.
    directed: bool,
    /// Oldest first.
    answers: Vec<NewAnswer>,
    /// How many people of a large graph the case did not keep.
    left_out: u64,
    /// What to keep in mind about where the record came from.
    notes: Vec<String>,
    /// How the first files were read, if the case came from files.
    import: Option<CaseReport>,
}

/// A person in an export.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct ExportedPerson {
    /// Their id.
    id: String,
    /// Their name, if it differs from the id.
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
    /// Left out for someone who is not listed, and so has the state `others`.
    #[serde(skip_serializing_if = "Option::is_none")]
    state: Option<State>,
    /// When they heard.
    #[serde(skip_serializing_if = "Option::is_none")]
    time: Option<Time>,
    /// How many of their contacts the case did not keep.
    #[serde(skip_serializing_if = "Option::is_none")]
    untraced: Option<u32>,
}

impl Dossier {
    /// The whole case.
    pub fn export(&self) -> Export {
        let (roster, graph) = (&self.roster, &self.roster.graph);
        let person = |node| {
            let listed = roster.place(node).ok().map(|place| roster.people[place]);
            ExportedPerson {
                id: graph.id(node).into_owned(),
                label: graph.label(node).map(str::to_owned),
                state: listed.map(|it| it.state),
                time: listed.and_then(|it| it.time),
                untraced: roster.untraced.get(&node).copied(),
            }
        };
        Export {
            format: FORMAT.to_owned(),
            version: VERSION,
            settings: json!(self.settings),
            people: graph.adjacency().nodes().map(person).collect(),
            contacts: graph.edges().map(|edge| (edge.from, edge.to, edge.weight)).collect(),
            directed: graph.is_directed(),
            answers: self.answers.iter().map(|it| it.statement.written(graph)).collect(),
            left_out: roster.left_out,
            notes: roster.notes.clone(),
            import: roster.import.as_deref().cloned(),
        }
    }
}

impl Export {
    /// The case again, with these changes to its settings. Its answers get new ids.
    pub(super) fn open(self, changes: &Changes, limits: &Limits, stop: &Stop) -> Result<Dossier> {
        if self.version != VERSION {
            return Err(Error::invalid(format!(
                "the export has version {}, and this release reads version {VERSION}",
                self.version
            )));
        }
        let saved: Changes =
            input::from_value(self.settings.clone()).map_err(|it| it.at("settings"))?;
        let mut settings = Settings::default().changed(&saved)?;
        let roster = self.roster(limits)?;
        // Suspects who are healthy at present stay suspects, so they are not checked as new ones are.
        if let Some(ids) = saved.suspects.flatten() {
            within("the number of suspects", ids.len() as u64, "suspects", limits.suspects)?;
            let known = ids.into_iter().map(|id| id.0).filter(|id| roster.graph.find(id).is_some());
            settings.suspects = Some(known.collect());
        }
        let notes = self.notes.iter().take(MOST_NOTES).map(|note| shortened(note, LONGEST_NOTE));
        let roster = Roster { notes: notes.collect(), import: self.import.map(Arc::new), ..roster };
        assemble(roster, settings, changes, &self.answers, limits, stop)
    }

    fn roster(&self, limits: &Limits) -> Result<Roster> {
        let mut builder = GraphBuilder::new(limits);
        let (mut people, mut untraced) = (Vec::new(), BTreeMap::new());
        for (node, person) in (0..).zip(&self.people) {
            let refuse = |fault| {
                Err(Error::invalid(format!("people[{node}]: {} {fault}", quoted(&person.id))))
            };
            if builder.node(&person.id)? != node {
                return refuse("is listed twice");
            }
            if person.time.is_some() && matches!(person.state, None | Some(State::Healthy)) {
                return refuse("has a time, and is healthy or has no state");
            }
            builder.label(node, person.label.as_deref().unwrap_or_default())?;
            people.extend(person.state.map(|state| Person { node, state, time: person.time }));
            untraced.extend(person.untraced.map(|count| (node, count)));
        }
        for (index, &(from, to, weight)) in self.contacts.iter().enumerate() {
            let added = match (from.max(to) as usize) < self.people.len() {
                true => builder.tie(from, to, weight, self.directed),
                false => Err(Error::invalid("an end is no position in people")),
            };
            added.map_err(|error| error.at(format_args!("contacts[{index}]")))?;
        }
        let roster = Roster::new(Arc::new(builder.finish().graph), people);
        Ok(Roster { untraced, left_out: self.left_out.min(limits.graph_nodes), ..roster })
    }
}
