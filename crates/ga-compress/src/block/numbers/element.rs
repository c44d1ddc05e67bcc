//! Moves numbers between an array's bytes and integers that are in the numbers' order.

use std::ops::Range;

use super::int::{Int, apply};
use crate::array::NumberType;

/// The code of an `f64` that an `f32` holds exactly. The others are places in [`NumberType::ALL`].
const WIDENED: u8 = 12;
const BIG_ENDIAN: u8 = 0x80;

/// How a block's numbers are stored.
#[derive(Clone, Copy, Debug)]
pub(super) struct Element {
    pub(super) number: NumberType,
    pub(super) is_big_endian: bool,
    /// Each is an `f32` that is stored as an `f64`.
    pub(super) is_widened: bool,
    /// The numbers are interleaved from so many channels. Indices count channel by channel.
    pub(super) channels: usize,
}

impl Element {
    pub(super) fn code(self) -> u8 {
        let earlier = NumberType::ALL.iter().take_while(|&&it| it != self.number);
        let code = if self.is_widened {
            WIDENED
        } else {
            earlier.count() as u8
        };
        code | if self.is_big_endian { BIG_ENDIAN } else { 0 }
    }

    pub(super) fn from_code(code: u8, channels: usize) -> Option<Self> {
        let number = match code & !BIG_ENDIAN {
            WIDENED => NumberType::F64,
            place @ ..WIDENED => NumberType::ALL[usize::from(place)],
            _ => return None,
        };
        Some(Self {
            number,
            is_big_endian: code & BIG_ENDIAN != 0,
            is_widened: code & !BIG_ENDIAN == WIDENED,
            channels,
        })
    }

    /// The bytes in a number.
    pub(super) fn size(self) -> usize {
        self.number.size()
    }

    pub(super) fn has_64_bits(self) -> bool {
        self.size() == 8 && !self.is_widened
    }

    /// Whether the numbers are floats that fill their integers.
    pub(super) fn can_scale(self) -> bool {
        matches!(self.number, NumberType::F32 | NumberType::F64)
    }

    /// Whether all of `array` is `f64` that an `f32` holds exactly.
    pub(super) fn can_narrow(self, array: &[u8]) -> bool {
        let is_exact = |&bytes: &[u8; 8]| {
            let bits = self.bits_of(bytes);
            widen(narrow(bits)) == bits
        };
        self.number == NumberType::F64 && array.as_chunks().0.iter().all(is_exact)
    }

    #[inline(always)]
    fn bits_of(self, bytes: [u8; 8]) -> u64 {
        if self.is_big_endian {
            u64::from_be_bytes(bytes)
        } else {
            u64::from_le_bytes(bytes)
        }
    }

    /// Splits `len` numbers from index `start` of `array_len` bytes by channel. Gives each piece's
    /// place among them, and the offset of its first byte.
    #[inline(always)]
    fn pieces(
        self,
        array_len: usize,
        start: usize,
        len: usize,
    ) -> impl Iterator<Item = (Range<usize>, usize)> {
        let per_channel = array_len / (self.size() * self.channels);
        (start / per_channel..(start + len).div_ceil(per_channel)).map(move |channel| {
            let channel_start = channel * per_channel;
            let (first, end) = (channel_start.max(start), channel_start + per_channel);
            let offset = ((first - channel_start) * self.channels + channel) * self.size();
            (first - start..(end - start).min(len), offset)
        })
    }

    /// Fills `values` with the numbers of `array` from index `start`.
    #[inline(always)]
    pub(super) fn load<I: Int>(self, array: &[u8], start: usize, values: &mut [I]) {
        let (size, step) = (self.size(), self.channels);
        for (piece, offset) in self.pieces(array.len(), start, values.len()) {
            let (bytes, values) = (&array[offset..], &mut values[piece]);
            match size {
                _ if I::BITS == 64 => gather::<I, 8>(bytes, step, values, little_endian),
                1 => gather::<I, 1>(bytes, step, values, little_endian),
                2 => gather::<I, 2>(bytes, step, values, little_endian),
                3 => gather::<I, 3>(bytes, step, values, little_endian),
                4 => gather::<I, 4>(bytes, step, values, little_endian),
                _ => gather(bytes, step, values, |it| narrow(self.bits_of(it)).into()),
            }
        }
        if self.is_widened {
            return apply(values, I::fold);
        }
        let unused = I::BITS - 8 * size;
        if self.is_big_endian {
            apply(values, |value| value.reversed(size));
        }
        match self.number.kind() {
            'f' => apply(values, |it| (it << unused >> unused).fold_at(8 * size)),
            'i' if unused > 0 => apply(values, |value| value << unused >> unused),
            'u' if unused > 0 && self.is_big_endian => {
                apply(values, |value| {
                    value & ((I::of(1) << (8 * size)) - I::of(1))
                });
            }
            _ => {}
        }
    }

    /// Writes `values`, which it spoils, as the numbers of `array` from index `start`.
    #[inline(always)]
    pub(super) fn store<I: Int>(self, values: &mut [I], start: usize, array: &mut [u8]) {
        let (size, step) = (self.size(), self.channels);
        match self.number {
            NumberType::F16 => apply(values, |value| {
                I::of((value.get() as i16).into()).fold_at(16)
            }),
            NumberType::F32 | NumberType::F64 => apply(values, I::fold),
            _ => {}
        }
        if self.is_big_endian && !self.is_widened {
            apply(values, |value| value.reversed(size));
        }
        for (piece, offset) in self.pieces(array.len(), start, values.len()) {
            let (bytes, values) = (&mut array[offset..], &values[piece]);
            match size {
                _ if I::BITS == 64 => scatter(values, step, bytes, i64::to_le_bytes),
                1 => scatter(values, step, bytes, |it| [it as u8]),
                2 => scatter(values, step, bytes, |it| (it as u16).to_le_bytes()),
                3 => scatter(values, step, bytes, |it| {
                    [0, 8, 16].map(|at| (it >> at) as u8)
                }),
                4 => scatter(values, step, bytes, |it| (it as u32).to_le_bytes()),
                _ if self.is_big_endian => {
                    scatter(values, step, bytes, |it| widen(it as u32).to_be_bytes());
                }
                _ => scatter(values, step, bytes, |it| widen(it as u32).to_le_bytes()),
            }
        }
    }
}

#[inline(always)]
fn little_endian<const SIZE: usize>(bytes: [u8; SIZE]) -> i64 {
    let mut all = [0; 8];
    all[..SIZE].copy_from_slice(&bytes);
    i64::from_le_bytes(all)
}

/// Reads every `step`th number of `bytes`.
#[inline(always)]
fn gather<I: Int, const SIZE: usize>(
    bytes: &[u8],
    step: usize,
    values: &mut [I],
    read: impl Fn([u8; SIZE]) -> i64,
) {
    let numbers = bytes.as_chunks().0;
    if step == 1 {
        for (value, &number) in values.iter_mut().zip(numbers) {
            *value = I::of(read(number));
        }
    } else {
        for (at, value) in values.iter_mut().enumerate() {
            *value = I::of(read(numbers[at * step]));
        }
    }
}

/// Writes every `step`th number of `bytes`.
#[inline(always)]
fn scatter<I: Int, const SIZE: usize>(
    values: &[I],
    step: usize,
    bytes: &mut [u8],
    write: impl Fn(i64) -> [u8; SIZE],
) {
    let numbers = bytes.as_chunks_mut().0;
    if step == 1 {
        for (number, value) in numbers.iter_mut().zip(values) {
            *number = write(value.get());
        }
    } else {
        for (at, value) in values.iter().enumerate() {
            numbers[at * step] = write(value.get());
        }
    }
}

// A CPU may change a NaN as it converts it, so these two move its bits themselves.

#[inline(always)]
fn narrow(bits: u64) -> u32 {
    let float = f64::from_bits(bits);
    if float.is_nan() {
        ((bits >> 32) as u32 & 0xff80_0000) | ((bits >> 29) as u32 & 0x7f_ffff)
    } else {
        (float as f32).to_bits()
    }
}

#[inline(always)]
fn widen(bits: u32) -> u64 {
    let float = f32::from_bits(bits);
    if float.is_nan() {
        u64::from(bits | 0x7ff0_0000) >> 20 << 52 | u64::from(bits & 0x7f_ffff) << 29
    } else {
        f64::from(float).to_bits()
    }
}
