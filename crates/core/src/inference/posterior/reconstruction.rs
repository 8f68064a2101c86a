//! Who told whom, who else has probably heard, and which answers are probably untrue.

use super::Analysis;
use super::times::Reporting;
use super::tree::{History, Link};
use crate::graph::Node;
use crate::oracle::{Answer, Reply};

/// The posterior of everything but the source. [`Analysis::reconstruction`] makes one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reconstruction {
    /// By snapshot node.
    pub nodes: Vec<Story>,
    /// By answer: the probability that it is untrue. `None` for one that was declined.
    pub untrue: Vec<Option<f64>>,
    /// The numbers that were inferred, by name. Those that the record cannot give are left out,
    /// such as a rate where there is no clock.
    ///
    /// The names are `rate`, `recovery`, `chance`, `variation`, `delay_mean`, `delay_sd`,
    /// `duration`, `identity_truth` and `direction_truth`; `infected`, the number of people who
    /// have heard; and `introduced`, the number of those who heard it from outside.
    pub numbers: Vec<(&'static str, Interval)>,
}

/// What probably happened to one person. `introduced` and the `tellers` add up to `infected`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Story {
    /// The probability that they have heard.
    pub infected: f64,
    /// The probability that they heard it from no neighbour: as the source, or from outside.
    pub introduced: f64,
    /// The neighbours who may have told them, the likeliest first.
    pub tellers: Vec<(Node, f64)>,
    /// When they heard, if they did, on a clock that reads 0 at the snapshot. `None` where the
    /// record has no clock.
    pub time: Option<Interval>,
}

/// A median, and the central interval that holds 90% of the posterior.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    /// The 5th percentile.
    pub low: f64,
    /// The 50th.
    pub median: f64,
    /// The 95th.
    pub high: f64,
}

impl Interval {
    fn of(draws: &mut [f64]) -> Option<Self> {
        draws.sort_by(f64::total_cmp);
        let at = |quantile: f64| draws.get((quantile * draws.len() as f64) as usize).copied();
        Some(Self { low: at(0.05)?, median: at(0.5)?, high: at(0.95)? })
    }
}

impl Analysis<'_> {
    /// Averages the sampled histories, in time proportional to their total size.
    ///
    /// The probabilities are exact where the posterior is a closed form on a tree. Elsewhere they
    /// are means over at most 3,000 × `effort` histories, so one below 0.1% may be missed.
    pub fn reconstruction(&self) -> Reconstruction {
        let mut nodes = self.stories();
        let mut numbers = Vec::new();
        for (index, &(name, _)) in
            self.draws().take(1).flat_map(|first| first.numbers.iter().enumerate())
        {
            let mut draws: Vec<f64> =
                self.draws().map(|history| history.numbers[index].1).collect();
            numbers.extend(Interval::of(&mut draws).map(|interval| (name, interval)));
        }
        // By node: its age and the spread's duration, in each history in which it has heard.
        let mut ages = vec![Vec::new(); if self.case.has_clock() { nodes.len() } else { 0 }];
        for history in self.draws().filter(|_| self.case.has_clock()) {
            for (node, &age) in history.tree.nodes().zip(&history.ages) {
                ages[node as usize].push((age, history.ages[history.drawn]));
            }
        }
        for (story, ages) in nodes.iter_mut().zip(&ages) {
            story.time = Interval::of(&mut ages.iter().map(|draw| -draw.0).collect::<Vec<_>>());
        }
        let untrue = self.case.answers.iter().map(|&answer| self.untrue(answer, &nodes, &ages));
        Reconstruction { untrue: untrue.collect(), nodes, numbers }
    }

    fn draws(&self) -> impl Iterator<Item = &History> {
        self.histories.iter().map(|(history, _)| history)
    }

    /// The reconstruction of each node, without its time.
    pub(crate) fn stories(&self) -> Vec<Story> {
        let (adjacency, reverse) = (self.case.snapshot.adjacency(), &self.evidence.reverse);
        let mut stories = vec![Story::default(); adjacency.len()];
        let (mut parents, mut below) = (vec![0.0; reverse.len()], Vec::new());
        let share = 1.0 / self.histories.len() as f64;
        for history in self.draws() {
            history.sum_below(&mut below);
            history.tree.nodes().for_each(|node| stories[node as usize].infected += share);
            for (link, &mass) in history.tree.links.iter().zip(&below[1..]) {
                if link.edge == Link::OUTSIDE {
                    stories[link.node as usize].introduced += share;
                } else {
                    parents[link.edge as usize] += share * (1.0 - mass);
                    parents[reverse[link.edge as usize] as usize] += share * mass;
                }
            }
        }
        for (node, story) in (0..).zip(&mut stories) {
            // The source's probability is the posterior's own, so that there is one figure for it.
            story.introduced =
                (story.introduced + self.posterior.probabilities[node as usize]).min(1.0);
            story.infected = if self.evidence.has_heard(node) {
                1.0
            } else {
                story.infected.clamp(story.introduced, 1.0)
            };
            let row = adjacency.row(node);
            let possible = |&(edge, _): &(usize, &Node)| {
                parents[edge] > 1e-12 && self.evidence.weights[edge] > 0.0
            };
            story.tellers = row
                .zip(adjacency.neighbors(node))
                .filter(possible)
                .map(|(edge, &teller)| (teller, parents[edge]))
                .collect();
            let scale = (story.infected - story.introduced)
                / story.tellers.iter().map(|teller| teller.1).sum::<f64>();
            story.tellers.iter_mut().for_each(|teller| teller.1 *= scale);
            story.tellers.retain(|teller| teller.1 > 0.0);
            story.tellers.sort_by(|a, b| b.1.total_cmp(&a.1));
        }
        stories
    }

    fn untrue(
        &self,
        Answer { node, reply }: Answer,
        stories: &[Story],
        ages: &[Vec<(f64, f64)>],
    ) -> Option<f64> {
        let (story, source) =
            (&stories[node as usize], self.posterior.probabilities[node as usize]);
        let truth = match reply {
            Reply::Identity(yes) => {
                if yes {
                    source
                } else {
                    1.0 - source
                }
            }
            Reply::Direction(slot) => {
                let named = self.case.snapshot.infected_at(node, slot);
                story
                    .tellers
                    .iter()
                    .find(|teller| Some(teller.0) == named)
                    .map_or(0.0, |teller| teller.1)
            }
            Reply::Nobody | Reply::Outsider => story.introduced,
            Reply::State(heard) => {
                if heard {
                    story.infected
                } else {
                    1.0 - story.infected
                }
            }
            Reply::Time(time) => {
                let truthful = |&(age, duration): &(f64, f64)| {
                    1.0 - Reporting::new(self.case.model, duration).judge(time, age, duration).1
                };
                // A case with very many answers makes do with fewer draws for each.
                let ages = &ages[node as usize];
                let draws =
                    ages.iter().step_by(1 + ages.len() * self.case.answers.len() / 10_000_000);
                story.infected * draws.clone().map(truthful).sum::<f64>()
                    / draws.len().max(1) as f64
            }
            Reply::Declined(_) => return None,
        };
        Some((1.0 - truth).clamp(0.0, 1.0))
    }
}
