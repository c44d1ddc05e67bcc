//! Packed binary words.

use std::fmt;
use std::ops::Deref;
use std::str::FromStr;

use bitvec::prelude::{BitSlice, BitVec, Msb0};

use crate::ParseBitsError;
use crate::bit_io::bit_at;

/// A string of bits, packed eight to a byte, high bit first.
///
/// It parses from and prints as `0` and `1`, orders as those strings do, and dereferences to a
/// [`BitSlice`] of `bitvec` 1 for indexing, slicing and iteration.
///
/// # Limits
///
/// These matter only on 32-bit CPUs. There a `BitSlice` holds less than 64 MiB, and dereferencing
/// or converting to a [`BitVec`] panics past that. [`as_bitslice`](Self::as_bitslice) is the
/// checked form. The other methods here, and [`Word::letters`](crate::Word::letters), work up to
/// [`MAX_BYTES`](Self::MAX_BYTES), just under 512 MiB. Growing past that panics, as a `Vec` does
/// past its own limit.
///
/// ```
/// use ga_core::Bits;
///
/// let mut bits: Bits = "101".parse()?;
/// bits.push_value(0b000011, 6);
/// assert_eq!(bits.to_string(), "101000011");
/// assert_eq!(bits.as_bytes(), [0b1010_0001, 0b1000_0000]);
/// assert_eq!(bits.value_at(2, 4), 0b1000);
/// # Ok::<(), ga_core::ParseBitsError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bits {
    // Exactly `len.div_ceil(8)` bytes with zero padding, which the derived traits rely on.
    bytes: Vec<u8>,
    len: usize,
}

const TOO_LONG: &str = "the number of bits does not fit in a usize";

impl Bits {
    /// The most whole bytes whose bits a `usize` can count.
    pub const MAX_BYTES: usize = usize::MAX / 8;

    /// The empty string.
    pub const fn new() -> Self {
        Self {
            bytes: Vec::new(),
            len: 0,
        }
    }

    /// The low `width` bits of `value`; see [`push_value`](Self::push_value).
    pub fn from_value(value: u64, width: u32) -> Self {
        let mut bits = Self::new();
        bits.push_value(value, width);
        bits
    }

    /// A copy of all the bits of `bytes`. [`truncate`](Self::truncate) drops any padding.
    ///
    /// # Panics
    ///
    /// If there are more than [`MAX_BYTES`](Self::MAX_BYTES).
    pub fn from_bytes(bytes: impl AsRef<[u8]>) -> Self {
        Self::from_vec(bytes.as_ref().to_vec())
    }

    /// As [`from_bytes`](Self::from_bytes), without a copy.
    pub fn from_vec(bytes: Vec<u8>) -> Self {
        let len = bytes.len().checked_mul(8).expect(TOO_LONG);
        Self { bytes, len }
    }

    /// The number of bits.
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no bit.
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The packed bits, the last byte padded with zeros.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The packed bits, the last byte padded with zeros.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// The view that dereferencing gives, or `None` past [its limit](Self#limits).
    pub fn as_bitslice(&self) -> Option<&BitSlice<u8, Msb0>> {
        let whole = BitSlice::try_from_slice(&self.bytes).ok()?;
        Some(&whole[..self.len])
    }

    /// The bits in order, with no `BitSlice` in between.
    pub(crate) fn values(&self) -> impl DoubleEndedIterator<Item = bool> + ExactSizeIterator {
        (0..self.len).map(|place| bit_at(&self.bytes, place))
    }

    /// Appends one bit.
    #[inline]
    pub fn push(&mut self, bit: bool) {
        self.push_byte(u8::from(bit) << 7, 1);
    }

    /// Appends the low `width` bits of `value`, highest first. Bits above the 64th are zeros.
    #[inline]
    pub fn push_value(&mut self, value: u64, width: u32) {
        let mut left = width;
        while left > 0 {
            let take = left.min(8);
            left -= take;
            let chunk = value.checked_shr(left).unwrap_or(0) as u8;
            self.push_byte(chunk << (8 - take), take as usize);
        }
    }

    /// Appends `other`.
    #[inline]
    pub fn append(&mut self, other: &Self) {
        let mut left = other.len;
        for &byte in &other.bytes {
            let take = left.min(8);
            self.push_byte(byte, take);
            left -= take;
        }
    }

    /// Appends the top `count` (1 to 8) bits of `byte`, whose other bits are zero.
    #[inline]
    fn push_byte(&mut self, byte: u8, count: usize) {
        let used = self.len % 8;
        self.len = self.len.checked_add(count).expect(TOO_LONG);
        match self.bytes.last_mut() {
            Some(last) if used > 0 => {
                *last |= byte >> used;
                if used + count > 8 {
                    self.bytes.push(byte << (8 - used));
                }
            }
            _ => self.bytes.push(byte),
        }
    }

    /// Keeps the first `len` bits, or all if there are fewer.
    pub fn truncate(&mut self, len: usize) {
        if len < self.len {
            self.len = len;
            self.bytes.truncate(len.div_ceil(8));
            if let Some(last) = self.bytes.last_mut() {
                *last &= u8::MAX << (len.wrapping_neg() % 8);
            }
        }
    }

    /// The `width` bits from `offset` as a number. Bits past the end read as zeros, and a width
    /// above 64 counts as 64.
    #[inline]
    pub fn value_at(&self, offset: usize, width: u32) -> u64 {
        let rest = self.bytes.get(offset / 8..).unwrap_or_default();
        let window = rest.first_chunk::<16>().copied().unwrap_or_else(|| {
            let mut padded = [0; 16];
            padded[..rest.len()].copy_from_slice(rest);
            padded
        });
        let top = (u128::from_be_bytes(window) << (offset % 8) >> 64) as u64;
        top.checked_shr(64 - width.min(64)).unwrap_or(0)
    }
}

// These four hide their namesakes in `BitSlice`, which overflow when there is no such bit.
impl Bits {
    /// The place of the last 1, if there is one.
    pub fn last_one(&self) -> Option<usize> {
        self.values().rposition(|bit| bit)
    }

    /// The place of the last 0, if there is one.
    pub fn last_zero(&self) -> Option<usize> {
        self.values().rposition(|bit| !bit)
    }

    /// The number of ones at the end.
    pub fn trailing_ones(&self) -> usize {
        self.len - self.last_zero().map_or(0, |place| place + 1)
    }

    /// The number of zeros at the end.
    pub fn trailing_zeros(&self) -> usize {
        self.len - self.last_one().map_or(0, |place| place + 1)
    }
}

impl Deref for Bits {
    type Target = BitSlice<u8, Msb0>;

    fn deref(&self) -> &Self::Target {
        self.as_bitslice()
            .expect("too many bits for a BitSlice on this CPU; see the limits of Bits")
    }
}

impl From<BitVec<u8, Msb0>> for Bits {
    fn from(mut bits: BitVec<u8, Msb0>) -> Self {
        bits.force_align();
        let len = bits.len();
        let mut packed = Self::from_vec(bits.into_vec());
        packed.truncate(len);
        packed
    }
}

impl From<&BitSlice<u8, Msb0>> for Bits {
    fn from(bits: &BitSlice<u8, Msb0>) -> Self {
        bits.to_bitvec().into()
    }
}

impl From<Bits> for BitVec<u8, Msb0> {
    fn from(bits: Bits) -> Self {
        let mut unpacked = Self::from_vec(bits.bytes);
        unpacked.truncate(bits.len);
        unpacked
    }
}

impl Extend<bool> for Bits {
    fn extend<I: IntoIterator<Item = bool>>(&mut self, bits: I) {
        bits.into_iter().for_each(|bit| self.push(bit));
    }
}

impl FromIterator<bool> for Bits {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        let mut packed = Self::new();
        packed.extend(bits);
        packed
    }
}

impl FromStr for Bits {
    type Err = ParseBitsError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let bit = |(offset, found)| match found {
            '0' => Ok(false),
            '1' => Ok(true),
            _ => Err(ParseBitsError { offset, found }),
        };
        text.chars().enumerate().map(bit).collect()
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.values().map(|bit| if bit { '1' } else { '0' });
        f.pad(&digits.collect::<String>())
    }
}

impl fmt::Debug for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Bits({self})")
    }
}
