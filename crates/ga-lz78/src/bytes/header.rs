//! A byte stream's header.

use std::num::NonZeroU16;

use crate::DecodeError;
use crate::block::width;

const VERSION: u8 = 1;

pub(super) struct Header {
    /// The message's length in bytes.
    pub(super) len: u64,
    pub(super) max_blocks: NonZeroU16,
    /// Bit `7 - byte % 8` of item `byte / 8` says whether `byte` is in the alphabet.
    bitmap: [u8; 32],
}

impl Header {
    pub(super) fn describe(message: &[u8], max_blocks: NonZeroU16) -> Self {
        let mut occurs = [false; 256];
        for &byte in message {
            occurs[usize::from(byte)] = true;
        }
        let bitmap = std::array::from_fn(|at| {
            occurs[8 * at..][..8]
                .iter()
                .fold(0, |bits, &bit| bits << 1 | u8::from(bit))
        });
        Self {
            len: message.len() as u64,
            max_blocks,
            bitmap,
        }
    }

    pub(super) fn write(&self, stream: &mut Vec<u8>) {
        stream.push(VERSION);
        stream.extend(self.len.to_le_bytes());
        stream.extend(self.max_blocks.get().to_le_bytes());
        stream.extend(self.bitmap);
    }

    /// Splits a stream into its header and its codewords.
    pub(super) fn read(stream: &[u8]) -> Result<(Self, &[u8]), DecodeError> {
        if let Some(&version) = stream.first().filter(|&&version| version != VERSION) {
            return Err(DecodeError::UnsupportedVersion { version });
        }
        let fields = || {
            let (len, rest) = stream.get(1..)?.split_first_chunk()?;
            let (max_blocks, rest) = rest.split_first_chunk()?;
            let (bitmap, rest) = rest.split_first_chunk()?;
            Some((
                u64::from_le_bytes(*len),
                u16::from_le_bytes(*max_blocks),
                *bitmap,
                rest,
            ))
        };
        let (len, max_blocks, bitmap, payload) =
            fields().ok_or(DecodeError::TruncatedHeader { len: stream.len() })?;
        let max_blocks = NonZeroU16::new(max_blocks).ok_or(DecodeError::ZeroMaxBlocks)?;
        if len > 0 && bitmap == [0; 32] {
            return Err(DecodeError::EmptyAlphabet { stored: len });
        }
        Ok((
            Self {
                len,
                max_blocks,
                bitmap,
            },
            payload,
        ))
    }

    /// The byte values of the alphabet, in symbol order.
    pub(super) fn alphabet(&self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(|&byte| self.bitmap[usize::from(byte / 8)] << (byte % 8) >= 0x80)
    }

    pub(super) fn symbols(&self) -> usize {
        self.bitmap
            .iter()
            .map(|bits| bits.count_ones() as usize)
            .sum()
    }

    /// The width of block `first`'s codeword, and the last block of the dictionary to share it.
    pub(super) fn same_width(&self, first: usize) -> (u32, usize) {
        let symbols = self.symbols();
        let width = width(first as u64, symbols as u64);
        (
            width,
            ((1 << width) / symbols).min(self.max_blocks.get().into()),
        )
    }
}
