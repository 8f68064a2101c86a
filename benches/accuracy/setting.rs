//! The graphs, and one game on a spread.

use std::path::Path;
use std::sync::Arc;

use cpu_time::ProcessTime;
use whotold_core::diffusion::{Infected, Outbreak, Spread};
use whotold_core::graph::{Graph, GraphSpec, Network};
use whotold_core::limits::Limits;
use whotold_core::oracle::{Answer, AnswerMode, AnswerModel, Oracle, OracleKeys};
use whotold_core::random::{Purpose, derive};
use whotold_core::stop::Stop;
use whotold_core::strategy::{StrategySpec, estimate};
use whotold_formats::{ImportOptions, import};

use crate::{Options, Result};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Family {
    Tree,
    ErdosRenyi,
    ScaleFree,
    Facebook,
    Power,
    Jazz,
    Email,
}

impl Family {
    /// The graphs that have goals of their own.
    pub const MAIN: [Self; 4] = [Self::Tree, Self::ErdosRenyi, Self::ScaleFree, Self::Facebook];

    pub fn name(self) -> &'static str {
        match self {
            Self::Tree => "3-regular",
            Self::ErdosRenyi => "ER",
            Self::ScaleFree => "SF",
            Self::Facebook => "Facebook",
            Self::Power => "Power grid",
            Self::Jazz => "Jazz",
            Self::Email => "E-mail",
        }
    }

    pub fn outbreak(self, options: &Options) -> Result<Outbreak> {
        self.outbreak_of(self.size(), options)
    }

    /// How many nodes its spreads have.
    pub fn size(self) -> u64 {
        if matches!(self, Self::Power | Self::Jazz) { 100 } else { 400 }
    }

    /// A random graph has five times as many nodes as are infected.
    pub fn outbreak_of(self, infected: u64, options: &Options) -> Result<Outbreak> {
        let (limits, nodes) = (Limits::default(), 5 * infected);
        let file = |name| -> Result<Network> {
            Ok(Network::Fixed(Arc::new(read_graph(&options.data.join("graphs").join(name))?)))
        };
        let network = match self {
            Self::Tree => Network::RegularTree { degree: 3 },
            Self::ErdosRenyi => {
                GraphSpec::ErdosRenyi { nodes, mean_degree: 4.0 }.network(&limits)?
            }
            Self::ScaleFree => {
                GraphSpec::ScaleFree { nodes, edges_per_node: 1.5 }.network(&limits)?
            }
            Self::Facebook => file("facebook_combined.txt")?,
            Self::Power => file("power.gml")?,
            Self::Jazz => file("jazz.net")?,
            Self::Email => file("email-Eu-core.txt")?,
        };
        Ok(Outbreak::new(network, Infected::Count(infected), None, &limits)?)
    }
}

pub fn read_graph(path: &Path) -> Result<Graph> {
    let bytes = std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    let filename = path.file_name().map(|name| name.to_string_lossy().into_owned());
    let options = ImportOptions { filename, ..ImportOptions::default() };
    Ok(import(bytes, &options, &Limits::default(), &Stop::default())?.built.graph)
}

pub fn independent(p: f64, q: f64) -> AnswerModel {
    AnswerModel::fixed(p, q, AnswerMode::Independent)
}

/// One spread, with the keys and the seed that all games on it share.
pub struct Trial {
    pub spread: Spread,
    pub keys: OracleKeys,
    pub seed: u64,
}

pub struct Game {
    pub detected: bool,
    pub answers: Vec<Answer>,
    pub millis: f64,
}

impl Trial {
    pub fn new(outbreak: &Outbreak, seed: u64, index: u64) -> Result<Self> {
        Ok(Self {
            spread: outbreak.spread(seed, index)?,
            keys: OracleKeys::new(seed, index),
            seed: derive(seed, index, Purpose::Strategy),
        })
    }

    pub fn oracle(&self, model: AnswerModel, budget: u64) -> Oracle<'_> {
        Oracle::new(&self.spread.snapshot, &self.spread.truth, model, self.keys, budget).resumed(0)
    }

    pub fn play(&self, strategy: &StrategySpec, model: AnswerModel, budget: u64) -> Result<Game> {
        let (snapshot, mut oracle) = (&self.spread.snapshot, self.oracle(model, budget));
        let (found, millis) =
            timed(|| estimate(strategy, snapshot, &mut oracle, &[], self.seed, &Stop::default()));
        let detected = found?.node == self.spread.truth.source();
        Ok(Game { detected, answers: oracle.into_transcript(), millis })
    }
}

/// The result, and the milliseconds of CPU that it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = ProcessTime::now();
    let result = work();
    (result, start.elapsed().as_secs_f64() * 1e3)
}

#[derive(Default)]
pub struct Mean {
    sum: f64,
    count: f64,
}

impl Mean {
    pub fn add(&mut self, value: impl Into<f64>) {
        self.sum += value.into();
        self.count += 1.0;
    }

    pub fn get(&self) -> f64 {
        self.sum / self.count
    }

    /// A share of successes with its standard error.
    pub fn share(&self) -> String {
        let share = self.get();
        format!("{share:.3} ± {:.3}", (share * (1.0 - share) / self.count).sqrt())
    }
}
