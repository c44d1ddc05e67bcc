//! The arguments of the commands that work with code files.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use ga_codes::DEFAULT_WORK_LIMIT;
use ga_codes::constraint::Constraint;
use ga_codes::file::Format;

use crate::failure::Failure;
use crate::names::one_of;

/// A code from a file, or from its codewords.
#[derive(Args)]
#[group(required = true, multiple = false)]
pub(super) struct CodeArgs {
    /// The code file, in TOML, JSON, CSV or TSV; - is standard input
    pub(super) code: Option<PathBuf>,
    /// Instead of a file, the codewords of the symbols a, b, c and so on, as in 0,01,10
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true)]
    pub(super) words: Option<String>,
}

#[derive(Args)]
pub(super) struct OutputArgs {
    /// Write here, replacing what is there [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    pub(super) output: Option<PathBuf>,
    /// Replace OUT even if it is read-only, and do not ask at a terminal
    #[arg(short, long)]
    pub(super) force: bool,
}

/// Where a code file goes.
#[derive(Args)]
pub(super) struct SaveArgs {
    #[command(flatten)]
    pub(super) output: OutputArgs,
    /// The format [default: by the name of OUT, or else toml]
    #[arg(long, value_name = "FORMAT", value_parser = one_of::<Format>(Format::NAMES))]
    pub(super) to: Option<Format>,
}

#[derive(Args)]
#[command(next_help_heading = "Constraint")]
pub(super) struct ConstraintArgs {
    /// At least D zeros between ones, and at most K in a row; K may be inf
    #[arg(long, value_name = "D,K")]
    rll: Option<String>,
    /// No letter more than N times in a row
    #[arg(long, value_name = "N")]
    max_run: Option<String>,
    /// None of these words, as in 101,0000
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true)]
    forbid: Vec<String>,
    /// The running sum stays within ±N; in DNA, G and C count +1, and A and T -1
    #[arg(long, value_name = "N")]
    balance: Option<String>,
}

impl ConstraintArgs {
    /// The constraint, unless no option is given.
    pub(super) fn read(&self) -> Result<Option<Constraint>, Failure> {
        let mut constraint = Constraint::default();
        let options = [
            ("rll", self.rll.as_slice()),
            ("max-run", self.max_run.as_slice()),
            ("forbid", &self.forbid),
            ("balance", self.balance.as_slice()),
        ];
        for (option, values) in options {
            let mut set = values.iter().map(|value| constraint.set(option, value));
            set.try_for_each(|set| set.map_err(Failure::usage))?;
        }
        Ok((constraint != Constraint::default()).then_some(constraint))
    }
}

#[derive(Args)]
#[command(
    after_help = "Exit status: 0 injective; 1 not injective, or undecided; 2 invalid file. \
    With a constraint, 0 means that the code keeps it, and is injective or has look-ahead."
)]
pub(crate) struct CheckArgs {
    #[command(flatten)]
    pub(super) code: CodeArgs,
    /// Codewords have a gap between them, so they only have to differ: a space, or GAP
    #[arg(long, value_name = "GAP", num_args = 0..=1, require_equals = true, default_missing_value = " ")]
    pub(super) gaps: Option<String>,
    /// Print the verdict as JSON
    #[arg(long)]
    pub(super) json: bool,
    /// Answer "undecided" after this many steps
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_WORK_LIMIT)]
    pub(super) work_limit: u64,
    #[command(flatten)]
    pub(super) constraint: ConstraintArgs,
}

#[derive(Args)]
pub(crate) struct AnalyzeArgs {
    #[command(flatten)]
    pub(super) code: CodeArgs,
    /// Also measure the code on the messages in TEXT, one a line
    #[arg(long, value_name = "TEXT")]
    pub(super) source: Option<PathBuf>,
    /// Read the source as one binary file, as encode --bytes does
    #[arg(long, requires = "source")]
    pub(super) bytes: bool,
    /// Print the figures as JSON
    #[arg(long)]
    pub(super) json: bool,
    /// Call a figure "undecided" after this many steps
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_WORK_LIMIT)]
    pub(super) work_limit: u64,
}

#[derive(Args)]
pub(crate) struct CodingArgs {
    /// The code file, in TOML, JSON, CSV or TSV; left out with --words
    #[arg(required_unless_present = "words")]
    pub(super) code: Option<PathBuf>,
    /// The file to read [default: standard input]
    #[arg(conflicts_with = "words")]
    pub(super) file: Option<PathBuf>,
    /// Instead of a code file, the codewords of the symbols a, b, c and so on, as in 0,01,10
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true)]
    pub(super) words: Option<String>,
    /// Codewords have a gap between them: a space, or GAP
    #[arg(long, value_name = "GAP", num_args = 0..=1, require_equals = true, default_missing_value = " ")]
    pub(super) gaps: Option<String>,
    /// The message is a binary file; each symbol's name is its bits, as in 10, 0010 or 0x4a
    #[arg(long, conflicts_with = "gaps")]
    pub(super) bytes: bool,
    /// The encoding has eight letters to a byte
    #[arg(long, requires = "bytes")]
    pub(super) packed: bool,
    /// Only the encoding's bits and padding, for other people's coders
    #[arg(long, requires = "packed")]
    pub(super) raw: bool,
    #[command(flatten)]
    pub(super) output: OutputArgs,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Picture {
    Dot,
    Svg,
}

#[derive(Args)]
pub(crate) struct DrawArgs {
    #[command(flatten)]
    pub(super) code: CodeArgs,
    #[command(flatten)]
    pub(super) output: OutputArgs,
    /// The format [default: by the name of OUT, or else dot]
    #[arg(long, value_name = "FORMAT")]
    pub(super) to: Option<Picture>,
    /// Draw an edge for each transition, and mark no collision
    #[arg(long)]
    pub(super) every_edge: bool,
}

#[derive(Args)]
pub(crate) struct ConvertArgs {
    #[command(flatten)]
    pub(super) code: CodeArgs,
    #[command(flatten)]
    pub(super) save: SaveArgs,
}

#[derive(Args)]
pub(crate) struct ExampleArgs {
    /// The code to print [default: list them]
    pub(super) name: Option<String>,
    #[command(flatten)]
    pub(super) save: SaveArgs,
}

#[derive(Args)]
pub(crate) struct LearnArgs {
    /// The sample messages, one a line [default: standard input]
    pub(super) text: Option<PathBuf>,
    /// How many symbols before it a codeword depends on
    #[arg(long, value_name = "N")]
    pub(super) order: usize,
    /// Take as symbols the names that SEP joins, not single characters
    #[arg(long, value_name = "SEP", allow_hyphen_values = true)]
    pub(super) separator: Option<String>,
    /// Give every symbol a codeword in every context, so that the code takes unseen messages
    #[arg(long)]
    pub(super) fill: bool,
    /// Fill, and add these symbols to those of the text; write them as a message
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    pub(super) alphabet: Option<String>,
    #[command(flatten)]
    pub(super) save: SaveArgs,
}
