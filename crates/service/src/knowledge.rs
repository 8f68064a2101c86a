//! What an analysis starts from, whether of a session or of an investigation.

use std::sync::Arc;

use serde_json::Value;
use uuid::Uuid;
use whotold_core::diffusion::{Scene, SpreadModel};
use whotold_core::error::{Error, Result};
use whotold_core::graph::Node;
use whotold_core::inference::posterior::{self, Case};
use whotold_core::oracle::{Answer, AnswerModel};
use whotold_core::stop::Stop;

use crate::exchange::{Exchange, in_words};
use crate::records::ChallengeSeat;
use crate::sessions::check_assist;
use crate::to_json;
use crate::words::some_of;

/// All that the querier knows. It holds nothing of a session's hidden truth.
pub(crate) struct Knowledge {
    pub scene: Arc<Scene>,
    pub answers: Vec<Answer>,
    /// The ids of the first answers: those that an investigation has recorded.
    pub answer_ids: Vec<Uuid>,
    pub model: AnswerModel,
    pub spread: SpreadModel,
    pub suspects: Option<Vec<Node>>,
    pub seed: u64,
    pub seat: Option<ChallengeSeat>,
    /// How many more questions a session takes.
    pub budget: Option<u64>,
}

impl Knowledge {
    pub fn case(&self) -> Case<'_> {
        Case::new(self.scene.snapshot(), &self.model, &self.answers)
            .among(self.suspects.as_deref())
            .under(self.spread)
    }

    pub fn id(&self, node: Node) -> String {
        self.scene.id(node).into_owned()
    }

    pub fn label(&self, node: Node) -> Option<String> {
        self.scene.label(node).map(str::to_owned)
    }

    /// Rewrites a contradiction among numbered answers as one that names people.
    pub fn explain(&self, error: Error) -> Error {
        let Some(conflict) = error.conflict() else { return error };
        let indices = conflict.answers.iter().copied();
        let (mut clauses, mut listed) = (Vec::new(), Vec::new());
        for (index, &answer) in indices.filter_map(|index| Some((index, self.answers.get(index)?)))
        {
            let exchange = Exchange::new(&self.scene, answer);
            clauses.push(in_words(&exchange));
            let mut entry = to_json(&exchange).unwrap_or_default();
            if let (Value::Object(fields), Some(id)) = (&mut entry, self.answer_ids.get(index)) {
                fields.insert("id".to_owned(), id.to_string().into());
            }
            listed.push(entry);
        }
        let detail = format!("{}: {}", some_of(clauses.into_iter()), error.detail);
        Error::new(error.code, detail).with("answers", listed)
    }

    pub fn probabilities(&self, stop: &Stop) -> Result<Vec<f64>> {
        let posterior = posterior::posterior(self.case(), 1.0, self.seed, stop);
        Ok(posterior.map_err(|error| self.explain(error))?.probabilities)
    }

    pub fn allows_posterior(&self) -> bool {
        check_assist(self.seat, "").is_ok()
    }

    /// Refuses answers and settings that would leave no possible source.
    pub fn check_consistent(&self, stop: &Stop) -> Result<()> {
        posterior::check_consistent(self.case(), stop).map_err(|error| {
            let mut error = self.explain(error);
            error.detail += ". Nothing was changed";
            error
        })
    }
}
