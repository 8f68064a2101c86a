//! An investigation's result in words, in pictures, and as a report.

use std::sync::Arc;

use serde::Deserialize;
use utoipa::IntoParams;
use uuid::Uuid;
use whotold_casework::{Finding, Frame, Picture, Review, Sensitivity, Study};
use whotold_core::error::{Error, Result};
use whotold_core::stop::Stop;

use crate::analysis::{EffortQuery, Subject};
use crate::knowledge::Knowledge;
use crate::{Caller, Service};

/// The options of [`Service::finding`].
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct FindingQuery {
    /// The most suspects to explain. After the first two, only those with 5% or more are.
    #[param(default = 5, maximum = 20)]
    pub top: Option<usize>,
    /// How long to sample, as a multiple of the default.
    #[param(default = 1.0, minimum = 0.01)]
    pub effort: Option<f64>,
}

/// The options of [`Service::picture`].
#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct PictureQuery {
    /// In pixels.
    #[param(default = 680, minimum = 280, maximum = 4000)]
    pub width: Option<u32>,
    /// The most people to draw.
    #[param(default = 100, minimum = 1, maximum = 5000)]
    pub rows: Option<u32>,
    /// Replaces names with codes, as in the report.
    #[serde(default)]
    #[param(required = false)]
    pub codes: bool,
    /// How long to sample, as a multiple of the default.
    #[param(default = 1.0, minimum = 0.01)]
    pub effort: Option<f64>,
}

/// The options of [`Service::report`].
#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct ReportQuery {
    /// Calls people P1, P2 and so on by their rank, and leaves out all names.
    #[serde(default)]
    #[param(required = false)]
    pub codes: bool,
    /// False leaves out the checks of `sensitivity`, which take the longest.
    #[param(default = true)]
    pub checks: Option<bool>,
    /// How long to sample, as a multiple of the default.
    #[param(default = 1.0, minimum = 0.01)]
    pub effort: Option<f64>,
}

/// All that a [`Review`] borrows.
#[derive(Clone)]
struct Studied {
    knowledge: Arc<Knowledge>,
    study: Arc<Study>,
    codes: bool,
}

impl Studied {
    fn key(&self, top: usize) -> Uuid {
        self.knowledge.key([self.study.effort.to_bits(), self.codes.into(), top as u64])
    }
}

fn in_range(field: &str, value: u32, least: u32, most: u32) -> Result<u32> {
    match (least..=most).contains(&value) {
        true => Ok(value),
        false => {
            Err(Error::invalid(format!("{field} is {value}; it must be from {least} to {most}")))
        }
    }
}

impl Service {
    /// Who leads, how clearly, and on what grounds.
    pub async fn finding(
        &self,
        caller: &Caller,
        id: Uuid,
        query: FindingQuery,
    ) -> Result<Arc<Finding>> {
        let studied = self.studied(caller, id, query.effort, false).await?;
        self.finding_of(&studied, query.top.unwrap_or(Finding::SUSPECTS)).await
    }

    /// Whether the leader changes under other models, or without the most influential answer.
    pub async fn sensitivity(
        &self,
        caller: &Caller,
        id: Uuid,
        query: EffortQuery,
    ) -> Result<Arc<Sensitivity>> {
        self.sensitivity_of(&self.studied(caller, id, query.effort, false).await?).await
    }

    /// A picture of the reconstruction, as SVG.
    pub async fn picture(
        &self,
        caller: &Caller,
        id: Uuid,
        picture: Picture,
        query: PictureQuery,
    ) -> Result<String> {
        let width = in_range("width", query.width.unwrap_or(680), 280, 4000)?;
        let rows = in_range("rows", query.rows.unwrap_or(100), 1, 5000)? as usize;
        let studied = self.studied(caller, id, query.effort, query.codes).await?;
        self.review(studied, move |review, _| Ok(review.picture(picture, Frame { width, rows })))
            .await
    }

    /// The report, as one HTML file.
    pub async fn report(&self, caller: &Caller, id: Uuid, query: ReportQuery) -> Result<String> {
        let studied = self.studied(caller, id, query.effort, query.codes).await?;
        let finding = self.finding_of(&studied, Finding::SUSPECTS).await?;
        let checks = match query.checks {
            Some(false) => None,
            _ => Some(self.sensitivity_of(&studied).await?),
        };
        self.review(studied, move |review, _| Ok(review.report(&finding, checks.as_deref()))).await
    }

    async fn studied(
        &self,
        caller: &Caller,
        id: Uuid,
        effort: Option<f64>,
        codes: bool,
    ) -> Result<Studied> {
        let knowledge = self.knowledge(caller, Subject::Investigation(id)).await?;
        let study = self.study(&knowledge, self.effort(effort)?).await?;
        Ok(Studied { knowledge, study, codes })
    }

    async fn finding_of(&self, studied: &Studied, top: usize) -> Result<Arc<Finding>> {
        let work = self.review(studied.clone(), move |review, stop| review.finding(top, stop));
        self.findings.get(studied.key(top), work).await
    }

    async fn sensitivity_of(&self, studied: &Studied) -> Result<Arc<Sensitivity>> {
        let work = self.review(studied.clone(), |review, stop| review.sensitivity(stop));
        self.sensitivities.get(studied.key(0), work).await
    }

    async fn review<T: Send + 'static>(
        &self,
        Studied { knowledge, study, codes }: Studied,
        work: impl FnOnce(&Review, &Stop) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        self.compute(move |stop| {
            let dossier = knowledge
                .dossier
                .as_ref()
                .ok_or_else(|| Error::internal("a game has no review"))?;
            let review = Review::new(dossier, &knowledge.evidence, &study);
            work(&if codes { review.with_codes() } else { review }, stop)
        })
        .await
    }
}
