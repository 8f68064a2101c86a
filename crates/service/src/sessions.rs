//! Sessions: a simulated spread, a budget, and one guess.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::diffusion::{Infected, Outbreak, Scene, Truth};
use whotold_core::error::{Code, Error, Result};
use whotold_core::graph::{GraphSpec, Network};
use whotold_core::input::NodeId;
use whotold_core::limits::within;
use whotold_core::oracle::{AnswerMode, AnswerModel, Oracle, OracleKeys, Truthfulness};
use whotold_core::random::{self, Purpose};

use crate::exchange::Exchange;
use crate::graphs::is_bulky;
use crate::page::{Page, PageQuery};
use crate::records::{ChallengeSeat, Head, Kind, Outcome, Rules, SessionRecord, SessionSettings};
use crate::store::codec;
use crate::{Call, Caller, Service, timestamp};

/// The settings of a game. All are optional.
#[derive(Deserialize, Serialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
#[schema(example = json!({"infected": 400, "budget": 50, "direction_truth": 0.7}))]
pub struct NewSession {
    /// The network on which the rumor spreads.
    pub graph: GraphSpec,
    /// How many nodes the rumor reaches.
    pub infected: Infected,
    /// How many questions may be asked.
    pub budget: u64,
    /// The chance that "Are you the source?" is answered truthfully.
    pub identity_truth: Truthfulness,
    /// The chance that "Who told you?" is answered truthfully.
    pub direction_truth: Truthfulness,
    /// Whether a node that is asked again answers afresh, or repeats itself.
    pub answer_mode: AnswerMode,
    /// Where the spread starts; by default a uniformly random node.
    pub source: Option<NodeId>,
    /// Replays a game exactly. By default the server chooses one, and hides it until the guess.
    pub seed: Option<u64>,
}

impl Default for NewSession {
    fn default() -> Self {
        let model = AnswerModel::default();
        Self {
            graph: GraphSpec::default(),
            infected: Infected::default(),
            budget: 200,
            identity_truth: model.identity,
            direction_truth: model.direction,
            answer_mode: model.mode,
            source: None,
            seed: None,
        }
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
    /// Every question, oldest first.
    pub transcript: Vec<JudgedExchange>,
    /// The positions in `transcript`, from 0, of the answers that were lies.
    pub lies: Vec<usize>,
}

/// An answer, and whether it was true.
#[derive(Serialize, ToSchema)]
pub struct JudgedExchange {
    /// The question and its answer.
    #[serde(flatten)]
    pub exchange: Exchange,
    /// Whether the answer was untrue. Whomever the source names as its teller is a lie.
    pub lie: bool,
}

/// The part of a session that never changes, the hidden truth included.
pub(crate) struct Deal {
    pub scene: Arc<Scene>,
    truth: Truth,
    seed: u64,
}

impl Deal {
    pub(crate) fn new(outbreak: &Outbreak, seed: u64) -> Result<Self> {
        let spread = outbreak.spread(seed, 0)?;
        Ok(Self { scene: Arc::new(spread.scene()), truth: spread.truth, seed })
    }

    pub(crate) fn encode(&self) -> Result<Vec<u8>> {
        codec::encode_spread(&self.scene, &self.truth, self.seed)
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        let (scene, truth, seed) = codec::decode_spread(bytes)?;
        Ok(Self { scene: Arc::new(scene), truth, seed })
    }

    /// An oracle for `budget` more questions, after `spent` earlier ones.
    pub(crate) fn oracle(&self, model: AnswerModel, spent: u64, budget: u64) -> Oracle<'_> {
        let keys = OracleKeys::new(self.seed, 0);
        Oracle::new(self.scene.snapshot(), &self.truth, model, keys, budget).resumed(spent)
    }

    /// The seed of the querier's own randomness, which tells nothing of the game's.
    pub(crate) fn querier_seed(&self) -> u64 {
        random::derive(self.seed, 0, Purpose::Strategy)
    }

    pub(crate) fn source(&self) -> whotold_core::graph::Node {
        self.truth.source()
    }
}

impl Service {
    /// Simulates a spread from a hidden source, and opens a game on it.
    pub async fn create_session(&self, call: &Call, request: NewSession) -> Result<Session> {
        let NewSession { graph, infected, budget, source, seed: given_seed, .. } = request;
        let NewSession { identity_truth, direction_truth, answer_mode, .. } = request;
        let mut rules =
            Rules { graph, infected, budget, identity_truth, direction_truth, answer_mode };
        let seed = random::given_or_fresh(given_seed)?;
        self.check_rules(&rules)?;
        let network = self.network(&call.caller, &rules.graph).await?;
        let (game, data) = self.deal(network, &rules, source, seed).await?;
        let kept = self.graph_to_keep(&call.caller, &mut rules.graph).await?;
        let record = SessionRecord {
            head: Head::new(&call.caller.id),
            settings: SessionSettings { rules, challenge: None },
            spent: 0,
            outcome: None,
        };
        let mut tx = self.begin_creating_on(&call.caller, Kind::Session, data.len(), kept).await?;
        tx.insert_session(&record, data, None).await?;
        let session = Session { seed: given_seed, ..record.into() };
        let session = tx.commit_with(call.idempotency(), session).await?;
        self.games.insert(session.id, Arc::new(game)).await;
        Ok(session)
    }

    pub(crate) fn check_rules(&self, rules: &Rules) -> Result<()> {
        rules.model().validate()?;
        within("budget", rules.budget, "budget", self.limits().budget)
    }

    /// Simulates one game, and encodes it for the store.
    pub(crate) async fn deal(
        &self,
        network: Network,
        rules: &Rules,
        source: Option<NodeId>,
        seed: u64,
    ) -> Result<(Deal, Vec<u8>)> {
        let (infected, limits) = (rules.infected, self.limits().clone());
        self.compute_sized(is_bulky(&rules.graph), move |_| {
            let outbreak = Outbreak::new(network, infected, source.as_ref(), &limits)?;
            let game = Deal::new(&outbreak, seed)?;
            let data = game.encode()?;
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
        let outcome = self.compute(move |_| {
            let (scene, source) = (&game.scene, game.source());
            Ok(Outcome {
                guess: scene.id(node).into_owned(),
                correct: node == source,
                source: scene.id(source).into_owned(),
                distance: scene.snapshot().adjacency().distances(source)[node as usize],
            })
        });
        let outcome = outcome.await?;
        let mut tx = self.store.begin_on(id).await?;
        let spent = tx.close_session(id, &outcome).await?;
        tx.commit_with(call.idempotency(), GuessResult { outcome, spent }).await
    }

    /// What was hidden, once the session is closed.
    pub async fn truth(&self, caller: &Caller, id: Uuid) -> Result<SessionTruth> {
        let session = self.visible_session(caller, id).await?;
        if session.outcome.is_none() {
            let detail = "the truth is hidden while the session is open; make a guess first";
            return Err(Error::new(Code::SessionOpen, detail));
        }
        let game = self.game(id).await?;
        let answers = self.store.transcript(id, 0..session.spent).await?;
        self.compute(move |_| {
            let Deal { scene, truth, seed } = &*game;
            let name = |node| scene.id(node).into_owned();
            let told = |&node| Some((name(node), name(truth.parent(node)?)));
            let transcript: Vec<_> = (answers.into_iter())
                .map(|answer| JudgedExchange {
                    exchange: Exchange::new(scene, answer),
                    lie: answer.is_lie(scene.snapshot(), truth),
                })
                .collect();
            Ok(SessionTruth {
                seed: *seed,
                source: name(truth.source()),
                parents: truth.order.iter().filter_map(told).collect(),
                order: truth.order.iter().copied().map(name).collect(),
                lies: (0..transcript.len()).filter(|&index| transcript[index].lie).collect(),
                transcript,
            })
        })
        .await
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
        let load =
            async { self.decode(self.store.data(Kind::Session, id).await?, Deal::decode).await };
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
