//! Chooses the sampler for a case, and how much work it gets.

use std::sync::Arc;

use super::chain::Chain;
use super::evidence::Evidence;
use super::hazard::{HazardChain, Setting};
use super::si::{SiChain, Starts, step_work};
use crate::diffusion::Snapshot;
use crate::error::Result;
use crate::random::Rng;
use crate::stop::Stop;

/// The paper's model: the first round's steps over all chains at an effort of 1, and the most that a
/// small snapshot is given. Half of the runs on 400 nodes converge in that, and the others double.
const STEPS: f64 = 400.0;
const MOST_STEPS: f64 = 8_000.0;
/// Two chains need this many to warm up and to have halves to compare.
const LEAST_STEPS: f64 = 8.0;
/// The least and the most work at an effort of 1, and the most at any effort: about 30 ms, 5 s
/// and a minute.
const LEAST_WORK: f64 = 2e6;
const MOST_WORK: f64 = 3e8;
const MOST_WORK_EVER: f64 = 3e9;
/// Any other model: the first round's work for each person who has heard, and its range. With
/// all extensions, 100 people take under a second.
const WORK_PER_CASE: f64 = 7e4;
const FIRST_ROUND: std::ops::RangeInclusive<f64> = 4e6..=1.5e8;
/// The precision that it aims for, in independent draws of the source. A probability of 10% then
/// has a standard error of 1 point, and noise costs the top five less than half a point.
const DRAWS: f64 = 800.0;

/// The sampler for one case.
pub enum Engine<'a> {
    /// For the paper's model.
    Si(Starts),
    /// For every model.
    Hazard(Arc<Setting<'a>>),
}

/// How long the chains run.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    /// The work of the first round, over all chains, and the steps that it should buy.
    pub work: f64,
    pub steps: f64,
    /// How often the run may double in length.
    pub doublings: u32,
    /// It doubles until it has converged, and is as precise as this many independent draws of the
    /// source.
    pub aim: f64,
    /// Whether the snapshot is so large that the work is less than the effort asks for.
    pub reduced: bool,
}

impl Allowance {
    /// For the paper's model: `usual` steps times `effort`, or fewer where that is too much work.
    pub fn of_steps(snapshot: &Snapshot, usual: f64, effort: f64) -> Self {
        let most = (MOST_WORK * effort).min(MOST_WORK_EVER) / step_work(snapshot);
        let wanted = usual * effort;
        let steps = wanted.min(most).max(LEAST_STEPS).floor();
        let doublings = (most / wanted).log2().clamp(0.0, 2.0) as u32;
        Self {
            work: steps * step_work(snapshot),
            steps,
            doublings,
            aim: 0.0,
            reduced: most < wanted,
        }
    }

    /// How many chains can share the steps and still warm up.
    pub fn chains(self) -> usize {
        if self.steps < 200.0 { 2 } else { 4 }
    }
}

impl<'a> Engine<'a> {
    pub fn new(evidence: &Evidence<'a>, fits_the_paper: bool, stop: &Stop) -> Result<Self> {
        Ok(match fits_the_paper {
            true => Self::Si(Starts::new(evidence.snapshot, stop)?),
            false => Self::Hazard(Arc::new(Setting::new(evidence))),
        })
    }

    /// The work of one posterior.
    pub fn allowance(&self, snapshot: &Snapshot, effort: f64) -> Allowance {
        let Self::Hazard(setting) = self else {
            let usual = (LEAST_WORK / step_work(snapshot)).clamp(STEPS, MOST_STEPS);
            return Allowance::of_steps(snapshot, usual, effort);
        };
        let wanted = (WORK_PER_CASE * setting.size).max(*FIRST_ROUND.start());
        let wanted = wanted.min(MOST_STEPS * setting.step_work() / 2.0) * effort;
        let work = wanted.min(FIRST_ROUND.end() * effort).min(MOST_WORK_EVER);
        Allowance {
            work,
            steps: work / setting.step_work(),
            doublings: (MOST_WORK_EVER / work).log2().clamp(0.0, 3.0) as u32,
            aim: DRAWS * effort,
            reduced: work < wanted,
        }
    }

    /// Whether distances are so long that chains need fresh starts to follow new answers.
    pub fn is_deep(&self) -> bool {
        matches!(self, Self::Si(starts) if starts.deep)
    }

    /// Each node's chance of being a chain's first source.
    pub fn starts(&self, evidence: &Evidence, stop: &Stop) -> Result<Vec<f64>> {
        match self {
            Self::Si(starts) => starts.chances(evidence, stop),
            Self::Hazard(setting) => setting.starts(evidence, stop),
        }
    }

    pub fn chain(
        &self,
        evidence: &Evidence<'a>,
        starts: &[f64],
        rng: Rng,
        stop: &Stop,
    ) -> Result<Box<dyn Chain<'a> + 'a>> {
        Ok(match self {
            Self::Si(_) => Box::new(SiChain::new(evidence, starts, rng, stop)?),
            Self::Hazard(setting) => {
                Box::new(HazardChain::new(setting.clone(), evidence, starts, rng, stop)?)
            }
        })
    }
}
