//! Judges from a sample how a list of integers is best split into symbols and raw bits.

use crate::block::numbers::{MAX_PRECISION, logarithmic};
use crate::code::learn::cost::{BIT, Cost, Summary, x_log_x};
use crate::code::room;

/// The bounds of a sample's length, which is otherwise a sixteenth of its list.
const SAMPLE_LENS: (usize, usize) = (48, 1024);
/// A shorter list is judged only by the widths of its integers.
const LEAST_FINE: usize = 2048;
/// What a symbol takes in a stored model.
const MODEL_SYMBOL: Cost = 6 * BIT;

/// The symbol of `value`, which may pass 255, and how many raw bits it has.
#[inline(always)]
pub(super) fn bin(value: i64, precision: u32, is_signed: bool) -> (u32, u32) {
    let (symbol, bits) = logarithmic(value, precision);
    (symbol >> u32::from(!is_signed), bits)
}

/// How many bits the magnitude of `value` has.
#[inline(always)]
pub(super) fn width(value: i64) -> Cost {
    (64 - value.unsigned_abs().leading_zeros()).into()
}

/// What it takes to say which `some` of `all` things are.
pub(super) fn choice_cost(some: usize, all: usize) -> Cost {
    x_log_x(all as u32) - x_log_x(some as u32) - x_log_x((all - some) as u32)
}

/// The greatest divisor of all `values`.
pub(super) fn step(values: &[i64]) -> i64 {
    let mut divisor = 0;
    for value in values {
        let mut rest = value.unsigned_abs();
        while divisor != 0 {
            (rest, divisor) = (divisor, rest % divisor);
        }
        divisor = rest;
        if divisor == 1 {
            break;
        }
    }
    i64::try_from(divisor).unwrap_or(1).max(1)
}

/// At most `len` places below `count`, rising, and in step with no period.
pub(super) fn spread(len: usize, count: usize) -> impl ExactSizeIterator<Item = u32> {
    let len = len.min(count);
    let stride = ((count as u64) << 16) / len.max(1) as u64;
    (0..len).map(move |index| {
        let jitter = (index as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 48;
        ((index as u64 * stride + ((jitter * (stride - (1 << 16))) >> 16)) >> 16) as u32
    })
}

#[derive(Default)]
pub(super) struct Sample {
    /// The length of the list, and the places in it that are looked at.
    count: usize,
    places: Vec<u32>,
    values: Vec<i64>,
}

impl Sample {
    /// The places to look at in a list of `count`.
    pub(super) fn places(&mut self, count: usize) -> &[u32] {
        if std::mem::replace(&mut self.count, count) != count {
            self.places.clear();
            self.places.extend(spread(
                (count / 16).clamp(SAMPLE_LENS.0, SAMPLE_LENS.1),
                count,
            ));
        }
        &self.places
    }

    /// Takes a sample of `count` integers. `integer` gives each, unless it is to be left out.
    #[inline(always)]
    pub(super) fn draw(
        &mut self,
        count: usize,
        integer: impl Fn(usize) -> Option<i64>,
    ) -> Drawn<'_> {
        let len = self.places(count).len();
        let (values, mut len) = (room(&mut self.values, len), 0);
        for &at in &self.places {
            let integer = integer(at as usize);
            values[len] = integer.unwrap_or(0);
            len += usize::from(integer.is_some());
        }
        Drawn {
            values: &mut values[..len],
            count,
        }
    }
}

/// Some `values` from a list of `count`.
pub(super) struct Drawn<'a> {
    values: &'a mut [i64],
    count: usize,
}

impl Drawn<'_> {
    /// The value to count the others from, and whether the list is better stored as the places and
    /// values of those that differ from it. A symbol takes a whole bit, however likely it is.
    pub(super) fn centre(&self) -> (i64, bool) {
        let values = &*self.values;
        let Some(&least) = values.iter().min() else {
            return (0, true);
        };
        let mut few: [i64; 7] = std::array::from_fn(|at| values[at * values.len() / 7]);
        few.sort_unstable();
        let median = few[3];
        if 4 * values.iter().filter(|&&value| value != median).count() <= values.len() {
            return (median, true);
        } else if (0..=2).contains(&least) && median < 16 {
            return (0, false);
        }
        // A sign costs a bit. The first of equals wins, and lists that count from 0 pool best.
        let cost = |&centre: &i64| -> Cost {
            let cost = |value: &i64| width(value.wrapping_sub(centre)) + Cost::from(centre > least);
            values.iter().step_by(1 + values.len() / 24).map(cost).sum()
        };
        (
            [0, least, median]
                .into_iter()
                .min_by_key(cost)
                .expect("three"),
            false,
        )
    }

    /// Estimates what the list takes.
    pub(super) fn cost(self) -> Cost {
        let (centre, is_sparse) = self.centre();
        let (Self { values, count }, mut kept) = (self, 0);
        let len = values.len().max(1);
        for at in 0..values.len() {
            values[kept] = values[at].wrapping_sub(centre);
            kept += usize::from(!is_sparse | (values[kept] != 0));
        }
        // The code for the gaps falls a little short of their entropy.
        let places = choice_cost(kept, len) * 9 / 8 * count as Cost / len as Cost;
        let values = &mut values[..kept];
        let step = step(values);
        if step > 1 {
            values.iter_mut().for_each(|value| *value /= step);
        }
        let (extent, is_fine) = (extent(values), count >= LEAST_FINE);
        let listed = Drawn {
            values,
            count: (count as u64 * kept as u64 / len as u64) as usize,
        };
        places
            + match is_fine {
                true => listed.precision(extent, &[1]).0,
                false => listed.cost_at(0, extent.1),
            }
    }

    /// The cost of a list with this `extent`, and the precision that gives it: one of `tried`, or
    /// the highest that fits.
    pub(super) fn precision(
        &self,
        (largest, is_signed): (i64, bool),
        tried: &[u32],
    ) -> (Cost, u32) {
        let last = |precision| {
            bin(
                if is_signed { !largest } else { largest },
                precision,
                is_signed,
            )
        };
        let highest = (0..=MAX_PRECISION)
            .rfind(|&it| last(it).0 <= 255)
            .expect("precision 0 fits");
        let lower = tried
            .iter()
            .copied()
            .filter(|&it| it < highest && last(it).1 > 0);
        let costs = lower
            .chain([highest])
            .map(|it| (self.cost_at(it, is_signed), it));
        costs.min().expect("the highest is tried")
    }

    fn cost_at(&self, precision: u32, is_signed: bool) -> Cost {
        let (mut counts, mut used, mut symbols, mut raw) = ([0u16; 256], [0; 256], 0, 0);
        for &value in &*self.values {
            let (symbol, bits) = bin(value, precision, is_signed);
            let count = &mut counts[symbol as usize % 256];
            used[symbols % 256] = symbol as u8;
            symbols += usize::from(*count == 0);
            (*count, raw) = (*count + 1, raw + bits);
        }
        let counts = used[..symbols]
            .iter()
            .map(|&it| counts[usize::from(it)].into());
        // Chance makes a sample seem cheaper by about a bit for each of its symbols.
        let (len, symbols) = (self.values.len().max(1), symbols as Cost);
        let bias = symbols * Cost::from(self.count > len);
        let cost = Summary::of(counts).cost() + (Cost::from(raw) + bias) * BIT;
        cost * self.count as Cost / len as Cost + symbols * MODEL_SYMBOL
    }
}

/// The largest magnitude among `values`, less 1 if it is negative; and whether any is negative.
#[inline(always)]
pub(super) fn extent(values: &[i64]) -> (i64, bool) {
    let (mut largest, mut signs) = (0, 0);
    for &value in values {
        (largest, signs) = (largest.max(value ^ value >> 63), signs | value);
    }
    (largest, signs < 0)
}
