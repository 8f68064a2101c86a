//! An investigation's stored data in memory, whichever release stored it.

use std::sync::Arc;

use futures_util::future::BoxFuture;
use whotold_casework::{Dossier, Roster, Said, Statement};
use whotold_core::diffusion::Scene;
use whotold_core::error::{Error, Result};
use whotold_core::graph::{Graph, Network};
use whotold_core::limits::Limits;
use whotold_core::oracle::{Answer, Reply};

use super::case_file::overtaken;
use crate::Service;
use crate::cache::{graph_weight, scene_weight};
use crate::graphs::stored_id;
use crate::records::{InvestigationRecord, Kind, StoredAnswer};
use crate::store::case_codec::{self, StoredCase};

/// What is cached under an investigation's `data_id`.
pub(crate) struct Loaded {
    pub roster: Arc<Roster>,
    pub scene: Arc<Scene>,
    /// Whether only the scene is stored, and the roster was made from it.
    pub is_outdated: bool,
}

impl Loaded {
    pub(super) fn of(dossier: &Dossier) -> Self {
        Self {
            roster: dossier.roster().clone(),
            scene: dossier.scene().clone(),
            is_outdated: false,
        }
    }

    /// About how much memory it takes, in KiB.
    pub fn weight(&self) -> usize {
        graph_weight(&self.roster.graph) + self.roster.people.len() / 32 + scene_weight(&self.scene)
    }

    pub(super) fn statement(&self, stored: StoredAnswer) -> Result<Statement> {
        let Answer { node, reply } = match stored {
            StoredAnswer::InRoster(statement) => return Ok(statement),
            StoredAnswer::InScene(answer) => answer,
        };
        let in_roster = |node| {
            let found = self.roster.graph.find(&self.scene.id(node));
            found.ok_or_else(|| Error::internal("a stored answer names nobody in its case"))
        };
        let said = match reply {
            Reply::Identity(yes) => Said::Identity(yes),
            Reply::Direction(slot) => {
                Said::Tellers(vec![in_roster(self.scene.neighbor_at(node, slot))?])
            }
            other => Said::Declined(other.kind()),
        };
        Ok(Statement { node: in_roster(node)?, said })
    }
}

impl Service {
    pub(super) fn load_case<'a>(
        &'a self,
        record: &'a InvestigationRecord,
    ) -> BoxFuture<'a, Result<Loaded>> {
        Box::pin(async move {
            let data = self.store.data(Kind::Investigation, record.head.id).await?;
            if self.store.investigation(record.head.id).await?.data_id != record.data_id {
                return Err(overtaken());
            }
            let stored = self.decode(data, case_codec::decode_case).await?;
            let original = match stored {
                StoredCase::Scene(_) => self.original_graph(record).await?,
                StoredCase::Roster(_) => None,
            };
            let settings = record.settings.clone();
            self.compute(move |_| match stored {
                StoredCase::Roster(roster) => {
                    // It was within the limits when it was stored, whatever they are now.
                    let mut limits = Limits::default();
                    (limits.infected, limits.snapshot_edges) = (u64::MAX, u64::MAX);
                    Ok(Loaded::of(&Dossier::new(roster, settings.assumed, &limits)?))
                }
                StoredCase::Scene(scene) => {
                    let mut roster = Roster::of_scene(&scene, original);
                    // Of that release's two warnings, the other is worked out afresh.
                    roster.notes = settings.summary.warnings;
                    roster.notes.retain(|warning| warning.starts_with("This covers piece"));
                    Ok(Loaded { roster: Arc::new(roster), scene: scene.into(), is_outdated: true })
                }
            })
            .await
        })
    }

    /// The graph that an investigation was started on, if its owner can still have it.
    async fn original_graph(&self, record: &InvestigationRecord) -> Result<Option<Arc<Graph>>> {
        let Some(spec) = &record.settings.graph else { return Ok(None) };
        let fetch = async {
            if let Some(id) = stored_id(spec) {
                let graph = self.store.graph(id).await?;
                if !graph.shared && graph.head.owner != record.head.owner {
                    return Err(Kind::Graph.missing(id));
                }
            }
            self.granted_network(spec).await
        };
        fixed_graph(fetch.await)
    }
}

/// The graph of a network that was sought. One that is gone or too large is no failure.
pub(super) fn fixed_graph(sought: Result<Network>) -> Result<Option<Arc<Graph>>> {
    match sought {
        Ok(Network::Fixed(graph)) => Ok(Some(graph)),
        Err(error) if error.code.is_transient() => Err(error),
        _ => Ok(None),
    }
}
