//! The options that define a convolutional code.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, ValueEnum};
use ga_codes::conv::{Bits, BuildError, Code, Standard, Tail};

use crate::failure::Failure;

#[derive(clap::Args)]
#[command(next_help_heading = "The code")]
#[command(group(ArgGroup::new("generators").required(true)))]
pub(super) struct CodeArgs {
    /// Generators in octal, the top bit on the current input, as in the standards: 171,133
    #[arg(
        long,
        group = "generators",
        value_name = "OCTAL",
        value_delimiter = ','
    )]
    polys: Vec<String>,
    /// The constraint length for --polys: the memory plus 1 [default: the widest generator]
    #[arg(short = 'K', long, value_name = "K", conflicts_with_all = ["taps", "standard"])]
    constraint_length: Option<usize>,
    /// Generators as tuples of taps, the current input first: 011,101
    #[arg(long, group = "generators", value_name = "BITS", value_delimiter = ',')]
    taps: Vec<String>,
    /// A standard's code, with its tail and inverted outputs
    #[arg(long, group = "generators", value_name = "NAME", ignore_case = true)]
    #[arg(value_parser = standards())]
    standard: Option<Standard>,
    /// How an encoding ends [default: none, or the standard's]
    #[arg(long)]
    tail: Option<TailArg>,
    /// Invert these outputs, counted from 1
    #[arg(long, value_name = "OUTPUT", value_delimiter = ',')]
    invert: Vec<usize>,
    /// The initial registers, the most recent input first [default: zeros]
    #[arg(long, value_name = "BITS")]
    registers: Option<Bits>,
}

#[derive(Clone, Copy, ValueEnum)]
enum TailArg {
    /// Stop with the last message bit
    None,
    /// Flush the registers with zeros
    Zero,
    /// Start the registers with the end of the message
    Bite,
}

fn standards() -> impl TypedValueParser<Value = Standard> {
    PossibleValuesParser::new(Standard::ALL.iter().map(|standard| standard.name()))
        .try_map(|name| Standard::from_name(&name).ok_or("no such standard"))
}

impl CodeArgs {
    pub(super) fn build(self) -> Result<Code, Failure> {
        let mut code = self.generators().map_err(explain)?;
        if let Some(tail) = self.tail {
            let tail = match tail {
                TailArg::None => Tail::None,
                TailArg::Zero => Tail::Zero,
                TailArg::Bite => Tail::Bite,
            };
            code = code.with_tail(tail).map_err(explain)?;
        }
        if !self.invert.is_empty() {
            let indices = self.invert.iter().map(|output| output.wrapping_sub(1));
            code = code.with_inverted(indices).map_err(explain)?;
        }
        if let Some(registers) = self.registers {
            code = code.with_registers(registers).map_err(explain)?;
        }
        Ok(code)
    }

    fn generators(&self) -> Result<Code, BuildError> {
        let polys = self.polys.iter().map(|text| text.trim());
        match (self.standard, self.constraint_length) {
            (Some(standard), _) => Ok(standard.code()),
            (_, Some(length)) => Code::from_octal_with_length(polys, length),
            _ if self.taps.is_empty() => Code::from_octal(polys),
            _ => Code::from_taps(self.taps.iter().map(|text| text.trim())),
        }
    }
}

/// The library's message, in the command's terms: it counts from 1, and has two notations.
fn explain(error: BuildError) -> Failure {
    Failure::usage(match error {
        BuildError::NoSuchOutput { index, outputs } => format!(
            "--invert {}: the outputs are numbered from 1 to {outputs}",
            index.wrapping_add(1)
        ),
        BuildError::EmptyGenerator { index } => format!("generator {} is empty", index + 1),
        BuildError::UnequalTaps {
            index,
            len,
            expected,
        } => format!(
            "generator {} has {len} taps, but the first has {expected}; write all with m + 1",
            index + 1
        ),
        BuildError::NotBinary { .. } => format!("{error}; for octal, use --polys"),
        _ => error.to_string(),
    })
}
