//! Gathers whole blocks from input that arrives in pieces.

use std::io::{self, Read};

use super::error::DecodeError;
use super::parser::{Head, Parser, Step};
use super::short::MAX_HEADER_LEN;

/// Never reads past the block that it is gathering, and can resume after any failed read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Assembler {
    parser: Parser,
    /// How many bytes have been read in all.
    len: u64,
    header: [u8; MAX_HEADER_LEN],
    /// The block whose payload is being read.
    head: Option<Head>,
    /// How much of the header, or else of the payload, has arrived.
    filled: usize,
    /// How many frames have ended.
    frames: u64,
    /// Whether the latest block is a short frame. As with an end mark, the next read counts it.
    ends_frame: bool,
    /// Whether the end of the first frame counts as the end of the input.
    single_frame: bool,
}

impl Assembler {
    /// An assembler that reads nothing after the first frame.
    pub(crate) fn single_frame() -> Self {
        Self {
            single_frame: true,
            ..Self::default()
        }
    }

    /// One for the same input, from its start.
    pub(crate) fn rewound(&self) -> Self {
        Self {
            single_frame: self.single_frame,
            ..Self::default()
        }
    }

    pub(crate) fn len(&self) -> u64 {
        self.len
    }

    pub(crate) fn frames(&self) -> u64 {
        self.frames
    }

    /// Calls `read` until `payload` holds the next block's payload, or it gives no more bytes.
    /// An unfinished `payload` must be passed to the next call.
    pub(crate) fn next<E: From<DecodeError>>(
        &mut self,
        payload: &mut Vec<u8>,
        mut read: impl FnMut(&mut [u8]) -> Result<usize, E>,
    ) -> Result<Option<Head>, E> {
        self.frames += u64::from(std::mem::take(&mut self.ends_frame));
        loop {
            let missing = match self.head {
                Some(_) if self.filled == payload.len() => {
                    self.filled = 0;
                    self.ends_frame = self.finish().is_ok();
                    return Ok(self.head.take());
                }
                Some(_) => &mut payload[self.filled..],
                None if self.single_frame && self.frames > 0 => return Ok(None),
                None => match self.parser.step(&self.header[..self.filled])? {
                    Step::Need(len) => &mut self.header[self.filled..len],
                    Step::Mark => {
                        self.filled = 0;
                        self.frames += u64::from(self.finish().is_ok());
                        continue;
                    }
                    Step::Block(head) => {
                        payload.resize(head.header.payload_len, 0);
                        (self.head, self.filled) = (Some(head), 0);
                        continue;
                    }
                },
            };
            let len = read(missing)?;
            if len == 0 {
                return Ok(None);
            }
            self.filled += len;
            self.len += len as u64;
        }
    }

    /// Checks that the input so far ends where a frame does.
    pub(crate) fn finish(&self) -> Result<(), DecodeError> {
        self.parser.finish(self.len)
    }
}

/// One read, tried again if a signal interrupts it.
pub(crate) fn read_some(reader: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match reader.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}
