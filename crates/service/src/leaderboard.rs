//! Scores a challenge's entries against the built-in strategies on the same games.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;
use whotold_core::diffusion::Outbreak;
use whotold_core::error::{Code, Result};
use whotold_core::game::Game;
use whotold_core::random::MAX_SEED;
use whotold_core::stop::Stop;
use whotold_core::strategy::{StrategyName, StrategySpec};
use whotold_experiment::{paired_interval, wilson_interval};

use crate::blocking::{MANY_ROWS, aside_if};
use crate::deal::Deal;
use crate::graphs::is_bulky;
use crate::records::{EntryRecord, GameGroup, Listing, Rules};
use crate::{Service, timestamp};

/// A strategy's position here is its bit in a game's stored `baselines`: only append.
const BASELINES: [StrategyName; 3] = [StrategyName::SbQ, StrategyName::IdQ, StrategyName::Adaptive];

/// The practice games behind a [`Mark`]. They give its rate to about 4 points, but stop after the
/// time that a first visitor can be asked to wait.
const PRACTICE_GAMES: u64 = 400;
const PRACTICE_TIME: Duration = Duration::from_secs(2);

/// A challenge's ranking.
#[derive(Serialize, ToSchema)]
pub struct Leaderboard {
    /// Every entry, best first: by detection rate, then by fewer questions.
    pub entries: Vec<Standing>,
    /// While there is no entry: how the built-in strategies do under these rules, best first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub to_beat: Vec<Mark>,
}

/// A built-in strategy, at its defaults, on practice games that no entry plays.
#[derive(Clone, Serialize, ToSchema)]
pub struct Mark {
    /// Which strategy.
    pub strategy: StrategyName,
    /// How many games it played.
    pub games: u64,
    /// The share of them that it won.
    pub detection_rate: f64,
    /// The Wilson interval of the detection rate.
    #[schema(value_type = Vec<f64>, min_items = 2, max_items = 2)]
    pub ci95: [f64; 2],
    /// Questions a game.
    pub mean_spent: f64,
}

/// How one entry has done.
#[derive(Serialize, ToSchema)]
pub struct Standing {
    /// From 1. Entries that tie share a rank.
    pub rank: usize,
    /// The entry's id.
    pub id: Uuid,
    /// The name that its player gave.
    pub name: String,
    /// How many games it has.
    pub games: u64,
    /// Games with a guess. The others count as misses.
    pub finished: u64,
    /// Games whose guess was right.
    pub detected: u64,
    /// The share of all its games whose guess was right.
    pub detection_rate: f64,
    /// The Wilson interval of the detection rate.
    #[schema(value_type = Vec<f64>, min_items = 2, max_items = 2)]
    pub ci95: [f64; 2],
    /// Questions a game, over all games.
    pub mean_spent: f64,
    /// Its comparison with each built-in strategy.
    pub baselines: Vec<Baseline>,
    /// When it was made.
    #[schema(format = DateTime)]
    pub created_at: String,
}

/// A built-in strategy, at its defaults, on an entry's finished games.
#[derive(Serialize, ToSchema)]
pub struct Baseline {
    /// Which strategy.
    pub strategy: StrategyName,
    /// The games compared: those that the entry has finished, and the strategy has played.
    pub games: u64,
    /// The share of those games that the strategy won.
    pub detection_rate: f64,
    /// The entry's detection rate on those games minus the strategy's.
    pub difference: f64,
    /// The Bonett–Price interval of that paired difference.
    #[schema(value_type = Vec<f64>, min_items = 2, max_items = 2)]
    pub ci95: [f64; 2],
}

/// How a built-in strategy did on one game.
#[derive(Serialize, ToSchema)]
pub struct BaselineResult {
    /// Which strategy.
    pub strategy: StrategyName,
    /// Whether it found the source.
    pub correct: bool,
}

/// Has each built-in strategy play the game from its start. Returns a bit for each that won.
pub(crate) fn play_baselines(game: &Deal, rules: &Rules, stop: &Stop) -> Result<i64> {
    let mut won = 0;
    for (bit, name) in BASELINES.into_iter().enumerate() {
        let (found, _) = game.play(rules, &StrategySpec::named(name), &[], rules.budget, stop)?;
        won |= i64::from(found.node == game.source()) << bit;
    }
    Ok(won)
}

pub(crate) fn baseline_results(won: i64) -> Vec<BaselineResult> {
    let result = |(bit, strategy)| BaselineResult { strategy, correct: won >> bit & 1 == 1_i64 };
    BASELINES.into_iter().enumerate().map(result).collect()
}

impl Service {
    /// Ranks a challenge's entries. Nothing in it depends on the truth of an open game.
    pub async fn leaderboard(&self, id: Uuid) -> Result<Leaderboard> {
        let challenge = self.store.challenge(id).await?;
        let all = Listing { owner: None, before: None, limit: u64::MAX };
        let entries = self.store.entries(id, all).await?;
        let games = self.store.game_groups(id).await?;
        let mut to_beat = Vec::new();
        if entries.is_empty() && !challenge.withdrawn {
            to_beat.clone_from(&*self.marks.get(id, self.marks(challenge.settings.rules)).await?);
        }
        let entries = aside_if(games.len() > MANY_ROWS, || ranked(entries, games));
        Ok(Leaderboard { entries, to_beat })
    }

    /// There are none for rules that an operator's limits no longer allow.
    async fn marks(&self, rules: Rules) -> Result<Vec<Mark>> {
        let limits = self.limits().clone();
        let played = async {
            let network = self.granted_network(&rules.graph).await?;
            self.compute_sized(is_bulky(&rules.graph), move |stop| {
                practise(&rules.outbreak(network, None, &limits)?, &rules, stop)
            })
            .await
        };
        played.await.or_else(|error| match error.code {
            Code::LimitExceeded | Code::SpreadDiedOut | Code::ComponentTooSmall => Ok(Vec::new()),
            _ => Err(error),
        })
    }
}

fn practise(outbreak: &Outbreak, rules: &Rules, stop: &Stop) -> Result<Vec<Mark>> {
    let (start, mut games, mut sums) = (Instant::now(), 0, [(0, 0); BASELINES.len()]);
    while games < PRACTICE_GAMES && (games == 0 || start.elapsed() < PRACTICE_TIME) {
        // No session can have this seed.
        let mut game = Game::deal(outbreak, MAX_SEED + 2, games)?;
        for (name, (won, spent)) in BASELINES.into_iter().zip(&mut sums) {
            let outcome =
                game.play(&StrategySpec::named(name), rules.model(), rules.budget, stop)?;
            (*won, *spent) = (*won + u64::from(outcome.detected), *spent + outcome.spent);
        }
        games += 1;
    }
    let mark = |(strategy, (won, spent)): (_, (u64, u64))| Mark {
        strategy,
        games,
        detection_rate: won as f64 / games as f64,
        ci95: wilson_interval(won, games),
        mean_spent: spent as f64 / games as f64,
    };
    let mut marks: Vec<_> = BASELINES.into_iter().zip(sums).map(mark).collect();
    marks.sort_by(|a, b| {
        b.detection_rate.total_cmp(&a.detection_rate).then(a.mean_spent.total_cmp(&b.mean_spent))
    });
    Ok(marks)
}

/// `entries` come newest first.
fn ranked(entries: Vec<EntryRecord>, games: Vec<GameGroup>) -> Vec<Standing> {
    let mut groups = HashMap::<Uuid, Vec<GameGroup>>::new();
    for group in games {
        groups.entry(group.entry).or_default().push(group);
    }
    let scored = entries.into_iter().rev().filter_map(|entry| {
        let groups = groups.get(&entry.head.id)?;
        Some(standing(entry, groups))
    });
    let mut entries: Vec<_> = scored.collect();
    let order = |a: &Standing, b: &Standing| {
        b.detected.cmp(&a.detected).then(a.mean_spent.total_cmp(&b.mean_spent))
    };
    entries.sort_by(order);
    for index in 0..entries.len() {
        let ties = index > 0 && order(&entries[index - 1], &entries[index]).is_eq();
        entries[index].rank = if ties { entries[index - 1].rank } else { index + 1 };
    }
    entries
}

fn standing(entry: EntryRecord, groups: &[GameGroup]) -> Standing {
    let count = |counts: &dyn Fn(&GameGroup) -> bool| -> u64 {
        groups.iter().filter(|group| counts(group)).map(|group| group.games).sum()
    };
    let won = |group: &GameGroup| group.correct == Some(true);
    let (games, detected) = (count(&|_| true), count(&won));
    let baseline = |(bit, strategy)| {
        // Whether a strategy won an open game would tell its player where the source is.
        let it_won = |group: &GameGroup| {
            group.correct.and(group.baselines).map(|bits| bits >> bit & 1 == 1_i64)
        };
        let games = count(&|group| it_won(group).is_some());
        let only_entry = count(&|group| won(group) && it_won(group) == Some(false));
        let only_strategy = count(&|group| !won(group) && it_won(group) == Some(true));
        let share = |part: u64| part as f64 / games.max(1) as f64;
        Baseline {
            strategy,
            games,
            detection_rate: share(count(&|group| it_won(group) == Some(true))),
            difference: share(only_entry) - share(only_strategy),
            ci95: paired_interval(only_entry, only_strategy, games),
        }
    };
    Standing {
        rank: 0,
        id: entry.head.id,
        name: entry.name,
        games,
        finished: count(&|group| group.correct.is_some()),
        detected,
        detection_rate: detected as f64 / games as f64,
        ci95: wilson_interval(detected, games),
        mean_spent: groups.iter().map(|group| group.spent).sum::<u64>() as f64 / games as f64,
        baselines: BASELINES.into_iter().enumerate().map(baseline).collect(),
        created_at: timestamp(entry.head.created_at),
    }
}
