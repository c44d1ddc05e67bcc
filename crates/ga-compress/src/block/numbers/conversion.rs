//! Numbers that are multiples of something: of an integer, of 0.01, of a power of two.

use super::int::{Int, apply};

/// What turns an integer into a float. A factor is the bits of a normal float.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scale {
    /// The latent is no float, or is a float's bits already.
    None,
    Divide(i64),
    Multiply(i64),
}

/// Gives the number that a latent stands for, or one near it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Conversion {
    /// The latent is multiplied by this first.
    pub(super) step: i64,
    pub(super) scale: Scale,
}

impl Conversion {
    pub(super) const IDENTITY: Self = Self {
        step: 1,
        scale: Scale::None,
    };

    /// Turns latents into numbers.
    #[inline(always)]
    pub(super) fn to_numbers<I: Int>(self, values: &mut [I]) {
        if self.step != 1 {
            apply(values, |latent| latent * I::of(self.step));
        }
        match self.scale {
            Scale::None => {}
            Scale::Divide(factor) => apply(values, |it| it.divided(I::of(factor)).fold()),
            Scale::Multiply(factor) => apply(values, |it| it.multiplied(I::of(factor)).fold()),
        }
    }

    /// Turns numbers into the latents that come nearest. The step must be positive.
    #[inline(always)]
    pub(super) fn to_latents<I: Int>(self, values: &mut [I]) {
        let ratio = match self.scale {
            Scale::None => None,
            Scale::Divide(factor) => Some(I::of(factor).as_float()),
            Scale::Multiply(factor) => Some(1.0 / I::of(factor).as_float()),
        };
        if let Some(ratio) = ratio {
            apply(values, |number| nearest(number.fold().as_float() * ratio));
        }
        match self.step {
            1 => {}
            step if step.count_ones() == 1 => apply(values, |it| it >> step.ilog2() as usize),
            step => apply(values, |value| I::of(value.get().div_euclid(step))),
        }
    }
}

/// The nearest integer, or 0 if there is none that an [`Int`] holds with ease.
#[inline(always)]
fn nearest<I: Int>(value: f64) -> I {
    /// From here on every float is whole.
    const WHOLE: f64 = (1u64 << 52) as f64;
    let is_in_range = value.abs() < (1u64 << (I::BITS - 1)) as f64;
    let value = if is_in_range { value } else { 0.0 };
    if I::BITS == 32 {
        // The sum is rounded to a whole number, which then stands in its low bits.
        I::of((value + 1.5 * WHOLE).to_bits().cast_signed())
    } else {
        let half = if value.abs() < WHOLE { 0.5f64 } else { 0.0 };
        I::of((value + half.copysign(value)) as i64)
    }
}
