//! `gacodes conv decode --soft`.

use std::any::TypeId;
use std::io::Write;
use std::iter;

use clap::ValueEnum;
use ga_codes::conv::{Bits, Code, Correction, DecodeError, Doubt, Soft, SoftCorrector, Tail};

use super::receive::Reception;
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

impl SoftArgs {
    /// With a `reception`, the values go there, and there is no correction to report.
    pub(super) fn run(
        &self,
        kind: SoftType,
        code: &Code,
        files: &Files,
        bits: bool,
        reception: Option<&Reception<'_>>,
    ) -> Result<Correction, Failure> {
        let (mut input, output) = files.open()?;
        let job = Job {
            args: self,
            code,
            name: input.name().to_owned(),
            output,
            bits,
            reception,
        };
        let values = match kind {
            SoftType::F32 => return job.binary(input, f32::from_le_bytes),
            SoftType::F64 => return job.binary(input, f64::from_le_bytes),
            SoftType::I8 => return job.binary(input, i8::from_le_bytes),
            SoftType::I16 => return job.binary(input, i16::from_le_bytes),
            SoftType::U8 => return job.binary(input, u8::from_le_bytes),
            SoftType::Text => values::text(&input.read_all()?),
            SoftType::Npy => values::npy(&input.read_all()?, code.outputs()),
        };
        match values.map_err(|reason| job.refuse(reason))? {
            Values::Unsigned(values) => job.run(iter::once(Ok(values))),
            Values::Signed(values) => job.run(iter::once(Ok(values))),
            Values::Wide(values) => job.run(iter::once(Ok(values))),
        }
    }
}

struct Job<'a> {
    args: &'a SoftArgs,
    code: &'a Code,
    name: String,
    output: Output,
    bits: bool,
    reception: Option<&'a Reception<'a>>,
}

impl Job<'_> {
    fn refuse(&self, reason: impl std::fmt::Display) -> Failure {
        Failure::data(format!("{}: {reason}", self.name))
    }

    fn binary<T: Soft, const SIZE: usize>(
        self,
        mut input: Input,
        parse: impl Fn([u8; SIZE]) -> T,
    ) -> Result<Correction, Failure> {
        let may_be_truncated = self.code.tail() == Tail::None || self.reception.is_some();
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
    ) -> Result<Correction, Failure> {
        let mut code = self.code.clone();
        if self.args.positive == Some(1) {
            if self.args.soft_max.is_some() || TypeId::of::<T>() == TypeId::of::<u8>() {
                return Err(Failure::usage(
                    "--positive is for signed values; unsigned ones always rise towards a sure 1",
                ));
            }
            code = code.complemented();
        }
        let Some(max) = self.args.soft_max.map(f64::from) else {
            return self.correct(&code, &mut pieces);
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
        self.correct::<f64>(&code, &mut centred)
    }

    fn correct<T: Soft>(
        mut self,
        code: &Code,
        pieces: Pieces<'_, T>,
    ) -> Result<Correction, Failure> {
        if let Some(reception) = self.reception {
            let received = reception.take(code, (&self.name, self.output), pieces);
            return received.map(|()| Correction::default());
        }
        let corrector = code.soft_corrector().map_err(correct::refusal)?;
        let (mut corrector, mut form) = (corrector.allow_truncated(), None);
        for piece in pieces {
            let mut ready = Vec::new();
            let pushed = piece.map(|values| corrector.push(&values, &mut ready));
            // A wrong form explains any other fault, and is refused before anything is written.
            if form.is_none() && (!ready.is_empty() || !matches!(pushed, Ok(Ok(())))) {
                form = Some(self.check_form(&corrector)?);
            }
            self.write(Bits::from_vec(ready))?;
            pushed?.map_err(|error| self.refuse(error))?;
        }
        let form = form.map_or_else(|| self.check_form(&corrector), Ok)?;
        let mut rest = Vec::new();
        let correction = if self.bits {
            corrector.finish_bits(&mut rest)
        } else {
            corrector.finish(&mut rest)
        };
        let mut correction = correction.map_err(|error| match error {
            DecodeError::Length { .. } | DecodeError::PuncturedLength { .. } if !self.bits => {
                self.refuse(format!("{error}; {}", hints::NOT_WHOLE_BYTES))
            }
            _ => self.refuse(error),
        })?;
        correction.doubt = form.or(correction.doubt);
        let mut rest = Bits::from_vec(rest);
        rest.truncate(rest.len() - (correction.message_bits.wrapping_neg() % 8) as usize);
        self.write(rest)?;
        if self.bits {
            writeln!(self.output)?;
        }
        self.output.finish()?;
        correct::warn_of(&self.name, &correction, !self.bits);
        Ok(correction)
    }

    /// Refuses a wrong form, and gives any lesser doubt.
    fn check_form<T: Soft>(&self, corrector: &SoftCorrector<T>) -> Result<Option<Doubt>, Failure> {
        match corrector.doubt_about_form() {
            Some(doubt) if doubt.is_wrong_form() => Err(self.refuse(hints::explain(doubt))),
            doubt => Ok(doubt),
        }
    }

    fn write(&mut self, message: Bits) -> Result<(), Failure> {
        if self.bits {
            self.output.write_all(message.to_string().as_bytes())?;
        } else {
            self.output.write_all(message.as_bytes())?;
        }
        Ok(self.output.flush()?)
    }
}
