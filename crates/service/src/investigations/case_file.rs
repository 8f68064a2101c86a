//! An investigation as a whole, and the one way to change it.
//!
//! An edit reads the whole case, changes it in memory, checks the result, and writes the
//! difference, provided that no other edit was written meanwhile. If one was, it starts again.
//! So no edit is lost, none is checked against an outdated case, and no lock is held in the
//! database while the check computes.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Instant;

use serde::Serialize;
use uuid::Uuid;
use whotold_casework::{Additions, Dossier, Recorded};
use whotold_core::error::{Code, Error, Result};
use whotold_core::limits::Limits;
use whotold_core::stop::Stop;

use super::Investigation;
use crate::blocking::{MANY_ROWS, aside_if};
use crate::records::{AnswerRecord, InvestigationRecord, InvestigationSettings};
use crate::records::{Kind, Revision, Selection};
use crate::store::case_codec;
use crate::{Call, Caller, Service};

/// Building a graph of more edges than this anew may take much memory.
const BULKY_EDGES: usize = 2_000_000;

/// Changes a case, and gives the response.
type Edit<T> = Arc<dyn Fn(&mut CaseFile, &Limits) -> Result<T> + Send + Sync>;

/// An investigation at one revision. An edit changes its `dossier`.
#[derive(Clone)]
pub(crate) struct CaseFile {
    pub record: InvestigationRecord,
    pub dossier: Dossier,
    /// The stored place of each of the dossier's answers, as they were read.
    pub places: Vec<u64>,
    /// Whether it is stored as release 0.1 left it, which its first edit replaces.
    is_outdated: bool,
}

impl CaseFile {
    /// The investigation as its dossier now stands, with what an edit has to say among its warnings.
    pub fn described(&self, additions: Additions) -> Result<Investigation> {
        let mut record = self.current_record()?;
        record.settings.summary.warnings.extend(additions);
        Ok(record.into())
    }

    fn current_record(&self) -> Result<InvestigationRecord> {
        let settings =
            InvestigationSettings::of(self.record.settings.graph.clone(), &self.dossier)?;
        let answers = self.dossier.answers.len() as u64;
        Ok(InvestigationRecord { settings, answers, ..self.record.clone() })
    }

    /// What must be written to turn `before` into this case, if this case is a possible one.
    fn revision_of(self, before: &Self, stop: &Stop) -> Result<Revision> {
        let (new, old) = (&self.dossier, &before.dossier);
        let stored = before.places.iter().zip(&old.answers);
        let mut stale: HashMap<_, _> = stored.map(|(&place, it)| (it.id, (place, it))).collect();
        let recorded = new.answers.iter().take_while(|it| stale.contains_key(&it.id)).count();
        let mut free = before.places.last().map_or(0, |last| last + 1)..;
        let (mut added, mut is_changed) = (Vec::new(), false);
        for answer in &new.answers {
            let known = stale.get(&answer.id).copied();
            let is_same = known.is_some_and(|(_, known)| known == answer);
            is_changed |= !is_same;
            if is_same && !before.is_outdated {
                stale.remove(&answer.id);
            } else {
                let place = known.map(|it| it.0).or_else(|| free.next());
                added.push((place.unwrap_or_default(), answer.clone()));
            }
        }
        let has_new_data =
            !Arc::ptr_eq(new.roster(), old.roster()) || !Arc::ptr_eq(new.scene(), old.scene());
        // Removing answers causes no contradiction, and is the way out of one that is stored.
        let only_removes = new.answers.len() < old.answers.len()
            && !(is_changed || has_new_data || new.settings() != old.settings());
        if !only_removes {
            // A refusal must not give the ids of answers that it keeps from being recorded.
            new.check(recorded, stop).map_err(|mut error| {
                error.detail += ". Nothing was changed";
                error
            })?;
        }
        let (mut record, mut data) = (self.current_record()?, None);
        if has_new_data || before.is_outdated {
            (record.data_id, data) =
                (Uuid::new_v4(), Some(case_codec::encode_roster(new.roster())?));
        }
        Ok(Revision { record, data, removed: stale.into_keys().collect(), added })
    }
}

pub(super) fn overtaken() -> Error {
    Error::new(Code::Busy, "other requests keep changing this investigation; try again")
}

impl Service {
    /// The caller's investigation, with the selected answers.
    pub(crate) async fn case_file(
        &self,
        caller: &Caller,
        id: Uuid,
        selection: Selection,
    ) -> Result<CaseFile> {
        let start = Instant::now();
        let (record, rows, loaded) = loop {
            let (record, rows) = self.store.investigation_with(id, selection).await?;
            caller.reach(Kind::Investigation, &record.head)?;
            match self.cases.get(record.data_id, self.load_case(&record)).await {
                Err(error) if error == overtaken() && start.elapsed() < self.store.timeout => {}
                loaded => break (record, rows, loaded?),
            }
        };
        let places = rows.iter().map(|row| row.place).collect();
        let read = |AnswerRecord { id, answer, .. }| {
            Ok(Recorded { id, statement: loaded.statement(answer)? })
        };
        let answers =
            aside_if(rows.len() > MANY_ROWS, || rows.into_iter().map(read).collect::<Result<_>>())?;
        let (roster, scene) = (loaded.roster.clone(), loaded.scene.clone());
        let dossier = Dossier::of_parts(roster, scene, record.settings.assumed.clone(), answers);
        Ok(CaseFile { record, dossier, places, is_outdated: loaded.is_outdated })
    }

    /// The caller's investigation without its answers.
    pub(crate) async fn bare_dossier(&self, caller: &Caller, id: Uuid) -> Result<Dossier> {
        Ok(self.case_file(caller, id, Selection::Page { from: 0, limit: 0 }).await?.dossier)
    }

    /// Applies `edit` to the caller's investigation as if no other request ran, on any replica.
    ///
    /// The edit runs on the compute pool, and runs again if another was written first, so it must
    /// have no other effect. If it fails, or leaves a case that no spread could have produced,
    /// nothing changes. Its result is the response, and is committed as the call's receipt.
    pub(crate) async fn edit_investigation<T: Serialize + Send + 'static>(
        &self,
        call: &Call,
        id: Uuid,
        edit: Edit<T>,
    ) -> Result<T> {
        // Before the turn, which a stranger must not be able to take.
        self.own_investigation(&call.caller, id).await?;
        // With turns, only edits on different replicas ever have to start again.
        let _turn = self.store.turn(id).await?;
        let start = Instant::now();
        loop {
            let before = self.case_file(&call.caller, id, Selection::All).await?;
            let (edit, limits, is_outdated) =
                (edit.clone(), self.limits().clone(), before.is_outdated);
            let is_bulky = before.dossier.roster().graph.edge_count() > BULKY_EDGES;
            let edited = self.compute_sized(is_bulky, move |stop| {
                let mut case = before.clone();
                let response = edit(&mut case, &limits)?;
                Ok((response, case.revision_of(&before, stop)?))
            });
            let (response, revision) = edited.await?;
            // The newer format is larger, which is not the owner's doing.
            let growth = match revision.data.as_ref().filter(|_| !is_outdated) {
                Some(data) => {
                    let held = self.store.bytes(Kind::Investigation, id).await?;
                    data.len().saturating_sub(held as usize)
                }
                None => 0,
            };
            let mut tx = match growth {
                0 => self.store.begin().await?,
                bytes => self.begin_creating(&call.caller, &[], bytes).await?,
            };
            if tx.revise_investigation(revision).await? {
                return tx.commit_with(call.idempotency(), response).await;
            }
            if start.elapsed() > self.store.timeout {
                return Err(overtaken());
            }
        }
    }
}
