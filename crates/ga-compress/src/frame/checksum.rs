//! The chain of checksums through a frame.
//!
//! A block's checksum is the CRC-32 of its plain bytes and then its header, with the previous
//! block's checksum in place of its own. So a block that is moved, lost or repeated is caught,
//! yet the long part of the sum needs no other block, and can be taken on any thread.

use super::error::DecodeError;
use super::header::{HEADER_LEN, Header};
use super::marks::{END, MARK_LEN};

/// A coded block that has yet to be given its place in a frame's [`Chain`].
#[derive(Clone, Copy)]
pub(crate) struct Unsealed {
    pub(super) header: Header,
    pub(super) plain_crc: u32,
}

/// The checksum of a frame's latest block, or 0 before the first.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Chain(pub(super) u32);

impl Unsealed {
    pub(crate) fn payload_len(&self) -> usize {
        self.header.payload_len
    }
}

impl Chain {
    /// The checksum of the next block, given the CRC-32 of its plain bytes.
    pub(super) fn next(self, plain_crc: u32, header: Header) -> u32 {
        let mut crc = crc32fast::Hasher::new_with_initial(plain_crc);
        crc.update(
            &Header {
                checksum: self.0,
                ..header
            }
            .to_bytes(),
        );
        crc.finalize()
    }

    /// Adds a block to the chain: writes its header in front of its payload in `out`, and
    /// returns the length of the two.
    pub(crate) fn seal(&mut self, block: Unsealed, out: &mut [u8]) -> usize {
        self.0 = self.next(block.plain_crc, block.header);
        out[..HEADER_LEN].copy_from_slice(
            &Header {
                checksum: self.0,
                ..block.header
            }
            .to_bytes(),
        );
        HEADER_LEN + block.header.payload_len
    }

    pub(crate) fn end_mark(self) -> [u8; MARK_LEN] {
        let mut mark = [END; MARK_LEN];
        mark[1..].copy_from_slice(&self.0.to_le_bytes());
        mark
    }
}

/// Compares two checksums, except for a fuzzer, which could never get past them.
pub(super) fn verify(offset: u64, stored: u32, computed: u32) -> Result<(), DecodeError> {
    if stored == computed || cfg!(fuzzing) {
        return Ok(());
    }
    Err(DecodeError::ChecksumMismatch {
        offset,
        stored,
        computed,
    })
}
