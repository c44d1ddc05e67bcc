//! Splits integers into the symbols of their bins and raw bits.

use std::hint::select_unpredictable;

use super::estimate::MAX_LISTED;
use crate::block::numbers::bins::{Bin, Bins, logarithmic};
use crate::block::numbers::int::{Int, TILE};
use crate::code::low_bits::LowBitWriter;

/// Writes the symbols and the raw bits, and gives the bytes that the latter take.
#[inline(always)]
pub(super) fn split<I: Int>(
    values: &[I],
    bins: &Bins,
    symbols: &mut [u8],
    raw: &mut [u8],
) -> usize {
    let mut raw = LowBitWriter::new(raw);
    if bins.listed.is_empty() {
        for (symbol, value) in symbols.iter_mut().zip(values) {
            let (found, bits) = logarithmic(value.get(), bins.precision);
            *symbol = found as u8;
            put_low(&mut raw, *value, bits);
        }
    } else {
        let widths: [u32; 256] = std::array::from_fn(|symbol| bins.get(symbol as u8, I::BITS).bits);
        let finder = BinFinder::new(&bins.listed);
        for (values, symbols) in values.chunks(TILE).zip(symbols.chunks_mut(TILE)) {
            finder.find(values, symbols);
            for (&symbol, &value) in symbols.iter().zip(values) {
                put_low(&mut raw, value, widths[usize::from(symbol)]);
            }
        }
    }
    raw.finish().len()
}

/// Finds integers among listed bins that rise.
struct BinFinder {
    /// Past the last bin, they are the greatest integer.
    lowers: [i64; 2 * MAX_LISTED],
    bits: [u8; 2 * MAX_LISTED],
    len: usize,
}

impl BinFinder {
    fn new(listed: &[Bin]) -> Self {
        Self {
            lowers: std::array::from_fn(|at| listed.get(at).map_or(i64::MAX, |bin| bin.lower)),
            bits: std::array::from_fn(|at| listed.get(at).map_or(0, |bin| bin.bits as u8)),
            len: listed.len(),
        }
    }

    /// A binary search without branches, which takes each step for a few integers together.
    #[inline(always)]
    fn find<I: Int>(&self, values: &[I], symbols: &mut [u8]) {
        const GROUP: usize = 4;
        let (groups, rest) = values.as_chunks::<GROUP>();
        let (symbols, last) = symbols.as_chunks_mut::<GROUP>();
        for (symbols, values) in symbols.iter_mut().zip(groups) {
            *symbols = self.symbols_of(values);
        }
        for (symbol, &value) in last.iter_mut().zip(rest) {
            [*symbol] = self.symbols_of(&[value]);
        }
    }

    #[inline(always)]
    fn symbols_of<I: Int, const N: usize>(&self, values: &[I; N]) -> [u8; N] {
        let (mut indices, mut step) = ([0u8; N], (self.len.next_power_of_two() / 2) as u8);
        while step > 0 {
            for (index, value) in indices.iter_mut().zip(values) {
                let is_within = self.lowers[usize::from(*index | step)] <= value.get();
                *index = select_unpredictable(is_within, *index | step, *index);
            }
            step /= 2;
        }
        for (index, value) in indices.iter_mut().zip(values) {
            let at = usize::from(*index);
            *index = if at < self.len && (value.get() ^ self.lowers[at]) >> self.bits[at] == 0 {
                !*index
            } else {
                logarithmic(value.get(), 0).0 as u8
            };
        }
        indices
    }
}

/// Writes the low `bits` of `value`.
#[inline(always)]
fn put_low<I: Int>(raw: &mut LowBitWriter, value: I, bits: u32) {
    let low = value.get().cast_unsigned() & !u64::MAX.wrapping_shl(bits);
    if I::BITS == 64 && bits > 56 {
        raw.put(low & u64::from(u32::MAX), 32);
        raw.put(low >> 32, bits - 32);
    } else {
        raw.put(low, bits);
    }
}
