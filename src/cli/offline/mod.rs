//! The commands that need no server.

use crate::error::Result;

#[derive(clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn execute(self) -> Result<()> {
        match self {}
    }
}
