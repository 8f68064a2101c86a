//! What an analysis starts from, whether of a session or of an investigation.

use std::sync::Arc;

use futures_util::future::BoxFuture;
use sha2::{Digest, Sha256};
use uuid::Uuid;
use whotold_casework::{Dossier, Evidence, Study};
use whotold_core::error::{Error, Result};
use whotold_core::inference::posterior::{self, Posterior};

use crate::analysis::Subject;
use crate::blocking::{MANY_ROWS, aside_if};
use crate::records::{ChallengeSeat, Selection};
use crate::{Caller, Service};

/// For an investigation of up to this many nodes, a posterior brings its reconstruction with it,
/// which then costs little and serves the requests that follow.
const SMALL_CASE: usize = 2000;

/// All that the querier knows. It holds nothing of a session's hidden truth.
pub(crate) struct Knowledge {
    pub evidence: Evidence,
    /// An investigation's case.
    pub dossier: Option<Dossier>,
    pub seat: Option<ChallengeSeat>,
    /// How many more questions a session takes.
    pub budget: Option<u64>,
    /// The resource, and a number that rises whenever the evidence changes.
    version: (Uuid, u64),
}

impl Knowledge {
    /// Puts the names of people in an error of inference.
    pub fn explain(&self, error: Error) -> Error {
        match &self.dossier {
            Some(dossier) => dossier.explain(&self.evidence, error),
            None => self.evidence.scene.name_people(error),
        }
    }

    /// The key under which a result with these `options` is cached.
    pub fn key<const N: usize>(&self, options: [u64; N]) -> Uuid {
        let start =
            Sha256::new().chain_update(self.version.0).chain_update(self.version.1.to_le_bytes());
        let digest =
            options.iter().fold(start, |hash, it| hash.chain_update(it.to_le_bytes())).finalize();
        Uuid::from_bytes(std::array::from_fn(|byte| digest[byte]))
    }
}

impl Service {
    pub(crate) fn knowledge<'a>(
        &'a self,
        caller: &'a Caller,
        subject: Subject,
    ) -> BoxFuture<'a, Result<Arc<Knowledge>>> {
        Box::pin(async move {
            Ok(Arc::new(match subject {
                Subject::Investigation(id) => self.knowledge_of_case(caller, id).await?,
                Subject::Session(id) => self.knowledge_of_game(caller, id).await?,
            }))
        })
    }

    async fn knowledge_of_case(&self, caller: &Caller, id: Uuid) -> Result<Knowledge> {
        let case = self.case_file(caller, id, Selection::All).await?;
        let (dossier, version) = (case.dossier, (id, case.record.revision));
        let is_long = dossier.answers.len() + dossier.roster().people.len() > MANY_ROWS;
        let evidence = aside_if(is_long, || dossier.evidence())?;
        Ok(Knowledge { evidence, dossier: Some(dossier), seat: None, budget: None, version })
    }

    async fn knowledge_of_game(&self, caller: &Caller, id: Uuid) -> Result<Knowledge> {
        let session = self.visible_session(caller, id).await?;
        let game = self.game(id).await?;
        let answers = self.store.transcript(id, 0..session.spent).await?;
        let (rules, scene) = (&session.settings.rules, game.scene.clone());
        Ok(Knowledge {
            evidence: Evidence::of_game(
                scene,
                answers,
                rules.model(),
                rules.spread,
                game.querier_seed(),
            ),
            dossier: None,
            seat: session.settings.challenge,
            budget: Some(session.affords(0).map_or(0, |()| session.remaining())),
            version: (id, session.spent),
        })
    }

    /// The results of inference, which are computed once for each version and effort.
    pub(crate) async fn study(
        &self,
        knowledge: &Arc<Knowledge>,
        effort: f64,
    ) -> Result<Arc<Study>> {
        let known = knowledge.clone();
        let run = self.compute(move |stop| {
            Study::run(&known.evidence, effort, stop).map_err(|error| known.explain(error))
        });
        self.studies.get(knowledge.key([effort.to_bits()]), run).await
    }

    /// The law of the source, with the same numbers as in the study.
    pub(crate) async fn source_law(
        &self,
        knowledge: &Arc<Knowledge>,
        effort: f64,
    ) -> Result<Posterior> {
        let is_small = knowledge.evidence.scene.snapshot().node_count() <= SMALL_CASE;
        let study = match knowledge.dossier.is_some() && is_small {
            true => Some(self.study(knowledge, effort).await?),
            false => self.studies.peek(knowledge.key([effort.to_bits()])).await,
        };
        if let Some(study) = study {
            return Ok(study.posterior.clone());
        }
        let known = knowledge.clone();
        self.compute(move |stop| {
            let found =
                posterior::posterior(known.evidence.case(), effort, known.evidence.seed, stop);
            found.map_err(|error| known.explain(error))
        })
        .await
    }
}
