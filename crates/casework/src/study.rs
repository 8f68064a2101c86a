//! One run of inference, and its reconstruction in the record's own names and times.

use std::collections::BTreeMap;

use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::diffusion::{SpreadFamily, State};
use whotold_core::error::Result;
use whotold_core::graph::Node;
use whotold_core::inference::posterior::{self, Analysis, Interval, Posterior, Reconstruction};
use whotold_core::oracle::Reply;
use whotold_core::stop::Stop;
use whotold_formats::Time;

use crate::evidence::{Evidence, Origin};

/// The results of one run of inference. Everything that is made from it quotes the same numbers.
#[derive(Clone, Debug)]
pub struct Study {
    /// The law of the source.
    pub posterior: Posterior,
    /// The law of everything else.
    pub reconstruction: Reconstruction,
    /// How long was sampled, as a multiple of the default.
    pub effort: f64,
}

/// What probably happened.
#[derive(Debug, Serialize, ToSchema)]
#[schema(as = Reconstruction)]
pub struct CaseReconstruction {
    /// Everyone who has heard or may have, the likeliest source first.
    pub nodes: Vec<ReconstructedNode>,
    /// Every answer, oldest first.
    pub answers: Vec<ReconstructedAnswer>,
    /// The numbers that were inferred.
    pub spread: InferredSpread,
}

/// What probably happened to one person. `introduced` and the `tellers` add up to `infected`.
#[derive(Debug, Serialize, ToSchema)]
pub struct ReconstructedNode {
    /// Their id.
    pub id: String,
    /// Their name, if it differs from the id.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// Their state on record.
    pub state: State,
    /// The chance that they have heard.
    pub infected: f64,
    /// The chance that they heard it from no contact: as the source, or from outside.
    pub introduced: f64,
    /// Who may have told them, the likeliest first.
    pub tellers: Vec<LikelyTeller>,
    /// The median of when they heard, if they did. Left out where the record has no clock.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time: Option<Time>,
    /// The first and the last time of the central 90% interval round it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_interval: Option<Vec<Time>>,
    /// The chance that the time with which they are listed is wrong by more than its error.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_untrue: Option<f64>,
}

/// Someone who may have told a person.
#[derive(Debug, Serialize, ToSchema)]
pub struct LikelyTeller {
    /// Their id.
    pub id: String,
    /// The chance that they did.
    pub probability: f64,
}

/// An answer's id in an investigation, or its position from 0 in a session's transcript.
#[derive(Clone, Copy, Debug, Serialize, ToSchema)]
#[serde(untagged)]
pub enum AnswerId {
    /// In an investigation.
    Recorded(Uuid),
    /// In a session.
    Position(usize),
}

/// How far one answer fits the rest.
#[derive(Debug, Serialize, ToSchema)]
pub struct ReconstructedAnswer {
    /// Which answer.
    pub id: AnswerId,
    /// The chance that it is untrue; null if it was declined or does not count.
    #[schema(required)]
    pub untrue: Option<f64>,
}

/// The model, and each number that the record tells of. Those are `rate`, `recovery`, `chance`,
/// `variation`, `delay_mean`, `delay_sd`, `duration`, `identity_truth` and `direction_truth`;
/// `infected`, how many have heard; and `introduced`, how many of them heard it from no contact.
#[derive(Debug, Serialize, ToSchema)]
pub struct InferredSpread {
    /// The family.
    pub model: SpreadFamily,
    /// The inferred numbers, by name.
    #[serde(flatten)]
    pub numbers: BTreeMap<String, Estimate>,
}

/// A median, and the central interval that holds 90% of the posterior.
#[derive(Clone, Copy, Debug, Serialize, ToSchema)]
#[schema(as = InferredNumber)]
pub struct Estimate {
    /// The median.
    pub median: f64,
    /// The 5th percentile.
    pub low: f64,
    /// The 95th percentile.
    pub high: f64,
}

impl Study {
    /// Runs inference. [`crate::Dossier::explain`] puts names in its errors.
    pub fn run(evidence: &Evidence, effort: f64, stop: &Stop) -> Result<Self> {
        Ok(Self::of(&posterior::analyze(evidence.case(), effort, evidence.seed, stop)?, effort))
    }

    /// The results of an analysis at this effort.
    pub fn of(analysis: &Analysis, effort: f64) -> Self {
        let (posterior, reconstruction) = (analysis.posterior().clone(), analysis.reconstruction());
        Self { posterior, reconstruction, effort }
    }

    /// The chance that each statement is untrue. "A or B" is true if either name is.
    pub(crate) fn untrue(&self, evidence: &Evidence) -> BTreeMap<Origin, f64> {
        let mut untrue = BTreeMap::new();
        for (index, chance) in self.reconstruction.untrue.iter().enumerate() {
            if let Some(chance) = chance {
                let left: &mut f64 = untrue.entry(evidence.origin(index)).or_insert(1.0);
                *left = (*left - 1.0 + chance).max(0.0);
            }
        }
        untrue
    }

    /// The reconstruction of the `top` likeliest sources, and of the answers with these ids.
    pub fn reconstructed(
        &self,
        evidence: &Evidence,
        ids: &[AnswerId],
        top: usize,
    ) -> CaseReconstruction {
        let untrue = self.untrue(evidence);
        let listed = evidence.origins.iter().zip(&evidence.answers);
        let listed = listed.filter(|(origin, _)| matches!(origin, Origin::Listed(_)));
        let doubts: BTreeMap<Node, f64> =
            listed.filter_map(|(origin, it)| Some((it.node, *untrue.get(origin)?))).collect();
        let whole_days = evidence.has_whole_days();
        let time = |relative| match evidence.clock {
            Some(clock) => clock.absolute(relative, whole_days),
            None => Some(Time::Number(relative)),
        };
        let node = |node: Node| {
            let story = &self.reconstruction.nodes[node as usize];
            let teller =
                |&(teller, probability)| LikelyTeller { id: evidence.id(teller), probability };
            ReconstructedNode {
                id: evidence.id(node),
                label: evidence.label(node),
                state: evidence.scene.snapshot().state(node),
                infected: story.infected,
                introduced: story.introduced,
                tellers: story.tellers.iter().map(teller).collect(),
                time: story.time.and_then(|it| time(it.median)),
                time_interval: story.time.and_then(|it| Some(vec![time(it.low)?, time(it.high)?])),
                time_untrue: doubts.get(&node).copied(),
            }
        };
        let answer = |(place, &id)| ReconstructedAnswer {
            id,
            untrue: untrue.get(&Origin::Recorded(place)).copied(),
        };
        let number = |&(name, Interval { low, median, high }): &(&str, Interval)| {
            (name.to_owned(), Estimate { median, low, high })
        };
        let numbers = self.reconstruction.numbers.iter().map(number).collect();
        CaseReconstruction {
            nodes: self.posterior.ranking().into_iter().take(top).map(node).collect(),
            answers: ids.iter().enumerate().map(answer).collect(),
            spread: InferredSpread { model: evidence.spread.model, numbers },
        }
    }
}

impl Evidence {
    /// Whether no reported time has a time of day.
    fn has_whole_days(&self) -> bool {
        self.answers.iter().all(|it| !matches!(it.reply, Reply::Time(time) if time.length == 0.0))
    }
}
