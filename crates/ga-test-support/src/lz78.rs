//! A slow decoder of byte streams.

use std::num::NonZeroUsize;

use ga_lz78::{Alphabet, Bits, Lz78};

pub const HEADER: usize = 43;

/// The format document's decoder, on the general coder.
pub fn decode_plainly(stream: &[u8]) -> Option<Vec<u8>> {
    let (header, payload) = stream.split_at_checked(HEADER)?;
    let len = usize::try_from(u64::from_le_bytes(header[1..9].try_into().unwrap())).ok()?;
    let max_blocks = u16::from_le_bytes([header[9], header[10]]);
    let bitmap = Bits::from_bytes(&header[11..]);
    let symbols: Vec<u8> = bitmap.iter_ones().map(|byte| byte as u8).collect();
    if header[0] != 1 || max_blocks == 0 {
        return None;
    }
    if symbols.is_empty() {
        return (len == 0 && payload.is_empty()).then(Vec::new);
    }
    let code = Lz78::new(Alphabet::from_symbols(symbols)).ok()?;
    let code = code.with_max_blocks(NonZeroUsize::new(max_blocks.into())?);
    let mut message = Vec::new();
    // The padding may spell symbols past the limit; encoding again settles whether it is right.
    let _ = code
        .decoder(len)
        .push(&Bits::from_bytes(payload), &mut message);
    (message.len() == len && code.encode(&message).ok()?.as_bytes() == payload).then_some(message)
}
