//! One block's payload, in whichever codec.

use super::Head;
use super::checksum;
use super::header::{BlockKind, HEADER_LEN, Header};
use crate::{Codec, DecodeError, Options, adaptive};

/// A coded block that has yet to be given its place in a frame's [`Chain`](super::Chain).
#[derive(Clone, Copy)]
pub(crate) struct Unsealed {
    pub(super) header: Header,
    pub(super) plain_crc: u32,
}

/// Scratch space for encoding. Each codec's part is made when it is first used.
#[derive(Default)]
pub(crate) struct BlockEncoder {
    adaptive: Option<adaptive::Encoder>,
    huffman: Option<ga_huffman::bytes::Coder>,
    lz78: Option<ga_lz78::bytes::Coder>,
    stream: Vec<u8>,
}

impl BlockEncoder {
    /// Codes `plain`, which is not empty, leaving room for a header at the start of `out`.
    /// `out` must be able to hold the header and `plain`.
    pub(crate) fn encode(&mut self, options: Options, plain: &[u8], out: &mut [u8]) -> Unsealed {
        let plain_len = plain.len();
        let out = &mut out[HEADER_LEN..][..plain_len];
        // A smaller gain than 1/256 is not worth the time that decoding takes.
        let worthwhile = plain_len - 1 - plain_len / 256;
        let (kind, payload_len) = if plain[1..] == plain[..plain_len - 1] {
            out[0] = plain[0];
            (BlockKind::Constant, 1)
        } else if let Some(coded) = self.code(options, plain, &mut out[..worthwhile]) {
            coded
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

    /// Runs the chosen codec; `None` if its payload does not fit in `out`.
    fn code(
        &mut self,
        options: Options,
        plain: &[u8],
        out: &mut [u8],
    ) -> Option<(BlockKind, usize)> {
        self.stream.clear();
        let kind = match options.codec {
            Codec::Adaptive => {
                let len =
                    self.adaptive
                        .get_or_insert_default()
                        .encode(options.level, plain, out)?;
                return Some((BlockKind::Adaptive, len));
            }
            Codec::Huffman => {
                self.huffman
                    .get_or_insert_default()
                    .encode(plain, &mut self.stream);
                BlockKind::Huffman
            }
            Codec::Lz78 => {
                self.lz78
                    .get_or_insert_default()
                    .encode(plain, &mut self.stream);
                BlockKind::Lz78
            }
        };
        out.get_mut(..self.stream.len())?
            .copy_from_slice(&self.stream);
        Some((kind, self.stream.len()))
    }
}

/// Scratch space for decoding. Each codec's part is made when it is first used.
#[derive(Default)]
pub(crate) struct BlockDecoder {
    adaptive: Option<adaptive::Decoder>,
    huffman: Option<ga_huffman::bytes::Coder>,
    lz78: Option<ga_lz78::bytes::Coder>,
}

impl BlockDecoder {
    /// Decodes and verifies a block. Both slices have the lengths that `head` gives.
    pub(crate) fn decode(
        &mut self,
        head: &Head,
        payload: &[u8],
        out: &mut [u8],
    ) -> Result<(), DecodeError> {
        let Head { header, offset, .. } = *head;
        match header.kind {
            BlockKind::Stored => out.copy_from_slice(payload),
            BlockKind::Constant => out.fill(payload[0]),
            BlockKind::Adaptive => {
                let decoded = self.adaptive.get_or_insert_default().decode(payload, out);
                decoded.map_err(|damage| locate(head, damage))?;
            }
            BlockKind::Huffman => {
                let decoded = self
                    .huffman
                    .get_or_insert_default()
                    .decode_into(payload, out);
                decoded.map_err(|cause| DecodeError::Huffman { offset, cause })?;
            }
            BlockKind::Lz78 => {
                let decoded = self.lz78.get_or_insert_default().decode_into(payload, out);
                decoded.map_err(|cause| DecodeError::Lz78 { offset, cause })?;
            }
        }
        checksum::verify(
            offset,
            header.checksum,
            head.previous.next(crc32fast::hash(out), header),
        )
    }

    /// As [`decode`](Self::decode), at the end of `out`, which an error leaves as it was.
    pub(crate) fn append(
        &mut self,
        head: &Head,
        payload: &[u8],
        out: &mut Vec<u8>,
    ) -> Result<(), DecodeError> {
        let (start, more) = (out.len(), head.header.plain_len);
        out.try_reserve(more)
            .map_err(|_| DecodeError::OutOfMemory { len: start + more })?;
        out.resize(start + more, 0);
        self.decode(head, payload, &mut out[start..])
            .inspect_err(|_| out.truncate(start))
    }
}

/// How a block is coded, in a few words.
pub(super) fn describe(head: &Head, payload: &[u8]) -> Result<String, DecodeError> {
    Ok(match head.header.kind {
        BlockKind::Stored => "stored".into(),
        BlockKind::Constant => "constant".into(),
        BlockKind::Adaptive => adaptive::describe(payload, head.header.plain_len)
            .map_err(|damage| locate(head, damage))?,
        BlockKind::Huffman => "adaptive Huffman".into(),
        BlockKind::Lz78 => "LZ78".into(),
    })
}

pub(super) fn locate(head: &Head, damage: adaptive::Damage) -> DecodeError {
    let offset = head.offset + (HEADER_LEN + damage.offset) as u64;
    DecodeError::Damaged {
        offset,
        what: damage.what,
    }
}
