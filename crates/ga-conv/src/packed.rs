//! Bulk operations on packed bit strings.

use std::mem;

use ga_core::Bits;

/// The first `len` bits of `bytes`.
pub(crate) fn take(bytes: Vec<u8>, len: usize) -> Bits {
    let mut bits = Bits::from_vec(bytes);
    bits.truncate(len);
    bits
}

pub(crate) fn append_bytes(bits: &mut Bits, bytes: &[u8]) {
    if bits.len().is_multiple_of(8) {
        let mut joined = mem::take(bits).into_bytes();
        joined.extend_from_slice(bytes);
        *bits = Bits::from_vec(joined);
    } else {
        bits.append(&Bits::from_bytes(bytes));
    }
}

/// The whole bytes of `bits`, and the bits left over.
pub(crate) fn split_bytes(bits: &Bits) -> (&[u8], Bits) {
    let (whole, rest) = bits.as_bytes().split_at(bits.len() / 8);
    (whole, take(rest.to_vec(), bits.len() % 8))
}

/// `bits` without the first `count`.
pub(crate) fn skip(bits: &Bits, count: usize) -> Bits {
    let words = (count..bits.len()).step_by(64);
    let bytes = words.flat_map(|offset| bits.value_at(offset, 64).to_be_bytes());
    take(bytes.collect(), bits.len() - count)
}

/// The last `count` bits of `bits` repeated without end. `bits` must not be empty.
pub(crate) fn wrap_end(bits: &Bits, count: usize) -> Bits {
    let start = bits.len() - count % bits.len();
    wrap_from(bits, start, count)
}

/// `count` bits from `start` in `bits` repeated without end. `bits` must not be empty.
pub(crate) fn wrap_from(bits: &Bits, start: usize, count: usize) -> Bits {
    let mut wrapped = Bits::new();
    while wrapped.len() < count {
        let offset = (start + wrapped.len()) % bits.len();
        let width = (count - wrapped.len()).min(bits.len() - offset).min(64) as u32;
        wrapped.push_value(bits.value_at(offset, width), width);
    }
    wrapped
}

/// `bits` as bytes, padded with zeros in front.
pub(crate) fn pad_front(bits: &Bits) -> Vec<u8> {
    let mut padded = Bits::from_value(0, (bits.len().wrapping_neg() % 8) as u32);
    padded.append(bits);
    padded.into_bytes()
}

/// The first bit at which `a` and `b` differ, within the shorter.
pub(crate) fn first_difference(a: &[u8], b: &[u8]) -> Option<usize> {
    let len = a.len().min(b.len());
    if a[..len] == b[..len] {
        return None;
    }
    let byte = a.iter().zip(b).position(|(a, b)| a != b)?;
    Some(byte * 8 + (a[byte] ^ b[byte]).leading_zeros() as usize)
}
