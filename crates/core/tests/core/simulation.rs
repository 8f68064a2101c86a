//! An independent posterior for small records: simulate many spreads, keep those that show the
//! same states, and weigh each by the chance of the answers.

use rand::RngExt;
use statrs::distribution::{ContinuousCDF, Normal};
use whotold_core::diffusion::{Scene, State};
use whotold_core::graph::{Graph, Node};
use whotold_core::oracle::{Answer, AnswerMode, Reply};
use whotold_core::random::Rng;

use crate::world::Events;

/// How people answer, spelt out.
#[derive(Clone, Copy)]
pub struct Manners {
    pub confession: f64,
    pub denial: f64,
    pub direction: f64,
    pub time_error: f64,
    pub time_truth: f64,
    pub state_truth: f64,
    pub mode: AnswerMode,
}

/// Weighted sums over the kept spreads, by the scene's nodes.
pub struct Sums {
    pub total: f64,
    squares: f64,
    pub source: Vec<f64>,
    pub heard: Vec<f64>,
    pub introduced: Vec<f64>,
    pub tellers: Vec<Vec<f64>>,
    pub untrue: Vec<f64>,
    /// Each kept spread's weight, with what its maker said of it.
    pub marks: Vec<(f64, f64)>,
}

pub struct Sieve<'a> {
    pub graph: &'a Graph,
    pub states: &'a [State],
    pub scene: &'a Scene,
    pub answers: &'a [Answer],
}

impl Sieve<'_> {
    /// Draws until the kept spreads are worth `wanted` unweighted ones. `draw` gives a spread, the
    /// manners of its people, and a number to remember it by.
    pub fn run(
        &self,
        wanted: f64,
        rng: &mut Rng,
        mut draw: impl FnMut(&mut Rng) -> Option<(Events, Manners, f64)>,
    ) -> Sums {
        let count = self.scene.snapshot().node_count();
        let origins: Vec<Node> = (0..self.scene.node_count() as Node)
            .map(|node| self.graph.find(&self.scene.id(node)).unwrap())
            .collect();
        let zeros = vec![0.0; count];
        let mut sums = Sums {
            total: 0.0,
            squares: 1e-300,
            source: zeros.clone(),
            heard: zeros.clone(),
            introduced: zeros.clone(),
            tellers: vec![zeros; count],
            untrue: vec![0.0; self.answers.len()],
            marks: Vec::new(),
        };
        while sums.total * sums.total / sums.squares < wanted {
            let Some((events, manners, mark)) = draw(rng).filter(|drawn| self.shows(&drawn.0))
            else {
                continue;
            };
            let judged: Vec<_> = self
                .answers
                .iter()
                .map(|&answer| self.judge(answer, &events, manners, &origins))
                .collect();
            let weight = self.weight(&judged, manners.mode, rng);
            (sums.total, sums.squares) = (sums.total + weight, sums.squares + weight * weight);
            let place = |origin: Node| origins.iter().position(|&known| known == origin).unwrap();
            sums.source[place(events.order[0])] += weight;
            for &origin in &events.order {
                sums.heard[place(origin)] += weight;
                match events.parents[origin as usize] {
                    Some(parent) => sums.tellers[place(origin)][place(parent)] += weight,
                    None => sums.introduced[place(origin)] += weight,
                }
            }
            sums.untrue.iter_mut().zip(&judged).for_each(|(sum, judged)| *sum += weight * judged.1);
            sums.marks.push((weight, mark));
        }
        sums
    }

    fn shows(&self, events: &Events) -> bool {
        self.states.iter().zip(events.times.iter().zip(&events.stops)).all(
            |(state, (time, &stop))| match state {
                State::Infected => time.is_finite(),
                State::Active => time.is_finite() && stop > events.end,
                State::Recovered => stop <= events.end,
                State::Healthy => time.is_infinite(),
                State::Unknown => true,
            },
        )
    }

    /// Of a persistent person's answers to one question, a random one counts.
    fn weight(&self, judged: &[(f64, f64)], mode: AnswerMode, rng: &mut Rng) -> f64 {
        let question = |index: usize| (self.answers[index].node, self.answers[index].reply.kind());
        let chance = |index: usize| {
            let same: Vec<_> =
                (0..judged.len()).filter(|&other| question(other) == question(index)).collect();
            match mode {
                AnswerMode::Independent => judged[index].0,
                AnswerMode::Persistent if same[0] == index => {
                    judged[same[rng.random_range(0..same.len())]].0
                }
                AnswerMode::Persistent => 1.0,
            }
        };
        (0..judged.len()).map(chance).product()
    }

    /// The chance of an answer, and the chance that it is untrue.
    fn judge(
        &self,
        Answer { node, reply }: Answer,
        events: &Events,
        manners: Manners,
        origins: &[Node],
    ) -> (f64, f64) {
        let origin = origins[node as usize];
        let (time, parent) = (events.times[origin as usize], events.parents[origin as usize]);
        let (is_source, q, degree) =
            (events.order[0] == origin, manners.direction, f64::from(self.scene.degree(node)));
        let on_offer = self
            .answers
            .iter()
            .any(|answer| matches!(answer.reply, Reply::Nobody | Reply::Outsider));
        let admits = f64::from(on_offer && parent.is_none()) * if is_source { q / 2.0 } else { q };
        let coin =
            |truth: f64, is_true: bool| if is_true { (truth, 0.0) } else { (1.0 - truth, 1.0) };
        match reply {
            Reply::Identity(yes) => {
                coin(if is_source { manners.confession } else { manners.denial }, yes == is_source)
            }
            Reply::State(heard) => coin(manners.state_truth, heard == time.is_finite()),
            _ if time.is_infinite() => (0.0, 1.0),
            Reply::Direction(slot) => match parent {
                None => ((1.0 - admits) / degree, 1.0),
                Some(_) if degree == 1.0 => (1.0, 0.0),
                Some(parent) if parent == origins[self.scene.neighbor_at(node, slot) as usize] => {
                    (q, 0.0)
                }
                Some(_) => ((1.0 - q) / (degree - 1.0), 1.0),
            },
            Reply::Nobody => (0.1 + admits / 2.0, f64::from(parent.is_some())),
            Reply::Outsider => ((1.0 - q) / 4.0 + admits / 2.0, f64::from(parent.is_some())),
            Reply::Time(said) => {
                let (error, length) = (
                    Normal::new(time - events.end, manners.time_error).unwrap(),
                    said.length.max(1e-4),
                );
                let truthful = manners.time_truth
                    * (error.cdf(said.start + length) - error.cdf(said.start))
                    / length;
                let lie = (1.0 - manners.time_truth) * f64::from(said.start + length > -events.end)
                    / events.end;
                (truthful + lie, lie / (truthful + lie + 1e-300))
            }
            other => unreachable!("{other:?} is not simulated"),
        }
    }
}
