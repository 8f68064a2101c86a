//! Scores, the posterior and advice, which sessions and investigations share.

use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};
use uuid::Uuid;
use whotold_core::error::{Error, Result, quoted};
use whotold_core::graph::Node;
use whotold_core::inference::posterior::{self, Diagnostic, Method};
use whotold_core::inference::{Prior, Scorer, Scores};
use whotold_core::input::probability;
use whotold_core::oracle::{AnswerModel, QuestionType};
use whotold_core::strategy::{adaptive, check_effort};

use crate::knowledge::Knowledge;
use crate::questions::check_allowed;
use crate::records::Selection;
use crate::sessions::check_assist;
use crate::{Caller, Service};

/// What is being analysed.
#[derive(Clone, Copy)]
pub enum Subject {
    /// A simulated game, by its id.
    Session(Uuid),
    /// A real case, by its id.
    Investigation(Uuid),
}

/// The options of [`Service::scores`].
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
    /// The score that was used.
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

/// A node with its score.
#[derive(Serialize, ToSchema)]
pub struct NodeScore {
    /// The node's id.
    pub id: String,
    /// The name that the graph's file gave the node, if it differs from the id.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// Higher is better.
    pub score: f64,
}

/// The options of [`Service::posterior`].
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
    /// How the probabilities were computed.
    pub method: Method,
    /// Whether they are free of sampling and of approximation.
    pub exact: bool,
    /// Likeliest first.
    pub nodes: Vec<NodeProbability>,
    /// The probability that the credible set was asked to hold.
    pub level: f64,
    /// The fewest nodes whose probabilities reach `level`, likeliest first.
    pub credible_set: Vec<String>,
    /// The probability that the credible set holds.
    pub credible_mass: f64,
    /// How long was sampled, as a multiple of the default.
    pub effort: f64,
    /// How well the sampler converged; null where nothing was sampled.
    pub diagnostic: Option<Diagnostic>,
    /// What to keep in mind about these numbers.
    pub note: Option<String>,
}

/// A node with its probability.
#[derive(Serialize, ToSchema)]
pub struct NodeProbability {
    /// The node's id.
    pub id: String,
    /// The name that the graph's file gave the node, if it differs from the id.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// The chance that it is the source.
    pub probability: f64,
}

/// The options of [`Service::advice`].
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct AdviceQuery {
    /// The most questions to suggest.
    #[param(default = 5)]
    pub top: Option<usize>,
    /// Any of `identity`, `direction` and `time`, with commas between; by default all that are allowed.
    #[param(example = "direction")]
    pub question_types: Option<String>,
    /// Suggest nothing once the likeliest node has this probability.
    #[param(minimum = 0, maximum = 1)]
    pub confidence: Option<f64>,
    /// How long to sample, as a multiple of the default.
    #[param(default = 1.0, minimum = 0.01)]
    pub effort: Option<f64>,
}

/// The questions that are most worth asking.
#[derive(Serialize, ToSchema)]
pub struct NextQuestions {
    /// Best first.
    pub questions: Vec<AdvisedQuestion>,
    /// Why there is no question, if there is none.
    pub note: Option<String>,
}

/// A question that is worth asking.
#[derive(Serialize, ToSchema)]
pub struct AdvisedQuestion {
    /// What to ask.
    #[serde(rename = "type")]
    pub kind: QuestionType,
    /// Whom to ask.
    pub node: String,
    /// The name that the graph's file gave the node, if it differs from the id.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// Why, in a sentence.
    pub reason: String,
    /// What the answer is expected to tell of the source, in bits.
    pub information: f64,
}

impl Service {
    pub(crate) async fn knowledge(&self, caller: &Caller, subject: Subject) -> Result<Knowledge> {
        match subject {
            Subject::Investigation(id) => {
                Ok(self.case_file(caller, id, Selection::All).await?.knowledge())
            }
            Subject::Session(id) => {
                let session = self.visible_session(caller, id).await?;
                let game = self.game(id).await?;
                Ok(Knowledge {
                    scene: game.scene.clone(),
                    answers: self.store.transcript(id, 0..session.spent).await?,
                    answer_ids: Vec::new(),
                    model: session.settings.rules.model(),
                    spread: session.settings.rules.spread,
                    suspects: None,
                    seed: game.querier_seed(),
                    seat: session.settings.challenge,
                    budget: Some(session.affords(0).map_or(0, |()| session.remaining())),
                })
            }
        }
    }

    /// Ranks the infected nodes from the snapshot alone.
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
            let (mut scorer, mut scores) = (Scorer::default(), Scores::default());
            scorer.assume(knowledge.spread);
            scorer.score(prior, snapshot, knowledge.seed, stop, &mut scores)?;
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

    /// Each node's probability of being the source, given all answers so far.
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

    /// The best next questions, given all answers so far.
    pub async fn advice(
        &self,
        caller: &Caller,
        subject: Subject,
        query: AdviceQuery,
    ) -> Result<NextQuestions> {
        let knowledge = self.knowledge(caller, subject).await?;
        check_assist(knowledge.seat, "advice")?;
        let kinds = question_types(query.question_types.as_deref(), &knowledge.model)?;
        query.confidence.map(|value| probability("confidence", value)).transpose()?;
        let effort = self.effort(query.effort)?;
        let settings = adaptive::Settings::default()
            .with_confidence(query.confidence)
            .with_effort(effort)
            .asking(&kinds);
        if knowledge.budget == Some(0) {
            let note =
                "The session is closed or its budget is spent, so nothing more can be asked.";
            return Ok(NextQuestions { questions: Vec::new(), note: Some(note.to_owned()) });
        }
        self.compute(move |stop| {
            let name = |node| knowledge.label(node).unwrap_or_else(|| knowledge.id(node));
            let count = query.top.unwrap_or(5).min(2 * knowledge.scene.snapshot().node_count());
            let Knowledge { budget, seed, .. } = knowledge;
            let advice = posterior::analyze(knowledge.case(), effort, seed, stop)
                .and_then(|found| {
                    adaptive::advice(&found, settings, budget, count, &name, seed, stop)
                })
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

/// The kinds of question that are wanted, or else all that are allowed.
fn question_types(list: Option<&str>, model: &AnswerModel) -> Result<Vec<QuestionType>> {
    let all = QuestionType::ALL.iter().copied();
    let Some(list) = list else {
        return Ok(all.filter(|&kind| check_allowed(kind, model).is_ok()).collect());
    };
    let named = |word: &str| match all.clone().find(|kind| kind.as_str() == word.trim()) {
        Some(kind) => check_allowed(kind, model).map(|()| kind),
        None => Err(Error::invalid(format!(
            "question_types has {}; it takes identity, direction and time",
            quoted(word)
        ))),
    };
    list.split(',').map(named).collect()
}
