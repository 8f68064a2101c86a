//! The command line.

mod offline;

use std::process::ExitCode;

use clap::Parser;

/// Finds who started a rumor by questioning people who may lie.
#[derive(Parser)]
#[command(version)]
struct Cli {
    #[command(subcommand)]
    command: offline::Command,
}

/// Runs the `whotold` command with this process's arguments.
pub fn main() -> ExitCode {
    match Cli::parse().command.execute() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
