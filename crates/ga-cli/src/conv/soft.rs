//! Reading soft values, and `gacodes conv decode --soft`.

use std::any::TypeId;
use std::io::Write;
use std::iter;

use clap::ValueEnum;
use ga_codes::conv::{Bits, Code, Correction, DecodeError, Doubt, Soft, SoftCorrector, Tail};

use super::stream::{self, Files};
use super::values::{self, Values};
use super::{correct, hints};
use crate::failure::{Failure, warn};
use crate::input::Input;
use crate::output::Output;

#[derive(clap::Args)]
#[group(skip)]
pub(super) struct SoftArgs {
    /// Correct from one value for each received bit. With --bits, the message is written as one
    /// line
    #[arg(long, value_name = "TYPE", ignore_case = true)]
    pub(super) soft: Option<SoftType>,
    /// The bit that a positive value stands for; GNU Radio's is 1 [default: 0]
    #[arg(long, value_name = "0|1", requires = "soft")]
    #[arg(value_parser = clap::value_parser!(u8).range(0..=1))]
    pub(super) positive: Option<u8>,
    /// The values are unsigned, from a sure 0 at 0 to a sure 1 at N
    #[arg(long, value_name = "N", requires = "soft")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    soft_max: Option<u32>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum SoftType {
    /// Little-endian log-likelihood ratios, positive for 0
    F32,
    /// The same in 64 bits
    F64,
    /// The same as signed bytes
    I8,
    /// The same as little-endian 16-bit integers
    I16,
    /// From a sure 0 at 0 to a sure 1 at 255, as in libfec
    U8,
    /// Log-likelihood ratios with spaces, commas or line ends between them
    Text,
    /// A NumPy file of real numbers
    Npy,
}

/// The values, as they arrive.
pub(super) type Pieces<'a, T> = &'a mut dyn Iterator<Item = Result<Vec<T>, Failure>>;

/// What is done with the values.
pub(super) trait Sink {
    type Outcome;

    /// Whether the input may end within a value.
    fn takes_truncated(&self) -> bool;

    fn take<T: Soft>(
        self,
        files: (&str, Output),
        pieces: Pieces<'_, T>,
    ) -> Result<Self::Outcome, Failure>;
}

impl SoftArgs {
    /// The code for which the values are positive for 0.
    pub(super) fn upright(&self, code: &Code) -> Code {
        match self.positive {
            Some(1) => code.complemented(),
            _ => code.clone(),
        }
    }

    /// Hands `sink` the values for a code with so many `outputs`.
    pub(super) fn run<S: Sink>(
        &self,
        kind: SoftType,
        outputs: usize,
        files: &Files,
        sink: S,
    ) -> Result<S::Outcome, Failure> {
        let (mut input, output) = files.open()?;
        let job = Job {
            args: self,
            name: input.name().to_owned(),
            output,
            sink,
        };
        let values = match kind {
            SoftType::F32 => return job.binary(input, f32::from_le_bytes),
            SoftType::F64 => return job.binary(input, f64::from_le_bytes),
            SoftType::I8 => return job.binary(input, i8::from_le_bytes),
            SoftType::I16 => return job.binary(input, i16::from_le_bytes),
            SoftType::U8 => return job.binary(input, u8::from_le_bytes),
            SoftType::Text => values::text(&input.read_all()?),
            SoftType::Npy => values::npy(&input.read_all()?, outputs),
        };
        match values.map_err(|reason| refuse(&job.name, reason))? {
            Values::Unsigned(values) => job.run(iter::once(Ok(values))),
            Values::Signed(values) => job.run(iter::once(Ok(values))),
            Values::Wide(values) => job.run(iter::once(Ok(values))),
        }
    }
}

struct Job<'a, S> {
    args: &'a SoftArgs,
    name: String,
    output: Output,
    sink: S,
}

impl<S: Sink> Job<'_, S> {
    fn binary<T: Soft, const SIZE: usize>(
        self,
        mut input: Input,
        parse: impl Fn([u8; SIZE]) -> T,
    ) -> Result<S::Outcome, Failure> {
        let may_be_truncated = self.sink.takes_truncated();
        let name = self.name.clone();
        let (mut chunk, mut unread) = (Vec::new(), Vec::new());
        let mut next = || {
            let bytes = stream::read(&mut input, &mut chunk)?;
            // A read may end within a value.
            unread.extend_from_slice(bytes);
            let values = Vec::from_iter(unread.as_chunks().0.iter().copied().map(&parse));
            unread.drain(..SIZE * values.len());
            if let ([], extra @ 1..) = (bytes, unread.len()) {
                let rest = format!("it ends with {extra} byte(s) of a value that needs {SIZE}");
                if !may_be_truncated {
                    return Err(Failure::data(format!("{name}: {rest}")));
                }
                warn(format_args!("{name}: {rest}"));
            }
            Ok((!bytes.is_empty()).then_some(values))
        };
        self.run(iter::from_fn(|| next().transpose()))
    }

    /// Gives the values the meaning that the options ask for.
    fn run<T: Soft>(
        self,
        mut pieces: impl Iterator<Item = Result<Vec<T>, Failure>>,
    ) -> Result<S::Outcome, Failure> {
        let is_unsigned = self.args.soft_max.is_some() || TypeId::of::<T>() == TypeId::of::<u8>();
        if self.args.positive == Some(1) && is_unsigned {
            return Err(Failure::usage(
                "--positive is for signed values; unsigned ones always rise towards a sure 1",
            ));
        }
        let Some(max) = self.args.soft_max.map(f64::from) else {
            return self.sink.take((&self.name, self.output), &mut pieces);
        };
        let (name, mut offsets) = (self.name.clone(), 0u64..);
        let centre = |(value, offset): (T, u64)| match value.into() {
            value if (0.0..=max).contains(&value) => Ok(max / 2.0 - value),
            value => Err(Failure::data(format!(
                "{name}: the value for bit {offset} is {value}, which is not from 0 to {max}"
            ))),
        };
        let mut centred =
            pieces.map(|piece| piece?.into_iter().zip(&mut offsets).map(centre).collect());
        self.sink
            .take::<f64>((&self.name, self.output), &mut centred)
    }
}

/// The sink of `decode --soft`.
pub(super) struct Decoding {
    pub(super) code: Code,
    pub(super) bits: bool,
}

impl Sink for Decoding {
    type Outcome = Correction;

    fn takes_truncated(&self) -> bool {
        self.code.tail() == Tail::None
    }

    fn take<T: Soft>(
        self,
        (name, mut output): (&str, Output),
        pieces: Pieces<'_, T>,
    ) -> Result<Correction, Failure> {
        let corrector = self.code.soft_corrector().map_err(correct::refusal)?;
        let (mut corrector, mut form) = (corrector.allow_truncated(), None);
        for piece in pieces {
            let mut ready = Vec::new();
            let pushed = piece.map(|values| corrector.push(&values, &mut ready));
            // A wrong form explains any other fault, and is refused before anything is written.
            if form.is_none() && (!ready.is_empty() || !matches!(pushed, Ok(Ok(())))) {
                form = Some(check_form(name, &corrector)?);
            }
            write(&mut output, Bits::from_vec(ready), self.bits)?;
            pushed?.map_err(|error| refuse(name, error))?;
        }
        let form = form.map_or_else(|| check_form(name, &corrector), Ok)?;
        let mut rest = Vec::new();
        let correction = if self.bits {
            corrector.finish_bits(&mut rest)
        } else {
            corrector.finish(&mut rest)
        };
        let mut correction = correction.map_err(|error| match error {
            DecodeError::Length { .. } | DecodeError::PuncturedLength { .. } if !self.bits => {
                refuse(name, format!("{error}; {}", hints::NOT_WHOLE_BYTES))
            }
            _ => refuse(name, error),
        })?;
        correction.doubt = form.or(correction.doubt);
        let mut rest = Bits::from_vec(rest);
        rest.truncate(rest.len() - (correction.message_bits.wrapping_neg() % 8) as usize);
        write(&mut output, rest, self.bits)?;
        if self.bits {
            writeln!(output)?;
        }
        output.finish()?;
        correct::warn_of(name, &correction, !self.bits);
        Ok(correction)
    }
}

/// Refuses a wrong form, and gives any lesser doubt.
fn check_form<T: Soft>(name: &str, corrector: &SoftCorrector<T>) -> Result<Option<Doubt>, Failure> {
    match corrector.doubt_about_form() {
        Some(doubt) if doubt.is_wrong_form() => Err(refuse(name, hints::explain(doubt))),
        doubt => Ok(doubt),
    }
}

fn write(output: &mut Output, message: Bits, as_text: bool) -> Result<(), Failure> {
    if as_text {
        output.write_all(message.to_string().as_bytes())?;
    } else {
        output.write_all(message.as_bytes())?;
    }
    Ok(output.flush()?)
}

fn refuse(name: &str, reason: impl std::fmt::Display) -> Failure {
    Failure::data(format!("{name}: {reason}"))
}
