//! Short frames: one small block, whose header stands for both marks too.

use super::checksum::{Chain, Unsealed};
use super::error::DecodeError;
use super::header::Header;
use super::kinds::BlockKind;
use super::marks::{DICTIONARY_MARK, MARK_LEN, SHORT_MARK};
use crate::block::short::MAX_LEN;
use crate::options::{Codec, Options};

/// The mark, the type, two lengths and the checksum.
pub(crate) const MAX_HEADER_LEN: usize = MARK_LEN + 1 + 2 * MAX_VARINT_LEN + 4;
const MAX_VARINT_LEN: usize = 3;

impl Options {
    /// Whether a frame whose only block has `len` bytes is a short one.
    pub(crate) fn is_short(self, len: usize) -> bool {
        self.codec == Codec::Auto && (1..=MAX_LEN).contains(&len)
    }
}

/// Writes the header of the short frame of `block` at the start of `out`, and gives its length.
#[inline]
pub(crate) fn write(block: Unsealed, out: &mut [u8; MAX_HEADER_LEN]) -> usize {
    let header = block.header;
    out[..MARK_LEN].copy_from_slice(&SHORT_MARK);
    out[MARK_LEN] = header.kind as u8;
    let mut at = MARK_LEN + 1;
    if header.kind == BlockKind::Dictionary {
        at = DICTIONARY_MARK.len();
        out[..at].copy_from_slice(&DICTIONARY_MARK);
    }
    for mut len in [header.plain_len, header.payload_len] {
        while len >= 0x80 {
            (out[at], at, len) = (len as u8 | 0x80, at + 1, len >> 7);
        }
        (out[at], at) = (len as u8, at + 1);
    }
    let checksum = Chain::default().next(block.plain_crc, header);
    out[at..at + 4].copy_from_slice(&checksum.to_le_bytes());
    at + 4
}

/// Reads the header at the start of `bytes`, which begin with either mark, at `offset` of the input.
/// Gives its length; or without a header, a length that it has at least.
#[inline]
pub(super) fn read(bytes: &[u8], offset: u64) -> Result<(Option<Header>, usize), DecodeError> {
    let damaged = |at: usize, what| DecodeError::Damaged {
        offset: offset + at as u64,
        what,
    };
    let (kind, mut at) = match bytes.get(MARK_LEN) {
        _ if bytes.starts_with(&DICTIONARY_MARK) => (BlockKind::Dictionary, DICTIONARY_MARK.len()),
        Some(&number) => (BlockKind::of(number, offset)?, MARK_LEN + 1),
        None => return Ok((None, MARK_LEN + 7)),
    };
    let (start, mut lens) = (at, [0; 2]);
    for len in &mut lens {
        for place in 0..MAX_VARINT_LEN {
            let Some(&byte) = bytes.get(at) else {
                return Ok((None, at + 5));
            };
            (*len, at) = (*len | usize::from(byte & 0x7f) << (7 * place), at + 1);
            if byte == 0 || *len > MAX_LEN || byte >= 0x80 && place + 1 == MAX_VARINT_LEN {
                return Err(damaged(
                    at - 1,
                    "a short frame's lengths are from 1 byte to 256 KiB",
                ));
            } else if byte < 0x80 {
                break;
            }
        }
    }
    let [plain_len, payload_len] = lens;
    if !kind.payload_lens(plain_len).contains(&payload_len) {
        return Err(damaged(
            start,
            "the payload's length does not suit the block",
        ));
    }
    let header = bytes[at..].first_chunk().map(|&checksum| Header {
        kind,
        plain_len,
        payload_len,
        checksum: u32::from_le_bytes(checksum),
    });
    Ok((header, at + 4))
}
