//! Decodes and verifies one block, of whichever type.

use super::checksum;
use super::error::DecodeError;

use super::kinds::Decoders;
use super::parser::Head;
use crate::Dictionary;
use crate::block::PayloadError;

/// Scratch space for decoding.
#[derive(Default)]
pub(crate) struct BlockDecoder(Decoders);

impl BlockDecoder {
    pub(crate) fn set_dictionary(&mut self, dictionary: Option<&Dictionary>) {
        if dictionary.is_some() || self.0.dictionary.is_some() {
            self.0
                .dictionary
                .get_or_insert_default()
                .set_dictionary(dictionary);
        }
    }

    /// Decodes and verifies a block. Both slices have the lengths that `head` gives.
    pub(crate) fn decode(
        &mut self,
        head: &Head,
        payload: &[u8],
        out: &mut [u8],
    ) -> Result<(), DecodeError> {
        let header = head.header;
        self.0
            .decode(header.kind, payload, out)
            .map_err(|error| locate(head, error))?;
        let computed = head.previous.next(crc32fast::hash(out), header);
        checksum::verify(head.offset, header.checksum, computed)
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

/// Gives an error in a payload its place in the input.
pub(super) fn locate(head: &Head, error: impl Into<PayloadError>) -> DecodeError {
    let offset = head.offset;
    match error.into() {
        PayloadError::Damaged(damage) => DecodeError::Damaged {
            offset: offset + (head.len + damage.offset) as u64,
            what: damage.what,
        },
        PayloadError::Dictionary {
            needed,
            given: None,
        } => DecodeError::MissingDictionary { offset, needed },
        PayloadError::Dictionary {
            needed,
            given: Some(given),
        } => DecodeError::WrongDictionary {
            offset,
            needed,
            given,
        },
        PayloadError::Huffman(cause) => DecodeError::Huffman { offset, cause },
        PayloadError::Lz78(cause) => DecodeError::Lz78 { offset, cause },
    }
}
