//! `--list`: a table of compressed files, read from their headers.

use std::io::{self, Read, Write};

use ga_codes::compress::Reader;

use crate::failure::Failure;
use crate::output::Output;

const HEADING: &str = "Frames    Compressed  Uncompressed    Ratio  Check  Filename";

/// What one file holds, or several in all. Sizes are in bytes.
#[derive(Clone, Copy, Default)]
pub(super) struct Summary {
    frames: u64,
    encoded_len: u64,
    plain_len: u64,
}

impl Summary {
    /// Checks the framing, but decodes nothing.
    pub(super) fn of(input: impl Read) -> io::Result<Self> {
        // The limit, which is never reached, counts the bytes read.
        let mut reader = Reader::new(input.take(u64::MAX));
        let plain_len = reader.skip(u64::MAX)?;
        Ok(Self {
            frames: reader.frames(),
            encoded_len: u64::MAX - reader.get_ref().limit(),
            plain_len,
        })
    }
}

pub(super) struct Table {
    output: Output,
    files: usize,
    total: Summary,
}

impl Table {
    pub(super) fn new(output: Output) -> Self {
        Self {
            output,
            files: 0,
            total: Summary::default(),
        }
    }

    pub(super) fn add(&mut self, name: &str, file: Summary) -> io::Result<()> {
        if self.files == 0 {
            writeln!(self.output, "{HEADING}")?;
        }
        self.files += 1;
        self.total.frames += file.frames;
        self.total.encoded_len += file.encoded_len;
        self.total.plain_len += file.plain_len;
        self.row(name, file)
    }

    /// Adds the total of several files.
    pub(super) fn finish(mut self) -> Result<(), Failure> {
        if self.files > 1 {
            writeln!(self.output, "{}", "-".repeat(HEADING.len()))?;
            self.row(&format!("{} files", self.files), self.total)?;
        }
        self.output.finish()
    }

    fn row(&mut self, name: &str, summary: Summary) -> io::Result<()> {
        let (frames, encoded, plain) = (summary.frames, summary.encoded_len, summary.plain_len);
        let ratio = plain as f64 / encoded as f64;
        let sizes = format!("{frames:>6} {encoded:>13} {plain:>13} {ratio:>8.3}");
        writeln!(self.output, "{sizes}  CRC32  {name}")?;
        self.output.flush()
    }
}
