//! The `gacodes` command: arguments and I/O over the `ga-codes` library.

#![forbid(unsafe_code)]

mod completions;
mod failure;
mod input;
mod interrupt;
mod output;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::failure::Failure;

/// Compress with, check and run codes whose codewords depend on context.
#[derive(Parser)]
#[command(name = "gacodes", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print a completion script for a shell
    Completions(completions::Args),
}

impl Command {
    fn run(self) -> Result<(), Failure> {
        match self {
            Self::Completions(args) => completions::run(args),
        }
    }
}

fn main() -> ExitCode {
    match Cli::parse().command.run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            failure.report();
            ExitCode::from(failure.status())
        }
    }
}
