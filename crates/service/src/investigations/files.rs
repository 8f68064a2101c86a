//! Starts an investigation from files, and saves one as a file.

use std::sync::Arc;

use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_casework::{Dossier, FileSettings, ListedPerson, Opened, RecordedAnswer, Submission};
use whotold_core::error::Result;
use whotold_formats::CaseReport;

use super::Investigation;
use super::loaded::fixed_graph;
use crate::kept_graph::KeptGraph;
use crate::records::{InvestigationSettings, Selection};
use crate::{Call, Caller, Service};

/// How many people and answers a preview shows.
const SAMPLE: usize = 100;

/// What files would become. Nothing is stored.
#[derive(Serialize, ToSchema)]
pub struct CasePreview {
    /// What the investigation would cover and assume.
    #[serde(flatten)]
    pub settings: InvestigationSettings,
    /// How many answers it would have.
    pub answers: usize,
    /// Its first 100 people.
    pub first_people: Vec<ListedPerson>,
    /// Its first 100 answers. Their ids stand for nothing.
    pub first_answers: Vec<RecordedAnswer>,
    /// How the files were read; null for a saved case that did not come from files.
    #[schema(value_type = Option<CaseReport>)]
    pub import: Option<Arc<CaseReport>>,
}

impl Service {
    /// Starts an investigation from a line list with its other files, or from a saved case.
    pub async fn investigate_files(
        &self,
        call: &Call,
        files: Submission,
        settings: FileSettings,
    ) -> Result<Investigation> {
        let dossier = self.open_files(&call.caller, files, settings).await?;
        self.store_investigation(call, dossier, None, KeptGraph::Described).await
    }

    /// Reads files as [`Service::investigate_files`] does, and stores nothing.
    pub async fn preview_files(
        &self,
        caller: &Caller,
        files: Submission,
        settings: FileSettings,
    ) -> Result<CasePreview> {
        let dossier = self.open_files(caller, files, settings).await?;
        self.compute(move |_| {
            let roster = dossier.roster();
            Ok(CasePreview {
                settings: InvestigationSettings::of(None, &dossier)?,
                answers: dossier.answers.len(),
                first_people: roster
                    .people
                    .iter()
                    .take(SAMPLE)
                    .map(|&it| roster.describe(it))
                    .collect(),
                first_answers: dossier
                    .answers
                    .iter()
                    .take(SAMPLE)
                    .map(|it| dossier.describe(it))
                    .collect(),
                import: roster.import.clone(),
            })
        })
        .await
    }

    async fn open_files(
        &self,
        caller: &Caller,
        files: Submission,
        settings: FileSettings,
    ) -> Result<Dossier> {
        let (limits, changes) = (self.limits().clone(), settings.changes.clone());
        // Even a small file may unpack to the limit.
        let opened = self.compute_sized(true, move |stop| files.open(&settings, &limits, stop));
        let dossier = match opened.await? {
            Opened::Case(dossier) => *dossier,
            Opened::Download(download) => {
                let graph = fixed_graph(self.network(caller, download.graph()).await)?;
                let limits = self.limits().clone();
                self.compute(move |stop| download.open(graph, &changes, &limits, stop)).await?
            }
        };
        dossier.settings().name.as_deref().map(|name| self.check_name(name)).transpose()?;
        Ok(dossier)
    }

    /// The whole case, for [`Dossier::export`].
    pub async fn dossier(&self, caller: &Caller, id: Uuid) -> Result<Dossier> {
        Ok(self.case_file(caller, id, Selection::All).await?.dossier)
    }
}
