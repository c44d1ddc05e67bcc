//! The options that define a convolutional code.

use clap::ArgGroup;
use ga_codes::conv::{Bits, BuildError, Code, NumericGenerators, Standard, Tail};

use super::hints;
use crate::failure::{Failure, warn};
use crate::names::one_of;

#[derive(clap::Args)]
#[command(next_help_heading = "The code")]
#[command(group(ArgGroup::new("generators").required(true)))]
pub(super) struct CodeArgs {
    /// Generators in octal, the top bit on the current input, as in the standards: 171,133
    #[arg(
        long,
        group = "generators",
        value_name = "OCTAL",
        value_delimiter = ',',
        allow_hyphen_values = true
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
    #[arg(value_parser = one_of::<Standard>(Standard::NAMES))]
    standard: Option<Standard>,
    /// Make the code recursive, as MATLAB's poly2trellis(K, polys, feedback) does
    #[arg(long, value_name = "OCTAL")]
    feedback: Option<String>,
    /// How an encoding ends: with the last message bit (none), with zeros that flush the registers
    /// (zero), or in the state that it started from (bite) [default: none, or the standard's]
    #[arg(long, ignore_case = true)]
    #[arg(value_parser = one_of::<Tail>(Tail::NAMES))]
    tail: Option<Tail>,
    /// Invert these outputs, counted from 1
    #[arg(long, value_name = "OUTPUT", value_delimiter = ',')]
    invert: Vec<usize>,
    /// Invert each output that has a 1 here, in the order of the generators: 01
    #[arg(long, value_name = "BITS", conflicts_with = "invert")]
    invert_mask: Option<Bits>,
    /// The initial registers, the most recent input first [default: zeros]
    #[arg(long, value_name = "BITS")]
    registers: Option<Bits>,
    /// Send only some outputs: a row for each generator, in which 1 keeps the bit: 110,101. Or
    /// MATLAB's vector: 111001
    #[arg(long, value_name = "BITS", value_delimiter = ',')]
    puncture: Vec<String>,
    /// Puncture with a standard's own pattern for this rate: 3/4
    #[arg(long, value_name = "RATE", conflicts_with = "puncture")]
    rate: Option<String>,
}

impl CodeArgs {
    pub(super) fn build(self) -> Result<Code, Failure> {
        let mut code = self.generators()?;
        if let Some(rate) = &self.rate {
            code = at_rate(code, self.standard, rate.trim())?;
        }
        if !self.puncture.is_empty() {
            let rows = self.puncture.iter().map(|row| row.trim());
            code = code.with_puncture(rows).map_err(explain)?;
        }
        if let Some(feedback) = &self.feedback {
            code = code.with_feedback(feedback.trim()).map_err(explain)?;
        }
        if let Some(tail) = self.tail {
            code = code.with_tail(tail).map_err(explain)?;
        }
        if let Some(mask) = self.invert_mask {
            code = code.with_invert_mask(mask).map_err(explain)?;
        } else if !self.invert.is_empty() {
            let indices = self.invert.iter().map(|output| output.wrapping_sub(1));
            code = code.with_inverted(indices).map_err(explain)?;
        } else if let Some(warning) = self.standard.and_then(|it| it.puncture_warning(&code)) {
            warn(warning);
        }
        if let Some(registers) = self.registers {
            code = code.with_registers(registers).map_err(explain)?;
        }
        Ok(code)
    }

    fn generators(&self) -> Result<Code, Failure> {
        if let Some(standard) = self.standard {
            return Ok(standard.code());
        }
        if !self.taps.is_empty() {
            return Code::from_taps(self.taps.iter().map(|text| text.trim())).map_err(explain);
        }
        let polys: Vec<&str> = self.polys.iter().map(|text| text.trim()).collect();
        let built = match self.constraint_length {
            Some(length) => Code::from_octal_with_length(&polys, length),
            None => Code::from_octal(&polys),
        };
        let taps = NumericGenerators::look_binary(&polys)
            .then(|| format!("for binary, use --taps {}", polys.join(",")));
        match (built, taps) {
            (Ok(code), Some(taps)) if self.constraint_length.is_none() => {
                let length = code.constraint_length();
                warn(format_args!("--polys is octal, so K = {length}; {taps}"));
                Ok(code)
            }
            (Err(error @ BuildError::TooWide { .. }), Some(taps)) => {
                Err(Failure::usage(format!("{error}; {taps}")))
            }
            (Err(error @ BuildError::NotOctal { .. }), _) => Err(match hints::respell(&polys) {
                Some(hint) => Failure::usage(format!("{error}\n{hint}")),
                None => explain(error),
            }),
            (built, _) => built.map_err(explain),
        }
    }
}

/// Without a `standard`, the pattern is that of the first one with the same generators.
fn at_rate(code: Code, standard: Option<Standard>, rate: &str) -> Result<Code, Failure> {
    let mut all = Standard::all().iter().copied();
    let owner = standard.or_else(|| all.find(|other| other.code().taps() == code.taps()));
    let owner = owner.ok_or_else(|| {
        Failure::usage("--rate needs a standard's generators; for others, use --puncture")
    })?;
    let punctured = owner.code_at_rate(rate).ok_or_else(|| {
        let (name, rates) = (owner.name(), owner.rates().collect::<Vec<_>>().join(", "));
        Failure::usage(format!(
            "--rate {rate}: {name} has {rates}; for others, use --puncture"
        ))
    })?;
    match (standard, punctured.puncture()) {
        (Some(_), _) => Ok(punctured),
        (None, Some(rows)) => code
            .with_puncture(rows.iter().map(Bits::to_string))
            .map_err(explain),
        (None, None) => Ok(code),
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
        BuildError::UnequalPunctureRows {
            index,
            len,
            expected,
            ..
        } => format!(
            "--puncture: row {} has {len} bits, but the first has {expected}",
            index + 1
        ),
        BuildError::EmptyPunctureColumn { index, .. } => format!(
            "--puncture: column {} sends no bit; every step must send one",
            index + 1
        ),
        BuildError::PunctureRows { .. } => format!("{error}, with commas between, as in 110,101"),
        BuildError::NotBinary { .. } => format!("{error}; for octal, use --polys"),
        _ => error.to_string(),
    })
}
