//! The sampler for every spread model: a Markov chain over when each person heard, if they did.
//!
//! A model enters only through its kernel, and every move is judged by one score, which
//! [`timeline`] defines. `docs/sampler.md` describes the moves.

mod global;
mod model;
mod moves;
mod numbers;
mod reroot;
mod setting;
mod start;
mod succession;
mod timeline;
mod truthfulness;

use std::sync::Arc;

use rand::RngExt;
use rand_distr::Gamma;

use self::model::Model;
use self::moves::Mover;
use self::numbers::{Coordinate, Numbers};
use self::reroot::Rerooter;
pub use self::setting::Setting;
use self::succession::Succession;
use self::timeline::Timeline;
use super::chain::Chain;
use super::evidence::Evidence;
use super::reach::possible_sources;
use super::rows::draw;
use super::testimony::IMPOSSIBLE;
use super::tree::{History, Link};
use crate::diffusion::kernel::with_hazard;
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::oracle::Truthfulness;
use crate::random::Rng;
use crate::stop::Stop;

/// The steps after a start in which the model's numbers stay put. They would otherwise chase a
/// timeline that has not settled.
const SETTLING: usize = 6;
/// With a very regular delay, the source can hardly move. A start therefore takes some steps at each
/// of these Gamma shapes, up to the one that is given.
const ANNEALING: [f64; 8] = [4.0, 6.0, 9.0, 16.0, 28.0, 50.0, 100.0, 256.0];
/// The sources that a start tries, where some that seem possible turn out not to be.
const TRIES: usize = 8;
/// The range of how many of the oldest nodes are re-rooted together. Few make a cheap step and
/// leave few cycles; many let the source jump far.
const REROOTED: [f64; 2] = [8.0, 400.0];
/// The sweeps in a step. With two, they cost about as much as the rest of it.
const SWEEPS: usize = 2;
/// The warm-up steps over which the tuned scales are averaged.
const MEMORY: f64 = 20.0;

pub struct HazardChain<'a> {
    setting: Arc<Setting<'a>>,
    timeline: Timeline,
    numbers: Numbers,
    introduction: f64,
    /// Where a truthfulness is unknown: the evidence under this chain's present p and q.
    own: Option<Box<Evidence<'a>>>,
    truths: [f64; 2],
    /// About how many generations ago the spread began, as the warm-up found it.
    reach: f64,
    steps: usize,
    rerooter: Rerooter,
    succession: Succession,
    /// The law of the source that the last step gave, and the mean sum of its squares by each of
    /// the two moves that give one.
    law: Vec<(Node, f64)>,
    squares: [f64; 2],
    history: History,
    rng: Rng,
}

impl<'a> HazardChain<'a> {
    /// Starts from a source drawn from `starts`, with numbers drawn near the priors' centres.
    pub fn new(
        setting: Arc<Setting<'a>>,
        evidence: &Evidence<'a>,
        starts: &[f64],
        mut rng: Rng,
        stop: &Stop,
    ) -> Result<Self> {
        let mut coordinates = [0.0; 5];
        for &free in setting.priors.free.iter().filter(|&&free| free != Coordinate::Pace) {
            coordinates[free as usize] = 2.0 * rng.random::<f64>() - 1.0;
        }
        let mut chain = Self {
            timeline: Timeline::new(&setting),
            numbers: setting.priors.numbers(coordinates, None),
            introduction: f64::from(setting.spread.introductions)
                / (setting.population * setting.priors.span),
            own: None,
            truths: [0.8; 2],
            reach: 0.0,
            steps: 0,
            rerooter: Rerooter::default(),
            succession: Succession::default(),
            law: Vec::new(),
            squares: [1.0; 2],
            history: History::default(),
            rng,
            setting,
        };
        let sources: Vec<Node> = (0..TRIES).map(|_| draw(starts, &mut chain.rng) as Node).collect();
        chain.regrow(evidence, &sources, &|node| evidence.times.age(node), stop)?;
        for shape in ANNEALING.into_iter().flat_map(|shape| [shape; SETTLING]) {
            let Some(softened) = chain.setting.priors.softened(&chain.numbers, shape) else {
                break;
            };
            chain.numbers = softened;
            chain.advance(evidence, true, stop)?;
            chain.numbers = chain.setting.priors.numbers(chain.numbers.coordinates, None);
        }
        Ok(chain)
    }

    /// Starts afresh from the first of these sources that can reach everyone.
    fn regrow(
        &mut self,
        evidence: &Evidence,
        sources: &[Node],
        aim: &dyn Fn(Node) -> Option<f64>,
        stop: &Stop,
    ) -> Result<()> {
        for &source in sources {
            if let Some(courses) = self.setting.grow(
                evidence,
                source,
                (self.numbers.generation, aim),
                &mut self.rng,
                stop,
            )? {
                self.timeline.reset(&self.setting, &courses);
                return Ok(());
            }
        }
        Err(Error::invalid(
            "no source was found that can reach everyone who has heard; set spread.introductions \
             to true, or spread.directed to false",
        ))
    }

    /// Returns to a possible timeline, close to the present one, after an answer ruled that out.
    fn repair(&mut self, evidence: &Evidence, stop: &Stop) -> Result<()> {
        let courses = self.timeline.courses.clone();
        let mut sources = possible_sources(evidence);
        sources.sort_by(|&a, &b| courses[b as usize].age.total_cmp(&courses[a as usize].age));
        sources.truncate(TRIES);
        self.regrow(
            evidence,
            &sources,
            &|node| Some(courses[node as usize].age).filter(|&age| age > 0.0),
            stop,
        )
    }

    fn advance(&mut self, given: &Evidence<'a>, tuning: bool, stop: &Stop) -> Result<()> {
        let is_unknown =
            [given.model.identity, given.model.direction].contains(&Truthfulness::UNKNOWN);
        let mut own = self.own.take().filter(|own| own.count == given.count);
        if is_unknown && own.is_none() {
            own.insert(Box::new(given.clone())).set_candor(given.candor_with(self.truths));
        }
        let (setting, evidence) = (self.setting.clone(), own.as_deref().unwrap_or(given));
        self.move_singly(&setting, evidence, tuning, stop)?;
        if self.steps >= SETTLING {
            self.move_numbers(&setting, evidence);
        }
        self.steps += 1;
        self.draw_parents(&setting, evidence)?;
        if let Some(own) = &mut own {
            truthfulness::redraw(
                own,
                &self.history.tree,
                &self.timeline,
                &mut self.truths,
                &mut self.rng,
            );
            self.timeline.work += 30.0 * own.speakers().len() as f64;
        }
        self.move_together(&setting, own.as_deref().unwrap_or(given));
        self.describe(given);
        self.combine_laws(tuning);
        self.own = own;
        stop.check()
    }

    fn move_singly(
        &mut self,
        setting: &Setting,
        evidence: &Evidence,
        tuning: bool,
        stop: &Stop,
    ) -> Result<()> {
        let score =
            self.timeline.score(&Model::new(setting, evidence, &self.numbers, self.introduction));
        if score == IMPOSSIBLE || score.is_nan() {
            self.repair(evidence, stop)?;
            self.timeline.score(&Model::new(setting, evidence, &self.numbers, self.introduction));
        }
        let model = &Model::new(setting, evidence, &self.numbers, self.introduction);
        let (timeline, succession, rng) = (&mut self.timeline, &mut self.succession, &mut self.rng);
        if tuning || self.steps == 0 {
            let (count, memory) =
                (timeline.members.len() as f64, (1.0 + self.steps as f64).min(MEMORY));
            let ages: f64 = timeline.members.iter().map(|&node| timeline.age(node)).sum();
            let youth = ((ages / timeline.duration() - 0.7) / count).max(0.02);
            succession.youth += (youth - succession.youth) / memory;
            self.reach += (timeline.duration() / self.numbers.generation - self.reach) / memory;
        }
        succession.laws.clear();
        succession.steps = 0;
        for _ in 0..SWEEPS {
            with_hazard!(&self.numbers.kernel, hazard => Mover { hazard, model, timeline, rng }.sweep(succession, stop))?;
        }
        Ok(())
    }

    /// Given the timeline, tellers are independent. Given those, the rate of introductions has a
    /// Gamma law, since its prior is exponential with a mean of one in the spread's span.
    fn draw_parents(&mut self, setting: &Setting, evidence: &Evidence) -> Result<()> {
        let Self { timeline, history: History { tree, .. }, rng, .. } = self;
        let model = Model::new(setting, evidence, &self.numbers, self.introduction);
        timeline.sort();
        tree.root = timeline.members[0];
        tree.links.clear();
        let (mut weights, mut edges) = (Vec::new(), 0);
        for &node in &timeline.members[1..] {
            weights.clear();
            with_hazard!(&self.numbers.kernel, hazard => weights.extend(timeline.tellers(hazard, &model, node)));
            weights.push(model.outside(node));
            let (slot, (ties, first)) = (draw(&weights, rng), setting.ties(node));
            if weights[slot] <= 0.0 {
                return Err(Error::invalid(
                    "the record's times and the model's numbers are too far apart to compute with; check their units",
                ));
            }
            tree.links.push(match ties.get(slot) {
                Some(tie) => Link {
                    node,
                    parent: tie.node,
                    edge: (first + slot) as u32,
                    up: timeline.index_of(tie.node),
                },
                None => Link { node, parent: tree.root, edge: Link::OUTSIDE, up: 0 },
            });
            edges += 4 + ties.len();
        }
        timeline.work += 0.5 * edges as f64;
        if setting.spread.introductions {
            let count = tree.links.iter().filter(|link| link.edge == Link::OUTSIDE).count();
            let ages: f64 = timeline.members.iter().map(|&node| timeline.age(node)).sum();
            let at_risk =
                setting.population * (setting.priors.span + timeline.age(tree.root)) - ages;
            let law = Gamma::new(1.0 + count as f64, 1.0 / at_risk).map_err(Error::internal)?;
            self.introduction = rng.sample(law).max(1e-9 / at_risk);
        }
        Ok(())
    }

    fn move_together(&mut self, setting: &Setting, evidence: &Evidence) {
        let Self { timeline, history, rerooter, numbers, rng, .. } = self;
        let heard = timeline.members.len();
        history.sources.clear();
        history.sources.resize(heard, 0.0);
        (history.sources[0], history.drawn, timeline.source) = (1.0, 0, history.tree.root);
        // Without a clock the prior depends on the youngest, which must therefore stay.
        let most = (heard - usize::from(!setting.priors.has_clock)) as f64;
        let [fewest, widest] = REROOTED;
        // In a dense graph a few nodes do as much good as many, at less cost.
        let widest = widest.min(4.0 * most / setting.links.max(1.0));
        let count = (fewest * (widest.min(most.max(fewest)) / fewest).powf(rng.random())).min(most)
            as usize;
        if count > 1 {
            let (model, reach) = (
                Model::new(setting, evidence, numbers, self.introduction),
                self.reach * numbers.generation,
            );
            with_hazard!(&numbers.kernel, hazard => rerooter.step((hazard, &model), timeline, history, (count, reach), rng));
        }
        history.ages.clear();
        history.ages.extend(timeline.members.iter().map(|&node| timeline.age(node)));
    }

    /// Both moves give an unbiased law of the source. The one whose laws are the more spread out
    /// has summed over more, and gets the more weight.
    fn combine_laws(&mut self, tuning: bool) {
        let Self { succession: Succession { laws, steps, .. }, history, law, squares, .. } = self;
        laws.iter_mut().for_each(|entry| entry.1 /= (*steps).max(1) as f64);
        merge(laws);
        if tuning {
            let found = [
                history.sources.iter().map(|p| p * p).sum(),
                laws.iter().map(|entry| entry.1 * entry.1).sum::<f64>(),
            ];
            *squares = std::array::from_fn(|which| {
                squares[which] + (found[which] - squares[which]) / (self.steps as f64).min(MEMORY)
            });
        }
        let share = if *steps == 0 { 1.0 } else { 1.0 / (1.0 + (squares[0] / squares[1]).powi(2)) };
        law.clear();
        law.extend(
            history
                .tree
                .nodes()
                .zip(&history.sources)
                .filter(|(_, p)| **p > 0.0)
                .map(|(node, p)| (node, share * p)),
        );
        law.extend(laws.iter().map(|&(node, p)| (node, (1.0 - share) * p)));
        merge(law);
    }

    /// Names the numbers that this step drew.
    fn describe(&mut self, evidence: &Evidence) {
        let (setting, History { numbers, truths, ages, drawn, tree, .. }) =
            (&self.setting, &mut self.history);
        numbers.clear();
        *truths = self.truths;
        setting.priors.describe(&self.numbers, numbers);
        let introduced = tree.links.iter().filter(|link| link.edge == Link::OUTSIDE).count();
        let all = [
            (
                "duration",
                setting.priors.has_unit() && setting.spread.duration.is_none(),
                ages[*drawn],
            ),
            ("infected", !setting.unknowns.is_empty(), ages.len() as f64),
            ("introduced", setting.spread.introductions, 1.0 + introduced as f64),
            ("identity_truth", evidence.model.identity == Truthfulness::UNKNOWN, self.truths[0]),
            ("direction_truth", evidence.model.direction == Truthfulness::UNKNOWN, self.truths[1]),
        ];
        numbers.extend(
            all.into_iter().filter(|number| number.1).map(|(name, _, value)| (name, value)),
        );
    }
}

/// Adds up the entries of each node.
fn merge(law: &mut Vec<(Node, f64)>) {
    law.sort_by_key(|entry| entry.0);
    law.dedup_by(|next, kept| {
        kept.1 += if next.0 == kept.0 { next.1 } else { 0.0 };
        next.0 == kept.0
    });
}

impl<'a> Chain<'a> for HazardChain<'a> {
    fn warm_up(&mut self, evidence: &Evidence<'a>, stop: &Stop) -> Result<()> {
        self.advance(evidence, true, stop)
    }

    fn step(&mut self, evidence: &Evidence<'a>, stop: &Stop) -> Result<()> {
        self.advance(evidence, false, stop)
    }

    fn history(&self) -> &History {
        &self.history
    }

    fn law(&self, add: &mut dyn FnMut(Node, f64)) {
        self.law.iter().for_each(|&(node, chance)| add(node, chance));
    }

    fn work(&self) -> f64 {
        self.timeline.work * self.numbers.kernel.cost()
    }
}
