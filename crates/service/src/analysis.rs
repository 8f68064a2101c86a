//! Scores, the posterior, the reconstruction and advice, which sessions and investigations share.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};
use uuid::Uuid;
use whotold_casework::{AnswerId, CaseReconstruction, Evidence, Study, graph_of_scene};
use whotold_core::diffusion::Scene;
use whotold_core::error::{Error, Result, quoted};
use whotold_core::graph::Node;
use whotold_core::inference::posterior::{self, Diagnostic, Method};
use whotold_core::inference::{Prior, Scorer, Scores};
use whotold_core::input::probability;
use whotold_core::limits::Limits;
use whotold_core::oracle::QuestionType;
use whotold_core::strategy::{adaptive, check_effort};

use crate::knowledge::Knowledge;
use crate::questions::check_allowed;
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
    /// Present if only a part of the snapshot could be scored.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<&'static str>,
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

/// The probability of being the source, or the first, of everyone who has heard or may have.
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

/// The options of [`Service::reconstruction`].
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct ReconstructionQuery {
    /// How many of the likeliest sources to list; by default everyone.
    pub top: Option<usize>,
    /// How long to sample, as a multiple of the default.
    #[param(default = 1.0, minimum = 0.01)]
    pub effort: Option<f64>,
}

/// How long to sample.
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct EffortQuery {
    /// As a multiple of the default.
    #[param(default = 1.0, minimum = 0.01)]
    pub effort: Option<f64>,
}

/// The options of [`Service::advice`].
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct AdviceQuery {
    /// The most questions to suggest.
    #[param(default = 5)]
    pub top: Option<usize>,
    /// Any of `identity`, `direction`, `time` and `state`, with commas between. By default the first
    /// two, with `time` if the record has times or the game allows it, and `state` if the record has
    /// people of unknown state.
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
        let limits = self.limits().clone();
        self.compute(move |stop| {
            let evidence = &knowledge.evidence;
            let piece = largest_piece(&evidence.scene, &limits)?;
            let scene = piece.as_ref().unwrap_or(&evidence.scene);
            let prior = query.prior.unwrap_or_else(|| Prior::default_for(scene.snapshot()));
            let (mut scorer, mut scores) = (Scorer::default(), Scores::default());
            scorer.assume(evidence.spread);
            scorer.score(prior, scene.snapshot(), evidence.seed, stop, &mut scores)?;
            let score = |node: Node| scores.values[node as usize];
            let (mut ranking, mut center) = (scores.ranking(), scores.center.clone());
            if let Some(suspects) = &evidence.suspects {
                let ids: hashbrown::HashSet<_> =
                    suspects.iter().map(|&it| evidence.scene.id(it)).collect();
                ranking.retain(|&node| ids.contains(&scene.id(node)));
                let is_best = |node: &Node| score(ranking[0]) - score(*node) < 1e-9;
                center = ranking.iter().copied().take_while(is_best).collect();
            }
            let listed = ranking.into_iter().take(query.top.unwrap_or(usize::MAX));
            let entry = |node| NodeScore {
                id: scene.id(node).into_owned(),
                label: scene.label(node).map(str::to_owned),
                score: score(node),
            };
            Ok(NodeScores {
                prior,
                center: center.into_iter().map(|node| scene.id(node).into_owned()).collect(),
                nodes: listed.map(entry).collect(),
                pruned: scores.candidates.is_some(),
                candidates: scores.candidates.unwrap_or(scene.snapshot().node_count()),
                note: piece.is_some().then_some(
                    "These scores cover only the largest connected piece of the known cases, and \
                     take everyone else for healthy. The posterior covers everyone.",
                ),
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
        let found = self.source_law(&knowledge, effort).await?;
        let is_long = found.probabilities.len() > crate::blocking::MANY_ROWS;
        let describe = move || {
            let chance = |node: Node| found.probabilities[node as usize];
            let (evidence, credible_set) = (&knowledge.evidence, found.credible_set(level));
            let entry = |node| NodeProbability {
                id: evidence.id(node),
                label: evidence.label(node),
                probability: chance(node),
            };
            let listed = found.ranking().into_iter().take(query.top.unwrap_or(usize::MAX));
            SourcePosterior {
                method: found.method,
                exact: found.exact,
                nodes: listed.map(entry).collect(),
                level,
                credible_mass: credible_set.iter().copied().map(chance).sum::<f64>().min(1.0),
                credible_set: credible_set.into_iter().map(|node| evidence.id(node)).collect(),
                effort,
                diagnostic: found.diagnostic,
                note: found.note,
            }
        };
        Ok(self.briefly(is_long, describe).await)
    }

    /// Who told whom, who else has heard, and which answers are untrue, each with its probability.
    pub async fn reconstruction(
        &self,
        caller: &Caller,
        subject: Subject,
        query: ReconstructionQuery,
    ) -> Result<CaseReconstruction> {
        let knowledge = self.knowledge(caller, subject).await?;
        check_assist(knowledge.seat, "the reconstruction")?;
        let study = self.study(&knowledge, self.effort(query.effort)?).await?;
        self.compute(move |_| {
            let ids: Vec<_> = match &knowledge.dossier {
                Some(dossier) => {
                    dossier.answers.iter().map(|it| AnswerId::Recorded(it.id)).collect()
                }
                None => (0..knowledge.evidence.answers.len()).map(AnswerId::Position).collect(),
            };
            Ok(study.reconstructed(&knowledge.evidence, &ids, query.top.unwrap_or(usize::MAX)))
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
        let settings = askable(&knowledge, query.question_types.as_deref())?;
        query.confidence.map(|value| probability("confidence", value)).transpose()?;
        let effort = self.effort(query.effort)?;
        let settings = settings.with_confidence(query.confidence).with_effort(effort);
        if knowledge.budget == Some(0) {
            let note =
                "The session is closed or its budget is spent, so nothing more can be asked.";
            return Ok(NextQuestions { questions: Vec::new(), note: Some(note.to_owned()) });
        }
        let key = knowledge.key([effort.to_bits()]);
        let advised = self.compute(move |stop| {
            let Knowledge { evidence, budget, dossier, .. } = &*knowledge;
            let name = |node| evidence.label(node).unwrap_or_else(|| evidence.id(node));
            let most = QuestionType::ALL.len() * evidence.scene.snapshot().node_count();
            let (count, seed) = (query.top.unwrap_or(5).min(most), evidence.seed);
            let explain = |error| knowledge.explain(error);
            let found = posterior::analyze(evidence.case(), effort, seed, stop).map_err(explain)?;
            let advice = adaptive::advice(&found, settings, *budget, count, &name, seed, stop);
            let study = dossier.is_some().then(|| Study::of(&found, effort));
            Ok((NextQuestions::of(advice.map_err(explain)?, count, evidence), study))
        });
        let (questions, study) = advised.await?;
        // Advice needs the sampled histories, which are too large to keep. The rest is kept.
        if let Some(study) = study {
            self.studies.insert(key, Arc::new(study)).await;
        }
        Ok(questions)
    }

    pub(crate) fn effort(&self, effort: Option<f64>) -> Result<f64> {
        let effort = effort.unwrap_or(1.0);
        check_effort(effort, self.limits())?;
        Ok(effort)
    }
}

impl NextQuestions {
    fn of(advice: Vec<adaptive::Advice>, wanted: usize, evidence: &Evidence) -> Self {
        let note = (advice.is_empty() && wanted > 0).then_some(
            "No question is worth asking: the source is settled, or nobody has more to tell.",
        );
        let questions = advice.into_iter().map(|advice| AdvisedQuestion {
            kind: advice.kind,
            node: evidence.id(advice.node),
            label: evidence.label(advice.node),
            reason: advice.reason,
            information: advice.information,
        });
        Self { questions: questions.collect(), note: note.map(str::to_owned) }
    }
}

/// The part of a scene that the paper's scores can rank; `None` if that is all of it.
fn largest_piece(scene: &Scene, limits: &Limits) -> Result<Option<Scene>> {
    let snapshot = scene.snapshot();
    if snapshot.is_connected() && !snapshot.has_unknowns() {
        return Ok(None);
    }
    let cases = snapshot.adjacency().nodes().filter(|&node| snapshot.state(node).is_case());
    let graph = graph_of_scene(scene);
    let pieces = Scene::pieces(&graph, &cases.collect::<Vec<_>>(), limits)?;
    Ok(pieces.first().map(|piece| Scene::observed(&graph, piece, 0)))
}

/// The settings that allow the listed kinds of question, or else those that suit the record.
fn askable(knowledge: &Knowledge, list: Option<&str>) -> Result<adaptive::Settings> {
    let (evidence, is_game) = (&knowledge.evidence, knowledge.dossier.is_none());
    let allowed = |kind| if is_game { check_allowed(kind, &evidence.model) } else { Ok(()) };
    let mut usual = adaptive::Settings::for_case(&evidence.case());
    usual.time |= is_game && allowed(QuestionType::Time).is_ok();
    let Some(list) = list else { return Ok(usual) };
    let kind = |word: &str| match QuestionType::ALL.iter().find(|kind| kind.as_str() == word.trim())
    {
        Some(&kind) => allowed(kind).map(|()| kind),
        None => Err(Error::invalid(format!(
            "question_types has {}; it takes identity, direction, time and state",
            quoted(word)
        ))),
    };
    Ok(usual.asking(&list.split(',').map(kind).collect::<Result<Vec<_>>>()?))
}
