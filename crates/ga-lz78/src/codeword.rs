//! How wide a block's codeword is.

/// The bits in the codeword of block `number` (from 1) over `symbols` symbols:
/// `max(1, ceil(log2(number * symbols)))`.
#[inline]
pub(crate) fn width(number: u64, symbols: u64) -> u32 {
    (u128::from(number) * u128::from(symbols))
        .max(2)
        .next_power_of_two()
        .ilog2()
}
