//! Takes the edges off the tree out of the way of re-rooting.

use std::array::from_fn;

use rand::RngExt;
use rand_distr::Exp1;

use super::passage::scaled;
use super::{Place, Rerooter};
use crate::diffusion::kernel::Hazard;
use crate::inference::posterior::hazard::model::Model;
use crate::inference::posterior::hazard::setting::Tie;
use crate::inference::posterior::hazard::timeline::Timeline;
use crate::inference::posterior::rows::{BINS, exp};
use crate::random::Rng;

/// An edge off the tree that counts in this step, between two places.
#[derive(Clone, Copy, Debug)]
pub struct Bond {
    ends: [usize; 2],
    /// As the first end sees it.
    tie: Tie,
    /// The largest Λ that it can have.
    most: f64,
}

impl Rerooter {
    /// An edge off the tree has the factor S, which is at least some S₀ wherever its ends go. As in
    /// the algorithm of Swendsen and Wang, it is dropped with the chance S₀ / S, and otherwise
    /// becomes a bond with the factor S − S₀. One end of each bond then stays where it is.
    pub(super) fn draw_bonds(
        &mut self,
        hazard: impl Hazard,
        model: &Model,
        timeline: &Timeline,
        rng: &mut Rng,
    ) {
        self.bonds.clear();
        let top = |place: &Place| {
            model.setting.spread.duration.unwrap_or(place.base + BINS as f64 * self.spacing)
        };
        // An edge becomes a bond if an exponential is below ln(S / S₀). It has no memory, so what
        // is left of one draw serves the next edge.
        let mut left: f64 = rng.sample(Exp1);
        for (index, place) in self.places.iter().enumerate() {
            let own = timeline.courses[place.node as usize];
            for &tie in model.setting.ties(place.node).0 {
                let elder = self
                    .place_of(timeline, tie.node)
                    .filter(|&other| other < index && other != place.parent);
                let Some(elder) = elder else { continue };
                let (other, range) = (
                    timeline.courses[tie.node as usize],
                    top(place).max(top(&self.places[elder])) - self.floor,
                );
                let most = hazard
                    .until(range, tie.inward, other.period)
                    .0
                    .max(hazard.until(range, tie.outward, own.period).0);
                left -= most - hazard.until(other.age - own.age, tie.inward, other.period).0;
                if left < 0.0 {
                    self.bonds.push(Bond { ends: [index, elder], tie, most });
                    left = rng.sample(Exp1);
                }
            }
        }
        // The choice of ends must not depend on which is the older, so it goes by a random order.
        let salt: u64 = rng.random();
        let turn = |index: usize| {
            let mixed =
                (u64::from(self.places[index].node) ^ salt).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            mixed.rotate_left(32).wrapping_mul(0xD6E8_FEB8_6659_FD93)
        };
        let mut pairs: Vec<_> = self
            .bonds
            .iter()
            .map(
                |&Bond { ends: [a, b], .. }| {
                    if turn(a) < turn(b) { (turn(a), a, b) } else { (turn(b), b, a) }
                },
            )
            .collect();
        pairs.sort_unstable();
        for (_, first, second) in pairs {
            self.places[second].is_free &= !self.places[first].is_free;
        }
    }

    /// Gives the free end of each bond its factor.
    pub(super) fn apply_bonds(&mut self, hazard: impl Hazard, model: &Model, timeline: &Timeline) {
        for &Bond { ends: [a, b], tie, most } in &self.bonds {
            for (end, other, outward, inward) in
                [(a, b, tie.outward, tie.inward), (b, a, tie.inward, tie.outward)]
            {
                if self.places[end].is_free {
                    let [own, other] =
                        [end, other].map(|end| timeline.courses[self.places[end].node as usize]);
                    let factors = self.ages(model, &self.places[end]).map(|age| {
                        let (strength, period) = if age > other.age {
                            (outward, own.period)
                        } else {
                            (inward, other.period)
                        };
                        let cumulative = hazard.until((age - other.age).abs(), strength, period).0;
                        (exp(-cumulative.min(600.0)) - exp(-most.min(650.0))).max(0.0)
                    });
                    let below = &mut self.places[end].below;
                    *below = scaled(&from_fn(|bin| below[bin] * factors[bin]));
                }
            }
        }
    }
}
