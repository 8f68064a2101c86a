//! What a closed session shows: its hidden truth, and how the built-in strategies do on it.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::error::{Code, Error, Result};
use whotold_core::input::NodeId;
use whotold_core::strategy::{StrategyName, StrategySpec};

use crate::deal::Deal;
use crate::exchange::Exchange;
use crate::records::{Outcome, SessionRecord};
use crate::sessions::NewSession;
use crate::{Caller, Service};

/// What was hidden during a game.
#[derive(Serialize, ToSchema)]
pub struct SessionTruth {
    /// Replays the game in a new session.
    pub seed: u64,
    /// The node that started the rumor.
    pub source: String,
    /// Who told each infected node. The source has no entry.
    pub parents: BTreeMap<String, String>,
    /// The infected nodes in the order of their infection.
    pub order: Vec<String>,
    /// When each of them heard, as a negative time before the snapshot. Absent under the default
    /// spread, which has no clock unless `time_error` is set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub times: Option<BTreeMap<String, f64>>,
    /// How many spreads died out before this one reached its size.
    pub redraws: u64,
    /// Every question, oldest first.
    pub transcript: Vec<JudgedExchange>,
    /// The positions in `transcript`, from 0, of the answers that were lies.
    pub lies: Vec<usize>,
    /// The request that deals this game again.
    pub replay: NewSession,
}

/// An answer, and whether it was true.
#[derive(Serialize, ToSchema)]
pub struct JudgedExchange {
    /// The question and its answer.
    #[serde(flatten)]
    pub exchange: Exchange,
    /// Whether the answer was untrue. Whomever the source names as its teller is a lie. A time that
    /// is off only by `time_error` is none.
    pub lie: bool,
}

/// How the built-in strategies do on one game.
#[derive(Serialize, ToSchema)]
pub struct SessionBaselines {
    /// One for each strategy.
    pub baselines: Vec<StrategyOutcome>,
}

/// How a built-in strategy, at its defaults, ends a game that it plays from the start.
#[derive(Serialize, ToSchema)]
pub struct StrategyOutcome {
    /// Which strategy.
    pub strategy: StrategyName,
    /// Whom it names.
    #[serde(flatten)]
    pub outcome: Outcome,
    /// How many questions it asks.
    pub spent: u64,
}

impl Service {
    /// What was hidden, once the session is closed.
    pub async fn truth(&self, caller: &Caller, id: Uuid) -> Result<SessionTruth> {
        let (session, game) = self.closed_game(caller, id).await?;
        let answers = self.store.transcript(id, 0..session.spent).await?;
        self.compute(move |_| {
            let Deal { scene, truth, seed, redraws, source_was_given } = &*game;
            let (name, model) =
                (|node| scene.id(node).into_owned(), session.settings.rules.model());
            let told = |&node| Some((name(node), name(truth.parent(node)?)));
            let transcript: Vec<_> = ((0..).zip(answers))
                .map(|(number, answer)| JudgedExchange {
                    exchange: Exchange::new(scene, answer),
                    lie: game.is_lie(model, number, answer),
                })
                .collect();
            let times = (0..).zip(&truth.ages).map(|(node, age)| (name(node), -age));
            Ok(SessionTruth {
                seed: *seed,
                source: name(truth.source()),
                parents: truth.order.iter().filter_map(told).collect(),
                order: truth.order.iter().copied().map(name).collect(),
                times: (!truth.ages.is_empty()).then(|| times.collect()),
                redraws: *redraws,
                lies: (0..transcript.len()).filter(|&index| transcript[index].lie).collect(),
                transcript,
                replay: NewSession {
                    source: source_was_given.then(|| NodeId(name(truth.source()))),
                    seed: Some(*seed),
                    first_names: session.settings.first_names,
                    ..session.settings.rules.into()
                },
            })
        })
        .await
    }

    /// Has every built-in strategy play a closed session's game with its whole budget.
    pub async fn baselines(&self, caller: &Caller, id: Uuid) -> Result<SessionBaselines> {
        use StrategyName::{Adaptive, Center, IdMle, IdQ, SbMle, SbQ};
        let (session, game) = self.closed_game(caller, id).await?;
        self.compute(move |stop| {
            let rules = &session.settings.rules;
            let play = |strategy| {
                let spec = StrategySpec::named(strategy);
                let (found, answers) = game.play(rules, &spec, &[], rules.budget, stop)?;
                let (outcome, spent) = (game.judge(found.node), answers.len() as u64);
                Ok(StrategyOutcome { strategy, outcome, spent })
            };
            let played = [Adaptive, IdQ, IdMle, SbQ, SbMle, Center].into_iter().map(play);
            Ok(SessionBaselines { baselines: played.collect::<Result<_>>()? })
        })
        .await
    }

    async fn closed_game(&self, caller: &Caller, id: Uuid) -> Result<(SessionRecord, Arc<Deal>)> {
        let session = self.visible_session(caller, id).await?;
        if session.outcome.is_none() {
            let detail = "the truth is hidden while the session is open; make a guess first";
            return Err(Error::new(Code::SessionOpen, detail));
        }
        Ok((session, self.game(id).await?))
    }
}
