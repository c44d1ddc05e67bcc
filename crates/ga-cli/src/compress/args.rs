//! The arguments of `compress` and `decompress`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::thread;

use clap::value_parser;
use ga_codes::compress::{Codec, Level, Options};

use super::array::ArrayFlags;
use super::names::Naming;
use crate::failure::Failure;
use crate::names::one_of;

/// The most threads that are used unasked. Each one holds blocks and tables of its own.
const DEFAULT_MAX_THREADS: NonZeroUsize = NonZeroUsize::new(4).unwrap();
/// The flags for a level, of which the last one given counts.
const LEVELS: [&str; 3] = ["fast", "balanced", "best"];

#[derive(clap::Args)]
#[command(args_override_self = true)]
pub(crate) struct CompressArgs {
    /// Compress fastest (-0 to -3, --fast=N)
    #[arg(short = '1', short_aliases = ['0', '2', '3'], long, overrides_with_all = LEVELS)]
    fast: bool,
    /// Balance size and speed (-4 to -7; the default)
    #[arg(short = '6', short_aliases = ['4', '5', '7'], overrides_with_all = LEVELS)]
    balanced: bool,
    /// Compress smallest (-8 and above)
    #[arg(short = '9', short_alias = '8', long, overrides_with_all = LEVELS)]
    best: bool,
    /// The method: auto picks the best for each block, and adaptive uses context codes alone;
    /// huffman and lz78 have no levels
    #[arg(long, default_value_t)]
    #[arg(value_parser = one_of::<Codec>(Codec::NAMES))]
    codec: Codec,
    /// Has no effect; zstd needs it above -19
    #[arg(long, hide = true)]
    ultra: bool,
    #[command(flatten)]
    pub(super) shared: Shared,
    #[command(flatten)]
    array: ArrayFlags,
}

impl CompressArgs {
    pub(super) fn options(&self) -> Result<Options, Failure> {
        let level = match (self.fast, self.best) {
            (true, _) => Level::Fast,
            (_, true) => Level::Best,
            _ => Level::Default,
        };
        let options = Options::from(level).with_codec(self.codec);
        if self.shared.dictionary.is_some() && self.codec != Codec::Auto {
            return Err(Failure::usage("-D works only with --codec auto"));
        }
        match (self.array.layout(), self.codec) {
            (None, _) => Ok(options),
            (Some(layout), Codec::Auto) => Ok(options.with_layout(layout)),
            _ => Err(Failure::usage("--type works only with --codec auto")),
        }
    }
}

/// What the two commands share. With `-d`, `-t` or `-l` they do the same, as gzip and gunzip do.
#[derive(clap::Args)]
#[command(args_override_self = true)]
pub(crate) struct Shared {
    /// The files to read; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    pub(super) inputs: Vec<PathBuf>,
    /// Write to OUT (for one FILE only)
    #[arg(short, long, value_name = "OUT")]
    pub(super) output: Option<PathBuf>,
    /// Write to standard output, and keep FILE
    #[arg(short = 'c', long, alias = "to-stdout", conflicts_with = "output")]
    pub(super) stdout: bool,
    /// Overwrite files, and allow compressed data on a terminal
    #[arg(short, long)]
    pub(super) force: bool,
    /// Use the dictionary DICT, which `gacodes train` makes; what is compressed with it needs it
    #[arg(short = 'D', long, value_name = "DICT")]
    pub(super) dictionary: Option<PathBuf>,
    /// Work on the files in each directory, and below; links are passed over
    #[arg(short, long)]
    pub(super) recursive: bool,
    /// Use up to N threads, or with 0 one for each core; the output is the same [default: one for
    /// each core, up to 4]
    #[arg(short = 'T', long, value_name = "N")]
    #[arg(value_parser = value_parser!(u16).range(..=1024))]
    threads: Option<u16>,
    /// The same as -T1
    #[arg(long, hide = true, overrides_with = "threads")]
    single_thread: bool,
    /// Keep FILE (the default)
    #[arg(short, long, overrides_with = "remove")]
    keep: bool,
    /// Remove FILE once its output is safely on the disk
    #[arg(long = "rm")]
    pub(super) remove: bool,
    /// Show no progress bar and no warnings
    #[arg(short, long, alias = "silent", overrides_with = "verbose")]
    quiet: bool,
    /// Show no progress bar
    #[arg(long, overrides_with = "progress")]
    no_progress: bool,
    /// Show the progress bar on a terminal, even with -q
    #[arg(long)]
    progress: bool,
    /// Report each file's sizes
    #[arg(short, long)]
    pub(super) verbose: bool,
    /// Has no effect; unlike gzip, we never store a name or a time
    #[arg(short, long, hide = true)]
    no_name: bool,
    /// Has no effect; there is always a checksum, and the threads settle how I/O is done
    #[arg(short = 'C', long, aliases = ["asyncio", "no-asyncio"], hide = true)]
    check: bool,
    /// Compress, under either command; of -z and -d, the last counts
    #[arg(short = 'z', long, overrides_with_all = ["decompress", "test", "list"])]
    pub(super) compress: bool,
    #[command(flatten)]
    pub(super) naming: Naming,
    #[command(flatten)]
    pub(super) reading: Reading,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading compressed files")]
pub(super) struct Reading {
    /// Decompress, under either command, as `tar -I` asks
    #[arg(short, long, alias = "uncompress")]
    pub(super) decompress: bool,
    /// Check the files, and write nothing
    #[arg(short, long, conflicts_with_all = ["output", "remove"])]
    pub(super) test: bool,
    /// List the files' sizes, without decoding them
    #[arg(short, long, conflicts_with_all = ["output", "remove", "test"])]
    pub(super) list: bool,
    /// Copy a file that is not compressed as it is
    #[arg(long)]
    pub(super) pass_through: bool,
    /// Write runs of zeros out, rather than leave holes in the file
    #[arg(long)]
    pub(super) no_sparse: bool,
    /// Undoes --no-sparse
    #[arg(long, hide = true, overrides_with = "no_sparse")]
    sparse: bool,
    /// Undoes --pass-through
    #[arg(long, hide = true, overrides_with = "pass_through")]
    no_pass_through: bool,
}

impl Shared {
    pub(super) fn threads(&self) -> NonZeroUsize {
        let cores = || thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        match self.threads {
            Some(threads) => NonZeroUsize::new(threads.into()).unwrap_or_else(cores),
            None if self.single_thread => NonZeroUsize::MIN,
            None => cores().min(DEFAULT_MAX_THREADS),
        }
    }

    pub(super) fn shows_progress(&self) -> bool {
        self.progress || !(self.quiet || self.no_progress)
    }

    pub(super) fn warn(&self, message: std::fmt::Arguments) {
        if !self.quiet {
            crate::failure::warn(message);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Command;

    fn parse(flags: &str) -> CompressArgs {
        let line = format!("gacodes compress {flags}");
        let words = line.split_whitespace().map(Into::into);
        match Command::read(words.collect(), false).unwrap() {
            Command::Compress(args) => args,
            _ => panic!("parsed as another command"),
        }
    }

    #[test]
    fn a_number_takes_the_nearest_level_and_the_last_one_counts() {
        let cases = [
            (
                Level::Fast,
                "-0,-1,-3,-01,--fast,--fast=30,-9 -1,-c1,-1 -1,-1c1,-11 -2",
            ),
            (Level::Default, ",-4,-5,-6,-7,--best -6,-T11,-o11,-- -11"),
            (Level::Best, "-8,-9,--best,-9 -9,-10,-11,-19,--ultra -22"),
            (Level::Best, "-c12,-15c,-11T2,-9n,-99999999999999999999999"),
        ];
        for (level, spellings) in cases {
            for flags in spellings.split(',') {
                assert_eq!(parse(flags).options().unwrap(), level.into(), "{flags}");
            }
        }
    }

    #[test]
    fn digits_in_values_and_names_are_left_alone() {
        let shared = parse("-19T16 -o2024 11 -- -11").shared;
        assert_eq!(shared.threads().get(), 16);
        assert_eq!(shared.output, Some("2024".into()));
        assert_eq!(shared.inputs, ["11", "-11"].map(PathBuf::from));
        for flags in ["-S -11", "--suffix -11", "-cS-11"] {
            assert_eq!(parse(flags).shared.naming.suffix, "-11");
        }
    }

    #[test]
    fn the_last_word_on_progress_counts() {
        for (flags, is_shown) in [
            ("", true),
            ("-q", false),
            ("--progress --no-progress", false),
            ("--no-progress --progress -q", true),
        ] {
            assert_eq!(parse(flags).shared.shows_progress(), is_shown, "{flags}");
        }
    }

    #[test]
    fn up_to_four_cores_are_used_unasked() {
        let cores = thread::available_parallelism().unwrap().get();
        let threads =
            ["", "-T0", "-T1", "--single-thread"].map(|flags| parse(flags).shared.threads().get());
        assert_eq!(threads, [cores.min(4), cores, 1, 1]);
    }
}
