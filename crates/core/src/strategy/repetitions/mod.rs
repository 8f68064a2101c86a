//! Turns `"auto"` and `"paper"` into a repetition count.
//!
//! `"auto"` predicts the detection rate of each count from a small model of the strategy, and
//! takes the best. The models see only a snapshot's size and mean degrees. Their constants were
//! fitted to sweeps over synthetic graphs; `docs/model.md` has the measured loss.

mod batch_model;
mod votes;
mod walk_model;

use std::cell::RefCell;
use std::iter::successors;

use hashbrown::HashMap;

use super::{RepetitionRule, StrategyName};
use crate::diffusion::Snapshot;
use crate::inference::Prior;
use crate::oracle::{AnswerMode, AnswerModel, HiddenTruthfulness, Truthfulness};
use crate::theory::{batch_r_star, interactive_r_star};

/// A larger count must be predicted to be better by more than this.
const LEAST_GAIN: f64 = 1e-6;
/// The choices that one thread remembers. A prediction takes about a millisecond.
const REMEMBERED: usize = 20_000;

/// What the rules know of a snapshot. Means are rounded, so that like spreads share one choice.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    nodes: f64,
    /// The mean number of infected neighbours, and of all neighbours.
    links: f64,
    degree: f64,
    regular: bool,
}

impl Shape {
    pub fn of(snapshot: &Snapshot) -> Self {
        let (nodes, regular) = (snapshot.node_count() as f64, snapshot.is_regular_tree());
        let mean = |sum: u64| match (sum as f64 / nodes).max(2.0) {
            mean if regular => mean,
            mean => ((mean.log2() * 8.0).round() / 8.0).exp2(),
        };
        let links = mean(2 * snapshot.adjacency().edge_count() as u64);
        Self { nodes, links, degree: mean(snapshot.degree_sum()), regular }
    }
}

/// All that a choice depends on.
struct Game {
    shape: Shape,
    budget: u64,
    /// Whether the strategy weighs answers against the prior, rather than counting them.
    weighs_prior: bool,
    /// Whether the prior's weights are true probabilities. The BFS heuristic's are far too sure
    /// of themselves, and the more so the larger the snapshot.
    calibrated: bool,
    /// The kinds of node: each one's share and truthfulness, for the repeated question.
    kinds: [(f64, f64); 4],
    identity_truth: f64,
}

pub(super) fn choose(
    rule: RepetitionRule,
    name: StrategyName,
    prior: Prior,
    shape: Shape,
    model: &AnswerModel,
    budget: u64,
) -> u64 {
    let batch = matches!(name, StrategyName::SbQ | StrategyName::SbMle);
    let repeated = if batch { model.identity } else { model.direction };
    match rule {
        RepetitionRule::Paper => {
            let r_star = if batch { batch_r_star } else { interactive_r_star };
            r_star(shape.degree.max(3.0), budget, repeated.mean()).unwrap_or(1).min(budget.max(1))
        }
        RepetitionRule::Auto if model.mode == AnswerMode::Persistent => 1,
        RepetitionRule::Auto if repeated.mean() == 1.0 || batch && repeated.mean() == 0.0 => 1,
        RepetitionRule::Auto => {
            let game = Game {
                shape,
                budget,
                weighs_prior: matches!(name, StrategyName::SbMle | StrategyName::IdMle),
                calibrated: shape.regular || prior == Prior::Posterior,
                kinds: kinds_of_node(repeated),
                identity_truth: model.identity.mean(),
            };
            let predict = if batch { batch_model::predict } else { walk_model::predict };
            remembered(game.key(name), || best_count(&game, predict))
        }
    }
}

fn best_count(game: &Game, predict: fn(&Game, u64) -> f64) -> u64 {
    let ladder = successors(Some(1), |&r| Some(if r < 17 { r + 1 } else { (r * 9 / 8) | 1 }));
    let mut best = (0.0, 1);
    for count in ladder.take_while(|&count| count <= game.budget) {
        if best.0 > 1.0 - LEAST_GAIN {
            break;
        }
        let rate = predict(game, count);
        if rate > best.0 + LEAST_GAIN {
            best = (rate, count);
        }
    }
    best.1
}

/// A beta distribution becomes four equal shares with about its mean and spread.
fn kinds_of_node(truthfulness: Truthfulness) -> [(f64, f64); 4] {
    let none = (0.0, 0.0);
    match truthfulness {
        Truthfulness::Hidden(HiddenTruthfulness::Liars { share, honest, liar }) => {
            [(share, liar), (1.0 - share, honest), none, none]
        }
        Truthfulness::Hidden(HiddenTruthfulness::Beta { mean, concentration }) => {
            let deviation = (mean * (1.0 - mean) / (concentration + 1.0)).sqrt();
            [-1.3, -0.3, 0.4, 1.2].map(|z| (0.25, (mean + z * deviation).clamp(0.0, 1.0)))
        }
        alike => [(1.0, alike.mean()), none, none, none],
    }
}

type Key = (StrategyName, u64, [bool; 2], [u64; 4], [[u64; 2]; 4]);

impl Game {
    fn key(&self, name: StrategyName) -> Key {
        let Shape { nodes, links, degree, regular } = self.shape;
        let numbers = [nodes, links, degree, self.identity_truth].map(f64::to_bits);
        let kinds = self.kinds.map(|(share, chance)| [share, chance].map(f64::to_bits));
        (name, self.budget, [regular, self.calibrated], numbers, kinds)
    }

    fn kinds(&self) -> impl Iterator<Item = (f64, f64)> {
        self.kinds.into_iter().filter(|&(share, _)| share > 0.0)
    }
}

fn remembered(key: Key, compute: impl FnOnce() -> u64) -> u64 {
    thread_local!(static CHOICES: RefCell<HashMap<Key, u64>> = RefCell::default());
    CHOICES.with_borrow_mut(|choices| {
        if choices.len() >= REMEMBERED {
            choices.clear();
        }
        *choices.entry(key).or_insert_with(compute)
    })
}
