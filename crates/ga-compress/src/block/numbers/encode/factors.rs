//! Finds, in a sample, what its numbers may be multiples of.

use super::sample::commonest;
use crate::block::numbers::conversion::{Conversion, Scale};
use crate::block::numbers::int::Int;

/// The numbers that a scale is judged on.
const JUDGED: usize = 96;
/// A step is the commonest divisor in groups of so many numbers, which outliers do not spoil.
const GROUP: usize = 6;

/// The conversions that may suit `numbers`, besides the identity.
pub(super) fn candidates<I: Int>(numbers: &[I], can_scale: bool) -> Vec<Conversion> {
    let spread = numbers
        .iter()
        .step_by(numbers.len().div_ceil(JUDGED).max(1));
    let few: Vec<I> = spread.copied().collect();
    let mut scales = vec![Scale::None];
    if can_scale {
        let floats = few.iter().map(|number| number.fold().as_float());
        let floats: Vec<f64> = floats.filter(|float| float.is_normal()).collect();
        let powers = decimal::<I>(&floats).chain(binary::<I>(&floats));
        let bits = |scale| (bits_under(scale, &few), scale);
        let power = powers.map(bits).min_by_key(|&(bits, _)| bits);
        // Where another factor seems better, a power may yet win by a step, so both are tried.
        let other = common::<I>(&floats).map(bits);
        let other = other.filter(|other| power.is_none_or(|power| other.0 < power.0));
        scales.extend(power.into_iter().chain(other).map(|(_, scale)| scale));
    }
    let conversions = scales.into_iter().map(|scale| {
        let mut latents = few.clone();
        Conversion { step: 1, scale }.to_latents(&mut latents);
        let step = step(&latents);
        Conversion { step, scale }
    });
    conversions
        .filter(|&it| it != Conversion::IDENTITY)
        .collect()
}

/// The bits of `value` as a factor, if it can be one.
fn factor<I: Int>(value: f64) -> Option<i64> {
    let bits = I::from_float(value);
    let is_normal = match I::BITS {
        32 => (value as f32).is_normal(),
        _ => value.is_normal(),
    };
    is_normal.then_some(bits.get())
}

/// Powers of ten, as long as a typical float has that many digits.
fn decimal<I: Int>(floats: &[f64]) -> impl Iterator<Item = Scale> {
    let mut sizes: Vec<f64> = floats.iter().map(|float| float.abs()).collect();
    sizes.sort_unstable_by(f64::total_cmp);
    let typical = sizes.get(sizes.len() / 2).copied().unwrap_or(f64::MAX);
    // Up to here, a float holds a power of ten exactly.
    let powers = std::iter::successors(Some(1.0), |power| Some(power * 10.0));
    let powers = powers.take(if I::BITS == 32 { 11 } else { 23 });
    let powers = powers.take_while(move |power| typical * power < (1u64 << I::PRECISION) as f64);
    powers.flat_map(|power| {
        // A product is quicker than a quotient, and so comes first.
        let product = factor::<I>(1.0 / power).map(Scale::Multiply);
        product
            .into_iter()
            .chain(factor::<I>(power).map(Scale::Divide))
    })
}

/// The largest power of two that nearly all `floats` are multiples of.
fn binary<I: Int>(floats: &[f64]) -> Option<Scale> {
    let lowest_bit = |float: &f64| {
        let bits = float.to_bits();
        (bits >> 52 & 0x7ff) as i64 - 52 + i64::from((bits | 1 << 52).trailing_zeros())
    };
    let mut exponents: Vec<i64> = floats.iter().map(lowest_bit).collect();
    exponents.sort_unstable();
    let exponent = u64::try_from(*exponents.get(exponents.len() / 32)?).ok()?;
    factor::<I>(f64::from_bits(exponent << 52)).map(Scale::Multiply)
}

/// Any factor that the smallest `floats` share to within their rounding, by Euclid's algorithm.
fn common<I: Int>(floats: &[f64]) -> Option<Scale> {
    let rounding = 1.0 / (1u64 << (I::PRECISION - 1)) as f64;
    let mut sizes: Vec<f64> = floats.iter().map(|float| float.abs()).collect();
    sizes.sort_unstable_by(f64::total_cmp);
    sizes.dedup();
    let mut divisor = *sizes.first()?;
    let mut error = divisor * rounding;
    for &size in sizes.iter().take(2 * GROUP) {
        // Each value comes with a bound on its error.
        let (mut a, mut b) = ((size, size * rounding), (divisor, error));
        while b.0 > b.1 {
            let quotient = (a.0 / b.0).round();
            (a, b) = (b, ((a.0 - quotient * b.0).abs(), a.1 + quotient * b.1));
        }
        let multiple = (size / a.0).round();
        if a.1 * 16.0 > a.0 || multiple < 1.0 {
            return None;
        }
        (divisor, error) = (size / multiple, size * rounding / multiple);
    }
    // The true factor is the quotient that most floats agree on.
    let quotient = |size: &f64| factor::<I>(size / (size / divisor).round().max(1.0));
    let mut quotients: Vec<i64> = sizes.iter().filter_map(quotient).collect();
    Some(Scale::Multiply(commonest(&mut quotients)?.0))
}

/// Roughly the bits in the latents and corrections of `numbers`.
fn bits_under<I: Int>(scale: Scale, numbers: &[I]) -> u32 {
    let conversion = Conversion { step: 1, scale };
    let length = |value: I| 64 - value.get().unsigned_abs().leading_zeros();
    let mut values = numbers.to_vec();
    conversion.to_latents(&mut values);
    let latents: u32 = values.iter().map(|&latent| length(latent)).sum();
    conversion.to_numbers(&mut values);
    let corrections = numbers
        .iter()
        .zip(values)
        .map(|(&it, near)| length(it - near));
    // A correction also takes a sign and a symbol.
    latents + corrections.map(|bits| bits + 2 * bits.min(1)).sum::<u32>()
}

/// What most differences of `latents` are multiples of.
fn step<I: Int>(latents: &[I]) -> i64 {
    let divisor = |group: &[I]| {
        let differences = group.iter().map(|it| it.get().abs_diff(group[0].get()));
        differences.fold(0, gcd)
    };
    let mut divisors: Vec<u64> = latents.chunks_exact(GROUP).map(divisor).collect();
    divisors.retain(|&divisor| divisor > 0 && divisor >> (I::BITS - 2) == 0);
    match commonest(&mut divisors) {
        Some((step, count)) if count > 1 => step.cast_signed(),
        _ => 1,
    }
}

fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
