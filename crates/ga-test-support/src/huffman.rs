//! A slow decoder of byte streams.

use ga_huffman::{AdaptiveHuffman, Bits};

pub const HEADER: usize = 9;

/// The format document's decoder, on the general coder.
pub fn decode_plainly(code: &AdaptiveHuffman<u8>, stream: &[u8]) -> Option<Vec<u8>> {
    let (&[1, len @ ..], payload) = stream.split_first_chunk::<HEADER>()? else {
        return None;
    };
    let len = usize::try_from(u64::from_le_bytes(len)).ok()?;
    let mut message = Vec::new();
    // The padding may spell symbols past the limit; encoding again settles whether it is right.
    let _ = code
        .decoder(len)
        .push(&Bits::from_bytes(payload), &mut message);
    (message.len() == len && code.encode(&message).ok()?.as_bytes() == payload).then_some(message)
}
