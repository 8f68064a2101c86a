//! How well the posterior ranks the source, and whether its credible sets keep their word.

use whotold_core::inference::posterior::{Case, Posterior, posterior};
use whotold_core::oracle::Answer;
use whotold_core::stop::Stop;
use whotold_core::strategy::StrategySpec;

use crate::setting::{Family, Mean, Trial, independent, timed};
use crate::{Options, Result, Table};

const LEVEL: f64 = 0.9;
/// How far the share of sets that hold the source may be from the mass that they claim.
const TOLERANCE: f64 = 0.04;
const QUESTIONS: u64 = 8;

#[derive(Default)]
struct Coverage {
    held: Mean,
    claimed: Mean,
}

impl Coverage {
    fn add(&mut self, posterior: &Posterior, trial: &Trial) {
        let set = posterior.credible_set(LEVEL);
        self.held.add(set.contains(&trial.spread.truth.source()));
        self.claimed
            .add(set.iter().map(|&node| posterior.probabilities[node as usize]).sum::<f64>());
    }

    fn cells(&self) -> String {
        format!("{:.3} | {}", self.claimed.get(), self.held.share())
    }

    fn is_honest(&self) -> bool {
        (self.held.get() - self.claimed.get()).abs() <= TOLERANCE
    }
}

fn solve(trial: &Trial, answers: &[Answer]) -> Result<Posterior> {
    let model = independent(0.7, 0.7);
    let case = Case::new(&trial.spread.snapshot, &model, answers);
    Ok(posterior(case, 1.0, trial.seed, &Stop::default())?)
}

pub fn top10(options: &Options) -> Result<bool> {
    let columns = "Graph | Trials | Source in top 10 | 90% set claims | 90% set holds | Converged \
        | Mean CPU, ms";
    let mut table = Table::new("The posterior with no questions", columns);
    let goals = [
        (Family::Tree, 10_000, 0.0),
        (Family::ErdosRenyi, 1_000, 0.77),
        (Family::ScaleFree, 1_000, 0.50),
        (Family::Facebook, 1_000, 0.22),
    ];
    for (family, trials, goal) in goals.into_iter().filter(|row| options.wants(row.0)) {
        let (outbreak, trials) = (family.outbreak(options)?, options.trials(trials));
        let [mut found, mut converged, mut millis] = <[Mean; 3]>::default();
        let mut coverage = Coverage::default();
        for index in 0..trials {
            let trial = Trial::new(&outbreak, options.seed, index)?;
            let (posterior, time) = timed(|| solve(&trial, &[]));
            let posterior = posterior?;
            found.add(posterior.ranking()[..10].contains(&trial.spread.truth.source()));
            coverage.add(&posterior, &trial);
            converged.add(posterior.diagnostic.is_none_or(|diagnostic| diagnostic.converged));
            millis.add(time);
        }
        let cells = format!(
            "{} | {trials} | {} | {} | {:.2} | {:.*}",
            family.name(),
            found.share(),
            coverage.cells(),
            converged.get(),
            if family == Family::Tree { 2 } else { 0 },
            millis.get(),
        );
        table.row(&cells, found.get() >= goal && coverage.is_honest());
    }
    Ok(table.met)
}

/// `adaptive` chooses the questions, at a low effort.
pub fn calibration(options: &Options) -> Result<bool> {
    let title = format!("The posterior after {QUESTIONS} questions at p = q = 0.7");
    let mut table = Table::new(&title, "Graph | Trials | 90% set claims | 90% set holds");
    let quick = StrategySpec::default().with_effort(0.1);
    for family in Family::MAIN.into_iter().filter(|&family| options.wants(family)) {
        let outbreak = family.outbreak(options)?;
        let trials = options.trials(if family == Family::Tree { 10_000 } else { 400 });
        let mut coverage = Coverage::default();
        for index in 0..trials {
            let trial = Trial::new(&outbreak, options.seed.wrapping_add(1), index)?;
            let game = trial.play(&quick, independent(0.7, 0.7), QUESTIONS)?;
            coverage.add(&solve(&trial, &game.answers)?, &trial);
        }
        let cells = format!("{} | {trials} | {}", family.name(), coverage.cells());
        table.row(&cells, coverage.is_honest());
    }
    Ok(table.met)
}
