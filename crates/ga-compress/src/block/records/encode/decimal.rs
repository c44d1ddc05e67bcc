//! Reads values as decimals that are all spelt by one rule.

use crate::block::records::wire::{MAX_DIGITS, POWERS_OF_TEN, Spelling};

/// About what a value saves by being a decimal and no exception, and what each digit costs that
/// the scale adds to it, in bits.
const FIT_BITS: i32 = 16;
const DIGIT_BITS: i32 = 3;

/// A decimal as it was written.
#[derive(Clone, Copy)]
pub(super) struct Written {
    digits: u64,
    is_negative: bool,
    /// How many digits come before the point, and after it.
    whole: u8,
    fraction: u8,
    point: u8,
    starts_with_zero: bool,
    ends_with_zero: bool,
}

impl Written {
    #[inline(always)]
    pub(super) fn parse(value: &[u8]) -> Option<Self> {
        let is_negative = *value.first()? == b'-';
        let value = &value[usize::from(is_negative)..];
        if !(1..=MAX_DIGITS).contains(&value.len()) {
            return None;
        }
        let (mut digits, mut whole, mut point) = (0u64, value.len(), 0);
        for (at, &byte) in value.iter().enumerate() {
            match byte {
                b'0'..=b'9' if digits < POWERS_OF_TEN[18] => {
                    digits = 10 * digits + u64::from(byte - b'0')
                }
                b'.' | b',' if point == 0 && at > 0 && at + 1 < value.len() => {
                    (whole, point) = (at, byte)
                }
                _ => return None,
            }
        }
        Some(Self {
            digits,
            is_negative,
            whole: whole as u8,
            fraction: value.len().saturating_sub(whole + 1) as u8,
            point,
            starts_with_zero: value[0] == b'0',
            ends_with_zero: value[value.len() - 1] == b'0',
        })
    }

    /// The integer that `spelling` writes as this, if there is one.
    #[inline(always)]
    pub(super) fn integer(self, spelling: Spelling) -> Option<i64> {
        let is_padded =
            |len: u8, least: u8, has_zero: bool| len == least || len > least && !has_zero;
        let is_spelt_so = is_padded(self.whole, spelling.width, self.starts_with_zero)
            && is_padded(self.fraction, spelling.least_fraction, self.ends_with_zero)
            && (self.fraction == 0 || self.point == spelling.point)
            && (self.digits != 0 || !self.is_negative);
        let power = POWERS_OF_TEN.get(usize::from(spelling.scale.checked_sub(self.fraction)?))?;
        let magnitude = i64::try_from(self.digits.checked_mul(*power)?).ok()?;
        is_spelt_so.then_some(if self.is_negative {
            -magnitude
        } else {
            magnitude
        })
    }
}

/// The spelling that suits `sample` best, and how many of it that fits.
pub(super) fn spelling(sample: &[Written]) -> Option<(Spelling, usize)> {
    let find = |is_it: fn(&&Written) -> bool| sample.iter().rfind(is_it);
    let point = find(|it| it.fraction > 0).map_or(b'.', |it| it.point);
    let padded = find(|it| it.whole > 1 && it.starts_with_zero).map(|it| it.whole);
    let kept = find(|it| it.fraction > 0 && it.ends_with_zero).map(|it| it.fraction);
    let scales = sample.iter().fold(0u32, |set, it| set | 1 << it.fraction);
    let mut best = (0, None);
    for scale in (0..MAX_DIGITS as u8).filter(|scale| scales >> scale & 1 == 1) {
        for least_fraction in kept.into_iter().filter(|&it| it <= scale).chain([0]) {
            for width in padded
                .into_iter()
                .filter(|it| it + scale <= MAX_DIGITS as u8)
                .chain([1])
            {
                let spelling = Spelling {
                    scale,
                    least_fraction,
                    width,
                    point,
                };
                let fitting = sample.iter().filter(|it| it.integer(spelling).is_some());
                let (count, gain) = fitting.fold((0, 0), |(count, gain), it| {
                    (
                        count + 1,
                        gain + FIT_BITS - DIGIT_BITS * i32::from(scale - it.fraction),
                    )
                });
                if gain > best.0 {
                    best = (gain, Some((spelling, count)));
                }
            }
        }
    }
    best.1
}
