//! The input and output of a convolutional coder: bytes as they arrive, and lines of bits.

use std::io::{BufRead, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use ga_codes::conv::{Bits, Code, DecodeError, Decoder, Doubt, Tail};

use super::hints;
use crate::codes::lines::Fault;
use crate::failure::{Failure, warn};
use crate::input::{Input, file_path};
use crate::output::Output;

const CHUNK: usize = 1 << 17;

#[derive(clap::Args)]
pub(crate) struct Files {
    /// The input [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    out: Destination,
}

#[derive(clap::Args)]
pub(super) struct Destination {
    /// Write to OUT [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Overwrite OUT if it exists, and write bytes to a terminal
    #[arg(short, long)]
    force: bool,
}

impl Files {
    pub(crate) fn reads_standard_input(&self) -> bool {
        file_path(self.file.as_deref()).is_none()
    }

    /// Fails if the output is `other`, a second input.
    pub(crate) fn spare(&self, other: &Input) -> Result<(), Failure> {
        Output::spare(other, self.out.output.as_deref())
    }

    pub(super) fn refuse_terminal(&self, output: &Output, what: &str) -> Result<(), Failure> {
        output.refuse_terminal(what, self.out.force)
    }

    pub(super) fn open(&self) -> Result<(Input, Output), Failure> {
        let input = Input::open(self.file.as_deref())?;
        let output =
            Output::create_from(&input, self.out.output.as_deref(), self.out.force, false)?;
        Ok((input, output))
    }
}

impl Destination {
    pub(super) fn has_extension(&self, wanted: &str) -> bool {
        let extension = self.output.as_deref().and_then(Path::extension);
        extension.is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
    }

    pub(super) fn create(&self) -> Result<Output, Failure> {
        Output::create(self.output.as_deref(), self.force)
    }
}

/// `what` names the output in messages, and `advice` says what to do with bits in text.
pub(crate) fn encode(code: &Code, files: &Files, what: &str, advice: &str) -> Result<(), Failure> {
    let (mut input, mut output) = files.open()?;
    files.refuse_terminal(&output, what)?;
    if is_bits_as_text(input.fill_buf()?) {
        let name = input.name();
        warn(format_args!(
            "{name}: each 0 and 1 is taken as a byte of text; {advice}"
        ));
    }
    let (mut encoder, mut bits) = (code.encoder(), 0);
    pump(input, &mut output, |chunk, ready| {
        bits += 8 * chunk.len() as u64;
        encoder.push(chunk, ready);
        Ok(())
    })?;
    code.check_length(bits).map_err(Failure::data)?;
    let mut rest = Vec::new();
    encoder.finish(&mut rest);
    output.write_all(&rest)?;
    output.finish()
}

pub(crate) fn decode(mut decoder: Decoder, files: &Files) -> Result<(), Failure> {
    let (mut input, mut output) = files.open()?;
    let (name, form) = (input.name().to_owned(), form(&mut input)?);
    let refuse = |error| refuse(&name, error, form);
    pump(input, &mut output, |chunk, ready| {
        decoder.push(chunk, ready).map_err(refuse)
    })?;
    let mut rest = Vec::new();
    decoder.finish(&mut rest).map_err(refuse)?;
    output.write_all(&rest)?;
    output.finish()
}

/// What the input is, if its start is plainly not packed bits.
pub(super) fn form(input: &mut Input) -> Result<Option<Doubt>, Failure> {
    Ok(Doubt::of_bytes(input.fill_buf()?))
}

/// An `error` in the input `name`, with the wrong `form` that may explain it.
pub(super) fn refuse(name: &str, error: DecodeError, form: Option<Doubt>) -> Failure {
    let hint = form.map_or_else(String::new, |form| format!("\n{}", hints::explain(form)));
    Failure::data(format!("{name}: {error}{hint}"))
}

fn is_bits_as_text(bytes: &[u8]) -> bool {
    let digits = bytes.iter().filter(|byte| b"01".contains(byte)).count();
    digits >= 3 && bytes.iter().all(|byte| b"01 \r\n".contains(byte))
}

/// Whether `line` is blank, though a zero tail gives even an empty message some bits.
pub(super) fn is_no_encoding(code: &Code, line: &str) -> bool {
    code.tail() == Tail::Zero && code.memory() > 0 && line.trim().is_empty()
}

/// The value of each character of `line`, apart from white space and the marks of a list.
pub(super) fn parse_line<T>(
    line: &str,
    expected: &str,
    value: impl Fn(char) -> Option<T>,
) -> impl Iterator<Item = Result<T, Fault>> {
    let digits = line.chars().enumerate();
    digits
        .filter(|&(_, digit)| !digit.is_whitespace() && !",;[]_".contains(digit))
        .map(move |(offset, digit)| {
            value(digit)
                .ok_or_else(|| Fault::new(Some(offset), format!("{digit:?} is not {expected}")))
        })
}

pub(super) fn parse_bits(line: &str, expected: &str) -> Result<Bits, Fault> {
    parse_line(line, expected, |digit| {
        digit.to_digit(2).map(|bit| bit == 1)
    })
    .collect()
}

/// Reads the bytes that have arrived into `chunk`, and gives them. There are none at the end.
pub(super) fn read<'a>(input: &mut Input, chunk: &'a mut Vec<u8>) -> Result<&'a [u8], Failure> {
    chunk.resize(CHUNK, 0);
    loop {
        match input.read(chunk) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            len => return Ok(&chunk[..len?]),
        }
    }
}

pub(super) fn pump(
    mut input: Input,
    output: &mut Output,
    mut push: impl FnMut(&[u8], &mut Vec<u8>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let (mut chunk, mut ready) = (Vec::new(), Vec::new());
    while let bytes @ [_, ..] = read(&mut input, &mut chunk)? {
        ready.clear();
        // What precedes an error is written too, so that it does not depend on the reads.
        let pushed = push(bytes, &mut ready);
        output.write_all(&ready)?;
        output.flush()?;
        pushed?;
    }
    Ok(())
}
