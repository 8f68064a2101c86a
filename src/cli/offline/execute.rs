//! Plays a batch on all cores, with a progress bar.

use std::num::NonZero;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use whotold_core::error::{Code, Error, Result};
use whotold_core::stop::Stop;
use whotold_experiment::{Batch, PlayedGame, Report, Round, Tallies, report};

/// A thread takes more trials at a time until they last this long.
const RANGE_TIME: Duration = Duration::from_millis(50);

/// The options that `run` and `plan` share.
#[derive(clap::Args)]
pub struct Options {
    /// Trials for each point, in place of the specification's
    #[arg(long)]
    pub trials: Option<u64>,
    /// The seed, in place of the specification's
    #[arg(long)]
    pub seed: Option<u64>,
    /// Threads to use [default: one for each core]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Print JSON in place of a table
    #[arg(long)]
    pub json: bool,
}

impl Options {
    /// The results, and the games of the first `kept` trials in their order.
    pub fn play(&self, batch: &Batch, title: &str, kept: u64) -> Result<(Report, Vec<PlayedGame>)> {
        let cores = || std::thread::available_parallelism().map_or(1, NonZero::get);
        let threads = self.threads.map_or_else(cores, usize::from);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = pool.map_err(Error::internal)?;
        let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len} trials, {eta} left");
        let total = |finished: &[_]| report(batch.work(), finished, false).progress.total;
        let bar = ProgressBar::new(total(&[])).with_style(style.map_err(Error::internal)?);
        bar.set_message(title.to_owned());
        let (mut finished, mut games) = (Vec::new(), Vec::new());
        while let Some(round) = batch.round(&finished) {
            bar.set_length(total(&finished));
            let played = play_round(&round, kept, &pool, &bar);
            let Played(tallies, own) = played.inspect_err(|_| bar.finish_and_clear())?;
            finished.push(tallies);
            games.extend(own);
        }
        bar.finish_and_clear();
        games.sort_unstable_by_key(|game| (game.trial, game.row));
        Ok((report(batch.work(), &finished, true), games))
    }
}

#[derive(Default)]
struct Played(Tallies, Vec<PlayedGame>);

impl Played {
    fn merge(&mut self, Self(tallies, games): Self) {
        self.0.merge(&tallies);
        self.1.extend(games);
    }
}

fn play_round(
    round: &Round,
    kept: u64,
    pool: &rayon::ThreadPool,
    bar: &ProgressBar,
) -> Result<Played> {
    let (next, stop) = (AtomicU64::new(0), Stop::default());
    let parts = pool
        .broadcast(|_| take_ranges(round, kept, &next, &stop, bar).inspect_err(|_| stop.request()));
    let mut total = Played::default();
    for part in parts {
        match part {
            Ok(played) => total.merge(played),
            // The thread that asked the others to stop has the error that matters.
            Err(error) if error.code == Code::Stopped => {}
            Err(error) => return Err(error),
        }
    }
    Ok(total)
}

fn take_ranges(
    round: &Round,
    kept: u64,
    next: &AtomicU64,
    stop: &Stop,
    bar: &ProgressBar,
) -> Result<Played> {
    let (mut total, mut length) = (Played::default(), 1);
    loop {
        let start = next.fetch_add(length, Ordering::Relaxed);
        if start >= round.trials() {
            return Ok(total);
        }
        let began = Instant::now();
        let (tallies, games) = round.run_keeping(start..start + length, kept, stop)?;
        bar.inc(tallies.trials());
        total.merge(Played(tallies, games));
        if began.elapsed() < RANGE_TIME {
            length *= 2;
        }
    }
}
