//! Scores, the posterior and advice, which sessions and investigations share.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::{IntoParams, ToSchema};
use uuid::Uuid;
use whotold_core::diffusion::Scene;
use whotold_core::error::{Error, Result, quoted};
use whotold_core::graph::Node;
use whotold_core::inference::posterior::{self, Case, Diagnostic, Method};
use whotold_core::inference::{self, Prior};
use whotold_core::input::probability;
use whotold_core::oracle::{Answer, AnswerModel, QuestionType};
use whotold_core::stop::Stop;
use whotold_core::strategy::{adaptive, check_effort};

use crate::exchange::{Exchange, in_words};
use crate::investigations;
use crate::records::{ChallengeSeat, InvestigationRecord};
use crate::sessions::check_assist;
use crate::words::some_of;
use crate::{Caller, Service, to_json};

/// What is being analysed.
#[derive(Clone, Copy)]
pub enum Subject {
    Session(Uuid),
    Investigation(Uuid),
}

/// All that the querier knows. It holds nothing of a session's hidden truth.
pub(crate) struct Knowledge {
    pub scene: Arc<Scene>,
    pub answers: Vec<Answer>,
    /// The ids of the first answers: those that an investigation has recorded.
    pub answer_ids: Vec<Uuid>,
    model: AnswerModel,
    suspects: Option<Vec<Node>>,
    seed: u64,
    seat: Option<ChallengeSeat>,
    /// How many more questions a session takes.
    budget: Option<u64>,
}

#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct ScoresQuery {
    /// By default `rumor_centrality` on regular trees and cases-only snapshots, else
    /// `bfs_heuristic`.
    #[param(inline)]
    pub prior: Option<Prior>,
    /// How many of the best nodes to list; by default all.
    pub top: Option<usize>,
}

/// Scores from the snapshot alone. Where there are suspects, only they are listed.
#[derive(Serialize, ToSchema)]
pub struct NodeScores {
    pub prior: Prior,
    /// The nodes that tie for the best score.
    pub center: Vec<String>,
    /// Best first.
    pub nodes: Vec<NodeScore>,
    /// Whether only the likelier nodes were scored, because the snapshot is large.
    pub pruned: bool,
    /// How many nodes were scored.
    pub candidates: usize,
}

#[derive(Serialize, ToSchema)]
pub struct NodeScore {
    pub id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// Higher is better.
    pub score: f64,
}

#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct PosteriorQuery {
    /// The probability that the credible set must hold.
    #[param(default = 0.9, minimum = 0, maximum = 1)]
    pub level: Option<f64>,
    /// How many of the likeliest nodes to list; by default all.
    pub top: Option<usize>,
    /// How long to sample, as a multiple of the default.
    #[param(default = 1.0, minimum = 0.01)]
    pub effort: Option<f64>,
}

/// Each infected node's probability of being the source, given the snapshot and all answers.
#[derive(Serialize, ToSchema)]
pub struct SourcePosterior {
    pub method: Method,
    pub exact: bool,
    /// Likeliest first.
    pub nodes: Vec<NodeProbability>,
    pub level: f64,
    /// The fewest nodes whose probabilities reach `level`, likeliest first.
    pub credible_set: Vec<String>,
    /// The probability that the credible set holds.
    pub credible_mass: f64,
    pub effort: f64,
    /// How well the sampler converged; null where nothing was sampled.
    pub diagnostic: Option<Diagnostic>,
    /// What to keep in mind about these numbers.
    pub note: Option<String>,
}

#[derive(Serialize, ToSchema)]
pub struct NodeProbability {
    pub id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    pub probability: f64,
}

#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct AdviceQuery {
    /// The most questions to suggest.
    #[param(default = 5)]
    pub top: Option<usize>,
    /// `identity`, `direction`, or both with a comma between; by default both.
    #[param(example = "direction")]
    pub question_types: Option<String>,
    /// Suggest nothing once the likeliest node has this probability.
    #[param(minimum = 0, maximum = 1)]
    pub confidence: Option<f64>,
    /// How long to sample, as a multiple of the default.
    #[param(default = 1.0, minimum = 0.01)]
    pub effort: Option<f64>,
}

#[derive(Serialize, ToSchema)]
pub struct NextQuestions {
    /// Best first.
    pub questions: Vec<AdvisedQuestion>,
    /// Why there is no question, if there is none.
    pub note: Option<String>,
}

#[derive(Serialize, ToSchema)]
pub struct AdvisedQuestion {
    #[serde(rename = "type")]
    pub kind: QuestionType,
    pub node: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    pub reason: String,
    /// What the answer is expected to tell of the source, in bits.
    pub information: f64,
}

impl Knowledge {
    fn case(&self) -> Case<'_> {
        Case::new(self.scene.snapshot(), &self.model, &self.answers).among(self.suspects.as_deref())
    }

    fn id(&self, node: Node) -> String {
        self.scene.id(node).into_owned()
    }

    fn label(&self, node: Node) -> Option<String> {
        self.scene.label(node).map(str::to_owned)
    }

    /// Rewrites a contradiction among numbered answers as one that names people.
    fn explain(&self, error: Error) -> Error {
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

    pub(crate) fn probabilities(&self, stop: &Stop) -> Result<Vec<f64>> {
        let posterior = posterior::posterior(self.case(), 1.0, self.seed, stop);
        Ok(posterior.map_err(|error| self.explain(error))?.probabilities)
    }

    pub(crate) fn allows_posterior(&self) -> bool {
        check_assist(self.seat, "").is_ok()
    }
}

impl Service {
    pub(crate) async fn knowledge(&self, caller: &Caller, subject: Subject) -> Result<Knowledge> {
        match subject {
            Subject::Investigation(id) => {
                self.investigation_knowledge(&self.own_investigation(caller, id).await?).await
            }
            Subject::Session(id) => {
                let session = self.visible_session(caller, id).await?;
                let game = self.game(id).await?;
                Ok(Knowledge {
                    scene: game.scene.clone(),
                    answers: self.store.transcript(id, 0..session.spent).await?,
                    answer_ids: Vec::new(),
                    model: session.settings.rules.model(),
                    suspects: None,
                    seed: game.querier_seed(),
                    seat: session.settings.challenge,
                    budget: Some(session.affords(0).map_or(0, |()| session.remaining())),
                })
            }
        }
    }

    pub(crate) async fn investigation_knowledge(
        &self,
        InvestigationRecord { head, settings, .. }: &InvestigationRecord,
    ) -> Result<Knowledge> {
        let scene = self.scene(head.id).await?;
        let recorded = self.store.answers(head.id, 0, u64::MAX).await?;
        let find = |ids: &Vec<String>| ids.iter().filter_map(|id| scene.find(id)).collect();
        Ok(Knowledge {
            answers: recorded.iter().map(|row| row.answer).collect(),
            answer_ids: recorded.iter().map(|row| row.id).collect(),
            model: settings.model(),
            suspects: settings.suspects.as_ref().map(find),
            seed: investigations::SEED,
            seat: None,
            budget: None,
            scene,
        })
    }

    /// Refuses a change that would leave no possible source.
    pub(crate) async fn check_consistent(&self, knowledge: Knowledge) -> Result<()> {
        self.compute(move |stop| {
            posterior::check_consistent(knowledge.case(), stop).map_err(|error| {
                let mut error = knowledge.explain(error);
                error.detail += ". Nothing was changed";
                error
            })
        })
        .await
    }

    pub async fn scores(
        &self,
        caller: &Caller,
        subject: Subject,
        query: ScoresQuery,
    ) -> Result<NodeScores> {
        let knowledge = self.knowledge(caller, subject).await?;
        if query.prior == Some(Prior::Posterior) {
            check_assist(knowledge.seat, "the posterior")?;
        }
        self.compute(move |stop| {
            let snapshot = knowledge.scene.snapshot();
            let prior = query.prior.unwrap_or_else(|| Prior::default_for(snapshot));
            let scores = inference::scores(prior, snapshot, knowledge.seed, stop)?;
            let score = |node: Node| scores.values[node as usize];
            let (mut ranking, mut center) = (scores.ranking(), scores.center.clone());
            if let Some(suspects) = &knowledge.suspects {
                let suspects: hashbrown::HashSet<_> = suspects.iter().collect();
                ranking.retain(|node| suspects.contains(node));
                let is_best = |node: &Node| score(ranking[0]) - score(*node) < 1e-9;
                center = ranking.iter().copied().take_while(is_best).collect();
            }
            let listed = ranking.into_iter().take(query.top.unwrap_or(usize::MAX));
            let entry = |node| NodeScore {
                id: knowledge.id(node),
                label: knowledge.label(node),
                score: score(node),
            };
            Ok(NodeScores {
                prior,
                center: center.into_iter().map(|node| knowledge.id(node)).collect(),
                nodes: listed.map(entry).collect(),
                pruned: scores.candidates.is_some(),
                candidates: scores.candidates.unwrap_or(snapshot.node_count()),
            })
        })
        .await
    }

    pub async fn posterior(
        &self,
        caller: &Caller,
        subject: Subject,
        query: PosteriorQuery,
    ) -> Result<SourcePosterior> {
        let knowledge = self.knowledge(caller, subject).await?;
        check_assist(knowledge.seat, "the posterior")?;
        let (level, effort) = (query.level.unwrap_or(0.9), self.effort(query.effort)?);
        probability("level", level)?;
        self.compute(move |stop| {
            let found = posterior::posterior(knowledge.case(), effort, knowledge.seed, stop)
                .map_err(|error| knowledge.explain(error))?;
            let chance = |node: Node| found.probabilities[node as usize];
            let credible_set = found.credible_set(level);
            let entry = |node| NodeProbability {
                id: knowledge.id(node),
                label: knowledge.label(node),
                probability: chance(node),
            };
            let listed = found.ranking().into_iter().take(query.top.unwrap_or(usize::MAX));
            Ok(SourcePosterior {
                method: found.method,
                exact: found.exact,
                nodes: listed.map(entry).collect(),
                level,
                credible_mass: credible_set.iter().copied().map(chance).sum::<f64>().min(1.0),
                credible_set: credible_set.into_iter().map(|node| knowledge.id(node)).collect(),
                effort,
                diagnostic: found.diagnostic,
                note: found.note,
            })
        })
        .await
    }

    pub async fn advice(
        &self,
        caller: &Caller,
        subject: Subject,
        query: AdviceQuery,
    ) -> Result<NextQuestions> {
        let knowledge = self.knowledge(caller, subject).await?;
        check_assist(knowledge.seat, "advice")?;
        let (identity, direction) = question_types(query.question_types.as_deref())?;
        query.confidence.map(|value| probability("confidence", value)).transpose()?;
        let effort = self.effort(query.effort)?;
        let mut settings =
            adaptive::Settings::default().with_confidence(query.confidence).with_effort(effort);
        (settings.identity, settings.direction) = (identity, direction);
        if knowledge.budget == Some(0) {
            let note =
                "The session is closed or its budget is spent, so nothing more can be asked.";
            return Ok(NextQuestions { questions: Vec::new(), note: Some(note.to_owned()) });
        }
        self.compute(move |stop| {
            let name = |node| knowledge.label(node).unwrap_or_else(|| knowledge.id(node));
            let count = query.top.unwrap_or(5).min(2 * knowledge.scene.snapshot().node_count());
            let Knowledge { budget, seed, .. } = knowledge;
            let advice =
                adaptive::advice(knowledge.case(), settings, budget, count, &name, seed, stop)
                    .map_err(|error| knowledge.explain(error))?;
            let note = (advice.is_empty() && count > 0).then_some(
                "No question is worth asking: the source is settled, or nobody has more to tell.",
            );
            let questions = advice.into_iter().map(|advice| AdvisedQuestion {
                kind: advice.kind,
                node: knowledge.id(advice.node),
                label: knowledge.label(advice.node),
                reason: advice.reason,
                information: advice.information,
            });
            Ok(NextQuestions { questions: questions.collect(), note: note.map(str::to_owned) })
        })
        .await
    }

    fn effort(&self, effort: Option<f64>) -> Result<f64> {
        let effort = effort.unwrap_or(1.0);
        check_effort(effort, self.limits())?;
        Ok(effort)
    }
}

/// Whether identity questions are wanted, and whether direction questions are.
fn question_types(list: Option<&str>) -> Result<(bool, bool)> {
    let Some(list) = list else { return Ok((true, true)) };
    list.split(',').try_fold((false, false), |(identity, direction), word| match word.trim() {
        "identity" => Ok((true, direction)),
        "direction" => Ok((identity, true)),
        _ => Err(Error::invalid(format!(
            "question_types has {}; it takes identity, direction, or both",
            quoted(word)
        ))),
    })
}
