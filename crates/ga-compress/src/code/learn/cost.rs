//! What a row of counts would cost under a prefix code, estimated from its entropy.
//!
//! All of it is integer arithmetic, so that every CPU learns the same model.

/// A number of bits, times [`BIT`].
pub(crate) type Cost = i64;
pub(crate) const BIT: Cost = 256;

/// Counts of up to this many bits have their logarithm in a table; others are interpolated.
const TABLE_BITS: u32 = 12;

/// The base-2 logarithm of each index, with 24 bits after the point.
static LOG: [u32; (1 << TABLE_BITS) + 1] = {
    let mut table = [0; _];
    let mut index: usize = 1;
    while index < table.len() {
        // Squaring the mantissa shifts the logarithm's next bit in front of the point.
        let mut log = index.ilog2();
        let mut mantissa = (index as u64) << (31 - log);
        let mut bit = 0;
        while bit < 24 {
            mantissa = (mantissa * mantissa) >> 31;
            let carry = (mantissa >> 32) as u32;
            log = log << 1 | carry;
            mantissa >>= carry;
            bit += 1;
        }
        table[index] = log;
        index += 1;
    }
    table
};

/// `count * log2(count)`. A row's entropy is this of its total, less this of each count.
#[inline(always)]
pub(crate) fn x_log_x(count: u32) -> Cost {
    let log = LOG.get(count as usize).copied().unwrap_or_else(|| {
        let shift = count.ilog2() + 1 - TABLE_BITS;
        let (low, high) = (
            LOG[(count >> shift) as usize],
            LOG[(count >> shift) as usize + 1],
        );
        let between = (u64::from(high - low) * u64::from(count & ((1 << shift) - 1))) >> shift;
        low + between as u32 + (shift << 24)
    });
    ((u64::from(count) * u64::from(log)) >> 16) as Cost
}

/// What the estimate needs to know of a row.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Summary {
    pub(crate) total: u32,
    /// The sum of [`x_log_x`] over the counts.
    pub(crate) weight: Cost,
    /// The two largest counts. They matter only if the first is over half of the total.
    pub(crate) top: [u32; 2],
}

impl Summary {
    #[inline(always)]
    pub(crate) fn of(counts: impl IntoIterator<Item = u32>) -> Self {
        let mut summary = Self::default();
        for count in counts {
            summary.total += count;
            summary.weight += x_log_x(count);
            summary.rank(count);
        }
        summary
    }

    /// Of the counts of the values among `bytes`.
    pub(crate) fn of_bytes(bytes: &[u8]) -> Self {
        let mut counts = [0; 256];
        for &byte in bytes {
            counts[usize::from(byte)] += 1;
        }
        Self::of(counts)
    }

    #[inline(always)]
    pub(crate) fn rank(&mut self, count: u32) {
        let [first, second] = self.top;
        self.top = [first.max(count), second.max(first.min(count))];
    }

    #[inline(always)]
    pub(crate) fn entropy(&self) -> Cost {
        x_log_x(self.total) - self.weight
    }

    /// The entropy, plus what is lost because a symbol that has most of the row, or most of the
    /// rest, still takes a whole bit.
    #[inline(always)]
    pub(crate) fn cost(&self) -> Cost {
        let waste = |total: u32, top: u32| {
            Cost::from(total) * BIT - (x_log_x(total) - x_log_x(top) - x_log_x(total - top))
        };
        let [first, second] = self.top;
        let mut cost = self.entropy();
        if first > self.total / 2 {
            cost += waste(self.total, first);
            let rest = self.total - first;
            if second > rest / 2 && second < rest {
                cost += waste(rest, second);
            }
        }
        cost
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weights_match_floating_point() {
        for count in (1..5000).chain([65_535, 1_000_003, 1 << 22]) {
            let exact = f64::from(count) * f64::from(count).log2();
            let error = x_log_x(count) as f64 / BIT as f64 - exact;
            assert!(error.abs() < 0.01 + exact * 1e-7, "{count}: {error}");
        }
    }

    #[test]
    fn skewed_rows_cost_what_their_huffman_code_does() {
        for (counts, bits) in [(&[50][..], 50), (&[90, 10], 100), (&[90, 9, 1], 110)] {
            let cost = Summary::of(counts.iter().copied()).cost();
            assert!((cost - bits * BIT).abs() < 8, "{counts:?}: {cost}");
        }
    }
}
