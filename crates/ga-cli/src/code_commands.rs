//! The commands of the feature `codes`: all but those that compress.

use crate::failure::Failure;
use crate::{cipher, codes, conv};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Write the optimal order-N code for the lines of a text, as a code file
    Learn(codes::LearnArgs),
    /// Build a code that keeps a constraint on runs, words or balance
    Design(codes::DesignArgs),
    /// Decide whether a code is injective, and whether it keeps a constraint
    Check(codes::CheckArgs),
    /// Work out a code's rate, runs, running sum and recovery from errors
    Analyze(codes::AnalyzeArgs),
    /// Encode one message a line, or a binary file, with a code file
    Encode(codes::CodingArgs),
    /// Decode one encoding a line, or a binary file, with a code file
    Decode(codes::CodingArgs),
    /// Draw a code's machine as SVG or Graphviz DOT
    Draw(codes::DrawArgs),
    /// Write a code as TOML, JSON, CSV or TSV
    Convert(codes::ConvertArgs),
    /// Write a code's encoder and decoder as C or Verilog
    Export(codes::ExportArgs),
    /// List the built-in codes, or print one as a code file
    Example(codes::ExampleArgs),
    /// Encode, decode, correct and analyse convolutional codes
    Conv(Box<conv::Args>),
    /// Run and break a convolutional cipher, which is linear and protects nothing
    Cipher(cipher::Args),
}

impl Command {
    pub(crate) fn run(self) -> Result<(), Failure> {
        match self {
            Self::Learn(args) => codes::learn(args),
            Self::Design(args) => codes::design(args),
            Self::Check(args) => codes::check(args),
            Self::Analyze(args) => codes::analyze(args),
            Self::Encode(args) => codes::encode(args),
            Self::Decode(args) => codes::decode(args),
            Self::Draw(args) => codes::draw(args),
            Self::Convert(args) => codes::convert(args),
            Self::Export(args) => codes::export(args),
            Self::Example(args) => codes::example(args),
            Self::Conv(args) => conv::run(*args),
            Self::Cipher(args) => cipher::run(args),
        }
    }
}
