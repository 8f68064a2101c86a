//! Sessions: a simulated spread, a budget, and one guess.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::diffusion::{Infected, SpreadModel};
use whotold_core::error::{Code, Error, Result};
use whotold_core::graph::{GraphSpec, Network};
use whotold_core::input::NodeId;
use whotold_core::oracle::{AnswerMode, AnswerModel, Truthfulness};
use whotold_core::random;

use crate::deal::Deal;
use crate::graphs::is_bulky;
use crate::page::{Page, PageQuery};
use crate::records::{ChallengeSeat, Head, Kind, Outcome, Rules, SessionRecord, SessionSettings};
use crate::store::codec;
use crate::{Call, Caller, Service, timestamp};

/// Builds a struct from another that also has the fields of [`Rules`]. A request spells those fields
/// out, because serde cannot refuse unknown fields beside a flattened struct.
macro_rules! from_rules {
    ($from:ident, $to:ident { $($others:tt)* }) => {
        $to {
            graph: $from.graph,
            spread: $from.spread,
            infected: $from.infected,
            budget: $from.budget,
            identity_truth: $from.identity_truth,
            direction_truth: $from.direction_truth,
            answer_mode: $from.answer_mode,
            time_error: $from.time_error,
            time_truth: $from.time_truth,
            $($others)*
        }
    };
}
pub(crate) use from_rules;

/// The settings of a game. All are optional.
#[derive(Deserialize, Serialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
#[schema(example = json!({"infected": 400, "budget": 50, "direction_truth": 0.7}))]
pub struct NewSession {
    /// The network on which the rumor spreads.
    pub graph: GraphSpec,
    /// How the rumor spreads.
    pub spread: SpreadModel,
    /// How many nodes the rumor reaches, unless `spread.duration` is given.
    pub infected: Infected,
    /// How many questions may be asked.
    pub budget: u64,
    /// The chance that "Are you the source?" is answered truthfully.
    pub identity_truth: Truthfulness,
    /// The chance that "Who told you?" is answered truthfully.
    pub direction_truth: Truthfulness,
    /// Whether a node that is asked again answers afresh, or repeats itself.
    pub answer_mode: AnswerMode,
    /// Allows "When did you hear?". It is the standard deviation of a truthful answer.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(minimum = 0)]
    pub time_error: Option<f64>,
    /// The chance that a reported time is truthful, by default 1. It needs `time_error`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(minimum = 0, maximum = 1)]
    pub time_truth: Option<f64>,
    /// Where the spread starts; by default a uniformly random node.
    pub source: Option<NodeId>,
    /// Replays a game exactly. By default the server chooses one, and hides it until the guess.
    pub seed: Option<u64>,
    /// Gives numbered nodes first names as their labels, in a game of up to 100,000 people.
    pub first_names: bool,
}

impl Default for NewSession {
    fn default() -> Self {
        let model = AnswerModel::default();
        Self::from(Rules {
            graph: GraphSpec::default(),
            spread: SpreadModel::default(),
            infected: Infected::default(),
            budget: 200,
            identity_truth: model.identity,
            direction_truth: model.direction,
            answer_mode: model.mode,
            time_error: None,
            time_truth: None,
        })
    }
}

impl From<Rules> for NewSession {
    fn from(rules: Rules) -> Self {
        from_rules!(rules, NewSession { source: None, seed: None, first_names: false })
    }
}

/// Whether a session still waits for its guess.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum SessionStatus {
    /// It takes questions and a guess.
    Open,
    /// It has had its guess, and shows its truth.
    Closed,
}

/// A simulated spread, a lying oracle and one guess.
#[derive(Serialize, ToSchema)]
pub struct Session {
    /// The session's id.
    pub id: Uuid,
    /// Whether it still waits for its guess.
    pub status: SessionStatus,
    /// What the querier knows.
    #[serde(flatten)]
    pub rules: Rules,
    /// How many questions were asked.
    pub spent: u64,
    /// What is left of the budget.
    pub remaining: u64,
    /// Your own seed, in the response that creates the session and in no later one, so that
    /// you can hand the session to a player.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// How many spreads died out before this one reached its size. Like the seed, it is only in the
    /// response that creates the session, and there only if `spread` is not the default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub redraws: Option<u64>,
    /// Present for a game of a challenge.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub challenge: Option<ChallengeSeat>,
    /// Present once the session is closed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Outcome>,
    /// When it was made.
    #[schema(format = DateTime)]
    pub created_at: String,
}

impl From<SessionRecord> for Session {
    fn from(record: SessionRecord) -> Self {
        Self {
            id: record.head.id,
            status: if record.outcome.is_some() {
                SessionStatus::Closed
            } else {
                SessionStatus::Open
            },
            spent: record.spent,
            remaining: record.remaining(),
            rules: record.settings.rules,
            seed: None,
            redraws: None,
            challenge: record.settings.challenge,
            outcome: record.outcome,
            created_at: timestamp(record.head.created_at),
        }
    }
}

/// The guess that closes a session.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"node": "17"}))]
pub struct Guess {
    /// The infected node that you name as the source.
    pub node: NodeId,
}

/// How a game ended, and what it cost.
#[derive(Serialize, ToSchema)]
pub struct GuessResult {
    /// How it ended.
    #[serde(flatten)]
    pub outcome: Outcome,
    /// How many questions were asked.
    pub spent: u64,
}

impl Service {
    /// Simulates a spread from a hidden source, and opens a game on it.
    pub async fn create_session(&self, call: &Call, request: NewSession) -> Result<Session> {
        let NewSession { source, seed: given_seed, first_names, .. } = request;
        let seed = random::given_or_fresh(given_seed)?;
        let rules = from_rules!(request, Rules {}).settled(self.limits())?;
        let network = self.network(&call.caller, &rules.graph).await?;
        let (game, data) = self.deal(network, &rules, source, seed, first_names).await?;
        let mut rules = rules.of_game(&game.scene);
        let kept = self.graph_to_keep(&call.caller, &mut rules.graph).await?;
        let redraws = (!rules.spread.is_default()).then_some(game.redraws);
        let record = SessionRecord {
            head: Head::new(&call.caller.id),
            settings: SessionSettings { rules, challenge: None, first_names },
            spent: 0,
            outcome: None,
        };
        let mut tx = self.begin_creating_on(&call.caller, Kind::Session, data.len(), kept).await?;
        tx.insert_session(&record, data, None).await?;
        let session = Session { seed: given_seed, redraws, ..record.into() };
        let session = tx.commit_with(call.idempotency(), session).await?;
        self.games.insert(session.id, Arc::new(game)).await;
        Ok(session)
    }

    /// Simulates one game, and encodes it for the store.
    pub(crate) async fn deal(
        &self,
        network: Network,
        rules: &Rules,
        source: Option<NodeId>,
        seed: u64,
        first_names: bool,
    ) -> Result<(Deal, Vec<u8>)> {
        let (rules, limits) = (rules.clone(), self.limits().clone());
        self.compute_sized(is_bulky(&rules.graph), move |_| {
            let outbreak = rules.outbreak(network, source.as_ref(), &limits)?;
            let game = Deal::new(&outbreak, &rules, seed, first_names)?;
            let game = Deal { source_was_given: source.is_some(), ..game };
            let data = codec::encode_deal(&game)?;
            Ok((game, data))
        })
        .await
    }

    /// A session's rules and what is left of its budget.
    pub async fn session(&self, caller: &Caller, id: Uuid) -> Result<Session> {
        Ok(self.visible_session(caller, id).await?.into())
    }

    /// The caller's sessions, newest first.
    pub async fn list_sessions(&self, caller: &Caller, query: PageQuery) -> Result<Page<Session>> {
        let rows = self.store.sessions(query.listing(caller.scope())?).await?;
        query.page(rows, |row| row.head.id, Session::from)
    }

    /// Deletes a session, unless it is a game of a challenge.
    pub async fn delete_session(&self, caller: &Caller, id: Uuid) -> Result<()> {
        if let Some(seat) = self.own_session(caller, id).await?.settings.challenge {
            let detail =
                format!("this is a game of challenge {}, and is deleted only with it", seat.id);
            return Err(Error::new(Code::InUse, detail));
        }
        self.store.delete(Kind::Session, id).await?;
        self.games.remove(id).await;
        Ok(())
    }

    /// Names the source, and closes the session.
    pub async fn guess(&self, call: &Call, id: Uuid, guess: Guess) -> Result<GuessResult> {
        self.own_session(&call.caller, id).await?.affords(0)?;
        let game = self.game(id).await?;
        let node = game.scene.find_infected(&guess.node.0)?;
        let outcome = self.compute(move |_| Ok(game.judge(node))).await?;
        let mut tx = self.store.begin_on(id).await?;
        let spent = tx.close_session(id, &outcome).await?;
        tx.commit_with(call.idempotency(), GuessResult { outcome, spent }).await
    }

    /// A session that the caller may play.
    pub(crate) async fn own_session(&self, caller: &Caller, id: Uuid) -> Result<SessionRecord> {
        let session = self.store.session(id).await?;
        caller.reach(Kind::Session, &session.head)?;
        Ok(session)
    }

    /// A session that the caller may read: their own, or a finished game of a challenge that
    /// is not withdrawn.
    pub(crate) async fn visible_session(&self, caller: &Caller, id: Uuid) -> Result<SessionRecord> {
        let session = self.store.session(id).await?;
        let finished_in = session.settings.challenge.filter(|_| session.outcome.is_some());
        let is_visible = match finished_in {
            _ if caller.owns(&session.head) => true,
            Some(seat) => !self.store.challenge(seat.id).await?.withdrawn,
            None => false,
        };
        if is_visible { Ok(session) } else { Err(Kind::Session.missing(id)) }
    }

    pub(crate) async fn game(&self, id: Uuid) -> Result<Arc<Deal>> {
        let load = async {
            self.decode(self.store.data(Kind::Session, id).await?, codec::decode_deal).await
        };
        self.games.get(id, load).await
    }
}

/// Refuses the server's help in a challenge that is played without it.
pub(crate) fn check_assist(seat: Option<ChallengeSeat>, what: &str) -> Result<()> {
    if seat.is_none_or(|seat| seat.assist) {
        return Ok(());
    }
    let detail = format!(
        "{what} is not available in a challenge made without assist; use the snapshot, the \
         scores of another prior and your own questions"
    );
    Err(Error::new(Code::AssistDisabled, detail))
}
