//! Questions to a session's oracle, from the user or from a built-in strategy.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::diffusion::Scene;
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::graph::Node;
use whotold_core::inference::Prior;
use whotold_core::input::{NodeId, at_least};
use whotold_core::limits::within;
use whotold_core::oracle::QuestionType;
use whotold_core::strategy::{self, StrategyName, StrategySpec};

use crate::exchange::{Exchange, Said};
use crate::page::{Page, PageQuery};
use crate::records::Kind;
use crate::sessions::check_assist;
use crate::store::questions::Spending;
use crate::{Call, Caller, Service, cached, to_json};

/// How often a strategy is run again when other requests spend the budget under it.
const STRATEGY_RUNS: usize = 32;

fn once() -> u64 {
    1
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"node": "17", "repeat": 3}))]
pub struct RepeatedQuestion {
    /// An infected node.
    pub node: NodeId,
    /// How many times to ask. Each time costs 1.
    #[serde(default = "once")]
    #[schema(default = 1, minimum = 1)]
    pub repeat: u64,
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Question {
    #[serde(rename = "type")]
    pub kind: QuestionType,
    /// An infected node.
    pub node: NodeId,
    /// How many times to ask. Each time costs 1.
    #[serde(default = "once")]
    #[schema(default = 1, minimum = 1)]
    pub repeat: u64,
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"questions": [
    {"type": "identity", "node": "17"}, {"type": "direction", "node": "17", "repeat": 3}
]}))]
pub struct Questions {
    #[schema(min_items = 1)]
    pub questions: Vec<Question>,
}

#[derive(Serialize, ToSchema)]
#[schema(example = json!({"answers": [false, true], "spent": 2, "remaining": 198}))]
pub struct Answers {
    pub answers: Vec<Said>,
    /// Of the session's budget, these questions included.
    pub spent: u64,
    pub remaining: u64,
}

#[derive(Serialize, ToSchema)]
pub struct Transcript {
    /// The questions of this request, in order.
    pub transcript: Vec<Exchange>,
    /// Of the session's budget, these questions included.
    pub spent: u64,
    pub remaining: u64,
}

#[derive(Default, Deserialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
#[schema(example = json!({"strategy": {"name": "id_q", "repetitions": 3}}))]
pub struct NewEstimate {
    /// By default `adaptive`.
    pub strategy: StrategySpec,
    /// The most that the strategy may spend; by default all that remains.
    pub budget: Option<u64>,
}

#[derive(Serialize, ToSchema)]
pub struct SourceEstimate {
    /// The node that the strategy names. It is not a guess until you make it one.
    pub estimate: String,
    /// As it was asked for.
    pub strategy: StrategySpec,
    /// Null for a strategy that does not repeat questions.
    pub repetitions_used: Option<u64>,
    pub prior_used: Option<Prior>,
    /// The estimate's posterior probability, where the strategy has one.
    pub probability: Option<f64>,
    /// How many nodes the prior scored, if it pruned the others as unlikely.
    pub candidates: Option<usize>,
    /// The most that the strategy was allowed to spend.
    pub budget: u64,
    #[serde(flatten)]
    pub questions: Transcript,
}

impl Service {
    /// Asks one question several times. The response is an [`Answers`].
    pub async fn ask_one(
        &self,
        call: &Call,
        id: Uuid,
        kind: QuestionType,
        RepeatedQuestion { node, repeat }: RepeatedQuestion,
    ) -> Result<Value> {
        let respond = |Transcript { transcript, spent, remaining }| {
            let answers = transcript.into_iter().filter_map(|exchange| exchange.answer).collect();
            to_json(&Answers { answers, spent, remaining })
        };
        self.ask(call, id, vec![Question { kind, node, repeat }], respond).await
    }

    /// Asks all of the questions or none. The response is a [`Transcript`].
    pub async fn ask_many(&self, call: &Call, id: Uuid, request: Questions) -> Result<Value> {
        if request.questions.is_empty() {
            return Err(Error::invalid("questions is empty; give at least one {type, node}"));
        }
        self.ask(call, id, request.questions, |transcript| to_json(&transcript)).await
    }

    async fn ask(
        &self,
        call: &Call,
        id: Uuid,
        questions: Vec<Question>,
        respond: fn(Transcript) -> Result<Value>,
    ) -> Result<Value> {
        // Only its owner and its rules are taken from this copy, and those never change.
        // The writer checks that the session is still there, open, and has the budget.
        let session = cached(&self.seats, id, self.store.session(id)).await?;
        call.caller.reach(Kind::Session, &session.head)?;
        let cost = questions.iter().fold(0_u64, |sum, asked| sum.saturating_add(asked.repeat));
        let most = self.limits().questions_per_request;
        within("the number of questions", cost, "questions_per_request", most)?;
        let game = self.game(id).await?;
        let mut asked = Vec::with_capacity(cost as usize);
        for (index, question) in questions.iter().enumerate() {
            let node = resolve(&game.scene, question).map_err(|error| match questions.len() {
                1 => error,
                _ => error.at(format_args!("questions[{index}]")),
            })?;
            asked.extend((0..question.repeat).map(|_| (question.kind, node)));
        }
        let (model, budget) = (session.settings.rules.model(), session.settings.rules.budget);
        let respond = move |before| {
            let mut oracle = game.oracle(model, before, cost);
            let answers: Option<Vec<_>> =
                asked.iter().map(|&(kind, node)| oracle.ask(kind, node)).collect();
            let answers = answers.ok_or_else(|| Error::internal("a question went unanswered"))?;
            let (transcript, spent) = (Exchange::all(&game.scene, &answers), before + cost);
            Ok((answers, respond(Transcript { transcript, spent, remaining: budget - spent })?))
        };
        let idempotency = call.idempotency.clone();
        let respond = Box::new(respond);
        self.questions
            .spend(Spending { session: id, questions: cost, after: None, idempotency, respond })
            .await
    }

    /// Has a strategy question the oracle. The response is a [`SourceEstimate`].
    pub async fn estimate(&self, call: &Call, id: Uuid, request: NewEstimate) -> Result<Value> {
        for _ in 0..STRATEGY_RUNS {
            let spending = self.run_strategy(call, id, &request).await?;
            match self.questions.spend(spending).await {
                Err(error) if matches!(error.code, Code::Busy | Code::BudgetExhausted) => {}
                outcome => return outcome,
            }
        }
        Err(Error::new(Code::Busy, "other requests keep questioning this session; try again"))
    }

    /// Nothing of a run is served or kept unless its questions are then paid for.
    async fn run_strategy(&self, call: &Call, id: Uuid, request: &NewEstimate) -> Result<Spending> {
        let session = self.own_session(&call.caller, id).await?;
        check_assist(session.settings.challenge, "a built-in strategy")?;
        let (before, remaining) = (session.spent, session.remaining());
        let (spec, budget) = (request.strategy.clone(), request.budget.unwrap_or(remaining));
        let needs_questions = spec.name != StrategyName::Center && request.budget.is_none();
        session.affords(budget.max(needs_questions.into()))?;
        spec.validate(budget, self.limits())?;
        let game = self.game(id).await?;
        let earlier = self.store.transcript(id, 0..before).await?;
        let model = session.settings.rules.model();
        let run = self.compute(move |stop| {
            let (scene, seed) = (&game.scene, game.querier_seed());
            let mut oracle = game.oracle(model, before, budget);
            let found =
                strategy::estimate(&spec, scene.snapshot(), &mut oracle, &earlier, seed, stop)?;
            let answers = oracle.into_transcript();
            let cost = answers.len() as u64;
            let response = SourceEstimate {
                estimate: scene.id(found.node).into_owned(),
                strategy: spec,
                repetitions_used: found.repetitions_used,
                prior_used: found.prior_used,
                probability: found.probability,
                candidates: found.candidates,
                budget,
                questions: Transcript {
                    transcript: Exchange::all(scene, &answers),
                    spent: before + cost,
                    remaining: remaining - cost,
                },
            };
            Ok((answers, to_json(&response)?))
        });
        let (answers, response) = run.await?;
        Ok(Spending {
            session: id,
            questions: answers.len() as u64,
            after: Some(before),
            idempotency: call.idempotency.clone(),
            respond: Box::new(move |_| Ok((answers.clone(), response.clone()))),
        })
    }

    /// All questions of a session, oldest first.
    pub async fn transcript(
        &self,
        caller: &Caller,
        id: Uuid,
        query: PageQuery,
    ) -> Result<Page<Exchange>> {
        self.visible_session(caller, id).await?;
        let start = u64::from(query.cursor::<u32>()?.unwrap_or(0));
        let end = start + query.limit()?;
        let answers = self.store.transcript(id, start..end + 1).await?;
        let game = self.game(id).await?;
        query.page(answers, |_| end, |answer| Exchange::new(&game.scene, answer))
    }
}

fn resolve(scene: &Scene, question: &Question) -> Result<Node> {
    at_least("repeat", question.repeat, 1)?;
    let node = scene.find_infected(&question.node.0)?;
    if question.kind == QuestionType::Direction && scene.degree(node) == 0 {
        let node = quoted(&question.node.0);
        return Err(Error::invalid(format!("node {node} has no neighbour that it could name")));
    }
    Ok(node)
}
