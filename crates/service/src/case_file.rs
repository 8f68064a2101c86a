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
use whotold_core::diffusion::Scene;
use whotold_core::error::{Code, Error, Result};
use whotold_core::limits::{Limits, within};
use whotold_core::oracle::Answer;
use whotold_core::stop::Stop;

use crate::knowledge::Knowledge;
use crate::records::{AnswerRecord, InvestigationRecord, Kind, Revision, Selection};
use crate::store::codec;
use crate::{Call, Caller, Service};

/// The seed of an investigation's tie-breaks and sampling, so that equal input gives equal results.
pub(crate) const SEED: u64 = 0;

/// An investigation at one revision. An edit may change the settings in `record`, replace the
/// scene, and change, remove or add answers, which name the scene's nodes by their indices.
#[derive(Clone)]
pub(crate) struct CaseFile {
    pub record: InvestigationRecord,
    pub scene: Arc<Scene>,
    /// Oldest first.
    pub answers: Vec<AnswerRecord>,
}

impl CaseFile {
    /// Records an answer after the others, and returns its id.
    pub fn add_answer(&mut self, answer: Answer) -> Uuid {
        let (id, place) = (Uuid::new_v4(), self.answers.last().map_or(0, |last| last.place + 1));
        self.answers.push(AnswerRecord { id, place, answer });
        id
    }

    pub fn knowledge(&self) -> Knowledge {
        let (settings, scene) = (&self.record.settings, self.scene.clone());
        let find = |ids: &Vec<String>| ids.iter().filter_map(|id| scene.find(id)).collect();
        Knowledge {
            answers: self.answers.iter().map(|row| row.answer).collect(),
            answer_ids: self.answers.iter().map(|row| row.id).collect(),
            model: settings.model(),
            spread: Default::default(),
            suspects: settings.suspects.as_ref().map(find),
            seed: SEED,
            seat: None,
            budget: None,
            scene,
        }
    }

    /// What must be written to turn `before` into this case, if this case is a possible one.
    fn revision_of(self, before: &Self, limits: &Limits, stop: &Stop) -> Result<Revision> {
        let mut old: HashMap<_, _> = before.answers.iter().map(|row| (row.id, row)).collect();
        let recorded = self.answers.iter().take_while(|row| old.contains_key(&row.id)).count();
        let mut added = Vec::new();
        for row in &self.answers {
            match old.get(&row.id) {
                Some(&unchanged) if unchanged == row => drop(old.remove(&row.id)),
                _ => added.push(*row),
            }
        }
        if self.answers.len() > before.answers.len() {
            let count = self.answers.len() as u64;
            within("the investigation's answer count", count, "answers", limits.answers)?;
        }
        let has_new_scene = !Arc::ptr_eq(&self.scene, &before.scene);
        // Removing answers causes no contradiction, and is the way out of one that is stored.
        let only_removes = added.is_empty()
            && !old.is_empty()
            && !has_new_scene
            && self.record.settings == before.record.settings;
        if !only_removes {
            let mut knowledge = self.knowledge();
            // A refusal must not give the ids of answers that it keeps from being recorded.
            knowledge.answer_ids.truncate(recorded);
            knowledge.check_consistent(stop)?;
        }
        let data = has_new_scene.then(|| codec::encode_scene(&self.scene)).transpose()?;
        let data_id = if has_new_scene { Uuid::new_v4() } else { self.record.data_id };
        let record = InvestigationRecord { data_id, ..self.record };
        Ok(Revision { record, data, removed: old.into_keys().collect(), added })
    }
}

fn overtaken() -> Error {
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
        loop {
            let (record, answers) = self.store.investigation_with(id, selection).await?;
            caller.reach(Kind::Investigation, &record.head)?;
            match self.scenes.get(record.data_id, self.load_scene(&record)).await {
                Err(error) if error == overtaken() && start.elapsed() < self.store.timeout => {}
                scene => return Ok(CaseFile { record, scene: scene?, answers }),
            }
        }
    }

    async fn load_scene(&self, record: &InvestigationRecord) -> Result<Scene> {
        let data = self.store.data(Kind::Investigation, record.head.id).await?;
        if self.store.investigation(record.head.id).await?.data_id != record.data_id {
            return Err(overtaken());
        }
        self.decode(data, codec::decode_scene).await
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
        edit: impl Fn(&mut CaseFile, &Stop) -> Result<T> + Send + Sync + 'static,
    ) -> Result<T> {
        // Before the turn, which a stranger must not be able to take.
        self.own_investigation(&call.caller, id).await?;
        // With turns, only edits on different replicas ever have to start again.
        let _turn = self.store.turn(id).await?;
        let (edit, start) = (Arc::new(edit), Instant::now());
        loop {
            let before = self.case_file(&call.caller, id, Selection::All).await?;
            let (edit, limits) = (edit.clone(), self.limits().clone());
            let edited = self.compute(move |stop| {
                let mut case = before.clone();
                let response = edit(&mut case, stop)?;
                Ok((response, case.revision_of(&before, &limits, stop)?))
            });
            let (response, revision) = edited.await?;
            let growth = match &revision.data {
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

#[cfg(test)]
mod tests {
    use serde_json::json;
    use whotold_core::graph::Graph;
    use whotold_core::input::from_value;

    use super::*;
    use crate::config::Config;

    #[tokio::test(flavor = "multi_thread")]
    async fn a_replica_sees_the_scene_that_another_has_replaced() -> Result<()> {
        let directory = tempfile::tempdir().unwrap();
        let flags = vec![
            ("data_dir", directory.path().display().to_string()),
            ("database_url", String::new()),
        ];
        let config = Config::load(include_str!("../../../config/default.toml"), None, flags)?;
        let (here, there) =
            (Service::start(config.clone(), false).await?, Service::start(config, false).await?);
        let call = Call::by(here.identify(None).await?);
        let new = from_value(json!({"graph": {"kind": "grid", "rows": 1, "columns": 2}}))?;
        let id = here.create_investigation(&call, new).await?.id;
        let nodes = async |service: &Service| {
            service.case_file(&call.caller, id, Selection::All).await.unwrap().scene.node_count()
        };
        assert_eq!(nodes(&there).await, 2);

        let grow = |case: &mut CaseFile, _: &Stop| {
            let path = Graph::numbered(3, &[(0, 1), (1, 2)]);
            case.scene = Arc::new(Scene::observed(&path, &[0, 1, 2], SEED));
            Ok(())
        };
        here.edit_investigation(&call, id, grow).await?;
        assert_eq!((nodes(&here).await, nodes(&there).await), (3, 3));
        Ok(())
    }
}
