//! The command line.

#[cfg(feature = "server")]
mod keys;
#[cfg(feature = "server")]
mod log;
mod offline;
#[cfg(feature = "server")]
mod server;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use whotold_core::error::Result;

/// Finds who started a rumor by questioning people who may lie.
#[derive(Parser)]
#[command(version)]
#[cfg_attr(feature = "server", command(after_help = "Without a command, whotold serves."))]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[cfg(feature = "server")]
    #[command(flatten)]
    settings: server::Settings,
}

#[derive(Subcommand)]
enum Command {
    /// Serve the API and the web app, and run jobs (the default)
    #[cfg(feature = "server")]
    Serve(server::Settings),
    /// Run jobs from a shared database, without serving
    #[cfg(feature = "server")]
    Worker(server::Settings),
    /// Create, list and revoke API keys
    #[cfg(feature = "server")]
    Keys(keys::Keys),
    /// Print the OpenAPI document
    #[cfg(feature = "server")]
    Openapi,
    #[command(flatten)]
    Offline(offline::Command),
}

impl Cli {
    #[cfg(feature = "server")]
    fn execute(self) -> Result<()> {
        match self.command {
            None => server::serve(self.settings),
            Some(Command::Serve(settings)) => server::serve(settings.or(self.settings)),
            Some(Command::Worker(settings)) => server::work(settings.or(self.settings)),
            Some(Command::Keys(keys)) => keys.execute(self.settings.storage),
            Some(Command::Openapi) => print(&crate::http::openapi::yaml()?),
            Some(Command::Offline(command)) => command.execute(),
        }
    }

    #[cfg(not(feature = "server"))]
    fn execute(self) -> Result<()> {
        match self.command {
            Some(Command::Offline(command)) => command.execute(),
            None => {
                Err(whotold_core::error::Error::invalid("this build has no server; see --help"))
            }
        }
    }
}

/// Unlike `print!`, does not panic when standard output is closed.
#[cfg(feature = "server")]
fn print(text: &str) -> Result<()> {
    use std::io::Write;
    std::io::stdout().write_all(text.as_bytes()).map_err(whotold_core::error::Error::internal)
}

/// Runs the `whotold` command with this process's arguments.
pub fn main() -> ExitCode {
    match Cli::parse().execute() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
