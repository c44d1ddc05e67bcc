//! Bytes through a convolutional encoder or decoder, as they arrive.

use std::io::{ErrorKind, Read, Write};
use std::path::PathBuf;

use ga_codes::conv::{Decoder, Encoder};

use crate::failure::Failure;
use crate::input::{Input, file_path};
use crate::output::Output;

const CHUNK: usize = 1 << 17;

#[derive(clap::Args)]
pub(crate) struct Files {
    /// The input [default: standard input]
    file: Option<PathBuf>,
    /// Write to OUT [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Overwrite OUT if it exists
    #[arg(short, long)]
    force: bool,
}

impl Files {
    pub(crate) fn reads_standard_input(&self) -> bool {
        file_path(self.file.as_deref()).is_none()
    }

    /// Fails if the output is `other`, a second input.
    pub(crate) fn spare(&self, other: &Input) -> Result<(), Failure> {
        Output::spare(other, self.output.as_deref())
    }

    pub(super) fn open(&self) -> Result<(Input, Output), Failure> {
        let input = Input::open(self.file.as_deref())?;
        let output = Output::create_from(&input, self.output.as_deref(), self.force, false)?;
        Ok((input, output))
    }

    pub(super) fn output_only(&self) -> Result<Output, Failure> {
        if self.file.is_some() {
            return Err(Failure::usage("`conv info` reads no file"));
        }
        Output::create(self.output.as_deref(), self.force)
    }
}

pub(crate) fn encode(mut encoder: Encoder, files: &Files) -> Result<(), Failure> {
    let (mut input, mut output) = files.open()?;
    pump(&mut input, &mut output, |chunk, ready| {
        encoder.push(chunk, ready);
        Ok(())
    })?;
    let mut rest = Vec::new();
    encoder.finish(&mut rest);
    output.write_all(&rest)?;
    output.finish()
}

pub(crate) fn decode(mut decoder: Decoder, files: &Files) -> Result<(), Failure> {
    let (mut input, mut output) = files.open()?;
    let name = input.name().to_owned();
    let refuse = |error| Failure::data(format!("{name}: {error}"));
    pump(&mut input, &mut output, |chunk, ready| {
        decoder.push(chunk, ready).map_err(refuse)
    })?;
    let mut rest = Vec::new();
    decoder.finish(&mut rest).map_err(refuse)?;
    output.write_all(&rest)?;
    output.finish()
}

fn pump(
    input: &mut Input,
    output: &mut Output,
    mut push: impl FnMut(&[u8], &mut Vec<u8>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let (mut chunk, mut ready) = (vec![0; CHUNK], Vec::new());
    loop {
        let len = match input.read(&mut chunk) {
            Ok(0) => return Ok(()),
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            read => read?,
        };
        ready.clear();
        // What precedes an error is written too, so that it does not depend on the reads.
        let pushed = push(&chunk[..len], &mut ready);
        output.write_all(&ready)?;
        output.flush()?;
        pushed?;
    }
}
