//! Turns `"auto"` and `"paper"` into a repetition count.
//!
//! `"auto"` tries the counts in a [`Pilot`] simulation. Its seed is fixed and its sources are its
//! own, so the choice is the same in every process, and tells nothing of the game at hand.

mod pilot;

use std::sync::{Arc, Mutex, PoisonError};

use self::pilot::Pilot;
use super::{RepetitionRule, StrategyName};
use crate::diffusion::{Infected, Outbreak, Snapshot, SpreadModel};
use crate::error::{Code, Result};
use crate::graph::Network;
use crate::inference::Prior;
use crate::limits::Limits;
use crate::oracle::{AnswerMode, AnswerModel};
use crate::stop::Stop;
use crate::theory::{batch_r_star, interactive_r_star};

/// The pilots that a process keeps, at up to 50 MB each. Jobs that take turns each need their own.
const PILOTS: usize = 4;
/// The choices that a pilot, and a chooser, remember. A job has at most 2,000 by default.
const REMEMBERED: usize = 4_000;
/// Without its outbreak, a snapshot up to this size is its own pilot. A larger one would take
/// seconds to sample, and practises on a regular tree of its mean degree.
const LARGEST_SAMPLED: usize = 5_000;

/// All that a choice depends on, besides the spreads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Contest {
    pub budget: u64,
    pub name: StrategyName,
    pub prior: Option<Prior>,
    pub believed: AnswerModel,
    pub spread: SpreadModel,
}

/// Choices that were made before. They are asked for in the same order in every trial, so the
/// search begins where the last one ended.
#[derive(Debug, Default)]
struct Choices {
    made: Vec<(Contest, u64)>,
    next: usize,
}

impl Choices {
    fn get_or(&mut self, contest: &Contest, choose: impl FnOnce() -> Result<u64>) -> Result<u64> {
        let mut order = (self.next..self.made.len()).chain(0..self.next);
        if let Some(found) = order.find(|&index| self.made[index].0 == *contest) {
            self.next = found + 1;
            return Ok(self.made[found].1);
        }
        if self.made.len() == REMEMBERED {
            *self = Self::default();
        }
        let count = choose()?;
        self.made.push((*contest, count));
        Ok(count)
    }
}

/// Chooses counts for the snapshots of one outbreak, or for one snapshot.
#[derive(Debug, Default)]
pub(super) struct Chooser {
    outbreak: Option<Outbreak>,
    choices: Choices,
}

impl Chooser {
    pub fn open(&mut self, outbreak: Option<&Outbreak>) {
        if !self.outbreak.as_ref().zip(outbreak).is_some_and(|(old, new)| old.is_clone_of(new)) {
            *self = Self { outbreak: outbreak.cloned(), choices: Choices::default() };
        }
    }

    pub fn choose(
        &mut self,
        rule: RepetitionRule,
        contest: &Contest,
        snapshot: &Snapshot,
        stop: &Stop,
    ) -> Result<u64> {
        let Contest { name, believed, budget, .. } = contest;
        let batch = matches!(name, StrategyName::SbQ | StrategyName::SbMle);
        let truth = if batch { believed.identity.mean() } else { believed.direction.mean() };
        match rule {
            RepetitionRule::Paper => {
                let r_star = if batch { batch_r_star } else { interactive_r_star };
                Ok(r_star(mean_degree(snapshot).max(3.0), *budget, truth)
                    .unwrap_or(1)
                    .min((*budget).max(1)))
            }
            RepetitionRule::Auto if believed.mode == AnswerMode::Persistent || *budget < 2 => Ok(1),
            RepetitionRule::Auto if truth == 1.0 || batch && truth == 0.0 => Ok(1),
            RepetitionRule::Auto => self.choices.get_or(contest, || {
                match by_pilot(self.outbreak.as_ref(), contest, snapshot, stop) {
                    // A pilot fails where its own spreads die out or grow past a limit.
                    Err(error) if error.code != Code::Stopped => Ok(1),
                    outcome => outcome,
                }
            }),
        }
    }
}

/// The mean degree in the whole graph. Off regular trees it is rounded to an eighth of an octave,
/// which is part of what a seed means for `"paper"`.
fn mean_degree(snapshot: &Snapshot) -> f64 {
    match (snapshot.degree_sum() as f64 / snapshot.node_count() as f64).max(2.0) {
        mean if snapshot.is_regular_tree() => mean,
        mean => ((mean.log2() * 8.0).round() / 8.0).exp2(),
    }
}

fn by_pilot(
    outbreak: Option<&Outbreak>,
    contest: &Contest,
    snapshot: &Snapshot,
    stop: &Stop,
) -> Result<u64> {
    type Shared = Arc<Mutex<(Option<Pilot>, Choices)>>;
    static RECENT: Mutex<Vec<(String, Shared)>> = Mutex::new(Vec::new());

    let outbreak = match outbreak {
        Some(outbreak) => outbreak.clone(),
        None if !snapshot.is_regular_tree() && snapshot.node_count() <= LARGEST_SAMPLED => {
            return Pilot::on_snapshot(snapshot, contest, stop)?.race(contest, stop);
        }
        None => {
            let tree = Network::RegularTree { degree: mean_degree(snapshot).round() as u32 };
            let size = Infected::Count(snapshot.node_count() as u64);
            Outbreak::new(tree, size, None, &Limits::default())?
        }
    };
    let key = format!("{} {:?} {:?}", outbreak.fingerprint(), contest.prior, contest.spread);
    let shared = {
        let mut recent = RECENT.lock().unwrap_or_else(PoisonError::into_inner);
        let known = recent.iter().position(|entry| entry.0 == key);
        let entry = known.map_or_else(|| (key, Shared::default()), |index| recent.remove(index));
        recent.truncate(PILOTS - 1);
        recent.insert(0, entry);
        recent[0].1.clone()
    };
    let (pilot, choices) = &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
    choices.get_or(contest, || match pilot {
        Some(pilot) => pilot.race(contest, stop),
        None => pilot.insert(Pilot::on_outbreak(&outbreak, contest, stop)?).race(contest, stop),
    })
}
