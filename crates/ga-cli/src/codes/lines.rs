//! Work on each line of an input, stopping at the first fault and naming its place.

use std::cell::RefCell;
use std::io::{self, BufRead, BufReader, Read, Write};

use ga_codes::text::{Lines, ReadError};

use crate::failure::Failure;
use crate::input::Input;
use crate::output::Output;

/// The longest message that `decode` writes, which is the longest that `encode` reads.
pub(super) const MESSAGE_LIMIT: usize = 1 << 28;

/// Why a line could not be dealt with.
pub(crate) enum Fault {
    Line {
        /// In characters from the start of the line.
        offset: Option<usize>,
        message: String,
    },
    /// The line is not to blame.
    Whole(Failure),
}

impl Fault {
    pub(crate) fn new(offset: Option<usize>, error: impl ToString) -> Self {
        let message = error.to_string();
        Self::Line { offset, message }
    }
}

/// Runs `job` on each line. If the input `may_be_fasta`, a title such as `>name` starts a record,
/// whose lines are joined.
pub(super) fn for_each(
    name: &str,
    input: impl BufRead,
    may_be_fasta: bool,
    mut job: impl FnMut(&str) -> Result<(), Fault>,
) -> Result<(), Failure> {
    let mut run = |number: u64, text: &str, is_line: bool| {
        job(text).map_err(|fault| match fault {
            Fault::Whole(failure) => failure,
            Fault::Line { offset, message } => {
                let offset = offset.filter(|_| is_line);
                let column = offset.map_or(String::new(), |at| format!(", column {}", at + 1));
                Failure::data(format!("{name}: line {number}{column}: {message}"))
            }
        })
    };
    // The line of a record's title, and its sequence so far.
    let mut record: Option<(u64, String)> = None;
    for (number, line) in (1u64..).zip(Lines::new(input).with_limit(MESSAGE_LIMIT)) {
        let line = line.map_err(|error| match error {
            ReadError::Io(error) => error.into(),
            error => Failure::data(format!("{name}: {error}")),
        })?;
        if may_be_fasta && line.starts_with('>') {
            if let Some((title, sequence)) = record.replace((number, String::new())) {
                run(title, &sequence, false)?;
            }
        } else if let Some((title, sequence)) = &mut record {
            *sequence += line.trim_end();
            if sequence.len() > MESSAGE_LIMIT {
                let limit = format!("the record is longer than the limit of {MESSAGE_LIMIT} bytes");
                return Err(Failure::data(format!("{name}: line {title}: {limit}")));
            }
        } else {
            run(number, &line, true)?;
        }
    }
    record.map_or(Ok(()), |(title, sequence)| run(title, &sequence, false))
}

/// Writes one line to `output` for each line of `input`, unless `job` gives `None`.
pub(crate) fn convert<T: Into<Option<String>>>(
    files: (Input, Output),
    job: impl Fn(&str) -> Result<T, Fault>,
) -> Result<(), Failure> {
    write_each(files, false, job)?.finish()
}

/// As [`convert`], but leaves `output` for the caller to finish.
pub(super) fn write_each<T: Into<Option<String>>>(
    (input, output): (Input, Output),
    may_be_fasta: bool,
    job: impl Fn(&str) -> Result<T, Fault>,
) -> Result<Output, Failure> {
    let name = input.name().to_owned();
    let output = RefCell::new(output);
    let reader = BufReader::with_capacity(1 << 16, Answering(input, &output));
    for_each(&name, reader, may_be_fasta, |line| {
        let Some(result) = job(line)?.into() else {
            return Ok(());
        };
        if result.contains(['\n', '\r']) {
            let reason = "the result has a line break, so it cannot be written as one line";
            return Err(Fault::new(None, reason));
        }
        writeln!(output.borrow_mut(), "{result}").map_err(|error| Fault::Whole(error.into()))
    })?;
    Ok(output.into_inner())
}

/// Flushes the output before each wait for input, so that a person or a program at the other end
/// has every answer before being asked for more.
struct Answering<'a>(Input, &'a RefCell<Output>);

impl Read for Answering<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.borrow_mut().flush()?;
        self.0.read(buffer)
    }
}
