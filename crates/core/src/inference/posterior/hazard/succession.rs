//! Draws who has the source's age, among all who could, with everyone else left as they are.
//!
//! The source is given a second, ordinary age from a fixed law, its *pseudo-prior* (Carlin and
//! Chib, 1995). Everyone then has an ordinary age, and one of them also holds the source's. Which
//! one is a Gibbs step over the oldest node and its neighbours. In a dense graph, where re-rooting
//! must hold most nodes still, this is what moves the source and gives its law.

use rand::RngExt;

use super::model::Course;
use super::moves::Mover;
use crate::diffusion::kernel::Hazard;
use crate::graph::Node;
use crate::inference::posterior::rows::draw;
use crate::inference::posterior::tree::normalize_logs;

/// The pseudo-prior's chance that someone of unknown state has not heard.
const UNHEARD: f64 = 0.5;

/// Working memory, and what the steps have found.
#[derive(Clone, Debug, Default)]
pub struct Succession {
    /// The mean age as a share of the source's, as the warm-up found it. It sets the pseudo-prior.
    pub youth: f64,
    /// The laws of the source that the steps gave, one after another, and their number.
    pub laws: Vec<(Node, f64)>,
    pub steps: usize,
    heirs: Vec<(Node, Course)>,
    chances: Vec<f64>,
}

impl<H: Hazard> Mover<'_, H> {
    pub fn draw_successor(&mut self, succession: &mut Succession) {
        let Succession { youth, laws, steps, heirs, chances } = succession;
        let (source, evidence) = (self.timeline.source, self.model.evidence);
        let present = self.timeline.courses[source as usize];
        // Ages have the density scale / (age + scale)², cut off at the source's.
        let (duration, scale) =
            (present.age, present.age * 2.0 * *youth / (1.0 - 2.0 * youth.min(0.45)));
        let within = duration / (duration + scale);
        let unheard = |node: Node| if evidence.has_heard(node) { 0.0 } else { UNHEARD };
        let density = |node: Node, age: f64| match age > 0.0 {
            true => (1.0 - unheard(node)) * scale / (within * (age + scale).powi(2)),
            false => unheard(node),
        };
        let quantile = within
            * self.rng.random::<f64>()
            * f64::from(self.rng.random::<f64>() >= unheard(source));
        let ordinary = self.draw_period(source, scale * quantile / (1.0 - quantile));

        let age = |node: Node| if node == source { ordinary.age } else { self.timeline.age(node) };
        let oldest =
            self.timeline.members.iter().fold(source, |a, &b| if age(b) > age(a) { b } else { a });
        let candidates = self.model.setting.snapshot.neighbors(oldest);
        *steps += 1;
        let is_among = oldest == source || candidates.binary_search(&source).is_ok();
        if !is_among || age(oldest) == 0.0 || ordinary.age >= duration {
            return laws.push((source, 1.0));
        }
        heirs.clear();
        chances.clear();
        for &node in candidates.iter().chain([&oldest]) {
            if evidence.ln_source[node as usize].is_finite() {
                let (own, first) = match node == source {
                    true => (ordinary, present),
                    false => {
                        (self.timeline.courses[node as usize], self.draw_period(node, duration))
                    }
                };
                heirs.push((node, first));
                chances.push(
                    (density(node, own.age) * self.period_density(node, own)
                        / self.period_density(node, first))
                    .ln(),
                );
            }
        }
        self.timeline.weigh_heirs((self.hazard, self.model), ordinary, heirs, chances);
        if !normalize_logs(chances) {
            return laws.push((source, 1.0));
        }
        laws.extend(heirs.iter().zip(&*chances).map(|(heir, &chance)| (heir.0, chance)));
        let heir = heirs[draw(chances, self.rng)];
        if heir.0 != source {
            self.attempt([heir, (source, ordinary)], f64::INFINITY);
        }
    }
}
