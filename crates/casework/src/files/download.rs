//! The file that the web app of release 0.1 saved: the settings, the answers and the ranking.
//!
//! It has the contacts only if they were few and sent inline. Otherwise it names a stored graph.

use std::sync::Arc;

use serde::Deserialize;
use whotold_core::diffusion::State;
use whotold_core::error::Result;
use whotold_core::graph::{Graph, GraphBuilder, GraphSpec};
use whotold_core::input::{self, NodeId};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;

use super::assemble;
use crate::dossier::Dossier;
use crate::roster::{Person, Roster};
use crate::settings::{Changes, Settings};
use crate::statement::NewAnswer;

/// What the web app of release 0.1 downloaded.
#[derive(Debug, Deserialize)]
pub struct OldDownload {
    investigation: OldInvestigation,
    answers: Vec<serde_json::Map<String, serde_json::Value>>,
    posterior: OldRanking,
}

#[derive(Debug, Deserialize)]
struct OldInvestigation {
    graph: GraphSpec,
    #[serde(flatten)]
    settings: Settings,
}

#[derive(Debug, Deserialize)]
struct OldRanking {
    nodes: Vec<OldCase>,
}

#[derive(Debug, Deserialize)]
struct OldCase {
    id: NodeId,
    label: Option<String>,
}

impl OldDownload {
    /// The graph that the case was on.
    pub fn graph(&self) -> &GraphSpec {
        &self.investigation.graph
    }

    /// The case, on its `graph` if that is at hand, and else on the contacts that its answers show.
    pub fn open(
        self,
        graph: Option<Arc<Graph>>,
        changes: &Changes,
        limits: &Limits,
        stop: &Stop,
    ) -> Result<Dossier> {
        let (mut settings, mut cases) = (self.investigation.settings, self.posterior.nodes);
        let without_id = |mut fields: serde_json::Map<_, _>| {
            fields.remove("id");
            input::from_value(fields.into()).map_err(|error| error.at("answers"))
        };
        let answers: Vec<NewAnswer> =
            self.answers.into_iter().map(without_id).collect::<Result<_>>()?;
        // The file has them by rank, which the new case must owe nothing to.
        cases.sort_by(|a, b| a.id.0.cmp(&b.id.0));
        settings = settings.changed(&Changes::default())?;
        let suspects = settings.suspects.take().map(|ids| ids.into_iter().map(NodeId).collect());
        let changes =
            &Changes { suspects: changes.suspects.clone().or(Some(suspects)), ..changes.clone() };
        let graph = graph.filter(|graph| cases.iter().all(|case| graph.find(&case.id.0).is_some()));
        let mut notes = Vec::new();
        let graph = match graph {
            Some(graph) => graph,
            None => {
                (settings.spread.introductions, settings.add_tellers) = (true, true);
                notes.push(
                    "The saved file does not hold the contacts, so only those that its answers name \
                     were restored, and the ranking differs from the saved one. Add the others."
                        .to_owned(),
                );
                Arc::new(graph_of_answers(&cases, &answers, limits)?)
            }
        };
        let case = |node| Person { node, state: State::Infected, time: None };
        let people = cases.iter().filter_map(|it| graph.find(&it.id.0)).map(case);
        let mut roster = Roster { notes, ..Roster::new(graph.clone(), Vec::new()) };
        roster.list(people);
        let scene = roster.scene(&settings, limits)?;
        assemble(roster.trimmed(&scene), settings, changes, &answers, limits, stop)
    }
}

fn graph_of_answers(cases: &[OldCase], answers: &[NewAnswer], limits: &Limits) -> Result<Graph> {
    let mut builder = GraphBuilder::new(limits);
    for case in cases {
        let node = builder.node(&case.id.0)?;
        builder.label(node, case.label.as_deref().unwrap_or_default())?;
    }
    for answer in answers {
        let speaker = builder.node(&answer.node.0)?;
        answer.said(&mut |name| {
            let teller = builder.node(name)?;
            builder.edge(speaker, teller).map(|()| teller)
        })?;
    }
    Ok(builder.finish().graph)
}
