//! The grammar of joined frames, free of I/O. Every decoder reads through it.

use std::cmp::min;

use super::checksum::{self, Chain};
use super::error::DecodeError;
use super::header::{HEADER_LEN, Header};
use super::marks::{DICTIONARY_MARK, END, MAGIC, MARK_LEN, SHORT_MARK, START_MARK};
use super::short;

/// A block's header and its place: with the payload, all that is needed to decode it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Head {
    pub(crate) header: Header,
    /// Where the header starts in the input.
    pub(super) offset: u64,
    /// The size of the header.
    pub(super) len: usize,
    /// Where the plain bytes start in the output.
    pub(super) plain_offset: u64,
    pub(super) previous: Chain,
}

impl Head {
    /// Where the plain bytes end in the output, if that is within `limit`.
    pub(crate) fn plain_end(&self, limit: usize) -> Result<usize, DecodeError> {
        let end = usize::try_from(self.plain_offset + self.header.plain_len as u64).ok();
        end.filter(|&end| end <= limit)
            .ok_or(DecodeError::LimitExceeded { limit })
    }
}

pub(super) enum Step {
    /// Nothing was consumed: call again with this many bytes in all.
    Need(usize),
    /// A start or end mark was consumed.
    Mark,
    /// A header was consumed, and the caller must consume its payload.
    Block(Head),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Parser {
    /// Where the next mark or header starts.
    offset: u64,
    plain_offset: u64,
    /// `None` outside a frame.
    chain: Option<Chain>,
}

impl Parser {
    /// Reads the mark or header at the start of `bytes`. An error leaves the parser as it was.
    pub(super) fn step(&mut self, bytes: &[u8]) -> Result<Step, DecodeError> {
        let offset = self.offset;
        if self.chain.is_none()
            && (bytes.starts_with(&SHORT_MARK) || bytes.starts_with(&DICTIONARY_MARK))
        {
            return Ok(match short::read(bytes, offset)? {
                (Some(header), len) => self.pass(header, len, Chain::default()),
                (None, len) => Step::Need(len),
            });
        }
        let known = min(bytes.len(), MAGIC.len());
        if self.chain.is_none() && bytes[..known] != MAGIC[..known] {
            return Err(match offset {
                0 => DecodeError::NotAFrame,
                _ => DecodeError::TrailingData { offset },
            });
        }
        let Some(&mark) = bytes.first_chunk::<MARK_LEN>() else {
            return Ok(Step::Need(MARK_LEN));
        };
        self.chain = match (self.chain, mark) {
            (None, START_MARK) => Some(Chain::default()),
            (None, [.., 0]) => {
                let what = "there is no format version 0";
                return Err(DecodeError::Damaged {
                    offset: offset + MAGIC.len() as u64,
                    what,
                });
            }
            (None, [.., version]) => {
                return Err(DecodeError::UnsupportedVersion { offset, version });
            }
            (Some(chain), [END, stored @ ..]) => {
                checksum::verify(offset, u32::from_le_bytes(stored), chain.0)?;
                None
            }
            (Some(chain), _) => return self.block(bytes, chain),
        };
        self.offset += MARK_LEN as u64;
        Ok(Step::Mark)
    }

    fn block(&mut self, bytes: &[u8], previous: Chain) -> Result<Step, DecodeError> {
        let Some(bytes) = bytes.first_chunk() else {
            return Ok(Step::Need(HEADER_LEN));
        };
        let header = Header::parse(bytes, self.offset)?;
        self.chain = Some(Chain(header.checksum));
        Ok(self.pass(header, HEADER_LEN, previous))
    }

    /// Moves past a header of `len` bytes, and its payload.
    fn pass(&mut self, header: Header, len: usize, previous: Chain) -> Step {
        let head = Head {
            header,
            offset: self.offset,
            len,
            plain_offset: self.plain_offset,
            previous,
        };
        self.offset += (len + header.payload_len) as u64;
        self.plain_offset += header.plain_len as u64;
        Step::Block(head)
    }

    /// Checks that an input of `len` bytes in all ends where a frame does.
    pub(super) fn finish(&self, len: u64) -> Result<(), DecodeError> {
        if self.chain.is_none() && self.offset == len && len > 0 {
            return Ok(());
        }
        Err(DecodeError::Truncated { len })
    }
}
