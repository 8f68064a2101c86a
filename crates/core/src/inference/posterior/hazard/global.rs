//! Proposals that change a number of the model, or everyone's age at once.

use rand::RngExt;
use rand_distr::StandardNormal;

use super::HazardChain;
use super::model::{Course, Model};
use super::numbers::{Coordinate, Priors};
use super::setting::Setting;
use crate::inference::posterior::evidence::Evidence;
use crate::inference::posterior::testimony::IMPOSSIBLE;
use crate::random::below;

/// The proposals in a step, which take turns. Each costs about half a sweep.
const PROPOSALS: usize = 2;
/// A proposal's size is one of these over the root of the number who have heard, which is about
/// how closely a timeline pins a number down.
const SIZES: [f64; 3] = [0.5, 1.5, 4.0];

/// New coordinates, and the map age × `factor` + `shift` for everyone.
struct Proposal {
    coordinates: [f64; 5],
    factor: f64,
    shift: f64,
}

impl HazardChain<'_> {
    /// Leaves the timeline's supports out of date.
    pub(super) fn move_numbers(&mut self, setting: &Setting, evidence: &Evidence) {
        let free = &setting.priors.free;
        let kinds = free.len() + usize::from(setting.spread.duration.is_none());
        if kinds == 0 {
            return;
        }
        let mut score =
            self.timeline.score(&Model::new(setting, evidence, &self.numbers, self.introduction));
        for turn in 0..PROPOSALS.min(kinds) {
            let proposal =
                self.propose(free.get((PROPOSALS * self.steps + turn) % kinds), setting, evidence);
            score = self.judge(proposal, score, setting, evidence);
        }
    }

    fn propose(
        &mut self,
        free: Option<&Coordinate>,
        setting: &Setting,
        evidence: &Evidence,
    ) -> Proposal {
        let size =
            self.rng.sample::<f64, _>(StandardNormal) * SIZES[below(3, &mut self.rng) as usize];
        let step = size / (self.timeline.members.len() as f64).sqrt();
        let mut proposal =
            Proposal { coordinates: self.numbers.coordinates, factor: 1.0, shift: 0.0 };
        match (free, below(3, &mut self.rng)) {
            (Some(&Coordinate::Pace), _) => proposal.coordinates[Coordinate::Pace as usize] += step,
            (Some(&other), _) => proposal.coordinates[other as usize] += 2.0 * step,
            // The wait since the last infection changes by a factor of up to e⁴.
            (None, 0) => {
                let wait = self.timeline.age(self.timeline.youngest);
                proposal.shift = wait * (8.0 * self.rng.random::<f64>() - 4.0).exp_m1();
            }
            // Stretching the pace with the ages changes nothing but the fit of the reports.
            (None, 1) if setting.priors.free.contains(&Coordinate::Pace) => {
                proposal.factor =
                    (size / 4.0 / (1.0 + evidence.times.all().len() as f64).sqrt()).exp();
                proposal.coordinates[Coordinate::Pace as usize] += Priors::stretch(proposal.factor);
            }
            (None, _) => proposal.factor = step.exp(),
        }
        proposal
    }

    /// Applies the Metropolis–Hastings rule, and returns the score that then holds.
    fn judge(
        &mut self,
        Proposal { coordinates, factor, shift }: Proposal,
        score: f64,
        setting: &Setting,
        evidence: &Evidence,
    ) -> f64 {
        let Self { timeline, numbers, introduction, rng, .. } = self;
        let ln_prior =
            |coordinates: [f64; 5]| coordinates.into_iter().map(Priors::ln_density).sum::<f64>();
        let wait = timeline.age(timeline.youngest);
        if ln_prior(coordinates) == IMPOSSIBLE || wait * factor + shift < 1e-100 {
            return score;
        }
        let before: Vec<Course> =
            timeline.members.iter().map(|&node| timeline.courses[node as usize]).collect();
        for (&node, old) in timeline.members.iter().zip(&before) {
            timeline.courses[node as usize] =
                Course { age: old.age * factor + shift, period: old.period * factor };
        }
        let stretched: f64 = before.iter().map(|old| 1.0 + f64::from(old.period.is_finite())).sum();
        let ln_jacobian = stretched * factor.ln() + (shift / wait).ln_1p();
        let proposed = (coordinates != numbers.coordinates)
            .then(|| setting.priors.numbers(coordinates, Some(numbers)));
        timeline.work += proposed.as_ref().map_or(0.0, |new| 2.0 * new.kernel.size() as f64);
        let new = timeline.score(&Model::new(
            setting,
            evidence,
            proposed.as_ref().unwrap_or(numbers),
            *introduction,
        ));
        if rng.random::<f64>().ln()
            < new - score + ln_prior(coordinates) - ln_prior(numbers.coordinates) + ln_jacobian
        {
            proposed.into_iter().for_each(|proposed| *numbers = proposed);
            return new;
        }
        timeline
            .members
            .iter()
            .zip(before)
            .for_each(|(&node, old)| timeline.courses[node as usize] = old);
        score
    }
}
