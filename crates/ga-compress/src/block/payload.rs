//! What the frame asks of every block type.

use std::ops::RangeInclusive;

use ga_core::Machine;

use crate::code::Damage;
use crate::stream;

/// What is wrong with a payload.
#[derive(Debug)]
pub(crate) enum PayloadError {
    Damaged(Damage),
    Huffman(ga_huffman::DecodeError),
    Lz78(ga_lz78::DecodeError),
    Dictionary { needed: u32, given: Option<u32> },
}

impl From<Damage> for PayloadError {
    fn from(damage: Damage) -> Self {
        Self::Damaged(damage)
    }
}

/// The reading side of a block type. A value is scratch space, kept from block to block.
pub(crate) trait PayloadDecoder: Default {
    /// The sizes that the payload of `plain_len` bytes may have.
    fn payload_lens(plain_len: usize) -> RangeInclusive<usize> {
        1..=plain_len - 1
    }

    /// Fills `out`, which has the block's plain length. The payload's size is one that is allowed.
    fn decode(
        &mut self,
        streams: &mut stream::Decoder,
        payload: &[u8],
        out: &mut [u8],
    ) -> Result<(), PayloadError>;

    /// Says in a few words how the block is coded.
    fn describe(payload: &[u8], plain_len: usize) -> Result<String, Damage>;

    /// The learned codes in the payload.
    fn machines(_payload: &[u8], _plain_len: usize) -> Result<Vec<Machine<Vec<u8>>>, Damage> {
        Ok(Vec::new())
    }
}

/// Copies `payload` to the start of `out` and gives its length, or `None` if it does not fit.
pub(crate) fn deliver(payload: &[u8], out: &mut [u8]) -> Option<usize> {
    out.get_mut(..payload.len())?.copy_from_slice(payload);
    Some(payload.len())
}
