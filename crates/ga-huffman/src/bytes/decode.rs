//! The byte decoder's inner loop.

use ga_core::bit_io::peek;

use super::tree::{ByteTree, LEAF, ROOT};
use crate::DecodeError;

/// The bits of a window that are certain to come from the input.
const WINDOW: u64 = 57;

/// Fills `message` from `payload`, which must hold just those codewords and their padding.
pub(super) fn codewords(
    first_tree: &ByteTree,
    payload: &[u8],
    message: &mut [u8],
) -> Result<(), DecodeError> {
    let mut tree = first_tree.clone();
    let end = payload.len() as u64 * 8;
    let mut position = 0;
    for byte in message {
        let offset = position;
        let mut bits = peek(payload, position);
        let mut refill_at = position + WINDOW;

        // The weight is added on the way down, and taken back if a tie calls for a swap.
        let (mut node, mut content) = (ROOT, usize::from(tree.contents[ROOT]));
        let mut tied = false;
        while content < LEAF {
            node = content + (bits >> 63) as usize;
            tied |= tree.ties_with_next(node);
            tree.weights[node] += 1;
            content = usize::from(tree.contents[node]);
            bits <<= 1;
            position += 1;
            if position == refill_at {
                bits = peek(payload, position);
                refill_at += WINDOW;
            }
        }
        if position > end {
            return Err(DecodeError::Truncated { offset });
        }
        *byte = (content / 2) as u8;

        if tied {
            let leaf = node;
            while node < ROOT {
                tree.weights[node] -= 1;
                node = tree.parent(node);
            }
            tree.increment(leaf);
        }
    }
    if end - position >= 8 || peek(payload, position) != 0 {
        return Err(DecodeError::TrailingData { offset: position });
    }
    Ok(())
}
