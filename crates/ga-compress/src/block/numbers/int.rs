//! The wrapping integers that a block computes in: 64 bits for numbers of that size, else 32.

use std::num::Wrapping;
use std::ops::{Add, AddAssign, BitAnd, BitOr, BitXor, Mul, Not, Shl, Shr, Sub, SubAssign};

/// So many numbers pass through all steps together, which keeps them in the first-level cache.
pub(super) const TILE: usize = 1024;

pub(super) type Int32 = Wrapping<i32>;
pub(super) type Int64 = Wrapping<i64>;

/// A signed integer whose arithmetic wraps.
pub(super) trait Int:
    Copy
    + Default
    + Ord
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
    + AddAssign
    + SubAssign
{
    const BITS: usize;
    const ZERO: Self;
    /// The bits of precision in a float of this size.
    const PRECISION: u32;

    /// The low bits of `value`.
    fn of(value: i64) -> Self;
    fn get(self) -> i64;

    /// The float of this size that has these bits.
    fn as_float(self) -> f64;
    /// The bits of `value`, rounded to a float of this size.
    fn from_float(value: f64) -> Self;
    /// The bits of this integer as a float, divided by the float whose bits are `factor`.
    fn divided(self, factor: Self) -> Self;
    /// The same, multiplied.
    fn multiplied(self, factor: Self) -> Self;

    /// Turns a float's sign and magnitude into two's complement, so that near floats are near
    /// integers, or back. Negative zero stays the least integer.
    #[inline(always)]
    fn fold(self) -> Self {
        self.fold_at(Self::BITS)
    }

    /// The same for a float of `bits` bits, whose sign has been extended.
    #[inline(always)]
    fn fold_at(self, bits: usize) -> Self {
        let least = Self::of(-1) << (bits - 1);
        // With a branch, this becomes a masked store, which is very slow on some CPUs.
        let sign = self >> (Self::BITS - 1);
        (((self & !least) ^ sign) - sign) | (self & least)
    }

    /// The low `size` bytes in the other order, with their sign extended.
    fn reversed(self, size: usize) -> Self;
}

macro_rules! int {
    ($integer:ty, $float:ty) => {
        impl Int for Wrapping<$integer> {
            const BITS: usize = <$integer>::BITS as usize;
            const ZERO: Self = Self(0);
            const PRECISION: u32 = <$float>::MANTISSA_DIGITS;

            #[inline(always)]
            fn of(value: i64) -> Self {
                Self(value as $integer)
            }

            #[inline(always)]
            fn get(self) -> i64 {
                self.0.into()
            }

            #[inline(always)]
            fn as_float(self) -> f64 {
                <$float>::from_bits(self.0.cast_unsigned()).into()
            }

            #[inline(always)]
            fn from_float(value: f64) -> Self {
                Self((value as $float).to_bits().cast_signed())
            }

            #[inline(always)]
            fn divided(self, factor: Self) -> Self {
                let factor = <$float>::from_bits(factor.0.cast_unsigned());
                Self((self.0 as $float / factor).to_bits().cast_signed())
            }

            #[inline(always)]
            fn multiplied(self, factor: Self) -> Self {
                let factor = <$float>::from_bits(factor.0.cast_unsigned());
                Self((self.0 as $float * factor).to_bits().cast_signed())
            }

            #[inline(always)]
            fn reversed(self, size: usize) -> Self {
                Self(self.0.swap_bytes()) >> (<Self as Int>::BITS - 8 * size)
            }
        }
    };
}

int!(i32, f32);
int!(i64, f64);

/// Replaces each of `values` by `change` of it.
#[inline(always)]
pub(super) fn apply<I: Copy>(values: &mut [I], change: impl Fn(I) -> I) {
    for value in values {
        *value = change(*value);
    }
}
