//! Bits into bytes and out of them, high bit first, for the inner loops of all crates.

use crate::Bits;

/// The eight bytes from `at` on. Zeros follow the end.
#[inline(always)]
pub fn padded_word(bytes: &[u8], at: usize) -> [u8; 8] {
    let rest = bytes.get(at..).unwrap_or_default();
    let padded = || std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0));
    rest.first_chunk().copied().unwrap_or_else(padded)
}

/// The 57 or more bits from bit `position` on, at the top of a word. Zeros follow the end.
#[inline(always)]
pub fn peek(bytes: &[u8], position: u64) -> u64 {
    u64::from_be_bytes(padded_word(bytes, (position / 8) as usize)) << (position % 8)
}

#[inline]
pub(crate) fn bit_at(bytes: &[u8], offset: usize) -> bool {
    bytes[offset / 8] << (offset % 8) >= 0x80
}

/// The `width` bits from `offset`, 1 to 32 of them, as a number.
pub(crate) fn value_at(bytes: &[u8], offset: usize, width: usize) -> u32 {
    (peek(bytes, offset as u64) >> (64 - width)) as u32
}

/// Writes bits to an output that the caller keeps, and holds those that do not fill a byte yet.
#[derive(Clone, Copy, Debug, Default)]
pub struct BitWriter {
    /// The low `count` bits are pending; those above mean nothing.
    bits: u64,
    /// Below 8.
    count: u32,
}

impl BitWriter {
    /// The most bits that are written at once.
    pub const MAX_WIDTH: u32 = 56;

    /// Writes `value`, which has `width` bits, without a branch. It stores all of `room`, and
    /// gives the number of bytes that are whole, after which the next `room` starts.
    #[inline(always)]
    pub fn store(&mut self, value: u64, width: u32, room: &mut [u8; 8]) -> usize {
        let count = self.count + width;
        (self.bits, self.count) = (self.bits.wrapping_shl(width) | value, count % 8);
        *room = self.bits.wrapping_shl(count.wrapping_neg()).to_be_bytes();
        count as usize / 8
    }

    /// Appends `value`, which has `width` bits.
    #[inline(always)]
    pub fn put(&mut self, value: u64, width: u32, output: &mut Vec<u8>) {
        let mut room = [0; 8];
        let len = output.len() + self.store(value, width, &mut room);
        output.extend_from_slice(&room);
        output.truncate(len);
    }

    pub(crate) fn put_bits(&mut self, bits: &Bits, output: &mut Vec<u8>) {
        let mut left = bits.len();
        for &byte in bits.as_bytes() {
            let width = left.min(8);
            self.put((byte >> (8 - width)).into(), width as u32, output);
            left -= width;
        }
    }

    pub(crate) fn put_bytes(&mut self, bytes: &[u8], output: &mut Vec<u8>) {
        let (Some(&first), Some(&last), 1..) = (bytes.first(), bytes.last(), self.count) else {
            return output.extend_from_slice(bytes);
        };
        let count = self.count;
        self.put(first.into(), 8, output);
        let join = |(&high, &low): (&u8, &u8)| (u16::from_be_bytes([high, low]) >> count) as u8;
        output.extend(bytes.iter().zip(&bytes[1..]).map(join));
        self.bits = last.into();
    }

    /// Appends the bits that are pending in `other`.
    pub(crate) fn put_pending(&mut self, other: Self, output: &mut Vec<u8>) {
        self.put(other.bits & ((1 << other.count) - 1), other.count, output);
    }

    /// Fills the last byte with zeros.
    #[inline]
    pub fn pad(&mut self, output: &mut Vec<u8>) {
        self.put(0, self.missing(), output);
    }

    /// [Pads](Self::pad), and gives the number of bits in `output` before the zeros.
    pub(crate) fn close(&mut self, output: &mut Vec<u8>) -> usize {
        let length = output.len() * 8 + self.count as usize;
        self.pad(output);
        length
    }

    /// The bits that do not fill a byte yet.
    #[inline]
    pub fn pending(&self) -> u32 {
        self.count
    }

    /// The bits that would complete the last byte.
    pub(crate) fn missing(&self) -> u32 {
        self.count.wrapping_neg() % 8
    }
}
