//! The ways in which a case grows. No edit deletes an answer.
//!
//! An edit that fails may leave its dossier half changed, so make it on a clone.

mod answers;
mod contacts;
mod people;
mod rewiring;

use std::sync::Arc;

use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::graph::Node;
use whotold_core::input::NodeId;
use whotold_core::limits::{Limits, within};

pub use people::{Merger, NewPerson};
pub use rewiring::Additions;

use crate::dossier::Dossier;
use crate::roster::Roster;
use crate::settings::Changes;
use crate::words::plainly;

impl Dossier {
    /// Changes what is assumed.
    pub fn change(&mut self, changes: &Changes, limits: &Limits) -> Result<()> {
        let settings = self.settings.changed(changes)?;
        let old = std::mem::replace(&mut self.settings, settings);
        let new = &self.settings;
        if (old.others, old.spread.introductions) != (new.others, new.spread.introductions) {
            self.scene = Arc::new(self.roster.scene(new, limits)?);
        }
        self.name_suspects(changes, limits)
    }

    pub(crate) fn name_suspects(&mut self, changes: &Changes, limits: &Limits) -> Result<()> {
        if let Some(suspects) = &changes.suspects {
            let resolve = |ids| self.suspect_ids(ids, limits);
            self.settings.suspects = suspects.as_deref().map(resolve).transpose()?;
        }
        Ok(())
    }

    fn suspect_ids(&self, ids: &[NodeId], limits: &Limits) -> Result<Vec<String>> {
        within("the number of suspects", ids.len() as u64, "suspects", limits.suspects)?;
        if ids.is_empty() {
            return Err(Error::invalid("suspects is empty; list at least one, or leave it out"));
        }
        let (mut seen, mut suspects) = (hashbrown::HashSet::new(), Vec::new());
        for NodeId(id) in ids {
            let node = self.scene.find_infected(id).map_err(|error| {
                let plain = format!("{} is not among those who may have heard.", quoted(id));
                plainly(error.at("suspects"), plain)
            })?;
            if seen.insert(node) {
                suspects.push(self.scene.id(node).into_owned());
            }
        }
        Ok(suspects)
    }

    /// The node of the roster's graph that has this id or label.
    pub fn find(&self, name: &str) -> Result<Node> {
        self.roster.graph.find_named(name).ok_or_else(|| {
            Error::new(Code::UnknownNode, format!("nobody in the case is called {}", quoted(name)))
        })
    }

    fn replace_roster(&mut self, roster: Roster, limits: &Limits) -> Result<()> {
        let Self { roster, scene, .. } = Self::new(roster, self.settings.clone(), limits)?;
        (self.roster, self.scene) = (roster, scene);
        Ok(())
    }
}
