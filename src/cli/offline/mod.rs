//! The commands that need no server.

mod execute;
mod files;
mod investigate;
mod plan;
mod print;
mod run;

use whotold_core::error::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Rank the suspects of a real case from its spreadsheets, and write a report
    Investigate(Box<investigate::Investigate>),
    /// Run a Monte Carlo job, or all figures of the paper, and write CSV and SVG files
    Run(run::Run),
    /// Find how many questions each strategy needs for a target detection rate
    Plan(plan::Plan),
}

impl Command {
    pub fn execute(self) -> Result<()> {
        match self {
            Self::Investigate(investigate) => investigate.execute(),
            Self::Run(run) => run.execute(),
            Self::Plan(plan) => plan.execute(),
        }
    }
}
