//! The byte decoder's inner loop.
//!
//! Blocks lie end to end in the output, so the dictionary is only their boundaries, and a block is
//! one copy of its parent and one more byte.

use ga_core::bit_io::peek;

use super::header::Header;
use crate::DecodeError;

/// A parent of up to this many bytes is copied as one fixed-size chunk.
const CHUNK: usize = 32;

#[derive(Clone, Debug, Default)]
pub(super) struct Tables {
    /// Block `j` spans `bounds[j]..bounds[j + 1]`, from where the dictionary was last emptied.
    /// 65,535 blocks cover fewer than 2^31 bytes.
    bounds: Vec<u32>,
    /// A bit for each codeword value, set if the dictionary has that block.
    seen: Vec<u64>,
}

impl Tables {
    /// Fills `message`, which has the header's length.
    pub(super) fn decode(
        &mut self,
        header: &Header,
        payload: &[u8],
        message: &mut [u8],
    ) -> Result<(), DecodeError> {
        let mut bytes = [0; 256];
        for (slot, byte) in bytes.iter_mut().zip(header.alphabet()) {
            *slot = byte;
        }
        self.walk(header, payload, |from, to, len, symbol| {
            if len <= CHUNK && to + CHUNK <= message.len() {
                message.copy_within(from..from + CHUNK, to);
            } else {
                copy_exactly(message, from, to, len);
            }
            message[to + len] = bytes[usize::from(symbol)];
        })
    }

    /// Gives the verdict of `decode` without any output.
    pub(super) fn verify(&mut self, header: &Header, payload: &[u8]) -> Result<(), DecodeError> {
        self.walk(header, payload, |_, _, _, _| {})
    }

    /// Checks each codeword, and calls `emit` with where its parent starts, where it starts itself,
    /// the parent's length and its last symbol. The header's length must fit in `usize`.
    #[inline]
    fn walk(
        &mut self,
        header: &Header,
        payload: &[u8],
        mut emit: impl FnMut(usize, usize, usize, u8),
    ) -> Result<(), DecodeError> {
        let (stored, total) = (header.len, header.len as usize);
        let symbols = header.symbols();
        // Exact for dividends below 2^24, since the divisor is at most 2^8.
        let reciprocal = (1u64 << 32).div_ceil(symbols.max(1) as u64);
        let end = payload.len() as u64 * 8;

        let (mut offset, mut written) = (0, 0);
        let (mut first, mut base) = (1, 0);
        while written < total {
            if first == 1 {
                base = written;
                self.seen.clear();
            }
            let (width, last) = header.same_width(first);
            let whole = (end - offset) / u64::from(width);
            if whole == 0 {
                return Err(DecodeError::Truncated { offset });
            }
            let last = (last as u64).min(first as u64 + whole - 1) as usize;
            if self.bounds.len() < last + 2 {
                self.bounds.resize(last + 2, 0);
            }
            self.seen.resize((last * symbols).div_ceil(64), 0);
            let (bounds, seen) = (&mut self.bounds[..last + 2], &mut self.seen[..]);

            for block in first..last + 1 {
                let value = (peek(payload, offset) >> (64 - width)) as usize;
                let parent = ((value as u64 * reciprocal) >> 32) as usize;
                if parent >= block {
                    let (block, parent) = (block as u64, parent as u64);
                    return Err(DecodeError::FutureBlock {
                        offset,
                        block,
                        parent,
                    });
                }
                let len = (bounds[parent + 1] - bounds[parent]) as usize;
                if len >= total - written {
                    return Err(DecodeError::Overrun { offset, stored });
                }
                let symbol = (value - parent * symbols) as u8;
                emit(base + bounds[parent] as usize, written, len, symbol);
                written += len + 1;
                if written == total {
                    offset += u64::from(width);
                    break;
                }
                let (word, bit) = (&mut seen[value / 64], 1 << (value % 64));
                if *word & bit != 0 {
                    return Err(DecodeError::RepeatedBlock { offset });
                }
                *word |= bit;
                bounds[block + 1] = (written - base) as u32;
                offset += u64::from(width);
            }
            first = last % usize::from(header.max_blocks.get()) + 1;
        }
        if end - offset >= 8 || peek(payload, offset) != 0 {
            return Err(DecodeError::TrailingData { offset });
        }
        Ok(())
    }
}

/// Kept out of line, or the compiler folds the fixed-size copy into this call.
#[inline(never)]
fn copy_exactly(message: &mut [u8], from: usize, to: usize, len: usize) {
    message.copy_within(from..from + len, to);
}
