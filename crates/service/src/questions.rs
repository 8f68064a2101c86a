//! Questions to a session's oracle, from the user or from a built-in strategy.

use futures_util::future::BoxFuture;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::diffusion::Scene;
use whotold_core::error::{Code, Error, Result, quoted};
use whotold_core::graph::Node;
use whotold_core::inference::Prior;
use whotold_core::input::{NodeId, at_least};
use whotold_core::limits::within;
use whotold_core::oracle::{AnswerModel, QuestionType};
use whotold_core::strategy::{StrategyName, StrategySpec};

use crate::Encoded;
use crate::blocking::aside_if;
use crate::exchange::{Exchange, Said};
use crate::page::{Page, PageQuery};
use crate::records::Kind;
use crate::sessions::check_assist;
use crate::store::questions::{Drawn, Spending};
use crate::{Call, Caller, Service};

/// How often a strategy is run again when other requests spend the budget under it.
const STRATEGY_RUNS: usize = 32;

/// Up to this many questions are answered as they are written, which takes microseconds. More
/// are answered beforehand, away from the async runtime and from the lock.
const FEW_QUESTIONS: u64 = 100;
/// The first look-up of a name among more nodes than this takes a while, to index them.
const MANY_NODES: usize = 20_000;

fn once() -> u64 {
    1
}

/// A question whose type the route gives.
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

/// A question to one node.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Question {
    /// What to ask. `time` needs a game with `time_error`, and no game has `state`.
    #[serde(rename = "type")]
    pub kind: QuestionType,
    /// An infected node.
    pub node: NodeId,
    /// How many times to ask. Each time costs 1.
    #[serde(default = "once")]
    #[schema(default = 1, minimum = 1)]
    pub repeat: u64,
}

/// Questions to ask together.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"questions": [
    {"type": "identity", "node": "17"}, {"type": "direction", "node": "17", "repeat": 3}
]}))]
pub struct Questions {
    /// They are asked in this order.
    #[schema(min_items = 1)]
    pub questions: Vec<Question>,
}

/// What one node said to a repeated question.
#[derive(Serialize, ToSchema)]
#[schema(example = json!({"answers": [false, true], "spent": 2, "remaining": 198}))]
pub struct Answers {
    /// One for each time that it was asked.
    pub answers: Vec<Said>,
    /// Of the session's budget, these questions included.
    pub spent: u64,
    /// What is left of the budget.
    pub remaining: u64,
}

/// Questions with their answers.
#[derive(Serialize, ToSchema)]
pub struct Transcript {
    /// The questions of this request, in order.
    pub transcript: Vec<Exchange>,
    /// Of the session's budget, these questions included.
    pub spent: u64,
    /// What is left of the budget.
    pub remaining: u64,
}

/// A request that a built-in strategy play.
#[derive(Default, Deserialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
#[schema(example = json!({"strategy": {"name": "id_q", "repetitions": 3}}))]
pub struct NewEstimate {
    /// By default `adaptive`.
    pub strategy: StrategySpec,
    /// The most that the strategy may spend; by default all that remains.
    pub budget: Option<u64>,
}

/// What a built-in strategy asked, and whom it names.
#[derive(Serialize, ToSchema)]
pub struct SourceEstimate {
    /// The node that the strategy names. It is not a guess until you make it one.
    pub estimate: String,
    /// As it was asked for.
    pub strategy: StrategySpec,
    /// Null for a strategy that does not repeat questions.
    pub repetitions_used: Option<u64>,
    /// The score that it started from, if it used one.
    pub prior_used: Option<Prior>,
    /// The estimate's posterior probability, where the strategy has one.
    pub probability: Option<f64>,
    /// How many nodes the prior scored, if it pruned the others as unlikely.
    pub candidates: Option<usize>,
    /// The most that the strategy was allowed to spend.
    pub budget: u64,
    /// The questions that it asked.
    #[serde(flatten)]
    pub questions: Transcript,
}

impl Service {
    /// Asks one question several times. The response is an [`Answers`]. A repeated call gets
    /// its first response, as through [`Service::once`].
    pub async fn ask_one(
        &self,
        call: &Call,
        id: Uuid,
        kind: QuestionType,
        RepeatedQuestion { node, repeat }: RepeatedQuestion,
    ) -> Result<Encoded> {
        let respond = |Transcript { transcript, spent, remaining }| {
            let answers = transcript.into_iter().filter_map(|exchange| exchange.answer).collect();
            Encoded::of(&Answers { answers, spent, remaining })
        };
        self.ask(call, id, vec![Question { kind, node, repeat }], respond).await
    }

    /// Asks all of the questions or none. The response is a [`Transcript`]. A repeated call gets
    /// its first response, as through [`Service::once`].
    pub async fn ask_many(&self, call: &Call, id: Uuid, request: Questions) -> Result<Encoded> {
        if request.questions.is_empty() {
            return Err(Error::invalid("questions is empty; give at least one {type, node}"));
        }
        self.ask(call, id, request.questions, |transcript| Encoded::of(&transcript)).await
    }

    fn ask<'a>(
        &'a self,
        call: &'a Call,
        id: Uuid,
        questions: Vec<Question>,
        respond: fn(Transcript) -> Result<Encoded>,
    ) -> BoxFuture<'a, Result<Encoded>> {
        self.once_encoded(call, Box::pin(self.spend_on(call, id, questions, respond)))
    }

    async fn spend_on(
        &self,
        call: &Call,
        id: Uuid,
        questions: Vec<Question>,
        respond: fn(Transcript) -> Result<Encoded>,
    ) -> Result<Encoded> {
        // Only its owner and its rules are taken from this copy, and those never change.
        // The writer checks that the session is still there, open, and has the budget.
        let session = self.seats.get(id, self.store.session(id)).await?;
        call.caller.reach(Kind::Session, &session.head)?;
        let cost = questions.iter().fold(0_u64, |sum, asked| sum.saturating_add(asked.repeat));
        let most = self.limits().questions_per_request;
        within("the number of questions", cost, "questions_per_request", most)?;
        let game = self.game(id).await?;
        let is_slow = cost > FEW_QUESTIONS || game.scene.node_count() > MANY_NODES;
        let (model, budget) = (session.settings.rules.model(), session.settings.rules.budget);
        let asked = self.briefly(is_slow, || resolve_all(&game.scene, &model, questions)).await?;
        let draw = move |before| {
            let mut oracle = game.oracle(model, before, cost);
            let each_time =
                |&(kind, node, repeat): &(_, _, u64)| (0..repeat).map(move |_| (kind, node));
            let answers: Option<Vec<_>> = asked
                .iter()
                .flat_map(each_time)
                .map(|(kind, node)| oracle.ask(kind, node))
                .collect();
            let answers = answers.ok_or_else(|| Error::internal("a question went unanswered"))?;
            let (transcript, spent) = (Exchange::all(&game.scene, &answers), before + cost);
            Drawn::new(
                &answers,
                respond(Transcript { transcript, spent, remaining: budget - spent })?,
            )
        };
        let idempotency = call.idempotency.clone();
        let spending = |draw| Spending { session: id, questions: cost, idempotency, draw };
        if cost <= FEW_QUESTIONS {
            return self.questions.spend(spending(Box::new(draw))).await;
        }
        // Answers depend on how many came before, so large requests to one session take turns.
        let _turn = self.store.turn(id).await?;
        let current = self.store.session(id).await?;
        current.affords(cost)?;
        let (expected, drawn) = (current.spent, self.briefly(true, || draw(current.spent)).await?);
        // If a small request or another replica comes between, drawing again under the lock is
        // what makes sure that this request ends.
        let draw = move |before| match before == expected {
            true => Ok(drawn.clone()),
            false => aside_if(true, || draw(before)),
        };
        self.questions.spend(spending(Box::new(draw))).await
    }

    /// Has a strategy question the oracle. The response is a [`SourceEstimate`]. A repeated
    /// call gets its first response, as through [`Service::once`].
    pub async fn estimate(&self, call: &Call, id: Uuid, request: NewEstimate) -> Result<Encoded> {
        let run = async {
            for _ in 0..STRATEGY_RUNS {
                let spending = self.run_strategy(call, id, &request).await?;
                match self.questions.spend(spending).await {
                    Err(error) if error == overtaken() || error.code == Code::BudgetExhausted => {}
                    outcome => return outcome,
                }
            }
            Err(overtaken())
        };
        self.once_encoded(call, Box::pin(run)).await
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
        let run = self.compute(move |stop| {
            let (scene, rules) = (&game.scene, &session.settings.rules);
            let (found, answers) = game.play(rules, &spec, &earlier, budget, stop)?;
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
            Ok((cost, Drawn::new(&answers, Encoded::of(&response)?)?))
        });
        let (questions, drawn) = run.await?;
        let draw = move |spent| if spent == before { Ok(drawn.clone()) } else { Err(overtaken()) };
        let idempotency = call.idempotency.clone();
        Ok(Spending { session: id, questions, idempotency, draw: Box::new(draw) })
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

fn overtaken() -> Error {
    Error::new(Code::Busy, "other requests keep questioning this session; try again")
}

/// Each question's type, node and number of repeats.
fn resolve_all(
    scene: &Scene,
    model: &AnswerModel,
    questions: Vec<Question>,
) -> Result<Vec<(QuestionType, Node, u64)>> {
    let resolve = |(index, question): (usize, &Question)| match resolve(scene, model, question) {
        Ok(node) => Ok((question.kind, node, question.repeat)),
        Err(error) if questions.len() == 1 => Err(error),
        Err(error) => Err(error.at(format_args!("questions[{index}]"))),
    };
    questions.iter().enumerate().map(resolve).collect()
}

fn resolve(scene: &Scene, model: &AnswerModel, question: &Question) -> Result<Node> {
    at_least("repeat", question.repeat, 1)?;
    check_allowed(question.kind, model)?;
    let node = scene.find_infected(&question.node.0)?;
    if question.kind == QuestionType::Direction && scene.degree(node) == 0 {
        let node = quoted(&question.node.0);
        return Err(Error::invalid(format!("node {node} has no neighbour that it could name")));
    }
    Ok(node)
}

/// Refuses a kind of question that a game with these answers does not have.
pub(crate) fn check_allowed(kind: QuestionType, model: &AnswerModel) -> Result<()> {
    match kind {
        QuestionType::Time if model.time_error.is_none() => Err(Error::invalid(
            "the time question is allowed only in a game that was made with time_error",
        )),
        QuestionType::State => Err(Error::invalid(
            "the state question is for investigations; a game's snapshot shows who has heard",
        )),
        _ => Ok(()),
    }
}
