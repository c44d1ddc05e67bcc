//! The `gacodes` command: arguments and I/O over the `ga-codes` library.

#![forbid(unsafe_code)]
// Some ways to read and write serve only the commands for codes.
#![cfg_attr(not(feature = "codes"), allow(dead_code))]

#[cfg(feature = "codes")]
mod cipher;
#[cfg(feature = "codes")]
mod code_commands;
#[cfg(feature = "codes")]
mod codes;
mod compare;
mod completions;
mod compress;
#[cfg(feature = "codes")]
mod conv;
mod failure;
mod formats;
mod input;
mod names;
mod output;
mod progress;
mod stdio;
mod strings;
mod version;

use std::env;
use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};

use crate::failure::Failure;

/// Compress with, check and run codes whose codewords depend on context.
#[derive(Parser)]
#[command(name = "gacodes", version, long_version = version::long())]
#[command(max_term_width = 80)]
#[command(after_help = "With options or piped data but no command, the command is compress.")]
enum Command {
    /// Compress FILE to FILE.gac, keeping FILE
    Compress(compress::CompressArgs),
    /// Decompress FILE.gac to FILE, whatever its codec
    Decompress(compress::Shared),
    /// Train a dictionary for small files or messages, which -D takes
    Train(compress::TrainArgs),
    /// Try every codec and level on each file
    Compare(compare::Args),
    #[cfg(feature = "codes")]
    #[command(flatten)]
    Codes(code_commands::Command),
    /// Pack lines into a column, in which each can be read alone
    Strings(strings::Args),
    /// Print a completion script for a shell
    Completions(completions::Args),
}

impl Command {
    fn run(self) -> Result<(), Failure> {
        match self {
            Self::Compress(args) => compress::compress(args),
            Self::Decompress(args) => compress::decompress(args),
            Self::Train(args) => compress::train(args),
            Self::Compare(args) => compare::run(args),
            #[cfg(feature = "codes")]
            Self::Codes(command) => command.run(),
            Self::Strings(args) => strings::run(args),
            Self::Completions(args) => completions::run(args, Self::command()),
        }
    }

    /// Parses a command line. `has_data` says that a pipe or a file is on standard input.
    fn read(mut words: Vec<OsString>, has_data: bool) -> Result<Self, Failure> {
        let cli = Self::command();
        compress::imply_compress(&cli, &mut words, has_data);
        compress::shorten_levels(&cli, &mut words);
        #[cfg(feature = "codes")]
        conv::put_action_first(&cli, &mut words);
        let matches = cli.try_get_matches_from(&words);
        let parsed = matches.and_then(|matches| Self::from_arg_matches(&matches));
        parsed.map_err(|error| match compress::explain(&words, &error) {
            Some(message) => Failure::Usage(message),
            None => error.exit(),
        })
    }
}

fn main() -> ExitCode {
    version::warn_of_unknown_isa();
    let command = Command::read(env::args_os().collect(), stdio::stdin_has_data());
    match command.and_then(Command::run) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            failure.report();
            ExitCode::from(failure.status())
        }
    }
}
