//! Floating-point numbers that neither overflow nor underflow.
//!
//! A state that takes 2,000 particular symbols to reach has a probability that `f64` cannot hold.

use std::ops::{Add, Div, Mul};

/// The factor that one unit of [`Wide::scale`] stands for: 2²⁵⁶.
const UNIT: f64 = f64::from_bits((1023 + 256) << 52);

/// The positive number `value` × [`UNIT`]^`scale`, with `value` from 1 up to [`UNIT`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Wide {
    value: f64,
    scale: i64,
}

impl Wide {
    /// `value` is positive, and within a factor of [`UNIT`] of the range that is kept.
    fn scaled(value: f64, scale: i64) -> Self {
        let (value, scale) = if value >= UNIT {
            (value / UNIT, scale + 1)
        } else if value < 1.0 {
            (value * UNIT, scale - 1)
        } else {
            (value, scale)
        };
        Self { value, scale }
    }

    /// `value` is from 1 / [`UNIT`] up to [`UNIT`].
    pub(super) fn new(value: f64) -> Self {
        Self::scaled(value, 0)
    }

    /// For a number below [`UNIT`]. One that is too small to matter gives 0.
    pub(super) fn to_f64(self) -> f64 {
        match self.scale {
            0.. => self.value,
            -1 => self.value / UNIT,
            _ => 0.0,
        }
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match self.scale - other.scale {
            ..0 => other + self,
            0 => Self::scaled(self.value + other.value, self.scale),
            1 => Self::scaled(self.value + other.value / UNIT, self.scale),
            2.. => self,
        }
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::scaled(self.value * other.value, self.scale + other.scale)
    }
}

impl Div for Wide {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self::scaled(self.value / other.value, self.scale - other.scale)
    }
}
