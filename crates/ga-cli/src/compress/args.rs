//! The arguments of `compress` and `decompress`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::thread;

use clap::{Arg, ArgAction, ArgMatches, Command, ValueEnum, value_parser};
use ga_codes::compress::{Codec, Level, Options};

#[derive(clap::Args)]
#[command(args_override_self = true)]
pub(crate) struct CompressArgs {
    #[command(flatten)]
    pub(super) files: Files,
    #[command(flatten)]
    level: LevelFlags,
    /// The kind of code; adaptive learns one for each block, and alone has levels
    #[arg(long, value_enum, default_value = "adaptive")]
    codec: CodecName,
    /// Decompress instead, as `tar -I` asks
    #[arg(short, long)]
    pub(super) decompress: bool,
}

impl CompressArgs {
    pub(super) fn options(&self) -> Options {
        Options::from(self.level.0).with_codec(match self.codec {
            CodecName::Adaptive => Codec::Adaptive,
            CodecName::Huffman => Codec::Huffman,
            CodecName::Lz78 => Codec::Lz78,
        })
    }
}

#[derive(clap::Args)]
#[command(args_override_self = true)]
pub(crate) struct DecompressArgs {
    #[command(flatten)]
    pub(super) files: Files,
    /// Check the files, and write nothing
    #[arg(short, long, conflicts_with_all = ["output", "remove"])]
    pub(super) test: bool,
}

/// What the two commands share.
#[derive(clap::Args)]
pub(super) struct Files {
    /// The files to read; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    pub(super) inputs: Vec<PathBuf>,
    /// Write to OUT (for one FILE only)
    #[arg(short, long, value_name = "OUT")]
    pub(super) output: Option<PathBuf>,
    /// Write to standard output
    #[arg(short = 'c', long, conflicts_with_all = ["output", "remove"])]
    pub(super) stdout: bool,
    /// Overwrite files, and allow compressed data on a terminal
    #[arg(short, long)]
    pub(super) force: bool,
    /// Use up to N threads, or with 0 one for each core; the output is the same
    #[arg(short = 'T', long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = value_parser!(u16).range(..=1024))]
    threads: u16,
    /// Keep FILE (the default)
    #[arg(short, long, overrides_with = "remove")]
    keep: bool,
    /// Remove FILE once its output is safely on the disk
    #[arg(long = "rm")]
    pub(super) remove: bool,
    /// Show no progress bar
    #[arg(short, long, overrides_with = "verbose")]
    pub(super) quiet: bool,
    /// Report each file's sizes
    #[arg(short, long)]
    pub(super) verbose: bool,
}

impl Files {
    pub(super) fn threads(&self) -> NonZeroUsize {
        NonZeroUsize::new(self.threads.into())
            .unwrap_or_else(|| thread::available_parallelism().unwrap_or(NonZeroUsize::MIN))
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum CodecName {
    Adaptive,
    Huffman,
    Lz78,
}

/// `-1` to `-9`, of which the last one given counts.
struct LevelFlags(Level);

const DIGITS: [&str; 9] = ["1", "2", "3", "4", "5", "6", "7", "8", "9"];

impl clap::Args for LevelFlags {
    fn augment_args(command: Command) -> Command {
        command.args(DIGITS.into_iter().zip('1'..).map(|(id, digit)| {
            let flag = Arg::new(id).short(digit).action(ArgAction::SetTrue);
            let flag = flag.overrides_with_all(DIGITS);
            match digit {
                '1' => flag.long("fast").help("Compress fastest (also -2 and -3)"),
                '6' => flag.help("Balance size and speed (the default; also -4, -5 and -7)"),
                '9' => flag.long("best").help("Compress smallest (also -8)"),
                _ => flag.hide(true),
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for LevelFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(
            match DIGITS.into_iter().find(|id| matches.get_flag(id)) {
                Some("1" | "2" | "3") => Level::Fast,
                Some("8" | "9") => Level::Best,
                _ => Level::Default,
            },
        ))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;
    use crate::{Cli, Command};

    fn options(flags: &str) -> Options {
        let words = ["gacodes", "compress"]
            .into_iter()
            .chain(flags.split_whitespace());
        match Cli::parse_from(words).command {
            Command::Compress(args) => args.options(),
            _ => panic!("parsed as another command"),
        }
    }

    #[test]
    fn digits_take_the_nearest_level_and_the_last_one_counts() {
        let cases: [(Level, &[&str]); 3] = [
            (Level::Fast, &["-1", "-2", "-3", "--fast", "-9 -1", "-c1"]),
            (Level::Default, &["", "-4", "-5", "-6", "-7", "--best -6"]),
            (Level::Best, &["-8", "-9", "--best", "-9 -9", "-19"]),
        ];
        for (level, spellings) in cases {
            for flags in spellings {
                assert_eq!(options(flags), level.into(), "{flags}");
            }
        }
    }
}
