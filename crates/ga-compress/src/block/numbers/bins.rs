//! Bins: a symbol names an interval of integers, and raw bits give the place in it.

/// The most bits after a magnitude's first that a symbol may hold.
pub(crate) const MAX_PRECISION: u32 = 7;

/// The `2^bits` integers from `lower`, which is a multiple of that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Bin {
    pub(crate) lower: i64,
    pub(crate) bits: u32,
}

/// The bin of each symbol.
#[derive(Clone, Debug, Default)]
pub(super) struct Bins {
    /// Of the logarithmic bins, which widen with the distance from 0.
    pub(super) precision: u32,
    /// These take the symbols from 255 down.
    pub(super) listed: Vec<Bin>,
}

impl Bins {
    /// The bin of `symbol`, for integers of `int_bits` bits.
    pub(super) fn get(&self, symbol: u8, int_bits: usize) -> Bin {
        if let Some(&bin) = self.listed.get(usize::from(!symbol)) {
            return bin;
        }
        logarithmic_bin(symbol.into(), self.precision, int_bits)
    }
}

/// The logarithmic bin of `symbol`, for integers of `int_bits` bits.
pub(crate) fn logarithmic_bin(symbol: u32, precision: u32, int_bits: usize) -> Bin {
    let bucket = symbol >> 1;
    let bits = (bucket >> precision).saturating_sub(1);
    if (bits + precision + 1) as usize >= int_bits {
        return Bin::default();
    }
    let leading = i64::from(bucket - (bits << precision));
    let lower = if symbol & 1 == 0 { leading } else { !leading } << bits;
    Bin { lower, bits }
}

/// The symbol of the logarithmic bin that holds `value`, which may pass 255, and its raw bits.
#[inline(always)]
pub(crate) fn logarithmic(value: i64, precision: u32) -> (u32, u32) {
    let magnitude = (value ^ (value >> 63)).cast_unsigned();
    let bits = (magnitude | 1 << precision).ilog2() - precision;
    let bucket = (bits << precision) + (magnitude >> bits) as u32;
    (2 * bucket + u32::from(value < 0), bits)
}
