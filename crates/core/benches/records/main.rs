//! How well the posterior does on spreads that are not the paper's, and on real records.
//!
//!     cargo bench -p whotold-core --bench records -- [SECTION]... [NAME=VALUE]...
//!
//! The sections are `sir`, `worlds`, `dated`, `calibration`, `outbreaks`, `advice` and `large`. The
//! settings are `data` (the folder of public data sets), `trials`, `seed`, `effort`, and `only`,
//! which keeps the rows whose names contain it.

mod advice;
mod outbreaks;
mod record;
mod sir;
mod synthetic;
mod tally;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/core/world.rs"]
mod world;

use std::path::PathBuf;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
type Section = fn(&Options) -> Result<()>;

const SECTIONS: [(&str, Section); 7] = [
    ("sir", sir::run),
    ("worlds", synthetic::worlds),
    ("dated", synthetic::dated),
    ("calibration", synthetic::calibration),
    ("outbreaks", outbreaks::run),
    ("advice", advice::run),
    ("large", synthetic::large),
];

pub struct Options {
    data: Option<PathBuf>,
    trials: Option<u64>,
    seed: u64,
    effort: f64,
    only: String,
}

impl Options {
    fn wants(&self, row: &str) -> bool {
        self.only.split('+').any(|part| row.contains(part))
    }

    /// A public data set, or `None` with a remark if no folder was given.
    fn file(&self, name: &str) -> Option<PathBuf> {
        if self.data.is_none() {
            println!("Skipped {name}: give data=FOLDER.");
        }
        self.data.as_ref().map(|folder| folder.join(name))
    }
}

fn main() -> Result<()> {
    let mut options =
        Options { data: None, trials: None, seed: 1, effort: 1.0, only: String::new() };
    let mut chosen = Vec::new();
    for argument in std::env::args().skip(1).filter(|argument| argument != "--bench") {
        match argument.split_once('=') {
            Some(("data", folder)) => options.data = Some(folder.into()),
            Some(("trials", count)) => options.trials = Some(count.parse()?),
            Some(("seed", seed)) => options.seed = seed.parse()?,
            Some(("effort", effort)) => options.effort = effort.parse()?,
            Some(("only", part)) => options.only = part.to_owned(),
            _ => chosen.push(
                *SECTIONS
                    .iter()
                    .find(|known| known.0 == argument)
                    .ok_or(format!("{argument} is no section or setting"))?,
            ),
        }
    }
    for (name, run) in if chosen.is_empty() { SECTIONS.to_vec() } else { chosen } {
        println!("\n## {name}\n");
        run(&options)?;
    }
    Ok(())
}
