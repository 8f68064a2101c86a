//! Measures the posterior and `adaptive`, and prints the tables of `docs/posterior.md`,
//! `docs/adaptive.md` and `docs/experiments.md`.
//!
//! `cargo bench --no-default-features --bench accuracy -- [SECTION]...` marks each row that misses
//! its goal. With `--strict` it then fails.

mod cost;
mod detection;
mod ranking;
mod repetitions;
mod rivals;
mod setting;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Section {
    /// Detection and CPU time of `adaptive` at the goal budgets.
    Targets,
    /// `adaptive` against the paper's strategies on simulated spreads.
    Grid,
    /// The same on recorded cascades.
    Cascades,
    /// The posterior's top 10 and its calibration with no questions.
    Top10,
    /// The posterior's calibration after questions.
    Calibration,
    /// The time of one piece of advice.
    Advice,
    /// How time grows with the snapshot.
    Scaling,
    /// `repetitions: "auto"` against the best fixed count.
    Repetitions,
}

#[derive(Parser)]
struct Options {
    /// The sections to run. The default is all.
    sections: Vec<Section>,
    /// The directory that holds `graphs/` and `cascades/`.
    #[arg(long, default_value = "data")]
    data: PathBuf,
    #[arg(long, default_value_t = 20_261_221)]
    seed: u64,
    /// Keeps only the rows of these graphs.
    #[arg(long, value_delimiter = ',')]
    graphs: Vec<setting::Family>,
    /// Multiplies every count of trials.
    #[arg(long, default_value_t = 1.0)]
    scale: f64,
    /// Fails if a goal is missed.
    #[arg(long)]
    strict: bool,
    /// Passed by `cargo bench`. Without it, as under `cargo test`, nothing runs.
    #[arg(long, hide = true)]
    bench: bool,
}

impl Options {
    fn wants(&self, family: setting::Family) -> bool {
        self.graphs.is_empty() || self.graphs.contains(&family)
    }

    fn trials(&self, usual: u64) -> u64 {
        ((usual as f64 * self.scale) as u64).max(1)
    }
}

/// Prints a Markdown table row by row, and remembers whether all its goals were met.
struct Table {
    met: bool,
}

impl Table {
    fn new(title: &str, columns: &str) -> Self {
        let rule = "|---".repeat(columns.split('|').count());
        println!("\n## {title}\n\n| {columns} |\n{rule}|");
        Self { met: true }
    }

    fn row(&mut self, cells: &str, met: bool) {
        println!("| {cells} |{}", if met { "" } else { " MISSED" });
        self.met &= met;
    }
}

fn main() -> Result<ExitCode> {
    let options = Options::parse();
    let mut met = true;
    let wanted = |section: &&Section| {
        options.bench && (options.sections.is_empty() || options.sections.contains(section))
    };
    for section in Section::value_variants().iter().filter(wanted) {
        met &= match section {
            Section::Targets => detection::targets(&options)?,
            Section::Grid => rivals::grid(&options)?,
            Section::Cascades => rivals::cascades(&options)?,
            Section::Top10 => ranking::top10(&options)?,
            Section::Calibration => ranking::calibration(&options)?,
            Section::Advice => cost::advice_time(&options)?,
            Section::Scaling => cost::scaling(&options)?,
            Section::Repetitions => repetitions::run(&options)?,
        };
    }
    Ok(if met || !options.strict { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
