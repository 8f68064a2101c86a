//! The commands that need no server.

mod execute;
mod files;
mod investigate;
mod output;
mod plan;
mod print;
mod run;

use whotold_core::error::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Rank the suspects of a real case from its spreadsheets, and write a report
    Investigate(Box<investigate::Investigate>),
    /// Run Monte Carlo jobs, or all figures of the paper, and write their tables and figures
    Run(Box<run::Run>),
    /// Find how many questions each strategy needs for a target detection rate
    Plan(Box<plan::Plan>),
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
