//! Challenges: fixed rules under which each entry plays its own hidden games.

use std::sync::Arc;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::diffusion::{Infected, SpreadModel};
use whotold_core::error::{Code, Error, Result};
use whotold_core::graph::GraphSpec;
use whotold_core::input::at_least;
use whotold_core::limits::{Limits, within};
use whotold_core::oracle::{AnswerMode, Truthfulness};
use whotold_core::random;

use crate::deal::Deal;
use crate::graphs::{is_bulky, stored_id};
use crate::leaderboard::{BaselineResult, baseline_results, play_baselines};
use crate::page::{Page, PageQuery};
use crate::queue::Task;
use crate::records::{
    ChallengeRecord, ChallengeSeat, ChallengeSettings, EntryRecord, Head, Kind, Rules,
    SessionRecord, SessionSettings,
};
use crate::sessions::{NewSession, Session, SessionStatus, from_rules};
use crate::store::codec;
use crate::worker::Worker;
use crate::{Call, Caller, Service, timestamp};

/// How long the built-in strategies play while an entry is being made. The queue has them
/// play whatever games are left.
const BASELINE_TIME: Duration = Duration::from_secs(3);

/// A session's settings without `seed` and `source`, and the number of games.
#[derive(Deserialize, Serialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
#[schema(example = json!({"name": "Short budget", "games": 20, "budget": 30}))]
pub struct NewChallenge {
    /// Shown in the list of challenges.
    pub name: String,
    /// How many games each entry plays.
    #[schema(minimum = 1)]
    pub games: u64,
    /// Allows `estimates`, `posterior` and `advice` in the games.
    pub assist: bool,
    /// The network on which the rumor spreads.
    pub graph: GraphSpec,
    /// How the rumor spreads.
    pub spread: SpreadModel,
    /// How many nodes the rumor reaches, unless `spread.duration` is given.
    pub infected: Infected,
    /// How many questions may be asked in each game.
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
}

impl Default for NewChallenge {
    fn default() -> Self {
        let (session, name) = (NewSession::default(), "Untitled challenge".to_owned());
        from_rules!(session, NewChallenge { name, games: 20, assist: false })
    }
}

impl NewChallenge {
    /// Checks the rules, and fills in their defaults.
    pub(crate) fn settled(self, limits: &Limits) -> Result<ChallengeSettings> {
        let rules = from_rules!(self, Rules {}).settled(limits)?;
        Ok(ChallengeSettings { name: self.name, games: self.games, assist: self.assist, rules })
    }
}

/// Fixed rules under which each entry plays its own hidden games.
#[derive(Serialize, ToSchema)]
pub struct Challenge {
    /// The challenge's id.
    pub id: Uuid,
    /// Shown on the leaderboard.
    pub name: String,
    /// How many games each entry plays.
    pub games: u64,
    /// Whether `estimates`, `posterior` and `advice` may be used in the games.
    pub assist: bool,
    /// The rules of each game.
    #[serde(flatten)]
    pub rules: Rules,
    /// How many entries there are.
    pub entries: u64,
    /// Whether the owner of its graph has unshared or deleted that. It then takes no more
    /// entries, and only their players can read its games.
    pub withdrawn: bool,
    /// When it was made.
    #[schema(format = DateTime)]
    pub created_at: String,
}

impl From<ChallengeRecord> for Challenge {
    fn from(ChallengeRecord { head, settings, entries, withdrawn }: ChallengeRecord) -> Self {
        let ChallengeSettings { name, games, assist, rules } = settings;
        let created_at = timestamp(head.created_at);
        Self { id: head.id, name, games, assist, rules, entries, withdrawn, created_at }
    }
}

/// A request to take part in a challenge.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"name": "my-agent"}))]
pub struct NewEntry {
    /// Shown on the leaderboard.
    pub name: String,
    /// Gives the numbered nodes of its games first names as their labels.
    #[serde(default)]
    pub first_names: bool,
}

/// An entry without its games.
#[derive(Serialize, ToSchema)]
pub struct EntrySummary {
    /// The entry's id.
    pub id: Uuid,
    /// The challenge's id.
    pub challenge: Uuid,
    /// Shown on the leaderboard.
    pub name: String,
    /// When it was made.
    #[schema(format = DateTime)]
    pub created_at: String,
}

/// One player's attempt at a challenge.
#[derive(Serialize, ToSchema)]
pub struct Entry {
    /// Whose it is.
    #[serde(flatten)]
    pub summary: EntrySummary,
    /// The ids of the entry's games. Play each as any session.
    pub sessions: Vec<Uuid>,
    /// The same games, and how they stand.
    pub games: Vec<EntryGame>,
}

/// How one game of an entry stands.
#[derive(Serialize, ToSchema)]
pub struct EntryGame {
    /// The session's id.
    pub session: Uuid,
    /// Whether it still waits for its guess.
    pub status: SessionStatus,
    /// How many questions were asked.
    pub spent: u64,
    /// Null while the game is open.
    pub correct: Option<bool>,
    /// How the built-in strategies did on this game. Empty while it is open.
    pub baselines: Vec<BaselineResult>,
}

/// One game of a new entry.
struct Dealt {
    rules: Rules,
    /// The encoded deal.
    data: Vec<u8>,
    /// `None` if there was no time for the built-in strategies to play it.
    baselines: Option<i64>,
}

impl EntrySummary {
    fn new(challenge: Uuid, EntryRecord { head, name }: EntryRecord) -> Self {
        Self { id: head.id, challenge, name, created_at: timestamp(head.created_at) }
    }

    fn with_games(self, games: Vec<(SessionRecord, Option<i64>)>) -> Entry {
        let game = |(record, baselines): (SessionRecord, Option<i64>)| {
            let Session { id, status, spent, outcome, .. } = record.into();
            let baselines = baselines.filter(|_| outcome.is_some()).map(baseline_results);
            let correct = outcome.map(|outcome| outcome.correct);
            EntryGame {
                session: id,
                status,
                spent,
                correct,
                baselines: baselines.unwrap_or_default(),
            }
        };
        let games: Vec<_> = games.into_iter().map(game).collect();
        Entry { summary: self, sessions: games.iter().map(|game| game.session).collect(), games }
    }
}

impl Service {
    /// Makes a challenge, after a trial game has shown that its rules can be played.
    pub async fn create_challenge(&self, call: &Call, request: NewChallenge) -> Result<Challenge> {
        let mut settings = request.settled(self.limits())?;
        self.check_name(&settings.name)?;
        at_least("games", settings.games, 1)?;
        within("games", settings.games, "games", self.limits().games)?;
        // A trial game shows settings that cannot be played to their maker, not to an entrant.
        let network = self.network(&call.caller, &settings.rules.graph).await?;
        let (_, trial) = self.deal(network, &settings.rules, None, 0, false).await?;
        check_entry_size(trial.len() as u64 * settings.games, self.limits().upload_bytes)?;
        let kept = self.graph_to_keep(&call.caller, &mut settings.rules.graph).await?;
        let record = ChallengeRecord::new(&call.caller.id, settings);
        let mut tx = self.begin_creating_on(&call.caller, Kind::Challenge, 0, kept).await?;
        tx.insert_challenge(&record, stored_id(&record.settings.rules.graph)).await?;
        tx.commit_with(call.idempotency(), record.into()).await
    }

    /// A challenge, which anyone may read.
    pub async fn challenge(&self, id: Uuid) -> Result<Challenge> {
        Ok(self.store.challenge(id).await?.into())
    }

    /// Every owner's challenges, newest first.
    pub async fn list_challenges(&self, query: PageQuery) -> Result<Page<Challenge>> {
        let rows = self.store.challenges(query.listing(None)?).await?;
        query.page(rows, |row| row.head.id, Challenge::from)
    }

    /// Deletes its entries and their games too.
    pub async fn delete_challenge(&self, caller: &Caller, id: Uuid) -> Result<()> {
        caller.may_change(Kind::Challenge, &self.store.challenge(id).await?.head)?;
        self.store.delete(Kind::Challenge, id).await
    }

    /// Deals an entry's games, each a session of the caller's.
    pub async fn create_entry(&self, call: &Call, id: Uuid, request: NewEntry) -> Result<Entry> {
        let ChallengeRecord { settings, entries, withdrawn, .. } = self.store.challenge(id).await?;
        self.check_admission(withdrawn, entries + 1)?;
        let NewEntry { name, first_names } = request;
        self.check_name(&name)?;
        let dealt = self.deal_entry(&settings, first_names).await?;
        let entry = EntryRecord { head: Head::new(&call.caller.id), name };
        let seat = ChallengeSeat { id, entry: entry.head.id, assist: settings.assist };
        let bytes = dealt.iter().map(|game| game.data.len()).sum();
        let mut tx =
            self.begin_creating(&call.caller, &[(Kind::Session, settings.games)], bytes).await?;
        tx.insert_entry(id, &entry).await?;
        let mut games = Vec::new();
        for Dealt { rules, data, baselines } in dealt {
            let record = SessionRecord {
                head: Head::new(&call.caller.id),
                settings: SessionSettings { rules, challenge: Some(seat), first_names },
                spent: 0,
                outcome: None,
            };
            tx.insert_session(&record, data, baselines).await?;
            games.push((record, baselines));
        }
        if games.iter().any(|(_, baselines)| baselines.is_none()) {
            self.queue.push(&mut tx, &[Task::Baselines { entry: seat.entry }], true).await?;
        }
        // Again under the lock, which comes last so that other entrants wait only for the commit.
        let challenge = tx.lock_challenge(id).await?;
        self.check_admission(challenge.withdrawn, challenge.entries)?;
        let entry = EntrySummary::new(id, entry).with_games(games);
        let entry = tx.commit_with(call.idempotency(), entry).await?;
        self.queue.wake();
        Ok(entry)
    }

    /// Whether a challenge may take an entry that brings it to this many.
    fn check_admission(&self, withdrawn: bool, entries: u64) -> Result<()> {
        if withdrawn {
            let detail = "this challenge is withdrawn and takes no more entries, because the \
                          owner of its graph has unshared or deleted it";
            return Err(Error::new(Code::Forbidden, detail));
        }
        within("the challenge's entry count", entries, "entries", self.limits().entries)
    }

    /// Every game has its own seed from the operating system, so one that is revealed tells nothing
    /// of another.
    async fn deal_entry(
        &self,
        settings: &ChallengeSettings,
        first_names: bool,
    ) -> Result<Vec<Dealt>> {
        let (games, rules, limits) =
            (settings.games, settings.rules.clone(), self.limits().clone());
        let network = self.granted_network(&rules.graph).await?;
        self.compute_sized(is_bulky(&rules.graph), move |stop| {
            let outbreak = rules.outbreak(network, None, &limits)?;
            let start = Instant::now();
            let (mut dealt, mut bytes) = (Vec::new(), 0);
            for _ in 0..games {
                stop.check()?;
                let game =
                    Deal::new(&outbreak, &rules, random::given_or_fresh(None)?, first_names)?;
                let data = codec::encode_deal(&game)?;
                bytes += data.len() as u64;
                check_entry_size(bytes, limits.upload_bytes)?;
                let in_time = start.elapsed() < BASELINE_TIME;
                let baselines = in_time.then(|| play_baselines(&game, &rules, stop)).transpose()?;
                dealt.push(Dealt { rules: rules.of_game(&game.scene), data, baselines });
            }
            Ok(dealt)
        })
        .await
    }

    /// An entry with its games, which anyone may read.
    pub async fn entry(&self, challenge: Uuid, id: Uuid) -> Result<Entry> {
        let entry = self.store.entry(challenge, id).await?.ok_or_else(|| {
            Error::new(
                Code::NotFound,
                format!("challenge {challenge} has no entry with the id {id}"),
            )
        })?;
        Ok(EntrySummary::new(challenge, entry).with_games(self.store.games(id).await?))
    }

    /// A challenge's entries, newest first.
    pub async fn list_entries(&self, id: Uuid, query: PageQuery) -> Result<Page<EntrySummary>> {
        self.store.challenge(id).await?;
        let rows = self.store.entries(id, query.listing(None)?).await?;
        query.page(rows, |row| row.head.id, |row| EntrySummary::new(id, row))
    }
}

fn check_entry_size(bytes: u64, limit: u64) -> Result<()> {
    within("the size in bytes of one entry's games", bytes, "upload_bytes", limit)
}

impl Worker {
    /// Plays one game, and queues the next, so that jobs get their turn in between.
    pub(crate) async fn play_baselines(&self, entry: Uuid) -> Result<()> {
        let service = &self.service;
        let Some(session) = service.store.game_without_baselines(entry).await? else {
            return Ok(());
        };
        let game: Arc<Deal> = service.game(session.head.id).await?;
        let rules = session.settings.rules;
        let baselines = self.pool.run(move |stop| play_baselines(&game, &rules, stop)).await?;
        let mut tx = service.store.begin().await?;
        if tx.set_baselines(session.head.id, baselines).await? {
            service.queue.push(&mut tx, &[Task::Baselines { entry }], false).await?;
        }
        tx.commit().await?;
        service.queue.wake();
        Ok(())
    }
}
