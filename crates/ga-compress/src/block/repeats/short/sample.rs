//! What 512 bytes from all over a block tell of it.

use super::dictionary::Dictionary;
use crate::code::learn::cost::{BIT, Summary};

/// A shorter block is taken for a message like its dictionary's samples, if it has one.
const LONGEST_MESSAGE: usize = 4 << 10;

pub(super) struct Sample {
    /// About the bits that 16 literals will take.
    pub(super) literal_bits: usize,
    /// Whether it has the byte that starts an x86 call.
    pub(super) has_call: bool,
}

impl Sample {
    pub(super) fn of(plain: &[u8], dictionary: Option<&Dictionary>) -> Self {
        // A message's literals are not like its other bytes, but like the literals of other messages.
        let is_message =
            |it: &&Dictionary| plain.len() < LONGEST_MESSAGE && !it.content().is_empty();
        if let Some(dictionary) = dictionary.filter(is_message) {
            return Self {
                literal_bits: dictionary.0.usual_bits[0].into(),
                has_call: false,
            };
        }
        let mut counts = [0; 256];
        for piece in plain.chunks((plain.len() / 16).max(32)) {
            for &byte in &piece[..piece.len().min(32)] {
                counts[usize::from(byte)] += 1;
            }
        }
        let summary = Summary::of(counts);
        Self {
            literal_bits: (16 * summary.entropy() / BIT) as usize / summary.total.max(1) as usize,
            has_call: counts[0xe8] > 0,
        }
    }

    /// What context codes promise beside a payload for `len` bytes with so many literals.
    pub(super) fn promise(&self, len: usize, payload_len: usize, literals: usize) -> Promise {
        let order_0_len = self.literal_bits * len / (16 * 8);
        let literals = 100 * literals / len.max(1);
        if self.literal_bits <= 3 * 16 && len >= 2000 && 4 * payload_len >= 3 * order_0_len {
            Promise::Much
        } else if literals >= 55 && len >= 24 << 10 || literals >= 30 && len >= 96 << 10 {
            Promise::Some
        } else {
            Promise::None
        }
    }
}

/// Whether strides, periods or longer contexts may beat a short block. On DNA, quality scores, images
/// and arrays they save 5 to 30%, in as much time again.
#[derive(Clone, Copy, Default)]
pub(crate) enum Promise {
    #[default]
    None,
    /// Few bytes match, in a block that is long enough to pay for an estimate.
    Some,
    /// Bytes are cheap, and yet matches gain little.
    Much,
}
