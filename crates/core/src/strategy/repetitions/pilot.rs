//! Practice games that find the best repetition count.

use std::iter::successors;

use super::Contest;
use crate::diffusion::{Outbreak, Snapshot, Spread, Truth};
use crate::error::Result;
use crate::inference::posterior::{Case, analyze_in_game, as_seen_under};
use crate::inference::{Prior, Scorer};
use crate::oracle::{AnswerModel, Oracle, OracleKeys};
use crate::random::{MAX_SEED, Purpose, stream};
use crate::stop::Stop;
use crate::strategy::paper::{Play, Scratch};
use crate::strategy::ranking::Ranking;

/// No user can give this seed, so a pilot never plays a job's own spreads.
const SEED: u64 = MAX_SEED + 1;
/// The largest spread to practise on. Beyond it the best count hardly changes with the size.
const LARGEST: u64 = 1_000;
/// The most spreads. Their luck, which more games on them cannot average out, is then under a point.
const SPREADS: u64 = 1_000;
/// The most nodes and edges in all of them, and the most that their priors' searches may visit:
/// about 50 MB, and half a second.
const ROOM: usize = 2_500_000;
const VISITS: usize = 1_500_000_000;
/// A sampled prior costs about as much as this many searches.
const SEARCHES_PER_SAMPLE: usize = 50_000;
/// The stages of the race: how many counts are still in it, and the games that each has played by
/// the end. The last two are then told apart to about one point.
const STAGES: [(usize, u64); 6] =
    [(usize::MAX, 128), (14, 256), (8, 512), (5, 1024), (3, 2048), (2, 3072)];
/// Above this budget the games are cut in proportion, to a sixteenth at most.
const FULL_BUDGET: u64 = 2_000;

/// Snapshots with their priors, and truths that are each about one of them.
pub(super) struct Pilot {
    boards: Vec<(Snapshot, Ranking)>,
    truths: Vec<(usize, Truth)>,
}

impl Pilot {
    /// Fresh spreads of a like outbreak, under the model that the strategy assumes.
    pub fn on_outbreak(outbreak: &Outbreak, contest: &Contest, stop: &Stop) -> Result<Self> {
        let outbreak = outbreak.rehearsal(
            Some(contest.spread),
            LARGEST,
            &mut stream(SEED, 0, Purpose::Graph),
        )?;
        let (mut pilot, mut spread) =
            (Self { boards: Vec::new(), truths: Vec::new() }, Spread::default());
        let (mut scorer, mut room, mut visits) = (Scorer::default(), 0, 0);
        for index in 0..SPREADS {
            stop.check()?;
            outbreak.spread_into(SEED, index, &mut spread)?;
            let Spread { snapshot, truth, .. } = &spread;
            pilot.truths.push((pilot.boards.len(), truth.clone()));
            let prior = pilot.add(snapshot, contest, &mut scorer, stop)?;
            let size = snapshot.node_count() + snapshot.adjacency().edge_count();
            let searches = match prior {
                Prior::Posterior
                    if !(snapshot.is_regular_tree() && contest.spread.is_markov_si()) =>
                {
                    SEARCHES_PER_SAMPLE
                }
                Prior::RumorCentrality if snapshot.is_tree() => 1,
                _ => snapshot.node_count(),
            };
            // A search costs a node about as much as four edges.
            (room, visits) = (room + size, visits + searches * (size + 3 * snapshot.node_count()));
            if room > ROOM || visits > VISITS {
                break;
            }
        }
        Ok(pilot)
    }

    /// The one snapshot, with truths drawn from its posterior.
    pub fn on_snapshot(snapshot: &Snapshot, contest: &Contest, stop: &Stop) -> Result<Self> {
        let (model, (seen, spread)) =
            (AnswerModel::default(), as_seen_under(snapshot, contest.spread, stop)?);
        let analysis =
            analyze_in_game(Case::new(&seen, &model, &[]).under(spread), (0.3, true), SEED, stop)?;
        let (mut pilot, rng) = (
            Self { boards: Vec::new(), truths: Vec::new() },
            &mut stream(SEED, 0, Purpose::Spread),
        );
        pilot.add(snapshot, contest, &mut Scorer::default(), stop)?;
        let draws = analysis
            .histories
            .iter()
            .cycle()
            .take((SPREADS as usize).min(ROOM / snapshot.node_count()));
        pilot.truths.extend(draws.map(|(history, _)| (0, history.draw_truth(rng))));
        Ok(pilot)
    }

    fn add(
        &mut self,
        snapshot: &Snapshot,
        contest: &Contest,
        scorer: &mut Scorer,
        stop: &Stop,
    ) -> Result<Prior> {
        let (prior, mut ranking) =
            (contest.prior.unwrap_or_else(|| Prior::default_for(snapshot)), Ranking::default());
        scorer.assume(contest.spread);
        ranking.prepare(scorer, prior, snapshot, SEED, stop)?;
        self.boards.push((snapshot.clone(), ranking));
        Ok(prior)
    }

    /// The count that detects the most, by successive halving (Karnin, Koren and Somekh, 2013). All
    /// counts play the same games, and the smaller count wins a tie.
    pub fn race(&mut self, contest: &Contest, stop: &Stop) -> Result<u64> {
        let Contest { name, budget, ref believed, .. } = *contest;
        let ladder = successors(Some(1), |&count| {
            Some(if count < 11 { count + 1 } else { (count * 6 / 5) | 1 })
        });
        let mut runners: Vec<(u64, u64)> =
            ladder.take_while(|&count| count <= budget).map(|count| (0, count)).collect();
        let (mut played, mut scratch) = (0, Scratch::default());
        for (kept, games) in STAGES {
            runners.truncate(kept);
            let games = games / (budget / FULL_BUDGET).clamp(1, 16);
            for game in played..games {
                stop.check()?;
                let (board, truth) = &self.truths[game as usize % self.truths.len()];
                let ((snapshot, ranking), keys) =
                    (&mut self.boards[*board], OracleKeys::new(SEED, game));
                for (misses, repetitions) in &mut runners {
                    let oracle = &mut Oracle::new(snapshot, truth, *believed, keys, budget);
                    let play = Play { name, repetitions: *repetitions, believed, seed: game };
                    *misses += u64::from(
                        play.run(snapshot, ranking, oracle, &mut scratch, stop)? != truth.source(),
                    );
                }
            }
            runners.sort_unstable();
            played = games;
        }
        Ok(runners.first().map_or(1, |runner| runner.1))
    }
}
