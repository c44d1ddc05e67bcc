//! The decoding loop, and the choice of instruction set. All of the crate's `unsafe` is here.

#![allow(unsafe_code)]

use super::table::{Entry, MAX_INDEX, Tables};

/// The lookups that the 56 bits of one refill are sure to serve.
const STEPS: usize = 56 / MAX_INDEX as usize;
/// The most output that a round of lookups touches.
const ROUND_OUTPUT: usize = 4 * STEPS;

/// The instructions to use. Only [`Default`], which asks the CPU, gives more than the baseline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cpu {
    #[cfg(target_arch = "x86_64")]
    bmi2: bool,
}

impl Default for Cpu {
    fn default() -> Self {
        Self {
            #[cfg(target_arch = "x86_64")]
            bmi2: is_x86_feature_detected!("avx2")
                && is_x86_feature_detected!("bmi1")
                && is_x86_feature_detected!("bmi2")
                && is_x86_feature_detected!("lzcnt")
                && is_x86_feature_detected!("movbe"),
        }
    }
}

impl Cpu {
    #[cfg(test)]
    pub(crate) const PORTABLE: Self = Self {
        #[cfg(target_arch = "x86_64")]
        bmi2: false,
    };

    /// Runs `job`. Whatever is inlined into it is compiled once for each instruction set.
    #[inline(always)]
    pub(crate) fn run<T>(self, job: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        if self.bmi2 {
            #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,movbe")]
            fn tuned<T>(job: impl FnOnce() -> T) -> T {
                job()
            }
            // SAFETY: `bmi2` is set only after each of these features was detected.
            return unsafe { tuned(job) };
        }
        job()
    }
}

/// A stream being read.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Lane {
    /// The place in the input, in bits.
    pub(super) position: usize,
    /// The last entry, which leads to the next table.
    pub(super) entry: Entry,
    /// The place in the output, and the end of this stream's part.
    pub(super) at: usize,
    pub(super) end: usize,
}

impl Lane {
    /// How many rounds are sure to stay within the input and within this stream's output.
    pub(super) fn safe_rounds(&self, input: &[u8]) -> usize {
        let readable = input.len().saturating_sub(self.position / 8 + 8);
        (readable / 7).min(self.end.saturating_sub(self.at) / ROUND_OUTPUT)
    }
}

/// Decodes in turn from all `lanes`, until one is near the end of its output or of the input.
///
/// # Panics
/// If a lane's output is not in `out`, or its entry does not come from `tables`.
#[inline(always)]
pub(super) fn interleave<const N: usize>(
    lanes: &mut [Lane; N],
    tables: &Tables,
    input: &[u8],
    out: &mut [u8],
) {
    let entries = tables.entries();
    assert!(
        lanes
            .iter()
            .all(|lane| lane.end <= out.len() && lane.entry.next(u64::MAX) < entries.len())
    );
    let out = out.as_mut_ptr();
    loop {
        let rounds = lanes
            .iter()
            .map(|lane| lane.safe_rounds(input))
            .min()
            .unwrap_or(0);
        if rounds == 0 {
            return;
        }
        let mut from = lanes.map(|lane| input.as_ptr().wrapping_add(lane.position / 8));
        let mut to = lanes.map(|lane| out.wrapping_add(lane.at));
        let mut entry = lanes.map(|lane| lane.entry);
        // A set bit follows the unread ones, so the zeros after it count the bits used since `from`.
        let mut bits = lanes.map(|lane| 1u64 << (lane.position % 8));
        for _ in 0..rounds {
            for lane in 0..N {
                let used = bits[lane].trailing_zeros();
                from[lane] = from[lane].wrapping_add(used as usize / 8);
                // SAFETY: a round uses at most 56 bits, so `safe_rounds` left 8 bytes here.
                let word = unsafe { from[lane].cast::<[u8; 8]>().read() };
                bits[lane] = (u64::from_be_bytes(word) | 1) << (used % 8);
            }
            for _ in 0..STEPS {
                for lane in 0..N {
                    // SAFETY: the first entry was checked above, and each entry that it can reach
                    // leads to a table that lies within `entries`, as `Tables` promises.
                    entry[lane] = unsafe { *entries.get_unchecked(entry[lane].next(bits[lane])) };
                    // SAFETY: a step advances by at most 4 bytes, so `safe_rounds` left 4 bytes here.
                    unsafe { to[lane].cast::<[u8; 4]>().write(entry[lane].bytes()) };
                    to[lane] = to[lane].wrapping_add(entry[lane].count());
                    bits[lane] <<= entry[lane].used();
                }
            }
        }
        for (index, lane) in lanes.iter_mut().enumerate() {
            let bytes = from[index].addr() - input.as_ptr().addr();
            lane.position = 8 * bytes + bits[index].trailing_zeros() as usize;
            (lane.entry, lane.at) = (entry[index], to[index].addr() - out.addr());
        }
    }
}
