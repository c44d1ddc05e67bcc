//! `gacodes conv decode --correct`.

use std::cell::Cell;
use std::io::{self, BufRead, Write};

use ga_codes::conv::{Bits, Code, Correction, DecodeError, Doubt};

use super::hints;
use super::soft::{Decoding, SoftArgs};
use super::stream::{self, Files};
use crate::codes::lines::{self, Fault};
use crate::failure::{Failure, warn};

#[derive(clap::Args)]
#[command(next_help_heading = "Correcting errors")]
pub(super) struct CorrectArgs {
    /// Find the most likely message, rather than stop at an error. With --bits, ? is an erased bit
    #[arg(long)]
    correct: bool,
    #[command(flatten)]
    soft: SoftArgs,
    /// Do not report how many bits were corrected. Warnings are still given
    #[arg(short, long)]
    quiet: bool,
}

impl CorrectArgs {
    pub(super) fn is_wanted(&self) -> bool {
        self.correct || self.soft.soft.is_some()
    }

    pub(super) fn run(&self, code: &Code, files: &Files, bits: bool) -> Result<(), Failure> {
        // A code that cannot correct is refused before any input is awaited.
        drop(code.corrector().map_err(refusal)?);
        let (corrected, received) = match self.soft.soft {
            Some(kind) => {
                let (outputs, code) = (code.outputs(), self.soft.upright(code));
                self.soft
                    .run(kind, outputs, files, Decoding { code, bits })
                    .map(counts)
            }
            None if bits => each_line(code, files),
            None => hard(code, files).map(counts),
        }?;
        if !self.quiet {
            // A closed standard error is no reason to fail.
            let _ = writeln!(
                io::stderr(),
                "gacodes: corrected {corrected} of {received} bits"
            );
        }
        Ok(())
    }
}

/// Why a code cannot correct: too large a one is a wrong call.
pub(super) fn refusal(error: DecodeError) -> Failure {
    match error {
        DecodeError::TrellisTooLarge { .. } => Failure::usage(error),
        _ => Failure::data(error),
    }
}

fn counts(correction: Correction) -> (u64, u64) {
    (correction.corrected_bits, correction.received_bits)
}

/// Warns of what was left over or is in doubt in the input at `place`.
pub(super) fn warn_of(place: &str, correction: &Correction, is_bytes: bool) {
    if let unused @ 1.. = correction.unused_bits {
        let rest = match is_bytes {
            true => format!("byte of the message; {}", hints::NOT_WHOLE_BYTES),
            false => "step".into(),
        };
        warn(format_args!(
            "{place}: the last {unused} received bit(s) are left out, as they make no whole {rest}"
        ));
    }
    if let Some(doubt) = correction.doubt {
        warn(format_args!("{place}: {}", hints::explain(doubt)));
    }
}

fn hard(code: &Code, files: &Files) -> Result<Correction, Failure> {
    let mut corrector = code.corrector().map_err(refusal)?.allow_truncated();
    let (mut input, mut output) = files.open()?;
    let (name, form) = (input.name().to_owned(), stream::form(&mut input)?);
    let wrong_form = |doubt| Failure::data(format!("{name}: {}", hints::explain(doubt)));
    // Unless it is a codeword after all, it is refused before anything is written.
    if let Some(doubt) = form {
        let mut decoder = code.decoder().map_err(refusal)?;
        let start = decoder.push(input.fill_buf()?, &mut Vec::new());
        start.map_err(|_| wrong_form(doubt))?;
    }
    stream::pump(input, &mut output, |chunk, ready| {
        corrector.push(chunk, ready);
        Ok(())
    })?;
    let mut rest = Vec::new();
    let correction = corrector.finish(&mut rest);
    let correction = correction.map_err(|error| stream::refuse(&name, error, form))?;
    if let Some(doubt) = correction.doubt.filter(|doubt| doubt.is_wrong_form()) {
        return Err(wrong_form(doubt));
    }
    output.write_all(&rest)?;
    output.finish()?;
    warn_of(&name, &correction, true);
    Ok(correction)
}

/// Gives the bits corrected and received in all the lines.
fn each_line(code: &Code, files: &Files) -> Result<(u64, u64), Failure> {
    let (total, number) = (Cell::new((0, 0)), Cell::new(0u64));
    let files = files.open()?;
    let name = files.0.name().to_owned();
    lines::convert(files, |line| {
        number.set(number.get() + 1);
        if stream::is_no_encoding(code, line) {
            return Ok(None);
        }
        let (message, mut correction) = correct_line(code, line)?;
        // A line of bits has no other form.
        correction
            .doubt
            .take_if(|doubt| !matches!(doubt, Doubt::Noise | Doubt::Stretches { .. }));
        warn_of(
            &format!("{name}: line {}", number.get()),
            &correction,
            false,
        );
        let ((corrected, received), (more_corrected, more)) = (total.get(), counts(correction));
        total.set((corrected + more_corrected, received + more));
        Ok(Some(message.to_string()))
    })?;
    Ok(total.get())
}

fn correct_line(code: &Code, line: &str) -> Result<(Bits, Correction), Fault> {
    let (mut message, fault) = (Vec::new(), |error| Fault::new(None, error));
    let correction = if line.contains('?') {
        let values = stream::parse_line(line, "0, 1 or ?", |digit| match digit {
            '0' => Some(1i8),
            '1' => Some(-1),
            _ => (digit == '?').then_some(0),
        });
        let values = values.collect::<Result<Vec<_>, _>>()?;
        let mut corrector = code.soft_corrector().map_err(fault)?.allow_truncated();
        corrector.push(&values, &mut message).map_err(fault)?;
        corrector.finish_bits(&mut message)
    } else {
        let mut corrector = code.corrector().map_err(fault)?.allow_truncated();
        corrector.push_bits(&stream::parse_bits(line, "0, 1 or ?")?, &mut message);
        corrector.finish_bits(&mut message)
    };
    let (correction, mut message) = (correction.map_err(fault)?, Bits::from_vec(message));
    message.truncate(correction.message_bits as usize);
    Ok((message, correction))
}
