//! Codes one block, in the type that the options ask for.

use super::block_options::Hints;
use super::checksum::Unsealed;
use super::contest::Judge;
use super::header::{HEADER_LEN, Header, MAX_BLOCK_LEN};
use super::kinds::BlockKind;
use super::short::{self, MAX_HEADER_LEN};
use crate::block::constant;
use crate::options::{Codec, Options};
use crate::{Dictionary, stream};

/// The adaptive Huffman and LZ78 coders start afresh in each block; at this many bytes that costs
/// little.
const ONE_PASS_BLOCK_SIZE: usize = 2 << 20;

impl Options {
    /// The plain length of every block but the last.
    pub(crate) fn block_size(self) -> usize {
        match self.codec {
            Codec::Auto => MAX_BLOCK_LEN,
            Codec::Adaptive => stream::PART_LEN,
            Codec::Huffman | Codec::Lz78 => ONE_PASS_BLOCK_SIZE,
        }
    }
}

/// Scratch space for encoding.
#[derive(Default)]
pub(crate) struct BlockEncoder(Judge);

impl BlockEncoder {
    pub(crate) fn set_dictionary(&mut self, dictionary: Option<&Dictionary>) {
        Dictionary::hold(&mut self.0.dictionary, dictionary);
    }

    /// Codes `plain` as a short frame, and gives its length. `out` must be able to hold the longest
    /// header and `plain`.
    pub(crate) fn short_frame(&mut self, hints: Hints, plain: &[u8], out: &mut [u8]) -> usize {
        let block = self.encode(hints, plain, &mut out[MAX_HEADER_LEN - HEADER_LEN..]);
        let (len, payload_len) = (
            short::write(block, out.first_chunk_mut().expect("as asked")),
            block.payload_len(),
        );
        out.copy_within(MAX_HEADER_LEN..MAX_HEADER_LEN + payload_len, len);
        len + payload_len
    }

    /// Codes `plain`, which is not empty, leaving room for a header at the start of `out`.
    /// `out` must be able to hold the header and `plain`.
    pub(crate) fn encode(&mut self, hints: Hints, plain: &[u8], out: &mut [u8]) -> Unsealed {
        let plain_len = plain.len();
        let out = &mut out[HEADER_LEN..][..plain_len];
        // A smaller gain than 1/256 is not worth the time that decoding takes.
        let worthwhile = plain_len - 1 - plain_len / 256;
        let (kind, payload_len) = if let Some(len) = constant::encode(plain, out) {
            (BlockKind::Constant, len)
        } else if let Some(coded) = self.0.pick(hints, plain, &mut out[..worthwhile]) {
            (coded.kind, coded.len)
        } else {
            out.copy_from_slice(plain);
            (BlockKind::Stored, plain_len)
        };
        let header = Header {
            kind,
            plain_len,
            payload_len,
            checksum: 0,
        };
        Unsealed {
            header,
            plain_crc: crc32fast::hash(plain),
        }
    }
}
