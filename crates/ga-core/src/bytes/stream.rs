//! Coding from a reader to a writer.

use std::io::{ErrorKind, Read, Write};

use super::PIECE;
use super::coder::{ByteCoder, Form};
use super::error::{Error, StreamError};

impl ByteCoder {
    /// Encodes all of `input` to `output`, in memory that does not grow with it.
    ///
    /// # Errors
    /// As [`encode`](Self::encode), or if reading or writing fails.
    pub fn encode_stream(
        &self,
        form: Form,
        input: impl Read,
        mut output: impl Write,
    ) -> Result<(), StreamError> {
        let mut encoder = self.encoder(form)?;
        pump(input, self.piece(), &mut output, |piece, bytes| {
            encoder.push(piece, bytes);
            Ok(())
        })?;
        end(output, |bytes| encoder.finish(bytes))
    }

    /// Decodes all of `input` to `output`, holding no more than a [`Decoder`](super::Decoder) does.
    ///
    /// # Errors
    /// As [`decode`](Self::decode), or if reading or writing fails. Some of the file may have been
    /// written by then.
    pub fn decode_stream(
        &self,
        form: Form,
        input: impl Read,
        mut output: impl Write,
    ) -> Result<(), StreamError> {
        let mut decoder = self.decoder(form)?;
        pump(input, PIECE, &mut output, |piece, bytes| {
            decoder.push(piece, bytes)
        })?;
        end(output, |bytes| decoder.finish(bytes))
    }
}

/// Puts `input` through `step`, `size` bytes at a time.
fn pump(
    mut input: impl Read,
    size: usize,
    output: &mut impl Write,
    mut step: impl FnMut(&[u8], &mut Vec<u8>) -> Result<(), Error>,
) -> Result<(), StreamError> {
    let (mut piece, mut bytes) = (vec![0; size], Vec::new());
    loop {
        match input.read(&mut piece) {
            Ok(0) => return Ok(()),
            Ok(length) => step(&piece[..length], &mut bytes)?,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(StreamError::Read(error)),
        }
        output.write_all(&bytes).map_err(StreamError::Write)?;
        bytes.clear();
    }
}

fn end(
    mut output: impl Write,
    finish: impl FnOnce(&mut Vec<u8>) -> Result<(), Error>,
) -> Result<(), StreamError> {
    let mut bytes = Vec::new();
    finish(&mut bytes)?;
    let written = output.write_all(&bytes).and_then(|()| output.flush());
    written.map_err(StreamError::Write)
}
