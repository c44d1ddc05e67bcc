//! What each level tries.

use crate::Level;
use crate::adaptive::learn::Tuning;
use crate::adaptive::learn::cost::BIT;

pub(crate) struct Effort {
    pub(crate) tuning: Tuning,
    /// The longest context in a trial on a sample.
    pub(crate) trial_order: usize,
    /// A sample is this fraction of its segment.
    pub(crate) sample_one_in: usize,
    /// In bytes.
    pub(crate) longest_period: usize,
    /// A stride is tried if no more windows than this can be spelt.
    pub(crate) most_windows: usize,
    /// Whether all of a window is context, and not just its last byte.
    pub(crate) fine_contexts: bool,
    /// Whether a block that is cut is also tried whole.
    pub(crate) doubts_cuts: bool,
}

static EFFORTS: [Effort; 3] = [
    Effort {
        tuning: Tuning {
            order: 24,
            clusters: 32,
            state: 16 * BIT,
            edge: 7 * BIT,
            share: 5 * BIT,
            hope: 0,
        },
        trial_order: 4,
        sample_one_in: 4,
        longest_period: 256,
        most_windows: 4096,
        fine_contexts: true,
        doubts_cuts: true,
    },
    Effort {
        tuning: Tuning {
            order: 2,
            clusters: 8,
            state: 20 * BIT,
            edge: 7 * BIT,
            share: 4 * BIT,
            hope: 0,
        },
        trial_order: 1,
        sample_one_in: 16,
        longest_period: 64,
        most_windows: 625,
        fine_contexts: false,
        doubts_cuts: false,
    },
    Effort {
        tuning: Tuning {
            order: 1,
            clusters: 0,
            state: 32 * BIT,
            edge: 7 * BIT,
            share: 4 * BIT,
            hope: 0,
        },
        trial_order: 1,
        sample_one_in: 32,
        longest_period: 64,
        most_windows: 625,
        fine_contexts: false,
        doubts_cuts: false,
    },
];

impl Effort {
    /// The effort of `level`, then those of the levels below it.
    pub(crate) fn up_to(level: Level) -> &'static [Self] {
        match level {
            Level::Best => &EFFORTS[..],
            Level::Default => &EFFORTS[1..],
            Level::Fast => &EFFORTS[2..],
        }
    }

    pub(crate) fn sample_len(&self, whole: usize) -> usize {
        whole.max(256 << 10) / self.sample_one_in
    }
}
