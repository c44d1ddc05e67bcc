//! A block's header.

use super::error::DecodeError;
use super::kinds::BlockKind;
pub(super) use crate::block::MAX_BLOCK_LEN;

pub(crate) const HEADER_LEN: usize = 11;

/// A block's header.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Header {
    pub(crate) kind: BlockKind,
    pub(crate) plain_len: usize,
    pub(crate) payload_len: usize,
    pub(super) checksum: u32,
}

impl Header {
    pub(super) fn to_bytes(self) -> [u8; HEADER_LEN] {
        debug_assert!(self.plain_len <= MAX_BLOCK_LEN);
        let mut bytes = [self.kind as u8; HEADER_LEN];
        bytes[1..4].copy_from_slice(&self.plain_len.to_le_bytes()[..3]);
        bytes[4..7].copy_from_slice(&self.payload_len.to_le_bytes()[..3]);
        bytes[7..].copy_from_slice(&self.checksum.to_le_bytes());
        bytes
    }

    /// Reads and checks the header that starts at `offset` of the input.
    pub(super) fn parse(bytes: &[u8; HEADER_LEN], offset: u64) -> Result<Self, DecodeError> {
        let kind = BlockKind::of(bytes[0], offset)?;
        let length = |at| u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], 0]) as usize;
        let (plain_len, payload_len) = (length(1), length(4));
        if !(1..=MAX_BLOCK_LEN).contains(&plain_len) {
            let what = "a block must hold from 1 byte to 8 MiB";
            return Err(DecodeError::Damaged {
                offset: offset + 1,
                what,
            });
        }
        if !kind.payload_lens(plain_len).contains(&payload_len) {
            let what = "the payload's length does not suit the block";
            return Err(DecodeError::Damaged {
                offset: offset + 4,
                what,
            });
        }
        let checksum = u32::from_le_bytes([bytes[7], bytes[8], bytes[9], bytes[10]]);
        Ok(Self {
            kind,
            plain_len,
            payload_len,
            checksum,
        })
    }
}
